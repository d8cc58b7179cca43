import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sql } from '@pkg/core';
import { expect, it, onTestFinished } from 'vitest';
import { eachDatabase } from '../support/databases.js';

// The built packages under Bun or Deno, in a project of their own. The package check does the same for Node.

const root = fileURLToPath(new URL('../..', import.meta.url));
const runtime = process.env.TEST_RUNTIME?.split('@')[0];
const RUN = { bun: ['--bun', '--no-install'], deno: ['run', '--allow-all'] }[runtime];

/** What each project has installed beside our packages, and its format. What is made for Node must not get in the way. */
const PROJECTS = {
  'node-sqlite': { adapter: 'node-sqlite', has: ['tsx', 'better-sqlite3'], type: 'module' },
  postgres: { adapter: 'pg', has: ['pg'], type: undefined },
  'postgres-js': { adapter: 'postgres-js', has: ['postgres'], type: 'module' },
  mariadb: { adapter: 'mysql2', has: ['mysql2'], type: 'module' },
};

/** An enum is TypeScript that cannot just be stripped. */
const schemaWith = (columns) => `import { MetaData, t } from '@pkg/core';
  if (!('${runtime}' in process.versions)) throw new Error('This is not ${runtime}.');
  enum Length { name = 40 }
  export const metadata: MetaData = new MetaData();
  export const users = metadata.table('users', { id: t.integer().primaryKey(), name: t.varchar(Length.name), ${columns} });`;

const serviceOn = (dialect, adapter) => `import process from 'node:process';
  import { createEngine, select } from '@pkg/core';
  import { migrate } from '@pkg/core/migrate';
  import { readMigrations } from '@pkg/core/migrate/node';
  import { ${dialect}Driver } from '@pkg/dialect-${dialect}/${adapter}';
  import { users } from './schema.ts';
  const engine = createEngine(${dialect}Driver(process.argv[2]));
  const { applied } = await migrate(engine, await readMigrations('migrations'));
  console.log(JSON.stringify([applied, await engine.all(select(users))]));`;

function newProject(dialect, { has, type }) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'pkg-sql-')));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const names = ['core', `dialect-${dialect}`];
  for (const name of names) {
    mkdirSync(join(cwd, 'node_modules/@pkg', name), { recursive: true });
    for (const part of ['package.json', 'dist', ...(name === 'core' ? ['bin'] : [])])
      cpSync(join(root, 'packages', name, part), join(cwd, 'node_modules/@pkg', name, part), { recursive: true });
  }
  for (const name of has) symlinkSync(realpathSync(join(root, 'node_modules', name)), join(cwd, 'node_modules', name));
  const dependencies = Object.fromEntries([...names.map((name) => `@pkg/${name}`), ...has].map((name) => [name, '*']));
  const write = (file, text) => writeFileSync(join(cwd, file), text);
  write('package.json', JSON.stringify({ type, dependencies }));
  const options = { cwd, env: { ...process.env, DATABASE_URL: '', NODE_PATH: '' }, timeout: 30_000 };
  const run = (...args) =>
    new Promise((resolve) =>
      execFile(process.execPath, [...RUN, ...args], options, (error, out, err) =>
        resolve(error ? `FAILED: ${out}${err}` : out + err),
      ),
    );
  const command = (...args) => run('node_modules/@pkg/core/bin/pkg-sql.cjs', ...args);
  return { write, read: (file) => readFileSync(join(cwd, file), 'utf8'), run, command };
}

eachDatabase(
  `a TypeScript project under ${runtime}`,
  (db) => {
    it('generates, migrates, checks and pulls, and its service ends by itself', { timeout: 180_000 }, async () => {
      const { write, read, run, command } = newProject(db.dialect, PROJECTS[db.adapter]);
      for (const [name, columns] of [
        ['init', ''],
        ['credit', 'credit: t.integer().notNull().default(5)'],
      ]) {
        write('schema.ts', schemaWith(columns));
        expect(await command('check')).toMatch(/^FAILED: .*Run pkg-sql generate/s);
        expect(await command('generate', name)).toMatch(new RegExp(`^(?!FAILED).*_${name}\\.ts`, 's'));
        expect(await command('migrate', db.url)).toMatch(/Applied 1 migration/);
        if (name === 'init') await db.engine.execute(sql`INSERT INTO users (id, name) VALUES (1, 'ada')`);
      }
      expect(await command('check', db.url)).toMatch(/^(?!FAILED).*The database matches the schema/s);

      expect(await command('pull', db.url, '--out', 'pulled.ts')).not.toMatch(/^FAILED/);
      expect(read('pulled.ts')).toMatch(/export const users = metadata.table.*credit/s);

      write('service.ts', serviceOn(db.dialect, PROJECTS[db.adapter].adapter));
      expect(await run('service.ts', db.url)).toBe('[[],[{"id":1,"name":"ada","credit":5}]]\n');
    });
  },
  ({ adapter }) => RUN !== undefined && adapter in PROJECTS,
);

it.runIf(RUN)('the tests themselves run there', () => {
  expect(navigator.userAgent.toLowerCase()).toBe(process.env.TEST_RUNTIME.replace('@', '/'));
});
