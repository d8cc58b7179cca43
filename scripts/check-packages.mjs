// Checks the files in tarballs/, and the last commit, the way that a user gets them: in empty folders outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const tarballs = readdirSync(join(root, 'tarballs')).map((file) => join(root, 'tarballs', file));
const DIALECTS = ['sqlite', 'postgres', 'mysql', 'mssql', 'oracle'];
const scratch = mkdtempSync(join(tmpdir(), 'pkg-consumer-'));
const tool = (name) => join(root, 'node_modules/.bin', name);

/** pnpm hands its own settings and module paths to a script, and a user's shell has none of them. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_PATH|DATABASE_URL|(npm|pnpm)_(?!config_(registry|nodedir)))/.test(name),
  ),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function step(title, check) {
  try {
    check();
    console.log(`ok: ${title}`);
  } catch (error) {
    console.error(`FAILED: ${title}\n${error.stdout ?? ''}${error.message}`);
    process.exitCode = 1;
  }
}

function newProject(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  return folder;
}

/** Compiling the driver again would take minutes, so the project borrows the checkout's. */
function addFromCheckout(folder, ...names) {
  for (const name of names) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join(root, 'node_modules', name)), link);
  }
}

const TSC_FLAGS = '--strict --declaration --skipLibCheck --module nodenext --target es2022'.split(' ');
const compile = (project, ...args) => run(project, tool('tsc'), ...TSC_FLAGS, ...args);

function queryAndPull(folder) {
  addFromCheckout(folder, 'better-sqlite3', '@types/node');
  for (const type of ['module', 'commonjs']) {
    const project = join(folder, type);
    cpSync(join(root, 'test/consumer'), project, { recursive: true });
    writeFileSync(join(project, 'package.json'), JSON.stringify({ type }));
    compile(project, 'main.ts');
    assert.equal(run(project, process.execPath, 'main.js', 'app.db'), '[{"name":"ada","n":0}]\n');
    run(project, join(folder, 'node_modules/.bin/pkg-sql'), 'pull', 'app.db', '--out', 'pulled.ts');
    assert.match(readFileSync(join(project, 'pulled.ts'), 'utf8'), /export const users = metadata.table/);
    compile(project, 'pulled.ts');
  }
}

const schemaWith = (columns) => `import { MetaData, t } from '@pkg/core';
  export const metadata = new MetaData();
  export const users = metadata.table('users', { id: t.integer().primaryKey(), ${columns} });`;

/** Each version of a schema, with the arguments that generate its migration. */
const VERSIONS = [
  ['name: t.text()', 'init'],
  [
    'full_name: t.text(), credit: t.integer().notNull()',
    'credit --rename users.name=users.full_name --fill users.credit=5',
  ],
  ["full_name: t.varchar(80), credit: t.bigint().notNull(), role: t.enum('role', ['a', 'b']).default('a')", 'role'],
];

/** A service that migrates at start, and prints what was applied, its users, and whether it takes an empty one. */
const serviceWith = (migrations) => `import { createEngine, select } from '@pkg/core';
  import { migrate } from '@pkg/core/migrate';
  import { validator } from '@pkg/core/validate';
  import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';
  import { users } from './src/schema.js';
  ${migrations}
  async function main() {
    const engine = createEngine(sqliteDriver(process.argv[2] as string));
    const { applied } = await migrate(engine, await migrations);
    const { issues } = await validator(users, 'insert')['~standard'].validate({});
    console.log(applied.length, (await engine.all(select(users))).map(Object.values).join(), issues?.length);
    await engine.close();
  }
  void main();`;

function migrateTwice(project, type) {
  mkdirSync(join(project, 'src'), { recursive: true });
  const write = (file, text) => writeFileSync(join(project, file), text);
  const node = (...args) => run(project, process.execPath, ...args);
  const command = (line) => run(project, join(project, '../node_modules/.bin/pkg-sql'), ...line.split(' '));
  write('package.json', JSON.stringify({ type, 'pkg-sql': { module: 'src/schema.ts', dir: 'db' } }));
  for (const [i, [columns, args]] of VERSIONS.entries()) {
    write('src/schema.ts', schemaWith(columns));
    assert.throws(() => command('check'), /Run pkg-sql generate/);
    command(`generate ${args}`);
    assert.match(command('migrate app.db'), /Applied 1 migration/);
    assert.match(command('check app.db'), /The database matches the schema/);
    if (i === 0) node('-e', `require('better-sqlite3')('app.db').exec("INSERT INTO users (name) VALUES ('ada')")`);
  }

  write(
    'reading.ts',
    serviceWith(`import { readMigrations } from '@pkg/core/migrate/node'; const migrations = readMigrations('db');`),
  );
  assert.equal(node('--import', 'tsx', 'reading.ts', 'app.db'), '0 1,ada,5,a 1\n');
  const names = readdirSync(join(project, 'db')).map((file) => file.replace(/\.ts$/, ''));
  const imports = names.map((name, i) => `import m${i} from './db/${name}.js';`).join('');
  write('service.ts', serviceWith(`${imports} const migrations = { ${names.map((name, i) => `'${name}': m${i}`)} };`));
  compile(project, '--outDir', 'out', '--noUncheckedIndexedAccess', '--noUnusedLocals', 'service.ts', 'reading.ts');
  buildSync({
    entryPoints: [join(project, 'service.ts')],
    outfile: join(project, 'bundle.cjs'),
    bundle: true,
    minify: true,
    platform: 'node',
    external: ['better-sqlite3'],
  });
  // Minified, the migrations still have the checksums that the command has stored.
  assert.equal(node('bundle.cjs', 'app.db'), '0 1,ada,5,a 1\n');
  assert.equal(node('bundle.cjs', 'new.db'), '3  1\n');
}

const compileAll = `import { literal, select } from '@pkg/core';
  ${DIALECTS.map((name) => `import { ${name} } from '@pkg/dialect-${name}';`).join('')}
  console.log([${DIALECTS}].map((dialect) => select(literal('é')).compile(dialect(), { literalBinds: true }).sql).join());`;
const FIVE_SELECTS = /^(SELECT .*'é'.*){5}/;

/** What a module prints when it is bundled for a browser. */
function runBundled(folder, contents) {
  const options = { stdin: { contents, resolveDir: folder }, bundle: true, platform: 'browser', write: false };
  const lines = [];
  const globals = { console: { log: (line) => lines.push(line) }, TextEncoder, TextDecoder };
  runInNewContext(buildSync(options).outputFiles[0].text, globals);
  return lines.join();
}

/** The postgres.js instance opens no connection until it is used. */
const FURTHER_ADAPTERS = `import { createEngine, literal, select } from '@pkg/core';
  import { postgresDriver } from '@pkg/dialect-postgres/postgres-js';
  import { sqliteDriver as d1Driver } from '@pkg/dialect-sqlite/d1';
  import { sqliteDriver } from '@pkg/dialect-sqlite/libsql';
  import postgres from 'postgres';
  async function main() {
    const engine = createEngine(sqliteDriver(':memory:'));
    const n: bigint | undefined = await engine.scalar(select(literal(2n ** 62n)));
    console.log(String(n), postgresDriver(postgres({ max: 3 })).maxConnections, typeof d1Driver);
    await engine.close();
  }
  void main();`;

for (const tarball of tarballs) {
  step(`publint and are-the-types-wrong on ${tarball.split('/').pop()}`, () => {
    run(root, tool('publint'), 'run', tarball, '--strict');
    run(root, tool('attw'), tarball);
    assert.match(run(root, 'tar', '-tzf', tarball), /LICENSE[\s\S]*README|README[\s\S]*LICENSE/);
  });
}

const packed = newProject('packed');
step('the tarballs install, and compile for each dialect with no driver', () => {
  assert.equal(tarballs.length, DIALECTS.length + 1);
  run(packed, 'npm', 'install', '--no-audit', '--no-fund', ...tarballs);
  assert.deepEqual(
    readdirSync(join(packed, 'node_modules')).filter((name) => !name.startsWith('.')),
    ['@pkg'],
  );
  assert.match(run(packed, process.execPath, '--input-type=module', '-e', compileAll), FIVE_SELECTS);
});
step("they bundle for a browser, and run with none of Node's globals", () =>
  assert.match(runBundled(packed, compileAll), FIVE_SELECTS),
);
step('so does /d1, with no driver installed', () => {
  const source = `import { literal, select } from '@pkg/core'; import { d1 } from '@pkg/dialect-sqlite/d1';
    console.log(select(literal(1)).compile(d1()).sql);`;
  assert.match(runBundled(packed, source), /^SELECT /);
});
step('they run a query and pkg-sql pull from ESM and CommonJS', () => queryAndPull(packed));

step('/postgres-js, /libsql and /d1 have types and load from ESM and CommonJS', () => {
  addFromCheckout(packed, 'postgres', '@libsql/client');
  for (const type of ['module', 'commonjs']) {
    const project = join(packed, type);
    writeFileSync(join(project, 'adapters.ts'), FURTHER_ADAPTERS);
    compile(project, 'adapters.ts');
    assert.equal(run(project, process.execPath, 'adapters.js'), '4611686018427387904 3 function\n');
  }
});

step('they take a schema through two changes, and a service migrates at start, bundled or not', () => {
  addFromCheckout(packed, 'tsx');
  for (const type of ['module', 'commonjs']) migrateTwice(join(packed, `migrating-${type}`), type);
});

step('a query and pkg-sql pull from a git URL', () => {
  const folder = newProject('from-git');
  const names = ['core', 'dialect-sqlite'];
  const url = `git+${pathToFileURL(root.replace(/\/$/, ''))}`;
  const commit = run(root, 'git', 'rev-parse', 'HEAD').trim();
  const allowed = names.map((name) => `  - '@pkg/${name}@${url}#${commit}&path:/packages/${name}'\n`);
  writeFileSync(join(folder, 'pnpm-workspace.yaml'), `onlyBuiltDependencies:\n${allowed.join('')}`);
  run(
    folder,
    process.execPath,
    process.env.npm_execpath,
    'add',
    ...names.map((name) => `${url}#path:/packages/${name}`),
  );
  queryAndPull(folder);
});

rmSync(scratch, { recursive: true });
