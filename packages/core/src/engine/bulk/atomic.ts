import type { Eventually } from '../../contracts/driver.js';
import type { Link } from '../pool/link.js';
import type { Call } from '../run/call.js';
import type { Run } from '../run/planner.js';
import { sizeOf } from './split-insert.js';

/** The most statements, and about the most bytes of their values, in one round trip. */
const GROUP_RUNS = 500;
const GROUP_SIZE = 200_000;

const ignore = (): void => {};

/** Undoes a transaction or savepoint, if the server has not. The error that led here is the one to report. */
export async function undo(link: Link, savepoint: string | undefined): Promise<void> {
  if (!link.usable || link.connection.transactionState === 'none') return;
  try {
    await link.control(savepoint === undefined ? { type: 'rollback' } : { type: 'rollbackTo', name: savepoint });
    if (savepoint !== undefined) await link.control({ type: 'release', name: savepoint });
    link.abortedBy = undefined;
  } catch {
    link.invalidate();
  }
}

/** Begins a transaction, or inside one a savepoint, whose name it gives. */
export async function begin(link: Link, readOnly = false): Promise<string | undefined> {
  const name = link.connection.transactionState === 'none' ? undefined : link.savepointName();
  await link.control(
    name === undefined ? { type: 'begin', options: readOnly ? { readOnly } : {} } : { type: 'savepoint', name },
  );
  return name;
}

/**
 * Runs that are all or nothing. They share round trips where the driver can do that, and the caller gets the next ones
 * ready while the server works.
 */
export class AtomicRuns {
  readonly #link: Link;
  readonly #call: Call;
  readonly #take: (run: Run) => void;
  #group: Run[] = [];
  #groupSize = 0;
  #underWay: Eventually<void> = undefined;
  #hasBegun = false;
  #savepoint: string | undefined = undefined;

  private constructor(link: Link, call: Call, take: (run: Run) => void) {
    this.#link = link;
    this.#call = call;
    this.#take = take;
  }

  /** Commits all that `fill` adds, or none of it. `take` gets each run in turn once it has its result. */
  static async perform(
    link: Link,
    call: Call,
    take: (run: Run) => void,
    fill: (runs: AtomicRuns) => Promise<void>,
  ): Promise<void> {
    const runs = new AtomicRuns(link, call, take);
    try {
      // The server's error belongs to an earlier statement than one of `fill`, so it wins.
      await fill(runs).finally(() => runs.#underWay);
      await runs.#commit();
    } catch (error) {
      if (runs.#hasBegun) await undo(link, runs.#savepoint);
      throw error;
    }
  }

  /** Adds a run, which with `startsNow` waits for no others. A promise must be awaited before the next. */
  add(run: Run, startsNow = false): Eventually<void> {
    const link = this.#link;
    // Raw SQL may begin or end a transaction, which a driver's batch would not survive.
    const goesAlone = link.connection.runBatch === undefined || (link.interactive && run.plan.intent === 'raw');
    if (goesAlone && this.#group.length > 0) return Promise.resolve(this.#flush()).then(() => this.add(run));
    const count = this.#group.push(run);
    if (!link.interactive) return undefined;
    if (goesAlone || startsNow || count >= GROUP_RUNS) return this.#flush();
    for (const arg of run.args) this.#groupSize += sizeOf(arg);
    return this.#groupSize >= GROUP_SIZE ? this.#flush() : undefined;
  }

  #flush(): Eventually<void> {
    if (!this.#hasBegun || this.#underWay !== undefined) return this.#flushLater();
    this.#underWay = this.#send();
    // It is awaited later, perhaps after it has failed.
    this.#underWay?.catch(ignore);
  }

  async #flushLater(): Promise<void> {
    if (!this.#hasBegun) this.#savepoint = await begin(this.#link, this.#call.readOnly);
    this.#hasBegun = true;
    await this.#underWay;
    this.#underWay = undefined;
    this.#flush();
  }

  #send(): Promise<void> | undefined {
    const group = this.#group;
    const { deadline } = this.#call;
    this.#group = [];
    this.#groupSize = 0;
    const sent = group.length > 1 ? this.#link.sendBatch(group, deadline) : this.#link.send(group[0] as Run, deadline);
    if (sent instanceof Promise) return sent.then(() => group.forEach(this.#take));
    group.forEach(this.#take);
  }

  async #commit(): Promise<void> {
    const link = this.#link;
    if (this.#group.length > 0) {
      // One round trip is all or nothing by itself.
      if (!this.#hasBegun && link.connection.transactionState === 'none') return await this.#send();
      await this.#flush();
      await this.#underWay;
    }
    const name = this.#savepoint;
    if (this.#hasBegun) await link.control(name === undefined ? { type: 'commit' } : { type: 'release', name });
  }
}
