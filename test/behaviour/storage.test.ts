// The storage format of docs/types.md. These expectations may grow, and must never change.
import { insert, MetaData, select, sql, t } from '@pkg/core';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

const UUID = '123e4567-e89b-12d3-a456-426614174000';
const INSTANT = new Date('2024-03-10T13:05:00.120Z');

/** A type, a value, and the literal that stands for what is stored: on SQLite, PostgreSQL and MySQL. */
const FORMAT = {
  whole: [t.bigint(), 9007199254740993n, '9007199254740993'],
  ratio: [t.double(), 0.1, '0.1'],
  price: [t.numeric(10, 2), '1.10', '1.10'],
  code: [t.char(4), 'é', "'é'"],
  uuid: [t.uuid(), UUID, `'${UUID}'`],
  flag: [t.boolean(), true, '1', 'true', '1'],
  day: [t.date(), '2024-03-10', "'2024-03-10'"],
  clock: [t.time(), '13:05:00', "'13:05:00'"],
  fine: [t.time(), '13:05:00.25', "'13:05:00.25'"],
  plain: [t.timestamp(), INSTANT, "'2024-03-10 13:05:00.120000'"],
  zoned: [
    t.timestamp({ withTimeZone: true }),
    INSTANT,
    "'2024-03-10 13:05:00.120000'",
    "'2024-03-10 13:05:00.12+00'",
    "'2024-03-10 13:05:00.12'",
  ],
  bytes: [t.binary(), new Uint8Array([0, 255]), "x'00ff'", "'\\x00ff'", "x'00ff'"],
  data: [t.json(), { a: [1, '2'] }, `'{"a":[1,"2"]}'`],
  mood: [t.enum('mood', ['sad', 'ok']), 'ok', "'ok'"],
};
const DIALECTS = ['sqlite', 'postgres', 'mysql'];
const each = (pick) => Object.fromEntries(Object.entries(FORMAT).map(([key, entry]) => [key, pick(entry)]));
const metadata = new MetaData();
const stored = metadata.table(
  'stored_values',
  each(([type]) => type),
);

eachDatabase(
  'the storage format',
  (db) => {
    it('is what is written, and what is read', async () => {
      const row = each(([, value]) => value);
      const literals = each(([, , ...forms]) => forms[DIALECTS.indexOf(db.dialect)] ?? forms[0]);
      await metadata.createAll(db.engine);
      await db.engine.execute(insert(stored).values(row));
      await db.engine.execute(sql.raw(`INSERT INTO stored_values VALUES (${Object.values(literals)})`));
      expect(await db.engine.all(select(stored))).toEqual([row, row]);
      expect(await db.engine.all(sql`SELECT DISTINCT * FROM stored_values`)).toHaveLength(1);
    });
  },
  ({ dialect }) => DIALECTS.includes(dialect),
);
