import {
  type Convert,
  type Doubt,
  isFloat,
  Mismatch,
  quoteText,
  SqlType,
  standardLiteral,
  standardTypeName,
  type TypeKind,
  type TypeMapping,
  toHex,
} from '@pkg/core/dialect';
import type { Server } from '../server.js';
import { decodeGeometry, encodeGeometry, isGeometry } from './geometry.js';

/** The most digits of a DECIMAL, and the most after its point. */
export const [MAX_PRECISION, MAX_SCALE] = [65, 30];
/** A VARCHAR of more characters does not fit a row. */
const LONGEST_VARCHAR = 16_000;

/** The type of GROUP_CONCAT's separator, whose literal cannot name a character set. */
export const SEPARATOR = new SqlType('text', { native: { dialect: 'mysql', sql: 'SEPARATOR' } });

const NAMES: Partial<Record<TypeKind, string>> = {
  real: 'FLOAT',
  double: 'DOUBLE',
  text: 'LONGTEXT',
  uuid: 'CHAR(36)',
  time: 'TIME(6)',
  timestamp: 'DATETIME(6)',
  binary: 'LONGBLOB',
};

/** Whether a type becomes LONGTEXT or LONGBLOB. */
export function isUnbounded({ kind, details }: SqlType): boolean {
  return (
    details.native === undefined &&
    (kind === 'text' ||
      kind === 'binary' ||
      (kind === 'varchar' && (details.length ?? Number.POSITIVE_INFINITY) > LONGEST_VARCHAR))
  );
}

/** A string for the places in DDL that take no other form. */
export function plainText(text: string, { backslashEscapes }: Server): string {
  return quoteText(backslashEscapes ? text.replaceAll('\\', '\\\\') : text);
}

/**
 * A backslash means one thing or another by the session's mode, so it is written by its code. So is all that MySQL would
 * put one before when it stores an expression, if it then cannot read that.
 */
function textLiteral(text: string, type: SqlType, server: Server): string {
  const special = !server.backslashEscapes && server.since('8.0.13', false) ? /([\\\0'\n\r\cZ])/ : /([\\\0])/;
  if (!special.test(text)) return quoteText(text);
  if (type === SEPARATOR) return `0x${toHex(new TextEncoder().encode(text))}`;
  // ASCII goes with any collation.
  const parts = text
    .split(special)
    .map((part, i) => (i % 2 === 0 ? quoteText(part) : `char(${part.charCodeAt(0)} USING ascii)`));
  const joined = `concat(${parts.join(', ')})`;
  // In a stored expression MySQL takes that for bytes, which it would keep in JSON as base64.
  return type.kind === 'json' ? `CONVERT(${joined} USING utf8mb4)` : joined;
}

function refuseLongFraction(value: unknown): unknown {
  const text = value as string;
  if (text.length > MAX_SCALE && (text.split('.')[1]?.length ?? 0) > MAX_SCALE)
    throw new Mismatch(`it has more than ${MAX_SCALE} digits after the point`);
  return value;
}

const ENCODERS: Partial<Record<TypeKind, Convert>> = {
  boolean: Number,
  numeric: refuseLongFraction,
  // The server compares a FLOAT as a double, so only the very same value finds it.
  real: (value) => Math.fround(value as number),
};

/** Whether a type is BIT, which is read as bytes but compared as a number. */
export function isBits({ details }: SqlType): boolean {
  return /^bit\b/i.test(details.native?.sql ?? '');
}

function bitsAsDigits(value: unknown): string {
  if (value instanceof Uint8Array) return String(BigInt(`0x0${toHex(value)}`));
  if (typeof value === 'boolean' || /^\d+$/.test(String(value))) return String(BigInt(value as boolean));
  throw new Mismatch('a BIT takes bytes, a boolean, or a whole number of 0 or more');
}

function encoderOf(type: SqlType): Convert | undefined {
  if (isBits(type)) return bitsAsDigits;
  if (isGeometry(type)) return encodeGeometry;
  // A driver sends a number as a double, which OFFSET refuses and which would round a bigint.
  const isExact = type.details.rowCount || (type.kind === 'bigint' && type.details.mode === undefined);
  return isExact ? String : ENCODERS[type.kind];
}

/** A day that is all zeros. One that has some is read, but not taken, since it is more likely a mistake. */
const ZERO_DAY = /^0000-00-00(?: 00:00:00(?:\.0+)?)?$/;
const PARTLY_ZERO_DAY = /^(?:0000-\d\d-\d\d|\d{4}-00-\d\d|\d{4}-\d\d-00)\b/;
/** A TIME is also a span, which may be negative or longer than a day. */
const SPAN = /^(?:-\d{2,3}|2[4-9]|[3-9]\d|\d{3}):[0-5]\d:[0-5]\d(?:\.\d{1,6})?$/;
const OWN_TEXTS: Partial<Record<TypeKind, RegExp>> = { date: ZERO_DAY, timestamp: ZERO_DAY, time: SPAN };

function decoderOf(type: SqlType, builtIn: Convert, doubt: Doubt | undefined): Convert {
  const { kind, details } = type;
  if (isGeometry(type)) return decodeGeometry;
  if (isBits(type) && kind !== 'unknown' && kind !== 'binary') return (value) => builtIn(bitsAsDigits(value));
  if (kind === 'date' || (kind === 'timestamp' && details.mode === 'string'))
    return (value) => (PARTLY_ZERO_DAY.test(value as string) ? value : builtIn(value));
  if (kind !== 'uuid') return builtIn;
  return (value) => {
    if (typeof value !== 'string' && (value as Uint8Array).length === 16)
      throw new Mismatch('it is a UUID as 16 bytes; declare a t.custom() type on t.binary()');
    const uuid = builtIn(value);
    if (uuid !== value) doubt?.('a UUID that is not lower-case text. Declare it as t.char(36)');
    return uuid;
  };
}

/** How MySQL and MariaDB name and hold each type. */
export function types(server: Server): TypeMapping {
  return {
    name: (type, r) => {
      const { enum: declared, precision, scale } = type.details;
      if (type.kind === 'numeric')
        return precision === undefined
          ? `DECIMAL(${MAX_PRECISION}, ${scale ?? MAX_SCALE})`
          : `DECIMAL(${precision}, ${scale})`;
      if (!declared?.native) return NAMES[type.kind] ?? (isUnbounded(type) ? 'LONGTEXT' : standardTypeName(type));
      if (declared.members.some((member) => member.endsWith(' ')))
        r.refuse('an enum member that ends with a space', 'Use { native: false }.');
      return `ENUM(${declared.members.map((member) => plainText(member, server)).join(', ')})`;
    },
    encoder: encoderOf,
    ownTexts: (type) => OWN_TEXTS[type.kind],
    decoder: (type, builtIn, _decoderOf, doubt) => decoderOf(type, builtIn, doubt),
    literal: (value, type) => {
      if (typeof value === 'number')
        return isFloat(type) && !String(value).includes('e') ? `${value}e0` : String(value);
      if (typeof value !== 'string') return standardLiteral(value, type);
      return type.kind === 'numeric' || type.kind === 'bigint' || isBits(type)
        ? value
        : textLiteral(value, type, server);
    },
  };
}
