import { type ResolvableMerge, resolveMerge } from '../../compile/resolve/merge.js';
import { ArgumentError } from '../../errors.js';
import { baseTable } from '../../tree/columns.js';
import { NO_EXTRAS, NONE } from '../../tree/make.js';
import type { MergeBranchNode, MergeNode } from '../../tree/nodes.js';
import { toCondition } from '../expressions/operands.js';
import { toSource } from '../sources/relation.js';
import type { Condition } from '../typing/expressions.js';
import type { Fields, Keyed, Selectable, Selection, Sourced } from '../typing/rows.js';
import type { Changes, NewRow, WriteTraits } from '../typing/writes.js';
import type { Concat } from './select.js';
import { addAssignments, toTarget, Write } from './write-base.js';

/** A MERGE statement. Make one with `merge`. */
export class Merge<F = Fields, Items = unknown> extends Write<Items> {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~result': WriteTraits<F, Items, object>;
  /** @internal */
  declare readonly node: MergeNode;

  /** @internal */
  constructor(node: MergeNode) {
    super();
    this.node = node;
  }

  /**
   * The rows to merge in, and when one matches a row of the target.
   *
   * @example
   * merge(stock).using(delivery, delivery.c.sku.eq(stock.c.sku)).whenMatched().delete();
   */
  using(source: Sourced<string, unknown>, on: Condition): this {
    return this.withNode({ ...this.node, using: toSource(source, 'using()'), on: toCondition(on, 'using()') });
  }

  /**
   * What to do with a target row that has a match. The first branch whose condition holds counts.
   *
   * @example
   * merge(stock)
   *   .using(delivery, delivery.c.sku.eq(stock.c.sku))
   *   .whenMatched(delivery.c.count.eq(0)).delete()
   *   .whenMatched().update({ count: delivery.c.count });
   */
  whenMatched(...condition: [] | [Condition]): {
    /**
     * Sets these columns of the target row.
     *
     * @example
     * merge(stock).using(delivery, delivery.c.sku.eq(stock.c.sku)).whenMatched().update({ count: delivery.c.count });
     */
    update(changes: Changes<F>): Merge<F, Items>;
    /**
     * Deletes the target row.
     *
     * @example
     * merge(stock).using(delivery, delivery.c.sku.eq(stock.c.sku)).whenMatched().delete();
     */
    delete(): Merge<F, Items>;
  } {
    return {
      update: (changes) => this.#branch('update', condition, changes),
      delete: () => this.#branch('delete', condition, {}),
    };
  }

  /**
   * What to do with a source row that has no match.
   *
   * @example
   * merge(stock)
   *   .using(delivery, delivery.c.sku.eq(stock.c.sku))
   *   .whenNotMatched().insert({ sku: delivery.c.sku, count: delivery.c.count });
   */
  whenNotMatched(...condition: [] | [Condition]): {
    /**
     * Inserts a row into the target.
     *
     * @example
     * const incoming = merge(stock).using(delivery, delivery.c.sku.eq(stock.c.sku));
     * incoming.whenNotMatched().insert({ sku: delivery.c.sku, count: 0 });
     */
    insert(row: NewRow<F>): Merge<F, Items>;
  } {
    return { insert: (row) => this.#branch('insert', condition, row) };
  }

  /**
   * Gives back these columns of the changed rows, like `select`. Calls add up.
   *
   * @example
   * merge(stock).using(delivery, delivery.c.sku.eq(stock.c.sku)).whenMatched().delete().returning(stock.c.sku);
   */
  returning<More extends Selectable[]>(...items: More): Merge<F, Concat<Items, More>>;
  /** The object form, in which the keys name the columns. */
  returning<O extends Selection>(items: O): Merge<F, Concat<Items, [Keyed<O>]>>;
  returning(...items: unknown[]): unknown {
    return this.withReturning(items);
  }

  #branch(action: MergeBranchNode['action'], given: readonly unknown[], values: unknown): this {
    const { node } = this;
    const set = addAssignments(NONE, baseTable(node.table), values, `${action}()`);
    if (action === 'update' && set.length === 0)
      throw new ArgumentError('The update() of a MERGE sets nothing. Give it values.');
    const isRival = (branch: MergeBranchNode): boolean => (branch.action === 'insert') === (action === 'insert');
    if (node.branches.some((branch) => isRival(branch) && branch.condition === undefined)) {
      throw new ArgumentError(
        'This branch of the MERGE can never run: an earlier one has no condition. Put that one last.',
      );
    }
    const condition = given.length === 0 ? undefined : toCondition(given[0], 'A branch of a MERGE');
    return this.withNode({ ...node, branches: [...node.branches, { kind: 'mergeBranch', action, condition, set }] });
  }
}

/**
 * Starts a MERGE, which updates, deletes and inserts in one statement.
 *
 * @example
 * merge(stock)
 *   .using(delivery, delivery.c.sku.eq(stock.c.sku))
 *   .whenMatched().update({ count: stock.c.count.add(delivery.c.count) })
 *   .whenNotMatched().insert({ sku: delivery.c.sku, count: delivery.c.count });
 */
export function merge<F>(target: Sourced<string, F>): Merge<F, []> {
  const table = toTarget(target, 'merge()');
  const node: ResolvableMerge = {
    kind: 'merge',
    table,
    using: undefined,
    on: undefined,
    branches: NONE,
    returning: NONE,
    returnDefaults: false,
    extras: NO_EXTRAS,
    resolve: resolveMerge,
  };
  return new Merge(node);
}
