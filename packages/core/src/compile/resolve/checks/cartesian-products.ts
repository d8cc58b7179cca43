import { describeSource } from '../../../tree/columns.js';
import type { Expr, FromItem, Source } from '../../../tree/nodes.js';
import { allSourcesIn, freeSources, sourcesIn } from '../../../tree/walk.js';

/** Warns of the cartesian product in a resolved FROM list, if there is one. */
export function noteCartesianProduct(from: readonly FromItem[], where: Expr | undefined, warnings: string[]): void {
  if (from.length < 2) return;
  const all = allSourcesIn(from);
  /** For each source that has been linked, the id that stands for its group. */
  const leaders = new Map<number, number>();
  const leaderOf = (id: number): number => (leaders.has(id) ? leaderOf(leaders.get(id) as number) : id);
  const link = (sources: readonly Source[]): void => {
    const [first, ...others] = new Set(sources.map((source) => leaderOf(source.id)));
    for (const other of others) leaders.set(other, first as number);
  };

  for (const item of from) link([...sourcesIn(item), ...freeSources(item)]);
  const conditions = where === undefined ? [] : where.kind === 'logical' && where.op === 'AND' ? where.items : [where];
  for (const condition of conditions) {
    const sources = freeSources(condition);
    // Raw text may link tables by name.
    if (sources.length === 0 && condition.kind === 'raw') return;
    link(sources);
  }

  const parts = [...new Set(all.map(({ id }) => leaderOf(id)))].map((leader) =>
    all
      .filter(({ id }) => leaderOf(id) === leader)
      .map(describeSource)
      .join(' + '),
  );
  if (parts.length > 1)
    warnings.push(
      `Cartesian product: no condition links ${parts.join(' and ')}. Join them, or use crossJoin if you mean it.`,
    );
}
