import { and, func, select, tuple } from '@pkg/core';
import { expect, it } from 'vitest';
import { i, withOwners } from './owners.js';

withOwners('a computed column', (db) => {
  const both = () => and(i.x.gt(1), i.id.gt(1));

  it.skipIf(db.dialect === 'sqlite').each(
    Object.entries({
      and: both,
      nullif: () => func.nullif(i.x, 1),
      div: () => i.x.div(i.owner),
      tuple: () => tuple(i.x, i.id).lt(tuple(2, 3)),
    }),
  )("with %s is NULL in a rollup's total", async (_, build) => {
    const term = build();
    const rolled = select({ term, n: func.count() }).groupBy(func.rollup(term));
    for (const query of [rolled, rolled.orderBy('n')])
      expect(await db.engine.all(query)).toContainEqual({ term: null, n: 10 });
  });

  it('with AND is NULL for a condition outside its subquery', async () => {
    const term = both();
    for (const query of [select({ term }).distinct(), select({ term }).groupBy(term)]) {
      const table = query.subquery();
      expect(await db.engine.scalars(select(table).where(table.c.term.isNull()))).toEqual([null]);
    }
  });
});
