import {
  constantNode,
  type Expr,
  fragment,
  literalNode,
  type SqlType,
  TYPES,
  type TypeKind,
  toHex,
} from '@pkg/core/dialect';
import { FULL_TIMESTAMP, padded, spelledOut } from './full-spelling.js';

// SQLite has no dates, booleans or UUIDs, so each program stores them in a form of its own. All forms here sort as
// their values do, so that an index on the column serves any order and range.

/** One way to store the values of a type. "Own" is the form in which this library stores them. */
export interface Form {
  /** The stored value for a canonical one. With `exact` it is only compared, and keeps digits that the form lacks. */
  encode(canonical: string, exact: boolean): unknown;
  /** What the built-in decoder takes for a stored value; `undefined` if that is in another form. */
  decode(stored: unknown): unknown;
  /** `encode` in SQL, from the own form. */
  fromOwn(value: Expr, exact: boolean): Expr;
  /** `decode` in SQL. */
  toOwn(value: Expr): Expr;
}

const as = fragment(TYPES.UNKNOWN);
const FULL_TIME = '00:00:00.000000';

/** Text of a fixed width. Digits past it go after its suffix, where they sort between two stored values. */
function fixedWidth(pattern: string): Form {
  const suffix = /(?:Z| ?\+00:00)?$/.exec(pattern)?.[0] as string;
  const width = pattern.length - suffix.length;
  const isTime = pattern.startsWith('H');
  const full = isTime ? FULL_TIME : FULL_TIMESTAMP;
  const separator = pattern.includes('T') ? 'T' : ' ';
  const shape = new RegExp(`^${pattern.replace(/[.+]/g, '\\$&').replace(/[YMDHS]/g, '\\d')}$`);
  const [end, next] = [constantNode(width), constantNode(width + 1)];
  return {
    encode: (canonical, exact) => {
      const text = canonical + full.slice(canonical.length);
      return (
        text.slice(0, width).replace(' ', separator) + suffix + (exact ? text.slice(width).replace(/[0.:]*$/, '') : '')
      );
    },
    decode: (stored) => (typeof stored === 'string' && shape.test(stored) ? stored : undefined),
    fromOwn: (value, exact) => {
      const text = padded(value, full);
      const kept = as`(replace(substr(${text}, 1, ${end}), ' ', ${literalNode(separator)}) || ${literalNode(suffix)})`;
      return exact ? as`(${kept} || rtrim(substr(${text}, ${next}), '0.:'))` : kept;
    },
    toOwn: (value) => {
      const text = as`(replace(substr(${value}, 1, ${end}), 'T', ' ') || ${literalNode(full.slice(width))})`;
      return isTime ? as`rtrim(rtrim(${text}, '0'), '.')` : spelledOut(text);
    },
  };
}

/** A count since 1970, of units that a second has `perSecond` of. */
function epoch(perSecond: number): Form {
  const microseconds = 1e6 / perSecond;
  return {
    encode: (canonical, exact) => {
      const units = Number(canonical.slice(20)) / microseconds;
      const seconds = Date.parse(`${canonical.slice(0, 19).replace(' ', 'T')}Z`) / 1000;
      return seconds * perSecond + (exact ? units : Math.floor(units));
    },
    decode: (stored) => {
      if (typeof stored !== 'number' && typeof stored !== 'bigint') return undefined;
      const date = new Date(Math.round((Number(stored) * 1000) / perSecond));
      return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
    },
    fromOwn: (value, exact) => {
      const divisor = exact ? literalNode(microseconds, TYPES.DOUBLE) : constantNode(microseconds);
      const fraction = as`CAST(substr(substr(${value}, 21) || '000000', 1, 6) AS INTEGER)`;
      return as`(unixepoch(substr(${value}, 1, 19)) * ${constantNode(perSecond)} + ${fraction} / ${divisor})`;
    },
    toOwn: (value) =>
      spelledOut(as`strftime('%Y-%m-%d %H:%M:%f000', ${value} / ${literalNode(perSecond, TYPES.DOUBLE)}, 'unixepoch')`),
  };
}

/** A date that is stored as its midnight. */
function atMidnight(timestamp: Form): Form {
  const midnight = FULL_TIMESTAMP.slice(10);
  return {
    encode: (canonical) => timestamp.encode(canonical + midnight, false),
    decode: timestamp.decode,
    fromOwn: (value) => timestamp.fromOwn(spelledOut(as`(${value} || ${literalNode(midnight)})`), false),
    toOwn: (value) => as`substr(${timestamp.toOwn(value)}, 1, 10)`,
  };
}

function words(pair: string): Form {
  const [yes, no] = pair.split('/') as [string, string];
  return {
    encode: (canonical) => (canonical ? yes : no),
    decode: (stored) => (stored === yes ? true : stored === no ? false : undefined),
    fromOwn: (value) => as`CASE ${value} != 0 WHEN 1 THEN ${literalNode(yes)} WHEN 0 THEN ${literalNode(no)} END`,
    toOwn: (value) => as`(${value} = ${literalNode(yes)})`,
  };
}

const withHyphens = (hex: string): string => hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

function hyphenated(hex: Expr): Expr {
  return as`(substr(${hex}, 1, 8) || '-' || substr(${hex}, 9, 4) || '-' || substr(${hex}, 13, 4) || '-' || substr(${hex}, 17, 4) || '-' || substr(${hex}, 21))`;
}

const UUID_FORMS: Readonly<Record<string, Form>> = {
  'upper case': {
    encode: (canonical) => canonical.toUpperCase(),
    decode: (stored) => (/^[\dA-F]{8}(-[\dA-F]{4}){4}[\dA-F]{8}$/.test(String(stored)) ? stored : undefined),
    fromOwn: (value) => as`upper(${value})`,
    toOwn: (value) => as`lower(${value})`,
  },
  hex: {
    encode: (canonical) => canonical.replaceAll('-', ''),
    decode: (stored) => (typeof stored === 'string' && /^[\da-f]{32}$/.test(stored) ? withHyphens(stored) : undefined),
    fromOwn: (value) => as`replace(${value}, '-', '')`,
    toOwn: hyphenated,
  },
  bytes: {
    encode: (canonical) => Uint8Array.from(canonical.match(/\w\w/g) ?? [], (pair) => Number.parseInt(pair, 16)),
    decode: (stored) => (stored instanceof Uint8Array && stored.length === 16 ? withHyphens(toHex(stored)) : undefined),
    fromOwn: (value) => as`unhex(${value}, '-')`,
    toOwn: (value) => hyphenated(as`nullif(lower(hex(${value})), '')`),
  },
};

function timestampForms(): [string, Form][] {
  const patterns = ['T', ' '].flatMap((separator) =>
    ['', '.SSS', '.SSSSSS'].flatMap((fraction) =>
      ['', 'Z', '+00:00', ' +00:00'].map((suffix) => `YYYY-MM-DD${separator}HH:MM:SS${fraction}${suffix}`),
    ),
  );
  return [
    ['iso', fixedWidth('YYYY-MM-DDTHH:MM:SS.SSSZ')],
    ['epoch seconds', epoch(1)],
    ['epoch milliseconds', epoch(1000)],
    ...patterns.map((pattern): [string, Form] => [pattern, fixedWidth(pattern)]),
  ];
}

const BOOLEAN_WORDS = ['t/f', 'T/F', 'true/false', 'True/False', 'TRUE/FALSE', 'y/n', 'Y/N', 'yes/no'];

const MAKERS: Partial<Record<TypeKind, () => [string, Form][]>> = {
  timestamp: timestampForms,
  date: () => timestampForms().map(([name, form]) => [name, atMidnight(form)]),
  time: () => ['HH:MM', 'HH:MM:SS.SSS', 'HH:MM:SS.SSSSSS'].map((pattern) => [pattern, fixedWidth(pattern)]),
  boolean: () => BOOLEAN_WORDS.map((pair) => [pair, words(pair)]),
  uuid: () => Object.entries(UUID_FORMS),
};
const made = new Map<TypeKind, ReadonlyMap<string, Form>>();

/** The forms of a kind of type, by name. */
export function formsOf(kind: TypeKind): ReadonlyMap<string, Form> {
  const forms = made.get(kind) ?? new Map(MAKERS[kind]?.());
  made.set(kind, forms);
  return forms;
}

/** The form that a type declares; `undefined` for the own one. */
export function formOf(declared: SqlType): Form | undefined {
  const { kind, details } = declared.on('sqlite');
  return details.storedAs === undefined ? undefined : formsOf(kind).get(details.storedAs);
}

/** Whether a type's stored values may be bytes. */
export function mayBeBytes(declared: SqlType): boolean {
  const { kind, details } = declared.on('sqlite');
  return kind === 'binary' || kind === 'unknown' || details.storedAs === 'bytes';
}

/** Whether a number might not hold an integer of this type. Only those are read the slower, exact way. */
export function mayBeWide({ kind, details }: SqlType): boolean {
  return (
    kind === 'unknown' ||
    (kind === 'bigint' && details.mode === undefined) ||
    (kind === 'numeric' && (details.precision ?? 99) > 15)
  );
}

/** Read as seconds this is the year 5138, and as milliseconds 1973. */
const LEAST_MILLISECONDS = 1e11;

/** The name of the one form that all these stored values are in, if there is one. */
export function recognizeForm(kind: TypeKind, stored: readonly unknown[]): string | undefined {
  const fits = ([, form]: [string, Form]): boolean => stored.every((value) => form.decode(value) !== undefined);
  const name = [...formsOf(kind)].find(fits)?.[0];
  if (!name?.startsWith('epoch')) return name;
  // A fraction may as well be a Julian day.
  if (!stored.every((value) => Number.isInteger(Number(value)))) return undefined;
  return stored.some((value) => Math.abs(Number(value)) >= LEAST_MILLISECONDS) ? 'epoch milliseconds' : 'epoch seconds';
}
