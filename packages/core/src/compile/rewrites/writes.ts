import type { Rewrite, RewriteContext } from '../../contracts/dialect.js';
import { baseTable, columnsOf, resultColumns } from '../../tree/columns.js';
import {
  andNode,
  binaryNode,
  columnNode,
  constantNode,
  inNode,
  logicalNode,
  NONE,
  nextId,
  outputNode,
  queryNode,
  scalarNode,
  subqueryNode,
  tupleNode,
} from '../../tree/make.js';
import type {
  AssignmentNode,
  ChangeRowsNode,
  ColumnNode,
  Expr,
  InsertIntoNode,
  MergeBranchNode,
  Node,
  Source,
  Statement,
  TableNode,
} from '../../tree/nodes.js';
import { freeSources, hasSource, replaceNodes } from '../../tree/walk.js';
import { existsIn } from './wrap.js';

function limitByKey(node: ChangeRowsNode, context: RewriteContext): Node | undefined {
  if (node.limit === undefined) return node.orderBy.length === 0 ? undefined : { ...node, orderBy: NONE };
  const table = baseTable(node.table);
  if (table.primaryKey.length === 0 || node.from.length > 0) {
    const lack = node.from.length > 0 ? 'with other tables' : `on "${table.name}", which has no primary key`;
    context.refuse(`a limited UPDATE or DELETE ${lack}`, 'Choose the rows with .where(column.in(select(…).limit(n))).');
  }
  const key = table.primaryKey.map((column) => columnsOf(node.table)[table.columns.indexOf(column)] as ColumnNode);
  const { where, orderBy, limit } = node;
  const chosen = queryNode({
    outputs: key.map((column) => outputNode(column, column.name)),
    from: [node.table],
    where,
    orderBy,
    limit,
  });
  const operand = key.length === 1 ? (key[0] as Expr) : tupleNode(key);
  const list = scalarNode(context.rewrite(chosen), operand.type);
  const isChosen = context.rewrite(inNode(operand, list));
  // The condition stays, so that a row which changes meanwhile is looked at again.
  return { ...node, where: andNode(where, isChosen), orderBy: NONE, limit: undefined };
}

/** ORDER BY and LIMIT of an UPDATE or DELETE by a subquery of primary keys. */
export const limitedWriteByKey: Rewrite = { updateRows: limitByKey, deleteRows: limitByKey };

function withoutOtherTables(node: ChangeRowsNode, context: RewriteContext): Node | undefined {
  const { from, where } = node;
  if (from.length === 0) return undefined;
  const usesOthers = (part: Node): boolean => freeSources(part).some((source) => hasSource(from, source));
  if (node.returning.some(usesOthers))
    context.refuse("other tables' columns in RETURNING", 'Return only columns of the changed table.');
  const set = node.set.map((assignment): AssignmentNode => {
    const { value } = assignment;
    if (!usesOthers(value)) return assignment;
    const first = queryNode({ outputs: [outputNode(value, 'new_value')], from, where, limit: constantNode(1) });
    return { ...assignment, value: scalarNode(context.rewrite(first), value.type) };
  });
  return { ...node, set, from: NONE, where: existsIn(from, where) };
}

/** The other tables of a DELETE by EXISTS. */
export const deleteUsingAsExists: Rewrite = { deleteRows: withoutOtherTables };

/** The other tables of an UPDATE by correlated subqueries. */
export const updateFromAsSubqueries: Rewrite = { updateRows: withoutOtherTables };

/** The sets of columns that a table declares unique. */
export function uniqueKeysOf(table: TableNode): (readonly ColumnNode[])[] {
  const declared = table.constraints.flatMap((key) =>
    key.type === 'primaryKey' || key.type === 'unique' ? [key.columns] : [],
  );
  const indexes = table.indexes.filter((index) => index.unique && index.where === undefined);
  const indexed = indexes.map((index) => index.terms.map((term) => (term.kind === 'order' ? term.operand : term)));
  return [
    ...declared,
    ...indexed.filter((terms): terms is ColumnNode[] => terms.every((term) => term.kind === 'column')),
  ];
}

/** The rows of an INSERT as a table, and its column for each of the INSERT's. */
function incomingRows({ source, columns }: InsertIntoNode): { using: Source; fields: ColumnNode[] } {
  if (source?.kind === 'paramRows' || source?.kind === 'exprRows') {
    const using: Source = { kind: 'values', id: nextId(), name: undefined, columns, rows: source };
    return { using, fields: columns.map(({ name, type }) => columnNode(using, name, type)) };
  }
  const using = subqueryNode(source as Statement);
  return { using, fields: resultColumns(source as Statement).map(({ name, type }) => columnNode(using, name, type)) };
}

/** An upsert by MERGE. */
export const upsertAsMerge: Rewrite = {
  insertInto: (node, context) => {
    const { table, conflict, columns } = node;
    if (conflict === undefined) return undefined;
    const keys: readonly (readonly Expr[])[] = conflict.terms
      ? [conflict.terms]
      : conflict.target.length > 0
        ? [conflict.target]
        : uniqueKeysOf(table);
    // A key that the server numbers, or that stays NULL, cannot be in conflict.
    const live = keys.filter((key) =>
      key.every(
        (term) => term.kind !== 'column' || columns.includes(term) || term.info?.default || term.info?.generated,
      ),
    );
    if (live.length === 0 || node.source === undefined) return { ...node, conflict: undefined };

    const { using, fields } = incomingRows(node);
    const incoming = (name: string): Expr => {
      const field = fields[columns.findIndex((column) => column.name === name)];
      const info = table.columns.find((column) => column.name === name)?.info;
      if (field !== undefined || !(info?.default || info?.generated)) return field ?? constantNode(null);
      return context.refuse(`an upsert that depends on "${name}" without inserting it`, 'Give that column a value.');
    };
    const fromIncoming = <N extends Node>(root: N): N =>
      replaceNodes(root, (part) =>
        part.kind === 'column' && part.source?.kind === 'excluded' ? incoming(part.name) : undefined,
      );
    const ofIncoming = (term: Expr): Expr =>
      replaceNodes(term, (part) => (part.kind === 'column' ? incoming(part.name) : undefined));
    const matches = live.map((key) =>
      logicalNode(
        'AND',
        key.map((term) => context.rewrite(binaryNode('=', term, ofIncoming(term)))),
      ),
    );

    const inserted = columns.map(
      (column, i): AssignmentNode => ({ kind: 'assignment', column, value: fields[i] as Expr }),
    );
    const branches: MergeBranchNode[] = [
      { kind: 'mergeBranch', action: 'insert', condition: undefined, set: inserted },
    ];
    if (conflict.set !== undefined) {
      const condition = conflict.where && fromIncoming(conflict.where);
      branches.unshift({ kind: 'mergeBranch', action: 'update', condition, set: conflict.set.map(fromIncoming) });
    }
    const { returning, texts } = node;
    return context.rewrite({
      kind: 'mergeInto',
      table,
      using,
      on: logicalNode('OR', matches),
      branches,
      returning,
      texts,
      upsert: true,
    } as const);
  },
};
