import {
  ArgumentError,
  checkOptions,
  createDialect,
  type Dialect,
  type Feature,
  parseVersion,
} from '@pkg/core/dialect';
import { syntax } from './compiler.js';
import { ddl } from './ddl.js';
import { catalog } from './reflect.js';
import { rewrites } from './rewrites.js';
import { types } from './types.js';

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
  const refuses: Feature[] = ['distinctWindow', 'orderedWindow', 'tableHint', 'updateOtherTables'];
  if (!version.atLeast(15)) refuses.push('merge');
  if (!version.atLeast(17)) refuses.push('mergeReturning');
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
    rewrites,
    syntax,
    types,
    ddl: ddl(version.atLeast(18)),
    catalog,
  });
}
