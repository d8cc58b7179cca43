import assert from 'node:assert/strict';
import { PGlite } from '@electric-sql/pglite';
import { createEngine } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pglite';
import { CONTENDERS } from '../contenders/all.mjs';
import { idsOf, makeRows } from '../data.mjs';
import { race } from '../measure.mjs';
import { createTables } from '../schema.mjs';

const CHECKED_CALL = 7;

/** Runs what each contender compiled, to see that it is the same query. */
async function checkAlike(compilers) {
  const database = new PGlite();
  const engine = createEngine(postgresDriver(database));
  const { users, orders } = makeRows();
  const ids = [...idsOf(CHECKED_CALL), ...idsOf(0)];
  await createTables(engine, {
    users: users.filter(({ id }) => ids.includes(id)),
    orders: orders.filter(({ userId }) => ids.includes(userId)),
  });
  await engine.close();
  for (const work of ['compileLookup', 'compileJoin']) {
    const results = [];
    for (const compiler of Object.values(compilers)) {
      const { sql, args, params, parameters } = compiler[work](CHECKED_CALL);
      results.push((await database.query(sql, args ?? parameters ?? params, { rowMode: 'array' })).rows);
    }
    assert.ok(results[0].length > 0);
    for (const rows of results) assert.deepEqual(rows, results[0]);
  }
  await database.close();
}

export default async function* compile() {
  const compilers = Object.fromEntries(
    Object.entries(CONTENDERS).flatMap(([name, { compiler }]) => (compiler ? [[name, compiler()]] : [])),
  );
  const callsOf = (work) => Object.fromEntries(Object.entries(compilers).map(([name, each]) => [name, each[work]]));
  for (const [work, title] of [
    ['Lookup', 'look-up'],
    ['Join', 'join'],
  ]) {
    yield [`Build and compile: ${title}`, await race(callsOf(`compile${work}`), { awaits: false })];
  }
  for (const [work, title] of [
    ['Lookup', 'look-up'],
    ['Join', 'join'],
  ]) {
    const calls = { ...callsOf(`compile${work}`), ours: compilers.ours[`uncached${work}`] };
    yield [`The same with the cache off: ${title}`, await race(calls, { awaits: false })];
  }
  await checkAlike(compilers);
}
