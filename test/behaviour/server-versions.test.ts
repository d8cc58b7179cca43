// What some versions of a server get wrong by themselves. `.ci/run` has MySQL 8.0 and PostgreSQL 18 run these.
import { all, bindParam, func, MetaData, select, sql, t, table, tuple } from '@pkg/core';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase, undone } from '../support/databases.js';

const metadata = new MetaData();
const items = metadata.table('items', {
  id: t.integer().primaryKey().autoIncrement(false),
  n: t.integer(),
  word: t.varchar(9),
  price: t.numeric(7, 2),
  at: t.timestamp(),
  ratio: t.double(),
});
const { c } = items;

eachDatabase(
  'each version of a server',
  (db) => {
    beforeAll(() => metadata.createAll(db.engine));

    it('finds a time of whole seconds in a list', async () => {
      const shifts = table('shifts', { id: t.integer(), starts: t.time(), ends: t.time() });
      await db.engine.execute(sql`CREATE TABLE shifts (id integer, starts time(0), ends time(0))`);
      await db.engine.execute(sql`INSERT INTO shifts VALUES (1, '08:00', '16:00'), (2, '16:00', '23:30')`);
      const { id, starts, ends } = shifts.c;
      const found = (test, params?) => db.engine.scalars(select(id).where(test).orderBy(id), params);
      expect(await found(starts.in(['08:00:00', '09:00:00']))).toEqual([1]);
      expect(await found(starts.in(['16:00:00', '08:00:00.5']))).toEqual([2]);
      expect(await found(starts.notIn(['08:00:00', '09:00:00']))).toEqual([2]);
      expect(await found(starts.in([ends, '08:00:00', '09:00:00']))).toEqual([1]);
      expect(await found(starts.in(bindParam('times')), { times: ['16:00:00', '17:00:00'] })).toEqual([2]);
      expect(await found(starts.in([bindParam('a'), bindParam('b')]), { a: '08:00:00', b: '17:00:00' })).toEqual([1]);
    });

    it('gives a running average that an earlier run had as NULL', async () => {
      const running = select(func.avg(c.price).over({ orderBy: c.id, rows: [-1, 0] })).orderBy(c.id);
      await undone(db.engine, async (tx) => {
        await tx.execute(items.insert().values({ id: 1 }));
        expect(await tx.scalars(running)).toEqual([null]);
        await tx.execute(items.update().values({ price: '2.50' }));
        await tx.execute(items.insert().values([{ id: 2 }, { id: 3 }, { id: 4, price: '1' }]));
        expect(await tx.scalars(running)).toEqual([2.5, 2.5, null, 1]);
      });
    });

    it('deletes again by a tuple that is not in a subquery on the same table', async () => {
      const other = items.alias('other');
      const pairs = select(other.c.n, other.c.n.label('again')).where(c.price.isNotDistinctFrom(c.price));
      const stray = items.delete().where(tuple(func.nullif(c.n, c.n), func.position(c.word, 'cab')).notIn(pairs));
      await undone(db.engine, async (tx) => {
        const rows = Array.from({ length: 16 }, (_, id) => ({ id, n: id === 1 ? null : id % 5, word: 'a' }));
        await tx.execute(items.insert().values(rows));
        for (let run = 0; run < 3; run++) expect((await tx.execute(stray)).rowCount).toBe(0);
      });
    });

    it('keeps the fraction of a second through nullif', async () => {
      const at = func.nullif(c.at, new Date(0));
      await undone(db.engine, async (tx) => {
        await tx.execute(items.insert(), [
          { id: 1, at: new Date('2024-12-31T23:59:59.999Z') },
          { id: 2, at: new Date(0) },
        ]);
        expect(await tx.tuples(select(func.dateTrunc(at, 'year'), at.eq(c.at)).orderBy(c.id))).toEqual([
          [new Date('2024-01-01Z'), true],
          [null, null],
        ]);
      });
    });

    it("minds the WHERE of an IN's subquery that reads a temporary table", async () => {
      const page = select(items).orderBy(c.id).limit(99).subquery('page');
      const other = items.alias('other');
      const marked = (from) => select(from.c.n, from.c.n.label('again')).where(from.c.word.eq('marked'));
      const later = select(page.c.n).where(page.c.id.gt(c.id));
      await undone(db.engine, async (tx) => {
        const rows = Array.from({ length: 9 }, (_, id) => ({ id, n: id % 6, word: id > 6 ? 'marked' : null }));
        await tx.execute(items.insert().values(rows));
        const found = (test) => tx.scalars(select(c.id).where(test).orderBy(c.id));
        expect(await found(tuple(c.n, c.n).notIn(marked(page)))).toEqual([0, 3, 4, 5, 6]);
        expect(await found(c.n.notIn(later))).toEqual([3, 4, 5, 6, 7, 8]);
        expect(await found(c.n.ne(all(later)))).toEqual([3, 4, 5, 6, 7, 8]);
        await tx.execute(items.delete().where(tuple(c.n, c.n).notIn(marked(other))));
        expect(await found(c.id.gte(0))).toEqual([1, 2, 7, 8]);
      });
    });

    it("groups each parent's rows by an expression", async () => {
      const other = items.alias('other');
      const size = func.length(other.c.word);
      const first = items.alias('first_item');
      const sizes = select({ size, rows: func.count() })
        .join(first, first.c.word.eq('a'))
        .where(other.c.n.eq(c.n))
        .groupBy(size)
        .orderBy(size);
      await undone(db.engine, async (tx) => {
        const rows = ['a', 'abc', 'ab', 'b', 'b'].map((word, id) => ({ id, n: id < 2 ? 1 : 2, word }));
        await tx.execute(items.insert().values(rows));
        const twoParents = (...more) => select(c.id, ...more).where(c.id.in([0, 2]));
        const expected = [
          [0, 1, 1],
          [0, 3, 1],
          [2, 1, 2],
          [2, 2, 1],
        ];
        const nested = await tx.tuples(twoParents(sizes.asList()).orderBy(c.id));
        expect(nested.flatMap(([id, list]) => list.map((row) => [id, row.size, row.rows]))).toEqual(expected);
        if (db.name === 'mariadb') return;
        const lateral = sizes.lateral();
        expect(await tx.tuples(twoParents(lateral).crossJoin(lateral).orderBy(c.id, lateral.c.size))).toEqual(expected);
      });
    });

    it('takes a negative zero for zero', async () => {
      await undone(db.engine, async (tx) => {
        await tx.execute(items.insert().values([-0.25, 0].map((ratio, id) => ({ id, n: 0, ratio }))));
        for (const zero of [c.ratio.mul(c.n), func.ceil(c.ratio), func.round(c.ratio)]) {
          expect(await tx.all(select(zero).distinct()), String(zero)).toHaveLength(1);
          expect(await tx.scalars(select(func.count(c.id)).groupBy(zero)), String(zero)).toEqual([2]);
        }
      });
    });

    it.runIf(db.dialect === 'postgres')('refuses an array that holds an empty one', async () => {
      const grids = table('grids', { cells: t.array(t.array(t.integer())) });
      await db.engine.execute(sql`CREATE TABLE grids (cells integer[][])`);
      await expect(db.engine.execute(grids.insert().values({ cells: [[]] }))).rejects.toThrow(
        /cells.*cannot hold an empty array/,
      );
    });
  },
  ({ dialect }) => dialect === 'mysql' || dialect === 'postgres',
);
