import type { ExplainOptions } from '../../contracts/executor.js';
import type { ExplainRequest } from '../../contracts/explain.js';
import { ArgumentError } from '../../errors.js';
import { begin, undo } from '../bulk/atomic.js';
import { statementsOf } from '../bulk/split-insert.js';
import type { Link } from '../pool/link.js';
import { type Job, RUN_OPTIONS } from './call.js';
import type { Deadline } from './deadline.js';
import type { Run } from './planner.js';

/** Asks the server for the plan of a run. */
async function explainRun(link: Link, run: Run, analyze: boolean, deadline: Deadline | undefined): Promise<string> {
  const { command, plan } = run;
  const { definition, capabilities } = plan.dialect;
  const explain = definition.explain ?? capabilities.refuse('explain()', 'Its dialect has no `explain`.');
  const sender =
    (until?: Deadline): ExplainRequest['send'] =>
    async (sql, args = [], options) => {
      const raw = { intent: 'raw', resultTypes: undefined, wantsColumns: true, reusable: false, notes: {} } as const;
      return (await link.send({ ...run, command: { ...command, ...raw, sql, ...options }, args }, until)).result;
    };
  return await explain({
    ...command,
    args: run.args,
    writes: plan.intent === 'write',
    analyze,
    send: sender(deadline),
    restore: async (sql) => void (await sender()(sql).catch(() => link.invalidate())),
  });
}

/** The work of `explain`. */
export function explainJob(statement: unknown, params: unknown, options: ExplainOptions | undefined): Job {
  if (Array.isArray(params)) throw new ArgumentError('explain() takes one set of parameters.');
  const analyze = options?.analyze;
  return {
    statement,
    options: [...RUN_OPTIONS, 'analyze'],
    async run(link, call) {
      const { planner } = link.server;
      const [first = call.statement] = statementsOf(call.statement, planner.cache.dialect);
      const run = planner.bind(call, first);
      if (!analyze) return await explainRun(link, run, false, call.deadline);
      // Even a select may write, through a function.
      const name = await begin(link);
      return await explainRun(link, run, true, call.deadline).finally(() => undo(link, name));
    },
  };
}
