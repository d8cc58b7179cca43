import { createEngine, insert, SqlError, t, table } from '@pkg/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fakeDriver } from './fake-driver.js';

const marks = table('marks', { id: t.integer() });
const thrown = new Error('thrown by the body');

const { block } = fc.letrec((tie) => ({
  block: fc.record({
    steps: fc.array(
      fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('write', 'write twice at once', 'write and catch', 'write without await'),
        tie('block'),
      ),
      { maxLength: 3 },
    ),
    throws: fc.constantFrom(false, false, false, true),
  }),
}));
const task = fc.oneof(
  fc.record({
    kind: fc.constantFrom('statement', 'aborted statement', 'abandoned connection', 'committed connection'),
  }),
  fc.record({ kind: fc.constant('transaction'), block }),
);
const faults = fc.array(fc.constantFrom(...Array(14).fill(undefined), 'lose', 'refuse'), {
  maxLength: 120,
  size: 'max',
});
const pool = fc.record({ size: fc.integer({ min: 1, max: 3 }), prePing: fc.boolean() });

/** Runs tasks, and notes for each write whether it must be stored, must not be, or may be. */
function player(engine, scheduler) {
  const expected = { stored: [], all: [], maybe: [] };
  const write = async (executor, written, options) => {
    const id = expected.all.push(expected.all.length) - 1;
    if (!executor.inTransaction) expected.maybe.push(id);
    await executor.execute(insert(marks).values({ id }), undefined, options);
    written.push(id);
  };
  const ours = (error) => {
    if (error !== thrown && !(error instanceof SqlError)) throw error;
  };

  async function play(tx, { steps, throws }, written) {
    for (const step of steps) {
      if (step === 'write') await write(tx, written);
      else if (step === 'write twice at once') await Promise.all([write(tx, written), write(tx, written)]);
      else if (step === 'write and catch') await write(tx, written).catch(ours);
      else if (step === 'write without await') write(tx, written).catch(() => {});
      else {
        const inner = [];
        await tx.transaction((savepoint) => play(savepoint, step, inner)).then(() => written.push(...inner), ours);
      }
    }
    if (throws) throw thrown;
  }

  async function run({ kind, block }) {
    const written = [];
    await scheduler.schedule(Promise.resolve());
    try {
      if (kind === 'transaction') await engine.transaction((tx) => play(tx, block, written));
      else if (kind.endsWith('statement')) {
        const controller = new AbortController();
        if (kind === 'aborted statement') scheduler.schedule(Promise.resolve()).then(() => controller.abort());
        await write(engine, written, { signal: controller.signal });
      } else {
        await using connection = await engine.connect();
        await connection.begin();
        await write(connection, written);
        if (kind === 'abandoned connection') return;
        await connection.commit();
      }
      expected.stored.push(...written);
    } catch (error) {
      ours(error);
      if (error.sql === 'COMMIT' && error.kind === 'connection') expected.maybe.push(...written);
    }
  }
  return { run, expected };
}

it('under any interleaving and any faults, exactly the acknowledged writes are stored and the pool ends whole', async () => {
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(task, { minLength: 2, maxLength: 6 }),
    faults,
    pool,
    fc.boolean(),
    async (scheduler, tasks, planned, options, closesEarly) => {
      const remaining = [...planned];
      const { driver, server } = fakeDriver((name) => scheduler.schedule(Promise.resolve(remaining.shift()), name));
      const engine = createEngine(driver, { pool: options });
      const out = new Set();
      engine.on('checkout', ({ connectionId }) =>
        out.has(connectionId) ? server.misuses.push('lent twice') : out.add(connectionId),
      );
      engine.on('checkin', ({ connectionId }) => out.delete(connectionId) || server.misuses.push('returned twice'));
      const { run, expected } = player(engine, scheduler);
      const closing = closesEarly && scheduler.schedule(Promise.resolve()).then(() => engine.close());
      await scheduler.waitFor(Promise.all([...tasks.map(run), closing]));

      expect({ out: out.size, waiting: engine.stats().pool.waiting }).toEqual({ out: 0, waiting: 0 });
      await scheduler.waitFor(engine.close());
      expect({ misuses: server.misuses, open: server.open() }).toEqual({ misuses: [], open: 0 });
      expect(server.mostOpen).toBeLessThanOrEqual(options.size);
      expect(new Set(server.committed).size).toBe(server.committed.length);
      expect(expected.stored.filter((id) => !server.committed.includes(id))).toEqual([]);
      expect(server.committed.filter((id) => !expected.stored.includes(id) && !expected.maybe.includes(id))).toEqual(
        [],
      );
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.MODEL_RUNS ?? 2000),
  });
});
