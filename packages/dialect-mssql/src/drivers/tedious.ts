import { ArgumentError, checkOptions, type Driver, describeValue } from '@pkg/core/dialect';
import { Connection, type ConnectionConfiguration, ISOLATION_LEVEL } from 'tedious';
import { mssql } from '../dialect.js';
import { classify } from '../errors.js';
import { MssqlConnection } from './connection.js';

/** Options of `mssqlDriver`. */
export interface MssqlDriverOptions {
  /** Taken as by the other adapters, and without effect: the server keeps plans by itself, and no statement stays open. */
  readonly prepare?: boolean | undefined;
}

/** What the adapter depends on, whatever the config says. */
const FIXED = {
  useUTC: true,
  useColumnNames: false,
  camelCaseColumns: false,
  columnNameReplacer: undefined,
  rowCollectionOnDone: false,
  rowCollectionOnRequestCompletion: false,
  enableImplicitTransactions: false,
};

function fromUrl(text: string): ConnectionConfiguration {
  if (!/^(mssql|sqlserver):\/\//.test(text) || !URL.canParse(text))
    throw new ArgumentError('mssqlDriver() takes a URL like mssql://user:password@host:1433/database, or a config.');
  const { hostname, port, pathname, username, password, searchParams } = new URL(text);
  const settings = Array.from(searchParams, ([key, value]) => [
    key,
    /^(true|false|\d+)$/.test(value) ? JSON.parse(value) : value,
  ]);
  return {
    server: hostname.replace(/^\[|\]$/g, ''),
    authentication: {
      type: 'default',
      options: { userName: decodeURIComponent(username), password: decodeURIComponent(password) },
    },
    options: {
      port: port === '' ? undefined : Number(port),
      database: decodeURIComponent(pathname.slice(1)) || undefined,
      ...Object.fromEntries(settings),
    },
  };
}

/**
 * The adapter for tedious. It takes a URL, whose query may set the driver's options, or the driver's config.
 *
 * @example
 * const engine = createEngine(mssqlDriver('mssql://app:secret@localhost/shop?trustServerCertificate=true'));
 */
export function mssqlDriver(target: string | ConnectionConfiguration, options?: MssqlDriverOptions): Driver {
  checkOptions(options, ['prepare'], 'mssqlDriver()');
  if (typeof target !== 'string' && typeof target?.server !== 'string')
    throw new ArgumentError(`mssqlDriver() takes a URL or a config with a server, got ${describeValue(target)}.`);
  const given = typeof target === 'string' ? fromUrl(target) : target;
  // The driver's own limit of 15 seconds would end statements that no timeoutMs asked to end.
  const config = { ...given, options: { requestTimeout: 0, ...given.options, ...FIXED } };
  const level =
    Object.entries(ISOLATION_LEVEL).find(([, number]) => number === given.options?.connectionIsolationLevel)?.[0] ??
    'READ_COMMITTED';
  return {
    dialect: mssql(),
    classify,
    async connect() {
      const connection = new MssqlConnection(new Connection(config), level.replace('_', ' '));
      try {
        return await connection.start();
      } catch (error) {
        connection.destroy();
        throw error;
      }
    },
  };
}
