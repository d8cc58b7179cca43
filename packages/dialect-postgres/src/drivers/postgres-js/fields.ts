import type { Field } from '../column-types.js';

/** A column as postgres.js reports it. `table` and `number` say where it comes from, and are 0 for an expression. */
export interface Column {
  readonly name: string;
  readonly type: number;
  readonly table: number;
  readonly number: number;
}

/** `numeric` and its array, whose modifier says how many zeros end a value. No other type's changes what is read. */
const DECIMAL_TYPES = [1700, 1231];

/** The modifier of each column in $1 and $2, or of the domain that it has, by its place in those. */
const MODIFIERS = `WITH RECURSIVE found (place, id, modifier) AS (
  SELECT place, atttypid, atttypmod FROM unnest($1::oid[], $2::int2[]) WITH ORDINALITY AS wanted (relation, number, place)
  JOIN pg_catalog.pg_attribute ON attrelid = relation AND attnum = number
  UNION ALL
  SELECT place, typbasetype, typtypmod FROM found JOIN pg_catalog.pg_type ON oid = id AND typtype = 'd'
)
SELECT place, max(modifier) FROM found GROUP BY place`;

/** By the driver's list, which lasts as long as its prepared statement, and the server ends that if a modifier changes. */
const known = new WeakMap<readonly Column[], readonly Field[]>();

/** The fields of a result. postgres.js drops their modifiers, so those that count are looked up where a table has them. */
export async function fieldsOf(
  columns: readonly Column[],
  ask: (sql: string, args: unknown[]) => Promise<unknown[][]>,
): Promise<readonly Field[]> {
  const cached = known.get(columns);
  if (cached !== undefined) return cached;
  const modifiers = new Map<Column | undefined, number>();
  const decimals = columns.filter(({ type, table }) => table !== 0 && DECIMAL_TYPES.includes(type));
  if (decimals.length > 0) {
    const args = [`{${decimals.map(({ table }) => table)}}`, `{${decimals.map(({ number }) => number)}}`];
    for (const [place, modifier] of await ask(MODIFIERS, args))
      modifiers.set(decimals[Number(place) - 1], Number(modifier));
  }
  const fields = columns.map((column) => ({
    name: column.name,
    dataTypeID: column.type,
    dataTypeModifier: modifiers.get(column) ?? -1,
  }));
  known.set(columns, fields);
  return fields;
}
