import { resultColumns } from '../../tree/columns.js';
import { orderNode, outputNode } from '../../tree/make.js';
import type { CteNode, Expr, OutputNode, Statement } from '../../tree/nodes.js';
import type { SqlType } from '../../types/sql-type.js';
import type { Rewrite } from '../dialect.js';
import { liftPaging, selectFromQuery, underlying } from './wrap.js';

/** Gives a value in the form that a `target` type has on the server, or nothing if it has that already. */
export type Coercion = (value: Expr, target: SqlType) => Expr | undefined;

/** A query whose columns have gone through `coerce`; `undefined` if none needed to. */
export function coerceOutputs(query: Statement, targets: readonly SqlType[], coerce: Coercion): Statement | undefined {
  if (query.kind !== 'query' && query.kind !== 'compound') return undefined;
  // Its own DISTINCT and ORDER BY must still see the columns as they were.
  const open = query.kind === 'query' && !query.distinct && query.orderBy.length === 0 ? query : selectFromQuery(query);
  const values = open.outputs.map(({ expr }, i) => targets[i] && coerce(expr, targets[i]));
  if (!values.some(Boolean)) return undefined;
  return { ...open, outputs: open.outputs.map(({ expr, name }, i) => outputNode(values[i] ?? expr, name)) };
}

/** Brings the arms of a set operation to the types of its columns. */
export function alignArms(coerce: Coercion): Rewrite {
  return {
    compound: (node) => {
      const targets = resultColumns(node).map(({ type }) => type);
      return { ...node, arms: node.arms.map((arm) => coerceOutputs(arm, targets, coerce) ?? arm) };
    },
  };
}

/** Brings the branches of a CASE, and the arguments of `coalesce` and the like, to the type of the result. */
export function alignBranches(coerce: Coercion): Rewrite {
  return {
    case: (node) => {
      const align = (value: Expr): Expr => coerce(value, node.type) ?? value;
      return { ...node, results: node.results.map(align), otherwise: node.otherwise && align(node.otherwise) };
    },
    func: (node) => {
      if (!node.portable || !/^(coalesce|greatest|least|lag|lead)$/.test(node.name)) return undefined;
      const isOffset = (i: number): boolean => i === 1 && /^(lag|lead)$/.test(node.name);
      return { ...node, args: node.args.map((arg, i) => (isOffset(i) ? arg : (coerce(arg, node.type) ?? arg))) };
    },
  };
}

/** The types of the values on one side of a comparison. */
function typesOf(side: Expr, isList: boolean): SqlType[] {
  if (side.kind === 'tuple') return side.items.map(({ type }) => type);
  return side.kind === 'scalar' && (isList || side.quantifier)
    ? resultColumns(side.query).map(({ type }) => type)
    : [side.type];
}

/** Passes each side of a comparison through `coerce`, with the type of the other. An IN list of values is left alone. */
export function alignCompared(coerce: Coercion): Rewrite {
  const align = (side: Expr, others: readonly SqlType[], isList = false): Expr => {
    if (side.kind === 'tuple') return { ...side, items: side.items.map((item, i) => align(item, others.slice(i))) };
    if (side.kind !== 'scalar' || !(isList || side.quantifier)) return (others[0] && coerce(side, others[0])) ?? side;
    const query = coerceOutputs(side.query, others, coerce);
    return query ? { ...side, query, type: resultColumns(query)[0]?.type ?? side.type } : side;
  };
  return {
    binary: (node) => {
      if (node.verbatim || node.type.kind !== 'boolean') return undefined;
      const [left, right] = [
        align(node.left, typesOf(node.right, false)),
        align(node.right, typesOf(node.left, false)),
      ];
      return left === node.left && right === node.right ? undefined : { ...node, left, right };
    },
    between: (node) => {
      const operand = align(align(node.operand, [node.low.type]), [node.high.type]);
      return { ...node, operand, low: align(node.low, [operand.type]), high: align(node.high, [operand.type]) };
    },
    in: (node) => {
      const { list } = node;
      if (list.kind !== 'tuple' && list.kind !== 'scalar') return undefined;
      const items = list.kind === 'tuple' ? list.items : [list];
      const isQuery = list.kind === 'scalar';
      const operand = items.reduce((left, item) => align(left, typesOf(item, isQuery)), node.operand);
      const aligned = items.map((item) => align(item, typesOf(node.operand, false), isQuery));
      return { ...node, operand, list: isQuery ? (aligned[0] as Expr) : { ...list, items: aligned } };
    },
  };
}

/** Passes each computed value that a write stores through `coerce`. */
export function alignStored(coerce: Coercion): Rewrite {
  return {
    assignment: (node) => {
      const value = coerce(node.value, node.column.type);
      return value && { ...node, value };
    },
    insertInto: (node) => {
      const source =
        node.source &&
        coerceOutputs(
          node.source as Statement,
          node.columns.map(({ type }) => type),
          coerce,
        );
      return source && { ...node, source };
    },
  };
}

/** A recursive CTE with the columns of its arms passed through `coerce`. The first arm alone sets their types. */
export function alignRecursion(node: CteNode, coerce: Coercion): CteNode {
  const { query } = node;
  if (!node.recursive || query.kind !== 'compound') return node;
  const targets = resultColumns(query).map(({ type }) => type);
  return { ...node, query: { ...query, arms: query.arms.map((arm) => coerceOutputs(arm, targets, coerce) ?? arm) } };
}

/** Passes the columns that reach the driver through `convert`, for types that the driver would read inexactly. */
export function convertResults(convert: (value: Expr) => Expr | undefined): Rewrite {
  const convertAll = (outputs: readonly OutputNode[]): OutputNode[] =>
    outputs.map(({ expr, name }) => outputNode(convert(expr) ?? expr, name));
  return {
    root: (node, context) => {
      if (
        context.stored ||
        node.kind === 'raw' ||
        !resultColumns(node).some(({ expr, type }) => convert({ kind: 'typed', operand: expr, type }))
      )
        return undefined;
      if (node.kind !== 'query' && node.kind !== 'compound')
        return {
          ...node,
          returning: convertAll((node as { returning: readonly OutputNode[] }).returning),
        } as Statement;
      // Rows are compared and sorted before they are converted.
      const query = node.kind === 'compound' || node.distinct ? liftPaging(node, (inner) => inner) : node;
      const orderBy = query.orderBy.map(orderNode).map((term) => ({ ...term, operand: underlying(term.operand) }));
      return { ...query, outputs: convertAll(query.outputs), orderBy };
    },
  };
}
