import { CompileError } from '../../errors.js';
import { nameColumns, resultColumns } from '../../tree/columns.js';
import { constantNode, NONE, orderNode, outputNode, rawNode } from '../../tree/make.js';
import type {
  AssignmentNode,
  ColumnNode,
  ConflictNode,
  Expr,
  ExprRowsNode,
  InsertIntoNode,
  InsertNode,
  PlainRowsNode,
  Rows,
  Statement,
  TableIndex,
  TableNode,
} from '../../tree/nodes.js';
import { replaceNodes } from '../../tree/walk.js';
import { selectFromQuery } from '../rewrites/wrap.js';
import { uniqueKeysOf } from '../rewrites/writes.js';
import {
  addComputed,
  addFromParams,
  finishAssignments,
  paramFor,
  resolveAssignments,
  resolveStored,
} from './assignments.js';
import { checkStorable } from './checks/kinds.js';
import { doubtOrder } from './column-order.js';
import { type ResolveContext, withScope } from './context.js';
import { resolveExtras, resolveOutputs } from './select.js';

type Inserted = Pick<InsertIntoNode, 'columns' | 'source'>;

/** An upsert's clause as it was written. */
export interface WrittenConflict extends ConflictNode {
  /** The place among the table's indexes of the one on expressions that it names. `target` has its plain columns. */
  readonly index?: number | undefined;
  /** Set when only those of `set` count whose columns the rows give, which the parameters of a run may decide. */
  readonly onlyGiven?: boolean | undefined;
}

/** The columns with a `defaultFn` that the statement leaves out. */
function unlistedDefaults(node: InsertNode): ColumnNode[] {
  return node.table.columns.filter((column) => column.info?.defaultFn !== undefined && !node.columns.includes(column));
}

function fallback(column: ColumnNode, context: ResolveContext): Expr {
  const { defaultKeyword, numbersNull } = context.dialect.definition.inserts;
  if (numbersNull && column.info?.identity) return constantNode(null);
  if (defaultKeyword) return rawNode(['DEFAULT'], NONE, column.type, 'value');
  return column.info?.default === undefined ? constantNode(null) : context.schemaExpr(column.info.default);
}

/** For each column of the rows, the same if `doUpdateAll` sets it. */
function updatedColumns({ columns, conflict }: InsertNode): (ColumnNode | undefined)[] {
  const set = (conflict as WrittenConflict | undefined)?.onlyGiven ? conflict?.set : undefined;
  return columns.map((column) => set?.find((each) => each.column === column)?.column);
}

/** One statement sets the same columns in all rows, so a row that leaves one out would lose its value to the default. */
function refuseGaps(rows: readonly (readonly unknown[])[], updated: readonly (ColumnNode | undefined)[]): void {
  const lacking = updated.find((column, i) => column && rows.some((row) => row[i] === undefined));
  if (lacking === undefined) return;
  throw new CompileError(
    `Only some rows give "${lacking.key}", which doUpdateAll() cannot do in one statement. Pass the rows as parameters: execute(statement, rows).`,
  );
}

function gapRefuser(slot: number, updated: readonly (ColumnNode | undefined)[]): (values: unknown[]) => void {
  return (values) => refuseGaps(values[slot] as unknown[][], updated);
}

/** Kept apart from the resolver, so that the plan's closure holds none of the statement's rows. */
function rowFiller(slot: number, computes: readonly ((() => unknown) | undefined)[]): (values: unknown[]) => void {
  return (values) => {
    values[slot] = (values[slot] as unknown[][]).map((row) =>
      computes.map((compute, i) => (row[i] === undefined && compute !== undefined ? compute() : row[i])),
    );
  };
}

function plainRows(node: InsertNode, rows: PlainRowsNode, context: ResolveContext): Inserted {
  const columns = [...node.columns, ...unlistedDefaults(node)];
  const slot = context.slotOf(rows);
  const computes = columns.map((column) => column.info?.defaultFn);
  const updated = updatedColumns(node);
  if (updated.some(Boolean)) context.generators.push(gapRefuser(slot, updated));
  if (computes.some(Boolean)) context.generators.push(rowFiller(slot, computes));
  return {
    columns,
    source: { kind: 'paramRows', slot, fallbacks: columns.map((column) => fallback(column, context)) },
  };
}

function exprRows(node: InsertNode, rows: ExprRowsNode, context: ResolveContext): Inserted {
  const columns = [...node.columns, ...unlistedDefaults(node)];
  refuseGaps(rows.cells, updatedColumns(node));
  const cells = rows.cells.map((row, index) =>
    columns.map((column, i) => {
      const [cell, name, compute] = [row[i], `${column.key}_m${index}`, column.info?.defaultFn];
      if (cell === undefined)
        return compute ? context.generated(compute, column.type, name) : fallback(column, context);
      return context.rewrite({ kind: 'assignment', column, value: resolveStored(cell, column, name, context) } as const)
        .value;
    }),
  );
  return { columns, source: { kind: 'exprRows', cells } };
}

function selectedRows(node: InsertNode, select: Statement, context: ResolveContext): Inserted {
  const selected = resultColumns(select);
  const width = selected.length;
  if (width > 0 && width !== node.columns.length) {
    throw new CompileError(
      `fromSelect names ${node.columns.length} columns, but its select has ${width}. They must match.`,
    );
  }
  for (const [i, value] of selected.entries()) checkStorable(value, node.columns[i] as ColumnNode, context);
  const keys = node.columns.map(({ key }) => key);
  doubtOrder(node.columns, keys, select, context.doubts);
  const query = context.statement(select, false);
  const added = node.includeDefaults ? unlistedDefaults(node) : [];
  if (added.length === 0) return { columns: node.columns, source: query };
  const extra = added.map((column, i) =>
    outputNode(context.generated(column.info?.defaultFn as () => unknown, column.type, column.key), `default_${i + 1}`),
  );
  if (query.kind !== 'query' && width === 0)
    throw new CompileError('Declare the raw select with .columns({…}), so that defaults can be added to it.');
  const open = query.kind === 'query' ? query : selectFromQuery(query);
  return { columns: [...node.columns, ...added], source: { ...open, outputs: [...open.outputs, ...extra] } };
}

/** The values of a single row, from the statement and from the parameters. */
function givenValues(node: InsertNode, isRoot: boolean, context: ResolveContext): AssignmentNode[] {
  const { table } = node;
  const set = resolveAssignments(node.set, context);
  if (isRoot) addFromParams(set, table, true, context);
  if (set.length === 0 && context.lenient && context.params === undefined) {
    // With nothing to go by, show what the statement can take.
    for (const column of table.columns) {
      if (column.info?.generated) continue;
      set.push({ kind: 'assignment', column, value: paramFor(column) });
      context.paramNames.add(column.key);
    }
  }
  return set;
}

function oneRow(table: TableNode, set: AssignmentNode[], context: ResolveContext): Inserted {
  addComputed(set, table, 'defaultFn', context);
  const finished = finishAssignments(set, table, false, context);
  const row: Rows = { kind: 'exprRows', cells: [finished.map(({ value }) => value)] };
  return { columns: finished.map(({ column }) => column), source: set.length === 0 ? undefined : row };
}

/** A database finds an index only by the very SQL that made it, so this is resolved as DDL is, with its values written out. */
function asInIndex(expr: Expr, context: ResolveContext): Expr {
  const { stored } = context;
  Object.assign(context, { stored: true });
  const resolved = context.schemaExpr(expr);
  Object.assign(context, { stored });
  return replaceNodes(resolved, (part) => (part.kind === 'param' ? { ...part, inline: true } : undefined));
}

/** The partial index that these columns stand for, unless they are unique in all rows. */
function partialIndex(table: TableNode, target: readonly ColumnNode[]): TableIndex | undefined {
  const isTarget = (terms: readonly Expr[]): boolean =>
    terms.length === target.length && terms.every((term) => target.includes(orderNode(term).operand as ColumnNode));
  const index = table.indexes.find(({ unique, where, terms }) => unique && where && isTarget(terms));
  return index && uniqueKeysOf(table).some(isTarget) ? undefined : index;
}

function resolveConflict(table: TableNode, conflict: WrittenConflict, context: ResolveContext): ConflictNode {
  const { target, set } = conflict;
  const named = table.indexes[conflict.index ?? -1];
  const condition = context.lenient ? undefined : (named ?? partialIndex(table, target))?.where;
  if (condition) context.require('partialUpsert');
  return {
    kind: 'conflict',
    target,
    terms: named?.terms.map((term) => asInIndex(orderNode(term).operand, context)),
    indexWhere: condition && asInIndex(condition, context),
    set: set && resolveAssignments(set, context),
    where: context.optional(conflict.where),
  };
}

/** What an upsert sets, once it is known which columns the rows give. */
function finishUpdate(
  { table, conflict }: InsertNode,
  written: readonly AssignmentNode[],
  given: readonly ColumnNode[],
  context: ResolveContext,
): AssignmentNode[] {
  const set = written.filter(({ column }) => !(conflict as WrittenConflict).onlyGiven || given.includes(column));
  addComputed(set, table, 'onUpdate', context);
  if (set.length > 0) return finishAssignments(set, table, false, context);
  // The row must still be counted and returned.
  const column =
    table.columns.find(({ info }) => !info?.generated && !info?.identity) ?? (table.columns[0] as ColumnNode);
  return [{ kind: 'assignment', column, value: column }];
}

export function resolveInsert(node: InsertNode, context: ResolveContext, isRoot: boolean): InsertIntoNode {
  const { table, source } = node;
  const seeing = <T>(sources: readonly TableNode[], body: () => T): T =>
    withScope(context, { sources, parent: undefined, open: false }, body);
  const { texts, conflict, returning } = seeing([table], () => ({
    texts: resolveExtras(node.extras, context),
    conflict: node.conflict && resolveConflict(table, node.conflict, context),
    returning: resolveOutputs(nameColumns(node.returning), context),
  }));
  let given = node.columns;
  const inserted = seeing(NONE, () => {
    if (source?.kind === 'plainRows') return plainRows(node, source, context);
    if (source?.kind === 'exprRows') return exprRows(node, source, context);
    if (source !== undefined) return selectedRows(node, source as Statement, context);
    const set = givenValues(node, isRoot, context);
    given = set.map(({ column }) => column);
    return oneRow(table, set, context);
  });
  const changes = conflict?.set;
  return {
    kind: 'insertInto',
    table,
    ...inserted,
    conflict: changes
      ? { ...conflict, set: seeing([table], () => finishUpdate(node, changes, given, context)) }
      : conflict,
    returning,
    texts,
    // A database that reports its last number has a plain counter, which takes any key as it is.
    overridingIdentity:
      node.overridingIdentity &&
      !context.dialect.definition.inserts.lastInsertId &&
      given.some(({ info }) => info?.identity?.always),
  };
}
