import type { Params } from '../../compile/resolve/context.js';
import type { Eventually } from '../../contracts/driver.js';
import type { Plannable } from '../../plan/cache.js';
import type { Link } from '../pool/link.js';
import { AtomicRuns, begin, undo } from './atomic.js';
import { type Call, detach } from './call.js';
import { explainRun } from './explain.js';
import { asOne, type Run } from './planner.js';
import { statementsOf } from './split-insert.js';

async function explain(link: Link, statement: Plannable, call: Call): Promise<Run> {
  const run = link.server.planner.bind(statement, call.params, call.schemas, call.readOnly);
  if (!call.explain?.analyze) return await explainRun(link, run, false, call.deadline);
  // Even a select may write, through a function.
  const name = await begin(link);
  return await explainRun(link, run, true, call.deadline).finally(() => undo(link, name));
}

async function performAll(
  link: Link,
  statements: readonly Plannable[],
  paramSets: readonly (Params | undefined)[],
  call: Call,
): Promise<Run | undefined> {
  let total: Run | undefined;
  const take = (run: Run): void => {
    total = asOne(total, run);
  };
  await AtomicRuns.perform(link, call, take, async (runs) => {
    for (const params of paramSets) {
      for (const statement of statements) {
        const added = runs.add(link.server.planner.bind(statement, params, call.schemas, call.readOnly));
        if (added !== undefined) await added;
      }
    }
  });
  return total;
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
    return performAll(link, statements, paramSets ?? [call.params], call);
  }
  const params = paramSets?.[0] ?? call.params;
  return link.send(planner.bind(statements[0] as Plannable, params, call.schemas, call.readOnly), call.deadline);
}
