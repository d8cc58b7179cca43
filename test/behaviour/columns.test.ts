import { column, func, index, insert, MetaData, select, sql, t, UnsupportedError, update } from '@pkg/core';
import { expect, it } from 'vitest';
import { eachDatabase, variantOf } from '../support/databases.js';

const id = t.integer().primaryKey();

eachDatabase('columns', (db) => {
  async function created(name, columns, options) {
    const metadata = new MetaData();
    const table = metadata.table(name, columns, options);
    await metadata.createAll(db.engine);
    return table;
  }

  it('number the rows that leave out their key, beside rows that give it', async () => {
    const mixed = await created('mixed', { id, n: t.integer() });
    await db.engine.execute(insert(mixed).values([{}, {}]));
    await db.engine.execute(insert(mixed).values([{ id: 50, n: 1 }, { n: 2 }, { n: 3 }]));
    await db.engine.execute(
      insert(mixed)
        .values([{ n: 4 }, { n: 5 }, { id: 50, n: 6 }])
        .onConflict('id')
        .doUpdate(({ n }) => ({ n })),
    );
    expect(await db.engine.scalars(select(mixed.c.n).where(mixed.c.id.gt(0)).orderBy(mixed.c.n.nullsLast()))).toEqual([
      2,
      3,
      4,
      5,
      6,
      null,
      null,
    ]);
  });

  it('hold a computed value so that the value read finds it', async () => {
    const fitted = await created('fitted', {
      id,
      ratio: t.real(),
      code: t.char(3),
      word: t.varchar(9),
      day: variantOf(db.engine.dialect) === 'mysql5' ? t.date() : t.date().default(func.now()),
    });
    const { ratio, code, word, day } = fitted.c;
    await db.engine.execute(insert(fitted).values({ ratio: 0.1, word: 'a ' }));
    await db.engine.execute(update(fitted).values({ ratio: ratio.mul(3), code: word }));
    const row = await db.engine.one(select(ratio, code, day));
    expect(await db.engine.tuples(select(func.coalesce(code, word)).filterBy(row))).toEqual([['a']]);
  });

  it('can be generated from text that is joined', async () => {
    const given = column('given', t.varchar(9));
    const names = await created('names', {
      given: t.varchar(9),
      twice: t.varchar(20).generated(func.concat(given, '-', given)),
    });
    await db.engine.execute(insert(names).values({ given: 'a' }));
    expect(await db.engine.scalar(select(names.c.twice))).toBe('a-a');
  });

  it('of a partial unique index can be the target of an upsert', async () => {
    const upsert = async () => {
      const seats = await created(
        'seats',
        { id, seat: t.integer(), state: t.varchar(9), n: t.integer() },
        { constraints: (c) => [index('one_open', c.seat).unique().where(c.state.eq('open'))] },
      );
      const take = (state) =>
        insert(seats)
          .values({ seat: 1, state, n: 1 })
          .onConflict('seat')
          .doUpdate({ n: seats.c.n.add(1) });
      for (const state of ['gone', 'open', 'open']) await db.engine.execute(take(state));
      return await db.engine.scalars(select(seats.c.n).orderBy(seats.c.id));
    };
    if (db.dialect === 'sqlite' || db.dialect === 'postgres') expect(await upsert()).toEqual([1, 2]);
    else await expect(upsert()).rejects.toThrow(UnsupportedError);
  });

  it('are never read from the wrong place when raw SQL stands for several', async () => {
    const pairs = await created('pairs', { id, a: t.integer(), b: t.integer() });
    await db.engine.execute(insert(pairs).values({ a: 1, b: 2 }));
    await expect(db.engine.all(select(sql`a, b`, pairs.c.id))).rejects.toThrow(/stands for several/);
  });
});
