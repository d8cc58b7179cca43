import { writableColumn } from '../../compile/resolve/assignments.js';
import { ArgumentError, checkNoMore } from '../../errors.js';
import { baseTable, describeColumn } from '../../tree/columns.js';
import { andNode, NO_EXTRAS, NONE } from '../../tree/make.js';
import type { AssignmentNode, ChangeNode } from '../../tree/nodes.js';
import { combine, equalities, isEmpty } from '../expressions/conditions.js';
import { toStored } from '../expressions/operands.js';
import { Column } from '../sources/relation.js';
import type { Assignable, Condition, Numeric, Typed } from '../typing/expressions.js';
import type { Fields, Keyed, Selectable, Selection, Sourced } from '../typing/rows.js';
import type { Changes, PlainRow, ValueFor, WriteTraits } from '../typing/writes.js';
import { addTerms, type OrderTerm, toRowCount } from './query-base.js';
import type { Concat } from './select.js';
import { addAssignments, toTarget, Write } from './write-base.js';

/** What UPDATE and DELETE share. */
export abstract class Change<F = Fields, Items = unknown> extends Write<Items> {
  /** @internal */
  declare readonly node: ChangeNode;

  /** @internal */
  constructor(node: ChangeNode) {
    super();
    this.node = node;
  }

  /**
   * Changes only the rows for which all the conditions hold. Calls add up. Another table in a condition is joined.
   *
   * @example
   * deleteFrom(sessions).where(sessions.c.userId.eq(users.c.id), users.c.active.eq(false));
   */
  where(...conditions: Condition[]): this {
    const added = combine('AND', conditions, 'where()');
    if (isEmpty(added, 'AND')) {
      throw new ArgumentError(
        `where() got no condition, so the ${this.node.kind.toUpperCase()} would hit every row. If that is meant, leave it out.`,
      );
    }
    return this.withNode({ ...this.node, where: andNode(this.node.where, added) });
  }

  /**
   * Changes only the rows whose columns equal these values.
   *
   * @example
   * update(orders).values({ status: 'paid' }).filterBy({ id: 7 });
   */
  filterBy(values: { readonly [K in keyof F]?: ValueFor<F[K]> }): this {
    return this.where(...(equalities(values, [this.node.table]) as Condition[]));
  }

  /**
   * The order in which `limit` counts the rows.
   *
   * @example
   * deleteFrom(sessions).orderBy(sessions.c.expires).limit(1000);
   */
  orderBy(...terms: OrderTerm[] | [null]): this {
    return this.withNode({ ...this.node, orderBy: addTerms(this.node.orderBy, terms, 'orderBy()') });
  }

  /**
   * Changes at most this many rows.
   *
   * @example
   * deleteFrom(sessions).where(sessions.c.expires.lt(new Date())).limit(1000);
   */
  limit(count: number | Numeric | null, ...extra: []): this {
    checkNoMore(extra, 'limit()', 'It takes one count.');
    return this.withNode({ ...this.node, limit: toRowCount(count, 'A limit') });
  }

  /**
   * Fetches what the server computed for the first changed row, as `returnedDefaults` of the result.
   *
   * @example
   * const { returnedDefaults } = await db.execute(update(lines).values({ quantity: 2 }).returnDefaults());
   */
  returnDefaults(): this {
    return this.withNode({ ...this.node, returnDefaults: true });
  }
}

/** An UPDATE statement. Make one with `update`. */
export class Update<F = Fields, Items = unknown> extends Change<F, Items> {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~result': WriteTraits<F, Items, PlainRow<F, never>>;

  /**
   * Sets columns. Calls add up, and an `undefined` value is left out. Every expression sees the row as it was before.
   *
   * @example
   * update(stock).values({ count: stock.c.count.sub(1) }).where(stock.c.sku.eq(sku));
   */
  values(changes: Changes<F>, ...extra: []): this {
    checkNoMore(extra, 'values()', 'It takes one object. Use .where(…).');
    const { node } = this;
    if (node.ordered) throw new ArgumentError('An UPDATE takes values() or orderedValues(), not both.');
    return this.withNode({ ...node, set: addAssignments(node.set, baseTable(node.table), changes, 'values()') });
  }

  /**
   * Sets columns in exactly this order. On MySQL and MariaDB each expression then sees the assignments before it, and
   * the columns of other tables can be set too.
   *
   * @example
   * update(users).orderedValues([users.c.active, false], [users.c.deletedAt, new Date()]).filterBy({ id: 7 });
   */
  orderedValues<const C extends readonly Typed[]>(
    ...pairs: {
      [I in keyof C]: readonly [
        column: C[I],
        value: NoInfer<Assignable<C[I]['~expr']['value'], C[I]['~expr']['family']>>,
      ];
    }
  ): this {
    const { node } = this;
    if (node.set.length > 0 && !node.ordered)
      throw new ArgumentError('An UPDATE takes values() or orderedValues(), not both.');
    const set: AssignmentNode[] = [...node.set];
    for (const pair of pairs as readonly unknown[]) {
      const [given, value] = Array.isArray(pair) ? pair : [];
      if (!(given instanceof Column))
        throw new ArgumentError('orderedValues() takes pairs like [table.c.name, value].');
      const column = given.node.source === node.table ? writableColumn(baseTable(node.table), given.key) : given.node;
      if (set.some((other) => other.column === column))
        throw new ArgumentError(`${describeColumn(column)} is set twice.`);
      if (value !== undefined)
        set.push({ kind: 'assignment', column, value: toStored(value, column.type, column.key) });
    }
    return this.withNode({ ...node, set, ordered: true });
  }

  /**
   * Gives back these columns of the changed rows, like `select`. Calls add up.
   *
   * @example
   * await db.all(update(orders).values({ status: 'paid' }).filterBy({ userId: 7 }).returning(orders.c.id));
   */
  returning<More extends Selectable[]>(...items: More): Update<F, Concat<Items, More>>;
  /** The object form, in which the keys name the columns. */
  returning<O extends Selection>(items: O): Update<F, Concat<Items, [Keyed<O>]>>;
  returning(...items: unknown[]): unknown {
    return this.withReturning(items);
  }
}

/** A DELETE statement. Make one with `deleteFrom`. */
export class Delete<F = Fields, Items = unknown> extends Change<F, Items> {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~result': WriteTraits<F, Items, object>;

  /**
   * Gives back these columns of the deleted rows, like `select`. Calls add up.
   *
   * @example
   * await db.all(deleteFrom(sessions).filterBy({ userId: 7 }).returning(sessions.c.id));
   */
  returning<More extends Selectable[]>(...items: More): Delete<F, Concat<Items, More>>;
  /** The object form, in which the keys name the columns. */
  returning<O extends Selection>(items: O): Delete<F, Concat<Items, [Keyed<O>]>>;
  returning(...items: unknown[]): unknown {
    return this.withReturning(items);
  }
}

function changeOf(kind: ChangeNode['kind'], table: ChangeNode['table']): ChangeNode {
  return {
    kind,
    table,
    set: NONE,
    ordered: false,
    where: undefined,
    orderBy: NONE,
    limit: undefined,
    returning: NONE,
    returnDefaults: false,
    extras: NO_EXTRAS,
  };
}

/**
 * Starts an UPDATE. The new values come from `.values()` or from the parameters of the run.
 *
 * @example
 * update(users).values({ name: 'Ada' }).where(users.c.id.eq(7));
 */
export function update<F>(table: Sourced<string, F>, ...extra: []): Update<F, []> {
  checkNoMore(extra, 'update()', 'Use .values(…) and .where(…).');
  return new Update(changeOf('update', toTarget(table, 'update()')));
}

/**
 * Starts a DELETE.
 *
 * @example
 * deleteFrom(sessions).where(sessions.c.expires.lt(new Date()));
 */
export function deleteFrom<F>(table: Sourced<string, F>, ...extra: []): Delete<F, []> {
  checkNoMore(extra, 'deleteFrom()', 'Use .where(…).');
  return new Delete(changeOf('delete', toTarget(table, 'deleteFrom()')));
}
