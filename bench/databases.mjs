import { createEngine, sql } from '@pkg/core';
import { mysqlDriver } from '@pkg/dialect-mysql/mysql2';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';

export const TITLES = { sqlite: 'SQLite', postgres: 'PostgreSQL', mysql: 'MariaDB' };

const SERVERS = {
  postgres: { url: process.env.TEST_POSTGRES_URL ?? 'postgres://postgres@127.0.0.1:5432/test', driver: postgresDriver },
  mysql: { url: process.env.TEST_MYSQL_URL ?? 'mysql://root@127.0.0.1:3306/test', driver: mysqlDriver },
};

/** An empty database with an engine on it. On a server it is one of its own, which `drop` takes away again. */
export async function scratchDatabase(kind, sqliteTarget = ':memory:') {
  if (kind === 'sqlite') {
    const engine = createEngine(sqliteDriver(sqliteTarget));
    return { engine, drop: () => engine.close() };
  }
  const server = SERVERS[kind];
  const name = `pkg_bench_${process.pid}`;
  const admin = createEngine(server.driver(server.url));
  await admin.execute(sql`CREATE DATABASE ${sql.identifier(name)}`);
  const url = new URL(`/${name}`, server.url).href;
  const engine = createEngine(server.driver(url));
  const drop = async () => {
    await engine.close();
    await admin.execute(sql`DROP DATABASE ${sql.identifier(name)}`);
    await admin.close();
  };
  return { url, engine, drop };
}
