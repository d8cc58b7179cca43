import { PGlite } from '@electric-sql/pglite';
import { createEngine, insert, MetaData, select, t } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pglite';
import { sqliteDriver as nodeSqliteDriver } from '@pkg/dialect-sqlite/node-sqlite';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';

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

describe('a PGlite that the service uses beside the engine', () => {
  let handle;
  let engine;
  const stored = async () => (await handle.query('SELECT id FROM notes ORDER BY id')).rows.map(({ id }) => id);
  const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
  const add = (executor, id) => executor.execute(insert(notes).values({ id }));

  beforeAll(async () => {
    handle = new PGlite();
    engine = createEngine(postgresDriver(handle));
    await metadata.createAll(engine);
  });
  beforeEach(() => handle.exec('DELETE FROM notes'));
  afterAll(async () => {
    await engine.close();
    await handle.close();
  });

  it("waits for the service's transaction, and neither joins nor ends it", async () => {
    let added;
    await handle.transaction(async (tx) => {
      await tx.exec('INSERT INTO notes VALUES (1)');
      added = add(engine, 2);
      await pause();
      await tx.exec('INSERT INTO notes VALUES (3)');
    });
    await added;
    expect(await stored()).toEqual([1, 2, 3]);
  });

  it("keeps the service's statement out of the engine's transaction", async () => {
    let added;
    const undone = engine.transaction(async (tx) => {
      await add(tx, 1);
      added = handle.exec('INSERT INTO notes VALUES (2)');
      await pause();
      throw new Error('undo');
    });
    await expect(undone).rejects.toThrow('undo');
    await added;
    expect(await stored()).toEqual([2]);
  });

  it('refuses to run inside a transaction that the service began by hand, and leaves it open', async () => {
    await handle.exec('BEGIN; INSERT INTO notes VALUES (1)');
    await expect(add(engine, 2)).rejects.toThrow(/transaction that this engine did not begin/);
    await handle.exec('COMMIT');
    await add(engine, 3);
    expect(await stored()).toEqual([1, 3]);
  });

  it("does not hang for good inside the service's transaction", async () => {
    await handle.transaction(async () => {
      vi.useFakeTimers({ toFake: ['setTimeout'] });
      const refused = expect(add(engine, 1)).rejects.toThrow(/transaction that this engine did not begin/);
      await vi.advanceTimersByTimeAsync(10_000);
      vi.useRealTimers();
      await refused;
    });
    await add(engine, 2);
    expect(await stored()).toEqual([2]);
  });
});
