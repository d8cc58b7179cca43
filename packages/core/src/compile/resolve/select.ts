import { CompileError } from '../../errors.js';
import { columnsOf, describeColumn, keyOf, type ResultColumn, resultColumns } from '../../tree/columns.js';
import { sameShape } from '../../tree/compare.js';
import { columnNode, NONE, orderNode, outputNode } from '../../tree/make.js';
import { checkNotNested, NESTED_ROWS, onlySelectable } from '../../tree/nesting.js';
import type {
  AddedTextNode,
  CompoundNode,
  Expr,
  ExtrasNode,
  OutputNode,
  QueryNode,
  SelectNode,
  Source,
} from '../../tree/nodes.js';
import { allSourcesIn, hasSource, visit } from '../../tree/walk.js';
import { resolveNestedRows } from '../nested/rows.js';
import { isAggregate } from '../rewrites/functions.js';
import { groupedExprs, isAmong, keyColumns } from '../rewrites/grouping.js';
import { fitArms } from './arms.js';
import { checkSortable } from './checks/calls.js';
import { noteCartesianProduct } from './checks/cartesian-products.js';
import { doubtFreshTables } from './checks/guesses.js';
import { type ResolveContext, withScope } from './context.js';
import { checkDistinctNames, inferFrom, resolveFromItem } from './from.js';

/** Notes a statement's added CTEs, and resolves the prefixes, suffixes and hints that are for this dialect. */
export function resolveExtras(extras: ExtrasNode, context: ResolveContext): readonly AddedTextNode[] {
  for (const cte of extras.ctes) context.useCte(cte);
  if (extras.texts.length === 0) return NONE;
  return extras.texts
    .filter(({ dialect }) => dialect === undefined || dialect === context.dialect.name || context.lenient)
    .map((added) => ({ ...added, text: context.expr(added.text) }));
}

/** Resolves the columns of a select or RETURNING. */
export function resolveOutputs(columns: readonly ResultColumn[], context: ResolveContext): OutputNode[] {
  return columns.map(({ expr, name }) => {
    if (expr.kind === 'order') throw new CompileError('asc() and desc() belong in orderBy, not among the columns.');
    if (expr.kind === 'unary' && expr.op === 'DISTINCT' && !context.lenient)
      throw new CompileError('distinct() goes inside an aggregate, as in func.count(x.distinct()), or on the select.');
    return outputNode(expr.type === NESTED_ROWS ? resolveNestedRows(expr, context) : context.expr(expr), name);
  });
}

/** The place of the column with this key, or else this SQL name; -1 if there is none. */
function findByName(name: string, columns: readonly ResultColumn[]): number {
  const index = columns.findIndex((column) => column.key === name && column.objects === undefined);
  return index >= 0 ? index : columns.findIndex((column) => column.name === name);
}

function unknownName(name: string, columns: readonly ResultColumn[]): CompileError {
  const known = columns.map((column) => column.key).join(', ');
  return new CompileError(
    `"${name}" is not a label or column of the select (${known}). ${/(^| )(asc|desc)$/i.test(name) ? 'For a direction, write column.desc().' : 'For raw SQL, use the sql tag.'}`,
  );
}

/** The column that a string names among the FROM elements. */
export function columnNamed(name: string, sources: readonly Source[], columns: readonly ResultColumn[]): Expr {
  const [found, other] = sources.flatMap((source) => columnsOf(source).filter((column) => column.key === name));
  if (found === undefined) throw unknownName(name, columns);
  if (other === undefined) return found;
  throw new CompileError(
    `"${name}" could be ${describeColumn(found)} or ${describeColumn(other)}. Pass the column itself.`,
  );
}

/** Resolves a term of ORDER BY, and leaves to `resolve` what is under its direction. */
export function resolveTerm(term: Expr, context: ResolveContext, resolve: (operand: Expr) => Expr): Expr {
  if (term.type === NESTED_ROWS) throw onlySelectable();
  const operand = resolve(term.kind === 'order' ? term.operand : term);
  checkSortable([operand], context);
  if (term.kind !== 'order') return operand;
  return context.rewrite({ ...term, operand, type: operand.type });
}

/** Terms are compared part by part with other expressions, so one that rewrites have blown up must not get that far. */
function checkSize(terms: readonly Expr[]): void {
  for (const term of terms) if (term.kind !== 'column') visit(term, () => true);
}

/** Most databases refuse such an order; the others pick any of the rows that DISTINCT folds into one. */
function checkDistinctOrder(orderBy: readonly Expr[], outputs: readonly OutputNode[]): void {
  for (const { operand } of orderBy.map(orderNode)) {
    if (operand.kind === 'outputRef' || operand.kind === 'raw') continue;
    if (outputs.some(({ expr }) => expr.kind === 'raw' || sameShape(expr, operand))) continue;
    throw new CompileError(
      'A DISTINCT select can be ordered only by its own columns. Select the term too, or use groupBy.',
    );
  }
}

const mayBeAnyColumn = (term: Expr): boolean =>
  term.kind === 'column' ? !term.source : /^(raw|identifier|record|typed)$/.test(term.kind);

/** Most databases refuse a column that has several values in a group; the others pick any of them. */
function checkGrouped(columns: readonly ResultColumn[], groupBy: readonly Expr[], sources: readonly Source[]): void {
  if (groupBy.length === 0 && !columns.some(({ expr }) => expr.kind === 'func' && expr.portable && isAggregate(expr)))
    return;
  for (const { expr } of columns) {
    if (expr.kind !== 'column' || groupBy.includes(expr) || !expr.source || !hasSource(sources, expr.source)) continue;
    const terms = groupBy.flatMap(groupedExprs);
    if (isAmong(expr, terms) || terms.some(mayBeAnyColumn)) continue;
    // A table that declares no key may still have one.
    if (terms.length > 0 && keyColumns(expr.source)?.every((column) => isAmong(column, groupBy))) continue;
    throw new CompileError(
      `${describeColumn(expr)} is neither grouped nor aggregated. Add it to groupBy, or use an aggregate such as func.max().`,
    );
  }
}

export function resolveSelect(node: SelectNode, context: ResolveContext, correlates: boolean): QueryNode {
  const columns = context.columnsOf(node);
  if (columns.length === 0 && !context.lenient)
    throw new CompileError('A select needs a column: select(table) or select(a, b).');
  const outer = context.scope;
  const items = inferFrom(
    node,
    columns.map((column) => column.expr),
    correlates,
    context,
  );
  doubtFreshTables(node, items, correlates, context);
  const sources = allSourcesIn(items);
  if (!context.lenient) checkDistinctNames(sources);

  return withScope(context, { sources, parent: outer, open: correlates }, () => {
    const { extras } = node;
    const texts = resolveExtras(extras, context);
    const before: Source[] = [];
    const from = items.map((item) => resolveFromItem(item, before, context));
    const outputs = resolveOutputs(columns, context);
    const where = context.optional(node.where);
    noteCartesianProduct(from, where, context.warnings);

    const term = (expr: Expr, byName: boolean): Expr => {
      let index = -1;
      if (expr.kind === 'labelRef') {
        index = findByName(expr.name, columns);
        if (index < 0) return context.expr(columnNamed(expr.name, sources, columns));
      } else if (expr.kind === 'label') index = columns.findIndex((column) => column.expr === expr.operand);
      if (index < 0) return context.expr(expr);
      if (columns[index]?.type === NESTED_ROWS) throw onlySelectable();
      const { expr: operand, name } = outputs[index] as OutputNode;
      const isPlain = operand.kind === 'column' && operand.name === name;
      return byName && !isPlain ? { kind: 'outputRef', name, operand, type: operand.type } : operand;
    };
    const orderBy = node.orderBy.map((expr) => resolveTerm(expr, context, (operand) => term(operand, true)));
    const groupBy = node.groupBy.map((expr) => term(expr, false));
    const distinctOn = extras.distinctOn.map((expr) => term(expr, false));
    checkSize([...orderBy, ...groupBy, ...distinctOn]);
    if (extras.distinct && extras.distinctOn.length === 0 && !context.lenient) {
      checkNotNested(columns);
      checkDistinctOrder(orderBy, outputs);
    }
    if (!context.lenient) checkGrouped(columns, groupBy, sources);
    return {
      kind: 'query',
      outputs,
      from,
      where,
      groupBy,
      having: context.optional(node.having),
      orderBy,
      limit: context.optional(node.limit),
      offset: context.optional(node.offset),
      distinct: extras.distinct,
      distinctOn,
      lock: extras.lock,
      texts,
    };
  });
}

/** The result of a set operation has only names, so each term of its order must be one of its columns. */
export function outputOf(expr: Expr, node: CompoundNode, columns: readonly ResultColumn[]): Expr {
  const target = expr.kind === 'label' ? expr.operand : expr;
  const column =
    columns.find((other) => other.expr === target && other.key === keyOf(expr)) ??
    columns.find((other) => other.expr === target) ??
    (expr.kind === 'labelRef' || expr.kind === 'label' || expr.kind === 'column'
      ? columns[findByName(expr.name, columns)]
      : undefined);
  if (column === undefined) {
    if (expr.kind === 'labelRef') throw unknownName(expr.name, columns);
    throw new CompileError(
      `A ${node.op} can be ordered only by its own columns. Select from its .subquery() to order by more.`,
    );
  }
  return {
    kind: 'outputRef',
    name: column.name,
    operand: columnNode(undefined, column.name, column.type),
    type: column.type,
  };
}

/** A set operation that its `orderBy` has given `outputOf`, which so is in no bundle without that builder. */
export interface OrderedCompound extends CompoundNode {
  readonly outputOf?: typeof outputOf;
}

export function resolveCompound(node: OrderedCompound, context: ResolveContext, correlates: boolean): CompoundNode {
  const columns = resultColumns(node);
  for (const arm of node.arms) if (arm.kind === 'select') checkNotNested(resultColumns(arm));
  const texts = resolveExtras(node.extras, context);
  const byName = (expr: Expr): Expr =>
    expr.kind === 'raw' || node.outputOf === undefined ? context.expr(expr) : node.outputOf(expr, node, columns);
  return {
    ...node,
    arms: fitArms(node, columns, context).map((arm) => context.statement(arm, correlates)),
    orderBy: node.orderBy.map((term) => resolveTerm(term, context, byName)),
    limit: context.optional(node.limit),
    offset: context.optional(node.offset),
    extras: { ...node.extras, texts, ctes: NONE },
  };
}
