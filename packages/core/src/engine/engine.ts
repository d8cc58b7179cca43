import type { Driver, Eventually } from '../contracts/driver.js';
import type { Executor } from '../contracts/executor.js';
import { ArgumentError, checkOptions } from '../errors.js';
import { type EngineEvents, Events } from './events.js';
import { announce, type Connection, HeldConnection } from './executors/connection.js';
import { PoolExecutor } from './executors/pool-executor.js';
import { ReplicaExecutor } from './executors/replica-executor.js';
import { checkDriver, checkDuration, type EngineOptions, type Settings, toSettings } from './options.js';
import type { Link, Server } from './pool/link.js';
import { Pool } from './pool/pool.js';
import { type Call, detach } from './run/call.js';
import type { Deadline } from './run/deadline.js';
import { perform } from './run/perform.js';
import { Planner, type Run } from './run/planner.js';

/** An engine's figures. Replicas are counted in. */
export interface EngineStats {
  /** How often a statement's plan was found or had to be made, and how many are kept. */
  readonly cache: { readonly hits: number; readonly misses: number; readonly size: number };
  /** The open connections, those of them not in use, and the calls that wait for one. */
  readonly pool: { readonly size: number; readonly idle: number; readonly waiting: number };
}

/** A database: its connections and its cache of plans. Make one for the life of the process, with `createEngine`. */
export interface Engine extends Executor, AsyncDisposable {
  /** Reads from the `replicas` in turn, or from this database if there are none. It refuses to write. */
  readonly replica: Executor;
  /**
   * Takes a connection until its `close`.
   *
   * @example
   * await using connection = await engine.connect();
   */
  connect(): Promise<Connection>;
  /**
   * Listens to an event, and gives a function that stops that.
   *
   * @example
   * engine.on('query', ({ sql, durationMs }) => durationMs > 100 && log.warn(sql));
   */
  on<K extends keyof EngineEvents>(event: K, listener: (event: EngineEvents[K]) => unknown): () => void;
  /**
   * Another engine on the same database, with this one's options, listeners and plans, but connections of its own and no
   * replicas. It is for a Worker, where a connection may not outlive its request.
   *
   * @example
   * await using perRequest = engine.fork(postgresDriver('postgres://localhost/shop'));
   */
  fork(driver: Driver): Engine;
  /**
   * The state of the cache and the pool.
   *
   * @example
   * console.log(engine.stats().pool);
   */
  stats(): EngineStats;
  /**
   * Refuses new calls, lets those under way finish, and closes the connections. After `timeoutMs` it drops them.
   *
   * @example
   * process.once('SIGTERM', () => engine.close({ timeoutMs: 5000 }));
   */
  close(options?: { readonly timeoutMs?: number }): Promise<void>;
}

function createPool(driver: Driver, settings: Settings, events: Events, planner?: Planner): Pool {
  const server = {
    driver: checkDriver(driver),
    events,
    planner: planner ?? new Planner(driver.dialect, settings, events),
  };
  return new Pool(server, settings.pool, (event, link) => announce(event, link, settings.schemaTranslate));
}

function addTo<K extends string>(sums: Record<K, number>, figures: Record<NoInfer<K>, number>): void {
  for (const key in sums) sums[key] += figures[key];
}

class PooledEngine extends PoolExecutor implements Engine {
  readonly replica: Executor;
  readonly #pool: Pool;
  readonly #settings: Settings;
  readonly #pools: readonly Pool[];

  constructor(driver: Driver, settings: Settings, replicas: readonly Driver[] = [], origin?: Server) {
    const events = origin?.events ?? new Events(settings.echo);
    const pool = createPool(driver, settings, events, origin?.planner);
    super(pool.server, settings.schemaTranslate, false);
    this.#pool = pool;
    this.#settings = settings;
    if (!Array.isArray(replicas))
      throw new ArgumentError('`replicas` takes an array of adapters, such as [postgresDriver(url)].');
    const others = replicas.map((replica) => createPool(replica, settings, events));
    this.#pools = [this.#pool, ...others];
    this.replica = new ReplicaExecutor(others.length > 0 ? others : this.#pools, settings.schemaTranslate);
  }

  async connect(): Promise<Connection> {
    return new HeldConnection(await this.acquire('engine.connect()'), this.schemaTranslate);
  }

  on<K extends keyof EngineEvents>(event: K, listener: (event: EngineEvents[K]) => unknown): () => void {
    return this.server.events.on(event, listener);
  }

  fork(driver: Driver): Engine {
    const { server } = this;
    const [own, given] = [server.driver, checkDriver(driver)].map(({ dialect }) => dialect.label);
    if (own !== given) throw new ArgumentError(`fork() takes an adapter for ${own}, not ${given}. Use createEngine().`);
    return new PooledEngine(driver, this.#settings, [], server);
  }

  stats(): EngineStats {
    const cache = { hits: 0, misses: 0, size: 0 };
    const pool = { size: 0, idle: 0, waiting: 0 };
    for (const each of this.#pools) {
      addTo(cache, each.server.planner.cache);
      addTo(pool, each.stats());
    }
    return { cache, pool };
  }

  async close(options?: { readonly timeoutMs?: number }): Promise<void> {
    checkOptions(options, ['timeoutMs'], 'close()');
    const timeoutMs = checkDuration(options?.timeoutMs ?? Number.POSITIVE_INFINITY, 'timeoutMs');
    await Promise.all(this.#pools.map((pool) => pool.close(timeoutMs)));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  protected acquire(purpose: string, deadline?: Deadline): Promise<Link> {
    return this.#pool.acquire(purpose, deadline);
  }

  /** With a free connection to an embedded database, nothing here waits. */
  protected perform(call: Call): Eventually<Run | undefined> {
    const shared = this.#pool.shared.tryPerform(call);
    if (shared !== undefined) return shared;
    const link = this.#pool.tryAcquire();
    if (link === undefined) return this.#performLater(call);
    let run: Eventually<Run | undefined>;
    try {
      run = perform(link, call);
    } catch (error) {
      return this.#finish(link, Promise.reject(error));
    }
    if (run instanceof Promise) return this.#finish(link, run);
    const released = link.release();
    return released === undefined ? run : released.then(() => run);
  }

  async #performLater(call: Call): Promise<Run | undefined> {
    detach(call);
    const link = await this.acquire('a statement', call.deadline);
    try {
      return await perform(link, call);
    } finally {
      const released = link.release();
      if (released !== undefined) await released;
    }
  }

  async #finish(link: Link, pending: Promise<Run | undefined>): Promise<Run | undefined> {
    try {
      return await pending;
    } finally {
      const released = link.release();
      if (released !== undefined) await released;
    }
  }
}

/**
 * Makes an engine. It connects when it is first used.
 *
 * @example
 * const engine = createEngine(postgresDriver('postgres://app@localhost/shop'), { pool: { size: 8 } });
 */
export function createEngine(driver: Driver, options: EngineOptions = {}): Engine {
  return new PooledEngine(driver, toSettings(options), options.replicas);
}
