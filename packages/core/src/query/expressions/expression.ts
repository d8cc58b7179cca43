import { ArgumentError, checkName, checkNoMore } from '../../errors.js';
import { binaryNode, orderNode, unaryNode } from '../../tree/make.js';
import type { Expr } from '../../tree/nodes.js';
import type { Family, SqlType } from '../../types/sql-type.js';
import type {
  Addends,
  ArithmeticFamily,
  FamiliesOf,
  ListItem,
  ListOperand,
  NullIfZero,
  NullOf,
  NumberFamily,
  NumberOperand,
  NumberValue,
  Numeric,
  Operand,
  SourceOf,
  TextOperand,
  Textual,
  Traits,
  Typed,
  TypeLike,
} from '../typing/expressions.js';
import { bindAs, Expressible, onStoredValues, toType } from './operands.js';
import {
  arithmetic,
  asTextOperand,
  comparison,
  concatenation,
  conversion,
  customOperator,
  exactQuotient,
  jsonPart,
  literalMatch,
  membership,
  nullTest,
  patternMatch,
  range,
  toText,
} from './operators.js';
import { directed, Ordering } from './ordering.js';

/** A comparison, which is NULL if either side is. */
export type Comparison<T, S extends string, A> = Expression<
  boolean | (T & null) | NullOf<A>,
  'boolean',
  'anon',
  S | SourceOf<A>
>;
/** A test that is never NULL. */
export type Test = Expression<boolean, 'boolean', 'anon', never>;
/** The result of `+`, `-` or `*`. */
export type Computed<T, F, S extends string, A, Null = NullOf<A>> = Expression<
  NumberValue<ArithmeticFamily<F, A>> | (T & null) | Null,
  ArithmeticFamily<F, A>,
  'anon',
  S | SourceOf<A>
>;
/**
 * A SQL expression whose JavaScript value is `T`. The other parameters are inferred: its type family, its key in a row,
 * and the tables whose outer join would make it NULL.
 *
 * @example
 * const isAdult = (age: Expression<number>) => age.gte(18);
 */
export class Expression<
  out T = unknown,
  out F extends Family = FamiliesOf<T>,
  out K extends string = string,
  out S extends string = string,
> extends Expressible {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~expr': Traits<T, F, K, S>;
  /** @internal */
  declare readonly node: Expr;

  /** @internal */
  constructor(node: Expr) {
    super();
    this.node = node;
  }

  /** Its SQL type. */
  get type(): SqlType<NonNullable<T>, F> {
    return this.node.type as SqlType<NonNullable<T>, F>;
  }

  /**
   * `=`. With `null` it is `IS NULL`.
   *
   * @example
   * users.c.name.eq('ada');
   */
  eq<A extends Operand<T, F> | null>(other: A): Comparison<T, S, A> {
    return new Expression(comparison('=', this.node, other));
  }

  /** `!=`. With `null` it is `IS NOT NULL`. @example users.c.role.ne('admin') */
  ne<A extends Operand<T, F> | null>(other: A): Comparison<T, S, A> {
    return new Expression(comparison('!=', this.node, other));
  }

  /** `<`. @example users.c.age.lt(18) */
  lt<A extends Operand<T, F>>(other: A): Comparison<T, S, A> {
    return new Expression(comparison('<', this.node, other));
  }

  /** `<=`. @example orders.c.total.lte('99.99') */
  lte<A extends Operand<T, F>>(other: A): Comparison<T, S, A> {
    return new Expression(comparison('<=', this.node, other));
  }

  /** `>`. @example orders.c.placedAt.gt(new Date('2024-01-01')) */
  gt<A extends Operand<T, F>>(other: A): Comparison<T, S, A> {
    return new Expression(comparison('>', this.node, other));
  }

  /** `>=`. @example users.c.age.gte(18) */
  gte<A extends Operand<T, F>>(other: A): Comparison<T, S, A> {
    return new Expression(comparison('>=', this.node, other));
  }

  /** Whether it lies from `low` to `high`, both included. @example users.c.age.between(18, 65) */
  between<A extends Operand<T, F>, B extends Operand<T, F>>(low: A, high: B): Comparison<T, S, A | B> {
    return new Expression(range(this.node, low, high));
  }

  /**
   * Whether it is in a list of any length, a subquery, or a `bindParam` that gets a list. An empty list matches no row.
   *
   * @example
   * users.c.id.in([1, 2, 3]);
   */
  in<A extends ListOperand<T, F>>(list: A): Comparison<T, S, ListItem<A>> {
    return new Expression(membership(this.node, list, false));
  }

  /** `NOT IN`. An empty list matches every row. @example users.c.id.notIn([1, 2, 3]) */
  notIn<A extends ListOperand<T, F>>(list: A): Comparison<T, S, ListItem<A>> {
    return new Expression(membership(this.node, list, true));
  }

  /** `IS NULL`. @example users.c.deletedAt.isNull() */
  isNull(...extra: []): Test {
    checkNoMore(extra, 'isNull()', 'Use isNotNull().');
    return new Expression(nullTest('IS NULL', this.node));
  }

  /** `IS NOT NULL`. @example users.c.email.isNotNull() */
  isNotNull(...extra: []): Test {
    checkNoMore(extra, 'isNotNull()', 'Use isNull().');
    return new Expression(nullTest('IS NOT NULL', this.node));
  }

  /** Like `ne`, but NULL counts as a value. @example users.c.country.isDistinctFrom('NZ') */
  isDistinctFrom(other: Operand<T, F> | null): Test {
    return new Expression(comparison('IS DISTINCT FROM', this.node, other));
  }

  /** Like `eq`, but NULL counts as a value. @example users.c.bossId.isNotDistinctFrom(bindParam('boss')) */
  isNotDistinctFrom(other: Operand<T, F> | null): Test {
    return new Expression(comparison('IS NOT DISTINCT FROM', this.node, other));
  }

  /**
   * Matches a pattern, minding case. Only `%`, `_` and the `escape` character, if one is given, are special.
   *
   * @example
   * users.c.email.like('%@example.com');
   */
  like<A extends TextOperand>(this: Textual, pattern: A, options?: { escape?: string }): Comparison<T, S, A> {
    return new Expression(patternMatch(nodeOf(this), pattern, options, false, false));
  }

  /** `NOT LIKE`. @example users.c.name.notLike('test!_%', { escape: '!' }) */
  notLike<A extends TextOperand>(this: Textual, pattern: A, options?: { escape?: string }): Comparison<T, S, A> {
    return new Expression(patternMatch(nodeOf(this), pattern, options, true, false));
  }

  /** Matches a pattern, ignoring case. @example users.c.name.ilike('ada%') */
  ilike<A extends TextOperand>(this: Textual, pattern: A, options?: { escape?: string }): Comparison<T, S, A> {
    return new Expression(patternMatch(nodeOf(this), pattern, options, false, true));
  }

  /** Whether it starts with exactly these characters. @example users.c.name.startsWith('Ad') */
  startsWith<A extends TextOperand>(this: Textual, text: A, options?: { ignoreCase?: boolean }): Comparison<T, S, A> {
    return new Expression(literalMatch('startsWith', nodeOf(this), text, options));
  }

  /** Whether it ends with exactly these characters. @example users.c.email.endsWith('.org') */
  endsWith<A extends TextOperand>(this: Textual, text: A, options?: { ignoreCase?: boolean }): Comparison<T, S, A> {
    return new Expression(literalMatch('endsWith', nodeOf(this), text, options));
  }

  /**
   * Whether it holds exactly these characters.
   *
   * @example
   * products.c.name.contains('50%', { ignoreCase: true });
   */
  contains<A extends TextOperand>(this: Textual, text: A, options?: { ignoreCase?: boolean }): Comparison<T, S, A> {
    return new Expression(literalMatch('contains', nodeOf(this), text, options));
  }

  /**
   * Whether a regular expression, given as text, matches a part of it, minding case.
   *
   * @example
   * users.c.name.matches('^[A-Z][a-z]+$');
   */
  matches<A extends TextOperand>(this: Textual, pattern: A): Comparison<T, S, A> {
    return new Expression(binaryNode('REGEXP', asTextOperand(nodeOf(this)), toText(pattern, nodeOf(this))));
  }

  /**
   * Appends text. It is NULL if any part is; `func.concat` is not.
   *
   * @example
   * users.c.name.concat(' <', users.c.email, '>');
   */
  concat<A extends (string | Typed)[]>(
    ...parts: A
  ): Expression<string | (T & null) | NullOf<A[number]>, 'text', 'anon', S | SourceOf<A[number]>> {
    return new Expression(concatenation(this.node, parts));
  }

  /** Compares and sorts it by one of the database's collations. @example users.c.name.collate('C') */
  collate(this: Textual, collation: string): Expression<T, F, 'anon', S> {
    const operand = nodeOf(this);
    return new Expression({ kind: 'collate', operand, name: checkName(collation, 'A collation'), type: operand.type });
  }

  // Arithmetic takes the family from `this`, since a result that depended on `F` would make `F` invariant.

  /** `+`. @example stock.c.count.add(1) */
  add<G extends keyof Addends, const A extends Addends[G]>(this: Typed<unknown, G>, other: A): Computed<T, G, S, A> {
    return new Expression(arithmetic('+', nodeOf(this), other));
  }

  /** `-`. @example stock.c.count.sub(1) */
  sub<G extends keyof Addends, const A extends Addends[G]>(this: Typed<unknown, G>, other: A): Computed<T, G, S, A> {
    return new Expression(arithmetic('-', nodeOf(this), other));
  }

  /** `*`. @example lines.c.price.mul(lines.c.quantity) */
  mul<G extends NumberFamily | 'unknown', const A extends NumberOperand<G>>(
    this: Typed<unknown, G>,
    other: A,
  ): Computed<T, G, S, A> {
    return new Expression(arithmetic('*', nodeOf(this), other));
  }

  /** The remainder, with the sign of this side. It is NULL for a divisor of zero. @example users.c.id.mod(2) */
  mod<G extends NumberFamily | 'unknown', const A extends NumberOperand<G>>(
    this: Typed<unknown, G>,
    other: A,
  ): Computed<T, G, S, A, NullIfZero<A>> {
    return new Expression(arithmetic('%', nodeOf(this), other));
  }

  /**
   * Division of integers or decimals that gives an exact decimal, rounded half away from zero.
   *
   * @example
   * orders.c.total.div(3, { scale: 2 });
   */
  div<A extends NumberOperand<'decimal'>>(
    this: Numeric,
    other: A,
    options: { readonly scale: number },
  ): Expression<string | (T & null) | NullIfZero<A>, 'decimal', 'div', S>;
  /** True division: 7 / 2 is 3.5 on every database. It is NULL for a divisor of zero. */
  div<A extends NumberOperand<F>>(
    this: Numeric,
    other: A,
  ): Expression<number | (T & null) | NullIfZero<A>, 'float', 'anon', S>;
  div(this: Numeric, other: unknown, options?: { readonly scale: number }): Expression {
    const node = nodeOf(this);
    return new Expression(options === undefined ? arithmetic('/', node, other) : exactQuotient(node, other, options));
  }

  /** Division that rounds toward zero. It is NULL for a divisor of zero. @example users.c.age.intDiv(10) */
  intDiv<A extends NumberOperand<F>>(
    this: Numeric,
    other: A,
  ): Expression<
    (F extends 'bigint' ? bigint : number) | (T & null) | NullIfZero<A>,
    F extends 'bigint' ? 'bigint' : 'integer',
    'anon',
    S
  > {
    return new Expression(arithmetic('DIV', nodeOf(this), other));
  }

  /** The negative. @example orders.c.total.neg() */
  neg(this: Numeric): Expression<T, F, 'anon', S> {
    return new Expression(unaryNode('-', nodeOf(this)));
  }

  /**
   * The part of a JSON value at these keys and indexes, or NULL if there is none.
   *
   * @example
   * events.c.payload.get('items', 0, 'sku').asString();
   */
  get(
    this: Typed<unknown, 'json' | 'unknown'>,
    ...path: (string | number)[]
  ): Expression<unknown, 'json', 'anon', never> {
    return new Expression(jsonPart(nodeOf(this), path, 'json'));
  }

  /**
   * A JSON string as text, any other JSON value as its JSON text, and JSON null as NULL.
   *
   * @example
   * events.c.payload.get('type').asString().eq('click');
   */
  asString(this: Typed<unknown, 'json' | 'unknown'>): Expression<string | null, 'text', 'anon', never> {
    return new Expression(jsonPart(nodeOf(this), [], 'string'));
  }

  /** A JSON number; NULL for any other kind of value. @example events.c.payload.get('x').asNumber() */
  asNumber(this: Typed<unknown, 'json' | 'unknown'>): Expression<number | null, 'float', 'anon', never> {
    return new Expression(jsonPart(nodeOf(this), [], 'number'));
  }

  /** A JSON boolean; NULL for any other kind of value. @example events.c.payload.get('ok').asBoolean() */
  asBoolean(this: Typed<unknown, 'json' | 'unknown'>): Expression<boolean | null, 'boolean', 'anon', never> {
    return new Expression(jsonPart(nodeOf(this), [], 'boolean'));
  }

  /** Gives it a name, which is its key in a row. @example func.count().label('total') */
  label<Name extends string>(name: Name): Expression<T, F, Name, S> {
    const { node } = this;
    return new Expression({
      kind: 'label',
      operand: node.kind === 'label' ? node.operand : node,
      name: checkName(name, 'A label'),
      type: node.type,
    });
  }

  /** Sorts from low to high. @example select(users).orderBy(users.c.name.asc()) */
  asc(...extra: []): Ordering<T, F> {
    checkNoMore(extra, 'asc()', 'Use desc().');
    return directed(this.node, 'ASC');
  }

  /** Sorts from high to low. @example select(orders).orderBy(orders.c.total.desc()) */
  desc(): Ordering<T, F> {
    return directed(this.node, 'DESC');
  }

  /** Sorts from low to high, with NULLs first. @example select(users).orderBy(users.c.age.nullsFirst()) */
  nullsFirst(): Ordering<T, F> {
    return new Ordering<T, F>(orderNode(this.node)).nullsFirst();
  }

  /** Sorts from low to high, with NULLs last. @example select(users).orderBy(users.c.age.nullsLast()) */
  nullsLast(): Ordering<T, F> {
    return new Ordering<T, F>(orderNode(this.node)).nullsLast();
  }

  /**
   * Counts each value once, inside an aggregate.
   *
   * @example
   * func.count(orders.c.userId.distinct());
   */
  distinct(): Expression<T, F, 'anon', S> {
    return new Expression(unaryNode('DISTINCT', this.node));
  }

  /** Converts it on the server. A column keeps its key. @example users.c.id.cast(t.text()) */
  cast<U, G extends Family>(type: TypeLike<U, G>): Expression<U | (T & null), G, K, S> {
    return new Expression(conversion(this.node, toType(type)));
  }

  /**
   * Says how to read it, and adds no SQL. The result of raw SQL may be NULL unless the type says `.notNull()`.
   *
   * @example
   * sql`pg_backend_pid()`.typed(t.integer().notNull());
   */
  typed<Type extends TypeLike>(type: Type): Retyped<Type, T, K, S> {
    const { node } = this;
    const declared = toType(type);
    if (node.kind === 'bind') return new Expression(bindAs(node, declared)) as never;
    return new Expression({ kind: 'typed', operand: onStoredValues(node, declared), type: declared }) as never;
  }

  /**
   * Any other operator of the database. Say what it gives with `.typed()`.
   *
   * @example
   * users.c.flags.op('&', 4).typed(t.integer());
   */
  op(operator: string, right: NonNullable<unknown>): Expression<unknown, 'unknown', 'anon', never> {
    return new Expression(customOperator(this.node, operator, right));
  }

  /** @internal `column + '!'` would otherwise give the text of the column's name, and store that. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string' || this.node.kind === 'raw') return this.toString();
    throw new ArgumentError(
      "JavaScript's operators do not work on an expression. Use .add(), .concat(), .gt() and so on.",
    );
  }
}

/** An expression under a declared type. */
export type Retyped<Type, T, K extends string, S extends string> =
  Type extends TypeLike<infer U, infer G>
    ? Expression<U | (Type extends { readonly '~field': { value: infer V } } ? V & T & null : T & null), G, K, S>
    : never;

/** The node of an expression. */
export function nodeOf(expression: Typed): Expr {
  return (expression as Expression).node;
}
