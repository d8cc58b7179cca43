// Measures memory under a 128 MB heap: `node bench/memory.mjs [sqlite|postgres|mysql …]`.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { select, sql, t, table } from '@pkg/core';
import { setupSql, USER_COUNT } from './data.mjs';
import { scratchDatabase, TITLES } from './databases.mjs';

const [ROWS, STATEMENTS, SHAPES] = [5_000_000, 1_000_000, 50_000];
const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1);
const users = table('users', { id: t.integer(), name: t.text(), email: t.text(), age: t.integer(), city: t.text() });

async function stream(engine) {
  const copies = select(users.c.id)
    .where(users.c.id.lte(ROWS / USER_COUNT))
    .subquery();
  const start = performance.now();
  let [count, heap, rss] = [0, 0, 0];
  for await (const row of engine.stream(select(users).crossJoin(copies))) {
    if (++count % 10_000 > 0) continue;
    assert.equal(row.name, `User ${row.id}`);
    const usage = process.memoryUsage();
    [heap, rss] = [Math.max(heap, usage.heapUsed), Math.max(rss, usage.rss)];
  }
  assert.equal(count, ROWS);
  return `${ROWS} rows streamed in ${((performance.now() - start) / 1000).toFixed(1)} s; peak heap ${megabytes(heap)} MB, resident ${megabytes(rss)} MB`;
}

async function shapes(engine) {
  const heaps = [];
  for (let i = 1; i <= STATEMENTS; i++) {
    const id = (i % USER_COUNT) + 1;
    assert.equal(await engine.scalar(select(users.c.id.label(`n${i % SHAPES}`)).where(users.c.id.eq(id))), id);
    // A service gives the event loop turns, and a driver needs them to free what it has prepared.
    if (i % 100 === 0) await new Promise(setImmediate);
    if (i % (STATEMENTS / 10) > 0) continue;
    globalThis.gc();
    heaps.push(megabytes(process.memoryUsage().heapUsed));
  }
  return `${STATEMENTS} statements of ${SHAPES} shapes; heap after each tenth ${heaps.join(', ')} MB; resident ${megabytes(process.memoryUsage().rss)} MB`;
}

const args = process.argv.slice(2);
if (globalThis.gc === undefined) {
  for (const kind of args.length > 0 ? args : Object.keys(TITLES)) {
    const flags = ['--expose-gc', '--max-old-space-size=128'];
    execFileSync(process.execPath, [...flags, fileURLToPath(import.meta.url), kind], { stdio: 'inherit' });
  }
} else {
  const { engine, drop } = await scratchDatabase(args[0]);
  try {
    for (const statement of setupSql()) await engine.execute(sql.raw(statement));
    for (const measure of [stream, shapes]) console.log(`${TITLES[args[0]]}: ${await measure(engine)}`);
  } finally {
    await drop();
  }
}
