import { ArgumentError, type Driver, describeValue } from '@pkg/core/dialect';
import pg from 'pg';
import { postgres } from '../dialect.js';
import { classify, isFatal } from '../errors.js';
import {
  cacheSizeOf,
  type Field,
  PostgresConnection,
  type PostgresDriverOptions,
  type Reply,
  type Request,
} from './connection.js';

export type { PostgresDriverOptions };

/** What pg's client and its protocol connection have beyond their declared types. */
type Client = pg.Client & { readonly processID: number; readonly secretKey: number; ref(): void; unref(): void };

interface Wire {
  readonly stream: pg.Connection['stream'];
  close(message: { type: 'S'; name: string }): void;
  parse(message: { name: string; text: string }): void;
  bind(message: { statement: string; values: readonly unknown[]; valueMapper: (value: unknown) => unknown }): void;
  describe(message: { type: 'P' }): void;
  execute(): void;
  sync(): void;
  sendCopyFail(reason: string): void;
  connect(port: number | string, host?: string): void;
  cancel(processID: number, secretKey: number): void;
  on(event: string, listener: (message: never) => void): Wire;
}

const CONNECT_TIMEOUT_MS = 10_000;

function toWireValue(value: unknown): unknown {
  if (typeof value === 'string' || value === null) return value;
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : String(value);
}

/**
 * One request, in the form in which pg takes a query class of one's own. pg's own class cannot close a prepared
 * statement, asks for the columns at each run, and reports an error before the state of the transaction is known.
 */
class Exchange implements Reply {
  rows: unknown[][] = [];
  fields: readonly Field[] | undefined = undefined;
  tag = '';
  error: Error | undefined = undefined;
  status = 'I';
  /** pg sets this to end its `query_timeout`. */
  callback: (() => void) | undefined = undefined;
  readonly resolve: (reply: Reply) => void;
  readonly #request: Request;
  readonly #onLost: (error: Error) => void;

  constructor(request: Request, resolve: (reply: Reply) => void, onLost: (error: Error) => void) {
    this.#request = request;
    this.resolve = resolve;
    this.#onLost = onLost;
  }

  submit(wire: Wire): void {
    const { close, name, text, args, describe } = this.#request;
    wire.stream.cork();
    for (const unwanted of close) wire.close({ type: 'S', name: unwanted });
    if (text !== undefined) wire.parse({ name, text });
    wire.bind({ statement: name, values: args, valueMapper: toWireValue });
    if (describe) wire.describe({ type: 'P' });
    wire.execute();
    wire.sync();
    wire.stream.uncork();
  }

  handleRowDescription({ fields }: { fields: Field[] }): void {
    this.fields = fields;
  }

  handleDataRow({ fields }: { fields: unknown[] }): void {
    // If pg's own arrays outlived the young generation, V8 would start to make all of them in the old one, which is slow.
    this.rows.push(fields.slice());
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.tag = text;
  }

  handleError(error: Error): void {
    this.error ??= error;
    // Only after an ordinary error of the server's does its "ready" follow.
    if (!('severity' in error) || isFatal(error as Error)) this.#onLost(error);
  }

  handleCopyInResponse(wire: Wire): void {
    wire.sendCopyFail('COPY FROM STDIN needs pg-copy-streams');
    wire.sync();
  }

  handleReadyForQuery(): void {}
  handleEmptyQuery(): void {}
  handlePortalSuspended(): void {}
  handleCopyData(): void {}
}

class PgConnection extends PostgresConnection {
  /** Gives a borrowed client back to its pool, or with `true` has the pool drop it. */
  giveBack: ((isBroken: boolean) => void) | undefined = undefined;
  readonly #client: Client;
  #current: Exchange | undefined = undefined;
  readonly #lose = (error: Error): void => {
    this.alive = false;
    if (this.#current !== undefined) this.#current.error ??= error;
    this.#settle('I');
  };

  constructor(client: Client, cacheSize: number, isOwned: boolean) {
    super(cacheSize, isOwned);
    this.#client = client;
    if (client.connection === undefined)
      throw new ArgumentError('postgresDriver() works with the JavaScript client of pg, not with pg-native.');
    // Without a listener, a connection that the server ends would end the process.
    client.on('error', this.#lose).on('end', () => this.#lose(new Error('Connection terminated')));
    // It must run before pg's listener, which sends the next query of a borrowed client's owner.
    client.connection.prependListener('readyForQuery', ({ status }: { status: string }) => this.#settle(status));
  }

  /** A cancel packet needs no login and no free place on the server, and a pooler passes it on. */
  cancel(): Promise<void> {
    const { host, port, processID, secretKey } = this.#client;
    const wire = new pg.Connection() as unknown as Wire;
    return new Promise((resolve, reject) => {
      wire
        .on('connect', () => wire.cancel(processID, secretKey))
        .on('error', reject)
        .on('end', resolve);
      if (host.startsWith('/')) wire.connect(`${host}/.s.PGSQL.${port}`);
      else wire.connect(port, host);
    });
  }

  setIdle(idle: boolean): void {
    if (this.giveBack !== undefined) return;
    if (idle) this.#client.unref();
    else this.#client.ref();
  }

  async close(): Promise<void> {
    if (this.giveBack !== undefined) return this.giveBack(false);
    this.alive = false;
    await this.#client.end();
  }

  destroy(): void {
    this.#lose(new Error('Connection terminated'));
    const { giveBack } = this;
    this.giveBack = giveBack && (() => {});
    giveBack?.(true);
    this.#client.connection.stream.destroy();
  }

  protected exchange(request: Request): Promise<Reply> {
    return new Promise((resolve) => {
      this.#current = new Exchange(request, resolve, this.#lose);
      if (this.alive) this.#client.query(this.#current as never);
      else this.#lose(new Error('Connection terminated'));
    });
  }

  #settle(status: string): void {
    const current = this.#current;
    if (current === undefined) return;
    this.#current = undefined;
    current.status = status;
    current.callback?.();
    current.resolve(current);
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
    const connection = known ?? new PgConnection(client as unknown as Client, cacheSize, false);
    connection.giveBack = client.release;
    connections.set(client, connection);
    return known ?? (await start(connection));
  };
}

/**
 * The adapter for pg. It takes a URL, the config of a pg client, or a pool, which stays its owner's to end.
 *
 * @example
 * const engine = createEngine(postgresDriver('postgres://app@localhost/shop'));
 */
export function postgresDriver(target: string | pg.ClientConfig | pg.Pool, options?: PostgresDriverOptions): Driver {
  const cacheSize = cacheSizeOf(options);
  const shared = { dialect: postgres(), classify };
  if (typeof target === 'object' && target !== null && 'totalCount' in target) {
    if ('pipeline' in target.options && target.options.pipeline)
      throw new ArgumentError('postgresDriver() cannot use a pool with `pipeline: true`. Give it the URL or config.');
    return { ...shared, borrowed: true, maxConnections: target.options.max, connect: borrowFrom(target, cacheSize) };
  }
  const isUrl = typeof target === 'string' && /^(postgres(ql)?:\/\/|socket:|\/)/.test(target);
  if (!isUrl && (typeof target !== 'object' || target === null || 'query' in target)) {
    throw new ArgumentError(
      `postgresDriver() takes a URL like postgres://user@host/database, a config or a pg.Pool, got ${describeValue(target)}.`,
    );
  }
  if (typeof target === 'object' && 'max' in target)
    throw new ArgumentError('postgresDriver() takes no `max`. Give createEngine() { pool: { size } }.');
  const config = {
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    ...(typeof target === 'string' ? { connectionString: target } : target),
    pipeline: false,
  };
  const connect = (): Promise<PgConnection> => {
    const client = new pg.Client(config) as Client;
    return start(new PgConnection(client, cacheSize, true), () => client.connect());
  };
  return { ...shared, connect };
}
