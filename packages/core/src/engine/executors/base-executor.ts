import type { Dialect } from '../../contracts/dialect.js';
import type { Eventually } from '../../contracts/driver.js';
import {
  type Executor,
  type ExplainOptions,
  type LoadOptions,
  type RunOptions,
  type SchemaTranslate,
  type Scope,
  type TransactionOptions,
  withScopes,
} from '../../contracts/executor.js';
import { ArgumentError } from '../../errors.js';
import { batchJob } from '../bulk/batch.js';
import { type Loadable, loadJob } from '../bulk/load.js';
import type { Link, Server } from '../pool/link.js';
import { type Call, detach, type Job, toCall } from '../run/call.js';
import { deadlineOf } from '../run/deadline.js';
import { explainJob } from '../run/explain.js';
import type { Run } from '../run/planner.js';
import {
  allRows,
  allScalars,
  allTuples,
  firstRow,
  firstScalar,
  onlyRow,
  rowOrNone,
  wholeResult,
} from '../run/results.js';
import { type StreamHost, streamRows } from '../run/stream.js';

/** Makes the caller's result. */
export type Read = (run: Run | undefined, call: Call) => unknown;

const jobOutcome: Read = (_, call) => call.outcome;

/** The calls that all executors share. Their types are those of `Executor`, which is all that users see. */
export abstract class BaseExecutor implements Executor, StreamHost {
  readonly schemaTranslate: SchemaTranslate | undefined;
  abstract readonly inTransaction: boolean;
  protected readOnly: boolean;
  /** The server whose dialect it shows. */
  protected readonly server: Server;

  constructor(server: Server, schemas: SchemaTranslate | undefined, readOnly: boolean) {
    this.server = server;
    this.schemaTranslate = schemas;
    this.readOnly = readOnly;
  }

  get dialect(): Dialect {
    return this.server.planner.cache.dialect;
  }

  get interactive(): boolean {
    return this.server.driver.interactive !== false;
  }

  warn(message: string): void {
    this.server.events.warn(message);
  }

  abstract ready(): Promise<void>;
  abstract transaction<T>(body: (tx: Executor) => T | PromiseLike<T>, options?: TransactionOptions): Promise<T>;
  abstract takeForStream(call: Call, interrupt: (reason: Error) => void): Promise<Link>;
  abstract giveBack(link: Link, call: Call): Promise<void> | void;
  protected abstract perform(call: Call): Eventually<Run | undefined>;

  execute(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.call(statement, params, options, wholeResult);
  }

  all(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.call(statement, params, options, allRows);
  }

  tuples(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.call(statement, params, options, allTuples);
  }

  scalars(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.call(statement, params, options, allScalars);
  }

  first(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.call(statement, params, options, firstRow);
  }

  scalar(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.call(statement, params, options, firstScalar);
  }

  one(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.call(statement, params, options, onlyRow);
  }

  oneOrNone(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.call(statement, params, options, rowOrNone);
  }

  stream(statement: unknown, params?: unknown, options?: RunOptions): AsyncIterableIterator<never> {
    if (Array.isArray(params)) throw new ArgumentError('stream() takes one set of parameters.');
    const call = toCall(statement, params, options, this.schemaTranslate, this.readOnly);
    detach(call);
    return streamRows(call, options, this) as AsyncIterableIterator<never>;
  }

  batch(statements: unknown, options?: RunOptions): Promise<never> {
    if (Array.isArray(statements) && statements.length === 0) return Promise.resolve([] as never);
    return this.call(statements, undefined, options, jobOutcome, () => batchJob(statements));
  }

  load(table: unknown, rows: Iterable<unknown> | AsyncIterable<unknown>, options: LoadOptions = {}): Promise<never> {
    return this.call(table, undefined, options, jobOutcome, () => loadJob(table as Loadable, rows, options));
  }

  explain(statement: unknown, params?: unknown, options?: ExplainOptions): Promise<string> {
    return this.call(statement, params, options, jobOutcome, () => explainJob(statement, params, options));
  }

  scoped(...scopes: Scope[]): Executor {
    return withScopes(this, scopes);
  }

  /** `makeJob` checks the caller's arguments, so that a mistake rejects like any other failure. */
  protected async call(
    statement: unknown,
    params: unknown,
    options: RunOptions | undefined,
    read: Read,
    makeJob?: () => Job,
  ): Promise<never> {
    const job = makeJob?.();
    const call = toCall(job ? job.statement : statement, params, options, this.schemaTranslate, this.readOnly, job);
    call.deadline = deadlineOf(options);
    try {
      const run = this.perform(call);
      return read(run instanceof Promise ? await run : run, call) as never;
    } finally {
      call.deadline?.dispose();
    }
  }
}
