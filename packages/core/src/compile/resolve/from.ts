import { CompileError } from '../../errors.js';
import { describeSource } from '../../tree/columns.js';
import { constantNode } from '../../tree/make.js';
import type { Expr, ExtrasNode, FromItem, JoinStepNode, Node, SelectNode, Source } from '../../tree/nodes.js';
import { Budget } from '../../tree/size.js';
import { allSourcesIn, hasSource, isSource, sourcesIn, visit } from '../../tree/walk.js';
import type { ResolveContext, Scope } from './context.js';
import { conditionOf, doubtLink, type Link, linksBetween } from './foreign-keys.js';

/** Adds the FROM elements whose columns an expression uses outside its subqueries. */
export function collectSources(expr: Node | undefined, into: Source[], budget: Budget = new Budget()): Source[] {
  if (expr === undefined) return into;
  const add = (source: Source | undefined): void => {
    if (source !== undefined && source.kind !== 'excluded' && !hasSource(into, source)) into.push(source);
  };
  if (expr.kind === 'column') add(expr.source);
  else {
    visit(
      expr,
      (node) => {
        if (node.kind === 'column' || node.kind === 'record') add(node.source);
        if (node.kind !== 'raw') return node.kind !== 'scalar';
        // Raw SQL that names a table has its own FROM for it.
        const own = node.values.filter(isSource);
        const used = node.values.flatMap((value) => (isSource(value) ? [] : collectSources(value, [], budget)));
        for (const source of used) if (!hasSource(own, source)) add(source);
        return false;
      },
      budget,
    );
  }
  return into;
}

/** The FROM elements that a select names, by itself or in a join. */
export function namedSources({ from }: SelectNode): Source[] {
  return from.flatMap((step) =>
    step.kind !== 'joinStep' ? [step] : step.left ? [step.left, step.right] : [step.right],
  );
}

/** The FROM elements that feed a function. */
function feeders(source: Source): Source[] {
  return source.kind === 'tableFunction' ? collectSources(source.call, []) : [];
}

/** Whether a FROM element may refer to those before it. */
function looksLeft(item: FromItem): boolean {
  return item.kind === 'tableFunction' ? feeders(item).length > 0 : item.kind === 'subquery' && item.lateral;
}

const holds = (item: FromItem, source: Source): boolean => hasSource(sourcesIn(item), source);

/** In a chain of joins, the table that was joined last comes first. */
function linksTo(item: FromItem, { left: given, right }: JoinStepNode, doubts: Set<string>): Link[] {
  if (item.kind !== 'join') return linksBetween(item, right);
  const nearest = linksBetween(item.right, right);
  if (nearest.length > 0 && given?.id === item.right.id) return nearest;
  const earlier = sourcesIn(item.left).flatMap((left) => linksBetween(left, right));
  if (nearest[0] === undefined) return earlier;
  if (earlier.length > 0) doubts.add(doubtLink(nearest[0], earlier, right));
  return nearest;
}

/** The candidates that the step joins to, and on what. */
function findLeft(
  step: JoinStepNode,
  candidates: readonly FromItem[],
  doubts: Set<string>,
): { lefts: FromItem[]; on: Expr | undefined } {
  const { right } = step;
  if (candidates.length === 0) {
    throw new CompileError(
      `There is nothing to join ${describeSource(right)} to. Use .selectFrom(left), or for a self join an .alias().`,
    );
  }
  const wanted = collectSources(step.on, feeders(right));
  const named = candidates.filter((item) => wanted.some((source) => holds(item, source)));
  const lefts = named.length > 0 ? named : candidates.slice(0, 1);
  if (step.on !== undefined || step.join === 'CROSS') return { lefts, on: step.on };
  if (looksLeft(right)) return { lefts, on: constantNode(true) };

  const links: Link[] = [];
  const linked: FromItem[] = [];
  for (const item of candidates) {
    const own = linksTo(item, step, doubts);
    if (own.length > 0) linked.push(item);
    links.push(...own);
  }
  return { lefts: linked, on: conditionOf(links, candidates, right) };
}

function joinAll(
  steps: SelectNode['from'],
  inferred: readonly Source[],
  outer: Scope | undefined,
  doubts: Set<string>,
): FromItem[] {
  let items: FromItem[] = [];
  const joined = steps.filter((step) => step.kind === 'joinStep').map((step) => step.right);
  for (const step of steps) {
    const given = step.kind === 'joinStep' ? step.left : step;
    if (given !== undefined && !items.some((item) => holds(item, given))) items.push(given);
    if (step.kind !== 'joinStep') continue;

    items = items.filter((item) => item.kind === 'join' || item.id !== step.right.id || item === given);
    let candidates = given === undefined ? items : items.filter((item) => holds(item, given));
    const isFree = (source: Source): boolean =>
      !hasSource(joined, source) && !items.some((item) => holds(item, source));
    const mentioned = collectSources(step.on, feeders(step.right)).filter(isFree);
    const local = mentioned.filter((source) => !isVisible(source, outer, false));
    if (candidates.length === 0)
      candidates = inferred.filter(isFree).concat(mentioned.filter((source) => !hasSource(inferred, source)));
    else candidates = [...candidates, ...local];
    if (given === undefined && items.length === 0) {
      // A table of the enclosing statement is what the subquery correlates to, not where its joins start.
      const own = candidates.filter((item) => !isVisible(item as Source, outer, false));
      if (own.length > 0) candidates = own;
    }

    const { lefts, on } = findLeft(step, candidates, doubts);
    // ON sees only its own join, so all that it names must be inside.
    const left = lefts.reduce((all, item) =>
      item.kind === 'join'
        ? sourcesOutside(item, all)
        : { kind: 'join', join: 'CROSS', left: all, right: item, on: undefined },
    );
    const join: FromItem = { kind: 'join', join: step.join, left, right: step.right, on };
    const place = items.indexOf(lefts[0] as FromItem);
    items = place < 0 ? [...items, join] : items.with(place, join);
    items = items.filter((item) => !lefts.includes(item));
  }
  return items;
}

function sourcesOutside(item: FromItem, other: FromItem): never {
  const names = [other, item].map((side) => sourcesIn(side).map(describeSource).join(' + '));
  throw new CompileError(`An ON condition spans two separate joins (${names.join(' and ')}). Write them as one chain.`);
}

/** Whether an enclosing statement has `source`; with `anywhere`, even one that is not correlated to by default. */
export function isVisible(source: Source, scope: Scope | undefined, anywhere: boolean): boolean {
  for (let level = scope; level !== undefined; level = level.open || anywhere ? level.parent : undefined) {
    if (hasSource(level.sources, source)) return true;
  }
  return false;
}

function correlate(items: FromItem[], node: SelectNode, outer: Scope | undefined, correlates: boolean): FromItem[] {
  const { correlate: listed, correlateExcept }: ExtrasNode = node.extras;
  if (outer === undefined || (listed === undefined && (!correlates || items.length < 2))) return items;
  const kept = items.filter((item) => {
    if (item.kind === 'join') return true;
    if (listed === undefined) return !isVisible(item, outer, false);
    return hasSource(listed, item) === correlateExcept || !isVisible(item, outer, true);
  });
  if (kept.length > 0 || listed !== undefined) return kept;
  const chosen = items.filter((item) => node.from.includes(item as Source));
  if (chosen.length > 0) return chosen;
  throw new CompileError(
    `A correlated subquery is left with no FROM, because the outer query also has ${allSourcesIn(items).map(describeSource).join(' and ')}. ` +
      'Name its own table with .selectFrom(table), or the outer ones with .correlate(…).',
  );
}

/** The FROM list of a select, still unresolved: what it names, its joins, and what its columns and WHERE need. */
export function inferFrom(
  node: SelectNode,
  columns: readonly Expr[],
  correlates: boolean,
  { scope: outer, doubts }: ResolveContext,
): FromItem[] {
  const inferred: Source[] = [];
  for (const column of columns) collectSources(column, inferred);
  collectSources(node.where, inferred);
  if (inferred.length === 0 && node.from.length === 0) {
    for (const expr of [...node.groupBy, node.having, ...node.orderBy]) collectSources(expr, inferred);
  }

  let items = node.from.length === 0 ? [] : joinAll(node.from, inferred, correlates ? outer : undefined, doubts);
  const present = allSourcesIn(items);
  for (const source of inferred) {
    if (hasSource(present, source)) continue;
    items.push(source);
    present.push(source);
  }
  if (present.some(looksLeft)) {
    const missing = [...new Set(present.flatMap(feeders))].filter((source) => !hasSource(present, source));
    items = [...missing, ...items.filter((item) => !looksLeft(item)), ...items.filter(looksLeft)];
  }
  return correlate(items, node, outer, correlates);
}

/** Resolves a FROM element. `before` collects the sources to the left of the next one. */
export function resolveFromItem(item: FromItem, before: Source[], context: ResolveContext): FromItem {
  if (item.kind !== 'join') {
    const source = context.source(item, before);
    before.push(item);
    return source;
  }
  const left = resolveFromItem(item.left, before, context);
  const right = resolveFromItem(item.right, before, context) as Source;
  return context.rewrite({ kind: 'join', join: item.join, left, right, on: context.optional(item.on) } as const);
}

/** Refuses two FROM elements that the SQL could not tell apart. */
export function checkDistinctNames(sources: readonly Source[]): void {
  if (sources.length < 2) return;
  const seen = new Set<string | number>();
  for (const source of sources) {
    const name =
      source.kind === 'table' && source.schema !== undefined
        ? `${source.schema}\0${source.name}`
        : (source.name ?? source.id);
    if (seen.has(name))
      throw new CompileError(`FROM has ${describeSource(source)} twice. Give one of them an .alias().`);
    seen.add(name);
  }
}
