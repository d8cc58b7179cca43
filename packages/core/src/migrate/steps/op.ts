import type { Executable } from '../../contracts/executor.js';
import { ArgumentError, checkChoice, checkName, checkOptions, checkWhole, describeValue } from '../../errors.js';
import { Expression } from '../../query/expressions/expression.js';
import { toCondition, toQuery, toTerm, toType } from '../../query/expressions/operands.js';
import type { Ordering } from '../../query/expressions/ordering.js';
import type { DeclaredFields } from '../../query/expressions/raw-sql.js';
import type { Columns } from '../../query/sources/relation.js';
import type { Condition, Typed, TypeLike } from '../../query/typing/expressions.js';
import { checkComment, type ForeignKeyOptions, foreignKeyOptions } from '../../schema/declare/column-spec.js';
import type { TableOptions } from '../../schema/declare/declare-table.js';
import { Sequence, type SequenceOptions } from '../../schema/declare/sequence.js';
import { t } from '../../schema/declare/t.js';
import { columnNode, nextId, rawNode } from '../../tree/make.js';
import { TYPES } from '../../types/sql-type.js';
import { storedType, toFormula } from '../model/formulas.js';
import { dialectText, isDialectText } from '../model/sql-text.js';
import type { Part, ViewState } from '../model/state.js';
import {
  type ObjectName,
  type SqlByDialect,
  toColumn,
  toNames,
  toNewPlace,
  toPlace,
  toStatements,
  toTable,
  toValueFor,
} from './arguments.js';
import type { DataStep, PartQuery } from './change.js';
import { Step } from './migration.js';

/** Options of a step that adds a constraint. */
export interface ConstraintOptions {
  /** Its name; by default the database gives one. */
  readonly name?: string | undefined;
  /** On PostgreSQL, the rows are checked while others go on writing. The migration then commits step by step. */
  readonly concurrently?: boolean | undefined;
}

/** Options of `op.createIndex`. */
export interface IndexOptions {
  /** No two rows may have the same terms. */
  readonly unique?: boolean | undefined;
  /** The condition of a partial index. */
  readonly where?: Condition | undefined;
  /** On PostgreSQL, it is built while others go on writing. The migration then commits step by step. */
  readonly concurrently?: boolean | undefined;
}

/** Options of `op.alterColumn`. Each is a value or an expression, which names columns with `column()`. */
export interface AlterColumnOptions {
  /** What takes the place of NULL. */
  readonly fill?: unknown;
  /** The new value of each row. Without it, the step fails if the conversion would alter a row. */
  readonly using?: unknown;
  /** The `using` of the way back, without which a step with `using` cannot be undone. */
  readonly down?: Typed | undefined;
}

type Counter = Omit<SequenceOptions, 'schema'>;
type WithoutNames<P> = P extends unknown ? Omit<P, 'id' | 'name'> : never;

const flag = (value: boolean | undefined, name: string): boolean | undefined =>
  checkChoice(value, [true, false, undefined], name);
const columnName = (name: string): string => checkName(name, "A column's name");
const partName = (name: string): string => checkName(name, 'The name of a constraint or an index');

function addPart(
  table: ObjectName,
  rule: WithoutNames<Part>,
  options: ConstraintOptions | undefined,
  others: string[] = [],
): Step {
  checkOptions(options, ['name', 'concurrently', ...others], 'A step that adds a constraint or an index');
  const part = {
    ...rule,
    id: nextId(),
    name: options?.name === undefined ? undefined : partName(options.name),
  } as Part;
  return new Step({
    op: 'addPart',
    table: toPlace(table),
    part,
    concurrently: flag(options?.concurrently, 'concurrently'),
  });
}

const dropPart = (table: ObjectName, part: PartQuery, concurrently?: boolean): Step =>
  new Step({ op: 'dropPart', table: toPlace(table), part, concurrently });

function sequenceStep(op: 'createSequence' | 'alterSequence', name: ObjectName, options: Counter = {}): Step {
  checkOptions(options, ['start', 'increment'], `op.${op}()`);
  const { start, increment } = options;
  for (const number of [start, increment])
    checkWhole(number ?? 0, Number.MIN_SAFE_INTEGER, 'The start or increment of a sequence');
  return new Step({ op, sequence: { ...toPlace(name), start, increment } });
}

type ViewColumns = Readonly<Record<string, TypeLike>> | readonly (readonly [name: string, type: TypeLike])[];

function toView(name: ObjectName, columns: ViewColumns, query: Typed | Executable): ViewState {
  const entries: (readonly [string, TypeLike])[] = Array.isArray(columns) ? columns : Object.entries(columns ?? {});
  if (entries.length === 0)
    throw new ArgumentError('A view needs its columns, such as { id: t.integer() }, and then its query.');
  const text = query instanceof Expression && isDialectText(query.node) ? query.node : undefined;
  return {
    ...toPlace(name),
    columns: entries.map(([column, type]) => ({ name: columnName(column), type: storedType(toType(type)) })),
    query: text ? rawNode(['', ''], [text]) : toQuery(query, 'A view'),
  };
}

function checkCode(code: DataStep): DataStep {
  if (typeof code === 'function') return code;
  throw new ArgumentError(`op.run() takes a function, as does its \`down\`, got ${describeValue(code)}.`);
}

/**
 * The steps of a migration. They name everything as the database does, and an expression names a column with `column()`.
 *
 * @example
 * op.addCheck('books', column('price', t.integer()).gt(0), { name: 'positive_price' });
 */
export const op = {
  /**
   * Creates a table, declared as with `metadata.table`. A foreign key points to `'table.column'`.
   *
   * @example
   * op.createTable('posts', { id: t.integer().primaryKey(), author_id: t.integer().references('users.id') });
   */
  createTable<Types extends Record<string, TypeLike>>(
    name: ObjectName,
    columns: Types,
    options?: Omit<TableOptions<Columns<string, DeclaredFields<Types>>>, 'schema' | 'hasTriggers'>,
  ): Step {
    checkOptions(options, ['comment', 'collation', 'columnOrder', 'constraints'], 'op.createTable()');
    return new Step({ op: 'createTable', table: toTable(toPlace(name), columns, options) });
  },
  /** Drops a table with its rows. It cannot be undone. @example op.dropTable('drafts') */
  dropTable: (name: ObjectName): Step => new Step({ op: 'dropTable', table: toPlace(name) }),
  /**
   * Renames a table. With `[schema, name]` it moves, where `''` is the connection's own schema.
   *
   * @example
   * op.renameTable('people', 'users');
   */
  renameTable(name: ObjectName, to: ObjectName): Step {
    const table = toPlace(name);
    return new Step({ op: 'renameTable', table, to: toNewPlace(to, table) });
  },
  /**
   * Sets the collation of a table's text columns on MySQL and MariaDB; with `null`, to that of the database.
   *
   * @example
   * op.alterTable('users', { collation: 'utf8mb4_bin' });
   */
  alterTable(name: ObjectName, options: { readonly collation: string | null }): Step {
    checkOptions(options, ['collation'], 'op.alterTable()');
    const collation = options?.collation === null ? undefined : checkName(options?.collation, 'A collation');
    return new Step({ op: 'setCollation', table: toPlace(name), collation });
  },
  /**
   * Sets the comment of a table, or with `column` that of a column. `null` takes it away.
   *
   * @example
   * op.setComment('books', 'In cents', { column: 'price' });
   */
  setComment(table: ObjectName, comment: string | null, options?: { readonly column?: string | undefined }): Step {
    checkOptions(options, ['column'], 'op.setComment()');
    const column = options?.column === undefined ? undefined : columnName(options.column);
    return new Step({
      op: 'setComment',
      table: toPlace(table),
      column,
      comment: comment === null ? undefined : checkComment(comment),
    });
  },

  /**
   * Adds a column. `fill` is the value or expression for the rows that exist, which a NOT NULL column with no default needs.
   *
   * @example
   * op.addColumn('users', 'email', t.varchar(200).notNull(), { fill: '' });
   */
  addColumn(table: ObjectName, name: string, type: TypeLike, options?: { readonly fill?: unknown }): Step {
    checkOptions(options, ['fill'], 'op.addColumn()');
    const place = toPlace(table);
    return new Step({
      op: 'addColumn',
      table: place,
      ...toColumn(place, name, type),
      fill: toValueFor(options?.fill, type, name),
    });
  },
  /**
   * Drops a column with its values, and the keys, checks and indexes that use it. Only for a generated one can it be undone.
   *
   * @example
   * op.dropColumn('users', 'fax');
   */
  dropColumn: (table: ObjectName, name: string): Step =>
    new Step({ op: 'dropColumn', table: toPlace(table), column: columnName(name) }),
  /** Renames a column. @example op.renameColumn('users', 'name', 'full_name') */
  renameColumn: (table: ObjectName, name: string, to: string): Step =>
    new Step({ op: 'renameColumn', table: toPlace(table), column: columnName(name), to: columnName(to) }),
  /**
   * Gives a column a whole new definition: type, nullability, default, counting, collation and comment. Its keys stay.
   *
   * @example
   * op.alterColumn('books', 'price', t.integer().notNull(), { using: column('price', t.numeric(8, 2)).mul(100) });
   */
  alterColumn(table: ObjectName, name: string, type: TypeLike, options: AlterColumnOptions = {}): Step {
    checkOptions(options, ['fill', 'using', 'down'], 'op.alterColumn()');
    const place = toPlace(table);
    const { column, parts } = toColumn(place, name, type);
    if (parts.length > 0)
      throw new ArgumentError(
        `op.alterColumn() leaves the keys of "${name}" as they are. Write .notNull() and .autoIncrement() for .primaryKey(), and add a key in a step of its own.`,
      );
    // What is computed keeps its own type, so that we can tell whether it fits the column.
    const computed = (value: unknown): ReturnType<typeof toValueFor> =>
      value instanceof Expression ? toFormula(value.node) : toValueFor(value, type, name);
    const fill = toValueFor(options.fill, type, name);
    return new Step({
      op: 'alterColumn',
      table: place,
      column,
      fill,
      using: computed(options.using),
      down: computed(options.down),
    });
  },

  /** Adds the primary key. Its columns become NOT NULL. @example op.addPrimaryKey('tags', ['post_id', 'name']) */
  addPrimaryKey: (table: ObjectName, columns: readonly string[], options?: ConstraintOptions): Step =>
    addPart(table, { type: 'primaryKey', columns: toNames(columns, 'op.addPrimaryKey()') }, options),
  /** Adds a unique constraint. @example op.addUnique('users', ['email'], { name: 'one_email' }) */
  addUnique: (table: ObjectName, columns: readonly string[], options?: ConstraintOptions): Step =>
    addPart(table, { type: 'unique', columns: toNames(columns, 'op.addUnique()') }, options),
  /**
   * Adds a foreign key.
   *
   * @example
   * op.addForeignKey('posts', ['author_id'], 'users', ['id'], { onDelete: 'cascade' });
   */
  addForeignKey(
    table: ObjectName,
    columns: readonly string[],
    target: ObjectName,
    targetColumns: readonly string[],
    options?: ConstraintOptions & ForeignKeyOptions,
  ): Step {
    const [own, others] = [columns, targetColumns].map((names) => toNames(names, 'op.addForeignKey()')) as [
      string[],
      string[],
    ];
    if (own.length !== others.length)
      throw new ArgumentError(`A foreign key of ${own.length} column(s) must point to as many.`);
    const { onDelete, onUpdate } = foreignKeyOptions({ onDelete: options?.onDelete, onUpdate: options?.onUpdate });
    const rule = {
      type: 'foreignKey',
      columns: own,
      target: toPlace(target),
      targetColumns: others,
      onDelete,
      onUpdate,
    } as const;
    return addPart(table, rule, options, ['onDelete', 'onUpdate']);
  },
  /** Adds a check. @example op.addCheck('books', column('price', t.integer()).gt(0), { name: 'priced' }) */
  addCheck: (table: ObjectName, condition: Condition, options?: ConstraintOptions): Step =>
    addPart(table, { type: 'check', condition: toFormula(toCondition(condition, 'op.addCheck()')) }, options),
  /** Drops a constraint that has a name. @example op.dropConstraint('users', 'one_email') */
  dropConstraint: (table: ObjectName, name: string): Step => dropPart(table, { type: undefined, name: partName(name) }),
  /** Drops the primary key. @example op.dropPrimaryKey('tags') */
  dropPrimaryKey: (table: ObjectName): Step => dropPart(table, { type: 'primaryKey' }),
  /**
   * Drops the unique constraint on these columns, whatever name the database gave it.
   *
   * @example
   * op.dropUnique('users', ['email']);
   */
  dropUnique: (table: ObjectName, columns: readonly string[]): Step =>
    dropPart(table, { type: 'unique', columns: toNames(columns, 'op.dropUnique()') }),
  /**
   * Drops the foreign key of these columns, whatever name the database gave it. `target` tells two apart.
   *
   * @example
   * op.dropForeignKey('posts', ['author_id']);
   */
  dropForeignKey: (table: ObjectName, columns: readonly string[], target?: ObjectName): Step =>
    dropPart(table, {
      type: 'foreignKey',
      columns: toNames(columns, 'op.dropForeignKey()'),
      target: target === undefined ? undefined : toPlace(target),
    }),
  /**
   * Drops the check with this condition, whatever name the database gave it.
   *
   * @example
   * op.dropCheck('books', column('price', t.integer()).gt(0));
   */
  dropCheck: (table: ObjectName, condition: Condition): Step =>
    dropPart(table, { type: 'check', condition: toFormula(toCondition(condition, 'op.dropCheck()')) }),
  /** Renames a constraint. @example op.renameConstraint('users', 'one_email', 'uq_users_email') */
  renameConstraint: (table: ObjectName, name: string, to: string): Step =>
    new Step({
      op: 'renamePart',
      table: toPlace(table),
      part: { type: undefined, name: partName(name) },
      to: partName(to),
    }),

  /**
   * Creates an index on columns, by their names, or on expressions.
   *
   * @example
   * op.createIndex('posts', 'latest_posts', ['author_id', column('at').desc()], { concurrently: true });
   */
  createIndex(
    table: ObjectName,
    name: string,
    terms: readonly (string | Typed | Ordering)[],
    options?: IndexOptions,
  ): Step {
    if (!Array.isArray(terms) || terms.length === 0)
      throw new ArgumentError(
        `op.createIndex() takes a table, a name and an array of columns or expressions, got ${describeValue(terms)}.`,
      );
    checkOptions(options, ['unique', 'where', 'concurrently'], 'op.createIndex()');
    const rule = {
      type: 'index',
      terms: terms.map((term) =>
        typeof term === 'string'
          ? columnNode(undefined, columnName(term), TYPES.UNKNOWN)
          : toFormula(toTerm(term, 'op.createIndex()')),
      ),
      unique: flag(options?.unique, 'unique') === true,
      where: options?.where === undefined ? undefined : toFormula(toCondition(options.where, 'The where of an index')),
    } as const;
    return addPart(table, rule, { name: partName(name), concurrently: options?.concurrently });
  },
  /** Drops an index. @example op.dropIndex('posts', 'latest_posts', { concurrently: true }) */
  dropIndex(table: ObjectName, name: string, options?: Pick<IndexOptions, 'concurrently'>): Step {
    checkOptions(options, ['concurrently'], 'op.dropIndex()');
    return dropPart(table, { type: 'index', name: partName(name) }, flag(options?.concurrently, 'concurrently'));
  },
  /** Renames an index. @example op.renameIndex('posts', 'latest_posts', 'posts_by_author') */
  renameIndex: (table: ObjectName, name: string, to: string): Step =>
    new Step({
      op: 'renamePart',
      table: toPlace(table),
      part: { type: 'index', name: partName(name) },
      to: partName(to),
    }),

  /**
   * Gives an enum new members, in every column that has it. A row that holds a lost member stops the step. An enum is
   * created with its first column and dropped with its last.
   *
   * @example
   * op.alterEnum('role', ['reader', 'editor', 'owner'], { renames: { admin: 'owner' } });
   */
  alterEnum(
    name: ObjectName,
    members: readonly string[],
    options?: { readonly renames?: Readonly<Record<string, string>> | undefined },
  ): Step {
    checkOptions(options, ['renames'], 'op.alterEnum()');
    const place = toPlace(name);
    const checked = t.enum(place.name, members).type.details.enum?.members ?? [];
    return new Step({
      op: 'alterEnum',
      enum: place,
      members: checked,
      renames: new Map(Object.entries(options?.renames ?? {})),
    });
  },
  /** Renames an enum, or with `[schema, name]` moves it. @example op.renameEnum('role', 'user_role') */
  renameEnum(name: ObjectName, to: ObjectName): Step {
    const place = toPlace(name);
    return new Step({ op: 'renameEnum', enum: place, to: toNewPlace(to, place) });
  },
  /**
   * Gives a domain of PostgreSQL a new definition, in every column that has it. It takes a `postgresTypes.domain(…)`.
   *
   * @example
   * op.alterDomain(postgresTypes.domain('price', t.numeric(8, 2), { checks: { fair: sql`VALUE >= 0` } }));
   */
  alterDomain(type: TypeLike): Step {
    const { domain } = storedType(toType(type)).details;
    if (domain === undefined) throw new ArgumentError('op.alterDomain() takes a postgresTypes.domain(…).');
    return new Step({ op: 'alterDomain', domain });
  },

  /** Creates a sequence. @example op.createSequence('tickets', { start: 1000 }) */
  createSequence: (name: ObjectName, options?: Counter): Step => sequenceStep('createSequence', name, options),
  /**
   * Gives a sequence a new start and step. It goes on from where it is.
   *
   * @example
   * op.alterSequence('tickets', { start: 1000, increment: 10 });
   */
  alterSequence: (name: ObjectName, options: Counter): Step => sequenceStep('alterSequence', name, options),
  /** Drops a sequence. It cannot be undone, since its position is lost. @example op.dropSequence('tickets') */
  dropSequence: (name: ObjectName): Step => new Step({ op: 'dropSequence', sequence: toPlace(name) }),
  /** Renames a sequence, or with `[schema, name]` moves it. @example op.renameSequence('tickets', 'ids') */
  renameSequence(name: ObjectName, to: ObjectName): Step {
    const sequence = toPlace(name);
    return new Step({ op: 'renameSequence', sequence, to: toNewPlace(to, sequence) });
  },
  /**
   * The next number of a sequence, for a default or a `fill`.
   *
   * @example
   * op.addColumn('orders', 'ticket', t.bigint().default(op.nextValue('tickets')));
   */
  nextValue: (sequence: ObjectName): Expression<bigint, 'bigint', 'anon', never> =>
    new Sequence(toPlace(sequence)).nextValue(),

  /**
   * Creates a view. Its columns may also come as `[name, type]` pairs, which keeps a name such as `2024` in its place.
   *
   * @example
   * op.createView('admins', { id: t.integer() }, op.text("SELECT id FROM {schema}.users WHERE role = 'admin'"));
   */
  createView: (name: ObjectName, columns: ViewColumns, query: Typed | Executable): Step =>
    new Step({ op: 'createView', view: toView(name, columns, query) }),
  /**
   * Gives a view new columns and a new query.
   *
   * @example
   * op.alterView('admins', { id: t.integer() }, op.text("SELECT id FROM {schema}.users WHERE role = 'owner'"));
   */
  alterView: (name: ObjectName, columns: ViewColumns, query: Typed | Executable): Step =>
    new Step({ op: 'alterView', view: toView(name, columns, query) }),
  /** Drops a view. @example op.dropView('admins') */
  dropView: (name: ObjectName): Step => new Step({ op: 'dropView', view: toPlace(name) }),
  /** Renames a view, or with `[schema, name]` moves it. @example op.renameView('admins', 'owners') */
  renameView(name: ObjectName, to: ObjectName): Step {
    const view = toPlace(name);
    return new Step({ op: 'renameView', view, to: toNewPlace(to, view) });
  },

  /**
   * An expression or a view's query as SQL text, for all databases or for each by its dialect's name. `{schema}.` stands
   * for the schema that is migrated. `generate` adds `of`, by which it knows the declaration that the text came from.
   *
   * @example
   * op.addCheck('users', op.text({ postgres: "email ~ '@'", sqlite: "email GLOB '*@*'" }), { name: 'has_at' });
   */
  text(
    sql: string | Readonly<Record<string, string>>,
    options?: { readonly of?: string | undefined },
  ): Expression<never, 'unknown', 'anon', never> {
    checkOptions(options, ['of'], 'op.text()');
    const texts = [...toStatements(sql)].map(([name, [text]]) => [name, text]);
    return new Expression(dialectText(Object.fromEntries(texts), options?.of));
  },
  /**
   * Moves data, in the migration's transaction. Without `down` it cannot be undone.
   *
   * @example
   * op.run((tx, tables) => tx.execute(update(tables.get('users')!).values({ role: 'reader' })), { down: () => {} });
   */
  run(up: DataStep, options?: { readonly down?: DataStep | undefined }): Step {
    checkOptions(options, ['down'], 'op.run()');
    return new Step({
      op: 'run',
      up: checkCode(up),
      down: options?.down === undefined ? undefined : checkCode(options.down),
    });
  },
  /**
   * Runs raw SQL, for what a `MetaData` cannot declare. `{schema}.` stands for the schema that is migrated. A database
   * that it names no SQL for is refused, so give `[]` for nothing. Without `down` it cannot be undone.
   *
   * @example
   * op.sql({ postgres: 'CREATE EXTENSION citext', sqlite: [] }, { down: { postgres: 'DROP EXTENSION citext', sqlite: [] } });
   */
  sql(up: SqlByDialect, options?: { readonly down?: SqlByDialect | undefined }): Step {
    checkOptions(options, ['down'], 'op.sql()');
    return new Step({
      op: 'sql',
      up: toStatements(up),
      down: options?.down === undefined ? undefined : toStatements(options.down),
    });
  },
};
