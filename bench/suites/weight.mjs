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

/** What a service on PostgreSQL imports to declare tables, read and write. pg itself is left out of each bundle. */
export const SERVICES = {
  ours: `export { and, createEngine, deleteFrom, func, insert, MetaData, or, select, sql, t, update } from '@pkg/core';
    export { postgresDriver } from '@pkg/dialect-postgres/pg';`,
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

export function bundleSize(contents) {
  const options = { bundle: true, minify: true, format: 'esm', platform: 'node', external: ['pg'], write: false };
  return gzipSync(
    buildSync({ ...options, stdin: { contents, resolveDir: here }, tsconfigRaw: {} }).outputFiles[0].contents,
    { level: 9 },
  ).length;
}

export default async function* weight() {
  const runs = Array.from({ length: IMPORT_RUNS }, () => Object.values(IMPORTS).map(importTime));
  const times = Object.keys(IMPORTS).map((name, i) => [name, median(runs.map((run) => run[i])) * 1000]);
  yield ['Import, with the PostgreSQL dialect', Object.fromEntries(times)];
  const sizes = Object.entries(SERVICES).map(([name, source]) => [name, bundleSize(source)]);
  yield ['Minified and gzipped, with the pg adapter', Object.fromEntries(sizes), 'bytes'];
}
