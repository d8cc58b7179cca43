import { type ResultColumn, resultColumns } from '../../tree/columns.js';
import type { CompoundNode, Expr, SelectItem, Statement } from '../../tree/nodes.js';
import { sameCodec } from '../../types/inference.js';
import type { SqlType } from '../../types/sql-type.js';
import { checkArm } from './checks/kinds.js';
import { doubtOrder, keysOf } from './column-order.js';
import type { ResolveContext } from './context.js';

/** A value, or a CASE of values, as one of the custom type `type`, so that it is read back as it was given. */
function asCustom(expr: Expr, type: SqlType, context: ResolveContext): Expr {
  if (sameCodec(expr.type, type)) return expr;
  const change = (inner: Expr): Expr => asCustom(inner, type, context);
  if (expr.kind === 'bind') return expr.type.details.codec ? expr : context.retyped(expr, type);
  const fits = (inner: Expr | undefined): boolean => !inner || inner.kind === 'constant' || sameCodec(inner.type, type);
  if (expr.kind === 'case') {
    const [results, otherwise] = [expr.results.map(change), expr.otherwise && change(expr.otherwise)];
    return results.every(fits) && fits(otherwise) ? { ...expr, results, otherwise, type } : expr;
  }
  // A cast that converts nothing only gives a value its type, as in cast(null, type).
  if (expr.kind === 'cast' && expr.operand.kind === 'bind' && expr.operand.type.id === expr.type.id)
    return change(expr.operand);
  if (expr.kind !== 'label') return expr;
  const operand = change(expr.operand);
  return operand === expr.operand ? expr : { ...expr, operand, type };
}

/** An arm whose plain values have taken the custom types of their columns. */
function withCustomTypes(arm: Statement, columns: readonly ResultColumn[], context: ResolveContext): Statement {
  if (arm.kind === 'compound') return { ...arm, arms: arm.arms.map((each) => withCustomTypes(each, columns, context)) };
  if (arm.kind !== 'select') return arm;
  let place = 0;
  const items = arm.items.map((item): SelectItem => {
    const type = columns[place]?.type;
    place += resultColumns({ ...arm, items: [item] }).length;
    return 'type' in item && type?.details.codec ? asCustom(item, type, context) : item;
  });
  return { ...arm, items };
}

/** The arms of a set operation, still unresolved, once they are known to fit its columns. */
export function fitArms(node: CompoundNode, columns: readonly ResultColumn[], context: ResolveContext): Statement[] {
  const hasCustom = columns.some(({ type }) => type.details.codec);
  const [exprs, keys] = [columns.map(({ expr }) => expr), keysOf(node)];
  const arms = node.arms.map((arm) => (hasCustom ? withCustomTypes(arm, columns, context) : arm));
  if (context.lenient) return arms;
  const own = arms.map((arm) => resultColumns(arm));
  columns.forEach((column, i) => {
    // An error names the column that has set the type.
    const model = own.find((arm) => arm[i]?.type.id === column.type.id)?.[i] ?? column;
    const result = { ...column, expr: model.expr };
    for (const arm of own) if (arm[i]) checkArm(node.op, arm[i], result, context);
  });
  for (const arm of arms) doubtOrder(exprs, keys, arm, context.doubts);
  return arms;
}
