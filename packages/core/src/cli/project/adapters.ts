import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Dialect } from '../../contracts/dialect.js';
import type { Driver } from '../../contracts/driver.js';
import { ArgumentError } from '../../errors.js';
import type { Context } from '../context.js';
import type { OwnTypes } from '../generate/types.js';
import type { Flavor } from '../type-source.js';

/** The dialect and the driver for each scheme of a URL. */
const ADAPTERS: Readonly<Record<string, readonly [dialect: string, driver: string]>> = {
  sqlite: ['sqlite', 'better-sqlite3'],
  libsql: ['sqlite', 'libsql'],
  postgres: ['postgres', 'pg'],
  postgresql: ['postgres', 'pg'],
  mysql: ['mysql', 'mysql2'],
  mariadb: ['mysql', 'mysql2'],
  mssql: ['mssql', 'tedious'],
  sqlserver: ['mssql', 'tedious'],
  oracle: ['oracle', 'oracledb'],
};

const DATABASES = ['sqlite', 'postgres', 'mysql', 'mariadb', 'mssql', 'oracle'];

/** Such as `me:secret@host/db`, `host:5432/db` or `host=… dbname=…`. */
const SERVER_LIKE = /^\w[^/\\]+[:@=]/;

/** What a command may do to a SQLite file. */
export type Access = 'read' | 'write' | 'create';

const packageOf = (dialectName: string): string => `@pkg/dialect-${dialectName}`;

/** What the adapter is to open. A missing file is created only where `access` says so. */
function fileOf(url: string, access: Access, cwd: string): string {
  const path = url.replace(/^(sqlite|file):(\/\/)?/, '');
  if (path !== '' && existsSync(resolve(cwd, path))) return resolve(cwd, path);
  // The adapter reads escapes and options, so that we open the very file that the service does.
  if (/^(sqlite:)?file:|\?\w+=/.test(url) && !SERVER_LIKE.test(path.replace(/^file:|\?.*/g, ''))) {
    if (access === 'create') return url;
    const [place, query] = url.split(/[?#]/);
    const options = new URLSearchParams(query);
    if (options.get('mode') !== 'ro') options.set('mode', access === 'read' ? 'ro' : 'rw');
    return `${place}?${options}`;
  }
  // A server's URL that lacks its scheme must not become a file.
  if (access === 'create' && !SERVER_LIKE.test(path)) return path === ':memory:' ? path : resolve(cwd, path.trim());
  throw new ArgumentError(
    'There is no such SQLite file. For a server, start the URL with its scheme, as in postgres://.',
  );
}

function fileDriver(url: string, access: Access, { cwd, load }: Context): Driver | undefined {
  const filename = fileOf(url, access, cwd);
  const open = (subpath: string, config: object): Driver | undefined =>
    (load(`@pkg/dialect-sqlite/${subpath}`)?.sqliteDriver as ((config: object) => Driver) | undefined)?.({
      filename,
      ...config,
    });
  const isReadOnly = access === 'read';
  // Under these, better-sqlite3 is found but fails when it opens a file.
  const loadsNodeAddons = !('Bun' in globalThis || 'Deno' in globalThis);
  return (
    (loadsNodeAddons ? open('better-sqlite3', { readonly: isReadOnly }) : undefined) ??
    (process.getBuiltinModule?.('node:sqlite') && open('node-sqlite', { readOnly: isReadOnly })) ??
    (isAbsolute(filename) ? open('libsql', { url: pathToFileURL(filename).href }) : undefined)
  );
}

/** The driver for a URL, and what the generated source takes from its dialect package. */
export function findAdapter(url: string, access: Access, context: Context): Flavor & { driver: Driver } {
  const { load } = context;
  const scheme = /^(\w{2,}):\/\//.exec(url)?.[1]?.replace(/^file$/, 'sqlite') ?? 'sqlite';
  if (!Object.hasOwn(ADAPTERS, scheme))
    throw new ArgumentError(`A URL starts with one of: ${Object.keys(ADAPTERS).join('://, ')}://.`);
  const [name, driverName] = ADAPTERS[scheme] as readonly [string, string];
  const packageName = packageOf(name);
  const needed = driverName === 'libsql' ? '@libsql/client' : driverName;
  const dialect = load(packageName);
  if (dialect === undefined)
    throw new ArgumentError(`${packageName} is not installed. Add it and ${needed} to this project.`);
  const open = (subpath: string): Driver | undefined =>
    (load(`${packageName}/${subpath}`)?.[`${name}Driver`] as ((url: string) => Driver) | undefined)?.(url);
  const driver =
    scheme === 'sqlite'
      ? fileDriver(url, access, context)
      : (open(driverName) ?? (name === 'postgres' ? open('postgres-js') : undefined));
  if (driver === undefined) throw new ArgumentError(`The driver ${needed} is not installed. Add it to this project.`);
  const typesName = `${name}Types`;
  return {
    driver,
    dialectName: name,
    packageName,
    typesName,
    ownTypes: (dialect[typesName] ?? {}) as Flavor['ownTypes'],
    namesByPattern: name === 'postgres',
  };
}

const dialectNameOf = (database: string): string => (ADAPTERS[database] as readonly [string, string])[0];

function dialectOf(database: string, version: string | undefined, { load }: Context): Dialect | undefined {
  const name = dialectNameOf(database);
  const make = load(packageOf(name))?.[name] as ((options: object) => Dialect) | undefined;
  return make?.({ ...(version && { version }), ...(database === 'mariadb' && { flavor: database }) });
}

/** The dialect that `--dialect` names, such as `postgres` or `mysql@5.7`. */
export function namedDialect(given: string, context: Context): Dialect {
  const [database = '', version] = given.split('@');
  const isD1 = given === 'd1';
  if (!isD1 && !DATABASES.includes(database))
    throw new ArgumentError(
      `--dialect takes one of ${DATABASES.join(', ')}, with or without a version: mysql@8.4. It takes d1 too.`,
    );
  const dialect = isD1
    ? (context.load('@pkg/dialect-sqlite/d1')?.d1 as (() => Dialect) | undefined)?.()
    : dialectOf(database, version, context);
  if (dialect) return dialect;
  throw new ArgumentError(
    `${packageOf(isD1 ? 'sqlite' : dialectNameOf(database))} is not installed. Add it to this project.`,
  );
}

/** The dialects whose packages the project has, and their own types. */
export function installedDialects(context: Context): { dialects: Dialect[]; ownTypes: OwnTypes } {
  const dialects = DATABASES.flatMap((database) => dialectOf(database, undefined, context) ?? []);
  const ownTypes = dialects.map(({ name }) => [name, context.load(packageOf(name))?.[`${name}Types`]]);
  return { dialects, ownTypes: Object.fromEntries(ownTypes) };
}
