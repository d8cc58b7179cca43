import type { SetMerging } from '../../contracts/driver.js';
import type { Plannable } from '../../plan/cache.js';
import type { Node } from '../../tree/nodes.js';
import type { Link } from '../pool/link.js';
import type { Call } from '../run/call.js';
import { asOne, type Run } from '../run/planner.js';
import { atomically } from './atomic.js';

/** What a `SetMerging` holds. It rides on the connection, so that a program whose driver has none does not load it. */
export interface SetMerger extends SetMerging {
  /** Tries few statements for all the sets. If they cannot serve, or fail and are undone, it gives `undefined`. */
  perform(link: Link, call: Call): Promise<Run | undefined>;
}

/** From this many rows on, an INSERT is worth a look at whether its table takes a `copy`. */
const FEWEST_COPIED = 10_000;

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

/** Runs statements for each set of a call's parameters, all or nothing. */
export async function performMany(link: Link, call: Call, statements: readonly Plannable[]): Promise<Run | undefined> {
  let total = await (link.connection.setMerging as SetMerger | undefined)?.perform(link, call);
  if (total !== undefined) return total;
  const target = mayCopy(call.statement.node) && statements.length > 1 ? await link.bulkTarget(call) : undefined;
  const take = (run: Run): void => {
    total = asOne(total, run);
  };
  await atomically(link, call, take, async (add) => {
    for (const params of call.paramSets ?? [call.params]) {
      for (const statement of statements) {
        const added = add(link.server.planner.bind(call, statement, params, target));
        if (added !== undefined) await added;
      }
    }
  });
  return total;
}
