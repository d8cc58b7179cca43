import { all, desc, except, exceptAll, exists, func, literal, select, tuple, UnsupportedError, union } from '@pkg/core';
import { expect, it } from 'vitest';
import { variantOf } from '../support/databases.js';
import { i, isOwn, items, o, withOwners } from './owners.js';

withOwners('subqueries that are not plain', (db, perOwner) => {
  const own = select(i.x).where(isOwn);

  it('compute a window function before IN compares it', async () => {
    const place = select(func.rowNumber().over({ orderBy: i.id })).selectFrom(items);
    expect(await perOwner(o.x.in(place.where(isOwn)))).toEqual([true, true, false, true]);
    expect(await perOwner(o.x.in(place.where(i.owner.eq(2))))).toEqual([true, true, null, false]);
    const unequal = perOwner(o.x.in(place.where(i.owner.gt(o.id))));
    if (variantOf(db.engine.dialect) === 'mariadb') await expect(unequal).rejects.toThrow(UnsupportedError);
    else expect(await unequal).toEqual([true, true, null, false]);
  });

  it('give IN and ALL no NULL of a removed row', async () => {
    const removed = select(i.x).where(i.id.in([1, 4]));
    expect(await perOwner(o.x.notIn(except(select(i.x), removed)))).toEqual([true, false, null, false]);
    expect(await perOwner(o.x.notIn(except(own, removed)))).toEqual([true, true, true, false]);
    expect(await perOwner(o.x.lt(all(except(own, removed))))).toEqual([true, true, true, false]);
    const kept = except(own, select(i.x).where(i.id.eq(1)));
    expect(await perOwner(o.x.in(kept))).toEqual([null, false, false, true]);
  });

  it('keep the groups of an arm', async () => {
    const half = i.x.intDiv(2);
    const halves = select(half).where(isOwn, i.x.isNotNull()).groupBy(half);
    expect(await perOwner(o.x.in(except(halves, select(literal(1)))))).toEqual([false, true, false, false]);
    expect(await perOwner(exists(exceptAll(own.groupBy(i.x), own.distinct())))).toEqual([false, false, false, false]);
  });

  it('give IN no NULL of a group that HAVING removes', async () => {
    expect(await perOwner(o.id.in(select(i.x).groupBy(i.x).having(func.count().gt(1))))).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  it('give IN the values of a computed group', async () => {
    const half = i.x.intDiv(2);
    expect(await perOwner(o.x.in(select(half).where(isOwn).groupBy(half)))).toEqual([true, true, false, false]);
  });

  it('find a value in a union with groups', async () => {
    const largest = select(func.max(i.x)).where(isOwn).groupBy(i.x);
    const found = select(o.id)
      .where(literal(3).in(union(largest, select(literal(0)), own)))
      .orderBy(o.id);
    for (const _run of [1, 2]) expect(await db.engine.scalars(found)).toEqual([2, 4]);
  });

  it('give IN the NULL of a union', async () => {
    const both = union(select(i.x).where(i.id.eq(1)), select(i.x).where(i.id.eq(4)));
    for (const table of [both.cte('both_rows'), both.subquery()])
      expect(await perOwner(o.id.notIn(select(table)))).toEqual([false, null, null, null]);
    const largest = select(func.max(i.x)).where(isOwn).groupBy(i.x);
    expect(await perOwner(o.id.in(union(largest, select(i.x).where(i.id.eq(4)))))).toEqual([true, null, null, null]);
  });

  it('give IN no NULL for a tuple that no row can equal', async () => {
    const first = select(i.x, i.id).where(i.owner.eq(1)).orderBy(i.id).limit(4);
    expect(await perOwner(tuple(o.id, o.id.add(10)).in(first))).toEqual([false, false, false, false]);
  });

  it.skipIf(db.dialect === 'sqlite')("give IN the NULL of a rollup's total", async () => {
    const rolled = select(i.x).where(i.owner.eq(2)).groupBy(func.rollup(i.x));
    expect(await perOwner(o.id.in(rolled))).toEqual([null, null, true, true]);
  });

  it('skip distinct rows and groups in EXISTS', async () => {
    for (const query of [own.distinct(), own.groupBy(i.x)])
      expect(await perOwner(exists(query.orderBy(i.x).offset(3)))).toEqual([false, false, false, false]);
    expect(await perOwner(exists(own.distinct().orderBy(i.x).offset(2)))).toEqual([true, false, false, true]);
    const odd = i.id.mod(2);
    const groups = select({ odd }).where(isOwn).groupBy(odd).orderBy('odd');
    expect(await perOwner(exists(groups.offset(2)))).toEqual([false, false, false, false]);
  });

  it("apply a union's limit to none of its arms", async () => {
    const largest = select({ x: func.max(i.x) }).groupBy(i.owner);
    const top = union(largest, select({ x: literal(0) }))
      .orderBy(desc('x'))
      .limit(1);
    expect(await perOwner(top.scalarSubquery())).toEqual([5, 5, 5, 5]);
  });
});
