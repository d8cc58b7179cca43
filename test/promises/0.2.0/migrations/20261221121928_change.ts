import { t } from '@pkg/core';
import { migration, op } from '@pkg/core/migrate';

export default migration([
  op.dropView('everyone'),
  op.dropView('visitors'),
  // Rewrites the table and blocks writes on SQLite.
  op.renameTable('people', 'users'),
  op.renameColumn('users', 'name', 'full_name'),
  op.renameEnum('role', 'rank'),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB, SQL Server, Oracle.
  op.alterEnum('rank', ['member', 'owner', 'guest'], { renames: { admin: 'owner' } }),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB.
  op.renameConstraint('users', 'counted', 'visits_counted'),
  // Blocks writes while it reads the table on SQLite.
  op.renameIndex('users', 'by_name', 'users_by_name'),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB, SQL Server.
  // Blocks writes while it reads the table on Oracle.
  op.alterColumn('users', 'full_name', t.varchar(60).notNull()),
  // Rewrites the table and blocks writes on MySQL, MariaDB.
  op.alterTable('tags', { collation: 'utf8mb4_bin' }),
  op.createView(
    'visitors',
    { id: t.integer() },
    op.text(
      {
        sqlite: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 0',
        postgres: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 0',
        mysql: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 0',
        mssql: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 0',
        oracle: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 0',
      },
      { of: '54f3eb1521d0270b' },
    ),
  ),
  op.createView(
    'everyone',
    { id: t.integer() },
    op.text(
      {
        sqlite: 'SELECT users.id AS id FROM {schema}.users',
        postgres: 'SELECT users.id AS id FROM {schema}.users',
        mysql: 'SELECT users.id AS id FROM {schema}.users',
        mssql: 'SELECT users.id AS id FROM {schema}.users',
        oracle: 'SELECT users.id AS id FROM {schema}.users',
      },
      { of: '9815346c1be88fc9' },
    ),
  ),
]);
