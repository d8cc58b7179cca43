import { ArgumentError, checkName, checkOptions, describeValue } from '../../errors.js';
import { andNode, columnNode, funcNode, NONE, nextId } from '../../tree/make.js';
import type { ColumnNode, Expr, FuncNode, TableFunctionNode, WindowNode } from '../../tree/nodes.js';
import { type Family, type SqlType, TYPES } from '../../types/sql-type.js';
import { aliasOf, Column, optionalName, Relation } from '../sources/relation.js';
import type { Condition, FamiliesOf, Typed, TypeLike } from '../typing/expressions.js';
import type { Field } from '../typing/rows.js';
import { combine } from './conditions.js';
import { Expression } from './expression.js';
import type { Argument } from './makers.js';
import { toOpaqueValue, toTerm, toType } from './operands.js';
import type { Ordering } from './ordering.js';

/** The first and last row of a frame: negative is before the current row, 0 that row, and `null` unbounded. */
export type Frame = readonly [from: number | null, to: number | null];

/** The rows that a window function sees. */
export interface WindowOptions {
  /** Each group of rows with equal terms is a window of its own. */
  readonly partitionBy?: Typed | readonly Typed[];
  /** The order of the rows in a window. */
  readonly orderBy?: Typed | Ordering | readonly (Typed | Ordering)[];
  /** A frame counted in rows. */
  readonly rows?: Frame;
  /** A frame measured in the value of the one `orderBy` term. */
  readonly range?: Frame;
  /** A frame counted in groups of rows that sort alike. */
  readonly groups?: Frame;
}

function toTerms(terms: unknown, where: string): Expr[] {
  return terms === undefined ? [] : [terms].flat().map((term) => toTerm(term, where));
}

function toWindow(options: WindowOptions = {}): WindowNode {
  checkOptions(options, ['partitionBy', 'orderBy', 'rows', 'range', 'groups'], 'over()');
  const [unit, ...others] = (['rows', 'range', 'groups'] as const).filter((name) => options[name] !== undefined);
  if (others.length > 0) throw new ArgumentError('over() takes one frame: rows, range or groups.');
  const frame: Frame = unit === undefined ? [null, null] : (options[unit] as Frame);
  const [start, end] = Array.isArray(frame) ? frame : [];
  const isBound = (bound: unknown): boolean =>
    bound === null || (unit === 'range' ? Number.isFinite(bound) : Number.isSafeInteger(bound));
  if (!isBound(start) || !isBound(end) || (start ?? -Infinity) > (end ?? Infinity)) {
    throw new ArgumentError('A frame is [from, to] with from not after to, such as [-2, 0]; null is unbounded.');
  }
  const [partitionBy, orderBy] = [toTerms(options.partitionBy, 'partitionBy'), toTerms(options.orderBy, 'orderBy')];
  return {
    kind: 'window',
    partitionBy,
    orderBy,
    unit: unit?.toUpperCase() as WindowNode['unit'],
    start: start ?? null,
    end: end ?? null,
  };
}

type ColumnsAsFields<C extends readonly (string | Typed)[]> = {
  [One in C[number] as One extends Typed<unknown, Family, infer K> ? K : One & string]: One extends Typed<
    infer T,
    infer F
  >
    ? Field<T, F>
    : Field<unknown, 'unknown'>;
};

/** A function call, which can become an aggregate over a window, or a table. */
export class FunctionCall<
  out T = unknown,
  out F extends Family = FamiliesOf<T>,
  out K extends string = string,
  out S extends string = string,
> extends Expression<T, F, K, S> {
  /** @internal */
  declare readonly node: FuncNode;

  /**
   * Aggregates only the rows for which the conditions hold.
   *
   * @example
   * func.count().filter(orders.c.status.eq('open'));
   */
  filter(...conditions: [Condition, ...Condition[]]): FunctionCall<T, F, K, S> {
    return new FunctionCall({
      ...this.node,
      filter: andNode(this.node.filter, combine('AND', conditions, 'filter()')),
    });
  }

  /**
   * The order in which an aggregate takes its rows.
   *
   * @example
   * func.stringAgg(tags.c.name, ', ').withinGroup(tags.c.name);
   */
  withinGroup(...order: [Typed | Ordering, ...(Typed | Ordering)[]]): FunctionCall<T, F, K, S> {
    const { node } = this;
    const withinGroup = toTerms(order, 'withinGroup()');
    const picksValue = node.portable && (node.name === 'mode' || node.name === 'percentile_disc');
    return new FunctionCall({
      ...node,
      withinGroup,
      type: picksValue ? (withinGroup[0]?.type ?? node.type) : node.type,
    });
  }

  /**
   * Computes it for each row over a window of rows, without folding them into one.
   *
   * @example
   * func.sum(sales.c.amount).over({ partitionBy: sales.c.region, orderBy: sales.c.day, rows: [-6, 0] });
   */
  over(window?: WindowOptions): Expression<T, F, K, S> {
    return new Expression({ ...this.node, over: toWindow(window) });
  }

  /**
   * The function as a table with these columns: names, or `column(name, type)`.
   *
   * @example
   * const each = fn('json_each', docs.c.tags).tableValued('key', 'value');
   */
  tableValued<const C extends readonly [string | Typed, ...(string | Typed)[]]>(
    ...columns: C
  ): TableFunction<'(function)', ColumnsAsFields<C>> {
    if (columns.length === 0)
      throw new ArgumentError(
        'tableValued() needs the names of the columns. For one value per row use columnValued().',
      );
    return new TableFunction(tableFunctionOf(this.node, undefined, columns.map(toDeclaredColumn)));
  }

  /**
   * The one value of each row of a function that gives rows. The function joins FROM under `name`.
   *
   * @example
   * select(posts.c.id, fn('unnest', posts.c.labels).columnValued('label', t.text()));
   */
  columnValued<Name extends string = 'anon', U = unknown, G extends Family = 'unknown'>(
    name?: Name,
    type?: TypeLike<U, G>,
  ): Expression<NoInfer<U> | null, NoInfer<G>, NoInfer<Name>, never> {
    const source = tableFunctionOf(this.node, optionalName(name), NONE);
    return new Expression({ kind: 'record', source, type: type === undefined ? TYPES.UNKNOWN : toType(type) });
  }

  /**
   * One column of the rows that a function gives, used among the columns of a select with no FROM for it.
   *
   * @example
   * select(fn('jsonb_each', events.c.payload).scalarTableValued('key', t.text()));
   */
  scalarTableValued<Name extends string, U = unknown, G extends Family = 'unknown'>(
    name: Name,
    type?: TypeLike<U, G>,
  ): Expression<NoInfer<U> | null, NoInfer<G>, Name, never> {
    return new Expression({
      kind: 'field',
      operand: this.node,
      name: checkName(name, 'A column'),
      type: type === undefined ? TYPES.UNKNOWN : toType(type),
    });
  }

  /**
   * The function as a table of one value per row, which is its `.column`.
   *
   * @example
   * select(fn('unnest', posts.c.labels).alias('label').column);
   */
  alias<Name extends string = '(function)'>(name?: Name): TableFunction<NoInfer<Name>, Record<never, never>> {
    return new TableFunction(tableFunctionOf(this.node, optionalName(name), NONE));
  }
}

function tableFunctionOf(call: Expr, name: string | undefined, columns: readonly ColumnNode[]): TableFunctionNode {
  return {
    kind: 'tableFunction',
    id: nextId(),
    name,
    call,
    columns,
    ordinality: false,
    derived: undefined,
    lateral: false,
  };
}

function toDeclaredColumn(column: unknown): ColumnNode {
  if (column instanceof Column) return columnNode(undefined, column.name, column.node.type, column.key);
  return columnNode(undefined, checkName(column, 'A column of a function'), TYPES.UNKNOWN);
}

/** A function that stands in FROM. Its arguments may use the tables before it, which join FROM by themselves. */
export class TableFunction<Name extends string = string, F = Record<string, Field>> extends Relation<Name, F> {
  /** @internal */
  declare readonly node: TableFunctionNode;

  /** Its one value per row, or the whole row if it has several. */
  get column(): Expression<unknown, 'unknown', Name extends `(${string}` ? 'anon' : Name, never> {
    return this.record() as never;
  }

  /**
   * Adds a column that numbers the rows from 1.
   *
   * @example
   * fn('unnest', posts.c.labels).tableValued('label').withOrdinality('position').renderDerived();
   */
  withOrdinality<Key extends string>(name: Key): TableFunction<Name, F & Record<Key, Field<number, 'integer'>>> {
    const { node } = this;
    if (node.ordinality) throw new ArgumentError('The function has a column for its ordinality already.');
    const columns = [...node.columns, columnNode(undefined, checkName(name, 'A column'), TYPES.WHOLE)];
    return new TableFunction({ ...node, id: nextId(), columns, ordinality: true });
  }

  /**
   * Lists the columns after the alias, with their types if `withTypes`, for functions that do not name their own.
   *
   * @example
   * fn('jsonb_to_recordset', docs.c.tags).tableValued(column('id', t.integer())).renderDerived({ withTypes: true });
   */
  renderDerived(options?: { readonly withTypes?: boolean }): TableFunction<Name, F> {
    checkOptions(options, ['withTypes'], 'renderDerived()');
    return new TableFunction({ ...this.node, id: nextId(), derived: options?.withTypes ? 'types' : 'names' });
  }

  /**
   * Says `LATERAL` where the database has that word. A function may use the tables before it either way.
   *
   * @example
   * fn('jsonb_each', events.c.payload).tableValued('key', 'value').lateral();
   */
  lateral(): TableFunction<Name, F> {
    return new TableFunction({ ...this.node, id: nextId(), lateral: true });
  }

  override alias<Alias extends string = `(${Name})`>(name?: Alias): TableFunction<NoInfer<Alias>, F> {
    return new TableFunction(aliasOf(this.node, name));
  }
}

const FUNCTION_NAME = /^[\p{L}_][\p{L}\p{N}_$]*(?:\.[\p{L}_][\p{L}\p{N}_$]*)*$/u;

type LastName<Name extends string> = Name extends `${string}.${infer Rest}` ? LastName<Rest> : Name;

/**
 * Calls any function of the database, by name or by `schema.name`. Say what it gives with `.typed()`.
 *
 * @example
 * fn('soundex', users.c.name).typed(t.text());
 */
export function fn<Name extends string>(
  name: Name,
  ...args: Argument[]
): FunctionCall<unknown, 'unknown', LastName<Name>, never> {
  if (typeof name !== 'string' || !FUNCTION_NAME.test(name)) {
    throw new ArgumentError(
      `fn() takes a name such as 'lower' or 'schema.name', got ${typeof name === 'string' ? 'other text' : describeValue(name)}. For more, use the sql tag.`,
    );
  }
  return new FunctionCall(
    funcNode(
      name,
      args.map((arg) => toOpaqueValue(arg, name)),
      TYPES.UNKNOWN,
    ),
  );
}

/** A call of a `func.*`. */
export function portableCall(name: string, args: readonly Expr[], type: SqlType): never {
  return new FunctionCall(funcNode(name, args, type, true)) as never;
}
