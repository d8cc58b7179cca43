import type { EventEmitter } from 'node:events';
import {
  ArgumentError,
  actionSql,
  type BulkTarget,
  type Command,
  type Cursor,
  type Dialect,
  type DriverConnection,
  mergedSets,
  type RawResult,
  type SetMerging,
  type TransactionAction,
} from '@pkg/core/dialect';
import type { QueryOptions } from 'mysql2';
import { dialectFor, mysql } from '../dialect.js';
import { SKIPPED, UPDATES, type UpsertNotes } from '../sql/upsert.js';
import { PLAIN_TABLE } from './bulk.js';
import { type Client, type Done, IN_TRANSACTION, NO_BACKSLASH_ESCAPES } from './client.js';
import { isFatal, type ServerError } from './errors.js';
import { Loan } from './loan.js';
import { type Answer, headerOf, toResult } from './results.js';
import { RowFeed } from './row-feed.js';
import { withOwnParser } from './row-parser.js';
import { type Execution, Statements } from './statements.js';

/** What a connection needs of its driver. */
export interface Surroundings {
  readonly cacheSize: number;
  /** Whether the session is ours to set up. */
  readonly isOwned: boolean;
  /** Stops the statement of a thread, from another connection. */
  kill(threadId: number): Promise<void>;
}

const FOUND_ROWS = 0x2;
const NO_EXECUTION: Execution = {};

/** Engines that borrow from one pool share what is known of each session. */
const sessions = new WeakMap<Client, { readonly statements: Statements; readonly loan: Loan | undefined }>();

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

export class MysqlConnection implements DriverConnection {
  readonly setMerging: SetMerging = mergedSets;
  alive = true;
  transactionState: 'none' | 'open' = 'none';
  wasReset = false;
  /** Gives a borrowed connection back to its pool. */
  giveBack: (() => void) | undefined = undefined;
  readonly #client: Client;
  readonly #around: Surroundings;
  readonly #reading: object;
  readonly #statements: Statements;
  readonly #loan: Loan | undefined;
  #limits: string[] = [];
  #dialectFor: (noBackslashEscapes: boolean) => Dialect = () => mysql();
  #known: { readonly dialect: Dialect; readonly noBackslashEscapes: boolean } | undefined = undefined;
  #status = 0;
  #resets = 0;
  #execution = NO_EXECUTION;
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
    const shared = sessions.get(client) ?? {
      statements: new Statements(around.cacheSize, (text) => this.#unprepare(text)),
      loan: around.isOwned ? undefined : new Loan(client, (sql) => this.#firstRow(sql)),
    };
    sessions.set(client, shared);
    this.#statements = shared.statements;
    this.#loan = shared.loan;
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
    this.#statements.setServer(flavor, version);
    this.#limits = ['group_concat_max_len = 1073741824'];
    if (flavor === 'mariadb' || !version.startsWith('5.'))
      this.#limits.push(
        `${flavor === 'mariadb' ? 'max_recursive_iterations' : 'cte_max_recursion_depth'} = 4294967295`,
      );
    // MariaDB's cache compares by collation, and so would give the row of 'ADA' a subquery's result for 'ada'.
    if (flavor === 'mariadb') this.#limits.push("optimizer_switch = 'subquery_cache=off'");
    if (this.#loan !== undefined) return await this.resume();
    const strict = [modes, 'STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO'].filter(Boolean).join();
    const settings = [...this.#limits, "time_zone = '+00:00'", 'autocommit = 1', `sql_mode = '${strict}'`];
    // Otherwise text that we cast could not be compared with a column.
    await this.#query(`SET NAMES utf8mb4${isUnicode ? ` COLLATE ${collation}` : ''}`);
    await this.#query(`SET SESSION ${settings.join(', ')}`);
    return this;
  }

  /** Takes up a connection that has been borrowed again. */
  async resume(): Promise<this> {
    const loan = this.#loan as Loan;
    this.wasReset = this.#resets !== loan.resets;
    this.#resets = loan.resets;
    await loan.begin(this.#limits);
    this.#noteStatus(this.#client.serverStatus);
    return this;
  }

  async run(command: Command, args: unknown[]): Promise<RawResult> {
    if (this.#loan?.isInOwnersTransaction) this.#loan.checkOnlyReads(command);
    const countsSkipped = (command.notes as UpsertNotes).upsert?.countsSkipped === true;
    if (countsSkipped) await this.#query(`SET ${SKIPPED} = 0, ${UPDATES} = 0`);
    const text = this.#preparedText(command, args);
    let answer: Answer;
    try {
      answer = await this.#call((done) => this.#send(command, text, args, done));
    } catch (error) {
      // An error does not say whether it has ended the transaction.
      if (this.alive && this.transactionState === 'open') await this.#query('DO 0').catch(() => this.destroy());
      throw error;
    } finally {
      this.#afterSending(command, text, args);
    }
    const skipped =
      countsSkipped && !Array.isArray(answer.result)
        ? Number(((await this.#query(`SELECT ${SKIPPED}`)).result as unknown[][])[0]?.[0])
        : 0;
    return toResult(answer, command, skipped);
  }

  openCursor(command: Command, args: unknown[]): Cursor {
    if (this.#loan?.isInOwnersTransaction) this.#loan.checkOnlyReads(command);
    const text = this.#preparedText(command, args);
    const feed = new RowFeed(this.#client);
    this.#abort = (error) => feed.end(error);
    feed.start(
      (done) => this.#send(command, text, args, done),
      command.wantsColumns,
      (error) => this.#noted(error),
    );
    const close = async (): Promise<void> => {
      if (!feed.hasEnded) {
        // The server sends every row whether it is wanted or not, so a query that goes on is stopped.
        let killed: Promise<void> | undefined;
        const timer = setTimeout(() => {
          killed = this.cancel().catch(() => this.destroy());
        }, 50);
        await feed.drain();
        clearTimeout(timer);
        await killed;
      }
      this.#abort = undefined;
      if (!this.alive) return;
      this.#client.resume();
      this.#afterSending(command, text, args);
      if (command.intent === 'raw' || feed.failure !== undefined) await this.#query('DO 0');
    };
    return { read: () => feed.read(), close };
  }

  async control(action: TransactionAction): Promise<void> {
    if (action.type !== 'begin') {
      await this.#query(actionSql(action));
      return;
    }
    const { isolation, readOnly } = action.options;
    if (this.#loan?.isInOwnersTransaction) {
      await this.#query('COMMIT');
      await this.#loan.takeOver();
    }
    // Without SESSION this holds for the next transaction only.
    if (isolation !== undefined)
      await this.#query(
        `SET TRANSACTION ISOLATION LEVEL ${isolation === 'snapshot' ? 'REPEATABLE READ' : isolation.toUpperCase()}`,
      );
    await this.#query(`START TRANSACTION${readOnly === undefined ? '' : readOnly ? ' READ ONLY' : ' READ WRITE'}`);
  }

  /** It has no `copy`, since LOAD DATA LOCAL turns the errors of an INSERT into warnings. */
  async bulkTarget(table: string, schema: string | undefined): Promise<BulkTarget> {
    const { rowCount } = await this.run(
      PLAIN_TABLE,
      Array(3)
        .fill([schema ?? null, table])
        .flat(),
    );
    return { isPlain: rowCount > 0, upsertsInTurn: true };
  }

  async ping(): Promise<void> {
    await this.#query('DO 0');
  }

  cancel(): Promise<void> {
    return this.#around.kill(this.#client.threadId);
  }

  async resetSession(): Promise<void> {
    await this.#call((done) => this.#client.reset((error) => done(error, { serverStatus: 0 })));
    this.#statements.forget();
    await this.start();
  }

  setIdle(idle: boolean): void {
    if (this.giveBack !== undefined) return;
    if (idle) this.#client.stream.unref();
    else this.#client.stream.ref();
  }

  async close(): Promise<void> {
    const { giveBack } = this;
    if (giveBack !== undefined) {
      const restored = this.#loan?.end();
      return restored === undefined ? giveBack() : await restored.then(giveBack, () => this.destroy());
    }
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

  async #firstRow(sql: string): Promise<unknown[]> {
    return ((await this.#query(sql)).result as unknown[][])[0] ?? [];
  }

  /** The driver copies a statement's options at each run, which takes as long as all our own work. */
  #optionsOf(sql: string): QueryOptions {
    return this.#around.isOwned ? (sql as never) : { ...this.#reading, sql };
  }

  /** The text to prepare. Raw SQL with no values has none, since it may be of a kind that cannot be prepared. */
  #preparedText(command: Command, args: readonly unknown[]): string | undefined {
    return command.intent === 'raw' && args.length === 0 ? undefined : this.#statements.textFor(command, args);
  }

  #send(command: Command, text: string | undefined, args: unknown[], done: Done): EventEmitter {
    if (text === undefined) return this.#client.query(this.#optionsOf(command.sql), done);
    const execution = this.#client.execute(
      this.#optionsOf(text),
      this.#statements.valuesFor(text, args) as never,
      done,
    );
    this.#execution = execution as Execution;
    return withOwnParser(execution, command);
  }

  #afterSending(command: Command, text: string | undefined, args: readonly unknown[]): void {
    if (text !== undefined) this.#statements.afterRun(text, command, args, this.#around.cacheSize > 0, this.#execution);
    this.#execution = NO_EXECUTION;
  }

  #unprepare(text: string): void {
    if (this.alive) this.#client.unprepare(this.#optionsOf(text) as never);
  }

  #call(start: (done: Done) => unknown): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (!this.alive) return reject(new Error('Connection lost'));
      this.#abort = reject;
      start((error, result, fields) => {
        this.#abort = undefined;
        if (error) return reject(this.#noted(error));
        const answer = { result, fields };
        this.#noteStatus(headerOf(answer)?.serverStatus ?? this.#status);
        resolve(answer);
      });
    });
  }

  #noteStatus(status: number): void {
    this.#status = status;
    this.transactionState = status & IN_TRANSACTION && !this.#loan?.isInOwnersTransaction ? 'open' : 'none';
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
