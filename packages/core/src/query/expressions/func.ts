import { checkWhole } from '../../errors.js';
import { constantNode, NONE } from '../../tree/make.js';
import { decimalType } from '../../types/inference.js';
import { isInteger, TYPES } from '../../types/sql-type.js';
import type { DateUnit } from '../../types/temporal.js';
import type { GroupingSets } from '../statements/select.js';
import type { CommonFamily, CommonValue, Condition, Numeric, TextOperand, Typed } from '../typing/expressions.js';
import { dateCall, type Moment, type MomentFamily, type MomentValue, toMoment, toWhole, type UnitOf } from './dates.js';
import {
  avg,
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
import type { AnyOf, Counter, GroupTerm, Like, LikeOrNull, OrderedPick, Ratio, Scalar, Several } from './func-types.js';
import { FunctionCall, portableCall } from './function-call.js';
import type { Argument } from './makers.js';
import { toExpr, toOperand, toValue } from './operands.js';
import { asTextOperand } from './operators.js';

const { DOUBLE, INTEGER, TEXT, WHOLE } = TYPES;

/**
 * Functions that mean the same on every database. For any other, see `fn`.
 *
 * @example
 * select(orders.c.userId, func.count(), func.sum(orders.c.total)).groupBy(orders.c.userId);
 */
export const func = {
  /** The number of rows, or of those in which `value` is not NULL. @example func.count(users.c.email) */
  count: (...value: [] | [Typed]): Counter<'count'> =>
    portableCall('count', value.length === 0 ? NONE : [toExpr(value[0], 'count()')], WHOLE),
  /** The total, in the type of its argument; NULL for no rows. @example func.sum(orders.c.total) */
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
  /** The mean, as a double or with a `scale` as an exact decimal; NULL for no rows. @example func.avg(users.c.age) */
  avg,
  /** The variance of a sample; NULL for fewer than two values. @example func.variance(users.c.age) */
  variance: (value: Numeric): Ratio<'variance', null> =>
    portableCall('variance', [toExpr(value, 'variance()')], DOUBLE),
  /** The standard deviation of a sample; NULL for fewer than two values. @example func.stddev(users.c.age) */
  stddev: (value: Numeric): Ratio<'stddev', null> => portableCall('stddev', [toExpr(value, 'stddev()')], DOUBLE),
  /**
   * Whether the condition holds in all rows. NULLs are passed over, and no rows give NULL.
   *
   * @example
   * func.every(orders.c.status.eq('paid'));
   */
  every: (condition: Condition): FunctionCall<boolean | null, 'boolean', 'every', never> => truth('every', condition),
  /**
   * Whether the condition holds in any row. NULLs are passed over, and no rows give NULL.
   *
   * @example
   * func.some(orders.c.status.eq('open'));
   */
  some: (condition: Condition): FunctionCall<boolean | null, 'boolean', 'some', never> => truth('some', condition),
  /** The lowest value; NULL for no rows. @example func.min(orders.c.placedAt) */
  min: <A extends Typed>(value: A, ...extra: []): LikeOrNull<A, 'min'> => extreme('min', value, extra),
  /** The highest value; NULL for no rows. @example func.max(orders.c.total) */
  max: <A extends Typed>(value: A, ...extra: []): LikeOrNull<A, 'max'> => extreme('max', value, extra),
  /**
   * The values joined by `separator`; NULL for no rows. `.withinGroup()` gives their order.
   *
   * @example
   * func.stringAgg(tags.c.name, ', ');
   */
  stringAgg: (value: Typed, separator: string): FunctionCall<string | null, 'text', 'stringAgg', never> => {
    const node = toExpr(value, 'stringAgg()');
    const joined =
      node.kind === 'unary' && node.op === 'DISTINCT'
        ? { ...node, operand: asTextOperand(node.operand), type: TEXT }
        : asTextOperand(node);
    return portableCall('string_agg', [joined, text(separator, 'string_agg')], TEXT);
  },

  /** The first argument that is not NULL. @example func.coalesce(users.c.country, 'unknown') */
  coalesce: <const A extends Several>(...values: A): AnyOf<A, 'coalesce'> => common('coalesce', values),
  /** NULL where `value` equals `other`, else `value`. @example func.nullif(users.c.email, '') */
  nullif: <A extends Argument>(value: A, other: Argument): LikeOrNull<A, 'nullif'> => {
    const node = toValue(value, 'nullif');
    return portableCall('nullif', [node, toOperand(other, node)], node.type);
  },
  /** The highest argument. NULLs are passed over. @example func.greatest(stock.c.count, 0) */
  greatest: <const A extends Several>(...values: A): AnyOf<A, 'greatest'> => common('greatest', values),
  /** The lowest argument. NULLs are passed over. @example func.least(stock.c.count, 100) */
  least: <const A extends Several>(...values: A): AnyOf<A, 'least'> => common('least', values),

  /** The text in lower case. @example func.lower(users.c.email) */
  lower: <A extends TextOperand>(value: A): Scalar<string, 'text', 'lower', A> =>
    portableCall('lower', [text(value, 'lower')], TEXT),
  /** The text in upper case. @example func.upper(users.c.country) */
  upper: <A extends TextOperand>(value: A): Scalar<string, 'text', 'upper', A> =>
    portableCall('upper', [text(value, 'upper')], TEXT),
  /** The text without spaces at its ends. @example func.trim(users.c.name) */
  trim: <A extends TextOperand>(value: A): Scalar<string, 'text', 'trim', A> =>
    portableCall('trim', [text(value, 'trim')], TEXT),
  /** The text without spaces at its start. @example func.ltrim(users.c.name) */
  ltrim: <A extends TextOperand>(value: A): Scalar<string, 'text', 'ltrim', A> =>
    portableCall('ltrim', [text(value, 'ltrim')], TEXT),
  /** The text without spaces at its end. @example func.rtrim(users.c.name) */
  rtrim: <A extends TextOperand>(value: A): Scalar<string, 'text', 'rtrim', A> =>
    portableCall('rtrim', [text(value, 'rtrim')], TEXT),
  /** The first `length` characters. @example func.left(posts.c.body, 200) */
  left: <A extends TextOperand, B extends number | Numeric>(
    value: A,
    length: B,
  ): Scalar<string, 'text', 'left', A | B> => ofLength('left', value, length),
  /** The last `length` characters. @example func.right(stock.c.sku, 4) */
  right: <A extends TextOperand, B extends number | Numeric>(
    value: A,
    length: B,
  ): Scalar<string, 'text', 'right', A | B> => ofLength('right', value, length),
  /**
   * The text filled up at its start to `length` characters. A longer one is cut at its end.
   *
   * @example
   * func.lpad(stock.c.sku, 8, '0');
   */
  lpad: <A extends TextOperand, B extends number | Numeric>(
    value: A,
    length: B,
    fill = ' ',
  ): Scalar<string, 'text', 'lpad', A | B> => ofLength('lpad', value, length, fill),
  /**
   * The text filled up at its end to `length` characters. A longer one is cut at its end.
   *
   * @example
   * func.rpad(users.c.name, 30, '.');
   */
  rpad: <A extends TextOperand, B extends number | Numeric>(
    value: A,
    length: B,
    fill = ' ',
  ): Scalar<string, 'text', 'rpad', A | B> => ofLength('rpad', value, length, fill),
  /**
   * Where `part` first occurs, minding case and counted in characters from 1; 0 if it does not.
   *
   * @example
   * func.position(users.c.email, '@');
   */
  position: <A extends TextOperand, B extends TextOperand>(
    value: A,
    part: B,
  ): Scalar<number, 'integer', 'position', A | B> =>
    portableCall('position', [text(value, 'position'), text(part, 'position')], INTEGER),
  /** The number of characters. @example func.length(posts.c.title) */
  length: <A extends TextOperand>(value: A): Scalar<number, 'integer', 'length', A> =>
    portableCall('length', [text(value, 'length')], INTEGER),
  /**
   * The characters from `start`, counted from 1: `length` of them, or all the rest.
   *
   * @example
   * func.substring(stock.c.sku, 3, 2);
   */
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
  /** The text with each `search` replaced, minding case. @example func.replace(posts.c.title, ' ', '-') */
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
  /** The arguments as one text. NULL counts as the empty string. @example func.concat('#', users.c.id) */
  concat: (...values: [Argument, ...Argument[]]): FunctionCall<string, 'text', 'concat', never> =>
    portableCall(
      'concat',
      values.map((value) => asTextOperand(toValue(value, 'concat'))),
      TEXT,
    ),

  /** The number without its sign. @example func.abs(sales.c.amount) */
  abs: <const A extends Numeric | number | bigint>(value: A): Like<A, 'abs'> => same('abs', value),
  /** The number rounded to `digits` after the point, half away from zero. @example func.round(orders.c.total, 1) */
  round: <const A extends Numeric | number>(value: A, digits = 0): Like<A, 'round'> => {
    const node = toValue(value, 'round');
    const args = checkWhole(digits, 0, 'The digits of round()') === 0 ? [node] : [node, constantNode(digits)];
    return portableCall('round', args, roundedType(node.type, digits));
  },
  /** The highest whole number that is not above it. @example func.floor(orders.c.total) */
  floor: <const A extends Numeric | number>(value: A): Like<A, 'floor'> => whole('floor', value),
  /** The lowest whole number that is not below it. @example func.ceil(orders.c.total) */
  ceil: <const A extends Numeric | number>(value: A): Like<A, 'ceil'> => whole('ceil', value),
  /** -1, 0 or 1. @example func.sign(sales.c.amount) */
  sign: <A extends Numeric | number>(value: A): Scalar<number, 'integer', 'sign', A> => math('sign', [value], INTEGER),
  /**
   * `base` to the power of `exponent`; NULL where that is no real number, or too big for a double.
   *
   * @example
   * func.power(1.05, users.c.age);
   */
  power: (base: Numeric | number, exponent: Numeric | number): Ratio<'power', null> => math('power', [base, exponent]),
  /** The square root; NULL for a negative number. @example func.sqrt(sales.c.amount) */
  sqrt: (value: Numeric | number): Ratio<'sqrt', null> => math('sqrt', [value]),
  /** e to the power of the number; NULL where that is too big for a double. @example func.exp(1) */
  exp: (value: Numeric | number): Ratio<'exp', null> => math('exp', [value]),
  /** The natural logarithm; NULL for a number that is not above zero. @example func.ln(sales.c.amount) */
  ln: (value: Numeric | number): Ratio<'ln', null> => math('ln', [value]),
  /** A number from 0 up to 1, anew for each row. @example select(posts).orderBy(func.random()).limit(3) */
  random: (): Ratio<'random'> => portableCall('random', NONE, DOUBLE),

  /** The server's current instant, to the millisecond, so that a `Date` holds it exactly. @example func.now() */
  now: (): FunctionCall<Date, 'timestamp', 'now', never> => portableCall('now', NONE, TYPES.INSTANT),
  /** Today's date in UTC. @example sales.c.day.eq(func.currentDate()) */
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

  /**
   * The row's number in its window, from 1. It needs `.over()`, like the eight that follow.
   *
   * @example
   * func.rowNumber().over({ partitionBy: orders.c.userId, orderBy: orders.c.placedAt });
   */
  rowNumber: (): Counter<'rowNumber'> => portableCall('row_number', NONE, WHOLE),
  /**
   * The row's place in its window; ties share one and leave a gap.
   *
   * @example
   * func.rank().over({ orderBy: users.c.age });
   */
  rank: (): Counter<'rank'> => portableCall('rank', NONE, WHOLE),
  /**
   * The row's place in its window; ties share one and leave no gap.
   *
   * @example
   * func.denseRank().over({ orderBy: users.c.age });
   */
  denseRank: (): Counter<'denseRank'> => portableCall('dense_rank', NONE, WHOLE),
  /** The row's rank as a fraction from 0 to 1. @example func.percentRank().over({ orderBy: users.c.age }) */
  percentRank: (): Ratio<'percentRank'> => portableCall('percent_rank', NONE, DOUBLE),
  /**
   * The share of the window's rows that sort before or with this one.
   *
   * @example
   * func.cumeDist().over({ orderBy: users.c.age });
   */
  cumeDist: (): Ratio<'cumeDist'> => portableCall('cume_dist', NONE, DOUBLE),
  /**
   * Which of `buckets` equal parts of its window the row is in, from 1.
   *
   * @example
   * func.ntile(4).over({ orderBy: users.c.age });
   */
  ntile: (buckets: number): Counter<'ntile'> =>
    portableCall('ntile', [constantNode(checkWhole(buckets, 1, 'The buckets of ntile()'))], WHOLE),
  /**
   * The value `offset` rows before, or `fallback` if there is no such row.
   *
   * @example
   * func.lag(sales.c.amount, 1, 0).over({ orderBy: sales.c.day });
   */
  lag: <A extends Typed, const B extends Argument = null>(
    value: A,
    offset?: number,
    fallback?: B,
  ): Scalar<CommonValue<A | NoInfer<B>>, CommonFamily<A | NoInfer<B>>, 'lag', A | NoInfer<B>> =>
    shifted('lag', value, offset, fallback),
  /**
   * The value `offset` rows after, or `fallback` if there is no such row.
   *
   * @example
   * func.lead(sales.c.day).over({ orderBy: sales.c.day });
   */
  lead: <A extends Typed, const B extends Argument = null>(
    value: A,
    offset?: number,
    fallback?: B,
  ): Scalar<CommonValue<A | NoInfer<B>>, CommonFamily<A | NoInfer<B>>, 'lead', A | NoInfer<B>> =>
    shifted('lead', value, offset, fallback),
  /**
   * The value in the first row of the frame; NULL if the frame is empty.
   *
   * @example
   * func.firstValue(sales.c.amount).over({ orderBy: sales.c.day });
   */
  firstValue: <A extends Typed>(value: A): LikeOrNull<A, 'firstValue'> => same('first_value', value),
  /**
   * The value in the last row of the frame, which ends at the current row unless it says otherwise.
   *
   * @example
   * func.lastValue(sales.c.amount).over({ orderBy: sales.c.day, rows: [null, null] });
   */
  lastValue: <A extends Typed>(value: A): LikeOrNull<A, 'lastValue'> => same('last_value', value),

  /**
   * The most frequent value. It needs `.withinGroup()`, like the two that follow.
   *
   * @example
   * func.mode().withinGroup(users.c.country);
   */
  mode: (): OrderedPick<'mode'> => portableCall('mode', NONE, TYPES.UNKNOWN),
  /**
   * The value at a fraction of the way through the rows, between two of them if need be.
   *
   * @example
   * func.percentileCont(0.5).withinGroup(users.c.age);
   */
  percentileCont: (at: number | Numeric): Ratio<'percentileCont', null> => fraction('percentile_cont', at, DOUBLE),
  /**
   * The first value at or past a fraction of the way through the rows.
   *
   * @example
   * func.percentileDisc(0.95).withinGroup(orders.c.total);
   */
  percentileDisc: (at: number | Numeric): OrderedPick<'percentileDisc'> =>
    fraction('percentile_disc', at, TYPES.UNKNOWN),

  /**
   * In `groupBy`: also a subtotal for each leading part of the terms, and a total.
   *
   * @example
   * select(sales.c.region, func.sum(sales.c.amount)).groupBy(func.rollup(sales.c.region));
   */
  rollup: (...terms: [GroupTerm, ...GroupTerm[]]): GroupingSets => grouping('rollup', terms, false),
  /**
   * In `groupBy`: a subtotal for each combination of the terms.
   *
   * @example
   * select(func.sum(sales.c.amount)).groupBy(func.cube(sales.c.region, sales.c.day));
   */
  cube: (...terms: [GroupTerm, ...GroupTerm[]]): GroupingSets => grouping('cube', terms, false),
  /**
   * In `groupBy`: exactly these groupings; `[]` is the total.
   *
   * @example
   * select(func.sum(sales.c.amount)).groupBy(func.groupingSets([sales.c.region], [sales.c.day], []));
   */
  groupingSets: (...sets: [GroupTerm, ...GroupTerm[]]): GroupingSets => grouping('grouping_sets', sets, true),
};
