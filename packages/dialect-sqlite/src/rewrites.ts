import {
  alignStored,
  armsAsSubqueries,
  type BinaryNode,
  binaryNode,
  castNode,
  concatByOperator,
  constantNode,
  deleteUsingAsExists,
  distinctOnAsWindow,
  type Expr,
  enumOrder,
  type FuncNode,
  fragment,
  funcNode,
  functionForms,
  ignoringNulls,
  ilikeAsLower,
  isInteger,
  limitedWriteByKey,
  literalNode,
  mapFirstArg,
  quantifiersAsExtremes,
  type Rewrite,
  type RewriteContext,
  selectFromQuery,
  setOperationsAllByNumbering,
  TYPES,
} from '@pkg/core/dialect';
import { atScale, casts, fitToColumn, roundTo } from './casts.js';
import { likeAsGlob } from './patterns.js';

const { DOUBLE, TEXT, WHOLE } = TYPES;

/** A remainder or whole quotient of decimals, computed on whole numbers, where doubles are exact. */
function divideDecimals({ op, left, right, type }: BinaryNode): Expr {
  const scale = Math.max(...[left, right].map((side) => (isInteger(side.type) ? 0 : (side.type.details.scale ?? 9))));
  const factor = constantNode(10 ** scale);
  const units = (side: Expr): Expr => fragment(WHOLE)`CAST(round(${side} * ${factor}) AS INTEGER)`;
  return op === 'DIV'
    ? binaryNode('/', units(left), units(right), type)
    : fragment(type)`(${units(left)} % ${units(right)} * 1.0 / ${factor})`;
}

const arithmetic: Rewrite = {
  binary: (node) => {
    const { op, left, right, type } = node;
    if (node.verbatim) return undefined;
    if (op === '/') return { ...node, left: castNode(left, DOUBLE) };
    if (op !== '%' && op !== 'DIV') return type.kind === 'numeric' ? atScale(node, type) : undefined;
    if (isInteger(left.type) && isInteger(right.type)) return op === 'DIV' ? { ...node, op: '/' } : undefined;
    if ([left, right].every((side) => isInteger(side.type) || side.type.kind === 'numeric'))
      return divideDecimals(node);
    return op === '%'
      ? funcNode('mod', [left, right], type)
      : fragment(type)`CAST(${castNode(left, DOUBLE)} / ${right} AS INTEGER)`;
  },
};

/** JSON is text here, so two values are compared in one spelling. */
const jsonComparison: Rewrite = {
  binary: (node, context) => {
    if (node.verbatim || node.left.type.kind !== 'json' || node.right.kind === 'scalar' || context.stored)
      return undefined;
    if (/^[<>]/.test(node.op)) context.refuse('ordering JSON values', 'Compare their asNumber() or asString().');
    const canonical = (side: Expr): Expr => funcNode('json_canonical', [side], TEXT);
    return { ...node, left: canonical(node.left), right: canonical(node.right) };
  },
};

/** SQL that the database stores must work in other programs too, so it cannot call the adapter's functions. */
const forUnicode =
  (name: string) =>
  (node: FuncNode, { stored }: RewriteContext): Expr =>
    funcNode(stored ? name : `unicode_${name}`, node.args, node.type);

function stringAgg(node: FuncNode): Expr {
  const [value, separator] = node.args as [Expr, Expr];
  const call = { ...node, name: 'group_concat', portable: false };
  if (value.kind !== 'unary' || value.op !== 'DISTINCT') return call;
  // With DISTINCT the separator is always a comma, so each value is marked at its end with a noncharacter.
  const mark = literalNode('\ufdd0');
  const marked = mapFirstArg({ ...call, args: [value] }, (arg) => binaryNode('||', arg, mark, TEXT));
  return fragment(TEXT)`rtrim(replace(${marked}, ${literalNode('\ufdd0,')}, ${separator}), ${mark})`;
}

const functions = functionForms({
  lower: forUnicode('lower'),
  upper: forUnicode('upper'),
  substring: 'substr',
  concat: concatByOperator,
  greatest: ignoringNulls('max'),
  least: ignoringNulls('min'),
  string_agg: stringAgg,
  round: ({ args: [value, digits], type }) =>
    roundTo(value as Expr, digits?.kind === 'constant' ? Number(digits.value) : 0, type),
  sum: (node) => (node.type.details.scale ? atScale(node, node.type) : undefined),
  random: ({ type }) => fragment(type)`((random() & 9007199254740991) / 9007199254740992.0)`,
  now: ({ type }) => fragment(type)`strftime('%Y-%m-%d %H:%M:%f000', 'now')`,
});

/** Without a WHERE, SQLite would take the ON of ON CONFLICT for that of a join. */
const upsertFromSelect: Rewrite = {
  insertInto: (node, context) => {
    const { source, conflict } = node;
    if (conflict === undefined) return undefined;
    if (source === undefined) return context.refuse('onConflict with no values', 'Give at least one column a value.');
    if (source.kind !== 'query' && source.kind !== 'compound') return undefined;
    const query = source.kind === 'query' ? source : selectFromQuery(source);
    return { ...node, source: { ...query, where: query.where ?? constantNode(true) } };
  },
};

export const rewrites: readonly Rewrite[] = [
  enumOrder(() => false),
  quantifiersAsExtremes,
  jsonComparison,
  arithmetic,
  casts,
  functions,
  ilikeAsLower,
  likeAsGlob,
  distinctOnAsWindow,
  setOperationsAllByNumbering,
  armsAsSubqueries,
  limitedWriteByKey,
  deleteUsingAsExists,
  alignStored(fitToColumn),
  upsertFromSelect,
];
