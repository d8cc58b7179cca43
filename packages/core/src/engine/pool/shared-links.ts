import type { Call } from '../run/call.js';
import type { Run } from '../run/planner.js';
import { Link, type Server } from './link.js';

/** After this many reads a link goes back to its pool, which may test, reset or replace it. */
const MOST_READS = 2000;

/** A link that reads share, or the wait for it. */
interface Lane {
  link: Link | Promise<Link>;
  /** How many reads are under way, and how many it has taken in all. */
  busy: number;
  taken: number;
}

/** What is needed of the pool. */
interface Lender {
  readonly server: Server;
  readonly pipelines: boolean;
  readonly shortfall: number;
  tryAcquire(): Link | undefined;
  acquire(purpose: string): Promise<Link>;
}

/** Lets reads queue on the server, behind others, when a pool has no connection for them. */
export interface SharedLinks {
  /** Runs a call if it may share. One that can be cancelled may not, since a cancel hits whatever runs at that moment. */
  tryPerform(call: Call): Promise<Run> | undefined;
  /** Under steady load a shared link is never free, so one is drained for each caller that needs its own. */
  makeWay(): void;
}

export function shareLinks(pool: Lender): SharedLinks {
  /** Those that take more reads. */
  const open = new Set<Lane>();
  /** How many take no more, and so will soon be free. */
  let draining = 0;

  function start(shares: boolean): Lane {
    const lane = { link: pool.tryAcquire() ?? pool.acquire('a statement'), busy: 0, taken: 0 };
    if (shares) open.add(lane);
    else draining++;
    return lane;
  }

  function close(lane: Lane | undefined): void {
    if (lane !== undefined && open.delete(lane)) draining++;
  }

  function leastBusy(): Lane | undefined {
    let best: Lane | undefined;
    for (const lane of open) {
      if (lane.link instanceof Link && !lane.link.usable) close(lane);
      else if (best === undefined || lane.busy < best.busy) best = lane;
    }
    return best;
  }

  async function perform(call: Call): Promise<Run> {
    const run = pool.server.planner.bind(call);
    // A select may have a write in a CTE.
    const shares = run.plan.intent === 'query';
    const lane = (shares && pool.shortfall >= 0 && leastBusy()) || start(shares);
    lane.busy++;
    if (++lane.taken === MOST_READS) close(lane);
    try {
      if (!(lane.link instanceof Link)) lane.link = await lane.link;
      return await lane.link.send(run, undefined);
    } finally {
      if (--lane.busy === 0) {
        if (!open.delete(lane)) draining--;
        const released = lane.link instanceof Link ? lane.link.release() : undefined;
        if (released !== undefined) await released;
      }
    }
  }

  return {
    tryPerform(call) {
      if (!pool.pipelines || (call.deadline ?? call.paramSets ?? call.job) !== undefined) return undefined;
      const { kind } = call.statement.node;
      return kind === 'select' || kind === 'compound' ? perform(call) : undefined;
    },
    makeWay() {
      if (pool.shortfall > draining) close(leastBusy());
    },
  };
}
