import {
  ArgumentError,
  type BatchFailure,
  type BatchStep,
  type Driver,
  describeValue,
  type RawResult,
} from '@pkg/core/dialect';
import pg from 'pg';
import { postgres } from '../dialect.js';
import { cacheSizeOf, PostgresConnection, type PostgresDriverOptions, type Reply, type Request } from './connection.js';
import { classify } from './errors.js';
import { type Backend, sendCancel } from './pg/cancel.js';
import { packRows } from './pg/copy.js';
import { type Line, openLine } from './pg/line.js';
import { checkTls } from './pg/tls.js';

export type { PostgresDriverOptions };

/** What pg's client has beyond its declared type. */
type Client = pg.Client &
  Backend & { ref(): void; unref(): void; connectionParameters: { query_timeout?: number | false } };

/** A pool that is made like pg's but has types of its own, as Neon's has. */
export interface PgLikePool {
  /** How many clients it has. */
  readonly totalCount: number;
  /** How many of them are free. */
  readonly idleCount: number;
  /** The config that it was made with. */
  readonly options: object;
}

const CONNECT_TIMEOUT_MS = 10_000;

class PgConnection extends PostgresConnection {
  /** Gives a borrowed client back to its pool, or with `true` has the pool drop it. */
  giveBack: ((isBroken: boolean) => void) | undefined = undefined;
  readonly pipelines: boolean;
  protected override packRows = packRows;
  readonly #client: Client;
  readonly #stream: pg.ClientConfig['stream'];
  readonly #line: Line;
  readonly #lose = (error = new Error('Connection terminated')): void => {
    this.alive = false;
    this.#line.fail(error);
  };

  constructor(client: Client, stream: pg.ClientConfig['stream'], cacheSize: number, isOwned: boolean) {
    super(cacheSize, isOwned);
    this.#client = client;
    this.#stream = stream;
    if (client.connection === undefined)
      throw new ArgumentError('postgresDriver() works with the JavaScript client of pg, not with pg-native.');
    // Without a listener, a connection that the server ends would end the process.
    client.on('error', this.#lose).on('end', () => this.#lose());
    this.#line = openLine(client, isOwned, this.#lose);
    // pg's own time limit ends the connection, and with it the statements of others.
    this.pipelines = !client.connectionParameters.query_timeout;
  }

  runBatch(steps: readonly BatchStep[]): Promise<RawResult[] | BatchFailure> {
    return this.runTogether(steps, (requests) => new Promise((resolve) => this.#send(requests, resolve)));
  }

  cancel(): Promise<void> {
    return sendCancel(this.#client, this.#stream);
  }

  setIdle(idle: boolean): void {
    if (this.giveBack !== undefined) return;
    if (idle) this.#client.unref();
    else this.#client.ref();
  }

  async close(): Promise<void> {
    if (this.giveBack !== undefined) return this.giveBack(false);
    await this.waitForEnd(this.#client.end());
  }

  destroy(): void {
    this.#lose();
    const { giveBack } = this;
    this.giveBack = giveBack && (() => {});
    giveBack?.(true);
    this.#client.connection.stream.destroy();
  }

  protected exchange(request: Request): Promise<Reply> {
    return new Promise((resolve) => this.#send([request], (replies) => resolve(replies.at(-1) as Reply)));
  }

  #send(requests: readonly Request[], resolve: Parameters<Line['send']>[1]): void {
    this.#line.send(requests, resolve);
    if (!this.alive) this.#lose();
  }
}

async function start(connection: PgConnection, connect?: () => Promise<unknown>): Promise<PgConnection> {
  try {
    await connect?.();
    return await connection.start();
  } catch (error) {
    connection.destroy();
    throw error;
  }
}

function borrowFrom(pool: pg.Pool, cacheSize: number): () => Promise<PgConnection> {
  const connections = new WeakMap<pg.PoolClient, PgConnection>();
  return async () => {
    const client = await pool.connect();
    const known = connections.get(client);
    const connection = known ?? new PgConnection(client as unknown as Client, pool.options.stream, cacheSize, false);
    connection.giveBack = client.release;
    connections.set(client, connection);
    return known ?? (await start(connection));
  };
}

/**
 * The adapter for pg. It takes a URL, the config of a pg client, or a pool of pg's or Neon's, which stays its
 * owner's to end.
 *
 * @example
 * const engine = createEngine(postgresDriver('postgres://app@localhost/shop'));
 */
export function postgresDriver(
  target: string | pg.ClientConfig | pg.Pool | PgLikePool,
  options?: PostgresDriverOptions,
): Driver {
  const cacheSize = cacheSizeOf(options);
  const shared = { dialect: postgres(), classify };
  if (typeof target === 'object' && target !== null && 'totalCount' in target) {
    const pool = target as pg.Pool & { Client?: typeof pg.Client };
    if ('pipeline' in pool.options && pool.options.pipeline)
      throw new ArgumentError('postgresDriver() cannot use a pool with `pipeline: true`. Give it the URL or config.');
    checkTls(pool.options, pool.Client);
    return { ...shared, borrowed: true, maxConnections: pool.options.max, connect: borrowFrom(pool, cacheSize) };
  }
  const isUrl = typeof target === 'string' && /^(postgres(ql)?:\/\/|socket:|\/)/.test(target);
  if (!isUrl && (typeof target !== 'object' || target === null || 'query' in target)) {
    throw new ArgumentError(
      `postgresDriver() takes a URL like postgres://user@host/database, a config or a pg.Pool, got ${describeValue(target)}.`,
    );
  }
  if (typeof target === 'object' && 'max' in target)
    throw new ArgumentError('postgresDriver() takes no `max`. Give createEngine() { pool: { size } }.');
  const config: pg.ClientConfig & { pipeline: false } = {
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    ...(typeof target === 'string' ? { connectionString: target } : target),
    pipeline: false,
  };
  checkTls(config);
  const connect = (): Promise<PgConnection> => {
    const client = new pg.Client(config) as Client;
    return start(new PgConnection(client, config.stream, cacheSize, true), () => client.connect());
  };
  return { ...shared, connect };
}
