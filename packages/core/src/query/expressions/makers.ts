import { looseParams, type NamedBind } from '../../compile/resolve/loose-params.js';
import { ArgumentError, checkChoice, checkName, checkOptions } from '../../errors.js';
import { bindNode, castNode, tupleNode } from '../../tree/make.js';
import type { DateField, Expr } from '../../tree/nodes.js';
import { typeOfValue } from '../../types/inference.js';
import { snapshot } from '../../types/snapshot.js';
import { type Family, isNumber, isText, TYPES } from '../../types/sql-type.js';
import { withCaseRules } from '../rules/case-rules.js';
import { withTupleRules } from '../rules/tuple-rules.js';
import type {
  FamilyOf,
  Input,
  NullOf,
  Operand,
  QueryOf,
  SourceOf,
  Temporal,
  Typed,
  TypeLike,
  ValueOf,
} from '../typing/expressions.js';
import { Expression } from './expression.js';
import { asNode, toExpr, toOpaqueValue, toTerm, toType, toValue } from './operands.js';
import { conversion } from './operators.js';
import { directed, type Ordering } from './ordering.js';

/** A value whose SQL type can be told from the value alone. */
export type PlainValue = string | number | bigint | boolean | Date | Uint8Array | null;
/** A plain value, an expression or a subquery of one column. */
export type Argument = PlainValue | Typed | QueryOf;

/**
 * A value as an expression. It is still sent as a parameter.
 *
 * @example
 * literal('By: ').concat(users.c.name);
 * literal({ a: 1 }, t.json());
 */
export function literal<const A extends PlainValue>(
  value: A,
): Expression<ValueOf<A>, [A] extends [null] ? 'unknown' : FamilyOf<A>, 'anon', never>;
/** A value as an expression of this type. */
export function literal<T, F extends Family, A extends Input<T, F> | null>(
  value: A,
  type: TypeLike<T, F>,
): Expression<T | (A & null), F, 'anon', never>;
export function literal(value: unknown, type?: TypeLike): Expression {
  if (asNode(value) !== undefined)
    throw new ArgumentError('literal() takes a plain value, and this is an expression already.');
  if (type !== undefined) return new Expression(bindNode(snapshot(value), toType(type), 'param'));
  return new Expression(typeof value === 'object' ? toOpaqueValue(value, 'param') : toValue(value));
}

/** Options of `bindParam`. */
export interface BindParamOptions<T = unknown> {
  /** The value to use when a run gives none. */
  readonly value?: T;
  /** Says that it gets a list. Inside `in()` that goes without saying. */
  readonly expanding?: boolean;
  /** Write the value into the SQL at each run, safely quoted, in place of a placeholder. */
  readonly literalExecute?: boolean;
}

/**
 * A named place for a value that each run fills in. Without a type it takes that of what it stands beside.
 *
 * @example
 * await db.all(select(users).where(users.c.id.eq(bindParam('id'))), { id: 7 });
 */
export function bindParam(
  name: string,
  type?: undefined,
  options?: BindParamOptions,
): Expression<unknown, 'unknown', 'anon', never>;
/** A named place for a value of this type, which each run fills in. */
export function bindParam<T, F extends Family>(
  name: string,
  type: TypeLike<T, F>,
  options?: BindParamOptions<Input<T, F> | readonly Input<T, F>[] | null>,
): Expression<T | null, F, 'anon', never>;
export function bindParam(name: string, type?: TypeLike, options?: BindParamOptions): Expression {
  checkOptions(options, ['value', 'expanding', 'literalExecute'], 'bindParam()');
  const node: NamedBind = {
    kind: 'bind',
    value: snapshot(options?.value),
    type: type === undefined ? TYPES.UNKNOWN : toType(type),
    name: checkName(name, "A parameter's name"),
    role: type === undefined ? 'loose' : 'named',
    inline: options?.literalExecute === true,
    looseParams,
  };
  return new Expression(node);
}

/**
 * Converts a value or an expression on the server. A fraction that becomes an integer is rounded, half away from zero.
 *
 * @example
 * cast(orders.c.id, t.varchar(20));
 */
export function cast<A extends NonNullable<unknown> | null, T, F extends Family>(
  value: A,
  type: TypeLike<T, F>,
): Expression<T | NullOf<A>, F, A extends Typed<unknown, Family, infer K> ? K : 'anon', SourceOf<A>> {
  const target = toType(type);
  const node = asNode(value);
  if (node !== undefined) return new Expression(conversion(node, target));
  const own = typeOfValue(value);
  const isConverted = own.kind !== 'unknown' && (isText(target) || isNumber(target) || target.kind === 'boolean');
  const isTimestampText = target.kind === 'timestamp' && own === TYPES.TEXT;
  const bound = isConverted
    ? own
    : isTimestampText
      ? target.with({ mode: 'string' })
      : target.kind === 'date' && value instanceof Date
        ? own
        : target;
  return new Expression(castNode(bindNode(snapshot(value), bound, 'param'), target));
}

const DATE_FIELDS: readonly DateField[] = [
  'year',
  'quarter',
  'month',
  'week',
  'day',
  'dow',
  'doy',
  'hour',
  'minute',
  'second',
  'epoch',
];

/**
 * A whole-numbered part of a date or time, in UTC.
 *
 * @example
 * extract('year', orders.c.placedAt);
 */
export function extract<A extends Temporal | Date>(
  field: DateField,
  value: A,
): Expression<number | NullOf<A>, 'integer', 'anon', SourceOf<A>> {
  checkChoice(field, DATE_FIELDS, 'The field of extract()');
  const operand = toValue(value);
  const isClockField = /^(hour|minute|second)$/.test(field);
  if (operand.type.kind === (isClockField ? 'date' : 'time'))
    throw new ArgumentError(`A ${operand.type.kind} has no ${field}.`);
  return new Expression({ kind: 'extract', field, operand, type: field === 'epoch' ? TYPES.WHOLE : TYPES.INTEGER });
}

/**
 * Sorts from low to high by an expression, or by the column of the select with this name.
 *
 * @example
 * select(func.lower(users.c.name).label('key')).orderBy(asc('key'));
 */
export function asc(term: Typed | string): Ordering {
  return directed(typeof term === 'string' ? toTerm(term, 'asc()') : toExpr(term, 'asc()'), 'ASC');
}

/**
 * Sorts from high to low by an expression, or by the column of the select with this name.
 *
 * @example
 * select(users.c.country, func.count().label('n')).groupBy(users.c.country).orderBy(desc('n'));
 */
export function desc(term: Typed | string): Ordering {
  return directed(typeof term === 'string' ? toTerm(term, 'desc()') : toExpr(term, 'desc()'), 'DESC');
}

type TupleValue<Items> = {
  readonly [I in keyof Items]: Items[I] extends Typed<infer T, infer F> ? Operand<T, F> | null : unknown;
};

/**
 * Several values as one, to compare in order or to look up in a list.
 *
 * @example
 * const last = { createdAt: new Date(), id: 7 };
 * tuple(posts.c.createdAt, posts.c.id).lt([last.createdAt, last.id]);
 */
export function tuple<const Items extends readonly [Argument, Argument, ...Argument[]]>(
  ...items: Items
): Expression<TupleValue<Items> | NullOf<Items[number]>, 'unknown', 'anon', SourceOf<Items[number]>> {
  if (items.length < 2) throw new ArgumentError('A tuple needs at least two items.');
  return new Expression(withTupleRules(tupleNode(items.map((item) => toValue(item)))));
}

/** The expression that users hold for a node. */
export function expressionOf<T, F extends Family, K extends string = 'anon', S extends string = never>(
  node: Expr,
): Expression<T, F, K, S> {
  if (node.kind === 'bind' && node.role === 'loose') return new Expression({ ...node, looseParams } as NamedBind);
  if (node.kind === 'case') return new Expression(withCaseRules(node));
  return new Expression(node.kind === 'tuple' ? withTupleRules(node) : node);
}
