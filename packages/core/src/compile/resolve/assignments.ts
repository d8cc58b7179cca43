import { ArgumentError, CompileError } from '../../errors.js';
import { baseTable, columnsOf, describeColumn } from '../../tree/columns.js';
import { literalNode } from '../../tree/make.js';
import type { AliasNode, AssignmentNode, ColumnNode, Expr, Node, ParamNode, TableNode } from '../../tree/nodes.js';
import { replaceNodes } from '../../tree/walk.js';
import { checkNoAggregate } from './checks/calls.js';
import { checkStorable } from './checks/kinds.js';
import type { ResolveContext } from './context.js';

/** The column of `table` with this key; an error that names the key if there is none, or it cannot be written. */
export function writableColumn(table: TableNode, key: string): ColumnNode {
  const column = table.columnsByKey.get(key);
  if (column === undefined) {
    throw new ArgumentError(
      `"${key}" is not a column of "${table.name}", which has: ${[...table.columnsByKey.keys()].join(', ')}.`,
    );
  }
  if (column.info?.generated)
    throw new ArgumentError(`${describeColumn(column)} is generated, so it takes no value. Leave it out.`);
  return column;
}

/** Resolves a column's new value. A bound one is named after the column, and may be replaced by a parameter. */
export function resolveStored(value: Expr, column: ColumnNode, name: string, context: ResolveContext): Expr {
  if (value.kind !== 'bind' && !context.lenient) checkNoAggregate(value);
  checkStorable(value, column, context);
  const resolved = context.expr(value);
  if (resolved.kind !== 'param') return resolved;
  const label = describeColumn(column);
  return resolved.param === undefined ? { ...resolved, name, exact: true, label } : { ...resolved, label };
}

export function resolveAssignments(set: readonly AssignmentNode[], context: ResolveContext): AssignmentNode[] {
  return set.map(({ column, value }) => ({
    kind: 'assignment',
    column,
    value: resolveStored(value, column, column.key, context),
  }));
}

/** A column's value from the run's parameter of the same key. */
export function paramFor(column: ColumnNode): ParamNode {
  const { key, type } = column;
  return {
    ...literalNode(undefined, type),
    name: key,
    exact: true,
    label: describeColumn(column),
    param: key,
    inline: false,
  };
}

/**
 * Adds the columns that the run's parameters name. Call it last, when the statement's own parameters are known: in an
 * UPDATE those set no column.
 */
export function addFromParams(
  set: AssignmentNode[],
  table: TableNode,
  isInsert: boolean,
  context: ResolveContext,
): void {
  // The parameters of the CTEs must be known before the rest are taken for columns.
  context.finishCtes();
  const own = new Set(context.paramNames);
  for (const [key, value] of Object.entries(context.params ?? {})) {
    if (value === undefined) continue;
    const index = set.findIndex(({ column }) => column.key === key);
    if (own.has(key) && !(isInsert && index < 0 && table.columnsByKey.has(key))) continue;
    const column = writableColumn(table, key);
    const given = set[index]?.value;
    if (given !== undefined && (given.kind !== 'param' || given.param !== undefined)) {
      throw new CompileError(
        `"${key}" is set by an expression in the statement and again by the parameters. Drop one.`,
      );
    }
    context.paramNames.add(key);
    set[index < 0 ? set.length : index] = { kind: 'assignment', column, value: paramFor(column) };
  }
}

/** Adds what the schema computes for the columns that have no value yet. */
export function addComputed(
  set: AssignmentNode[],
  target: TableNode | AliasNode,
  when: 'defaultFn' | 'onUpdate',
  context: ResolveContext,
): void {
  // The table does not exist yet where its column is declared, so an expression names its columns by `column()`.
  const ownColumn = (node: Node): Node | undefined =>
    node.kind === 'column' && node.source === undefined
      ? columnsOf(target).find(({ name }) => name === node.name)
      : undefined;
  for (const column of baseTable(target).columns) {
    const compute = column.info?.[when];
    if (compute === undefined || set.some((other) => other.column === column)) continue;
    const value =
      typeof compute === 'function'
        ? context.generated(compute, column.type, column.key)
        : context.schemaExpr(replaceNodes(compute, ownColumn));
    set.push({ kind: 'assignment', column, value });
  }
}

/** Puts assignments in table order, and lets the dialect convert their values. */
export function finishAssignments(
  set: AssignmentNode[],
  target: TableNode | AliasNode,
  ordered: boolean,
  context: ResolveContext,
): AssignmentNode[] {
  if (!ordered && set.length > 1) {
    const places = new Map(baseTable(target).columns.map((column, index) => [column, index]));
    set.sort((a, b) => (places.get(a.column) ?? 0) - (places.get(b.column) ?? 0));
  }
  return set.map((assignment) => context.rewrite(assignment));
}
