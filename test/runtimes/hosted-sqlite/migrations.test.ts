import { index, sql, t } from '@pkg/core';
import { diff, migrate, migration, migrationSql, migrationStatus, op } from '@pkg/core/migrate';
import { expect, it } from 'vitest';
import { empty, project, schema } from '../../migrate/support.js';
import { eachDatabase } from '../../support/databases.js';

// Migrations where foreign keys stay on.

const ACTIONS = ['cascade', 'set null', 'set default', 'restrict', 'no action'];
const childName = (action) => `on ${action}`;

const family = (name) => (m) => {
  const parents = m.table('parents', {
    id: t.integer().primaryKey(),
    name,
    bossId: t.integer().references(() => parents.c.id, { onDelete: 'cascade' }),
  });
  const [first] = ACTIONS.map((onDelete, i) =>
    m.table(
      childName(onDelete),
      { id: t.integer().primaryKey(), parentId: t.references(parents.c.id, { onDelete }) },
      { constraints: (c) => (i === 1 ? [index(c.parentId)] : []) },
    ),
  );
  m.table('grandchildren', { id: t.references(first.c.id, { onDelete: 'cascade' }) });
};
const [LOOSE, TIGHT] = [family(t.text()), family(t.text().notNull())];
const TABLES = ['parents', ...ACTIONS.map(childName), 'grandchildren'];

eachDatabase(
  'migrations with foreign keys on',
  (db) => {
    const run = (...texts) => db.engine.batch(texts.map((text) => sql.raw(text)));
    const ask = (text) => db.engine.tuples(sql.raw(text));
    const contents = (tables = TABLES) => Promise.all(tables.map((name) => ask(`SELECT * FROM "${name}" ORDER BY 1`)));
    const objects = () => ask('SELECT type, name FROM sqlite_master ORDER BY name');

    async function filled() {
      const own = await project(db, LOOSE);
      await run(
        "INSERT INTO parents VALUES (1, 'a', 2), (2, 'b', NULL), (3, 'c', 1), (9, 'gone', NULL)",
        'DELETE FROM parents WHERE id = 9',
        ...ACTIONS.map((action) => `INSERT INTO "${childName(action)}" VALUES (1, 1), (2, 3), (3, NULL)`),
        'INSERT INTO grandchildren VALUES (1), (2)',
      );
      return own;
    }

    it('keep the rows of every kind of child, there and back, and the keys go on acting', async () => {
      const own = await filled();
      const before = [await contents(), await objects()];
      await own.change(TIGHT);
      expect([await contents(), await objects()]).toEqual(before);
      await expect(run('UPDATE parents SET name = NULL')).rejects.toMatchObject({ kind: 'notNull' });
      await own.back();
      expect([await contents(), await objects()]).toEqual(before);

      expect(await ask("INSERT INTO parents (name) VALUES ('next') RETURNING id")).toEqual([[10]]);
      await expect(run('DELETE FROM parents WHERE id = 3')).rejects.toMatchObject({ kind: 'foreignKey' });
      await run('DELETE FROM "on restrict"', 'DELETE FROM "on no action"', 'DELETE FROM parents WHERE id = 3');
      expect(await contents(['grandchildren', 'on set null'])).toEqual([
        [[1]],
        [
          [1, 1],
          [2, null],
          [3, null],
        ],
      ]);
    });

    it('keep children and triggers that no migration declared, and fire none of those', async () => {
      const own = await filled();
      const logged = ['parents', 'on cascade', 'on set null', 'their ""sessions'].flatMap((table) =>
        ['BEFORE DELETE', 'AFTER DELETE', 'BEFORE UPDATE', 'AFTER INSERT'].map(
          (event) =>
            `CREATE TRIGGER "${table} ${event}" ${event} ON "${table}" BEGIN INSERT INTO log VALUES ('é'); END`,
        ),
      );
      await run(
        'CREATE TABLE log (what)',
        'CREATE TABLE "their ""sessions" (id INT NOT NULL REFERENCES PARENTS ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED)',
        'INSERT INTO "their ""sessions" VALUES (1), (2)',
        ...logged,
      );
      const state = async () => [await contents([...TABLES, 'their ""sessions', 'log']), await objects()];
      const before = await state();
      await migrate(db.engine, { ...own.migrations, tight: migration(diff(schema(LOOSE), schema(TIGHT))) });
      expect(await state()).toEqual(before);
      await expect(run('UPDATE parents SET name = NULL')).rejects.toMatchObject({ kind: 'notNull' });
    });

    it('change nothing if a later step fails, or if rows would lose their parent', async () => {
      const own = await filled();
      await run('CREATE TABLE theirs (id INT REFERENCES parents ON DELETE CASCADE)', 'INSERT INTO theirs VALUES (1)');
      const state = async () => [await contents([...TABLES, 'theirs']), await ask('SELECT sql FROM sqlite_master')];
      const before = await state();
      const attempt = (steps) => migrate(db.engine, { ...own.migrations, next: migration(steps) });
      const failing = [...diff(schema(LOOSE), schema(TIGHT)), op.sql('INSERT INTO nowhere VALUES (1)')];
      await expect(attempt(failing)).rejects.toThrow(/no such table.*Nothing of it is applied/s);
      await expect(attempt([...TABLES].reverse().map((name) => op.dropTable(name)))).rejects.toThrow(
        /points to no row/,
      );
      expect(await state()).toEqual(before);
    });

    it('apply each migration once when several runners start together', async () => {
      await empty(db);
      const steps = [op.createTable('counts', { n: t.integer() }), op.sql('INSERT INTO counts VALUES (0)')];
      const increment = migration([op.sql('UPDATE counts SET n = n + 1')]);
      const all = { a: migration(steps), b: increment, c: increment };
      // Two connections to a file in one process would block each other's thread.
      const engines = db.name === 'd1' ? [db.engine, await db.open(), await db.open()] : [db.engine, db.engine];
      const results = await Promise.all(engines.map((engine) => migrate(engine, all)));
      expect(results.flatMap(({ applied }) => applied).sort()).toEqual(['a', 'b', 'c']);
      expect(await ask('SELECT n FROM counts')).toEqual([[2]]);
    });

    it.runIf(db.name === 'd1')('run code only where the migration says that it needs no transaction', async () => {
      await empty(db);
      let isBroken = true;
      const steps = [
        op.createTable('counts', { n: t.integer().primaryKey() }),
        op.run(async (tx) => {
          await tx.execute(sql`INSERT OR IGNORE INTO counts VALUES (1)`);
          if (isBroken) throw new Error('broken');
        }),
      ];
      await expect(migrate(db.engine, { a: migration(steps) })).rejects.toThrow(/is code.*transaction: false/);
      const loose = { a: migration(steps, { transaction: false }) };
      expect(await migrationStatus(db.engine, loose)).toMatchObject([{ state: 'pending' }]);
      await expect(migrate(db.engine, loose)).rejects.toThrow(/half applied.*has written stays/);
      isBroken = false;
      expect((await migrate(db.engine, loose)).applied).toEqual(['a']);
      expect(await ask('SELECT n FROM counts')).toEqual([[1]]);
    });

    it.runIf(db.name === 'd1')('print a script that D1 runs as a whole, and only once', async () => {
      const own = await filled();
      const before = await contents();
      const all = { ...own.migrations, tight: migration(diff(schema(LOOSE), schema(TIGHT))) };
      const script = migrationSql(db.engine.dialect, all, { applied: Object.keys(own.migrations) });
      const execute = () => db.binding.prepare(script.trim()).run();
      await run('CREATE TABLE theirs (id INT REFERENCES parents ON DELETE CASCADE)');
      await expect(execute()).rejects.toThrow(/a script cannot keep its rows/);
      await run('DROP TABLE theirs');
      await execute();
      expect(await contents()).toEqual(before);
      expect(await migrationStatus(db.engine, all)).toMatchObject([{ state: 'applied' }, { state: 'applied' }]);
      await expect(execute()).rejects.toThrow(/This script is for a database that has applied 1/);
    });
  },
  ({ name }) => name === 'libsql' || name === 'd1',
);
