import { ArgumentError, describeValue } from '../../errors.js';
import { Compilable } from '../../plan/compilable.js';
import { logicalNode, NONE, nextId, selectNode, subqueryNode } from '../../tree/make.js';
import type { ColumnNode, Rows } from '../../tree/nodes.js';
import { snapshot } from '../../types/snapshot.js';
import { toStored } from '../expressions/operands.js';
import { type DeclaredFields, declaredColumns } from '../expressions/raw-sql.js';
import { checkRow } from '../statements/write-base.js';
import type { TypeLike } from '../typing/expressions.js';
import type { ValueFor } from '../typing/writes.js';
import { Relation } from './relation.js';

/** Copies of rows as arrays with one place for each column that they could have. */
export interface RowCopies {
  readonly cells: unknown[][];
  /** Which columns any row has. */
  readonly used: readonly boolean[];
  readonly hasExpressions: boolean;
}

/** Copies rows, each an object by key or an array in the order of `columns`. `find` refuses a key or gives its column. */
export class RowCopier implements RowCopies {
  readonly cells: unknown[][] = [];
  readonly used: boolean[];
  hasExpressions = false;
  readonly #columns: readonly ColumnNode[];
  readonly #find: (key: string) => ColumnNode;
  /** Most rows have the keys of the one before, in the same order, which spares looking each up. */
  readonly #lastKeys: string[] = [];
  readonly #lastPlaces: number[] = [];
  readonly #places = new Map<string, number>();

  constructor(columns: readonly ColumnNode[], find: (key: string) => ColumnNode) {
    this.#columns = columns;
    this.#find = find;
    this.used = columns.map(() => false);
  }

  /** Adds a row, and gives its cells. */
  add(row: unknown): unknown[] {
    const columns = this.#columns;
    const cells = new Array(columns.length);
    if (!Array.isArray(row)) {
      const values = checkRow(row, 'Each row');
      let i = 0;
      for (const key in values) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 makes only this form free inside a for-in.
        if (Object.prototype.hasOwnProperty.call(values, key)) this.#copy(cells, this.#placeOf(key, i++), values[key]);
      }
    } else if (row.length > columns.length)
      throw new ArgumentError(`A row has ${row.length} values, but there are ${columns.length} columns.`);
    else
      for (let i = 0; i < row.length; i++)
        if (row[i] !== undefined) this.#copy(cells, this.#placeOf((columns[i] as ColumnNode).key, i), row[i]);
    this.cells.push(cells);
    return cells;
  }

  addAll(rows: readonly unknown[]): RowCopies {
    for (const row of rows) this.add(row);
    return this;
  }

  #placeOf(key: string, i: number): number {
    if (this.#lastKeys[i] === key) return this.#lastPlaces[i] as number;
    const place = this.#places.get(key) ?? this.#columns.indexOf(this.#find(key));
    this.#places.set(key, place);
    this.#lastKeys[i] = key;
    this.#lastPlaces[i] = place;
    return place;
  }

  #copy(cells: unknown[], place: number, value: unknown): void {
    if (value === undefined) return;
    this.used[place] = true;
    const copy = typeof value === 'object' ? snapshot(value) : value;
    // An expression is never copied.
    if (typeof value === 'object' && copy === value && value instanceof Compilable) this.hasExpressions = true;
    cells[place] = copy;
  }
}

/** The node of rows whose cells are in the order of `columns`. */
export function rowsNode(
  cells: readonly (readonly unknown[])[],
  columns: readonly ColumnNode[],
  hasExpressions: boolean,
): Rows {
  if (!hasExpressions) return { kind: 'plainRows', value: cells };
  return {
    kind: 'exprRows',
    cells: cells.map((row) =>
      columns.map(({ type, key }, i) => (row[i] === undefined ? undefined : toStored(row[i], type, key))),
    ),
  };
}

/** A row of a `values` table: an object by key, or an array in the order of the types. */
export type ValuesRow<F> = { readonly [K in keyof F]: ValueFor<F[K]> } | readonly unknown[];

/**
 * Rows of values as a table.
 *
 * @example
 * const wanted = values({ id: t.integer(), tag: t.text() }, [{ id: 1, tag: 'a' }]).alias('wanted');
 */
export function values<Types extends Record<string, TypeLike>>(
  types: Types,
  rows: readonly ValuesRow<DeclaredFields<Types>>[],
): Relation<'(values)', DeclaredFields<Types>> {
  const columns = declaredColumns(types);
  if (!Array.isArray(rows))
    throw new ArgumentError(`values() takes the types and then an array of rows, got ${describeValue(rows)}.`);
  const { cells, hasExpressions } = new RowCopier(columns, (key) => {
    const column = columns.find((other) => other.key === key);
    if (column !== undefined) return column;
    throw new ArgumentError(`"${key}" is not among the columns of values(): ${Object.keys(types).join(', ')}.`);
  }).addAll(rows);
  const required = columns.map(({ key }) => (types[key] as { options?: { notNull?: boolean } }).options?.notNull);
  cells.forEach((row, index) => {
    const empty = columns.find((_, i) => required[i] && row[i] === null);
    if (empty !== undefined)
      throw new ArgumentError(`Row ${index} of values() has null for "${empty.key}", whose type says notNull().`);
    const missing = columns.find((_, i) => row[i] === undefined);
    if (missing !== undefined)
      throw new ArgumentError(`Row ${index} of values() has no "${missing.key}". Use null for NULL.`);
  });
  const node = {
    kind: 'values',
    id: nextId(),
    name: undefined,
    columns,
    rows: rowsNode(cells, columns, hasExpressions),
  } as const;
  if (cells.length > 0) return new Relation(node);
  // SQL has no empty VALUES, so this is a row of NULLs that a condition keeps out.
  const filler = { ...node, rows: rowsNode([columns.map(() => null)], columns, false) };
  return new Relation(subqueryNode({ ...selectNode([filler]), where: logicalNode('OR', NONE) }));
}
