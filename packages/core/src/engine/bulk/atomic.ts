import type { Eventually } from '../../contracts/driver.js';
import type { Link } from '../pool/link.js';
import type { Call } from '../run/call.js';
import type { Run } from '../run/planner.js';
import { sizeOf } from './split-insert.js';

/** The most statements, and about the most bytes of their values, in one round trip. */
const GROUP_RUNS = 500;
const GROUP_SIZE = 200_000;

/** Undoes a transaction or savepoint, if the server has not. The error that led here is the one to report. */
export async function undo(link: Link, savepoint?: string): Promise<void> {
  if (!link.usable || link.connection.transactionState === 'none') return;
  try {
    await link.control(savepoint === undefined ? { type: 'rollback' } : { type: 'rollbackTo', name: savepoint });
    if (savepoint !== undefined) await link.control({ type: 'release', name: savepoint });
    link.abortedBy = undefined;
  } catch {
    link.invalidate();
  }
}

/** Commits a transaction, or releases a savepoint. */
export function commit(link: Link, savepoint?: string): Promise<void> {
  return link.control(savepoint === undefined ? { type: 'commit' } : { type: 'release', name: savepoint });
}

/** Begins a transaction, or inside one a savepoint, whose name it gives. */
export async function begin(link: Link, readOnly = false): Promise<string | undefined> {
  const name = link.connection.transactionState === 'none' ? undefined : link.savepointName();
  await link.control(
    name === undefined ? { type: 'begin', options: readOnly ? { readOnly } : {} } : { type: 'savepoint', name },
  );
  return name;
}

/** Adds a run, which with `startsNow` waits for no others. A promise must be awaited before the next. */
type AddRun = (run: Run, startsNow?: boolean) => Eventually<void>;

/**
 * Commits all the runs that `fill` adds, or none. They share round trips where the driver can do that, and `fill` gets the
 * next ones ready while the server works. `take` gets each run in turn once it has its result.
 */
export async function atomically(
  link: Link,
  { deadline, readOnly }: Call,
  take: (run: Run) => void,
  fill: (add: AddRun) => Promise<void>,
): Promise<void> {
  const { connection, interactive } = link;
  const group: Run[] = [];
  let groupSize = 0;
  let underWay: Promise<void> | undefined;
  let hasBegun = false;
  let savepoint: string | undefined;
  /** Whether a group may go out before the last has its answer. Not with a deadline, as a cancel could hit either. */
  let overlaps = connection.pipelines && deadline === undefined;

  function send(): Promise<void> | undefined {
    const before = underWay;
    const runs = group.splice(0);
    groupSize = 0;
    const sent = runs.length > 1 ? link.sendBatch(runs, deadline) : link.send(runs[0] as Run, deadline);
    // If both fail, the earlier error is the cause.
    if (sent instanceof Promise) return sent.finally(() => before).then(() => runs.forEach(take));
    runs.forEach(take);
  }

  function start(): void {
    underWay = send();
    // It is awaited later, perhaps after it has failed.
    underWay?.catch(() => {});
  }

  const flush = (): Eventually<void> => (hasBegun && underWay === undefined ? start() : flushLater());

  async function flushLater(): Promise<void> {
    if (!hasBegun) savepoint = await begin(link, readOnly);
    hasBegun = true;
    const before = underWay;
    if (!overlaps) await before;
    start();
    await before;
  }

  const add: AddRun = (run, startsNow) => {
    // Raw SQL may begin or end a transaction, which a driver's batch would not survive.
    const goesAlone = connection.runBatch === undefined || (interactive && run.plan.intent === 'raw');
    // Nor may anything follow it blindly, or come between a result and the driver's questions about its columns.
    if (goesAlone || run.command.wantsColumns) overlaps = false;
    if (goesAlone && group.length > 0) return Promise.resolve(flush()).then(() => add(run));
    const count = group.push(run);
    if (!interactive) return undefined;
    if (goesAlone || startsNow || count >= GROUP_RUNS) return flush();
    for (const arg of run.args) groupSize += sizeOf(arg);
    return groupSize >= GROUP_SIZE ? flush() : undefined;
  };

  try {
    // The server's error belongs to an earlier statement than one of `fill`, so it wins.
    await fill(add).finally(() => underWay);
    if (group.length > 0) {
      // One round trip is all or nothing by itself.
      if (!hasBegun && connection.transactionState === 'none') return await send();
      await flush();
      await underWay;
    }
    if (hasBegun) await commit(link, savepoint);
  } catch (error) {
    if (hasBegun) await undo(link, savepoint);
    throw error;
  }
}
