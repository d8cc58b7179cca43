import { oppositeOf } from '../../compile/rewrites/comparisons.js';
import { ArgumentError, checkNoMore } from '../../errors.js';
import { columnsOf, describeColumn, describeSource } from '../../tree/columns.js';
import { andNode, logicalNode, NONE, scalarNode, unaryNode } from '../../tree/make.js';
import type { Expr, Source } from '../../tree/nodes.js';
import { isPlainObject } from '../../types/snapshot.js';
import { type Family, TYPES } from '../../types/sql-type.js';
import type { Condition, FamiliesOf, NullOf, QueryOf, SourceOf, Typed } from '../typing/expressions.js';
import { Expression, type Test } from './expression.js';
import { describeArgument, Expressible, toCondition, toQuery, toScalar } from './operands.js';
import { comparison } from './operators.js';

/** Conditions joined, which is NULL if one of them can be. */
export type Combined<A> = Expression<boolean | NullOf<A>, 'boolean', 'anon', SourceOf<A>>;

/** Whether a condition is `and()` or `or()` of nothing. */
export function isEmpty(node: Expr, op: 'AND' | 'OR'): boolean {
  return node.kind === 'logical' && node.items.length === 0 && node.op === op;
}

/** An empty list is folded away here, so that `and()` deep inside a condition still shows at its top. */
export function combine(op: 'AND' | 'OR', conditions: readonly unknown[], where: string): Expr {
  const items = new Array<Expr>(conditions.length);
  let hasEmpty = false;
  for (let i = 0; i < items.length; i++) {
    const node = toCondition(conditions[i], where);
    hasEmpty ||= node.kind === 'logical' && node.items.length === 0;
    items[i] = node;
  }
  if (!hasEmpty) return logicalNode(op, items);
  return (
    items.find((node) => isEmpty(node, op === 'AND' ? 'OR' : 'AND')) ??
    logicalNode(
      op,
      items.filter((node) => !isEmpty(node, op)),
    )
  );
}

/** Adds conditions to a WHERE or HAVING. */
export function addConditions(
  clause: Expr | undefined,
  conditions: readonly unknown[],
  where: string,
): Expr | undefined {
  const added = conditions.length === 1 ? toCondition(conditions[0], where) : combine('AND', conditions, where);
  return isEmpty(added, 'AND') ? clause : andNode(clause, added);
}

/** The conditions of `filterBy`. A key is looked up in each of `sources` in turn. */
export function equalities(values: unknown, sources: readonly Source[]): Expression[] {
  if (!isPlainObject(values))
    throw new ArgumentError(`filterBy() takes an object of values by column, got ${describeArgument(values)}.`);
  const columns = sources.flatMap(columnsOf);
  return Object.entries(values).map(([key, value]) => {
    const [column, namesake] = columns.filter((other) => other.key === key);
    if (column !== undefined && namesake !== undefined)
      throw new ArgumentError(
        `"${key}" could be ${describeColumn(column)} or ${describeColumn(namesake)}. Use where() with the column.`,
      );
    if (column === undefined)
      throw new ArgumentError(
        `"${key}" is not a column of ${sources.map(describeSource).join(' or ') || 'the statement'}.`,
      );
    if (value === undefined)
      throw new ArgumentError(`filterBy() got undefined for "${key}". Use null for NULL, or leave the key out.`);
    return new Expression(comparison('=', column, value));
  });
}

/**
 * True where all the conditions are. With none it is always true.
 *
 * @example
 * and(users.c.active.eq(true), users.c.age.gte(18));
 */
export function and<A extends Condition[]>(...conditions: A): Combined<A[number]> {
  return new Expression(combine('AND', conditions, 'and()'));
}

/**
 * True where any of the conditions is. With none it is always false.
 *
 * @example
 * or(users.c.role.eq('admin'), users.c.id.eq(7));
 */
export function or<A extends Condition[]>(...conditions: A): Combined<A[number]> {
  return new Expression(combine('OR', conditions, 'or()'));
}

function isQuantified(node: Expr): boolean {
  return node.kind === 'unary' ? node.op === 'ANY' || node.op === 'ALL' : node.kind === 'scalar' && !!node.quantifier;
}

function negation(node: Expr): Expr {
  if (node.kind === 'in' || node.kind === 'like') return { ...node, negated: !node.negated };
  if (node.kind === 'logical' && node.items.length === 0) return logicalNode(node.op === 'AND' ? 'OR' : 'AND', NONE);
  if (node.kind === 'unary' && node.op.startsWith('IS'))
    return { ...node, op: node.op === 'IS NULL' ? 'IS NOT NULL' : 'IS NULL' };
  if (node.kind !== 'binary' || node.verbatim || isQuantified(node.right)) return unaryNode('NOT', node);
  const op = oppositeOf(node.op);
  return op === undefined ? unaryNode('NOT', node) : { ...node, op };
}

/**
 * True where the condition is false.
 *
 * @example
 * not(users.c.age.between(18, 65));
 */
export function not<A extends Condition>(condition: A, ...extra: []): Combined<A> {
  checkNoMore(extra, 'not()', 'Use and() or or().');
  return new Expression(negation(toCondition(condition, 'not()')));
}

/**
 * Whether a subquery has a row.
 *
 * @example
 * select(users).where(exists(select(orders).where(orders.c.userId.eq(users.c.id))));
 */
export function exists(query: QueryOf): Test {
  return new Expression(scalarNode(toQuery(query, 'exists()'), TYPES.BOOLEAN, 'EXISTS'));
}

function quantified(op: 'ANY' | 'ALL', value: unknown): Expression {
  const where = `${op.toLowerCase()}()`;
  if (!(value instanceof Expressible) || value.node.kind === 'raw')
    return new Expression(toScalar(toQuery(value, where), op));
  const operand = value.node;
  let type = operand.type.details.item;
  if (type === undefined) throw new ArgumentError(`${where} takes a select, or an expression of a t.array() type.`);
  while (type.details.item) type = type.details.item;
  return new Expression({ kind: 'unary', op, operand, type });
}

/** An item of an array. A string may stand for text, a decimal or a date, which TypeScript cannot tell apart. */
export type ArrayItem<T> = Expression<
  T | null,
  T extends string | unknown[] ? 'unknown' : FamiliesOf<T>,
  'anon',
  never
>;

/** The right side of a comparison that must hold for at least one item of an array, on PostgreSQL. */
export function any<T>(array: Typed<readonly T[] | null, 'array'>): ArrayItem<T>;
/**
 * The right side of a comparison that must hold for at least one row of a subquery.
 *
 * @example
 * users.c.age.gt(any(select(staff.c.age)));
 */
export function any<F extends Family>(query: QueryOf<F>): Expression<unknown, F, 'anon', never>;
export function any(value: unknown): unknown {
  return quantified('ANY', value);
}

/**
 * The right side of a comparison that must hold for every item of an array, on PostgreSQL.
 *
 * @example
 * users.c.age.gt(all(select(staff.c.age)));
 */
export function all<T>(array: Typed<readonly T[] | null, 'array'>): ArrayItem<T>;
/** The right side of a comparison that must hold for every row of a subquery. */
export function all<F extends Family>(query: QueryOf<F>): Expression<unknown, F, 'anon', never>;
export function all(value: unknown): unknown {
  return quantified('ALL', value);
}
