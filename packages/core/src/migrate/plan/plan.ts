import { createTable } from '../../schema/create/ddl-steps.js';
import type { Action } from '../databases/contract.js';
import { ddl, nameOf } from '../databases/standard.js';
import { meaningOf, sameFormula } from '../model/meaning.js';
import {
  type ColumnState,
  columnOf,
  keyOf,
  type Place,
  type State,
  samePlace,
  type TableState,
} from '../model/state.js';
import type { Change, ChangeOf } from '../steps/change.js';
import { namedTypes } from '../steps/named-types.js';
import { changeInPlace } from './in-place.js';
import { changedTables, type Move, twinIn } from './move.js';
import { changeByRebuilding } from './rebuilding.js';
import type { Target } from './target.js';
import { namedTypesOn, typeChanges } from './types.js';
import { changeViews } from './views.js';

// From a step and the states on either side of it to what the database does. Going back is the same with the two
// states swapped, so a step needs no reverse of its own.

/** A step in one direction. `before` is the state that it starts from in that direction. */
export interface Directed {
  readonly change: Change;
  readonly isBack: boolean;
  readonly before: State;
  readonly after: State;
}

const tableAt = (state: State, place: Place): TableState | undefined => state.tables.get(keyOf(place));

/** Why a step cannot be undone, given the state before it; `undefined` if it can. */
export function whyIrreversible(change: Change, before: State): string | undefined {
  switch (change.op) {
    case 'run':
    case 'sql':
      return change.down === undefined ? 'It has no `down`' : undefined;
    case 'dropTable':
      return 'Its rows are gone';
    case 'dropSequence':
      return 'Its position is gone';
    case 'dropColumn':
      return columnOf(tableAt(before, change.table) as TableState, change.column)?.generated
        ? undefined
        : 'Its values are gone';
    case 'alterColumn':
      return change.using && !change.down ? 'It has `using` and no `down`' : undefined;
    case 'alterEnum': {
      const members = namedTypes(before, 'enum').get(keyOf(change.enum))?.[0]?.members ?? [];
      const renamed = new Set(members.map((member) => change.renames.get(member) ?? member));
      return renamed.size < members.length ? 'It has made one member of two' : undefined;
    }
    default:
      return undefined;
  }
}

function moveOf({ change, isBack, before, after }: Directed, later: readonly Change[]): Move {
  const move = { before, after, isRename: change.op.startsWith('rename') };
  if (change.op === 'alterEnum') {
    const renames = new Map(Array.from(change.renames, ([from, to]) => (isBack ? [to, from] : [from, to])));
    // Going back, a later step restores what the earlier states hold.
    const isUsedLater = (text: string): boolean =>
      later.some(
        (each) =>
          isBack ||
          each.op === 'run' ||
          each.op === 'sql' ||
          meaningOf(each).includes(JSON.stringify(text).slice(1, -1)),
      );
    return { ...move, members: { enum: change.enum, renames }, isUsedLater };
  }
  if (change.op !== 'addColumn' && change.op !== 'alterColumn')
    return { ...move, concurrently: 'concurrently' in change && change.concurrently };
  const id = columnOf(tableAt(isBack ? before : after, change.table) as TableState, change.column.name)?.id as number;
  const { using, down } = change as Partial<ChangeOf<'alterColumn'>>;
  return { ...move, column: isBack ? { id, using: down } : { id, fill: change.fill, using } };
}

/** The real names of the schemas that hold something. */
function schemasOf(state: State, target: Target): Set<string | undefined> {
  const types = Array.from(namedTypesOn(state, target).values(), ({ place }) => place);
  const declared = new Set(
    [...state.tables.values(), ...state.views.values(), ...state.sequences.values(), ...types].map(
      ({ schema }) => schema,
    ),
  );
  return new Set(Array.from(declared, target.w.schemaOf));
}

function changeSequences({ before, after }: Move, { w, database }: Target): Action[] {
  const gone = [...before.sequences].flatMap(([key, sequence]) =>
    after.sequences.has(key) ? [] : [ddl(`DROP SEQUENCE ${nameOf(sequence, w)}`, sequence)],
  );
  const others = [...after.sequences].flatMap(([key, sequence]) => {
    const old = before.sequences.get(key);
    if (old === undefined) return [ddl(w.ddl.createSequence(sequence, w), sequence)];
    return old === sequence ? [] : database.alter.alterSequence(old, sequence);
  });
  return [...gone, ...others];
}

/** On most databases a default names its sequence in text, so it comes off while that is renamed. */
function aroundDefaults(rename: readonly Action[], move: Move, target: Target): Action[] {
  const { alterColumn } = target.database.alter;
  const ends = changedTables(move).flatMap(({ before, after }) =>
    before.columns.flatMap((old) => {
      const now = twinIn(after, old) as ColumnState;
      if (sameFormula(old.default, now.default)) return [];
      const between = target.column(after, { ...now, default: undefined }, move.after);
      const off = alterColumn(target.column(before, old, move.before), between, undefined);
      return [{ off, on: alterColumn(between, target.column(after, now, move.after), undefined) }];
    }),
  );
  return [...ends.flatMap(({ off }) => off), ...rename, ...ends.flatMap(({ on }) => on)];
}

/** Whether a step drops a view that no later one creates again. */
function dropsViewForGood({ change, isBack }: Directed, later: readonly Change[]): boolean {
  const [drops, creates] = isBack ? ['createView', 'dropView'] : ['dropView', 'createView'];
  return (
    change.op === drops &&
    'view' in change &&
    !later.some((each) => each.op === creates && 'view' in each && samePlace(each.view, change.view))
  );
}

function changeSchema(step: Directed, later: readonly Change[], target: Target): Action[] {
  const { change, isBack } = step;
  const move = moveOf(step, later);
  const { alter, rebuilds } = target.database;
  const ends = (from: Place, to: Place): [Place, Place] => (isBack ? [to, from] : [from, to]);
  if (change.op.endsWith('View')) return changeViews(move, dropsViewForGood(step, later), target);
  if (change.op === 'renameSequence')
    return aroundDefaults(alter.rename('SEQUENCE', ...ends(change.sequence, change.to)), move, target);
  if (change.op.endsWith('Sequence')) return changeSequences(move, target);
  if (change.op === 'renameEnum') {
    const [from, to] = ends(change.enum, change.to);
    return namedTypesOn(move.before, target).has(keyOf(from)) ? alter.rename('TYPE', from, to) : [];
  }
  const types = typeChanges(move, target);
  if (change.op !== 'createTable' && change.op !== 'dropTable')
    return (rebuilds ? changeByRebuilding : changeInPlace)(move, types, target);
  const table = tableAt(move.after, change.table);
  if (table === undefined)
    return [
      ...alter.dropTable(target.table(tableAt(move.before, change.table) as TableState, move.before)),
      ...types.last,
    ];
  return [...types.first, ...createTable(target.table(table, move.after), [], target.w).map((sql) => ddl(sql, table))];
}

/** What the database does for a step. `later` are the steps that follow it in the same migration. */
export function planStep(step: Directed, later: readonly Change[], target: Target): Action[] {
  const { change, isBack, before, after } = step;
  if (change.op === 'run') {
    const code = (isBack && change.down) || change.up;
    const outside = target.dialect.definition.withholds?.includes('transactions') === true;
    return [{ type: 'code', outside, run: (tx) => code(tx, target.tables(before)) }];
  }
  if (change.op === 'sql') {
    const statements = target.pick((isBack && change.down) || change.up, ', or [] for none');
    return statements.map((sql) => ({ type: 'raw', sql: target.text(sql) }));
  }
  const known = schemasOf(before, target);
  const schemas = [...schemasOf(after, target)].flatMap((name) =>
    name === undefined || known.has(name) ? [] : target.database.alter.createSchema(name),
  );
  return [...schemas, ...changeSchema(step, later, target)];
}
