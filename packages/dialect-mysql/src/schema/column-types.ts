import { type ColumnSpec, checkWhole, columnType, SqlType, type TypeDetails, type TypeKind } from '@pkg/core/dialect';

function native(kind: TypeKind, sql: string, details?: TypeDetails): never {
  return columnType(new SqlType(kind, { ...details, native: { dialect: 'mysql', sql } })) as never;
}

function integer(sql: string, bits: number): never {
  const size = 2n ** BigInt(bits);
  const range = sql.endsWith('unsigned') ? ([0n, size - 1n] as const) : ([-size / 2n, size / 2n - 1n] as const);
  return columnType(
    new SqlType(bits === 64 ? 'bigint' : 'integer', { native: { dialect: 'mysql', sql, range } }),
  ) as never;
}

/**
 * The own types of MySQL and MariaDB. Other databases refuse them, unless they are a `variant`.
 *
 * @example
 * metadata.table('pages', { id: mysqlTypes.unsignedInteger().primaryKey(), body: mysqlTypes.mediumtext() });
 */
export const mysqlTypes = {
  /** A 1-byte integer. @example stars: mysqlTypes.tinyint() */
  tinyint: (): ColumnSpec<number, 'integer'> => integer('tinyint', 8),
  /** A 3-byte integer. @example altitude: mysqlTypes.mediumint() */
  mediumint: (): ColumnSpec<number, 'integer'> => integer('mediumint', 24),
  /** 0 to 255. @example age: mysqlTypes.unsignedTinyint() */
  unsignedTinyint: (): ColumnSpec<number, 'integer'> => integer('tinyint unsigned', 8),
  /** 0 to 65,535. @example port: mysqlTypes.unsignedSmallint() */
  unsignedSmallint: (): ColumnSpec<number, 'integer'> => integer('smallint unsigned', 16),
  /** 0 to 16,777,215. @example color: mysqlTypes.unsignedMediumint() */
  unsignedMediumint: (): ColumnSpec<number, 'integer'> => integer('mediumint unsigned', 24),
  /** 0 to 4,294,967,295. @example id: mysqlTypes.unsignedInteger().primaryKey() */
  unsignedInteger: (): ColumnSpec<number, 'integer'> => integer('int unsigned', 32),
  /** 0 to 2^64 - 1. @example id: mysqlTypes.unsignedBigint().primaryKey() */
  unsignedBigint: (): ColumnSpec<bigint, 'bigint'> => integer('bigint unsigned', 64),
  /** A year from 1901 to 2155. @example released: mysqlTypes.year() */
  year: (): ColumnSpec<number, 'integer'> => native('integer', 'year'),
  /** Text of up to 255 bytes. @example caption: mysqlTypes.tinytext() */
  tinytext: (): ColumnSpec<string, 'text'> => native('text', 'tinytext'),
  /** Text of up to 64 KB. @example summary: mysqlTypes.text() */
  text: (): ColumnSpec<string, 'text'> => native('text', 'text'),
  /** Text of up to 16 MB. @example body: mysqlTypes.mediumtext() */
  mediumtext: (): ColumnSpec<string, 'text'> => native('text', 'mediumtext'),
  /** Up to 64 KB of bytes. @example icon: mysqlTypes.blob() */
  blob: (): ColumnSpec<Uint8Array, 'binary'> => native('binary', 'blob'),
  /** Up to 16 MB of bytes. @example photo: mysqlTypes.mediumblob() */
  mediumblob: (): ColumnSpec<Uint8Array, 'binary'> => native('binary', 'mediumblob'),
  /** Up to `length` bytes. @example digest: mysqlTypes.varbinary(32) */
  varbinary: (length: number): ColumnSpec<Uint8Array, 'binary'> =>
    native('binary', `varbinary(${checkWhole(length, 1, 'The length of varbinary()')})`),
};
