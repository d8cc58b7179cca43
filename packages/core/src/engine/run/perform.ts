import type { Eventually } from '../../contracts/driver.js';
import type { Plannable } from '../../plan/cache.js';
import { performMany } from '../bulk/many.js';
import { statementsOf } from '../bulk/split-insert.js';
import type { Link } from '../pool/link.js';
import { type Call, detach, type Job } from './call.js';
import type { Run } from './planner.js';

async function performJob(link: Link, call: Call, job: Job): Promise<undefined> {
  link.excludes = job.excludes;
  try {
    call.outcome = await job.run(link, call);
  } finally {
    link.excludes = undefined;
  }
}

/** Runs a call on a link, as no run, one, or several that are all or nothing and count as one. */
export function perform(link: Link, call: Call): Eventually<Run | undefined> {
  const { planner } = link.server;
  const { statement, paramSets } = call;
  if (call.job !== undefined) return performJob(link, call, call.job);
  if (statement.node.kind !== 'insert' && paramSets === undefined) return link.send(planner.bind(call), call.deadline);

  const statements = statementsOf(statement, planner.cache.dialect);
  const count = statements.length * (paramSets?.length ?? 1);
  if (count === 0) return undefined;
  if (count > 1) {
    detach(call);
    return performMany(link, call, statements);
  }
  const params = paramSets?.[0] ?? call.params;
  return link.send(planner.bind(call, statements[0] as Plannable, params), call.deadline);
}
