import type { Executor } from '../../contracts/executor.js';
import { MigrationError } from '../steps/migration.js';
import { describeStep } from '../steps/replay.js';
import type { Entry, History, Progress } from './history.js';
import { doubtOf, type Rest, restOf } from './resume.js';
import type { Leg } from './route.js';
import { isCutOff, isLockTimeout, Overtaken, pause, Refusal, type Session } from './session.js';
import { isBefore, isGuard, type Placed, placedActions, progressAt, type Unit, unitsOf } from './units.js';

export interface RunnerOptions {
  readonly repair: boolean | 'skip' | undefined;
  readonly retries: number;
  /** It may be called more than once. */
  onStart(): void;
  onRetry(): void;
}

/** With no lock, a statement that is in doubt may be another runner's, which gets this long to say that it is done. */
const GRACE_MS = 1000;
const POLL_MS = 50;

const summaryOf = (entries: readonly Entry[]): string =>
  JSON.stringify(entries.map(({ name, checksum, progress }) => [name, checksum, progress]));

function adviceFor(cause: unknown): string {
  if (isLockTimeout(cause))
    return 'Another transaction keeps using the table; end it, or raise `retries` or `lockTimeoutMs`. ';
  return String(cause).includes('affected by row-level security')
    ? 'The step would miss the rows that a policy hides. Migrate as a role with BYPASSRLS, or put the step between ALTER TABLE … NO FORCE ROW LEVEL SECURITY and FORCE in op.sql(). '
    : '';
}

/** Runs migrations and keeps the history true, wherever it is stopped. */
export class Runner {
  readonly #session: Session;
  readonly #history: History;
  #entries: readonly Entry[];
  /** The action that is running, for a message. */
  #current: Placed | undefined;
  /** Set where BEGIN is the only lock. */
  readonly #isUnlocked: boolean;

  constructor(session: Session, history: History, entries: readonly Entry[]) {
    this.#session = session;
    this.#history = history;
    this.#entries = entries;
    this.#isUnlocked = session.target.database.running.lock('') === undefined;
  }

  /** Does some work and writes rows of the history, all or nothing. */
  async commit(
    records: readonly { old: Entry | undefined; entry: Entry | undefined }[],
    work?: (tx: Executor) => Promise<void>,
  ): Promise<void> {
    const session = this.#session;
    await session.transaction(async (tx) => {
      if (this.#isUnlocked && summaryOf(await this.#history.read(tx)) !== summaryOf(this.#entries))
        throw new Overtaken();
      session.holdHistory(() => this.#history.movedFrom(this.#entries));
      await work?.(tx);
      for (const { old, entry } of records) if (old || entry) await session.run(this.#history.write(old, entry), tx);
    });
    for (const { old, entry } of records)
      this.#entries = [...this.#entries.filter((each) => each !== old), ...(entry ? [entry] : [])].sort(
        (a, b) => a.position - b.position,
      );
  }

  #entryOf({ name }: Leg): Entry | undefined {
    return this.#entries.find((entry) => entry.name === name);
  }

  /** Notes how far a migration has come; with no `progress`, that it is through. */
  #record(leg: Leg, progress: Progress | undefined, work?: (tx: Executor) => Promise<void>): Promise<void> {
    const old = this.#entryOf(leg);
    const position = old?.position ?? (this.#entries.at(-1)?.position ?? 0) + 1;
    // On the way back, steps that were not applied have no actions, and must not come to count as applied.
    const isAtStart =
      progress !== undefined &&
      progress.doubt === undefined &&
      (leg.direction === 'down' && leg.entry?.progress
        ? progress.steps + progress.statements === 0
        : placedActions(leg).every((each) => isGuard(each) || !isBefore(each, progress)));
    const isAbsent = leg.direction === 'up' ? isAtStart : progress === undefined;
    const entry = {
      name: leg.name,
      checksum: leg.migration.checksum,
      position,
      appliedAt: undefined,
      progress: isAtStart ? undefined : progress,
    };
    return this.commit([{ old, entry: isAbsent ? undefined : entry }], work);
  }

  /** Notes what has happened already. That is never given up for a lock, or the statement would be run again. */
  async #recordOutcome(leg: Leg, progress: Progress | undefined): Promise<void> {
    for (;;) {
      try {
        return await this.#record(leg, progress);
      } catch (error) {
        if (!isLockTimeout(error)) throw error;
        await pause(POLL_MS);
      }
    }
  }

  async #restOf(leg: Leg, repair: RunnerOptions['repair']): Promise<Rest> {
    const mayBeRunning = this.#isUnlocked && leg.entry?.progress?.doubt !== undefined;
    for (let waited = 0; mayBeRunning && waited < GRACE_MS; waited += POLL_MS) {
      await pause(POLL_MS);
      await this.commit([]);
    }
    return await restOf(leg, repair, this.#session);
  }

  async #runInTransaction(leg: Leg, { actions }: Unit, after: Progress | undefined, onTurn: () => void): Promise<void> {
    const session = this.#session;
    const unguarded = actions.some(({ action }) => action.unguarded)
      ? session.target.database.running.unguarded
      : undefined;
    const orphans = async (tx: Executor): Promise<number> => {
      let count = 0;
      for (const query of new Set(unguarded ? leg.schemas.map(unguarded.orphans) : []))
        count += Number(await session.ask(query, tx));
      return count;
    };
    const work = async (tx: Executor): Promise<void> => {
      onTurn();
      const before = await orphans(tx);
      for (const placed of actions) {
        this.#current = placed;
        await session.perform(placed.action, tx);
      }
      this.#current = undefined;
      if ((await orphans(tx)) <= before) return;
      throw new Refusal(
        'It would leave rows whose foreign key points to no row. Change or delete those first. While SQLite makes a table anew, ON DELETE and ON UPDATE do not act, so such a data step needs a migration of its own.',
      );
    };
    await session.withSettings(unguarded ? [unguarded.setting] : [], () => this.#record(leg, after, work));
  }

  async #runAlone(leg: Leg, { actions }: Unit, after: Progress | undefined, onTurn: () => void): Promise<void> {
    const session = this.#session;
    const placed = actions.at(-1) as Placed;
    const before = progressAt(leg, actions[0] as Placed);
    // In a transaction, for the sake of its lock time-out.
    const clear = async (): Promise<void> => {
      for (const { action } of actions.slice(0, -1)) await session.transaction((tx) => session.perform(action, tx));
    };
    this.#current = placed;
    await clear();
    await this.#record(leg, { ...before, doubt: await doubtOf(placed, session) }, async () => onTurn());
    try {
      await session.perform(placed.action, session.connection);
    } catch (error) {
      if (isCutOff(error)) throw error;
      // The server has answered, so the statement has not taken effect.
      await this.#recordOutcome(leg, before);
      await clear().catch(() => {});
      throw error;
    }
    await this.#recordOutcome(leg, after);
  }

  #failure(leg: Leg, cause: unknown): MigrationError {
    const step = this.#current?.step;
    const what = step ? describeStep(leg.name, step.index, step.step) : `"${leg.name}"`;
    const progress = this.#entryOf(leg)?.progress;
    const [done, undone] = leg.direction === 'up' ? ['applied', 'before'] : ['undone', 'after'];
    const partly = progress?.statements ? `, and ${progress.statements} statement(s) of the next` : '';
    const state = isCutOff(cause)
      ? 'The connection was lost; the history tells how far it came. Run migrate again, which goes on from there.'
      : progress
        ? `The migration is half ${done}: ${progress.steps} of its ${leg.steps.length} steps are done${partly}. Fix the cause, or the steps that are still to run, and migrate again; it goes on from there.`
        : `Nothing of it is ${done}: the database is as it was ${undone} "${leg.name}". Fix the cause and migrate again.`;
    const { type, outside } = this.#current?.action ?? {};
    const kept =
      type === 'code' && outside ? ' But what the code of that step has written stays, and it will run again.' : '';
    const reason = String((cause as Error)?.message ?? cause).replace(/^.*[^.\n]$/, '$&.');
    return new MigrationError(
      `${what} has failed${leg.direction === 'up' ? '' : ' on the way back'}: ${reason}\n${adviceFor(cause)}${state}${kept}`,
      {
        migration: leg.name,
        step: step && step.index + 1,
        cause: cause instanceof Refusal ? undefined : cause,
      },
    );
  }

  /** Asks the guards that were edited, and notes what has been settled, which a later failure must not undo. */
  async #resume(leg: Leg, { guards, actions: [first] }: Rest): Promise<void> {
    if (leg.entry?.progress?.direction !== leg.direction || first === undefined) return;
    try {
      for (const placed of guards) {
        this.#current = placed;
        await this.#session.perform(placed.action, this.#session.connection);
      }
    } catch (error) {
      throw this.#failure(leg, error);
    }
    await this.#recordOutcome(leg, progressAt(leg, first));
  }

  async run(leg: Leg, { repair, retries, onStart, onRetry }: RunnerOptions): Promise<void> {
    const rest = await this.#restOf(leg, repair);
    await this.#resume(leg, rest);
    const units = unitsOf(leg, rest.actions, this.#session.target.w.ddl.transactional);
    // Where BEGIN is the lock, another runner may yet take this migration, and one that is busy is that runner's turn.
    if (!this.#isUnlocked) onStart();
    for (const [i, unit] of units.entries()) {
      const next = units[i + 1]?.actions[0];
      const after = next && progressAt(leg, next);
      for (let tries = 0; ; tries++) {
        let hasTurn = !this.#isUnlocked;
        const onTurn = (): void => {
          hasTurn = true;
          onStart();
        };
        this.#current = undefined;
        try {
          await (unit.inTransaction
            ? this.#runInTransaction(leg, unit, after, onTurn)
            : this.#runAlone(leg, unit, after, onTurn));
          break;
        } catch (error) {
          this.#current ??= unit.actions.find(({ action }) => action === this.#session.failedAction);
          if (error instanceof Overtaken || (isLockTimeout(error) && !hasTurn)) throw error;
          if (!isLockTimeout(error) || tries >= retries) throw this.#failure(leg, error);
          onRetry();
          await pause(Math.min(100 * 2 ** tries, 5000));
        }
      }
    }
  }
}
