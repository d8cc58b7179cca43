import {
  type AssignmentNode,
  type Capabilities,
  type ColumnNode,
  coerceOutputs,
  type Expr,
  funcNode,
  type InsertIntoNode,
  isKeyed,
  type MergeIntoNode,
  type Rewrite,
  replaceNodes,
  type Statement,
  sameTerm,
  selectFromQuery,
  someNode,
} from '@pkg/core/dialect';
import { comparable, converterTo, formOf } from './lobs.js';
import { isLob, isLobColumn } from './storage.js';

/** An upsert's expressions take `excluded.x` to have the form of the column, and a bound value or a select may not. */
function alignExcluded(node: InsertIntoNode): InsertIntoNode {
  const { conflict, columns } = node;
  if (conflict?.set === undefined) return node;
  const aligned = (root: Expr): Expr =>
    replaceNodes(root, (part) => {
      const name = part.kind === 'column' && part.source?.kind === 'excluded' && converterTo(formOf([part]));
      return name ? funcNode(name, [part], part.type) : undefined;
    });
  const set = conflict.set.map((each) =>
    each.value.kind === 'column' ? each : { ...each, value: aligned(each.value) },
  );
  const bounded = columns.map((column) =>
    isLobColumn(column) || column.type.kind === 'binary' ? undefined : column.type,
  );
  const source =
    node.source &&
    coerceOutputs(node.source as Statement, bounded as never, (value) =>
      isLob(value) ? comparable(value) : undefined,
    );
  return {
    ...node,
    source: source ?? node.source,
    conflict: { ...conflict, set, where: conflict.where && aligned(conflict.where) },
  };
}

/** The server fails to number the rows of a set operation or of groups, unless a select is around them. */
function numberable(node: InsertIntoNode): InsertIntoNode {
  const { source, table, columns, conflict } = node;
  const isFolded = source?.kind === 'compound' || (source?.kind === 'query' && source.groupBy.length > 0);
  const isNumbered = (column: ColumnNode): boolean =>
    !columns.includes(column) && (column.info?.identity !== undefined || column.info?.default?.kind === 'nextValue');
  return isFolded && !conflict && table.columns.some(isNumbered) ? { ...node, source: selectFromQuery(source) } : node;
}

/** A MERGE cannot set a column of its ON, and a row that `lower(email)` has found may well have another `email`. */
function changesTerm({ conflict }: InsertIntoNode): boolean {
  const computed = conflict?.terms?.filter((term) => term.kind !== 'column') ?? [];
  const isRead = (column: ColumnNode): boolean => computed.some((term) => someNode(term, (part) => part === column));
  return conflict?.set?.some(({ column, value }) => value !== column && isRead(column)) === true;
}

export const inserts: Rewrite = {
  insertInto: (node, context) => {
    if (node.overridingIdentity)
      context.refuse(
        'a value for a GENERATED ALWAYS identity column',
        'Declare it with autoIncrement(), without `always`.',
      );
    if (changesTerm(node))
      context.refuse('an upsert that sets a column inside one of its own terms', 'Leave that column out.');
    return numberable(alignExcluded(node));
  },
};

/** The assignments of a MERGE's UPDATE, which may not name a column of its ON. */
export function settable(
  node: MergeIntoNode,
  given: readonly AssignmentNode[],
  capabilities: Capabilities,
): AssignmentNode[] {
  const { on, table } = node;
  const isInOn = ({ name }: ColumnNode): boolean =>
    someNode(on, (part) => part.kind === 'column' && part.source?.id === table.id && part.name === name);
  // An upsert often sets its key to the value that it was found by, which changes nothing.
  const changesNothing = ({ column, value }: AssignmentNode): boolean =>
    sameTerm(column, value) ||
    someNode(on, (part) => part.kind === 'binary' && sameTerm(part.left, column) && sameTerm(part.right, value)) ||
    (value.kind === 'column' && value.name === column.name);
  const set = given.filter((each) => !(node.upsert && isInOn(each.column) && changesNothing(each)));
  if (set.some(({ column }) => isInOn(column)))
    capabilities.refuse('a MERGE or upsert that sets a column of its own condition', 'Leave that column out.');
  if (set.length > 0 || table.kind !== 'table') return set;
  // The row must still be locked, counted and returned, so another column is set to itself.
  const free = table.columns.filter(
    (column) => !isInOn(column) && !column.info?.generated && !column.info?.identity?.always,
  );
  const column = free.find((each) => !isKeyed(each) && !isLobColumn(each)) ?? free[0];
  if (column !== undefined) return [{ kind: 'assignment', column, value: column }];
  if (node.returning.length > 0)
    capabilities.refuse(
      'RETURNING from an upsert on a table that has only its key to set',
      'Use doNothing(), and select the row.',
    );
  return [];
}
