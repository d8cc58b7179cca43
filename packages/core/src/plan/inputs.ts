import type { Input } from '../compile/render/holes.js';
import type { Params } from '../compile/resolve/context.js';
import type { Guard } from '../compile/scopes/hook.js';
import type { SchemaTranslate } from '../contracts/executor.js';
import { ArgumentError, checkWhole, describeValue } from '../errors.js';
import { conversionError } from '../types/mismatch.js';
import type { Expansion, Feed, Plan } from './plan.js';

/** The value that a run has for an input, or `undefined`. */
export function findValue(
  input: Pick<Input, 'param' | 'slot' | 'constant'>,
  values: readonly unknown[],
  params: Params | undefined,
): unknown {
  if (input.param !== undefined && params !== undefined && Object.hasOwn(params, input.param)) {
    const value = params[input.param];
    if (value !== undefined) return value;
  }
  return input.slot < 0 ? input.constant : values[input.slot];
}

export function missingValue({ param, label }: Input): ArgumentError {
  if (param === undefined)
    return new ArgumentError(`"${label}" got undefined from its defaultFn or onUpdate. Return a value or null.`);
  return new ArgumentError(`The parameter "${param}" has no value. Pass it with the statement: { ${param}: … }.`);
}

/** The items of a list, or the rows. */
export function readItems(input: Input, values: readonly unknown[], params: Params | undefined): readonly unknown[] {
  const items = findValue(input, values, params);
  if (Array.isArray(items)) return items;
  if (items === undefined) throw missingValue(input);
  throw new ArgumentError(
    `The parameter "${input.label}" is an IN list, so it takes an array, not ${describeValue(items)}.`,
  );
}

/** One value as the user gave it: the input's own, or with an `index` that of an item. */
export function pick(input: Input, whole: unknown, index: number): unknown {
  if (index < 0) return whole;
  const item = (whole as readonly unknown[])[index];
  return input.field < 0 ? item : Array.isArray(item) ? item[input.field] : undefined;
}

/** Checks and encodes one value. */
export function encodeValue(input: Input, value: unknown, index: number): unknown {
  if (value === null && !input.type.details.rowCount) return null;
  if (value === undefined) {
    throw index < 0
      ? missingValue(input)
      : new ArgumentError(`Item ${index} of "${input.label}" lacks a value. Use null for NULL.`);
  }
  try {
    return input.encode(value);
  } catch (error) {
    if (input.type.details.rowCount) checkWhole(value, 0, `The limit or offset "${input.label}"`);
    throw conversionError(input.label, error);
  }
}

function packedValue({ input, packing }: Feed, values: readonly unknown[], params: Params | undefined): unknown {
  const items = readItems(input, values, params);
  const encodeAll = (field: Input): unknown[] => {
    const encoded = new Array(items.length);
    for (let i = 0; i < items.length; i++) encoded[i] = encodeValue(field, pick(field, items, i), i);
    return encoded;
  };
  return packing?.pack(packing.inputs.map(encodeAll));
}

/** The encoded arguments of a run, in the driver's order. */
export function bindArgs({ feeds }: Expansion, values: readonly unknown[], params: Params | undefined): unknown[] {
  const args = new Array(feeds.length);
  for (let i = 0; i < feeds.length; i++) {
    const feed = feeds[i] as Feed;
    const { input, index } = feed;
    args[i] =
      feed.packing === undefined
        ? encodeValue(input, pick(input, findValue(input, values, params), index), index)
        : packedValue(feed, values, params);
  }
  return args;
}

/** Refuses a parameter that the statement has no place for. */
export function checkParams(plan: Plan, params: Params): void {
  for (const name in params) {
    if (plan.paramNames.has(name) || params[name] === undefined) continue;
    const known =
      plan.paramNames.size > 0 ? `It has: ${[...plan.paramNames].join(', ')}.` : 'It has none; see bindParam().';
    const isOption = ['signal', 'timeoutMs', 'schemaTranslate', 'analyze'].includes(name);
    throw new ArgumentError(
      `The statement has no parameter "${name}". ${isOption ? 'Options are the third argument of a call.' : known}`,
    );
  }
}

/** A run's values, with those that the schema computes. A scope checks them here too. */
export function withGenerated(
  plan: Plan,
  values: readonly unknown[],
  params: Params | undefined,
  schemas: SchemaTranslate | undefined,
): readonly unknown[] {
  if (plan.generators.length === 0) return values;
  const all = [...values];
  for (const generate of plan.generators as readonly Guard[]) generate(all, params, schemas);
  return all;
}
