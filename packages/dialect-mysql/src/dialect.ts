import {
  ArgumentError,
  checkChoice,
  checkOptions,
  createDialect,
  type Dialect,
  type Feature,
  parseVersion,
  refusing,
} from '@pkg/core/dialect';
import { explain } from './explain.js';
import { catalog } from './schema/catalog.js';
import { ddl } from './schema/ddl.js';
import type { Server } from './server.js';
import { rewrites } from './sql/rewrites.js';
import { syntax } from './sql/syntax.js';
import { types } from './values/mapping.js';

/** Options of `mysql`. */
export interface MysqlOptions {
  /** `mysql` by default. */
  readonly flavor?: 'mysql' | 'mariadb' | undefined;
  /** The version of the server: MySQL from 5.7 (`'8.0.31'` by default), MariaDB from 10.5 (`'10.11'` by default). */
  readonly version?: string | number | undefined;
  /** Says that the server runs with `NO_BACKSLASH_ESCAPES`. Only DDL depends on it, and an engine finds out by itself. */
  readonly noBackslashEscapes?: boolean | undefined;
}

const LACKS: readonly Feature[] = [
  'array',
  'columnValued',
  'distinctWindow',
  'fullJoin',
  'groupingSets',
  'groupsFrame',
  'indexNullsOrder',
  'jsonOrder',
  'materialized',
  'merge',
  'partialUpsert',
  'record',
  'returningOtherTables',
  'tableFunction',
  'tableSample',
  'writeInCte',
];

/** The first version of MySQL and of MariaDB that has each feature. */
const ARRIVALS: readonly [Feature, mysql: string | false, mariadb: string | false][] = [
  ['window', '8', '10.2'],
  ['recursiveCte', '8', '10.2'],
  ['lateral', '8.0.14', false],
  ['outerReferenceInFrom', '8.0.14', false],
  ['intersect', '8.0.31', '10.3'],
  ['lockOptions', '8', '10.6'],
  ['returning', false, '10.5'],
  ['updateReturning', false, '13'],
  ['sequence', false, '10.3'],
  ['orderedSet', false, '10.3'],
  ['orderedWindow', false, '10.3'],
];

/** The dialect for a server; an adapter knows more about its database than the options say. */
export function dialectFor(options: MysqlOptions, defaultsToUnicode: boolean): Dialect {
  checkOptions(options, ['flavor', 'version', 'noBackslashEscapes'], 'mysql()');
  const isMariadb = checkChoice(options.flavor ?? 'mysql', ['mysql', 'mariadb'], 'flavor') === 'mariadb';
  const version = parseVersion(options.version ?? (isMariadb ? '10.11' : '8.0.31'));
  const label = `${isMariadb ? 'MariaDB' : 'MySQL'} ${version.text}`;
  const since: Server['since'] = (...firsts) => {
    const first = firsts[Number(isMariadb)];
    return typeof first === 'string' && version.atLeast(...first.split('.').map(Number));
  };
  if (!since('5.7', '10.5'))
    throw new ArgumentError(`${label} is too old; MySQL 5.7 or MariaDB 10.5 or later is needed.`);
  const server: Server = { isMariadb, since, backslashEscapes: !options.noBackslashEscapes, defaultsToUnicode };
  return createDialect({
    name: 'mysql',
    label,
    limits: { binds: 65_535, nameLength: 64, nameUnit: 'characters' },
    // The smallest default of max_allowed_packet is 4 MB, and a character may take 3 bytes.
    inserts: {
      lastInsertId: true,
      defaultKeyword: true,
      // Where a key of 0 is kept as it is given, DEFAULT would store a 0.
      numbersNull: true,
      canReturnKey: () => isMariadb,
      batchRows: () => 1000,
      batchSize: 1_000_000,
    },
    refuses: refusing([
      ...LACKS,
      ...ARRIVALS.filter(([, mysql, mariadb]) => !since(mysql, mariadb)).map(([feature]) => feature),
    ]),
    rewrites: rewrites(server),
    syntax: syntax(server),
    types: types(server),
    ddl: ddl(server),
    catalog: catalog(server),
    explain: explain(server, label),
  });
}

/**
 * The dialect of MySQL and MariaDB. It loads no driver.
 *
 * @example
 * select(users).compile(mysql({ flavor: 'mariadb', version: '10.11' })).sql;
 */
export function mysql(options: MysqlOptions = {}): Dialect {
  return dialectFor(options, false);
}
