import type { FromItem } from '../../tree/nodes.js';
import { visit } from '../../tree/walk.js';
import type { Rewrite } from '../dialect.js';
import { isAggregate } from './functions.js';

const hasOuterJoin = (item: FromItem): boolean =>
  item.kind === 'join' && (/^(LEFT|RIGHT|FULL)$/.test(item.join) || hasOuterJoin(item.left));

/** Refuses a lock on rows that stand for several stored ones, and without `outerJoins` on rows that may stand for none. */
export function lockableRows(options: { outerJoins: boolean }): Rewrite {
  return {
    query: (node, context) => {
      if (node.lock === undefined) return undefined;
      let isFolded = node.distinct || node.distinctOn.length > 0 || node.groupBy.length > 0;
      for (const output of node.outputs) {
        visit(output, (part) => {
          isFolded ||= isAggregate(part);
          return part.kind !== 'scalar';
        });
      }
      if (isFolded) context.refuse('forUpdate on grouped or distinct rows', 'Lock the rows in a select of their own.');
      if (!options.outerJoins && node.lock.of.length === 0 && node.from.some(hasOuterJoin))
        context.refuse('forUpdate on all tables of an outer join', 'Name those of the near side with `of`.');
      return undefined;
    },
  };
}
