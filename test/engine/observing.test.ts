import { createEngine, insert, select, t, table } from '@pkg/core';
import { expect, it } from 'vitest';
import { fakeDriver } from './fake-driver.js';

const marks = table('marks', { id: t.integer() });
const mark = (id) => insert(marks).values({ id });

async function linesOf(echo) {
  const lines = [];
  const engine = createEngine(fakeDriver().driver, { echo: { ...echo, log: (line) => lines.push(line) } });
  await engine.execute(mark(4711));
  await engine.transaction((tx) => tx.execute(mark(4712)));
  await engine.close();
  return lines.map((line) => line.replace(/\d+\.\d\d ms/, 'time').replace(/connection \d+/, 'connection'));
}

it('echo logs the SQL, the time and the cache, and no value', async () => {
  expect(await linesOf({})).toEqual([
    '[time, cache miss] INSERT INTO marks (id) VALUES (?)',
    '[time] BEGIN',
    '[time, cache hit] INSERT INTO marks (id) VALUES (?)',
    '[time] COMMIT',
  ]);
});

it('echo logs values when asked, and the pool at the debug level', async () => {
  expect((await linesOf({ values: true }))[0]).toMatch(/ -- \[4711\]$/);
  const events = (await linesOf({ level: 'debug' })).flatMap((line) => /^\[pool\] (\w+)/.exec(line)?.[1] ?? []);
  expect(events).toEqual(['connect', 'checkout', 'reset', 'checkin', 'checkout', 'reset', 'checkin', 'close']);
});

it('the query event tells of success and failure, and a listener that throws undoes nothing', async () => {
  const faults = [undefined, undefined, undefined, 'refuse'];
  const engine = createEngine(fakeDriver(async () => faults.shift()).driver);
  const [events, warnings] = [[], []];
  engine.on('query', () => {
    throw new Error('bad listener');
  });
  engine.on('query', (event) => events.push(event));
  engine.on('warning', ({ message }) => warnings.push(message));
  await engine.execute(mark(1));
  const error = await engine.execute(mark(2)).catch((failure) => failure);
  expect(events).toMatchObject([
    { sql: 'INSERT INTO marks (id) VALUES (?)', cached: false, rowCount: 1, error: undefined },
    { cached: true, rowCount: undefined, error },
  ]);
  expect(events[1].args).toEqual([2]);
  expect(warnings).toEqual(Array(2).fill(expect.stringContaining('bad listener')));
});

it('stats count hits and misses, and the cache keeps to its size', async () => {
  const engine = createEngine(fakeDriver().driver, { queryCacheSize: 10 });
  for (let i = 0; i < 100; i++) await engine.all(select(marks.c.id.label(`n${i >> 1}`)));
  expect(engine.stats().cache).toEqual({ hits: 50, misses: 50, size: 10 });
});
