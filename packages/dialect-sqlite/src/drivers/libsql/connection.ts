import type { Client, InValue, ResultSet, Transaction } from '@libsql/client';
import {
  actionSql,
  type BatchFailure,
  type BatchStep,
  type BeginOptions,
  type Command,
  type Cursor,
  type Dialect,
  type DriverConnection,
  type RawResult,
  type TransactionAction,
  TransactionError,
} from '@pkg/core/dialect';
import { exactCommand, restoreRows } from '../../hosted/exact-results.js';
import { isFragile } from '../../hosted/libsql-dialect.js';
import { byCommand, cursorOver, outlineOf, Wait } from '../hosted.js';
import { columnsOf, withIntegers } from '../values.js';
import { isCutOff } from './errors.js';
import type { LockRecovery } from './locks.js';

/** A file's driver frees its statements only when the event loop gets a turn. */
const STATEMENTS_IN_TURN = 500;

const prepared = byCommand((command) => {
  const { sql, verb, isSelect } = outlineOf(command);
  return { ...exactCommand({ ...command, sql }, isFragile, { declares: command.wantsColumns }), verb, isSelect };
});

const toStatement = ({ command, args }: BatchStep): { sql: string; args: InValue[] } => ({
  sql: prepared(command).sql,
  args: withIntegers(args, command) as InValue[],
});

function toResult(result: ResultSet, command: Command): RawResult {
  const names = result.columns.slice(0, command.resultTypes?.length);
  const columnTypes = result.columnTypes.slice(-names.length);
  if (names.length === 0) return { rows: [], rowCount: result.rowsAffected };
  const rows = result.rows.map((row) =>
    names.map((_, i) => (row[i] instanceof ArrayBuffer ? new Uint8Array(row[i]) : row[i])),
  );
  const columns = command.wantsColumns
    ? columnsOf(names.map((name, i) => ({ name, type: columnTypes[i] })))
    : undefined;
  // With RETURNING the client counts no changes.
  return { rows: restoreRows(rows, prepared(command)), rowCount: rows.length, columns };
}

/** The client picks a connection of its own for each statement, and keeps one only for a transaction. */
export class LibsqlConnection implements DriverConnection {
  readonly dialect: Dialect;
  readonly #client: Client;
  readonly #recovery: LockRecovery;
  readonly #isFile: boolean;
  readonly #wait = new Wait();
  #transaction: Transaction | undefined = undefined;
  #isReadOnly = false;
  #isClosed = false;
  #sinceTurn = 0;

  constructor(client: Client, dialect: Dialect, recovery: LockRecovery) {
    this.#recovery = recovery;
    this.#client = client;
    this.#isFile = client.protocol === 'file';
    this.dialect = dialect;
  }

  get alive(): boolean {
    return !this.#isClosed && !this.#client.closed;
  }

  get transactionState(): 'none' | 'open' {
    return this.#transaction === undefined ? 'none' : 'open';
  }

  /**
   * A transaction is left to the engine, which drops it if no answer comes. There is none for a write outside one, whose
   * caller is to learn whether it has happened.
   */
  get cancel(): Wait['giveUp'] {
    return this.#transaction === undefined || this.#isFile ? this.#wait.giveUp : async () => {};
  }

  async run(command: Command, args: unknown[]): Promise<RawResult> {
    const { verb, isSelect } = prepared(command);
    if (this.#transaction === undefined && /^(BEGIN|SAVEPOINT)$/.test(verb))
      throw new TransactionError("libSQL's client keeps no transaction that SQL begins. Use transaction() or begin().");
    const statement = toStatement({ command, args });
    const send = (): Promise<ResultSet> =>
      this.#send((transaction) => transaction?.execute(statement) ?? this.#recovery.execute(statement, verb), isSelect);
    let result = await send();
    if (/^(COMMIT|END|ROLLBACK)$/.test(verb)) await this.#checkTransaction();
    // A file's driver names the columns of `*` before it sees that another connection has changed the table.
    if (isSelect && (result.rows[0] ?? result.columns).length !== result.columns.length) result = await send();
    return toResult(result, command);
  }

  async runBatch(steps: readonly BatchStep[]): Promise<RawResult[] | BatchFailure> {
    const onlyReads = steps.every(({ command }) => command.intent === 'query');
    const mode = onlyReads ? 'deferred' : 'write';
    try {
      const statements = steps.map(toStatement);
      const results = await this.#send(
        async (transaction) =>
          transaction?.batch(statements) ?? (await this.#recovery.client()).batch(statements, mode),
        onlyReads,
        steps.length,
      );
      return steps.map(({ command }, i) => toResult(results[i] as ResultSet, command));
    } catch (error) {
      return { error, at: (error as { statementIndex?: number }).statementIndex };
    }
  }

  async openCursor(command: Command, args: unknown[]): Promise<Cursor> {
    return cursorOver(await this.run(command, args));
  }

  /** Every transaction is serializable, which meets any isolation level. */
  async control(action: TransactionAction): Promise<void> {
    if (action.type === 'begin') return await this.#begin(action.options);
    const transaction = this.#transaction;
    if (transaction === undefined) throw new TransactionError('The transaction has ended.');
    if ('name' in action) return void (await this.#send(() => transaction.execute(actionSql(action))));
    try {
      await this.#allowWrites();
      await transaction[action.type]();
    } catch (error) {
      this.#note(error);
      throw error;
    } finally {
      await this.#end();
    }
  }

  async ping(): Promise<void> {
    await this.#send(() => this.#client.execute('SELECT 1'), true);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#end();
  }

  destroy(): void {
    void this.#wait.giveUp?.();
    this.close().catch(() => {});
  }

  async #begin({ mode = 'deferred', readOnly }: BeginOptions): Promise<void> {
    const kind = readOnly ? 'read' : mode === 'deferred' ? mode : 'write';
    const transaction = await this.#send(async () => (await this.#recovery.client()).transaction(kind));
    this.#transaction = transaction;
    // Dropped meanwhile, it would keep its lock for good.
    if (this.#isClosed) return await this.#end();
    // A server hears of it, and so takes the lock, only with its first statement.
    if (kind === 'write' && !this.#isFile) await this.#send(() => transaction.execute('SELECT 1'));
    if (kind !== 'read' || !this.#isFile) return;
    // A file takes writes in a transaction that is declared to read.
    this.#isReadOnly = Number((await transaction.execute('PRAGMA query_only')).rows[0]?.[0]) === 0;
    if (this.#isReadOnly) await transaction.execute('PRAGMA query_only = ON');
  }

  /** Makes a call of the client, which runs `count` statements. */
  async #send<T>(send: (transaction: Transaction | undefined) => Promise<T>, onlyReads = false, count = 1): Promise<T> {
    this.#sinceTurn += count;
    if (this.#sinceTurn > STATEMENTS_IN_TURN && this.#isFile) {
      this.#sinceTurn = 0;
      await new Promise((resolve) => setTimeout(resolve));
    }
    const transaction = this.#transaction;
    // A statement must not commit by itself because its connection was dropped meanwhile.
    if (this.#isClosed) throw new Error('The database connection is not open');
    try {
      const pending = send(transaction);
      return await (!this.#isFile && (onlyReads || transaction) ? this.#wait.on(pending) : pending);
    } catch (error) {
      this.#note(error);
      await this.#checkTransaction();
      throw error;
    } finally {
      if (transaction?.closed) await this.#end();
    }
  }

  #note(error: unknown): void {
    if (this.#isFile) this.#recovery.note(error);
    else this.#isClosed ||= this.#transaction !== undefined && isCutOff(error);
  }

  /** A server does not tell that a transaction has ended. It has not if another is refused for being inside it. */
  async #checkTransaction(): Promise<void> {
    const transaction = this.#transaction;
    if (transaction === undefined || this.#isFile) return;
    const isInside = (error: Error): boolean => {
      this.#note(error);
      return /within a transaction/.test(error.message);
    };
    const isOpen = !this.#isClosed && (await this.#wait.on(transaction.execute('BEGIN')).then(() => false, isInside));
    if (!isOpen) await this.#end();
  }

  /** Once a transaction has ended, its connection is the one that the client picks next. */
  async #allowWrites(): Promise<void> {
    if (!this.#isReadOnly || this.#client.closed) return;
    this.#isReadOnly = false;
    if (this.#transaction?.closed) this.#transaction.close();
    await (this.#transaction?.closed === false ? this.#transaction : this.#client).execute('PRAGMA query_only = OFF');
  }

  /** Gives the transaction's connection back, which rolls back what is still open. */
  async #end(): Promise<void> {
    const transaction = this.#transaction;
    const allowed = this.#allowWrites();
    this.#transaction = undefined;
    transaction?.close();
    await allowed;
  }
}
