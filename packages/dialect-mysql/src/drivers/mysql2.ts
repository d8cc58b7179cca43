import { ArgumentError, checkOptions, checkWhole, type Driver, describeValue } from '@pkg/core/dialect';
import mysql2, { type ConnectionOptions, type Pool, type PoolConnection } from 'mysql2';
import { mysql } from '../dialect.js';
import { classify } from '../errors.js';
import { type Client, MysqlConnection, type Surroundings } from './connection.js';

/** Options of `mysqlDriver`. */
export interface MysqlDriverOptions {
  /** With `false`, each statement is closed on the server as soon as it has run. */
  readonly prepare?: boolean | undefined;
  /** How many prepared statements each connection keeps; 200 by default. */
  readonly statementCacheSize?: number | undefined;
}

const NO_SUCH_THREAD = 1094;
/** Our own connections take all of Unicode, whatever their config says. */
const UNICODE = { charset: 'UTF8MB4_GENERAL_CI', charsetNumber: 45 };

/** KILL needs a connection of its own, and the pool may have none to spare. */
function killWith(config: ConnectionOptions): Surroundings['kill'] {
  return (threadId) =>
    new Promise((resolve, reject) => {
      const client = mysql2.createConnection(config).on('error', reject);
      client.query(`KILL QUERY ${threadId}`, (error) => {
        if (error?.fatal) client.destroy();
        else client.end();
        if (error && error.errno !== NO_SUCH_THREAD) reject(error);
        else resolve();
      });
    });
}

/** The driver generates its row parsers unless it is told not to, and fails where that is forbidden. */
function forbidsCodeGeneration(): boolean {
  try {
    return !new Function('return true')();
  } catch {
    return true;
  }
}

async function start(connection: MysqlConnection): Promise<MysqlConnection> {
  try {
    return await connection.start();
  } catch (error) {
    connection.destroy();
    throw error;
  }
}

function borrowFrom(pool: Pool, cacheSize: number): Pick<Driver, 'borrowed' | 'maxConnections' | 'connect'> {
  const { connectionConfig, connectionLimit } = pool.config as {
    connectionConfig: ConnectionOptions;
    connectionLimit: number;
  };
  const { host, port, socketPath, user, password, ssl, authPlugins } = connectionConfig;
  const around = {
    cacheSize,
    isOwned: false,
    kill: killWith({ host, port, socketPath, user, password, ssl: ssl || undefined, authPlugins }),
  };
  const connections = new WeakMap<PoolConnection, MysqlConnection>();
  const connect = async (): Promise<MysqlConnection> => {
    const client = await new Promise<PoolConnection>((resolve, reject) =>
      pool.getConnection((error, taken) => (error ? reject(error) : resolve(taken))),
    );
    const known = connections.get(client);
    const connection = known ?? new MysqlConnection(client as unknown as Client, around);
    connection.giveBack = () => client.release();
    connections.set(client, connection);
    return known ?? (await start(connection));
  };
  return { borrowed: true, maxConnections: connectionLimit || undefined, connect };
}

/**
 * The adapter for mysql2, for MySQL and MariaDB. It takes a URL, the config of a connection, or a pool, which stays its
 * owner's to end.
 *
 * @example
 * const engine = createEngine(mysqlDriver('mysql://app@localhost/shop'));
 */
export function mysqlDriver(
  target: string | ConnectionOptions | Pool | { readonly pool: unknown; readonly getConnection: unknown },
  options: MysqlDriverOptions = {},
): Driver {
  checkOptions(options, ['prepare', 'statementCacheSize'], 'mysqlDriver()');
  const cacheSize =
    options.prepare === false ? 0 : checkWhole(options.statementCacheSize ?? 200, 0, 'statementCacheSize');
  const shared = { dialect: mysql(), classify };
  if (typeof target === 'object' && target !== null && 'getConnection' in target) {
    // A pool of mysql2/promise wraps one with callbacks.
    return { ...shared, ...borrowFrom(('pool' in target ? target.pool : target) as Pool, cacheSize) };
  }
  if (
    typeof target === 'string'
      ? !/^(mysql|mariadb):\/\//.test(target)
      : typeof target !== 'object' || target === null || 'query' in target
  ) {
    throw new ArgumentError(
      `mysqlDriver() takes a URL like mysql://user@host/database, a config or a pool, got ${describeValue(target)}.`,
    );
  }
  if (typeof target === 'object' && 'connectionLimit' in target)
    throw new ArgumentError('mysqlDriver() takes no `connectionLimit`. Give createEngine() { pool: { size } }.');
  const config = { disableEval: forbidsCodeGeneration(), ...(typeof target === 'string' ? { uri: target } : target) };
  const around = { cacheSize, isOwned: true, kill: killWith(config) };
  // Taking a stack for each statement is slow, and the engine's errors have their own.
  return {
    ...shared,
    connect: () =>
      start(new MysqlConnection(mysql2.createConnection({ trace: false, ...config, ...UNICODE }) as Client, around)),
  };
}
