import {
  type Convert,
  fromHex,
  isText,
  Mismatch,
  quoteText,
  type Renderer,
  SqlType,
  standardTypeName,
  TYPES,
  type TypeKind,
  type TypeMapping,
  toHex,
} from '@pkg/core/dialect';
import { formatArray, parseArray } from './arrays.js';

const variantOf = (type: SqlType): SqlType => type.on('postgres');

/** The type of the innermost items of an array. A domain over an array is one item, not a further dimension. */
function innermost(type: SqlType): SqlType {
  const item = variantOf(type.details.item as SqlType);
  return item.details.item && !item.details.domain ? innermost(item) : item;
}

function refuseNul(value: unknown): unknown {
  if (typeof value === 'string' && value.includes('\0'))
    throw new Mismatch('PostgreSQL cannot hold a NUL character in text; use t.binary()');
  return value;
}

/** Infinity, and the years before 1 and after 9999, as the server writes them. */
const FAR_DAYS = /^(?:-?infinity|\d{4}-\d\d-\d\d(?: [\d:.+-]+)? BC|\d{5,7}-\d\d-\d\d(?: [\d:.+-]+)?)$/;
const OWN_TEXTS: Partial<Record<TypeKind, RegExp>> = { date: FAR_DAYS, timestamp: FAR_DAYS, time: /^24:00:00$/ };

const inUtc: Convert = (value) => `${value}+00`;
/** Only a string can be a far day, which has its own offset. */
const textInUtc: Convert = (value) => (FAR_DAYS.test(value as string) ? value : inUtc(value));

function itemEncoder(type: SqlType): Convert | undefined {
  if (type.kind === 'timestamp' && type.details.withTimeZone) return type.details.mode === 'string' ? textInUtc : inUtc;
  if (type.kind !== 'array') return isText(type) || type.kind === 'unknown' ? refuseNul : undefined;
  const inner = innermost(type);
  const isList = inner.kind === 'array';
  const encode = isList ? types.encoder(inner) : itemEncoder(inner);
  if (encode === undefined) return undefined;
  const each: Convert = (item) =>
    item === null ? null : Array.isArray(item) && !isList ? item.map(each) : encode(item);
  return (items) => (items as unknown[]).map(each);
}

function readBytes(value: unknown): Uint8Array {
  const text = value as string;
  if (!text.startsWith('\\x')) throw new Mismatch("expected bytes in hex; set bytea_output to 'hex'");
  return fromHex(text, 2);
}

/** With E before it, a string means the same whatever `standard_conforming_strings` says. */
function textLiteral(text: string): string {
  return text.includes('\\') ? `E${quoteText(text.replaceAll('\\', '\\\\'))}` : quoteText(text);
}

const name: TypeMapping['name'] = (type, r) => {
  const { enum: declared, item, native } = type.details;
  if (native !== undefined) return native.sql;
  if (declared?.native) return r.qualified(declared.name, declared.schema);
  if (item !== undefined) return `${name(variantOf(item), r)}[]`;
  return type.kind === 'binary' ? 'BYTEA' : type.kind === 'json' ? 'JSONB' : standardTypeName(type);
};

/** How PostgreSQL names and holds each type. Values travel as the server's own text. */
export const types: TypeMapping = {
  name,
  encoder: (type) => {
    const encode = itemEncoder(type);
    return type.kind === 'array' ? (value) => formatArray((encode ? encode(value) : value) as unknown[]) : encode;
  },
  ownTexts: (type) => OWN_TEXTS[type.kind],
  decoder: (type, builtIn, decoderOf, doubt) => {
    if (type.kind === 'numeric')
      return (value) => (value === 'NaN' || value === 'Infinity' || value === '-Infinity' ? value : builtIn(value));
    if (type.kind !== 'array') return type.kind === 'binary' ? readBytes : builtIn;
    const decode = decoderOf(innermost(type));
    return (value) => {
      if ((value as string).startsWith('['))
        doubt?.('an array whose indexes do not start at 1. Cast it to text to keep them');
      return parseArray(value as string, decode);
    };
  },
  literal: (value, type) => {
    if (value instanceof Uint8Array) return textLiteral(`\\x${toHex(value)}`);
    if (typeof value === 'string' && type.kind !== 'numeric') return textLiteral(value);
    // Bare digits would be compared as a double, which a 4-byte float seldom equals.
    return type.kind === 'real' ? `'${value}'` : String(value).toUpperCase();
  },
};

const SHORT_NAMES: Partial<Record<TypeKind, string>> = {
  varchar: 'text',
  char: 'bpchar',
  double: 'float8',
  binary: 'bytea',
  json: 'jsonb',
};

/** The name of a type with no length or scale, so that a cast to it cuts nothing off. Unknown types have none. */
export function unboundedName(declared: SqlType, r: Pick<Renderer, 'qualified'> | undefined): string | undefined {
  const { kind, details } = variantOf(declared);
  if (details.native !== undefined)
    return details.native.dialect === 'postgres'
      ? details.native.sql.replace(/\([\d, ]*\)/, '').replace(/^bit$/i, 'varbit')
      : undefined;
  if (details.enum !== undefined)
    return details.enum.native ? r?.qualified(details.enum.name, details.enum.schema) : 'text';
  if (details.item !== undefined) return unboundedName(details.item, r)?.concat('[]');
  if (kind === 'timestamp') return details.withTimeZone ? 'timestamptz' : kind;
  return kind === 'unknown' ? undefined : (SHORT_NAMES[kind] ?? kind);
}

const TIMESTAMPTZ = 1184;

/** The built-in types: their OID, that of their arrays, and their kind. */
const BUILT_IN: readonly [oid: number, arrayOid: number, kind: TypeKind][] = [
  [16, 1000, 'boolean'], // bool
  [17, 1001, 'binary'], // bytea
  [20, 1016, 'bigint'], // int8
  [21, 1005, 'smallint'], // int2
  [23, 1007, 'integer'], // int4
  [25, 1009, 'text'],
  [114, 199, 'json'],
  [700, 1021, 'real'], // float4
  [701, 1022, 'double'], // float8
  [1042, 1014, 'char'], // bpchar
  [1043, 1015, 'varchar'],
  [1082, 1182, 'date'],
  [1083, 1183, 'time'],
  [1114, 1115, 'timestamp'],
  [TIMESTAMPTZ, 1185, 'timestamp'],
  [1700, 1231, 'numeric'],
  [2950, 2951, 'uuid'],
  [3802, 3807, 'json'], // jsonb
];

/** The type that the server means by an OID and a modifier, such as a length; `undefined` if it is none of ours. */
export function builtInType(oid: number, modifier: number): SqlType | undefined {
  const [plainOid, , kind] = BUILT_IN.find((entry) => entry.includes(oid)) ?? [];
  if (kind === undefined) return undefined;
  if (plainOid !== oid) return new SqlType('array', { item: builtInType(plainOid as number, modifier) });
  // A modifier counts the 4 bytes of a value's header too.
  const size = modifier - 4;
  if (kind === 'numeric' && size > 0) return new SqlType(kind, { precision: size >> 16, scale: size & 0x7ff });
  if ((kind === 'varchar' || kind === 'char') && size > 0) return new SqlType(kind, { length: size });
  return oid === TIMESTAMPTZ ? TYPES.INSTANT : new SqlType(kind);
}
