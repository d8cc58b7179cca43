import { ArgumentError, checkChoice } from '../../errors.js';
import { bindNode, castNode, funcNode, NONE, rawNode } from '../../tree/make.js';
import type { Expr, FuncNode } from '../../tree/nodes.js';
import { type Family, SqlType, TYPES } from '../../types/sql-type.js';
import { type DateUnit, type DayUnit, UNITS } from '../../types/temporal.js';
import type { QueryOf, Typed } from '../typing/expressions.js';
import { asNode, bindAs, isLoose, toValue } from './operands.js';

// The nodes behind the date functions. The last argument of each is its unit.

/** A date or a timestamp: an expression, a subquery, a `Date`, or a date written like `'2024-03-10'`. */
export type Moment = Date | string | Typed<unknown, 'date' | 'timestamp' | 'unknown'> | QueryOf<'date' | 'timestamp'>;
/** The family of a `Moment`. */
export type MomentFamily<A> =
  A extends Typed<unknown, infer F> ? F : A extends QueryOf<infer F> ? F : A extends string ? 'date' : 'timestamp';
/** The JavaScript value of a `Moment` that is not NULL. */
export type MomentValue<A> =
  A extends Typed<infer T, Family>
    ? T extends string
      ? string
      : NonNullable<T>
    : A extends string | QueryOf<'date'>
      ? string
      : A extends Date
        ? Date
        : Date | string;
/** The units that a `Moment` takes. */
export type UnitOf<A> = DayUnit | (MomentFamily<A> extends 'date' ? never : DateUnit);

/** A whole number. An expression of no declared type is taken for one. */
export function toWhole(value: unknown, stem: string): Expr {
  const node = asNode(value);
  if (node === undefined) return bindNode(value, typeof value === 'bigint' ? TYPES.BIGINT : TYPES.WHOLE, stem);
  if (node.type.kind !== 'unknown') return node;
  return node.kind === 'bind' ? { ...node, type: TYPES.WHOLE, role: 'named' } : castNode(node, TYPES.WHOLE);
}

/** A date or a timestamp. A parameter of no declared type takes that of `beside`, and so does a timestamp as text. */
export function toMoment(value: unknown, where: string, beside?: unknown): Expr {
  const other = beside === undefined ? undefined : asNode(beside)?.type;
  if (typeof value === 'string') return bindNode(value, other?.details.mode ? other : TYPES.DATE, 'date');
  const given = toValue(value, 'date');
  const node = isLoose(given) && beside !== undefined ? bindAs(given, toMoment(beside, where).type) : given;
  const { kind, details } = node.type;
  if ((kind === 'date' || kind === 'timestamp') && !details.codec) return node;
  throw new ArgumentError(
    `${where} takes a date or a timestamp, not a value of type ${details.codec ? 'custom ' : ''}${kind}. Use .cast(type) or .typed(type).`,
  );
}

/** A call of a date function. With no `type` it gives one like its first argument, but in full and in our own form. */
export function dateCall(name: string, args: readonly Expr[], unit: DateUnit, type?: SqlType): FuncNode {
  checkChoice(unit, Object.keys(UNITS), 'The unit');
  const { kind, details } = (args[0] as Expr).type;
  if (type === undefined && kind === 'date' && UNITS[unit].milliseconds % UNITS.day.milliseconds !== 0)
    throw new ArgumentError(`A date has no ${unit}. Cast it to a timestamp first.`);
  return funcNode(
    name,
    [...args, rawNode([`'${unit}'`], NONE, TYPES.UNKNOWN, 'value')],
    type ?? new SqlType(kind, { withTimeZone: details.withTimeZone, mode: details.mode }),
    true,
  );
}
