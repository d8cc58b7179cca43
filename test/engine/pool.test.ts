import { createEngine, insert, PoolTimeoutError, select, TransactionError, t, table } from '@pkg/core';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { fakeDriver } from './fake-driver.js';

const marks = table('marks', { id: t.integer() });
const mark = (id) => insert(marks).values({ id });
/** The fake answers every query with the number of its connection. */
const which = select(marks.c.id);

function open(pool, step) {
  const { driver, server } = fakeDriver(step);
  return { engine: createEngine(driver, { pool }), server };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it('connects when first used, and only as often as needed', async () => {
  const { engine, server } = open({ size: 3 });
  expect(server.connections).toEqual([]);
  for (let i = 0; i < 5; i++) await engine.execute(mark(i));
  expect(engine.stats().pool).toEqual({ size: 1, idle: 1, waiting: 0 });
  await Promise.all(Array.from({ length: 20 }, (_, i) => engine.execute(mark(i))));
  expect(engine.stats().pool).toEqual({ size: 3, idle: 3, waiting: 0 });
});

it('serves those who wait in their order, and lets nobody jump the queue', async () => {
  const { engine, server } = open({ size: 1 });
  const held = await engine.connect();
  const waiting = [1, 2, 3].map((id) => engine.execute(mark(id)));
  expect(engine.stats().pool).toEqual({ size: 1, idle: 0, waiting: 3 });
  await held.close();
  await Promise.all([...waiting, engine.execute(mark(4))]);
  expect(server.committed).toEqual([1, 2, 3, 4]);
});

it('says what holds the connections when a wait times out', async () => {
  const { engine } = open({ size: 1, acquireTimeoutMs: 100 });
  const held = await engine.connect();
  await held.execute(mark(1));
  const late = engine.execute(mark(2)).catch((error) => error);
  await vi.advanceTimersByTimeAsync(100);
  expect(await late).toBeInstanceOf(PoolTimeoutError);
  expect((await late).message).toMatch(/1 of 1 are held by:\n {2}engine.connect\(\), last running: INSERT INTO marks/);
  expect(engine.stats().pool.waiting).toBe(0);
});

it('ends a wait by its signal, and sends nothing for it', async () => {
  const { engine, server } = open({ size: 1 });
  const held = await engine.connect();
  const controller = new AbortController();
  const waiting = engine.execute(mark(1), undefined, { signal: controller.signal });
  controller.abort();
  await expect(waiting).rejects.toMatchObject({ kind: 'cancelled' });
  await held.close();
  expect(server.calls).toEqual([]);
});

it('closes a connection that has been idle too long, and keeps one in use', async () => {
  const { engine, server } = open({ size: 2, idleTimeoutMs: 1000 });
  await Promise.all([engine.execute(which), engine.execute(which)]);
  for (let i = 0; i < 15; i++) {
    await vi.advanceTimersByTimeAsync(100);
    await engine.execute(which);
    if (i === 8) expect(server.open()).toBe(2);
  }
  expect([server.open(), server.connections.length]).toEqual([1, 2]);
  await vi.advanceTimersByTimeAsync(1500);
  expect([server.open(), vi.getTimerCount()]).toEqual([0, 0]);
});

it('replaces a connection at its age limit, but never under its user', async () => {
  const { engine } = open({ size: 1, recycleMs: 1000 });
  const held = await engine.connect();
  await vi.advanceTimersByTimeAsync(2000);
  expect(await held.scalar(which)).toBe(1);
  await held.close();
  expect(await engine.scalar(which)).toBe(2);
});

it('gives a failure to connect to one caller, and tries again for the next', async () => {
  const faults = ['lose'];
  const { engine } = open({ size: 1 }, async () => faults.shift());
  const [first, second] = await Promise.allSettled([engine.scalar(which), engine.scalar(which)]);
  expect([first.reason.kind, second.value]).toEqual(['connection', 1]);
});

it.each([
  ['rollback', [], ['begin', 'run', 'rollback'], 1],
  ['commit', [1], ['begin', 'run', 'commit'], 1],
  [null, [], ['begin', 'run'], 0],
])(
  'with resetOnReturn %s ends a transaction that was left open',
  async (resetOnReturn, committed, calls, stillOpen) => {
    const { engine, server } = open({ resetOnReturn });
    const held = await engine.connect();
    await held.begin();
    await held.execute(mark(1));
    await held.close();
    expect([server.committed, server.calls, server.open()]).toEqual([committed, calls, stillOpen]);
  },
);

it('drops a connection whose listener fails', async () => {
  const { engine, server } = open({ size: 1 });
  const warnings = [];
  engine.on('warning', ({ message }) => warnings.push(message));
  const stop = engine.on('connect', () => Promise.reject(new Error('no setup')));
  await expect(engine.execute(which)).rejects.toThrow('no setup');
  stop();
  engine.on('reset', () => Promise.reject(new Error('no reset')));
  expect(await engine.scalar(which)).toBe(2);
  expect([server.open(), warnings]).toEqual([0, [expect.stringContaining('no reset')]]);
});

it('close lets what is under way and what waits finish, and refuses the rest', async () => {
  const { engine, server } = open({ size: 1 });
  const held = await engine.connect();
  const waiting = engine.execute(mark(2));
  const closed = vi.fn();
  const closing = engine.close().then(closed);
  await expect(engine.execute(mark(3))).rejects.toThrow(TransactionError);
  await held.execute(mark(1));
  expect(closed).not.toHaveBeenCalled();
  await Promise.all([held.close(), waiting, closing]);
  expect([server.committed, server.open(), vi.getTimerCount()]).toEqual([[1, 2], 0, 0]);
});

it('close with timeoutMs drops a connection that is never given back', async () => {
  const { engine, server } = open({ size: 1 });
  const held = await engine.connect();
  await Promise.all([engine.close({ timeoutMs: 50 }), vi.advanceTimersByTimeAsync(50)]);
  expect(server.open()).toBe(0);
  await expect(held.execute(which)).rejects.toMatchObject({ kind: 'connection' });
});

it('forks an engine with connections of its own, and the same plans and listeners', async () => {
  const { engine, server } = open({ size: 1 });
  const cached = [];
  engine.on('query', (event) => cached.push(event.cached));
  for (let i = 0; i < 2; i++) {
    const own = fakeDriver();
    const fork = engine.fork(own.driver);
    await Promise.all([fork.all(which), fork.all(which)]);
    await fork.close();
    expect([own.server.mostOpen, own.server.open()]).toEqual([1, 0]);
  }
  expect([cached, server.connections, vi.getTimerCount()]).toEqual([[false, true, true, true], [], 0]);
  const other = { ...fakeDriver().driver, dialect: { label: 'Other 1' } };
  expect(() => engine.fork(other)).toThrow(/takes an adapter for SQLite 3.45, not Other 1/);
});
