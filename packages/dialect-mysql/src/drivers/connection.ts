import type { Socket } from 'node:net';
import {
  ArgumentError,
  actionSql,
  type Command,
  type Cursor,
  type Dialect,
  type DriverConnection,
  Lru,
  type RawColumn,
  type RawResult,
  type TransactionAction,
} from '@pkg/core/dialect';
import type { Connection, FieldPacket, QueryOptions } from 'mysql2';
import { dialectFor, mysql } from '../dialect.js';
import { isFatal, type ServerError } from '../errors.js';
import { SKIPPED, UPDATES, type UpsertNotes } from '../upsert.js';
import { type Answer, headerOf, toColumns, toResult } from './results.js';

/** What a connection of mysql2 has beyond its declared type. */
export type Client = Connection & { readonly stream: Socket; reset(callback: (error: Error | null) => void): void };

/** What a connection needs of its driver. */
export interface Surroundings {
  readonly cacheSize: number;
  /** Whether the session is ours to set up. */
  readonly isOwned: boolean;
  /** Stops the statement of a thread, from another connection. */
  kill(threadId: number): Promise<void>;
}

const [IN_TRANSACTION, NO_BACKSLASH_ESCAPES] = [0x1, 0x200];
const FOUND_ROWS = 0x2;
const CURSOR_ROWS = 1000;

/** How values are read. A borrowed connection keeps its owner's settings, so there each statement has to say it. */
const READING = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  supportBigNumbers: true,
  bigNumberStrings: false,
  decimalNumbers: false,
  dateStrings: true,
  jsonStrings: true,
  typeCast: true,
};

const toBuffer = (value: unknown): unknown =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;

export class MysqlConnection implements DriverConnection {
  alive = true;
  transactionState: 'none' | 'open' = 'none';
  /** Gives a borrowed connection back to its pool. */
  giveBack: (() => void) | undefined = undefined;
  readonly #client: Client;
  readonly #around: Surroundings;
  readonly #reading: object;
  readonly #statements: Lru<string, QueryOptions>;
  #dialectFor: (noBackslashEscapes: boolean) => Dialect = () => mysql();
  #known: { readonly dialect: Dialect; readonly noBackslashEscapes: boolean } | undefined = undefined;
  #status = 0;
  /** Fails the running call. The driver does not when it is destroyed, nor a stream when the server goes. */
  #abort: ((error: Error) => void) | undefined = undefined;

  constructor(client: Client, around: Surroundings) {
    this.#client = client;
    this.#around = around;
    // Set afterwards, since the options in a URL would win over those beside it.
    if (around.isOwned) Object.assign(client.config, READING);
    this.#reading =
      typeof client.config.typeCast === 'function'
        ? { ...READING, typeCast: (_field: unknown, next: () => unknown) => next() }
        : READING;
    this.#statements = new Lru(around.cacheSize, (options) => this.#unprepare(options));
    // Without a listener, a connection that the server ends would end the process.
    client
      .on('error', (error) => this.#lose(error))
      .on('end', () => this.#lose(new Error('Connection lost: The server closed the connection.')));
  }

  get dialect(): Dialect {
    const noBackslashEscapes = (this.#status & NO_BACKSLASH_ESCAPES) !== 0;
    if (this.#known?.noBackslashEscapes !== noBackslashEscapes)
      this.#known = { dialect: this.#dialectFor(noBackslashEscapes), noBackslashEscapes };
    return this.#known.dialect;
  }

  /** Learns about the server, and lifts the limits at which it would cut a result short with only a warning. */
  async start(): Promise<this> {
    const { result } = await this.#query(
      'SELECT version(), @@collation_database, @@sql_mode, @@character_set_client, @@character_set_results',
    );
    const [version, collation, modes, ...charsets] = (result as string[][])[0] as [string, string, string, ...string[]];
    this.#checkSettings(charsets);
    const flavor = /mariadb/i.test(version) ? 'mariadb' : 'mysql';
    const isUnicode = /^utf8mb4_\w+$/.test(collation);
    this.#dialectFor = (noBackslashEscapes) => dialectFor({ flavor, version, noBackslashEscapes }, isUnicode);
    this.#known = undefined;
    const settings = ['group_concat_max_len = 1073741824'];
    if (flavor === 'mariadb' || !version.startsWith('5.'))
      settings.push(`${flavor === 'mariadb' ? 'max_recursive_iterations' : 'cte_max_recursion_depth'} = 4294967295`);
    if (this.#around.isOwned) {
      const strict = [modes, 'STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO'].filter(Boolean).join();
      settings.push("time_zone = '+00:00'", 'autocommit = 1', `sql_mode = '${strict}'`);
      // Otherwise text that we cast could not be compared with a column.
      await this.#query(`SET NAMES utf8mb4${isUnicode ? ` COLLATE ${collation}` : ''}`);
    }
    await this.#query(`SET SESSION ${settings.join(', ')}`);
    return this;
  }

  async run(command: Command, args: unknown[]): Promise<RawResult> {
    const countsSkipped = (command.notes as UpsertNotes).upsert?.countsSkipped === true;
    if (countsSkipped) await this.#query(`SET ${SKIPPED} = 0, ${UPDATES} = 0`);
    let answer: Answer;
    try {
      answer = await this.#call((done) => this.#send(command, args, done));
    } catch (error) {
      // An error does not say whether it has ended the transaction.
      if (this.alive && this.transactionState === 'open') await this.#query('DO 0').catch(() => this.destroy());
      throw error;
    } finally {
      this.#afterSending(command, args);
    }
    const skipped =
      countsSkipped && !Array.isArray(answer.result)
        ? Number(((await this.#query(`SELECT ${SKIPPED}`)).result as unknown[][])[0]?.[0])
        : 0;
    return toResult(answer, command, skipped);
  }

  openCursor(command: Command, args: unknown[]): Cursor {
    const client = this.#client;
    let rows: unknown[][] = [];
    let columns: RawColumn[] | undefined;
    let failure: Error | undefined;
    let [hasEnded, isClosing] = [false, false];
    let wake = (): void => {};
    const changed = (): Promise<void> =>
      new Promise((resolve) => {
        wake = resolve;
        client.resume();
        if (hasEnded) resolve();
      });
    const end = (error?: Error): void => {
      failure ??= error;
      hasEnded = true;
      wake();
    };
    this.#abort = end;
    this.#send(command, args, undefined)
      .on('fields', (fields?: FieldPacket[]) => {
        if (command.wantsColumns && fields) columns ??= toColumns(fields);
      })
      .on('result', (row) => {
        if (isClosing || !Array.isArray(row) || rows.push(row) < CURSOR_ROWS) return;
        client.pause();
        wake();
      })
      .on('error', (error) => end(this.#noted(error)))
      .on('end', () => end());

    const read = async (): Promise<RawResult> => {
      if (rows.length < CURSOR_ROWS && !hasEnded) await changed();
      if (failure !== undefined) throw failure;
      const batch = rows;
      rows = [];
      return { rows: batch, rowCount: batch.length, columns };
    };
    const close = async (): Promise<void> => {
      isClosing = true;
      if (!hasEnded) {
        // The server sends every row whether it is wanted or not, so a query that goes on is stopped.
        let killed: Promise<void> | undefined;
        const timer = setTimeout(() => {
          killed = this.cancel().catch(() => this.destroy());
        }, 50);
        await changed();
        clearTimeout(timer);
        await killed;
      }
      this.#abort = undefined;
      if (!this.alive) return;
      client.resume();
      this.#afterSending(command, args);
      if (command.intent === 'raw' || failure !== undefined) await this.#query('DO 0');
    };
    return { read, close };
  }

  async control(action: TransactionAction): Promise<void> {
    if (action.type !== 'begin') {
      await this.#query(actionSql(action));
      return;
    }
    const { isolation, readOnly } = action.options;
    // Without SESSION this holds for the next transaction only.
    if (isolation !== undefined)
      await this.#query(
        `SET TRANSACTION ISOLATION LEVEL ${isolation === 'snapshot' ? 'REPEATABLE READ' : isolation.toUpperCase()}`,
      );
    await this.#query(`START TRANSACTION${readOnly === undefined ? '' : readOnly ? ' READ ONLY' : ' READ WRITE'}`);
  }

  async ping(): Promise<void> {
    await this.#query('DO 0');
  }

  cancel(): Promise<void> {
    return this.#around.kill(this.#client.threadId);
  }

  async resetSession(): Promise<void> {
    await this.#call((done) => this.#client.reset((error) => done(error, { serverStatus: 0 })));
    this.#statements.clear();
    await this.start();
  }

  setIdle(idle: boolean): void {
    if (this.giveBack !== undefined) return;
    if (idle) this.#client.stream.unref();
    else this.#client.stream.ref();
  }

  async close(): Promise<void> {
    if (this.giveBack !== undefined) return this.giveBack();
    if (this.alive)
      await this.#call((done) => this.#client.end(() => done(null, { serverStatus: 0 }))).finally(() => this.destroy());
  }

  destroy(): void {
    this.#lose(new Error('Connection lost: It was closed.'));
    this.#client.destroy();
    // The driver only half-closes, and would wait for a running statement.
    this.#client.stream.destroy();
  }

  /** With these settings the server would change text, or count rows differently, without a word. */
  #checkSettings(charsets: readonly string[]): void {
    if (!this.#around.isOwned && charsets.some((charset) => charset !== 'utf8mb4'))
      throw new ArgumentError("The pool's charset cannot hold all of Unicode. Create it with charset: 'utf8mb4'.");
    if (((this.#client.config as { clientFlags: number }).clientFlags & FOUND_ROWS) === 0)
      throw new ArgumentError("rowCount needs the flag FOUND_ROWS. Take '-FOUND_ROWS' out of the driver's flags.");
  }

  #query(sql: string): Promise<Answer> {
    return this.#call((done) => this.#client.query(this.#optionsOf(sql), done));
  }

  /** The driver copies a statement's options at each run, which takes as long as all our own work. */
  #optionsOf(sql: string): QueryOptions {
    return this.#around.isOwned ? (sql as never) : { ...this.#reading, sql };
  }

  /** Raw SQL with no values may be of a kind that cannot be prepared. */
  #isPrepared({ intent }: Command, args: readonly unknown[]): boolean {
    return intent !== 'raw' || args.length > 0;
  }

  #send(command: Command, args: unknown[], done: Done | undefined): ReturnType<Connection['query']> {
    const { sql } = command;
    if (!this.#isPrepared(command, args)) return this.#client.query(this.#optionsOf(sql), done);
    const options = this.#statements.get(sql) ?? this.#optionsOf(sql);
    return this.#client.execute(options, args.map(toBuffer) as never, done);
  }

  #afterSending(command: Command, args: readonly unknown[]): void {
    const { sql } = command;
    if (!this.#isPrepared(command, args) || this.#statements.get(sql) !== undefined) return;
    if (command.reusable) this.#statements.set(sql, this.#optionsOf(sql));
    else this.#unprepare(this.#optionsOf(sql));
  }

  #unprepare(options: QueryOptions): void {
    if (this.alive) this.#client.unprepare(options as never);
  }

  #call(start: (done: Done) => unknown): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (!this.alive) return reject(new Error('Connection lost'));
      this.#abort = reject;
      start((error, result, fields) => {
        this.#abort = undefined;
        if (error) return reject(this.#noted(error));
        const answer = { result, fields };
        this.#status = headerOf(answer)?.serverStatus ?? this.#status;
        this.transactionState = this.#status & IN_TRANSACTION ? 'open' : 'none';
        resolve(answer);
      });
    });
  }

  #noted(error: ServerError): Error {
    if (isFatal(error)) this.#lose(error);
    return error;
  }

  #lose(error: Error): void {
    this.alive = false;
    this.transactionState = 'none';
    this.#abort?.(error);
  }
}

type Done = (error: Error | null, result?: unknown, fields?: FieldPacket[]) => void;
