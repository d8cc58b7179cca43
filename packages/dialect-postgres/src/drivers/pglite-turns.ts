import type { PGlite, PGliteInterface } from '@electric-sql/pglite';
import { TransactionError } from '@pkg/core/dialect';

/** A worker's PGlite has the lock too, but cannot say whether it is in a transaction. */
type Shared = Pick<PGlite, '_runExclusiveTransaction' | 'closed'> & Partial<Pick<PGlite, 'isInTransaction'>>;

const LONGEST_WAIT_MS = 10_000;

/**
 * Takes the lock that PGlite's own queries and transactions take, and gives the function that frees it. PGlite has one
 * session, so without the lock we would run inside its owner's transaction, and the owner inside ours.
 */
export function takeTurn(database: PGliteInterface): Promise<() => void> {
  const shared = database as unknown as Shared;
  return new Promise((resolve, reject) => {
    let isWanted = true;
    const refuse = (): void => {
      isWanted = false;
      reject(
        new TransactionError(
          'PGlite is in a transaction that this engine did not begin. End that one first, or begin it with engine.transaction().',
        ),
      );
    };
    const timer = setTimeout(refuse, LONGEST_WAIT_MS);
    void shared._runExclusiveTransaction(async () => {
      clearTimeout(timer);
      if (!isWanted || (!shared.closed && shared.isInTransaction?.())) refuse();
      else await new Promise<void>((endTurn) => resolve(endTurn));
    });
  });
}
