import { describeSource } from '../../../tree/columns.js';
import type { Expr, FromItem, Source } from '../../../tree/nodes.js';
import { freeSources, sourcesIn } from '../../../tree/walk.js';

/** Describes the cartesian product in a resolved FROM list, if there is one. */
export function findCartesianProduct(from: readonly FromItem[], where: Expr | undefined): string | undefined {
  if (from.length < 2) return undefined;
  const leaders = new Map<number, number>();
  const leaderOf = (id: number): number => {
    let leader = id;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
    return leader;
  };
  const link = (sources: readonly Source[]): void => {
    const [first, ...others] = new Set(sources.map((source) => leaderOf(source.id)));
    for (const other of others) leaders.set(other, first as number);
  };

  for (const item of from) link([...sourcesIn(item), ...freeSources(item)]);
  const conditions = where === undefined ? [] : where.kind === 'logical' && where.op === 'AND' ? where.items : [where];
  for (const condition of conditions) {
    const sources = freeSources(condition);
    // Raw text may link tables by name.
    if (sources.length === 0 && condition.kind === 'raw') return undefined;
    link(sources);
  }

  const groups = new Map<number, string[]>();
  for (const source of from.flatMap(sourcesIn)) {
    const leader = leaderOf(source.id);
    groups.set(leader, [...(groups.get(leader) ?? []), describeSource(source)]);
  }
  if (groups.size < 2) return undefined;
  const parts = Array.from(groups.values(), (names) => names.join(' + '));
  return `Cartesian product: no condition links ${parts.join(' and ')}. Join them, or use crossJoin if you mean it.`;
}
