import { bindParam, insert, MetaData, select, sql, t, update } from '@pkg/core';
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

// With pg, a bulk write sends its next group of statements before the last has its answer.

const metadata = new MetaData();
const items = metadata.table('items', { id: t.integer().primaryKey(), n: t.integer() });
const times = (count, work) => Array.from({ length: count }, (_, i) => work(i));
const rowsWithTwin = (count, twin) => times(count, (i) => ({ id: i === twin ? 0 : i, n: i }));

eachDatabase(
  'groups of a bulk write that overlap',
  (db) => {
    const count = (executor = db.engine) => executor.scalar(sql`SELECT count(*)::integer FROM items`);
    beforeAll(() => metadata.createAll(db.engine));
    beforeEach(() => db.engine.execute(sql`TRUNCATE items`));

    it.each([1, 499, 500, 1499, 1500, 3999])('fail with the error of row %i, and leave nothing', async (twin) => {
      const rows = rowsWithTwin(4000, twin);
      const oneByOne = insert(items).values({ id: bindParam('id'), n: bindParam('n') });
      for (const options of [{}, { prepare: false }]) {
        await using engine = await db.open({ pool: { size: 1 } }, options);
        for (const write of [(on) => on.load(items, rows), (on) => on.execute(oneByOne, rows)]) {
          await expect(write(engine)).rejects.toMatchObject({ kind: 'unique' });
          await engine.transaction(async (tx) => {
            await expect(write(tx)).rejects.toMatchObject({ kind: 'unique' });
            expect(await count(tx)).toBe(0);
          });
        }
        expect(engine.stats().pool).toMatchObject({ size: 1, idle: 1 });
      }
    });

    it("prefer the server's error to that of a later value", async () => {
      const rows = rowsWithTwin(4000, 1).with(1600, { id: 'text' });
      await expect(db.engine.load(items, rows)).rejects.toMatchObject({ kind: 'unique' });
    });

    it('give their rows in the order of the sets', async () => {
      await db.engine.load(items, rowsWithTwin(3, -1));
      const add = update(items)
        .values({ n: items.c.n.add(1) })
        .where(items.c.id.eq(bindParam('key')))
        .returning(items.c.n);
      const sets = times(2100, () => ({ key: 0 }));
      expect(await db.engine.scalars(add, sets)).toEqual(times(2100, (i) => i + 1));
    });

    it('tell no more progress once its listener has thrown', async () => {
      const told = [];
      const onProgress = (loaded) => {
        told.push(loaded);
        throw new Error('Enough');
      };
      await expect(db.engine.load(items, rowsWithTwin(9000, -1), { onProgress })).rejects.toThrow('Enough');
      expect([told, await count()]).toEqual([[500], 0]);
    });

    it('do not come between a result and the questions about its types', async () => {
      await db.engine.execute(sql`CREATE TYPE mood AS ENUM ('calm')`);
      const typed = insert(items)
        .values({ id: bindParam('id') })
        .returning(sql`ARRAY['calm'::mood]`);
      const sets = rowsWithTwin(1200, 700).map(({ id }) => ({ id }));
      await expect(db.engine.all(typed, sets)).rejects.toMatchObject({ kind: 'unique' });
    });

    it('never follow raw SQL, which may have ended the transaction', async () => {
      const inserts = times(600, (id) => insert(items).values({ id }));
      await expect(db.engine.batch([select(items), sql`ROLLBACK`, ...inserts])).rejects.toThrow(
        /ended the transaction/,
      );
      expect(await count()).toBe(0);
    });
  },
  (db) => db.adapter === 'postgres',
);
