import {
  type BinaryNode,
  binaryNode,
  coerceOutputs,
  constantNode,
  type Expr,
  fragment,
  freeSources,
  funcNode,
  isFloat,
  liftPaging,
  type Node,
  quantifiersAsExtremes,
  type Rewrite,
  resultColumns,
  type ScalarNode,
  someNode,
} from '@pkg/core/dialect';

/** A bare aggregate is never found in a subquery that the server has made a table of. */
function unmaterialized(left: Expr): Expr {
  if (left.kind === 'tuple') return { ...left, items: left.items.map(unmaterialized) };
  const call = left.kind === 'typed' ? left.operand : left;
  return call.kind === 'func' ? funcNode('coalesce', [left], left.type) : left;
}

export const hasSubquery = (node: Expr): boolean => someNode(node, ({ kind }) => kind === 'scalar');

export const isAnyOrAll = (node: Expr): node is ScalarNode & { readonly quantifier: 'ANY' | 'ALL' } =>
  node.kind === 'scalar' && (node.quantifier === 'ANY' || node.quantifier === 'ALL');

/** Whether a comparison is with ANY or ALL, and amounts to neither IN nor NOT IN. */
export const isUnlikeIn = ({ op, right }: BinaryNode): boolean =>
  isAnyOrAll(right) && op !== (right.quantifier === 'ANY' ? '=' : '!=');

/** Both servers take the result of such a comparison for never NULL if its left side is. */
export const nullableQuantifiers: Rewrite = {
  binary: (node) =>
    isUnlikeIn(node) ? { ...node, left: fragment(node.left.type)`IF(TRUE, ${node.left}, NULL)` } : undefined,
};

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
    if (!isAnyOrAll(node.right)) return undefined;
    // With a subquery on the left, it computes a correlated ANY or ALL only once.
    return hasSubquery(node.left)
      ? quantifiersAsExtremes.binary?.(node, context)
      : { ...node, left: unmaterialized(node.left) };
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

/** A condition whose subqueries the server does not turn into semijoins, which it does only for bare ones. */
function withoutSemijoins(condition: Expr): Expr {
  if (condition.kind === 'logical') return { ...condition, items: condition.items.map(withoutSemijoins) };
  const looksUp = (part: Node): boolean =>
    (part.kind === 'in' && part.list.kind === 'scalar') || (part.kind === 'scalar' && part.quantifier !== undefined);
  return someNode(condition, looksUp) ? funcNode('coalesce', [condition], condition.type) : condition;
}

/** A float with 0 added, which turns -0 into 0. */
export const withoutNegativeZero = (value: Expr): Expr | undefined =>
  isFloat(value.type) ? fragment(value.type)`(${value} + 0e0)` : undefined;

/** Goes round the forms for which MySQL gives wrong rows. */
export const mysqlFaults: Rewrite = {
  // INTERSECT and EXCEPT tell a negative zero from zero.
  compound: (node) => {
    if (node.op === 'UNION') return undefined;
    const types = resultColumns(node).map(({ type }) => type);
    return { ...node, arms: node.arms.map((arm) => coerceOutputs(arm, types, withoutNegativeZero) ?? arm) };
  },
  // With a semijoin in the ON of an outer join, it gives rows that do not match.
  join: (node) => (node.on && node.join !== 'INNER' ? { ...node, on: withoutSemijoins(node.on) } : undefined),
};
