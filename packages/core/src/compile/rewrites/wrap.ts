import { resultColumns } from '../../tree/columns.js';
import { sameTerm } from '../../tree/compare.js';
import {
  columnNode,
  constantNode,
  NONE,
  orderNode,
  outputNode,
  queryNode,
  scalarNode,
  subqueryNode,
} from '../../tree/make.js';
import type { CompoundNode, Expr, FromItem, OutputNode, QueryNode, Statement } from '../../tree/nodes.js';
import { TYPES } from '../../types/sql-type.js';

/** `SELECT its columns FROM (query)`. */
export function selectFromQuery(query: Statement): QueryNode {
  const table = subqueryNode(query);
  const outputs = resultColumns(query).map(({ name, type }) => outputNode(columnNode(table, name, type), name));
  return queryNode({ outputs, from: [table] });
}

/** `EXISTS (SELECT 1 FROM from WHERE where)`. */
export function existsIn(from: readonly FromItem[], where: Expr | undefined): Expr {
  return scalarNode(queryNode({ outputs: [outputNode(constantNode(1), 'one')], from, where }), TYPES.BOOLEAN, 'EXISTS');
}

/** A term's own expression, where it would otherwise be a name that only ORDER BY knows. */
export function underlying(operand: Expr): Expr {
  return operand.kind === 'outputRef' ? operand.operand : operand;
}

/**
 * Puts a query in FROM and moves its ORDER BY, LIMIT and OFFSET to a select around it, where they can use any expression
 * of its columns. `finish` gets the inner query, with a column for each term that was not one.
 */
export function liftPaging(
  node: QueryNode | CompoundNode,
  finish: (inner: QueryNode | CompoundNode) => Statement,
): QueryNode {
  const columns = resultColumns(node);
  const added: OutputNode[] = [];
  const names = node.orderBy.map(orderNode).map(({ operand }) => {
    if (operand.kind === 'outputRef') return operand.name;
    const name =
      columns.find(({ expr }) => expr === operand)?.name ?? columns.find(({ expr }) => sameTerm(expr, operand))?.name;
    if (name !== undefined || node.kind === 'compound') return name;
    added.push(outputNode(operand, `order_key_${added.length + 1}`));
    return added.at(-1)?.name;
  });
  const unpaged = { ...node, orderBy: NONE, limit: undefined, offset: undefined };
  const table = subqueryNode(
    finish(unpaged.kind === 'query' ? { ...unpaged, outputs: [...unpaged.outputs, ...added] } : unpaged),
  );
  return queryNode({
    outputs: columns.map(({ name, type }) => outputNode(columnNode(table, name, type), name)),
    from: [table],
    orderBy: node.orderBy.map(orderNode).map((term, i) => {
      const name = names[i];
      return name === undefined ? term : { ...term, operand: columnNode(table, name, term.operand.type) };
    }),
    limit: node.limit,
    offset: node.offset,
  });
}
