import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

const ADAPTERS = {
  sqlite: ['sqliteDriver', '@pkg/dialect-sqlite/better-sqlite3'],
  postgres: ['postgresDriver', '@pkg/dialect-postgres/pg'],
  mysql: ['mysqlDriver', '@pkg/dialect-mysql/mysql2'],
};

eachDatabase(
  'a process with the built packages',
  (db) => {
    const [name, specifier] = ADAPTERS[db.name];
    const run = async (flags, body) => {
      const script = `import { createEngine, select, t, values } from '@pkg/core'; import { ${name} } from '${specifier}';
        const engine = createEngine(${name}(${JSON.stringify(db.url)}));
        const rows = values({ id: t.integer(), name: t.text() }, Array.from({ length: 500 }, (_, id) => ({ id, name: 'n' + id }))).alias('r');
        ${body}`;
      const { stdout } = await promisify(execFile)(process.execPath, [...flags, '--input-type=module', '-e', script], {
        timeout: 20_000,
      });
      return JSON.parse(stdout);
    };
    const last = 'console.log(JSON.stringify((await engine.all(select({ row: rows }).orderBy(rows.c.id))).at(-1)));';

    it('ends by itself with idle connections', async () => {
      expect(await run([], last)).toEqual({ row: { id: 499, name: 'n499' } });
    });

    it('works where code generation is forbidden', async () => {
      expect(await run(['--disallow-code-generation-from-strings'], last)).toEqual({ row: { id: 499, name: 'n499' } });
    });
  },
  ({ name }) => name in ADAPTERS,
);
