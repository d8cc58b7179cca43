import { createEngine, insert, MetaData, select, sql, TransactionError, t } from '@pkg/core';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase } from '../../support/databases.js';

const metadata = new MetaData();
const counts = metadata.table('counts', { id: t.integer().primaryKey(), wide: t.bigint() });
const WIDE = 2n ** 63n - 1n;

eachDatabase(
  "libSQL's client",
  (db) => {
    let createClient;
    let sqliteDriver;
    beforeAll(async () => {
      ({ createClient } = await import('@libsql/client'));
      ({ sqliteDriver } = await import('@pkg/dialect-sqlite/libsql'));
      await metadata.createAll(db.engine);
    });

    it.each(['number', 'bigint'])("may be the service's, with intMode %s, and stays open", async (intMode) => {
      const client = createClient({ url: ':memory:', intMode });
      const engine = createEngine(sqliteDriver(client));
      await metadata.createAll(engine);
      const add = insert(counts).values({ wide: WIDE });
      expect(await engine.transaction((tx) => tx.one(add.returning(counts)))).toEqual({ id: 1, wide: WIDE });
      expect(await engine.all(select(counts))).toEqual([{ id: 1, wide: WIDE }]);
      const raw = engine.scalar(sql`SELECT wide FROM counts`);
      if (intMode === 'bigint') expect(await raw).toBe(WIDE);
      else await expect(raw).rejects.toThrow(/intMode: 'bigint'/);
      await engine.close();
      expect(client.closed).toBe(false);
      client.close();
    });

    it('is refused if it gives integers as text, or is closed', async () => {
      const client = createClient({ url: ':memory:', intMode: 'string' });
      await expect(createEngine(sqliteDriver(client)).all(sql`SELECT 1`)).rejects.toThrow(/intMode: 'string'/);
      client.close();
      await expect(createEngine(sqliteDriver(client)).all(sql`SELECT 1`)).rejects.toMatchObject({ kind: 'connection' });
    });

    it('is not made from what is no URL of its own, which stays out of the message', async () => {
      for (const target of [undefined, '', 'secret.db', 'postgres://me:secret@host/db', {}])
        expect(() => sqliteDriver(target)).toThrow(/^sqliteDriver\(\) takes a URL(?!.*secret)/);
      const missing = createEngine(sqliteDriver(`${db.url}/no/folder.db`));
      await expect(missing.all(sql`SELECT 1`)).rejects.toMatchObject({ kind: 'connection' });
    });

    it('refuses a BEGIN, which it would roll back at once', async () => {
      await expect(db.engine.execute(sql`/* by hand */ begin`)).rejects.toThrow(TransactionError);
    });

    it('writes again after SQL has ended a read-only transaction', async () => {
      const ended = db.engine.transaction((tx) => tx.execute(sql`COMMIT`), { readOnly: true });
      await expect(ended).rejects.toThrow(TransactionError);
      expect((await db.engine.execute(insert(counts).values({ id: 1 }))).rowCount).toBe(1);
    });

    it('leaves a connection that only reads so after a read-only transaction', async () => {
      await using engine = createEngine(sqliteDriver(db.url));
      await engine.execute(sql`PRAGMA query_only = ON`);
      await engine.transaction((tx) => tx.all(select(counts)), { readOnly: true });
      await expect(engine.execute(insert(counts).values({ id: 2 }))).rejects.toThrow(/readonly/);
    });

    it("tells of another's lock, and commits once that is gone", async () => {
      const other = createEngine(sqliteDriver({ url: db.url, timeout: 0 }));
      const add = (id) => insert(counts).values({ id });
      await other.execute(sql`PRAGMA cache_size = 77`);
      await other.execute(sql`ATTACH ${`${db.url.slice('file:'.length)}2`} AS second`);
      await db.engine.transaction(async (tx) => {
        await tx.execute(add(10));
        await expect(other.execute(add(11))).rejects.toMatchObject({ kind: 'lockTimeout' });
        const immediate = other.transaction(() => {}, { mode: 'immediate' });
        await expect(immediate).rejects.toMatchObject({ kind: 'lockTimeout' });
      });
      await other.execute(add(12));
      await other.transaction((tx) => tx.execute(add(13)));
      expect(await db.engine.scalars(select(counts.c.id).where(counts.c.id.gt(9)))).toEqual([10, 12, 13]);
      expect(await other.scalar(sql`PRAGMA cache_size`)).toBe(77);
      expect(await other.all(sql`SELECT * FROM second.sqlite_master`)).toEqual([]);
      await other.close();
    });

    it("never loses a write without a word after the service's client has met a lock", async () => {
      const client = createClient({ url: db.url });
      const other = createEngine(sqliteDriver(client));
      const add = (id) => insert(counts).values({ id });
      await db.engine.transaction(async (tx) => {
        await tx.execute(add(20));
        await expect(other.execute(add(21))).rejects.toMatchObject({ kind: 'lockTimeout' });
      });
      const written = await other.execute(add(22)).then(
        () => [22],
        () => [],
      );
      expect(await db.engine.scalars(select(counts.c.id).where(counts.c.id.gt(20)))).toEqual(written);
      client.close();
    });
  },
  ({ name }) => name === 'libsql',
);
