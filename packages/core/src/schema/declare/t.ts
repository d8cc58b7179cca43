import { ArgumentError, checkChoice, checkName, checkNoMore, checkOptions, checkWhole } from '../../errors.js';
import { toType } from '../../query/expressions/operands.js';
import { Column } from '../../query/sources/relation.js';
import type { FamiliesOf, Typed, TypeLike } from '../../query/typing/expressions.js';
import { type Codec, type Family, SqlType, type TypeDetails, type TypeKind } from '../../types/sql-type.js';
import { ColumnSpec, type ForeignKeyOptions } from './column-spec.js';

/** Options of `t.enum`. */
export interface EnumOptions {
  /** With `false` it is VARCHAR with a CHECK even where the database has enums. */
  readonly native?: boolean;
  /** The schema of a native type; by default that of the `MetaData`. */
  readonly schema?: string;
}

/** What `t.custom` takes. Neither function ever sees NULL. */
export interface CustomType<T, Base> {
  /** The type that stores it. */
  readonly base: TypeLike<Base>;
  /** Makes the value to store. */
  encode(value: T): NoInfer<Base>;
  /** Makes your value from the stored one. */
  decode(value: NoInfer<Base>): T;
}

const plainSpecs = new Map<TypeKind, unknown>();

function spec(kind: TypeKind, details?: TypeDetails): never {
  if (details !== undefined) return new ColumnSpec(new SqlType(kind, details)) as never;
  // Types are often written inline in a statement, where making one each time would show.
  if (!plainSpecs.has(kind)) plainSpecs.set(kind, new ColumnSpec(new SqlType(kind)));
  return plainSpecs.get(kind) as never;
}

function plain(kind: TypeKind, extra: []): never {
  checkNoMore(extra, `t.${kind}()`, 'For a name, use .named(…).');
  return spec(kind);
}

function bigint(options: { readonly mode: 'number' }): ColumnSpec<number, 'integer'>;
function bigint(options?: { readonly mode?: 'bigint' }): ColumnSpec<bigint, 'bigint'>;
function bigint(options?: { readonly mode?: 'number' | 'bigint' }): unknown {
  checkOptions(options, ['mode'], 't.bigint()');
  const mode = checkChoice(options?.mode ?? 'bigint', ['bigint', 'number'], 'The mode of t.bigint()');
  return spec('bigint', mode === 'number' ? { mode } : undefined);
}

function numeric(precision?: number, scale?: number): ColumnSpec<string, 'decimal'> {
  if (precision === undefined && scale === undefined) return spec('numeric');
  const digits = checkWhole(scale ?? 0, 0, 'The scale of t.numeric()');
  return spec('numeric', {
    precision: checkWhole(precision, Math.max(1, digits), 'The precision of t.numeric()'),
    scale: digits,
  });
}

function timestamp(options: {
  readonly withTimeZone?: boolean;
  readonly mode: 'string';
}): ColumnSpec<string, 'timestamp'>;
function timestamp(options?: {
  readonly withTimeZone?: boolean;
  readonly mode?: 'date';
}): ColumnSpec<Date, 'timestamp'>;
function timestamp(options?: { readonly withTimeZone?: boolean; readonly mode?: 'date' | 'string' }): unknown {
  if (options === undefined) return spec('timestamp');
  checkOptions(options, ['withTimeZone', 'mode'], 't.timestamp()');
  const mode = checkChoice(options.mode ?? 'date', ['date', 'string'], 'The mode of t.timestamp()');
  return spec('timestamp', {
    withTimeZone: options.withTimeZone || undefined,
    mode: mode === 'string' ? mode : undefined,
  });
}

function enumeration<const V extends readonly string[]>(
  name: string,
  values: V,
  options?: EnumOptions,
): ColumnSpec<V[number], 'text'>;
function enumeration<E extends Readonly<Record<string, string>>>(
  name: string,
  values: E,
  options?: EnumOptions,
): ColumnSpec<E[keyof E], 'text'>;
function enumeration(name: string, values: object, options?: EnumOptions): unknown {
  checkName(name, "An enum's name");
  checkOptions(options, ['native', 'schema'], 't.enum()');
  const members: unknown[] = typeof values === 'object' && values !== null ? [...new Set(Object.values(values))] : [];
  if (
    members.length === 0 ||
    !members.every((member): member is string => typeof member === 'string' && !member.includes('\0'))
  ) {
    throw new ArgumentError(
      "t.enum() takes a name, then an array of strings or a TypeScript enum with string values: t.enum('role', ['a', 'b']).",
    );
  }
  return spec('enum', { enum: { name, members, native: options?.native !== false, schema: options?.schema } });
}

function custom<T, Base>(definition: CustomType<T, Base>): ColumnSpec<T, 'custom'> {
  checkOptions(definition, ['base', 'encode', 'decode'], 't.custom()');
  const { encode, decode } = definition as Codec;
  if (typeof encode !== 'function' || typeof decode !== 'function')
    throw new ArgumentError('t.custom() needs an encode and a decode function.');
  const base = toType(definition.base);
  const inner = base.details.codec;
  const codec: Codec =
    inner === undefined
      ? { encode, decode }
      : { encode: (value) => inner.encode(encode(value)), decode: (value) => decode(inner.decode(value)) };
  return new ColumnSpec(base.with({ codec }));
}

function native(dialect: string, sql: string): ColumnSpec<unknown, 'unknown'>;
function native<T, F extends Family>(dialect: string, sql: string, like: TypeLike<T, F>): ColumnSpec<T, F>;
function native(dialect: string, sql: string, like?: TypeLike): unknown {
  const base = like === undefined ? new SqlType('unknown') : toType(like);
  return new ColumnSpec(
    base.with({ native: { dialect: checkName(dialect, "A dialect's name"), sql: checkName(sql, "A type's name") } }),
  );
}

/**
 * The types of columns. Each gives the same JavaScript value on every database.
 *
 * @example
 * metadata.table('users', { id: t.integer().primaryKey(), name: t.varchar(30).notNull() });
 */
export const t = {
  /** A 2-byte integer. @example age: t.smallint() */
  smallint: (...extra: []): ColumnSpec<number, 'integer'> => plain('smallint', extra),
  /** A 4-byte integer. @example id: t.integer().primaryKey() */
  integer: (...extra: []): ColumnSpec<number, 'integer'> => plain('integer', extra),
  /**
   * An 8-byte integer as a `bigint`; with `{ mode: 'number' }` as a `number`, and an error past 2^53.
   *
   * @example
   * views: t.bigint({ mode: 'number' });
   */
  bigint,
  /** A 4-byte float. @example weight: t.real() */
  real: (...extra: []): ColumnSpec<number, 'float'> => plain('real', extra),
  /** An 8-byte float. @example latitude: t.double() */
  double: (...extra: []): ColumnSpec<number, 'float'> => plain('double', extra),
  /**
   * An exact decimal as a string with `scale` digits after the point. It takes a number too.
   *
   * @example
   * price: t.numeric(10, 2);
   */
  numeric,
  /** Text of at most `length` characters. @example name: t.varchar(100) */
  varchar: (length?: number): ColumnSpec<string, 'text'> =>
    spec('varchar', length === undefined ? undefined : { length: checkWhole(length, 1, 'The length of t.varchar()') }),
  /** Text of `length` characters. Spaces at its end are dropped. @example country: t.char(2) */
  char: (length: number): ColumnSpec<string, 'text'> =>
    spec('char', { length: checkWhole(length, 1, 'The length of t.char()') }),
  /** Text of any length. @example body: t.text() */
  text: (...extra: []): ColumnSpec<string, 'text'> => plain('text', extra),
  /** A UUID as lower-case text with hyphens. @example token: t.uuid().unique() */
  uuid: (...extra: []): ColumnSpec<string, 'text'> => plain('uuid', extra),
  /** True or false. @example active: t.boolean().notNull().default(true) */
  boolean: (...extra: []): ColumnSpec<boolean, 'boolean'> => plain('boolean', extra),
  /** A calendar date as `'2024-03-10'`. @example born: t.date() */
  date: (...extra: []): ColumnSpec<string, 'date'> => plain('date', extra),
  /** A time of day as `'13:05:00'`, with microseconds if it has any. @example opens: t.time() */
  time: (...extra: []): ColumnSpec<string, 'time'> => plain('time', extra),
  /**
   * An instant as a `Date`, stored as UTC; with `{ mode: 'string' }` as ISO text that keeps microseconds.
   *
   * @example
   * placedAt: t.timestamp({ withTimeZone: true });
   */
  timestamp,
  /** Bytes. @example photo: t.binary() */
  binary: (...extra: []): ColumnSpec<Uint8Array, 'binary'> => plain('binary', extra),
  /**
   * Any JSON value. `null` is SQL NULL; for the JSON value use `JSON_NULL`.
   *
   * @example
   * profile: t.json<{ city: string }>();
   */
  json: <T = unknown>(...extra: []): ColumnSpec<T, 'json'> => plain('json', extra),
  /**
   * One of a few strings: the database's own enum type, or else VARCHAR with a CHECK. It sorts in the order given.
   *
   * @example
   * status: t.enum('order_status', ['open', 'paid']);
   */
  enum: enumeration,
  /**
   * An array, on PostgreSQL. In `prepare` it also declares an IN list, on every database.
   *
   * @example
   * labels: t.array(t.text());
   */
  array: <T, F extends Family>(item: TypeLike<T, F>): ColumnSpec<T[], 'array'> => spec('array', { item: toType(item) }),
  /**
   * A type of your own on top of another. Define it once, since its functions are part of a statement's shape.
   *
   * @example
   * const url = t.custom({ base: t.text(), encode: (value: URL) => value.href, decode: (text) => new URL(text) });
   */
  custom,
  /**
   * A type that one database has, by its SQL, which must not come from a user. Values are converted as for `like`.
   *
   * @example
   * t.native('postgres', 'citext', t.text());
   */
  native,
  /**
   * A foreign key with the type of the column that it points to.
   *
   * @example
   * userId: t.references(users.c.id, { onDelete: 'cascade' }).notNull();
   */
  references: <T, F extends Family = FamiliesOf<T>>(
    column: Typed<T, F>,
    options?: ForeignKeyOptions,
  ): ColumnSpec<NonNullable<T>, F, 'references'> => {
    if (column instanceof Column)
      return new ColumnSpec<NonNullable<T>, F>(column.node.type).references(column, options);
    throw new ArgumentError(
      't.references() takes a column. For a table that is declared later, write t.integer().references(() => column).',
    );
  },
};
