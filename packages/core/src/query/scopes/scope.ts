import type { ScopeRule } from '../../compile/scopes/hook.js';
import type { Executor, Scope } from '../../contracts/executor.js';
import { ArgumentError, checkNoMore, describeValue, isBuilt } from '../../errors.js';
import { describeColumn, describeSource } from '../../tree/columns.js';
import { Shape } from '../../tree/key.js';
import { binaryNode, bindNode, logicalNode, NONE, unaryNode } from '../../tree/make.js';
import type { ColumnNode, Expr, Node, TableNode } from '../../tree/nodes.js';
import { someNode } from '../../tree/walk.js';
import { isRecord, snapshot } from '../../types/snapshot.js';
import { isEmpty } from '../expressions/conditions.js';
import { describeArgument, toCondition } from '../expressions/operands.js';
import { type Columns, Relation } from '../sources/relation.js';
import type { Condition, Storable } from '../typing/expressions.js';
import type { Field, Sourced } from '../typing/rows.js';
import type { WritableKeys } from '../typing/writes.js';
import { ScopedExecutor } from './scoped-executor.js';

/** The values that a scope fixes some of a table's columns to. */
export type ScopeValues<F> = {
  readonly [K in WritableKeys<F>]?: F[K] extends Field<infer T, infer Family> ? Storable<T, Family> : never;
};

class TableScope implements Scope {
  declare readonly '~scope': true;
  readonly #rule: ScopeRule;

  constructor(rule: ScopeRule) {
    this.#rule = rule;
  }

  attach(executor: Executor, scopes: readonly unknown[]): Executor {
    const rules = scopes.map((each) => {
      if (each instanceof TableScope) return each.#rule;
      throw new ArgumentError(`scoped() takes results of scope(), got ${describeArgument(each)}.`);
    });
    return ScopedExecutor.around(executor, rules);
  }
}

function fixedColumn(table: TableNode, key: string, value: unknown): ColumnNode {
  const column = table.columnsByKey.get(key);
  if (column === undefined) {
    const known = [...table.columnsByKey.keys()].join(', ');
    throw new ArgumentError(`"${key}" is not a column of "${table.name}", which has: ${known}.`);
  }
  const name = describeColumn(column);
  if (value === undefined)
    throw new ArgumentError(`The scope's value of ${name} is undefined. Give it a value, or null for NULL.`);
  if (isBuilt(value) || column.info?.generated) {
    throw new ArgumentError(
      `A scope can set only a plain value, in a column that is not generated. To filter by ${name}, write scope(table, (c) => condition).`,
    );
  }
  return column;
}

function valuesRule(table: TableNode, given: object): ScopeRule {
  const entries = Object.entries(given);
  if (entries.length === 0)
    throw new ArgumentError(`The scope of "${table.name}" has no values, so it would show every row.`);
  const columns = entries.map(([key, value]) => fixedColumn(table, key, value));
  const values = columns.map(({ type, key }, i) => bindNode(snapshot(entries[i]?.[1]), type, key));
  const equalities = values.map((bind, i) => {
    const column = columns[i] as ColumnNode;
    return bind.value === null ? unaryNode('IS NULL', column) : binaryNode('=', column, bind);
  });
  return { kind: 'scopeRule', table, condition: logicalNode('AND', equalities), columns, values };
}

/** A CTE is resolved apart from its uses, where the scope could not tell its own reads from the statement's. */
function usesCte(root: Node): boolean {
  return someNode(root, (part) => {
    if (part.kind !== 'column') return part.kind === 'cte';
    return part.source !== undefined && usesCte(part.source);
  });
}

function conditionRule(table: TableNode, condition: Expr): ScopeRule {
  const refuse = (problem: string): never => {
    throw new ArgumentError(`The scope of ${describeSource(table)} ${problem}`);
  };
  if (isEmpty(condition, 'AND'))
    refuse('has no condition, so it would show every row. If that is meant, give it literal(true).');
  if (new Shape(condition, '').values.some((node) => node.kind === 'bind' && node.role !== 'value'))
    refuse('has a bindParam, which each statement could fill as it likes. Give it the value itself.');
  if (usesCte(condition)) refuse('uses a CTE. Use .subquery() in place of .cte().');
  return { kind: 'scopeRule', table, condition, columns: NONE, values: NONE };
}

/**
 * The rows of a table that an executor from `scoped` sees and changes. A function gives a condition, which only filters.
 * An object of values filters by equality, fills those columns in an insert, and refuses a write of any other value.
 *
 * @example
 * const db = engine.scoped(scope(posts, { tenantId }), scope(posts, (c) => c.deletedAt.isNull()));
 */
export function scope<Name extends string, F>(
  table: Sourced<Name, F>,
  rows: NoInfer<((c: Columns<Name, F>) => Condition) | ScopeValues<F>>,
  ...extra: []
): Scope;
/** For one of several tables, as in a loop over them. It may use the columns that they all have. */
export function scope<T extends Sourced<string, unknown>>(
  table: T,
  rows: NoInfer<((c: Columns<string, T['~source']['fields']>) => Condition) | ScopeValues<T['~source']['fields']>>,
  ...extra: []
): Scope;
export function scope(relation: unknown, rows: unknown, ...extra: []): Scope {
  checkNoMore(extra, 'scope()', 'Make a scope of each, and pass them all to scoped().');
  if (Array.isArray(relation))
    throw new ArgumentError(
      'scope() takes one table. For several, write scoped(...tables.map((table) => scope(table, …))).',
    );
  if (!(relation instanceof Relation) || relation.node.kind !== 'table') {
    const got = relation instanceof Relation ? `the ${relation.node.kind} of one` : describeArgument(relation);
    throw new ArgumentError(`scope() takes a table itself, got ${got}.`);
  }
  const { node } = relation;
  if (typeof rows === 'function') return new TableScope(conditionRule(node, toCondition(rows(relation.c), 'A scope')));
  if (isRecord(rows) && !isBuilt(rows)) return new TableScope(valuesRule(node, rows as object));
  const got = isBuilt(rows) ? 'an expression' : describeValue(rows);
  throw new ArgumentError(`scope() takes a table, then (c) => condition or an object of values by column; got ${got}.`);
}
