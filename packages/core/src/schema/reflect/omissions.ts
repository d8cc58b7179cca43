import type { Omission } from '../../contracts/catalog.js';
import { groupRows } from './catalog-rows.js';

/** The warnings that tell of each omission once. Tables that lack the same things share one. */
export function omissionWarnings(omissions: readonly Omission[]): string[] {
  const things = Array.from(
    groupRows(omissions, ({ what }) => what),
    ([what, group]) => ({
      what,
      where: [...new Set(group.flatMap(({ table }) => (table === undefined ? [] : `"${table}"`)))].join(', '),
    }),
  );
  return Array.from(
    groupRows(things, ({ where }) => where),
    ([where, group]) => `Left out${where ? ` of ${where}` : ''}: ${group.map(({ what }) => what).join('; ')}.`,
  );
}
