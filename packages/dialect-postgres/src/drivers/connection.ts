import {
  actionSql,
  type BatchFailure,
  type BatchStep,
  type BulkTarget,
  type Command,
  type Copy,
  type Cursor,
  checkOptions,
  checkWhole,
  type Dialect,
  type DriverConnection,
  type Eventually,
  Lru,
  type RawResult,
  type TransactionAction,
  TransactionError,
  UnsupportedError,
} from '@pkg/core/dialect';
import { postgres } from '../dialect.js';
import { targetQuery, toBulkTarget } from './bulk.js';
import { ColumnTypes, type Field } from './column-types.js';
import type { ServerError } from './errors.js';
import { calls, copiesOut, fitsCursor } from './raw-sql.js';

/** Options of `postgresDriver`. */
export interface PostgresDriverOptions {
  /** With `false`, no statement stays prepared on the server, as PgBouncer in transaction mode needs. */
  readonly prepare?: boolean | undefined;
  /** How many prepared statements each connection keeps; 200 by default. */
  readonly statementCacheSize?: number | undefined;
}

/** How many statements a connection keeps prepared. */
export function cacheSizeOf(options: PostgresDriverOptions = {}): number {
  checkOptions(options, ['prepare', 'statementCacheSize'], 'postgresDriver()');
  return options.prepare === false ? 0 : checkWhole(options.statementCacheSize ?? 200, 0, 'statementCacheSize');
}

/** One round trip of PostgreSQL's extended protocol. */
export interface Request {
  /** The prepared statements to close first. */
  readonly close: readonly string[];
  /** The prepared statement; `''` for one that is not kept. */
  readonly name: string;
  readonly text: string;
  /** Whether the server has it already. */
  readonly isPrepared: boolean;
  readonly args: readonly unknown[];
  readonly describe: boolean;
  /** Set for a text of our own with nothing else to send. It may go as one simple query, which is quicker. */
  readonly isSimple?: boolean;
  /** Set for a COPY, whose only argument is its packed rows. */
  readonly isCopy?: boolean;
  /** The command's, where the rows go to its reader. Then a cell may be anything that its decoder takes. */
  readonly resultTypes?: Command['resultTypes'];
}

/** What came back, up to the server's "ready". */
export interface Reply {
  rows: unknown[][];
  fields: readonly Field[] | undefined;
  /** The command tag, such as `UPDATE 3`. */
  tag: string;
  error: Error | undefined;
  /** `I` for idle, `T` in a transaction, `E` in a failed one; empty if the request was never sent. */
  status: string;
}

const STATES = { I: 'none', T: 'open', E: 'failed' } as const;
const NONE: readonly never[] = [];
const CURSOR = 'pkg_cursor';
const CURSOR_ROWS = 1000;
const HANG_UP_MS = 1000;

/** The text forms that the decoders read. Generated SQL does not depend on the time zone, but raw SQL may. */
const SESSION_SETUP =
  "set_config('TimeZone', 'UTC', false), set_config('DateStyle', 'ISO', false), set_config('bytea_output', 'hex', false), set_config('extra_float_digits', '1', false)";

/** The server has lost a prepared statement, or DDL has changed its result or the types of its parameters. */
function isStale({ code, routine }: ServerError): boolean {
  return (
    code === '26000' ||
    code === '42804' ||
    code === '42883' ||
    (code === '0A000' && routine === 'RevalidateCachedQuery')
  );
}

/** What pg and PGlite share: prepared statements, transactions and cursors, on top of the protocol. */
export abstract class PostgresConnection implements DriverConnection {
  dialect: Dialect = postgres();
  alive = true;
  transactionState: DriverConnection['transactionState'] = 'none';
  warnings: readonly string[] = NONE;
  /** Set where `exchange` can send the rows of a COPY. */
  protected packRows: Copy['pack'] | undefined = undefined;
  /** The SQL for a target's `isPlain`, which only a connection that merges sets needs. */
  protected plainTest?: string;
  readonly #prepares: boolean;
  readonly #isOwned: boolean;
  readonly #statements: Lru<string, string>;
  /** Behind a pooler, a name that another client also used would run that one's statement. */
  readonly #prefix = `s${Math.random().toString(36).slice(2)}_`;
  readonly #columnTypes = new ColumnTypes();
  #count = 0;
  #unwanted: string[] = [];
  #lostStatements = 0;

  constructor(cacheSize: number, isOwned: boolean) {
    this.#prepares = cacheSize > 0;
    this.#isOwned = isOwned;
    this.#statements = new Lru(cacheSize, (name) => this.#unwanted.push(name));
  }

  protected abstract exchange(request: Request): Promise<Reply>;
  abstract close(): Promise<void> | void;
  abstract destroy(): void;

  /** Learns the server's version. A session that is borrowed keeps its owner's settings. */
  async start(): Promise<this> {
    const { rows } = await this.#once(
      `SELECT current_setting('server_version'), ${this.#isOwned ? SESSION_SETUP : "current_setting('extra_float_digits')"}`,
    );
    const [version, digits] = rows[0] as string[];
    this.dialect = postgres({ version });
    if (Number(digits) < 1) this.warnings = ["Floats lose digits in the pool's sessions. Set extra_float_digits to 1."];
    return this;
  }

  async run(command: Command, args: unknown[]): Promise<RawResult> {
    const request = this.#request(command, args, undefined);
    const wasOutside = this.transactionState === 'none';
    const reply = await this.exchange(request);
    this.#noteStatus(reply);
    const { error } = reply;
    if (error === undefined) {
      this.#keep(request);
      if (command.intent === 'raw') await this.#afterRaw(reply.tag);
      return this.#toResult(reply, command);
    }
    if (!this.#mayRetry(request, error, wasOutside)) throw error;
    return await this.run(command, args);
  }

  async openCursor(command: Command, args: unknown[]): Promise<Cursor> {
    const { sql } = command;
    if (command.intent === 'raw' && !fitsCursor(sql)) {
      const results = [await this.run(command, args)];
      return { read: () => results.pop() ?? { rows: [], rowCount: 0 }, close: () => {} };
    }
    const ownsTransaction = this.transactionState === 'none';
    const close = async (): Promise<void> => {
      if (!this.alive) return;
      if (ownsTransaction) await this.#once('COMMIT');
      else if (this.transactionState === 'open') await this.#once(`CLOSE ${CURSOR}`);
    };
    if (ownsTransaction) await this.#once('BEGIN');
    await this.#once(`DECLARE ${CURSOR} NO SCROLL CURSOR FOR ${sql}`, args).catch(async (error) => {
      await close();
      throw error;
    });
    let isDone = false;
    const read = async (): Promise<RawResult> => {
      if (isDone) return { rows: [], rowCount: 0 };
      const reply = await this.#once(`FETCH ${CURSOR_ROWS} FROM ${CURSOR}`, NONE, command.resultTypes);
      isDone = reply.rows.length < CURSOR_ROWS;
      return this.#toResult(reply, command);
    };
    return { read, close };
  }

  async control(action: TransactionAction): Promise<void> {
    let sql = actionSql(action);
    if (action.type === 'begin') {
      const { isolation, readOnly } = action.options;
      if (isolation !== undefined)
        sql += ` ISOLATION LEVEL ${isolation === 'snapshot' ? 'REPEATABLE READ' : isolation.toUpperCase()}`;
      if (readOnly !== undefined) sql += readOnly ? ' READ ONLY' : ' READ WRITE';
    }
    const { tag } = await this.#once(sql);
    if (action.type === 'commit' && tag !== 'COMMIT')
      throw new TransactionError('The server has rolled the transaction back, because a statement in it failed.');
  }

  async bulkTarget(table: string, schema: string | undefined): Promise<BulkTarget> {
    const { rows } = await this.run(targetQuery(this.plainTest ?? 'false'), [table, schema ?? null]);
    return toBulkTarget(rows[0], this.packRows);
  }

  async ping(): Promise<void> {
    await this.#once('SELECT 1');
  }

  async resetSession(): Promise<void> {
    if (this.transactionState !== 'none') await this.#once('ROLLBACK');
    await this.#afterRaw((await this.#once('DISCARD ALL')).tag);
  }

  /** `runBatch`, given a way to send requests with one Sync. That has a reply for each up to the one that fails. */
  protected async runTogether(
    steps: readonly BatchStep[],
    exchangeAll: (requests: readonly Request[]) => Promise<Reply[]>,
  ): Promise<RawResult[] | BatchFailure> {
    const fresh = new Map<string, string>();
    const requests = steps.map(({ command, args }, i) => {
      const request = this.#request(command, args, fresh.get(command.sql));
      if (request.name !== '') fresh.set(command.sql, request.name);
      // The statement with no name lasts until the next one.
      return request.name === '' && steps[i - 1]?.command === command ? { ...request, isPrepared: true } : request;
    });
    const wasOutside = this.transactionState === 'none';
    const replies = await exchangeAll(requests);
    const last = replies.at(-1) as Reply;
    this.#noteStatus(last);
    const { error } = last;
    if (error === undefined) {
      for (const request of requests) this.#keep(request);
      const results: RawResult[] = [];
      for (const [i, { command }] of steps.entries()) {
        const result = this.#toResult(replies[i] as Reply, command);
        results.push(result instanceof Promise ? await result : result);
      }
      return results;
    }
    const at = replies.length - 1;
    for (const { name, isPrepared } of requests) if (!isPrepared && name !== '') this.#unwanted.push(name);
    const failed = requests[at];
    const wasKept = failed !== undefined && this.#statements.get(failed.text) === failed.name;
    if (wasKept && this.#mayRetry(failed, error, wasOutside)) return await this.runTogether(steps, exchangeAll);
    return { error, at: failed && at };
  }

  /** Waits for the server to hang up after the goodbye, which one that has gone silent never does. */
  protected waitForEnd(ended: Promise<void>): Promise<void> {
    this.alive = false;
    const timer = setTimeout(() => this.destroy(), HANG_UP_MS);
    return ended.finally(() => clearTimeout(timer));
  }

  /** Has the server forget this connection's statements, for a session that outlives it. */
  protected async closeStatements(): Promise<void> {
    this.#unwanted.push(...this.#statements.clear());
    if (this.#unwanted.length > 0) await this.#once('');
  }

  #request(command: Command, args: readonly unknown[], prepared: string | undefined): Request {
    const { sql } = command;
    const known = prepared ?? this.#statements.get(sql);
    if (known === undefined && command.intent === 'raw' && copiesOut(sql))
      throw new UnsupportedError('COPY TO STDOUT', 'This adapter', 'Use stream() on a select, or pg-copy-streams.');
    // One that is kept is run again if it seems stale, but a procedure may have committed some of its work by then.
    const isKept = (): boolean => command.reusable && (command.intent !== 'raw' || (args.length > 0 && !calls(sql)));
    return {
      close: this.#takeUnwanted(),
      name: known ?? (this.#prepares && isKept() ? this.#prefix + ++this.#count : ''),
      text: sql,
      isPrepared: known !== undefined,
      args,
      describe: command.wantsColumns,
      isCopy: command.notes.copy === true,
      resultTypes: command.resultTypes,
    };
  }

  /** Remembers what a request has prepared, unless one ahead of it in a pipeline has prepared the same. */
  #keep({ name, text, isPrepared }: Request): void {
    if (isPrepared || name === '') return;
    if (this.#statements.get(text) === undefined) this.#statements.set(text, name);
    else this.#unwanted.push(name);
  }

  /** Drops what a failure has made useless. After a stale statement outside a transaction, nothing has been kept. */
  #mayRetry({ name, text, isPrepared }: Request, error: ServerError, wasOutside: boolean): boolean {
    if (!isPrepared && name !== '') this.#unwanted.push(name);
    if (!isPrepared || !isStale(error)) return false;
    // One ahead of it in a pipeline has met the same.
    if (this.#statements.get(text) !== name) return wasOutside;
    this.#statements.delete(text);
    this.#unwanted.push(name);
    // Each of the others that is stale too would end a transaction of its own.
    if (!wasOutside) this.#unwanted.push(...this.#statements.clear());
    return wasOutside && !this.#keepsLosingStatements(error);
  }

  async #once(text: string, args: readonly unknown[] = NONE, resultTypes?: Command['resultTypes']): Promise<Reply> {
    const close = this.#takeUnwanted();
    const reply = await this.exchange({
      close,
      name: '',
      text,
      isPrepared: false,
      args,
      describe: true,
      isSimple: args === NONE && close === NONE,
      resultTypes,
    });
    this.#noteStatus(reply);
    if (reply.error !== undefined) throw reply.error;
    return reply;
  }

  #toResult(reply: Reply, command: Command): Eventually<RawResult> {
    const { rows, fields, tag } = reply;
    const rowCount = rows.length || Number(tag.slice(tag.lastIndexOf(' ') + 1)) || 0;
    if (!command.wantsColumns || fields === undefined) return { rows, rowCount, columns: undefined };
    const missing = rows.length === 0 ? NONE : this.#columnTypes.missing(fields, command.resultTypes);
    if (missing.length === 0)
      return { rows, rowCount, columns: this.#columnTypes.describe(fields, rows, command.resultTypes) };
    return this.#columnTypes
      .learn(missing, (sql, args) => this.#askCatalog(sql, args))
      .then(() => this.#toResult(reply, command));
  }

  async #askCatalog(sql: string, args: readonly unknown[]): Promise<unknown[][]> {
    try {
      return (await this.#once(sql, args)).rows;
    } catch (error) {
      // A cancel that came too late for a write must not make it look undone.
      if ((error as ServerError).code !== '57014' || this.transactionState !== 'none') throw error;
      return (await this.#once(sql, args)).rows;
    }
  }

  /** Once may be a DEALLOCATE that we did not see. More means a pooler, and the user should hear of it. */
  #keepsLosingStatements({ code }: ServerError): boolean {
    if (code !== '26000') return false;
    this.#unwanted.push(...this.#statements.clear());
    return ++this.#lostStatements > 1;
  }

  #noteStatus({ status }: Reply): void {
    if (status !== '') this.transactionState = STATES[status as keyof typeof STATES];
  }

  #takeUnwanted(): readonly string[] {
    return this.#unwanted.length === 0 ? NONE : this.#unwanted.splice(0);
  }

  async #afterRaw(tag: string): Promise<void> {
    if (tag === 'DISCARD ALL' || tag === 'DEALLOCATE ALL') this.#statements.clear();
    if (tag === 'DISCARD ALL' && this.#isOwned) await this.#once(`SELECT ${SESSION_SETUP}`);
    // Statements prepared before this connection's own DDL would fail, and inside a transaction for good.
    if (/^(ALTER|DROP) /.test(tag)) this.#unwanted.push(...this.#statements.clear());
  }
}
