import {
  type AliasNode,
  type CteNode,
  columnsOf,
  type FromItem,
  freeSources,
  type Node,
  nextId,
  outputNode,
  queryNode,
  type Rewrite,
  rawNode,
  resultColumns,
  type ScalarNode,
  type Source,
  type Statement,
  selectFromQuery,
  someNode,
} from '@pkg/core/dialect';
import { ALL_ROWS } from '../server.js';
import { isAnyOrAll } from './server-faults.js';

/** What a subquery, a CTE or an alias of one reads. */
function queryOf(source: Source | undefined): Statement | undefined {
  const table = source?.kind === 'alias' ? source.of : source;
  return table?.kind === 'subquery' || table?.kind === 'cte' ? table.query : undefined;
}

/** A subquery of all rows of a table or CTE, to stand where `use` did. Its LIMIT makes the server copy them. */
export function copyOfRows(of: AliasNode['of'], use: Source): Source {
  const all: Source = { kind: 'alias', id: nextId(), name: undefined, of, sample: undefined };
  const outputs = columnsOf(all).map((column) => outputNode(column, column.name));
  const query = queryNode({ outputs, from: [all], limit: rawNode([ALL_ROWS]) });
  return { kind: 'subquery', id: use.id, name: use.name, query, lateral: false };
}

/** Replaces some subqueries and CTEs of a FROM element with copies of their rows. */
function withCopies(item: FromItem, needsCopy: (source: Source) => boolean): FromItem {
  if (item.kind === 'join')
    return { ...item, left: withCopies(item.left, needsCopy), right: withCopies(item.right, needsCopy) as Source };
  if (!needsCopy(item)) return item;
  if (item.kind !== 'subquery') return copyOfRows((item.kind === 'alias' ? item.of : item) as CteNode, item);
  const { query } = item;
  return {
    ...item,
    query: { ...(query.kind === 'query' ? query : selectFromQuery(query)), limit: rawNode([ALL_ROWS]) },
  };
}

/** The columns of a subquery or CTE that the server would merge into the select around it. */
function mergedColumns(source: Source | undefined): ReturnType<typeof resultColumns> {
  const query = queryOf(source);
  const isSelect = query?.kind === 'select' || query?.kind === 'query';
  return isSelect && !query.limit && query.groupBy.length === 0 ? resultColumns(query) : [];
}

/** The server makes constants of some conditions too, such as IS NULL of a NOT NULL column. */
const mayFold = (part: Node): boolean =>
  part.kind === 'in' || part.kind === 'logical' || (part.kind === 'unary' && part.op.endsWith('NULL'));

/** A column of an `outer` table is as good as a constant. */
function mayBeConstant(root: Node, outer: readonly Source[]): boolean {
  const varies = (part: Node): boolean =>
    part.kind === 'column' &&
    !outer.some(({ id }) => id === part.source?.id) &&
    !mergedColumns(part.source).some(({ name, expr }) => name === part.name && mayBeConstant(expr, outer));
  return someNode(root, mayFold) || !someNode(root, varies);
}

function hasConstant(source: Source): boolean {
  const outer = source.kind === 'subquery' ? freeSources(source) : [];
  return mergedColumns(source).some(({ expr }) => mayBeConstant(expr, outer));
}

/** Once MySQL has merged an outer-joined subquery, its conditions forget that a constant column of it can be NULL. */
export const outerJoinedConstants: Rewrite = {
  join: (node) => {
    if (node.join === 'LEFT') return { ...node, right: withCopies(node.right, hasConstant) as Source };
    return node.join === 'RIGHT' ? { ...node, left: withCopies(node.left, hasConstant) } : undefined;
  },
};

function isDistinctUnion(source: Source): boolean {
  const query = queryOf(source);
  return query?.kind === 'compound' && query.op === 'UNION' && !query.all;
}

function readingCopies(list: ScalarNode): ScalarNode {
  const { query } = list;
  if (query.kind !== 'query') return list;
  return { ...list, query: { ...query, from: query.from.map((item) => withCopies(item, isDistinctUnion)) } };
}

/** MySQL's IN finds no NULL through the key that keeps the rows of a UNION distinct. */
export const unionsInsideIn: Rewrite = {
  in: (node) => (node.list.kind === 'scalar' ? { ...node, list: readingCopies(node.list) } : undefined),
  scalar: (node) => (isAnyOrAll(node) ? readingCopies(node) : undefined),
};
