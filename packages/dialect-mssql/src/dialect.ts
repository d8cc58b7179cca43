import {
  ArgumentError,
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
import { rewrites } from './sql/rewrites.js';
import { syntax } from './sql/syntax.js';
import { types } from './values/mapping.js';

/** Options of `mssql`. */
export interface MssqlOptions {
  /** The year of the release, from 2017; 2019 by default. */
  readonly version?: string | number | undefined;
}

const LACKS: readonly Feature[] = [
  'array',
  'columnValued',
  'distinctWindow',
  'groupsFrame',
  'indexNullsOrder',
  'jsonOrder',
  'materialized',
  'ordinality',
  'partialUpsert',
  'rangeOffset',
  'record',
  'regexp',
  'tableSample',
  'updateOtherTables',
  'writeInCte',
];

/**
 * SQL Server's dialect. It loads no driver.
 *
 * @example
 * select(users).compile(mssql({ version: 2022 })).sql;
 */
export function mssql(options: MssqlOptions = {}): Dialect {
  checkOptions(options, ['version'], 'mssql()');
  const version = parseVersion(options.version ?? 2019);
  if (!version.atLeast(2017))
    throw new ArgumentError(
      `The version of SQL Server is the year of its release, 2017 or later, not ${version.text}.`,
    );
  return createDialect({
    name: 'mssql',
    label: `SQL Server ${version.text}`,
    // sp_executesql takes two of the 2,100 arguments for itself.
    limits: { binds: 2098, nameLength: 128, nameUnit: 'characters', namesIgnoreCase: true },
    inserts: {
      lastInsertId: false,
      // An identity column cannot be DEFAULT in one row and given in the next.
      defaultKeyword: false,
      canReturnKey: () => true,
      // OUTPUT promises no order, and a MERGE would insert two rows with one key.
      batchRows: (node) => (node.returning.length > 0 || node.conflict ? 1 : 1000),
    },
    refuses: refusing(LACKS),
    rewrites: rewrites(version.atLeast(2022)),
    syntax,
    types,
    ddl,
    catalog,
    explain,
  });
}
