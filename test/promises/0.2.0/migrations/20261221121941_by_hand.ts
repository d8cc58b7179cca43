import { cast, column, t } from '@pkg/core';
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
