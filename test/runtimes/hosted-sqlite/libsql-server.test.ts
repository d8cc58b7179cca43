import { createEngine, insert, MetaData, select, sql, TransactionError, t } from '@pkg/core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eachDatabase } from '../../support/databases.js';

const metadata = new MetaData();
const marks = metadata.table('marks', { id: t.integer().unique(), wide: t.bigint(), bytes: t.binary() });
const add = (id) => insert(marks).values({ id });
const ids = select(marks.c.id).where(marks.c.id.gt(0)).orderBy(marks.c.id);
const lost = { name: 'DatabaseError', kind: 'connection' };

eachDatabase(
  "libSQL's client and a stand-in for a server",
  (db) => {
    describe.each([
      ['http', ['cut', 400, 502]],
      ['ws', ['cut']],
    ])('over %s', (scheme, faults) => {
      let [server, engine] = [];
      const takeIds = async () => (await engine.batch([ids, sql`DELETE FROM marks`]))[0].rows.map(({ id }) => id);
      beforeAll(async () => {
        const { startLibsqlServer } = await import('./libsql-server.js');
        const { sqliteDriver } = await import('@pkg/dialect-sqlite/libsql');
        server = await startLibsqlServer(db.url.slice('file:'.length) + scheme);
        engine = createEngine(sqliteDriver(`${scheme}://${server.host}`));
        await metadata.createAll(engine);
      });
      afterAll(async () => {
        await engine.close();
        await server.stop();
      });

      it('keeps values, and tells which statement of a batch has failed', async () => {
        const row = { id: 1, wide: 2n ** 63n - 1n, bytes: Uint8Array.of(0, 255) };
        expect(await engine.one(insert(marks).values(row).returning(marks))).toEqual(row);
        await expect(engine.batch([add(2), ids, add(1)])).rejects.toMatchObject({
          kind: 'unique',
          sql: expect.not.stringContaining('SELECT'),
        });
        await expect(engine.all(sql`SELECT * FROM other.marks`)).rejects.toMatchObject({ kind: 'other' });
        expect(await takeIds()).toEqual([1]);
      });

      it('goes on in a transaction that an error has left open', async () => {
        await engine.transaction(async (tx) => {
          await tx.execute(add(1));
          await expect(tx.execute(add(1))).rejects.toMatchObject({ kind: 'unique' });
          await tx.execute(add(2));
        });
        expect(await takeIds()).toEqual([1, 2]);
      });

      it.each(['ROLLBACK', 'INSERT OR ROLLBACK INTO marks (id) VALUES (1)'])('runs no more after %s', async (text) => {
        const transaction = engine.transaction(async (tx) => {
          await tx.execute(add(1));
          await tx.execute(sql.raw(text)).catch(() => {});
          await tx.execute(add(2));
        });
        await expect(transaction).rejects.toThrow(TransactionError);
        expect(await takeIds()).toEqual([]);
      });

      it('has the lock of an immediate transaction from its start', async () => {
        expect(await engine.transaction(() => server.transactions().length, { mode: 'immediate' })).toBe(1);
      });

      it.each(faults)('takes a spoiled answer (%s) for a lost connection, and repeats no write', async (fault) => {
        server.fault = fault;
        await expect(engine.execute(add(1))).rejects.toMatchObject(lost);
        const spoiled = (id, next) => async (tx) => {
          await tx.execute(add(id));
          server.fault = fault;
          await next?.(tx);
        };
        await expect(engine.transaction(spoiled(2), { retries: 2 })).rejects.toThrow(/may or may not/);
        const goOn = (tx) => tx.all(ids).catch(() => tx.execute(add(4)));
        await expect(engine.transaction(spoiled(3, goOn))).rejects.toMatchObject(lost);
        expect(await takeIds()).toEqual([1, 2]);
      });

      it.runIf(scheme === 'ws')('drops a transaction whose statement gets no answer', async () => {
        const controller = new AbortController();
        const transaction = engine.transaction(async (tx) => {
          await tx.execute(add(1));
          server.fault = 'silent';
          await Promise.all([
            tx.execute(add(2), undefined, { signal: controller.signal }),
            expect
              .poll(() => server.fault)
              .toBe(undefined)
              .then(() => controller.abort()),
          ]);
        });
        await expect(transaction).rejects.toMatchObject({ kind: 'cancelled' });
        expect(await takeIds()).toEqual([]);
      });

      it('gives up a read at its signal if the server has gone silent', async () => {
        await using connection = await engine.connect();
        server.fault = 'silent';
        const controller = new AbortController();
        const read = connection.all(ids, undefined, { signal: controller.signal });
        await expect.poll(() => server.fault).toBe(undefined);
        controller.abort();
        await expect(read).rejects.toMatchObject({ kind: 'cancelled' });
        expect(await connection.all(ids)).toEqual([]);
      });
    });
  },
  ({ name }) => name === 'libsql',
);
