import type { Params } from '../../compile/resolve/context.js';
import type { LoadOptions } from '../../contracts/executor.js';
import { ArgumentError, describeValue, isBuilt } from '../../errors.js';
import type { Plannable } from '../../plan/cache.js';
import { isRecord } from '../../types/snapshot.js';
import { AtomicRuns } from './atomic.js';
import { copyOf, type Job } from './call.js';
import { Deadline } from './deadline.js';
import type { Run } from './planner.js';
import { sizeOf, statementsOf } from './split-insert.js';

/** The most rows, and about the most bytes, that are read ahead of the database. */
const CHUNK_ROWS = 2000;
const CHUNK_SIZE = 2_000_000;
/** How long an embedded database may keep timers and sockets waiting. */
const LONGEST_TURN_MS = 50;

/** What `load` needs of a table. */
export interface Loadable {
  insert(): { withParamRows(rows: readonly Params[]): Plannable };
}

type Rows = Iterable<unknown> | AsyncIterable<unknown>;

const isAsync = (rows: Rows): rows is AsyncIterable<unknown> => Symbol.asyncIterator in rows;

/** Copies each row at once, since a source may fill the same object again. */
async function* chunksOf(rows: Rows): AsyncGenerator<Params[], undefined> {
  let chunk: Params[] = [];
  let size = 0;
  const fills = (row: unknown): boolean => {
    if (!isRecord(row) || isBuilt(row))
      throw new ArgumentError(`Each row of load() must be an object of values by column, got ${describeValue(row)}.`);
    const copy = copyOf(row as Params);
    for (const key in copy) size += sizeOf(copy[key]);
    return chunk.push(copy) >= CHUNK_ROWS || size >= CHUNK_SIZE;
  };
  const take = (): Params[] => {
    const full = chunk;
    [chunk, size] = [[], 0];
    return full;
  };
  if (isAsync(rows)) {
    for await (const row of rows) if (fills(row)) yield take();
  } else for (const row of rows) if (fills(row)) yield take();
  if (chunk.length > 0) yield chunk;
}

/** Hands each chunk to `use`. A source that has gone silent cannot hold up a call that is cancelled. */
async function eachChunk(rows: Rows, options: LoadOptions, use: (chunk: Params[]) => Promise<void>): Promise<void> {
  const chunks = chunksOf(rows);
  const deadline = new Deadline(options);
  let pausedAt = performance.now();
  try {
    for (;;) {
      deadline.check();
      const { value } = await new Promise<IteratorResult<Params[], undefined>>((resolve, reject) => {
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
export function loadJob(table: Loadable, rows: Rows, options: LoadOptions): Job<number> {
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
    excludes: isAsync(rows)
      ? 'load() is still reading its rows on this connection. Await it first, and take the rows from another connection.'
      : undefined,
    async run(link, call) {
      const { planner } = link.server;
      const lastRuns = new WeakSet<Run>();
      let count = 0;
      const take = (run: Run): void => {
        count += run.result.rowCount;
        if (lastRuns.has(run)) onProgress?.(count);
      };
      await AtomicRuns.perform(link, call, take, (runs) =>
        eachChunk(rows, options, async (chunk) => {
          const parts = statementsOf(insert.withParamRows(chunk), planner.cache.dialect);
          for (const part of parts) {
            const run = planner.bind(part, undefined, call.schemas, call.readOnly);
            const isLast = part === parts.at(-1);
            if (isLast) lastRuns.add(run);
            await runs.add(run, isLast);
          }
        }),
      );
      return count;
    },
  };
}
