import {
  ArgumentError,
  checkOptions,
  createDialect,
  type Diagnosis,
  type Dialect,
  type Driver,
  describeValue,
  mergedSets,
  type SetMerging,
  UnsupportedError,
} from '@pkg/core/dialect';
import postgresJs from 'postgres';
import { postgres } from '../dialect.js';
import { IS_PLAIN } from './bulk.js';
import { PostgresConnection, type Reply, type Request } from './connection.js';
import { classify } from './errors.js';
import { fieldsOf } from './postgres-js/fields.js';
import { forbidRetry, type Query, type Session, sessionOf, toQuery, UNKNOWN_TYPE } from './postgres-js/session.js';
import { checkTls, paramsOf } from './postgres-js/url.js';
import { copiesIn } from './raw-sql.js';

/** Options of `postgresDriver`. postgres.js itself decides how many statements a connection keeps prepared. */
export interface PostgresDriverOptions {
  /** With `false`, no statement stays prepared on the server, as PgBouncer in transaction mode needs. */
  readonly prepare?: boolean | undefined;
}

const CONNECT_TIMEOUT_SECONDS = 10;
const KEPT_BY_DRIVER = 1000;
/** Two fewer than the server takes. */
const MOST_PARAMETERS = 65_533;

function withDriverLimits({ definition }: Dialect): Dialect {
  return createDialect({ ...definition, limits: { ...definition.limits, binds: MOST_PARAMETERS } });
}

class PostgresJsConnection extends PostgresConnection {
  readonly setMerging: SetMerging = mergedSets;
  protected override plainTest = IS_PLAIN;
  /** A borrowed connection gets a new reservation each time. */
  reserved: postgresJs.ReservedSql;
  readonly #session: Session;
  /** For a connection of our own: resolves when it has closed, which it does when it is released. */
  readonly #ended: Promise<void> | undefined;
  /** The driver's name of each statement, by ours. */
  readonly #names = new Map<string, string>();
  #current: Query | undefined;

  constructor(reserved: postgresJs.ReservedSql, session: Session, cacheSize: number, ended?: Promise<void>) {
    super(cacheSize, ended !== undefined);
    this.reserved = reserved;
    this.#session = session;
    this.#ended = ended;
  }

  async cancel(): Promise<void> {
    if (this.#current === undefined) return;
    this.#current.cancelled = true;
    await this.#current.cancel();
  }

  setIdle(idle: boolean): void {
    if (this.#ended === undefined) return;
    if (idle) this.#session.unref();
    else this.#session.ref();
  }

  close(): Promise<void> | undefined {
    this.reserved.release();
    return this.#ended && this.waitForEnd(this.#ended);
  }

  destroy(): void {
    this.alive = false;
    this.#session.destroy();
    this.reserved.release();
  }

  protected async exchange(request: Request): Promise<Reply> {
    const session = this.#session;
    for (const name of request.close) this.#forget(name);
    // The driver would wait for good after a COPY that gets no data.
    if (!request.isPrepared && copiesIn(request.text))
      throw new UnsupportedError('COPY FROM STDIN', 'This adapter', 'Use insert(), or writable() of postgres.js.');
    try {
      const result = await this.#send(request);
      const { command, count, columns } = result;
      const tag = count === null ? (command ?? '') : `${command} ${count}`;
      if (tag === 'DISCARD ALL' || tag === 'DEALLOCATE ALL') {
        session.prepared.clear();
        this.#names.clear();
      }
      const fields =
        request.describe && columns?.length
          ? await fieldsOf(columns, async (sql, args) => await toQuery(this.reserved, sql, args, false))
          : undefined;
      // The rows may reach the caller, who is to get a plain array.
      return { rows: result.slice(), fields, tag, error: undefined, status: session.status };
    } catch (error) {
      if (session.closed !== null) this.alive = false;
      return { rows: [], fields: undefined, tag: '', error: error as Error, status: this.alive ? session.status : 'I' };
    }
  }

  async #send({ name, text, args, isPrepared }: Request): Promise<Awaited<Query>> {
    const query = toQuery(this.reserved, text, args, name !== '');
    this.#current = query;
    // The driver would try it again after any failure before its start, also that of a time limit while it waits for a lock.
    if (isPrepared) void forbidRetry(query.execute());
    try {
      return await query;
    } finally {
      this.#current = undefined;
      if (name !== '' && query.wire !== undefined) this.#names.set(name, query.wire.statement.name);
    }
  }

  #forget(name: string): void {
    const statement = this.#session.prepared.get(this.#names.get(name) as string);
    if (statement !== undefined) statement.state = 'stale';
    this.#names.delete(name);
  }
}

async function start(connection: PostgresJsConnection): Promise<PostgresJsConnection> {
  try {
    await connection.start();
    connection.dialect = withDriverLimits(connection.dialect);
    return connection;
  } catch (error) {
    connection.destroy();
    throw error;
  }
}

/** The engine is the pool, so each of its connections is an instance that has only that one. */
function connectTo(url: string, cacheSize: number): () => Promise<PostgresJsConnection> {
  const params = paramsOf(url);
  if ('max' in params)
    throw new ArgumentError('postgresDriver() takes no `max`. Give createEngine() { pool: { size } }.');
  checkTls(params);
  return async () => {
    let connection: PostgresJsConnection | undefined;
    const sql = postgresJs(url, {
      ...(!('connect_timeout' in params) && { connect_timeout: CONNECT_TIMEOUT_SECONDS }),
      max: 1,
      // Its timer would keep the process alive, and the engine has `recycleMs`.
      max_lifetime: null,
      fetch_types: false,
      onnotice: () => {},
      onclose: () => {
        if (connection !== undefined) connection.alive = false;
      },
    });
    const reserving = sql.reserve();
    // An instance that is ending serves those who wait, but tries only once to connect, and never again after a loss.
    const ended = sql.end();
    const reserved = await reserving;
    connection = new PostgresJsConnection(reserved, await sessionOf(reserved), cacheSize, ended);
    return await start(connection);
  };
}

function borrowFrom(sql: postgresJs.Sql, cacheSize: number): () => Promise<PostgresJsConnection> {
  if (typeof sql.unsafe('').parsers !== 'function')
    throw new ArgumentError('postgresDriver() needs an instance of postgres.js 4.3 or later.');
  const types = Object.values((sql.options as { types?: Record<string, postgresJs.PostgresType> }).types ?? {});
  if (types.flatMap(({ to, from }) => [to, from].flat()).some((type) => type === UNKNOWN_TYPE || type === 'unknown'))
    throw new ArgumentError('postgresDriver() cannot use an instance with a type for `unknown`. Give it the URL.');
  const connections = new WeakMap<Session, PostgresJsConnection>();
  return async () => {
    const reserved = await sql.reserve();
    const session = await sessionOf(reserved).catch((error) => {
      reserved.release();
      throw error;
    });
    const known = connections.get(session);
    const connection = known ?? new PostgresJsConnection(reserved, session, cacheSize);
    connection.reserved = reserved;
    connections.set(session, connection);
    return known ?? (await start(connection));
  };
}

function diagnose(error: unknown): Diagnosis {
  const { code, constraint_name: constraint } = error as { code?: string; constraint_name?: string };
  const diagnosis = { ...classify(error), constraint };
  return code === 'QUERY_TIMEOUT' ? { ...diagnosis, kind: 'cancelled' } : diagnosis;
}

/**
 * The adapter for postgres.js. It takes a URL, or an instance, which stays its owner's to end. The instance's types and
 * transforms hold for its owner's queries only.
 *
 * @example
 * const engine = createEngine(postgresDriver('postgres://app@localhost/shop'));
 */
export function postgresDriver<Types extends Record<string, unknown>>(
  target: string | postgresJs.Sql<Types>,
  options: PostgresDriverOptions = {},
): Driver {
  checkOptions(options, ['prepare'], 'postgresDriver()');
  const cacheSize = options.prepare === false ? 0 : KEPT_BY_DRIVER;
  const shared = { dialect: withDriverLimits(postgres()), classify: diagnose };
  if (typeof target === 'string' && /^postgres(ql)?:\/\//.test(target))
    return { ...shared, connect: connectTo(target, cacheSize) };
  if (typeof target !== 'function' || typeof target.reserve !== 'function') {
    throw new ArgumentError(
      `postgresDriver() takes a URL like postgres://user@host/database, or what postgres() returns, got ${describeValue(target)}.`,
    );
  }
  const sql = target as unknown as postgresJs.Sql;
  return { ...shared, borrowed: true, connect: borrowFrom(sql, cacheSize), maxConnections: sql.options.max };
}
