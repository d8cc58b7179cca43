import { type ColumnSpec, checkWhole, columnType, SqlType, type TypeDetails, type TypeKind } from '@pkg/core/dialect';

function native(kind: TypeKind, sql: string, details?: TypeDetails): never {
  return columnType(
    new SqlType(kind, { ...details, native: { dialect: 'mssql', sql, range: details?.native?.range } }),
  ) as never;
}

/**
 * SQL Server's own types. Other databases refuse them, unless they are a `variant`.
 *
 * @example
 * metadata.table('parts', { code: mssqlTypes.varchar(20).primaryKey() });
 */
export const mssqlTypes = {
  /**
   * Text in the database's code page. Values are sent as VARCHAR, so that an index on the column serves.
   *
   * @example
   * code: mssqlTypes.varchar(20);
   */
  varchar: (length?: number): ColumnSpec<string, 'text'> =>
    native('varchar', `varchar(${length === undefined ? 'max' : checkWhole(length, 1, 'The length of varchar()')})`, {
      length,
    }),
  /** The same, of fixed length. @example country: mssqlTypes.char(2) */
  char: (length: number): ColumnSpec<string, 'text'> =>
    native('char', `char(${checkWhole(length, 1, 'The length of char()')})`, { length }),
  /** 0 to 255. @example stars: mssqlTypes.tinyint() */
  tinyint: (): ColumnSpec<number, 'integer'> =>
    native('integer', 'tinyint', { native: { dialect: 'mssql', sql: 'tinyint', range: [0n, 255n] } }),
  /** An amount with four digits after the point. @example price: mssqlTypes.money() */
  money: (): ColumnSpec<string, 'decimal'> => native('numeric', 'money', { precision: 19, scale: 4 }),
  /** The older timestamp, in steps of 1/300 of a second. @example placedAt: mssqlTypes.datetime() */
  datetime: (): ColumnSpec<Date, 'timestamp'> => native('timestamp', 'datetime'),
  /**
   * An instant with seven digits after the second. It is stored with the offset +00:00.
   *
   * @example
   * placedAt: mssqlTypes.datetimeoffset();
   */
  datetimeoffset: (): ColumnSpec<Date, 'timestamp'> => native('timestamp', 'datetimeoffset(7)', { withTimeZone: true }),
  /** Up to `length` bytes. @example digest: mssqlTypes.varbinary(32) */
  varbinary: (length: number): ColumnSpec<Uint8Array, 'binary'> =>
    native('binary', `varbinary(${checkWhole(length, 1, 'The length of varbinary()')})`),
  /** XML as text. @example invoice: mssqlTypes.xml() */
  xml: (): ColumnSpec<string, 'text'> => native('text', 'xml'),
};
