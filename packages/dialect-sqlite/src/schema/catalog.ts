import {
  type Catalog,
  type ColumnDescription,
  type ForeignKeyDescription,
  groupRows,
  type IndexDescription,
  type Omission,
  type SchemaDescription,
  SqlType,
  type TableDescription,
  TYPES,
  toAction,
  withoutOuterParentheses,
} from '@pkg/core/dialect';
import { declaredType, types } from '../values/mapping.js';
import {
  type ColumnRow,
  type Host,
  type IndexRow,
  type KeyRow,
  master,
  ownTables,
  type Rows,
  readRows,
} from './catalog-rows.js';
import { withSampledForms } from './sampled-forms.js';
import { constraintKey, findWord, parsePieces, readTableText, type TableText, textOf } from './stored-sql.js';

const [VIRTUAL, STORED] = [2, 3];
/** Any other collation is one that a program registers on its own connections. */
const BUILT_IN_COLLATION = /^(BINARY|NOCASE|RTRIM)$/i;

function keyColumns(columns: readonly ColumnRow[]): string[] {
  return columns
    .filter(({ pk }) => pk > 0)
    .sort((a, b) => a.pk - b.pk)
    .map(({ name }) => name);
}

function columnType(declaration: string): SqlType {
  const type = declaredType(declaration);
  const { precision = 0, scale = 0 } = type.details;
  // No t.numeric() has a scale past its precision.
  return scale > precision ? new SqlType('numeric', { native: { dialect: 'sqlite', sql: declaration } }) : type;
}

/** A view reports BLOB for whatever has no type too, so that counts only where the tables agree. */
function viewColumnType({ name, type }: ColumnRow, rows: Rows): SqlType {
  const isView = (owner: string): boolean =>
    rows.objects.get(owner.toLowerCase())?.some((each) => each.type === 'view') === true;
  if (/^(|NUM|ANY|ANY BLOB)$/.test(type)) return TYPES.UNKNOWN;
  if (type !== 'BLOB') return columnType(type);
  const namesakes = [...rows.columns.values()].flat().filter((row) => row.name === name && !isView(row.owner));
  return namesakes.length > 0 && namesakes.every((row) => /^BLOB$/i.test(row.type)) ? TYPES.BINARY : TYPES.UNKNOWN;
}

function describeColumn(row: ColumnRow, text: TableText, isRowId: boolean): ColumnDescription {
  const { name, hidden, fallback } = row;
  const expression = hidden === VIRTUAL || hidden === STORED ? text.generated.get(name.toLowerCase()) : undefined;
  const collation = text.collations.get(name.toLowerCase()) ?? '';
  return {
    name,
    type: columnType(row.type),
    nullable: !row.required && row.pk === 0,
    identity: isRowId && row.pk > 0 ? {} : undefined,
    default: fallback === null || (isRowId && row.pk > 0) ? undefined : withoutOuterParentheses(fallback),
    generated: expression === undefined ? undefined : { sql: expression, stored: hidden === STORED },
    collation: BUILT_IN_COLLATION.test(collation) ? collation : undefined,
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

/** What a table's own text says that its description cannot. */
function omissionsOf(columns: readonly ColumnRow[], text: TableText, isRowId: boolean): Omission[] {
  const things = [
    ...text.clauses,
    ...[...text.collations].flatMap(([column, name]) =>
      BUILT_IN_COLLATION.test(name) ? [] : `the collation ${name} of "${column}"`,
    ),
  ];
  const stem = (name: string): string => name.replace(/\s*\(.*/s, '').toUpperCase();
  const respellings = columns.flatMap(({ type: declaration, pk }) => {
    const type = columnType(declaration).on('sqlite');
    const spelt = type.details.native?.sql ?? types.name(type, undefined as never);
    const isSame = stem(spelt) === stem(declaration) || (pk > 0 && stem(declaration) === 'INT');
    return isSame || declaration === '' ? [] : `the type name ${stem(declaration)}, which becomes ${stem(spelt)}`;
  });
  if (isRowId && !text.hasAutoincrement)
    respellings.push('that its key may use a number again, as it becomes AUTOINCREMENT');
  if (!isRowId && columns.some(({ pk, required }) => pk > 0 && !required) && !text.clauses.has('WITHOUT ROWID'))
    respellings.push('that its primary key takes NULL');
  return [...things.map((what) => ({ what })), ...respellings.map((what) => ({ what, minor: true }))];
}

function describeTable(columns: readonly ColumnRow[], rows: Rows, omissions: Omission[]): TableDescription {
  const name = columns[0]?.owner as string;
  const objects = rows.objects.get(name.toLowerCase()) ?? [];
  // A trigger may have the name of a table or an index.
  const statementOf = (wanted: string): string =>
    objects.find((object) => object.name === wanted && object.type !== 'trigger')?.sql ?? '';
  for (const trigger of objects.filter(({ type }) => type === 'trigger'))
    omissions.push({ table: name, what: `the trigger "${trigger.name}"` });
  const bare = { name, schema: rows.schema, uniques: [], foreignKeys: [], checks: [], indexes: [] };
  const pieces = parsePieces(statementOf(name));
  if (objects.some(({ type }) => type === 'view')) {
    const viewColumns = columns.map((row) => ({
      name: row.name,
      type: viewColumnType(row, rows),
      nullable: true,
    }));
    return { ...bare, view: textOf(pieces.slice(findWord(pieces, 'AS') + 1)), columns: viewColumns };
  }

  const text = readTableText(statementOf(name));
  const key = keyColumns(columns);
  const indexes = [...groupRows(rows.indexes.get(name.toLowerCase()) ?? [], (row) => row.name).values()];
  const isRowId = key.length === 1 && !indexes.some(([first]) => first.origin === 'pk');
  omissions.push(...omissionsOf(columns, text, isRowId).map((each) => ({ ...each, table: name })));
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
export const catalog = (host?: Host): Catalog => ({
  async existing(query, schema = 'main') {
    const isThere =
      /^(main|temp)$/.test(schema) ||
      (!host && (await query`SELECT 1 FROM pragma_database_list WHERE name = ${schema}`).length > 0);
    if (!isThere) return [];
    const objects = await query<{
      type: 'table' | 'view';
      name: string;
    }>`SELECT m.type, m.name FROM ${master(schema)} m WHERE ${ownTables(host)}`;
    return [{ type: 'schema', name: schema }, ...objects];
  },
  async describe(query, schema = 'main'): Promise<SchemaDescription> {
    const rows = await readRows(query, schema, host);
    const omissions = [...rows.omissions];
    const tables = [...rows.columns.values()].flatMap((columns) => {
      const table = columns[0]?.owner;
      if (table && columns.every(({ name }) => name !== '')) return describeTable(columns, rows, omissions);
      omissions.push({ table, what: `"${table}", in which a name is empty` });
      return [];
    });
    return { defaultSchema: 'main', tables, sequences: [], warnings: [], omissions };
  },
  sample: (query, tables) => withSampledForms(query, tables, host?.sampledColumns),
});
