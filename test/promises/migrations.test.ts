// The tests of a database run in order, and the later ones change it.
import { sql, t } from '@pkg/core';
import { drift, migrate, migration, migrationStatus, op } from '@pkg/core/migrate';
import { readMigrations } from '@pkg/core/migrate/node';
import { expect, test } from 'vitest';
import { LAST, STAGES, schemaAt } from './0.2.0/schema.mjs';
import { eachRestored } from './restore.js';

const folder = await readMigrations(new URL('0.2.0/migrations', import.meta.url));
const nameOf = (stage) => Object.keys(folder)[STAGES.indexOf(stage)];

eachRestored('the migrations of 0.2.0', '0.2.0', (db) => {
  const names = Object.keys(folder).slice(0, STAGES.indexOf(LAST[db.kind]) + 1);
  const migrations = Object.fromEntries(names.map((name) => [name, folder[name]]));
  const users = () => db.engine.all(sql`SELECT * FROM users`);
  const ada = { id: 1, full_name: 'Ada', role: 'owner', code: 7, visits: 3, email: 'ada@example.com' };

  test('match their checksums, and none is pending', async () => {
    const status = await migrationStatus(db.engine, migrations);
    expect(status.map(({ name, state }) => [name, state])).toEqual(names.map((name) => [name, 'applied']));
    expect(await migrate(db.engine, migrations)).toEqual({ applied: [], reverted: [] });
    expect(await drift(db.engine, schemaAt(LAST[db.kind]))).toEqual([]);
    expect(await users()).toEqual([ada]);
  });

  test('are still noticed when edited', async () => {
    const last = names.at(-1);
    const edited = migration([...folder[last].steps, op.dropTable('tags')]);
    expect((await migrationStatus(db.engine, { ...migrations, [last]: edited })).at(-1).state).toBe('edited');
  });

  test('take a further migration, and go back through it and their own', async () => {
    const next = '99990101000000_next';
    const further = {
      ...migrations,
      [next]: migration([op.addColumn('users', 'city', t.varchar(9).notNull(), { fill: 'Bath' })]),
    };
    expect(await migrate(db.engine, further)).toEqual({ applied: [next], reverted: [] });
    expect(await users()).toEqual([{ ...ada, city: 'Bath' }]);

    // A step that has dropped data cannot be undone, so this is as far back as it goes.
    const stage = db.kind === 'sqlite' ? 'remove' : 'drop_sequence';
    const { reverted } = await migrate(db.engine, further, { to: nameOf(stage) });
    expect(reverted).toEqual([next, ...names.slice(STAGES.indexOf(stage) + 1).reverse()]);
    expect(await drift(db.engine, schemaAt(stage))).toEqual([]);
    expect(await users()).toEqual([stage === 'remove' ? { ...ada, code: '7', visits: 2 } : ada]);
  });
});
