// What raw SQL has put around a table is neither lost nor set off by a step.
import { column, select, sql, t } from '@pkg/core';
import { migrate, migration, op } from '@pkg/core/migrate';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { isMain, project } from './support.js';

const id = t.integer().primaryKey();
const things = (columns) => (m) => m.table('things', { id, ...columns });

eachDatabase(
  'what no migration declares',
  (db) => {
    const run = async (...texts) => {
      for (const text of texts) await db.engine.execute(sql.raw(text));
    };

    it('stops a view from being made anew, but not from being dropped', async () => {
      const seen = (type) => (m) => m.view('seen', select(things({ a: type })(m)));
      const p = await project(db, seen(t.integer()));
      await p.insert('things', { a: 1 });
      const extras = {
        sqlite: [['CREATE TRIGGER kept INSTEAD OF DELETE ON seen BEGIN SELECT 1; END', 'DROP TRIGGER kept']],
        postgres: [
          ['ALTER VIEW seen SET (security_barrier)', 'ALTER VIEW seen RESET (security_barrier)'],
          ['CREATE RULE kept AS ON DELETE TO seen DO INSTEAD NOTHING', 'DROP RULE kept ON seen'],
          [
            'CREATE TRIGGER kept INSTEAD OF DELETE ON seen FOR EACH ROW EXECUTE FUNCTION skip()',
            'DROP TRIGGER kept ON seen',
          ],
        ],
        mysql: [
          [
            'ALTER SQL SECURITY INVOKER VIEW seen AS SELECT * FROM things',
            'ALTER SQL SECURITY DEFINER VIEW seen AS SELECT * FROM things',
          ],
        ],
      }[db.dialect];
      if (db.dialect === 'postgres')
        await run("CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'");
      for (const [on, off] of extras) {
        await run(on);
        await expect(p.change(seen(t.bigint()))).rejects.toThrow(/view "seen" has to be made anew.*Nothing of it/s);
        await expect(p.apply([op.renameView('seen', 'shown')])).rejects.toThrow('has to be made anew');
        if (db.dialect !== 'sqlite')
          await expect(p.apply([op.alterColumn('things', 'a', t.bigint())])).rejects.toThrow('has to be made anew');
        await run(off);
      }
      await p.change(seen(t.bigint()));
      await run(extras[0][0]);
      await expect(p.back()).rejects.toThrow('has to be made anew');
      await p.change(things({ a: t.bigint() }));
    });

    it('fires no trigger for a column that is converted or added', async () => {
      const p = await project(db, things({ a: t.text(), edits: t.integer() }));
      await p.insert('things', { a: '7', edits: 0 });
      const trigger = {
        sqlite: ['CREATE TRIGGER counted AFTER UPDATE OF a ON things BEGIN UPDATE things SET edits = edits + 1; END'],
        postgres: [
          "CREATE FUNCTION counted() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN new.edits = old.edits + 1; RETURN new; END'",
          'CREATE TRIGGER counted BEFORE UPDATE ON things FOR EACH ROW EXECUTE FUNCTION counted()',
          'CREATE TRIGGER idle BEFORE UPDATE ON things FOR EACH ROW EXECUTE FUNCTION counted()',
          'ALTER TABLE things DISABLE TRIGGER idle',
        ],
        mysql: ['CREATE TRIGGER counted BEFORE UPDATE ON things FOR EACH ROW SET new.edits = old.edits + 1'],
      }[db.dialect];
      await run(...trigger);
      let steps = [
        op.alterColumn('things', 'a', t.integer()),
        op.addColumn('things', 'b', t.text(), { fill: column('id', t.integer()).cast(t.text()).concat("'$$") }),
      ];
      if (db.dialect === 'mysql') {
        for (const step of steps) await expect(p.apply([step])).rejects.toThrow(/fire its trigger.*Nothing of it/s);
        steps = [op.sql('DROP TRIGGER counted'), ...steps, op.sql(trigger)];
      }
      await p.apply(steps, things({ a: t.integer(), edits: t.integer(), b: t.text() }));
      await run('UPDATE things SET a = a + 1');
      expect(await p.rows('things')).toEqual([{ id: 1, a: 8, edits: 1, b: "1'$$" }]);
    });

    it.runIf(db.dialect === 'postgres')(
      'does not take another index of its name for one to build concurrently',
      async () => {
        const p = await project(db, things({ a: t.integer(), b: t.integer() }));
        await p.insert('things', [{ a: 1 }, { a: 1 }]);
        for (const other of [
          'INDEX by_a ON things (a)',
          'UNIQUE INDEX by_a ON things (b)',
          'UNIQUE INDEX by_a ON things (a) WHERE b > 0',
        ]) {
          await run(`CREATE ${other}`);
          const step = op.createIndex('things', 'by_a', ['a'], { unique: true, concurrently: true });
          await expect(p.apply([step])).rejects.toThrow('"by_a" already exists');
          await run('DROP INDEX by_a');
        }
      },
    );

    it.runIf(db.dialect === 'mysql')('leaves the times in a column with ON UPDATE', async () => {
      const p = await project(db, things({ a: t.text(), at: t.timestamp() }));
      await run('ALTER TABLE things MODIFY at DATETIME(6) ON UPDATE CURRENT_TIMESTAMP(6)');
      const at = new Date(1e12);
      await p.insert('things', [
        { a: '7', at },
        { a: null, at },
      ]);
      const fill = { 'things.a': 0, 'things.b': column('id', t.integer()) };
      await p.change(things({ a: t.integer().notNull(), at: t.timestamp(), b: t.integer() }), { fill });
      expect(await p.rows('things')).toEqual([
        { id: 1, a: 7, at, b: 1 },
        { id: 2, a: 0, at, b: 2 },
      ]);
    });

    it.runIf(db.dialect === 'postgres')('stops where a policy would hide rows from a step', async () => {
      const p = await project(db, things({ n: t.numeric(6, 2) }));
      await p.insert('things', { n: '1.55' });
      const force = (words) => `ALTER TABLE things ${words} ROW LEVEL SECURITY`;
      await run(
        'GRANT ALL ON SCHEMA public TO pg_database_owner',
        ...['things', 'pkg_migrations'].map((name) => `ALTER TABLE ${name} OWNER TO pg_database_owner`),
        force('ENABLE'),
        force('FORCE'),
      );
      const owner = await db.open({ pool: { size: 1 } });
      await owner.execute(sql`SET ROLE pg_database_owner`);
      const apply = (...steps) => migrate(owner, { ...p.migrations, '002': migration(steps) });
      const double = op.sql('UPDATE things SET n = n * 2');
      await expect(apply(op.alterColumn('things', 'n', t.numeric(6, 1)))).rejects.toThrow('BYPASSRLS');
      await expect(apply(double)).rejects.toThrow('BYPASSRLS');
      await apply(op.sql(force('NO FORCE')), double, op.sql(force('FORCE')));
      expect(await p.rows('things')).toEqual([{ id: 1, n: '3.10' }]);
      expect(await owner.all(select(p.table('things')))).toEqual([]);
    });
  },
  isMain,
);
