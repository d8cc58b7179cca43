import {
  binaryNode,
  constantNode,
  type Expr,
  freeSources,
  liftPaging,
  quantifiersAsExtremes,
  type Rewrite,
  someNode,
} from '@pkg/core/dialect';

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
  // With a subquery on the left, it computes a correlated ANY or ALL only once.
  binary: (node, context) =>
    node.right.kind === 'scalar' && hasSubquery(node.left) ? quantifiersAsExtremes.binary?.(node, context) : undefined,
  // In a prepared statement, NOT forgets that a column of an outer-joined subquery may be NULL.
  unary: ({ op, operand }) =>
    op === 'NOT' && operand.kind === 'column' ? binaryNode('=', operand, constantNode(0)) : undefined,
  in: ({ operand, list }, context) =>
    operand.kind === 'tuple' && list.kind === 'scalar' && hasSubquery(operand)
      ? context.refuse('a subquery inside a tuple that is looked up in another', 'Use exists().')
      : undefined,
};
