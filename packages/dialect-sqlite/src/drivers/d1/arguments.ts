import { POWER } from '../../hosted/d1-dialect.js';
import { FROM_JSON, LONGEST_JSON, Packed, toJson } from '../../hosted/packed-values.js';

// D1 binds each number as a float, takes no bigint, and has 100 parameters.

const MOST_PARAMETERS = 100;
/** SQLite walks an array from its start for each item that it reads. */
const ITEMS_IN_ARRAY = 64;
/** D1 limits the steps of a statement, so among more values than this an integer that is compared is written out. */
const MOST_SHARED = 1000;
/** A longer text is sent once, however often a statement has it. */
const SHORT_TEXT = 1000;

/** The parameters of one statement. */
class Parameters {
  readonly values: unknown[] = [];
  readonly #longTexts = new Map<unknown, string>();
  /** The JSON array that is being filled, and its place among the values. */
  #array: { readonly at: number; items: number } | undefined = undefined;

  /** The SQL of a value that has a parameter of its own. `| 0` makes an integer, and unlike CAST gives no affinity. */
  own(value: unknown): string {
    if (value instanceof Packed) return value.texts.map((text) => this.#add(text)).join('), (');
    if (typeof value === 'bigint') return `(${this.#add(String(value))}|0)`;
    if (typeof value !== 'string' || value.length <= SHORT_TEXT) return this.#add(value);
    const sql = this.#longTexts.get(value) ?? this.#add(value);
    this.#longTexts.set(value, sql);
    return sql;
  }

  /** The SQL of a value that shares a parameter with others. */
  shared(value: unknown): string {
    const json = value instanceof Packed ? undefined : toJson(value);
    if (json === undefined || json.length > LONGEST_JSON / 2) return this.own(value);
    const textOf = ({ at }: { at: number }): string => this.values[at] as string;
    if (!this.#array || this.#array.items === ITEMS_IN_ARRAY || textOf(this.#array).length > LONGEST_JSON / 2)
      this.#array = { at: this.values.push('[]') - 1, items: 0 };
    const array = this.#array;
    this.values[array.at] = `${textOf(array).slice(0, -1)}${array.items === 0 ? '' : ','}${json}]`;
    const form = typeof value === 'number' ? 'float' : value instanceof Uint8Array ? 'bytes' : 'plain';
    return FROM_JSON[form](`?${array.at + 1}`, array.items++, POWER);
  }

  #add(value: unknown): string {
    return `?${this.values.push(value)}`;
  }
}

/** The SQL and the parameters that D1 gets, from the text around the placeholders. Integers come as bigints. */
export function bindArguments(parts: readonly string[], args: readonly unknown[]): { sql: string; values: unknown[] } {
  const count = args.reduce<number>((sum, arg) => sum + (arg instanceof Packed ? arg.texts.length : 1), 0);
  const way = count > MOST_PARAMETERS ? 'shared' : 'own';
  const parameters = new Parameters();
  let sql = parts[0] as string;
  for (const [i, arg] of args.entries()) {
    // Elsewhere a bare number might be taken for the place of a column.
    const isWritten = count > MOST_SHARED && typeof arg === 'bigint' && /[=<>] $/.test(parts[i] as string);
    sql += (isWritten ? arg : parameters[way](arg)) + (parts[i + 1] as string);
  }
  return { sql, values: parameters.values };
}
