import type { Dialect, RewriteContext } from '../../contracts/dialect.js';
import type { ResultColumn } from '../../tree/columns.js';
import type { BindNode, CteNode, Expr, Node, ParamNode, Source, Statement } from '../../tree/nodes.js';
import type { SqlType } from '../../types/sql-type.js';

/** The values of a run, by name. */
export type Params = Readonly<Record<string, unknown>>;

/** The FROM elements that an expression can see. */
export interface Scope {
  readonly sources: readonly Source[];
  readonly parent: Scope | undefined;
  /** Whether a subquery correlates to `parent` by itself. It does not from within a subquery in FROM. */
  readonly open: boolean;
}

/** Adds to a run's values those that the schema computes, such as `defaultFn`. */
export type Generator = (values: unknown[]) => void;

/** What the parts of the resolver share. */
export interface ResolveContext extends RewriteContext {
  readonly dialect: Dialect;
  readonly params: Params | undefined;
  /** Set for generic SQL, which shows what a database would refuse. */
  readonly lenient: boolean;
  /** The names of the statement's own parameters, as far as it has been resolved. */
  readonly paramNames: Set<string>;
  readonly generators: Generator[];
  /** The cartesian products, which `fromLinting` can make errors. */
  readonly warnings: string[];
  /** Where the statement may not mean what it does. These are never errors. */
  readonly doubts: Set<string>;
  scope: Scope | undefined;
  expr(node: Expr): Expr;
  exprs(nodes: readonly Expr[]): readonly Expr[];
  optional(node: Expr | undefined): Expr | undefined;
  /** An expression that belongs to the schema, whose values are the same in every run. */
  schemaExpr(node: Expr): Expr;
  /** A value that `compute` gives at each run. */
  generated(compute: () => unknown, type: SqlType, name: string): ParamNode;
  /** The same value under another type. */
  retyped(node: BindNode, type: SqlType): BindNode;
  /** The index of a value node among a run's values. */
  slotOf(node: Node): number;
  /** A statement inside another. `correlates` says whether it takes FROM elements from `scope` by itself. */
  statement(node: Statement, correlates: boolean): Statement;
  /** A FROM element; `before` are those to its left. */
  source(node: Source, before: readonly Source[]): Source;
  /** The columns of a statement. Those of the outermost, which the plan needs too, are worked out once. */
  columnsOf(node: Statement): readonly ResultColumn[];
  useCte(node: CteNode): void;
  /** Resolves the CTEs that have been used so far. */
  finishCtes(): void;
}

/** Runs `body` with other FROM elements in view. */
export function withScope<T>(context: ResolveContext, scope: Scope | undefined, body: () => T): T {
  const outer = context.scope;
  context.scope = scope;
  const result = body();
  context.scope = outer;
  return result;
}
