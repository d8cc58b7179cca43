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
import { ArgumentError, checkOptions } from '../../errors.js';
import { batchJob } from '../bulk/batch.js';
import { type Loadable, loadJob } from '../bulk/load.js';
import type { Link, Server } from '../pool/link.js';
import { type Call, detach, type Job, RUN_OPTIONS, toCall } from '../run/call.js';
import { Deadline } from '../run/deadline.js';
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
  abstract releaseAfterStream(link: Link, call: Call): Promise<void> | void;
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
    return this.work(() => [batchJob(statements), options]);
  }

  load(table: unknown, rows: Iterable<unknown> | AsyncIterable<unknown>, options: LoadOptions = {}): Promise<never> {
    return this.work(() => {
      checkOptions(options, [...RUN_OPTIONS, 'onProgress'], 'load()');
      const { onProgress, ...others } = options;
      return [loadJob(table as Loadable, rows, options), others];
    });
  }

  explain(statement: unknown, params?: unknown, options?: ExplainOptions): Promise<string> {
    return this.call(statement, params, options, (run) => run?.result.rows[0]?.[0], true);
  }

  scoped(...scopes: Scope[]): Executor {
    return withScopes(this, scopes);
  }

  protected async call(
    statement: unknown,
    params: unknown,
    options: RunOptions | undefined,
    read: (run: Run | undefined) => unknown,
    explains?: boolean,
  ): Promise<never> {
    const call = toCall(statement, params, options, this.schemaTranslate, this.readOnly, explains);
    if (options !== undefined && (options.signal !== undefined || options.timeoutMs !== undefined))
      call.deadline = new Deadline(options);
    try {
      const run = this.perform(call);
      return read(run instanceof Promise ? await run : run) as never;
    } finally {
      call.deadline?.dispose();
    }
  }

  /** Does a job on one link. `ask` checks the caller's arguments, so that a mistake rejects like any other failure. */
  protected async work(ask: () => [Job<unknown> | undefined, RunOptions | undefined]): Promise<never> {
    const [job, options] = ask();
    let outcome: unknown = [];
    if (job === undefined) return outcome as never;
    const call = toCall(job.statement, undefined, options, this.schemaTranslate, this.readOnly);
    call.deadline = options && new Deadline(options);
    call.job = async (link) => {
      link.excludes = job.excludes;
      try {
        outcome = await job.run(link, call);
      } finally {
        link.excludes = undefined;
      }
    };
    try {
      await this.perform(call);
      return outcome as never;
    } finally {
      call.deadline?.dispose();
    }
  }
}
