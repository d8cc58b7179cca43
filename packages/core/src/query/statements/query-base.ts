import { ArgumentError, checkWhole } from '../../errors.js';
import { resultColumns } from '../../tree/columns.js';
import { bindNode, NONE, scalarNode, subqueryNode } from '../../tree/make.js';
import { NESTED_ROWS } from '../../tree/nesting.js';
import type { CompoundNode, Expr, ScalarNode, SelectNode } from '../../tree/nodes.js';
import { TYPES } from '../../types/sql-type.js';
import { Expression, type Test } from '../expressions/expression.js';
import { bindAs, Expressible, toScalar, toTerm } from '../expressions/operands.js';
import type { Ordering } from '../expressions/ordering.js';
import { type Cte, type CteOptions, checkTabular, cteOf, optionalName, Relation } from '../sources/relation.js';
import type { Numeric, Typed } from '../typing/expressions.js';
import type { Field, FieldsOf, FirstFamily, RowOf, Settled, TupleOf } from '../typing/rows.js';
import { StatementBuilder } from './statement-base.js';

/** A term of ORDER BY. A string names a label or a column of the select. */
export type OrderTerm = Typed | Ordering | string;

/** The node of a LIMIT or OFFSET. */
export function toRowCount(count: unknown, what: string): Expr | undefined {
  if (count === null) return undefined;
  if (typeof count !== 'object' || !(count instanceof Expressible))
    return bindNode(checkWhole(count, 0, what), TYPES.ROW_COUNT, 'param');
  const { node } = count;
  if (node.kind === 'bind') return bindAs(node, TYPES.ROW_COUNT);
  throw new ArgumentError(`${what} must be a number or a bindParam, since not every database computes one.`);
}

/** Adds terms to an ORDER BY or GROUP BY; a lone `null` clears it. */
export function addTerms(clause: readonly Expr[], terms: readonly unknown[], where: string): readonly Expr[] {
  if (terms.length === 1 && terms[0] === null) return NONE;
  const added = new Array<Expr>(terms.length);
  for (let i = 0; i < terms.length; i++) added[i] = toTerm(terms[i], where);
  return clause.length === 0 ? added : clause.concat(added);
}

/** The rows of a select as one value, which can only be selected. */
export type Nested<T> = Expression<T, 'custom', 'anon', never>;

function nest<T>(query: SelectNode | CompoundNode, nests: NonNullable<ScalarNode['nests']>): Nested<T> {
  return new Expression({ kind: 'scalar', query, quantifier: undefined, nests, type: NESTED_ROWS });
}

/** A select or a set operation. `Items` is what it selects, and `N` the tables that an outer join may not find. */
export abstract class Query<Items = unknown, N extends string = string> extends StatementBuilder {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~result': {
    row: RowOf<Items, N>;
    tuple: TupleOf<Items, N>;
    params: object;
    primaryKey: never;
    defaults: never;
  };
  /** Carries types only; there is no such property at run time. */
  declare readonly '~query': { items: Settled<Items, N>; family: FirstFamily<Items> };
  /** @internal */
  declare readonly node: SelectNode | CompoundNode;

  /** Its columns by key, to use in `orderBy` or in another select of the same tables. */
  get selectedColumns(): SelectedColumns<FieldsOf<Items, N>> {
    const columns = resultColumns(this.node).filter((column) => column.objects === undefined);
    const entries = columns.map(({ key, expr, type }) => {
      const isPlain = expr.kind === 'column' && expr.key === key;
      return [key, new Expression(isPlain ? expr : { kind: 'label', operand: expr, name: key, type })];
    });
    return Object.fromEntries(entries);
  }

  /**
   * Sorts the rows. Calls add up, and `null` clears the order.
   *
   * @example
   * select(users).orderBy(users.c.joined.desc(), 'name');
   */
  abstract orderBy(...terms: OrderTerm[] | [null]): this;

  /**
   * Gives at most this many rows. `null` takes the limit away.
   *
   * @example
   * select(users).orderBy(users.c.id).limit(20);
   */
  abstract limit(count: number | Numeric | null): this;

  /**
   * Skips this many rows. `null` takes the offset away.
   *
   * @example
   * select(users).orderBy(users.c.id).limit(20).offset(40);
   */
  abstract offset(count: number | Numeric | null): this;

  /**
   * The query as a table. If it selects nested objects, its rows can be counted but its columns cannot be used.
   *
   * @example
   * const spend = select(orders.c.userId, func.sum(orders.c.total)).groupBy(orders.c.userId).subquery();
   */
  subquery<Name extends string = '(subquery)'>(name?: Name): Relation<NoInfer<Name>, FieldsOf<Items, N>> {
    return new Relation(subqueryNode(this.node, optionalName(name)));
  }

  /**
   * The query as a table that may refer to the tables before it in FROM.
   *
   * @example
   * const last = select(orders).where(related(orders, users)).orderBy(orders.c.id.desc()).limit(1).lateral('last');
   * select(users.c.name, last.c.total).leftJoin(last);
   */
  lateral<Name extends string = '(lateral)'>(name?: Name): Relation<NoInfer<Name>, FieldsOf<Items, N>> {
    return new Relation(subqueryNode(checkTabular(this.node), optionalName(name), true));
  }

  /**
   * The query as a common table expression.
   *
   * @example
   * const paid = select(orders).filterBy({ status: 'paid' }).cte('paid');
   * select(func.sum(paid.c.total));
   */
  cte<Name extends string = '(cte)'>(name?: Name, options?: CteOptions): Cte<NoInfer<Name>, Settled<Items, N>> {
    return cteOf(this.node, name, options);
  }

  /**
   * The value of its one column in its one row, or NULL if it has no row.
   *
   * @example
   * select(orders).where(orders.c.total.eq(select(func.max(orders.c.total)).scalarSubquery()));
   */
  scalarSubquery(): Expression<TupleOf<Items, N>[0] | null, FirstFamily<Items>, 'anon', never> {
    return new Expression(toScalar(this.node));
  }

  /**
   * `scalarSubquery()` with a name.
   *
   * @example
   * select(users.c.name, select(func.count()).where(related(orders, users)).label('orders'));
   */
  label<Name extends string>(name: Name): Expression<TupleOf<Items, N>[0] | null, FirstFamily<Items>, Name, never> {
    return this.scalarSubquery().label(name);
  }

  /**
   * Its rows as a column of another select, in its order, and `[]` if it has none. It correlates like any subquery.
   *
   * @example
   * select({ name: users.c.name, posts: select(posts).where(related(posts, users)).asList() });
   */
  asList(): Nested<RowOf<Items, N>[]> {
    return nest(this.node, 'list');
  }

  /**
   * Like `asList`, with the first column in place of each row.
   *
   * @example
   * select({ title: posts.c.title, tags: select(tags.c.name).where(related(tags, posts)).asScalars() });
   */
  asScalars(): Nested<TupleOf<Items, N>[0][]> {
    return nest(this.node, 'scalars');
  }

  /**
   * Its one row as a column of another select, or `null` if it has none. Several are a `MultipleResultsError`.
   *
   * @example
   * select({ title: posts.c.title, by: select(users).where(related(users, posts)).asRow() });
   */
  asRow(): Nested<RowOf<Items, N> | null> {
    return nest(this.node, 'row');
  }

  /**
   * Whether it has a row.
   *
   * @example
   * select(users).where(select(orders).where(related(orders, users)).exists());
   */
  exists(): Test {
    return new Expression(scalarNode(this.node, TYPES.BOOLEAN, 'EXISTS'));
  }
}

/** The columns of a query by key. */
export type SelectedColumns<F> = {
  readonly [K in keyof F]: F[K] extends Field<infer T, infer Fam> ? Expression<T, Fam, K & string, never> : never;
};
