import type { Eventually } from '../../contracts/driver.js';
import type { Plannable } from '../../plan/cache.js';
import { begin, undo } from '../bulk/atomic.js';
import { performMany } from '../bulk/many.js';
import { statementsOf } from '../bulk/split-insert.js';
import type { Link } from '../pool/link.js';
import { type Call, detach } from './call.js';
import { explainRun } from './explain.js';
import type { Run } from './planner.js';

async function explain(link: Link, statement: Plannable, call: Call): Promise<Run> {
  const run = link.server.planner.bind(statement, call.params, call.schemas, call.readOnly);
  if (!call.explain?.analyze) return await explainRun(link, run, false, call.deadline);
  // Even a select may write, through a function.
  const name = await begin(link);
  return await explainRun(link, run, true, call.deadline).finally(() => undo(link, name));
}

/** Runs a call on a link, as no run, one, or several that are all or nothing and count as one. */
export function perform(link: Link, call: Call): Eventually<Run | undefined> {
  const { planner } = link.server;
  const { statement, paramSets } = call;
  if (call.job !== undefined) return call.job(link);
  if (statement.node.kind !== 'insert' && paramSets === undefined && call.explain === undefined)
    return link.send(planner.bind(statement, call.params, call.schemas, call.readOnly), call.deadline);

  const statements = statementsOf(statement, planner.cache.dialect);
  const count = statements.length * (paramSets?.length ?? 1);
  if (call.explain !== undefined) return explain(link, statements[0] ?? statement, call);
  if (count === 0) return undefined;
  if (count > 1) {
    detach(call);
    return performMany(link, call, statements);
  }
  const params = paramSets?.[0] ?? call.params;
  return link.send(planner.bind(statements[0] as Plannable, params, call.schemas, call.readOnly), call.deadline);
}
