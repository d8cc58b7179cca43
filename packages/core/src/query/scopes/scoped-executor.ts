import type { ScopeRule, Scoping } from '../../compile/scopes/hook.js';
import { ScopedResolver, withScoping } from '../../compile/scopes/scoper.js';
import type { Dialect } from '../../contracts/dialect.js';
import {
  type Executor,
  type ExplainOptions,
  type LoadOptions,
  type RunOptions,
  type SchemaTranslate,
  type Scope,
  type TransactionOptions,
  withScopes,
} from '../../contracts/executor.js';
import { Compilable } from '../../plan/compilable.js';
import type { Node, Statement } from '../../tree/nodes.js';
import { Prepared } from '../statements/prepare.js';

/** A statement with an executor's scopes. */
class ScopedStatement extends Compilable {
  readonly #statement: Compilable;
  readonly #scoping: Scoping;
  #node: Node | undefined = undefined;

  constructor(statement: Compilable, scoping: Scoping) {
    super();
    this.#statement = statement;
    this.#scoping = scoping;
  }

  // @ts-expect-error The base class only declares the property. An INSERT may throw here, which must reject the call.
  override get node(): Node {
    this.#node ??= withScoping(this.#statement.node as Statement, this.#scoping);
    return this.#node;
  }

  withParamRows(sets: readonly object[], evenUpsert?: boolean): Compilable | undefined {
    const rows = (this.#statement as Partial<ScopedStatement>).withParamRows?.(sets, evenUpsert);
    return rows && new ScopedStatement(rows, this.#scoping);
  }

  collectRows(): { add(row: unknown): unknown[]; finish(): Compilable } {
    const { add, finish } = (this.#statement as ScopedStatement).collectRows();
    return { add, finish: () => new ScopedStatement(finish(), this.#scoping) };
  }
}

type Call = 'execute' | 'all' | 'tuples' | 'scalars' | 'first' | 'scalar' | 'one' | 'oneOrNone' | 'stream' | 'explain';

/** Hands each statement to another executor, with its scopes. */
export class ScopedExecutor implements Executor {
  readonly #inner: Executor;
  readonly #scoping: Scoping;
  /** A statement keeps its plan, so the scoped form of one that is run again and again is kept too. */
  #prepared: WeakMap<Compilable, ScopedStatement> | undefined = undefined;

  private constructor(inner: Executor, scoping: Scoping) {
    this.#inner = inner;
    this.#scoping = scoping;
  }

  /** An executor with these scopes, and those that it has already. */
  static around(executor: Executor, added: readonly ScopeRule[]): Executor {
    const isScoped = executor instanceof ScopedExecutor;
    const rules = isScoped ? [...executor.#scoping.rules, ...added] : added;
    const filled = new Set(rules.flatMap(({ columns }) => columns.map(({ name }) => name))).size;
    return new ScopedExecutor(isScoped ? executor.#inner : executor, {
      kind: 'scoping',
      rules,
      filled,
      Resolver: ScopedResolver,
    });
  }

  get dialect(): Dialect {
    return this.#inner.dialect;
  }

  get inTransaction(): boolean {
    return this.#inner.inTransaction;
  }

  get interactive(): boolean {
    return this.#inner.interactive;
  }

  get schemaTranslate(): SchemaTranslate | undefined {
    return this.#inner.schemaTranslate;
  }

  ready(): Promise<void> {
    return this.#inner.ready();
  }

  warn(message: string): void {
    this.#inner.warn(message);
  }

  scoped(...scopes: Scope[]): Executor {
    return withScopes(this, scopes);
  }

  transaction<T>(body: (tx: Executor) => T | PromiseLike<T>, options?: TransactionOptions): Promise<T> {
    const inScope = (tx: Executor): T | PromiseLike<T> => body(new ScopedExecutor(tx, this.#scoping));
    return this.#inner.transaction(typeof body === 'function' ? inScope : body, options);
  }

  execute(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.#pass('execute', statement, params, options);
  }

  all(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.#pass('all', statement, params, options);
  }

  tuples(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.#pass('tuples', statement, params, options);
  }

  scalars(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.#pass('scalars', statement, params, options);
  }

  first(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.#pass('first', statement, params, options);
  }

  scalar(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.#pass('scalar', statement, params, options);
  }

  one(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.#pass('one', statement, params, options);
  }

  oneOrNone(statement: unknown, params?: unknown, options?: RunOptions): Promise<never> {
    return this.#pass('oneOrNone', statement, params, options);
  }

  stream(statement: unknown, params?: unknown, options?: RunOptions): AsyncIterableIterator<never> {
    return this.#pass('stream', statement, params, options);
  }

  explain(statement: unknown, params?: unknown, options?: ExplainOptions): Promise<string> {
    return this.#pass('explain', statement, params, options);
  }

  batch(statements: unknown, options?: RunOptions): Promise<never> {
    const scoped = Array.isArray(statements) ? statements.map((statement) => this.#scope(statement)) : statements;
    return this.#inner.batch(scoped as never, options) as Promise<never>;
  }

  load(table: { insert(): unknown }, rows: unknown, options?: LoadOptions): Promise<number> {
    const scoped = typeof table?.insert === 'function' ? { insert: () => this.#scope(table.insert()) } : table;
    return this.#inner.load(scoped as never, rows as never, options);
  }

  #pass(call: Call, statement: unknown, params: unknown, options: RunOptions | undefined): never {
    const inner = this.#inner as unknown as Record<Call, (...args: unknown[]) => never>;
    return inner[call](this.#scope(statement), params, options);
  }

  /** What is no statement is left for the executor to refuse. */
  #scope(statement: unknown): unknown {
    if (!(statement instanceof Compilable)) return statement;
    if (!(statement instanceof Prepared)) return new ScopedStatement(statement, this.#scoping);
    this.#prepared ??= new WeakMap();
    const scoped = this.#prepared.get(statement) ?? new ScopedStatement(statement, this.#scoping);
    this.#prepared.set(statement, scoped);
    return scoped;
  }
}
