import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import { withoutDocComments } from '../../scripts/bundling/doc-comments.mjs';
import { newFolder, root } from '../cli/project.js';
import { available, createDatabase } from '../support/databases.js';

// The other tests run the source. These run what the build makes of it.

const ADAPTERS = {
  sqlite: ['sqliteDriver', '@pkg/dialect-sqlite/better-sqlite3'],
  postgres: ['postgresDriver', '@pkg/dialect-postgres/pg'],
  mariadb: ['mysqlDriver', '@pkg/dialect-mysql/mysql2'],
};

const SERVICE = `
  const engine = createEngine(driver(process.argv[2]));
  engine.on('warning', ({ message }) => console.log(message.match(/"\\w+" is missing/)?.[0] ?? message));
  const withUsers = (more) => {
    const metadata = new MetaData();
    metadata.table('users', { id: t.integer().primaryKey(), name: t.varchar(20).unique(), ...more });
    return metadata;
  };
  (async () => {
    await withUsers().createAll(engine);
    await withUsers({ age: t.integer() }).createAll(engine);
    await withUsers({ age: t.integer() }).createAll(engine);
    const found = new MetaData();
    await found.reflect(engine, { only: ['users'] });
    await engine.execute(found.tables.get('users').insert().values({ name: 'ada' }));
    console.log(JSON.stringify(await engine.all(found.tables.get('users').select())));
    console.log(await found.reflect(engine, { only: ['none'] }).catch((error) => error instanceof ArgumentError));
    await found.dropAll(engine);
    await engine.close();
  })();`;

describe('the built packages', () => {
  it.for(available.filter((name) => name in ADAPTERS))('create and reflect on %s, in each format', async (name) => {
    const database = await createDatabase(name);
    onTestFinished(database.dispose);
    const { cwd, write } = newFolder();
    const [driver, adapter] = ADAPTERS[name];
    const core = '{ ArgumentError, createEngine, MetaData, t }';
    write('a.mjs', `import ${core} from '@pkg/core'; import { ${driver} as driver } from '${adapter}'; ${SERVICE}`);
    write('a.cjs', `const ${core} = require('@pkg/core'), driver = require('${adapter}').${driver}; ${SERVICE}`);
    const external = ['better-sqlite3', 'pg', 'mysql2'];
    const options = {
      absWorkingDir: cwd,
      entryPoints: ['a.mjs'],
      bundle: true,
      minify: true,
      platform: 'node',
      external,
    };
    const esm = { ...options, format: 'esm', outExtension: { '.js': '.mjs' }, tsconfigRaw: {}, logLevel: 'error' };
    await Promise.all([build({ ...esm, outdir: 'single' }), build({ ...esm, outdir: 'split', splitting: true })]);

    for (const file of ['a.mjs', 'a.cjs', 'single/a.mjs', 'split/a.mjs']) {
      const args = [file, database.isServer ? database.url : ':memory:'];
      const { stdout } = await promisify(execFile)(process.execPath, args, { cwd });
      expect(stdout, file).toBe('"age" is missing\n[{"id":1,"name":"ada"}]\ntrue\n');
    }
  });

  it('have no import() of their own files in CommonJS, and no path of the checkout', () => {
    for (const name of readdirSync(join(root, 'packages')).filter((each) => /core|postgres|mysql/.test(each))) {
      const dist = join(root, 'packages', name, 'dist');
      for (const file of readdirSync(dist).filter((each) => each.endsWith('.cjs'))) {
        const code = readFileSync(join(dist, file), 'utf8');
        expect([/import\(['"]\./.test(code), code.includes(join(root, 'packages'))], file).toEqual([false, false]);
      }
    }
  });
});

it('the build drops doc comments, and no text that looks like one', () => {
  const code = (comment) => `class A {\n  ${comment}b = /* @__PURE__ */ f(\`\n/** text */\n\`);\n}`;
  expect(withoutDocComments(code('/** Gone. */\n  '))).toBe(code(''));
});
