import { sql } from '@pkg/core';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

eachDatabase(
  "each runtime's SQLite",
  (db) => {
    it('refuses SQL that holds no statement', async () => {
      for (const text of ['-- SELECT 1', ' ; /* none */'])
        await expect(db.engine.execute(sql.raw(text))).rejects.toThrow(/holds no statement/);
    });

    it('takes a text with a NUL only if it can read it back', async () => {
      const echo = db.engine.scalar(sql`SELECT ${'a\0b'}`);
      if ('Deno' in globalThis) await expect(echo).rejects.toThrow(/up to a NUL/);
      else expect(await echo).toBe('a\0b');
    });
  },
  ({ name }) => name === 'node-sqlite',
);

eachDatabase(
  'a * after ALTER TABLE',
  (db) => {
    it('has the present columns in a stream', async () => {
      await db.engine.execute(sql`CREATE TABLE streamed AS SELECT 1 AS a, 2 AS b`);
      const read = sql`SELECT * FROM streamed WHERE b = ${2}`;
      expect(await db.engine.all(read)).toEqual([{ a: 1, b: 2 }]);
      await db.engine.execute(sql`ALTER TABLE streamed DROP a`);
      const rows = [];
      for await (const row of db.engine.stream(read)) rows.push(row);
      expect(rows).toStrictEqual([{ b: 2 }]);
    });

    it('has the present columns in RETURNING, and writes once', async () => {
      await db.engine.execute(sql`CREATE TABLE returned (a INTEGER)`);
      const write = sql`INSERT INTO returned (a) VALUES (${1}) RETURNING *`;
      await db.engine.transaction(async (tx) => {
        expect(await tx.all(write)).toEqual([{ a: 1 }]);
        await tx.execute(sql`ALTER TABLE returned ADD b INTEGER DEFAULT 2`);
        expect(await tx.all(write)).toEqual([{ a: 1, b: 2 }]);
      });
      expect(await db.engine.all(sql`SELECT a FROM returned`)).toHaveLength(2);
    });
  },
  ({ name }) => name === 'node-sqlite' || name === 'sqlite',
);
