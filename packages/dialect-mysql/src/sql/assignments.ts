import {
  type AssignmentNode,
  andNode,
  baseTable,
  binaryNode,
  type ChangeRowsNode,
  type ColumnNode,
  columnNode,
  columnsOf,
  limitedWriteByKey,
  type Node,
  nextId,
  type ResolvedWrite,
  type Rewrite,
  type RewriteContext,
  replaceNodes,
  type Source,
  someNode,
  type TableNode,
} from '@pkg/core/dialect';
import type { Server } from '../server.js';
import { copyOfRows } from './copied-tables.js';

// Here each assignment sees the ones before it, where the standard has them all see the old row.

const isGenerated = (table: TableNode, name: string): boolean =>
  table.columns.some((column) => column.name === name && column.info?.generated);

/** The assignments in an order in which none reads a column after it is set; `undefined` if there is no such order. */
export function readersFirst(
  set: readonly AssignmentNode[],
  target: ChangeRowsNode['table'],
): AssignmentNode[] | undefined {
  const reads = (reader: AssignmentNode, { name }: ColumnNode): boolean =>
    someNode(
      reader.value,
      (part) =>
        part.kind === 'column' &&
        part.source?.id === target.id &&
        (part.name === name || isGenerated(baseTable(target), part.name)),
    );
  const computed = set.filter(({ value }) => value.kind !== 'param');
  if (!computed.some((reader) => set.some((other) => other !== reader && reads(reader, other.column)))) return [...set];
  const pending = [...set];
  const ordered: AssignmentNode[] = [];
  while (pending.length > 0) {
    const next = pending.findIndex(
      (candidate) => !pending.some((other) => other !== candidate && reads(other, candidate.column)),
    );
    if (next < 0) return undefined;
    ordered.push(...pending.splice(next, 1));
  }
  return ordered;
}

/** The write joined by its key to a second use of its table, and that use. */
function withTwin(node: ChangeRowsNode): [joined: ChangeRowsNode, twin: Source] {
  const table = baseTable(node.table);
  const twin: Source = { kind: 'alias', id: nextId(), name: undefined, of: table, sample: undefined };
  const where = columnsOf(node.table)
    .filter(({ name }) => table.primaryKey.some((column) => column.name === name))
    .reduce((all, key) => andNode(all, binaryNode('=', key, columnNode(twin, key.name, key.type))), node.where);
  return [{ ...node, from: [...node.from, twin], where }, twin];
}

/** For a swap, the old values are read from a second use of the table. */
function readFromTwin(node: ChangeRowsNode, context: RewriteContext): ChangeRowsNode {
  const table = baseTable(node.table);
  if (table.primaryKey.length === 0 || node.limit !== undefined) {
    context.refuse(
      'columns that are set from each other, with a limit or no primary key',
      'Read the rows first, in a transaction.',
    );
  }
  const [joined, twin] = withTwin(node);
  const set = node.set.map((assignment) => ({
    ...assignment,
    value: replaceNodes(assignment.value, (part) =>
      part.kind === 'column' && part.source?.id === node.table.id ? columnNode(twin, part.name, part.type) : undefined,
    ),
  }));
  return { ...joined, set };
}

export const assignmentsSeeOldRow: Rewrite = {
  updateRows: (node, context) => {
    if (node.ordered || node.set.length < 2) return undefined;
    const set = readersFirst(node.set, node.table);
    return set === undefined ? readFromTwin(node, context) : { ...node, set };
  },
};

const hasSubqueryOn = (root: Node, table: TableNode): boolean =>
  someNode(root, (part) => part.kind === 'scalar' && someNode(part, (each) => each === table));

/**
 * The copy is made when a row first needs it, and would show the rows written by then. A write that joins its table to
 * itself reads all rows before it changes one.
 */
function writtenLast(written: ChangeRowsNode, context: RewriteContext): ChangeRowsNode {
  const table = baseTable(written.table);
  if (table.primaryKey.length > 0 && !written.ordered)
    return withTwin((limitedWriteByKey[written.kind]?.(written, context) ?? written) as ChangeRowsNode)[0];
  const maySkip = (part: Node): boolean =>
    part.kind === 'logical'
      ? part.op === 'OR'
      : part.kind === 'case' || (part.kind === 'func' && /^(coalesce|if)/i.test(part.name));
  if (someNode(written, (part) => maySkip(part) && hasSubqueryOn(part, table))) {
    context.refuse(
      'a subquery on the changed table that only some rows need, with orderedValues or no primary key',
      'Select its value first, in the same transaction.',
    );
  }
  return written;
}

/** A subquery cannot read the table that its statement changes, but it can read a copy, which a LIMIT forces. */
export function subqueriesReadCopy(server: Server): Rewrite {
  const rewrite = (node: ResolvedWrite, context: RewriteContext): Node | undefined => {
    const isSingleTable =
      (node.kind === 'updateRows' || node.kind === 'deleteRows') &&
      node.from.length === 0 &&
      node.table.kind === 'table';
    const isFromSelect = node.kind === 'insertInto' && node.source !== undefined && !node.source.kind.endsWith('Rows');
    if (isFromSelect || (server.isMariadb && isSingleTable)) return undefined;
    const table = baseTable(node.table);
    const copyOf = (part: Node): Node | undefined => {
      if (part.kind === 'addedText') return part;
      if (part !== table && (part.kind !== 'alias' || part.of !== table)) return undefined;
      return copyOfRows(table, part as Source);
    };
    const isChange = node.kind === 'updateRows' || node.kind === 'deleteRows';
    const write = isChange && hasSubqueryOn(node, table) ? writtenLast(node, context) : node;
    return replaceNodes(write, (part) => (part.kind === 'scalar' ? replaceNodes(part, copyOf) : undefined));
  };
  return { insertInto: rewrite, updateRows: rewrite, deleteRows: rewrite };
}
