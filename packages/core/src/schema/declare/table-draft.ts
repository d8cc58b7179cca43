import { CompileError } from '../../errors.js';
import { Column } from '../../query/sources/relation.js';
import { describeColumn } from '../../tree/columns.js';
import type {
  ColumnInfo,
  ColumnNode,
  TableConstraint,
  TableForeignKey,
  TableIndex,
  TableNode,
} from '../../tree/nodes.js';
import { isInteger } from '../../types/sql-type.js';
import type { ColumnOptions, ColumnTarget, ForeignKeyOptions } from './column-spec.js';
import { applyTemplate, type NamingConvention } from './naming.js';

/** What a table takes from the `MetaData` that it belongs to. */
export interface Surroundings {
  readonly schema: string | undefined;
  readonly casing: 'snake_case' | undefined;
  readonly convention: NamingConvention;
  /** The column that `'table.column'` names, as seen from a table in `schema`. */
  find(path: string, schema: string | undefined): ColumnNode | undefined;
}

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** A table that has its columns, and is being given its constraints and indexes. */
export interface TableDraft {
  readonly table: Mutable<TableNode> & { constraints: TableConstraint[]; indexes: TableIndex[] };
  readonly options: ReadonlyMap<ColumnNode, ColumnOptions>;
  /** The columns that say `.primaryKey()`. */
  readonly keyOfColumns: readonly ColumnNode[];
  readonly around: Surroundings;
}

/** The method by which a constraint or an index adds itself to a table. Another copy of the package has another. */
export const ADD_TO: unique symbol = Symbol();

/** What a table's `constraints` lists. Each brings its own code, so a bundle that declares none has none. */
export interface TablePart {
  [ADD_TO](draft: TableDraft): void;
}

/** A foreign key as it was written. */
export interface ForeignKeyDeclaration extends ForeignKeyOptions {
  readonly columns: readonly ColumnNode[];
  readonly targets: readonly ColumnTarget[];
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

/** The name of a constraint on these columns, by the convention. */
export function constraintName(
  type: TableConstraint['type'],
  name: string | undefined,
  columns: readonly ColumnNode[],
  { table, around }: TableDraft,
  targetTable?: string,
): string | undefined {
  return applyTemplate(around.convention[type], { name, table: table.name, columns, targetTable });
}

/** A foreign key whose targets are looked up on first use, since their table may be declared later. */
export function toForeignKey(
  declared: ForeignKeyDeclaration,
  draft: TableDraft,
  check = (targets: ColumnNode[]): ColumnNode[] => targets,
): TableForeignKey {
  const { columns, onDelete, onUpdate } = declared;
  const { around } = draft;
  let resolved: readonly ColumnNode[] | undefined;
  const targets = (): readonly ColumnNode[] => {
    resolved ??= check(declared.targets.map((target, i) => resolveTarget(target, columns[i] as ColumnNode, around)));
    return resolved;
  };
  return {
    type: 'foreignKey',
    columns,
    targets,
    onDelete,
    onUpdate,
    get name(): string | undefined {
      const [first] = declared.targets;
      const needsTarget = around.convention.foreignKey?.includes('{targetTable}');
      const target = needsTarget ? (first instanceof Column ? first.node : targets()[0]) : undefined;
      return constraintName('foreignKey', declared.name, columns, draft, target?.source?.name);
    },
  };
}

/** Adds the keys that the columns themselves declare. */
export function addConstraintsOfColumns(draft: TableDraft): void {
  const { table, options, keyOfColumns } = draft;
  const addKey = (type: 'primaryKey' | 'unique', columns: readonly ColumnNode[]): number =>
    table.constraints.push({ type, name: constraintName(type, undefined, columns, draft), columns });
  if (keyOfColumns.length > 0) addKey('primaryKey', keyOfColumns);
  for (const [column, { unique, references }] of options) {
    if (unique) addKey('unique', [column]);
    if (references)
      table.constraints.push(toForeignKey({ ...references, columns: [column], targets: [references.target] }, draft));
  }
}

/** Makes the columns of the primary key NOT NULL, and a lone integer that nothing else fills auto-increment. */
export function settlePrimaryKey({ table, options }: TableDraft): void {
  const key = table.constraints.find((constraint) => constraint.type === 'primaryKey');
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
