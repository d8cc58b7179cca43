import { sourceOf } from '../../compile/resolve/column-order.js';
import { collectSources, namedSources } from '../../compile/resolve/from.js';
import { ArgumentError, checkNoMore, checkOptions } from '../../errors.js';
import { NONE, selectNode } from '../../tree/make.js';
import type { JoinStepNode, JoinType, SelectNode, Source } from '../../tree/nodes.js';
import { addConditions, equalities } from '../expressions/conditions.js';
import { toCondition } from '../expressions/operands.js';
import { toSource } from '../sources/relation.js';
import type { Condition, Numeric, Typed } from '../typing/expressions.js';
import type { Filter, Keyed, RowOf, Selectable, Selecting, Selection, Sourced, Spared } from '../typing/rows.js';
import { addTerms, type OrderTerm, Query, toRowCount } from './query-base.js';
import { toItems } from './statement-base.js';

/** Options of `forUpdate`. */
export interface LockOptions {
  /** Take a lock that other readers can share. */
  readonly share?: boolean;
  /** Lock the rows of these tables only. */
  readonly of?: Sourced | readonly Sourced[];
  /** Fail at once if a row is locked. */
  readonly nowait?: boolean;
  /** Pass over rows that are locked. */
  readonly skipLocked?: boolean;
}

/** `rollup`, `cube` or `groupingSets`, whose extra rows have NULL in the grouped columns. */
export interface GroupingSets {
  /** Carries types only; there is no such property at run time. */
  readonly '~grouping': true;
}

/** The outer-joined sources after an inner join, which spares its table from an earlier right join's `*`. */
type Inner<N extends string, Name extends string> = '*' extends N ? N | Spared<Name> : N;

type Draft = { -readonly [K in keyof SelectNode]: SelectNode[K] };

/** Written out, because a spread of the node is several times slower. */
function draftOf(node: SelectNode): Draft {
  const { items, from, where, groupBy, having, orderBy, limit, offset, extras } = node;
  return { kind: 'select', items, from, where, groupBy, having, orderBy, limit, offset, extras };
}

function joined<S>(node: SelectNode, join: JoinType, left: unknown, right: unknown, on: unknown, extra: []): S {
  checkNoMore(extra, 'A join', 'It takes one condition, and crossJoin none. Use and(), or leftJoin.');
  const draft = draftOf(node);
  const step: JoinStepNode = {
    kind: 'joinStep',
    join,
    left: left === undefined ? undefined : toSource(left, 'joinFrom()'),
    right: toSource(right, 'join()'),
    on: on === undefined ? undefined : toCondition(on, 'The ON of a join'),
  };
  draft.from = node.from.length === 0 ? [step] : [...node.from, step];
  return new Select(draft) as S;
}

/** A SELECT statement. Make one with `select`. */
export class Select<Items = unknown, N extends string = unknown extends Items ? string : never> extends Query<
  Items,
  N
> {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~first': Items extends readonly [infer First, ...unknown[]] ? First : unknown;
  /** @internal */
  declare readonly node: SelectNode;

  /** @internal */
  constructor(node: SelectNode) {
    super();
    this.node = node;
  }

  /**
   * Selects more.
   *
   * @example
   * select(users.c.id).addColumns(users.c.name);
   */
  addColumns<More extends Selectable[]>(...items: More): Select<Concat<Items, More>, N>;
  /** The object form, in which the keys name the columns. */
  addColumns<O extends Selection>(items: O): Select<Concat<Items, [Keyed<O>]>, N>;
  addColumns(...items: unknown[]): unknown {
    return new Select({ ...this.node, items: [...this.node.items, ...toItems(items, 'addColumns()')] });
  }

  /**
   * Selects these in place of what it did, from the same tables.
   *
   * @example
   * const page = select(users).orderBy(users.c.name).limit(20);
   * const total = page.withOnlyColumns(func.count()).orderBy(null).limit(null);
   */
  withOnlyColumns<Only extends Selectable[]>(...items: Only): Select<Only, N>;
  /** The object form, in which the keys name the columns. */
  withOnlyColumns<O extends Selection>(items: O): Select<[Keyed<O>], N>;
  withOnlyColumns(...items: unknown[]): unknown {
    const { node } = this;
    const replaced = toItems(items, 'withOnlyColumns()');
    // Joins start from the old columns' tables, and a count needs a table to count.
    const needsOld =
      node.from.length > 0
        ? node.from.every((step) => step.kind === 'joinStep')
        : sourcesOfItems({ ...node, items: replaced }).length === 0;
    const joinedTables = namedSources(node);
    const kept = needsOld ? sourcesOfItems(node).filter((source) => !joinedTables.includes(source)) : NONE;
    return new Select({ ...node, items: replaced, from: [...kept, ...node.from] });
  }

  /**
   * Names tables for FROM, where the columns and conditions do not, or to say where the joins start.
   *
   * @example
   * select(func.count()).selectFrom(users);
   */
  selectFrom(...tables: (Sourced | Typed<unknown, 'unknown'>)[]): this {
    const draft = draftOf(this.node);
    draft.from = [...draft.from, ...tables.map((table) => toSource(table, 'selectFrom()'))];
    return new Select(draft) as this;
  }

  /**
   * An inner join. With no condition, the foreign key between the tables gives it.
   *
   * @example
   * select(users.c.name, orders.c.total).join(orders);
   */
  join<Name extends string>(
    right: Sourced<Name, unknown>,
    on?: Condition,
    ...extra: []
  ): Select<Items, Inner<N, Name>> {
    return joined(this.node, 'INNER', undefined, right, on, extra);
  }

  /**
   * A join that keeps the rows with no match, with NULL in the columns of `right`.
   *
   * @example
   * select(users.c.name, orders.c.total).leftJoin(orders); // total: string | null
   */
  leftJoin<Name extends string>(right: Sourced<Name, unknown>, on?: Condition, ...extra: []): Select<Items, N | Name> {
    return joined(this.node, 'LEFT', undefined, right, on, extra);
  }

  /**
   * A join that keeps the rows of `right` with no match, with NULL in all other columns.
   *
   * @example
   * select(orders.c.total, users.c.name).rightJoin(users);
   */
  rightJoin<Name extends string>(
    right: Sourced<Name, unknown>,
    on?: Condition,
    ...extra: []
  ): Select<Items, '*' | Spared<Name>> {
    return joined(this.node, 'RIGHT', undefined, right, on, extra);
  }

  /**
   * A join that keeps the rows of both sides.
   *
   * @example
   * select(stock.c.sku, delivery.c.sku).fullJoin(delivery, delivery.c.sku.eq(stock.c.sku));
   */
  fullJoin(right: Sourced<string, unknown>, on?: Condition, ...extra: []): Select<Items, '*'> {
    return joined(this.node, 'FULL', undefined, right, on, extra);
  }

  /**
   * Pairs each row with each row of `right`.
   *
   * @example
   * select(users.c.name, products.c.name).crossJoin(products);
   */
  crossJoin<Name extends string>(right: Sourced<Name, unknown>, ...extra: []): Select<Items, Inner<N, Name>> {
    return joined(this.node, 'CROSS', undefined, right, undefined, extra);
  }

  /**
   * An inner join that names its left side too.
   *
   * @example
   * select(func.count()).joinFrom(users, orders);
   */
  joinFrom<Name extends string>(
    left: Sourced<string, unknown>,
    right: Sourced<Name, unknown>,
    on?: Condition,
    ...extra: []
  ): Select<Items, Inner<N, Name>> {
    return joined(this.node, 'INNER', left ?? null, right, on, extra);
  }

  /**
   * Keeps the rows for which all the conditions hold. Calls add up.
   *
   * @example
   * select(users).where(users.c.active.eq(true), users.c.age.gte(18));
   */
  where(...conditions: Condition[]): this {
    const draft = draftOf(this.node);
    draft.where = addConditions(draft.where, conditions, 'where()');
    return new Select(draft) as this;
  }

  /**
   * Keeps the rows whose columns equal these values. A key that several of its tables have is an error.
   *
   * @example
   * select(users).filterBy({ country: 'NZ', deletedAt: null });
   */
  filterBy<F>(this: Selecting<F>, values: NoInfer<Filter<F>> | Partial<RowOf<Items>>): this;
  filterBy(values: unknown): this {
    const sources = new Set([...namedSources(this.node), ...sourcesOfItems(this.node)]);
    return this.where(...(equalities(values, [...sources]) as Condition[]));
  }

  /**
   * Folds the rows with equal terms into one. Calls add up, and `null` clears. A string names a column of the select.
   *
   * @example
   * select(orders.c.userId, func.sum(orders.c.total)).groupBy(orders.c.userId);
   */
  groupBy(...terms: (Typed | string)[] | [null]): this;
  /** With `rollup`, `cube` or `groupingSets`, whose extra rows make the columns nullable. */
  groupBy(...terms: (Typed | string | GroupingSets)[]): Select<Items, '*'>;
  groupBy(...terms: unknown[]): unknown {
    const draft = draftOf(this.node);
    draft.groupBy = addTerms(draft.groupBy, terms, 'groupBy()');
    return new Select(draft);
  }

  /**
   * Keeps the groups for which all the conditions hold. Calls add up.
   *
   * @example
   * select(orders.c.userId).groupBy(orders.c.userId).having(func.count().gt(10));
   */
  having(...conditions: Condition[]): this {
    const draft = draftOf(this.node);
    draft.having = addConditions(draft.having, conditions, 'having()');
    return new Select(draft) as this;
  }

  override orderBy(...terms: OrderTerm[] | [null]): this {
    const draft = draftOf(this.node);
    draft.orderBy = addTerms(draft.orderBy, terms, 'orderBy()');
    return new Select(draft) as this;
  }

  override limit(count: number | Numeric | null, ...extra: []): this {
    checkNoMore(extra, 'limit()', 'Use .offset(…).');
    const draft = draftOf(this.node);
    draft.limit = toRowCount(count, 'A limit');
    return new Select(draft) as this;
  }

  override offset(count: number | Numeric | null): this {
    const draft = draftOf(this.node);
    draft.offset = toRowCount(count, 'An offset');
    return new Select(draft) as this;
  }

  /**
   * Gives equal rows once.
   *
   * @example
   * select(users.c.country).distinct();
   */
  distinct(...extra: []): this {
    checkNoMore(extra, 'distinct()', 'Use distinctOn(…).');
    return this.withExtras({ distinct: true });
  }

  /**
   * Gives the first row, by the select's order, of each group with equal terms.
   *
   * @example
   * select(orders).distinctOn(orders.c.userId).orderBy(orders.c.userId, orders.c.placedAt.desc());
   */
  distinctOn(...terms: [Typed | string, ...(Typed | string)[]]): this {
    return this.withExtras({
      distinct: true,
      distinctOn: addTerms(this.node.extras.distinctOn, terms, 'distinctOn()'),
    });
  }

  /**
   * Locks the rows until the transaction ends.
   *
   * @example
   * select(orders).filterBy({ status: 'open' }).limit(1).forUpdate({ skipLocked: true });
   */
  forUpdate(options?: LockOptions): this {
    checkOptions(options, ['share', 'of', 'nowait', 'skipLocked'], 'forUpdate()');
    const { share = false, of = NONE, nowait, skipLocked } = options ?? {};
    if (nowait && skipLocked) throw new ArgumentError('forUpdate() takes nowait or skipLocked, not both.');
    const wait = nowait ? 'NOWAIT' : skipLocked ? 'SKIP LOCKED' : undefined;
    return this.withExtras({
      lock: { kind: 'lock', share, of: [of].flat().map((table) => toSource(table, 'forUpdate()')), wait },
    });
  }

  /**
   * Correlates the subquery with exactly these tables of the outer query. With no arguments, it is not correlated.
   *
   * @example
   * const hasOrders = exists(select(orders).where(related(orders, users)).correlate(users));
   */
  correlate(...tables: Sourced<string, unknown>[]): this {
    return this.withExtras({
      correlate: tables.map((table) => toSource(table, 'correlate()')),
      correlateExcept: false,
    });
  }

  /**
   * Correlates the subquery with all tables of the outer query except these, which stay in its own FROM.
   *
   * @example
   * const hasOrders = exists(select(orders).where(related(orders, users)).correlateExcept(orders));
   */
  correlateExcept(...tables: Sourced<string, unknown>[]): this {
    return this.withExtras({
      correlate: tables.map((table) => toSource(table, 'correlateExcept()')),
      correlateExcept: true,
    });
  }
}

/** Two lists of items as one. */
export type Concat<A, B extends unknown[]> = A extends readonly unknown[] ? [...A, ...B] : unknown;

function sourcesOfItems({ items }: SelectNode): Source[] {
  const sources: Source[] = [];
  for (const item of items) {
    const source = sourceOf(item);
    if (source === undefined) collectSources(item, sources);
    else if (!sources.includes(source)) sources.push(source);
  }
  return sources;
}

/**
 * Starts a SELECT of columns, expressions and whole tables; FROM follows from them. In the object form the keys name the
 * columns, and a table gives a nested object.
 *
 * @example
 * select(users.c.id, users.c.name).where(users.c.id.eq(7));
 * select({ user: users, order: orders }).leftJoin(orders);
 */
export function select<Items extends Selectable[]>(...items: Items): Select<Items, never>;
/** The object form, in which the keys name the columns and a table gives a nested object. */
export function select<O extends Selection>(items: O): Select<[Keyed<O>], never>;
export function select(...items: unknown[]): unknown {
  return new Select(selectNode(toItems(items, 'select()')));
}
