import {
  binaryNode,
  type ColumnNode,
  type CompoundNode,
  coerceOutputs,
  constantNode,
  type Expr,
  funcNode,
  isKeyed,
  type Node,
  orderNode,
  type QueryNode,
  type Rewrite,
  replaceNodes,
  resultColumns,
  type Statement,
  sameShape,
  TYPES,
  UnsupportedError,
  underlying,
} from '@pkg/core/dialect';
import { typeName } from './types.js';

// A CLOB or BLOB cannot be compared, sorted or grouped. Equality goes through DBMS_LOB; for the rest text is made a
// VARCHAR2, which fails loudly past 4,000 bytes.

/** The functions that take a LOB as it is. */
const KEEPS_LOBS = /^(lower|upper|trim|length|substring|replace|concat|coalesce)$/;

/** Whether a table's column is a CLOB or BLOB. One that is part of a key gets a bounded type. */
export function isLobColumn(column: ColumnNode): boolean {
  const type = column.type.on('oracle');
  return (
    type.kind !== 'unknown' &&
    type.kind !== 'array' &&
    typeName(type).endsWith('LOB') &&
    (type.details.native !== undefined || !(isKeyed(column) || (column.info?.generated && type.kind !== 'binary')))
  );
}

function outputIsLob(query: Statement, index: number): boolean {
  if (query.kind === 'compound') return query.all && query.arms.some((arm) => outputIsLob(arm, index));
  const isDistinct = query.kind === 'query' ? query.distinct : query.kind === 'select' && query.extras.distinct;
  const isGrouped = 'groupBy' in query && query.groupBy.length > 0;
  const expr = resultColumns(query)[index]?.expr;
  return expr !== undefined && !isDistinct && !isGrouped && isLob(expr);
}

function columnIsLob({ source, name }: ColumnNode): boolean {
  const origin = source?.kind === 'alias' || source?.kind === 'excluded' ? source.of : source;
  if (origin?.kind === 'table') return origin.columns.some((column) => column.name === name && isLobColumn(column));
  if (origin?.kind !== 'subquery' && origin?.kind !== 'cte') return false;
  return outputIsLob(
    origin.query,
    resultColumns(origin.query).findIndex((column) => column.name === name),
  );
}

/** Whether an expression gives a CLOB or BLOB. */
export function isLob(node: Expr): boolean {
  if (!/^(text|varchar|json|binary)$/.test(node.type.kind)) return false;
  switch (node.kind) {
    case 'column':
      return columnIsLob(node);
    case 'func':
      return (
        node.name === 'TO_CLOB' ||
        ((node.portable ? KEEPS_LOBS.test(node.name) : node.name !== 'TO_CHAR') && node.args.some(isLob))
      );
    case 'binary':
      return isLob(node.right) || isLob(node.left);
    case 'case':
      return node.results.some(isLob) || (node.otherwise !== undefined && isLob(node.otherwise));
    case 'scalar':
      return outputIsLob(node.query, 0);
    case 'json':
      return node.as === 'json';
    default:
      return (node.kind === 'typed' || node.kind === 'outputRef' || node.kind === 'label') && isLob(node.operand);
  }
}

/** A value in a form that can be sorted. */
export function comparable(node: Expr): Expr {
  if (node.kind === 'order' || (node.kind === 'unary' && node.op === 'DISTINCT'))
    return { ...node, operand: comparable(node.operand) };
  if (node.kind === 'tuple') return { ...node, items: node.items.map(comparable) };
  if (!isLob(node)) return node;
  // DBMS_LOB.SUBSTR would cut a long BLOB off without a word.
  if (node.type.kind === 'binary')
    throw new UnsupportedError(
      'sorting, grouping or listing a BLOB',
      'Oracle',
      "Give the column .variant('oracle', oracleTypes.raw(n)).",
    );
  return funcNode('TO_CHAR', [underlying(node)], TYPES.TEXT);
}

const toLob = (value: Expr, like: Expr): Expr =>
  isLob(value) ? value : funcNode(like.type.kind === 'binary' ? 'TO_BLOB' : 'TO_CLOB', [value], like.type);

/** The branches of a CASE and the like must all be LOBs if one is. */
function allOrNone(values: readonly Expr[]): readonly Expr[] {
  const lob = values.find(isLob);
  return lob === undefined ? values : values.map((value) => toLob(value, lob));
}

function query(node: QueryNode): QueryNode {
  const grouped = node.groupBy.filter(isLob);
  const asGrouped = <N extends Node>(root: N): N =>
    grouped.length === 0
      ? root
      : replaceNodes(root, (part) =>
          part.kind === 'func' && part.name === 'TO_CHAR'
            ? part
            : grouped.some((term) => sameShape(part, term))
              ? comparable(part as Expr)
              : undefined,
        );
  const outputs = node.outputs.map((output) =>
    node.distinct ? { ...output, expr: comparable(output.expr) } : asGrouped(output),
  );
  const orderBy = node.orderBy.map((term) => (isLob(orderNode(term).operand) ? comparable(term) : asGrouped(term)));
  return {
    ...node,
    outputs,
    groupBy: node.groupBy.map(comparable),
    having: node.having && asGrouped(node.having),
    orderBy,
  };
}

function compound(node: CompoundNode): CompoundNode {
  const types = resultColumns(node).map(({ type }, i) =>
    node.arms.some((arm) => outputIsLob(arm, i)) ? type : undefined,
  );
  if (!types.some(Boolean)) return node;
  const keepsLobs = node.op === 'UNION' && node.all;
  const align = (arm: Statement): Statement =>
    coerceOutputs(arm, types as never, (value, type) =>
      keepsLobs ? toLob(value, { ...value, type }) : comparable(value),
    ) ?? arm;
  return { ...node, arms: node.arms.map(align) };
}

export const lobs: Rewrite = {
  query,
  compound,
  binary: (node, context) => {
    const { op, left, right } = node;
    if (node.verbatim || node.type.kind !== 'boolean' || op === 'REGEXP') return undefined;
    const lob = [left, right].find(isLob);
    if (lob === undefined) return undefined;
    // A check or an index cannot call DBMS_LOB.
    if ((op !== '=' && op !== '!=') || context.stored || (right.kind === 'scalar' && right.quantifier))
      return { ...node, left: comparable(left), right: comparable(right) };
    return binaryNode(
      op,
      funcNode('DBMS_LOB.COMPARE', [toLob(left, lob), toLob(right, lob)], TYPES.INTEGER),
      constantNode(0),
    );
  },
  between: (node) => ({
    ...node,
    operand: comparable(node.operand),
    low: comparable(node.low),
    high: comparable(node.high),
  }),
  in: (node) => {
    const { list } = node;
    if (list.kind !== 'scalar')
      return { ...node, operand: comparable(node.operand), list: list.kind === 'tuple' ? comparable(list) : list };
    const inner = coerceOutputs(
      list.query,
      resultColumns(list.query).map(({ type }) => type),
      (value) => (isLob(value) ? comparable(value) : undefined),
    );
    return { ...node, operand: comparable(node.operand), list: { ...list, query: inner ?? list.query } };
  },
  window: (node) => ({ ...node, partitionBy: node.partitionBy.map(comparable), orderBy: node.orderBy.map(comparable) }),
  case: (node) => {
    const all = allOrNone(node.otherwise ? [...node.results, node.otherwise] : node.results);
    return { ...node, results: all.slice(0, node.results.length), otherwise: all[node.results.length] };
  },
  func: (node) => {
    if (!node.portable) return undefined;
    const [first] = node.args;
    if (node.name === 'count' && first !== undefined && isLob(first))
      return { ...node, args: [funcNode('length', [first], TYPES.INTEGER)] };
    if (node.name === 'coalesce') return { ...node, args: allOrNone(node.args) };
    return KEEPS_LOBS.test(node.name)
      ? undefined
      : { ...node, args: node.args.map(comparable), withinGroup: node.withinGroup.map(comparable) };
  },
};
