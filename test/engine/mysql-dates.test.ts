import { createEngine, MetaData, select, sql, t } from '@pkg/core';
import { mysqlDriver } from '@pkg/dialect-mysql/mysql2';
import fc from 'fast-check';
import mysql2 from 'mysql2/promise';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { fuzzOptions } from '../fuzz/statements.js';
import { eachDatabase } from '../support/databases.js';

// The adapter makes a Date from the numbers that arrive. It must be the one that the server's text gives.

const declare = (type) =>
  new MetaData().table('moments', { id: t.integer(), fine: type, day: t.date(), whole: t.timestamp(), note: t.text() });
const [moments, asText] = [declare(t.timestamp()), declare(t.timestamp({ mode: 'string' }))];
const times = fc.date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true });
const texts = [
  ...fc
    .sample(fc.tuple(times, fc.constantFrom('000', '001', '999')), fuzzOptions(200))
    .map(([time, microseconds]) => time.toISOString().replace('Z', microseconds)),
  '0050-02-28T00:00:00.000000',
  '2024-02-29T23:59:59.000000',
];
/** Of every length up to past that which one byte can say. */
const noteOf = (id) => ['a', 'é', '😀b'][id % 3].repeat(id % 2 === 0 ? id : id % 14);
const expected = texts.map((text, id) => ({
  id,
  fine: new Date(`${text}Z`),
  day: text.slice(0, 10),
  whole: id % 3 === 0 ? null : new Date(`${text.slice(0, 19)}Z`),
  note: noteOf(id),
}));

eachDatabase(
  'timestamps from numbers',
  (db) => {
    const inOrder = (table) => select(table).where(table.c.id.gte(0)).orderBy(table.c.id);
    beforeAll(async () => {
      const rows = texts.map(
        (text, id) =>
          `(${id}, '${text}', '${text.slice(0, 10)}', ${id % 3 ? `'${text.slice(0, 19)}'` : 'NULL'}, '${noteOf(id)}')`,
      );
      const connection = await db.engine.connect();
      for (const step of [
        'CREATE TABLE moments (id int, fine datetime(6), day date, whole datetime, note text)',
        "SET sql_mode = ''",
        `INSERT INTO moments VALUES ${rows.join()}`,
        "INSERT INTO moments (id, fine) VALUES (-1, '0000-00-00'), (-2, '2024-00-10 01:02:03')",
      ])
        await connection.execute(sql.raw(step));
      await connection.close();
    });

    it('are those of the text, and keep their microseconds', async () => {
      const rows = await db.engine.all(inOrder(moments));
      expect(rows).toEqual(expected);
      const write = db.engine.dialect.encoder(t.timestamp().type);
      expect(rows.map(({ fine }) => write(fine))).toEqual(texts.map((text) => text.replace('T', ' ')));
      const streamed = [];
      for await (const row of db.engine.stream(inOrder(moments))) streamed.push(row);
      expect(streamed).toEqual(expected);
    });

    it('leave a column beside them its text', async () => {
      expect(await db.engine.all(inOrder(asText))).toEqual(
        expected.map((row, i) => ({ ...row, fine: `${texts[i]}Z` })),
      );
    });

    it.each([-1, -2])('refuse the zero date in row %i', async (id) => {
      await expect(db.engine.all(select(moments).where(moments.c.id.eq(id)))).rejects.toThrow('a zero date');
    });

    it.each([{}, { disableEval: true }, { typeCast: (_field, next) => next() }])(
      "leave the owner of a pool with %o the driver's own values",
      async (options) => {
        const pool = mysql2.createPool({ uri: db.url, connectionLimit: 1, dateStrings: true, ...options });
        const engine = createEngine(mysqlDriver(pool));
        onTestFinished(() => engine.close().then(() => pool.end()));
        expect(await engine.all(inOrder(moments))).toEqual(expected);
        const [own] = await pool.execute('SELECT fine FROM moments WHERE id = ?', [0]);
        expect(own).toEqual([{ fine: texts[0].replace('T', ' ') }]);
      },
    );
  },
  ({ dialect }) => dialect === 'mysql',
);
