import type { DatabaseErrorKind } from '../errors.js';
import type { SqlType } from '../types/sql-type.js';
import type { Dialect } from './dialect.js';
import type { BeginOptions } from './executor.js';

/** A value now, or later. An embedded database answers at once, and the engine then adds no waiting of its own. */
export type Eventually<T> = T | Promise<T>;

/** A statement as a driver gets it. One object serves every run with the same text. */
export interface Command {
  readonly sql: string;
  /** A `query` only reads, a `write` is an INSERT, UPDATE, DELETE or MERGE, and `raw` may be anything. */
  readonly intent: 'query' | 'write' | 'raw';
  /** The type of each argument. */
  readonly argTypes: readonly SqlType[];
  /** The type of each column that comes back; `undefined` if only the server knows the columns. */
  readonly resultTypes: readonly SqlType[] | undefined;
  /** Whether the result must say what its columns are, because not all have a declared type. */
  readonly wantsColumns: boolean;
  /** Whether the text is likely to be run again, and so worth preparing. */
  readonly reusable: boolean;
  /** What the dialect noted in `Renderer.notes`. */
  readonly notes: Readonly<Record<string, unknown>>;
}

/** A column as the server reports it. */
export interface RawColumn {
  readonly name: string;
  /** How to read it if the statement declares no type; of kind `unknown` to take the driver's value as it is. */
  readonly type: SqlType;
}

/** What a driver gives for a statement. */
export interface RawResult {
  /** Arrays of `null` and what the dialect's decoders take. The engine may keep and change them. */
  readonly rows: unknown[][];
  /** The rows that a write matched, or that a query returned. */
  readonly rowCount: number;
  /** Needed if the command `wantsColumns`. */
  readonly columns?: readonly RawColumn[] | undefined;
  /** The number that an identity column got, if the dialect says that the driver reports it. */
  readonly lastInsertId?: unknown;
}

/** One statement of a batch. */
export interface BatchStep {
  /** What `run` would get. */
  readonly command: Command;
  /** Its arguments. */
  readonly args: unknown[];
}

/** A batch that has failed. */
export interface BatchFailure {
  /** The driver's error. */
  readonly error: unknown;
  /** The index of the step that failed, if the driver can tell. */
  readonly at?: number | undefined;
}

/** A way to insert rows that is faster than an INSERT. */
export interface Copy {
  /** What `run` gets, with the packed rows as its only argument. */
  readonly command: Command;
  /** Packs rows of encoded values. It reads each before it asks for the next, so they may all be one array. */
  pack(rows: Iterable<readonly unknown[]>): unknown;
}

/** What the server says of a table that is about to get many rows. */
export interface BulkTarget {
  /**
   * Whether one statement may stand for several that write a row each: the table has no trigger, rule or key to itself
   * that could tell the difference, and a rollback undoes all.
   */
  readonly isPlain: boolean;
  /** Whether an upsert of several rows takes them one after another, so that a key may come twice. */
  readonly upsertsInTurn: boolean;
  /** The fastest way to insert into these quoted columns, if that means the same as an INSERT. */
  copy?(columns: readonly string[]): Copy | undefined;
}

/** A way to put many sets of parameters in one statement. Only core makes one: `mergedSets`. */
export interface SetMerging {
  readonly kind: 'setMerging';
}

/** The rows of a query, read as they are wanted. */
export interface Cursor {
  /** Some hundreds of rows; none at the end. */
  read(): Eventually<RawResult>;
  /** Frees the connection. It is called exactly once, also after the end and after a failure. */
  close(): Eventually<void>;
}

/** A step of a transaction. */
export type TransactionAction =
  | { readonly type: 'begin'; readonly options: BeginOptions }
  | { readonly type: 'commit' | 'rollback' }
  | { readonly type: 'savepoint' | 'release' | 'rollbackTo'; readonly name: string };

/** The standard SQL of a step, without the options of `begin`. */
export function actionSql(action: TransactionAction): string {
  if (!('name' in action)) return action.type.toUpperCase();
  return `${{ savepoint: '', release: 'RELEASE ', rollbackTo: 'ROLLBACK TO ' }[action.type]}SAVEPOINT ${action.name}`;
}

/** One connection of a driver. The engine makes one call at a time, but for `cancel`, `destroy` and where it `pipelines`. */
export interface DriverConnection {
  /** The dialect for this server's flavor and version. */
  readonly dialect: Dialect;
  /** False once the connection is known to be lost. */
  readonly alive: boolean;
  /** The server's view, which must be right after an error too. In a `failed` transaction only a rollback works. */
  readonly transactionState: 'none' | 'open' | 'failed';
  /** What the user should hear of how it was opened. An engine says each once. */
  readonly warnings?: readonly string[] | undefined;
  /** Set when it is borrowed again and its session has been reset meanwhile, so that `connect` listeners run again. */
  readonly wasReset?: boolean | undefined;
  /**
   * Set if `run` and `runBatch` take more while one is under way, and run them in order. Outside a transaction the failure
   * of one touches no other. Inside, those that follow a failure must fail too.
   */
  readonly pipelines?: boolean | undefined;
  /** Runs a statement. Outside a transaction it commits by itself. */
  run(command: Command, args: unknown[]): Eventually<RawResult>;
  /**
   * Runs statements in their order, in one round trip, and stops at the first that fails. Outside a transaction they are
   * all or nothing. It gets no raw SQL, unless the driver is not `interactive`.
   */
  runBatch?(steps: readonly BatchStep[]): Eventually<RawResult[] | BatchFailure>;
  /** Looks a table up before a bulk write, for `setMerging` and for a `copy`. */
  bulkTarget?(table: string, schema: string | undefined): Promise<BulkTarget>;
  /**
   * Set it to `mergedSets`, beside `bulkTarget`, where each statement costs a round trip. Without it, each set of an
   * UPDATE's or an upsert's parameters gets a statement of its own.
   */
  readonly setMerging?: SetMerging | undefined;
  /** Starts a query whose rows are read bit by bit. */
  openCursor(command: Command, args: unknown[]): Eventually<Cursor>;
  /** Takes a step of a transaction. What `begin` sets must end with the transaction; `commit` throws unless it did. */
  control(action: TransactionAction): Eventually<void>;
  /** Makes a round trip, and throws if the connection is lost. */
  ping(): Eventually<void>;
  /** Asks the server to stop the running call, and resolves when that request cannot hit a later one. */
  cancel?(): Promise<void>;
  /** Brings the session back to how it was after connecting. */
  resetSession?(): Promise<void>;
  /** An idle connection must not keep the process alive. */
  setIdle?(idle: boolean): void;
  /** Ends it in good order, or gives it back to the pool that it was borrowed from. */
  close(): Eventually<void>;
  /** Ends it at once. A running call must then reject. */
  destroy(): void;
}

/** What a driver's error means. */
export interface Diagnosis {
  /** What went wrong. */
  readonly kind: DatabaseErrorKind;
  /** The server's words, without the values that it is known to quote. */
  readonly message: string;
  /** The violated constraint, where the error names it. */
  readonly constraint?: string | undefined;
  /** Set when, as after a deadlock, the way on is to run the whole transaction again. The connection is still sound. */
  readonly retryable?: boolean | undefined;
}

/** What an engine needs of a database driver. Get one from an adapter, such as `postgresDriver(url)`. */
export interface Driver {
  /** The dialect to assume until a connection knows better. */
  readonly dialect: Dialect;
  /** The most connections that it can have, whatever the pool's size. */
  readonly maxConnections?: number | undefined;
  /** Set when a connection holds nothing, so that there may be any number and no call waits for another. */
  readonly stateless?: boolean | undefined;
  /** Set when connections come from the user's own pool, and so go back there after each use. */
  readonly borrowed?: boolean | undefined;
  /**
   * `false` if it cannot keep a transaction open between calls. All that must be all or nothing then goes to `runBatch`,
   * which its connections must have, and `control` is never called.
   */
  readonly interactive?: boolean | undefined;
  /** Opens a connection. One that is borrowed again is the same object. */
  connect(): Eventually<DriverConnection>;
  /** Says what an error of the driver means. */
  classify(error: unknown): Diagnosis;
  /** Frees what it owns, after the last connection has closed. */
  close?(): Eventually<void>;
}
