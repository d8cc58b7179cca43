import { all, any, exists, func, insert, MetaData, select, t, UnsupportedError } from '@pkg/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { eachDatabase, variantOf } from '../support/databases.js';

// MySQL and MariaDB lose track of a grouped term that holds a subquery, in a rollup and in a correlated select.

const metadata = new MetaData();
const items = metadata.table('items', { id: t.integer().primaryKey(), owner: t.integer(), x: t.integer() });
const marks = metadata.table('marks', { y: t.integer().primaryKey() });
const [i, { y }] = [items.c, marks.c];
const parent = items.alias('parent');

const ITEMS = Array.from({ length: 18 }, (_, id) => ({ id, owner: id % 3, x: id % 7 === 6 ? null : id % 5 }));
const MARKS = [1, 3];
const upTo = select(y).where(y.lte(i.id));

/** Each term with its value for a row. */
const TERMS = {
  exists: [exists(select(y).where(y.eq(i.x))), ({ x }) => MARKS.includes(x)],
  any: [i.x.ne(any(upTo)), ({ id, x }) => id > 0 && (x === null ? null : MARKS.some((m) => m <= id && m !== x))],
  all: [i.x.gt(all(upTo)), ({ id, x }) => id === 0 || (x === null ? null : MARKS.every((m) => m > id || x > m))],
  in: [i.x.in(select(y)), ({ x }) => (x === null ? null : MARKS.includes(x))],
  value: [select(func.max(y)).where(y.lte(i.x)).scalarSubquery(), ({ x }) => MARKS.findLast((m) => m <= x) ?? null],
};

function counted(rows, valueIn) {
  const values = rows.map(valueIn);
  return [...new Set(values)].map((term) => ({ term, n: values.filter((value) => value === term).length }));
}
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const ownedBy = (owner) => ITEMS.filter((item) => item.owner === owner);

eachDatabase('grouped terms', (db) => {
  const perOwner = async (query) => {
    const list = query.where(i.owner.eq(parent.c.owner)).asList();
    return (await db.engine.scalars(select(list).selectFrom(parent).orderBy(parent.c.id).limit(3))).map(sorted);
  };
  const counting = (term) => select({ term, n: func.count() }).selectFrom(items);
  beforeAll(async () => {
    await metadata.createAll(db.engine);
    await db.engine.execute(insert(items), ITEMS);
    await db.engine.execute(insert(marks).values(MARKS.map((y) => ({ y }))));
  });

  // SQL Server and Oracle take no subquery in GROUP BY.
  describe.skipIf(/mssql|oracle/.test(db.dialect)).each(Object.entries(TERMS))('with %s', (_, [term, valueIn]) => {
    it('give each parent its own groups', async () => {
      const expected = [0, 1, 2].map((owner) => sorted(counted(ownedBy(owner), valueIn)));
      const grouped = counting(term).groupBy(term);
      for (const query of [grouped, grouped.orderBy('term'), grouped.distinct(), grouped.having(func.count().gt(0))])
        expect(await perOwner(query)).toEqual(expected);
    });

    it('keep a NULL where they are sorted or grouped', async () => {
      expect(sorted(await db.engine.all(counting(term).groupBy(term)))).toEqual(sorted(counted(ITEMS, valueIn)));
      const each = select({ term }).selectFrom(items).orderBy('term');
      expect(sorted(await db.engine.scalars(each))).toEqual(sorted(ITEMS.map(valueIn)));
    });

    it('are NULL in the total of a rollup, or refused', async () => {
      const rows = db.engine.all(counting(term).groupBy(func.rollup(term)));
      if (/sqlite|mariadb/.test(variantOf(db.engine.dialect))) await expect(rows).rejects.toThrow(UnsupportedError);
      else expect(sorted(await rows)).toEqual(sorted([...counted(ITEMS, valueIn), { term: null, n: 18 }]));
    });
  });

  it.skipIf(db.dialect === 'sqlite')("give no parent the total of all parents' rows", async () => {
    const rolled = select(i.x, i.owner, func.count().label('n')).groupBy(func.rollup(i.x, i.owner));
    const largest = (rows) => Math.max(...rows.map((row) => JSON.parse(row).n));
    expect((await perOwner(rolled)).map(largest)).toEqual([6, 6, 6]);
    const big = i.x.gt(2);
    const computed = select({ big, owner: i.owner, n: func.count() }).groupBy(func.rollup(big, i.owner));
    expect((await perOwner(computed)).map(largest)).toEqual([6, 6, 6]);
  });
});
