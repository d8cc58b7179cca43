import { ArgumentError, checkName, describeValue } from '../../errors.js';
import { toStored, toType } from '../../query/expressions/operands.js';
import type { TypeLike } from '../../query/typing/expressions.js';
import { ColumnSpec } from '../../schema/declare/column-spec.js';
import { declareTable, type TableOptions } from '../../schema/declare/declare-table.js';
import type { Surroundings } from '../../schema/declare/table-draft.js';
import { columnNode } from '../../tree/make.js';
import type { ColumnNode, Expr, TableNode } from '../../tree/nodes.js';
import { TYPES } from '../../types/sql-type.js';
import { tableState } from '../model/declared.js';
import { toFormula } from '../model/formulas.js';
import type { ColumnState, Part, Place, TableState } from '../model/state.js';
import type { Statements } from './change.js';

/** A table, view, enum or sequence by its name in the database, or by its schema and name. */
export type ObjectName = string | readonly [schema: string, name: string];

/** SQL for all databases, or for each by its dialect's name. An array is several statements, and an empty one none. */
export type SqlByDialect = string | readonly string[] | Readonly<Record<string, string | readonly string[]>>;

export function toPlace(name: ObjectName): Place {
  if (typeof name === 'string') return { name: checkName(name, 'A name'), schema: undefined };
  if (Array.isArray(name) && name.length === 2)
    return { name: checkName(name[1], 'A name'), schema: checkName(name[0], "A schema's name") };
  throw new ArgumentError(
    `A step takes a name in the database, as 'users' or ['schema', 'users'], got ${describeValue(name)}. It must not use the application's tables, which change.`,
  );
}

/** A new name alone keeps the schema. For the connection's own, give `['', name]`. */
export function toNewPlace(name: ObjectName, old: Place): Place {
  if (typeof name === 'string') return { ...toPlace(name), schema: old.schema };
  return toPlace(name?.[0] === '' ? name[1] : name);
}

export function toNames(columns: readonly string[], where: string): string[] {
  if (Array.isArray(columns) && columns.length > 0) return columns.map((name) => checkName(name, "A column's name"));
  throw new ArgumentError(`${where} takes an array of the names of columns, got ${describeValue(columns)}.`);
}

/** Stands for the column that `'table.column'` or `'schema.table.column'` names, which only replaying can find. */
function namedColumn(path: string): ColumnNode {
  const [name, table, schema, surplus] = path.split('.').reverse();
  if (!name || !table || surplus !== undefined)
    throw new ArgumentError(
      `"${path}" is not 'table.column' or 'schema.table.column'. For a name with a dot, use op.addForeignKey().`,
    );
  return columnNode({ kind: 'table', name: table, schema } as TableNode, name, TYPES.UNKNOWN);
}

export function toTable(place: Place, columns: object, options?: TableOptions<never>): TableState {
  // The columns of one key must have the very same table.
  const targets = new Map<string, ColumnNode['source']>();
  const find = (path: string): ColumnNode => {
    const column = namedColumn(path);
    const table = path.slice(0, path.lastIndexOf('.'));
    if (!targets.has(table)) targets.set(table, column.source);
    return { ...column, source: targets.get(table) };
  };
  const around: Surroundings = { schema: undefined, casing: undefined, convention: {}, find };
  return tableState(declareTable(place.name, columns, { ...options, schema: place.schema }, around).node);
}

/** A column, and the keys that its type declares. */
export function toColumn(table: Place, name: string, type: TypeLike): { column: ColumnState; parts: readonly Part[] } {
  checkName(name, "A column's name");
  if (type instanceof ColumnSpec && (type.options.name ?? name) !== name)
    throw new ArgumentError(`A step names a column as the database does, so leave out .named() of "${name}".`);
  const { columns, parts } = toTable(table, { [name]: type });
  return { column: columns[0] as ColumnState, parts };
}

/** A value or an expression that is to go into a column. */
export function toValueFor(value: unknown, type: TypeLike, name: string): Expr | undefined {
  if (typeof value === 'function')
    throw new ArgumentError(`The rows of "${name}" take a value or an expression. For a function, use op.run().`);
  return value === undefined ? undefined : toFormula(toStored(value, toType(type), name));
}

export function toStatements(sql: SqlByDialect): Statements {
  const isByDialect = typeof sql === 'object' && sql !== null && !Array.isArray(sql);
  const entries = Object.entries(isByDialect ? sql : { '*': sql }).map(([name, texts]): [string, string[]] => [
    name,
    [texts].flat(),
  ]);
  if (
    entries.length > 0 &&
    entries.every(([, texts]) => texts.every((text) => typeof text === 'string' && text.trim() !== ''))
  )
    return new Map(entries);
  throw new ArgumentError("op.sql() takes SQL as a string, an array of them, or those by dialect: { postgres: '…' }.");
}
