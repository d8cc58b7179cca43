import { createEngine, insert, MetaData, select, sql, t, update } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { installed, startPgBouncer, startPostgres } from './own-servers.js';

const metadata = new MetaData();
const counters = metadata.table('counters', {
  id: t.integer().primaryKey(),
  count: t.integer().notNull(),
  at: t.timestamp({ withTimeZone: true }),
});
const at = new Date('2024-03-10T13:05:00Z');
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, i) => work(i)));

describe.runIf(installed('initdb', 'postgres', 'pgbouncer'))('PgBouncer in transaction mode', () => {
  let [postgres, bouncer, engine] = [];
  beforeAll(async () => {
    postgres = await startPostgres();
    await using direct = createEngine(postgresDriver(postgres.url));
    // A pooler's sessions miss whatever a client sets when it connects.
    await direct.execute(sql`ALTER DATABASE postgres SET timezone = 'Pacific/Auckland'`);
    bouncer = await startPgBouncer(postgres);
    engine = createEngine(postgresDriver(bouncer.url, { prepare: false }));
    await metadata.createAll(engine);
    await engine.execute(insert(counters).values(Array.from({ length: 2500 }, (_, id) => ({ id, count: 0, at }))));
  });
  afterAll(async () => {
    await engine?.close();
    await bouncer?.stop();
    await postgres?.stop();
  });

  it('runs statements, transactions and streams with prepare: false', async () => {
    const bump = (id) =>
      update(counters)
        .values({ count: counters.c.count.add(1) })
        .where(counters.c.id.eq(id));
    await times(200, (i) =>
      i % 2 ? engine.execute(bump(i % 10)) : engine.transaction((tx) => tx.execute(bump(i % 10))),
    );
    const rows = await times(10, (id) => engine.one(select(counters).where(counters.c.id.eq(id))));
    expect(rows).toEqual(rows.map((_, id) => ({ id, count: 20, at })));
    let streamed = 0;
    for await (const _ of engine.stream(select(counters))) streamed++;
    expect(streamed).toBe(2500);
  });

  it('runs batches, loads and pipelined reads', async () => {
    await using piped = createEngine(postgresDriver(bouncer.url, { prepare: false }), {
      pool: { size: 3, pipeline: true },
    });
    await piped.load(
      counters,
      Array.from({ length: 600 }, (_, i) => ({ id: 5000 + i, count: i })),
    );
    const byId = (i) => select(counters.c.count).where(counters.c.id.eq(5000 + i));
    const read = (i) => (i % 50 ? piped.all(byId(i)) : piped.batch([byId(0), byId(i)]).then(([, { rows }]) => rows));
    expect(await times(600, read)).toEqual(await times(600, (count) => [{ count }]));
  });

  it('undoes a load that fails while its next rows are on their way', async () => {
    const rows = Array.from({ length: 9000 }, (_, i) => ({ id: i === 700 ? 0 : 10_000 + i, count: -1 }));
    await times(4, () => expect(engine.load(counters, rows)).rejects.toMatchObject({ kind: 'unique' }));
    expect(await engine.all(select(counters).filterBy({ count: -1 }))).toEqual([]);
  });

  it('passes a cancellation on', async () => {
    await expect(engine.execute(sql`SELECT pg_sleep(20)`, undefined, { timeoutMs: 100 })).rejects.toMatchObject({
      kind: 'cancelled',
    });
    expect(await engine.scalar(sql`SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'`)).toBe(0);
  });

  it('names the option when it is missing', async () => {
    await using preparing = createEngine(postgresDriver(bouncer.url));
    await expect(times(200, (id) => preparing.one(select(counters).where(counters.c.id.eq(id))))).rejects.toThrow(
      /PgBouncer.*prepare: false/,
    );
  });
});
