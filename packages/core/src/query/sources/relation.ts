import { isInObject } from '../../compile/nested/objects.js';
import { ArgumentError, checkName, checkOptions } from '../../errors.js';
import { Compilable } from '../../plan/compilable.js';
import { INSPECT } from '../../plan/compiled.js';
import { columnsOf, notTabular } from '../../tree/columns.js';
import { nextId } from '../../tree/make.js';
import type { ColumnNode, CteNode, Source, Statement, TableNode } from '../../tree/nodes.js';
import { type Family, TYPES } from '../../types/sql-type.js';
import { type Comparison, Expression, type Test } from '../expressions/expression.js';
import { describeArgument, Expressible, Relational, toQuery } from '../expressions/operands.js';
import { compoundOf } from '../statements/compound-node.js';
import type { IsBranded, SameBrand } from '../typing/brands.js';
import type { FamiliesOf, ListItem, ListOperand, Operand } from '../typing/expressions.js';
import type { Arm, CheckWidth, Field, Fields, FieldsOf, MergeArms } from '../typing/rows.js';

/** A column of a table, subquery or other FROM element. */
export class Column<
  out T = unknown,
  out F extends Family = FamiliesOf<T>,
  out K extends string = string,
  out S extends string = string,
> extends Expression<T, F, K, S> {
  /** @internal */
  declare readonly node: ColumnNode;
  /** Its key in `table.c` and in rows. */
  readonly key: K;
  /** Its name in the database. */
  readonly name: string;
  /** What it belongs to; `undefined` for a column made by `column()`. */
  readonly table: Relation | undefined;

  /** @internal */
  constructor(node: ColumnNode, table: Relation | undefined) {
    super(checkMade(node, 'Use a t.* type in metadata.table(), or column(name, type).'));
    this.key = node.key as K;
    this.name = node.name;
    this.table = table;
  }

  /** Whether it may hold NULL. Only a table's own columns can rule that out. */
  get nullable(): boolean {
    return this.node.info?.nullable ?? true;
  }

  /** Whether an INSERT that leaves it out fills it: it has a `default` or a `defaultFn`, or it is auto-increment. */
  get hasDefault(): boolean {
    const { info, type } = this.node;
    return Boolean(info && (info.default || info.defaultFn || info.identity || type.details.domain?.default));
  }

  /** Whether the database computes it from other columns, so that it cannot be written. */
  get isGenerated(): boolean {
    return this.node.info?.generated !== undefined;
  }
}

/** A column whose type is narrowed to a brand. It cannot be compared with a value or a column of another brand. */
export interface BrandedColumn<out T, out F extends Family, out K extends string, out S extends string>
  extends Column<T, F, K, S> {
  /** `=`. With `null` it is `IS NULL`. */
  eq<A>(other: A & SameBrand<T, A, Operand<T, F> | null>): Comparison<T, S, A>;
  /** `!=`. With `null` it is `IS NOT NULL`. @example accounts.c.id.ne(accountId) */
  ne<A>(other: A & SameBrand<T, A, Operand<T, F> | null>): Comparison<T, S, A>;
  /** `<`. @example accounts.c.id.lt(accountId) */
  lt<A>(other: A & SameBrand<T, A, Operand<T, F>>): Comparison<T, S, A>;
  /** `<=`. @example accounts.c.id.lte(accountId) */
  lte<A>(other: A & SameBrand<T, A, Operand<T, F>>): Comparison<T, S, A>;
  /** `>`. @example accounts.c.id.gt(accountId) */
  gt<A>(other: A & SameBrand<T, A, Operand<T, F>>): Comparison<T, S, A>;
  /** `>=`. @example accounts.c.id.gte(accountId) */
  gte<A>(other: A & SameBrand<T, A, Operand<T, F>>): Comparison<T, S, A>;
  /** Whether it is in a list of any length, a subquery, or a `bindParam` that gets a list. */
  in<A>(list: A & SameBrand<T, A, ListOperand<T, F>>): Comparison<T, S, ListItem<A>>;
  /** `NOT IN`. An empty list matches every row. @example accounts.c.id.notIn([accountId]) */
  notIn<A>(list: A & SameBrand<T, A, ListOperand<T, F>>): Comparison<T, S, ListItem<A>>;
  /** Like `ne`, but NULL counts as a value. @example accounts.c.id.isDistinctFrom(accountId) */
  isDistinctFrom<A>(other: A & SameBrand<T, A, Operand<T, F> | null>): Test;
  /** Like `eq`, but NULL counts as a value. @example accounts.c.id.isNotDistinctFrom(accountId) */
  isNotDistinctFrom<A>(other: A & SameBrand<T, A, Operand<T, F> | null>): Test;
}

/** The columns of a FROM element by key. */
export type Columns<Name extends string, F> = {
  readonly [K in keyof F]: F[K] extends Field<infer T, infer Fam>
    ? IsBranded<T, Fam> extends true
      ? BrandedColumn<T, Fam, K & string, Name>
      : Column<T, Fam, K & string, Name>
    : never;
};

/** Anything that can stand in FROM: a table, an alias, a subquery, a CTE, a function or rows of values. */
export class Relation<Name extends string = string, F = Fields> extends Relational {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~source': { name: Name; fields: F };
  /** @internal */
  declare readonly node: Source;
  /** Its columns by key. */
  readonly c!: Columns<Name, F>;
  /** Its columns in order. */
  readonly columns!: readonly Column[];

  /** @internal */
  constructor(node: Source) {
    super();
    this.node = node;
    if (node.kind === 'subquery' && hasObjects(node.query)) {
      // Its rows can still be counted, as a helper that pages any select does. Only reading its columns throws.
      const refused = { get: () => columnsOf(node), enumerable: false };
      Object.defineProperties(this, { c: refused, columns: refused });
      return;
    }
    this.columns = columnsOf(node).map((column) => new Column(column, this as Relation<string, unknown> as Relation));
    // With no prototype, a key such as `constructor` or `__proto__` finds a column or nothing.
    this.c = Object.setPrototypeOf(Object.fromEntries(this.columns.map((column) => [column.key, column])), null);
  }

  /** Its name, if it was given one. */
  get name(): string | undefined {
    return this.node.name;
  }

  /**
   * The same under another name, so that a statement can use it twice. With no name, one is made up.
   *
   * @example
   * const boss = staff.alias('boss');
   */
  alias<Alias extends string = `(${Name})`>(name?: Alias): Relation<NoInfer<Alias>, F> {
    return new Relation(aliasOf(this.node, name));
  }

  /**
   * A whole row as one value, for functions such as `row_to_json`.
   *
   * @example
   * select(fn('row_to_json', users.record()));
   */
  record(): Expression<unknown, 'unknown', Name, never> {
    return new Expression({ kind: 'record', source: this.node, type: TYPES.UNKNOWN });
  }

  /**
   * Its name.
   *
   * @example
   * users.alias('boss').toString(); // 'boss'
   */
  override toString(): string {
    return this.name ?? `(unnamed ${this.node.kind})`;
  }

  /** @internal */
  [INSPECT](): string {
    return `${this}(${this.columns.map((column) => column.key).join(', ')})`;
  }
}

/** The FROM element that users hold for a node. */
export function relationOf<Name extends string, F>(node: Source): Relation<Name, F> {
  return new Relation(node);
}

/** A name that may be left out. */
export function optionalName(name: string | undefined): string | undefined {
  return name === undefined ? undefined : checkName(name, 'An alias');
}

/** A FROM element with a new identity and name. */
export function aliasOf(node: Source, alias: string | undefined): Source {
  const [id, name] = [nextId(), optionalName(alias)];
  if (node.kind === 'table' || node.kind === 'cte')
    return { kind: 'alias', id, name, of: node as TableNode | CteNode, sample: undefined };
  return { ...node, id, name };
}

/** The node of something that must be a FROM element. */
export function toSource(value: unknown, where: string): Source {
  if (value instanceof Relation) return value.node;
  const node = value instanceof Compilable ? value.node : undefined;
  if (node?.kind === 'record') return node.source;
  if (node?.kind === 'raw') return { kind: 'rawSource', id: nextId(), name: undefined, text: node };
  if (node?.kind === 'func')
    throw new ArgumentError(`${where} takes a table. To use a function as one, call .tableValued() on it.`);
  if (node !== undefined && !(value instanceof Expressible)) {
    throw new ArgumentError(`${where} takes a table. To use a select as one, call .subquery() or .cte() on it.`);
  }
  throw new ArgumentError(`${where} takes a table, got ${describeArgument(value)}.`);
}

/** Options of `cte`. */
export interface CteOptions {
  /** Say `WITH RECURSIVE`. A CTE that refers to itself gets that anyway. */
  readonly recursive?: boolean;
  /** Tell the database to compute it once, or not to. */
  readonly materialized?: boolean;
}

/** A common table expression. It rises into the WITH clause of any statement that uses it. */
export class Cte<Name extends string = string, Items = unknown> extends Relation<Name, FieldsOf<Items>> {
  /** @internal */
  declare readonly node: CteNode;

  /**
   * Adds rows, without duplicates. The added queries may select from this CTE, which makes it recursive.
   *
   * @example
   * const start = select(staff.c.bossId).filterBy({ id: 7 }).cte('bosses', { recursive: true });
   * const bosses = start.union(select(staff.c.bossId).where(staff.c.id.eq(start.c.bossId)));
   */
  union<Others extends [Arm, ...Arm[]]>(
    ...others: Others & { [I in keyof Others]: CheckWidth<Items, Others[I]> }
  ): Cte<Name, MergeArms<Items, Others>> {
    return this.#extend(others, false);
  }

  /**
   * Adds rows. The added queries may select from this CTE, which makes it recursive.
   *
   * @example
   * const start = select(staff).where(staff.c.id.eq(7)).cte('chain', { recursive: true });
   * const chain = start.unionAll(select(staff).where(staff.c.id.eq(start.c.bossId)));
   */
  unionAll<Others extends [Arm, ...Arm[]]>(
    ...others: Others & { [I in keyof Others]: CheckWidth<Items, Others[I]> }
  ): Cte<Name, MergeArms<Items, Others>> {
    return this.#extend(others, true);
  }

  #extend<Next>(others: readonly unknown[], all: boolean): Cte<Name, Next> {
    const { node } = this;
    const query = compoundOf(
      'UNION',
      all,
      node.query,
      others.map((other) => toQuery(other, 'union()')),
    );
    return new Cte({ ...node, query, previous: node });
  }
}

function hasObjects(query: Statement): boolean {
  if (query.kind === 'compound') return hasObjects(query.arms[0] as Statement);
  return (query.kind === 'select' ? query.items : 'returnDefaults' in query ? query.returning : []).some(isInObject);
}

/** A query whose columns can be those of a table. */
export function checkTabular(query: Statement): Statement {
  if (hasObjects(query)) throw notTabular();
  return query;
}

/** A statement as a CTE. */
export function cteOf<Name extends string, Items>(
  query: Statement,
  name: string | undefined,
  options: CteOptions | undefined,
): Cte<Name, Items> {
  checkOptions(options, ['recursive', 'materialized'], 'cte()');
  const { recursive = false, materialized } = options ?? {};
  return new Cte({
    kind: 'cte',
    id: nextId(),
    name: optionalName(name),
    query: checkTabular(query),
    recursive,
    materialized,
    previous: undefined,
  });
}

/** The classes are exported for `instanceof`; this refuses a `new` of the user's own. */
export function checkMade<N>(node: N, advice: string): N {
  if (typeof node === 'object' && node !== null && 'kind' in node) return node;
  throw new ArgumentError(`Do not call new on this class. ${advice}`);
}
