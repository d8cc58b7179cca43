import type { JSON_NULL } from '../../types/encode.js';
import type { Family, SqlType } from '../../types/sql-type.js';

// What TypeScript knows about expressions. Nothing here exists at run time.

/** The value, type family, row key and FROM elements of an expression. */
export interface Traits<out T, out F, out K, out S> {
  value: T;
  family: F;
  key: K;
  source: S;
}

/** Any expression, by its traits alone. Checking against this is far cheaper than against the class. */
export interface Typed<
  out T = unknown,
  out F extends Family = Family,
  out K extends string = string,
  out S extends string = string,
> {
  /** Carries types only; there is no such property at run time. */
  readonly '~expr': Traits<T, F, K, S>;
}

/** A query whose first column is of family `F`. */
export interface QueryOf<out F extends Family = Family> {
  /** Carries types only; there is no such property at run time. */
  readonly '~query': { family: F };
}

/** What `where` takes: a boolean expression, or raw SQL. */
export type Condition = Typed<unknown, 'boolean' | 'unknown'>;

/** A type, or anything that has one: a `t.*` value or a column. */
export type TypeLike<T = unknown, F extends Family = Family> = SqlType<T, F> | { readonly type: SqlType<T, F> };

export type NumberFamily = 'integer' | 'bigint' | 'decimal' | 'float';
export type Numeric = Typed<unknown, NumberFamily | 'unknown'>;
export type Textual = Typed<unknown, 'text' | 'unknown'>;
export type Temporal = Typed<unknown, 'date' | 'time' | 'timestamp' | 'unknown'>;

/** The families that an expression of a JavaScript type can have. */
export type FamiliesOf<T> = unknown extends T
  ? Family
  : T extends boolean
    ? 'boolean'
    : T extends number
      ? 'integer' | 'float'
      : T extends bigint
        ? 'bigint'
        : T extends Date
          ? 'timestamp'
          : T extends string
            ? 'text'
            : T extends null
              ? never
              : 'binary' | 'json' | 'array' | 'custom';

type PeerTable = {
  [F in Family]: F extends 'unknown'
    ? Family
    : F extends NumberFamily
      ? NumberFamily
      : F extends 'date' | 'timestamp'
        ? 'date' | 'timestamp'
        : F;
};
/** The families that `F` can be compared with. */
export type Peers<F extends Family> = PeerTable[F] | 'unknown';

type AlsoTaken = {
  [F in Family]: F extends 'bigint' | 'decimal' ? number : F extends 'json' ? typeof JSON_NULL : never;
};
/** The plain values that stand for a `T`. */
export type Input<T, F extends Family> = NonNullable<T> | AlsoTaken[F];

/** What an expression of type `T` can be compared with. */
export type Operand<T, F extends Family> = Input<T, F> | Typed<unknown, Peers<F>> | QueryOf<Peers<F>>;

/** The plain values that can be stored in a column of type `T`. `JSON_NULL` is read as `null`, so `T` must allow that. */
export type Storable<T, F extends Family> = null extends T ? Input<T, F> | null : F extends 'json' ? T : Input<T, F>;

/** What can be stored in a column of type `T`. */
export type Assignable<T, F extends Family> = Storable<T, F> | Typed<unknown, Peers<F>> | QueryOf<Peers<F>>;

/** `null` if an operand can be NULL. */
export type NullOf<A> = A extends Typed<infer T> ? T & null : A extends QueryOf | null ? null : never;
/** The FROM elements that can make an operand NULL by an outer join. */
export type SourceOf<A> = A extends Typed<unknown, Family, string, infer S> ? S : never;

/** The family of an expression, or of a plain value by itself. */
export type FamilyOf<A> =
  A extends Typed<unknown, infer F>
    ? F
    : A extends QueryOf<infer F>
      ? F
      : A extends number
        ? number extends A
          ? 'integer' | 'float'
          : `${A}` extends `${bigint}`
            ? 'integer'
            : 'float'
        : A extends Uint8Array
          ? 'binary'
          : A extends typeof JSON_NULL
            ? 'json'
            : FamiliesOf<A>;

/** The value of an expression, or the widened type of a plain value. */
export type ValueOf<A> =
  A extends Typed<infer T>
    ? T
    : A extends string
      ? string
      : A extends number
        ? number
        : A extends boolean
          ? boolean
          : A extends bigint
            ? bigint
            : A extends QueryOf | typeof JSON_NULL
              ? unknown
              : A;

/** The JavaScript value of a computed number. */
export type NumberValue<F> = F extends 'decimal'
  ? string
  : F extends 'bigint'
    ? bigint
    : F extends 'unknown'
      ? unknown
      : number;

/** The family that holds the numbers of two. */
export type Wider<A, B> = A extends unknown ? (B extends unknown ? Widest<A | B> : never) : never;
type Widest<F> = 'unknown' extends F
  ? 'unknown'
  : 'float' extends F
    ? 'float'
    : 'decimal' extends F
      ? 'decimal'
      : 'bigint' extends F
        ? 'bigint'
        : 'integer';

/** The family of arithmetic on `F` and an operand. Beside a decimal, a plain value is a decimal too. */
export type ArithmeticFamily<F, A> = F extends 'decimal'
  ? A extends Typed | QueryOf
    ? Wider<F, FamilyOf<A>>
    : F
  : Wider<F, FamilyOf<A>>;

/** What arithmetic on `F` takes. */
export type NumberOperand<F> =
  number | bigint | Numeric | QueryOf<NumberFamily> | (F extends 'decimal' ? string : never);

/** What `add` and `sub` take, by family. For a date that is a text, which TypeScript shows in its error. */
export type Addends = { [F in NumberFamily | 'unknown']: NumberOperand<F> } & {
  [F in 'date' | 'timestamp']: 'For dates use func.dateAdd(date, amount, unit) or func.dateDiff()';
};

type ExprFamilies<A> = Exclude<FamilyOf<Extract<A, Typed | QueryOf>>, 'unknown'>;
type Settle<F> = [F] extends [never] ? 'unknown' : [F] extends [NumberFamily] ? Widest<F> : F & Family;

/** The family of the branches of a CASE or the arguments of `coalesce`. Plain values follow the expressions. */
export type CommonFamily<A> = [Extract<A, Typed | QueryOf>] extends [never]
  ? Settle<FamilyOf<A>>
  : Settle<ExprFamilies<A>>;

/** Their value when it is not NULL. */
export type CommonValue<A, F = CommonFamily<A>> = [F] extends [NumberFamily | 'unknown']
  ? NumberValue<F>
  : [Extract<A, Typed>] extends [never]
    ? NonNullable<ValueOf<A>>
    : Exclude<ValueOf<Extract<A, Typed>>, null> | ([F] extends ['text'] ? Extract<A, string> : never);

/** Dividing by an expression is NULL where that is zero. */
export type NullIfZero<A> = A extends Typed | QueryOf ? null : never;
/** A string, or an expression that gives one. */
export type TextOperand = string | Textual;
/** What `in` takes. */
export type ListOperand<T, F extends Family> =
  | readonly (Input<T, F> | null | Typed<unknown, Peers<F>>)[]
  | ReadonlySet<Input<T, F>>
  | QueryOf<Peers<F>>
  | Typed<unknown, Peers<F> | 'array'>;
/** An item of an IN list. Those of a subquery or a parameter may be NULL. */
export type ListItem<A> = A extends Iterable<infer Item> ? Item : null;
