import { collectSources } from '../../compile/resolve/from.js';
import { ArgumentError, CompileError, checkName, checkOptions } from '../../errors.js';
import { toType } from '../../query/expressions/operands.js';
import type { DeclaredFields } from '../../query/expressions/raw-sql.js';
import { Column, type Columns } from '../../query/sources/relation.js';
import type { TypeLike } from '../../query/typing/expressions.js';
import { describeColumn } from '../../tree/columns.js';
import { columnNode, nextId } from '../../tree/make.js';
import type {
  ColumnInfo,
  ColumnNode,
  Expr,
  Statement,
  TableConstraint,
  TableIndex,
  TableNode,
} from '../../tree/nodes.js';
import { visit } from '../../tree/walk.js';
import { type Family, isInteger, type SqlType, TYPES } from '../../types/sql-type.js';
import { type ColumnOptions, ColumnSpec, type ColumnTarget, checkComment } from './column-spec.js';
import { Constraint, type ConstraintDeclaration, Index, type IndexDeclaration } from './constraints.js';
import { withSchemas } from './named-types.js';
import { applyTemplate, type NamingConvention, snakeCase } from './naming.js';
import { Table } from './table.js';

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

/** What a table takes from the `MetaData` that it belongs to. */
export interface Surroundings {
  readonly schema: string | undefined;
  readonly casing: 'snake_case' | undefined;
  readonly convention: NamingConvention;
  /** The column that `'table.column'` names, as seen from a table in `schema`. */
  find(path: string, schema: string | undefined): ColumnNode | undefined;
}

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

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

function resolveTarget(target: ColumnTarget, from: ColumnNode, around: Surroundings): ColumnNode {
  const given: unknown = typeof target === 'function' ? target() : target;
  const column =
    typeof given === 'string'
      ? around.find(given, (from.source as TableNode).schema)
      : given instanceof Column
        ? given.node
        : undefined;
  if (column?.source?.kind === 'table') return column;
  const problem =
    typeof given === 'string'
      ? `"${given}", which is not declared in the same MetaData`
      : "something that is not a table's column";
  throw new CompileError(`The foreign key of ${describeColumn(from)} points to ${problem}.`);
}

function targetTableName(target: ColumnTarget | undefined, resolve: () => readonly ColumnNode[]): string | undefined {
  return (target instanceof Column ? target.node : resolve()[0])?.source?.name;
}

function columnNames(exprs: readonly Expr[]): string[] {
  const names = new Set<string>();
  for (const expr of exprs) {
    visit(expr, (node) => {
      if (node.kind === 'column') names.add(node.name);
    });
  }
  return [...names];
}

function checkOwn(exprs: readonly Expr[], table: TableNode): void {
  const [foreign] = exprs.flatMap((expr) => collectSources(expr, [])).filter((source) => source !== table);
  if (foreign !== undefined)
    throw new ArgumentError(
      `A constraint or index of "${table.name}" uses a column of "${foreign.name}". Use those of \`c\`.`,
    );
}

function toConstraint(declared: ConstraintDeclaration, table: TableNode, around: Surroundings): TableConstraint {
  const exprs = declared.type === 'check' ? [declared.condition] : declared.columns;
  checkOwn(exprs, table);
  const named = (targetTable?: string): string | undefined =>
    applyTemplate(around.convention[declared.type], {
      name: declared.name,
      table: table.name,
      columns: columnNames(exprs),
      targetTable,
    });
  if (declared.type !== 'foreignKey') return { ...declared, name: named() };
  let resolved: readonly ColumnNode[] | undefined;
  const targets = (): readonly ColumnNode[] => {
    const columns =
      resolved ?? declared.targets.map((target, i) => resolveTarget(target, declared.columns[i] as ColumnNode, around));
    if (columns.some(({ source }) => source !== columns[0]?.source))
      throw new CompileError(`A foreign key of "${table.name}" points to several tables.`);
    resolved = columns;
    return columns;
  };
  const { columns, onDelete, onUpdate } = declared;
  return {
    type: 'foreignKey',
    columns,
    targets,
    onDelete,
    onUpdate,
    // The table that it points to may be declared later.
    get name(): string | undefined {
      return named(
        around.convention.foreignKey?.includes('{targetTable}')
          ? targetTableName(declared.targets[0], targets)
          : undefined,
      );
    },
  };
}

function toIndex(declared: IndexDeclaration, table: TableNode, around: Surroundings): TableIndex {
  checkOwn(declared.where ? [...declared.terms, declared.where] : declared.terms, table);
  const parts = { name: declared.name, table: table.name, columns: columnNames(declared.terms) };
  return { ...declared, name: applyTemplate(around.convention.index ?? 'ix_{table}_{columns}', parts) as string };
}

function constraintsOfColumns(options: ReadonlyMap<ColumnNode, ColumnOptions>): ConstraintDeclaration[] {
  const keyColumns = [...options].filter(([, { primaryKey }]) => primaryKey).map(([column]) => column);
  const declared: ConstraintDeclaration[] =
    keyColumns.length > 0 ? [{ type: 'primaryKey', name: undefined, columns: keyColumns }] : [];
  for (const [column, { unique, references }] of options) {
    if (unique) declared.push({ type: 'unique', name: undefined, columns: [column] });
    if (references)
      declared.push({
        type: 'foreignKey',
        name: undefined,
        ...references,
        columns: [column],
        targets: [references.target],
      });
  }
  return declared;
}

/** A table may list the primary key that its columns declare once more, to give it a name or another order. */
function restatesKey(a: ConstraintDeclaration, b: ConstraintDeclaration): boolean {
  return (
    a.type === 'primaryKey' &&
    b.type === 'primaryKey' &&
    a.columns.length === b.columns.length &&
    a.columns.every((column) => b.columns.includes(column))
  );
}

function settlePrimaryKey(table: Mutable<TableNode>, options: ReadonlyMap<ColumnNode, ColumnOptions>): void {
  const [key, second] = table.constraints.filter((constraint) => constraint.type === 'primaryKey');
  if (second !== undefined)
    throw new ArgumentError(
      `"${table.name}" has two primary keys. Make .primaryKey() and primaryKey(…) name the same columns.`,
    );
  if (key?.type !== 'primaryKey') return;
  table.primaryKey = key.columns;
  for (const { info } of key.columns) (info as Mutable<ColumnInfo>).nullable = false;
  const [column] = key.columns as [ColumnNode];
  const given = options.get(column) ?? {};
  const isForeign = table.constraints.some((other) => other.type === 'foreignKey' && other.columns.includes(column));
  const isFilled = given.default || given.defaultFn || given.generated || given.autoIncrement !== undefined;
  if (key.columns.length === 1 && isInteger(column.type) && !isForeign && !isFilled)
    (column.info as Mutable<ColumnInfo>).identity = {};
}

/** Makes a table, or with a `query` a view, from its declaration. */
export function declareTable(
  name: string,
  types: object,
  options: TableOptions<never> = {},
  around: Surroundings,
  query?: Statement,
): Table {
  checkOptions(options, ['schema', 'comment', 'collation', 'columnOrder', 'hasTriggers', 'constraints'], 'A table');
  const { schema = around.schema } = options;
  const columnsByKey = new Map<string, ColumnNode>();
  const node: Mutable<TableNode> = {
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
  if (!Array.isArray(listed) || !listed.every((item) => item instanceof Constraint || item instanceof Index)) {
    throw new ArgumentError(
      `The constraints of "${name}" must be a function that gives an array, like (c) => [unique(c.a, c.b)].`,
    );
  }
  const ofTable = listed.filter((item) => item instanceof Constraint).map((item) => item.declaration);
  const declared = [
    ...constraintsOfColumns(columnOptions).filter((own) => !ofTable.some((other) => restatesKey(other, own))),
    ...ofTable,
  ];
  node.constraints = declared.map((constraint) => toConstraint(constraint, node, around));
  node.indexes = listed.filter((item) => item instanceof Index).map((item) => toIndex(item.declaration, node, around));
  settlePrimaryKey(node, columnOptions);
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
