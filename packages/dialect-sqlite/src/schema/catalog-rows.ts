import { DatabaseError, sql } from '@pkg/core';
import { type CatalogQuery, groupRows, type Omission } from '@pkg/core/dialect';

// The queries of SQLite's catalog.

export interface ObjectRow {
  type: string;
  name: string;
  owner: string;
  sql: string | null;
}

export interface ColumnRow {
  owner: string;
  name: string;
  type: string;
  required: number;
  fallback: string | null;
  pk: number;
  hidden: number;
}

export interface KeyRow {
  owner: string;
  id: number;
  target: string;
  source_column: string;
  target_column: string | null;
  on_update: string;
  on_delete: string;
}

export interface IndexRow {
  owner: string;
  name: string;
  is_unique: number;
  origin: 'c' | 'u' | 'pk';
  column_name: string | null;
  descending: number;
}

/** The rows of a schema, by the lower-case name of their table. */
export interface Rows {
  readonly schema: string;
  readonly objects: Map<unknown, ObjectRow[]>;
  readonly columns: Map<unknown, ColumnRow[]>;
  readonly keys: Map<unknown, KeyRow[]>;
  readonly indexes: Map<unknown, IndexRow[]>;
  /** The tables and views that have no rows here. */
  readonly omissions: readonly Omission[];
}

/** What a service that runs SQLite keeps to itself. */
export interface Host {
  /** How the names of its own tables start. */
  readonly prefix: string;
  /** How many columns one query may sample, as the size of a statement is limited. */
  readonly sampledColumns: number;
}

/** Picks the tables and views that are neither SQLite's own nor its host's from `master(schema) m`. */
export function ownTables(host: Host | undefined): unknown {
  const own = sql`m.type IN ('table', 'view') AND substr(m.name, 1, 7) != 'sqlite_'`;
  return host ? sql`${own} AND instr(m.name, ${host.prefix}) != 1` : own;
}

/** The table that lists all that a schema holds. */
export const master = (schema: string): unknown => sql.identifier(schema, 'sqlite_master');

function readColumns(query: CatalogQuery, schema: string, filter: unknown): Promise<ColumnRow[]> {
  return query`
    SELECT m.name AS owner, c.name, c.type, c."notnull" AS required, c.dflt_value AS fallback, c.pk, c.hidden
    FROM ${master(schema)} m, pragma_table_xinfo(m.name, ${schema}) c WHERE ${filter} ORDER BY m.name, c.cid`;
}

/** A view of something that is gone fails the query for all, so then each is asked for alone. */
async function readViews(
  query: CatalogQuery,
  schema: string,
  names: string[],
  omissions: Omission[],
): Promise<ColumnRow[]> {
  const attempt = (filter: unknown): Promise<ColumnRow[] | string> =>
    readColumns(query, schema, sql`m.type = 'view' AND ${filter}`).catch((error: unknown) => {
      if (error instanceof DatabaseError && error.kind === 'other') return error.message.split(/\. |\n/)[0] as string;
      throw error;
    });
  const all = await attempt(sql`true`);
  if (typeof all !== 'string') return all;
  const rows: ColumnRow[] = [];
  for (const name of names) {
    const own = await attempt(sql`m.name = ${name}`);
    if (typeof own !== 'string') rows.push(...own);
    else omissions.push({ table: name, what: `the view "${name}", which cannot be read (${own})` });
  }
  return rows;
}

/** The tables in which virtual ones keep their data. Only a module that is loaded tells them; else their names must. */
async function readShadows(
  query: CatalogQuery,
  schema: string,
  objects: ObjectRow[],
  omissions: Omission[],
  host: Host | undefined,
): Promise<Set<string>> {
  const virtual = objects.filter((object) => object.sql?.startsWith('CREATE VIRTUAL '));
  if (virtual.length === 0) return new Set();
  const names = (rows: { name: string }[]): string[] => rows.map(({ name }) => name);
  // A host does not list its modules, and has each one with which it let a table be made.
  const modules = host ? undefined : names(await query`SELECT lower(name) AS name FROM pragma_module_list`);
  const shadows = new Set(
    names(await query`SELECT name FROM pragma_table_list WHERE schema = ${schema} COLLATE NOCASE AND type = 'shadow'`),
  );
  for (const { name, sql: text } of virtual) {
    omissions.push({ table: name, what: `the virtual table "${name}"` });
    if (!modules || modules.includes(/\bUSING\s+\W?(\w+)/i.exec(text as string)?.[1]?.toLowerCase() ?? '')) continue;
    for (const other of objects) {
      if (other.type !== 'table' || virtual.includes(other) || !other.name.startsWith(`${name}_`)) continue;
      shadows.add(other.name);
      omissions.push({ table: other.name, what: `"${other.name}", which seems to hold the data of "${name}"` });
    }
  }
  return shadows;
}

export async function readRows(query: CatalogQuery, schema: string, host: Host | undefined): Promise<Rows> {
  const plainTables = sql`${ownTables(host)} AND m.type = 'table' AND m.sql NOT LIKE 'CREATE VIRTUAL %'`;
  const omissions: Omission[] = [];
  const objects =
    await query<ObjectRow>`SELECT type, name, tbl_name AS owner, sql FROM ${master(schema)} ORDER BY name`;
  const shadows = await readShadows(query, schema, objects, omissions, host);
  const byOwner = <Row extends { owner: string }>(rows: Row[]): Map<unknown, Row[]> =>
    groupRows(
      rows.filter(({ owner }) => !shadows.has(owner)),
      (row) => row.owner.toLowerCase(),
    );
  const views = objects.filter(({ type }) => type === 'view').map(({ name }) => name);
  const columns = [
    ...(await readColumns(query, schema, plainTables)),
    ...(await readViews(query, schema, views, omissions)),
  ];
  const keys = await query<KeyRow>`
    SELECT m.name AS owner, k.id, k."table" AS target, k."from" AS source_column, k."to" AS target_column, k.on_update, k.on_delete
    FROM ${master(schema)} m, pragma_foreign_key_list(m.name, ${schema}) k
    WHERE ${plainTables} ORDER BY m.name, k.id DESC, k.seq`;
  const indexes = await query<IndexRow>`
    SELECT m.name AS owner, i.name, i."unique" AS is_unique, i.origin, c.name AS column_name, c."desc" AS descending
    FROM ${master(schema)} m, pragma_index_list(m.name, ${schema}) i, pragma_index_xinfo(i.name, ${schema}) c
    WHERE ${plainTables} AND c."key" ORDER BY m.name, i.name, c.seqno`;
  return {
    schema,
    objects: byOwner(objects),
    columns: byOwner(columns),
    keys: byOwner(keys),
    indexes: byOwner(indexes),
    omissions,
  };
}
