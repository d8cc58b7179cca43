import type { Omission, SchemaDescription, TableDescription } from '../../contracts/catalog.js';
import type { Executor } from '../../contracts/executor.js';
import { ArgumentError } from '../../errors.js';
import { isInteger, type SqlType } from '../../types/sql-type.js';
import { dependencyOrder } from '../declare/dependency-order.js';
import { layersOf, withSchemas } from '../declare/named-types.js';
import { catalogOf, catalogQuery } from './catalog-access.js';
import { omissionWarnings } from './omissions.js';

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
  // A type that names no schema would be taken to lie in the one that was asked for.
  const typeOf = (type: SqlType): SqlType => (asked === undefined ? withSchemas(type, named) : type);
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

/**
 * Describes a schema with all the tables that its foreign keys need. Each table and view comes after those it needs.
 * With `tellsAll`, the warnings include the minor omissions.
 */
export async function describeDatabase(
  executor: Executor,
  { schema, only }: ReflectOptions,
  tellsAll = false,
): Promise<SchemaDescription> {
  await executor.ready();
  const [catalog, query] = [catalogOf(executor), catalogQuery(executor)];
  if (schema !== undefined && !(await catalog.existing(query, schema)).some(({ type }) => type === 'schema')) {
    throw new ArgumentError(`The database has no schema "${schema}".`);
  }
  const schemas = new Map<string | undefined, SchemaDescription & { byName: Map<string, TableDescription> }>();
  const describe = async (name: string | undefined): Promise<NonNullable<ReturnType<typeof schemas.get>>> => {
    let read = schemas.get(name);
    if (read === undefined) {
      const found = await catalog.describe(query, name);
      const tables = (await catalog.sample?.(query, found.tables)) ?? found.tables;
      const description = withoutDefaultSchema({ ...found, tables }, schema);
      read = { ...description, byName: new Map(description.tables.map((table) => [table.name, table])) };
      schemas.set(name, read);
    }
    return read;
  };
  const home = await describe(schema);
  const warnings = [...home.warnings];
  const loose = home.omissions?.filter(({ table }) => !home.byName.has(table as string)) ?? [];
  const omissions: Omission[] = only ? [] : loose.map((each) => ({ ...each, table: undefined }));

  const missing = only?.filter((name) => !home.byName.has(name)) ?? [];
  if (missing.length > 0) {
    const reasons = loose.filter(({ table }) => missing.includes(table as string)).map(({ what }) => ({ what }));
    throw new ArgumentError(
      [`The database has no table or view named: ${missing.join(', ')}.`, ...omissionWarnings(reasons)].join(' '),
    );
  }
  const needs = new Map(
    home.tables.filter(({ name }) => only?.includes(name) ?? true).map((table) => [table, [] as TableDescription[]]),
  );
  const kept = new Map<TableDescription, TableDescription>();
  const defaults = new Set<string | undefined>();
  for (const [table, needed] of needs) {
    const leaveOut = (what: string): number => omissions.push({ table: table.name, what });
    omissions.push(...(schemas.get(table.schema)?.omissions?.filter((each) => each.table === table.name) ?? []));
    const foreignKeys = [];
    for (const key of table.foreignKeys) {
      const target = (await describe(key.targetSchema)).byName.get(key.targetTable);
      const found = key.targetColumns.filter((name) => target?.columns.some((column) => column.name === name));
      if (target === undefined || target.view !== undefined || found.length !== key.columns.length) {
        leaveOut(`a foreign key to "${key.targetTable}", whose key cannot be read`);
        continue;
      }
      foreignKeys.push(key);
      needed.push(target);
      if (!needs.has(target)) needs.set(target, []);
    }
    const columns = table.columns.map((column) => {
      const layers = layersOf(column.type, executor.dialect.name);
      const { kind, details } = layers[0] as SqlType;
      if (kind === 'unknown' && details.native)
        warnings.push(
          `The type ${details.native.sql} of ${table.name}.${column.name} is not known, and is kept by name.`,
        );
      defaults.add(column.default);
      for (const layer of layers) defaults.add(layer.details.domain?.default);
      if (!column.identity || isInteger(column.type)) return column;
      leaveOut(`that "${column.name}" is auto-increment, as it is not an integer`);
      return { ...column, identity: undefined };
    });
    kept.set(table, { ...table, columns, foreignKeys });
  }

  const views = [...needs.keys()].filter(({ view }) => view !== undefined);
  const tables = dependencyOrder(
    [...needs.keys()].filter(({ view }) => view === undefined),
    (table) => needs.get(table) ?? [],
  );
  return {
    defaultSchema: home.defaultSchema,
    tables: [
      ...tables,
      ...dependencyOrder(views, ({ view = '' }) => views.filter(({ name }) => mentions(view, name))),
    ].map((table) => kept.get(table) as TableDescription),
    sequences: [...schemas.values()].flatMap((read) =>
      read.sequences.filter(({ name }) => (read === home && !only) || mentions([...defaults].join(), name)),
    ),
    warnings: [...warnings, ...omissionWarnings(omissions.filter(({ minor }) => tellsAll || !minor))],
  };
}
