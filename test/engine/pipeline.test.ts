import { createEngine, insert, literal, MetaData, select, sql, t } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import pg from 'pg';
import { beforeAll, expect, it, vi } from 'vitest';
import { eachDatabase } from '../support/databases.js';

const metadata = new MetaData();
const items = metadata.table('items', { id: t.integer().primaryKey(), n: t.integer() });
const byId = (id) => select(items.c.n).where(items.c.id.eq(id));
const ownId = select(sql`pg_backend_pid()`);
const sleeps = (seconds) => select(sql`pg_sleep(${seconds})`);
const times = (count, work) => Array.from({ length: count }, (_, i) => work(i));

eachDatabase(
  'pool.pipeline',
  (db) => {
    const open = async (pool, options) => {
      const engine = await db.open({ pool: { size: 1, pipeline: true, ...pool } }, options);
      await engine.all(ownId);
      return engine;
    };
    beforeAll(async () => {
      await metadata.createAll(db.engine);
      await db.engine.load(
        items,
        times(100, (id) => ({ id, n: id * 2 })),
      );
    });

    it.each([{}, { prepare: false }, { statementCacheSize: 2 }])(
      'gives each its own rows or error, with %o',
      async (options) => {
        const engine = await open({}, options);
        const warned = vi.spyOn(process, 'emitWarning');
        const statements = [
          byId,
          (id) => select(sql`1 / (${id}::integer - ${id}::integer)`),
          (id) => select(literal(id * 2)),
          () => select(sql`no_such_column`),
          (id) => select(items.c.n).where(items.c.id.in([id, ...times(id % 7, () => -1)])),
        ];
        const calls = times(100, (id) => engine.scalar(statements[id % 5](id)).catch((error) => error.cause.code));
        expect(engine.stats().pool.waiting).toBe(0);
        expect(await Promise.all(calls)).toEqual(times(100, (id) => ({ 1: '22012', 3: '42703' })[id % 5] ?? id * 2));
        await engine.all(ownId);
        const prepared = await engine.scalar(sql`SELECT count(*)::integer FROM pg_prepared_statements`);
        expect(prepared).toBeLessThanOrEqual(options.prepare === false ? 0 : (options.statementCacheSize ?? 10));
        expect(warned).not.toHaveBeenCalled();
      },
    );

    it('opens all its connections before it shares one', async () => {
      const engine = await open({ size: 3 });
      expect(
        new Set(await Promise.all(times(3, () => engine.scalar(ownId.where(sql`pg_sleep(0.2) IS NOT NULL`))))).size,
      ).toBe(3);
    });

    it('cancels a call without touching those around it', async () => {
      const engine = await open();
      const before = times(20, (id) => engine.scalar(byId(id)));
      const cancelled = engine.all(sleeps(20), undefined, { timeoutMs: 200 }).catch((error) => error.kind);
      const after = times(20, (id) => engine.scalar(byId(id).where(sql`pg_sleep(0.01) IS NOT NULL`)));
      expect(await Promise.all([...before, cancelled, ...after])).toEqual([
        ...times(20, (id) => id * 2),
        'cancelled',
        ...times(20, (id) => id * 2),
      ]);
    });

    it('lets a transaction in under steady load, and no read into it', async () => {
      const engine = await open();
      const seen = new Set();
      let isDone = false;
      const readers = times(8, async () => {
        while (!isDone) seen.add(await engine.scalar(byId(500)));
      });
      const undone = engine.transaction(async (tx) => {
        await tx.execute(insert(items).values({ id: 500, n: 1 }));
        await tx.all(sleeps(0.05));
        throw new RangeError('undo');
      });
      await expect(undone).rejects.toThrow(RangeError);
      isDone = true;
      await Promise.all(readers);
      expect([...seen]).toEqual([undefined]);
      expect(engine.stats().pool).toEqual({ size: 1, idle: 1, waiting: 0 });
    });

    it('gives a select that writes a connection to itself', async () => {
      const engine = await open();
      const added = insert(items).values({ id: 600, n: 7 }).returning(items.c.n).cte('added');
      const calls = [engine.scalar(byId(1)), engine.scalar(select(added))];
      expect(engine.stats().pool.waiting).toBe(1);
      expect(await Promise.all(calls)).toEqual([2, 7]);
    });

    it('prepares again what has gone stale for all that are under way', async () => {
      const engine = await open();
      const read = () => Promise.all(times(10, (id) => engine.scalar(id % 2 ? byId(id) : byId(id).limit(1))));
      const expected = await read();
      await db.engine.execute(sql`ALTER TABLE items ALTER n TYPE smallint`);
      expect(await read()).toEqual(expected);
      await engine.execute(sql`DO 'BEGIN EXECUTE ''DEALLOCATE ALL''; END'`);
      expect(await read()).toEqual(expected);
    });

    it('fails those on a connection that is lost, and goes on with another', async () => {
      const engine = await open();
      const id = await engine.scalar(ownId);
      const calls = [sleeps(20), byId(1), byId(2)].map((each) => engine.all(each).catch((error) => error.kind));
      await db.engine.execute(sql`SELECT pg_terminate_backend(${id})`);
      expect(await Promise.all(calls)).toEqual(times(3, () => 'connection'));
      expect(await Promise.all([engine.scalar(byId(1)), engine.replica.scalar(byId(2))])).toEqual([2, 4]);
    });

    it('lets those under way finish when it closes, and takes no more', async () => {
      const engine = await open();
      const calls = times(10, (id) => engine.scalar(byId(id)));
      const closed = engine.close();
      await expect(engine.scalar(byId(1))).rejects.toThrow('The engine is closed');
      expect(await Promise.all(calls)).toEqual(times(10, (id) => id * 2));
      await closed;
    });

    it.each([
      [{}, 0],
      [{ query_timeout: 10_000 }, 9],
    ])("shares a connection of the service's own pool, unless that has a time limit: %o", async (config, waiting) => {
      const pool = new pg.Pool({ connectionString: db.url, max: 1, ...config });
      const engine = createEngine(postgresDriver(pool), { pool: { pipeline: true } });
      const first = await engine.connect();
      await first.close();
      const calls = times(10, (id) => engine.scalar(byId(id)));
      expect(engine.stats().pool.waiting - 1).toBe(waiting);
      const [own, ...ours] = await Promise.all([pool.query('SELECT 1 AS one'), ...calls]);
      expect([own.rows, ours]).toEqual([[{ one: 1 }], times(10, (id) => id * 2)]);
      await engine.close();
      await pool.end();
    });
  },
  (db) => db.adapter === 'postgres',
);
