import { digest } from '../model/meaning.js';
import { MigrationError } from '../steps/migration.js';
import { describeStep } from '../steps/replay.js';
import type { Progress } from './history.js';
import type { Leg, RouteOptions } from './route.js';
import type { Session } from './session.js';
import { isBefore, isGuard, isWrite, type Placed, placedActions, progressAt, smallUnits, textOf } from './units.js';

// Where to go on with a migration that an earlier run has left half done.

/** What is left to do. */
export interface Rest {
  /** Guards that stand before what is done, and have been edited since they were asked. */
  readonly guards: readonly Placed[];
  readonly actions: readonly Placed[];
}

/** What the history notes before a statement that cannot be rolled back. */
export async function doubtOf(placed: Placed, session: Session): Promise<NonNullable<Progress['doubt']>> {
  const { witness } = session.target.database.running;
  const { subject } = placed.action;
  const before = witness && subject ? digest(await witness(session.connection, subject)) : undefined;
  return { statement: digest(textOf(placed)), before };
}

/** The service may have written since a column was copied or filled, so that is done again. */
function withLastWrite(all: readonly Placed[], left: readonly Placed[]): readonly Placed[] {
  const last = all[all.length - left.length - 1];
  return last && isWrite(last) && last.action.repeatable && last.step === left[0]?.step ? [last, ...left] : left;
}

export async function restOf(leg: Leg, repair: RouteOptions['repair'], session: Session): Promise<Rest> {
  const all = placedActions(leg);
  const progress = leg.entry?.progress;
  if (progress === undefined) return { guards: [], actions: all };
  const { direction, doubt } = progress;
  const done = direction === 'up' ? 'applied' : 'undone';
  const refusal = (message: string, step?: number): MigrationError =>
    new MigrationError(`"${leg.name}" is half ${done}. ${message}`, { migration: leg.name, step });

  const turns = direction !== leg.direction;
  if (turns && (progress.statements > 0 || doubt))
    throw refusal(`It stopped inside a step, so it has to be ${done} to the end first.`);
  const expected = progressAt(leg, progress, direction);
  if (expected.done !== progress.done && !repair)
    throw refusal(
      'The part that is done has been edited since. Undo that edit; only what is still to run may change. If the database already is as the migration now says, pass repair (--repair).',
    );
  if (turns) return { guards: [], actions: all.filter(({ steps }) => steps >= leg.steps.length - progress.steps) };

  const left = all.filter((placed) => !isBefore(placed, progress));
  const units = smallUnits(leg, left, session.target.w.ddl.transactional);
  const stopped = units.find(({ actions }) => !actions.every(isGuard))?.actions.at(-1);
  const afterIt = { guards: [], actions: stopped ? left.slice(left.indexOf(stopped) + 1) : [] };
  if (repair === 'skip') return afterIt;
  const isUnchecked = expected.checked !== progress.checked && expected.done === progress.done;
  const guards = all.filter(
    (placed) => isUnchecked && isGuard(placed) && placed.steps === progress.steps && isBefore(placed, progress),
  );
  const fromIt = { guards, actions: withLastWrite(all, left) };
  if (doubt === undefined) return fromIt;

  const now = stopped && (await doubtOf(stopped, session));
  const advice =
    "If not, pass repair (--repair) to run it again; if so, pass repair: 'skip' (--repair --skip) to go on after it.";
  if (stopped === undefined || now?.statement !== doubt.statement) {
    if (repair) return fromIt;
    throw refusal(
      `A statement was cut off, and its step has been edited since. Undo that edit, or see whether the statement took effect. ${advice}`,
    );
  }
  if (stopped.action.repeatable) return { guards, actions: left };
  if (doubt.before !== undefined) return doubt.before === now.before ? fromIt : afterIt;
  if (repair) return fromIt;
  const { index, step } = stopped.step;
  const text = 'sql' in stopped.action ? `:\n${stopped.action.sql}\n` : '. ';
  throw refusal(
    `${describeStep(leg.name, index, step)} was cut off, and we cannot tell whether its statement took effect${text}See whether it did. ${advice}`,
    index + 1,
  );
}
