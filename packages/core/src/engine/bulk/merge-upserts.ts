import type { Params } from '../../compile/resolve/context.js';
import type { WrittenConflict } from '../../compile/resolve/insert.js';
import type { Plannable } from '../../plan/cache.js';
import type { ColumnNode, InsertNode } from '../../tree/nodes.js';
import { distinctGroups, type Merger, NOT_THE_SAME } from './merging.js';
import { statementsOf } from './split-insert.js';

/** An INSERT as the engine sees it. */
export interface Inserter extends Plannable {
  readonly node: InsertNode;
  withParamRows?(sets: readonly Params[], evenUpsert?: boolean): Inserter | undefined;
}

/** Makes the sets of an upsert its rows. */
export function upsertMerger(statement: Inserter, sets: readonly Params[]): Merger | undefined {
  const { table, conflict } = statement.node;
  const set = conflict?.set;
  const isSet = (column: ColumnNode): boolean =>
    set?.some((each) => each.column === column) !== false &&
    (!(conflict as WrittenConflict).onlyGiven || sets.every((params) => params[column.key] !== undefined));
  // Such a function would be called once for all the rows.
  const isComputed = (column: ColumnNode): boolean => typeof column.info?.onUpdate === 'function' && !isSet(column);
  if (conflict === undefined || table.columns.some(isComputed)) return undefined;
  const keys = conflict.target.map(({ key }) => key);
  return function* ({ upsertsInTurn }, dialect) {
    // A key that only the server knows to be repeated, as under a collation, fails the statement.
    for (const group of upsertsInTurn || set === undefined ? [sets] : distinctGroups(sets, keys, sets.length)) {
      const rows = statement.withParamRows?.(group, true);
      if (rows?.node.source?.kind !== 'plainRows') throw NOT_THE_SAME;
      for (const part of statementsOf(rows, dialect)) yield { statement: part };
    }
  };
}
