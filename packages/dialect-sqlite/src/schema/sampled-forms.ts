import { sql } from '@pkg/core';
import {
  type CatalogQuery,
  type ColumnDescription,
  isInteger,
  type SqlType,
  type TableDescription,
  TYPES,
} from '@pkg/core/dialect';
import { isInOwnForm } from '../values/decoders.js';
import { formsOf, recognizeForm } from '../values/forms.js';

// A column's declaration does not tell how its values are stored, so reflection looks at some of them.

/** How many of a table's first rows are looked at, and how many of their values are kept. */
const [ROWS, VALUES] = [1000, 20];

/** What the usual defaults store. */
const DEFAULTS: readonly [RegExp, unknown][] = [
  [/^strftime\('%Y-%m-%dT%H:%M:%fZ'/i, '2000-01-01T00:00:00.000Z'],
  [/^strftime\('%Y-%m-%dT%H:%M:%SZ'/i, '2000-01-01T00:00:00Z'],
  [/^strftime\('%Y-%m-%dT%H:%M:%f'/i, '2000-01-01T00:00:00.000'],
  [/^strftime\('%Y-%m-%dT%H:%M:%S'/i, '2000-01-01T00:00:00'],
  [/(unixepoch|'%s').*\* *1000\b|julianday.*86400000/i, 1e12],
  [/unixepoch\( *('now')? *\)|strftime\('%s'/i, 1e9],
];

function storedByDefault(text: string | undefined): unknown[] {
  const value = /^'([^']*)'$/.exec(text ?? '')?.[1] ?? DEFAULTS.find(([pattern]) => pattern.test(text ?? ''))?.[1];
  return value === undefined ? [] : [value];
}

/** The value of a literal that `quote()` wrote. */
function unquote(literal: string): unknown {
  if (literal.startsWith("'")) return literal.slice(1, -1);
  return literal.startsWith('X') ? new Uint8Array((literal.length - 3) / 2) : Number(literal);
}

function sampleOf({ schema = 'main', name }: TableDescription, { name: column, type }: ColumnDescription): unknown {
  const rows = sql`(SELECT ${sql.identifier(column)} COLLATE BINARY AS v FROM ${sql.identifier(schema, name)} LIMIT ${sql.raw(`${ROWS}`)})`;
  const values = isInteger(type)
    ? sql`SELECT v FROM ${rows} WHERE typeof(v) = 'integer' ORDER BY abs(v * 1.0) DESC LIMIT 1`
    : sql`SELECT v FROM ${rows} WHERE v IS NOT NULL LIMIT ${sql.raw(`${VALUES}`)}`;
  return sql`((SELECT json_group_array(quote(v)) FROM (${values})))`;
}

function widened(type: SqlType, [biggest = 0]: readonly unknown[]): SqlType {
  const size = Math.abs(biggest as number);
  if (size > Number.MAX_SAFE_INTEGER) return TYPES.BIGINT;
  return type.kind === 'bigint' || size < (type.kind === 'smallint' ? 2 ** 15 : 2 ** 31) ? type : TYPES.WHOLE;
}

function withForm(type: SqlType, values: readonly unknown[]): SqlType {
  if (values.every((value) => isInOwnForm(type.kind, value))) return type;
  const storedAs = recognizeForm(type.kind, values);
  return storedAs === undefined ? type : type.with({ storedAs });
}

/** A column with nothing to go by is likely to be stored as all the others of its kind in its table. */
function typesOf(columns: readonly ColumnDescription[], samples: ReadonlyMap<ColumnDescription, unknown[]>): SqlType[] {
  const evidence = columns.map((column) => {
    const sample = samples.get(column);
    return sample?.length === 0 && !isInteger(column.type) ? storedByDefault(column.default) : (sample ?? []);
  });
  return columns.map(({ type }, i) => {
    const own = evidence[i] as unknown[];
    if (isInteger(type)) return widened(type, own);
    const others = evidence.filter((values, j) => values.length > 0 && columns[j]?.type.kind === type.kind);
    const [first = type, ...rest] = (own.length > 0 ? [own] : others).map((values) => withForm(type, values));
    return rest.every(({ signature }) => signature === first.signature) ? first : type;
  });
}

/** Gives columns the forms that their rows or defaults show, in one query unless the host limits its size. */
export async function withSampledForms(
  query: CatalogQuery,
  described: readonly TableDescription[],
  columnsPerQuery = Number.POSITIVE_INFINITY,
): Promise<TableDescription[]> {
  const tables = described.filter(({ view }) => view === undefined);
  const wanted = tables.flatMap((table) =>
    table.columns
      // A generated column may call a function that only its own program has.
      .filter(({ type, generated }) => !generated && (isInteger(type) || formsOf(type.kind).size > 0))
      .map((column) => ({ column, select: sampleOf(table, column) })),
  );
  if (wanted.length === 0) return [...described];
  const rows: { column1: string }[] = [];
  for (let i = 0; i < wanted.length; i += columnsPerQuery) {
    const selects = wanted.slice(i, i + columnsPerQuery).map(({ select }) => select);
    rows.push(...(await query<{ column1: string }>`VALUES ${sql.join(selects)}`));
  }
  const samples = new Map(
    wanted.map(({ column }, i) => [column, (JSON.parse(rows[i]?.column1 ?? '[]') as string[]).map(unquote)]),
  );

  // Running a view could take any time, so its columns go by the tables' columns of the same name and type.
  const namesakes = new Map<string, SqlType | undefined>();
  const keyOf = ({ name, type }: ColumnDescription): string => `${type.signature}${name}`;
  const sampled = new Map(tables.map((table) => [table, typesOf(table.columns, samples)]));
  for (const [table, types] of sampled) {
    table.columns.forEach((column, i) => {
      const isAlike = !namesakes.has(keyOf(column)) || namesakes.get(keyOf(column))?.signature === types[i]?.signature;
      namesakes.set(keyOf(column), isAlike ? types[i] : undefined);
    });
  }
  return described.map((table) => ({
    ...table,
    columns: table.columns.map((column, i) => ({
      ...column,
      type: sampled.get(table)?.[i] ?? namesakes.get(keyOf(column)) ?? column.type,
    })),
  }));
}
