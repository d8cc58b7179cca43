import { expected, Mismatch } from './mismatch.js';
import { remember, remembered } from './remembered.js';

const TIME = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?$/;
/** A server in another time zone may give the first and the last instants in the years 1 BC and 10000. */
const TIMESTAMP =
  /^(\d{4,5})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?(?:Z|([+-])(\d\d)(?::?(\d\d))?(?::(\d\d))?)?( BC)?$/;
const DAY_MS = 86_400_000;

/** Character codes. The build writes an enum's numbers in place, where it would make a constant a variable. */
enum Char {
  Space = 32,
  Plus = 43,
  Hyphen = 45,
  Point = 46,
  Zero = 48,
  Colon = 58,
  T = 84,
}

const STRING_MODE = "t.timestamp({ mode: 'string' }) takes what the database does";

/** What a `Date` that was read remembers. */
interface Microseconds {
  /** The time that it had, since a setter may change it. */
  readonly time: number;
  /** What follows its milliseconds, from 1 to 999. */
  readonly microseconds: number;
}

// Each of `Date.UTC`, a Date's getters and a match with groups costs as much as all of the arithmetic here. It counts years
// from March, so that a leap day comes last, and from 400 BC, so that nothing is negative.

const DAYS_TO_1970 = 865_565;

const daysBefore = (year: number): number => year * 365 + (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);

function daysSince1970(year: number, month: number, day: number): number {
  const inYear = (((month < 3 ? month + 9 : month - 3) * 153 + 2) / 5) | 0;
  return daysBefore(year + (month < 3 ? 399 : 400)) + inYear + day - 1 - DAYS_TO_1970;
}

function isRealDay(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || daysSince1970(year, month, day) < daysSince1970(year, month + 1, 1);
}

/** Room for the longest of the usual texts. */
const scratch = /* @__PURE__ */ new Uint8Array(32);

/** The start of a text as bytes, until the next call. So one parser serves texts and the bytes that a driver gets. */
function bytesOf(text: string): Uint8Array {
  for (let at = 0; at < text.length && at < scratch.length; at++) scratch[at] = Math.min(text.charCodeAt(at), 255);
  return scratch;
}

/** The number of the two digits at a place; far below 0 if they are none. */
function twoDigitsAt(bytes: Uint8Array, at: number): number {
  const tens = (bytes[at] as number) ^ Char.Zero;
  const ones = (bytes[at + 1] as number) ^ Char.Zero;
  return tens < 10 && ones < 10 ? tens * 10 + ones : -10_000;
}

/** The real day that is written at a place, in days since 1970. */
function dayAt(bytes: Uint8Array, at: number): number | undefined {
  const year = twoDigitsAt(bytes, at) * 100 + twoDigitsAt(bytes, at + 2);
  const month = twoDigitsAt(bytes, at + 5);
  const day = twoDigitsAt(bytes, at + 8);
  const isDay = bytes[at + 4] === Char.Hyphen && bytes[at + 7] === Char.Hyphen && isRealDay(year, month, day);
  return isDay ? daysSince1970(year, month, day) : undefined;
}

/** Checks a calendar date written as `2024-03-10`. */
export function toDateText(value: unknown): string {
  if (typeof value === 'string' && value.length === 10 && dayAt(bytesOf(value), 0) !== undefined) return value;
  return expected("a real date written like '2024-03-10'", value);
}

/** A time of day as `13:05:00`, with its microseconds if it has any. */
export function toTimeText(value: unknown): string {
  if (typeof value === 'string' && value.length === 8 && TIME.test(value)) return value;
  const match = (typeof value === 'string' && TIME.exec(value)) || expected("a time written like '13:05:00'", value);
  const fraction = match[4]?.slice(0, 6).replace(/0+$/, '');
  return `${match[1]}:${match[2]}:${match[3] ?? '00'}${fraction ? `.${fraction}` : ''}`;
}

function dateAt(days: number, seconds: number, microseconds: number): Date {
  const time = days * DAY_MS + seconds * 1000 + ((microseconds / 1000) | 0);
  const rest = microseconds % 1000;
  return rest === 0 ? new Date(time) : remember(new Date(time), { time, microseconds: rest } satisfies Microseconds);
}

/**
 * The `Date` of a day and its seconds in UTC, for a driver that gets those as numbers; `undefined` if there is no such day.
 * The decoder of a timestamp takes it in place of text, unless its mode is `'string'`.
 *
 * @example
 * instantOf(2024, 3, 10, 13 * 3600, 0); // 2024-03-10T13:00:00Z
 */
export function instantOf(
  year: number,
  month: number,
  day: number,
  seconds: number,
  microseconds: number,
): Date | undefined {
  return isRealDay(year, month, day) ? dateAt(daysSince1970(year, month, day), seconds, microseconds) : undefined;
}

/**
 * The `Date` of the ASCII from `start` to `end`, if that is a timestamp in UTC as databases write it:
 * `2024-03-10 13:05:00.123456+00`, with or without its fraction and zone. A driver can use it as it does `instantOf`.
 *
 * @example
 * instantAt(new TextEncoder().encode('7|2024-03-10 13:05:00+00|ok'), 2, 24); // 2024-03-10T13:05:00Z
 */
export function instantAt(bytes: Uint8Array, start: number, end: number): Date | undefined {
  const days = end - start < 19 ? undefined : dayAt(bytes, start);
  if (days === undefined) return undefined;
  const between = bytes[start + 10];
  const hour = twoDigitsAt(bytes, start + 11);
  const minute = twoDigitsAt(bytes, start + 14);
  const second = twoDigitsAt(bytes, start + 17);
  if (
    (between !== Char.Space && between !== Char.T) ||
    bytes[start + 13] !== Char.Colon ||
    bytes[start + 16] !== Char.Colon
  )
    return undefined;
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return undefined;
  let at = start + 19;
  let microseconds = 0;
  if (at + 1 < end && bytes[at] === Char.Point) {
    for (let unit = 100_000; ++at < end; unit = (unit / 10) | 0) {
      const digit = (bytes[at] as number) ^ Char.Zero;
      if (digit > 9) break;
      microseconds += digit * unit;
    }
  }
  const isUtc = at === end || (at + 3 === end && bytes[at] === Char.Plus && twoDigitsAt(bytes, at + 1) === 0);
  return isUtc && at !== start + 20 ? dateAt(days, hour * 3600 + minute * 60 + second, microseconds) : undefined;
}

/** Reads a text of that form by the places of its digits. */
const parseUsualTimestamp = (value: unknown): Date | undefined =>
  typeof value === 'string' && value.length <= scratch.length ? instantAt(bytesOf(value), 0, value.length) : undefined;

/** Reads every form of timestamp text. */
export function parseAnyTimestamp(value: unknown): Date {
  const match =
    (typeof value === 'string' && TIMESTAMP.exec(value)) ||
    expected("a timestamp written like '2024-03-10T13:05:00Z'", value);
  const field = (index: number): number => Number(match[index] ?? 0);
  if (!isRealDay(field(1), field(2), field(3)) || field(4) > 23 || field(5) > 59 || field(6) > 59) {
    throw new Mismatch('there is no such date or time');
  }
  const secondsFrom = (index: number): number => field(index) * 3600 + field(index + 1) * 60 + field(index + 2);
  const year = match[12] === undefined ? field(1) : 1 - field(1);
  // The calendar repeats every 400 years.
  const days = daysSince1970(year + 100_000, field(2), field(3)) - 250 * 146_097;
  const seconds = secondsFrom(4) + (match[8] === '-' ? 1 : -1) * secondsFrom(9);
  return dateAt(days, seconds, Number((match[7] ?? '').slice(0, 6).padEnd(6, '0')));
}

/** Reads timestamp text. Without an offset it is UTC, whatever the zone of the process. */
export function parseTimestamp(value: unknown): Date {
  const usual = parseUsualTimestamp(value);
  if (usual !== undefined) return usual;
  if (typeof value === 'string' && /^-?infinity$|^0000-|-00(?:-| |$)/.test(value.slice(0, 11))) {
    throw new Mismatch(`it is ${value.includes('inf') ? 'infinity' : 'a zero date'}, which no Date is; ${STRING_MODE}`);
  }
  return parseAnyTimestamp(value);
}

/** The character code of one digit of a number. */
const digit = (number: number, unit: number): number => Char.Zero + (((number / unit) | 0) % 10);

/** An instant as `2024-03-10 13:05:00.000000` in UTC. The width is fixed, so that the text sorts by time. */
export function toTimestampText(value: unknown): string {
  const date = value instanceof Date ? value : (parseUsualTimestamp(value) ?? parseAnyTimestamp(value));
  const time = date.getTime();
  if (Number.isNaN(time)) return expected('a valid Date', date);
  const days = Math.floor(time / DAY_MS) | 0;
  if (days < -719_162 || days > 2_932_896)
    throw new Mismatch(`it is ${days < 0 ? 'BC' : 'too late'}, outside the years 1 to 9999; ${STRING_MODE}`);
  const count = days + DAYS_TO_1970;
  let years = ((count + 2) / 365.2425) | 0;
  if (daysBefore(years) > count) years--;
  const inYear = count - daysBefore(years);
  const months = ((inYear * 5 + 2) / 153) | 0;
  const year = years - (months < 10 ? 400 : 399);
  const month = months < 10 ? months + 3 : months - 9;
  const day = inYear - (((months * 153 + 2) / 5) | 0) + 1;
  const ms = (time - days * DAY_MS) | 0;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;
  const exact = remembered(date) as Microseconds | undefined;
  const micro = exact?.time === time ? exact.microseconds : 0;
  // One flat string, where joining parts would leave a tree of them for the driver to flatten.
  // biome-ignore format: a line for each part
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), Char.Hyphen,
    digit(month, 10), digit(month, 1), Char.Hyphen,
    digit(day, 10), digit(day, 1), Char.Space,
    digit(hour, 10), digit(hour, 1), Char.Colon,
    digit(minute, 10), digit(minute, 1), Char.Colon,
    digit(second, 10), digit(second, 1), Char.Point,
    digit(ms, 100), digit(ms, 10), digit(ms, 1),
    digit(micro, 100), digit(micro, 10), digit(micro, 1),
  );
}

/** The length of each unit of time, in months or else in milliseconds. */
export const UNITS = {
  year: { months: 12, milliseconds: 0 },
  quarter: { months: 3, milliseconds: 0 },
  month: { months: 1, milliseconds: 0 },
  week: { months: 0, milliseconds: 604_800_000 },
  day: { months: 0, milliseconds: 86_400_000 },
  hour: { months: 0, milliseconds: 3_600_000 },
  minute: { months: 0, milliseconds: 60_000 },
  second: { months: 0, milliseconds: 1000 },
  millisecond: { months: 0, milliseconds: 1 },
} as const;

/** The units that a date takes. */
export type DayUnit = 'year' | 'quarter' | 'month' | 'week' | 'day';
/** The units of the date functions and of `series`. */
export type DateUnit = DayUnit | 'hour' | 'minute' | 'second' | 'millisecond';
