import { func, select, series, UnsupportedError } from '@pkg/core';
import { expect, it } from 'vitest';
import { variantOf } from '../support/databases.js';
import { i, isOwn, o, withOwners } from './owners.js';

withOwners('each parent', (db, perOwner) => {
  const isMariadb = () => variantOf(db.engine.dialect) === 'mariadb';

  it('gets its own series', async () => {
    const { value } = series(1, o.x).c;
    const lists = perOwner(select(value).orderBy(value).asScalars());
    if (isMariadb()) await expect(lists).rejects.toThrow(UnsupportedError);
    else expect(await lists).toEqual([[1], [1, 2], [], [1, 2, 3]]);
  });

  it('gets a window function over its own groups', async () => {
    const running = func.sum(func.count()).over({ orderBy: i.x.asc().nullsLast() });
    const groups = select({ running }).where(isOwn).groupBy(i.x).orderBy('running');
    expect(await perOwner(groups.asScalars())).toEqual([[2, 3, 4], [1, 2], [], [1, 3, 4]]);
  });

  it('gets a window function over its only group', async () => {
    const total = select(func.sum(func.count()).over()).where(isOwn);
    expect(await perOwner(total.asScalars())).toEqual([[4], [2], [0], [4]]);
  });
});
