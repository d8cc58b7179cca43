import { CompileError } from '../../errors.js';
import { baseTable, nameColumns } from '../../tree/columns.js';
import type { ChangeNode, ChangeRowsNode, Source } from '../../tree/nodes.js';
import { addComputed, addFromParams, finishAssignments, paramFor, resolveAssignments } from './assignments.js';
import { noteCartesianProduct } from './checks/cartesian-products.js';
import { type ResolveContext, withScope } from './context.js';
import { checkDistinctNames, collectSources } from './from.js';
import { columnNamed, resolveExtras, resolveOutputs, resolveTerm } from './select.js';

/** Resolves an UPDATE or DELETE. */
export function resolveChange(node: ChangeNode, context: ResolveContext, isRoot: boolean): ChangeRowsNode {
  const target = node.table;
  const table = baseTable(target);
  const sources: Source[] = [target];
  for (const { column, value } of node.set) {
    if (column.source !== table) collectSources(column, sources);
    collectSources(value, sources);
  }
  collectSources(node.where, sources);
  if (!context.lenient) checkDistinctNames(sources);
  if (node.set.some(({ column }) => column.source !== table)) context.require('updateOtherTables');

  return withScope(context, { sources, parent: undefined, open: false }, () => {
    context.source(target, []);
    const texts = resolveExtras(node.extras, context);
    const from = sources.slice(1).map((source, i) => context.source(source, sources.slice(0, i + 1)));
    const set = resolveAssignments(node.set, context);
    const where = context.optional(node.where);
    const orderBy = node.orderBy.map((term) =>
      resolveTerm(term, context, (expr) =>
        context.expr(expr.kind === 'labelRef' ? columnNamed(expr.name, [target], nameColumns([target])) : expr),
      ),
    );
    const limit = context.optional(node.limit);
    const returning = resolveOutputs(nameColumns(node.returning), context);
    noteCartesianProduct([target, ...from], where, context.warnings);

    if (node.kind === 'update') {
      if (isRoot) addFromParams(set, table, false, context);
      if (set.length === 0 && context.lenient) {
        for (const column of table.columns) set.push({ kind: 'assignment', column, value: paramFor(column) });
      }
      if (set.length === 0) {
        throw new CompileError(
          `The UPDATE of "${table.name}" sets nothing. Give it .values({…}), or parameters named after columns.`,
        );
      }
      addComputed(set, target, 'onUpdate', context);
    }
    return {
      kind: node.kind === 'update' ? 'updateRows' : 'deleteRows',
      table: target,
      set: finishAssignments(set, target, node.ordered, context),
      ordered: node.ordered,
      from,
      where,
      orderBy,
      limit,
      returning,
      texts,
    };
  });
}
