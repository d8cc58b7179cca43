import { ArgumentError, describeValue, TransactionError, UnsupportedError } from '../../errors.js';
import { checkStatement, type Job } from '../run/call.js';
import { asOne, type Run } from '../run/planner.js';
import { wholeResult } from '../run/results.js';
import { atomically } from './atomic.js';
import { statementsOf } from './split-insert.js';

/** The work of `batch`, for one statement or more. */
export function batchJob(given: unknown): Job {
  if (!Array.isArray(given))
    throw new ArgumentError(`batch() takes an array of statements, got ${describeValue(given)}.`);
  const statements = Array.from(given, checkStatement);
  return {
    statement: statements[0],
    async run(link, call) {
      const { planner } = link.server;
      // A mistake in any of them shows before the first is sent.
      const bound = statements.map((statement) =>
        statementsOf(statement, planner.cache.dialect).map((part) => planner.bind(call, part)),
      );
      // Only a read-only transaction could keep raw SQL from writing.
      if (call.readOnly && !link.interactive && statements.some(({ node }) => node.kind === 'raw'))
        throw new UnsupportedError('raw SQL on a read-only executor', 'This adapter', 'Run it on the engine.');
      const checkOpen = ({ plan }: Run): void => {
        if (plan.intent !== 'raw' || !link.interactive || link.connection.transactionState !== 'none') return;
        throw new TransactionError(
          'A statement has ended the transaction of the batch, as COMMIT does, and on some databases DDL. Those after it have not run. Run that one outside the batch.',
        );
      };
      await atomically(link, call, checkOpen, async (add) => {
        for (const run of bound.flat()) await add(run);
      });
      return bound.map((parts) =>
        wholeResult(parts.length === 1 ? parts[0] : parts.reduce<Run | undefined>(asOne, undefined)),
      );
    },
  };
}
