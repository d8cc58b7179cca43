import { type ColumnSpec, checkWhole, columnType, SqlType, type TypeDetails, type TypeKind } from '@pkg/core/dialect';

function native(kind: TypeKind, sql: string, details?: TypeDetails): never {
  return columnType(new SqlType(kind, { ...details, native: { dialect: 'oracle', sql } })) as never;
}

/**
 * Oracle's own types. Other databases refuse them, unless they are a `variant`.
 *
 * @example
 * metadata.table('files', { digest: oracleTypes.raw(32).primaryKey(), seen: oracleTypes.date() });
 */
export const oracleTypes = {
  /** Oracle's DATE with its time of day, to the second, taken as UTC. @example seen: oracleTypes.date() */
  date: (): ColumnSpec<Date, 'timestamp'> => native('timestamp', 'DATE'),
  /** Up to `length` bytes. @example digest: oracleTypes.raw(32) */
  raw: (length: number): ColumnSpec<Uint8Array, 'binary'> =>
    native('binary', `RAW(${checkWhole(length, 1, 'The length of raw()')})`),
  /** Text in the national character set. @example name: oracleTypes.nvarchar2(100) */
  nvarchar2: (length: number): ColumnSpec<string, 'text'> =>
    native('varchar', `NVARCHAR2(${checkWhole(length, 1, 'The length of nvarchar2()')})`, { length }),
  /** Text of any length in the national character set. @example body: oracleTypes.nclob() */
  nclob: (): ColumnSpec<string, 'text'> => native('text', 'NCLOB'),
};
