import { writableColumn } from '../../compile/resolve/assignments.js';
import { areSwapped, isLabelled, placesByName } from '../../compile/resolve/column-order.js';
import { ArgumentError, checkNoMore, checkOptions } from '../../errors.js';
import { NO_EXTRAS, NONE } from '../../tree/make.js';
import type { BindNode, ColumnNode, InsertNode, Node, TableNode } from '../../tree/nodes.js';
import { someNode } from '../../tree/walk.js';
import { toQuery } from '../expressions/operands.js';
import { RowCopier, type RowCopies, rowsNode } from '../sources/values-table.js';
import type { QueryOf, Typed } from '../typing/expressions.js';
import type { Fields, Keyed, Selectable, Selection, Sourced } from '../typing/rows.js';
import type {
  IfKnown,
  NewValues,
  NoOtherKeys,
  PlainRow,
  RequiredKeys,
  StillNeeded,
  WritableKeys,
  WriteTraits,
} from '../typing/writes.js';
import { conflictChoice, type OnConflict, ownColumn } from './on-conflict.js';
import type { Concat } from './select.js';
import { addAssignments, toTarget, Write } from './write-base.js';

export type { OnConflict };

/** The rows of several calls of `values`, linked so that each call costs only its own. */
interface RowChunk extends RowCopies {
  readonly previous: RowChunk | undefined;
}

function withRows(node: InsertNode, last: RowChunk): InsertNode {
  const chunks: RowChunk[] = [];
  for (let chunk: RowChunk | undefined = last; chunk !== undefined; chunk = chunk.previous) chunks.push(chunk);
  const all = node.table.columns;
  let places = all.map((_, i) => i).filter((i) => chunks.some((chunk) => chunk.used[i]));
  // VALUES needs a column, even if every row leaves it to its default.
  if (places.length === 0) places = [all.findIndex((column) => !column.info?.generated)];
  const columns = places.map((place) => all[place] as ColumnNode);
  let cells = chunks.length === 1 ? last.cells : chunks.reverse().flatMap((chunk) => chunk.cells);
  if (columns.length < all.length) cells = cells.map((row) => places.map((place) => row[place]));
  return {
    ...node,
    columns,
    source: rowsNode(
      cells,
      columns,
      chunks.some((chunk) => chunk.hasExpressions),
    ),
  };
}

const copierFor = (table: TableNode): RowCopier => new RowCopier(table.columns, (key) => writableColumn(table, key));

const MIXED_SOURCES =
  'An INSERT takes its values from one row, from arrays of rows, or from a select, but not from two of these.';

/** An INSERT statement. `Needed` is the required columns that have no value yet, which the parameters must then give. */
export class Insert<F = Fields, Needed extends keyof F = never, Items = unknown> extends Write<Items> {
  /** Carries types only; there is no such property at run time. */
  declare readonly '~result': WriteTraits<F, Items, PlainRow<F, Needed>>;
  readonly #base: InsertNode;
  readonly #rows: RowChunk | undefined;
  #node: InsertNode | undefined;

  /** @internal */
  constructor(node: InsertNode, rows?: RowChunk) {
    super();
    this.#base = node;
    this.#rows = rows;
  }

  /** @internal */
  // @ts-expect-error The base class only declares the property; rows are put together when they are first needed.
  override get node(): InsertNode {
    this.#node ??= this.#rows === undefined ? this.#base : withRows(this.#base, this.#rows);
    return this.#node;
  }

  /** @internal */
  override withNode(node: object): this {
    const next = new Insert(node as InsertNode, this.#rows);
    next.#node = node as InsertNode;
    return next as never;
  }

  /** @internal The same INSERT with each set of parameters as a row, unless that could change its meaning. */
  withParamRows(sets: readonly Record<string, unknown>[], evenUpsert = false): Insert<F, Needed, Items> | undefined {
    const { node } = this;
    const isNamed = (part: Node): boolean => part.kind === 'bind' && part.role !== 'value';
    const isPlain = node.set.every(({ value }) => value.kind === 'bind');
    if (
      node.source ||
      (node.conflict && !evenUpsert) ||
      node.returnDefaults ||
      node.extras.ctes.length > 0 ||
      !isPlain ||
      someNode(node, isNamed)
    )
      return undefined;
    const rows = copierFor(node.table).addAll(sets);
    const used = [...rows.used];
    for (const { column, value } of node.set) {
      const place = node.table.columns.indexOf(column);
      used[place] = true;
      for (const row of rows.cells) if (row[place] === undefined) row[place] = (value as BindNode).value;
    }
    return new Insert({ ...node, set: NONE }, { ...rows, used, previous: undefined });
  }

  /** @internal Takes rows one by one, and then gives this INSERT with them. */
  collectRows(): { add(row: unknown): unknown[]; finish(): Insert<F, Needed, Items> } {
    const copier = copierFor(this.node.table);
    return {
      add: (row) => copier.add(row),
      finish: () => new Insert(this.node, { ...copier, previous: undefined }),
    };
  }

  /**
   * Gives the values of one row, or an array of rows of any length. Calls add up: columns to the row, or rows to the
   * array. A column that is left out gets its default.
   *
   * @example
   * insert(users).values({ name: 'ada' });
   * insert(users).values([{ name: 'ada' }, { name: 'lin', role: 'admin' }]);
   */
  values<const V extends IfKnown<F, NewValues<F>>>(
    values: IfKnown<F, NoOtherKeys<V, F>>,
    ...extra: []
  ): Insert<F, StillNeeded<Needed, V>, Items> {
    checkNoMore(extra, 'values()', 'Put several rows in one array.');
    const node = this.#base;
    const { table } = node;
    if (!Array.isArray(values)) {
      if (this.#rows !== undefined || node.source !== undefined) throw new ArgumentError(MIXED_SOURCES);
      return new Insert({ ...node, set: addAssignments(node.set, table, values, 'values()') });
    }
    if (node.set.length > 0 || (node.source !== undefined && this.#rows === undefined))
      throw new ArgumentError(MIXED_SOURCES);
    return new Insert(node, {
      ...copierFor(table).addAll(values),
      previous: this.#rows,
    });
  }

  /**
   * Inserts the rows of a select into these columns. A column with a `defaultFn` gets one value for all the rows, unless
   * `includeDefaults` is false. An object form or a whole table with just these keys is matched by name.
   *
   * @example
   * insert(archive).fromSelect(['id', 'name'], select(users.c.id, users.c.name));
   */
  fromSelect(
    keys: readonly (WritableKeys<F> | Typed)[],
    query: QueryOf,
    options?: { readonly includeDefaults?: boolean },
  ): Insert<F, never, Items> {
    checkOptions(options, ['includeDefaults'], 'fromSelect()');
    const { node } = this;
    if (node.set.length > 0 || node.source !== undefined) throw new ArgumentError(MIXED_SOURCES);
    if (!Array.isArray(keys) || keys.length === 0)
      throw new ArgumentError('fromSelect() takes the keys of the columns to fill, then the select.');
    const columns = keys.map((key) => writableColumn(node.table, ownColumn(key, node.table, 'fromSelect()').key));
    const source = toQuery(query, 'fromSelect()');
    const places = placesByName(() => columns.map((column) => column.key), source);
    const isByName = places !== undefined && (isLabelled(source) || !areSwapped(columns));
    return new Insert({
      ...node,
      columns: isByName ? columns.map((_, i) => columns[places.indexOf(i)] as ColumnNode) : columns,
      source,
      includeDefaults: options?.includeDefaults !== false,
    });
  }

  /**
   * Says what to do when a row with the same values in these unique columns exists. The terms of a declared unique
   * index on expressions will do too.
   *
   * @example
   * insert(stock).values(item).onConflict(stock.c.sku).doUpdate((excluded) => ({ count: excluded.count }));
   */
  onConflict(...terms: (Typed | keyof F)[]): OnConflict<this, F> {
    return conflictChoice(this.node.table, terms, (conflict) => this.withNode({ ...this.node, conflict }));
  }

  /**
   * Stores the given keys in a GENERATED ALWAYS identity column. PostgreSQL's sequence does not move past them, and Oracle
   * refuses.
   *
   * @example
   * insert(users).values(rowsOfBackup).overridingIdentity();
   */
  overridingIdentity(): this {
    return this.withNode({ ...this.node, overridingIdentity: true });
  }

  /**
   * Gives back these columns of the new rows, like `select`. Calls add up.
   *
   * @example
   * const { id } = await db.one(insert(users).values({ name: 'ada' }).returning(users.c.id));
   */
  returning<More extends Selectable[]>(...items: More): Insert<F, Needed, Concat<Items, More>>;
  /** The object form, in which the keys name the columns. */
  returning<O extends Selection>(items: O): Insert<F, Needed, Concat<Items, [Keyed<O>]>>;
  returning(...items: unknown[]): unknown {
    return this.withReturning(items);
  }

  /**
   * Fetches what the server filled in, as `returnedDefaults` of the result.
   *
   * @example
   * const { returnedDefaults } = await db.execute(insert(users).values({ name: 'ada' }).returnDefaults());
   */
  returnDefaults(): this {
    return this.withNode({ ...this.node, returnDefaults: true });
  }

  /**
   * Adds no RETURNING to learn the new key, so `insertedPrimaryKey` may be `undefined`.
   *
   * @example
   * await db.execute(insert(users).values({ name: 'ada' }).inline());
   */
  inline(): this {
    return this.withNode({ ...this.node, inline: true });
  }
}

/**
 * Starts an INSERT. The values come from `.values()`, from `.fromSelect()` or from the parameters of the run.
 *
 * @example
 * await db.execute(insert(users), [{ name: 'ada' }, { name: 'lin' }]);
 */
export function insert<F>(table: Sourced<string, F>, ...extra: []): Insert<F, RequiredKeys<F>, []> {
  checkNoMore(extra, 'insert()', 'Use .values(…).');
  const target = toTarget(table, 'insert()');
  if (target.kind === 'alias') throw new ArgumentError('insert() takes the table itself, not an alias.');
  return new Insert({
    kind: 'insert',
    table: target,
    set: NONE,
    columns: NONE,
    source: undefined,
    includeDefaults: true,
    inline: false,
    conflict: undefined,
    returning: NONE,
    returnDefaults: false,
    extras: NO_EXTRAS,
  });
}
