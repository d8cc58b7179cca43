import {
  columnNode,
  type Expr,
  fragment,
  funcNode,
  hasWindow,
  isAggregate,
  liftPaging,
  type Node,
  type OutputNode,
  outputNode,
  type QueryNode,
  type Rewrite,
  type RewriteContext,
  rawNode,
  replaceNodes,
  type SubqueryNode,
  sameShape,
  sameTerm,
  someNode,
  sourcesIn,
  TYPES,
} from '@pkg/core/dialect';
import { ALL_ROWS } from './server.js';

function isOwnColumn(part: Node, { from }: QueryNode): boolean {
  return part.kind === 'column' && from.flatMap(sourcesIn).some(({ id }) => id === part.source?.id);
}

/** HAVING sees only the columns that are grouped as they are, so all else is read through an aggregate. */
function havingThroughAggregates(node: QueryNode): QueryNode | undefined {
  if (node.having === undefined || node.groupBy.length === 0) return undefined;
  const replace = (part: Node): Node | undefined => {
    const isGrouped = node.groupBy.some((term) => term.kind !== 'param' && sameShape(part, term));
    if (isGrouped ? part.kind === 'column' : isAggregate(part) || part.kind === 'scalar') return part;
    return isGrouped || isOwnColumn(part, node) ? funcNode('min', [part as Expr], (part as Expr).type) : undefined;
  };
  return { ...node, having: replaceNodes(node.having, replace) };
}

/**
 * Not every version can order the rows of a rollup in the same select, HAVING does not see the NULLs of its totals, and
 * nor does a second column of the same term. So a select around it sees to all three.
 */
function withRollup(node: QueryNode, terms: readonly Expr[], context: RewriteContext): QueryNode {
  const groupBy = [...terms.slice(0, -1), fragment(TYPES.UNKNOWN)`${terms.at(-1) as Expr} WITH ROLLUP`];
  const { having } = node;
  if (node.distinctOn.length > 0) context.refuse('distinctOn beside rollup', 'Put it on a select from this one.');
  const isRepeated = terms.some((term) => node.outputs.filter(({ expr }) => sameShape(expr, term)).length > 1);
  if (having === undefined && node.orderBy.length === 0 && !isRepeated) return { ...node, groupBy };
  if (having !== undefined && [...node.outputs, ...node.orderBy].some(hasWindow))
    context.refuse('a window function beside rollup and having', 'Compute it in a select from this one.');

  const outer = liftPaging({ ...node, groupBy, having: undefined, distinct: false }, (inner) => inner);
  const table = outer.from[0] as SubqueryNode;
  const inner = table.query as QueryNode;
  const outputs: OutputNode[] = [];
  const columnFor = (expr: Expr, name = `having_key_${outputs.length + 1}`): Expr => {
    const known = outputs.find((output) => sameTerm(output.expr, expr));
    if (known === undefined) outputs.push(outputNode(expr, name));
    return columnNode(table, known?.name ?? name, expr.type);
  };
  const columns = new Map(inner.outputs.map(({ expr, name }) => [name, columnFor(expr, name)]));
  const once = <N extends Node>(clause: N): N =>
    replaceNodes(clause, (part) =>
      part.kind === 'column' && part.source === table ? columns.get(part.name) : undefined,
    );
  const fromInner = (part: Node): Node | undefined => {
    if (part.kind === 'scalar' && !someNode(part, (each) => isOwnColumn(each, node))) return part;
    if (isAggregate(part) || terms.some((term) => sameShape(part, term))) return columnFor(part as Expr);
    if (part.kind === 'scalar' || isOwnColumn(part, node))
      context.refuse('this having beside rollup', 'Filter a select from this one.');
    return undefined;
  };
  const where = having && replaceNodes(having, fromInner);
  // A limit keeps the server from moving the outer condition back in.
  const query = { ...inner, outputs, limit: having && rawNode([ALL_ROWS]) };
  const clauses = {
    outputs: outer.outputs.map(once),
    orderBy: outer.orderBy.map(once),
    distinct: node.distinct,
    where,
  };
  return context.rewrite({ ...outer, ...clauses, from: [{ ...table, query }] }) as QueryNode;
}

export const grouping: Rewrite = {
  query: (node, context) => {
    const [only, other] = node.groupBy;
    const isRollup = other === undefined && only?.kind === 'func' && only.name === 'rollup';
    return isRollup && !only.args.some(({ kind }) => kind === 'tuple')
      ? withRollup(node, only.args, context)
      : havingThroughAggregates(node);
  },
};
