import { ArgumentError } from '../../errors.js';
import { nextId } from '../../tree/make.js';
import { someNode } from '../../tree/walk.js';
import { mapFormulas, mapNodes, mentions, reads, renameInFormula, uses } from '../model/formulas.js';
import { sameFormula, sameMeaning } from '../model/meaning.js';
import {
  type ColumnState,
  columnOf,
  describePart,
  type foreignKeysIn,
  keyOf,
  keysInto,
  makesUnique,
  type Part,
  type Place,
  pathOf,
  type State,
  samePlace,
  type TableState,
} from '../model/state.js';
import type { Change, ChangeOf, PartQuery } from './change.js';
import { changeDomain, changeEnum, namedTypes } from './named-types.js';

// What each step makes of the state before it. A step that does not fit that state is refused, on every database alike.

function refuse(message: string): never {
  throw new ArgumentError(message);
}

function find<T>(items: ReadonlyMap<string, T>, place: Place, noun: string): T {
  return items.get(keyOf(place)) ?? refuse(`The earlier steps leave no ${noun} "${pathOf(place)}".`);
}

function findColumn(table: TableState, name: string): ColumnState {
  const all = (): string => table.columns.map((column) => column.name).join(', ');
  return columnOf(table, name) ?? refuse(`"${pathOf(table)}" has no column "${name}" at this step. It has: ${all()}.`);
}

function findPart(table: TableState, { type, name, columns, target, condition }: PartQuery): Part {
  const fitting = table.parts.filter(
    (part) =>
      (type === undefined ? part.type !== 'index' : part.type === type) &&
      (name === undefined || part.name === name) &&
      (columns === undefined || ('columns' in part && sameMeaning(part.columns, columns))) &&
      (target === undefined || ('target' in part && samePlace(part.target, target))) &&
      (condition === undefined || ('condition' in part && sameFormula(part.condition, condition))),
  );
  const all = (): string => table.parts.map(describePart).join(', ') || 'none';
  const found = fitting.find((part) => part.name === name) ?? fitting[0];
  return found ?? refuse(`"${pathOf(table)}" has no such constraint or index at this step. It has: ${all()}.`);
}

/** A copy of a map in which `item` stands where `place` was; with no `item`, nothing does. */
function replaced<T extends Place>(items: ReadonlyMap<string, T>, place: Place, item: T | undefined): Map<string, T> {
  const key = keyOf(place);
  if (item !== undefined && keyOf(item) !== key)
    return new Map(Array.from(items, (entry) => (entry[0] === key ? [keyOf(item), item] : entry)));
  const copy = new Map(items);
  if (item === undefined) copy.delete(key);
  return item === undefined ? copy : copy.set(key, item);
}

const withTable = (state: State, table: TableState): State => ({
  ...state,
  tables: replaced(state.tables, table, table),
});

function checkFree(state: State, place: Place): void {
  if (state.tables.has(keyOf(place)) || state.views.has(keyOf(place)))
    refuse(`An earlier step has made a table or view "${pathOf(place)}" already.`);
}

function checkNewColumn(table: TableState, name: string): void {
  if (columnOf(table, name)) refuse(`"${pathOf(table)}" has a column "${name}" already.`);
}

function checkUnread(state: State, place: Place, column?: string): void {
  for (const view of state.views.values()) {
    if (!samePlace(view, place) && reads(view, place, column))
      refuse(`The view "${pathOf(view)}" reads it. Drop that view first, and create it again afterwards.`);
  }
}

function checkUnreferenced(state: State, table: TableState, isAffected: (columns: readonly string[]) => boolean): void {
  for (const { table: from, key } of keysInto(state, table)) {
    if (isAffected(key.targetColumns))
      refuse(`In "${pathOf(from)}", ${describePart(key)} points to it. Drop that first.`);
  }
}

/** Checks the constraints and indexes that a table has gained. */
function withParts(state: State, before: TableState, added: readonly Part[]): State {
  const parts = [...before.parts];
  for (const part of added) {
    const isTaken = (other: Part): boolean =>
      (other.type === 'primaryKey' && part.type === 'primaryKey') ||
      (other.name !== undefined && other.name === part.name && other.type === part.type);
    if (parts.some(isTaken)) refuse(`"${pathOf(before)}" has ${describePart(parts.find(isTaken) as Part)} already.`);
    parts.push({ ...part, id: nextId() });
  }
  const key = parts.find((part) => part.type === 'primaryKey');
  const isKey = ({ name }: ColumnState): boolean => key !== undefined && uses(key, name);
  const columns = before.columns.map((column) =>
    column.nullable && isKey(column) ? { ...column, nullable: false } : column,
  );
  const table = { ...before, columns, parts };
  const after = withTable(state, table);
  for (const part of added) {
    if ('columns' in part) for (const name of part.columns) findColumn(table, name);
    else
      for (const term of part.type === 'check'
        ? [part.condition]
        : [...part.terms, ...(part.where ? [part.where] : [])])
        someNode(term, (node) => node.kind === 'column' && !findColumn(table, node.name));
    // A table that no step has made may be another program's.
    const target = part.type === 'foreignKey' && after.tables.get(keyOf(part.target));
    if (target) for (const name of part.targetColumns) findColumn(target, name);
  }
  return after;
}

/** Changes each foreign key that points to a table. */
function mapKeysInto(
  state: State,
  target: Place,
  change: (key: ReturnType<typeof foreignKeysIn>[number]) => Part,
): State {
  const tables = new Map(state.tables);
  for (const { table } of keysInto(state, target)) {
    const parts = table.parts.map((part) =>
      part.type === 'foreignKey' && samePlace(part.target, target) ? change(part) : part,
    );
    tables.set(keyOf(table), { ...table, parts });
  }
  return { ...state, tables };
}

function renameColumn(state: State, table: TableState, { column: from, to }: ChangeOf<'renameColumn'>): State {
  findColumn(table, from);
  checkNewColumn(table, to);
  checkUnread(state, table, from);
  const rename = (name: string): string => (name === from ? to : name);
  const inFormulas = mapFormulas(table, (formula) => renameInFormula(formula, from, to));
  const renamed = withTable(state, {
    ...table,
    // A default names no column.
    columns: inFormulas.columns.map((column, i) => ({
      ...column,
      name: rename(column.name),
      default: table.columns[i]?.default,
    })),
    parts: inFormulas.parts.map((part) => ('columns' in part ? { ...part, columns: part.columns.map(rename) } : part)),
  });
  return mapKeysInto(renamed, table, (key) => ({ ...key, targetColumns: key.targetColumns.map(rename) }));
}

function dropColumn(state: State, table: TableState, name: string): State {
  const column = findColumn(table, name);
  if (table.columns.length === 1) refuse('It is the last column. Add another first, or drop the table.');
  const dependent = table.columns.find(
    (other) => other !== column && other.generated && mentions(other.generated.expr, name),
  );
  if (dependent) refuse(`The column "${dependent.name}" is generated from it. Drop that first.`);
  checkUnread(state, table, name);
  const columns = table.columns.filter((other) => other !== column);
  const after = withTable(state, { ...table, columns, parts: table.parts.filter((part) => !uses(part, name)) });
  checkUnreferenced(after, table, (targets) => targets.includes(name));
  return after;
}

function withColumn(state: State, table: TableState, name: string, change: (old: ColumnState) => ColumnState): State {
  const old = findColumn(table, name);
  return withTable(state, {
    ...table,
    columns: table.columns.map((column) => (column === old ? change(old) : column)),
  });
}

function changeTable(state: State, change: Extract<Change, { table: Place }>): State {
  const table = find(state.tables, change.table, 'table');
  switch (change.op) {
    case 'renameTable': {
      checkFree(state, change.to);
      checkUnread(state, table);
      const renamed = { ...state, tables: replaced(state.tables, table, { ...table, ...change.to }) };
      return mapKeysInto(renamed, table, (key) => ({ ...key, target: change.to }));
    }
    case 'setCollation':
      return withTable(state, { ...table, collation: change.collation });
    case 'setComment': {
      const { column, comment } = change;
      return column === undefined
        ? withTable(state, { ...table, comment })
        : withColumn(state, table, column, (old) => ({ ...old, comment }));
    }
    case 'addColumn':
      checkNewColumn(table, change.column.name);
      return withParts(
        state,
        { ...table, columns: [...table.columns, { ...change.column, id: nextId() }] },
        change.parts,
      );
    case 'dropColumn':
      return dropColumn(state, table, change.column);
    case 'renameColumn':
      return renameColumn(state, table, change);
    case 'alterColumn': {
      const { column } = change;
      const isKey = table.parts.some((part) => part.type === 'primaryKey' && uses(part, column.name));
      return withColumn(state, table, column.name, ({ id, generated }) => {
        if (column.generated && !generated)
          refuse('A column that becomes generated loses its values. Say so with op.dropColumn() and op.addColumn().');
        return { ...column, id, nullable: column.nullable && !isKey };
      });
    }
    case 'addPart':
      return withParts(state, table, [change.part]);
    case 'dropPart': {
      const part = findPart(table, change.part);
      const parts = table.parts.filter((other) => other !== part);
      checkUnreferenced(
        state,
        table,
        (targets) => makesUnique(part, targets) && !parts.some((other) => makesUnique(other, targets)),
      );
      return withTable(state, { ...table, parts });
    }
    case 'renamePart': {
      const part = findPart(table, change.part);
      if (table.parts.some(({ name, type }) => name === change.to && type === part.type))
        refuse(`The name "${change.to}" is taken.`);
      return withTable(state, {
        ...table,
        parts: table.parts.map((other) => (other === part ? { ...part, name: change.to } : other)),
      });
    }
    default: {
      checkUnread(state, table);
      const after = { ...state, tables: replaced(state.tables, table, undefined) };
      checkUnreferenced(after, table, () => true);
      return after;
    }
  }
}

function renameSequence(state: State, { sequence, to }: ChangeOf<'renameSequence'>): State {
  if (state.sequences.has(keyOf(to))) refuse(`There is a sequence "${pathOf(to)}" already.`);
  const sequences = replaced(state.sequences, sequence, { ...find(state.sequences, sequence, 'sequence'), ...to });
  const tables = new Map(state.tables);
  for (const table of tablesDrawingOn(state, sequence)) {
    const renamed = mapFormulas(table, (formula) =>
      mapNodes(formula, (node) => (node.kind === 'nextValue' && samePlace(node, sequence) ? { ...node, ...to } : node)),
    );
    tables.set(keyOf(table), renamed);
  }
  return { ...state, sequences, tables };
}

function tablesDrawingOn(state: State, sequence: Place): TableState[] {
  const draws = ({ default: value }: ColumnState): boolean =>
    value !== undefined && someNode(value, (node) => node.kind === 'nextValue' && samePlace(node, sequence));
  return [...state.tables.values()].filter(({ columns }) => columns.some(draws));
}

function alterEnum(state: State, change: ChangeOf<'alterEnum'>): State {
  const old = find(namedTypes(state, 'enum'), change.enum, 'column with the enum').flatMap(({ members }) => members);
  for (const [from, to] of change.renames) {
    if (!old.includes(from) || !change.members.includes(to))
      refuse(`To rename "${from}" to "${to}", the first must be a member before the step and the second after it.`);
  }
  return changeEnum(state, change);
}

/** The state after a step. */
export function applyChange(state: State, change: Change): State {
  switch (change.op) {
    case 'run':
    case 'sql':
      return state;
    case 'createTable':
      checkFree(state, change.table);
      return withParts(state, { ...change.table, id: nextId(), parts: [] }, change.table.parts);
    case 'alterEnum':
      return alterEnum(state, change);
    case 'renameEnum':
      find(namedTypes(state, 'enum'), change.enum, 'column with the enum');
      return changeEnum(state, change);
    case 'alterDomain':
      find(namedTypes(state, 'domain'), change.domain, 'column with the domain');
      return changeDomain(state, change.domain);
    case 'createSequence':
    case 'alterSequence':
      if (change.op === 'alterSequence') find(state.sequences, change.sequence, 'sequence');
      else if (state.sequences.has(keyOf(change.sequence))) refuse('An earlier step has made it already.');
      return { ...state, sequences: replaced(state.sequences, change.sequence, change.sequence) };
    case 'dropSequence':
      find(state.sequences, change.sequence, 'sequence');
      for (const table of tablesDrawingOn(state, change.sequence))
        refuse(`A default of "${pathOf(table)}" draws on it. Change that first.`);
      return { ...state, sequences: replaced(state.sequences, change.sequence, undefined) };
    case 'renameSequence':
      return renameSequence(state, change);
    case 'createView':
    case 'alterView':
      if (change.op === 'alterView') find(state.views, change.view, 'view');
      else checkFree(state, change.view);
      return { ...state, views: replaced(state.views, change.view, change.view) };
    case 'dropView':
    case 'renameView': {
      const view = find(state.views, change.view, 'view');
      if (change.op === 'renameView') checkFree(state, change.to);
      // A view can read only those before it, whatever the text of an earlier one seems to say.
      const later = [...state.views].slice([...state.views.values()].indexOf(view));
      checkUnread({ ...state, views: new Map(later) }, view);
      return {
        ...state,
        views: replaced(state.views, view, change.op === 'dropView' ? undefined : { ...view, ...change.to }),
      };
    }
    default:
      return changeTable(state, change);
  }
}
