import { fragment, isFloat, type NestedRowsSyntax, outputNode, type SqlType, selectFromQuery } from '@pkg/core/dialect';
import { nestedRows } from '../sql/nested/rows.js';
import { MARK } from './exact-results.js';

/** The SQL on either side of a float that gives it as a whole number, and half the power of two that made it one. */
function splitFloat(power: string): string[] {
  const half = '((58 - CAST(ln(abs(x)) / ln(2) AS INTEGER)) / 2)';
  const text = `char(${MARK}) || CAST(x * ${power}(2, ${half}) * ${power}(2, ${half}) AS INTEGER) || ' ' || ${half}`;
  return [`(SELECT iif(typeof(x) = 'real' AND x != 0 AND abs(x) < 9e999, ${text}, x) FROM (SELECT `, ' AS x))'];
}

function joinFloat(cell: unknown): unknown {
  if (typeof cell !== 'string' || cell.charCodeAt(0) !== MARK) return cell;
  const [digits, half] = cell.slice(1).split(' ').map(Number) as [number, number];
  return digits * 2 ** -half * 2 ** -half;
}

/** Nested rows for a SQLite that miswrites the last digit of some floats. `power` is the name of that function. */
export function withExactFloats(power: string): NestedRowsSyntax {
  const holdsFloat = (type: SqlType | undefined): boolean => type !== undefined && isFloat(type.on('sqlite'));
  return {
    ...nestedRows,
    write: (query, types, r) => {
      if (!types.some(holdsFloat)) return nestedRows.write(query, types, r);
      const all = selectFromQuery(query);
      const outputs = all.outputs.map(({ expr, name }, i) =>
        outputNode(holdsFloat(types[i]) ? fragment(expr.type)(splitFloat(power), expr) : expr, name),
      );
      return nestedRows.write({ ...all, outputs }, types, r);
    },
    cell: (type) => {
      const read = nestedRows.cell?.(type);
      return holdsFloat(type) ? (cell) => joinFloat(read ? read(cell) : cell) : read;
    },
  };
}
