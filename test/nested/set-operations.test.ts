import { except, exceptAll, func, insert, intersect, intersectAll, MetaData, select, t } from '@pkg/core';
import { expect, it } from 'vitest';
import { i, isOwn, o, withOwners } from './owners.js';

withOwners('intersect and except in a subquery', (db, perOwner) => {
  const known = select(i.x).where(isOwn, i.x.isNotNull());
  const odd = known.where(i.x.mod(2).eq(1));
  const high = known.where(i.x.gt(2));

  it('give each parent its own rows', async () => {
    const lists = (query) => perOwner(query.orderBy('x').asScalars());
    expect(await lists(intersect(known, odd))).toEqual([[1], [3], [], [3, 5]]);
    expect(await lists(intersect(known, odd, high))).toEqual([[], [3], [], [3, 5]]);
    expect(await lists(intersectAll(known, odd))).toEqual([[1, 1], [3], [], [3, 3, 5]]);
    expect(await lists(except(known, odd))).toEqual([[2], [4], [], [2]]);
    expect(await lists(exceptAll(known, odd.distinct()))).toEqual([[1, 2], [4], [], [2, 3]]);
  });

  it('hide the removed rows from each use of a CTE', async () => {
    const rest = except(select(i.x, i.owner), select(i.x, i.owner).where(i.x.gt(2))).cte('rest');
    const count = (condition) => select(func.count()).where(condition).scalarSubquery();
    expect(await perOwner(count(rest.c.owner.eq(o.id)).add(count(rest.c.x.eq(o.x))))).toEqual([4, 2, 0, 1]);
  });

  it.skipIf(/mssql|oracle/.test(db.dialect))('tell apart long texts that start alike', async () => {
    const metadata = new MetaData();
    const notes = metadata.table('notes', { id: t.integer().primaryKey(), text: t.text() });
    await metadata.createAll(db.engine);
    const rows = Array.from({ length: 10 }, (_, id) => ({ id, text: 'a'.repeat(5000) + (id % 2) }));
    await db.engine.execute(insert(notes), rows);
    const { text } = notes.c;
    const texts = select({ text: db.dialect === 'mysql' ? text.collate('utf8mb4_bin') : text });
    const rest = exceptAll(texts, texts.where(notes.c.id.lt(4))).subquery();
    expect(await db.engine.scalars(select(func.count()).selectFrom(rest))).toEqual([6]);
  });

  it('keep equal rows, and NULLs, as a whole statement too', async () => {
    const query = exceptAll(select(i.x).where(i.owner.eq(1)), select(i.x).where(i.id.in([1, 3])));
    for (const each of [query, select(query.subquery())])
      expect((await db.engine.scalars(each)).sort()).toEqual([1, null]);
  });
});
