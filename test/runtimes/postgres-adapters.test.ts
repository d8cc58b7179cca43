import { setTimeout as sleep } from 'node:timers/promises';
import { createEngine, func, insert, MetaData, select, sql, t } from '@pkg/core';
import { afterEach, beforeAll, beforeEach, expect, it } from 'vitest';
import { startProxy } from '../faults/proxy.js';
import { eachDatabase } from '../support/databases.js';
import { WAYS } from '../support/extra-postgres.js';

const metadata = new MetaData();
const marks = metadata.table('marks', { id: t.integer() });
const ownId = sql`SELECT pg_backend_pid()`;
const lost = { name: 'DatabaseError', kind: 'connection' };

// What the tests of faults hold pg to, for each other way to the server.
eachDatabase(
  'a connection',
  (db) => {
    let [proxy, way, engine] = [];
    const countMarks = (id) => db.engine.scalar(select(func.count()).where(marks.c.id.eq(id)));
    const kill = (id) => db.engine.execute(sql`SELECT pg_terminate_backend(${id})`);
    const waitsFor = (id) => db.engine.scalar(sql`SELECT wait_event FROM pg_stat_activity WHERE pid = ${id}`);
    const untilItWaits = (id, event) => expect.poll(() => waitsFor(id), { timeout: 20_000 }).toBe(event);

    beforeAll(() => metadata.createAll(db.engine));
    beforeEach(async () => {
      const url = new URL(db.url);
      proxy = await startProxy(Number(url.port));
      url.port = proxy.port;
      way = await WAYS[db.adapter](url.href);
      engine = createEngine(await way.driver(), { pool: { size: 1 } });
    });
    afterEach(async () => {
      const { size, idle } = engine.stats().pool;
      await engine.close({ timeoutMs: 1000 });
      await way.stop();
      await proxy.stop();
      expect(size - idle, 'still checked out').toBe(0);
    });

    it('is set up once, however often it is used', async () => {
      let connects = 0;
      engine.on('connect', () => connects++);
      const ids = await Promise.all([1, 2, 3].map(() => engine.scalar(ownId)));
      expect([new Set(ids).size, connects]).toEqual([1, 1]);
    });

    it('that is killed while idle is dropped', async () => {
      const id = await engine.scalar(ownId);
      await kill(id);
      await sleep(300);
      expect(await engine.scalar(ownId)).not.toBe(id);
    });

    it('that is killed while busy fails its statement', async () => {
      const id = await engine.scalar(ownId);
      const sleeping = expect(engine.execute(sql`SELECT pg_sleep(20)`)).rejects.toMatchObject(lost);
      await untilItWaits(id, 'PgSleep');
      await kill(id);
      await sleeping;
      expect(await engine.scalar(ownId)).not.toBe(id);
    });

    it('that is killed in a transaction is not replaced behind its back', async () => {
      const transaction = engine.transaction(async (tx) => {
        await kill(await tx.scalar(ownId));
        await sleep(200);
        await tx.execute(insert(marks).values({ id: 4 }));
      });
      await expect(transaction).rejects.toMatchObject(lost);
      expect(await countMarks(4)).toBe(0);
    });

    it('does not send a write again whose reply is cut', async () => {
      await using connection = await engine.connect();
      await connection.execute(insert(marks).values({ id: 0 }));
      proxy.repliesToCut = 1;
      await expect(connection.execute(insert(marks).values({ id: 1 }))).rejects.toMatchObject(lost);
      expect(await countMarks(1)).toBe(1);
    });

    it('says that a commit whose reply is cut may have happened', async () => {
      const body = async (tx) => {
        await tx.execute(insert(marks).values({ id: 2 }));
        proxy.repliesToCut = 1;
      };
      await expect(engine.transaction(body, { retries: 3 })).rejects.toThrow(/may or may not/);
      expect(await countMarks(2)).toBe(1);
    });

    it('fails a stream that is cut', async () => {
      const read = async () => {
        for await (const _ of engine.stream(sql`SELECT generate_series(1, 100000)`))
          if (proxy.cuts === 0) proxy.repliesToCut = 1;
      };
      await expect(read()).rejects.toMatchObject(lost);
      proxy.repliesToCut = 0;
      expect(await engine.scalar(sql`SELECT 1`)).toBe(1);
    });

    it('has the server stop a statement at its time limit, and lives on', async () => {
      const id = await engine.scalar(ownId);
      await expect(engine.execute(sql`SELECT pg_sleep(20)`, undefined, { timeoutMs: 100 })).rejects.toMatchObject({
        kind: 'cancelled',
      });
      expect([await waitsFor(id), await engine.scalar(ownId)]).toEqual(['ClientRead', id]);
    });

    it('stops a prepared statement that waits for a lock', async () => {
      const id = await engine.scalar(ownId);
      await engine.execute(insert(marks).values({ id: 0 }));
      await db.engine.transaction(async (tx) => {
        await tx.execute(sql`LOCK marks`);
        const controller = new AbortController();
        const waiting = engine.execute(insert(marks).values({ id: 5 }), undefined, { signal: controller.signal });
        await untilItWaits(id, 'relation');
        controller.abort();
        await expect(waiting).rejects.toMatchObject({ kind: 'cancelled' });
      });
      expect([await countMarks(5), await engine.scalar(ownId)]).toEqual([0, id]);
    });

    it('is given up at the time limit if the server has gone silent', async () => {
      await engine.execute(sql`SELECT 1`);
      proxy.isSilent = true;
      await expect(engine.execute(sql`SELECT 1`, undefined, { timeoutMs: 50 })).rejects.toMatchObject({
        kind: 'cancelled',
      });
      proxy.isSilent = false;
      expect(await engine.scalar(sql`SELECT 1`)).toBe(1);
    });

    it('prepares anew after its own DDL, also in a transaction and after a failure', async () => {
      await engine.execute(sql`CREATE TABLE changing (n integer PRIMARY KEY)`);
      const add = (db, n) => db.scalar(sql`INSERT INTO changing VALUES (${n}) RETURNING n`);
      await engine.execute(sql`INSERT INTO changing VALUES (1)`);
      await expect(add(engine, 1)).rejects.toMatchObject({ kind: 'unique', constraint: 'changing_pkey' });
      await engine.transaction(async (tx) => {
        await tx.execute(sql`ALTER TABLE changing ALTER n TYPE text`);
        expect(await add(tx, 2)).toBe('2');
        await tx.execute(sql`ALTER TABLE changing ALTER n TYPE integer USING n::integer`);
        expect(await add(tx, 3)).toBe(3);
      });
      await db.engine.execute(sql`ALTER TABLE changing ALTER n TYPE text`);
      expect(await add(engine, 'x')).toBe('x');
      await engine.execute(sql`DISCARD ALL`);
      expect(await engine.transaction((tx) => add(tx, 'y'))).toBe('y');
    });

    it('refuses several statements in one text, and a COPY to or from the client', async () => {
      await expect(engine.execute(sql`SELECT 1; SELECT 2`)).rejects.toThrow(/multiple commands/);
      await expect(engine.execute(sql`COPY marks FROM STDIN`)).rejects.toThrow(/COPY FROM STDIN/);
      await expect(engine.execute(sql`; COPY marks TO STDOUT`)).rejects.toThrow(/COPY TO STDOUT/);
      expect(await engine.scalar(sql`SELECT 'copy marks from stdin'`)).toBe('copy marks from stdin');
    });
  },
  ({ adapter }) => adapter in WAYS,
);
