import { literal, select } from '@pkg/core';
import { describe, expect, it } from 'vitest';
import { variantOf } from '../support/databases.js';
import { i, isOwn, o, owners, withOwners } from './owners.js';

const CONSTANTS = {
  value: literal(1),
  sum: literal(1).add(1),
  'IS NULL of a key': i.id.isNull(),
  'empty IN': i.x.in([]),
};

withOwners('a constant column of an outer-joined subquery', (db) => {
  /** The owners whose `mark` is NULL, asked for directly and through a further subquery. */
  const expectUnmarked = async (joined) => {
    const table = joined.subquery();
    for (const query of [
      joined.where(joined.selectedColumns.mark.isNull()),
      select(table).where(table.c.mark.isNull()),
    ])
      expect(await db.engine.all(query)).toEqual([{ id: 3, mark: null }]);
  };

  describe.each(Object.entries(CONSTANTS))('such as %s', (_, mark) => {
    it('is NULL where no row matches', async () => {
      const marked = select({ owner: i.owner, mark });
      for (const table of [marked.subquery(), marked.cte('marked'), select(marked.cte()).cte().alias('twice')]) {
        const [both, on] = [select({ id: o.id, mark: table.c.mark }), table.c.owner.eq(o.id)];
        await expectUnmarked(both.selectFrom(owners).leftJoin(table, on));
        await expectUnmarked(both.selectFrom(table).rightJoin(owners, on));
      }
    });
  });

  it("includes a lateral subquery's outer column", async ({ skip }) => {
    if (/sqlite|mariadb/.test(variantOf(db.engine.dialect))) skip();
    const table = select({ mark: o.id }).where(isOwn).correlate(owners).lateral();
    await expectUnmarked(select({ id: o.id, mark: table.c.mark }).selectFrom(owners).leftJoin(table, literal(true)));
  });
});
