import type { Params } from '../../compile/resolve/context.js';
import type { BulkTarget } from '../../contracts/driver.js';
import { DatabaseError } from '../../errors.js';
import type { Plannable } from '../../plan/cache.js';
import type { Node } from '../../tree/nodes.js';
import { someNode } from '../../tree/walk.js';
import type { Link } from '../pool/link.js';
import type { Call } from '../run/call.js';
import { asOne, type Run } from '../run/planner.js';
import { atomically } from './atomic.js';
import { type Inserter, upsertMerger } from './merge-upserts.js';
import { type Merger, NOT_THE_SAME, type Part, type UpdateMergers } from './merging.js';

/** Fewer sets of parameters than this do not repay the look at their table. */
const FEWEST_MERGED = 24;
/** From this many rows on, an INSERT is worth a look at whether its table takes a `copy`. */
const FEWEST_COPIED = 10_000;
/** After these, a second try would only wait again or fail the same way. */
const FINAL = /^(deadlock|serialization|lockTimeout|cancelled|connection)$/;

/** What may read other rows, or do more than give a value. */
const isOpaque = (node: Node): boolean =>
  /^(scalar|raw|custom|nextValue|cte|addedText)$/.test(node.kind) ||
  (node.kind === 'func' && !node.portable) ||
  (node.kind === 'binary' && node.verbatim);

function mergerOf(
  statement: Plannable,
  sets: readonly Params[],
  updates: UpdateMergers | undefined,
): Merger | undefined {
  const { node } = statement;
  if ((node.kind !== 'insert' && node.kind !== 'update') || node.returnDefaults || someNode(node, isOpaque))
    return undefined;
  return node.kind === 'insert' ? upsertMerger(statement as Inserter, sets) : updates?.mergerOf(node, sets);
}

/** Whether an INSERT has many rows and says nothing that a `copy` could not. */
function mayCopy(node: Node): boolean {
  if (node.kind !== 'insert' || node.source?.kind !== 'plainRows' || node.source.value.length < FEWEST_COPIED)
    return false;
  return !(
    node.conflict ||
    node.overridingIdentity ||
    node.returnDefaults ||
    node.returning.length + node.extras.texts.length > 0
  );
}

async function performParts(
  link: Link,
  call: Call,
  parts: Iterable<Part>,
  target?: BulkTarget,
): Promise<Run | undefined> {
  const proofs = new Map<Run, number>();
  let total: Run | undefined;
  const take = (run: Run): void => {
    if (proofs.has(run) && proofs.get(run) !== run.result.rowCount) throw NOT_THE_SAME;
    total = asOne(total, run);
  };
  await atomically(link, call, take, async (add) => {
    for (const { statement, params, rowCount } of parts) {
      const run = link.server.planner.bind(call, statement, params, target);
      if (rowCount !== undefined) proofs.set(run, rowCount);
      // A run that is still to be proved must not commit by itself.
      const added = add(run, rowCount !== undefined);
      if (added !== undefined) await added;
    }
  });
  return total;
}

function* oneByOne(statements: readonly Plannable[], sets: readonly (Params | undefined)[]): Generator<Part> {
  for (const params of sets) for (const statement of statements) yield { statement, params };
}

/**
 * Runs statements for each set of a call's parameters, all or nothing. It first tries few statements for all the sets.
 * If those fail they are undone, and one for each set gives the result or the error that is due.
 */
export async function performMany(link: Link, call: Call, statements: readonly Plannable[]): Promise<Run | undefined> {
  const { statement, paramSets = [] } = call;
  const { connection, server } = link;
  const state = connection.transactionState;
  if (paramSets.length >= FEWEST_MERGED && connection.bulkTarget !== undefined) {
    try {
      const merger = mergerOf(statement, paramSets, connection.updateMerging as UpdateMergers | undefined);
      const target = merger && (await link.bulkTarget(call));
      if (merger && target?.isPlain)
        return await performParts(link, call, merger(target, server.planner.cache.dialect));
    } catch (error) {
      const isFinal = error instanceof DatabaseError && FINAL.test(error.kind);
      if (isFinal || !link.usable || connection.transactionState !== state) throw error;
    }
  }
  const target = mayCopy(statement.node) && statements.length > 1 ? await link.bulkTarget(call) : undefined;
  return await performParts(link, call, oneByOne(statements, call.paramSets ?? [call.params]), target);
}
