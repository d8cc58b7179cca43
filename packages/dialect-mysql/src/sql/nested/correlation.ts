import {
  binaryNode,
  type CompoundNode,
  columnNode,
  type Expr,
  freeSources,
  funcNode,
  isAggregate,
  isText,
  logicalNode,
  type Node,
  outputNode,
  type QueryNode,
  type Renderer,
  replaceNodes,
  type Statement,
  type SubqueryNode,
  sameTerm,
  someNode,
  sourcesIn,
  type TableNode,
  tableColumnOf,
} from '@pkg/core/dialect';
import { hasRollup } from '../grouping.js';

// MariaDB has no correlated subquery in FROM. One that is correlated by equalities alone can be computed for all parents
// at once, with its side of each equality as a further column, and be filtered outside.

type Refuser = Pick<Renderer, 'refuse'>;

interface Lifted<Q> {
  readonly query: Q;
  /** What each of the added columns, which come last, must equal. */
  readonly parents: readonly Expr[];
}

function refuse(r: Refuser): never {
  return r.refuse(
    'nested rows that are grouped, distinct, windowed or combined, and use their parent outside an equality in where()',
    'Compute them in a subquery that does not use the parent, and nest a select from that.',
  );
}

const conjuncts = (condition: Expr | undefined): readonly Expr[] =>
  condition?.kind === 'logical' && condition.op === 'AND'
    ? condition.items.flatMap(conjuncts)
    : condition
      ? [condition]
      : [];

/** The collation that a side of an equality forces on the other: one that is spelled out, or else a binary one. */
function forcedCollation(sides: readonly Expr[]): string | undefined {
  const declared = sides.map((side) => {
    const column = side.kind === 'column' && isText(side.type) ? tableColumnOf(side) : undefined;
    return column && (column.info?.collations?.mysql ?? (column.source as TableNode).collation);
  });
  for (const side of sides) if (side.kind === 'collate') return side.name;
  return !declared[0]?.endsWith('_bin') && declared[1]?.endsWith('_bin') ? declared[1] : undefined;
}

const keyName = (index: number): string => `parent_key_${index + 1}`;

/** The server's own aggregates, which `fn` may call. */
const AGGREGATES = /^(std\w*|var(iance|_pop|_samp)|bit_(and|or|xor)|json_(array|object)agg)$/i;

/** Whether a select folds all its rows into one. */
export function isOneGroup(node: QueryNode): boolean {
  let found = false;
  for (const output of node.outputs) {
    replaceNodes(output, (part) => {
      found ||= isAggregate(part) || (part.kind === 'func' && !part.over && AGGREGATES.test(part.name));
      return part.kind === 'scalar' ? part : undefined;
    });
  }
  return node.groupBy.length === 0 && (found || node.having !== undefined);
}

/** A select whose only table is a correlated subquery, with that correlation moved to its own WHERE. */
export function withPlainTable(node: QueryNode, r: Refuser): QueryNode {
  const [only, other] = node.from;
  if (only?.kind !== 'subquery' || other !== undefined || freeSources(only.query).length === 0) return node;
  const { query, parents } = lift(only.query, r);
  const table: SubqueryNode = { ...only, query };
  const links = parents.map((parent, i) => binaryNode('=', columnNode(table, keyName(i), parent.type), parent));
  return { ...node, from: [table], where: logicalNode('AND', [...links, ...conjuncts(node.where)]) };
}

function liftQuery(given: QueryNode, r: Refuser): Lifted<QueryNode> {
  const node = withPlainTable(given, r);
  const own = new Set(node.from.flatMap(sourcesIn).map(({ id }) => id));
  const usesParent = (part: Node): boolean => freeSources(part).some(({ id }) => !own.has(id));
  const usesOwn = (part: Node): boolean => freeSources(part).some(({ id }) => own.has(id));
  const [keys, parents, kept]: [Expr[], Expr[], Expr[]] = [[], [], []];
  for (const condition of conjuncts(node.where)) {
    if (!usesParent(condition)) {
      kept.push(condition);
      continue;
    }
    if (condition.kind !== 'binary' || condition.op !== '=') refuse(r);
    const { left, right } = condition;
    const [key, parent] = usesParent(left) ? [right, left] : [left, right];
    if (usesParent(key) || usesOwn(parent) || someNode(key, ({ kind }) => kind === 'param')) refuse(r);
    // The rows must be grouped as they are compared.
    const name = forcedCollation([key, parent]);
    const collated = (operand: Expr): Expr =>
      name && operand.kind !== 'collate' ? { kind: 'collate', operand, name, type: operand.type } : operand;
    // A column that a rollup has twice keeps its value in the grand total, which would then count as some parent's.
    keys.push(collated(hasRollup(node) ? funcNode('coalesce', [key], key.type) : key));
    parents.push(collated(parent));
  }
  const perParent = <N extends Node>(clause: N): N =>
    replaceNodes(clause, (part) => {
      if (part.kind === 'window') return { ...part, partitionBy: [...keys, ...part.partitionBy] };
      return part.kind === 'scalar' ? part : undefined;
    });
  const query: QueryNode = {
    ...node,
    outputs: [...node.outputs.map(perParent), ...keys.map((key, i) => outputNode(key, keyName(i)))],
    where: kept.length === 0 ? undefined : logicalNode('AND', kept),
    groupBy: node.groupBy.length === 0 ? node.groupBy : [...keys, ...node.groupBy],
    orderBy: [],
  };
  if (isOneGroup(node) || freeSources(query).length > 0) refuse(r);
  return { query, parents };
}

function liftCompound(node: CompoundNode, r: Refuser): Lifted<CompoundNode> {
  const arms = node.arms.map((arm) => lift(arm, r));
  const { parents } = arms[0] as Lifted<Statement>;
  const agrees = (arm: Lifted<Statement>): boolean =>
    arm.parents.length === parents.length && arm.parents.every((parent, i) => sameTerm(parent, parents[i] as Expr));
  if (!arms.every(agrees)) refuse(r);
  return { query: { ...node, arms: arms.map(({ query }) => query), orderBy: [] }, parents };
}

function lift(node: Statement, r: Refuser): Lifted<Statement> {
  if ((node.kind !== 'query' && node.kind !== 'compound') || node.limit || node.offset) refuse(r);
  return node.kind === 'query' ? liftQuery(node, r) : liftCompound(node, r);
}
