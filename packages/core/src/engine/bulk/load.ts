import type { LoadOptions } from '../../contracts/executor.js';
import { ArgumentError, checkOptions, describeValue } from '../../errors.js';
import type { Plannable } from '../../plan/cache.js';
import { type Job, RUN_OPTIONS } from '../run/call.js';
import { Deadline } from '../run/deadline.js';
import type { Run } from '../run/planner.js';
import { atomically } from './atomic.js';
import { sizeOf, statementsOf } from './split-insert.js';

const LOAD_OPTIONS = [...RUN_OPTIONS, 'onProgress'];
/** Chunks start small, so that the server starts early, and grow, since each costs it a statement. */
const FIRST_ROWS = 500;
/** The most rows, and about the most bytes, that are read ahead of the database. */
const CHUNK_ROWS = 4000;
const CHUNK_SIZE = 2_000_000;
/** How long an embedded database may keep timers and sockets waiting. */
const LONGEST_TURN_MS = 50;

/** What `load` needs of a table. */
export interface Loadable {
  insert(): {
    /** `add` checks and copies a row, so a source may fill the same object again. */
    collectRows(): { add(row: unknown): unknown[]; finish(): Plannable };
  };
}

type Rows = Iterable<unknown> | AsyncIterable<unknown>;

const isAsync = (rows: Rows): rows is AsyncIterable<unknown> => Symbol.asyncIterator in rows;

/** An INSERT for each so many rows. */
async function* chunksOf(insert: ReturnType<Loadable['insert']>, rows: Rows): AsyncGenerator<Plannable, undefined> {
  let chunk = insert.collectRows();
  let [count, size, most] = [0, 0, FIRST_ROWS];
  const fills = (row: unknown): boolean => {
    for (const cell of chunk.add(row)) size += sizeOf(cell);
    return ++count >= most || size >= CHUNK_SIZE;
  };
  const take = (): Plannable => {
    const full = chunk.finish();
    [chunk, count, size, most] = [insert.collectRows(), 0, 0, Math.min(2 * most, CHUNK_ROWS)];
    return full;
  };
  if (isAsync(rows)) {
    for await (const row of rows) if (fills(row)) yield take();
  } else for (const row of rows) if (fills(row)) yield take();
  if (count > 0) yield take();
}

/** Hands each chunk to `use`. A source that has gone silent cannot hold up a call that is cancelled. */
async function eachChunk(
  chunks: AsyncGenerator<Plannable, undefined>,
  options: LoadOptions,
  use: (chunk: Plannable) => Promise<void>,
): Promise<void> {
  const deadline = new Deadline(options);
  let pausedAt = performance.now();
  try {
    for (;;) {
      deadline.check();
      const { value } = await new Promise<IteratorResult<Plannable, undefined>>((resolve, reject) => {
        deadline.onPass = () => reject(deadline.error());
        chunks.next().then(resolve, reject);
      });
      if (value === undefined) return deadline.check();
      await use(value);
      if (performance.now() - pausedAt < LONGEST_TURN_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      pausedAt = performance.now();
    }
  } finally {
    deadline.dispose();
    const closed = chunks.return(undefined).catch(() => {});
    if (!deadline.passed) await closed;
  }
}

/** The work of `load`. */
export function loadJob(table: Loadable, rows: Rows, options: LoadOptions): Job {
  checkOptions(options, LOAD_OPTIONS, 'load()');
  if (typeof table?.insert !== 'function')
    throw new ArgumentError(`load() takes a table and then its rows, got ${describeValue(table)}.`);
  if (typeof rows !== 'object' || rows === null || !(Symbol.iterator in rows || isAsync(rows)))
    throw new ArgumentError(`load() takes an array, an iterable or an async iterable, got ${describeValue(rows)}.`);
  const { onProgress } = options;
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw new ArgumentError(`\`onProgress\` takes a function, got ${describeValue(onProgress)}.`);
  const insert = table.insert();
  return {
    statement: insert,
    options: LOAD_OPTIONS,
    excludes: isAsync(rows)
      ? 'load() is still reading its rows on this connection. Await it first, and take the rows from another connection.'
      : undefined,
    async run(link, call) {
      const { planner } = link.server;
      const target = await link.bulkTarget(call);
      const lastRuns = new WeakSet<Run>();
      let count = 0;
      const take = (run: Run): void => {
        count += run.result.rowCount;
        if (lastRuns.has(run)) onProgress?.(count);
      };
      await atomically(link, call, take, (add) =>
        eachChunk(chunksOf(insert, rows), options, async (chunk) => {
          const parts = statementsOf(chunk, planner.cache.dialect);
          for (const part of parts) {
            const run = planner.bind(call, part, undefined, target);
            const isLast = part === parts.at(-1);
            if (isLast) lastRuns.add(run);
            await add(run, isLast);
          }
        }),
      );
      return count;
    },
  };
}
