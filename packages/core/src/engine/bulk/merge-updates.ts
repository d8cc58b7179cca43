import { writableColumn } from '../../compile/resolve/assignments.js';
import type { Params } from '../../compile/resolve/context.js';
import { uniqueKeysOf } from '../../compile/rewrites/writes.js';
import type { Plannable } from '../../plan/cache.js';
import { bindNode, caseNode, logicalNode } from '../../tree/make.js';
import type {
  AssignmentNode,
  BinaryNode,
  BindNode,
  ChangeNode,
  ColumnNode,
  Expr,
  Node,
  TableNode,
} from '../../tree/nodes.js';
import { flatten, replaceNodes, someNode, visit } from '../../tree/walk.js';
import { operandType } from '../../types/inference.js';
import { isInteger } from '../../types/sql-type.js';
import { distinctGroups, type Merger } from './merging.js';

// Sets that find different rows, and whose changes read only those rows, can go in one statement:
//   UPDATE t SET a = CASE WHEN id = :0_id THEN :0_a WHEN id = :1_id THEN :1_a END WHERE id = :0_id OR id = :1_id
// Unlike a join with a table of values, it compares just as each would, under the same collation and index.

/** Each row is compared with all the keys of its statement, so more at once would be slower. */
const MOST_SETS = 50;

/** `column = :parameter`. */
type Key = BinaryNode & { readonly left: ColumnNode; readonly right: BindNode };

const isParam = (node: Node): node is BindNode => node.kind === 'bind' && node.role !== 'value';

const fromParam = (column: ColumnNode): AssignmentNode => ({
  kind: 'assignment',
  column,
  value: { ...bindNode(undefined, column.type, column.key), role: 'named' },
});

function updateOfMany(node: ChangeNode, keys: Expr, count: number): Plannable {
  const places = [...Array(count).keys()];
  const at = (expr: Expr, place: number): Expr =>
    replaceNodes(expr, (part) => (isParam(part) ? { ...part, name: `${place}_${part.name}` } : undefined));
  const set = node.set.map((assignment) => {
    const { value } = assignment;
    if (!someNode(value, isParam)) return assignment;
    return { ...assignment, value: caseNode(places.map((place) => [at(keys, place), at(value, place)])) };
  });
  const where = logicalNode(
    'OR',
    places.map((place) => at(node.where as Expr, place)),
  );
  return { node: { ...node, set, where }, planned: undefined };
}

/** The terms of WHERE that tell the sets' rows apart, since no set changes their columns. */
function keysOf(where: Expr, changed: readonly ColumnNode[]): Key[] {
  return (where.kind === 'logical' && where.op === 'AND' ? flatten(where) : [where]).filter(
    (term): term is Key =>
      term.kind === 'binary' &&
      term.op === '=' &&
      isParam(term.right) &&
      term.left.kind === 'column' &&
      !(changed.includes(term.left) || term.left.info?.generated || term.left.info?.onUpdate),
  );
}

/** Only whole numbers that differ here surely differ for the database. */
function isExact({ left, right }: Key, sets: readonly Params[]): boolean {
  const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) || typeof value === 'bigint';
  return isInteger(left.type) && !left.type.details.codec && sets.every((set) => isWhole(set[right.name]));
}

/** Whether all sets have just the `given` keys, and values that give each untyped parameter one type, as a CASE needs. */
function areAlike(sets: readonly Params[], given: readonly string[], loose: readonly BindNode[]): boolean {
  const typesOf = (set: Params): string => loose.map(({ name, type }) => operandType(type, set[name]).signature).join();
  const types = typesOf(sets[0] as Params);
  return sets.every(
    (set) =>
      Object.keys(set).length === given.length &&
      given.every((key) => set[key] !== undefined) &&
      typesOf(set) === types,
  );
}

/** Puts the sets of an UPDATE into a CASE for each column. */
export function updateMerger(written: ChangeNode, sets: readonly Params[]): Merger | undefined {
  const { where, ordered, limit, returning, orderBy } = written;
  const table = written.table as TableNode;
  const joins = someNode(written, (part) => part.kind === 'column' && part.source !== table);
  if (table.kind !== 'table' || joins || !where || ordered || limit || returning.length + orderBy.length > 0)
    return undefined;

  const params: BindNode[] = [];
  visit(written, (part) => (isParam(part) && params.push(part)) || undefined);
  const given = Object.keys(sets[0] as Params);
  const named = given
    .filter((key) => params.every(({ name }) => name !== key))
    .map((key) => writableColumn(table, key));
  const explicit = [...written.set.map(({ column }) => column), ...named];
  const computed = table.columns.filter(
    (column) => typeof column.info?.onUpdate === 'function' && !explicit.includes(column),
  );
  const changed = [...explicit, ...computed];
  const unique = uniqueKeysOf(table);
  // Whether a change of a unique column fits depends on the order of the rows.
  if (unique.flat().some((column) => changed.includes(column))) return undefined;
  if (new Set(changed).size < changed.length || computed.some(({ key }) => given.includes(key))) return undefined;

  const keys = keysOf(where, changed);
  const names = keys.map(({ right }) => right.name);
  const areExact = keys.length > 0 && keys.every((key) => isExact(key, sets));
  const findsOne = unique.some((columns) => columns.every((column) => keys.some(({ left }) => left === column)));
  const loose = params.filter((param) => param.role === 'loose' && keys.every(({ right }) => right !== param));
  if (!(areExact || findsOne) || !areAlike(sets, given, loose)) return undefined;

  const node = { ...written, set: [...written.set, ...[...named, ...computed].map(fromParam)] };
  return function* () {
    const statements: Plannable[] = [];
    for (const group of distinctGroups(sets, names, MOST_SETS)) {
      const all: Record<string, unknown> = {};
      group.forEach((set, place) => {
        for (const key of given) all[`${place}_${key}`] = set[key];
        for (const { key, info } of computed)
          all[`${place}_${key}`] = (info?.onUpdate as (() => unknown) | undefined)?.();
      });
      const statement = statements[group.length] ?? updateOfMany(node, logicalNode('AND', keys), group.length);
      statements[group.length] = statement;
      yield { statement, params: all, rowCount: areExact ? undefined : group.length };
    }
  };
}
