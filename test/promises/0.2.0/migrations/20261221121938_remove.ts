import { column, t } from '@pkg/core';
import { migration, op } from '@pkg/core/migrate';

export default migration([
  op.dropView('everyone'),
  op.dropView('visitors'),
  // Rewrites the table and blocks writes on SQLite.
  op.dropForeignKey('tags', ['user_id']),
  op.dropTable('scraps'),
  // Rewrites the table and blocks writes on SQLite.
  op.dropUnique('users', ['email']),
  // Rewrites the table and blocks writes on SQLite.
  op.dropCheck('users', column('visits', t.integer()).lt(1000)),
  // Rewrites the table and blocks writes on SQLite.
  op.dropConstraint('users', 'few'),
  op.dropIndex('users', 'by_visits', { concurrently: true }),
  // Rewrites the table and blocks writes on SQLite, Oracle.
  op.dropColumn('users', 'age'),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB, SQL Server.
  op.dropPrimaryKey('tags'),
  op.createView(
    'visitors',
    { id: t.integer() },
    op.text(
      {
        sqlite: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 1',
        postgres: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 1',
        mysql: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 1',
        mssql: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 1',
        oracle: 'SELECT users.id AS id FROM {schema}.users WHERE users.visits > 1',
      },
      { of: 'eb3188079b0c5f88' },
    ),
  ),
]);
