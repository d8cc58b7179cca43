import { ArgumentError, checkName, checkNoMore, describeValue } from '../../errors.js';
import { Compilable } from '../../plan/compilable.js';
import { columnNode, NONE, rawNode, scalarNode, subqueryNode } from '../../tree/make.js';
import type { ColumnNode, Expr, RawNode, Source, Statement } from '../../tree/nodes.js';
import { TYPES } from '../../types/sql-type.js';
import { type Cte, type CteOptions, cteOf, optionalName, Relation } from '../sources/relation.js';
import type { Typed, TypeLike } from '../typing/expressions.js';
import type { Field, Fields, RowOfFields, Sourced } from '../typing/rows.js';
import { Expression } from './expression.js';
import { Expressible, toExpr, toOpaqueValue, toType } from './operands.js';

/** The columns that a record of types declares. One may be NULL unless its type says `.notNull()`. */
export type DeclaredFields<Types> = {
  [K in keyof Types]: Types[K] extends { readonly '~field': infer F extends Field }
    ? F
    : Types[K] extends TypeLike<infer T, infer F>
      ? Field<T | null, F>
      : never;
};

/** The columns that a record of types declares, under their `.named()` names. */
export function declaredColumns(types: Readonly<Record<string, TypeLike>>): ColumnNode[] {
  const columns = Object.entries(types).map(([key, type]) => {
    const name = (type as { options?: { name?: string } }).options?.name ?? key;
    return columnNode(undefined, checkName(name, "A column's name"), toType(type), key);
  });
  if (columns.length === 0) throw new ArgumentError('At least one column is needed, as in { id: t.integer() }.');
  return columns;
}

/** Raw SQL: an expression, or a whole statement. `F` is the columns that it declares. */
export class Sql<F = Fields> extends Expression<unknown, 'unknown', 'anon', never> {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~result': {
    row: RowOfFields<F>;
    tuple: RowOfFields<F>[keyof F][];
    params: object;
    primaryKey: never;
    defaults: never;
  };
  /** Carries types only; there is no such property at run time. */
  declare readonly '~query': { items: [Sourced<never, F>]; family: 'unknown' };
  /** @internal */
  declare readonly node: RawNode;

  /**
   * Declares the columns that it returns, so that they are typed and converted. They are matched by name if the result
   * has all the names, and else by position.
   *
   * @example
   * sql`select id, joined from users`.columns({ id: t.integer().notNull(), joined: t.timestamp() });
   */
  columns<Types extends Record<string, TypeLike>>(types: Types): Sql<DeclaredFields<Types>> {
    return new Sql({ ...this.node, columns: declaredColumns(types) });
  }

  /**
   * The SQL as a table with its declared columns.
   *
   * @example
   * const old = sql`select id from old_users`.columns({ id: t.integer() }).subquery('old');
   */
  subquery<Name extends string = '(subquery)'>(name?: Name): Relation<NoInfer<Name>, F> {
    return new Relation(subqueryNode(this.node, optionalName(name)));
  }

  /**
   * The SQL as a common table expression with its declared columns.
   *
   * @example
   * const old = sql`select id from old_users`.columns({ id: t.integer() }).cte('old');
   */
  cte<Name extends string = '(cte)'>(name?: Name, options?: CteOptions): Cte<NoInfer<Name>, [Sourced<never, F>]> {
    return cteOf(this.node, name, options);
  }
}

function checkText(text: unknown): string {
  if (typeof text === 'string' && !text.includes('\0')) return text;
  throw new ArgumentError(
    `Raw SQL must be a string with no NUL and no broken escape sequence, got ${describeValue(text)}.`,
  );
}

function toPart(value: unknown): Expr | Source {
  if (value instanceof Relation || value instanceof Expressible) return value.node;
  if (!(value instanceof Compilable)) return toOpaqueValue(value, 'param');
  return value.node.kind === 'order' ? value.node : scalarNode(value.node as Statement, TYPES.UNKNOWN);
}

/** The `sql` tag and its helpers. */
export interface SqlTag {
  /**
   * Raw SQL. Each `${value}` becomes a parameter; columns, tables, expressions and statements become their SQL.
   *
   * @example
   * select(users).where(sql`${users.c.name} similar to ${'(a|b)%'}`);
   */
  (parts: TemplateStringsArray, ...values: unknown[]): Sql;
  /**
   * A string as SQL, unescaped. Never pass it anything from a user.
   *
   * @example
   * await db.execute(sql.raw('VACUUM'));
   */
  raw(text: string): Sql;
  /**
   * A name, or a dotted one, quoted as the database needs.
   *
   * @example
   * await db.execute(sql`ANALYZE ${sql.identifier('public', 'users')}`);
   */
  identifier(...parts: [string, ...string[]]): Expression<unknown, 'unknown', 'anon', never>;
  /**
   * Values or pieces of SQL with `separator` between them, by default a comma.
   *
   * @example
   * sql`select name from users where id in (${sql.join([1, 2, 3])})`;
   */
  join(parts: readonly unknown[], separator?: Typed | string): Sql;
}

/** Only what cannot carry a statement: punctuation, or one of a few keywords. */
const SEPARATOR = /^\s*(?:,|\+|\|\||and|or|union(?: all)?)?\s*$/i;

function tag(parts: TemplateStringsArray, ...values: unknown[]): Sql {
  // Parsed JSON can make an array of strings, but not one with a `raw` property.
  if (!Array.isArray(parts) || !Array.isArray(parts.raw)) {
    throw new ArgumentError('sql is a template tag: write sql`…`. For text that you trust, use sql.raw().');
  }
  for (const part of parts) checkText(part);
  return new Sql(rawNode(parts, values.map(toPart)));
}

/**
 * Writes raw SQL safely.
 *
 * @example
 * await db.all(sql`select name from users where id = ${7}`);
 */
export const sql: SqlTag = /* @__PURE__ */ Object.assign(tag, {
  raw: (text: string, ...extra: []): Sql => {
    checkNoMore(extra, 'sql.raw()', 'For SQL with values, use the sql tag.');
    return new Sql(rawNode([checkText(text)], NONE));
  },
  identifier: (...parts: string[]): Expression<unknown, 'unknown', 'anon', never> =>
    new Expression({
      kind: 'identifier',
      parts: (parts.length > 0 ? parts : ['']).map((part) => checkName(part, 'An identifier')),
      type: TYPES.UNKNOWN,
    }),
  join: (parts: readonly unknown[], separator: Typed | string = ', '): Sql => {
    if (!Array.isArray(parts)) throw new ArgumentError(`sql.join() takes an array, got ${describeValue(parts)}.`);
    const between =
      typeof separator === 'string' && SEPARATOR.test(separator)
        ? rawNode([separator])
        : toExpr(separator, 'The separator of sql.join()');
    if (between.kind !== 'raw' || between.values.length > 0)
      throw new ArgumentError('The separator of sql.join() must be plain SQL, with no values.');
    const texts = parts.map((_, i) => (i === 0 ? '' : (between.parts[0] as string)));
    return new Sql(rawNode([...texts, ''], Array.from(parts, toPart)));
  },
});
