import {
  actionSql,
  type BatchFailure,
  type BulkTarget,
  type Driver,
  type DriverConnection,
  type Eventually,
  type RawResult,
  type TransactionAction,
} from '../../contracts/driver.js';
import { UnsupportedError } from '../../errors.js';
import { translateSchema } from '../../plan/expand.js';
import type { InsertNode } from '../../tree/nodes.js';
import type { Events, QueryEvent } from '../events.js';
import { type Deadline, startTimer, type Timer } from '../run/deadline.js';
import { type Bindable, type Planner, type Run, shownSql } from '../run/planner.js';
import { isRetryable, toFailure } from './failure.js';

/** How long a server gets to obey a cancel before its connection is dropped. */
const CANCEL_GRACE_MS = 3000;
const CANCEL_REPEAT_MS = 250;

/** What the connections to one server share. */
export interface Server {
  readonly driver: Driver;
  readonly planner: Planner;
  readonly events: Events;
}

/** The pool that a link goes back to. */
interface Home {
  release(link: Link): Promise<void> | undefined;
}

let lastId = 0;

/** Runs as one, for an error that may belong to any of them. */
function together(runs: readonly Run[]): Run {
  const first = runs[0] as Run;
  const sql = [...new Set(runs.map(shownSql))].join(';\n');
  const values = runs.map((run) => [run.values, run.params]);
  return {
    ...first,
    command: { ...first.command, sql, holdsValues: false },
    args: runs.map((run) => run.args),
    values,
  };
}

/** A driver's connection as the engine uses it: with our errors, events and cancellation. */
export class Link {
  readonly connectionId = ++lastId;
  readonly connection: DriverConnection;
  readonly server: Server;
  readonly createdAt = Date.now();
  /** How many sweeps of the pool have found it idle since its last use. */
  sweepsIdle = 0;
  checkedOut = false;
  /** What it was taken for and its last statement, to tell those who wait in vain. */
  purpose = 'a statement';
  lastSql = '';
  /** The last error that left a transaction failed or ended. */
  abortedBy: Error | undefined = undefined;
  /** Set while a call waits for the user's code, which must not wait for this link in turn. It says so. */
  excludes: string | undefined = undefined;
  readonly #pool: Home;
  #inDoubt = false;
  #savepoints = 0;

  constructor(connection: DriverConnection, server: Server, pool: Home) {
    this.#pool = pool;
    this.connection = connection;
    this.server = server;
  }

  get usable(): boolean {
    return !this.#inDoubt && this.connection.alive;
  }

  /** Whether it can keep a transaction open. */
  get interactive(): boolean {
    return this.server.driver.interactive !== false;
  }

  /** Gives it back to its pool; a promise if that has to reset it first. */
  release(): Promise<void> | undefined {
    return this.#pool.release(this);
  }

  /** Makes sure that nobody uses it again. */
  invalidate(): void {
    this.#inDoubt = true;
  }

  savepointName(): string {
    this.#savepoints = (this.#savepoints % 1e9) + 1;
    return `sp_${this.#savepoints}`;
  }

  /** Runs a statement and fills in its result. */
  send(run: Run, deadline: Deadline | undefined): Eventually<Run> {
    deadline?.check(shownSql(run));
    const started = this.start(run);
    let result: Eventually<RawResult>;
    try {
      result = this.connection.run(run.command, run.args);
    } catch (error) {
      throw this.failed(error, run, started);
    }
    if (result instanceof Promise) return this.#receive(result, run, deadline, started);
    run.result = result;
    this.report(run, started, result.rowCount);
    return run;
  }

  /** Runs statements in one round trip, and fills in their results. */
  async sendBatch(runs: readonly Run[], deadline: Deadline | undefined): Promise<void> {
    const first = runs[0] as Run;
    deadline?.check(shownSql(first));
    const started = this.start(first);
    let outcome: RawResult[] | BatchFailure;
    try {
      outcome = (await this.within(this.connection.runBatch?.(runs), deadline)) as typeof outcome;
    } catch (error) {
      outcome = { error };
    }
    if (!Array.isArray(outcome))
      throw this.failed(outcome.error, runs[outcome.at ?? -1] ?? together(runs), started, deadline);
    runs.forEach((run, i) => {
      run.result = outcome[i] as RawResult;
      this.report(run, started, run.result.rowCount);
    });
  }

  /** What the server says of the table that a call writes to, if the driver can ask. */
  async bulkTarget({
    statement,
    schemas,
    deadline,
  }: Bindable & { deadline: Deadline | undefined }): Promise<BulkTarget | undefined> {
    const { connection } = this;
    const { name, schema } = (statement.node as InsertNode).table;
    // In a transaction that has failed, the error is to be that of the write.
    if (connection.transactionState === 'failed') return undefined;
    deadline?.check();
    const pending = connection.bulkTarget?.(name, translateSchema(schema, schemas));
    try {
      return await this.within(pending, deadline);
    } catch (error) {
      deadline?.check();
      throw toFailure(error, this.server.driver, connection.alive);
    }
  }

  /** Notes a statement, and gives the time if anyone wants to know it. */
  start({ command }: Run): number {
    this.lastSql = command.holdsValues ? '' : command.sql;
    return this.server.events.listeners.query.length === 0 ? -1 : performance.now();
  }

  /** Waits for a call of the driver, and has the server stop it if the deadline passes. */
  within<T>(pending: Eventually<T>, deadline: Deadline | undefined): Eventually<T> {
    return deadline !== undefined && pending instanceof Promise ? this.#cancellable(pending, deadline) : pending;
  }

  async #cancellable<T>(pending: Promise<T>, deadline: Deadline): Promise<T> {
    const { connection } = this;
    let cancelling: Promise<void> | undefined;
    let timer: Timer;
    let repeater: Timer;
    let isRunning = true;
    const cancel = (): void => {
      cancelling = new Promise((resolve) => {
        giveUp = () => {
          this.invalidate();
          connection.destroy();
          resolve();
        };
        connection.cancel?.().then(() => {
          // A cancel that overtakes its statement does nothing, so it is sent again.
          if (isRunning) repeater = startTimer(CANCEL_REPEAT_MS, cancel);
          resolve();
        }, giveUp);
      });
    };
    let giveUp = (): void => {};
    deadline.onPass = () => {
      if (connection.cancel === undefined) return;
      timer = startTimer(CANCEL_GRACE_MS, () => giveUp());
      cancel();
    };
    try {
      return await pending;
    } finally {
      deadline.onPass = undefined;
      isRunning = false;
      clearTimeout(repeater);
      // A cancel that is still on its way would hit the connection's next statement.
      await cancelling;
      clearTimeout(timer);
    }
  }

  /** Takes a step of a transaction. After a failure other than of a commit, nobody knows the connection's state. */
  async control(action: TransactionAction): Promise<void> {
    if (!this.interactive)
      throw new UnsupportedError('transactions', 'This adapter', 'Use batch([…]), which is all or nothing.');
    const sql = actionSql(action);
    const started = this.server.events.listeners.query.length === 0 ? -1 : performance.now();
    if (action.type === 'begin') this.abortedBy = undefined;
    try {
      await this.connection.control(action);
    } catch (error) {
      const failure = toFailure(error, this.server.driver, this.connection.alive, sql);
      if (action.type === 'commit' && !this.connection.alive)
        failure.message += '\nThe server may or may not have committed.';
      const isTurnedAway = action.type === 'begin' && isRetryable(failure);
      if (action.type !== 'commit' && failure !== error && !isTurnedAway) this.invalidate();
      this.report(sql, started, undefined, failure);
      throw failure;
    }
    this.report(sql, started);
  }

  /** Our error for a statement that failed. */
  failed(error: unknown, run: Run, started: number, deadline?: Deadline): Error {
    const { connection } = this;
    let failure = toFailure(error, this.server.driver, connection.alive, shownSql(run), [
      run.args,
      run.values,
      run.params,
    ]);
    if (deadline?.passed && 'kind' in failure && /^(cancelled|connection|other)$/.test(failure.kind as string))
      failure = deadline.error(shownSql(run));
    if (connection.transactionState === 'open') this.abortedBy = undefined;
    else this.abortedBy ??= failure;
    this.report(run, started, undefined, failure);
    return failure;
  }

  report(run: Run | string, started: number, rowCount?: number, error?: Error): void {
    if (started < 0) return;
    const isControl = typeof run === 'string';
    const durationMs = performance.now() - started;
    const { connectionId } = this;
    const event = {
      sql: isControl ? run : shownSql(run),
      startedAt: performance.timeOrigin + started,
      durationMs,
      cached: isControl ? undefined : run.cached,
      rowCount,
      error,
      connectionId,
    };
    this.server.events.emit(
      'query',
      Object.defineProperty(event, 'args', { value: isControl ? [] : run.args }) as QueryEvent,
    );
  }

  async #receive(pending: Promise<RawResult>, run: Run, deadline: Deadline | undefined, started: number): Promise<Run> {
    try {
      run.result = await this.within(pending, deadline);
      // A stopped query may return as if it had finished. A write that finished has happened, and must say so.
      if (deadline?.passed && (run.plan.intent === 'query' || /^\s*(?:select|do)\b/i.test(run.command.sql)))
        throw deadline.error(shownSql(run));
    } catch (error) {
      throw this.failed(error, run, started, deadline);
    }
    this.report(run, started, run.result.rowCount);
    return run;
  }
}
