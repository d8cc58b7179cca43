import { deleteFrom, insert, select, sql } from '@pkg/core';
import Database from 'better-sqlite3';
import { alikeTo } from '../alike.mjs';
import { CONTENDERS } from '../contenders/all.mjs';
import { makeRows, range, SIZES, userOf } from '../data.mjs';
import { DATABASES, scratchDatabase } from '../databases.mjs';
import { race } from '../measure.mjs';
import { createTables, signups } from '../schema.mjs';

const [CLIENTS, CALLS_PER_CLIENT] = [64, 10];
const LONG = { byCall: true, isLong: true };

const counted = (size) => size.toLocaleString('en');
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** The runner of each contender that has one for the database. */
async function openAll(database) {
  const runners = {};
  for (const [name, { runner }] of Object.entries(CONTENDERS)) {
    const opened = await runner(database);
    if (opened) runners[name] = opened;
  }
  return runners;
}

async function closeAll(runners) {
  for (const runner of Object.values(runners)) await runner.close();
}

function callsOf(runners, work) {
  return Object.fromEntries(
    Object.entries(runners).flatMap(([name, each]) => (each[work] ? [[name, each[work]]] : [])),
  );
}

/** The times, and those who leave values undecoded. Each must give our rows, or else the `expected` ones. */
async function raceReads(calls, options, expected) {
  const undecoded = new Set();
  for (const i of options.isLong ? [1] : [1, 77, 4321]) {
    const check = alikeTo(expected ?? (await calls.ours(i)));
    for (const [name, call] of Object.entries(calls)) if (check(name, await call(i))) undecoded.add(name);
  }
  return [await race(calls, options), 'time', [...undecoded]];
}

function readWorks(runners, kind, users) {
  const options = { byCall: kind !== 'sqlite' };
  const small = (work) => () => raceReads(callsOf(runners, work), options);
  // The drivers' statements are always prepared.
  const { driver, 'postgres.js': postgresJs } = runners;
  const prepared = (work, plain) => () =>
    raceReads({ ...callsOf(runners, work), ...callsOf({ driver, 'postgres.js': postgresJs ?? {} }, plain) }, options);
  const large = (count) => () => {
    const calls = mapValues(callsOf(runners, 'read'), (read) => () => read(count));
    return raceReads(calls, LONG, users.slice(0, count));
  };
  return {
    'look-up': small('lookup'),
    join: small('join'),
    'look-up, prepared': prepared('preparedLookup', 'lookup'),
    'join, prepared': prepared('preparedJoin', 'join'),
    ...(kind === 'postgres' && {
      'look-up in a transaction': small('transaction'),
      'batch of 5 look-ups': small('batch'),
    }),
    [`read ${counted(SIZES.few)} rows`]: large(SIZES.few),
    [`read ${counted(SIZES.many)} rows`]: large(SIZES.many),
    ...(kind !== 'mysql' && {
      [`${SIZES.page} parents, two levels of lists`]: small('twoLevels'),
      [`${counted(SIZES.parents)} parents, one list`]: () => raceReads(callsOf(runners, 'oneLevel'), LONG),
    }),
  };
}

function writeWorks(runners, kind, users, engine) {
  /** Each call writes `given` to a table that holds `present`, and must leave `expected` there. */
  const raceWrites = async (writes, given, present = [], expected = given) => {
    const before = async () => {
      await engine.execute(kind === 'sqlite' ? deleteFrom(signups) : sql`TRUNCATE signups`);
      await engine.execute(insert(signups), present);
    };
    const calls = mapValues(writes, (write) => () => write(given));
    const check = alikeTo(expected);
    for (const [name, call] of Object.entries(calls)) {
      await before();
      await call();
      check(name, await engine.all(select(signups).orderBy(signups.c.id)));
    }
    return await race(calls, { ...LONG, before });
  };
  const few = users.slice(0, SIZES.few);
  const change = (work, ids) => async () => {
    const given = ids.map((i) => ({ ...userOf(i), name: `Changed ${i}`, balance: `${i}.01` }));
    const expected = [...few];
    for (const user of given) expected[user.id - 1] = user;
    return [await raceWrites(callsOf(runners, work), given, few, expected)];
  };
  // One race gives two rows: our two ways, each beside the fastest of a driver's.
  let many;
  const manyBy = (way) => async () => {
    const forms = Object.entries(callsOf(runners, 'fastestInserts'));
    const byHand = forms.flatMap(([name, writes]) => writes.map((write, i) => [`${name} ${i}`, write]));
    const { insertMany, load } = runners.ours;
    many ??= await raceWrites({ insertMany, load, ...Object.fromEntries(byHand) }, users);
    const fastest = forms.map(([name, writes]) => [name, Math.min(...writes.map((_, i) => many[`${name} ${i}`]))]);
    return [{ ours: many[way], ...Object.fromEntries(fastest) }];
  };
  return {
    [`insert ${counted(SIZES.few)} rows`]: async () => [await raceWrites(callsOf(runners, 'insert'), few)],
    [`insert ${counted(SIZES.many)} rows`]: manyBy('insertMany'),
    [`\`load\` ${counted(SIZES.many)} rows`]: manyBy('load'),
    [`update ${counted(SIZES.changed)} rows`]: change(
      'update',
      range(SIZES.changed, (i) => 2 * i),
    ),
    // Half of them are there already.
    [`upsert ${counted(SIZES.changed)} rows`]: change(
      'upsert',
      range(SIZES.changed, (i) => SIZES.few - SIZES.changed / 2 + i),
    ),
  };
}

async function raceClients(database) {
  const runners = await openAll(database);
  const burst = (lookup) => async (round) => {
    const client = async (number) => {
      let rows;
      for (let i = 0; i < CALLS_PER_CLIENT; i++) rows = await lookup(round + number * CALLS_PER_CLIENT + i);
      return rows[0];
    };
    return await Promise.all(range(CLIENTS, client));
  };
  const [times] = await raceReads(mapValues(callsOf(runners, 'lookup'), burst), { byCall: true }).finally(() =>
    closeAll(runners),
  );
  return [mapValues(times, (time) => time / CLIENTS / CALLS_PER_CLIENT)];
}

const clientWorks = (kind, url) => ({
  [`${CLIENTS} clients on 10 connections`]: () => raceClients({ kind, url, poolSize: 10 }),
  [`${CLIENTS} clients on 4, pipelined`]: () => raceClients({ kind, url, poolSize: 4, pipeline: true }),
});

/** Gives the users. */
async function fill(engine, kind) {
  const rows = makeRows();
  await createTables(engine, rows);
  const tables = 'users, orders, items';
  await engine.execute(
    sql.raw({ sqlite: 'ANALYZE', postgres: `VACUUM ANALYZE ${tables}`, mysql: `ANALYZE TABLE ${tables}` }[kind]),
  );
  return rows.users;
}

/** `wanted` picks rows by their titles. */
export default async function* database(name, wanted) {
  const { title, kind } = DATABASES[name];
  const handle = kind === 'sqlite' ? new Database(':memory:') : undefined;
  const { url, engine, drop } = await scratchDatabase(name, handle);
  let runners = {};
  try {
    const users = await fill(engine, kind);
    runners = await openAll({ kind, url, handle, poolSize: 1 });
    const works = {
      ...readWorks(runners, kind, users),
      ...writeWorks(runners, kind, users, engine),
      ...(kind === 'postgres' && clientWorks(kind, url)),
    };
    for (const [work, measure] of Object.entries(works))
      if (wanted.test(work)) yield [`${title}: ${work}`, ...(await measure())];
  } finally {
    await closeAll(runners);
    await drop();
  }
}
