import {
  type FromItem,
  fromHex,
  isNumber,
  type NestedRowsSyntax,
  resultColumns,
  type SqlType,
  selectFromQuery,
} from '@pkg/core/dialect';
import { EXACT_DIGITS } from '../../values/decoders.js';
import { declaredType } from '../../values/mapping.js';

// A column takes any value, and JSON would round reals and large integers and refuse bytes. `quote()` spells each of
// those exactly, and shows which it is.

/** Older versions take 127 arguments. */
const MOST_CELLS = 60;

/** How a type travels: as it is, always quoted, or as text with anything else quoted inside an array. */
function wayOf(type: SqlType): 'plain' | 'quoted' | 'text' {
  const { kind, details } = type;
  if (kind === 'integer' || kind === 'smallint' || (kind === 'bigint' && details.mode === 'number')) return 'plain';
  return isNumber(type) || kind === 'binary' ? 'quoted' : 'text';
}

/** How many of a decimal's last digit make 1, where a double holds all of its values in such units. */
function unitsOf({ kind, details: { precision = 99, scale = 0 } }: SqlType): number | undefined {
  return kind === 'numeric' && precision <= EXACT_DIGITS ? 10 ** scale : undefined;
}

/** `isStored` is set for a column, which costs nothing to read again. */
function cellOf(value: string, type: SqlType | undefined, isStored: boolean): string {
  if (type === undefined) return `json(${value})`;
  const way = wayOf(type);
  if (way === 'plain') return value;
  if (way === 'quoted') {
    const [quoted, unit] = [`nullif(quote(${value}), 'NULL')`, isStored && unitsOf(type)];
    if (!unit) return quoted;
    // A whole number is far cheaper to write and to read than a real. With + before it, text equals no number.
    const units = `CAST(${value} * ${unit} + 0.5 AS INTEGER)`;
    return `CASE WHEN ${units} / ${unit}.0 = +${value} THEN ${units} ELSE ${quoted} END`;
  }
  // The result of a JSON function would go in as JSON, until it is joined to other text.
  const kept =
    type.kind === 'boolean' ? `${value} IN (0, 1) THEN ${value}` : `typeof(${value}) = 'text' THEN ${value} || ''`;
  return `CASE WHEN ${kept} WHEN ${value} IS NOT NULL THEN json_array(quote(${value})) END`;
}

function unquote(cell: unknown): unknown {
  const text = cell as string;
  if (text[0] === "'") return text.slice(1, -1).replaceAll("''", "'");
  if (text[0] === 'X') return fromHex(text.slice(2, -1));
  const number = Number(text);
  if (Number.isNaN(number)) return Number(text.replace('Inf', 'Infinity'));
  return Math.abs(number) >= 2 ** 53 && /^-?\d+$/.test(text) ? BigInt(text) : number;
}

const unwrap = (cell: unknown): unknown => (typeof cell === 'object' ? unquote((cell as string[])[0]) : cell);

/** SQLite keeps the order of a subquery for an aggregate whose result depends on it. */
export const nestedRows: NestedRowsSyntax = {
  write: (query, types, r) => {
    const { outputs, from } = selectFromQuery(query);
    const selected = resultColumns(query);
    const cells = outputs
      .slice(0, types.length)
      .map(({ expr }, i) => cellOf(r.expr(expr), types[i], selected[i]?.expr.kind === 'column'));
    let row = `json_array(${cells.splice(0, MOST_CELLS).join(', ')})`;
    while (cells.length > 0) row = `json_insert(${row}, '$[#]', ${cells.splice(0, MOST_CELLS).join(", '$[#]', ")})`;
    return `(SELECT json_group_array(${row}) FROM ${r.from(from[0] as FromItem)})`;
  },
  cell: (type) => {
    const { native } = type.details;
    // Selected flat, a value of no type is read by its column's declaration, unless that names none either.
    if (type.kind === 'unknown' && !type.details.codec && (!native || declaredType(native.sql).kind !== 'unknown'))
      return undefined;
    const unit = unitsOf(type);
    if (unit) return (cell) => (typeof cell === 'number' ? cell / unit : unquote(cell));
    return { plain: undefined, quoted: unquote, text: unwrap }[wayOf(type)];
  },
};
