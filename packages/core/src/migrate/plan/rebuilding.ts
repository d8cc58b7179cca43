import { columnLine } from '../../schema/create/ddl-steps.js';
import type { Expr, TableNode } from '../../tree/nodes.js';
import type { Action, Rebuilding, Rule } from '../databases/contract.js';
import { keysTo } from '../databases/standard.js';
import { type ColumnState, samePlace } from '../model/state.js';
import { addedColumns, type ColumnChange, columnChanges, guardsOfAdded } from './columns.js';
import { changedTables, type Move, type TablePair, twinIn } from './move.js';
import type { Target } from './target.js';
import type { TypeChanges } from './types.js';

// SQLite can rename, add a simple column, drop an unconstrained one, and handle indexes. For all else the table is made anew.

const rebuildingOf = ({ database }: Target): Rebuilding => database.rebuilds as Rebuilding;

function copy(pair: TablePair, changes: readonly ColumnChange[], move: Move, target: Target): Action[] {
  const { w } = target;
  const [before, after] = [target.table(pair.before, move.before), target.table(pair.after, move.after)];
  const values = new Map<string, string>();
  for (const column of pair.after.columns.filter(({ generated }) => !generated)) {
    const node = target.column(pair.after, column, move.after);
    const write = (value: Expr): string => w.expr(target.bind(value, before), node);
    const { value, fill } = changes.find((change) => change.after === column) ?? {};
    const own = twinIn(pair.before, column) && (value ? write(value) : w.name(column.name));
    const filler = fill ?? (own === undefined && move.column?.id === column.id ? move.column.fill : undefined);
    const text = filler ? (own ? `coalesce(${own}, ${write(filler)})` : write(filler)) : own;
    if (text !== undefined) values.set(column.name, text);
  }
  const children = (): TableNode[] =>
    [...move.before.tables.values()]
      .map((table) => target.table(table, move.before))
      .filter((table) => keysTo(before, table).length > 0);
  return rebuildingOf(target).copy({ before, after, values, children });
}

function rename(pair: TablePair, move: Move, target: Target): Action[] {
  const { alter } = target.database;
  const { before, after } = pair;
  const columns = before.columns.flatMap((column) => {
    const twin = twinIn(after, column) as ColumnState;
    return twin.name === column.name
      ? []
      : alter.renameColumn(target.column(before, column, move.before), target.column(after, twin, move.after));
  });
  return samePlace(before, after) ? columns : alter.rename('TABLE', before, after);
}

function changeTable(pair: TablePair, move: Move, types: TypeChanges, target: Target): Action[] {
  const { alter } = target.database;
  const { w } = target;
  const [olds, news] = [target.rules(pair.before, move.before), target.rules(pair.after, move.after)];
  const isSame = (rule: Rule, other: Rule | undefined): boolean =>
    move.isRename ? rule.part.name === other?.part.name : rule.sql === other?.sql;
  const dropped = [...olds].flatMap(([id, rule]) => (isSame(rule, news.get(id)) ? [] : [rule]));
  const added = [...news].flatMap(([id, rule]) => (isSame(rule, olds.get(id)) ? [] : [rule]));
  const changesConstraint = [...dropped, ...added].some(({ part }) => part.type !== 'index');
  const dropIndexes = (): Action[] => dropped.flatMap((rule) => alter.dropRule(rule, false, []));
  const addIndexes = (): Action[] => added.flatMap((rule) => alter.addRule(rule, false));
  if (move.isRename) {
    const renamed = rename(pair, move, target);
    // Only the text of the table holds the name of a constraint.
    if (changesConstraint)
      return [...renamed, ...copy({ ...pair, before: pair.after }, [], { ...move, before: move.after }, target)];
    return [...renamed, ...dropIndexes(), ...addIndexes()];
  }

  const changes = columnChanges(pair, move, types, target);
  const guards = [...changes.flatMap((change) => change.guards), ...guardsOfAdded(pair, move, target)];
  const [before, after] = [target.table(pair.before, move.before), target.table(pair.after, move.after)];
  const newLine = (column: ColumnState): string => columnLine(target.column(pair.after, column, move.after), after, w);
  const isAltered = ({ before: old, after: now, value, fill, upset }: ColumnChange): boolean =>
    Boolean(value || fill || upset) ||
    columnLine(target.column(pair.before, old, move.before), before, w) !== newLine(now);
  const isSimple = (column: ColumnState): boolean =>
    column.generated
      ? column.generated.stored === false
      : !newLine(column).includes('DEFAULT (') && (column.nullable || column.default !== undefined);
  if (changesConstraint || changes.some(isAltered) || !addedColumns(pair).every(isSimple) || move.column?.fill)
    return [...guards, ...copy(pair, changes, move, target)];
  return [
    ...guards,
    ...dropIndexes(),
    ...pair.before.columns.flatMap((column) =>
      twinIn(pair.after, column) ? [] : alter.dropColumn(target.column(pair.before, column, move.before)),
    ),
    ...addedColumns(pair).flatMap((column) => alter.addColumn(target.column(pair.after, column, move.after), [])),
    ...addIndexes(),
  ];
}

export function changeByRebuilding(move: Move, types: TypeChanges, target: Target): Action[] {
  const pairs = changedTables(move);
  return rebuildingOf(target).around(
    pairs.flatMap((pair) => changeTable(pair, move, types, target)),
    pairs.flatMap(({ before, after }) => [before, after]),
  );
}
