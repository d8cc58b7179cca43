import {
  bindParam,
  caseWhen,
  cast,
  deleteFrom,
  fn,
  func,
  insert,
  literal,
  MetaData,
  select,
  sql,
  t,
  tuple,
  unionAll,
  update,
} from '@pkg/core';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase, undone } from '../support/databases.js';

const metadata = new MetaData();
const name = () => t.varchar(9);
const staff = metadata.table('staff', { first: name(), last: name(), town: name() });
const guests = metadata.table('guests', { last: name(), town: name(), first: name() });
const cents = t.custom({ base: t.integer(), encode: (euros) => euros * 100, decode: (stored) => stored / 100 });
const sales = metadata.table('sales', { id: t.integer(), price: cents, at: t.timestamp() });
const ADA = { first: 'ada', last: 'king', town: 'york' };
const { price, id, at } = sales.c;

eachDatabase('matching', (db) => {
  beforeAll(async () => {
    await metadata.createAll(db.engine);
    await db.engine.execute(insert(guests).values(ADA));
    await db.engine.execute(insert(sales).values({ id: 3, price: 2.5, at: new Date('2023-05-06T07:00Z') }));
  });

  const { first, last, town } = guests.c;
  const unlisted = {
    'a whole table': select(guests),
    'an object': select({ town, first, last }),
    'a subquery': select(select(guests).subquery()),
    'a set operation': unionAll(select(guests), select(guests).where(first.eq('nobody'))),
  };

  it.each(Object.entries(unlisted))('%s with the same keys in another order goes by name', async (_, query) => {
    expect(await db.engine.all(unionAll(select(staff), query))).toEqual([ADA]);
    expect(await db.engine.all(unionAll(select(...staff.columns), query))).toEqual([ADA]);
    expect(await db.engine.all(select(select(staff).cte('everyone').unionAll(query)))).toEqual([ADA]);
    await undone(db.engine, async (tx) => {
      await tx.execute(insert(staff).fromSelect(['first', 'last', 'town'], query));
      expect(await tx.all(select(staff))).toEqual([ADA]);
    });
  });

  it('listed columns go by position, through a subquery too', async () => {
    const listed = select(last, first, town);
    for (const query of [listed, select(listed.subquery())])
      expect(await db.engine.all(unionAll(select(staff), query))).toEqual([{ ...ADA, first: 'king', last: 'ada' }]);
  });

  it('a plain value in an arm beside a custom type is read back as it was given', async () => {
    const values = [
      literal(7),
      literal(7).label('x'),
      bindParam('p'),
      caseWhen(id.gt(0), 7).else(8),
      cast(7, t.integer()),
    ];
    for (const value of values) {
      const [plain, params] = [select(value).selectFrom(sales), value === values[2] ? { p: 7 } : undefined];
      for (const arms of [
        [select(price), plain],
        [plain, select(price)],
      ])
        expect((await db.engine.scalars(unionAll(...arms), params)).sort()).toEqual([2.5, 7]);
    }
  });

  it('arithmetic on a custom type works where its result has that type again', async () => {
    expect(await db.engine.scalar(select(price.add(price).typed(cents)))).toBe(5);
    await undone(db.engine, async (tx) => {
      await tx.execute(update(sales).values({ price: price.sub(0.5) }));
      await tx.execute(update(sales).values({ price: price.mul(id) }));
      expect(await tx.scalar(select(price))).toBe(6);
    });
  });

  it('a union of text and a kind that has no one spelling gives a warning', async () => {
    const engine = await db.open();
    const warnings = [];
    engine.on('warning', ({ message }) => warnings.push(message));
    await engine.all(unionAll(select(first), select(id), select(at)));
    expect(warnings).toEqual([expect.stringMatching(/formats sales\.at \(timestamp\) differently.*\.cast/)]);
  });

  it.runIf(['sqlite', 'postgres', 'mysql'].includes(db.dialect))(
    'an untyped function is compared with strings',
    async () => {
      const [day, DAY] = [fn('date', at), '2023-05-06'];
      const many = [DAY, ...Array.from({ length: 70_000 }, () => '2001-01-01')];
      const conditions = [
        day.eq(DAY),
        literal(DAY).eq(day),
        day.between(DAY, '2024-01-01'),
        day.in([DAY]),
        day.in(many.slice(0, 50)),
        day.in(many),
        day.eq(bindParam('day', undefined, { value: DAY })),
        day.in(bindParam('days', undefined, { value: [DAY] })),
        tuple(day, id).gte([DAY, 3]),
        tuple(day, id).in([[DAY, 3]]),
        func.nullif(day, DAY).isNull(),
        sql`${'a'}`.eq('a'),
      ];
      for (const condition of conditions) expect(await db.engine.scalars(select(id).where(condition))).toEqual([3]);
    },
  );
});

eachDatabase(
  'a table of the same name in another schema',
  (db) => {
    it('is filled from its namesake', async () => {
      const schema = `${new URL(db.url).pathname.slice(1)}_old`;
      const both = new MetaData();
      const columns = () => ({ id: t.integer().primaryKey(), n: t.integer() });
      const [live, old] = [both.table('logs', columns()), both.table('logs', columns(), { schema })];
      const run = async (statement) => (await db.engine.execute(statement)).rowCount;
      await run(sql`create schema ${sql.identifier(schema)}`);
      try {
        await both.createAll(db.engine);
        await run(
          insert(live).values([
            [1, 10],
            [2, 20],
          ]),
        );
        const copy = (query) => insert(old).fromSelect(['id', 'n'], query);
        expect(await run(copy(select(live).filterBy({ id: 1 })))).toBe(1);
        expect(await run(copy(select(live).where(live.c.id.notIn(select(old.c.id)))))).toBe(1);
        await run(
          copy(select(live))
            .onConflict('id')
            .doUpdate((row) => ({ n: row.n.add(old.c.n) })),
        );
        await run(insert(live).values({ id: 3, n: select(func.max(old.c.n)) }));
        await run(
          update(old)
            .values({ n: old.c.n.add(live.c.n) })
            .where(old.c.id.eq(live.c.id)),
        );
        expect(await db.engine.scalars(select(old.c.n).orderBy(old.c.id))).toEqual([30, 60]);
        expect(await run(deleteFrom(live).where(live.c.id.eq(old.c.id)))).toBe(2);
        expect(await db.engine.tuples(select(live))).toEqual([[3, 40]]);
      } finally {
        await both.dropAll(db.engine);
        await run(sql`drop schema ${sql.identifier(schema)}`);
      }
    });
  },
  ({ isServer, dialect }) => isServer && dialect !== 'oracle',
);
