import type { Action } from '../databases/contract.js';
import { digest, meaningOf } from '../model/meaning.js';
import { checksumOf } from '../steps/migration.js';
import type { Progress } from './history.js';
import type { Leg, PlannedStep } from './route.js';

/** An action, and where in its migration it stands. */
export interface Placed {
  readonly action: Action;
  readonly step: PlannedStep;
  /** How many steps come before it. */
  readonly steps: number;
  /** How many statements of its own step come before it. Guards change nothing, and do not count. */
  readonly statements: number;
}

/**
 * Actions that commit together with the history, or else one that no transaction can hold. Before that one may stand
 * a lookup that clears away what a failed try of it leaves.
 */
export interface Unit {
  readonly actions: readonly Placed[];
  readonly inTransaction: boolean;
}

export const isGuard = ({ action }: Placed): boolean => action.type === 'guard';

export const isWrite = ({ action }: Placed): boolean => action.type === 'write' || 'writes' in action;

export const isBefore = ({ steps, statements }: Placed, progress: Progress): boolean =>
  steps < progress.steps || (steps === progress.steps && statements < progress.statements);

export const textOf = ({ action }: Placed): string =>
  'sql' in action ? action.sql : 'query' in action ? action.query : action.type;

function placeStep(step: PlannedStep, steps: number): Placed[] {
  let statements = 0;
  return step.actions.map((action) => ({
    action,
    step,
    steps,
    statements: action.type === 'guard' ? statements : statements++,
  }));
}

export const placedActions = ({ steps }: Leg): Placed[] => steps.flatMap(placeStep);

const isRepeatedLookup = ({ action }: Placed): boolean =>
  action.type === 'lookup' && action.outside === true && action.repeatable === true;

/** The units of a migration that commits bit by bit. None spans two steps. */
export function smallUnits({ migration }: Leg, actions: readonly Placed[], hasTransactionalDdl: boolean): Unit[] {
  const units: { actions: Placed[]; inTransaction: boolean }[] = [];
  for (const placed of actions) {
    const { type, outside } = placed.action;
    const canRollBack =
      type === 'raw'
        ? hasTransactionalDdl && migration.transaction !== false
        : hasTransactionalDdl || isWrite(placed) || type === 'code' || type === 'guard';
    const inTransaction = canRollBack && !outside;
    const last = units.at(-1);
    const joins =
      last?.actions[0]?.step === placed.step &&
      (inTransaction ? last.inTransaction : [...last.actions, placed].every(isRepeatedLookup));
    if (joins) last.actions.push(placed);
    else units.push({ actions: [placed], inTransaction });
  }
  return units;
}

/** Splits what is left of a migration. Where DDL can be rolled back and nothing says otherwise, it is all one unit. */
export function unitsOf(leg: Leg, actions: readonly Placed[], hasTransactionalDdl: boolean): Unit[] {
  const isWhole =
    hasTransactionalDdl && leg.migration.transaction !== false && !actions.some(({ action }) => action.outside);
  return isWhole || actions.length === 0
    ? [{ actions, inTransaction: true }]
    : smallUnits(leg, actions, hasTransactionalDdl);
}

/** The progress of a migration that has come up to a point. `statements` must be 0 for the other direction. */
export function progressAt(
  leg: Leg,
  { steps, statements }: Pick<Progress, 'steps' | 'statements'>,
  direction = leg.direction,
): Progress {
  const order = direction === leg.direction ? leg.steps : leg.steps.toReversed();
  const next = order[steps];
  const past = next ? placeStep(next, steps).filter((placed) => placed.statements < statements) : [];
  const [guards, changes] = [past.filter(isGuard), past.filter((placed) => !isGuard(placed))];
  const done = digest(meaningOf([checksumOf(order.slice(0, steps).map(({ step }) => step)), changes.map(textOf)]));
  const checked = guards.length === 0 ? undefined : digest(meaningOf(guards.map(textOf)));
  return { direction, steps, statements, done, checked };
}
