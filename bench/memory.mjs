// Measures memory under a 128 MB heap: `node bench/memory.mjs [database …] [--bulk] [--quick]`, or `--write`.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { select } from '@pkg/core';
import { range, SIZES, userOf } from './data.mjs';
import { DATABASES, scratchDatabase } from './databases.mjs';
import { IS_QUICK } from './measure.mjs';
import { MEMORY, writeSections } from './report.mjs';
import { createTables, signups, users } from './schema.mjs';

const [ROWS, STATEMENTS, SHAPES] = IS_QUICK ? [50_000, 1000, 500] : [5_000_000, 1_000_000, 50_000];
const OPTIONS = { write: { type: 'boolean' }, quick: { type: 'boolean' }, bulk: { type: 'boolean' } };

const { values: options, positionals: named } = parseArgs({ options: OPTIONS, allowPositionals: true });
const someUsers = range(SIZES.few, userOf);
const userWith = (id) => ({ ...someUsers[id % SIZES.few], id, name: `User ${id}` });

async function load(engine, step) {
  function* rows() {
    for (let id = 1; id <= ROWS; id++) {
      step();
      yield userWith(id);
    }
  }
  assert.equal(await engine.load(signups, rows()), ROWS);
}

/** Reads what `load` has written. */
async function stream(engine, step) {
  for await (const row of engine.stream(select(signups))) {
    if (row.id % 9973 === 0) assert.deepEqual(row, userWith(row.id));
    step();
  }
}

async function shapes(engine, step) {
  for (let i = 1; i <= STATEMENTS; i++) {
    const id = (i % SIZES.few) + 1;
    assert.equal(await engine.scalar(select(users.c.id.label(`n${i % SHAPES}`)).where(users.c.id.eq(id))), id);
    // A service gives the event loop turns, and a driver needs them to free what it has prepared.
    if (i % 100 === 0) await new Promise(setImmediate);
    step();
  }
}

/** Runs work that calls `step` so many times, and gives its time, its peaks and the heap that outlives a collection. */
async function watch(work, engine, steps) {
  const start = performance.now();
  const seen = { heap: 0, resident: 0, kept: [] };
  let count = 0;
  await work(engine, () => {
    if (++count % (steps / 500) > 0) return;
    const { heapUsed, rss } = process.memoryUsage();
    seen.heap = Math.max(seen.heap, heapUsed);
    seen.resident = Math.max(seen.resident, rss);
    if (count !== steps / 10 && count !== steps) return;
    globalThis.gc();
    seen.kept.push(process.memoryUsage().heapUsed);
  });
  assert.equal(count, steps);
  return { ...seen, seconds: (performance.now() - start) / 1000 };
}

async function measure(name) {
  const works = [
    ['`load`', load, ROWS, 'rows'],
    ['stream', stream, ROWS, 'rows'],
    ...(options.bulk ? [] : [['run', shapes, STATEMENTS, 'statements']]),
  ];
  // SQLite gets a file, or the rows themselves would count as resident memory.
  const folder = mkdtempSync(join(tmpdir(), 'pkg-bench-'));
  const { engine, drop } = await scratchDatabase(name, join(folder, 'memory.db'));
  try {
    await createTables(engine, { users: someUsers });
    for (const [verb, work, steps, noun] of works) {
      const title = `${DATABASES[name].title}: ${verb} ${steps.toLocaleString('en')} ${noun}`;
      process.send({ title, ...(await watch(work, engine, steps)) });
    }
  } finally {
    await drop();
    rmSync(folder, { recursive: true });
  }
}

if (process.send) await measure(named[0]);
else {
  const unknown = named.find((name) => !(name in DATABASES));
  if (unknown) throw new Error(`There is no database "${unknown}". There are: ${Object.keys(DATABASES).join(', ')}.`);
  if (options.write && options.quick) throw new Error('--write publishes its figures, so it takes no --quick.');
  const lines = [MEMORY.head];
  console.log(MEMORY.head);
  for (const name of named.length > 0 ? named : Object.keys(DATABASES)) {
    const args = [name, ...Object.keys(options).map((option) => `--${option}`)];
    const child = fork(fileURLToPath(import.meta.url), args, { execArgv: ['--expose-gc', '--max-old-space-size=128'] });
    child.on('message', (result) => {
      lines.push(MEMORY.line(result));
      console.log(lines.at(-1));
    });
    const [code] = await once(child, 'close');
    if (code !== 0) throw new Error(`The run on ${name} failed.`);
  }
  if (options.write) writeSections({ memory: lines.join('\n') });
}
