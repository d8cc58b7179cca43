import type { DatabaseSync, DatabaseSyncOptions, SQLInputValue } from 'node:sqlite';
import { pathToFileURL } from 'node:url';
import { ArgumentError, type Driver } from '@pkg/core/dialect';
import { TOKEN } from '../schema/stored-sql.js';
import { mathFunctions } from '../values/math.js';
import { createDriver, type Handle, type SqliteDriverOptions, type Statement } from './connection.js';
import { toTarget } from './target.js';

export type { SqliteDriverOptions };

/** A file with the options of `node:sqlite`. */
export interface NodeSqliteConfig extends Omit<DatabaseSyncOptions, 'open'> {
  /** A path, a `file:` URL, or `':memory:'`. */
  readonly filename: string;
}

/** How long to wait for another process's lock; the same as better-sqlite3. */
const BUSY_TIMEOUT_MS = 5000;

/** A `*` that stands for columns, and is no product and no `count(*)`. */
const ALL_COLUMNS = /(?:\b(?:select|distinct|all|returning)|[,.]|\*\/|--.*\n)\s*\*/i;

const isDeno = 'Deno' in globalThis;

function holdsStatement(sql: string): boolean {
  for (const { 2: token } of sql.matchAll(TOKEN)) if (token && token !== ';') return true;
  return false;
}

function toInputs(args: unknown[]): SQLInputValue[] {
  if (isDeno && args.some((arg) => typeof arg === 'string' && arg.includes('\0')))
    throw new Error("Deno's SQLite reads a text only up to a NUL character. Take that out, or use t.binary()");
  return args as SQLInputValue[];
}

function prepare(database: DatabaseSync, sql: string): Statement {
  // Deno's process would crash.
  if (!holdsStatement(sql)) throw new Error('The SQL holds no statement');
  const statement = database.prepare(sql);
  // This driver drops whatever follows the first statement without a word.
  if (holdsStatement(sql.slice(statement.sourceSQL.length))) throw new Error('The SQL holds more than one statement');
  statement.setReturnArrays(true);
  // Without this, an integer past 2^53 is an error that names no column.
  statement.setReadBigInts(true);
  return {
    returnsRows: statement.columns().length > 0,
    readBigInts: () => {},
    columns: () => statement.columns(),
    all: (args) => statement.all(...toInputs(args)) as never,
    iterate: (args) => statement.iterate(...toInputs(args)) as never,
    run: (args) => statement.run(...toInputs(args)),
  };
}

let countsEarly: boolean | undefined;

/** Whether this runtime counts a statement's columns before SQLite has noticed a change of the schema. */
function countsColumnsEarly(): boolean {
  if (countsEarly !== undefined) return countsEarly;
  const scratch = new (process.getBuiltinModule('node:sqlite').DatabaseSync)(':memory:');
  try {
    scratch.exec('CREATE TABLE t (a); INSERT INTO t VALUES (1)');
    const statement = prepare(scratch, 'SELECT * FROM t');
    scratch.exec('ALTER TABLE t ADD b');
    countsEarly = statement.all([])[0]?.length !== 2;
    return countsEarly;
  } finally {
    scratch.close();
  }
}

/** Starts each run from the present schema, for a runtime that counts the columns early. */
function prepareAtEachRun(database: DatabaseSync, sql: string): Statement {
  let statement = prepare(database, sql);
  const mayWrite = /\breturning\b/i.test(sql);
  const all = (args: unknown[]): unknown[][] => {
    // A transaction that has read no longer waits for another writer.
    if (!(mayWrite && database.isTransaction)) database.exec('SELECT 1 FROM sqlite_master LIMIT 1');
    statement = prepare(database, sql);
    const rows = statement.all(args);
    if (rows.length > 0 && rows[0]?.length !== statement.columns().length)
      throw new Error('The statement has run, but its columns changed meanwhile. Name them instead of *');
    return rows;
  };
  return { ...statement, all, columns: () => statement.columns(), iterate: (args) => statement.iterate(args) };
}

function toHandle(database: DatabaseSync): Handle {
  const handle: Handle = {
    isOpen: () => database.isOpen,
    inTransaction: () => database.isTransaction,
    exec: (sql) => database.exec(sql),
    define: (name, body) =>
      database.function(name, { deterministic: true, varargs: true, useBigIntArguments: true }, body),
    close: () => database.close(),
    prepare: (sql) => (ALL_COLUMNS.test(sql) && countsColumnsEarly() ? prepareAtEachRun : prepare)(database, sql),
  };
  const hasMath = database.prepare("SELECT 1 WHERE sqlite_compileoption_used('ENABLE_MATH_FUNCTIONS')").get();
  if (hasMath) return handle;
  const defined = handle.prepare('SELECT name FROM pragma_function_list').all([]).flat();
  for (const [name, body] of Object.entries(mathFunctions())) if (!defined.includes(name)) handle.define(name, body);
  return handle;
}

/**
 * The adapter for the SQLite that Node has built in, from Node 22.16. A database that is open already stays its owner's
 * to close.
 *
 * @example
 * const engine = createEngine(sqliteDriver('app.db'));
 */
export function sqliteDriver(target: string | NodeSqliteConfig | DatabaseSync, options?: SqliteDriverOptions): Driver {
  const builtIn = process.getBuiltinModule?.('node:sqlite');
  if (typeof builtIn?.StatementSync?.prototype.setReturnArrays !== 'function') {
    throw new ArgumentError(
      `node:sqlite needs Node 22.16 or later, and this is ${process.version}. Use @pkg/dialect-sqlite/better-sqlite3.`,
    );
  }
  if (typeof target === 'object' && target !== null && 'prepare' in target)
    return createDriver(() => toHandle(target), false, options);
  const { filename, ...config } = typeof target === 'object' && target !== null ? target : { filename: target };
  const { path, mode, warning } = toTarget(filename, true);
  const location = mode === undefined ? path : `${pathToFileURL(path)}?mode=${mode}`;
  return createDriver(
    () => toHandle(new builtIn.DatabaseSync(location, { timeout: BUSY_TIMEOUT_MS, ...config })),
    true,
    options,
    warning,
  );
}
