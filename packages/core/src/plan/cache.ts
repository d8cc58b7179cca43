import type { Params } from '../compile/resolve/context.js';
import type { Dialect } from '../contracts/dialect.js';
import { Lru } from '../lru.js';
import { Shape, type ValueNode } from '../tree/key.js';
import type { Node } from '../tree/nodes.js';
import type { Tokens } from '../tree/tokens.js';
import { buildPlan, type Plan } from './plan.js';

/** How many plans a cache keeps unless told otherwise. */
export const DEFAULT_CACHE_SIZE = 1000;
/** A statement with more tokens than this is too big to be worth the memory of its plan. */
const MAX_CACHED_TOKENS = 20_000;

interface Entry {
  readonly tokens: Tokens;
  readonly plan: Plan;
}

/** A statement with its plan. The statement keeps it, so that running it again needs no walk. */
export interface Planned {
  readonly plan: Plan;
  readonly values: readonly unknown[];
  readonly cache: PlanCache;
  readonly variant: string;
}

/** What the cache needs of a statement. */
export interface Plannable {
  readonly node: Node;
  planned: Planned | undefined;
}

/** The columns that the parameters of an INSERT or UPDATE may set are part of its shape. */
function variantOf(node: Node, params: Params | undefined, translatesSchemas: boolean): string {
  let variant = translatesSchemas ? 'T' : '';
  if (params === undefined || (node.kind !== 'insert' && node.kind !== 'update')) return variant;
  variant += 'P';
  for (const key in params) if (params[key] !== undefined) variant += `\0${key}`;
  return variant;
}

/** Plans by the shape of their statements; those used longest ago make room. */
export class PlanCache {
  readonly dialect: Dialect;
  hits = 0;
  misses = 0;
  /** Whether the last call of `plan` had to make one. */
  missed = false;
  readonly #entries: Lru<number, Entry>;

  constructor(dialect: Dialect, capacity: number) {
    this.dialect = dialect;
    this.#entries = new Lru(capacity);
  }

  get size(): number {
    return this.#entries.size;
  }

  plan(statement: Plannable, params: Params | undefined, translatesSchemas: boolean): Planned {
    const { node } = statement;
    const variant = variantOf(node, params, translatesSchemas);
    let planned = statement.planned;
    this.missed = false;
    if (
      planned === undefined ||
      planned.cache !== this ||
      planned.variant !== variant ||
      planned.plan.loose?.suit(params) === false
    ) {
      const shape = new Shape(node, variant);
      const valueNodes = shape.values;
      let plan = this.#lookUp(node, shape, params, translatesSchemas);
      const loose = plan.loose?.variant(valueNodes, params) ?? '';
      if (loose !== '') plan = this.#lookUp(node, new Shape(node, variant + loose), params, translatesSchemas);
      const values: unknown[] = valueNodes;
      for (let i = 0; i < values.length; i++) values[i] = (valueNodes[i] as ValueNode).value;
      planned = { plan, values, cache: this, variant };
      if (this.#entries.size > 0) statement.planned = planned;
    }
    if (this.missed) this.misses++;
    else this.hits++;
    return planned;
  }

  #lookUp(node: Node, shape: Shape, params: Params | undefined, translatesSchemas: boolean): Plan {
    // Shapes with one hash take the keys after it.
    let key = shape.hash();
    for (let entry = this.#entries.get(key); entry !== undefined; entry = this.#entries.get(++key)) {
      if (shape.matches(entry.tokens)) return entry.plan;
    }
    this.missed = true;
    // Planning may run user code, which may compile in turn, so the tokens are taken first.
    const tokens = shape.length <= MAX_CACHED_TOKENS ? shape.copy() : undefined;
    const plan = buildPlan(node, shape.values, this.dialect, { params, translatesSchemas });
    if (tokens !== undefined) this.#entries.set(key, { tokens, plan });
    return plan;
  }
}

/** The cache that `compile` uses for a dialect. */
export function cacheOf(dialect: Dialect): PlanCache {
  dialect.cache ??= new PlanCache(dialect, DEFAULT_CACHE_SIZE);
  return dialect.cache as PlanCache;
}
