import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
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

function bundle(contents, options) {
  const external = ['pg', 'better-sqlite3', 'mysql2'];
  const fixed = {
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    external,
    write: false,
    logLevel: 'error',
  };
  return buildSync({ ...fixed, ...options, stdin: { contents, resolveDir: here }, tsconfigRaw: {} });
}

const gzipped = ({ contents }) => gzipSync(contents, { level: 9 }).length;

/** The bytes of a bundle of one file, which also holds what is loaded on demand. */
export function bundleSize(contents) {
  return gzipped(bundle(contents).outputFiles[0]);
}

/** The bytes that are loaded at start where the bundler splits: the entry, and the chunks that it imports. */
export function startSize(contents) {
  const { metafile, outputFiles } = bundle(contents, { splitting: true, outdir: 'out', metafile: true });
  const loaded = new Set(['out/stdin.js']);
  for (const file of loaded) {
    for (const { path, kind, external } of metafile.outputs[file].imports) {
      if (kind === 'import-statement' && !external) loaded.add(path);
    }
  }
  return [...loaded].reduce((sum, file) => sum + gzipped(outputFiles.find(({ path }) => path === resolve(file))), 0);
}

export default async function* weight() {
  const runs = Array.from({ length: IMPORT_RUNS }, () => Object.values(IMPORTS).map(importTime));
  const times = Object.keys(IMPORTS).map((name, i) => [name, median(runs.map((run) => run[i])) * 1000]);
  yield ['Import, with the PostgreSQL dialect', Object.fromEntries(times)];
  const sizes = Object.entries(SERVICES).map(([name, source]) => [name, bundleSize(source)]);
  yield ['Minified and gzipped, with the pg adapter', Object.fromEntries(sizes), 'bytes'];
  const atStart = Object.entries(SERVICES).map(([name, source]) => [name, startSize(source)]);
  yield ['The same, at start where the bundler splits', Object.fromEntries(atStart), 'bytes'];
}
