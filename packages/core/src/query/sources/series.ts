import type { ReplaceableFunction } from '../../compile/resolve/resolver.js';
import { ArgumentError } from '../../errors.js';
import { binaryNode, castNode, columnNode, constantNode, funcNode, logicalNode, nextId } from '../../tree/make.js';
import type { Expr, Source, TableFunctionNode } from '../../tree/nodes.js';
import { freeSources } from '../../tree/walk.js';
import { commonType } from '../../types/inference.js';
import { isInteger, TYPES } from '../../types/sql-type.js';
import { type DateUnit, UNITS } from '../../types/temporal.js';
import {
  dateCall,
  type Moment,
  type MomentFamily,
  type MomentValue,
  toMoment,
  toWhole,
  type UnitOf,
} from '../expressions/dates.js';
import { asNode } from '../expressions/operands.js';
import type { FamilyOf, Numeric, QueryOf, Typed } from '../typing/expressions.js';
import type { Field } from '../typing/rows.js';
import { Relation } from './relation.js';

const { WHOLE } = TYPES;

type Whole = number | bigint | Numeric | QueryOf<'integer' | 'bigint'>;
type Day = string | Typed<unknown, 'date'> | QueryOf<'date'>;
type WholeField<A> = 'bigint' extends FamilyOf<A> ? Field<bigint, 'bigint'> : Field<number, 'integer'>;

/** The value after `distance` units, the last one allowed, and how many units lie between the two ends. */
interface Range {
  readonly value: Expr;
  readonly end: Expr;
  readonly units: Expr;
}

function toInteger(value: unknown): Expr {
  const node = toWhole(value, 'series');
  const isFraction = typeof value === 'number' && !Number.isSafeInteger(value);
  if (isFraction || !isInteger(node.type) || node.type.details.codec)
    throw new ArgumentError('series() counts in whole numbers. For fractions, multiply its value.');
  // The distance between two integers may not fit their own type.
  return node.type.kind === 'bigint' ? node : castNode(node, WHOLE);
}

function integers(from: unknown, to: unknown, distance: Expr): Range {
  const [start, end] = [toInteger(from), toInteger(to)];
  const type = commonType(commonType(WHOLE, start.type), end.type);
  return { value: binaryNode('+', start, distance, type), end, units: binaryNode('-', end, start, type) };
}

function moments(from: unknown, to: unknown, distance: Expr, given: DateUnit | undefined): Range {
  const [start, end] = [toMoment(from, 'series()', to), toMoment(to, 'series()', from)];
  if (given === undefined && start.type.kind !== 'date')
    throw new ArgumentError("A series of timestamps needs a unit, as in series(from, to, 1, 'hour').");
  const unit = given ?? 'day';
  const value = dateCall('date_add', [start, distance], unit);
  // The last of February is in a series from 31 January, though no whole month has passed.
  const ends = [end, start].map((each) => (UNITS[unit].months ? dateCall('date_trunc', [each], 'month') : each));
  return { value, end, units: dateCall('date_diff', ends, unit, WHOLE) };
}

/** A dialect's form of a series is a query. */
function asSubquery({ id, name, call }: TableFunctionNode): Source | undefined {
  if (call.kind !== 'scalar') return undefined;
  return { kind: 'subquery', id, name, query: call.query, lateral: freeSources(call.query).length > 0 };
}

const isMoment = (value: unknown): boolean =>
  typeof value === 'string' || value instanceof Date || /^(date|time)/.test(asNode(value)?.type.kind ?? '');

/**
 * The whole numbers from `from` to `to`, both included, as a table with the column `value`. A negative step counts
 * down. There are no rows if the step leads away from `to`, or if an argument is NULL.
 *
 * @example
 * select(series(0, 100, 10));
 */
export function series<A extends Whole, B extends Whole>(
  from: A,
  to: B,
  step?: number | Numeric,
): Relation<'(series)', { value: WholeField<A | B> }>;
/** The days from `from` to `to`, both included, as a table with the column `value`. */
export function series(
  from: Day,
  to: Moment,
  step?: number | Numeric,
): Relation<'(series)', { value: Field<string, 'date'> }>;
/**
 * Dates or timestamps from `from` to `to`, both included, as a table with the column `value`. Each is `from` plus a
 * multiple of the step, so a series from 31 January stays at the end of each month.
 *
 * @example
 * const months = series('2024-01-01', '2024-12-01', 1, 'month');
 */
export function series<A extends Moment>(
  from: A,
  to: Moment,
  step: number | Numeric | undefined,
  unit: UnitOf<A>,
): Relation<'(series)', { value: Field<MomentValue<A>, MomentFamily<A>> }>;
export function series(from: unknown, to: unknown, step: unknown = 1, unit?: DateUnit): Relation {
  if (step === 0 || step === 0n) throw new ArgumentError('The step of series() cannot be 0.');
  const stride = toInteger(step);
  const distance = binaryNode('*', columnNode(undefined, 'series_step', WHOLE), stride, WHOLE);
  const { value, end, units } =
    unit !== undefined || isMoment(from) || isMoment(to)
      ? moments(from, to, distance, unit)
      : integers(from, to, distance);
  const [upward, downward] = [binaryNode('<=', value, end), binaryNode('>=', value, end)];
  const when = (op: string, test: Expr): Expr => logicalNode('AND', [binaryNode(op, stride, constantNode(0)), test]);
  const isInside =
    typeof step === 'number'
      ? step > 0
        ? upward
        : downward
      : logicalNode('OR', [when('>', upward), when('<', downward)]);
  const node: ReplaceableFunction = {
    kind: 'tableFunction',
    id: nextId(),
    name: undefined,
    call: funcNode('series', [binaryNode('DIV', units, stride, WHOLE), value, isInside], value.type, true),
    columns: [columnNode(undefined, 'value', value.type)],
    ordinality: false,
    derived: undefined,
    lateral: false,
    replace: asSubquery,
  };
  return new Relation(node);
}
