import { ConversionError, insert, MetaData, related, select, sql, t } from '@pkg/core';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

// Once a statement has given many rows as objects, some drivers make the objects of its next run as the rows arrive.

let decoded = 0;
const counted = t.custom({
  base: t.integer(),
  encode: (value) => value,
  decode: (value) => {
    decoded++;
    return value;
  },
});
const metadata = new MetaData();
const boxes = metadata.table('boxes', {
  id: t.integer().primaryKey(),
  at: t.timestamp(),
  note: t.text(),
  size: counted,
});
const parts = metadata.table('parts', { boxId: t.references(boxes.c.id), price: t.numeric(6, 2) });
const rows = Array.from({ length: 100 }, (_, i) => ({
  id: i + 1,
  at: i % 7 === 0 ? null : new Date(1.7e12 + i),
  note: i === 99 ? 'no JSON' : `[${i}]`,
}));

eachDatabase(
  'rows that are finished early',
  (db) => {
    const upTo = (last, ...columns) =>
      select(...columns)
        .where(boxes.c.id.lte(last))
        .orderBy(boxes.c.id);
    const warmed = async (statement) => {
      await db.engine.all(statement);
      return statement;
    };
    beforeAll(async () => {
      await metadata.createAll(db.engine);
      await db.engine.execute(
        insert(boxes),
        rows.map((row) => ({ ...row, size: 1 })),
      );
      await db.engine.execute(
        insert(parts),
        [1, 100, 100].map((boxId) => ({ boxId, price: '2.50' })),
      );
    });

    it('are the same however they are asked for', async () => {
      const all = upTo(100, boxes.c.id, boxes.c.at, boxes.c.note);
      expect(await db.engine.all(await warmed(all))).toEqual(rows);
      expect(await db.engine.tuples(await warmed(all))).toEqual(rows.map(Object.values));
      expect(await db.engine.scalars(await warmed(all))).toEqual(rows.map(({ id }) => id));
      expect(await db.engine.first(await warmed(all))).toEqual(rows[0]);
      expect((await db.engine.batch([await warmed(all), all])).map((result) => result.rows)).toEqual([rows, rows]);
      const streamed = [];
      for await (const row of db.engine.stream(await warmed(all))) streamed.push(row);
      expect(streamed).toEqual(rows);
    });

    it('fail as others do, and only if the bad one is read', async () => {
      const asJson = (last) => upTo(last, boxes.c.id, sql`${boxes.c.note}`.typed(t.json()).label('doc'));
      await warmed(asJson(99));
      await expect(db.engine.all(asJson(100))).rejects.toThrow(ConversionError);
      await expect(db.engine.all(asJson(100))).rejects.toThrow('doc');
      expect(await db.engine.first(asJson(100))).toEqual({ id: 1, doc: [0] });
    });

    it('hold nested rows', async () => {
      const part = select(parts.c.price).where(related(parts, boxes));
      const withPart = (last) => upTo(last, boxes.c.id, part.asRow().label('part'));
      expect((await db.engine.all(await warmed(withPart(99)))).slice(0, 2)).toEqual([
        { id: 1, part: { price: '2.50' } },
        { id: 2, part: null },
      ]);
      await expect(db.engine.all(withPart(100))).rejects.toThrow('asRow() found 2 rows');
    });

    it('run no codec for a row that is not read', async () => {
      const sizes = await warmed(upTo(100, boxes.c.size));
      decoded = 0;
      await db.engine.first(sizes);
      expect(decoded).toBe(1);
    });
  },
  ({ isServer }) => isServer,
);
