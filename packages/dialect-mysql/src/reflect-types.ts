import { SqlType, type TypeKind } from '@pkg/core/dialect';
import { mysqlTypes } from './column-types.js';
import { MAX_PRECISION, MAX_SCALE } from './types.js';

const PORTABLE: Readonly<Record<string, TypeKind>> = {
  'tinyint(1)': 'boolean',
  smallint: 'smallint',
  int: 'integer',
  bigint: 'bigint',
  float: 'real',
  double: 'double',
  longtext: 'text',
  longblob: 'binary',
  date: 'date',
  'time(6)': 'time',
  'datetime(6)': 'timestamp',
  json: 'json',
};

const LIKE: readonly [RegExp, TypeKind][] = [
  [/^(datetime|timestamp)/, 'timestamp'],
  [/^time/, 'time'],
  [/blob|binary/, 'binary'],
  [/^(float|double)/, 'double'],
  [/^decimal/, 'numeric'],
  [/^uuid/, 'uuid'],
  [/^(set|inet)/, 'text'],
];

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', '0': '\0' };

/** The type that the catalog's `COLUMN_TYPE` stands for. An enum has no name here, so it gets `enumName`. */
export function reportedType(reported: string, enumName: string): SqlType {
  if (reported.startsWith('enum(')) {
    const unquote = (text: string): string =>
      text.replace(/''|\\(.)/gs, (_, escaped = "'") => ESCAPES[escaped] ?? escaped);
    const members = Array.from(reported.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs), (match) => unquote(match[1] as string));
    return new SqlType('enum', { enum: { name: enumName, members, native: true } });
  }
  // The width after an integer says only how a client might show it.
  const sql = reported === 'tinyint(1)' ? reported : reported.replace(/^(\w*int|year)\(\d+\)| zerofill/g, '$1');
  if (Object.hasOwn(PORTABLE, sql)) return new SqlType(PORTABLE[sql] as TypeKind);
  const [, name, size, scale] = /^(varchar|char|decimal)\((\d+)(?:,(\d+))?\)$/.exec(sql) ?? [];
  if (name === 'varchar' || name === 'char') return new SqlType(name, { length: Number(size) });
  if (name === 'decimal')
    return new SqlType(
      'numeric',
      Number(size) === MAX_PRECISION && Number(scale) === MAX_SCALE
        ? {}
        : { precision: Number(size), scale: Number(scale) },
    );
  const own = Object.values(mysqlTypes)
    .map((make) => make(1).type)
    .find((type) => type.details.native?.sql === sql);
  return (
    own ??
    new SqlType(LIKE.find(([pattern]) => pattern.test(sql))?.[1] ?? 'unknown', { native: { dialect: 'mysql', sql } })
  );
}
