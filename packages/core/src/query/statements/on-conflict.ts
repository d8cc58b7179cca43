import { writableColumn } from '../../compile/resolve/assignments.js';
import type { WrittenConflict } from '../../compile/resolve/insert.js';
import { ArgumentError, checkOptions } from '../../errors.js';
import { CacheKey } from '../../tree/key.js';
import { NONE, nextId, orderNode } from '../../tree/make.js';
import type { ColumnNode, Expr, TableNode } from '../../tree/nodes.js';
import { someNode } from '../../tree/walk.js';
import { describeArgument, Expressible, toCondition } from '../expressions/operands.js';
import { Column, type Columns, Relation } from '../sources/relation.js';
import type { Condition, Typed } from '../typing/expressions.js';
import type { Changes } from '../typing/writes.js';
import { addAssignments } from './write-base.js';

/** Options of an upsert that updates. */
export interface UpsertOptions<F> {
  /** Update only a row for which this holds. `excluded` has the values that were to be inserted. */
  readonly where?: Condition | ((excluded: Columns<never, F>) => Condition);
}

/** The choice of what an upsert does with a row that exists. */
export interface OnConflict<Statement, F> {
  /**
   * Leaves it as it is. With no columns named, any unique key counts.
   *
   * @example
   * insert(stock).values(item).onConflict(stock.c.sku).doNothing();
   */
  doNothing(): Statement;
  /**
   * Updates it, if `where` holds. `excluded` has the values that were to be inserted.
   *
   * @example
   * insert(stock).values(item).onConflict(stock.c.sku).doUpdate((excluded) => ({ count: excluded.count }));
   */
  doUpdate(changes: Changes<F> | ((excluded: Columns<never, F>) => Changes<F>), options?: UpsertOptions<F>): Statement;
  /**
   * Sets each column that the inserted row gives, but for the conflict's columns, the primary key and those in `except`.
   * A column that the row leaves out keeps its value.
   *
   * @example
   * insert(stock).values(items).onConflict(stock.c.sku).doUpdateAll({ except: ['addedAt'] });
   */
  doUpdateAll<Key extends keyof F>(
    options?: UpsertOptions<F> & { readonly except?: readonly (Typed | Key)[] },
  ): Statement;
}

/** One of a table's columns, from its key or itself. */
export function ownColumn(value: unknown, table: TableNode, where: string): ColumnNode {
  if (typeof value === 'string') return table.columnsByKey.get(value) ?? writableColumn(table, value);
  if (value instanceof Column && value.node.source === table) return value.node;
  throw new ArgumentError(`${where} takes columns of "${table.name}", got ${describeArgument(value)}.`);
}

function isSame(a: Expr, b: Expr): boolean {
  const [first, second] = [new CacheKey(a), new CacheKey(orderNode(b).operand)];
  return first.equals(second) && first.values.every((value, i) => String(value) === String(second.values[i]));
}

/** The place among a table's indexes of the unique one with just these terms, in any order. */
function findIndex(table: TableNode, given: readonly Expr[]): number {
  const place = table.indexes.findIndex(
    ({ unique, terms }) =>
      unique && terms.length === given.length && terms.every((term) => given.some((own) => isSame(own, term))),
  );
  if (place >= 0) return place;
  throw new ArgumentError(
    `onConflict() takes columns, or the terms of a unique index that "${table.name}" declares. None has these terms.`,
  );
}

/** What `onConflict` gives. `finish` makes the statement once the choice is made. */
export function conflictChoice<Statement, F>(
  table: TableNode,
  given: readonly unknown[],
  finish: (conflict: WrittenConflict) => Statement,
): OnConflict<Statement, F> {
  const terms = given.map((term) =>
    term instanceof Expressible && !(term instanceof Column) ? term.node : ownColumn(term, table, 'onConflict()'),
  );
  const target = terms.filter((term) => term.kind === 'column');
  const index = target.length < terms.length ? findIndex(table, terms) : undefined;
  const conflict: WrittenConflict = { kind: 'conflict', target, index, set: undefined, where: undefined };

  const update = (name: string, changes: unknown, options: UpsertOptions<F> | undefined, onlyGiven: boolean) => {
    if (terms.length === 0)
      throw new ArgumentError(`${name} needs to know the unique columns: onConflict(table.c.id).`);
    const excluded = new Relation({ kind: 'excluded', id: nextId(), name: 'excluded', of: table }).c;
    const called = (value: unknown): unknown => (typeof value === 'function' ? value(excluded) : value);
    const set = addAssignments(NONE, table, called(changes), name);
    if (set.length === 0 && !onlyGiven)
      throw new ArgumentError('doUpdate() sets nothing. Give it values, or use doNothing().');
    const where =
      options && 'where' in options ? toCondition(called(options.where), `The where of ${name}`) : undefined;
    return finish({ ...conflict, set, where, onlyGiven });
  };

  return {
    doNothing: () => finish(conflict),
    doUpdate: (changes, options) => {
      checkOptions(options, ['where'], 'doUpdate()');
      return update('doUpdate()', changes, options, false);
    },
    doUpdateAll: (options) => {
      checkOptions(options, ['except', 'where'], 'doUpdateAll()');
      const except = [options?.except ?? []].flat().map((column) => ownColumn(column, table, 'doUpdateAll()'));
      const kept = [...terms, ...table.primaryKey, ...except];
      const columns = table.columns.filter(
        (column) => !column.info?.generated && !kept.some((term) => someNode(term, (part) => part === column)),
      );
      const changes = (excluded: Record<string, Column>): object =>
        Object.fromEntries(columns.map(({ key }) => [key, excluded[key]]));
      return update('doUpdateAll()', changes, options, true);
    },
  };
}
