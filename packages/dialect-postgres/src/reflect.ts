import { sql } from '@pkg/core';
import {
  type Catalog,
  type CatalogQuery,
  type ColumnDescription,
  type ExistingObject,
  type ForeignKeyAction,
  groupRows,
  type IndexDescription,
  SqlType,
  type TableDescription,
  withoutOuterParentheses,
} from '@pkg/core/dialect';
import { builtInType } from './types.js';

interface TableRow {
  id: number;
  name: string;
  view: string | null;
  kind: string;
  comment: string | null;
  has_triggers: boolean;
}

interface ColumnRow {
  owner: number;
  name: string;
  type_id: number;
  modifier: number;
  type_sql: string;
  is_array: boolean;
  enum_name: string;
  enum_schema: string;
  members: string[] | null;
  required: boolean;
  identity: string;
  generated: string;
  expression: string | null;
  start: number | null;
  increment: number | null;
  has_collation: boolean;
  comment: string | null;
}

interface ConstraintRow {
  owner: number;
  name: string;
  type: string;
  columns: string[];
  target_schema: string;
  target_table: string;
  target_columns: string[];
  on_delete: string;
  on_update: string;
  condition: string;
  is_deferrable: boolean;
}

interface IndexRow {
  owner: number;
  name: string;
  is_unique: boolean;
  is_plain: boolean;
  condition: string | null;
  column_name: string | null;
  expression: string;
  descending: boolean;
}

const ACTIONS: Readonly<Record<string, ForeignKeyAction>> = {
  r: 'restrict',
  c: 'cascade',
  n: 'set null',
  d: 'set default',
};
const TEXT_LIKE = /^(interval|inet|cidr|macaddr|citext|tsvector|xml)$/;
const JSON_OID = 114;

const schemaName = (schema: string | undefined): unknown =>
  schema === undefined ? sql`current_schema()` : sql`${schema}::name`;
const schemaId = (schema: string | undefined): unknown =>
  sql`(SELECT oid FROM pg_namespace WHERE nspname = ${schemaName(schema)})`;

/** The names of a constraint's columns, in its own order. */
const namesOf = (numbers: string, table: string): unknown =>
  sql.raw(`ARRAY(SELECT a.attname::text FROM unnest(${numbers}) WITH ORDINALITY u (number, place)
    JOIN pg_attribute a ON a.attrelid = ${table} AND a.attnum = u.number ORDER BY u.place)`);

/** Whether a sequence belongs to a column, as that of an identity or a serial does. */
const BELONGS_TO_COLUMN = sql`d.classid = 'pg_class'::regclass AND d.refclassid = 'pg_class'::regclass AND d.deptype IN ('a', 'i')`;

function typeOf(row: ColumnRow): SqlType {
  const { members, type_sql, type_id, modifier } = row;
  const native = { dialect: 'postgres', sql: type_sql.replace(/\[\]$/, '') };
  const known = builtInType(type_id, modifier);
  let type = new SqlType(TEXT_LIKE.test(native.sql) ? 'text' : 'unknown', { native });
  if (members !== null)
    type = new SqlType('enum', { enum: { name: row.enum_name, members, native: true, schema: row.enum_schema } });
  else if (known !== undefined)
    type =
      type_id === JSON_OID || (/^time/.test(known.kind) && modifier >= 0) || native.sql === 'bpchar'
        ? known.with({ native })
        : known;
  return row.is_array ? new SqlType('array', { item: type }) : type;
}

function describeColumn(row: ColumnRow): ColumnDescription {
  const expression = row.expression === null ? undefined : withoutOuterParentheses(row.expression);
  const counts = row.start !== null && (row.identity !== '' || expression?.startsWith('nextval('));
  const unlessOne = (value: number | null): number | undefined => (value === 1 || value === null ? undefined : value);
  return {
    name: row.name,
    type: typeOf(row),
    nullable: !row.required,
    identity: counts
      ? { always: row.identity === 'a' || undefined, start: unlessOne(row.start), increment: unlessOne(row.increment) }
      : undefined,
    default: counts || row.generated ? undefined : expression,
    generated: row.generated ? { sql: expression as string, stored: row.generated === 's' } : undefined,
    comment: row.comment ?? undefined,
  };
}

function describeIndex(parts: [IndexRow, ...IndexRow[]]): IndexDescription {
  const [{ name, is_unique, condition }] = parts;
  const terms = parts.map(({ column_name, expression, descending }) =>
    column_name === null
      ? { sql: withoutOuterParentheses(expression), descending }
      : { column: column_name, descending },
  );
  return { name, unique: is_unique, terms, where: condition === null ? undefined : withoutOuterParentheses(condition) };
}

function readColumns(query: CatalogQuery, schema: string | undefined): Promise<ColumnRow[]> {
  return query`
    SELECT c.oid::bigint AS owner, a.attname AS name, e.oid::bigint AS type_id, a.atttypmod AS modifier,
      format_type(a.atttypid, a.atttypmod) AS type_sql, e.oid != t.oid AS is_array, e.typname AS enum_name, n.nspname AS enum_schema,
      (SELECT array_agg(enumlabel::text ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = e.oid) AS members,
      a.attnotnull AS required, a.attidentity AS identity, a.attgenerated AS generated, pg_get_expr(f.adbin, f.adrelid) AS expression,
      s.seqstart AS start, s.seqincrement AS increment, a.attcollation != t.typcollation AS has_collation,
      col_description(c.oid, a.attnum) AS comment
    FROM pg_class c
    JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
    JOIN pg_type t ON t.oid = a.atttypid
    JOIN pg_type e ON e.oid = CASE WHEN t.typcategory = 'A' AND t.typelem != 0 THEN t.typelem ELSE t.oid END
    JOIN pg_namespace n ON n.oid = e.typnamespace
    LEFT JOIN pg_attrdef f ON f.adrelid = c.oid AND f.adnum = a.attnum
    LEFT JOIN LATERAL (
      SELECT s.* FROM pg_depend d JOIN pg_sequence s ON s.seqrelid = d.objid
      WHERE ${BELONGS_TO_COLUMN} AND d.refobjid = c.oid AND d.refobjsubid = a.attnum LIMIT 1
    ) s ON true
    WHERE c.relnamespace = ${schemaId(schema)} AND c.relkind IN ('r', 'p', 'v', 'm', 'f') ORDER BY c.oid, a.attnum`;
}

function readConstraints(query: CatalogQuery, schema: string | undefined): Promise<ConstraintRow[]> {
  return query`
    SELECT k.conrelid::bigint AS owner, k.conname AS name, k.contype AS type, ${namesOf('k.conkey', 'k.conrelid')} AS columns,
      n.nspname AS target_schema, c.relname AS target_table, ${namesOf('k.confkey', 'k.confrelid')} AS target_columns,
      k.confdeltype AS on_delete, k.confupdtype AS on_update, pg_get_expr(k.conbin, k.conrelid, true) AS condition,
      k.condeferrable AS is_deferrable
    FROM pg_constraint k
    LEFT JOIN pg_class c ON c.oid = k.confrelid
    LEFT JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE k.connamespace = ${schemaId(schema)} AND k.conparentid = 0 ORDER BY k.conname`;
}

function readIndexes(query: CatalogQuery, schema: string | undefined): Promise<IndexRow[]> {
  return query`
    SELECT i.indrelid::bigint AS owner, c.relname AS name, i.indisunique AS is_unique, pg_get_expr(i.indpred, i.indrelid, true) AS condition,
      m.amname = 'btree' AND o.opcdefault AND i.indoption[place - 1] IN (0, 3) AND i.indnatts = i.indnkeyatts AS is_plain,
      a.attname AS column_name, pg_get_indexdef(i.indexrelid, place, true) AS expression, i.indoption[place - 1] & 1 = 1 AS descending
    FROM pg_index i
    JOIN pg_class c ON c.oid = i.indexrelid
    JOIN pg_am m ON m.oid = c.relam
    CROSS JOIN generate_series(1, i.indnkeyatts) place
    JOIN pg_opclass o ON o.oid = i.indclass[place - 1]
    LEFT JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[place - 1]
    WHERE c.relnamespace = ${schemaId(schema)}
      AND NOT EXISTS (SELECT FROM pg_constraint k WHERE k.conrelid = i.indrelid AND k.conindid = i.indexrelid AND k.contype != 'f')
    ORDER BY c.relname, place`;
}

function describeTable(
  table: TableRow,
  columns: ColumnRow[],
  constraints: ConstraintRow[],
  indexRows: IndexRow[],
  warnings: string[],
): TableDescription {
  const { name } = table;
  const ofType = (type: string): ConstraintRow[] => constraints.filter((constraint) => constraint.type === type);
  const keysOf = (type: string): TableDescription['uniques'] =>
    ofType(type).map((key) => ({ name: key.name, columns: key.columns }));
  const indexes = [...groupRows(indexRows, (row) => row.name).values()];
  const isPlain = (parts: IndexRow[]): boolean => parts.every((part) => part.is_plain);
  const leftOut = [
    ...indexes
      .filter((parts) => !isPlain(parts))
      .map(([first]) => `the index "${first.name}", which is no plain B-tree`),
    ...ofType('x').map((each) => `the exclusion constraint "${each.name}"`),
    ...constraints.filter((each) => each.is_deferrable).map((each) => `that "${each.name}" is deferrable`),
    ...columns
      .filter((column) => column.has_collation && table.view === null)
      .map((column) => `the collation of "${column.name}"`),
    ...(table.has_triggers ? ['its triggers'] : []),
    ...(/[pmf]/.test(table.kind) ? ['that it is partitioned, materialized or foreign'] : []),
  ];
  if (leftOut.length > 0) warnings.push(`Left out of "${name}": ${leftOut.join('; ')}.`);
  return {
    name,
    view: table.view?.trim().replace(/;$/, ''),
    comment: table.comment ?? undefined,
    columns: columns.map(describeColumn),
    primaryKey: keysOf('p')[0],
    uniques: keysOf('u'),
    foreignKeys: ofType('f').map((key) => ({
      name: key.name,
      columns: key.columns,
      targetSchema: key.target_schema,
      targetTable: key.target_table,
      targetColumns: key.target_columns,
      onDelete: ACTIONS[key.on_delete],
      onUpdate: ACTIONS[key.on_update],
    })),
    checks: ofType('c').map((check) => ({ name: check.name, sql: withoutOuterParentheses(check.condition) })),
    indexes: table.view === null ? indexes.filter(isPlain).map(describeIndex) : [],
  };
}

/** Reads PostgreSQL's catalog. */
export const catalog: Catalog = {
  existing: (query, schema) => query<ExistingObject>`
    SELECT 'schema' AS type, nspname AS name FROM pg_namespace WHERE nspname = ${schemaName(schema)}
    UNION ALL
    SELECT CASE WHEN relkind = 'S' THEN 'sequence' WHEN relkind IN ('v', 'm') THEN 'view' ELSE 'table' END, relname
    FROM pg_class WHERE relnamespace = ${schemaId(schema)} AND relkind IN ('r', 'p', 'f', 'v', 'm', 'S')
    UNION ALL
    SELECT 'enum', typname FROM pg_type WHERE typnamespace = ${schemaId(schema)} AND typtype = 'e'`,

  async describe(query, asked) {
    const defaultSchema = (await query<{ name: string }>`SELECT current_schema() AS name`)[0]?.name as string;
    const schema = asked ?? defaultSchema;
    const tables = await query<TableRow>`
      SELECT c.oid::bigint AS id, c.relname AS name, c.relkind AS kind, obj_description(c.oid, 'pg_class') AS comment,
        CASE WHEN c.relkind IN ('v', 'm') THEN pg_get_viewdef(c.oid, true) END AS view,
        EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal) AS has_triggers
      FROM pg_class c
      WHERE c.relnamespace = ${schemaId(asked)} AND c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition
        AND NOT EXISTS (SELECT FROM pg_depend d WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e')
      ORDER BY c.relname`;
    const columns = groupRows(await readColumns(query, asked), (row) => row.owner);
    const constraints = groupRows(await readConstraints(query, asked), (row) => row.owner);
    const indexes = groupRows(await readIndexes(query, asked), (row) => row.owner);
    const sequences = await query<{ name: string; start: number; increment: number }>`
      SELECT c.relname AS name, s.seqstart AS start, s.seqincrement AS increment
      FROM pg_class c JOIN pg_sequence s ON s.seqrelid = c.oid
      WHERE c.relnamespace = ${schemaId(asked)} AND NOT EXISTS (SELECT FROM pg_depend d WHERE ${BELONGS_TO_COLUMN} AND d.objid = c.oid)
      ORDER BY c.relname`;
    const warnings: string[] = [];
    return {
      defaultSchema,
      tables: tables
        .filter(({ id }) => columns.has(id))
        .map((table) => ({
          ...describeTable(
            table,
            columns.get(table.id) ?? [],
            constraints.get(table.id) ?? [],
            indexes.get(table.id) ?? [],
            warnings,
          ),
          schema,
        })),
      sequences: sequences.map((sequence) => ({ ...sequence, schema })),
      warnings,
    };
  },
};
