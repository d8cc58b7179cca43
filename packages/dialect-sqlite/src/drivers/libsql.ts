import { type Client, type Config, createClient } from '@libsql/client';
import { ArgumentError, type Driver, describeValue } from '@pkg/core/dialect';
import { libsql } from '../hosted/libsql-dialect.js';
import { LibsqlConnection } from './libsql/connection.js';
import { classify } from './libsql/errors.js';
import { LockRecovery } from './libsql/locks.js';

/** A URL with the options of `@libsql/client`. */
export type LibsqlConfig = Omit<Config, 'intMode'>;

/** How long to wait for another process's lock on a file; the same as better-sqlite3. */
const BUSY_TIMEOUT_MS = 5000;

function toConfig(target: unknown): Config {
  const config = (typeof target === 'string' ? { url: target } : target) as Config | null | undefined;
  const url = config?.url;
  if (typeof url !== 'string' || !/^(:memory:$|file:.|(libsql|https?|wss?):\/\/)/i.test(url))
    throw new ArgumentError(
      `sqliteDriver() takes a URL that starts with file: or libsql://, ':memory:', a config with such a url, or a client; got ${typeof url === 'string' ? 'another string' : describeValue(url ?? target)}.`,
    );
  return { timeout: BUSY_TIMEOUT_MS, ...config, url, intMode: 'bigint' };
}

/**
 * The adapter for libSQL. A client that the service has made stays its owner's to close.
 *
 * @example
 * const engine = createEngine(sqliteDriver('file:app.db'));
 */
export function sqliteDriver(target: string | LibsqlConfig | Client): Driver {
  const given = typeof (target as Client | undefined)?.execute === 'function' ? (target as Client) : undefined;
  const config = given ? undefined : toConfig(target);
  const dialect = libsql();
  const isFile = given ? given.protocol === 'file' : /^(file)?:/i.test(config?.url ?? '');
  let client: Client | undefined;
  let recovery: LockRecovery | undefined;
  return {
    dialect,
    // A file's driver waits for a lock by blocking the thread, on which the holder would have to run.
    maxConnections: isFile ? 1 : undefined,
    classify: (error) => classify(error, isFile),
    async connect() {
      if (given !== undefined && client === undefined) {
        const { rows } = await given.execute('SELECT 1');
        if (typeof rows[0]?.[0] === 'string')
          throw new ArgumentError(
            "With intMode: 'string', a client's integers cannot be told from text. Give sqliteDriver() its URL instead.",
          );
      }
      client ??= given ?? createClient(config as Config);
      recovery ??= new LockRecovery(client, /^file:(?!:memory:)/i.test(config?.url ?? ''));
      return new LibsqlConnection(client, dialect, recovery);
    },
    close() {
      if (given === undefined) client?.close();
      client = undefined;
      recovery = undefined;
    },
  };
}
