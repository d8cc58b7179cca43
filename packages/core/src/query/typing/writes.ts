import type { Family } from '../../types/sql-type.js';
import type { Assignable, Storable } from './expressions.js';
import type { Field, RowOf, RowOfFields, Sourced, TupleOf } from './rows.js';

// What TypeScript knows about the values that a table takes. Nothing here exists at run time.

/** What a column's declaration has said about it. */
export type Flag = 'notNull' | 'primaryKey' | 'default' | 'generated' | 'manual' | 'references';

/** The type of a table's column. */
export interface TableField<out T = unknown, out F extends Family = Family, out Flags = Flag> extends Field<T, F> {
  /** What its modifiers have said. */
  flags: Flags;
}

type FlagsOf<F> = F extends { flags: infer Flags } ? Flags : never;
type KeysWith<F, Wanted extends Flag> = { [K in keyof F]: Wanted extends FlagsOf<F[K]> ? K : never }[keyof F];

/** The keys of the columns that can be written. */
export type WritableKeys<F> = Exclude<keyof F, KeysWith<F, 'generated'>>;

/** A lone integer primary key that is no foreign key counts up by itself. */
type CountsUp<F, K extends keyof F> =
  F[K] extends Field<unknown, 'integer' | 'bigint'>
    ? [Exclude<KeysWith<F, 'primaryKey'>, K> | (FlagsOf<F[K]> & ('manual' | 'references'))] extends [never]
      ? 'primaryKey' extends FlagsOf<F[K]>
        ? true
        : false
      : false
    : false;

/** The keys of the columns that an INSERT must give a value. */
export type RequiredKeys<F> = {
  [K in keyof F]: 'notNull' extends FlagsOf<F[K]>
    ? [FlagsOf<F[K]> & ('default' | 'generated')] extends [never]
      ? CountsUp<F, K> extends true
        ? never
        : K
      : never
    : never;
}[keyof F];

type PlainOf<One> = One extends Field<infer T, infer F> ? Storable<T, F> : never;
/** A value or expression for a column. */
export type ValueFor<One> = One extends Field<infer T, infer F> ? Assignable<T, F> : never;

type Flat<T> = { [K in keyof T]: T[K] } & {};

/** Plain values for a row, in which the keys `Needed` are required. */
export type PlainRow<F, Needed extends keyof F> = Flat<
  { -readonly [K in Needed]: PlainOf<F[K]> } & {
    -readonly [K in Exclude<WritableKeys<F>, Needed>]?: PlainOf<F[K]> | undefined;
  }
>;

/** Values or expressions for some of a table's columns. */
export type Changes<F> = { readonly [K in WritableKeys<F>]?: ValueFor<F[K]> | undefined };

/** Values or expressions for a whole new row. */
export type NewRow<F> = Changes<F> & { readonly [K in RequiredKeys<F>]: ValueFor<F[K]> };

/** The plain values that a table takes for a new row. */
export type InferInsert<Table> = Table extends Sourced<string, infer F> ? PlainRow<F, RequiredKeys<F>> : never;

/**
 * `Known`, or `Otherwise` where the table's keys are not known, as in a helper over any `T extends Table`. The values
 * are then checked when the statement is built.
 */
export type IfKnown<F, Known, Otherwise = object> = string extends keyof F ? Otherwise : Known;

/** What `values` of an INSERT takes: some columns of one row, or whole rows. */
export type NewValues<F> = Changes<F> | readonly (NewRow<F> | readonly unknown[])[];

type KeysOfRows<Row> = Row extends readonly unknown[] ? never : keyof Row;
type OtherKeys<V, F> = Exclude<V extends readonly (infer Row)[] ? KeysOfRows<Row> : keyof V, WritableKeys<F>>;
type Refused<Keys extends PropertyKey, F> = {
  readonly [K in Keys]?: K extends keyof F ? `${K & string} is generated` : `${K & (string | number)} is not a column`;
};

/** `V` if all its keys can be written or are not known; otherwise a type that makes each other key an error, and no key beside it. */
export type NoOtherKeys<V, F, Other extends PropertyKey = OtherKeys<V, F>> = [Other] extends [never]
  ? V
  : string extends Other
    ? V
    : [V] extends [readonly unknown[]]
      ? readonly ((NewRow<F> & Refused<Other, F>) | readonly unknown[])[]
      : Changes<F> & Refused<Other, F>;

/** The keys to which `V` surely gives a value. Whole rows give all that are needed. */
export type GivenKeys<V> = V extends readonly unknown[]
  ? PropertyKey
  : { [K in keyof V]-?: undefined extends V[K] ? never : K }[keyof V];

/** The keys of `Needed` that still have no value after `V`. With none needed it does not wait for a generic `V`. */
export type StillNeeded<Needed, V> = Needed extends unknown
  ? V extends unknown
    ? Exclude<Needed, GivenKeys<V>>
    : never
  : never;

type PrimaryKeyOf<F> = [KeysWith<F, 'primaryKey'>] extends [never]
  ? Partial<RowOfFields<F>>
  : RowOfFields<Pick<F, KeysWith<F, 'primaryKey'>>>;

/** What a write's result and parameters are. The parameters may also fill `bindParam`s, of any name. */
export interface WriteTraits<F, Items, Params> {
  row: RowOf<Items>;
  tuple: TupleOf<Items>;
  params: Params | (Params & Record<string, unknown>);
  primaryKey: PrimaryKeyOf<F>;
  defaults: Partial<RowOfFields<F>>;
}
