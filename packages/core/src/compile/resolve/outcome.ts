import { CompileError } from '../../errors.js';
import { baseTable, columnsOf } from '../../tree/columns.js';
import { outputNode } from '../../tree/make.js';
import type {
  ChangeNode,
  ColumnNode,
  Expr,
  InsertNode,
  OutputNode,
  ParamNode,
  ResolvedWrite,
} from '../../tree/nodes.js';
import type { SqlType } from '../../types/sql-type.js';
import type { ResolveContext } from './context.js';

/** Where a run finds one column of `insertedPrimaryKey` or `returnedDefaults`. */
export interface OutcomeColumn {
  readonly key: string;
  readonly type: SqlType;
  /** A value that was sent, an index into the returned row, or what the driver reports. */
  readonly from: ParamNode | number | 'lastInsertId';
}

/** What a write reports beside its rows. */
export interface Outcome {
  readonly primaryKey: readonly OutcomeColumn[] | undefined;
  readonly defaults: readonly OutcomeColumn[] | undefined;
}

function givenValue(write: ResolvedWrite, column: ColumnNode): Expr | undefined {
  if (write.kind === 'updateRows') return write.set.find((assignment) => assignment.column === column)?.value;
  if (write.kind !== 'insertInto' || write.source?.kind !== 'exprRows') return undefined;
  return write.source.cells[0]?.[write.columns.indexOf(column)];
}

/** Adds to RETURNING what is needed to report the inserted key and the server's defaults. */
export function planOutcome(
  node: InsertNode | ChangeNode,
  write: ResolvedWrite,
  context: ResolveContext,
): { write: ResolvedWrite; outcome: Outcome } {
  const table = baseTable(node.table);
  const returning: OutputNode[] = [...write.returning];
  const returned = (column: ColumnNode): OutcomeColumn => {
    const expr = columnsOf(node.table)[table.columns.indexOf(column)] as ColumnNode;
    let from = returning.findIndex((output) => output.expr === expr);
    if (from < 0) {
      const isTaken = returning.some((output) => output.name === column.name);
      from = returning.push(outputNode(expr, isTaken ? `${column.name}_${returning.length}` : column.name)) - 1;
    }
    return { key: column.key, type: column.type, from };
  };

  let defaults: OutcomeColumn[] | undefined;
  if (node.returnDefaults) {
    if (node.kind === 'insert' && node.source !== undefined) {
      throw new CompileError('returnDefaults() reports one row. For several, use .returning(table).');
    }
    const isFilledByServer = (column: ColumnNode): boolean => {
      const value = givenValue(write, column);
      if (value !== undefined) return value.kind !== 'param';
      const { generated, identity, default: declared } = column.info ?? {};
      return node.kind === 'delete' || Boolean(generated || (node.kind === 'insert' && (identity || declared)));
    };
    defaults = table.columns.filter(isFilledByServer).map(returned);
  }

  let primaryKey: OutcomeColumn[] | undefined;
  if (node.kind === 'insert' && node.source === undefined && table.primaryKey.length > 0) {
    const { inserts } = context.dialect.definition;
    const { conflict } = node;
    // After a conflict on another key, the row's primary key is not the one that was sent.
    const keepsKey =
      conflict?.set === undefined || table.primaryKey.every((column) => conflict.target.includes(column));
    const mayReturn = returning.length > 0 || (!node.inline && inserts.canReturnKey(node));
    const columns = table.primaryKey.map((column): OutcomeColumn | undefined => {
      const { key, type } = column;
      const value = givenValue(write, column);
      if (value?.kind === 'param' && keepsKey) return { key, type, from: value };
      const isReported = inserts.lastInsertId && column.info?.identity !== undefined && returning.length === 0;
      if (isReported && (conflict?.set === undefined || !inserts.canReturnKey(node)))
        return { key, type, from: 'lastInsertId' };
      return mayReturn ? returned(column) : undefined;
    });
    if (!columns.includes(undefined)) primaryKey = columns as OutcomeColumn[];
  }
  return { write: { ...write, returning }, outcome: { primaryKey, defaults } };
}
