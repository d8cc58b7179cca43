import {
  type Command,
  fragment,
  fromHex,
  outputNode,
  type SqlType,
  type Syntax,
  standardSyntax,
} from '@pkg/core/dialect';

// D1 answers in JSON, which rounds integers past 2^53 and has no infinity, and libSQL cuts a text at a NUL. So the SQL
// spells out just those values, as text behind a mark. A text that starts with the mark is spelled out too.

/** Whether the driver may damage a value of this type. */
export type IsFragile = (type: SqlType) => boolean;

/** A Unicode noncharacter. */
export const MARK = 0xfdd0;

/** `value` is written several times. */
function spelledOut(value: string): string {
  const marked = (test: string, text: string): string => `iif(${test}, char(${MARK}) || ${text}, ${value})`;
  const text = marked(`instr(${value}, char(0)) OR unicode(${value}) = ${MARK}`, `'t' || hex(${value})`);
  const integer = marked(`${value} NOT BETWEEN -${Number.MAX_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`, value);
  const real = marked(`abs(${value}) = 9e999`, `sign(${value}) || 'e999'`);
  return `CASE typeof(${value}) WHEN 'text' THEN ${text} WHEN 'integer' THEN ${integer} WHEN 'real' THEN ${real} ELSE ${value} END`;
}

function restored(cell: unknown): unknown {
  if (typeof cell !== 'string' || cell.charCodeAt(0) !== MARK) return cell;
  if (cell[1] === 't') return new TextDecoder('utf-8', { ignoreBOM: true }).decode(fromHex(cell.slice(2)));
  return cell.endsWith('e999') ? Number(cell.slice(1)) : BigInt(cell.slice(1));
}

/** A statement as it is sent. */
export interface Exact {
  readonly sql: string;
  /** The columns that may come spelled out. */
  readonly places: readonly number[];
}

const placesOf = (fragile: readonly boolean[]): number[] => fragile.flatMap((is, i) => (is ? [i] : []));

/**
 * A select around a query, whose columns are named `c0` and so on. The OFFSET has SQLite compute each only once. With
 * `declares`, a column of NULLs follows for each, which has its declared type.
 */
export function exactQuery(sql: string, fragile: readonly boolean[], declares = false): Exact {
  const names = fragile.map((_, i) => `c${i}`);
  const outputs = names.map((name, i) => (fragile[i] ? `${spelledOut(name)} AS ${name}` : name));
  if (declares) outputs.push(...names.map((name) => `(SELECT ${name} WHERE 0)`));
  return {
    sql: `WITH pkg_result(${names.join(', ')}) AS (${sql}\n) SELECT ${outputs.join(', ')} FROM (SELECT * FROM pkg_result LIMIT -1 OFFSET 0)`,
    places: placesOf(fragile),
  };
}

/** What to send for a command. With `renames`, no two columns of a query share a name, and none is named by a number. */
export function exactCommand(
  command: Command,
  isFragile: IsFragile,
  { renames = false, declares = false } = {},
): Exact {
  const { sql, intent, resultTypes = [], notes } = command;
  const fragile = resultTypes.map(isFragile);
  if (intent === 'query' && (renames || fragile.includes(true))) return exactQuery(sql, fragile, declares);
  return { sql, places: (notes.spelledOut as number[] | undefined) ?? [] };
}

/** Puts back, in place, the values that came spelled out. */
export function restoreRows(rows: unknown[][], { places }: Exact): unknown[][] {
  for (const place of places) for (const row of rows) row[place] = restored(row[place]);
  return rows;
}

/** No select can stand around a write, so its RETURNING does the same itself. */
export function exactReturning(base: Partial<Syntax>, isFragile: IsFragile): Syntax['returning'] {
  const { returning = standardSyntax.returning } = base;
  const parts = spelledOut('(\0)').split('\0');
  return (node, r) => {
    const fragile = node.returning.map(({ expr }) => isFragile(expr.type.on('sqlite')));
    r.notes.spelledOut = placesOf(fragile);
    const outputs = node.returning.map(({ expr }, i) =>
      outputNode(fragile[i] ? fragment(expr.type)(parts, ...parts.slice(1).map(() => expr)) : expr, `c${i}`),
    );
    return returning({ ...node, returning: outputs }, r);
  };
}
