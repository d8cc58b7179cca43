// Reading migrations from files, which is the part that needs Node.

import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ArgumentError, describeValue, OTHER_COPY } from '../errors.js';
import { Migration, MigrationError, type Migrations } from './steps/migration.js';

const SCRIPT = /\.[cm]?[jt]s$/;
const NO_MIGRATION = /^\.|\.(d|test|spec|test-d)\.[cm]?[jt]s$/;

/** The path of each migration of a folder, in the order of their names. */
export function migrationFiles(folder: string): Map<string, string> {
  if (!existsSync(folder)) throw new ArgumentError(`There is no folder of migrations at ${folder}.`);
  const files = new Map<string, string>();
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory() || !SCRIPT.test(entry.name) || NO_MIGRATION.test(entry.name)) continue;
    const [name, path] = [entry.name.replace(SCRIPT, ''), join(folder, entry.name)];
    if (files.has(name))
      throw new MigrationError(
        `${files.get(name)} and ${path} are both the migration "${name}". Remove one, or compile to another folder.`,
        { migration: name },
      );
    files.set(name, path);
  }
  return new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
}

const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code;

async function importOrRequire(path: string): Promise<object> {
  try {
    return await import(pathToFileURL(path).href);
  } catch (error) {
    // Some loaders of TypeScript hook into `require` alone.
    const load = createRequire(path);
    if (codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && '.ts' in load.extensions) return { default: load(path) };
    throw error;
  }
}

/** What a file of the application exports, whether it is ESM, CommonJS, or the one compiled to the other. */
export async function exportsOf(path: string): Promise<Readonly<Record<string, unknown>>> {
  try {
    const namespace: { default?: unknown } = await importOrRequire(path);
    const { default: inner } = namespace;
    const isExports = typeof inner === 'object' && inner !== null && Object.getPrototypeOf(inner) === Object.prototype;
    return { ...namespace, ...(isExports && inner) };
  } catch (cause) {
    const problem =
      codeOf(cause) === 'ERR_UNKNOWN_FILE_EXTENSION'
        ? 'This Node cannot run TypeScript by itself. Install tsx (npm install --save-dev tsx), or use Node 22.18 or later.'
        : cause instanceof Error
          ? cause.message
          : String(cause);
    throw new MigrationError(`Cannot load ${path}. ${problem}`, { cause });
  }
}

async function load(name: string, path: string): Promise<[string, Migration]> {
  const { default: exported } = await exportsOf(path);
  if (exported instanceof Migration) return [name, exported];
  const got = (exported as Partial<Migration> | undefined)?.steps ? OTHER_COPY : describeValue(exported);
  throw new MigrationError(`${path} must export migration([…]) as its default, got ${got}.`, { migration: name });
}

/**
 * The migrations of a folder, by the names of their files. It loads each TypeScript and JavaScript file there, but for
 * declarations, tests and hidden files. A bundled service has no such folder, and imports its migrations instead.
 *
 * @example
 * await migrate(engine, await readMigrations(new URL('migrations', import.meta.url)));
 */
export async function readMigrations(folder: string | { readonly href: string }): Promise<Migrations> {
  const given = typeof folder === 'string' ? folder : folder?.href;
  if (typeof given !== 'string' || given === '')
    throw new ArgumentError(`readMigrations() takes the path or the URL of a folder, got ${describeValue(folder)}.`);
  const files = migrationFiles(given.startsWith('file:') ? fileURLToPath(given) : resolve(given));
  const loading = Array.from(files, ([name, path]) => load(name, path));
  // They load side by side, but of several failures the first by name is told.
  await Promise.allSettled(loading);
  return Object.fromEntries(await Promise.all(loading));
}
