import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { runCommand } from '../../packages/core/src/cli/run-command.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The sources, since a command in this process would not know the objects of the built packages. */
const PACKAGES = {
  '@pkg/dialect-sqlite': await import('@pkg/dialect-sqlite'),
  '@pkg/dialect-sqlite/d1': await import('@pkg/dialect-sqlite/d1'),
  '@pkg/dialect-postgres': await import('@pkg/dialect-postgres'),
  '@pkg/dialect-postgres/pg': await import('@pkg/dialect-postgres/pg'),
  '@pkg/dialect-mysql': await import('@pkg/dialect-mysql'),
  '@pkg/dialect-mysql/mysql2': await import('@pkg/dialect-mysql/mysql2'),
  ...(process.env.TEST_WITHOUT_NATIVE
    ? { '@pkg/dialect-sqlite/node-sqlite': await import('@pkg/dialect-sqlite/node-sqlite') }
    : { '@pkg/dialect-sqlite/better-sqlite3': await import('@pkg/dialect-sqlite/better-sqlite3') }),
};

/** A folder that lasts for one test. By default it is inside the checkout, so that its files find the packages. */
export function newFolder(parent = join(root, '.cache')) {
  mkdirSync(parent, { recursive: true });
  const cwd = mkdtempSync(join(parent, 'project-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const write = (file, text) => {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text);
  };
  const files = (folder = 'migrations') => readdirSync(join(cwd, folder)).sort();
  const last = (folder = 'migrations') => readFileSync(join(cwd, folder, files(folder).at(-1)), 'utf8');
  return { cwd, write, files, last };
}

export const schemaOf = (columns, options = '{}') => `import { check, func, index, MetaData, t } from '@pkg/core';
  export const metadata = new MetaData();
  metadata.table('users', { id: t.integer().primaryKey(), ${columns} }, ${options});`;

/** A project whose commands run in this process. */
export function newProject() {
  const folder = newFolder();
  let version = 0;
  return {
    ...folder,
    /** A module is loaded once, so each version of the schema is a file of its own. */
    declare(columns, options) {
      folder.write(`schema${++version}.ts`, schemaOf(columns, options));
      folder.write('package.json', JSON.stringify({ 'pkg-sql': { module: `schema${version}.ts` } }));
    },
    /** With `typed`, there is a terminal, and those are the user's answers. */
    async run(line, { typed, ...rest } = {}) {
      const result = { out: '', err: '' };
      const code = await runCommand(Array.isArray(line) ? line : line.split(' '), {
        cwd: folder.cwd,
        databaseUrl: undefined,
        load: (id) => PACKAGES[id],
        useTsx: async () => true,
        out: (text) => (result.out += text),
        note: (text) => (result.err += `${text}\n`),
        ask:
          typed &&
          (async (question) => {
            result.err += question;
            if (typed.length === 0) throw new Error('There is no answer left.');
            return typed.shift();
          }),
        ...rest,
      });
      return { code, ...result };
    },
  };
}
