import { plainDecimal, scaleOf } from './decimal.js';
import { JSON_NULL } from './encode.js';
import { isFloat, isInteger, isNumber, isText, SqlType, TYPES } from './sql-type.js';

/** Stands for an expression of no declared type in a comparison. A string beside it is left for the database to read. */
export const OPAQUE: SqlType = /* @__PURE__ */ new SqlType('unknown', { relaxed: true });
const MAX_SCALE = 30;
const decimalsByScale: SqlType[] = [];

/** The type of a computed decimal: a scale, but no limit on its digits. */
export function decimalType(scale: number | undefined): SqlType {
  if (scale === undefined || scale > MAX_SCALE) return TYPES.NUMERIC;
  decimalsByScale[scale] ??= new SqlType('numeric', { scale });
  return decimalsByScale[scale];
}

/** The type of a value that stands by itself. */
export function typeOfValue(value: unknown): SqlType {
  switch (typeof value) {
    case 'string':
      return TYPES.TEXT;
    case 'number':
      return (value | 0) === value ? TYPES.INTEGER : Number.isSafeInteger(value) ? TYPES.WHOLE : TYPES.DOUBLE;
    case 'bigint':
      return TYPES.BIGINT;
    case 'boolean':
      return TYPES.BOOLEAN;
    default:
      if (value instanceof Date) return TYPES.INSTANT;
      return value instanceof Uint8Array ? TYPES.BINARY : value === JSON_NULL ? TYPES.JSON : TYPES.UNKNOWN;
  }
}

/** The type of a value beside an expression of type `context`: the same, unless that would round or refuse it. */
export function operandType(context: SqlType, value: unknown): SqlType {
  const { kind, details } = context;
  if (details.codec !== undefined || details.storedAs !== undefined) return context.relaxed;
  switch (kind) {
    case 'integer':
    case 'smallint':
    case 'bigint':
      if (typeof value === 'bigint') return kind === 'bigint' && details.mode === undefined ? context : TYPES.BIGINT;
      if (typeof value !== 'number' || !Number.isFinite(value)) return context;
      if (kind === 'smallint' || details.native !== undefined || details.variants !== undefined)
        return typeOfValue(value);
      if (kind === 'integer') return (value | 0) === value ? context : typeOfValue(value);
      // Past 2^53 a number has already lost digits, so it is left for the encoder to refuse.
      return Number.isInteger(value) ? context : TYPES.DOUBLE;
    case 'numeric': {
      const plain = plainDecimal(value);
      return decimalType(Math.max(details.scale ?? 0, plain === undefined ? 0 : scaleOf(plain)));
    }
    case 'varchar':
    case 'char':
      return context.relaxed;
    case 'unknown':
      if (context === OPAQUE && typeof value === 'string') return context;
      return details.native === undefined ? typeOfValue(value) : context;
    default:
      return context;
  }
}

/** One type that holds every value of a list beside an expression of type `context`. */
export function listType(context: SqlType, values: readonly unknown[]): SqlType {
  let type: SqlType | undefined;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === null) continue;
    const next = operandType(context, value);
    if (type === undefined) type = next;
    else if (next !== type && isNumber(next) && isNumber(type)) type = widerNumber(type, next);
  }
  return type ?? operandType(context, null);
}

/** The digits after the point of an exact number, where they are known. */
export const scaleOfType = (type: SqlType): number | undefined => (isInteger(type) ? 0 : type.details.scale);
export const isBig = (type: SqlType): boolean => type.kind === 'bigint' && type.details.mode === undefined;

function widerNumber(a: SqlType, b: SqlType, combineScales: (a: number, b: number) => number = Math.max): SqlType {
  if (isFloat(a) || isFloat(b)) return TYPES.DOUBLE;
  if (isInteger(a) && isInteger(b)) {
    if (isBig(a) || isBig(b)) return TYPES.BIGINT;
    return a.kind === 'bigint' || b.kind === 'bigint' ? TYPES.WHOLE : TYPES.INTEGER;
  }
  const [first, second] = [scaleOfType(a), scaleOfType(b)];
  return decimalType(first === undefined || second === undefined ? undefined : combineScales(first, second));
}

/** The type of a sum, difference, product or remainder. */
export function arithmeticType(a: SqlType, b: SqlType, isProduct: boolean): SqlType {
  if (!isNumber(a) || !isNumber(b)) return TYPES.UNKNOWN;
  const type = widerNumber(a, b, isProduct ? (first, second) => first + second : Math.max);
  return isProduct && type === TYPES.INTEGER ? TYPES.WHOLE : type;
}

/** Whether two types have the same conversion of the user's, or none. */
export function sameCodec({ details: a }: SqlType, { details: b }: SqlType): boolean {
  return a.codec?.encode === b.codec?.encode && a.codec?.decode === b.codec?.decode;
}

/** The type that holds the values of both, as the branches of a CASE or the arms of a UNION need. */
export function commonType(a: SqlType, b: SqlType): SqlType {
  if (a.signature === b.signature || b.kind === 'unknown') return a;
  if (a.kind === 'unknown') return b;
  if (a.details.codec !== undefined) return a;
  if (b.details.codec !== undefined) return b;
  // Another program's form may have no room for the other's digits.
  if (a.details.storedAs !== undefined) return commonType(a.with({ storedAs: undefined }), b);
  if (isNumber(a) && isNumber(b)) return widerNumber(a, b);
  if (a.kind === 'date' && b.kind === 'timestamp') return b;
  if (isText(a) && isText(b)) return a.kind === b.kind ? a.relaxed : TYPES.TEXT;
  return isText(a) || isText(b) || (a.kind === 'enum' && a.details.enum?.name !== b.details.enum?.name)
    ? TYPES.TEXT
    : a;
}

/** Whether a type holds integers or decimals. */
export function isExact(type: SqlType): boolean {
  return isInteger(type) || type.kind === 'numeric';
}

/** Whether a double holds each value of a type exactly. */
export function fitsDouble(type: SqlType): boolean {
  return isFloat(type) || (isInteger(type) && !isBig(type));
}
