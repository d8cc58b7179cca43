import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startWorker } from './workerd.mjs';

const DATABASE_URL = process.env.TEST_POSTGRES_URL ?? 'postgres://postgres@127.0.0.1:5432/test';
const worker = await startWorker({
  usesNode: true,
  bundle: { entryPoints: ['test/runtimes/d1/shared-engines.ts'] },
  d1Databases: ['DB'],
  bindings: { DATABASE_URL },
  // With this, a request that waits for another's promise fails, where it would otherwise only be at risk.
  compatibilityFlags: ['nodejs_compat', 'no_handle_cross_request_promise_resolution'],
});
after(() => worker.dispose());

async function ask(path) {
  const response = await worker.dispatchFetch(`http://localhost/${path}`);
  const text = await response.text();
  assert.equal(response.status, 200, text);
  return JSON.parse(text);
}

/** Sends requests all at once, each of which must get its own answer. */
async function burst(route, count) {
  const numbers = Array.from({ length: count }, (_, i) => i);
  assert.deepEqual(await Promise.all(numbers.map((n) => ask(`${route}/${n}`))), numbers);
}

const EMPTY = { size: 0, idle: 0, waiting: 0 };

test('requests share an engine on D1 and its plans, and leave it no connection and no timer', async () => {
  await burst('d1', 40);
  await burst('session', 10);
  const { d1, timers } = await ask('state');
  assert.deepEqual([d1, timers], [{ cache: { hits: 49, misses: 1, size: 1 }, pool: EMPTY }, 0]);
});

test('requests that end in the middle of a call hold up no other on D1', async () => {
  await burst('abandon', 15);
  await burst('d1', 5);
});

test('requests on PostgreSQL have sockets of their own, and share the plans', { skip: !DATABASE_URL }, async () => {
  await burst('postgres', 8);
  const { postgres: before } = await ask('state');
  await burst('postgres', 8);
  const { postgres, timers } = await ask('state');
  assert.deepEqual(postgres, { cache: { hits: before.cache.hits + 16, misses: 2, size: 2 }, pool: EMPTY });
  assert.equal(timers, 0);
});

test('postgres.js serves requests too', { skip: !DATABASE_URL, timeout: 20_000 }, () => burst('postgresJs', 4));
