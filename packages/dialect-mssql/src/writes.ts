import {
  baseTable,
  type ChangeRowsNode,
  type ColumnNode,
  columnList,
  conditionClause,
  fromClause,
  type MergeIntoNode,
  mergeBody,
  type Node,
  type Renderer,
  type ResolvedWrite,
  type Statement,
  type Syntax,
  setClause,
  someNode,
  words,
} from '@pkg/core/dialect';
import { typeName } from './types.js';

/** What the adapter is told of a write. */
export interface WriteNotes {
  /** Set when the statement ends with a select of its own count of rows. */
  readonly selectsCount?: boolean;
}

/** A statement's own count, without the rows that its triggers touch. */
export const SELECT_COUNT = 'SELECT @@ROWCOUNT AS row_count';
const OUTPUT_TABLE = '@output';

const head = (keyword: string, node: ResolvedWrite, r: Renderer): string =>
  words(keyword, r.syntax.addedText(node.texts, 'prefix', r));
const suffix = (node: ResolvedWrite, r: Renderer): string => r.syntax.addedText(node.texts, 'suffix', r);

/** With a trigger on the table, OUTPUT cannot send its rows to the client itself. */
const goesThroughTable = (node: ResolvedWrite): boolean =>
  node.returning.length > 0 && baseTable(node.table).hasTriggers;

/** A long IN list is a subquery, which cannot stand in an aggregate or in OUTPUT. */
export function keepListsPlain(nodes: readonly Node[], r: Renderer): void {
  r.notes.plainLists ||= nodes.some((node) => someNode(node, ({ kind }) => kind === 'in'));
}

function output(node: ResolvedWrite, r: Renderer): string {
  if (node.returning.length === 0) return '';
  if (node.returning.some((each) => someNode(each, ({ kind }) => kind === 'scalar' || kind === 'json'))) {
    r.refuse(
      'a subquery or a part of a JSON value in RETURNING',
      'Return the columns, and select the rest afterwards.',
    );
  }
  keepListsPlain(node.returning, r);
  const clause = r.withQualifier(node.table, node.kind === 'deleteRows' ? 'deleted.' : 'inserted.', () =>
    r.clause(
      'OUTPUT',
      node.returning.map((each) => r.syntax.output(each, r, 'root')),
    ),
  );
  return goesThroughTable(node) ? `${clause} INTO ${OUTPUT_TABLE}` : clause;
}

/** An alias and other tables are declared in a FROM clause, which names the target again. */
function change(keyword: string, node: ChangeRowsNode, r: Renderer): string {
  const hasFrom = node.from.length > 0 || node.table.kind === 'alias';
  const { table } = node;
  const name =
    table.kind === 'table' && r.sourceName(table) === r.name(table.name)
      ? r.qualified(table.name, table.schema)
      : r.sourceName(table);
  return r.clauses(
    words(head(keyword, node, r), keyword === 'DELETE' && 'FROM', hasFrom ? name : r.from(table)),
    setClause('SET', node.set, r),
    output(node, r),
    hasFrom && fromClause('FROM', [table, ...node.from], r),
    conditionClause('WHERE', node.where, r),
    suffix(node, r),
  );
}

function mergeInto(node: MergeIntoNode, r: Renderer): string {
  const actions = node.branches.map(({ action }) => action);
  if (new Set(actions).size < actions.length)
    r.refuse('two branches of a MERGE with the same action', 'Choose the values with caseWhen in one.');
  if (actions.includes('delete') && node.returning.length > 0)
    r.refuse('RETURNING in a MERGE that deletes', 'Delete in a statement of its own.');
  // Without the lock, two upserts of one new key would both try to insert it.
  const target = node.upsert ? `${r.from(node.table)} WITH (HOLDLOCK)` : r.from(node.table);
  return r.clauses(words(head('MERGE', node, r), 'INTO', target), mergeBody(node, r), output(node, r), suffix(node, r));
}

function insertedColumns(node: ResolvedWrite): readonly ColumnNode[] {
  if (node.kind === 'mergeInto')
    return node.branches.flatMap(({ action, set }) => (action === 'insert' ? set.map(({ column }) => column) : []));
  return node.kind === 'insertInto' ? node.columns : [];
}

function withOptions(text: string, root: Statement, r: Renderer): string {
  const hints = ('texts' in root ? root.texts : [])
    .filter(({ place, source }) => place === 'hint' && source === undefined)
    .map((hint) => r.expr(hint.text));
  // The default ends a recursion at 100 levels.
  const options = r.notes.recursive && !r.stored && root.kind !== 'raw' ? [...hints, 'MAXRECURSION 0'] : hints;
  return r.clauses(text, options.length > 0 && `OPTION (${options.join(', ')})`);
}

function whole(text: string, root: Statement, r: Renderer): string {
  if (!('table' in root)) return withOptions(text, root, r);
  const node = root as ResolvedWrite;
  const statements = [withOptions(text, root, r)];
  if (goesThroughTable(node)) {
    const columns = node.returning.map(
      ({ name, expr: { type } }) =>
        `${r.alias(name)} ${type.kind === 'unknown' && !type.details.native ? 'NVARCHAR(MAX)' : typeName(type.on('mssql')).replace(/^(timestamp|rowversion)$/i, 'BINARY(8)')}`,
    );
    statements.unshift(`DECLARE ${OUTPUT_TABLE} TABLE (${columns.join(', ')})`);
    statements.push(`SELECT * FROM ${OUTPUT_TABLE}`);
  }
  if (insertedColumns(node).some((column) => column.info?.identity)) {
    const { name, schema } = baseTable(node.table);
    const allow = (state: string): string => `SET IDENTITY_INSERT ${r.qualified(name, schema)} ${state}`;
    r.notes.selectsCount = node.returning.length === 0;
    statements.unshift(allow('ON'));
    statements.push(...(r.notes.selectsCount ? [SELECT_COUNT] : []), allow('OFF'));
  }
  return statements.length > 1 || node.kind === 'mergeInto'
    ? r.clauses(...statements.map((statement) => `${statement};`))
    : (statements[0] as string);
}

/** How SQL Server's writes are written. */
export const writeSyntax: Partial<Syntax> = {
  whole,
  mergeInto,
  updateRows: (node, r) => change('UPDATE', node, r),
  deleteRows: (node, r) => change('DELETE', node, r),
  insertInto: (node, r) =>
    r.clauses(
      words(head('INSERT', node, r), 'INTO', r.from(node.table), columnList(node.columns, r)),
      output(node, r),
      r.syntax.insertSource(node, r),
      suffix(node, r),
    ),
};
