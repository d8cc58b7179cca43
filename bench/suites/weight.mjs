import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { median } from '../measure.mjs';

const here = fileURLToPath(new URL('.', import.meta.url));
const IMPORT_RUNS = 21;

const IMPORTS = {
  ours: ['@pkg/core', '@pkg/dialect-postgres'],
  Kysely: ['kysely'],
  Drizzle: ['drizzle-orm', 'drizzle-orm/pg-core'],
  Knex: ['knex'],
};

const CORE =
  "export { and, createEngine, deleteFrom, func, insert, MetaData, or, select, sql, t, update } from '@pkg/core';";

/** What a service imports to declare tables, read and write. The driver itself is left out of each bundle. */
export const OUR_SERVICES = {
  PostgreSQL: `${CORE} export { postgresDriver } from '@pkg/dialect-postgres/pg';`,
  SQLite: `${CORE} export { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';`,
  MySQL: `${CORE} export { mysqlDriver } from '@pkg/dialect-mysql/mysql2';`,
};

/** The same service on PostgreSQL with each library. */
export const SERVICES = {
  ours: OUR_SERVICES.PostgreSQL,
  Kysely: "export { Kysely, PostgresDialect, sql } from 'kysely';",
  Drizzle: `export { and, count, desc, eq, gt, inArray, or, sql, sum } from 'drizzle-orm';
    export { drizzle } from 'drizzle-orm/node-postgres';
    export { boolean, integer, jsonb, numeric, pgTable, text, timestamp, varchar } from 'drizzle-orm/pg-core';`,
};

function importTime(specifiers) {
  const imports = specifiers.map((specifier) => `await import('${specifier}');`).join('');
  const script = `const start = performance.now(); ${imports} console.log(performance.now() - start);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: here }));
}

/** The text of a minified bundle of one file. */
export function bundle(contents, options) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: here },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    external: ['pg', 'better-sqlite3', 'mysql2'],
    write: false,
    logLevel: 'error',
    tsconfigRaw: {},
    ...options,
  });
  return outputFiles[0].text;
}

export const bundleSize = (contents) => gzipSync(bundle(contents), { level: 9 }).length;

export default async function* weight() {
  const runs = Array.from({ length: IMPORT_RUNS }, () => Object.values(IMPORTS).map(importTime));
  const times = Object.keys(IMPORTS).map((name, i) => [name, median(runs.map((run) => run[i])) * 1000]);
  yield ['Import, with the PostgreSQL dialect', Object.fromEntries(times)];
  const sizes = Object.entries(SERVICES).map(([name, source]) => [name, bundleSize(source)]);
  yield ['Minified and gzipped, with the pg adapter', Object.fromEntries(sizes), 'bytes'];
}
