import type { Call } from '../run/call.js';
import type { Run } from '../run/planner.js';
import { Link } from './link.js';
import type { Pool } from './pool.js';

/** After this many reads a link goes back to its pool, which may test, reset or replace it. */
const MOST_READS = 2000;

/** A link that reads share, or the wait for it. */
interface Lane {
  link: Link | Promise<Link>;
  /** How many reads are under way, and how many it has taken in all. */
  busy: number;
  taken: number;
}

/** Lets reads queue on the server, behind others, when a pool has no connection for them. */
export class SharedLinks {
  readonly #pool: Pool;
  /** Those that take more reads. */
  readonly #open = new Set<Lane>();
  /** How many take no more, and so will soon be free. */
  #draining = 0;

  constructor(pool: Pool) {
    this.#pool = pool;
    pool.onWait = () => this.#makeWay();
  }

  /** Whether a call may share. One that can be cancelled may not, since a cancel hits whatever runs at that moment. */
  takes({ statement, deadline, paramSets, job }: Call): boolean {
    const { kind } = statement.node;
    const isSelect = kind === 'select' || kind === 'compound';
    return this.#pool.pipelines && isSelect && (deadline ?? paramSets ?? job) === undefined;
  }

  async perform(call: Call): Promise<Run> {
    const run = this.#pool.server.planner.bind(call);
    // A select may have a write in a CTE.
    const shares = run.plan.intent === 'query';
    const lane = (shares && this.#pool.shortfall >= 0 && this.#leastBusy()) || this.#start(shares);
    lane.busy++;
    if (++lane.taken === MOST_READS) this.#close(lane);
    try {
      if (!(lane.link instanceof Link)) lane.link = await lane.link;
      return await lane.link.send(run, undefined);
    } finally {
      if (--lane.busy === 0) {
        if (!this.#open.delete(lane)) this.#draining--;
        const released = lane.link instanceof Link ? lane.link.release() : undefined;
        if (released !== undefined) await released;
      }
    }
  }

  #start(shares: boolean): Lane {
    const pool = this.#pool;
    const lane = { link: pool.tryAcquire() ?? pool.acquire('a statement', undefined), busy: 0, taken: 0 };
    if (shares) this.#open.add(lane);
    else this.#draining++;
    return lane;
  }

  #leastBusy(): Lane | undefined {
    let best: Lane | undefined;
    for (const lane of this.#open) {
      if (lane.link instanceof Link && !lane.link.usable) this.#close(lane);
      else if (best === undefined || lane.busy < best.busy) best = lane;
    }
    return best;
  }

  #close(lane: Lane): void {
    if (this.#open.delete(lane)) this.#draining++;
  }

  /** Under steady load a shared link is never free, so one is drained for each caller that needs its own. */
  #makeWay(): void {
    if (this.#pool.shortfall <= this.#draining) return;
    const lane = this.#leastBusy();
    if (lane !== undefined) this.#close(lane);
  }
}
