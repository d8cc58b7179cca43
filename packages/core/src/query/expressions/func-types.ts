import type { Family } from '../../types/sql-type.js';
import type { CommonFamily, CommonValue, FamilyOf, NullOf, SourceOf, Typed, ValueOf } from '../typing/expressions.js';
import type { FunctionCall } from './function-call.js';
import type { Argument } from './makers.js';
import type { Ordering } from './ordering.js';

// What TypeScript knows about the arguments and results of `func`'s functions. Nothing here exists at run time.

/** A function of its arguments' row, which is NULL if one of `A` is. */
export type Scalar<T, F extends Family, K extends string, A> = FunctionCall<T | NullOf<A>, F, K, SourceOf<A>>;
/** A function that gives a value like its argument. */
export type Like<A, K extends string> = FunctionCall<ValueOf<A>, FamilyOf<A>, K, SourceOf<A>>;
/** A function that gives a value like its argument, or NULL. */
export type LikeOrNull<A, K extends string> = FunctionCall<ValueOf<A> | null, FamilyOf<A>, K, never>;
export type Counter<K extends string> = FunctionCall<number, 'integer', K, never>;
export type Ratio<K extends string, Null = never> = FunctionCall<number | Null, 'float', K, never>;

/** The first of the arguments that cannot be NULL by itself. */
type FirstSure<A> = A extends readonly [infer Head, ...infer Rest]
  ? [NullOf<Head>] extends [never]
    ? [SourceOf<Head>] extends [never]
      ? Head
      : Prefer<FirstSure<Rest>, Head>
    : FirstSure<Rest>
  : null;
type Prefer<Later, Head> = [NullOf<Later> | SourceOf<Later>] extends [never] ? Later : Head;
/** A function that is NULL only if all its arguments are. */
export type AnyOf<A extends readonly unknown[], K extends string> = Scalar<
  CommonValue<A[number]>,
  CommonFamily<A[number]>,
  K,
  FirstSure<A>
>;
export type Several = readonly [Argument, Argument, ...Argument[]];

/** `mode` or `percentileDisc`, which gives one of the values that it is ordered by. */
export interface OrderedPick<K extends string> {
  /** The values to pick from. @example func.mode().withinGroup(users.c.country) */
  withinGroup<T, F extends Family>(order: Typed<T, F> | Ordering<T, F>): FunctionCall<T | null, F, K, never>;
}

export type GroupTerm = Typed | readonly Typed[];
