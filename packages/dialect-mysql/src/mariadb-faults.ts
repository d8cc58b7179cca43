import {
  binaryNode,
  constantNode,
  type Expr,
  fragment,
  freeSources,
  funcNode,
  liftPaging,
  quantifiersAsExtremes,
  type Rewrite,
  someNode,
} from '@pkg/core/dialect';

/** A bare aggregate is never found in a subquery that the server has made a table of. */
function unmaterialized(left: Expr): Expr {
  if (left.kind === 'tuple') return { ...left, items: left.items.map(unmaterialized) };
  const call = left.kind === 'typed' ? left.operand : left;
  return call.kind === 'func' ? funcNode('coalesce', [left], left.type) : left;
}

const hasSubquery = (node: Expr): boolean => someNode(node, ({ kind }) => kind === 'scalar');

/** Goes round the forms for which MariaDB gives wrong rows, or an error that it should not. */
export const mariadbFaults: Rewrite = {
  // Where it can tell that DISTINCT leaves one row, it gives that row in spite of an OFFSET.
  query: (node) => {
    const mayBeConstant =
      node.distinct &&
      node.distinctOn.length === 0 &&
      node.offset &&
      node.outputs.every(({ expr }) => expr.kind !== 'column');
    return mayBeConstant && freeSources(node).length === 0 ? liftPaging(node, (inner) => inner) : undefined;
  },
  binary: (node, context) => {
    const { op, left, right } = node;
    if (right.kind !== 'scalar' || right.quantifier === undefined || right.quantifier === 'EXISTS') return undefined;
    // With a subquery on the left, it computes a correlated ANY or ALL only once.
    if (hasSubquery(left)) return quantifiersAsExtremes.binary?.(node, context);
    // Unless it is an IN, it takes the result for never NULL if the left side is.
    const isIn = op === (right.quantifier === 'ANY' ? '=' : '!=');
    return isIn
      ? { ...node, left: unmaterialized(left) }
      : { ...node, left: fragment(left.type)`IF(TRUE, ${left}, NULL)` };
  },
  // In a prepared statement, NOT forgets that a column of an outer-joined subquery may be NULL.
  unary: ({ op, operand }) =>
    op === 'NOT' && operand.kind === 'column' ? binaryNode('=', operand, constantNode(0)) : undefined,
  in: (node, context) => {
    const { operand, list } = node;
    if (list.kind !== 'scalar') return undefined;
    if (operand.kind === 'tuple' && hasSubquery(operand))
      context.refuse('a subquery inside a tuple that is looked up in another', 'Use exists().');
    return { ...node, operand: unmaterialized(operand) };
  },
};
