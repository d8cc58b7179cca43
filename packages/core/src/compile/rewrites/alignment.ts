import { resultColumns } from '../../tree/columns.js';
import { outputNode } from '../../tree/make.js';
import type { Expr, Statement } from '../../tree/nodes.js';
import type { SqlType } from '../../types/sql-type.js';
import type { Rewrite, RewriteContext } from '../dialect.js';
import { selectFromQuery } from './wrap.js';

/** Gives a value in the form that a `target` type has on the server, or nothing if it has that already. */
export type Coercion = (value: Expr, target: SqlType, context: RewriteContext) => Expr | undefined;

/** A query whose columns have gone through `coerce`; `undefined` if none needed to. */
export function coerceOutputs(query: Statement, targets: readonly SqlType[], coerce: Coercion, context: RewriteContext): Statement | undefined {
  if (query.kind !== 'query' && query.kind !== 'compound') return undefined;
  // Its own DISTINCT and ORDER BY must still see the columns as they were.
  const open = query.kind === 'query' && !query.distinct && query.orderBy.length === 0 ? query : selectFromQuery(query);
  const values = open.outputs.map(({ expr }, i) => targets[i] && coerce(expr, targets[i], context));
  if (!values.some(Boolean)) return undefined;
  return { ...open, outputs: open.outputs.map(({ expr, name }, i) => outputNode(values[i] ?? expr, name)) };
}

/** Brings the arms of a set operation to the types of its columns. */
export function alignArms(coerce: Coercion): Rewrite {
  return {
    compound: (node, context) => {
      const targets = resultColumns(node).map(({ type }) => type);
      return { ...node, arms: node.arms.map((arm) => coerceOutputs(arm, targets, coerce, context) ?? arm) };
    },
  };
}

/** Brings the branches of a CASE, and the arguments of `coalesce` and the like, to the type of the result. */
export function alignBranches(coerce: Coercion): Rewrite {
  return {
    case: (node, context) => {
      const align = (value: Expr): Expr => coerce(value, node.type, context) ?? value;
      return { ...node, results: node.results.map(align), otherwise: node.otherwise && align(node.otherwise) };
    },
    func: (node, context) => {
      if (!node.portable || !/^(coalesce|greatest|least|lag|lead)$/.test(node.name)) return undefined;
      const isOffset = (i: number): boolean => i === 1 && /^(lag|lead)$/.test(node.name);
      return { ...node, args: node.args.map((arg, i) => (isOffset(i) ? arg : (coerce(arg, node.type, context) ?? arg))) };
    },
  };
}

/** Passes each computed value that a write stores through `coerce`. */
export function alignStored(coerce: Coercion): Rewrite {
  return {
    assignment: (node, context) => {
      const value = coerce(node.value, node.column.type, context);
      return value && { ...node, value };
    },
    insertInto: (node, context) => {
      const source = node.source && coerceOutputs(node.source as Statement, node.columns.map(({ type }) => type), coerce, context);
      return source && { ...node, source };
    },
  };
}
