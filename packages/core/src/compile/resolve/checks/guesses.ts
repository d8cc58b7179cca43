import { describeSource, resultColumns } from '../../../tree/columns.js';
import type { FromItem, SelectNode, Source, Statement } from '../../../tree/nodes.js';
import { allSourcesIn, hasSource, someNode } from '../../../tree/walk.js';
import type { ResolveContext, Scope } from '../context.js';
import { collectSources, isVisible, namedSources } from '../from.js';

/** Whether `source` shows columns of `table`, as an alias, a subquery or a CTE. */
function standsFor(source: Source, table: Source, seen: Set<Source | Statement>): boolean {
  if (seen.has(source)) return false;
  seen.add(source);
  const leadsTo = (inner: Source | undefined): boolean =>
    inner !== undefined && (inner.id === table.id || standsFor(inner, table, seen));
  const shows = (query: Statement): boolean =>
    query.kind === 'compound'
      ? query.arms.some(shows)
      : resultColumns(query).some(({ expr }) => expr.kind === 'column' && leadsTo(expr.source));
  return source.kind === 'alias' ? leadsTo(source.of) : 'query' in source && shows(source.query);
}

function findStandIn(table: Source, outer: Scope | undefined): Source | undefined {
  for (let level = outer; level !== undefined; level = level.parent) {
    const found = level.sources.find((source) => source.kind !== 'table' && standsFor(source, table, new Set()));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The tables in a subquery's FROM that the user may have expected to come from the enclosing statement. */
function mayBeOuter(node: SelectNode, sources: Source[], correlates: boolean): Source[] {
  const { correlate: listed, correlateExcept } = node.extras;
  if (listed !== undefined && !correlateExcept) return sources.filter((source) => hasSource(listed, source));
  if (sources.length < 2 || (!correlates && listed === undefined)) return [];
  // A table is plainly the subquery's own where FROM or correlateExcept names it, or its first column comes from it.
  const own = [
    ...namedSources(node),
    ...(listed ?? []),
    ...collectSources(resultColumns(node)[0]?.expr, []).slice(0, 1),
  ];
  return sources.filter((source) => !hasSource(own, source));
}

/** Notes each table that a subquery reads afresh although the enclosing statement has it under another name. */
export function doubtFreshTables(
  node: SelectNode,
  from: readonly FromItem[],
  correlates: boolean,
  context: ResolveContext,
): void {
  const outer = context.scope;
  if (outer === undefined) return;
  const isAsked = node.extras.correlate !== undefined && !node.extras.correlateExcept;
  for (const table of mayBeOuter(node, allSourcesIn(from), correlates)) {
    const standIn = isVisible(table, outer, true) ? undefined : findStandIn(table, outer);
    if (standIn === undefined) continue;
    // One who uses both knows that they are two.
    if (!isAsked && someNode(node, (part) => part.kind === 'column' && part.source?.id === standIn.id)) continue;
    const [name, other] = [table, standIn].map(describeSource);
    context.doubts.add(
      `A subquery on ${name} is not correlated, because the outer query has that table only as ${other}. ` +
        `To correlate it, use the columns of ${other}. To read the whole table, add .correlateExcept(table).`,
    );
  }
}
