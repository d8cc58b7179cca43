import type { Client, InValue, ResultSet, Transaction } from '@libsql/client';
import {
  actionSql,
  type BatchFailure,
  type BatchStep,
  type Command,
  type Cursor,
  type Dialect,
  type DriverConnection,
  type RawResult,
  type TransactionAction,
  TransactionError,
} from '@pkg/core/dialect';
import { exactCommand, restoreRows } from '../hosted/exact-results.js';
import { isFragile } from '../hosted/libsql-dialect.js';
import { byCommand, cursorOver, outlineOf } from './hosted.js';
import type { LockRecovery } from './libsql-locks.js';
import { columnsOf, withIntegers } from './values.js';

/** A file's driver frees its statements only when the event loop gets a turn. */
const STATEMENTS_IN_TURN = 500;

const prepared = byCommand((command) => {
  const { sql, verb } = outlineOf(command.sql);
  return { ...exactCommand({ ...command, sql }, isFragile, { declares: command.wantsColumns }), verb };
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
  #transaction: Transaction | undefined = undefined;
  #isReadOnly = false;
  #isClosed = false;
  #sinceTurn = 0;

  constructor(client: Client, dialect: Dialect, recovery: LockRecovery) {
    this.#recovery = recovery;
    this.#client = client;
    this.dialect = dialect;
  }

  get alive(): boolean {
    return !this.#isClosed && !this.#client.closed;
  }

  get transactionState(): 'none' | 'open' {
    return this.#transaction === undefined ? 'none' : 'open';
  }

  async run(command: Command, args: unknown[]): Promise<RawResult> {
    const { verb } = prepared(command);
    if (this.#transaction === undefined && /^(BEGIN|SAVEPOINT)$/.test(verb))
      throw new TransactionError("libSQL's client keeps no transaction that SQL begins. Use transaction() or begin().");
    const statement = toStatement({ command, args });
    const send = (): Promise<ResultSet> =>
      this.#send(1, (transaction) => transaction?.execute(statement) ?? this.#recovery.execute(statement, verb));
    let result = await send();
    // A file's driver names the columns of `*` before it sees that another connection has changed the table.
    if (verb === 'SELECT' && (result.rows[0] ?? result.columns).length !== result.columns.length) result = await send();
    return toResult(result, command);
  }

  async runBatch(steps: readonly BatchStep[]): Promise<RawResult[] | BatchFailure> {
    const mode = steps.some(({ command }) => command.intent !== 'query') ? 'write' : 'deferred';
    try {
      const statements = steps.map(toStatement);
      const results = await this.#send(
        steps.length,
        async (transaction) =>
          transaction?.batch(statements) ?? (await this.#recovery.client()).batch(statements, mode),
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
    if (action.type === 'begin') {
      const { mode = 'deferred', readOnly } = action.options;
      const kind = readOnly ? 'read' : mode === 'deferred' ? mode : 'write';
      const transaction = await this.#send(1, async () => (await this.#recovery.client()).transaction(kind));
      this.#transaction = transaction;
      // Dropped meanwhile, it would keep its lock for good.
      if (this.#isClosed) return await this.#end();
      // A file takes writes in a transaction that is declared to read.
      this.#isReadOnly = readOnly === true && this.#client.protocol === 'file';
      if (this.#isReadOnly) await transaction.execute('PRAGMA query_only = ON');
      return;
    }
    const transaction = this.#transaction;
    if (transaction === undefined) throw new TransactionError('The transaction has ended.');
    if ('name' in action) return void (await transaction.execute(actionSql(action)));
    try {
      await this.#allowWrites();
      await transaction[action.type]();
    } catch (error) {
      this.#recovery.note(error);
      throw error;
    } finally {
      await this.#end();
    }
  }

  async ping(): Promise<void> {
    await this.#client.execute('SELECT 1');
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#end();
  }

  destroy(): void {
    this.close().catch(() => {});
  }

  async #send<T>(count: number, send: (transaction: Transaction | undefined) => Promise<T>): Promise<T> {
    this.#sinceTurn += count;
    if (this.#sinceTurn > STATEMENTS_IN_TURN && this.#client.protocol === 'file') {
      this.#sinceTurn = 0;
      await new Promise((resolve) => setTimeout(resolve));
    }
    const transaction = this.#transaction;
    // A statement must not commit by itself because its connection was dropped meanwhile.
    if (this.#isClosed) throw new Error('The database connection is not open');
    try {
      return await send(transaction);
    } catch (error) {
      this.#recovery.note(error);
      await this.#checkTransaction();
      throw error;
    } finally {
      if (transaction?.closed) await this.#end();
    }
  }

  /** An error may have ended the transaction, which a server does not tell. It has if another can begin. */
  async #checkTransaction(): Promise<void> {
    const transaction = this.#transaction;
    if (transaction === undefined || this.#client.protocol === 'file') return;
    await transaction.execute('BEGIN').then(
      () => transaction.close(),
      () => {},
    );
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
