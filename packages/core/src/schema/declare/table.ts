import { checkNoMore } from '../../errors.js';
import { Expression } from '../../query/expressions/expression.js';
import { Ordering } from '../../query/expressions/ordering.js';
import { type Column, checkMade, Relation } from '../../query/sources/relation.js';
import { type Insert, insert } from '../../query/statements/insert.js';
import { type Select, select } from '../../query/statements/select.js';
import { type Delete, deleteFrom, type Update, update } from '../../query/statements/update-delete.js';
import type { Fields, Sourced } from '../../query/typing/rows.js';
import type { RequiredKeys, TableField } from '../../query/typing/writes.js';
import type { ColumnNode, Expr, ForeignKeyAction, Statement, TableNode } from '../../tree/nodes.js';

/** A table's foreign key. */
export interface ForeignKeyInfo {
  /** Its name, unless that is left to the database. */
  readonly name: string | undefined;
  /** The table's own columns. */
  readonly columns: readonly Column[];
  /** The columns that it points to, in the same order. */
  readonly targets: readonly Column[];
  /** What deleting the row that it points to does. */
  readonly onDelete: ForeignKeyAction | undefined;
  /** What changing the key that it points to does. */
  readonly onUpdate: ForeignKeyAction | undefined;
}

/** A table's index. */
export interface IndexInfo {
  /** Its name in the database. */
  readonly name: string;
  /** Its columns or expressions, in order. */
  readonly terms: readonly (Expression | Ordering)[];
  /** Whether no two rows may have the same terms. */
  readonly unique: boolean;
  /** The condition of a partial index. */
  readonly where: Expression | undefined;
}

const tablesByNode = new WeakMap<TableNode, { readonly c: object }>();

/** The table that users hold for a node. */
export const tableOfNode = (node: TableNode): unknown => tablesByNode.get(node);

function columnOf({ source, key }: ColumnNode): Column {
  return (tablesByNode.get(source as TableNode)?.c as Record<string, Column> | undefined)?.[key] as Column;
}

function termOf(node: Expr): Expression | Ordering {
  if (node.kind === 'order') return new Ordering(node);
  return node.kind === 'column' && node.info ? columnOf(node) : new Expression(node);
}

/** A table or view. Make one with `metadata.table`, `metadata.view` or `table`. */
export class Table<Name extends string = string, F = Fields> extends Relation<Name, F> {
  /** @internal */
  declare readonly node: TableNode;
  /** @internal The query of a view. */
  readonly query: Statement | undefined;

  /** @internal */
  constructor(node: TableNode, query?: Statement) {
    super(checkMade(node, 'Use metadata.table(name, columns).'));
    this.query = query;
    tablesByNode.set(node, this);
  }

  /** Its name in the database. */
  override get name(): string {
    return this.node.name;
  }

  /** Its schema, if it declares one. */
  get schema(): string | undefined {
    return this.node.schema;
  }

  /** Its comment. */
  get comment(): string | undefined {
    return this.node.comment;
  }

  /** Whether it is a view. */
  get isView(): boolean {
    return this.query !== undefined;
  }

  /** The columns of its primary key, in the key's order. */
  get primaryKey(): readonly Column[] {
    return this.node.primaryKey.map(columnOf);
  }

  /** Its foreign keys. The tables that they point to must be declared by now. */
  get foreignKeys(): readonly ForeignKeyInfo[] {
    return this.node.constraints
      .filter((key) => key.type === 'foreignKey')
      .map(({ name, columns, targets, onDelete, onUpdate }) => ({
        name,
        columns: columns.map(columnOf),
        targets: targets().map(columnOf),
        onDelete,
        onUpdate,
      }));
  }

  /** Its indexes. */
  get indexes(): readonly IndexInfo[] {
    return this.node.indexes.map(({ name, terms, unique, where }) => ({
      name,
      terms: terms.map(termOf),
      unique,
      where: where && new Expression(where),
    }));
  }

  /**
   * Short for `select(table)`.
   *
   * @example
   * users.select().filterBy({ id: 7 });
   */
  select(...extra: []): Select<[Sourced<Name, F>]> {
    checkNoMore(extra, 'table.select()', 'Use .where(…), or select(a, b).');
    return select(this as Sourced<Name, F> as Sourced) as never;
  }

  /**
   * Short for `insert(table)`.
   *
   * @example
   * users.insert().values({ name: 'ada' });
   */
  insert(...extra: []): Insert<F, RequiredKeys<F>, []> {
    return insert<F>(this, ...extra);
  }

  /**
   * Short for `update(table)`.
   *
   * @example
   * users.update().values({ name: 'Ada' }).filterBy({ id: 7 });
   */
  update(...extra: []): Update<F, []> {
    return update<F>(this, ...extra);
  }

  /**
   * Short for `deleteFrom(table)`.
   *
   * @example
   * users.delete().filterBy({ id: 7 });
   */
  delete(...extra: []): Delete<F, []> {
    return deleteFrom<F>(this, ...extra);
  }
}

/** A table whose columns TypeScript does not know, such as a reflected one. */
export type UntypedTable = Table<string, Record<string, TableField<unknown, 'unknown', never>>>;
