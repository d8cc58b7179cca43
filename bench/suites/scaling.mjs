import { caseWhen, insert, MetaData, or, select, t, unionAll } from '@pkg/core';
import { postgres } from '@pkg/dialect-postgres';
import { race } from '../measure.mjs';

const range = (length) => Array.from({ length }, (_, i) => i);
const metadata = new MetaData();
const wide = metadata.table('wide', Object.fromEntries(range(500).map((i) => [`c${i}`, t.integer()])));
const items = metadata.table('items', { id: t.integer().primaryKey(), name: t.text() });
const { id } = items.c;

/** What can grow, its usual size, and a statement of size `n`. */
const DIMENSIONS = [
  ['Columns', 50, (n) => select(...wide.columns.slice(0, n))],
  [
    'Conditions joined in a loop',
    200,
    (n) =>
      select(id).where(
        range(n)
          .map((i) => id.eq(i))
          .reduce((all, next) => or(all, next)),
      ),
  ],
  ['Terms of a sum', 200, (n) => select(range(n).reduce((sum, i) => sum.add(i), id))],
  [
    'Branches of a CASE',
    100,
    (n) => select(range(n).reduce((all, i) => all.when(id.eq(i), i), caseWhen(id.isNull(), 0))),
  ],
  ['Items of an IN list', 10_000, (n) => select(id).where(id.in(range(n)))],
  ['Nested subqueries', 9, (n) => range(n).reduce((inner) => select(inner.subquery()), select(items))],
  ['CTEs on one another', 9, (n) => range(n).reduce((inner) => select(inner.cte()), select(items))],
  [
    'Joins',
    6,
    (n) =>
      range(n)
        .map(() => items.alias())
        .reduce((all, other) => all.join(other, other.c.id.eq(id)), select(id)),
  ],
  ['Arms of a UNION', 40, (n) => unionAll(...range(n).map((i) => select(id).where(id.eq(i))))],
  ['Rows of an INSERT', 1000, (n) => insert(items).values(range(n).map((i) => ({ id: i, name: `item ${i}` })))],
];

/** The bytes that a statement and its plan keep alive. */
function retained(make, microseconds) {
  const measure = () => {
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const before = measure();
  // Half a second's worth, so that small statements stand out from the heap's own changes.
  const kept = range(Math.ceil(500_000 / microseconds)).map(make);
  return (measure() - before) / kept.length;
}

export default async function* scaling() {
  const dialect = postgres();
  for (const [title, usual, build] of DIMENSIONS) {
    const [small, large] = [usual, 10 * usual].map((size) => () => {
      const statement = build(size);
      return [statement, statement.compile(dialect, { cache: false })];
    });
    const times = await race({ small, large }, { awaits: false });
    yield {
      title,
      usual,
      times: [times.small, times.large],
      bytes: [retained(small, times.small), retained(large, times.large)],
    };
  }
}
