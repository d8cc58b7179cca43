import {
  alignStored,
  armsAsSubqueries,
  baseTable,
  binaryNode,
  concatByOperator,
  constantNode,
  deleteUsingAsExists,
  distinctFields,
  distinctOnAsWindow,
  type Expr,
  enumOrder,
  type FuncNode,
  fragment,
  funcNode,
  functionForms,
  ignoringNulls,
  ilikeAsLower,
  isFloat,
  jsonByText,
  limitedWriteByKey,
  literalNode,
  mapFirstArg,
  type Node,
  nextId,
  orderNode,
  quantifiersAsExtremes,
  type Rewrite,
  type RewriteContext,
  rawNode,
  returningSeesOldRows,
  selectFromQuery,
  setOperationsAllByNumbering,
  someNode,
  TYPES,
} from '@pkg/core/dialect';
import { mayBeBytes } from '../values/forms.js';
import { spelledOut } from '../values/full-spelling.js';
import { arithmetic, average, sum } from './arithmetic.js';
import { caseIndexes } from './case-indexes.js';
import { casts, fitToColumn, roundTo } from './casts.js';
import { formConversions } from './form-conversions.js';
import { scalarFunctions } from './functions.js';
import { likeAsGlob } from './patterns.js';
import { respelled, timestampSpellings } from './spellings.js';

const { DOUBLE, TEXT } = TYPES;

/** JSON is text here, so two values are compared in one spelling. */
const jsonComparison = jsonByText((value, { stored }) => (stored ? value : funcNode('json_canonical', [value], TEXT)));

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

/** An aggregate takes one value, so the fields become one text. */
function countOfTuples(node: FuncNode): Expr | undefined {
  // 2 and 2.0 are equal, but are written differently.
  const texts = distinctFields(node)?.map((field) =>
    isFloat(field.type) || field.type.details.scale
      ? fragment(TEXT)`quote(${field} + 0.0)`
      : fragment(TEXT)`quote(${respelled(field)})`,
  );
  const joined = texts?.reduce((all, text) => fragment(TEXT)`${all} || ',' || ${text}`);
  return joined && mapFirstArg(node, () => joined);
}

const functions = functionForms({
  lower: forUnicode('lower'),
  upper: forUnicode('upper'),
  substring: 'substr',
  concat: concatByOperator,
  greatest: ignoringNulls('max', () => rawNode(['-9e999'], [], DOUBLE, 'value')),
  // Bytes sort after all else.
  least: ignoringNulls('min', (type) => (mayBeBytes(type) ? undefined : rawNode(["x''"], [], type, 'value'))),
  string_agg: stringAgg,
  round: ({ args: [value, digits], type }) =>
    roundTo(value as Expr, digits?.kind === 'constant' ? Number(digits.value) : 0, type),
  sum,
  avg: average,
  count: countOfTuples,
  random: ({ type }) => fragment(type)`((random() & 9007199254740991) / 9007199254740992.0)`,
  now: ({ type }) => spelledOut(fragment(type)`strftime('%Y-%m-%d %H:%M:%f000', 'now')`),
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

/** Decimals are doubles, whose differences miss a frame's bounds, so the frame is measured in whole units. */
const decimalRanges: Rewrite = {
  window: (node) => {
    const { start, end } = node;
    const term = node.unit === 'RANGE' && (start || end) ? orderNode(node.orderBy[0] as Expr) : undefined;
    const scale = term?.type.details.scale;
    if (term === undefined || !scale) return undefined;
    const inUnits = (offset: number | null): number | null => offset && Number((offset * 10 ** scale).toPrecision(15));
    const operand = fragment(DOUBLE)`round(${term.operand} * ${literalNode(10 ** scale, DOUBLE)})`;
    return { ...node, orderBy: [{ ...term, operand, type: DOUBLE }], start: inUnits(start), end: inUnits(end) };
  },
};

/** A subquery would see the rows that its UPDATE has changed so far. With a FROM, all values are computed first. */
const subqueriesSeeOldRows: Rewrite = {
  updateRows: (node) => {
    const table = baseTable(node.table);
    // A CTE may read the table, and so may a view, which has no key.
    const mayRead = (part: Node): boolean =>
      part === table || part.kind === 'cte' || (part.kind === 'table' && part.primaryKey.length === 0);
    if (node.from.length > 0 || !node.set.some(({ value }) => someNode(value, mayRead))) return undefined;
    return { ...node, from: [{ kind: 'rawSource', id: nextId(), name: undefined, text: rawNode(['(SELECT 1)']) }] };
  },
};

/** EXISTS drops its select's DISTINCT, so an OFFSET would count equal rows too. */
const distinctInExists: Rewrite = {
  scalar: (node) => {
    const { query, quantifier } = node;
    const skipsDistinct = quantifier === 'EXISTS' && query.kind === 'query' && query.distinct && query.offset;
    return skipsDistinct ? { ...node, query: selectFromQuery(query) } : undefined;
  },
};

export const rewrites: readonly Rewrite[] = [
  returningSeesOldRows,
  enumOrder(() => false),
  quantifiersAsExtremes,
  ...formConversions,
  timestampSpellings,
  jsonComparison,
  caseIndexes,
  arithmetic,
  casts,
  functions,
  scalarFunctions,
  ilikeAsLower,
  likeAsGlob,
  distinctOnAsWindow,
  setOperationsAllByNumbering,
  armsAsSubqueries,
  distinctInExists,
  limitedWriteByKey,
  subqueriesSeeOldRows,
  deleteUsingAsExists,
  decimalRanges,
  alignStored(fitToColumn),
  upsertFromSelect,
];
