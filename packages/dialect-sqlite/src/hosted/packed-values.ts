import {
  isFloat,
  isInteger,
  isText,
  type LateValues,
  type SqlType,
  type Syntax,
  standardSyntax,
  TYPES,
  toHex,
} from '@pkg/core/dialect';
import { listOfEverySpelling } from '../sql/spellings.js';

// Many values travel as JSON, each in a form that SQL reads exactly. Literals would be too long for D1, and the SQLite of
// both D1 and libSQL misreads the last digit of some floats.

/** D1 takes 2 MB in a text, and a character has up to 3 bytes. */
export const LONGEST_JSON = 600_000;
/** More values than this are packed. */
const MOST_PLAIN = 100;

/** A float as a whole number and a power of two. */
function splitFloat(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'null' : `[${Math.sign(value)},9999]`;
  let [digits, power] = [value, 0];
  for (; !Number.isInteger(digits); power--) digits *= 2;
  for (; !Number.isSafeInteger(digits); power++) digits /= 2;
  return `[${digits},${power}]`;
}

/** A value as JSON. An integer is a bigint here, and a number is a float. */
export function toJson(value: unknown): string {
  if (typeof value === 'number') return splitFloat(value);
  if (value instanceof Uint8Array) return `["${toHex(value)}"]`;
  return typeof value === 'bigint' ? String(value) : JSON.stringify(value);
}

/** The SQL that reads what `toJson` has made of a value, at a place in an array. */
export const FROM_JSON = {
  plain: (array: string, place: number): string => `(${array}->>${place})`,
  float: (array: string, place: number, power: string): string =>
    `((${array}->${place}->>0)*${power}(2,${array}->${place}->>1))`,
  bytes: (array: string, place: number): string => `unhex(${array}->${place}->>0)`,
};

function fieldOf(type: SqlType, place: number, power: string): string {
  const [plain, float, bytes] = Object.values(FROM_JSON).map((read) => read('item.value', place, power));
  if (isInteger(type) || isText(type)) return plain as string;
  return `CASE json_array_length(item.value, '$[${place}]') WHEN 2 THEN ${float} WHEN 1 THEN ${bytes} ELSE ${plain} END`;
}

/** Each row as a JSON array, from an array of values for each field. */
function rowsAsJson(fields: readonly (readonly unknown[])[], types: readonly SqlType[]): string[] {
  const mayBeWhole = types.map((type) => !isFloat(type));
  const cell = (value: unknown, field: number): string =>
    mayBeWhole[field] && Number.isSafeInteger(value) ? String(value) : toJson(value);
  return (fields[0] ?? []).map((_, i) => `[${fields.map((values, field) => cell(values[i], field)).join()}]`);
}

/** Rows as JSON arrays that are each short enough for D1. Its adapter gives each a row of the VALUES that it stands in. */
export class Packed {
  readonly texts: string[] = [];

  constructor(rows: readonly string[]) {
    let text = '';
    for (const row of rows) {
      if (text !== '' && text.length + row.length > LONGEST_JSON) {
        this.texts.push(`[${text}]`);
        text = '';
      }
      text += text === '' ? row : `,${row}`;
    }
    this.texts.push(`[${text}]`);
  }
}

/** Lists and rows of any length. `power` is the name of that function, and `pack` makes the argument from the rows. */
export function packedForms(
  base: Partial<Syntax>,
  power: string,
  pack: (rows: readonly string[]) => unknown,
): Pick<Syntax, 'list' | 'rows'> {
  const { list, rows } = { ...standardSyntax, ...base };
  const select = ({ packed, types, length, crowded }: LateValues, names: readonly string[]): string | undefined => {
    if (packed === undefined || (length * types.length <= MOST_PLAIN && !crowded)) return undefined;
    const fields = types.map((type, i) => `${fieldOf(type, i, power)} AS ${names[i] ?? `column${i + 1}`}`);
    const texts = packed((values) => pack(rowsAsJson(values, types)), TYPES.TEXT);
    return `SELECT ${fields.join(', ')} FROM (VALUES (${texts})) AS texts CROSS JOIN json_each(texts.column1) AS item`;
  };
  return {
    list: (form) => {
      const query = select(form, []);
      if (query === undefined) return list(form);
      return `${form.left} ${form.negated ? 'NOT IN' : 'IN'} (${listOfEverySpelling(form, () => query) ?? query})`;
    },
    rows: (form) => {
      const query = select(form, form.names);
      // Without a WHERE, SQLite would take the ON of ON CONFLICT for that of a join.
      return query === undefined ? rows(form) : `${query} WHERE true`;
    },
  };
}
