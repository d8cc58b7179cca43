// The dialects and adapters of 0.1.0 stand for any that were written with its `@pkg/core/dialect`.
import { join } from 'node:path';
import { createEngine, func, insert, MetaData, select } from '@pkg/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { unpack } from '../../scripts/released/archive.mjs';
import { undone } from '../support/databases.js';
import { declare } from './0.1.0/schema.mjs';
import { eachRestored } from './restore.js';

const { folder } = unpack('0.1.0', 'released-dialects');

const ADAPTERS = {
  sqlite: ['sqlite', 'better-sqlite3'],
  'node-sqlite': ['sqlite', 'node-sqlite'],
  postgres: ['postgres', 'pg'],
  mariadb: ['mysql', 'mysql2'],
};

eachRestored("0.1.0's dialect and adapter with today's core", '0.1.0', (db) => {
  const { schemas, samples, written, read, named } = declare(db.kind);
  const [{ teams, players }] = named;
  const all = select(samples).orderBy(samples.c.id);
  let engine;
  beforeAll(async () => {
    const [dialect, adapter] = ADAPTERS[db.name];
    const exported = await import(join(folder, `packages/dialect-${dialect}/src/drivers/${adapter}.ts`));
    engine = createEngine(exported[`${dialect}Driver`](db.url));
  });
  afterAll(() => engine?.close());

  test('read, stream and join', async () => {
    expect(await engine.all(all)).toEqual(read);
    const streamed = [];
    for await (const row of engine.stream(all)) streamed.push(row);
    expect(streamed).toEqual(read);
    const counts = select(teams.c.name, func.count()).join(players, players.c.teamId.eq(teams.c.id));
    expect(await engine.tuples(counts.groupBy(teams.c.name).limit(5))).toEqual([['kept', 1]]);
  });

  test('roll back, and tell the kind of an error', async () => {
    await undone(engine, async (tx) => {
      await tx.execute(teams.update().values({ seats: 3 }).where(teams.c.id.eq(1)));
      const twice = tx.transaction((inner) => inner.execute(insert(teams).values({ name: 'kept' })));
      await expect(twice).rejects.toMatchObject({ kind: 'unique' });
      expect(await tx.scalars(select(teams.c.legs))).toEqual([12]);
    });
    expect(await engine.scalars(select(teams.c.legs))).toEqual([8]);
  });

  test('drop, create, reflect and write', async () => {
    for (const metadata of schemas) await metadata.dropAll(engine);
    await schemas[0].createAll(engine);
    const found = new MetaData();
    await found.reflect(engine);
    expect([...found.tables.keys()].sort()).toEqual([...schemas[0].tables.keys()].sort());
    await engine.execute(insert(samples).values(written[0]));
    await engine.execute(insert(samples), written.slice(1));
    expect(await engine.all(all)).toEqual(read);
  });
});
