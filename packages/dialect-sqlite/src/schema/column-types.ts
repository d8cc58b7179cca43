import { t } from '@pkg/core';
import { ArgumentError, type ColumnSpec, checkOptions, columnType, type SqlType, TYPES } from '@pkg/core/dialect';
import { formsOf } from '../values/forms.js';
import { wideInteger } from '../values/mapping.js';

/**
 * How another program stores a timestamp, in UTC: as a count since 1970, or as text of one fixed pattern. `iso` is what
 * `toISOString()` gives. Digits that the form has no room for are cut off when a value is stored.
 */
export type TimestampForm =
  | 'iso'
  | 'epoch seconds'
  | 'epoch milliseconds'
  | `YYYY-MM-DD${'T' | ' '}HH:MM:SS${'' | '.SSS' | '.SSSSSS'}${'' | 'Z' | '+00:00' | ' +00:00'}`;

function stored(type: SqlType, options: { readonly storedAs: string }, others: readonly string[] = []): never {
  const where = `sqliteTypes.${type.kind}()`;
  checkOptions(options, ['storedAs', ...others], where);
  const names = [...formsOf(type.kind).keys()];
  if (!names.includes(options?.storedAs)) {
    const shown = names.length > 8 ? [...names.slice(0, 3), "a pattern like 'YYYY-MM-DDTHH:MM:SSZ'"] : names;
    throw new ArgumentError(`${where} needs { storedAs } with one of: ${shown.join(', ')}.`);
  }
  return columnType(type.with({ storedAs: options.storedAs })) as never;
}

function timestamp(options: {
  readonly storedAs: TimestampForm;
  readonly withTimeZone?: boolean;
  readonly mode: 'string';
}): ColumnSpec<string, 'timestamp'>;
function timestamp(options: {
  readonly storedAs: TimestampForm;
  readonly withTimeZone?: boolean;
  readonly mode?: 'date';
}): ColumnSpec<Date, 'timestamp'>;
function timestamp(options: {
  readonly storedAs: TimestampForm;
  readonly withTimeZone?: boolean;
  readonly mode?: 'date' | 'string';
}): unknown {
  const { type } = t.timestamp({ withTimeZone: options?.withTimeZone, mode: options?.mode as 'date' });
  return stored(type, options, ['withTimeZone', 'mode']);
}

/**
 * Types for the columns that other programs fill on SQLite. Each gives the same values as the `t.*` type of its name,
 * and is that type on every other database.
 *
 * @example
 * metadata.table('posts', { createdAt: sqliteTypes.timestamp({ storedAs: 'epoch milliseconds' }) });
 */
export const sqliteTypes = {
  /**
   * SQLite's INTEGER, which has 64 bits: a `number`, and an error past 2^53. Elsewhere it is a BIGINT.
   *
   * @example
   * size: sqliteTypes.integer();
   */
  integer: (): ColumnSpec<number, 'integer'> => columnType(wideInteger('INTEGER')),
  /** A timestamp in another form than ours. @example at: sqliteTypes.timestamp({ storedAs: 'iso' }) */
  timestamp,
  /**
   * A date that is stored as a timestamp at midnight.
   *
   * @example
   * born: sqliteTypes.date({ storedAs: 'epoch seconds' });
   */
  date: (options: { readonly storedAs: TimestampForm }): ColumnSpec<string, 'date'> => stored(TYPES.DATE, options),
  /** A time of day with a fixed number of digits. @example opens: sqliteTypes.time({ storedAs: 'HH:MM' }) */
  time: (options: { readonly storedAs: 'HH:MM' | 'HH:MM:SS.SSS' | 'HH:MM:SS.SSSSSS' }): ColumnSpec<string, 'time'> =>
    stored(t.time().type, options),
  /** A boolean as one of two words. @example active: sqliteTypes.boolean({ storedAs: 't/f' }) */
  boolean: (options: {
    readonly storedAs: 't/f' | 'T/F' | 'true/false' | 'True/False' | 'TRUE/FALSE' | 'y/n' | 'Y/N' | 'yes/no';
  }): ColumnSpec<boolean, 'boolean'> => stored(TYPES.BOOLEAN, options),
  /**
   * A UUID in upper case, as 32 lower-case digits with no hyphens, or as 16 bytes.
   *
   * @example
   * id: sqliteTypes.uuid({ storedAs: 'bytes' });
   */
  uuid: (options: { readonly storedAs: 'upper case' | 'hex' | 'bytes' }): ColumnSpec<string, 'text'> =>
    stored(t.uuid().type, options),
};
