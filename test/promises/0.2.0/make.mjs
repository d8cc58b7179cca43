// Made the migrations, the SQLite file and the dumps beside it, with the built packages of release 0.2.0.
// TSX_TSCONFIG_PATH=$PWD/tsconfig.base.json npx tsx test/promises/0.2.0/make.mjs
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sql } from '@pkg/core';
import { migrate } from '@pkg/core/migrate';
import { readMigrations } from '@pkg/core/migrate/node';
import { writeDumps } from '../dumps.mjs';
import { LAST, STAGES } from './schema.mjs';

const here = fileURLToPath(new URL('.', import.meta.url));
const [folder, module] = [join(here, 'migrations'), join(here, 'stage.ts')];
const cli = join(here, '../../../packages/core/bin/pkg-sql.cjs');

const FLAGS = {
  add: '--fill people.visits=2',
  change:
    '--rename people=users --rename people.name=users.full_name --rename role=rank --rename role.admin=rank.owner',
  remove: '--allow-loss users.age --allow-loss scraps --concurrently',
  by_hand: '--empty',
  drop_sequence: '--allow-loss spare',
  change_sequences: '--rename tickets=receipts',
};

// The steps that `generate` does not write for this schema.
const BY_HAND = `import { cast, column, t } from '@pkg/core';
import { migration, op } from '@pkg/core/migrate';

export default migration([
  op.renameView('visitors', 'regulars'),
  op.createView('passing', { n: t.integer() }, op.text('SELECT 1 AS n')),
  op.alterView('passing', { n: t.integer() }, op.text('SELECT 2 AS n')),
  op.dropView('passing'),
  op.alterColumn('users', 'code', t.integer(), {
    using: cast(column('code', t.text()), t.integer()),
    down: cast(column('code', t.integer()), t.varchar(10)),
  }),
  op.run(
    async (tx, tables) => {
      const users = tables.get('users');
      if (users) await tx.execute(users.update().values({ email: 'ada@example.com' }));
    },
    { down: () => {} },
  ),
  op.sql('UPDATE {schema}.users SET visits = visits + 1', { down: 'UPDATE {schema}.users SET visits = visits - 1' }),
  op.sql({ postgres: ['ANALYZE {schema}.users'], mysql: [], sqlite: 'ANALYZE users' }, { down: [] }),
]);
`;

for (const stage of STAGES) {
  writeFileSync(module, `import { schemaAt } from './schema.mjs';\nexport const metadata = schemaAt('${stage}');\n`);
  const args = ['generate', stage, '--module', module, '--dir', folder, ...(FLAGS[stage]?.split(' ') ?? [])];
  const said = execFileSync(process.execPath, [cli, ...args], { cwd: here, encoding: 'utf8' });
  if (stage === 'by_hand') writeFileSync(join(folder, /\d+_by_hand\.ts/.exec(said)[0]), BY_HAND);
}
rmSync(module);

const migrations = await readMigrations(folder);
const nameOf = (stage) => Object.keys(migrations)[STAGES.indexOf(stage)];
await writeDumps(here, async (db, database) => {
  await migrate(db, migrations, { to: nameOf('create') });
  await db.execute(sql`INSERT INTO people (name, role, code) VALUES ('Ada', 'admin', '7')`);
  await migrate(db, migrations, { to: nameOf(LAST[database]) });
});
