import { fn, literal, sql, t } from '@pkg/core';
import {
  ArgumentError,
  type CustomNode,
  castNode,
  checkChoice,
  checkOptions,
  checkWhole,
  constantNode,
  type Expr,
  type Expression,
  expressionOf,
  type Family,
  fragment,
  type NullOf,
  nextId,
  nodeOf,
  type Relation,
  relationOf,
  type Sourced,
  type SourceOf,
  SqlType,
  TYPES,
  type Typed,
  type TypeLike,
  toExpr,
  toOperand,
  toSource,
  toType,
  UnsupportedError,
  unify,
} from '@pkg/core/dialect';

type Test<A> = Expression<boolean | NullOf<A>, 'boolean', 'anon', SourceOf<A>>;
type Container = Typed<unknown, 'json' | 'array' | 'unknown'>;
type Json = Typed<unknown, 'json' | 'unknown'>;
type Text = Typed<unknown, 'text' | 'unknown'>;
type DeepPartial<T> = T extends readonly (infer Item)[]
  ? readonly DeepPartial<Item>[]
  : T extends Date | Uint8Array
    ? T
    : { readonly [K in keyof T]?: DeepPartial<T[K]> };
/** A part of the value of `A`, or an expression of the same kind. */
type PartOf<A extends Typed> =
  NonNullable<DeepPartial<NonNullable<A['~expr']['value']>>> | Typed<unknown, A['~expr']['family'] | 'unknown'>;

/** Makes a construct that only PostgreSQL has, from its SQL around the arguments. */
function construct(name: string, write: (args: readonly Expr[]) => Expr): (type: SqlType, ...args: Expr[]) => never {
  const expand: CustomNode['expand'] = (args, dialect) => {
    if (dialect.name === 'postgres' || dialect.name === 'generic') return write(args);
    throw new UnsupportedError(
      `PostgreSQL's ${name}`,
      dialect.label,
      'Use defineConstruct() to give each database its own SQL.',
    );
  };
  return (type, ...args) => expressionOf({ kind: 'custom', name, expand, args, type }) as never;
}

const infix = (name: string, operator: string): ReturnType<typeof construct> =>
  construct(name, (args) => fragment('condition')(['', ` ${operator} `, ''], ...args));

/** An array of varchar can be compared only with another, and one of a domain only as one of its base. */
function withOwnType(name: string, operator: string): (left: Typed, right: unknown) => never {
  const build = construct(name, ([left, right]) => {
    const item = left?.type.details.item;
    const other =
      item?.kind === 'varchar'
        ? castNode(right as Expr, new SqlType('array', { item: new SqlType('varchar') }))
        : right;
    const [own, given] = [left, other].map((side) =>
      side?.type.details.item?.details.domain ? castNode(side, side.type) : side,
    );
    return fragment('condition')(['', ` ${operator} `, ''], own as Expr, given as Expr);
  });
  return (left, right) => {
    const node = toExpr(left, `${name}()`);
    return build(TYPES.BOOLEAN, node, toOperand(right, node));
  };
}

/**
 * `@>`: whether a JSON value or an array holds all of another.
 *
 * @example
 * contains(events.c.payload, { type: 'click' });
 */
export const contains: <A extends Container>(whole: A, part: PartOf<A>) => Test<A> = /* @__PURE__ */ withOwnType(
  'contains',
  '@>',
);

/**
 * `<@`: whether all of a JSON value or an array is in another.
 *
 * @example
 * containedBy(posts.c.labels, ['news', 'sport']);
 */
export const containedBy: <A extends Container>(part: A, whole: PartOf<A>) => Test<A> = /* @__PURE__ */ withOwnType(
  'containedBy',
  '<@',
);

/**
 * `&&`: whether two arrays have an item in common.
 *
 * @example
 * overlaps(posts.c.labels, ['news', 'sport']);
 */
export const overlaps: <A extends Typed<unknown, 'array' | 'unknown'>>(left: A, right: PartOf<A>) => Test<A> =
  /* @__PURE__ */ withOwnType('overlaps', '&&');

function keyTest(name: string, operator: string, isList: boolean): (value: Typed, keys: unknown) => never {
  const build = infix(name, operator);
  return (value, keys) => {
    const node = toExpr(value, `${name}()`);
    return build(TYPES.BOOLEAN, node, toOperand(keys, node, isList ? t.array(t.text()).type : TYPES.TEXT));
  };
}

/**
 * `?`: whether a JSON object has a key.
 *
 * @example
 * hasKey(events.c.payload, 'error');
 */
export const hasKey: <A extends Json>(value: A, key: string | Text) => Test<A> = /* @__PURE__ */ keyTest(
  'hasKey',
  '?',
  false,
);

/**
 * `?|`: whether a JSON object has any of these keys.
 *
 * @example
 * hasAnyKey(events.c.payload, ['error', 'warning']);
 */
export const hasAnyKey: <A extends Json>(value: A, keys: readonly string[]) => Test<A> = /* @__PURE__ */ keyTest(
  'hasAnyKey',
  '?|',
  true,
);

/**
 * `?&`: whether a JSON object has all of these keys.
 *
 * @example
 * hasAllKeys(events.c.payload, ['x', 'y']);
 */
export const hasAllKeys: <A extends Json>(value: A, keys: readonly string[]) => Test<A> = /* @__PURE__ */ keyTest(
  'hasAllKeys',
  '?&',
  true,
);

const buildArray = /* @__PURE__ */ construct('array', (items) =>
  fragment(TYPES.UNKNOWN)(
    items.length === 0 ? ['ARRAY[]'] : ['ARRAY[', ...items.slice(1).map(() => ', '), ']'],
    ...items,
  ),
);

/**
 * An array of values and expressions. An empty one needs the type of its items.
 *
 * @example
 * array([users.c.name, 'other']);
 */
export function array<T>(
  items: readonly (T | Typed<T>)[],
  type?: TypeLike<T>,
): Expression<T[], 'array', 'array', never> {
  if (!Array.isArray(items)) throw new ArgumentError('array() takes an array of values and expressions.');
  const item = type && toType(type);
  const { nodes, type: common } = item
    ? { nodes: items.map((each) => toOperand(each, constantNode(null), item)), type: item }
    : unify(items, 'array');
  if (common.kind === 'unknown')
    throw new ArgumentError('array() cannot tell the type of its items. Give it: array(items, t.integer()).');
  const arrayType = new SqlType('array', { item: common });
  const built = buildArray(arrayType, ...nodes);
  return items.length === 0 ? expressionOf(castNode(nodeOf(built), arrayType)) : built;
}

const buildIndex = /* @__PURE__ */ construct('arrayIndex', (args) =>
  fragment(TYPES.UNKNOWN)(['(', ')[', ']'], ...args),
);

/**
 * The item of an array at a position, counted from 1 as PostgreSQL does; NULL if there is none.
 *
 * @example
 * arrayIndex(posts.c.labels, 1);
 */
export function arrayIndex<T>(
  items: Typed<readonly T[] | null, 'array'>,
  position: number | Typed<unknown, 'integer'>,
): Expression<T | null, FamilyOfItem<T>, 'arrayIndex', never> {
  const node = toExpr(items, 'arrayIndex()');
  if (typeof position === 'number') checkWhole(position, 1, 'The position in an array');
  return buildIndex(node.type.details.item ?? TYPES.UNKNOWN, node, toOperand(position, node, TYPES.INTEGER));
}

type FamilyOfItem<T> = Family &
  (T extends string ? 'text' : T extends boolean ? 'boolean' : T extends bigint ? 'bigint' : 'unknown');

const searchType = (name: string): SqlType<string, 'text'> =>
  new SqlType('text', { native: { dialect: 'postgres', sql: name } });

/** The configuration is written into the SQL, since an index on the expression serves only the same text. */
function searchCall(name: string, result: string, text: string | Text, language: string | undefined): never {
  if (language !== undefined && !/^[\w.]+$/.test(language))
    throw new ArgumentError("A text search configuration is a name such as 'english'.");
  const value = typeof text === 'string' ? literal(text) : text;
  return (language === undefined ? fn(name, value) : fn(name, sql.raw(`'${language}'`), value)).typed(
    searchType(result),
  ) as never;
}

/**
 * `to_tsvector`: text prepared for search, by the rules of a language such as `'english'`.
 *
 * @example
 * toTsVector(posts.c.body, 'english');
 */
export function toTsVector<A extends string | Text>(
  text: A,
  language?: string,
): Expression<string | NullOf<A>, 'text', 'to_tsvector', SourceOf<A>> {
  return searchCall('to_tsvector', 'tsvector', text, language);
}

/** Options of `toTsQuery`. */
export interface TsQueryOptions {
  /** A text search configuration, such as `'english'`. */
  readonly language?: string;
  /** How the text is read: as in a search box (the default), as words, as a phrase, or in the syntax of `to_tsquery`. */
  readonly syntax?: 'websearch' | 'plain' | 'phrase' | 'raw';
}

/**
 * A search query from text.
 *
 * @example
 * toTsQuery('fast cars', { language: 'english', syntax: 'phrase' });
 */
export function toTsQuery(
  text: string | Text,
  options: TsQueryOptions = {},
): Expression<string | null, 'text', string, never> {
  checkOptions(options, ['language', 'syntax'], 'toTsQuery()');
  const prefixes = { websearch: 'websearch_', plain: 'plain', phrase: 'phrase', raw: '' };
  const syntax = checkChoice(options.syntax ?? 'websearch', ['websearch', 'plain', 'phrase', 'raw'] as const, 'syntax');
  return searchCall(`${prefixes[syntax]}to_tsquery`, 'tsquery', text, options.language);
}

const buildMatch = /* @__PURE__ */ infix('matchesQuery', '@@');

/**
 * `@@`: whether a document matches a search query.
 *
 * @example
 * matchesQuery(toTsVector(posts.c.body, 'english'), toTsQuery('fast cars', { language: 'english' }));
 */
export function matchesQuery<A extends Text>(document: A, query: Text): Test<A> {
  return buildMatch(TYPES.BOOLEAN, toExpr(document, 'matchesQuery()'), toExpr(query, 'matchesQuery()'));
}

/**
 * `ts_rank`: how well a document matches a search query.
 *
 * @example
 * select(posts).orderBy(tsRank(toTsVector(posts.c.body), toTsQuery('fast cars')).desc());
 */
export function tsRank<A extends Text>(
  document: A,
  query: Text,
): Expression<number | NullOf<A>, 'float', 'ts_rank', SourceOf<A>> {
  return fn('ts_rank', document, query).typed(t.real()) as never;
}

/** Options of `tableSample`. */
export interface SampleOptions<Name extends string = string> {
  /** `bernoulli` (the default) picks single rows; `system` picks whole pages, which is faster. */
  readonly method?: 'bernoulli' | 'system';
  /** The same seed gives the same sample of an unchanged table. */
  readonly seed?: number;
  /** Its name in the statement. */
  readonly alias?: Name;
}

/**
 * About `percent` of a table's rows, as a table.
 *
 * @example
 * select(tableSample(events, 1, { seed: 7 }));
 */
export function tableSample<F, Name extends string = '(sample)'>(
  table: Sourced<string, F>,
  percent: number,
  options: SampleOptions<Name> = {},
): Relation<NoInfer<Name>, F> {
  checkOptions(options, ['method', 'seed', 'alias'], 'tableSample()');
  const of = toSource(table, 'tableSample()');
  if (of.kind !== 'table') throw new ArgumentError('tableSample() takes a table itself.');
  if (!(percent >= 0 && percent <= 100)) throw new ArgumentError('tableSample() takes a percentage from 0 to 100.');
  const method = sql.raw(checkChoice(options.method ?? 'bernoulli', ['bernoulli', 'system'], 'method').toUpperCase());
  const [share, seed] = [percent, options.seed ?? 0].map((value) => literal(value, t.real()));
  const sample =
    options.seed === undefined ? sql`${method} (${share})` : sql`${method} (${share}) REPEATABLE (${seed})`;
  return relationOf({ kind: 'alias', id: nextId(), name: options.alias, of, sample: nodeOf(sample) });
}
