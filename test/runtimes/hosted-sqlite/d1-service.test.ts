import { createEngine, sql } from '@pkg/core';
import { sqliteDriver } from '@pkg/dialect-sqlite/d1';
import { expect, it } from 'vitest';
import { eachDatabase } from '../../support/databases.js';

// What only Cloudflare's own service does, put between the adapter and a real binding.
eachDatabase(
  'trouble with the service',
  (db) => {
    const withBatch = (batch) => createEngine(sqliteDriver({ prepare: (text) => db.binding.prepare(text), batch }));

    it('is a lost connection if the database is reset', async () => {
      for (const words of [
        'Network connection lost.',
        'D1 DB storage operation exceeded timeout which caused object to be reset.',
        "D1 DB's isolate exceeded its memory limit and was reset.",
        'Internal error in D1 DB storage caused object to be reset.',
      ]) {
        const engine = withBatch(() => Promise.reject(new Error(`D1_ERROR: ${words}`)));
        await expect(engine.execute(sql`DELETE FROM marks`)).rejects.toMatchObject({ kind: 'connection' });
      }
    });

    it('keeps a caller that has given up waiting only for a write', async () => {
      await db.engine.execute(sql`CREATE TABLE marks AS SELECT 1 AS id`);
      const stalled = (statements) => {
        const controller = new AbortController();
        const engine = withBatch(async (prepared) => {
          await new Promise((resolve) => setTimeout(resolve));
          controller.abort();
          return statements.length === 1 ? await db.binding.batch(prepared) : await new Promise(() => {});
        });
        return engine.batch(statements, { signal: controller.signal });
      };
      await expect(stalled([sql`SELECT 1`, sql`SELECT 2`])).rejects.toMatchObject({ kind: 'cancelled' });
      expect(await stalled([sql`DELETE FROM marks`])).toMatchObject([{ rowCount: 1 }]);
    });
  },
  ({ name }) => name === 'd1',
);
