// What raw SQL has put around a table is neither lost nor set off by a step.
import { select, sql, t } from '@pkg/core';
import { op } from '@pkg/core/migrate';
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
  },
  isMain,
);
