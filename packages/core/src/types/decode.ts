import { shortestFloat, toDecimal } from './decimal.js';
import { type Convert, withoutPadding } from './encode.js';
import { expected, Mismatch } from './mismatch.js';
import type { SqlType } from './sql-type.js';
import { parseTimestamp, toDateText, toTimestampText, toTimeText } from './temporal.js';

/**
 * Hears from a decoder that a stored value is not in its type's form, so that comparing or writing back what was read
 * would go wrong. `problem` gives the form and the way out, and never the value. `isLossy` is set where the result is
 * another value than the stored one, and not just another spelling.
 */
export type Doubt = (problem: string, isLossy?: boolean) => void;

/** For where there is nobody to warn. */
const NO_DOUBT: Doubt = () => {};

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

/** `Number` alone takes blank text and empty bytes for 0. */
function toNumber(value: unknown): number {
  const number = Number(value);
  return number === 0 && String(value).trim() === '' ? Number.NaN : number;
}

function readWhole(value: unknown): number {
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  const plain = typeof value === 'string' ? fromDigits(value) : -1;
  if (plain >= 0) return plain;
  const number = toNumber(value);
  if (Number.isSafeInteger(number)) return number + 0;
  if (Number.isInteger(number)) throw new Mismatch('it is past 2^53, so a number would lose digits; use t.bigint()');
  return expected('a whole number from the database', value);
}

function readBigInt(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  // A bigint is made of a number several times faster than of text.
  const plain = typeof value === 'string' ? fromDigits(value) : -1;
  if (plain >= 0) return BigInt(plain);
  if (typeof value === 'string' && /^-?\d+(\.0*)?$/.test(value)) return BigInt(value.replace(/\..*/, ''));
  return BigInt(readWhole(value));
}

function readFloat(value: unknown): number {
  if (typeof value === 'number') return value + 0;
  const number = toNumber(value);
  return Number.isNaN(number) && value !== 'NaN' ? expected('a number from the database', value) : number + 0;
}

function readText(value: unknown): string {
  if (typeof value === 'string') return value;
  return value instanceof Uint8Array ? new TextDecoder().decode(value) : String(value);
}

function readBoolean(value: unknown, doubt: Doubt): boolean {
  if (typeof value === 'string') {
    if (value === 't' || value === 'f') return value === 't';
    if (value === 'true' || value === 'false') return value === 'true';
  } else if (typeof value === 'boolean') return value;
  const number = readFloat(value);
  if (number !== 0 && number !== 1)
    doubt('a number other than 0 and 1, which a boolean reads as true. Declare it as an integer', true);
  return number !== 0;
}

/** A date, or the day of a timestamp. */
function readDate(value: unknown, doubt: Doubt): string {
  const text = readText(value);
  if (text.length === 10) return toDateText(text);
  if (text.endsWith(' BC')) throw new Mismatch('it is a date BC');
  const day = toDateText(text.slice(0, 10));
  if (/[1-9]/.test(text.slice(10)))
    doubt('a time of day or a time zone, which a date leaves out. Declare it as t.timestamp()', true);
  return day;
}

/** A driver that gets a timestamp as numbers makes the Date itself. */
const readTimestamp = (value: unknown): Date => (value instanceof Date ? value : parseTimestamp(value));

/** Whether 16 digits follow each other. They would cover one of every 16 places, so most texts need no other look. */
function hasSixteenDigits(text: string): boolean {
  const isDigit = (at: number): boolean => (text.charCodeAt(at) ^ 48) < 10;
  for (let at = 15; at < text.length; at += 16) {
    let start = at;
    while (start > at - 16 && isDigit(start)) start--;
    let end = at + 1;
    while (start < at && end < text.length && end - start <= 16 && isDigit(end)) end++;
    if (end - start > 16) return true;
  }
  return false;
}

function hasLongNumber(json: string): boolean {
  const changes = (digits: string): boolean =>
    !Number.isFinite(Number(digits)) || toDecimal(digits, undefined) !== toDecimal(Number(digits), undefined);
  for (const [, digits] of json.matchAll(/"(?:[^"\\]|\\.)*"|([\d.]{16,})(?![\d.e])/gi)) {
    // Seventeen digits are how some programs write any double.
    if (digits !== undefined && (digits.length > 18 || !digits.includes('.')) && changes(digits)) return true;
  }
  return false;
}

function readJson(value: unknown, doubt: Doubt): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  const text = readText(value);
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    return expected('JSON from the database', value);
  }
  if (hasSixteenDigits(text) && hasLongNumber(text))
    doubt('JSON with a number that has more digits than JavaScript keeps. Read that part with .get(…).asString()');
  return parsed;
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

function portableDecoder({ kind, details }: SqlType, doubt: Doubt): Convert {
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
      return (value) => readBoolean(value, doubt);
    case 'date':
      return (value) => readDate(value, doubt);
    case 'time':
      return toTimeText;
    case 'timestamp':
      return details.mode === 'string' ? (value) => `${toTimestampText(value).replace(' ', 'T')}Z` : readTimestamp;
    case 'binary':
      return readBinary;
    case 'json':
      return (value) => readJson(value, doubt);
    case 'array':
    case 'unknown':
      return readUnknown;
    default:
      return readText;
  }
}

/**
 * Makes a type's JavaScript value from what drivers give for it: text, a number, a bigint, a boolean or bytes. Text
 * that has no portable form is handed over as it is, if it matches `ownTexts`.
 */
export function builtInDecoder(type: SqlType, ownTexts?: RegExp, doubt: Doubt = NO_DOUBT): Convert {
  const read = portableDecoder(type, doubt);
  if (ownTexts === undefined) return read;
  return (value) => {
    try {
      return read(value);
    } catch (error) {
      if (typeof value === 'string' && ownTexts.test(value)) return value;
      throw error;
    }
  };
}

/** The bytes that hexadecimal digits of either case stand for, from the place `start` on. */
export function fromHex(text: string, start = 0): Uint8Array {
  const bytes = new Uint8Array((text.length - start) >> 1);
  const digit = (at: number): number => (text.charCodeAt(at) & 15) + (text.charCodeAt(at) >> 6) * 9;
  for (let i = 0; i < bytes.length; i++) bytes[i] = digit(start + 2 * i) * 16 + digit(start + 2 * i + 1);
  return bytes;
}
