import {
  actionSql,
  type Command,
  type Cursor,
  checkOptions,
  checkWhole,
  type Dialect,
  type Driver,
  type DriverConnection,
  Lru,
  type RawResult,
  type TransactionAction,
} from '@pkg/core/dialect';
import { sqlite } from '../dialect.js';
import { mayBeWide } from '../values/forms.js';
import { classify } from './errors.js';
import { FUNCTIONS } from './functions.js';
import { CURSOR_ROWS, columnsOf, withIntegers } from './values.js';

/** Options of `sqliteDriver`. */
export interface SqliteDriverOptions {
  /** With `false`, no prepared statement is kept. */
  readonly prepare?: boolean | undefined;
  /** How many prepared statements are kept; 500 by default. */
  readonly statementCacheSize?: number | undefined;
}

/** A prepared statement of either driver. Rows are arrays. */
export interface Statement {
  readonly returnsRows: boolean;
  readBigInts(enabled: boolean): void;
  columns(): readonly { readonly name: string; readonly type: string | null }[];
  all(args: unknown[]): unknown[][];
  iterate(args: unknown[]): Iterator<unknown[]>;
  run(args: unknown[]): { readonly changes: number | bigint; readonly lastInsertRowid: number | bigint };
}

/** An open database of either driver. */
export interface Handle {
  isOpen(): boolean;
  inTransaction(): boolean;
  prepare(sql: string): Statement;
  exec(sql: string): void;
  define(name: string, body: (...args: unknown[]) => string | number | bigint | null): void;
  close(): void;
}

interface Prepared {
  readonly statement: Statement;
  /** The command that it is set up for; another with the same text may want other types. */
  command: Command | undefined;
}

const NO_ROWS: unknown[][] = [];

class SqliteConnection implements DriverConnection {
  readonly dialect: Dialect;
  alive = true;
  transactionState: 'none' | 'open' = 'none';
  warnings: readonly string[] = [];
  readonly #handle: Handle;
  readonly #statements: Lru<string, Prepared>;
  /** Has the driver try the rollback again before it hands out the next connection. */
  readonly #onStuck: () => void;
  #isReadOnly = false;

  constructor(handle: Handle, cacheSize: number, onStuck: () => void) {
    this.#handle = handle;
    this.#statements = new Lru(cacheSize);
    this.#onStuck = onStuck;
    this.dialect = sqlite({ version: handle.prepare('SELECT sqlite_version()').all([])[0]?.[0] as string });
  }

  run(command: Command, args: unknown[]): RawResult {
    try {
      const statement = this.#prepare(command);
      let result: RawResult;
      if (statement.returnsRows) {
        const rows = statement.all(withIntegers(args, command));
        result = {
          rows,
          rowCount: rows.length,
          columns: command.wantsColumns ? columnsOf(statement.columns()) : undefined,
          lastInsertId: undefined,
        };
      } else {
        const { changes, lastInsertRowid } = statement.run(withIntegers(args, command));
        result = { rows: NO_ROWS, rowCount: Number(changes), columns: undefined, lastInsertId: lastInsertRowid };
      }
      if (command.intent === 'raw') this.#refresh(/\b(?:begin|savepoint)\b/i.test(command.sql));
      return result;
    } catch (error) {
      this.#refresh(false);
      throw error;
    }
  }

  openCursor(command: Command, args: unknown[]): Cursor {
    const statement = this.#prepare(command);
    if (!statement.returnsRows) return { read: () => this.run(command, args), close: () => {} };
    let columns: RawResult['columns'];
    const iterator = statement.iterate(withIntegers(args, command));
    let isDone = false;
    const read = async (): Promise<RawResult> => {
      // Otherwise a long stream would starve timers and sockets.
      await new Promise((resolve) => setImmediate(resolve));
      const rows: unknown[][] = [];
      while (!isDone && rows.length < CURSOR_ROWS) {
        const next = iterator.next();
        if (next.done) isDone = true;
        else rows.push(next.value);
      }
      // SQLite notices a change of the schema only at the first step.
      if (command.wantsColumns) columns ??= columnsOf(statement.columns());
      return { rows, rowCount: rows.length, columns };
    };
    const close = (): void => {
      iterator.return?.();
      this.#refresh(false);
    };
    return { read, close };
  }

  /** Every transaction is serializable, which meets any isolation level. */
  control(action: TransactionAction): void {
    const handle = this.#handle;
    try {
      if (action.type !== 'begin') {
        handle.exec(actionSql(action));
        return;
      }
      const { mode = 'deferred', readOnly = false } = action.options;
      handle.exec(`BEGIN ${mode.toUpperCase()}`);
      this.transactionState = 'open';
      this.#isReadOnly = readOnly && Number(handle.prepare('PRAGMA query_only').all([])[0]?.[0]) === 0;
      if (this.#isReadOnly) handle.exec('PRAGMA query_only = ON');
    } finally {
      this.#refresh(false);
    }
  }

  ping(): void {
    this.#handle.exec('SELECT 1');
  }

  /** The handle stays open, since closing it would lose a database in memory. */
  close(): void {
    this.alive = false;
    this.#statements.clear();
  }

  destroy(): void {
    try {
      if (this.transactionState === 'open') this.control({ type: 'rollback' });
    } catch {
      // Going on would run others' statements inside this transaction.
      this.#onStuck();
    }
    this.close();
  }

  #prepare(command: Command): Statement {
    const { sql } = command;
    let prepared = this.#statements.get(sql);
    if (prepared === undefined) {
      prepared = { statement: this.#handle.prepare(sql), command: undefined };
      // Some pragmas do their work while they are prepared.
      if (command.reusable && !/^\s*(?:pragma|create|drop|alter)\b/i.test(sql)) this.#statements.set(sql, prepared);
    }
    const { statement } = prepared;
    if (prepared.command !== command) {
      statement.readBigInts(!statement.returnsRows || (command.resultTypes?.some(mayBeWide) ?? true));
      prepared.command = command;
    }
    return statement;
  }

  /** A transaction that is open although nothing of ours could have begun it is that of the handle's owner. */
  #refresh(mayHaveBegun: boolean): void {
    const handle = this.#handle;
    this.alive &&= handle.isOpen();
    const isOpen = handle.isOpen() && handle.inTransaction();
    this.transactionState = isOpen && (mayHaveBegun || this.transactionState === 'open') ? 'open' : 'none';
    if (!this.#isReadOnly || isOpen || !handle.isOpen()) return;
    handle.exec('PRAGMA query_only = OFF');
    this.#isReadOnly = false;
  }
}

/** The driver of a database that `open` gives on first use. It has one connection, for which tasks take turns. */
export function createDriver(
  open: () => Handle,
  isOwned: boolean,
  options: SqliteDriverOptions = {},
  warning?: string,
): Driver {
  checkOptions(options, ['prepare', 'statementCacheSize'], 'sqliteDriver()');
  const cacheSize =
    options.prepare === false ? 0 : checkWhole(options.statementCacheSize ?? 500, 0, 'statementCacheSize');
  let handle: Handle | undefined;
  let mustRollBack = false;
  return {
    dialect: sqlite(),
    maxConnections: 1,
    classify,
    connect() {
      if (handle === undefined) {
        handle = open();
        // A REGEXP that the owner of the handle has defined stays.
        const hasRegexp = handle.prepare("SELECT 1 FROM pragma_function_list WHERE name = 'regexp'").all([]).length > 0;
        for (const [name, body] of Object.entries(FUNCTIONS))
          if (name !== 'regexp' || !hasRegexp) handle.define(name, body);
      }
      if (mustRollBack && handle.inTransaction()) handle.exec('ROLLBACK; PRAGMA query_only = OFF');
      mustRollBack = false;
      const connection = new SqliteConnection(handle, cacheSize, () => {
        mustRollBack = true;
      });
      if (warning !== undefined) connection.warnings = [warning];
      return connection;
    },
    close() {
      if (isOwned && handle?.isOpen()) handle.close();
      handle = undefined;
    },
  };
}
