import { writableColumn } from '../../compile/resolve/assignments.js';
import { ArgumentError, isBuilt } from '../../errors.js';
import type { AliasNode, AssignmentNode, ChangeNode, InsertNode, MergeNode, TableNode } from '../../tree/nodes.js';
import { isRecord } from '../../types/snapshot.js';
import { describeArgument, toStored } from '../expressions/operands.js';
import { type Cte, type CteOptions, cteOf, toSource } from '../sources/relation.js';
import type { Settled } from '../typing/rows.js';
import { StatementBuilder, toItems } from './statement-base.js';

/** The table that a write changes, or an alias of one. */
export function toTarget(table: unknown, where: string): TableNode | AliasNode {
  const node = toSource(table, where);
  if (node.kind === 'table' || (node.kind === 'alias' && node.of.kind === 'table')) return node;
  throw new ArgumentError(`${where} takes a table, not a ${node.kind}.`);
}

/** Refuses what is no object of values by column. Instances of the user's classes will do. */
export function checkRow(row: unknown, where: string): Record<string, unknown> {
  if (isRecord(row) && !isBuilt(row)) return row as Record<string, unknown>;
  throw new ArgumentError(`${where} takes an object of values by column, got ${describeArgument(row)}.`);
}

/** Adds an object's values to assignments, in place of earlier ones for the same columns. `undefined` is left out. */
export function addAssignments(
  earlier: readonly AssignmentNode[],
  table: TableNode,
  values: unknown,
  where: string,
): AssignmentNode[] {
  const row = checkRow(values, where);
  const added: AssignmentNode[] = [];
  for (const key of Object.keys(row)) {
    const column = writableColumn(table, key);
    if (row[key] !== undefined) added.push({ kind: 'assignment', column, value: toStored(row[key], column.type, key) });
  }
  if (earlier.length === 0) return added;
  return [...earlier.filter(({ column }) => !added.some((other) => other.column === column)), ...added];
}

/** What INSERT, UPDATE, DELETE and MERGE share. `Items` is what the statement returns. */
export abstract class Write<Items = unknown> extends StatementBuilder {
  /** @internal */
  declare readonly node: InsertNode | ChangeNode | MergeNode;

  /** @internal */
  withReturning(items: readonly unknown[]): never {
    if (items.length === 0) throw new ArgumentError('returning() needs columns, or the table for all of them.');
    return this.withNode({
      ...this.node,
      returning: [...this.node.returning, ...toItems(items, 'returning()')],
    }) as never;
  }

  /**
   * The statement as a CTE whose rows are those that it returns.
   *
   * @example
   * const gone = deleteFrom(orders).filterBy({ status: 'paid' }).returning(orders.c.total).cte('gone');
   * select(func.sum(gone.c.total));
   */
  cte<Name extends string = '(cte)'>(name?: Name, options?: CteOptions): Cte<NoInfer<Name>, Settled<Items, never>> {
    return cteOf(this.node, name, options);
  }
}
