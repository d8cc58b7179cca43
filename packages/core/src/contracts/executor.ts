import { ArgumentError } from '../errors.js';
import type { Dialect } from './dialect.js';

// The contract between statements and whatever runs them.

/**
 * The schema that each declared one stands for in a run. The key `''` is for tables that declare none, and the value
 * `null` leaves the schema out.
 */
export type SchemaTranslate = Readonly<Record<string, string | null>>;

/** What TypeScript knows about a statement's result and parameters. */
export interface ResultTraits {
  row: unknown;
  tuple: readonly unknown[];
  params: object;
  primaryKey: unknown;
  defaults: unknown;
}

/** Anything that an executor can run. */
export interface Executable<out Traits extends ResultTraits = ResultTraits> {
  /** Carries types only; there is no such property at run time. */
  readonly '~result': Traits;
}

/** Options of one call. */
export interface RunOptions {
  /** Stops the statement, or the wait for a connection. The call rejects with a `DatabaseError` of kind `cancelled`. */
  readonly signal?: AbortSignal | undefined;
  /** Does the same after this many milliseconds. */
  readonly timeoutMs?: number | undefined;
  /** The schemas that the declared ones stand for, in place of the engine's. */
  readonly schemaTranslate?: SchemaTranslate | undefined;
}

/** Options of `explain`. */
export interface ExplainOptions extends RunOptions {
  /** Run the statement, and give what was measured too. Whatever it writes is rolled back. */
  readonly analyze?: boolean | undefined;
}

/** Options of `load`. */
export interface LoadOptions extends RunOptions {
  /** Called every so often with the number of rows that the database has taken, which may yet be rolled back. */
  readonly onProgress?: ((count: number) => void) | undefined;
}

/** The rows of a table that an executor may see and change. Make one with `scope`, and pass it to `scoped`. */
export interface Scope {
  /** Carries types only; there is no such property at run time. */
  readonly '~scope': true;
  /** @internal The executor with `scopes`. It hangs here, so that a bundle without `scope` holds none of it. */
  attach(executor: Executor, scopes: readonly unknown[]): Executor;
}

/** @internal */
export function withScopes(executor: Executor, scopes: readonly Scope[]): Executor {
  if (typeof scopes[0]?.attach === 'function') return scopes[0].attach(executor, scopes);
  throw new ArgumentError('scoped() takes one or more scopes: scoped(scope(table, { key: value }), ...others).');
}

/** How far a transaction is shielded from others. */
export type IsolationLevel = 'read uncommitted' | 'read committed' | 'repeatable read' | 'serializable' | 'snapshot';

/** How a transaction begins. */
export interface BeginOptions {
  /** By default the server's. It ends with the transaction. */
  readonly isolation?: IsolationLevel | undefined;
  /** Refuse writes. */
  readonly readOnly?: boolean | undefined;
  /** When SQLite takes its write lock. The other databases lock row by row, and need no such choice. */
  readonly mode?: 'deferred' | 'immediate' | 'exclusive' | undefined;
}

/** Options of `transaction`. */
export interface TransactionOptions extends BeginOptions {
  /**
   * How often to run it again after a deadlock, a serialization failure or SQLite's busy lock, with a growing pause.
   * Inside another transaction, only the outermost's counts.
   */
  readonly retries?: number | undefined;
  /** The schemas that the declared ones stand for, for each statement in it. */
  readonly schemaTranslate?: SchemaTranslate | undefined;
}

/** What `execute` gives. */
export interface Result<
  Row = Record<string, unknown>,
  PrimaryKey = Record<string, unknown>,
  Defaults = Record<string, unknown>,
> {
  /** The rows of a query, or those of `returning`. */
  readonly rows: Row[];
  /** The keys of a row, in order. */
  readonly keys: string[];
  /** The rows that a write matched, or that a query returned. */
  readonly rowCount: number;
  /** The key of the row that an INSERT of one row wrote. */
  readonly insertedPrimaryKey: PrimaryKey | undefined;
  /** What the server filled in, for a statement with `returnDefaults()`. */
  readonly returnedDefaults: Defaults | undefined;
}

type NeededKeys<P> = { [K in keyof P]-?: Record<never, never> extends Pick<P, K> ? never : K }[keyof P];

/** As a union, it makes TypeScript show this name and its keys, and not merely count the arguments. */
export type ValuesNeededFor<_Keys, Given, Options> = [missingValues: Given] | [missingValues: Given, options?: Options];

/** The arguments after the statement. The parameters are required if the statement lacks something without them. */
export type RunArguments<Params, Given = Params, Options = RunOptions> = {
  optional: [params?: Given | undefined, options?: Options];
  required: ValuesNeededFor<`${NeededKeys<Params> & string}`, Given, Options>;
}[Need<Params>];

/** Looked up by a key, and through a distributive type, so that a generic statement goes by its constraint. */
type Need<Params> = Params extends unknown ? (Record<never, never> extends Params ? 'optional' : 'required') : never;

type Traits<S extends Executable> = S['~result'];
type Arguments<S extends Executable> = RunArguments<Traits<S>['params']>;
type BulkArguments<S extends Executable> = RunArguments<
  Traits<S>['params'],
  Traits<S>['params'] | readonly Traits<S>['params'][]
>;

type ResultOf<S> = S extends Executable<infer T> ? Result<T['row'], T['primaryKey'], T['defaults']> : never;
/** A batch has no parameters, so a statement that needs some is marked with what it lacks. */
type Complete<Params> = { optional: unknown; required: { missingValues: NeededKeys<Params> } }[Need<Params>];

/** Runs statements: an engine, a connection or a transaction. */
export interface Executor {
  /** The dialect, which knows the server's version once there has been a connection. */
  readonly dialect: Dialect;
  /** Whether its statements run inside a transaction. */
  readonly inTransaction: boolean;
  /** @internal Whether its driver can keep a transaction open. If not, only `batch` is all or nothing. */
  readonly interactive: boolean;
  /** @internal Connects if it never has, so that `dialect` knows the server. */
  ready(): Promise<void>;
  /** @internal */
  readonly schemaTranslate: SchemaTranslate | undefined;
  /** @internal */
  warn(message: string): void;

  /**
   * Runs a statement. With an array of parameters it runs for each, all or nothing.
   *
   * @example
   * const { insertedPrimaryKey } = await db.execute(insert(users).values({ name: 'ada' }));
   */
  execute<S extends Executable>(
    statement: S,
    ...args: BulkArguments<S>
  ): Promise<Result<Traits<S>['row'], Traits<S>['primaryKey'], Traits<S>['defaults']>>;
  /**
   * The rows as objects.
   *
   * @example
   * const rows = await db.all(select(users.c.id, users.c.name)); // { id: number; name: string }[]
   */
  all<S extends Executable>(statement: S, ...args: BulkArguments<S>): Promise<Traits<S>['row'][]>;
  /**
   * The rows as arrays.
   *
   * @example
   * const names = new Map(await db.tuples(select(users.c.id, users.c.name)));
   */
  tuples<S extends Executable>(statement: S, ...args: BulkArguments<S>): Promise<Traits<S>['tuple'][]>;
  /**
   * The first column of each row.
   *
   * @example
   * const ids = await db.scalars(select(users.c.id)); // number[]
   */
  scalars<S extends Executable>(statement: S, ...args: BulkArguments<S>): Promise<Traits<S>['tuple'][0][]>;
  /**
   * The first row, if there is one. It adds no LIMIT.
   *
   * @example
   * const latest = await db.first(select(orders).orderBy(orders.c.placedAt.desc()).limit(1));
   */
  first<S extends Executable>(statement: S, ...args: Arguments<S>): Promise<Traits<S>['row'] | undefined>;
  /**
   * The first column of the first row, if there is one.
   *
   * @example
   * const total = await db.scalar(select(func.sum(orders.c.total)));
   */
  scalar<S extends Executable>(statement: S, ...args: Arguments<S>): Promise<Traits<S>['tuple'][0] | undefined>;
  /**
   * The only row. None is a `NoResultError`, and several a `MultipleResultsError`.
   *
   * @example
   * const user = await db.one(select(users).filterBy({ id: 7 }));
   */
  one<S extends Executable>(statement: S, ...args: Arguments<S>): Promise<Traits<S>['row']>;
  /**
   * The only row, or `undefined`. Several are a `MultipleResultsError`.
   *
   * @example
   * const user = await db.oneOrNone(select(users).filterBy({ email: 'ada@example.com' }));
   */
  oneOrNone<S extends Executable>(statement: S, ...args: Arguments<S>): Promise<Traits<S>['row'] | undefined>;
  /**
   * The rows one by one, in constant memory. It holds a connection until the loop ends.
   *
   * @example
   * for await (const order of db.stream(select(orders))) write(order);
   */
  stream<S extends Executable>(statement: S, ...args: Arguments<S>): AsyncIterableIterator<Traits<S>['row']>;
  /**
   * Commits if `body` resolves and rolls back if it throws. Inside another transaction it is a savepoint.
   *
   * @example
   * await db.transaction(async (tx) => { await tx.execute(debit); await tx.execute(credit); }, { retries: 3 });
   */
  transaction<T>(body: (tx: Executor) => T | PromiseLike<T>, options?: TransactionOptions): Promise<T>;
  /**
   * Runs statements in their order, all or nothing, in as few round trips as the driver allows. It gives for each what
   * `execute` would.
   *
   * @example
   * const [added, page] = await db.batch([insert(users).values({ name: 'ada' }), select(users).limit(10)]);
   */
  batch<const S extends readonly Executable[]>(
    statements: S & NoInfer<{ readonly [I in keyof S]: Complete<Traits<S[I]>['params']> }>,
    options?: RunOptions,
  ): Promise<{ -readonly [I in keyof S]: ResultOf<S[I]> }>;
  /**
   * Inserts rows from an iterable of any length, all or nothing and in constant memory, by the database's fastest way.
   * Values are checked and defaults filled as in an `insert`. It gives the number of rows.
   *
   * @example
   * const count = await db.load(users, [{ name: 'ada' }, { name: 'lin' }], { onProgress: console.log });
   */
  load<S extends Executable>(
    table: { insert(): S },
    rows: Iterable<Traits<S>['params']> | AsyncIterable<Traits<S>['params']>,
    options?: LoadOptions,
  ): Promise<number>;
  /**
   * The database's plan of a statement, as text. Only with `analyze` does the statement run.
   *
   * @example
   * console.log(await db.explain(select(orders).filterBy({ userId: 7 }), undefined, { analyze: true }));
   */
  explain<S extends Executable>(
    statement: S,
    ...args: RunArguments<Traits<S>['params'], Traits<S>['params'], ExplainOptions>
  ): Promise<string>;
  /**
   * An executor on which each use of a table carries its scopes, in its transactions too. This one stays as it is.
   *
   * @example
   * const db = engine.scoped(scope(orders, { tenantId }), scope(users, { tenantId }));
   */
  scoped(...scopes: Scope[]): Executor;
}
