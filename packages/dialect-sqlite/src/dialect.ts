import {
  ArgumentError,
  checkChoice,
  checkOptions,
  createDialect,
  type Dialect,
  type DialectDefinition,
  type Feature,
  parseVersion,
  refusing,
} from '@pkg/core/dialect';
import { explain } from './explain.js';
import { catalog } from './schema/catalog.js';
import { ddl } from './schema/ddl.js';
import { rewrites } from './sql/rewrites.js';
import { syntax } from './sql/syntax.js';
import { withoutFunctions } from './sql/without-functions.js';
import { types } from './values/mapping.js';

/** Options of `sqlite`. */
export interface SqliteOptions {
  /** The version of SQLite, from 3.38; `'3.45'` by default. */
  readonly version?: string | number | undefined;
  /**
   * With `false`, the SQL calls none of the functions that our adapters add to a connection, so that any program can run
   * it. What has no other form with the same result is refused.
   */
  readonly functions?: boolean | undefined;
}

const LACKS: readonly Feature[] = [
  'array',
  'columnValued',
  'derivedColumns',
  'distinctWindow',
  'groupingSets',
  'indexNullsOrder',
  'jsonOrder',
  'lateral',
  'lock',
  'merge',
  'orderedSet',
  'orderedWindow',
  'ordinality',
  'record',
  'returningOtherTables',
  'sequence',
  'tableSample',
  'updateOtherTables',
  'writeInCte',
];

/** Past this many rows a statement takes longer to prepare than it saves. */
const BATCH_ROWS = 100;

/**
 * SQLite's dialect. It loads no driver.
 *
 * @example
 * select(users).compile(sqlite()).sql;
 */
export function sqlite(options: SqliteOptions = {}): Dialect {
  checkOptions(options, ['version', 'functions'], 'sqlite()');
  const version = parseVersion(options.version ?? '3.45');
  if (!version.atLeast(3, 38)) throw new ArgumentError(`SQLite ${version.text} is too old; 3.38 or later is needed.`);
  const definition: DialectDefinition = {
    name: 'sqlite',
    label: `SQLite ${version.text}`,
    limits: { binds: 32_766, nameLength: Number.POSITIVE_INFINITY, nameUnit: 'characters', namesIgnoreCase: true },
    inserts: {
      lastInsertId: true,
      defaultKeyword: false,
      canReturnKey: () => true,
      // SQLite promises no order for the rows of RETURNING.
      batchRows: (node) => (node.returning.length > 0 ? 1 : BATCH_ROWS),
    },
    refuses: refusing(version.atLeast(3, 39) ? LACKS : [...LACKS, 'rightJoin', 'fullJoin']),
    rewrites,
    syntax: syntax(version.atLeast(3, 44)),
    types,
    ddl,
    catalog: catalog(),
    explain,
  };
  const hasFunctions = checkChoice(options.functions ?? true, [true, false], 'functions');
  return createDialect(hasFunctions ? definition : withoutFunctions(definition));
}
