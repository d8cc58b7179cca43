import assert from 'node:assert/strict';
import { sql } from '@pkg/core';
import Database from 'better-sqlite3';
import { CONTENDERS } from '../contenders/all.mjs';
import { people, setupSql } from '../data.mjs';
import { scratchDatabase, TITLES } from '../databases.mjs';
import { race } from '../measure.mjs';

const [CLIENTS, CLIENT_POOL, CALLS_PER_CLIENT] = [64, 10, 10];

/** Servers give a sum as text, and the peers pass that on. */
const comparable = (rows) => rows.map((row) => ('total' in row ? { ...row, total: Number(row.total) } : { ...row }));

async function openAll(database) {
  const runners = {};
  for (const [name, { runner }] of Object.entries(CONTENDERS)) runners[name] = await runner(database);
  return runners;
}

function callsOf(runners, work) {
  return Object.fromEntries(
    Object.entries(runners).flatMap(([name, each]) => (each[work] ? [[name, each[work]]] : [])),
  );
}

async function raceReads(calls, byCall) {
  for (const i of [1, 77, 4321]) {
    const expected = comparable(await calls.ours(i));
    assert.ok(expected.length > 0);
    for (const call of Object.values(calls)) assert.deepEqual(comparable(await call(i)), expected);
  }
  return await race(calls, { byCall });
}

async function raceInserts(runners, engine, kind) {
  const before = () => engine.execute(kind === 'sqlite' ? sql`DELETE FROM signups` : sql`TRUNCATE signups`);
  const calls = {};
  for (const [name, { insert }] of Object.entries(runners)) {
    calls[name] = () => insert(people);
    await before();
    await insert(people);
    assert.deepEqual(await engine.all(sql`SELECT * FROM signups ORDER BY id`), people);
  }
  return await race(calls, { byCall: true, before });
}

async function raceClients(url) {
  const runners = await openAll({ kind: 'postgres', url, poolSize: CLIENT_POOL });
  const burst = (lookup) => (round) =>
    Promise.all(
      Array.from({ length: CLIENTS }, async (_, client) => {
        for (let i = 0; i < CALLS_PER_CLIENT; i++) await lookup(round + client * CALLS_PER_CLIENT + i);
      }),
    );
  const times = await race(
    Object.fromEntries(Object.entries(runners).map(([name, { lookup }]) => [name, burst(lookup)])),
  );
  for (const runner of Object.values(runners)) await runner.close();
  return Object.fromEntries(Object.entries(times).map(([name, time]) => [name, time / CLIENTS / CALLS_PER_CLIENT]));
}

export default async function* database(kind) {
  const handle = kind === 'sqlite' ? new Database(':memory:') : undefined;
  const { url, engine, drop } = await scratchDatabase(kind, handle);
  for (const statement of setupSql()) await engine.execute(sql.raw(statement));
  await engine.execute(kind === 'mysql' ? sql`ANALYZE TABLE users, orders` : sql`ANALYZE`);
  const runners = await openAll({ kind, url, handle, poolSize: 1 });
  const reads = (calls) => raceReads(calls, kind !== 'sqlite');
  const works = {
    'look-up': () => reads(callsOf(runners, 'lookup')),
    join: () => reads(callsOf(runners, 'join')),
    'look-up, prepared': () => reads({ ...callsOf(runners, 'preparedLookup'), driver: runners.driver.lookup }),
    'join, prepared': () => reads({ ...callsOf(runners, 'preparedJoin'), driver: runners.driver.join }),
    'read 10,000 rows': () => reads(callsOf(runners, 'read')),
    'insert 10,000 rows': () => raceInserts(runners, engine, kind),
    ...(kind === 'postgres' && { [`look-up, ${CLIENTS} clients`]: () => raceClients(url) }),
  };
  try {
    for (const [title, work] of Object.entries(works)) yield [`${TITLES[kind]}: ${title}`, await work()];
  } finally {
    for (const runner of Object.values(runners)) await runner.close();
    await drop();
  }
}
