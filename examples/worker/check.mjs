// The Worker inside workerd. `.ci/run-d1` runs this.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startWorker } from '../../test/runtimes/d1/workerd.mjs';

const worker = await startWorker({ bundle: { entryPoints: ['examples/worker/worker.ts'] }, d1Databases: ['DB'] });
after(() => worker.dispose());

async function ask(query, body) {
  const init = body && { method: 'POST', body: JSON.stringify(body) };
  const response = await worker.dispatchFetch(`http://localhost/notes${query}`, init);
  const text = await response.text();
  assert.ok(response.status < 500, text);
  return { status: response.status, body: JSON.parse(text) };
}

test('the first requests, all at once, find the tables', async () => {
  const answers = await Promise.all(Array.from({ length: 8 }, () => ask('')));
  assert.deepEqual(answers, Array(8).fill({ status: 200, body: [] }));
});

test('a note is served with its tags, and found in any case', async () => {
  const { status, body: note } = await ask('', { title: 'Été à Paris', tags: ['travel', 'france'] });
  assert.equal(status, 201);
  await ask('', { title: 'Winter', tags: [] });
  assert.deepEqual((await ask('?search=éTÉ')).body, [{ ...note, tags: ['france', 'travel'] }]);
});

test('a note whose tags are refused is not kept', async () => {
  assert.equal((await ask('', { title: 'Twice', tags: ['a', 'a'] })).status, 409);
  assert.equal((await ask('', { title: '' })).status, 400);
  assert.deepEqual((await ask('?search=twice')).body, []);
});
