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
