// A runner beside other runners, and beside a service.
import { column, select, t, unique } from '@pkg/core';
import { migrate, migration, op } from '@pkg/core/migrate';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { eachDatabase } from '../../support/databases.js';
import { empty, isMain, schema } from '../support.js';
import { addTo, id, library } from './library.js';
import { ask, expectNoDrift, gate, intercepted, run, states } from './support.js';

const SETTINGS = {
  sqlite: ['PRAGMA busy_timeout', 'PRAGMA foreign_keys', 'PRAGMA legacy_alter_table'],
  postgres: [
    'SHOW lock_timeout',
    'SHOW row_security',
    "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()",
  ],
  mysql: ['SELECT @@SESSION.lock_wait_timeout', 'SELECT RELEASE_ALL_LOCKS()'],
};

/** A step that opens one gate, and then waits at another. */
const holding = (inside, until) =>
  op.run(() => {
    inside.open();
    return until.opened;
  });

eachDatabase(
  'a runner among others',
  (db) => {
    beforeEach(() => empty(db));
    const after = (steps, options) => ({ '001': library.first, '002': migration(steps, options) });
    const filled = async () => {
      await migrate(db.engine, { '001': library.first });
      await library.fill(db.engine);
    };
    const stock = () => ask(db.engine, 'SELECT stock FROM books ORDER BY id');

    it('runs each migration once when several start on an empty database', async () => {
      const migrations = {
        ...after([op.run(library.fill), ...library.steps]),
        '003': migration([addTo('books', 'stock', 10)]),
        '004': migration(
          [op.sql('UPDATE books SET stock = stock + 100'), op.sql('UPDATE books SET stock = stock + 1000')],
          {
            transaction: false,
          },
        ),
      };
      // Yielding at each statement lets the runners of an embedded database take turns.
      const yielding = () => intercepted(db, () => new Promise((resolve) => setImmediate(resolve)));
      const engines = await Promise.all([yielding(), yielding(), yielding(), db.open({ pool: { size: 1 } })]);
      const results = await Promise.all([...engines, engines[3]].map((engine) => migrate(engine, migrations)));
      await Promise.all(engines.map((engine) => engine.close()));
      expect(results.flatMap(({ applied }) => applied).sort()).toEqual(Object.keys(migrations));
      expect(await stock()).toEqual(['1113', '1114']);
      await expectNoDrift(db.engine, library.after);
    });

    it('says once that it waits, and nothing of what the other has done', async () => {
      const [inside, waiting, heard] = [gate(), gate(), []];
      const migrations = after([holding(inside, waiting)]);
      const first = migrate(db.engine, migrations);
      await inside.opened;
      const onProgress = ({ type }) => waiting.open(heard.push(type));
      expect(await migrate(await db.open(), migrations, { onProgress })).toEqual({ applied: [], reverted: [] });
      expect([heard, (await first).applied]).toEqual([['waiting'], ['001', '002']]);
    });

    it('gives back the lock and the settings, after a success and after a failure', async () => {
      await filled();
      const engine = await db.open({ pool: { size: 1 } });
      const settings = () => Promise.all(SETTINGS[db.dialect].map((query) => ask(engine, query)));
      const before = await settings();
      const failing = after([...library.steps, op.run(() => Promise.reject(new Error('No.')))]);
      await expect(migrate(engine, failing)).rejects.toThrow(/Step 6 of "002"/);
      expect(await settings()).toEqual(before);
      const onProgress = () => JSON.parse('{');
      await expect(migrate(engine, after(library.steps), { onProgress })).rejects.toThrow(/JSON/);
      expect(await settings()).toEqual(before);
      await migrate(engine, after(library.steps));
      expect(await settings()).toEqual(before);
      await expectNoDrift(engine, library.after);
    });

    it("lets a service's prepared statements recover from new and retyped columns", async () => {
      await filled();
      const books = library.before.tables.get('books');
      const service = await db.open({ pool: { size: 1 } });
      const query = select(books.c.id, books.c.stock, books.c.code).where(books.c.stock.eq(3));
      const read = async (executor) => [await executor.all(query), (await ask(executor, 'SELECT * FROM books')).length];
      const expected = [[{ id: 1, stock: 3, code: '7' }], 2];
      for (let i = 0; i < 3; i++) expect(await read(service)).toEqual(expected);
      const migrations = after([op.addColumn('books', 'x', t.integer()), op.alterColumn('books', 'stock', t.bigint())]);
      await migrate(db.engine, migrations);
      for (let i = 0; i < 3; i++) expect(await read(service)).toEqual(expected);
      await migrate(db.engine, { ...migrations, '003': migration([op.alterColumn('books', 'code', t.text())]) });
      // PostgreSQL ends the transaction that first meets a stale statement.
      expect(await service.transaction(read, { retries: 1 })).toEqual(expected);
    });

    it.runIf(db.dialect === 'sqlite')(
      'does not repeat a statement because the history is locked after it',
      async () => {
        await filled();
        const other = await db.engine.connect();
        let tries = 0;
        const engine = await intercepted(db, async (text, moment) => {
          if (text.startsWith('UPDATE books') && moment === 'after' && tries === 0)
            await other.begin({ mode: 'immediate' });
          if (text === 'BEGIN' && moment === 'before' && other.inTransaction && ++tries === 2) await other.rollback();
        });
        await migrate(engine, after([op.sql('UPDATE books SET stock = stock + 1')], { transaction: false }));
        await Promise.all([other.close(), engine.close()]);
        expect([tries, await stock()]).toEqual([2, ['4', '5']]);
      },
    );

    it.runIf(db.isServer)('waits briefly behind a long transaction, lets reads through, and tries again', async () => {
      await filled();
      const migrations = after([op.addColumn('books', 'x', t.integer())]);
      await using long = await db.engine.connect();
      await long.begin();
      await run(long, 'SELECT * FROM books');
      await expect(migrate(db.engine, migrations, { lockTimeoutMs: 20, retries: 0 })).rejects.toThrow(
        /Step 1 of "002"[\s\S]*Another transaction keeps using the table.*Nothing of it is applied/,
      );
      const heard = [];
      const running = migrate(db.engine, migrations, {
        lockTimeoutMs: 200,
        onProgress: ({ type }) => heard.push(type),
      });
      const blocked =
        db.dialect === 'postgres'
          ? "SELECT 1 FROM pg_locks WHERE relation = 'books'::regclass AND NOT granted"
          : "SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND state LIKE '%metadata lock'";
      await vi.waitUntil(async () => (await ask(db.engine, blocked)).length > 0, { timeout: 30_000, interval: 10 });
      // This read queues behind the ALTER, and would never end if that went on waiting.
      expect(await stock()).toEqual(['3', '4']);
      await long.commit();
      await running;
      expect([...new Set(heard)]).toEqual(['start', 'retry', 'done']);
    });

    it('runs raw SQL that no transaction can hold with transaction: false', async () => {
      await filled();
      const steps = [op.sql({ sqlite: 'VACUUM', postgres: 'VACUUM books', mysql: 'ANALYZE TABLE books' })];
      if (db.dialect !== 'mysql') await expect(migrate(db.engine, after(steps))).rejects.toThrow(/transaction/);
      expect((await migrate(db.engine, after(steps, { transaction: false }))).applied).toEqual(['002']);
    });

    describe.runIf(db.dialect === 'postgres')('concurrently', () => {
      const concurrently = true;
      const indexes = () =>
        ask(
          db.engine,
          "SELECT indexrelid::regclass::text, indisvalid FROM pg_index WHERE indrelid = 'books'::regclass AND NOT indisprimary",
        );

      it('adds and drops indexes and constraints while the service writes', async () => {
        await filled();
        const migrations = after([
          op.createIndex('books', 'by_stock', ['stock'], { concurrently }),
          op.addUnique('books', ['code'], { concurrently }),
          op.addCheck('books', column('stock', t.integer()).gt(0), { name: 'in_stock', concurrently }),
          op.addForeignKey('books', ['author_id'], 'authors', ['id'], { concurrently }),
          op.dropIndex('books', 'by_stock', { concurrently }),
        ]);
        const seen = [];
        const engine = await intercepted(db, async (text, moment) => {
          const [word] = /^(CREATE|DROP) .*CONCURRENTLY|^ALTER .* VALIDATE/.exec(text) ?? [];
          if (!word || moment !== 'after') return;
          // A lock that a transaction still held would stop this.
          await run(db.engine, 'UPDATE books SET stock = stock + 1');
          seen.push(word);
        });
        await migrate(engine, migrations);
        await engine.close();
        expect(seen).toEqual([
          'CREATE INDEX CONCURRENTLY',
          'CREATE UNIQUE INDEX CONCURRENTLY',
          'ALTER TABLE books VALIDATE',
          'ALTER TABLE books VALIDATE',
          'DROP INDEX CONCURRENTLY',
        ]);
        expect(await indexes()).toEqual(['books_code_key,true']);
        expect(await ask(db.engine, 'SELECT conname FROM pg_constraint WHERE NOT convalidated')).toEqual([]);
        await migrate(db.engine, migrations, { to: '001' });
        await expectNoDrift(db.engine, library.before);
      });

      it('clears away the invalid index of a try that failed, and rebuilds one that was left', async () => {
        await filled();
        await run(db.engine, 'UPDATE books SET stock = 3');
        const migrations = after([op.addUnique('books', ['stock'], { concurrently })]);
        await expect(migrate(db.engine, migrations)).rejects.toThrow(/Step 1 of "002"[\s\S]*Nothing of it is applied/);
        expect(await indexes()).toEqual([]);
        await expect(
          run(db.engine, 'CREATE UNIQUE INDEX CONCURRENTLY pkg_building_books_stock_key ON books (stock)'),
        ).rejects.toThrow();
        expect(await indexes()).toEqual(['pkg_building_books_stock_key,false']);
        await run(db.engine, 'UPDATE books SET stock = id');
        await migrate(db.engine, migrations);
        expect(await indexes()).toEqual(['books_stock_key,true']);
        const columns = { id, code: t.varchar(10), stock: t.integer(), author_id: t.integer() };
        const constraints = (c) => [unique(c.stock)];
        await expectNoDrift(
          db.engine,
          schema((m) => [m.table('authors', { id }), m.table('books', columns, { constraints })]),
        );
      });

      it('validates a check again after its rows were mended', async () => {
        await filled();
        const migrations = after([op.addCheck('books', column('stock', t.integer()).gt(3), { concurrently })]);
        await expect(migrate(db.engine, migrations)).rejects.toThrow(/half applied/);
        await run(db.engine, 'UPDATE books SET stock = 9');
        await migrate(db.engine, migrations);
        expect(
          await ask(
            db.engine,
            "SELECT convalidated FROM pg_constraint WHERE contype = 'c' AND conrelid = 'books'::regclass",
          ),
        ).toEqual(['true']);
      });

      it('is not held up by a runner that waits', async () => {
        await filled();
        const [inside, waiting] = [gate(), gate()];
        const migrations = after([
          holding(inside, waiting),
          op.createIndex('books', 'by_stock', ['stock'], { concurrently }),
        ]);
        const first = migrate(db.engine, migrations, { retries: 0 });
        await inside.opened;
        await Promise.all([first, migrate(db.engine, migrations, { onProgress: waiting.open })]);
        expect([await indexes(), await states(db.engine, migrations)]).toEqual([
          ['by_stock,true'],
          ['applied', 'applied'],
        ]);
      });
    });
  },
  isMain,
);
