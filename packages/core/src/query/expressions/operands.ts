import { ArgumentError, describeValue, isBuilt, OTHER_COPY } from '../../errors.js';
import { Compilable } from '../../plan/compilable.js';
import { resultColumns } from '../../tree/columns.js';
import { bindNode, constantNode, NONE, scalarNode, tupleNode } from '../../tree/make.js';
import type { BindNode, CaseNode, Expr, Node, ScalarNode, Statement } from '../../tree/nodes.js';
import { commonType, isBig, listType, OPAQUE, operandType, sameCodec, typeOfValue } from '../../types/inference.js';
import { isPlainObject, snapshot } from '../../types/snapshot.js';
import { isInteger, isText, SqlType, TYPES } from '../../types/sql-type.js';
import { caseRules, tupleRules } from '../rules/rules.js';
import { Ordering } from './ordering.js';

// Turns what users pass into nodes. Only an instance of our own classes is ever taken for SQL; all else is a value.

/** The base of every expression, so that this file can recognize one without importing its methods. */
export abstract class Expressible extends Compilable {
  /** @internal */
  declare readonly node: Expr;
}

/** The base of every FROM element. */
export abstract class Relational {
  /** @internal */
  declare readonly node: Node;
}

const UNDEFINED_VALUE = 'undefined cannot be used as a value. Use null for NULL, or leave the condition out.';

/** The type behind a `t.*` value or a column. */
export function toType(value: unknown): SqlType {
  const type = value instanceof SqlType ? value : (value as { type?: unknown } | null | undefined)?.type;
  if (type instanceof SqlType) return type;
  throw new ArgumentError(`Expected a type such as t.integer(), got ${describeValue(value)}.`);
}

/** The node of a select, a set operation or raw SQL. */
export function toQuery(value: unknown, where: string): Statement {
  const node = value instanceof Compilable ? value.node : undefined;
  if (node?.kind === 'select' || node?.kind === 'compound' || node?.kind === 'raw') return node;
  throw new ArgumentError(`${where} takes a select, got ${describeArgument(value)}.`);
}

/** A query as the value of its one column. */
export function toScalar(query: Statement, quantifier?: ScalarNode['quantifier']): ScalarNode {
  const [first, second] =
    query.kind === 'select' && query.items.length === 1 && 'type' in (query.items[0] as Node)
      ? (query.items as Expr[])
      : resultColumns(query);
  if (second !== undefined)
    throw new ArgumentError('A scalar subquery must select one column. For a table, use .subquery().');
  return scalarNode(query, first?.type ?? TYPES.UNKNOWN, quantifier);
}

/** Names the kind of an argument for a message. */
export function describeArgument(value: unknown): string {
  if (Array.isArray(value)) return 'an array (spread it: ...items)';
  if (value instanceof Relational && value.node.kind === 'subquery')
    return 'a table (use one of its columns, or leave out .subquery())';
  if (value instanceof Relational) return 'a table (use one of its columns: table.c.name)';
  if (value instanceof Expressible) return 'an expression';
  if (value instanceof Compilable) return 'a statement';
  if (typeof value === 'string') return 'a string (use table objects and table.c.column; raw SQL needs the sql tag)';
  if (isBuilt(value)) return OTHER_COPY;
  return value === undefined ? 'undefined (is a column misspelt? They are under table.c.)' : describeValue(value);
}

/** The node of an expression or of a query that stands for one; `undefined` for a plain value. */
export function asNode(value: unknown): Expr | undefined {
  if (typeof value !== 'object') {
    if (value === undefined) throw new ArgumentError(UNDEFINED_VALUE);
    return undefined;
  }
  if (value instanceof Expressible) return value.node;
  if (value instanceof Compilable) return toScalar(toQuery(value, 'An expression'));
  if (value instanceof Relational)
    throw new ArgumentError('A table cannot be used as a value. Use one of its columns, or .record() for a whole row.');
  return undefined;
}

/** The node of something that must be SQL, not a value. */
export function toExpr(value: unknown, where: string): Expr {
  if (value instanceof Expressible) return value.node;
  if (value instanceof Compilable && value.node.kind !== 'order') return asNode(value) as Expr;
  throw new ArgumentError(`${where} takes an expression, got ${describeArgument(value)}.`);
}

/** For the ways in which other libraries, and JavaScript itself, write a condition. */
const CONDITION_ADVICE: Readonly<Record<string, string>> = {
  boolean: 'Compare with column.eq(value), since JavaScript evaluates === and && itself.',
  string: 'Compare with table.c.column.eq(value); raw SQL needs the sql tag.',
  function: 'Pass the condition itself, and combine several with and() or or().',
};

/** The node of a condition. */
export function toCondition(value: unknown, where: string): Expr {
  if (value instanceof Expressible && value.node.type === TYPES.BOOLEAN) return value.node;
  const advice = isPlainObject(value) ? 'For values by column, use filterBy().' : CONDITION_ADVICE[typeof value];
  if (advice) throw new ArgumentError(`${where} takes a condition, got ${describeValue(value)}. ${advice}`);
  const node = toExpr(value, where);
  const { kind } = node.type;
  if (kind === 'boolean' || kind === 'unknown') return node;
  throw new ArgumentError(
    `${where} takes a condition, got an expression of type ${kind}. Compare it, as in column.eq(value).`,
  );
}

/** A term of ORDER BY or GROUP BY: an expression, one with a direction, or the name of a column of the select. */
export function toTerm(value: unknown, where: string): Expr {
  if (value instanceof Expressible || value instanceof Ordering) return value.node;
  return typeof value === 'string' ? { kind: 'labelRef', name: value, type: TYPES.UNKNOWN } : toExpr(value, where);
}

/** A value by itself, or an expression. */
export function toValue(value: unknown, stem = 'param'): Expr {
  return asNode(value) ?? (value === null ? constantNode(null) : bindNode(snapshot(value), typeOfValue(value), stem));
}

/** A value in SQL that we cannot see into. A string is left untyped, for the database to read as its place demands. */
export function toOpaqueValue(value: unknown, stem: string): Expr {
  const node = toValue(value, stem);
  if (node.kind !== 'bind' || value instanceof Compilable) return node;
  if (node.type === TYPES.UNKNOWN) {
    throw new ArgumentError(
      `Cannot tell the SQL type of ${describeValue(value)}. Use literal(value, type), or sql.join() for a list.`,
    );
  }
  return node.type === TYPES.TEXT ? { ...node, type: TYPES.UNKNOWN } : node;
}

function stemOf(node: Expr): string {
  return node.kind === 'column' ? node.key : node.kind === 'func' || node.kind === 'label' ? node.name : 'param';
}

/** Whether it is a `bindParam` of no declared type. */
export function isLoose(node: Expr): node is BindNode & { role: 'loose' } {
  return node.kind === 'bind' && node.role === 'loose';
}

/** A bound value or a parameter with a type that it then keeps. */
export function bindAs(node: BindNode, type: SqlType): BindNode {
  return { ...node, type, role: node.role === 'value' ? 'value' : 'named' };
}

/** Whether a bound value has no declared type, and so takes one from its neighbour. */
export function isUntyped(node: Expr): node is BindNode {
  return (
    node.kind === 'bind' && (node.role === 'value' ? node.type === typeOfValue(node.value) : node.role === 'loose')
  );
}

export function retype(node: BindNode, context: SqlType): BindNode {
  return { ...node, type: node.role === 'loose' ? context : operandType(context, node.value) };
}

/** Whether it is a CASE that only picks among plain values, which then take their type from what it stands beside. */
function picksUntyped(node: Expr): node is CaseNode {
  return node.kind === 'case' && caseRules(node).picksUntyped(node);
}

/** The type that plain values take from an expression that they are compared with. */
export function contextOf({ kind, type }: Expr): SqlType {
  return type === TYPES.UNKNOWN && kind !== 'bind' && kind !== 'constant' ? OPAQUE : type;
}

/** An expression in which the plain values have taken the type of what it stands beside. */
export function adopt(node: Expr, context: SqlType): Expr {
  if (context.kind === 'unknown') return context === OPAQUE && isUntyped(node) ? retype(node, context) : node;
  if (isUntyped(node)) return retype(node, context);
  return picksUntyped(node) ? caseRules(node).adopt(node, context) : node;
}

/** An operand beside `other`, from which a value takes its type and the name of its placeholder. */
export function toOperand(value: unknown, other: Expr, context: SqlType = contextOf(other)): Expr {
  const node = asNode(value);
  return node === undefined
    ? bindNode(snapshot(value), operandType(context, value), stemOf(other))
    : adopt(node, context);
}

/** The right side of a comparison with `left`, which for a tuple may be an array. */
export function toComparand(value: unknown, left: Expr): Expr {
  return left.kind === 'tuple' ? tupleRules(left).comparand(value, left) : toOperand(value, left);
}

/** The left side of an operator, which takes a type from the right if it has none. */
export function adoptLeft(left: Expr, right: Expr): Expr {
  return right.kind === 'bind' ? left : adopt(left, contextOf(right));
}

/**
 * A sum or difference of values of the custom type `type`, or a multiple of one, as arithmetic on what is stored. That
 * is right only where the result is stored or read as that type again.
 */
export function onStoredValues(node: Expr, type: SqlType): Expr {
  if (node.kind !== 'binary' || !type.details.codec || node.verbatim || !/^[-+*]$/.test(node.op)) return node;
  const stored = (side: Expr): Expr =>
    sameCodec(side.type, type) ? { kind: 'typed', operand: side, type: side.type.with({ codec: undefined }) } : side;
  const customs = [node.left, node.right].filter((side) => sameCodec(side.type, type)).length;
  return customs === (node.op === '*' ? 1 : 2) ? { ...node, left: stored(node.left), right: stored(node.right) } : node;
}

/** A value that is stored in a column of type `type`, and so must fit it exactly. */
export function toStored(value: unknown, type: SqlType, key: string): Expr {
  const node = asNode(value);
  if (node === undefined) return bindNode(snapshot(value), type, key);
  if (type.kind === 'unknown') return node;
  if (isUntyped(node)) return bindAs(node, type);
  return picksUntyped(node) ? caseRules(node).storedAs(node, type) : onStoredValues(node, type);
}

const holdsSql = (item: unknown): boolean =>
  item instanceof Compilable || (Array.isArray(item) && item.some((field) => field instanceof Compilable));

/** The right side of IN. */
export function toList(value: unknown, left: Expr): Expr {
  if (Array.isArray(value) || value instanceof Set) {
    const items: unknown[] = Array.isArray(value) ? value.slice() : [...value];
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item === undefined) throw new ArgumentError(`Item ${i} of the IN list is undefined. Remove it, or use null.`);
      if (typeof item !== 'object') continue;
      if (holdsSql(item)) return tupleNode([...value].map((each) => toComparand(each, left)));
      items[i] = snapshot(item);
    }
    const type = left.kind === 'tuple' ? tupleRules(left).itemType(left, items) : listType(contextOf(left), items);
    return bindNode(items, type, stemOf(left));
  }
  if (!(value instanceof Compilable)) {
    const advice =
      value instanceof Relational ? 'For a table, pass a select of one of its columns.' : 'For one value use eq().';
    throw new ArgumentError(`in() takes an array, a select or a bindParam, got ${describeValue(value)}. ${advice}`);
  }
  const { node } = value;
  if (
    node.kind === 'select' ||
    node.kind === 'compound' ||
    (node.kind === 'raw' && /^\s*(select|with)\b/i.test(node.parts[0] as string))
  ) {
    return scalarNode(node, left.type);
  }
  if (node.kind === 'scalar') return node;
  if (node.kind === 'raw') return /^\s*\(/.test(node.parts[0] as string) ? node : tupleNode([node]);
  if (node.kind !== 'bind')
    throw new ArgumentError('in() takes an array, a select or a bindParam. Put expressions in an array.');
  if (left.kind === 'tuple') return bindAs(node, tupleRules(left).itemType(left, NONE));
  return { ...node, type: node.role === 'loose' ? contextOf(left) : (node.type.details.item ?? node.type) };
}

/** Gives the branches of a CASE or the arguments of `coalesce` one type. Plain values follow the expressions. */
export function unify(values: readonly unknown[], stem: string): { nodes: Expr[]; type: SqlType } {
  const given = values.map((value) => toValue(value, stem));
  let context: SqlType = TYPES.UNKNOWN;
  for (const node of given) if (!isUntyped(node) && !picksUntyped(node)) context = commonType(context, node.type);
  const members = context.details.codec ? undefined : context.details.enum?.members;
  const isOutsider = (node: Expr): boolean =>
    node.kind === 'bind' && isText(node.type) && !members?.includes(node.value as string);
  const choicesOf = (node: Expr): Expr[] => (node.kind === 'case' ? caseRules(node).choicesOf(node) : [node]);
  if (members !== undefined && given.flatMap(choicesOf).some(isOutsider)) context = TYPES.TEXT;

  const nodes = given.map((node) => {
    if (!isUntyped(node) || context.kind === 'unknown' || context.details.codec) return adopt(node, context);
    // TypeScript goes by the expressions, so a value is not widened to or from a bigint; one that does not fit is refused.
    if (isBig(context)) return { ...node, type: context };
    if (typeof node.value === 'bigint' && isInteger(context))
      return { ...node, value: Number(node.value), type: TYPES.WHOLE };
    return retype(node, context);
  });
  return { nodes, type: nodes.reduce((type, node) => commonType(type, node.type), context) };
}
