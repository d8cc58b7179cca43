import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { insert, MetaData, select, sql } from '@pkg/core';
import { afterAll, describe, expect, it } from 'vitest';
import { describeDatabase } from '../../packages/core/src/schema/reflect/describe-database.js';
import { createDatabase, eachDatabase, variantOf } from '../support/databases.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const BIN = join(root, 'packages/core/bin/pkg-sql.cjs');
// Inside the checkout, so that the generated module finds the built packages.
mkdirSync(join(root, '.cache'), { recursive: true });
const folder = mkdtempSync(join(root, '.cache/pull-'));
afterAll(() => rmSync(folder, { recursive: true }));

function node(args, { env, cwd = root } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, DATABASE_URL: '', NODE_PATH: '', ...env } };
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

async function descriptionOf({ engine }) {
  const { tables, sequences } = await describeDatabase(engine, {});
  const byName = (a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b));
  return {
    sequences,
    tables: tables
      .map((table) => ({ ...table, foreignKeys: table.foreignKeys.toSorted(byName) }))
      .toSorted((a, b) => a.name.localeCompare(b.name)),
  };
}

eachDatabase(
  'an existing database',
  (db) => {
    it('goes through pull, tsc, createAll and reflection, and is the same', { timeout: 120_000 }, async ({ skip }) => {
      const variant = variantOf(db.engine.dialect);
      const script = new URL(`existing/${variant}.sql`, import.meta.url);
      skip(!existsSync(script), 'there is no schema in its own SQL');
      for (const statement of readFileSync(script, 'utf8')
        .trim()
        .split(/;\n\n|;$/)
        .filter(Boolean))
        await db.engine.execute(sql.raw(statement));
      const original = await descriptionOf(db);

      const [plain, camel] = ['plain', 'camel'].map((name) => join(folder, `${variant}-${name}.ts`));
      const pulled = await node([BIN, 'pull', db.url, '--out', plain]);
      expect(pulled).toMatchObject({
        code: 0,
        stdout: '',
        stderr: expect.stringMatching(/warning: The type point of authors\.place is not known/i),
      });
      writeFileSync(
        camel,
        (await node([BIN, 'pull', '--casing', 'snake_case'], { env: { DATABASE_URL: db.url } })).stdout,
      );
      const texts = join(folder, `${variant}-texts.ts`);
      await node([BIN, 'pull', db.url, '--timestamps', 'string', '--out', texts]);
      expect(readFileSync(texts, 'utf8')).not.toMatch(/t\.timestamp\((?![^)]*mode: 'string')/);
      // PostgreSQL 16 and later leave out the table's name in a view that reads only one.
      const source = readFileSync(camel, 'utf8').replace(/(?<=^ *'.*)\b(?:z_titles|sales)\./gm, '');
      await expect(source).toMatchFileSnapshot(`existing/${variant}.pulled.txt`);
      const flags =
        '--noEmit --strict --noUnusedLocals --noUnusedParameters --noUncheckedIndexedAccess --skipLibCheck --module nodenext --target es2022';
      expect(
        await node([join(root, 'node_modules/typescript/bin/tsc'), ...flags.split(' '), plain, camel, texts]),
      ).toMatchObject({ code: 0, stdout: '' });

      const { authors } = await import(texts);
      await db.engine.execute(insert(authors).values({ 'Full Name': 'a', created: '2024-03-10T13:05:00Z' }));
      expect(await db.engine.scalar(select(authors.c.created))).toBe('2024-03-10T13:05:00.000000Z');

      const reflected = new MetaData();
      db.engine.on('warning', () => {});
      await reflected.reflect(db.engine);
      for (const metadata of [(await import(plain)).metadata, (await import(camel)).metadata, reflected]) {
        const copy = await createDatabase(db.name);
        try {
          await metadata.createAll(copy.engine);
          expect(await descriptionOf(copy)).toEqual(original);
        } finally {
          await copy.dispose();
        }
      }
    });
  },
  ({ name }) => ['sqlite', 'postgres', 'mariadb', 'mysql'].includes(name),
);

describe('pkg-sql', () => {
  const failure = (line) => ({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(new RegExp(`^pkg-sql: [^\n]*${line}[^\n]*\n$`)),
  });

  it('has --help', async () => {
    expect(await node([BIN, '--help'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Usage: pkg-sql pull'),
    });
  });

  it.each([
    [[], 'pkg-sql pull'],
    [['pull'], 'DATABASE_URL'],
    [['pull', 'redis://a'], 'postgres://'],
    [['pull', 'missing.db'], 'no such SQLite file'],
    [['pull', 'a.db', '--timestamps', 'text'], '--timestamps'],
    [['pull', 'a.db', '--nope'], "'--nope'"],
  ])('answers %j in one line', async (args, line) => {
    expect(await node([BIN, ...args])).toMatchObject(failure(line));
  });

  it.each(['postgres', 'mysql'])(
    'answers a refused connection to %s without the password, and leaves the file alone',
    async (scheme) => {
      const server = await new Promise((resolve) =>
        createServer().listen(0, '127.0.0.1', function () {
          resolve(this);
        }),
      );
      const { port } = server.address();
      await new Promise((resolve) => server.close(resolve));
      const out = join(folder, 'kept.ts');
      writeFileSync(out, 'as it was');
      const result = await node([BIN, 'pull', `${scheme}://me:hunter2@127.0.0.1:${port}/db`, '--out', out]);
      expect(result).toMatchObject(failure('Cannot connect: .*ECONNREFUSED'));
      expect([result.stderr.includes('hunter2'), readFileSync(out, 'utf8')]).toEqual([false, 'as it was']);
    },
  );

  it('names the package or the driver that is missing', async () => {
    const project = mkdtempSync(join(tmpdir(), 'pkg-sql-'));
    const install = (name) => {
      for (const part of ['package.json', 'dist', ...(name === 'core' ? ['bin'] : [])]) {
        cpSync(join(root, 'packages', name, part), join(project, 'node_modules/@pkg', name, part), { recursive: true });
      }
    };
    const pull = () =>
      node([join(project, 'node_modules/@pkg/core/bin/pkg-sql.cjs'), 'pull', 'postgres://127.0.0.1/db'], {
        cwd: project,
      });
    install('core');
    expect(await pull()).toMatchObject(failure('@pkg/dialect-postgres is not installed'));
    install('dialect-postgres');
    expect(await pull()).toMatchObject(failure('The driver pg is not installed'));
    rmSync(project, { recursive: true });
  });
});
