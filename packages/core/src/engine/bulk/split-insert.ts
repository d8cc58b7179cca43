import type { WrittenConflict } from '../../compile/resolve/insert.js';
import { scopingOf } from '../../compile/scopes/hook.js';
import type { Dialect } from '../../contracts/dialect.js';
import type { Plannable } from '../../plan/cache.js';
import { NONE } from '../../tree/make.js';
import type { ExprRowsNode, InsertNode, Node, PlainRowsNode } from '../../tree/nodes.js';
import { visit } from '../../tree/walk.js';

type Row = readonly unknown[];

/** Rows of expressions are part of a statement's shape, so their batches stay small enough to be cached. */
const EXPRESSION_ROWS = 200;

/** An INSERT of an array of rows. */
type InsertOfRows = InsertNode & { readonly source: PlainRowsNode | ExprRowsNode };

function insertsRows(node: Node): node is InsertOfRows {
  return node.kind === 'insert' && (node.source?.kind === 'plainRows' || node.source?.kind === 'exprRows');
}

function countBinds(root: Node): number {
  let count = 0;
  visit(root, (node) => {
    if (node.kind === 'bind') count += Array.isArray(node.value) ? node.value.length + 1 : 1;
  });
  return count;
}

/** About how many bytes a value takes in a message. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length + 8;
  if (typeof value !== 'object' || value === null) return 8;
  if (value instanceof Uint8Array) return value.length + 8;
  let size = 32;
  if (value instanceof Date) return size;
  for (const key in value) {
    const item: unknown = value[key as never];
    size += key.length + (typeof item === 'object' ? sizeOfNested(item) : sizeOf(item));
  }
  return size;
}

/** Instances of classes may refer to themselves, so only plain data is looked into. */
function sizeOfNested(value: object | null): number {
  const isData =
    value !== null &&
    (Array.isArray(value) || value instanceof Uint8Array || Object.getPrototypeOf(value) === Object.prototype);
  return isData ? sizeOf(value) : 32;
}

function sameGaps(a: Row, b: Row, width: number): boolean {
  for (let i = 0; i < width; i++) if ((a[i] === undefined) !== (b[i] === undefined)) return false;
  return true;
}

function withRows(node: InsertOfRows, rows: readonly Row[], dropsGaps: boolean): InsertNode {
  let { columns } = node;
  let cells = rows;
  const [first = NONE] = rows;
  if (dropsGaps && columns.some((_, i) => first[i] === undefined)) {
    const isGiven = (_: unknown, i: number): boolean => first[i] !== undefined;
    columns = columns.filter(isGiven);
    cells = rows.map((row) => row.filter(isGiven));
    if (columns.length === 0) return { ...node, columns, source: undefined, inline: true };
  }
  return {
    ...node,
    columns,
    source:
      node.source.kind === 'plainRows'
        ? { kind: 'plainRows', value: cells }
        : { kind: 'exprRows', cells: cells as ExprRowsNode['cells'] },
  };
}

/** Cuts an INSERT into statements that the database takes, with the rows in their order. */
function splitInsert(node: InsertOfRows, dialect: Dialect): InsertNode[] {
  const { inserts, limits } = dialect.definition;
  const { source, table } = node;
  const isPlain = source.kind === 'plainRows';
  const rows: readonly Row[] = isPlain ? source.value : source.cells;
  // A CTE that writes must run once.
  if (rows.length > 0 && node.extras.ctes.length > 0) return [node];

  const width = node.columns.length;
  const defaults = table.columns.filter((column) => column.info?.defaultFn && !node.columns.includes(column));
  const computed = defaults.length + (scopingOf(node)?.filled ?? 0);
  const room = limits.binds - countBinds({ ...node, source: undefined }) - table.columns.length;
  const mostRows = Math.min(inserts.batchRows(node), isPlain ? Number.POSITIVE_INFINITY : EXPRESSION_ROWS);
  // `doUpdateAll` sets the columns that a statement names, so rows with other keys need another.
  const dropsGaps = !inserts.defaultKeyword || (node.conflict as WrittenConflict | undefined)?.onlyGiven === true;
  const batches: InsertNode[] = [];
  let [start, binds, size] = [0, 0, 0];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i] as Row;
    const rowBinds =
      computed + (isPlain ? width : row.reduce<number>((sum, cell) => sum + (cell ? countBinds(cell as Node) : 1), 0));
    let rowSize = 0;
    if (inserts.batchSize !== undefined)
      for (const cell of row) rowSize += sizeOf(isPlain ? cell : (cell as { value?: unknown } | undefined)?.value);
    const isFull = i - start >= mostRows || binds + rowBinds > room || size + rowSize > (inserts.batchSize ?? 0);
    const first = rows[start] as Row;
    if (
      i > start &&
      (isFull || (dropsGaps && (!sameGaps(first, row, width) || first.every((cell) => cell === undefined))))
    ) {
      batches.push(withRows(node, rows.slice(start, i), dropsGaps));
      [start, binds, size] = [i, 0, 0];
    }
    binds += rowBinds;
    size += rowSize;
  }
  if (rows.length > 0) batches.push(withRows(node, start === 0 ? rows : rows.slice(start), dropsGaps));
  return batches;
}

/** The statement itself, or the parts of an INSERT of rows. */
export function statementsOf(statement: Plannable, dialect: Dialect): Plannable[] {
  const { node } = statement;
  return insertsRows(node)
    ? splitInsert(node, dialect).map((part) => ({ node: part, planned: undefined }))
    : [statement];
}
