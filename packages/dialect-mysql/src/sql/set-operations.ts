import {
  binaryNode,
  type CompoundNode,
  constantNode,
  type Expr,
  fragment,
  funcNode,
  isText,
  liftPaging,
  logicalNode,
  type Node,
  outputNode,
  type QueryNode,
  type Rewrite,
  type RewriteContext,
  replaceNodes,
  type Statement,
  type SubqueryNode,
  selectFromQuery,
  setOperationsAllByNumbering,
  TYPES,
} from '@pkg/core/dialect';

/** All arms' rows are grouped, and a group stays by the arms that it has rows of. */
function asGroups(node: CompoundNode): QueryNode {
  const arms = node.arms.map((arm, i) => {
    const all = selectFromQuery(arm);
    return { ...all, outputs: [...all.outputs, outputNode(constantNode(i), 'pkg_arm')] };
  });
  const rows = selectFromQuery({ ...node, op: 'UNION', all: true, arms });
  const outputs = rows.outputs.slice(0, -1);
  const isFrom = (i: number): Expr => binaryNode('=', rows.outputs.at(-1)?.expr as Expr, constantNode(i));
  const having =
    node.op === 'EXCEPT'
      ? funcNode('min', [isFrom(0)], TYPES.BOOLEAN)
      : logicalNode(
          'AND',
          arms.map((_, i) => funcNode('max', [isFrom(i)], TYPES.BOOLEAN)),
        );
  return { ...rows, outputs, groupBy: outputs.map(({ expr }) => expr), having };
}

/** In a collation that pads, a window sorts only the first 1,024 bytes. A checksum keeps equal texts together. */
function withChecksums(arm: Statement): Statement {
  const checksum = (text: Expr): Expr => fragment(TYPES.WHOLE)`crc32(weight_string(rtrim(${text})))`;
  const outputs = (arm as QueryNode).outputs.map((output) =>
    replaceNodes(output, (part) => {
      if (part.kind !== 'window') return undefined;
      const texts = part.partitionBy.filter(({ type }) => isText(type));
      return { ...part, partitionBy: [...texts.map(checksum), ...part.partitionBy] };
    }),
  );
  return { ...(arm as QueryNode), outputs };
}

/** Equal rows are numbered, which leaves an operation without ALL as the only table. */
function asNumberedGroups(node: CompoundNode, context: RewriteContext): QueryNode {
  const outer = setOperationsAllByNumbering.compound?.(node, context) as QueryNode;
  const table = outer.from[0] as SubqueryNode;
  const numbered = table.query as CompoundNode;
  const query = asGroups({ ...numbered, arms: numbered.arms.map(withChecksums) });
  return { ...outer, from: [{ ...table, query }] };
}

const written = new WeakMap<Node, CompoundNode>();

/**
 * MySQL's INTERSECT and EXCEPT are right only as a whole statement. Elsewhere they keep rows of their last run, show
 * removed rows to a lookup, and give an IN the NULLs of single arms.
 */
export const setOperationsAsGroups: Rewrite = {
  compound: (node, context) => {
    if (node.op === 'UNION') return undefined;
    const grouped = node.all
      ? asNumberedGroups(node, context)
      : liftPaging(node, (inner) => asGroups(inner as CompoundNode));
    const query = node.all ? grouped : context.rewrite(grouped);
    written.set(query, node);
    return query;
  },
  root: (node) => written.get(node),
};
