import { ArgumentError } from '../../errors.js';
import { columnsOf, keyOf } from '../../tree/columns.js';
import type { ColumnNode, Expr, SelectItem, Source, Statement } from '../../tree/nodes.js';
import { Budget } from '../../tree/size.js';
import { isSource } from '../../tree/walk.js';

// SQL matches columns by position. A whole table or an object does not show its order, so where it has the keys of the
// other side in another order, it is matched by name; but columns that the user listed may be swapped on purpose.

/** The FROM element that an item selects whole. */
export const sourceOf = (item: SelectItem): Source | undefined =>
  item.kind === 'nested' ? item.source : isSource(item) ? item : undefined;

/** What a query selects; for a set operation, what its first arm does. */
function itemsOf(query: Statement): readonly SelectItem[] {
  let first = query;
  while (first.kind === 'compound') first = first.arms[0] as Statement;
  return first.kind === 'select' ? first.items : [];
}

/** One expression for each column. */
function spread(items: readonly SelectItem[]): Expr[] {
  return items.flatMap((item) => {
    const source = sourceOf(item);
    return source === undefined ? (item as Expr) : columnsOf(source);
  });
}

/** The keys of a query's columns. Each union that is built asks for them, and `flatMap` is ten times slower. */
export function keysOf(query: Statement): string[] {
  const keys: string[] = [];
  for (const item of itemsOf(query)) {
    const source = sourceOf(item);
    if (source === undefined) keys.push(keyOf(item as Expr) ?? '');
    else for (const { key } of columnsOf(source)) keys.push(item.kind === 'nested' ? `${item.key}.${key}` : key);
  }
  return keys;
}

/** Whether `test` holds for the items of a query, or for those of a subquery or CTE that it selects whole. */
function someItems(query: Statement, test: (items: readonly SelectItem[]) => boolean): boolean {
  const items = itemsOf(query);
  return (
    test(items) ||
    items.some((item) => {
      const source = item.kind === 'alias' ? item.of : item;
      // Each step leads to a column, so the limit on those bounds this walk.
      return (
        (source.kind === 'subquery' || source.kind === 'cte') &&
        columnsOf(source).length > 0 &&
        someItems(source.query, test)
      );
    })
  );
}

/** Whether columns of one FROM element are listed in another order than its own. */
export function areSwapped(items: readonly SelectItem[]): boolean {
  const place = ({ source, key }: ColumnNode): number =>
    source === undefined ? 0 : columnsOf(source).findIndex((column) => column.key === key);
  const columns = items.filter((item) => item.kind === 'column');
  return columns.some((column, i) => {
    const before = columns[i - 1];
    return before !== undefined && before.source === column.source && place(before) > place(column);
  });
}

/** Whether a query lists columns in another order than their table's. */
export const swapsColumns = (query: Statement): boolean => someItems(query, areSwapped);

/** Whether each column of a query has a key of the user's, as in the object form. */
export const isLabelled = (query: Statement): boolean =>
  itemsOf(query).every(({ kind }) => kind === 'label' || kind === 'nested');

/** Where each of `wanted()` is in a query that has just these keys, in another order that the user did not list. */
export function placesByName(wanted: () => readonly string[], query: Statement): number[] | undefined {
  const isListed = (items: readonly SelectItem[]): boolean =>
    items.some((item) => item.kind !== 'label' && sourceOf(item) === undefined);
  if (someItems(query, isListed)) return undefined;
  const [keys, given] = [wanted(), keysOf(query)];
  if (keys.length !== given.length || keys.every((key, i) => key === given[i])) return undefined;
  const places = keys.map((key) => given.indexOf(key));
  return places.includes(-1) || new Set(places).size < places.length ? undefined : places;
}

/** A query with its columns in the order of `places`. */
export function reordered(query: Statement, places: readonly number[], budget: Budget = new Budget()): Statement {
  budget.spend(places.length);
  if (query.kind === 'compound') return { ...query, arms: query.arms.map((arm) => reordered(arm, places, budget)) };
  if (query.kind !== 'select')
    throw new ArgumentError(
      'A query of a set operation has the same keys in another order, and holds raw SQL. Use one order.',
    );
  const columns = spread(query.items);
  return columns.length === places.length ? { ...query, items: places.map((place) => columns[place] as Expr) } : query;
}

/** Warns if a query is matched by position although its keys are `wanted` in another order. */
export function doubtOrder(
  wanted: readonly Expr[],
  keys: readonly string[],
  query: Statement,
  doubts: Set<string>,
): void {
  if (placesByName(() => keys, query) === undefined) return;
  // Swapping a table's columns against the same table is plainly meant.
  const isOwn = (expr: Expr): boolean =>
    expr.kind === 'column' && wanted.some((other) => other.kind === 'column' && other.source === expr.source);
  if (spread(itemsOf(query)).some(isOwn)) return;
  doubts.add(
    `The columns (${keys.join(', ')}) are matched by position with (${keysOf(query).join(', ')}). List both sides in the order that is meant.`,
  );
}
