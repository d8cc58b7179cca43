import { genericDialect } from '../compile/generic-dialect.js';
import type { Dialect } from '../contracts/dialect.js';
import type { SchemaTranslate } from '../contracts/executor.js';
import { ArgumentError, checkOptions, describeValue } from '../errors.js';
import { CacheKey, Shape } from '../tree/key.js';
import type { Node } from '../tree/nodes.js';
import { cacheOf, type Planned } from './cache.js';
import { Compiled, INSPECT, showSql } from './compiled.js';
import { checkParams, withGenerated } from './inputs.js';
import { buildPlan, type PlanOptions } from './plan.js';

/** How `compile` writes a statement. */
export interface CompileOptions {
  /** The values of named parameters; for an INSERT or UPDATE also those of columns. */
  readonly params?: Readonly<Record<string, unknown>> | undefined;
  /** Write the values into the SQL, safely quoted, in place of placeholders. */
  readonly literalBinds?: boolean;
  /** Put each clause on a line of its own, and indent subqueries. */
  readonly pretty?: boolean;
  /** With `false`, neither use nor fill the dialect's cache. */
  readonly cache?: boolean;
  /** The schemas that the declared ones stand for. */
  readonly schemaTranslate?: SchemaTranslate;
}

const COMPILE_OPTIONS = ['params', 'literalBinds', 'pretty', 'cache', 'schemaTranslate'];

/** Refuses what is no dialect, such as the function that makes one. */
export function checkDialect(dialect: Dialect): Dialect {
  if (typeof dialect === 'object' && dialect?.definition !== undefined) return dialect;
  throw new ArgumentError(`Expected a dialect, such as postgres() or engine.dialect, got ${describeValue(dialect)}.`);
}

/** Plans a tree without a cache. */
export function planAfresh(node: Node, dialect: Dialect, options: PlanOptions): Pick<Planned, 'plan' | 'values'> {
  const valueNodes = new Shape(node, '').values;
  return {
    plan: buildPlan(node, valueNodes, dialect, options),
    values: valueNodes.map((valueNode) => valueNode.value),
  };
}

/** Anything that can be shown as SQL: a statement or an expression. */
export abstract class Compilable {
  /** @internal */
  declare readonly node: Node;
  /** @internal */
  declare planned: Planned | undefined;

  /**
   * Writes the SQL for a dialect, or generic SQL for none. It needs no driver and no connection.
   *
   * @example
   * const { sql, args } = select(users).where(users.c.id.eq(1)).compile(postgres());
   */
  compile(dialect?: Dialect, options?: CompileOptions): Compiled {
    const target = dialect === undefined ? genericDialect() : checkDialect(dialect);
    if (options !== undefined) checkOptions(options, COMPILE_OPTIONS, 'compile()');
    const params = options?.params;
    const schemas = options?.schemaTranslate;
    const translatesSchemas = schemas !== undefined;
    const { plan, values } =
      options !== undefined && (options.cache === false || options.pretty || options.literalBinds)
        ? planAfresh(this.node, target, {
            params,
            pretty: options.pretty,
            literalBinds: options.literalBinds,
            translatesSchemas,
          })
        : cacheOf(target).plan(this, params, translatesSchemas);
    if (params !== undefined) checkParams(plan, params);
    return new Compiled(plan, { values: withGenerated(plan, values, params, schemas), params, schemas });
  }

  /**
   * The shape of the statement, and its values apart from it.
   *
   * @example
   * const byId = (id: number) => select(users).filterBy({ id });
   * byId(1).cacheKey().equals(byId(2).cacheKey()); // true
   */
  cacheKey(): CacheKey {
    return new CacheKey(this.node);
  }

  /**
   * Generic SQL with `:named` parameters.
   *
   * @example
   * users.c.id.eq(7).toString(); // 'users.id = :id_1'
   */
  toString(): string {
    const { plan, values } = cacheOf(genericDialect()).plan(this, undefined, false);
    return showSql(plan, { values, params: undefined, schemas: undefined });
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}
