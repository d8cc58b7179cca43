import { collectSources } from '../../compile/resolve/from.js';
import { ArgumentError, CompileError, checkName } from '../../errors.js';
import { describeArgument, toCondition, toExpr, toTerm } from '../../query/expressions/operands.js';
import type { Ordering } from '../../query/expressions/ordering.js';
import { Column } from '../../query/sources/relation.js';
import type { Condition, Typed } from '../../query/typing/expressions.js';
import { andNode } from '../../tree/make.js';
import type { ColumnNode, Expr, TableNode } from '../../tree/nodes.js';
import { visit } from '../../tree/walk.js';
import { type ColumnTarget, checkTarget, type ForeignKeyOptions, foreignKeyOptions } from './column-spec.js';
import { applyTemplate } from './naming.js';
import { ADD_TO, constraintName, type ForeignKeyDeclaration, type TableDraft, toForeignKey } from './table-draft.js';

/** A constraint as it was written, before it has a table. */
export type ConstraintDeclaration = { readonly name: string | undefined } & (
  | { readonly type: 'primaryKey' | 'unique'; readonly columns: readonly ColumnNode[] }
  | ({ readonly type: 'foreignKey' } & ForeignKeyDeclaration)
  | { readonly type: 'check'; readonly condition: Expr }
);

/** An index as it was written. */
export interface IndexDeclaration {
  readonly name: string | undefined;
  readonly terms: readonly Expr[];
  readonly unique: boolean;
  readonly where: Expr | undefined;
}

/** The columns that some expressions use, which must be the table's own. */
function ownColumns(exprs: readonly Expr[], table: TableNode): ColumnNode[] {
  const [foreign] = exprs.flatMap((expr) => collectSources(expr, [])).filter((source) => source !== table);
  if (foreign !== undefined)
    throw new ArgumentError(
      `A constraint or index of "${table.name}" uses a column of "${foreign.name}". Use those of \`c\`.`,
    );
  const columns: ColumnNode[] = [];
  for (const expr of exprs) {
    visit(expr, (node) => {
      if (node.kind === 'column') columns.push(node);
    });
  }
  return columns;
}

function checkOneTable(targets: ColumnNode[], table: TableNode): ColumnNode[] {
  if (targets.every(({ source }) => source === targets[0]?.source)) return targets;
  throw new CompileError(`A foreign key of "${table.name}" points to several tables.`);
}

/** A table may list the primary key that its columns declare once more, to give it a name or another order. */
function makeRoomForKey(columns: readonly ColumnNode[], { table, keyOfColumns: own }: TableDraft): void {
  const isRestated = own.length === columns.length && columns.every((column) => own.includes(column));
  table.constraints = table.constraints.filter(
    (key) => !(isRestated && key.type === 'primaryKey' && key.columns === own),
  );
  if (table.constraints.some(({ type }) => type === 'primaryKey'))
    throw new ArgumentError(
      `"${table.name}" has two primary keys. Make .primaryKey() and primaryKey(…) name the same columns.`,
    );
}

/** A primary key, unique, foreign key or check constraint, for a table's `constraints`. */
export class Constraint {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~constraint': true;
  /** @internal */
  readonly declaration: ConstraintDeclaration;

  /** @internal */
  constructor(declaration: ConstraintDeclaration) {
    this.declaration = declaration;
  }

  /**
   * Its name in the database.
   *
   * @example
   * unique(c.orderId, c.line).named('one_per_line');
   */
  named(name: string): Constraint {
    return new Constraint({ ...this.declaration, name: checkName(name, "A constraint's name") });
  }

  /** @internal */
  [ADD_TO](draft: TableDraft): void {
    const { declaration } = this;
    const { table } = draft;
    const columns = ownColumns(declaration.type === 'check' ? [declaration.condition] : declaration.columns, table);
    if (declaration.type === 'primaryKey') makeRoomForKey(columns, draft);
    table.constraints.push(
      declaration.type === 'foreignKey'
        ? toForeignKey(declaration, draft, (targets) => checkOneTable(targets, table))
        : { ...declaration, name: constraintName(declaration.type, declaration.name, columns, draft) },
    );
  }
}

/** An index, for a table's `constraints`. */
export class Index {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~constraint': true;
  /** @internal */
  readonly declaration: IndexDeclaration;

  /** @internal */
  constructor(declaration: IndexDeclaration) {
    this.declaration = declaration;
  }

  /**
   * No two rows may have the same terms.
   *
   * @example
   * index(func.lower(c.email)).unique();
   */
  unique(): Index {
    return new Index({ ...this.declaration, unique: true });
  }

  /**
   * Covers only the rows for which the condition holds. Calls add up.
   *
   * @example
   * index(c.userId).where(c.status.eq('open'));
   */
  where(condition: Condition): Index {
    return new Index({
      ...this.declaration,
      where: andNode(this.declaration.where, toCondition(condition, 'The where of an index')),
    });
  }

  /** @internal */
  [ADD_TO]({ table, around }: TableDraft): void {
    const { name, terms, where } = this.declaration;
    const columns = ownColumns(terms, table);
    if (where) ownColumns([where], table);
    const template = around.convention.index ?? 'ix_{table}_{columns}';
    table.indexes.push({
      ...this.declaration,
      name: applyTemplate(template, { name, table: table.name, columns }) as string,
    });
  }
}

function toColumns(columns: unknown, where: string): ColumnNode[] {
  if (!Array.isArray(columns) || columns.length === 0)
    throw new ArgumentError(`${where} needs a list of at least one column.`);
  return columns.map((column) => {
    if (column instanceof Column) return column.node;
    throw new ArgumentError(`${where} takes columns, got ${describeArgument(column)}.`);
  });
}

/**
 * A primary key of these columns, in this order. They cannot be NULL.
 *
 * @example
 * metadata.table('seats', { row: t.char(1), seat: t.integer() }, { constraints: (c) => [primaryKey(c.row, c.seat)] });
 */
export function primaryKey(...columns: [Typed, ...Typed[]]): Constraint {
  return new Constraint({ type: 'primaryKey', name: undefined, columns: toColumns(columns, 'primaryKey()') });
}

/**
 * No two rows may have the same values in these columns.
 *
 * @example
 * metadata.table('seats', { row: t.char(1), seat: t.integer() }, { constraints: (c) => [unique(c.row, c.seat)] });
 */
export function unique(...columns: [Typed, ...Typed[]]): Constraint {
  return new Constraint({ type: 'unique', name: undefined, columns: toColumns(columns, 'unique()') });
}

/**
 * A foreign key of one or several columns.
 *
 * @example
 * foreignKey([c.orderId, c.line], [lines.c.orderId, lines.c.line], { onDelete: 'cascade' });
 */
export function foreignKey(
  columns: readonly Typed[],
  targets: readonly ColumnTarget[],
  options?: ForeignKeyOptions,
): Constraint {
  const own = toColumns(columns, 'foreignKey()');
  if (!Array.isArray(targets) || targets.length !== own.length) {
    throw new ArgumentError(`foreignKey() has ${own.length} column(s), so it needs an array of as many to point to.`);
  }
  return new Constraint({
    type: 'foreignKey',
    name: undefined,
    columns: own,
    targets: targets.map(checkTarget),
    ...foreignKeyOptions(options),
  });
}

/**
 * A condition that no row may make false. The name can be left out.
 *
 * @example
 * check('positive_price', c.price.gt(0));
 */
export function check(...args: [name: string, condition: Condition] | [condition: Condition]): Constraint {
  const name = args.length === 1 ? undefined : checkName(args[0], "A constraint's name");
  return new Constraint({ type: 'check', name, condition: toCondition(args.at(-1), 'check()') });
}

/**
 * An index on columns or expressions. With no name, it gets one from the naming convention.
 *
 * @example
 * index('open_orders', c.userId, c.placedAt.desc()).where(c.status.eq('open'));
 */
export function index(
  ...args:
    | [name: string, term: Typed | Ordering, ...terms: (Typed | Ordering)[]]
    | [Typed | Ordering, ...(Typed | Ordering)[]]
): Index {
  const name = typeof args[0] === 'string' ? checkName(args[0], "An index's name") : undefined;
  const terms = args
    .slice(name === undefined ? 0 : 1)
    .map((term) => (typeof term === 'string' ? toExpr : toTerm)(term, 'index()'));
  if (terms.length === 0) throw new ArgumentError('index() needs at least one column or expression.');
  return new Index({ name, terms, unique: false, where: undefined });
}
