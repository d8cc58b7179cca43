import type { Params } from '../../compile/resolve/context.js';
import type { SetMerging } from '../../contracts/driver.js';
import { DatabaseError } from '../../errors.js';
import type { Plannable } from '../../plan/cache.js';
import type { Node } from '../../tree/nodes.js';
import { someNode } from '../../tree/walk.js';
import type { Link } from '../pool/link.js';
import type { Call } from '../run/call.js';
import { asOne, type Run } from '../run/planner.js';
import { atomically } from './atomic.js';
import type { SetMerger } from './many.js';
import { updateMerger } from './merge-updates.js';
import { type Inserter, upsertMerger } from './merge-upserts.js';
import { type Merger, NOT_THE_SAME, type Part } from './merging.js';

/** Fewer sets of parameters than this do not repay the look at their table. */
const FEWEST_MERGED = 24;
/** After these, a second try would only wait again or fail the same way. */
const FINAL = /^(deadlock|serialization|lockTimeout|cancelled|connection)$/;

/** What may read other rows, or do more than give a value. */
const isOpaque = (node: Node): boolean =>
  /^(scalar|raw|custom|nextValue|cte|addedText)$/.test(node.kind) ||
  (node.kind === 'func' && !node.portable) ||
  (node.kind === 'binary' && node.verbatim);

function mergerOf(statement: Plannable, sets: readonly Params[]): Merger | undefined {
  const { node } = statement;
  if ((node.kind !== 'insert' && node.kind !== 'update') || node.returnDefaults || someNode(node, isOpaque))
    return undefined;
  return node.kind === 'insert' ? upsertMerger(statement as Inserter, sets) : updateMerger(node, sets);
}

async function performParts(link: Link, call: Call, parts: Iterable<Part>): Promise<Run | undefined> {
  const proofs = new Map<Run, number>();
  let total: Run | undefined;
  const take = (run: Run): void => {
    if (proofs.has(run) && proofs.get(run) !== run.result.rowCount) throw NOT_THE_SAME;
    total = asOne(total, run);
  };
  await atomically(link, call, take, async (add) => {
    for (const { statement, params, rowCount } of parts) {
      const run = link.server.planner.bind(call, statement, params);
      if (rowCount !== undefined) proofs.set(run, rowCount);
      // A run that is still to be proved must not commit by itself.
      const added = add(run, rowCount !== undefined);
      if (added !== undefined) await added;
    }
  });
  return total;
}

async function performMerged(link: Link, call: Call): Promise<Run | undefined> {
  const { statement, paramSets = [] } = call;
  const { connection, server } = link;
  const state = connection.transactionState;
  if (paramSets.length < FEWEST_MERGED) return undefined;
  try {
    const merger = mergerOf(statement, paramSets);
    const target = merger && (await link.bulkTarget(call));
    if (merger && target?.isPlain) return await performParts(link, call, merger(target, server.planner.cache.dialect));
  } catch (error) {
    const isFinal = error instanceof DatabaseError && FINAL.test(error.kind);
    if (isFinal || !link.usable || connection.transactionState !== state) throw error;
  }
  return undefined;
}

const merger: SetMerger = { kind: 'setMerging', perform: performMerged };

/**
 * For a connection's `setMerging`. Many sets of an UPDATE's or an upsert's parameters then go in a few statements, where
 * that gives the same result as a statement for each.
 */
export const mergedSets: SetMerging = merger;
