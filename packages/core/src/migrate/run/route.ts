import { ArgumentError, checkChoice, describeValue } from '../../errors.js';
import type { Action } from '../databases/contract.js';
import type { State } from '../model/state.js';
import { planStep, whyIrreversible } from '../plan/plan.js';
import type { Target } from '../plan/target.js';
import { type Migration, MigrationError, type Step } from '../steps/migration.js';
import { describeStep, replay, statesOf } from '../steps/replay.js';
import type { Entry } from './history.js';

// From the history and the migrations to all that is to be done. Whatever can be refused is refused here, before
// anything runs.

/** A step with what the database does for it. `index` is its place in the migration. */
export interface PlannedStep {
  readonly step: Step;
  readonly index: number;
  readonly actions: readonly Action[];
}

/** One migration to apply or to undo. Its steps are in the order in which they run. */
export interface Leg {
  readonly name: string;
  readonly migration: Migration;
  readonly direction: 'up' | 'down';
  readonly steps: readonly PlannedStep[];
  /** Its row of the history, if it has one. */
  readonly entry: Entry | undefined;
  /** The declared schemas that it works in. */
  readonly schemas: readonly (string | undefined)[];
}

export interface RouteOptions {
  readonly to?: string | null | undefined;
  readonly baseline?: string | undefined;
  readonly repair?: boolean | 'skip' | undefined;
  readonly outOfOrder?: boolean | undefined;
  readonly allowUnknown?: boolean | undefined;
}

export interface Route {
  /** Rows to write with nothing to run: those of a baseline, and the checksums of edited migrations. */
  readonly records: readonly { readonly old: Entry | undefined; readonly entry: Entry }[];
  readonly legs: readonly Leg[];
}

export function checkRouteOptions({ to, baseline, repair, outOfOrder, allowUnknown }: RouteOptions): void {
  for (const [option, name] of Object.entries({ to: to ?? undefined, baseline }))
    if (name !== undefined && typeof name !== 'string')
      throw new ArgumentError(`\`${option}\` takes the name of a migration, got ${describeValue(name)}.`);
  checkChoice(repair, [true, false, 'skip', undefined], 'repair');
  checkChoice(outOfOrder, [true, false, undefined], 'outOfOrder');
  checkChoice(allowUnknown, [true, false, undefined], 'allowUnknown');
}

const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ');

function refuse(message: string, migration: string | undefined): never {
  throw new MigrationError(`${message} Nothing was changed.`, { migration });
}

/** A migration with the state before each of its steps, and the one after them all. */
interface Replayed {
  readonly name: string;
  readonly migration: Migration;
  readonly states: readonly State[];
}

function replayEach(migrations: readonly (readonly [string, Migration])[], from: State): Replayed[] {
  let state = from;
  return migrations.map(([name, migration]) => {
    const states = statesOf(name, migration, state);
    state = states.at(-1) as State;
    return { name, migration, states };
  });
}

/** Of a half applied migration, only the steps that are done need a way back. */
function planLeg(
  { name, migration, states }: Replayed,
  direction: Leg['direction'],
  entry: Entry | undefined,
  target: Target,
): Leg {
  const isBack = direction === 'down';
  const { progress } = entry ?? {};
  const applied = progress?.direction === 'up' ? progress.steps : migration.steps.length - (progress?.steps ?? 0);
  const order = isBack ? [...migration.steps.entries()].reverse() : [...migration.steps.entries()];
  const steps = order.map(([index, step], i): PlannedStep => {
    if (isBack && index >= applied) return { step, index, actions: [] };
    const [before, after] = (isBack ? [states[index + 1], states[index]] : [states[index], states[index + 1]]) as [
      State,
      State,
    ];
    const failure = (what: string, cause?: unknown): MigrationError =>
      new MigrationError(`${describeStep(name, index, step)} ${what} Nothing was changed.`, {
        migration: name,
        step: index + 1,
        cause,
      });
    const reason = isBack ? whyIrreversible(step.change, after) : undefined;
    if (reason) throw failure(`cannot be undone. ${reason}. Write a new migration that makes the change you need.`);
    try {
      const later = order.slice(i + 1).map(([, each]) => each.change);
      return { step, index, actions: planStep({ change: step.change, isBack, before, after }, later, target) };
    } catch (cause) {
      throw failure(`cannot ${isBack ? 'be undone' : 'run'}. ${(cause as Error).message}`, cause);
    }
  });
  const tables = ([states[0], states.at(-1)] as State[]).flatMap((state) => [...state.tables.values()]);
  return {
    name,
    migration,
    direction,
    steps,
    entry,
    schemas: [...new Set([undefined, ...tables.map(({ schema }) => schema)])],
  };
}

function baselineRecords(
  known: ReadonlyMap<string, Migration>,
  entries: readonly Entry[],
  baseline: string,
): Route['records'] {
  if (entries.some(({ name }) => name === baseline)) return [];
  if (entries.length > 0)
    refuse(
      `A baseline is for a database with no history, and this one has applied ${quoted(entries.slice(-1).map(({ name }) => name))}.`,
      baseline,
    );
  return [...known]
    .filter(([name]) => name <= baseline)
    .map(([name, { checksum }], i) => ({
      old: undefined,
      entry: { name, checksum, position: i + 1, appliedAt: undefined, progress: undefined },
    }));
}

export function findRoute(
  known: ReadonlyMap<string, Migration>,
  history: readonly Entry[],
  options: RouteOptions,
  target: Target,
): Route {
  const { to, baseline, repair, outOfOrder, allowUnknown } = options;
  for (const name of [to, baseline])
    if (typeof name === 'string' && !known.has(name)) refuse(`There is no migration "${name}".`, name);
  if (baseline !== undefined && to !== undefined && (to === null || to < baseline))
    refuse(
      `\`to\` lies before the baseline "${baseline}", which would undo what has only just been adopted.`,
      baseline,
    );
  const adopted = baseline === undefined ? [] : baselineRecords(known, history, baseline);
  const entries = [...history, ...adopted.map(({ entry }) => entry)];
  const isWanted = (name: string): boolean => to === undefined || (to !== null && name <= to);

  const unknown = entries.filter(({ name }) => !known.has(name)).map(({ name }) => name);
  const applied = new Set(entries.map(({ name }) => name));
  const pending = [...known].filter(([name]) => !applied.has(name) && isWanted(name));
  const unwanted = unknown.filter((name) => !isWanted(name));
  if (allowUnknown && unwanted.length > 0)
    refuse(
      `${quoted(unwanted)} would have to be undone, and the code does not have it. Go back with the newer code.`,
      unwanted[0],
    );
  if (unknown.length > 0 && !allowUnknown)
    refuse(
      `The database is ahead of the code: it has applied ${quoted(unknown)}, which the code does not have. Deploy the newer code, or go back with that. If the older code is meant to run on it, pass allowUnknown (--allow-unknown).`,
      unknown[0],
    );
  const edited = history.filter(
    ({ name, checksum, progress }) => !progress && (known.get(name)?.checksum ?? checksum) !== checksum,
  );
  if (edited.length > 0 && !repair)
    refuse(
      `${quoted(edited.map(({ name }) => name))} was edited after it was applied. Undo the edit, and put the change into a new migration. If the database already is as the migration now says, pass repair (--repair).`,
      edited[0]?.name,
    );
  const last = entries
    .map(({ name }) => name)
    .filter(isWanted)
    .sort()
    .at(-1);
  const late = pending.map(([name]) => name).filter((name) => last !== undefined && name < last);
  if (late.length > 0 && !outOfOrder)
    refuse(
      `${quoted(late)} is older than "${last}", which has been applied; that happens after a merge. To apply it now, pass outOfOrder (--out-of-order). If no database has it yet, you can also give it a later name.`,
      late[0],
    );

  const legs: Leg[] = [];
  const own = entries.filter(({ name }) => known.has(name));
  const migrationOf = ({ name }: Entry): [string, Migration] => [name, known.get(name) as Migration];
  const needsWork = ({ name, progress }: Entry): boolean => !isWanted(name) || progress !== undefined;
  if (pending.length > 0 || own.some(needsWork)) {
    const unfinished = entries.find(({ name, progress }) => progress && !known.has(name));
    if (unfinished)
      refuse(
        `"${unfinished.name}" is half applied, and the code does not have it. Finish it with the code that has.`,
        unfinished.name,
      );
    // They are undone in the reverse of the order in which they were applied.
    const first = own.findIndex(needsWork);
    const [staying, leaving] = first < 0 ? [own, []] : [own.slice(0, first), own.slice(first)];
    const inTheWay = leaving.find((entry) => !needsWork(entry));
    if (inTheWay)
      refuse(
        `"${inTheWay.name}" was applied after "${leaving[0]?.name}", so it would have to be undone first. Go back further.`,
        inTheWay.name,
      );
    const base = replay(staying.map(migrationOf));
    for (const [i, each] of [...replayEach(leaving.map(migrationOf), base).entries()].reverse())
      legs.push(planLeg(each, isWanted(each.name) ? 'up' : 'down', leaving[i], target));
    const finished = replay(leaving.filter(({ name }) => isWanted(name)).map(migrationOf), base);
    for (const each of replayEach(pending, finished)) legs.push(planLeg(each, 'up', undefined, target));
  }
  const repaired = edited.map((old) => ({
    old,
    entry: { ...old, checksum: (known.get(old.name) as Migration).checksum },
  }));
  return { records: [...adopted, ...repaired], legs };
}
