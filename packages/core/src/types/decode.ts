import { shortestFloat, toDecimal } from './decimal.js';
import { type Convert, withoutPadding } from './encode.js';
import { expected, Mismatch } from './mismatch.js';
import type { SqlType } from './sql-type.js';
import { parseTimestamp, toDateText, toTimestampText, toTimeText } from './temporal.js';

/** The number that up to 15 digits stand for, or -1. `Number` takes a tenth of the time of reading rows from text. */
function fromDigits(text: string): number {
  if (text.length === 0 || text.length > 15) return -1;
  let number = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

function readWhole(value: unknown): number {
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  const plain = typeof value === 'string' ? fromDigits(value) : -1;
  if (plain >= 0) return plain;
  const number = value === '' ? Number.NaN : Number(value);
  if (Number.isSafeInteger(number)) return number + 0;
  if (Number.isInteger(number)) throw new Mismatch('it is past 2^53, so a number would lose digits; use t.bigint()');
  return expected('a whole number from the database', value);
}

function readBigInt(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'string' && /^-?\d+(\.0*)?$/.test(value)) return BigInt(value.replace(/\..*/, ''));
  return BigInt(readWhole(value));
}

function readFloat(value: unknown): number {
  if (typeof value === 'number') return value + 0;
  const number = Number(value);
  return Number.isNaN(number) && value !== 'NaN' ? expected('a number from the database', value) : number + 0;
}

function readText(value: unknown): string {
  if (typeof value === 'string') return value;
  return value instanceof Uint8Array ? new TextDecoder().decode(value) : String(value);
}

function readBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (value === 't' || value === 'true') return true;
  return value !== 'f' && value !== 'false' && readFloat(value) !== 0;
}

function readJson(value: unknown): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  try {
    return JSON.parse(readText(value));
  } catch {
    return expected('JSON from the database', value);
  }
}

function readBinary(value: unknown): Uint8Array {
  // A copy, because a driver's Buffer may be a view of memory that it uses again.
  return value instanceof Uint8Array ? new Uint8Array(value) : expected('bytes from the database', value);
}

/** An integer of no declared type is a `number` where that is exact. */
export function readUnknown(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  return value instanceof Uint8Array ? readBinary(value) : value;
}

/** Makes a type's JavaScript value from what drivers give for it: text, a number, a bigint, a boolean or bytes. */
export function builtInDecoder({ kind, details }: SqlType): Convert {
  switch (kind) {
    case 'smallint':
    case 'integer':
      return readWhole;
    case 'bigint':
      return details.mode === 'number' ? readWhole : readBigInt;
    case 'real':
      return (value) => shortestFloat(readFloat(value));
    case 'double':
      return readFloat;
    case 'numeric':
      // A double holds 15 digits; those after them are noise from arithmetic.
      return (value) => toDecimal(typeof value === 'number' ? value.toPrecision(15) : value, details.scale);
    case 'char':
      return (value) => withoutPadding(readText(value));
    case 'uuid':
      return (value) => readText(value).toLowerCase();
    case 'boolean':
      return readBoolean;
    case 'date':
      return (value) => toDateText(readText(value).slice(0, 10));
    case 'time':
      return toTimeText;
    case 'timestamp':
      return details.mode === 'string' ? (value) => `${toTimestampText(value).replace(' ', 'T')}Z` : parseTimestamp;
    case 'binary':
      return readBinary;
    case 'json':
      return readJson;
    case 'array':
    case 'unknown':
      return readUnknown;
    default:
      return readText;
  }
}
