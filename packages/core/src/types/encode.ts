import { describeValue, isBuilt } from '../errors.js';
import { shortestFloat, toDecimal } from './decimal.js';
import { expected, Mismatch } from './mismatch.js';
import { remembered } from './remembered.js';
import type { SqlType, TypeDetails } from './sql-type.js';
import { toDateText, toTimestampText, toTimeText } from './temporal.js';

/** Converts one value that is not NULL, or throws a `Mismatch`. */
export type Convert = (value: unknown) => unknown;

/** Gives the pattern of the texts that one database holds in a type beyond the portable ones, such as `infinity`. */
export type OwnTexts = (type: SqlType) => RegExp | undefined;

/**
 * The JSON value `null`. A plain `null` in a JSON column is SQL NULL.
 *
 * @example
 * update(events).values({ payload: JSON_NULL });
 */
export const JSON_NULL: unique symbol = Symbol.for('@pkg/core JSON null');

const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const LONE_SURROGATE = /\p{Surrogate}/u;

function wholeNumber(min: number, max: number): Convert {
  const advice = max < Number.MAX_SAFE_INTEGER ? "; t.bigint({ mode: 'number' }) holds more" : '';
  return (value) => {
    if (!Number.isInteger(value)) return expected('a whole number', value);
    if ((value as number) >= min && (value as number) <= max) return (value as number) + 0;
    throw new Mismatch(`it lies outside the range of its type, ${min} to ${max}${advice}`);
  };
}

function bigInteger(min: bigint, max: bigint): Convert {
  return (value) => {
    if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) {
      return expected('a bigint, or a whole number below 2^53', value);
    }
    const big = BigInt(value as bigint);
    if (big >= min && big <= max) return big;
    throw new Mismatch(`it lies outside ${min} to ${max}; use t.numeric()`);
  };
}

function finiteNumber(value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  return typeof value === 'number' ? refuseNonFinite(value) : expected('a finite number', value);
}

function refuseNonFinite(value: unknown): never {
  throw new Mismatch(`expected a finite number, got ${value}; where the database has that, write it with the sql tag`);
}

function anyText(value: unknown): string {
  if (typeof value !== 'string') return expected('a string', value);
  // Drivers would store U+FFFD in its place.
  if (LONE_SURROGATE.test(value)) throw new Mismatch('it holds half of a surrogate pair; see toWellFormed()');
  return value;
}

function boundedText({ length, relaxed }: TypeDetails): (value: unknown) => string {
  if (length === undefined || relaxed) return anyText;
  return (value) => {
    const text = anyText(value);
    if (text.length <= length || (text.length <= 2 * length && [...text].length <= length)) return text;
    throw new Mismatch(`it is longer than ${length} characters`);
  };
}

/** Databases pad CHAR with spaces or strip them, so they carry no meaning. */
export function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

function decimal({ precision, scale, relaxed }: TypeDetails): Convert {
  return (value) => {
    if (value === 'NaN' || value === 'Infinity' || value === '-Infinity') refuseNonFinite(value);
    const text = toDecimal(value, scale);
    if (precision === undefined || relaxed) return text;
    const room = precision - (scale ?? 0);
    // Most values are too short to need their digits counted.
    if (text.length - (scale ? scale + 1 : 0) <= room || text.replace(/^-?0?|\..*/g, '').length <= room) return text;
    throw new Mismatch(`it has too many digits for numeric(${precision}, ${scale ?? 0})`);
  };
}

function strictJson(_key: string, value: unknown): unknown {
  if (value === JSON_NULL) return null;
  if (isBuilt(value)) throw new Mismatch('a JSON value cannot hold an expression; build it with fn() or the sql tag');
  const isLost =
    typeof value === 'number'
      ? !Number.isFinite(value)
      : /^(bigint|function|symbol)$/.test(typeof value) ||
        value instanceof Map ||
        value instanceof Set ||
        value instanceof Promise;
  return isLost ? expected('only what JSON can hold', value) : value;
}

/** Whether `strictJson` would pass all of a value as it is. Looking first is three times faster than having it called. */
function isPlainJson(value: unknown, depth: number): boolean {
  if (typeof value !== 'object')
    return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  if (value === null) return true;
  if (depth > 32 || 'toJSON' in value) return false;
  if (Array.isArray(value)) return value.every((item) => isPlainJson(item, depth + 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) if (!isPlainJson(value[key as never], depth + 1)) return false;
  return true;
}

function builtInEncoder(type: SqlType, dialectName: string, ownTexts: OwnTexts | undefined): Convert {
  const { details } = type;
  const range = details.native?.range;
  switch (type.kind) {
    case 'smallint':
    case 'integer': {
      const limit = type.kind === 'integer' ? 2 ** 31 : 2 ** 15;
      return range ? wholeNumber(Number(range[0]), Number(range[1])) : wholeNumber(-limit, limit - 1);
    }
    case 'bigint':
      return details.mode === 'number'
        ? wholeNumber(details.rowCount || range?.[0] === 0n ? 0 : Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)
        : bigInteger(range?.[0] ?? -(2n ** 63n), range?.[1] ?? 2n ** 63n - 1n);
    case 'real':
      return (value) => finiteNumber(shortestFloat(finiteNumber(value)));
    case 'double':
      return finiteNumber;
    case 'numeric':
      return decimal(details);
    case 'varchar':
    case 'text':
      return boundedText(details);
    case 'char': {
      const check = boundedText(details);
      return (value) => check(withoutPadding(anyText(value)));
    }
    case 'uuid':
      return (value) =>
        typeof value === 'string' && UUID.test(value) ? value.toLowerCase() : expected('a UUID', anyText(value));
    case 'boolean':
      return (value) => (typeof value === 'boolean' ? value : expected('true or false', value));
    case 'date':
      return toDateText;
    case 'time':
      return toTimeText;
    case 'timestamp':
      if (details.mode === 'string') return toTimestampText;
      return (value) => (value instanceof Date ? toTimestampText(value) : expected('a Date', value));
    case 'binary':
      return (value) => (value instanceof Uint8Array ? value : expected('a Uint8Array', value));
    case 'json':
      return (value) => JSON.stringify(value, isPlainJson(value, 0) ? undefined : strictJson);
    case 'enum': {
      const members = details.enum?.members ?? [];
      return (value) => {
        if (members.includes(value as string)) return value;
        const got = typeof value === 'string' ? 'another string' : describeValue(value);
        throw new Mismatch(`expected one of ${JSON.stringify(members)}, got ${got}`);
      };
    }
    case 'array': {
      const item = (details.item as SqlType).on(dialectName);
      const encodeItem = canonicalEncoder(item, dialectName, ownTexts);
      // A column holds any number of dimensions, whatever it declares.
      const mayNest = item.kind !== 'json' && item.kind !== 'array' && item.details.codec === undefined;
      const encodeEach = (each: unknown): unknown => (mayNest && Array.isArray(each) ? encode : encodeItem)(each);
      const encode: Convert = (value) =>
        Array.isArray(value)
          ? Array.from(value, (each) => (each === null ? null : encodeEach(each)))
          : expected('an array', value);
      return encode;
    }
    case 'unknown':
      return (value) => {
        if (value instanceof Date) return toTimestampText(value);
        if (typeof value === 'number') return finiteNumber(value);
        // The dialect's own decoder made it, so its encoder knows what to do.
        if (typeof value === 'object' && remembered(value as object) !== undefined) return value;
        if (typeof value === 'bigint' || typeof value === 'boolean' || value instanceof Uint8Array) return value;
        return typeof value === 'string' ? anyText(value) : expected('a single value of a known type', value);
      };
  }
}

/** Whether a type is a date, a time or a timestamp whose JavaScript value is a string. */
export function isTemporalText({ kind, details }: SqlType): boolean {
  return kind === 'date' || kind === 'time' || (kind === 'timestamp' && details.mode === 'string');
}

/**
 * Checks a JavaScript value and gives its canonical form, from which each dialect makes what its driver takes:
 * decimals, dates, times, timestamps (UTC, `2024-03-10 13:05:00.000000`) and JSON as text, the rest as they are.
 */
export function canonicalEncoder(declared: SqlType, dialectName: string, ownTexts?: OwnTexts): Convert {
  const type = declared.on(dialectName);
  const portable = builtInEncoder(type, dialectName, ownTexts);
  const own = isTemporalText(type) ? ownTexts?.(type) : undefined;
  const encode: Convert = own
    ? (value) => (typeof value === 'string' && own.test(value) ? value : portable(value))
    : portable;
  const { codec } = type.details;
  if (codec === undefined) return encode;
  return (value) => {
    const encoded = codec.encode(value);
    return encoded === null ? null : encode(encoded);
  };
}
