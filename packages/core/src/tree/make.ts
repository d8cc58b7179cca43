import { type SqlType, TYPES } from '../types/sql-type.js';
import type {
  BinaryNode,
  BindNode,
  CaseNode,
  CastNode,
  ColumnNode,
  ConstantNode,
  Expr,
  ExtrasNode,
  FuncNode,
  InNode,
  OrderNode,
  OutputNode,
  ParamNode,
  QueryNode,
  RawNode,
  ScalarNode,
  SelectItem,
  SelectNode,
  Source,
  Statement,
  SubqueryNode,
  TupleNode,
  UnaryNode,
  WindowNode,
} from './nodes.js';

const { BOOLEAN, INTEGER, UNKNOWN } = TYPES;

/** The one empty list, shared so that builders allocate none. */
export const NONE: readonly never[] = [];

export const NO_EXTRAS: ExtrasNode = {
  kind: 'extras',
  texts: NONE,
  ctes: NONE,
  distinct: false,
  distinctOn: NONE,
  lock: undefined,
  correlate: undefined,
  correlateExcept: false,
};

let lastId = 0;

/** A fresh identity for a FROM element or a table's column. */
export function nextId(): number {
  return ++lastId;
}

/** A value, with the stem of its placeholder's name. */
export function bindNode(value: unknown, type: SqlType, name: string): BindNode {
  return { kind: 'bind', value, type, name, role: 'value', inline: false };
}

/** A column of `source`. */
export function columnNode(source: Source | undefined, name: string, type: SqlType, key: string = name): ColumnNode {
  return { kind: 'column', source, name, key, type, info: undefined };
}

/** NULL, a truth value or a whole number, written into the SQL. */
export function constantNode(value: boolean | number | null): ConstantNode {
  return { kind: 'constant', value, type: value === null ? UNKNOWN : typeof value === 'number' ? INTEGER : BOOLEAN };
}

/** A fixed value of the dialect's own, written into the SQL as a literal. */
export function literalNode(constant: unknown, type: SqlType = TYPES.TEXT): ParamNode {
  return {
    kind: 'param',
    type,
    name: 'literal',
    exact: false,
    label: 'literal',
    slot: -1,
    param: undefined,
    constant,
    inline: true,
  };
}

/** `left op right`; a comparison unless `type` says otherwise. */
export function binaryNode(op: string, left: Expr, right: Expr, type: SqlType = BOOLEAN): BinaryNode {
  return { kind: 'binary', op, left, right, type, verbatim: false };
}

/** Conditions joined by AND or OR; a single one stands for itself. */
export function logicalNode(op: 'AND' | 'OR', items: readonly Expr[]): Expr {
  return items.length === 1 ? (items[0] as Expr) : { kind: 'logical', op, items, type: BOOLEAN };
}

/** Adds a condition to one that may be missing. */
export function andNode(first: Expr | undefined, second: Expr): Expr {
  return first === undefined ? second : { kind: 'logical', op: 'AND', items: [first, second], type: BOOLEAN };
}

/** An operator with one operand. */
export function unaryNode(op: UnaryNode['op'], operand: Expr): UnaryNode {
  return { kind: 'unary', op, operand, type: op === '-' || op === 'DISTINCT' ? operand.type : BOOLEAN };
}

/** A call of the database's function `name`, or with `portable` of that `func.*`. */
export function funcNode(name: string, args: readonly Expr[], type: SqlType, portable = false): FuncNode {
  return { kind: 'func', name, portable, args, filter: undefined, withinGroup: NONE, over: undefined, type };
}

/** A window with no frame. */
export function windowNode(partitionBy: readonly Expr[], orderBy: readonly Expr[]): WindowNode {
  return { kind: 'window', partitionBy, orderBy, unit: undefined, start: null, end: null };
}

/** A CASE of the type of its first result. */
export function caseNode(branches: readonly (readonly [when: Expr, then: Expr])[], otherwise?: Expr): CaseNode {
  const results = branches.map((branch) => branch[1]);
  const type = [...results, otherwise].find((result) => result && result.type !== UNKNOWN)?.type ?? UNKNOWN;
  return { kind: 'case', conditions: branches.map((branch) => branch[0]), results, otherwise, type };
}

/** `CAST(operand AS type)`. */
export function castNode(operand: Expr, type: SqlType): CastNode {
  return { kind: 'cast', operand, type };
}

/** `(a, b)`. */
export function tupleNode(items: readonly Expr[]): TupleNode {
  return { kind: 'tuple', items, type: UNKNOWN };
}

/** `operand IN list`. */
export function inNode(operand: Expr, list: Expr, negated = false): InNode {
  return { kind: 'in', operand, list, negated, type: BOOLEAN };
}

/** A term as an `order` node, whether or not it has a direction. */
export function orderNode(term: Expr): OrderNode {
  if (term.kind === 'order') return term;
  return { kind: 'order', operand: term, direction: undefined, nulls: undefined, type: term.type };
}

/** A subquery inside an expression. */
export function scalarNode(query: Statement, type: SqlType, quantifier?: ScalarNode['quantifier']): ScalarNode {
  return { kind: 'scalar', query, quantifier, type };
}

/** SQL text around nodes. */
export function rawNode(
  parts: readonly string[],
  values: RawNode['values'] = NONE,
  type: SqlType = UNKNOWN,
  form: RawNode['form'] = 'text',
): RawNode {
  return { kind: 'raw', parts, values, form, columns: undefined, type };
}

/**
 * A tag for a dialect's own SQL around nodes. The text must need no parentheses around it, unless it is a `condition`.
 *
 * @example
 * const asReal = (operand: Expr) => fragment(TYPES.DOUBLE)`CAST(${operand} AS REAL)`;
 */
export function fragment(type: SqlType | 'condition'): (parts: readonly string[], ...values: Expr[]) => RawNode {
  return (parts, ...values) =>
    type === 'condition' ? rawNode(parts, values, BOOLEAN, 'condition') : rawNode(parts, values, type, 'value');
}

/** A select of these items and nothing else. */
export function selectNode(items: readonly SelectItem[]): SelectNode {
  return {
    kind: 'select',
    items,
    from: NONE,
    where: undefined,
    groupBy: NONE,
    having: undefined,
    orderBy: NONE,
    limit: undefined,
    offset: undefined,
    extras: NO_EXTRAS,
  };
}

/** A resolved column of a select. */
export function outputNode(expr: Expr, name: string): OutputNode {
  return { kind: 'output', expr, name };
}

/** A resolved select with only the given clauses. */
export function queryNode(clauses: Partial<QueryNode> & Pick<QueryNode, 'outputs'>): QueryNode {
  return {
    kind: 'query',
    from: NONE,
    where: undefined,
    groupBy: NONE,
    having: undefined,
    orderBy: NONE,
    limit: undefined,
    offset: undefined,
    distinct: false,
    distinctOn: NONE,
    lock: undefined,
    texts: NONE,
    ...clauses,
  };
}

/** A query as a table. */
export function subqueryNode(query: Statement, name?: string, lateral = false): SubqueryNode {
  return { kind: 'subquery', id: nextId(), name, query, lateral };
}
