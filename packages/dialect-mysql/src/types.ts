import {
  type Convert,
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
import type { Server } from './server.js';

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

/** A backslash means one thing or another by the session's mode, so it is written by its code. */
function textLiteral(text: string, type: SqlType): string {
  if (!/[\\\0]/.test(text)) return quoteText(text);
  if (type === SEPARATOR) return `0x${toHex(new TextEncoder().encode(text))}`;
  // ASCII goes with any collation.
  return `concat(${text
    .split(/([\\\0])/)
    .map((part, i) => (i % 2 === 0 ? quoteText(part) : `char(${part.charCodeAt(0)} USING ascii)`))
    .join(', ')})`;
}

function refuseLongFraction(value: unknown): unknown {
  if (((value as string).split('.')[1]?.length ?? 0) > MAX_SCALE)
    throw new Mismatch(`it has more than ${MAX_SCALE} digits after the point`);
  return value;
}

const ENCODERS: Partial<Record<TypeKind, Convert>> = {
  boolean: Number,
  numeric: refuseLongFraction,
  // The server compares a FLOAT as a double, so only the very same value finds it.
  real: (value) => Math.fround(value as number),
};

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
    // A driver sends a number as a double, which OFFSET refuses and which would round a bigint.
    encoder: (type) =>
      type.details.rowCount || (type.kind === 'bigint' && type.details.mode === undefined)
        ? String
        : ENCODERS[type.kind],
    decoder: (_type, builtIn) => builtIn,
    literal: (value, type) => {
      if (typeof value === 'number')
        return isFloat(type) && !String(value).includes('e') ? `${value}e0` : String(value);
      if (typeof value !== 'string') return standardLiteral(value, type);
      return type.kind === 'numeric' || type.kind === 'bigint' ? value : textLiteral(value, type);
    },
  };
}
