import {
  ArgumentError,
  checkOptions,
  createDialect,
  type Dialect,
  parseVersion,
  type Refusals,
} from '@pkg/core/dialect';
import { catalog } from './schema/catalog.js';
import { ddl } from './schema/ddl.js';
import { rewrites } from './sql/rewrites.js';
import { syntax } from './sql/syntax.js';
import { types } from './values/mapping.js';

/** Options of `postgres`. */
export interface PostgresOptions {
  /** The version of the server, from 12; 15 by default. */
  readonly version?: string | number | undefined;
}

/**
 * PostgreSQL's dialect. It loads no driver.
 *
 * @example
 * select(users).compile(postgres()).sql;
 */
export function postgres(options: PostgresOptions = {}): Dialect {
  checkOptions(options, ['version'], 'postgres()');
  const version = parseVersion(options.version ?? 15);
  if (!version.atLeast(12)) throw new ArgumentError(`PostgreSQL ${version.text} is too old; 12 or later is needed.`);
  const refuses: Refusals = {
    distinctWindow: ['DISTINCT in a window function', 'Group in a subquery, and join that.'],
    orderedWindow: ['withinGroup together with over', 'Group in a subquery, and join that.'],
    tableHint: ['table hints', 'Limit withHint to the dialect that it is for.'],
    updateOtherTables: ['setting the columns of a second table', 'Put one UPDATE in a CTE of the other.'],
    ...(!version.atLeast(15) && { merge: ['MERGE', 'Use onConflict(), or version 15.'] }),
    ...(!version.atLeast(17) && { mergeReturning: ['MERGE … RETURNING', 'Select the rows, or use version 17.'] }),
  };
  return createDialect({
    name: 'postgres',
    label: `PostgreSQL ${version.text}`,
    limits: { binds: 65_535, nameLength: 63, nameUnit: 'bytes' },
    inserts: {
      lastInsertId: false,
      defaultKeyword: true,
      canReturnKey: () => true,
      batchRows: () => Number.POSITIVE_INFINITY,
      batchSize: 32_000_000,
    },
    refuses,
    rewrites: rewrites(version.atLeast(14)),
    syntax,
    types,
    ddl: ddl(version.atLeast(18)),
    catalog,
    explain: async ({ sql, args, analyze, send }) =>
      (await send(`EXPLAIN (ANALYZE ${analyze}) ${sql}`, args)).rows.join('\n'),
  });
}
