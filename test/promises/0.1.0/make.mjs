// Made the SQLite file and the dumps beside it. It ran in a built checkout of 8b89ab9, with test/promises copied there.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { insert, select, sql } from '@pkg/core';
import { writeDumps } from '../dumps.mjs';
import { declare } from './schema.mjs';

const plain = (rows) => rows.map((row) => structuredClone({ ...row, custom: row.custom?.href }));

await writeDumps(fileURLToPath(new URL('.', import.meta.url)), async (db, database) => {
  const { schemas, samples, written, read, named, tickets } = declare(database);
  if (database === 'postgres') await db.execute(sql`CREATE EXTENSION citext`);
  for (const metadata of schemas) await metadata.createAll(db);
  for (const row of written) await db.execute(insert(samples).values(row));
  assert.deepEqual(plain(await db.all(select(samples).orderBy(samples.c.id))), plain(read));
  for (const { teams, players } of named) {
    await db.execute(insert(teams).values([{ name: 'kept' }, { name: 'deleted' }]));
    await db.execute(teams.delete().where(teams.c.name.eq('deleted')));
    await db.execute(insert(players).values({ teamId: 1, shirt: 7 }));
  }
  if (tickets) await db.all(select(tickets.nextValue()));
});
