import type { Rewrite } from '../../contracts/dialect.js';
import type { Capabilities } from '../../contracts/syntax.js';
import { baseTable } from '../../tree/columns.js';
import type { CteNode, FromItem, ResolvedWrite, Statement } from '../../tree/nodes.js';
import { hasWindow, someNode, someOwnNode } from '../../tree/walk.js';
import { distinctFields, isAggregate } from './functions.js';

const hasOuterJoin = (item: FromItem): boolean =>
  item.kind === 'join' && (/^(LEFT|RIGHT|FULL)$/.test(item.join) || hasOuterJoin(item.left));

/** Refuses a lock on rows that stand for several stored ones, and without `outerJoins` on rows that may stand for none. */
export function lockableRows(options: { outerJoins: boolean }): Rewrite {
  return {
    query: (node, context) => {
      if (node.lock === undefined) return undefined;
      const isFolded = node.distinct || node.groupBy.length > 0 || someOwnNode(node, isAggregate);
      if (isFolded) context.refuse('forUpdate on grouped or distinct rows', 'Lock the rows in a select of their own.');
      if (!options.outerJoins && node.lock.of.length === 0 && node.from.some(hasOuterJoin))
        context.refuse(
          'forUpdate on all tables of an outer join',
          'List the tables that are not outer-joined in `of`.',
        );
      return undefined;
    },
  };
}

function refuseRereading({ table, returning }: ResolvedWrite, capabilities: Capabilities): undefined {
  if (returning.some((output) => someNode(output, (part) => part === baseTable(table))))
    capabilities.refuse('a subquery on the changed table in RETURNING', 'Select that first, in the same transaction.');
}

/** Refuses a subquery on the changed table in RETURNING, where it would see some of the changes. */
export const returningSeesOldRows: Rewrite = {
  insertInto: refuseRereading,
  updateRows: refuseRereading,
  deleteRows: refuseRereading,
};

/** Refuses a window function in the recursive arm of a CTE, where the database has none or computes it row by row. */
export function refuseWindowInRecursion({ id, query }: CteNode, capabilities: Capabilities): void {
  const recurs = (arm: Statement): boolean => someNode(arm, (part) => part.kind === 'cte' && part.id === id);
  if (query.kind === 'compound' && query.arms.some((arm) => hasWindow(arm) && recurs(arm)))
    capabilities.refuse('a window function in the recursive part of a CTE', 'Compute it in a select from the CTE.');
}

/** Refuses `count(tuple(…).distinct())`, where an aggregate takes only one value. */
export const noDistinctTuples: Rewrite = {
  func: (node, context) =>
    distinctFields(node) &&
    context.refuse('counting distinct tuples', 'Count the rows of a subquery with .distinct().'),
};
