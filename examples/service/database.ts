import { createEngine, type Engine } from '@pkg/core';
import { mysqlDriver } from '@pkg/dialect-mysql/mysql2';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';

/** The only place that knows which database it is. */
export function openDatabase(url: string): Engine {
  if (/^postgres(ql)?:/.test(url)) return createEngine(postgresDriver(url));
  return createEngine(/^(mysql|mariadb):/.test(url) ? mysqlDriver(url) : sqliteDriver(url));
}
