import { type Convert, type Doubt, Mismatch, type SqlType, type TypeKind } from '@pkg/core/dialect';
import { formOf, formsOf, recognizeForm } from './forms.js';
import { ENDS } from './full-spelling.js';

// A column takes any value, so each decoder looks whether what it reads would find its own row again.

/** A double holds every decimal of this many digits. */
export const EXACT_DIGITS = 15;
export const LOSES_DIGITS = `SQLite keeps only ${EXACT_DIGITS} digits of a decimal and would lose some; use t.text() or t.bigint()`;

const isText = (value: unknown, shape: RegExp): boolean => typeof value === 'string' && shape.test(value);

/** 1 for each character of a lower-case UUID. */
const IN_UUID = Uint8Array.from({ length: 128 }, (_, code) => Number(/[-\da-f]/.test(String.fromCharCode(code))));

/** A pattern takes four times as long, since the processor cannot guess whether a digit or a letter comes next. */
function isOwnUuid(value: unknown): boolean {
  if (typeof value !== 'string' || value.length !== 36 || value.indexOf('-') !== 8) return false;
  let all = 1;
  for (let at = 0; at < 36; at++) all &= IN_UUID[value.charCodeAt(at)] as number;
  return all === 1;
}

/** Whether a stored value is in our own form, or for a timestamp in a spelling that compares as one. */
const IS_OWN: Partial<Record<TypeKind, (value: unknown) => boolean>> = {
  timestamp: (value) => isText(value, /^.{10}(?: \d\d:\d\d(?::\d\d(?:\.\d{1,6}0{0,3})?)?)?$/),
  date: (value) => typeof value === 'string' && value.length === 10,
  time: (value) => isText(value, /^.{8}(?:\.\d{0,5}[1-9])?$/),
  boolean: (value) => typeof value === 'number' || typeof value === 'bigint',
  uuid: isOwnUuid,
};

/** Whether a value that is not NULL is stored as we would store it. */
export function isInOwnForm(kind: TypeKind, value: unknown): boolean {
  return IS_OWN[kind]?.(value) ?? true;
}

function describeForm(kind: TypeKind, value: unknown): string {
  const name = isInOwnForm(kind, value) ? undefined : recognizeForm(kind, [value]);
  if (name !== undefined)
    return `a ${kind} stored as ${name}. Declare it as sqliteTypes.${kind}({ storedAs: '${name}' })`;
  const holder = value instanceof Uint8Array ? 'bytes' : typeof value === 'string' ? 'a string' : 'a number';
  const zone = isText(value, /:\d\d.*[-+]\d\d/) ? ' with a time zone' : '';
  return `${holder}${zone} that is no ${kind} in the column's form. Rewrite those rows in one form, or declare a plainer type`;
}

/** Reads a value that is not in its column's form, as far as that can be done. */
function readStray({ kind }: SqlType, value: unknown, builtIn: Convert, doubt: Doubt | undefined): unknown {
  const problem = describeForm(kind, value);
  let read: unknown;
  try {
    // The built-in decoder would take any bytes or text for a UUID.
    const hint =
      kind === 'uuid'
        ? formsOf(kind)
            .get(recognizeForm(kind, [value]) ?? '')
            ?.decode(value)
        : undefined;
    read = builtIn(hint ?? value);
  } catch (error) {
    throw error instanceof Mismatch ? new Mismatch(`it is ${problem}`) : error;
  }
  doubt?.(problem);
  return read;
}

/** ORDER BY goes by the text, so that an index can serve it, and then parts rows of one instant by their spelling. */
function noticingRespelledTies(read: Convert, doubt: Doubt): Convert {
  const shortest = ENDS.shortest as (text: string) => string;
  let last = '';
  return (value) => {
    if (typeof value !== 'string') return read(value);
    if (last.length !== value.length && last !== '' && shortest(last) === shortest(value))
      doubt('one instant in two spellings, which sort apart. Set the column to its own .cast(t.timestamp())');
    last = value;
    return read(value);
  };
}

function decimalDecoder({ details: { scale } }: SqlType, builtIn: Convert, doubt: Doubt | undefined): Convert {
  const exactBelow = scale === undefined ? Number.POSITIVE_INFINITY : 10 ** (EXACT_DIGITS - scale);
  const unit = 10 ** (scale ?? 0);
  return (value) => {
    // The usual value is a whole number of units, whose digits are far cheaper to write than a double's.
    const units = typeof value === 'number' && scale && scale <= EXACT_DIGITS ? Math.round(value * unit) : Number.NaN;
    if (units / unit === value && Math.abs(value) < exactBelow) {
      const fraction = Math.abs(units) % unit;
      return `${units < 0 ? '-' : ''}${(Math.abs(units) - fraction) / unit}.${String(fraction).padStart(scale as number, '0')}`;
    }
    const isInexact =
      typeof value === 'number' && Math.abs(value) >= exactBelow && Number(value.toPrecision(EXACT_DIGITS)) !== value;
    if (isInexact) throw new Mismatch(LOSES_DIGITS);
    const text = builtIn(value);
    if (typeof value === 'string') doubt?.('a decimal stored as text. Declare it as t.text()');
    else if (typeof value === 'number' && Number(text) !== value)
      doubt?.('a number with more digits than its decimal type keeps. Round those rows, or declare it as t.double()');
    return text;
  };
}

/** The decoder of a type's variant for SQLite. */
export function decoderOf(type: SqlType, builtIn: Convert, doubt: Doubt | undefined): Convert {
  const { kind } = type;
  const form = formOf(type);
  if (form !== undefined) {
    return (value) => {
      const own = form.decode(value);
      if (own === undefined) return readStray(type, value, builtIn, doubt);
      if (typeof value === 'number' && !Number.isInteger(value))
        doubt?.('a fraction, where its form has whole numbers. Declare it as t.double()');
      return builtIn(own);
    };
  }
  if (kind === 'uuid') return (value) => (isOwnUuid(value) ? value : readStray(type, value, builtIn, doubt));
  const isOwn = IS_OWN[kind];
  if (isOwn !== undefined) {
    const read: Convert = (value) => (isOwn(value) ? builtIn(value) : readStray(type, value, builtIn, doubt));
    return kind === 'timestamp' && doubt ? noticingRespelledTies(read, doubt) : read;
  }
  if (kind === 'numeric') return decimalDecoder(type, builtIn, doubt);
  if (kind === 'real') {
    return (value) => {
      if (typeof value === 'number' && Math.fround(value) !== value)
        doubt?.('a number with more digits than a 4-byte float keeps. Declare it as t.double()');
      return builtIn(value);
    };
  }
  if (kind !== 'char' && kind !== 'text' && kind !== 'varchar') return builtIn;
  return (value) => {
    if (typeof value === 'object') doubt?.('bytes, which are read as text. Declare it as t.binary()');
    else if (kind !== 'char' && typeof value === 'string') return value;
    else if (isText(value, / $/)) doubt?.('text padded with spaces, which t.char() drops. Declare it as t.varchar()');
    return builtIn(value);
  };
}
