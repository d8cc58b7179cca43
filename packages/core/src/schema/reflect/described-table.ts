import type { ColumnDescription, KeyDescription, TableDescription } from '../../contracts/catalog.js';
import { directed } from '../../query/expressions/ordering.js';
import { rawNode } from '../../tree/make.js';
import type { ColumnNode, RawNode } from '../../tree/nodes.js';
import { ColumnSpec } from '../declare/column-spec.js';
import { declareTable } from '../declare/declare-table.js';
import { keyForSnakeCase } from '../declare/naming.js';
import type { Table } from '../declare/table.js';
import { ADD_TO, type Surroundings, type TableDraft, toForeignKey } from '../declare/table-draft.js';

const rawOf = (text: string | undefined): RawNode | undefined => (text === undefined ? undefined : rawNode([text]));

function specOf(column: ColumnDescription, dialectName: string): ColumnSpec {
  const { name, type, nullable, identity, generated, comment, collation, default: value } = column;
  return new ColumnSpec(type, {
    name,
    notNull: !nullable,
    autoIncrement: identity ?? false,
    default: rawOf(value),
    generated: generated && { expr: rawNode([generated.sql]), stored: generated.stored },
    comment,
    collations: collation === undefined ? undefined : { [dialectName]: collation },
  });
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
  const addParts = (draft: TableDraft): void => {
    const { columnsByKey, constraints, indexes } = draft.table;
    const column = (name: string): ColumnNode => columnsByKey.get(keys.get(name) as string) as ColumnNode;
    const keyOf = ({ name, columns }: KeyDescription) => ({ name, columns: columns.map(column) });
    if (primaryKey) constraints.push({ type: 'primaryKey', ...keyOf(primaryKey) });
    for (const key of description.uniques) constraints.push({ type: 'unique', ...keyOf(key) });
    for (const key of description.foreignKeys) {
      const targets = key.targetColumns.map(
        (target) => () => find(key.targetSchema, key.targetTable)?.columns.find(({ name }) => name === target),
      );
      constraints.push(toForeignKey({ ...key, ...keyOf(key), targets }, draft));
    }
    for (const { name, sql } of description.checks)
      constraints.push({ type: 'check', name, condition: rawNode([sql]) });
    for (const { name, unique, terms, where } of description.indexes) {
      const nodes = terms.map((term) => {
        const operand = term.column === undefined ? rawNode([term.sql as string]) : column(term.column);
        return term.descending ? directed(operand, 'DESC').node : operand;
      });
      indexes.push({ name, terms: nodes, unique, where: rawOf(where) });
    }
  };
  // What the database has is taken as it is, so no convention renames it and no default schema moves it.
  const asFound = { ...around, schema: undefined, convention: {} };
  return declareTable(
    name,
    specs,
    {
      schema,
      comment,
      collation,
      columnOrder: [...keys.values()],
      hasTriggers,
      constraints: () => [{ [ADD_TO]: addParts }],
    },
    asFound,
    rawOf(view),
  );
}
