import {
  alignArms,
  alignBranches,
  alignStored,
  binaryNode,
  castNode,
  concatByOperator,
  distinctOnAsWindow,
  divisionByZeroAsNull,
  type Expr,
  enumOrder,
  type FuncNode,
  fitsDouble,
  fragment,
  funcNode,
  functionForms,
  inlineGroupedValues,
  isExact,
  isFloat,
  isInteger,
  isKeyed,
  limitedWriteByKey,
  lockableRows,
  logicalNode,
  mapFirstArg,
  orderNode,
  type Rewrite,
  type RewriteContext,
  sameShape,
  sameTerm,
  seeking,
  sumAndCount,
  TYPES,
  tableColumnOf,
  underlying,
  unlessWhole,
} from '@pkg/core/dialect';
import { casts, coerce, coerceArm, coerceBranch, comparisons } from './casts.js';
import { domainCasts } from './domain-casts.js';
import { asDouble, scalarFunctions, withIntegers } from './functions.js';

const { BIGINT, DOUBLE, INTEGER, NUMERIC, TEXT } = TYPES;

/** The server keeps only 16 digits of a quotient unless the dividend has more, which is too few to round to a double. */
const exactQuotient = (dividend: Expr, divisor: Expr): Expr =>
  fragment(
    DOUBLE,
  )`CAST(${dividend} * 1.0000000000000000000000000000000000000000000000000000000000 / ${divisor} AS float8)`;

/** A decimal is converted when it meets a double, and so loses its index. Here the double is converted instead. */
const decimalsBesideDoubles: Rewrite = seeking((column, op, other) => {
  if (column.type.kind !== 'numeric' || other.type.kind !== 'double' || column.type.details.codec) return undefined;
  // Its text is the shortest decimal that stands for it, where a plain cast would keep only 15 digits.
  const digits = castNode(castNode(other, TEXT), NUMERIC);
  if ((column.type.details.precision ?? Number.POSITIVE_INFINITY) <= 15) return binaryNode(op, column, digits);
  // Many longer decimals are one double, so the index only narrows the search.
  if (!isKeyed(tableColumnOf(column) ?? column)) return undefined;
  const slack = fragment(NUMERIC)`(abs(${digits}) * 1e-15)`;
  return logicalNode('AND', [
    ...(op.startsWith('<') ? [] : [binaryNode('>=', column, binaryNode('-', digits, slack, NUMERIC))]),
    ...(op.startsWith('>') ? [] : [binaryNode('<=', column, binaryNode('+', digits, slack, NUMERIC))]),
    binaryNode(op, column, other),
  ]);
});

const arithmetic: Rewrite = {
  binary: (node) => {
    const { op, left, right, type } = node;
    if (node.verbatim || !/^([-+*/%]|DIV)$/.test(op)) return undefined;
    if (op === '/') {
      const types = [left.type, right.type];
      return types.every(isExact) && !types.every(fitsDouble)
        ? exactQuotient(left, right)
        : { ...node, left: asDouble(left) };
    }
    if (isFloat(left.type) || isFloat(right.type)) {
      const quotient = fragment(DOUBLE)`trunc(${asDouble(left)} / ${right})`;
      if (op === 'DIV') return castNode(quotient, type);
      return op === '%'
        ? fragment(type)`(${left} - ${quotient} * ${right})`
        : left.type.kind === 'real'
          ? { ...node, left: asDouble(left) }
          : undefined;
    }
    if (!isInteger(left.type) || !isInteger(right.type))
      return op === 'DIV' ? castNode(funcNode('div', [left, right], NUMERIC), type) : undefined;
    if (op === 'DIV') return { ...node, op: '/' };
    // The other databases compute in 8 bytes, where this one would overflow the operands' own type.
    if (op === '*' && left.type.kind !== 'bigint' && right.type.kind !== 'bigint')
      return { ...node, left: castNode(left, BIGINT) };
    return left.type.kind === 'smallint' && right.type.kind === 'smallint'
      ? { ...node, left: castNode(left, INTEGER) }
      : undefined;
  },
};

/** `min` or `max` of the types that have none here. */
function extreme(forBooleans: string): (node: FuncNode) => Expr | undefined {
  return (node) => {
    const { type } = node;
    if (type.kind === 'boolean') return { ...node, name: forBooleans, portable: false };
    if (type.kind === 'uuid')
      return castNode(
        mapFirstArg(node, (arg) => fragment(TEXT)`(${castNode(arg, TEXT)} COLLATE "C")`),
        type,
      );
    if (type.kind !== 'binary') return undefined;
    return fragment(
      type,
    )`decode(${mapFirstArg(node, (arg) => fragment(TEXT)`(encode(${arg}, 'hex') COLLATE "C")`)}, 'hex')`;
  };
}

/** With DISTINCT, an aggregate can be ordered only by its very argument, and that of `string_agg` has become text. */
function distinctInOwnOrder(node: FuncNode, context: RewriteContext): Expr | undefined {
  const [value, separator] = node.args as [Expr, Expr];
  const terms = node.withinGroup.map((term) => orderNode(term).operand);
  if (value.kind !== 'unary' || value.op !== 'DISTINCT') return undefined;
  const { operand } = value;
  if (terms.every((term) => sameShape(term, operand))) return undefined;
  if (
    operand.kind !== 'cast' ||
    !terms.every((term) => sameShape(term, operand.operand) && term.type.kind !== 'boolean')
  )
    context.refuse('this order of a distinct stringAgg', 'Select the distinct values in a subquery.');
  const values = { ...node, name: 'array_agg', portable: false, args: [{ ...value, operand: operand.operand }] };
  return fragment(TEXT)`nullif(array_to_string(${values}, ${separator}), '')`;
}

const functions = functionForms({
  min: extreme('bool_and'),
  max: extreme('bool_or'),
  // An index or a generated column takes only the operator, and the function would keep the padding of a CHAR.
  concat: (node, context) =>
    context.stored
      ? concatByOperator(node, context)
      : { ...node, args: node.args.map((arg) => (arg.type.kind === 'char' ? castNode(arg, TEXT) : arg)) },
  string_agg: distinctInOwnOrder,
  floor: unlessWhole,
  ceil: unlessWhole,
  round: (node) =>
    isFloat(node.type)
      ? castNode(
          mapFirstArg(node, (arg) => castNode(arg, NUMERIC)),
          DOUBLE,
        )
      : unlessWhole(node),
  sum: (node) => {
    const { kind } = (node.args[0] as Expr).type;
    return kind === 'real' ? mapFirstArg(node, asDouble) : kind === 'bigint' ? castNode(node, node.type) : undefined;
  },
  avg: (node) => (isExact((node.args[0] as Expr).type) ? exactQuotient(...sumAndCount(node)) : castNode(node, DOUBLE)),
  substring: withIntegers,
  now: ({ type }) => fragment(type)`date_trunc('milliseconds', now())`,
  current_date: ({ type }) => fragment(type)`CAST(now() AT TIME ZONE 'UTC' AS date)`,
});

const TAKES_ANY_TYPE =
  /^(concat(_ws)?|format|to_jsonb?|jsonb?_(build_(object|array)|(object_)?agg)|array_agg|quote_(literal|nullable)|pg_typeof|num_(non)?nulls)$/i;

const textIfUntyped = (arg: Expr): Expr =>
  arg.kind === 'param' && arg.type === TYPES.UNKNOWN ? { ...arg, type: TEXT } : arg;

/** A string, or a NULL, is sent untyped so that it fits its place, but these have no type to go by. */
const textForAnyType: Rewrite = {
  unary: (node) => (node.op.startsWith('IS') ? { ...node, operand: textIfUntyped(node.operand) } : undefined),
  func: (node) => {
    if (node.portable || !TAKES_ANY_TYPE.test(node.name)) return undefined;
    return { ...node, args: node.args.map(textIfUntyped) };
  },
};

/** The native DISTINCT ON wants its terms at the head of ORDER BY. */
const distinctOnInAnyOrder: Rewrite = {
  query: (node, context) => {
    const leading = node.orderBy.slice(0, node.distinctOn.length).map((term) => underlying(orderNode(term).operand));
    return leading.every((term) => node.distinctOn.some((other) => sameTerm(term, other)))
      ? undefined
      : distinctOnAsWindow.query?.(node, context);
  },
};

const refusals: Rewrite = {
  join: ({ join, on }, context) => {
    const canHash = (test: Expr): boolean => {
      if (test.kind === 'logical') return test.items.length === 0 || (test.op === 'AND' && test.items.some(canHash));
      return test.kind === 'binary' ? test.verbatim || test.op === '=' : !/^(between|like|in|unary)$/.test(test.kind);
    };
    if (join === 'FULL' && on !== undefined && !canHash(on))
      context.refuse(
        'a FULL JOIN with no equality in its condition',
        'Use a unionAll of a leftJoin and the rows that it misses.',
      );
    return undefined;
  },
};

export const rewrites = (hasExactEpoch: boolean): Rewrite[] => [
  inlineGroupedValues({ trustsSharedPlaceholders: true }),
  enumOrder((type) => type.on('postgres').details.enum?.native === true),
  refusals,
  lockableRows({ outerJoins: false }),
  decimalsBesideDoubles,
  comparisons,
  domainCasts,
  divisionByZeroAsNull,
  arithmetic,
  casts,
  alignBranches(coerceBranch),
  alignArms(coerceArm),
  alignStored((value, target) =>
    isFloat(value.type) && isInteger(target) ? castNode(value, NUMERIC) : coerce(value, target),
  ),
  textForAnyType,
  functions,
  scalarFunctions(hasExactEpoch),
  distinctOnInAnyOrder,
  limitedWriteByKey,
];
