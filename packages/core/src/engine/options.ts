import type { Driver } from '../contracts/driver.js';
import type { BeginOptions, SchemaTranslate, TransactionOptions } from '../contracts/executor.js';
import { ArgumentError, checkChoice, checkName, checkOptions, checkWhole, describeValue } from '../errors.js';
import { DEFAULT_CACHE_SIZE } from '../plan/cache.js';
import { isPlainObject } from '../types/snapshot.js';

/** How an engine keeps its connections. A time of `Infinity` turns that limit off. */
export interface PoolOptions {
  /** The most connections; 10 by default, and always 1 for an embedded database. */
  readonly size?: number | undefined;
  /** How long a call waits for a connection; 10 seconds by default. */
  readonly acquireTimeoutMs?: number | undefined;
  /** How long a connection may be idle before it is closed; 5 minutes by default. */
  readonly idleTimeoutMs?: number | undefined;
  /** The age at which a connection is replaced; none by default. */
  readonly recycleMs?: number | undefined;
  /** Test each connection with a round trip before it is used. */
  readonly prePing?: boolean | undefined;
  /**
   * Let selects outside a transaction share a busy connection when none is free. Only the adapter for pg does that. A
   * call with a `signal` or `timeoutMs` still gets a connection to itself.
   */
  readonly pipeline?: boolean | undefined;
  /** What happens to a transaction that is still open when its connection comes back; `rollback` by default. */
  readonly resetOnReturn?: 'rollback' | 'commit' | null | undefined;
}

/** What an engine logs. */
export interface EchoOptions {
  /** Gets each line; `console.log` by default. */
  readonly log?: (line: string) => void;
  /** With `debug`, the pool's events are logged too. */
  readonly level?: 'info' | 'debug';
  /** Log the values of statements, which may be secrets. */
  readonly values?: boolean;
}

/** Options of `createEngine`. */
export interface EngineOptions {
  /** How connections are kept. */
  readonly pool?: PoolOptions | undefined;
  /** How many shapes of statement keep their plan; 1,000 by default. */
  readonly queryCacheSize?: number | undefined;
  /**
   * What a cartesian product that nobody asked for leads to; `warn` by default. With `false` there is no warning of a
   * guessed join or correlation either; those are never errors.
   */
  readonly fromLinting?: 'warn' | 'error' | false | undefined;
  /** Log each statement with its time, and whether its plan was cached. A function gets the lines. */
  readonly echo?: boolean | 'debug' | EchoOptions | ((line: string) => void) | undefined;
  /** The schemas that the declared ones stand for. */
  readonly schemaTranslate?: SchemaTranslate | undefined;
  /** The servers that `engine.replica` reads from. Each gets a pool of its own. */
  readonly replicas?: readonly Driver[] | undefined;
}

/** The options with their defaults filled in. */
export interface Settings {
  readonly pool: { readonly [K in keyof PoolOptions]-?: Exclude<PoolOptions[K], undefined> };
  readonly queryCacheSize: number;
  readonly fromLinting: 'warn' | 'error' | false;
  readonly echo: EchoOptions | undefined;
  readonly schemaTranslate: SchemaTranslate | undefined;
}

/** Returns `value` if it is a span of time. */
export function checkDuration(value: unknown, what: string): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new ArgumentError(`${what} must be a number of milliseconds, 0 or more, got ${describeValue(value)}.`);
}

/** A checked copy of a `schemaTranslate`. */
export function checkSchemas(schemas: SchemaTranslate | undefined): SchemaTranslate | undefined {
  if (schemas === undefined) return undefined;
  if (!isPlainObject(schemas))
    throw new ArgumentError(
      "schemaTranslate takes an object such as { tenant: 'acme' }; the key '' is for tables with no schema.",
    );
  // An undefined tenant must not fall back on the shared schema.
  for (const name of Object.values(schemas)) if (name !== null) checkName(name, 'A schema in schemaTranslate');
  return { ...schemas };
}

/** Refuses what is no driver. */
export function checkDriver(driver: Driver): Driver {
  if (typeof driver?.connect === 'function' && typeof driver.classify === 'function') return driver;
  throw new ArgumentError(
    `createEngine() takes an adapter, such as sqliteDriver(':memory:') or postgresDriver(url), got ${describeValue(driver)}.`,
  );
}

function toEcho(echo: EngineOptions['echo']): EchoOptions | undefined {
  if (typeof echo === 'function') return { log: echo };
  if (typeof echo !== 'object')
    return checkChoice(echo ?? false, [true, false, 'debug'], 'echo')
      ? { level: echo === 'debug' ? echo : 'info' }
      : undefined;
  checkOptions(echo, ['log', 'level', 'values'], 'echo');
  return echo;
}

export function toSettings(options: EngineOptions): Settings {
  checkOptions(
    options,
    ['pool', 'queryCacheSize', 'fromLinting', 'echo', 'schemaTranslate', 'replicas'],
    'createEngine()',
  );
  const { pool = {} } = options;
  checkOptions(
    pool,
    ['size', 'acquireTimeoutMs', 'idleTimeoutMs', 'recycleMs', 'prePing', 'pipeline', 'resetOnReturn'],
    'pool',
  );
  const { resetOnReturn = 'rollback' } = pool;
  return {
    pool: {
      size: checkWhole(pool.size ?? 10, 1, 'pool.size'),
      acquireTimeoutMs: checkDuration(pool.acquireTimeoutMs ?? 10_000, 'pool.acquireTimeoutMs'),
      idleTimeoutMs: checkDuration(pool.idleTimeoutMs ?? 300_000, 'pool.idleTimeoutMs'),
      recycleMs: checkDuration(pool.recycleMs ?? Number.POSITIVE_INFINITY, 'pool.recycleMs'),
      prePing: pool.prePing === true,
      pipeline: checkChoice(pool.pipeline ?? false, [true, false], 'pool.pipeline'),
      resetOnReturn: checkChoice(resetOnReturn, ['rollback', 'commit', null], 'pool.resetOnReturn'),
    },
    queryCacheSize: checkWhole(options.queryCacheSize ?? DEFAULT_CACHE_SIZE, 0, 'queryCacheSize'),
    fromLinting: checkChoice(options.fromLinting ?? 'warn', ['warn', 'error', false], 'fromLinting'),
    echo: toEcho(options.echo),
    schemaTranslate: checkSchemas(options.schemaTranslate),
  };
}

const ISOLATION_LEVELS = [
  'read uncommitted',
  'read committed',
  'repeatable read',
  'serializable',
  'snapshot',
  undefined,
] as const;

/** A checked copy of how a transaction begins. Adapters put these words into SQL. */
export function checkBegin(
  options: BeginOptions = {},
  others: readonly (keyof TransactionOptions)[] = [],
): BeginOptions {
  checkOptions(options, ['isolation', 'readOnly', 'mode', ...others], 'A transaction');
  return {
    isolation: checkChoice(options.isolation, ISOLATION_LEVELS, 'isolation'),
    readOnly: checkChoice(options.readOnly, [true, false, undefined], 'readOnly'),
    mode: checkChoice(options.mode, ['deferred', 'immediate', 'exclusive', undefined], 'mode'),
  };
}
