import {
  columnNode,
  type Expr,
  fragment,
  funcNode,
  groupDependents,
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
import { ALL_ROWS, type Server } from '../server.js';

function isOwnColumn(part: Node, { from }: QueryNode): boolean {
  return part.kind === 'column' && from.flatMap(sourcesIn).some(({ id }) => id === part.source?.id);
}

/** Raw SQL and `fn` may be aggregates too. */
export function mayAggregate(part: Node): boolean {
  if (part.kind === 'raw') return part.form === 'text';
  return isAggregate(part) || (part.kind === 'func' && part.type.kind === 'unknown');
}

/** HAVING sees only the columns that are grouped as they are, so a grouped expression is read through an aggregate. */
export function havingThroughAggregates(written: QueryNode, context: RewriteContext): QueryNode | undefined {
  const { having } = written;
  if (having === undefined) return undefined;
  const node = (groupDependents.query?.(written, context) ?? written) as QueryNode;
  const computed = node.groupBy.filter(({ kind }) => kind !== 'column' && kind !== 'param');
  const replace = (part: Node): Node | undefined => {
    if (!computed.some((term) => sameShape(part, term))) return mayAggregate(part) ? part : undefined;
    // MariaDB finds no bare aggregate in a subquery.
    return fragment((part as Expr).type)`coalesce(min(${part as Expr}))`;
  };
  return { ...node, having: replaceNodes(having, replace) };
}

/** Whether a select has been through `withRollup`. */
export const hasRollup = ({ groupBy }: QueryNode): boolean =>
  groupBy.some((term) => term.kind === 'raw' && term.parts.at(-1) === ' WITH ROLLUP');

/** MariaDB does not know AND, OR, `nullif` or a tuple again among the columns, and would keep its value in the totals. */
function rolledUp(terms: readonly Expr[], outputs: readonly OutputNode[], server: Server): Expr[] {
  const positionOf = (term: Expr): number => {
    const same = outputs.findIndex(({ expr }) => sameTerm(expr, term));
    // A term that was built twice has values of its own.
    const isOnly = terms.every(
      (each) => each === term || !(sameShape(each, term) || someNode(term, (part) => sameShape(part, each))),
    );
    return 1 + (same < 0 && isOnly ? outputs.findIndex(({ expr }) => sameShape(expr, term)) : same);
  };
  return terms.map((term, i) => {
    const position = server.isMariadb && term.kind !== 'column' ? positionOf(term) : 0;
    const key = position > 0 ? rawNode([`${position}`], [], term.type, 'value') : term;
    return i < terms.length - 1 ? key : fragment(TYPES.UNKNOWN)`${key} WITH ROLLUP`;
  });
}

/**
 * In the totals of a rollup, only one bare column of each term is sure to be NULL, and not every version can order
 * them. So a select around it computes, filters and orders.
 */
function withRollup(node: QueryNode, terms: readonly Expr[], server: Server, context: RewriteContext): QueryNode {
  const { having } = node;
  if (node.distinctOn.length > 0) context.refuse('distinctOn beside rollup', 'Put it on a select from this one.');
  const isTerm = (part: Node): boolean => terms.some((term) => sameShape(part, term));
  const isBuiltOnTerm = (expr: Expr): boolean =>
    !hasWindow(expr) && !isTerm(expr) && someNode(expr, (part) => part.kind !== 'column' && isTerm(part));
  const isRepeated = terms.some((term) => node.outputs.filter(({ expr }) => sameShape(expr, term)).length > 1);
  if (!having && node.orderBy.length === 0 && !isRepeated && !node.outputs.some(({ expr }) => isBuiltOnTerm(expr)))
    return { ...node, groupBy: rolledUp(terms, node.outputs, server) };
  if (having !== undefined && [...node.outputs, ...node.orderBy].some(hasWindow))
    context.refuse('a window function beside rollup and having', 'Compute it in a select from this one.');

  const outer = liftPaging({ ...node, having: undefined, distinct: false }, (inner) => inner);
  const table = outer.from[0] as SubqueryNode;
  const inner = table.query as QueryNode;
  const outputs: OutputNode[] = [];
  const columnFor = (expr: Expr, name = `rollup_key_${outputs.length + 1}`): Expr => {
    const known = outputs.find((output) => sameTerm(output.expr, expr));
    if (known === undefined) outputs.push(outputNode(expr, name));
    return columnNode(table, known?.name ?? name, expr.type);
  };
  const fromInner = (part: Node): Node | undefined => {
    if (isTerm(part) || mayAggregate(part)) return columnFor(part as Expr);
    if (part.kind === 'scalar' && !someNode(part, (each) => isOwnColumn(each, node))) return part;
    if (part.kind === 'scalar' || isOwnColumn(part, node))
      context.refuse('this use of a grouped column beside rollup', 'Put it in a select from this one.');
    return undefined;
  };
  const columns = new Map(
    inner.outputs.map(({ expr, name }) => [
      name,
      isBuiltOnTerm(expr) ? replaceNodes(expr, fromInner) : columnFor(expr, name),
    ]),
  );
  const outside = <N extends Node>(clause: N): N =>
    replaceNodes(clause, (part) =>
      part.kind === 'column' && part.source === table ? columns.get(part.name) : undefined,
    );
  const where = having && replaceNodes(having, fromInner);
  // A limit keeps the server from moving the outer condition back in.
  const query = { ...inner, outputs, groupBy: rolledUp(terms, outputs, server), limit: having && rawNode([ALL_ROWS]) };
  const clauses = {
    outputs: outer.outputs.map(outside),
    orderBy: outer.orderBy.map(outside),
    distinct: node.distinct,
    where,
  };
  return context.rewrite({ ...outer, ...clauses, from: [{ ...table, query }] }) as QueryNode;
}

/** MySQL knows a grouped expression again only as a whole column or term, and not if it holds a subquery or IN. */
export const groupedAsAnyValue: Rewrite = {
  query: (node) => {
    const computed = node.groupBy.filter(({ kind }) => kind !== 'column' && kind !== 'param');
    if (computed.length === 0) return undefined;
    const isTerm = (part: Node): boolean => computed.some((term) => sameShape(part, term));
    const replace = (part: Node): Node | undefined => {
      if (isTerm(part)) return funcNode('ANY_VALUE', [part as Expr], (part as Expr).type);
      return part.kind === 'outputRef' || mayAggregate(part) ? part : undefined;
    };
    const isKnown = (expr: Expr): boolean =>
      isTerm(expr) && !someNode(expr, ({ kind }) => kind === 'scalar' || kind === 'in');
    const outputs = node.outputs.map((output) => (isKnown(output.expr) ? output : replaceNodes(output, replace)));
    return { ...node, outputs, orderBy: node.orderBy.map((term) => replaceNodes(term, replace)) };
  },
};

export const grouping = (server: Server): Rewrite => ({
  query: (node, context) => {
    const [only, other] = node.groupBy;
    const isRollup = other === undefined && only?.kind === 'func' && only.name === 'rollup';
    const isPlain = (term: Expr, i: number, terms: readonly Expr[]): boolean =>
      term.kind !== 'tuple' && terms.findIndex((each) => sameTerm(each, term)) === i;
    return isRollup && only.args.every(isPlain)
      ? withRollup(node, only.args, server, context)
      : havingThroughAggregates(node, context);
  },
});
