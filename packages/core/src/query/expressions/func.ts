import { checkWhole } from '../../errors.js';
import { constantNode, NONE } from '../../tree/make.js';
import { decimalType } from '../../types/inference.js';
import { type Family, isInteger, TYPES } from '../../types/sql-type.js';
import type { DateUnit } from '../../types/temporal.js';
import type { GroupingSets } from '../statements/select.js';
import type {
  CommonFamily,
  CommonValue,
  Condition,
  FamilyOf,
  NullOf,
  Numeric,
  SourceOf,
  TextOperand,
  Typed,
  ValueOf,
} from '../typing/expressions.js';
import { dateCall, type Moment, type MomentFamily, type MomentValue, toMoment, toWhole, type UnitOf } from './dates.js';
import {
  common,
  extreme,
  fraction,
  grouping,
  math,
  ofLength,
  position,
  roundedType,
  same,
  shifted,
  text,
  truth,
  whole,
} from './func-calls.js';
import { FunctionCall, portableCall } from './function-call.js';
import type { Argument } from './makers.js';
import { toExpr, toOperand, toValue } from './operands.js';
import { asExact, asTextOperand, quotientType } from './operators.js';
import type { Ordering } from './ordering.js';

const { DOUBLE, INTEGER, TEXT, WHOLE } = TYPES;

/** A function of its arguments' row, which is NULL if one of `A` is. */
type Scalar<T, F extends Family, K extends string, A> = FunctionCall<T | NullOf<A>, F, K, SourceOf<A>>;
/** A function that gives a value like its argument. */
type Like<A, K extends string> = FunctionCall<ValueOf<A>, FamilyOf<A>, K, SourceOf<A>>;
/** A function that gives a value like its argument, or NULL. */
type LikeOrNull<A, K extends string> = FunctionCall<ValueOf<A> | null, FamilyOf<A>, K, never>;
type Counter<K extends string> = FunctionCall<number, 'integer', K, never>;
type Ratio<K extends string, Null = never> = FunctionCall<number | Null, 'float', K, never>;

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
type AnyOf<A extends readonly unknown[], K extends string> = Scalar<
  CommonValue<A[number]>,
  CommonFamily<A[number]>,
  K,
  FirstSure<A>
>;
type Several = readonly [Argument, Argument, ...Argument[]];

/** `mode` or `percentileDisc`, which gives one of the values that it is ordered by. */
export interface OrderedPick<K extends string> {
  /** The values to pick from. */
  withinGroup<T, F extends Family>(order: Typed<T, F> | Ordering<T, F>): FunctionCall<T | null, F, K, never>;
}

type GroupTerm = Typed | readonly Typed[];

/** The mean with its fraction; NULL for no rows. */
function avg(value: Numeric): Ratio<'avg', null>;
/** The mean of integers or decimals as an exact decimal, rounded half away from zero; NULL for no rows. */
function avg(value: Numeric, options: { readonly scale: number }): FunctionCall<string | null, 'decimal', 'avg', never>;
function avg(value: Numeric, options?: { readonly scale: number }): unknown {
  const node = toExpr(value, 'avg()');
  // `columns.map(func.avg)` passes an index.
  if (typeof options !== 'object') return portableCall('avg', [node], DOUBLE);
  return portableCall('avg', [asExact(node)], quotientType(options, 'avg()'));
}

/**
 * Functions that mean the same on every database. For any other, see `fn`.
 *
 * @example
 * select(orders.c.userId, func.count(), func.sum(orders.c.total)).groupBy(orders.c.userId);
 */
export const func = {
  /** The number of rows, or of those in which `value` is not NULL. */
  count: (...value: [] | [Typed]): Counter<'count'> =>
    portableCall('count', value.length === 0 ? NONE : [toExpr(value[0], 'count()')], WHOLE),
  /** The total, in the type of its argument; NULL for no rows. */
  sum: <A extends Numeric>(value: A): LikeOrNull<A, 'sum'> => {
    const node = toExpr(value, 'sum()');
    const { type } = node;
    return portableCall(
      'sum',
      [node],
      isInteger(type) && type.kind !== 'bigint'
        ? WHOLE
        : type.kind === 'numeric'
          ? decimalType(type.details.scale)
          : roundedType(type, 0),
    );
  },
  /** The mean, as a double or with a `scale` as an exact decimal; NULL for no rows. */
  avg,
  /** The variance of a sample; NULL for fewer than two values. */
  variance: (value: Numeric): Ratio<'variance', null> =>
    portableCall('variance', [toExpr(value, 'variance()')], DOUBLE),
  /** The standard deviation of a sample; NULL for fewer than two values. */
  stddev: (value: Numeric): Ratio<'stddev', null> => portableCall('stddev', [toExpr(value, 'stddev()')], DOUBLE),
  /** Whether the condition holds in all rows. NULLs are passed over, and no rows give NULL. */
  every: (condition: Condition): FunctionCall<boolean | null, 'boolean', 'every', never> => truth('every', condition),
  /** Whether the condition holds in any row. NULLs are passed over, and no rows give NULL. */
  some: (condition: Condition): FunctionCall<boolean | null, 'boolean', 'some', never> => truth('some', condition),
  /** The lowest value; NULL for no rows. */
  min: <A extends Typed>(value: A, ...extra: []): LikeOrNull<A, 'min'> => extreme('min', value, extra),
  /** The highest value; NULL for no rows. */
  max: <A extends Typed>(value: A, ...extra: []): LikeOrNull<A, 'max'> => extreme('max', value, extra),
  /** The values joined by `separator`; NULL for no rows. `.withinGroup()` gives their order. */
  stringAgg: (value: Typed, separator: string): FunctionCall<string | null, 'text', 'stringAgg', never> => {
    const node = toExpr(value, 'stringAgg()');
    const joined =
      node.kind === 'unary' && node.op === 'DISTINCT'
        ? { ...node, operand: asTextOperand(node.operand), type: TEXT }
        : asTextOperand(node);
    return portableCall('string_agg', [joined, text(separator, 'string_agg')], TEXT);
  },

  /** The first argument that is not NULL. */
  coalesce: <const A extends Several>(...values: A): AnyOf<A, 'coalesce'> => common('coalesce', values),
  /** NULL where `value` equals `other`, else `value`. */
  nullif: <A extends Argument>(value: A, other: Argument): LikeOrNull<A, 'nullif'> => {
    const node = toValue(value, 'nullif');
    return portableCall('nullif', [node, toOperand(other, node)], node.type);
  },
  /** The highest argument. NULLs are passed over. */
  greatest: <const A extends Several>(...values: A): AnyOf<A, 'greatest'> => common('greatest', values),
  /** The lowest argument. NULLs are passed over. */
  least: <const A extends Several>(...values: A): AnyOf<A, 'least'> => common('least', values),

  /** The text in lower case. */
  lower: <A extends TextOperand>(value: A): Scalar<string, 'text', 'lower', A> =>
    portableCall('lower', [text(value, 'lower')], TEXT),
  /** The text in upper case. */
  upper: <A extends TextOperand>(value: A): Scalar<string, 'text', 'upper', A> =>
    portableCall('upper', [text(value, 'upper')], TEXT),
  /** The text without spaces at its ends. */
  trim: <A extends TextOperand>(value: A): Scalar<string, 'text', 'trim', A> =>
    portableCall('trim', [text(value, 'trim')], TEXT),
  /** The text without spaces at its start. */
  ltrim: <A extends TextOperand>(value: A): Scalar<string, 'text', 'ltrim', A> =>
    portableCall('ltrim', [text(value, 'ltrim')], TEXT),
  /** The text without spaces at its end. */
  rtrim: <A extends TextOperand>(value: A): Scalar<string, 'text', 'rtrim', A> =>
    portableCall('rtrim', [text(value, 'rtrim')], TEXT),
  /** The first `length` characters. */
  left: <A extends TextOperand, B extends number | Numeric>(
    value: A,
    length: B,
  ): Scalar<string, 'text', 'left', A | B> => ofLength('left', value, length),
  /** The last `length` characters. */
  right: <A extends TextOperand, B extends number | Numeric>(
    value: A,
    length: B,
  ): Scalar<string, 'text', 'right', A | B> => ofLength('right', value, length),
  /** The text filled up at its start to `length` characters. A longer one is cut at its end. */
  lpad: <A extends TextOperand, B extends number | Numeric>(
    value: A,
    length: B,
    fill = ' ',
  ): Scalar<string, 'text', 'lpad', A | B> => ofLength('lpad', value, length, fill),
  /** The text filled up at its end to `length` characters. A longer one is cut at its end. */
  rpad: <A extends TextOperand, B extends number | Numeric>(
    value: A,
    length: B,
    fill = ' ',
  ): Scalar<string, 'text', 'rpad', A | B> => ofLength('rpad', value, length, fill),
  /** Where `part` first occurs, minding case and counted in characters from 1; 0 if it does not. */
  position: <A extends TextOperand, B extends TextOperand>(
    value: A,
    part: B,
  ): Scalar<number, 'integer', 'position', A | B> =>
    portableCall('position', [text(value, 'position'), text(part, 'position')], INTEGER),
  /** The number of characters. */
  length: <A extends TextOperand>(value: A): Scalar<number, 'integer', 'length', A> =>
    portableCall('length', [text(value, 'length')], INTEGER),
  /** The characters from `start`, counted from 1: `length` of them, or all the rest. */
  substring: <A extends TextOperand, B extends number | Numeric, C extends number | Numeric = number>(
    value: A,
    start: B,
    length?: C,
  ): Scalar<string, 'text', 'substring', A | B | C> => {
    const args = [text(value, 'substring'), position(start, 1, 'The start of substring()')];
    return portableCall(
      'substring',
      length === undefined ? args : [...args, position(length, 0, 'The length of substring()')],
      TEXT,
    );
  },
  /** The text with each `search` replaced, minding case. */
  replace: <A extends TextOperand, B extends TextOperand, C extends TextOperand>(
    value: A,
    search: B,
    replacement: C,
  ): Scalar<string, 'text', 'replace', A | B | C> =>
    portableCall(
      'replace',
      [value, search, replacement].map((arg) => text(arg, 'replace')),
      TEXT,
    ),
  /** The arguments as one text. NULL counts as the empty string. */
  concat: (...values: [Argument, ...Argument[]]): FunctionCall<string, 'text', 'concat', never> =>
    portableCall(
      'concat',
      values.map((value) => asTextOperand(toValue(value, 'concat'))),
      TEXT,
    ),

  /** The number without its sign. */
  abs: <const A extends Numeric | number | bigint>(value: A): Like<A, 'abs'> => same('abs', value),
  /** The number rounded to `digits` after the point, half away from zero. */
  round: <const A extends Numeric | number>(value: A, digits = 0): Like<A, 'round'> => {
    const node = toValue(value, 'round');
    const args = checkWhole(digits, 0, 'The digits of round()') === 0 ? [node] : [node, constantNode(digits)];
    return portableCall('round', args, roundedType(node.type, digits));
  },
  /** The highest whole number that is not above it. */
  floor: <const A extends Numeric | number>(value: A): Like<A, 'floor'> => whole('floor', value),
  /** The lowest whole number that is not below it. */
  ceil: <const A extends Numeric | number>(value: A): Like<A, 'ceil'> => whole('ceil', value),
  /** -1, 0 or 1. */
  sign: <A extends Numeric | number>(value: A): Scalar<number, 'integer', 'sign', A> => math('sign', [value], INTEGER),
  /** `base` to the power of `exponent`; NULL where that is no real number, or too big for a double. */
  power: (base: Numeric | number, exponent: Numeric | number): Ratio<'power', null> => math('power', [base, exponent]),
  /** The square root; NULL for a negative number. */
  sqrt: (value: Numeric | number): Ratio<'sqrt', null> => math('sqrt', [value]),
  /** e to the power of the number; NULL where that is too big for a double. */
  exp: (value: Numeric | number): Ratio<'exp', null> => math('exp', [value]),
  /** The natural logarithm; NULL for a number that is not above zero. */
  ln: (value: Numeric | number): Ratio<'ln', null> => math('ln', [value]),
  /** A number from 0 up to 1, anew for each row. */
  random: (): Ratio<'random'> => portableCall('random', NONE, DOUBLE),

  /** The current instant by the server's clock, to the millisecond, so that a `Date` holds it exactly. */
  now: (): FunctionCall<Date, 'timestamp', 'now', never> => portableCall('now', NONE, TYPES.INSTANT),
  /** Today's date in UTC. */
  currentDate: (): FunctionCall<string, 'date', 'currentDate', never> => portableCall('current_date', NONE, TYPES.DATE),
  /**
   * A date or timestamp moved by a whole number of units, in UTC. A day that the month lacks becomes its last.
   *
   * @example
   * orders.c.placedAt.gt(func.dateAdd(func.now(), -7, 'day'));
   */
  dateAdd: <A extends Moment, B extends number | Numeric>(
    value: A,
    amount: B,
    unit: UnitOf<A>,
  ): Scalar<MomentValue<A>, MomentFamily<A>, 'dateAdd', A | B> =>
    new FunctionCall(dateCall('date_add', [toMoment(value, 'dateAdd()'), toWhole(amount, 'amount')], unit)) as never,
  /**
   * The whole units from `earlier` to `later`, rounded toward zero. A month has passed when its day and time are reached.
   *
   * @example
   * func.dateDiff(func.currentDate(), users.c.born, 'year');
   */
  dateDiff: <A extends Moment, B extends Moment>(
    later: A,
    earlier: B,
    unit: DateUnit,
  ): Scalar<number, 'integer', 'dateDiff', A | B> => {
    const args = [toMoment(later, 'dateDiff()', earlier), toMoment(earlier, 'dateDiff()', later)];
    return new FunctionCall(dateCall('date_diff', args, unit, WHOLE)) as never;
  },
  /**
   * The start of the unit that a date or timestamp lies in, in UTC. A week starts on Monday.
   *
   * @example
   * func.dateTrunc(orders.c.placedAt, 'month');
   */
  dateTrunc: <A extends Moment>(value: A, unit: UnitOf<A>): Scalar<MomentValue<A>, MomentFamily<A>, 'dateTrunc', A> =>
    new FunctionCall(dateCall('date_trunc', [toMoment(value, 'dateTrunc()')], unit)) as never,

  /** The row's number in its window, from 1. It needs `.over()`, like the eight that follow. */
  rowNumber: (): Counter<'rowNumber'> => portableCall('row_number', NONE, WHOLE),
  /** The row's place in its window; ties share one and leave a gap. */
  rank: (): Counter<'rank'> => portableCall('rank', NONE, WHOLE),
  /** The row's place in its window; ties share one and leave no gap. */
  denseRank: (): Counter<'denseRank'> => portableCall('dense_rank', NONE, WHOLE),
  /** The row's rank as a fraction from 0 to 1. */
  percentRank: (): Ratio<'percentRank'> => portableCall('percent_rank', NONE, DOUBLE),
  /** The share of the window's rows that sort before or with this one. */
  cumeDist: (): Ratio<'cumeDist'> => portableCall('cume_dist', NONE, DOUBLE),
  /** Which of `buckets` equal parts of its window the row is in, from 1. */
  ntile: (buckets: number): Counter<'ntile'> =>
    portableCall('ntile', [constantNode(checkWhole(buckets, 1, 'The buckets of ntile()'))], WHOLE),
  /** The value `offset` rows before, or `fallback` if there is no such row. */
  lag: <A extends Typed, const B extends Argument = null>(
    value: A,
    offset?: number,
    fallback?: B,
  ): Scalar<CommonValue<A | NoInfer<B>>, CommonFamily<A | NoInfer<B>>, 'lag', A | NoInfer<B>> =>
    shifted('lag', value, offset, fallback),
  /** The value `offset` rows after, or `fallback` if there is no such row. */
  lead: <A extends Typed, const B extends Argument = null>(
    value: A,
    offset?: number,
    fallback?: B,
  ): Scalar<CommonValue<A | NoInfer<B>>, CommonFamily<A | NoInfer<B>>, 'lead', A | NoInfer<B>> =>
    shifted('lead', value, offset, fallback),
  /** The value in the first row of the frame; NULL if the frame is empty. */
  firstValue: <A extends Typed>(value: A): LikeOrNull<A, 'firstValue'> => same('first_value', value),
  /** The value in the last row of the frame, which ends at the current row unless it says otherwise. */
  lastValue: <A extends Typed>(value: A): LikeOrNull<A, 'lastValue'> => same('last_value', value),

  /** The most frequent value. It needs `.withinGroup()`, like the two that follow. */
  mode: (): OrderedPick<'mode'> => portableCall('mode', NONE, TYPES.UNKNOWN),
  /** The value at a fraction of the way through the rows, between two of them if need be. */
  percentileCont: (at: number | Numeric): Ratio<'percentileCont', null> => fraction('percentile_cont', at, DOUBLE),
  /** The first value at or past a fraction of the way through the rows. */
  percentileDisc: (at: number | Numeric): OrderedPick<'percentileDisc'> =>
    fraction('percentile_disc', at, TYPES.UNKNOWN),

  /** In `groupBy`: also a subtotal for each leading part of the terms, and a total. */
  rollup: (...terms: [GroupTerm, ...GroupTerm[]]): GroupingSets => grouping('rollup', terms, false),
  /** In `groupBy`: a subtotal for each combination of the terms. */
  cube: (...terms: [GroupTerm, ...GroupTerm[]]): GroupingSets => grouping('cube', terms, false),
  /** In `groupBy`: exactly these groupings; `[]` is the total. */
  groupingSets: (...sets: [GroupTerm, ...GroupTerm[]]): GroupingSets => grouping('grouping_sets', sets, true),
};
