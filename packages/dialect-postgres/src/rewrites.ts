import {
  alignArms,
  alignBranches,
  alignStored,
  castNode,
  distinctOnAsWindow,
  divisionByZeroAsNull,
  type Expr,
  enumOrder,
  type FuncNode,
  fragment,
  funcNode,
  functionForms,
  inlineGroupedValues,
  isFloat,
  isInteger,
  limitedWriteByKey,
  mapFirstArg,
  orderNode,
  type Rewrite,
  sameShape,
  TYPES,
  underlying,
  unlessWhole,
} from '@pkg/core/dialect';
import { casts, coerce, coerceArm, comparisons } from './casts.js';

const { BIGINT, DOUBLE, INTEGER, NUMERIC, TEXT } = TYPES;

const asDouble = (value: Expr): Expr => (value.type.kind === 'double' ? value : castNode(value, DOUBLE));

const arithmetic: Rewrite = {
  binary: (node) => {
    const { op, left, right, type } = node;
    if (node.verbatim || !/^([-+*/%]|DIV)$/.test(op)) return undefined;
    if (op === '/') return { ...node, left: asDouble(left) };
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

const functions = functionForms({
  min: extreme('bool_and'),
  max: extreme('bool_or'),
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
  avg: (node) => castNode(node, DOUBLE),
  substring: (node) =>
    funcNode(
      'substr',
      node.args.map((arg) => (arg.type.kind === 'bigint' ? castNode(arg, INTEGER) : arg)),
      node.type,
    ),
  now: ({ type }) => fragment(type)`date_trunc('milliseconds', now())`,
  current_date: ({ type }) => fragment(type)`CAST(now() AT TIME ZONE 'UTC' AS date)`,
});

const TAKES_ANY_TYPE =
  /^(concat(_ws)?|format|to_jsonb?|jsonb?_(build_(object|array)|(object_)?agg)|array_agg|quote_(literal|nullable)|pg_typeof|num_(non)?nulls)$/i;

/** A string is sent untyped so that it fits a function's own signature, but these have none to go by. */
const textForAnyType: Rewrite = {
  func: (node) => {
    if (node.portable || !TAKES_ANY_TYPE.test(node.name)) return undefined;
    return {
      ...node,
      args: node.args.map((arg) => (arg.kind === 'param' && arg.type === TYPES.UNKNOWN ? { ...arg, type: TEXT } : arg)),
    };
  },
};

/** The native DISTINCT ON wants its terms at the head of ORDER BY. */
const distinctOnInAnyOrder: Rewrite = {
  query: (node, context) => {
    const leading = node.orderBy.slice(0, node.distinctOn.length).map((term) => underlying(orderNode(term).operand));
    return leading.every((term) => node.distinctOn.some((other) => sameShape(term, other)))
      ? undefined
      : distinctOnAsWindow.query?.(node, context);
  },
};

export const rewrites: readonly Rewrite[] = [
  inlineGroupedValues({ trustsSharedPlaceholders: true }),
  enumOrder((type) => type.on('postgres').details.enum?.native === true),
  comparisons,
  divisionByZeroAsNull,
  arithmetic,
  casts,
  alignBranches(coerce),
  alignArms(coerceArm),
  alignStored((value, target) =>
    isFloat(value.type) && isInteger(target) ? castNode(value, NUMERIC) : coerce(value, target),
  ),
  textForAnyType,
  functions,
  distinctOnInAnyOrder,
  limitedWriteByKey,
];
