import { column, t } from '@pkg/core';
import { migration, op } from '@pkg/core/migrate';

export default migration([
  op.setComment('people', "Who's who"),
  // Rewrites the table and blocks writes on SQLite, SQL Server.
  op.addColumn('people', 'visits', t.integer().notNull().comment('How often'), { fill: 2 }),
  op.addColumn('people', 'email', t.varchar(100)),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB.
  // Blocks writes while it reads the table on PostgreSQL, SQL Server, Oracle. With `concurrently`, PostgreSQL does not.
  op.addCheck('people', column('visits', t.integer()).gte(0), { name: 'counted' }),
  // Rewrites the table and blocks writes on SQLite.
  // Blocks writes while it reads the table on PostgreSQL, SQL Server, Oracle. With `concurrently`, PostgreSQL does not.
  op.addUnique('people', ['email']),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB.
  // Blocks writes while it reads the table on PostgreSQL, SQL Server, Oracle. With `concurrently`, PostgreSQL does not.
  op.addCheck('people', column('visits', t.integer()).lt(1000)),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB.
  // Blocks writes while it reads the table on PostgreSQL, SQL Server, Oracle. With `concurrently`, PostgreSQL does not.
  op.addCheck('people', column('visits', t.integer()).lt(999), { name: 'few' }),
  // Blocks writes while it reads the table on SQLite, PostgreSQL, SQL Server, Oracle. With `concurrently`, PostgreSQL
  // does not.
  op.createIndex('people', 'by_name', [column('name', t.varchar(30)).desc()]),
  // Blocks writes while it reads the table on SQLite, PostgreSQL, SQL Server, Oracle. With `concurrently`, PostgreSQL
  // does not.
  op.createIndex('people', 'by_visits', ['visits']),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB.
  // Blocks writes while it reads the table on PostgreSQL, SQL Server, Oracle. With `concurrently`, PostgreSQL does not.
  op.addPrimaryKey('tags', ['tag', 'user_id']),
  // Rewrites the table and blocks writes on SQLite, MySQL, MariaDB.
  // Blocks writes while it reads the table on PostgreSQL, SQL Server, Oracle. With `concurrently`, PostgreSQL does not.
  op.addForeignKey('tags', ['user_id'], 'people', ['id'], { onDelete: 'cascade' }),
  op.createView(
    'visitors',
    { id: t.integer() },
    op.text(
      {
        sqlite: 'SELECT people.id AS id FROM {schema}.people WHERE people.visits > 0',
        postgres: 'SELECT people.id AS id FROM {schema}.people WHERE people.visits > 0',
        mysql: 'SELECT people.id AS id FROM {schema}.people WHERE people.visits > 0',
        mssql: 'SELECT people.id AS id FROM {schema}.people WHERE people.visits > 0',
        oracle: 'SELECT people.id AS id FROM {schema}.people WHERE people.visits > 0',
      },
      { of: '35c56c882eeaf67d' },
    ),
  ),
  op.createView(
    'everyone',
    { id: t.integer() },
    op.text(
      {
        sqlite: 'SELECT people.id AS id FROM {schema}.people',
        postgres: 'SELECT people.id AS id FROM {schema}.people',
        mysql: 'SELECT people.id AS id FROM {schema}.people',
        mssql: 'SELECT people.id AS id FROM {schema}.people',
        oracle: 'SELECT people.id AS id FROM {schema}.people',
      },
      { of: '1bf120b99bf76efe' },
    ),
  ),
]);
