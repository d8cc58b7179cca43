import { sql } from '@pkg/core';
import {
  type Catalog,
  type CatalogQuery,
  type ColumnDescription,
  type ExistingObject,
  type ForeignKeyDescription,
  groupRows,
  type IndexDescription,
  type SequenceDescription,
  type TableDescription,
  TYPES,
  toAction,
  withoutOuterParentheses,
} from '@pkg/core/dialect';
import { reportedType } from './reflect-types.js';
import type { Server } from './server.js';
import { plainText } from './types.js';

interface TableRow {
  name: string;
  type: string;
  comment: string;
  collation: string | null;
}

interface ColumnRow {
  owner: string;
  name: string;
  type: string;
  nullable: string;
  fallback: string | null;
  extra: string;
  expression: string | null;
  collation: string | null;
  comment: string;
}

interface IndexRow {
  owner: string;
  name: string;
  non_unique: number;
  column_name: string | null;
  expression: string | null;
  prefix: number | null;
  direction: string | null;
  method: string;
}

interface KeyRow {
  owner: string;
  name: string;
  column_name: string;
  target_schema: string;
  target_table: string;
  target_column: string;
}

interface RuleRow {
  name: string;
  on_delete: string;
  on_update: string;
}

interface CheckRow {
  owner: string;
  name: string;
  clause: string;
}

/** The catalog's rows for one table. */
interface Parts {
  readonly columns: readonly ColumnRow[];
  readonly indexes: readonly IndexRow[];
  readonly keys: readonly KeyRow[];
  readonly checks: readonly CheckRow[];
  readonly rules: ReadonlyMap<unknown, readonly RuleRow[]>;
  /** Makes stored SQL fit to run in another database. */
  readonly clean: (text: string) => string;
}

const quote = (name: string): string => `\`${name.replaceAll('`', '``')}\``;
const schemaName = (schema: string | undefined): unknown => schema ?? sql`database()`;

/** MariaDB gives a default as SQL. MySQL gives the bare value, unless it marks it as an expression. */
function defaultOf({ fallback, extra, type }: ColumnRow, server: Server, clean: Parts['clean']): string | undefined {
  if (fallback === null || (server.isMariadb && fallback === 'NULL')) return undefined;
  const isSql =
    server.isMariadb ||
    extra.includes('DEFAULT_GENERATED') ||
    (/^(datetime|timestamp)/.test(type) && /^current_timestamp/i.test(fallback));
  if (isSql) return clean(fallback);
  return /^(\w*int|decimal|float|double|bit|year)/.test(type) || (type.includes('binary') && fallback.startsWith('0x'))
    ? fallback
    : plainText(fallback, server);
}

/** MariaDB keeps JSON as text with a check, and NOT NULL on a generated column is a check of ours. */
const isImplied = ({ clause }: CheckRow, { name }: ColumnRow, what: 'json' | 'required'): boolean =>
  clause === (what === 'json' ? `json_valid(${quote(name)})` : `${quote(name)} is not null`);

function describeColumn(row: ColumnRow, { checks, clean }: Parts, server: Server): ColumnDescription {
  const { name, owner, extra, expression } = row;
  const isJson = row.type === 'longtext' && checks.some((check) => isImplied(check, row, 'json'));
  return {
    name,
    type: isJson ? TYPES.JSON : reportedType(row.type, `${owner}_${name}`),
    nullable: row.nullable === 'YES' && !(expression && checks.some((check) => isImplied(check, row, 'required'))),
    identity: extra.includes('auto_increment') ? {} : undefined,
    default: expression ? undefined : defaultOf(row, server, clean),
    generated: expression ? { sql: clean(expression), stored: /STORED|PERSISTENT/.test(extra) } : undefined,
    comment: row.comment || undefined,
  };
}

function describeIndex(parts: [IndexRow, ...IndexRow[]], clean: Parts['clean']): IndexDescription {
  const terms = parts.map(({ column_name, expression, prefix, direction }) => {
    const descending = direction === 'D';
    if (column_name === null) return { sql: clean(expression as string), descending };
    return prefix === null
      ? { column: column_name, descending }
      : { sql: `${quote(column_name)}(${prefix})`, descending };
  });
  return { name: parts[0].name, unique: Number(parts[0].non_unique) === 0, terms };
}

function describeForeignKey(columns: [KeyRow, ...KeyRow[]], { rules }: Parts): ForeignKeyDescription {
  const [{ name, target_schema, target_table }] = columns;
  const rule = rules.get(name)?.[0];
  // RESTRICT and NO ACTION are one and the same here, and the default.
  const action = (text: string | undefined): ForeignKeyDescription['onDelete'] =>
    text === 'RESTRICT' ? undefined : toAction(text);
  return {
    name,
    columns: columns.map((row) => row.column_name),
    targetSchema: target_schema,
    targetTable: target_table,
    targetColumns: columns.map((row) => row.target_column),
    onDelete: action(rule?.on_delete),
    onUpdate: action(rule?.on_update),
  };
}

function describeTable(table: TableRow, parts: Parts, server: Server, warnings: string[]): TableDescription {
  const { columns, clean } = parts;
  const groups = [...groupRows(parts.indexes, (row) => row.name).values()];
  const isOrdinary = ([first]: IndexRow[]): boolean => first?.method === 'BTREE' || first?.method === 'HASH';
  const leftOut = [
    ...groups.filter((group) => !isOrdinary(group)).map(([first]) => `the ${first.method} index "${first.name}"`),
    ...columns.filter(({ extra }) => /on update/i.test(extra)).map(({ name }) => `the ON UPDATE of "${name}"`),
    ...columns
      .filter(
        ({ collation, type }) => collation && table.collation && collation !== table.collation && type !== 'longtext',
      )
      .map(({ name }) => `the collation of "${name}"`),
  ];
  if (leftOut.length > 0) warnings.push(`Left out of "${table.name}": ${leftOut.join('; ')}.`);

  const foreignKeys = Array.from(groupRows(parts.keys, (row) => row.name).values(), (group) =>
    describeForeignKey(group, parts),
  );
  const all = groups.filter(isOrdinary).map((group) => describeIndex(group, clean));
  const namesOf = ({ terms }: IndexDescription): string[] => terms.map(({ column }) => column as string);
  const isKey = ({ unique, terms }: IndexDescription): boolean =>
    unique && terms.every(({ column, descending }) => column !== undefined && !descending);
  // The server makes an index for each foreign key that has none, and names it after the key or its first column.
  const isImplicit = (index: IndexDescription): boolean =>
    !index.unique &&
    foreignKeys.some(
      (key) => key.columns.join() === namesOf(index).join() && [key.name, key.columns[0]].includes(index.name),
    );
  const primary = groups.find(([first]) => first.name === 'PRIMARY');
  const others = all.filter(({ name }) => name !== 'PRIMARY');
  const isOwnCheck = (check: CheckRow): boolean =>
    !columns.some(
      (row) =>
        (row.type === 'longtext' && isImplied(check, row, 'json')) ||
        (row.expression && isImplied(check, row, 'required')),
    );
  return {
    name: table.name,
    comment: (table.type !== 'VIEW' && table.comment) || undefined,
    columns: columns.map((row) => describeColumn(row, parts, server)),
    primaryKey: primary && { columns: primary.map((row) => row.column_name as string) },
    uniques: others.filter(isKey).map((index) => ({ name: index.name, columns: namesOf(index) })),
    foreignKeys,
    checks: parts.checks.filter(isOwnCheck).map(({ name, clause }) => ({ name, sql: clean(clause) })),
    indexes: others.filter((index) => !isKey(index) && !isImplicit(index)),
  };
}

async function readChecks(query: CatalogQuery, schema: string, server: Server): Promise<CheckRow[]> {
  if (!server.since('8.0.16', '10.2')) return [];
  if (server.isMariadb) {
    return query`SELECT table_name AS owner, constraint_name AS name, check_clause AS clause
      FROM information_schema.check_constraints WHERE constraint_schema = ${schema} ORDER BY constraint_name`;
  }
  return query`SELECT t.table_name AS owner, c.constraint_name AS name, c.check_clause AS clause
    FROM information_schema.check_constraints c JOIN information_schema.table_constraints t
      ON t.constraint_schema = c.constraint_schema AND t.constraint_name = c.constraint_name AND t.constraint_type = 'CHECK'
    WHERE c.constraint_schema = ${schema} ORDER BY c.constraint_name`;
}

/** A sequence tells its settings only as a table of one row. */
async function readSequences(
  query: CatalogQuery,
  schema: string,
  tables: readonly TableRow[],
): Promise<SequenceDescription[]> {
  const selects = tables
    .filter(({ type }) => type === 'SEQUENCE')
    .map(
      ({ name }) => sql`SELECT ${name} AS name, start_value AS start, increment FROM ${sql.identifier(schema, name)}`,
    );
  const rows = selects.length === 0 ? [] : await query<SequenceDescription>`${sql.join(selects, ' UNION ALL ')}`;
  return rows.map((row) => ({ ...row, schema }));
}

/** Reads the catalog of MySQL or MariaDB. A schema is a database. */
export function catalog(server: Server): Catalog {
  return {
    existing: (query, schema) => query<ExistingObject>`
      SELECT 'schema' AS type, schema_name AS name FROM information_schema.schemata WHERE schema_name = ${schemaName(schema)}
      UNION ALL
      SELECT CASE table_type WHEN 'VIEW' THEN 'view' WHEN 'SEQUENCE' THEN 'sequence' ELSE 'table' END, table_name
      FROM information_schema.tables WHERE table_schema = ${schemaName(schema)}`,

    async describe(query, asked) {
      const defaultSchema = (await query<{ name: string | null }>`SELECT database() AS name`)[0]?.name ?? '';
      const schema = asked ?? defaultSchema;
      const byOwner = <Row extends { owner: string }>(rows: Row[]): Map<unknown, Row[]> =>
        groupRows(rows, (row) => row.owner);
      const tables = await query<TableRow>`
        SELECT table_name AS name, table_type AS type, table_comment AS comment, table_collation AS collation
        FROM information_schema.tables WHERE table_schema = ${schema} ORDER BY table_name`;
      const views = byOwner(
        await query<{ owner: string; text: string }>`
        SELECT table_name AS owner, view_definition AS text FROM information_schema.views WHERE table_schema = ${schema}`,
      );
      const columns = byOwner(
        await query<ColumnRow>`
        SELECT table_name AS owner, column_name AS name, CAST(column_type AS CHAR) AS type, is_nullable AS nullable,
          CAST(column_default AS CHAR) AS fallback, extra AS extra, generation_expression AS expression, collation_name AS collation,
          CAST(column_comment AS CHAR) AS comment
        FROM information_schema.columns WHERE table_schema = ${schema} ORDER BY table_name, ordinal_position`,
      );
      const indexes = byOwner(
        await query<IndexRow>`
        SELECT table_name AS owner, index_name AS name, non_unique AS non_unique, column_name AS column_name, sub_part AS prefix,
          ${sql.raw(server.since('8.0.13', false) ? 'expression' : 'NULL')} AS expression, collation AS direction, index_type AS method
        FROM information_schema.statistics WHERE table_schema = ${schema} ORDER BY table_name, index_name, seq_in_index`,
      );
      const keys = byOwner(
        await query<KeyRow>`
        SELECT table_name AS owner, constraint_name AS name, column_name AS column_name, referenced_table_schema AS target_schema,
          referenced_table_name AS target_table, referenced_column_name AS target_column
        FROM information_schema.key_column_usage WHERE table_schema = ${schema} AND referenced_table_name IS NOT NULL
        ORDER BY table_name, constraint_name, ordinal_position`,
      );
      const rules = byOwner(
        await query<RuleRow & { owner: string }>`
        SELECT table_name AS owner, constraint_name AS name, delete_rule AS on_delete, update_rule AS on_update
        FROM information_schema.referential_constraints WHERE constraint_schema = ${schema}`,
      );
      const checks = byOwner(await readChecks(query, schema, server));

      // MySQL 8 escapes a stored expression once more, and both put the database's name before each table.
      const unescaped = (text: string): string => (server.since('8', false) ? text.replace(/\\(['\\])/g, '$1') : text);
      const local = (text: string): string =>
        schema === defaultSchema ? text.replaceAll(`${quote(schema)}.`, '') : text;
      const clean = (text: string): string => withoutOuterParentheses(local(unescaped(text)));
      const warnings: string[] = [];
      const described = tables
        .filter(({ type, name }) => type !== 'SEQUENCE' && columns.has(name))
        .map((table) => {
          const own = <Row>(rows: Map<unknown, Row[]>): Row[] => rows.get(table.name) ?? [];
          const parts = {
            columns: own(columns),
            indexes: own(indexes),
            keys: own(keys),
            checks: own(checks),
            rules: groupRows(own(rules), (row) => row.name),
            clean,
          };
          const [view] = own(views);
          return { ...describeTable(table, parts, server, warnings), schema, view: view && local(view.text) };
        });
      return { defaultSchema, tables: described, sequences: await readSequences(query, schema, tables), warnings };
    },
  };
}
