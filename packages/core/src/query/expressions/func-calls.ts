import { ArgumentError, checkNoMore, checkWhole } from '../../errors.js';
import { binaryNode, bindNode, caseNode, constantNode, tupleNode } from '../../tree/make.js';
import type { Expr } from '../../tree/nodes.js';
import { decimalType } from '../../types/inference.js';
import { isFloat, type SqlType, TYPES } from '../../types/sql-type.js';
import type { Numeric } from '../typing/expressions.js';
import type { Ratio } from './func-types.js';
import { type FunctionCall, portableCall } from './function-call.js';
import { asNode, bindAs, isLoose, toCondition, toExpr, toOperand, toValue, unify } from './operands.js';
import { asExact, asTextOperand, quotientType } from './operators.js';

// Checks the arguments of `func`'s functions and makes their calls. The signatures that users see are in func.ts.

const { DOUBLE, INTEGER, TEXT } = TYPES;

/** An argument that is taken as text. */
export function text(value: unknown, stem: string): Expr {
  const node = asNode(value);
  return node === undefined ? bindNode(value, TEXT, stem) : asTextOperand(node);
}

/** A place or a length in a text, which is at least `least`. */
export function position(value: unknown, least: number, what: string, stem = 'substring'): Expr {
  const given = asNode(value);
  if (given === undefined) return bindNode(checkWhole(value, least, what), INTEGER, stem);
  const node = isLoose(given) ? bindAs(given, INTEGER) : given;
  // Each database has its own idea of what lies before the start.
  return { ...caseNode([[binaryNode('<', node, constantNode(least)), constantNode(least)]], node), type: node.type };
}

/** `left`, `right`, or with a `fill` one of the paddings. */
export function ofLength(name: string, value: unknown, length: unknown, ...fill: string[]): never {
  if (fill.some((each) => typeof each !== 'string' || each === ''))
    throw new ArgumentError(`The fill of ${name}() is a string of at least one character.`);
  const count = position(length, 0, `The length of ${name}()`, name);
  return portableCall(name, [text(value, name), count, ...fill.map((each) => text(each, name))], TEXT);
}

/** A function of doubles. */
export function math(name: string, values: readonly unknown[], type: SqlType = DOUBLE): never {
  return portableCall(
    name,
    values.map((value) => toOperand(value, constantNode(null), DOUBLE)),
    type,
  );
}

/** `every` or `some`. */
export function truth(name: string, condition: unknown): never {
  const node = toCondition(condition, `${name}()`);
  const isTyped = node.type.kind === 'boolean';
  const test: Expr = isTyped ? node : { kind: 'typed', operand: node, type: TYPES.BOOLEAN };
  return portableCall(name, [test], test.type);
}

/** A function whose result has the type of its argument. */
export function same(name: string, value: unknown): never {
  const node = toValue(value, name);
  return portableCall(name, [node], node.type);
}

/** `min` or `max`. */
export function extreme(name: string, value: unknown, extra: []): never {
  checkNoMore(extra, `func.${name}()`, 'Use func.least() or func.greatest().');
  const node = toExpr(value, `${name}()`);
  return portableCall(name, [node], node.type);
}

/** A function that picks one of its arguments, which get one type. */
export function common(name: string, values: readonly unknown[]): never {
  if (values.length < 2) throw new ArgumentError(`func.${name}() needs at least two arguments.`);
  const { nodes, type } = unify(values, name);
  return portableCall(name, nodes, type);
}

/** The type of a number with `digits` after the point. */
export function roundedType(type: SqlType, digits: number): SqlType {
  return type.kind === 'numeric' ? decimalType(digits) : isFloat(type) ? DOUBLE : type;
}

/** `floor` or `ceil`. */
export function whole(name: string, value: unknown): never {
  const node = toValue(value, name);
  return portableCall(name, [node], roundedType(node.type, 0));
}

/** `lag` or `lead`. */
export function shifted(name: string, value: unknown, offset: number | undefined, fallback: unknown): never {
  const { nodes, type } = unify(fallback === undefined ? [value] : [value, fallback], name);
  const [operand, otherwise] = nodes as [Expr, Expr?];
  const distance =
    offset === undefined && otherwise === undefined
      ? []
      : [constantNode(checkWhole(offset ?? 1, 0, `The offset of ${name}()`))];
  return portableCall(name, [operand, ...distance, ...(otherwise ? [otherwise] : [])], type);
}

/** A percentile. */
export function fraction(name: string, value: unknown, type: SqlType): never {
  if (typeof value === 'number' && !(value >= 0 && value <= 1))
    throw new ArgumentError('A percentile is a fraction from 0 to 1.');
  return portableCall(name, [asNode(value) ?? bindNode(value, DOUBLE, name)], type);
}

/** `rollup`, `cube` or `grouping_sets`. */
export function grouping(name: string, terms: readonly unknown[], alwaysLists: boolean): never {
  const toGroup = (term: unknown): Expr =>
    Array.isArray(term) || alwaysLists
      ? tupleNode([term].flat().map((item) => toExpr(item, name)))
      : toExpr(term, name);
  return portableCall(name, terms.map(toGroup), TYPES.UNKNOWN);
}

/** The mean of integers or decimals as an exact decimal, rounded half away from zero; NULL for no rows. */
export function avg(
  value: Numeric,
  options: { readonly scale: number },
): FunctionCall<string | null, 'decimal', 'avg', never>;
// This one comes last, since TypeScript infers from the last overload, as in `columns.map(func.avg)`.
/** The mean with its fraction; NULL for no rows. */
export function avg(value: Numeric): Ratio<'avg', null>;
export function avg(value: Numeric, options?: { readonly scale: number }): unknown {
  const node = toExpr(value, 'avg()');
  // `columns.map(func.avg)` passes an index.
  if (typeof options !== 'object') return portableCall('avg', [node], DOUBLE);
  return portableCall('avg', [asExact(node)], quotientType(options, 'avg()'));
}
