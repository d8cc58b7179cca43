import { type OrderedCompound, outputOf } from '../../compile/resolve/select.js';
import { ArgumentError } from '../../errors.js';
import type { CompoundNode } from '../../tree/nodes.js';
import { toQuery } from '../expressions/operands.js';
import type { Numeric } from '../typing/expressions.js';
import type { Arm, CheckWidth, MergeArms } from '../typing/rows.js';
import { compoundOf } from './compound-node.js';
import { addTerms, type OrderTerm, Query, toRowCount } from './query-base.js';

/** A UNION, INTERSECT or EXCEPT. Its rows have the keys of its first arm. */
export class Compound<Items = unknown> extends Query<Items, never> {
  /** @internal */
  declare readonly node: CompoundNode;

  /** @internal */
  constructor(node: CompoundNode) {
    super();
    this.node = node;
  }

  /** @internal */
  override withText(...args: Parameters<Query['withText']>): this {
    const [place] = args;
    if (place === 'suffix') return super.withText(...args);
    throw new ArgumentError(`A ${this.node.op} has no place for a ${place}. Put it on one of its queries.`);
  }

  override orderBy(...terms: OrderTerm[] | [null]): this {
    const orderBy = addTerms(this.node.orderBy, terms, 'orderBy()');
    // With its order removed, it has the shape of one that never had any.
    const { outputOf: _, ...rest }: OrderedCompound = this.node;
    const node: OrderedCompound = orderBy.length === 0 ? { ...rest, orderBy } : { ...rest, orderBy, outputOf };
    return this.withNode(node);
  }

  override limit(count: number | Numeric | null): this {
    return this.withNode({ ...this.node, limit: toRowCount(count, 'A limit') });
  }

  override offset(count: number | Numeric | null): this {
    return this.withNode({ ...this.node, offset: toRowCount(count, 'An offset') });
  }
}

/** Combines queries of one width, whose columns are matched by position. */
export type SetOperation = <Items, Others extends Arm[]>(
  first: Arm<Items>,
  ...others: Others & { [I in keyof Others]: CheckWidth<Items, Others[I]> }
) => Compound<MergeArms<Items, Others>>;

function setOperation(op: CompoundNode['op'], all: boolean): SetOperation {
  return (...queries: unknown[]) => {
    const [first, ...others] = queries.map((query) => toQuery(query, `A ${op}`));
    if (first === undefined) throw new ArgumentError(`A ${op} needs at least one select.`);
    // A lone arm has no operator to remove its duplicates.
    return new Compound(
      others.length === 0 && !all ? compoundOf('UNION', false, first, [first]) : compoundOf(op, all, first, others),
    ) as never;
  };
}

/**
 * The rows of all the queries, each once.
 *
 * @example
 * union(select(users.c.email), select(staff.c.email)).orderBy('email');
 */
export const union: SetOperation = /* @__PURE__ */ setOperation('UNION', false);
/**
 * The rows of all the queries, duplicates too.
 *
 * @example
 * unionAll(select(users.c.name), select(archive.c.name));
 */
export const unionAll: SetOperation = /* @__PURE__ */ setOperation('UNION', true);
/**
 * The rows that all the queries have, each once.
 *
 * @example
 * intersect(select(users.c.email), select(staff.c.email));
 */
export const intersect: SetOperation = /* @__PURE__ */ setOperation('INTERSECT', false);
/**
 * The rows that all the queries have, as often as the query with the fewest has them.
 *
 * @example
 * intersectAll(select(delivery.c.sku), select(stock.c.sku));
 */
export const intersectAll: SetOperation = /* @__PURE__ */ setOperation('INTERSECT', true);
/**
 * The rows of the first query that no other has, each once.
 *
 * @example
 * except(select(users.c.id), select(orders.c.userId));
 */
export const except: SetOperation = /* @__PURE__ */ setOperation('EXCEPT', false);
/**
 * The rows of the first query, less one for each time that another has them.
 *
 * @example
 * exceptAll(select(delivery.c.sku), select(stock.c.sku));
 */
export const exceptAll: SetOperation = /* @__PURE__ */ setOperation('EXCEPT', true);
