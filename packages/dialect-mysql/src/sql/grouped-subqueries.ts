import {
  type Expr,
  freeSources,
  funcNode,
  type Node,
  type OutputNode,
  outputNode,
  queryNode,
  type Rewrite,
  replaceNodes,
  type SubqueryNode,
  sameShape,
  sameTerm,
  selectFromQuery,
  someNode,
} from '@pkg/core/dialect';
import type { Server } from '../server.js';
import { mayAggregate } from './grouping.js';
import { hasSubquery } from './server-faults.js';

/**
 * MySQL does not know a grouped term with a subquery again among the columns, so it computes that twice. A rollup then has
 * no NULL for it, and from its second run on a correlated select shows another group's value. So each row gets the term
 * as a column of a lateral table, which is grouped like any other.
 */
const asLateralColumns: Rewrite = {
  query: (node, context) => {
    const [first] = node.groupBy;
    const isRollup = first?.kind === 'func' && first.name === 'rollup';
    const grouped = (isRollup ? first.args : node.groupBy).filter(hasSubquery);
    if (grouped.length === 0 || !(isRollup || freeSources(node).length > 0)) return undefined;

    const lifted: { term: Expr; table: SubqueryNode; column: Expr }[] = [];
    const columnOf = (term: Expr): Expr => {
      const known = lifted.find((each) => sameTerm(each.term, term));
      if (known !== undefined) return known.column;
      const { from, outputs } = selectFromQuery(queryNode({ outputs: [outputNode(term, 'group_key')] }));
      const column = (outputs[0] as OutputNode).expr;
      lifted.push({ term, table: { ...(from[0] as SubqueryNode), lateral: true }, column });
      return column;
    };
    const lift = <N extends Node>(clause: N): N =>
      replaceNodes(clause, (part) => {
        if (!grouped.some((term) => sameShape(part, term))) return mayAggregate(part) ? part : undefined;
        const column = columnOf(part as Expr);
        if (grouped.some((term) => sameTerm(part, term))) return column;
        // It was built again with values of its own, which may be other ones in the next run.
        if (isRollup) context.refuse('a subquery in a rollup that is written twice', 'Use one expression for both.');
        return funcNode('ANY_VALUE', [column], column.type);
      });
    const terms = (list: readonly Expr[]): Expr[] =>
      list.map((term) => (grouped.includes(term) ? columnOf(term) : term));
    const clauses = {
      groupBy: isRollup ? [{ ...first, args: terms(first.args) }, ...node.groupBy.slice(1)] : terms(node.groupBy),
      outputs: node.outputs.map(lift),
      having: node.having && lift(node.having),
      orderBy: node.orderBy.map(lift),
      distinctOn: node.distinctOn.map(lift),
    };
    return { ...node, ...clauses, from: [...node.from, ...lifted.map(({ table }) => table)] };
  },
};

/** With no lateral table, the totals would show some row's value in place of NULL. */
const refusedInRollup: Rewrite = {
  query: (node, context) => {
    const [first] = node.groupBy;
    const terms = first?.kind === 'func' && first.name === 'rollup' ? first.args.filter(hasSubquery) : [];
    const isUsed = (term: Expr): boolean => someNode({ ...node, groupBy: [] }, (part) => sameShape(part, term));
    if (terms.some(isUsed))
      context.refuse('a subquery in a rollup', 'Compute it in a subquery in FROM, and roll up its column.');
    return undefined;
  },
};

export const groupedSubqueries = (server: Server): Rewrite =>
  server.since('8.0.14', false) ? asLateralColumns : refusedInRollup;
