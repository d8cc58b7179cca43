import type { ColumnDescription, TableDescription } from '../../contracts/catalog.js';
import type { DdlWriter } from '../../contracts/ddl.js';
import type { Executor } from '../../contracts/executor.js';
import type { ColumnNode, TableNode } from '../../tree/nodes.js';
import { isFloat, isInteger, isText, type SqlType } from '../../types/sql-type.js';
import { catalogOf, catalogQuery } from '../reflect/catalog-access.js';
import { groupRows } from '../reflect/catalog-rows.js';

// Compares a declared table with the one that `createAll` finds in its place. In doubt, the two are the same.

/** For each executor, the tables that were read from it and the warnings that it has had. */
const seen = new WeakMap<Executor, { tables: WeakSet<TableNode>; warnings: Set<string> }>();

function seenBy(executor: Executor): NonNullable<ReturnType<typeof seen.get>> {
  const own = seen.get(executor) ?? { tables: new WeakSet(), warnings: new Set() };
  seen.set(executor, own);
  return own;
}

/** Spares reading the catalog again for a table that came from it. */
export function noteReflected(table: TableNode, executor: Executor): void {
  seenBy(executor).tables.add(table);
}

/** A database that folds names reports one in upper case as if it had none. */
function named<T extends { name: string }>(items: readonly T[], name: string, w: DdlWriter): T | undefined {
  const folds = w.ddl.ignoresCase || name === name.toUpperCase();
  return (
    items.find((item) => item.name === name) ??
    items.find((item) => folds && item.name.toLowerCase() === name.toLowerCase())
  );
}

/** The group of kinds that a type is in. Within one, a database may keep one type as another. */
export const kindOf = (type: SqlType): string =>
  isInteger(type) ? 'integer' : isFloat(type) ? 'double' : isText(type) || type.kind === 'json' ? 'text' : type.kind;

function columnDifferences(column: ColumnNode, found: ColumnDescription, w: DdlWriter): (string | false)[] {
  const { name, info } = column;
  // Some databases work out the type and the nullability of a generated column by themselves.
  if (info?.generated) return [];
  const type = w.typeOf(column);
  // The SQL of a native type may say anything, NOT NULL too, and a stored form may lie in any type.
  const isOpaque = (type.details.native && !type.details.native.range) || type.details.storedAs;
  const actual = w.typeOf({ ...column, type: found.type });
  // Where a database lacks a kind, its stand-in has the same name at another size, as a UUID has in CHAR(36).
  const stem = (each: SqlType): string => w.type(each).replace(/\(.*/s, '').toUpperCase();
  return [
    !isOpaque &&
      kindOf(type) !== kindOf(actual) &&
      actual.kind !== 'unknown' &&
      stem(type) !== stem(actual) &&
      `"${name}" is ${w.type(actual)}, not ${w.type(type)}`,
    found.nullable
      ? !info?.nullable && `"${name}" can be NULL`
      : !!info?.nullable && !type.details.native && `"${name}" is NOT NULL`,
  ];
}

function tableDifferences(table: TableNode, found: TableDescription, w: DdlWriter): string[] {
  const surplus = new Set(found.columns);
  const differences = table.columns.flatMap((column) => {
    const other = named(found.columns, column.name, w);
    if (other === undefined) return `the column "${column.name}" is missing`;
    surplus.delete(other);
    return columnDifferences(column, other, w);
  });
  return [
    ...differences.filter((text) => text !== false),
    ...Array.from(surplus, ({ name }) => `the column "${name}" is not declared`),
  ];
}

/** Warns of each of these existing tables that differs from its declaration. It never fails. */
export async function warnOfDifferences(tables: readonly TableNode[], executor: Executor, w: DdlWriter): Promise<void> {
  const { tables: reflected, warnings } = seenBy(executor);
  const unread = tables.filter((table) => !reflected.has(table));
  for (const [schema, group] of groupRows(unread, (table) => w.schemaOf(table.schema))) {
    const compare = async (reader: Executor): Promise<void> => {
      const description = await catalogOf(reader).describe(catalogQuery(reader), schema as string | undefined);
      for (const table of group) {
        const found = named(description.tables, table.name, w);
        const differences = found && tableDifferences(table, found, w).join('; ');
        const warning = `createAll() leaves the table ${w.qualified(table.name, table.schema)} as it is, though it differs from its declaration: ${differences}. Alter the table, or change the declaration.`;
        if (differences && !warnings.has(warning)) {
          warnings.add(warning);
          executor.warn(warning);
        }
      }
    };
    // Without a savepoint, a query that fails could spoil the caller's transaction.
    await (executor.inTransaction ? executor.transaction(compare) : compare(executor)).catch(() => {});
  }
}
