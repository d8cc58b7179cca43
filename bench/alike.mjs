// Holds the contenders to the same results, in whatever form each gives a value.
import assert from 'node:assert/strict';

const isString = (value) => typeof value === 'string';
const decimal = { isDecoded: isString, plain: (value) => Number(value).toFixed(2) };

/** By the name of a column: whether a value has its JavaScript type, and what it says. */
const FORMS = {
  balance: decimal,
  amount: decimal,
  price: decimal,
  total: decimal,
  created: {
    isDecoded: (value) => value instanceof Date,
    plain: (value) => new Date(isString(value) && !value.includes('+') ? `${value}Z` : value).getTime(),
  },
  meta: {
    isDecoded: (value) => !isString(value),
    plain: (value) => JSON.stringify(isString(value) ? JSON.parse(value) : value),
  },
};

/** Rows as lines that are equal if they say the same, and whether any value was left as the driver or JSON had it. */
function normalized(rows) {
  let isUndecoded = false;
  const cell = (key, value) => {
    if (Array.isArray(value)) return `[${value.map(line)}]`;
    if (!(key in FORMS)) return JSON.stringify(value);
    isUndecoded ||= !FORMS[key].isDecoded(value);
    return FORMS[key].plain(value);
  };
  const line = (row) =>
    Object.entries(row)
      .map(([key, value]) => `${key}=${cell(key, value)}`)
      .join(' ');
  return { lines: Array.from(rows, line), isUndecoded };
}

/** Gives a check that rows say what `expected` do, which tells whether some of their values are undecoded. */
export function alikeTo(expected) {
  const { lines } = normalized(expected);
  assert.ok(lines.length > 0, 'There are no rows to compare.');
  return (name, rows) => {
    const actual = normalized(rows);
    assert.equal(actual.lines.length, lines.length, `${name} has another number of rows.`);
    const at = lines.findIndex((line, i) => line !== actual.lines[i]);
    assert.ok(at < 0, `${name} has\n${actual.lines[at]}\nin place of\n${lines[at]}`);
    return actual.isUndecoded;
  };
}
