import {
  andNode,
  binaryNode,
  caseNode,
  constantNode,
  type Expr,
  freeSources,
  funcNode,
  hasWindow,
  isAggregate,
  liftPaging,
  logicalNode,
  type QueryNode,
  type Rewrite,
  type RewriteContext,
  rawNode,
  type ScalarNode,
  type Statement,
  selectFromQuery,
  someNode,
  TYPES,
  unaryNode,
} from '@pkg/core/dialect';
import type { Server } from '../server.js';
import { hasRollup, havingThroughAggregates } from './grouping.js';
import { isOneGroup, withPlainTable } from './nested/correlation.js';
import { isAnyOrAll } from './server-faults.js';

// The server changes a subquery in an expression in ways that are right only for a plain select. So any other becomes
// the table of a plain one.

const someSelect = (query: Statement, test: (select: QueryNode) => boolean): boolean =>
  query.kind === 'compound' ? query.arms.some((arm) => someSelect(arm, test)) : query.kind === 'query' && test(query);

const eachSelect = (query: Statement, change: (select: QueryNode) => QueryNode): Statement => {
  if (query.kind === 'compound') return { ...query, arms: query.arms.map((arm) => eachSelect(arm, change)) };
  return query.kind === 'query' ? change(query) : query;
};

const isGrouped = ({ distinct, groupBy }: QueryNode): boolean => distinct || groupBy.length > 0;

/** An IN would meet the NULLs of the rows that INTERSECT or EXCEPT removes. */
const removesRows = (query: Statement): boolean =>
  query.kind === 'compound' && (query.op !== 'UNION' || query.arms.some(removesRows));

/** With no aggregate, the server would drop a GROUP BY, though an offset, EXCEPT ALL or a rollup's totals depend on it. */
function keepingGroups(query: Statement): Statement {
  const isCounted = removesRows(query) || ('offset' in query && query.offset);
  return eachSelect(query, (select) =>
    select.having === undefined && (isCounted ? select.groupBy.length > 0 : hasRollup(select))
      ? { ...select, having: rawNode(['count(*) > 0'], [], TYPES.BOOLEAN, 'condition') }
      : select,
  );
}

/** The rows of a query whose comparison with `left` is NULL. */
const unknownRows = (query: Statement, left: Expr, context: RewriteContext): Statement =>
  eachSelect(query, (select) => {
    const fields = left.kind === 'tuple' ? left.items : [left];
    const equalities = select.outputs.map(({ expr }, i) => binaryNode('=', fields[i] as Expr, expr));
    const unknown = unaryNode('IS NULL', logicalNode('AND', equalities));
    if (select.groupBy.length === 0 && !isOneGroup(select)) return { ...select, where: andNode(select.where, unknown) };
    const grouped = havingThroughAggregates({ ...select, having: unknown }, context);
    return { ...select, having: andNode(select.having, grouped?.having ?? unknown) };
  });

/** MariaDB cannot make a table of a correlated INTERSECT or EXCEPT, so a NULL stays only if a row accounts for it. */
function withCheckedNull(
  comparison: Expr,
  left: Expr,
  list: ScalarNode,
  otherwise: boolean,
  context: RewriteContext,
): Expr | undefined {
  if (!removesRows(list.query) || someNode(left, isAggregate) || hasWindow(left)) return undefined;
  const found: Expr = {
    ...list,
    quantifier: 'EXISTS',
    query: unknownRows(list.query, left, context),
    type: TYPES.BOOLEAN,
  };
  const checked = caseNode([[found, constantNode(null)]], constantNode(otherwise));
  return funcNode('coalesce', [comparison, checked], TYPES.BOOLEAN);
}

export function subqueriesAsTables(server: Server): Rewrite {
  const reading = (node: ScalarNode, query: QueryNode, what: string, context: RewriteContext): ScalarNode => {
    const refuse = (): never =>
      context.refuse(
        `${what} in a subquery that uses the outer query outside an equality in where()`,
        'Compute it in a subquery that does not use the outer query, and select from that.',
      );
    return { ...node, query: server.since('8.0.14', false) ? query : withPlainTable(query, { refuse }) };
  };
  // The comparison would filter the rows before a window function sees them. MySQL puts it into HAVING, which knows no
  // computed term, and before 8.4 can give wrong rows or crash for any groups.
  const needsTable = (select: QueryNode): boolean => {
    const { outputs, groupBy } = select;
    if (outputs.some(hasWindow)) return true;
    if (server.since('8.4', false)) return groupBy.some(({ kind }) => kind !== 'column');
    return server.since('8.0.14', false) && (groupBy.length > 0 || isOneGroup(select));
  };
  const compared = (node: ScalarNode, context: RewriteContext): ScalarNode => {
    const { query } = node;
    return someSelect(query, needsTable) || (removesRows(query) && freeSources(query).length === 0)
      ? reading(node, selectFromQuery(query), 'comparing with a window function', context)
      : { ...node, query: keepingGroups(query) };
  };
  return {
    in: (node, context) => {
      if (node.list.kind !== 'scalar') return undefined;
      const list = compared(node.list, context);
      return withCheckedNull({ ...node, list }, node.operand, list, node.negated, context) ?? { ...node, list };
    },
    binary: (node, context) => {
      const { left, right } = node;
      return isAnyOrAll(right) ? withCheckedNull(node, left, right, right.quantifier === 'ALL', context) : undefined;
    },
    scalar: (node, context) => {
      const { query, quantifier } = node;
      // MariaDB applies the limit of a combined value to an arm's own groups.
      if (
        server.isMariadb &&
        !quantifier &&
        !node.nests &&
        query.kind === 'compound' &&
        query.limit &&
        someSelect(query, isGrouped)
      )
        return reading(
          node,
          liftPaging(query, (inner) => inner),
          'a limit on a set operation of groups',
          context,
        );
      if (quantifier !== 'EXISTS') return quantifier && compared(node, context);
      if (query.kind !== 'query' || !query.distinct || !query.offset) return { ...node, query: keepingGroups(query) };
      // DISTINCT would be dropped, so the OFFSET would count equal rows too.
      return reading(
        node,
        liftPaging(query, (inner) => inner),
        'exists() with distinct and an offset',
        context,
      );
    },
  };
}
