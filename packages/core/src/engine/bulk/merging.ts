import type { Params } from '../../compile/resolve/context.js';
import type { Dialect } from '../../contracts/dialect.js';
import type { BulkTarget } from '../../contracts/driver.js';
import type { Plannable } from '../../plan/cache.js';

/** A statement with its parameters, which may stand for several sets of them. */
export interface Part {
  readonly statement: Plannable;
  readonly params?: Params | undefined;
  /** Set when only this count of rows proves that no two of the sets met in one row. */
  readonly rowCount?: number | undefined;
}

/** Gives few statements for many sets, once the server has said what their table is. It may throw `NOT_THE_SAME`. */
export type Merger = (target: BulkTarget, dialect: Dialect) => Iterable<Part>;

/** Undoes merged statements, which may not do what one statement for each set would. */
export const NOT_THE_SAME = Symbol('not the same');

/** Cuts the sets, in their order, into groups of at most `most` in which no two have the same values under `names`. */
export function distinctGroups(sets: readonly Params[], names: readonly string[], most: number): Params[][] {
  const groups: Params[][] = [];
  const seen = new Set<string>();
  for (const set of sets) {
    let key = '';
    for (const name of names) key += `${set[name] instanceof Date ? Number(set[name]) : String(set[name])},`;
    if (seen.has(key) || seen.size === most) seen.clear();
    if (seen.size === 0) groups.push([]);
    seen.add(key);
    groups.at(-1)?.push(set);
  }
  return groups;
}
