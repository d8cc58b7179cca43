import {
  ArgumentError,
  checkChoice,
  checkName,
  checkNoMore,
  checkOptions,
  checkWhole,
  describeValue,
} from '../../errors.js';
import { asNode, toExpr, toStored, toType } from '../../query/expressions/operands.js';
import { Column } from '../../query/sources/relation.js';
import type { Assignable, Peers, Storable, Typed, TypeLike } from '../../query/typing/expressions.js';
import type { Flag, TableField } from '../../query/typing/writes.js';
import type { ColumnInfo, Expr, ForeignKeyAction } from '../../tree/nodes.js';
import type { Family, SqlType } from '../../types/sql-type.js';

/**
 * The column that a foreign key points to: the column, `'table.column'`, or a function that gives the column later. The
 * function is typed as `void` so that TypeScript can infer a table that refers to itself.
 */
export type ColumnTarget = Typed | string | (() => void);

/** Options of a foreign key. */
export interface ForeignKeyOptions {
  /** The name of the constraint. */
  readonly name?: string | undefined;
  /** What happens to this row when the one that it refers to is deleted. */
  readonly onDelete?: ForeignKeyAction | undefined;
  /** What happens to this row when the key that it refers to changes. */
  readonly onUpdate?: ForeignKeyAction | undefined;
}

/** The options of an auto-increment column. */
export interface AutoIncrementOptions {
  /** Refuse a value from the statement, where the database can. */
  readonly always?: boolean;
  /** The first number; 1 by default. */
  readonly start?: number;
  /** The step; 1 by default. */
  readonly increment?: number;
}

/** What the modifiers of a `t.*` value have said. */
export interface ColumnOptions {
  readonly name?: string;
  readonly notNull?: boolean;
  readonly primaryKey?: boolean;
  readonly autoIncrement?: AutoIncrementOptions | false;
  readonly unique?: boolean;
  readonly references?: ForeignKeyOptions & { readonly target: ColumnTarget };
  readonly default?: Expr;
  readonly defaultFn?: () => unknown;
  readonly onUpdate?: ColumnInfo['onUpdate'];
  readonly generated?: ColumnInfo['generated'];
  readonly comment?: string;
  readonly collations?: ColumnInfo['collations'];
}

const LEAVE_OUT = 'Call it with none, or leave it out.';
const ACTIONS = ['cascade', 'restrict', 'set null', 'set default', 'no action', undefined] as const;

/** A checked copy of a foreign key's options. */
export function foreignKeyOptions(options: ForeignKeyOptions = {}): ForeignKeyOptions {
  checkOptions(options, ['name', 'onDelete', 'onUpdate'], 'A foreign key');
  return {
    name: options.name === undefined ? undefined : checkName(options.name, "A constraint's name"),
    onDelete: checkChoice(options.onDelete, ACTIONS, 'onDelete'),
    onUpdate: checkChoice(options.onUpdate, ACTIONS, 'onUpdate'),
  };
}

/** Refuses what cannot be the target of a foreign key. */
export function checkTarget(target: unknown): ColumnTarget {
  if (target instanceof Column || typeof target === 'string' || typeof target === 'function')
    return target as ColumnTarget;
  throw new ArgumentError(
    `A foreign key points to a column, () => column or 'table.column', got ${describeValue(target)}.`,
  );
}

/** Refuses a comment that is no text. */
export function checkComment(text: unknown): string {
  if (typeof text === 'string' && !text.includes('\0')) return text;
  throw new ArgumentError(`A comment must be a string with no NUL, got ${describeValue(text)}.`);
}

type Stored<T, F extends Family, Flags> = Storable<'notNull' extends Flags ? T : T | null, F>;

/** A `t.*` value: a type, and what a column of it declares. It never changes, so tables can share one. */
export class ColumnSpec<T = unknown, F extends Family = Family, Flags extends Flag = never> {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~field': TableField<'notNull' extends Flags ? T : T | null, F, Flags>;
  /** Its SQL type. */
  readonly type: SqlType<T, F>;
  /** @internal */
  readonly options: ColumnOptions;

  /** @internal */
  constructor(type: SqlType, options: ColumnOptions = {}) {
    this.type = type as SqlType<T, F>;
    this.options = options;
  }

  /**
   * Gives it a narrower TypeScript type, such as a branded id or a union of literals. Nothing checks that at run time.
   *
   * @example
   * id: t.integer().narrow<UserId>().primaryKey();
   */
  narrow<Narrow extends T>(): ColumnSpec<Narrow, F, Flags> {
    return this as never;
  }

  /**
   * The column cannot be NULL.
   *
   * @example
   * name: t.text().notNull();
   */
  notNull(...extra: []): ColumnSpec<T, F, Flags | 'notNull'> {
    checkNoMore(extra, 'notNull()', LEAVE_OUT);
    return this.#with({ notNull: true });
  }

  /**
   * The column is the primary key, or with others that say so a part of it.
   *
   * @example
   * id: t.integer().primaryKey();
   */
  primaryKey(...extra: []): ColumnSpec<T, F, Flags | 'notNull' | 'primaryKey'> {
    checkNoMore(extra, 'primaryKey()', LEAVE_OUT);
    return this.#with({ primaryKey: true, notNull: true });
  }

  /**
   * Turns auto-increment on or off, or configures it. It is on by default for a single integer primary key.
   *
   * @example
   * id: t.integer().primaryKey().autoIncrement(false);
   */
  autoIncrement(enabled: false): ColumnSpec<T, F, Flags | 'manual'>;
  /** Has the database number the column. */
  autoIncrement(options?: true | AutoIncrementOptions): ColumnSpec<T, F, Flags | 'notNull' | 'default'>;
  autoIncrement(options: boolean | AutoIncrementOptions = true): unknown {
    if (options === false) return this.#with({ autoIncrement: false });
    const counter = options === true ? {} : options;
    checkOptions(counter, ['always', 'start', 'increment'], 'autoIncrement()');
    for (const key of ['start', 'increment'] as const) checkWhole(counter[key] ?? 0, Number.MIN_SAFE_INTEGER, key);
    return this.#with({ autoIncrement: { ...counter }, notNull: true });
  }

  /**
   * No two rows may have the same value.
   *
   * @example
   * email: t.varchar(200).unique();
   */
  unique(...extra: []): ColumnSpec<T, F, Flags> {
    checkNoMore(extra, 'unique()', LEAVE_OUT);
    return this.#with({ unique: true });
  }

  /**
   * Its name in the database, where that differs from its key.
   *
   * @example
   * name: t.text().named('USR_NM');
   */
  named(name: string): ColumnSpec<T, F, Flags> {
    return this.#with({ name: checkName(name, "A column's name") });
  }

  /**
   * Makes it a foreign key.
   *
   * @example
   * bossId: t.integer().references(() => staff.c.id, { onDelete: 'set null' });
   */
  references(target: ColumnTarget, options?: ForeignKeyOptions): ColumnSpec<T, F, Flags | 'references'> {
    return this.#with({ references: { target: checkTarget(target), ...foreignKeyOptions(options) } });
  }

  /**
   * The value or expression that the database fills in. It is part of the DDL.
   *
   * @example
   * createdAt: t.timestamp().notNull().default(func.now());
   */
  default(value: Assignable<T, F> | Stored<T, F, Flags>): ColumnSpec<T, F, Flags | 'default'> {
    if (typeof value === 'function')
      throw new ArgumentError('default() takes a value or an expression. For a function, use defaultFn().');
    return this.#with({ default: toStored(value, this.type, 'default') });
  }

  /**
   * Computes the value in this process, once for each inserted row that gives none.
   *
   * @example
   * id: t.uuid().primaryKey().defaultFn(() => crypto.randomUUID());
   */
  defaultFn(compute: () => Stored<T, F, Flags>): ColumnSpec<T, F, Flags | 'default'> {
    if (typeof compute !== 'function')
      throw new ArgumentError('defaultFn() takes a function. For a value or an expression, use default().');
    return this.#with({ defaultFn: compute });
  }

  /**
   * The new value in each UPDATE that gives none: an expression, or a function that runs in this process.
   *
   * @example
   * version: t.integer().onUpdate(column('version', t.integer()).add(1));
   */
  onUpdate(value: Typed<unknown, Peers<F>> | (() => Stored<T, F, Flags>)): ColumnSpec<T, F, Flags> {
    const onUpdate = typeof value === 'function' ? value : asNode(value);
    if (onUpdate === undefined)
      throw new ArgumentError('onUpdate() takes an expression, or a function such as () => new Date().');
    return this.#with({ onUpdate });
  }

  /**
   * The database computes it from the row's other columns. A function can name them through the table itself.
   *
   * @example
   * total: t.integer().generated(() => lines.c.price.mul(lines.c.quantity));
   */
  generated(
    expression: Typed | (() => void),
    options?: { readonly stored?: boolean },
  ): ColumnSpec<T, F, Flags | 'generated'> {
    checkOptions(options, ['stored'], 'generated()');
    const stored = options?.stored;
    if (typeof expression !== 'function')
      return this.#with({ generated: { expr: toExpr(expression, 'generated()'), stored } });
    const generated = {
      stored,
      get expr(): Expr {
        return toExpr(expression(), 'The function of generated()');
      },
    };
    return this.#with({ generated });
  }

  /**
   * A comment that the database keeps, where it has comments.
   *
   * @example
   * price: t.integer().comment('In cents');
   */
  comment(text: string): ColumnSpec<T, F, Flags> {
    return this.#with({ comment: checkComment(text) });
  }

  /**
   * Compares and sorts it by one of a database's collations. Other databases keep their own.
   *
   * @example
   * email: t.varchar(200).collation('sqlite', 'NOCASE').collation('mysql', 'utf8mb4_general_ci');
   */
  collation(dialectName: string, name: string): ColumnSpec<T, F, Flags> {
    const own = { [checkName(dialectName, "A dialect's name")]: checkName(name, 'A collation') };
    return this.#with({ collations: { ...this.options.collations, ...own } });
  }

  /**
   * Uses another type on one database. It must give the same kind of JavaScript value.
   *
   * @example
   * t.text().variant('mysql', t.varchar(500));
   */
  variant(dialectName: string, type: TypeLike<T>): ColumnSpec<T, F, Flags> {
    const variants = { ...this.type.details.variants, [checkName(dialectName, "A dialect's name")]: toType(type) };
    return new ColumnSpec(this.type.with({ variants }), this.options);
  }

  #with(options: ColumnOptions): never {
    return new ColumnSpec(this.type, { ...this.options, ...options }) as never;
  }
}

/**
 * Makes a `t.*` value of a type, for a dialect package's own types.
 *
 * @example
 * const inet = () => columnType<string, 'text'>(new SqlType('text', { native: { dialect: 'postgres', sql: 'INET' } }));
 */
export function columnType<T, F extends Family>(type: SqlType): ColumnSpec<T, F> {
  return new ColumnSpec(type);
}
