import { Compilable } from '../../plan/compilable.js';
import type { Expr, OrderNode } from '../../tree/nodes.js';
import type { Family } from '../../types/sql-type.js';

/** A term of ORDER BY with its direction. */
export class Ordering<out T = unknown, out F extends Family = Family> extends Compilable {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~order': { value: T; family: F };
  /** @internal */
  declare readonly node: OrderNode;

  /** @internal */
  constructor(node: OrderNode) {
    super();
    this.node = node;
  }

  /**
   * Puts NULLs before all values.
   *
   * @example
   * select(users).orderBy(users.c.age.desc().nullsFirst());
   */
  nullsFirst(): Ordering<T, F> {
    return new Ordering({ ...this.node, nulls: 'FIRST' });
  }

  /**
   * Puts NULLs after all values.
   *
   * @example
   * select(users).orderBy(users.c.age.desc().nullsLast());
   */
  nullsLast(): Ordering<T, F> {
    return new Ordering({ ...this.node, nulls: 'LAST' });
  }
}

/** Gives a term a direction. */
export function directed<T, F extends Family>(operand: Expr, direction: 'ASC' | 'DESC'): Ordering<T, F> {
  return new Ordering({ kind: 'order', operand, direction, nulls: undefined, type: operand.type });
}
