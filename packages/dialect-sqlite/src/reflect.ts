import { sql } from '@pkg/core';
import {
  type Catalog,
  type CatalogQuery,
  type ColumnDescription,
  type ForeignKeyDescription,
  groupRows,
  type IndexDescription,
  type SchemaDescription,
  type TableDescription,
  TYPES,
  toAction,
  withoutOuterParentheses,
} from '@pkg/core/dialect';
import { constraintKey, findWord, parsePieces, readTableText, type TableText, textOf } from './stored-sql.js';
import { declaredType } from './types.js';

interface ObjectRow {
  type: string;
  name: string;
  owner: string;
  sql: string | null;
}

interface ColumnRow {
  owner: string;
  name: string;
  type: string;
  required: number;
  fallback: string | null;
  pk: number;
  hidden: number;
}

interface KeyRow {
  owner: string;
  id: number;
  target: string;
  source_column: string;
  target_column: string | null;
  on_update: string;
  on_delete: string;
}

interface IndexRow {
  owner: string;
  name: string;
  is_unique: number;
  origin: 'c' | 'u' | 'pk';
  column_name: string | null;
  descending: number;
}

/** The rows of the four queries, by the lower-case name of their table. */
interface Rows {
  readonly schema: string;
  readonly objects: Map<unknown, ObjectRow[]>;
  readonly columns: Map<unknown, ColumnRow[]>;
  readonly keys: Map<unknown, KeyRow[]>;
  readonly indexes: Map<unknown, IndexRow[]>;
}

const [VIRTUAL, STORED] = [2, 3];
const OWN_TABLES = sql`m.type IN ('table', 'view') AND substr(m.name, 1, 7) != 'sqlite_'`;

const master = (schema: string): unknown => sql.identifier(schema, 'sqlite_master');

async function readRows(query: CatalogQuery, schema: string): Promise<Rows> {
  const byOwner = <Row extends { owner: string }>(rows: Row[]): Map<unknown, Row[]> =>
    groupRows(rows, (row) => row.owner.toLowerCase());
  const objects =
    await query<ObjectRow>`SELECT type, name, tbl_name AS owner, sql FROM ${master(schema)} ORDER BY name`;
  const columns = await query<ColumnRow>`
    SELECT m.name AS owner, c.name, c.type, c."notnull" AS required, c.dflt_value AS fallback, c.pk, c.hidden
    FROM ${master(schema)} m, pragma_table_xinfo(m.name, ${schema}) c
    WHERE ${OWN_TABLES} AND m.sql NOT LIKE 'CREATE VIRTUAL %' ORDER BY m.name, c.cid`;
  const keys = await query<KeyRow>`
    SELECT m.name AS owner, k.id, k."table" AS target, k."from" AS source_column, k."to" AS target_column, k.on_update, k.on_delete
    FROM ${master(schema)} m, pragma_foreign_key_list(m.name, ${schema}) k
    WHERE ${OWN_TABLES} ORDER BY m.name, k.id DESC, k.seq`;
  const indexes = await query<IndexRow>`
    SELECT m.name AS owner, i.name, i."unique" AS is_unique, i.origin, c.name AS column_name, c."desc" AS descending
    FROM ${master(schema)} m, pragma_index_list(m.name, ${schema}) i, pragma_index_xinfo(i.name, ${schema}) c
    WHERE ${OWN_TABLES} AND c."key" ORDER BY m.name, i.name, c.seqno`;
  return {
    schema,
    objects: byOwner(objects),
    columns: byOwner(columns),
    keys: byOwner(keys),
    indexes: byOwner(indexes),
  };
}

function keyColumns(columns: readonly ColumnRow[]): string[] {
  return columns
    .filter(({ pk }) => pk > 0)
    .sort((a, b) => a.pk - b.pk)
    .map(({ name }) => name);
}

function describeColumn(row: ColumnRow, text: TableText, isRowId: boolean): ColumnDescription {
  const { name, hidden, fallback } = row;
  const expression = hidden === VIRTUAL || hidden === STORED ? text.generated.get(name.toLowerCase()) : undefined;
  return {
    name,
    type: declaredType(row.type),
    nullable: !row.required && row.pk === 0,
    identity: isRowId && row.pk > 0 ? {} : undefined,
    default: fallback === null || (isRowId && row.pk > 0) ? undefined : withoutOuterParentheses(fallback),
    generated: expression === undefined ? undefined : { sql: expression, stored: hidden === STORED },
  };
}

function describeForeignKey(parts: readonly KeyRow[], text: TableText, rows: Rows): ForeignKeyDescription {
  const first = parts[0] as KeyRow;
  const columns = parts.map((part) => part.source_column);
  // A key may spell its target in another case, or leave out the columns to mean the primary key.
  const target = rows.columns.get(first.target.toLowerCase()) ?? [];
  const spelt = (name: string): string =>
    target.find((column) => column.name.toLowerCase() === name.toLowerCase())?.name ?? name;
  return {
    name: text.names.get(constraintKey('FOREIGN', columns)),
    columns,
    targetSchema: rows.schema,
    targetTable: target[0]?.owner ?? first.target,
    targetColumns:
      first.target_column === null ? keyColumns(target) : parts.map((part) => spelt(part.target_column as string)),
    onDelete: toAction(first.on_delete),
    onUpdate: toAction(first.on_update),
  };
}

function describeIndex(parts: readonly IndexRow[], statement: string): IndexDescription {
  const { name, is_unique } = parts[0] as IndexRow;
  const pieces = parsePieces(statement);
  const written = pieces.find((piece) => piece.items)?.items ?? [];
  const terms = parts.map(({ column_name, descending }, i) => {
    const term = (written[i] ?? []).filter(({ text }) => !/^(ASC|DESC)$/i.test(text));
    const sql = withoutOuterParentheses(textOf(term));
    return {
      ...(column_name !== null && !/\bCOLLATE\b/i.test(sql) ? { column: column_name } : { sql }),
      descending: descending === 1,
    };
  });
  const where = findWord(pieces, 'WHERE');
  return { name, unique: is_unique === 1, terms, where: where < 0 ? undefined : textOf(pieces.slice(where + 1)) };
}

function describeTable(columns: readonly ColumnRow[], rows: Rows, warnings: string[]): TableDescription {
  const name = columns[0]?.owner as string;
  const objects = rows.objects.get(name.toLowerCase()) ?? [];
  const statementOf = (wanted: string): string => objects.find((object) => object.name === wanted)?.sql ?? '';
  const bare = { name, schema: rows.schema, uniques: [], foreignKeys: [], checks: [], indexes: [] };
  const pieces = parsePieces(statementOf(name));
  if (objects.some(({ type }) => type === 'view')) {
    const viewColumns = columns.map((row) => ({
      name: row.name,
      type: row.type === '' ? TYPES.UNKNOWN : declaredType(row.type),
      nullable: true,
    }));
    return { ...bare, view: textOf(pieces.slice(findWord(pieces, 'AS') + 1)), columns: viewColumns };
  }
  const leftOut = /\b(COLLATE|DEFERRABLE|ON CONFLICT|WITHOUT ROWID|STRICT$)\b/i.exec(
    textOf(pieces).replace(/'[^']*'|"[^"]*"/g, ''),
  )?.[1];
  if (leftOut !== undefined) warnings.push(`"${name}" uses ${leftOut.toUpperCase()}, which is left out.`);
  for (const trigger of objects.filter(({ type }) => type === 'trigger'))
    warnings.push(`The trigger "${trigger.name}" is left out.`);

  const text = readTableText(statementOf(name));
  const key = keyColumns(columns);
  const indexes = [...groupRows(rows.indexes.get(name.toLowerCase()) ?? [], (row) => row.name).values()];
  const isRowId = key.length === 1 && !indexes.some(([first]) => first.origin === 'pk');
  const uniques = indexes
    .filter(([first]) => first.origin === 'u')
    .map((parts) => parts.map((part) => part.column_name as string));
  return {
    ...bare,
    columns: columns.map((row) => describeColumn(row, text, isRowId)),
    primaryKey: key.length === 0 ? undefined : { name: text.names.get(constraintKey('PRIMARY', key)), columns: key },
    uniques: uniques.map((names) => ({ name: text.names.get(constraintKey('UNIQUE', names)), columns: names })),
    foreignKeys: Array.from(groupRows(rows.keys.get(name.toLowerCase()) ?? [], (row) => row.id).values(), (parts) =>
      describeForeignKey(parts, text, rows),
    ),
    checks: text.checks,
    indexes: indexes
      .filter(([first]) => first.origin === 'c')
      .map((parts) => describeIndex(parts, statementOf(parts[0].name))),
  };
}

/** Reads SQLite's catalog. A schema is an attached database. */
export const catalog: Catalog = {
  async existing(query, schema = 'main') {
    const attached = await query`SELECT 1 FROM pragma_database_list WHERE name = ${schema}`;
    if (attached.length === 0 && schema !== 'temp') return [];
    const objects = await query<{
      type: 'table' | 'view';
      name: string;
    }>`SELECT m.type, m.name FROM ${master(schema)} m WHERE ${OWN_TABLES}`;
    return [{ type: 'schema', name: schema }, ...objects];
  },
  async describe(query, schema = 'main'): Promise<SchemaDescription> {
    const rows = await readRows(query, schema);
    const virtual = [...rows.objects.values()].flat().filter((object) => object.sql?.startsWith('CREATE VIRTUAL '));
    const warnings = virtual.map(({ name }) => `The virtual table "${name}" is left out.`);
    const tables = Array.from(rows.columns.values(), (columns) => describeTable(columns, rows, warnings));
    return { defaultSchema: 'main', tables, sequences: [], warnings };
  },
};
