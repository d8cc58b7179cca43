import { createEngine, sql } from '@pkg/core';
import { mysqlDriver } from '@pkg/dialect-mysql/mysql2';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';

const { TEST_POSTGRES_URL, TEST_MARIADB_URL, TEST_MYSQL_URL } = process.env;

/** `kind` is the dialect. As in the tests, a server whose variable is empty is left out. */
export const DATABASES = Object.fromEntries(
  Object.entries({
    sqlite: { title: 'SQLite', kind: 'sqlite' },
    postgres: {
      title: 'PostgreSQL',
      kind: 'postgres',
      url: TEST_POSTGRES_URL ?? 'postgres://postgres@127.0.0.1:5432/test',
    },
    mariadb: { title: 'MariaDB', kind: 'mysql', url: TEST_MARIADB_URL ?? 'mysql://root@127.0.0.1:3306/test' },
    mysql: { title: 'MySQL', kind: 'mysql', url: TEST_MYSQL_URL ?? 'mysql://root@127.0.0.1:3307/test' },
  }).filter(([, { url }]) => url !== ''),
);

export const DRIVERS = { sqlite: sqliteDriver, postgres: postgresDriver, mysql: mysqlDriver };

/** An empty database with an engine on it. On a server it is one of its own, which `drop` takes away again. */
export async function scratchDatabase(database, sqliteTarget = ':memory:') {
  const { kind, url: serverUrl } = DATABASES[database];
  const open = (target) => createEngine(DRIVERS[kind](target));
  if (kind === 'sqlite') {
    const engine = open(sqliteTarget);
    return { engine, drop: () => engine.close() };
  }
  const name = `pkg_bench_${process.pid}`;
  const admin = open(serverUrl);
  await admin.execute(sql`CREATE DATABASE ${sql.identifier(name)}`);
  const url = new URL(`/${name}`, serverUrl).href;
  const engine = open(url);
  const drop = async () => {
    await engine.close();
    await admin.execute(sql`DROP DATABASE ${sql.identifier(name)}`);
    await admin.close();
  };
  return { url, engine, drop };
}
