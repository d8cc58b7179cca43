import type { ColumnDescription, IndexDescription, TableDescription } from '../../contracts/catalog.js';
import { sql } from '../../query/expressions/raw-sql.js';
import type { Column } from '../../query/sources/relation.js';
import { rawNode } from '../../tree/make.js';
import { ColumnSpec } from '../declare/column-spec.js';
import { Constraint, Index } from '../declare/constraints.js';
import { declareTable, type Surroundings } from '../declare/declare-table.js';
import { keyForSnakeCase } from '../declare/naming.js';
import type { Table } from '../declare/table.js';

function specOf(column: ColumnDescription, dialectName: string): ColumnSpec {
  const { name, type, nullable, identity, generated, comment, collation, default: value } = column;
  return new ColumnSpec(type, {
    name,
    notNull: !nullable,
    autoIncrement: identity ?? false,
    default: value === undefined ? undefined : rawNode([value]),
    generated: generated && { expr: rawNode([generated.sql]), stored: generated.stored },
    comment,
    collations: collation === undefined ? undefined : { [dialectName]: collation },
  });
}

function indexOf({ name, unique, terms, where }: IndexDescription, column: (name: string) => Column): Index {
  const nodes = terms.map((term) => {
    const operand = term.column === undefined ? sql.raw(term.sql as string) : column(term.column);
    return (term.descending ? operand.desc() : operand).node;
  });
  return new Index({ name, terms: nodes, unique, where: where === undefined ? undefined : rawNode([where]) });
}

/** The key of each column of a description, by its name. */
export function keysOf({ columns }: TableDescription, casing: Surroundings['casing']): Map<string, string> {
  const names = new Set(columns.map(({ name }) => name));
  return new Map(
    columns.map(({ name }) => [name, casing && !names.has(keyForSnakeCase(name)) ? keyForSnakeCase(name) : name]),
  );
}

/** Makes the table that a description stands for. `find` gives any table by its schema and name, later. */
export function tableOf(
  description: TableDescription,
  dialectName: string,
  around: Surroundings,
  find: (schema: string | undefined, name: string) => Table | undefined,
): Table {
  const { name, schema, comment, collation, hasTriggers, primaryKey, view } = description;
  const keys = keysOf(description, around.casing);
  const specs = Object.fromEntries(
    description.columns.map((column) => [keys.get(column.name), specOf(column, dialectName)]),
  );
  const constraints = (c: Record<string, Column>): (Constraint | Index)[] => {
    const column = (columnName: string): Column => c[keys.get(columnName) as string] as Column;
    const keyOf = (key: TableDescription['uniques'][number]) => ({
      name: key.name,
      columns: key.columns.map((each) => column(each).node),
    });
    // Not made with `check`, `foreignKey` and `index`, which would then be in every bundle.
    return [
      ...(primaryKey ? [new Constraint({ type: 'primaryKey', ...keyOf(primaryKey) })] : []),
      ...description.uniques.map((key) => new Constraint({ type: 'unique', ...keyOf(key) })),
      ...description.foreignKeys.map((key) => {
        const { targetSchema, targetTable, onDelete, onUpdate } = key;
        const targets = key.targetColumns.map(
          (target) => () => find(targetSchema, targetTable)?.columns.find((other) => other.name === target),
        );
        return new Constraint({ type: 'foreignKey', ...keyOf(key), targets, onDelete, onUpdate });
      }),
      ...description.checks.map(
        (each) => new Constraint({ type: 'check', name: each.name, condition: sql.raw(each.sql).node }),
      ),
      ...description.indexes.map((each) => indexOf(each, column)),
    ];
  };
  // What the database has is taken as it is, so no convention renames it and no default schema moves it.
  const asFound = { ...around, schema: undefined, convention: {} };
  return declareTable(
    name,
    specs,
    { schema, comment, collation, columnOrder: [...keys.values()], hasTriggers, constraints },
    asFound,
    view === undefined ? undefined : rawNode([view]),
  );
}
