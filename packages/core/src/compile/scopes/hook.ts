import type { SchemaTranslate } from '../../contracts/executor.js';
import type { BindNode, ColumnNode, Expr, Statement, TableNode } from '../../tree/nodes.js';
import type { Params, ResolveContext } from '../resolve/context.js';
import type { Resolver } from '../resolve/resolver.js';

// All that the planner and the engine know of scopes. The rest comes with `scope`, and is in no bundle without it.

/** One scope: its condition, and any columns that it fixes, with their values. */
export interface ScopeRule {
  readonly kind: 'scopeRule';
  readonly table: TableNode;
  readonly condition: Expr;
  readonly columns: readonly ColumnNode[];
  readonly values: readonly BindNode[];
}

/** An executor's scopes. They ride on its statement, so that their shape is in the cache key and their values are not. */
export interface Scoping {
  readonly kind: 'scoping';
  readonly rules: readonly ScopeRule[];
  /** At least as many as the values that they add to a row of an INSERT. */
  readonly filled: number;
  /** What resolves a statement with them. */
  readonly Resolver: typeof Resolver;
}

/** What scopes need of the resolver. */
export interface ScopeContext extends ResolveContext {
  /** An expression whose values are those of each run, even inside one that belongs to the schema. */
  runExpr(node: Expr): Expr;
}

/** A plan's generator as the engine calls it. Those of scopes throw if a run would leave its scope. */
export type Guard = (values: unknown[], params?: Params, schemas?: SchemaTranslate) => void;

/** The scopes that a statement carries among its extras, or raw SQL by itself. */
export function scopingOf(node: Statement): Scoping | undefined {
  return (('extras' in node ? node.extras : node) as { scoping?: Scoping }).scoping;
}
