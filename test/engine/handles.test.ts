import { PGlite } from '@electric-sql/pglite';
import { createEngine, insert, MetaData, select, t } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pglite';
import { sqliteDriver as nodeSqliteDriver } from '@pkg/dialect-sqlite/node-sqlite';
import { expect, it } from 'vitest';

const nodeSqlite = process.getBuiltinModule('node:sqlite');
const metadata = new MetaData();
const notes = metadata.table('notes', { id: t.integer().primaryKey() });

async function useAndClose(driver) {
  await using engine = createEngine(driver);
  await metadata.createAll(engine);
  await engine.execute(insert(notes).values({ id: 7 }));
  expect(await engine.replica.all(select(notes))).toEqual([{ id: 7 }]);
}

it.skipIf(process.env.TEST_WITHOUT_NATIVE)(
  "a better-sqlite3 database of the service's own stays open, with its settings",
  async () => {
    const [{ default: Database }, { sqliteDriver }] = await Promise.all([
      import('better-sqlite3'),
      import('@pkg/dialect-sqlite/better-sqlite3'),
    ]);
    const handle = new Database(':memory:');
    await useAndClose(sqliteDriver(handle));
    expect(handle.prepare('SELECT id FROM notes').all()).toEqual([{ id: 7 }]);
    handle.close();
  },
);

it.runIf(nodeSqlite)("a node:sqlite database of the service's own stays open", async () => {
  const handle = new nodeSqlite.DatabaseSync(':memory:');
  await useAndClose(nodeSqliteDriver(handle));
  expect(handle.prepare('SELECT id FROM notes').get().id).toBe(7);
  handle.close();
});

it.skipIf(nodeSqlite)('node:sqlite on an older Node names the way out', () => {
  expect(() => nodeSqliteDriver(':memory:')).toThrow(/Node 22.*better-sqlite3/);
});

it("a PGlite of the service's own stays open, with nothing left prepared", async () => {
  const handle = new PGlite();
  await useAndClose(postgresDriver(handle));
  expect(
    (await handle.query('SELECT id, (SELECT count(*) FROM pg_prepared_statements) AS kept FROM notes')).rows,
  ).toEqual([{ id: 7, kept: 0 }]);
  await handle.close();
});
