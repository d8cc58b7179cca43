import type { SchemaDescription, TableDescription } from '../compile/description.js';
import type { Executor } from '../compile/executor.js';
import { ArgumentError } from '../errors.js';
import type { SqlType } from '../types/sql-type.js';
import { catalogOf, catalogQuery } from './catalog.js';
import { dependencyOrder } from './order.js';

/** Options of `reflect`. */
export interface ReflectOptions {
  /** The schema to read; by default that of the `MetaData`, or else the connection's. */
  readonly schema?: string | undefined;
  /** Read only these tables and views, and the tables that their foreign keys need. */
  readonly only?: readonly string[] | undefined;
}

function mentions(text: string, name: string): boolean {
  return new RegExp(`(?<![\\p{L}\\d_])${name.replace(/[^\p{L}\d_]+/gu, '[^\\p{L}\\d_]+')}(?![\\p{L}\\d_])`, 'iu').test(
    text,
  );
}

/** What lies in the connection's default schema names none, unless that schema was asked for by name. */
function withoutDefaultSchema(description: SchemaDescription, asked: string | undefined): SchemaDescription {
  const named = (schema: string | undefined): string | undefined =>
    schema === description.defaultSchema && schema !== asked ? undefined : schema;
  const typeOf = (type: SqlType): SqlType => {
    const { item, enum: declared } = type.details;
    return item
      ? type.with({ item: typeOf(item) })
      : declared
        ? type.with({ enum: { ...declared, schema: named(declared.schema) } })
        : type;
  };
  const tables = description.tables.map((table) => ({
    ...table,
    schema: named(table.schema),
    columns: table.columns.map((column) => ({ ...column, type: typeOf(column.type) })),
    foreignKeys: table.foreignKeys.map((key) => ({ ...key, targetSchema: named(key.targetSchema) })),
  }));
  return {
    ...description,
    tables,
    sequences: description.sequences.map((sequence) => ({ ...sequence, schema: named(sequence.schema) })),
  };
}

/** Describes a schema with all the tables that its foreign keys need. Each table and view comes after those it needs. */
export async function describeDatabase(
  executor: Executor,
  { schema, only }: ReflectOptions,
): Promise<SchemaDescription> {
  await executor.ready();
  const [catalog, query] = [catalogOf(executor), catalogQuery(executor)];
  if (schema !== undefined && !(await catalog.existing(query, schema)).some(({ type }) => type === 'schema')) {
    throw new ArgumentError(`The database has no schema "${schema}".`);
  }
  const describe = async (name: string | undefined): Promise<SchemaDescription> =>
    withoutDefaultSchema(await catalog.describe(query, name), schema);
  const home = await describe(schema);
  const byName = ({ tables }: SchemaDescription): Map<string, TableDescription> =>
    new Map(tables.map((table) => [table.name, table]));
  const schemas = new Map([[schema, byName(home)]]);
  const warnings = [...home.warnings];

  const missing = only?.filter((name) => !schemas.get(schema)?.has(name)) ?? [];
  if (missing.length > 0) throw new ArgumentError(`The database has no table or view named: ${missing.join(', ')}.`);
  const needs = new Map(
    home.tables.filter(({ name }) => only?.includes(name) ?? true).map((table) => [table, [] as TableDescription[]]),
  );
  for (const [table, needed] of needs) {
    for (const { targetSchema, targetTable } of table.foreignKeys) {
      if (!schemas.has(targetSchema)) schemas.set(targetSchema, byName(await describe(targetSchema)));
      const target = schemas.get(targetSchema)?.get(targetTable);
      if (target === undefined)
        warnings.push(
          `A foreign key of "${table.name}" points to "${targetTable}", which cannot be read, and is left out.`,
        );
      else needed.push(target);
      if (target !== undefined && !needs.has(target)) needs.set(target, []);
    }
    for (const { name, type } of table.columns) {
      const { kind, details } = type.details.item ?? type;
      if (kind === 'unknown' && details.native)
        warnings.push(`The type ${details.native.sql} of ${table.name}.${name} is not known, and is kept by name.`);
    }
  }

  const views = [...needs.keys()].filter(({ view }) => view !== undefined);
  const tables = dependencyOrder(
    [...needs.keys()].filter(({ view }) => view === undefined),
    (table) => needs.get(table) ?? [],
  );
  const readable = (table: TableDescription): TableDescription => ({
    ...table,
    foreignKeys: table.foreignKeys.filter((key) => schemas.get(key.targetSchema)?.has(key.targetTable)),
  });
  return {
    defaultSchema: home.defaultSchema,
    tables: [
      ...tables.map(readable),
      ...dependencyOrder(views, ({ view = '' }) => views.filter(({ name }) => mentions(view, name))),
    ],
    sequences: home.sequences.filter(
      ({ name }) =>
        only === undefined ||
        tables.some(({ columns }) => columns.some((column) => mentions(column.default ?? '', name))),
    ),
    warnings,
  };
}
