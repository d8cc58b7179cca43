import { sql } from '@pkg/core';
import {
  type Catalog,
  type CatalogQuery,
  type ColumnDescription,
  type ExistingObject,
  type ForeignKeyAction,
  groupRows,
  type IndexDescription,
  type Omission,
  type TableDescription,
  withoutOuterParentheses,
} from '@pkg/core/dialect';
import { lostClauses, readOmissions } from './catalog-omissions.js';
import { readTypes, type TypeFinder, type TypeUse } from './catalog-types.js';

// The rows are read as JSON, in which a table holds its parts, and what is NULL is left out.

interface TableRow {
  id: string;
  name: string;
  view?: string;
  comment?: string;
  columns: ColumnRow[];
  constraints: ConstraintRow[];
  indexes: IndexRow[];
}

interface ColumnRow extends TypeUse {
  name: string;
  nullable: boolean;
  identity: string;
  generated: string;
  expression?: string;
  collation?: string;
  is_built_in?: boolean;
  comment?: string;
}

interface ConstraintRow {
  name: string;
  type: string;
  columns: string[];
  targetSchema: string;
  targetTable: string;
  targetColumns: string[];
  onDelete: string;
  onUpdate: string;
  condition: string;
  definition: string;
}

interface IndexRow {
  name: string;
  unique: boolean;
  definition: string;
  condition?: string;
  terms: { column?: string; expression: string; descending: boolean; is_plain: boolean; has_collation: boolean }[];
}

interface SequenceRow {
  name: string;
  start?: number;
  increment?: number;
  is_plain: boolean;
  /** The table and the column that it belongs to, if any. */
  owner?: string;
  column?: string;
  /** Whether it does nothing but number that column, as that of an identity or a serial does. */
  counts?: boolean;
}

const ACTIONS: Readonly<Record<string, ForeignKeyAction>> = {
  r: 'restrict',
  c: 'cascade',
  n: 'set null',
  d: 'set default',
};

const schemaName = (schema: string | undefined): unknown =>
  schema === undefined ? sql`current_schema()` : sql`${schema}::name`;
const schemaId = (schema: string | undefined): unknown =>
  sql`(SELECT oid FROM pg_namespace WHERE nspname = ${schemaName(schema)})`;

/** The rows of a select as a JSON array. */
const listOf = (select: unknown): unknown => sql`to_json(ARRAY(SELECT r FROM (${select}) r))`;

async function read<Row>(query: CatalogQuery, select: unknown): Promise<Row[]> {
  const [row] = await query<{ rows: string }>`SELECT json_strip_nulls(${listOf(select)})::text AS rows`;
  return JSON.parse(row?.rows as string);
}

/** The names of a constraint's columns, in its own order. */
const namesOf = (numbers: string, table: string): unknown =>
  sql.raw(`ARRAY(SELECT attname FROM pg_attribute, unnest(${numbers}) WITH ORDINALITY u (number, place)
    WHERE attrelid = ${table} AND attnum = number ORDER BY place)`);

// The parts of the table `c`.
const COLUMNS = sql`
  SELECT attname AS name, atttypid::bigint AS type_id, atttypmod AS modifier, attndims AS dimensions,
    format_type(atttypid, atttypmod) AS type_sql, NOT attnotnull AS nullable, attidentity AS identity,
    attgenerated AS generated, pg_get_expr(adbin, adrelid) AS expression, collname AS collation,
    collnamespace = 'pg_catalog'::regnamespace AS is_built_in, col_description(c.oid, attnum) AS comment
  FROM pg_attribute JOIN pg_type t ON t.oid = atttypid
  LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  LEFT JOIN pg_collation o ON o.oid = attcollation AND o.oid != typcollation AND relkind NOT IN ('v', 'm')
  WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;

const CONSTRAINTS = sql`
  SELECT conname AS name, contype AS type, ${namesOf('conkey', 'conrelid')} AS columns,
    nspname AS "targetSchema", relname AS "targetTable", ${namesOf('confkey', 'confrelid')} AS "targetColumns",
    confdeltype AS "onDelete", confupdtype AS "onUpdate", pg_get_expr(conbin, conrelid, true) AS condition,
    pg_get_constraintdef(k.oid) AS definition
  FROM pg_constraint k LEFT JOIN pg_class r ON r.oid = confrelid LEFT JOIN pg_namespace n ON n.oid = relnamespace
  WHERE conrelid = c.oid AND conparentid = 0 ORDER BY conname`;

const INDEX_TERMS = sql`
  SELECT attname AS column, pg_get_indexdef(indexrelid, place::int, true) AS expression, option & 1 = 1 AS descending,
    amname = 'btree' AND opcdefault AND option IN (0, 3) AND indnatts = indnkeyatts AS is_plain,
    collid NOT IN (0, coalesce(attcollation, 100)) AS has_collation
  FROM unnest(indkey, indclass, indoption, indcollation) WITH ORDINALITY u (number, classid, option, collid, place)
  JOIN pg_opclass o ON o.oid = classid
  LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = number ORDER BY place`;

const INDEXES = sql`
  SELECT relname AS name, indisunique AS unique, pg_get_expr(indpred, indrelid, true) AS condition,
    pg_get_indexdef(indexrelid) AS definition, ${listOf(INDEX_TERMS)} AS terms
  FROM pg_index JOIN pg_class r ON r.oid = indexrelid JOIN pg_am m ON m.oid = relam
  WHERE indrelid = c.oid
    AND NOT EXISTS (SELECT FROM pg_constraint WHERE conrelid = indrelid AND conindid = indexrelid AND contype != 'f')
  ORDER BY relname`;

const selectTables = (schema: unknown): unknown => sql`
  SELECT oid AS id, relname AS name, obj_description(oid, 'pg_class') AS comment,
    CASE WHEN relkind IN ('v', 'm') THEN pg_get_viewdef(oid, true) END AS view,
    ${listOf(COLUMNS)} AS columns, ${listOf(CONSTRAINTS)} AS constraints, ${listOf(INDEXES)} AS indexes
  FROM pg_class c WHERE relnamespace = ${schema} AND NOT relispartition AND relkind IN ('r', 'p', 'v', 'm', 'f')
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
  ORDER BY relname`;

/** An identity cannot be of a domain, nor share its numbers, so such a serial keeps its sequence and its default. */
const selectSequences = (schema: unknown): unknown => sql`
  SELECT relname AS name, CASE WHEN abs(seqstart::numeric) < 2 ^ 53 THEN seqstart END AS start,
    CASE WHEN abs(seqincrement::numeric) < 2 ^ 53 THEN seqincrement END AS increment, attrelid AS owner, attname AS column,
    seqmin = 1 AND seqmax IN (32767, 2147483647, 9223372036854775807) AND seqstart < 2 ^ 53 AND seqcache = 1 AND NOT seqcycle AS is_plain,
    deptype = 'i' OR attnotnull AND atttypid IN (20, 21, 23)
      AND pg_get_expr(adbin, adrelid) = format('nextval(%L::regclass)', c.oid::regclass)
      AND (SELECT count(*) FROM pg_depend WHERE refclassid = 'pg_class'::regclass AND refobjid = c.oid AND deptype = 'n') = 1 AS counts
  FROM pg_class c JOIN pg_sequence ON seqrelid = c.oid
  LEFT JOIN pg_depend ON classid = 'pg_class'::regclass AND objid = c.oid AND refclassid = classid AND deptype IN ('a', 'i')
  LEFT JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
  LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  WHERE relnamespace = ${schema} ORDER BY relname`;

const unlessOne = (value: number | undefined): number | undefined => (value === 1 ? undefined : value);
const isPlain = ({ terms }: IndexRow): boolean => terms.every((term) => term.is_plain);
const counterOf = ({ name }: ColumnRow, sequences: SequenceRow[]): SequenceRow | undefined =>
  sequences.find(({ counts, column }) => counts && column === name);

function describeColumn(row: ColumnRow, sequences: SequenceRow[], findType: TypeFinder): ColumnDescription {
  const { name, nullable, generated, comment } = row;
  const expression = row.expression && withoutOuterParentheses(row.expression);
  const counter = counterOf(row, sequences);
  return {
    name,
    type: findType(row),
    nullable,
    identity: counter && {
      always: row.identity === 'a' || undefined,
      start: unlessOne(counter.start),
      increment: unlessOne(counter.increment),
    },
    default: counter || generated ? undefined : expression,
    generated: generated ? { sql: expression as string, stored: generated === 's' } : undefined,
    comment,
    collation: row.is_built_in ? row.collation : undefined,
  };
}

function describeIndex({ name, unique, terms, condition }: IndexRow): IndexDescription {
  return {
    name,
    unique,
    terms: terms.map(({ column, expression, descending }) =>
      column ? { column, descending } : { sql: withoutOuterParentheses(expression), descending },
    ),
    where: condition && withoutOuterParentheses(condition),
  };
}

/** What the rows of a table say that its description cannot. */
function omissionsOf(
  { name, view, comment, columns, constraints, indexes }: TableRow,
  sequences: SequenceRow[],
): Omission[] {
  const things = [
    view && (comment || columns.some((each) => each.comment)) && 'its comments',
    ...indexes.flatMap((each) =>
      view || !isPlain(each)
        ? `the index "${each.name}"${view ? '' : ', which is no plain B-tree'}`
        : [...lostClauses(each), each.terms.some((term) => term.has_collation) && `the COLLATE of "${each.name}"`],
    ),
    ...constraints.flatMap((each) =>
      each.type === 'x' ? `the exclusion constraint "${each.name}"` : lostClauses(each),
    ),
    ...columns.map((each) => each.is_built_in === false && `the collation of "${each.name}"`),
    ...sequences.map((each) => !each.counts && `that it owns the sequence "${each.name}"`),
  ];
  const omissions: Omission[] = things.flatMap((what) => (what ? { table: name, what } : []));
  if (columns.some((each) => !each.identity && counterOf(each, sequences)))
    omissions.push({ table: name, what: 'SERIAL, which becomes an identity', minor: true });
  return omissions;
}

function describeTable(table: TableRow, sequences: SequenceRow[], findType: TypeFinder): TableDescription {
  const { name, view, comment, columns, constraints, indexes } = table;
  const ofType = (type: string): ConstraintRow[] => constraints.filter((constraint) => constraint.type === type);
  const keysOf = (type: string): TableDescription['uniques'] =>
    ofType(type).map(({ name, columns }) => ({ name, columns }));
  return {
    name,
    view: view?.trim().replace(/;$/, ''),
    comment,
    columns: columns.map((row) => describeColumn(row, sequences, findType)),
    primaryKey: keysOf('p')[0],
    uniques: keysOf('u'),
    foreignKeys: ofType('f').map(({ type, definition, ...key }) => ({
      ...key,
      onDelete: ACTIONS[key.onDelete],
      onUpdate: ACTIONS[key.onUpdate],
    })),
    checks: ofType('c').map(({ name, condition }) => ({ name, sql: withoutOuterParentheses(condition) })),
    indexes: view ? [] : indexes.filter(isPlain).map(describeIndex),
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
    SELECT CASE typtype WHEN 'e' THEN 'enum' ELSE 'domain' END, typname
    FROM pg_type WHERE typnamespace = ${schemaId(schema)} AND typtype IN ('e', 'd')`,

  async describe(query, asked) {
    const defaultSchema = (await query<{ name: string }>`SELECT current_schema() AS name`)[0]?.name as string;
    const schema = asked ?? defaultSchema;
    const id = schemaId(asked);
    const tables = await read<TableRow>(query, selectTables(id));
    const sequences = await read<SequenceRow>(query, selectSequences(id));
    const owned = groupRows(sequences, (row) => row.owner);
    const findType = await readTypes(query, id);
    const omissions = await readOmissions(query, id);
    const described = tables.flatMap((table) => {
      if (table.columns.length === 0) {
        omissions.push({ table: table.name, what: `"${table.name}", which has no columns` });
        return [];
      }
      const own = owned.get(table.id) ?? [];
      omissions.push(...omissionsOf(table, own));
      return { ...describeTable(table, own, findType), schema };
    });
    for (const { name, owner } of sequences.filter((row) => !row.is_plain)) {
      const table = tables.find(({ id }) => id === owner)?.name;
      omissions.push({ table, what: `the bounds, CACHE or CYCLE of the sequence "${name}"` });
    }
    return {
      defaultSchema,
      tables: described,
      sequences: sequences
        .filter(({ counts }) => !counts)
        .map(({ name, start, increment }) => ({ name, schema, start, increment })),
      warnings: [],
      omissions,
    };
  },
};
