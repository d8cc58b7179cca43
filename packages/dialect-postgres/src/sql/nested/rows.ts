import { type FromItem, type NestedRowsSyntax, resultColumns, type SqlType, selectFromQuery } from '@pkg/core/dialect';

/** The most arguments of a function. */
const MOST_ARGUMENTS = 100;

/** The text that the server would send for a value. */
function textOf(value: string, { details }: SqlType, isForeign: boolean): string {
  // A cast gives some types another text, such as an address its netmask.
  if (isForeign || details.native) return `CASE num_nulls(${value}) WHEN 0 THEN concat(${value}) END`;
  return `${value}::text`;
}

/** An aggregate takes the rows of a lone subquery in their order. */
export const nestedRows: NestedRowsSyntax = {
  write: (query, types, r) => {
    const { outputs, from } = selectFromQuery(query);
    const selected = resultColumns(query);
    const cells = outputs.slice(0, types.length).map(({ expr }, i) => {
      const [value, type] = [r.expr(expr), types[i]];
      return type ? textOf(value, type, /^(raw|typed)/.test(selected[i]?.expr.kind as string)) : value;
    });
    const rows = r.from(from[0] as FromItem);
    // The server looks up how to write each argument of json_build_array() again for each row, but an array's items once.
    if (!types.includes(undefined))
      return `(SELECT coalesce(to_json(array_agg(ARRAY[${cells.join(', ')}])), '[]') FROM ${rows})`;
    const row =
      cells.length > MOST_ARGUMENTS
        ? `ARRAY[to_json(${cells.join('), to_json(')})]`
        : `json_build_array(${cells.join(', ')})`;
    return `(SELECT coalesce(json_agg(${row}), '[]') FROM ${rows})`;
  },
};
