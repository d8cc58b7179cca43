import { ArgumentError, checkName, checkOptions } from '../../errors.js';
import { toType } from '../../query/expressions/operands.js';
import type { DeclaredFields } from '../../query/expressions/raw-sql.js';
import { Column, type Columns } from '../../query/sources/relation.js';
import type { TypeLike } from '../../query/typing/expressions.js';
import { columnNode, nextId } from '../../tree/make.js';
import type { ColumnInfo, ColumnNode, Statement, TableNode } from '../../tree/nodes.js';
import { type Family, isInteger, type SqlType, TYPES } from '../../types/sql-type.js';
import { type ColumnOptions, ColumnSpec, checkComment } from './column-spec.js';
import type { Constraint, Index } from './constraints.js';
import { withSchemas } from './named-types.js';
import { snakeCase } from './naming.js';
import { Table } from './table.js';
import {
  ADD_TO,
  addConstraintsOfColumns,
  type Surroundings,
  settlePrimaryKey,
  type TableDraft,
  type TablePart,
} from './table-draft.js';

/** Options of a table. */
export interface TableOptions<C = Record<string, Column>> {
  /** Its schema; by default that of the `MetaData`, and with `null` the connection's. */
  readonly schema?: string | null | undefined;
  /** A comment that the database keeps, where it has comments. */
  readonly comment?: string | undefined;
  /** The collation of its text columns on MySQL and MariaDB, such as `utf8mb4_bin`. Elsewhere a table has none. */
  readonly collation?: string | undefined;
  /**
   * All keys of its columns, in order. It is needed only with a key such as `2024`, which JavaScript puts first.
   *
   * @example
   * metadata.table('sales', { shop: t.text(), 2024: t.integer() }, { columnOrder: ['shop', '2024'] });
   */
  readonly columnOrder?: readonly string[] | undefined;
  /** Says that it has triggers, which SQL Server needs to know for RETURNING. */
  readonly hasTriggers?: boolean | undefined;
  /** Its composite keys, checks and indexes, from its columns. */
  readonly constraints?: (c: C) => readonly (Constraint | Index)[];
}

function inOrder(entries: [string, unknown][], order: unknown, name: string): [string, unknown][] {
  if (order === undefined) return entries;
  if (!Array.isArray(order) || order.length !== entries.length || !entries.every(([key]) => order.includes(key)))
    throw new ArgumentError(`The columnOrder of "${name}" must list the key of each column once, as a string.`);
  return entries.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
}

function declareColumn(
  table: TableNode,
  key: string,
  type: SqlType,
  options: ColumnOptions,
  around: Surroundings,
): ColumnNode {
  const name = checkName(options.name ?? (around.casing ? snakeCase(key) : key), "A column's name");
  const { generated, defaultFn, onUpdate, comment, collations, autoIncrement } = options;
  const fillers = [
    generated && 'generated()',
    options.default && 'default()',
    autoIncrement && 'autoIncrement()',
  ].filter(Boolean);
  if (fillers.length > 1) throw new ArgumentError(`${table.name}.${key} has both ${fillers.join(' and ')}. Keep one.`);
  if (autoIncrement && !isInteger(type))
    throw new ArgumentError(`${table.name}.${key} is not an integer, so it cannot be auto-increment.`);
  const info: ColumnInfo = {
    id: nextId(),
    nullable: options.notNull !== true,
    identity: autoIncrement || undefined,
    default: options.default?.kind === 'bind' ? { ...options.default, name: key } : options.default,
    defaultFn,
    onUpdate,
    generated,
    comment,
    collations,
  };
  const placed = around.schema === undefined ? type : withSchemas(type, (schema) => schema ?? around.schema);
  return { kind: 'column', source: table, name, key, type: placed, info };
}

/** Makes a table, or with a `query` a view, from its declaration. */
export function declareTable(
  name: string,
  types: object,
  options: Omit<TableOptions, 'constraints'> & { readonly constraints?: (c: never) => unknown } = {},
  around: Surroundings,
  query?: Statement,
): Table {
  checkOptions(options, ['schema', 'comment', 'collation', 'columnOrder', 'hasTriggers', 'constraints'], 'A table');
  const { schema = around.schema } = options;
  const columnsByKey = new Map<string, ColumnNode>();
  const node: TableDraft['table'] = {
    kind: 'table',
    id: nextId(),
    name: checkName(name, "A table's name"),
    schema: schema === null || schema === undefined ? undefined : checkName(schema, "A schema's name"),
    columns: [],
    columnsByKey,
    primaryKey: [],
    constraints: [],
    indexes: [],
    comment: options.comment === undefined ? undefined : checkComment(options.comment),
    collation: options.collation === undefined ? undefined : checkName(options.collation, 'A collation'),
    hasTriggers: options.hasTriggers === true,
  };
  if (typeof types !== 'object' || types === null || Array.isArray(types) || Object.keys(types).length === 0) {
    throw new ArgumentError(`"${name}" needs an object of columns, such as { id: t.integer() }.`);
  }
  const columnOptions = new Map<ColumnNode, ColumnOptions>();
  const names = new Set<string>();
  for (const [key, type] of inOrder(Object.entries(types), options.columnOrder, name)) {
    if (typeof type === 'function')
      throw new ArgumentError(`The type of ${name}.${key} is a function. Call it, as in t.integer().`);
    const given = type instanceof ColumnSpec ? type.options : {};
    const column = declareColumn(node, key, toType(type), given, around);
    if (names.has(column.name)) throw new ArgumentError(`"${name}" has two columns named "${column.name}".`);
    names.add(column.name);
    columnsByKey.set(key, column);
    columnOptions.set(column, given);
  }
  node.columns = [...columnsByKey.values()];

  const table = new Table(node, query);
  const { constraints = () => [] } = options;
  const listed: unknown = typeof constraints === 'function' ? constraints(table.c as never) : undefined;
  if (!Array.isArray(listed) || !listed.every((item) => item?.[ADD_TO])) {
    throw new ArgumentError(
      `The constraints of "${name}" must be a function that gives an array, like (c) => [unique(c.a, c.b)].`,
    );
  }
  const keyOfColumns = node.columns.filter((column) => columnOptions.get(column)?.primaryKey);
  const draft = { table: node, options: columnOptions, keyOfColumns, around };
  addConstraintsOfColumns(draft);
  for (const item of listed as TablePart[]) item[ADD_TO](draft);
  settlePrimaryKey(draft);
  return table;
}

const NOWHERE: Surroundings = { schema: undefined, casing: undefined, convention: {}, find: () => undefined };

/**
 * A table that belongs to no `MetaData`, for statements alone.
 *
 * @example
 * const users = table('users', { id: t.integer(), name: t.text() });
 */
export function table<Name extends string, Types extends Record<string, TypeLike>>(
  name: Name,
  columns: Types,
  options?: TableOptions<Columns<Name, DeclaredFields<Types>>>,
): Table<Name, DeclaredFields<Types>> {
  return declareTable(name, columns, options, NOWHERE) as never;
}

/**
 * A column by its bare name, which belongs to no table.
 *
 * @example
 * fn('json_each', docs.c.tags).tableValued(column('value', t.text()));
 */
export function column<Name extends string>(name: Name): Column<unknown, 'unknown', Name, never>;
/** The same with a type. It may be NULL unless the type says `.notNull()`. */
export function column<Name extends string, T, F extends Family>(
  name: Name,
  type: { readonly '~field': { value: T; family: F } },
): Column<T, F, Name, never>;
/** The same with a type. It may be NULL unless the type says `.notNull()`. */
export function column<Name extends string, T, F extends Family>(
  name: Name,
  type: TypeLike<T, F>,
): Column<T | null, F, Name, never>;
export function column(name: string, type?: unknown): unknown {
  return new Column(
    columnNode(undefined, checkName(name, "A column's name"), type === undefined ? TYPES.UNKNOWN : toType(type)),
    undefined,
  );
}
