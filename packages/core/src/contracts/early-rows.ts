import type { Command } from './driver.js';

/** Makes the user's row of a driver's, or gives that back. It never throws, and runs no codec. */
export type FinishRow = (row: unknown[]) => unknown[];

/** By `resultTypes`, which all the commands of a plan share. The plan's reader sets and removes its entry. */
export const FINISHERS = new WeakMap<object, FinishRow>();

/**
 * What a driver may pass each row of a command through as it arrives, so that rows are decoded while the server is still
 * sending. What comes back goes into the result's `rows`, and need not be an array any more.
 *
 * @example
 * function collect(command: Command, rows: unknown[][]) {
 *   const finish = finisherOf(command);
 *   return (cells: unknown[]) => rows.push(finish ? finish(cells) : cells);
 * }
 */
export function finisherOf({ resultTypes }: Pick<Command, 'resultTypes'>): FinishRow | undefined {
  return resultTypes && FINISHERS.get(resultTypes);
}
