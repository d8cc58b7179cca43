import type { Hole, Input } from '../compile/render/holes.js';
import { expand, type Filling, itemName, templateOf } from './expand.js';
import { bindArgs, findValue, missingValue, pick } from './inputs.js';
import type { Plan } from './plan.js';

/** The symbol by which Node's `console.log` asks an object how to show it. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

function findMissing(holes: readonly Hole[], values: readonly unknown[]): Input | undefined {
  return holes
    .flatMap((hole) =>
      'input' in hole ? [hole.input] : 'fields' in hole ? hole.fields.map((field) => field.input) : [],
    )
    .find((input) => findValue(input, values, undefined) === undefined);
}

/** The SQL without encoding any argument; the template if a list or a literal has no value yet. */
export function showSql(plan: Plan, filling: Filling): string {
  return findMissing(plan.late, filling.values) === undefined ? expand(plan, filling).sql : templateOf(plan);
}

/** A statement as SQL and values for one dialect. */
export class Compiled {
  /** The text that the driver gets. */
  readonly sql: string;
  /** The encoded values, in the order that the driver takes them. */
  readonly args: unknown[];
  readonly #plan: Plan;
  readonly #filling: Filling;

  /** @internal */
  constructor(plan: Plan, filling: Filling) {
    this.#plan = plan;
    this.#filling = filling;
    // With no parameters given, the SQL can still be looked at; only the arguments cannot be had.
    const missing =
      filling.params === undefined && plan.paramNames.size > 0 ? findMissing(plan.holes, filling.values) : undefined;
    if (missing === undefined) {
      const expansion = expand(plan, filling);
      this.sql = expansion.sql;
      this.args = bindArgs(expansion, filling.values, filling.params);
      return;
    }
    this.sql = showSql(plan, filling);
    this.args = [];
    Object.defineProperty(this, 'args', {
      enumerable: false,
      get: () => {
        throw missingValue(missing);
      },
    });
  }

  /** The values as they were given, by the names of their placeholders in generic SQL. */
  get params(): Record<string, unknown> {
    const { values, params } = this.#filling;
    const entries: [string, unknown][] = [];
    for (const hole of this.#plan.holes) {
      if (hole.kind === 'schema' || hole.kind === 'choice') continue;
      if ('input' in hole) entries.push([hole.input.name, findValue(hole.input, values, params)]);
      else {
        const items = findValue((hole.fields[0] as { input: Input }).input, values, params);
        for (let i = 0; Array.isArray(items) && i < items.length; i++) {
          for (const { input } of hole.fields)
            entries.push([itemName(input, i, hole.kind === 'rows'), pick(input, items, i)]);
        }
      }
    }
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** The cached text, with `__[POSTCOMPILE_name]` where a list or a literal is filled in at each run. */
  get template(): string {
    return templateOf(this.#plan);
  }

  /**
   * The SQL.
   *
   * @example
   * select(users).compile(postgres()).toString();
   */
  toString(): string {
    return this.sql;
  }

  /** @internal */
  [INSPECT](): object {
    return { ...this, params: this.params };
  }
}
