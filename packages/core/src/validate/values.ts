import type { Dialect } from '../contracts/dialect.js';
import { isBuilt } from '../errors.js';
import { type Convert, canonicalEncoder } from '../types/encode.js';
import { expected, Mismatch } from '../types/mismatch.js';
import { isPlainObject, snapshot } from '../types/snapshot.js';
import type { Codec, SqlType } from '../types/sql-type.js';
import { parseTimestamp, toTimestampText } from '../types/temporal.js';
import type { Issue } from './standard-schema.js';

// A value is checked by the very encoder that a write uses, so the two cannot disagree.

/** Gives a value that is not NULL as its column takes it, or adds to `issues` why it does not fit. */
export type Check = (value: unknown, path: Issue['path'], issues: Issue[]) => unknown;

/** How values are checked. */
export interface Rules {
  /** The database whose own limits count too. */
  readonly dialect: Dialect | undefined;
  /** Whether to spell each value as a select gives it. */
  readonly asRead: boolean;
}

/** Longer than any 8-byte integer, and short enough to convert at once. */
const DIGITS = /^-?\d{1,40}$/;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
/** The end of a message that tells how to change the schema, which is nothing to whoever sent the value. */
const ADVICE = /; (?:t\.|use |see |where |declare |build )[^"]*$/;

function toBytes(text: string): Uint8Array {
  if (text.length % 4 !== 0 || !BASE64.test(text)) throw new Mismatch('expected bytes as base64 text');
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

function toWhole(text: string): bigint {
  return DIGITS.test(text) ? BigInt(text) : expected('a whole number or its digits', text);
}

/** The value that JSON's form of it stands for; any other value as it is. */
function fromJson({ kind, details }: SqlType, value: unknown): unknown {
  if (kind === 'bigint' && details.mode === undefined && Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value !== 'string') return value;
  if (kind === 'bigint') return details.mode === undefined ? toWhole(value) : Number(toWhole(value));
  if (kind === 'timestamp' && details.mode === undefined) return parseTimestamp(toTimestampText(value));
  return kind === 'binary' ? toBytes(value) : value;
}

function encoderOf(type: SqlType, { dialect }: Rules): Convert {
  return dialect === undefined ? canonicalEncoder(type, '') : dialect.encoder(type);
}

function spelledAsRead(type: SqlType, rules: Rules): Convert {
  const canonical = canonicalEncoder(type, '', rules.dialect?.definition.types.ownTexts);
  if (type.kind === 'timestamp' && type.details.mode === 'string')
    return (value) => (canonical(value) as string).replace(/^(\d{4}-\d\d-\d\d) (\S+\.\d{6})$/, '$1T$2Z');
  return /^(numeric|real|char|uuid|time)$/.test(type.kind) ? canonical : (value) => value;
}

function builtIn(type: SqlType, rules: Rules): Convert {
  const encode = encoderOf(type, rules);
  const spell = rules.asRead ? spelledAsRead(type, rules) : undefined;
  return (given) => {
    const value = snapshot(fromJson(type, given));
    encode(value);
    return spell ? spell(value) : value;
  };
}

function isBeyondJson(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint';
  return !Array.isArray(value) && !isPlainObject(value);
}

/**
 * A custom type takes its own value. Where JSON cannot carry that, as with a `URL`, it takes the stored one too. Where
 * JSON can, a stored value would be mistaken for it: cents for dollars.
 */
function custom(type: SqlType, codec: Codec, rules: Rules): Convert {
  const encode = encoderOf(type, rules);
  const base = builtIn(type.with({ codec: undefined, variants: undefined }), { ...rules, asRead: true });
  const fromStored = (given: unknown): unknown => {
    try {
      const value = isBeyondJson(given) ? given : codec.decode(base(given));
      return isBeyondJson(value) ? value : given;
    } catch {
      return given;
    }
  };
  return (given) => {
    const value = fromStored(given);
    encode(value);
    // What `decode` refuses would make the row unreadable.
    const stored = codec.encode(value);
    if (stored !== null) codec.decode(base(stored));
    return value;
  };
}

/** Whether an array of several dimensions is a full grid, as a database needs it to be. */
function isEven(value: readonly unknown[]): boolean {
  for (let level = value; level.some(Array.isArray); level = level.flat()) {
    const length = (level[0] as unknown[] | null | undefined)?.length;
    if (!length || !level.every((row) => Array.isArray(row) && row.length === length)) return false;
  }
  return true;
}

function array(item: SqlType, rules: Rules): Check {
  const checkItem = checkOf(item, rules);
  const holdsArrays = item.kind === 'json' || item.details.codec !== undefined;
  const items: Check = (value, path, issues) =>
    Array.from(value as unknown[], (each, i) => {
      const isRow = !holdsArrays && item.kind !== 'array' && Array.isArray(each);
      return each === null ? null : (isRow ? items : checkItem)(each, [...path, i], issues);
    });
  return (value, path, issues) => {
    if (!Array.isArray(value)) return expected('an array', value);
    if (!holdsArrays && !isEven(snapshot(value) as unknown[]))
      throw new Mismatch('its inner arrays differ in length, or are empty');
    return items(value, path, issues);
  };
}

/** Makes the check of one type's values. */
export function checkOf(declared: SqlType, rules: Rules): Check {
  const type = declared.on(rules.dialect?.name ?? '');
  const { codec, item } = type.details;
  const check: Check = codec ? custom(type, codec, rules) : item ? array(item, rules) : builtIn(type, rules);
  return (value, path, issues) => {
    try {
      if (isBuilt(value)) throw new Mismatch('expected a value, got an expression');
      return check(value, path, issues);
    } catch (error) {
      // The user's own `encode` may put the value into its error.
      const message =
        error instanceof Mismatch ? error.message.replace(ADVICE, '') : 'it is not a valid value of its type';
      issues.push({ message, path });
      return undefined;
    }
  };
}
