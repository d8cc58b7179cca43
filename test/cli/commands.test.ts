import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { func, JSON_NULL, sql, t } from '@pkg/core';
import { readMigrations } from '@pkg/core/migrate/node';
import { describe, expect, it } from 'vitest';
import { parseFill } from '../../packages/core/src/cli/commands/fills.js';
import { findName, nextName } from '../../packages/core/src/cli/project/names.js';
import { eachDatabase } from '../support/databases.js';
import { newFolder, newProject } from './project.js';

const success = (out = '') => ({ code: 0, err: '', out: expect.stringMatching(out) });
const failure = (err) => ({ code: 1, err: expect.stringMatching(err) });
const migrationOf = (steps = '') => `import { t } from '@pkg/core'; import { migration, op } from '@pkg/core/migrate';
  export default migration([${steps}]);`;

/** A project with the migration `init`, and a schema that has moved on from it. */
async function changedProject(columns, options) {
  const project = newProject();
  project.declare('name: t.varchar(50), age: t.integer()');
  expect(await project.run('generate init')).toMatchObject(success(/^Wrote migrations.\d{14}_init\.ts, with 1 step/));
  project.declare(columns, options);
  return project;
}
const CHANGED = 'full_name: t.varchar(50), credit: t.integer().notNull()';
const ANSWERS = '--rename users.name=users.full_name --allow-loss users.age --fill users.credit=5';

describe('generate', () => {
  it('fails without a terminal, naming the flags, and then takes them', async () => {
    const { run, files, last } = await changedProject(CHANGED);
    expect(await run('generate next')).toEqual({
      code: 1,
      out: '',
      err: `pkg-sql: Nothing was written. There is no terminal to ask in, so answer with flags:
  The column users.name is gone. If it was renamed, pass --rename users.name=NEW, where NEW is one of users.full_name, users.credit. To drop it and its data, pass --allow-loss users.name
  The column users.age is gone. If it was renamed, pass --rename users.age=NEW, where NEW is one of users.full_name, users.credit. To drop it and its data, pass --allow-loss users.age
  users.credit is NOT NULL, so the existing rows need a value. Unless it is a renamed column, pass --fill users.credit=VALUE
`,
    });
    expect(await run('check')).toMatchObject({
      ...failure('Run pkg-sql generate'),
      out: /add the column users.credit/,
    });
    for (const [flags, message] of [
      ['--fill users.credit=lots', 'Cannot fill users.credit: expected a whole number'],
      ['--fill users.credits=1', 'names no column'],
      ['--rename users.name', '--rename takes a pair'],
      ['--rename users.nam=users.full_name', 'Cannot rename "users.nam"'],
      [`${ANSWERS} --fill users.id=1`, 'users.id is not needed'],
      [`${ANSWERS} --fill users.credit=1`, 'given twice'],
      ['--empty --allow-loss users', 'leave out --allow-loss'],
    ])
      expect(await run(`generate next ${flags}`)).toMatchObject(failure(message));
    expect(files()).toHaveLength(1);

    expect(await run(`generate next ${ANSWERS}`)).toMatchObject(success(/rename the column users.name to full_name/));
    expect(last()).toContain("op.addColumn('users', 'credit', t.integer().notNull(), { fill: 5 })");
    expect(await run('generate again')).toMatchObject(success(/no migration was written/));
    expect(await run('check')).toMatchObject(success(/migrations match the schema/));
    expect(await run('generate blank --empty')).toMatchObject(success());
    expect(files().map((file) => file.slice(15))).toEqual(['init.ts', 'next.ts', 'blank.ts']);
  });

  it('asks on a terminal, again after an answer that will not do, and can be quit', async () => {
    const { run, files, last } = await changedProject(CHANGED);
    expect(await run('generate next', { typed: ['q'] })).toMatchObject(failure('Nothing was written'));
    expect(files()).toHaveLength(1);
    const { code, err } = await run('generate next', { typed: ['', '7', '1', 'd', '1.5', '-3'] });
    expect([code, err]).toEqual([
      0,
      expect.stringMatching(/users.age is gone.\n {2}1\) It was renamed to users.credit\n/),
    ]);
    expect(err).toContain('expected a whole number');
    expect(last()).toMatch(/dropColumn\('users', 'age'\)[\s\S]*'name', 'full_name'[\s\S]*fill: -3/);
  });

  it('tells of a step that blocks writes, in the file too, and takes --concurrently', async () => {
    const changed = ['name: t.varchar(50), age: t.integer()', '{ constraints: (c) => [index(c.age)] }'];
    const plain = await changedProject(...changed);
    expect(await plain.run('generate next')).toMatchObject(success(/warning: Blocks writes .*PostgreSQL/));
    expect(plain.last()).toMatch(/\/\/ Blocks writes .*PostgreSQL[\s\S]*op.createIndex/);
    const careful = await changedProject(...changed);
    await careful.run('generate next --concurrently');
    expect(careful.last()).toContain("op.createIndex('users', 'ix_users_age', ['age'], { concurrently: true })");
  });

  it.each([
    ['', t.text(), ''],
    [' a=b ', t.varchar(5), ' a=b '],
    ['9007199254740993', t.bigint(), 9007199254740993n],
    ['1.50', t.numeric(4, 2), '1.50'],
    ['-1e3', t.double(), -1000],
    ['false', t.boolean(), false],
    ['2024-03-10T13:05:00', t.timestamp(), new Date('2024-03-10T13:05:00Z')],
    ['2024-03-10T13:05:00+01:00', t.timestamp(), new Date('2024-03-10T12:05:00Z')],
    ['now', t.timestamp(), func.now()],
    ['now', t.text(), 'now'],
    ['00ff', t.binary(), Uint8Array.of(0, 255)],
    ['null', t.json(), JSON_NULL],
    ['[1, null]', t.array(t.bigint()), [1n, null]],
  ])('reads the fill %j for its column', (text, { type }, value) => expect(parseFill(text, type)).toEqual(value));

  it.each([
    ['', t.integer()],
    ['40000', t.smallint()],
    ['9007199254740993', t.bigint({ mode: 'number' })],
    ['toolong', t.varchar(3)],
    ['yes', t.boolean()],
    ['c', t.enum('e', ['a', 'b'])],
    ['2024-02-30', t.date()],
    ['{', t.json()],
  ])('refuses the fill %j', (text, { type }) => expect(() => parseFill(text, type)).toThrow());
});

describe('the names of migrations', () => {
  const now = new Date('2024-03-10T13:05:59Z');
  it.each([
    [undefined, '20240310130559_a'],
    ['001_init', '20240310130559_a'],
    ['20240310130558_z', '20240310130559_a'],
    ['20240310130559_z', '20240310130600_a'],
    ['20301231235959_z', '20310101000000_a'],
    ['init', 'init_20240310130559_a'],
    ['init_20200101000000_z', 'init_20240310130559_a'],
    ['99999999999999_z', '99999999999999_z_20240310130559_a'],
  ])('after %s comes %s', (last, name) => expect(nextName('a', last, now)).toBe(name));

  it('may be given in part if only one fits', () => {
    const names = ['1_users', '2_users', '3_posts'];
    expect(['posts', '2', '1_users'].map((name) => findName(name, names, '--to'))).toEqual([
      names[2],
      names[1],
      names[0],
    ]);
    expect(() => findName('users', names, '--to')).toThrow('could be 1_users or 2_users');
    expect(() => findName('post', names, '--to')).toThrow('names no migration');
  });
});

eachDatabase(
  'the commands',
  (db) => {
    const options = () => ({ databaseUrl: db.url });
    const execute = (text) => db.engine.execute(sql.raw(text));

    it('migrate, tell the status, see drift, print SQL and go back', async () => {
      const project = await changedProject('full_name: t.varchar(50), age: t.integer()');
      const run = (line) => project.run(line, options());
      await run('generate rename --rename users.name=users.full_name');
      expect(await run('migrate --baseline init')).toMatchObject(failure('lacks users'));
      expect(await run('migrate --to init')).toMatchObject(success(/^Applying \d+_init\n {2}done in .*s\nApplied 1 /));
      await execute("INSERT INTO users (name) VALUES ('ada')");
      expect(await run('status')).toMatchObject(success(/^applied +\d+_init +\d{4}-.* UTC\npending +\d+_rename\n$/));
      expect(await run('check')).toMatchObject({ ...failure(/rename is pending[\s\S]*difference/), out: /full_name/ });
      const { out: script } = await run('migrate --sql');
      expect([/-- Apply \d+_init/.test(script), /-- Apply \d+_rename/.test(script)]).toEqual([false, true]);

      expect(await project.run(['migrate', db.url])).toMatchObject(success(/Applied 1 migration\./));
      expect(await db.engine.scalar(sql`SELECT full_name FROM users`)).toBe('ada');
      expect(await run('check')).toMatchObject(success(/The database matches/));
      expect(await run('migrate')).toMatchObject(success(/^No migrations are pending/));
      expect(await run('migrate --to none')).toMatchObject(success(/^Undoing \d+_rename\n[\s\S]*Undid 2 migrations/));
    });

    it('migrate one tenant', async ({ skip }) => {
      skip(db.name !== 'postgres', 'a schema is a database or a file there');
      const project = await changedProject('name: t.varchar(50), age: t.integer()');
      const run = (line) => project.run(line, options());
      expect(await run('migrate --schema acme')).toMatchObject(success(/Applied 1/));
      expect(await run('check --schema acme')).toMatchObject(success(/The database matches/));
      expect(await run('status --schema other')).toMatchObject(success(/^pending/));
      expect(await run('migrate --schema app=acme')).toMatchObject(failure('fits no table. Write --schema acme'));
    });
  },
  ({ name }) => ['sqlite', 'postgres', 'mariadb', 'mysql'].includes(name),
);

describe('migrate', () => {
  it('creates a SQLite file only to apply migrations to it', async () => {
    const { run, cwd } = await changedProject('');
    for (const line of [
      'status a.db',
      'check a.db',
      'migrate a.db --sql',
      'migrate a.db --baseline init',
      'migrate me:pw@db',
    ])
      expect(await run(line)).toMatchObject(failure('no such SQLite file'));
    expect(existsSync(join(cwd, 'a.db'))).toBe(false);
    expect(await run('migrate a.db')).toMatchObject(success(/Applied 1/));
  });

  it('opens the SQLite file that the adapter takes a URL for', async () => {
    const { run, cwd } = await changedProject('');
    const url = `${pathToFileURL(join(cwd, 'my app.db'))}?mode=rwc`;
    expect(await run(['status', url])).toMatchObject({ code: 1 });
    expect(existsSync(join(cwd, 'my app.db'))).toBe(false);
    expect(await run(['migrate', url])).toMatchObject(success(/Applied 1/));
    for (const name of [url, 'my app.db']) expect(await run(['status', name])).toMatchObject(success(/^applied/));
  });

  it('passes on the flags that settle a history', async () => {
    const { run, write } = newProject();
    const table = (name) => migrationOf(`op.createTable('${name}', { id: t.integer() })`);
    for (const [file, name] of Object.entries({
      'a/2_b': 'b',
      'b/1_a': 'a',
      'b/2_b': 'b',
      'c/1_a': 'a',
      'd/1_a': 'a',
      'd/2_b': 'c',
    }))
      write(`${file}.ts`, table(name));
    await run('migrate a.db --dir a');
    for (const [folder, flag] of Object.entries({ b: '--out-of-order', c: '--allow-unknown', d: '--repair' })) {
      expect(await run(`migrate a.db --dir ${folder}`)).toMatchObject(failure(flag));
      expect(await run(`migrate a.db --dir ${folder} ${flag}`)).toMatchObject(success());
    }
    expect(await run('migrate a.db --dir b --sql')).toMatchObject(failure('"2_b" is edited'));
  });

  it('prints SQL with no database', async () => {
    const { run } = await changedProject(CHANGED);
    await run(`generate next ${ANSWERS}`);
    const options = { databaseUrl: 'missing.db' };
    expect(await run('migrate --sql --dialect mariadb', options)).toMatchObject(
      success(/CREATE TABLE users[\s\S]*credit/),
    );
    expect(await run('migrate --sql --dialect d1', options)).toMatchObject(success(/^(?!.*BEGIN IMMEDIATE).*credit/s));
    const { out } = await run('migrate --sql --dialect postgres@16 --from init', options);
    expect([out.includes('CREATE TABLE users'), out.includes('RENAME COLUMN')]).toEqual([false, true]);
    expect(await run('migrate --sql --dialect oracle')).toMatchObject(failure('@pkg/dialect-oracle is not installed'));
  });

  it('prints no password', async () => {
    const server = createServer();
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    const { port } = server.address();
    await new Promise((closed) => server.close(closed));
    const { run } = await changedProject('');
    const url = `postgres://me:hunter2@127.0.0.1:${port}/db`;
    expect(await run(['migrate', url])).toMatchObject(failure(/^pkg-sql: Cannot connect: [^\n]*\n$/));
    expect(await run(['migrate', '--to', url])).toMatchObject(failure(/me:\*\*\*@/));
  });
});

describe('pkg-sql', () => {
  it.each(['pull', 'generate', 'migrate', 'status', 'check', 'diagram'])('has --help for %s', async (name) => {
    expect(await newProject().run([name, '--help'])).toMatchObject(success(new RegExp(`^Usage: pkg-sql ${name}`)));
  });

  it.each([
    ['generate', 'Give the migration a name'],
    ['generate ../up', 'Give the migration a name'],
    ['generate none', 'another name'],
    ['generate a', 'no schema module'],
    ['diagram --module gone.ts', 'no schema module at gone.ts'],
    ['diagram more', 'Too many arguments. Usage: pkg-sql diagram'],
    ['status', 'DATABASE_URL'],
    ['status a.db --to x', "Unknown option '--to'"],
    ['migrate a.db', 'no migrations in migrations'],
    ['migrate --skip', '--skip goes with --repair'],
    ['migrate --sql --repair', 'cannot be used with --sql'],
    ['migrate a.db --sql --dialect mysql', 'uses no database'],
    ['constructor', 'There is no such command. Use one of: pkg-sql pull'],
    ['--dir x', 'A command is missing. Use one of'],
    ['rollback', 'Use pkg-sql migrate --to NAME'],
    ['migrate:latest', 'Use pkg-sql migrate\\.'],
    ['status --url a.db', /Unknown option '--url'. Usage: pkg-sql status \[url\]/],
  ])('answers %s with what to do', async (line, message) => {
    expect(await newProject().run(line)).toMatchObject({ ...failure(message), out: '' });
  });

  it('finds the schema from a subfolder, and says what a module lacks', async () => {
    const { run, write, declare, cwd } = newProject();
    declare('name: t.text()');
    write(
      'src/two.ts',
      "import { MetaData } from '@pkg/core'; export const [a, b] = [new MetaData(), new MetaData()];",
    );
    write('src/none.ts', 'export const a = 1;');
    write('src/broken.ts', "throw new Error('first\\nsecond');");
    const inSubfolder = (line) => run(line, { cwd: join(cwd, 'src') });
    expect(await inSubfolder('diagram')).toMatchObject(success(/erDiagram[\s\S]*users/));
    expect(await inSubfolder('diagram --module two.ts')).toMatchObject(failure('several MetaData'));
    expect(await inSubfolder('diagram --module none.ts')).toMatchObject(failure('exports no MetaData'));
    expect(await inSubfolder('diagram --module broken.ts')).toMatchObject(failure(/broken.ts. first\nsecond/));
    write('package.json', '{ "pkg-sql": { "folder": "db" } }');
    expect(await run('diagram')).toMatchObject(failure('has no option "folder"'));
  });
});

describe('readMigrations', () => {
  it('reads scripts, and passes over all else', async () => {
    const { cwd, write } = newFolder();
    for (const file of ['2_b.mts', '1_a.ts', '3_c.mjs']) write(file, migrationOf());
    for (const file of ['1_a.d.ts', '1_a.test.ts', '.1_a.ts', '1_a.js.map', 'README.md', 'old.ts/0_x.ts'])
      write(file, 'throw 1');
    expect(Object.keys(await readMigrations(pathToFileURL(cwd)))).toEqual(['1_a', '2_b', '3_c']);
    write('4_d.ts', 'export const steps = [];');
    await expect(readMigrations(cwd)).rejects.toThrow('4_d.ts must export migration([…]) as its default');
    write('1_a.js', '');
    await expect(readMigrations(cwd)).rejects.toThrow('are both the migration "1_a"');
    await expect(readMigrations(join(cwd, 'gone'))).rejects.toThrow('There is no folder of migrations');
  });
});
