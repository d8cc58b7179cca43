import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';
import mysql2 from 'mysql2';
import pg from 'pg';
import { amountOf, chunksOf, idOf, idsOf, JOIN_LIMIT } from '../data.mjs';

const COLUMNS = ['id', 'name', 'email', 'age', 'city'];

const lookup = (db, i) => db.selectFrom('users').select(COLUMNS).where('id', '=', idOf(i));
const join = (db, i) =>
  db
    .selectFrom('users')
    .innerJoin('orders', 'orders.user_id', 'users.id')
    .select(['users.id', 'users.name', db.fn.sum('orders.amount').as('total')])
    .where('users.id', 'in', idsOf(i))
    .where('orders.amount', '>', amountOf(i))
    .groupBy(['users.id', 'users.name'])
    .orderBy('users.id', 'desc')
    .limit(JOIN_LIMIT);

export function compiler() {
  const db = new Kysely({ dialect: new PostgresDialect({ pool: {} }) });
  return { compileLookup: (i) => lookup(db, i).compile(), compileJoin: (i) => join(db, i).compile() };
}

export function runner({ kind, url, handle, poolSize }) {
  const dialect = {
    sqlite: () => new SqliteDialect({ database: handle }),
    postgres: () => new PostgresDialect({ pool: new pg.Pool({ connectionString: url, max: poolSize }) }),
    mysql: () => new MysqlDialect({ pool: mysql2.createPool({ uri: url, connectionLimit: poolSize }) }),
  }[kind]();
  const db = new Kysely({ dialect });
  return {
    lookup: (i) => lookup(db, i).execute(),
    join: (i) => join(db, i).execute(),
    read: () => db.selectFrom('users').select(COLUMNS).execute(),
    insert: (rows) =>
      db.transaction().execute(async (tx) => {
        for (const chunk of chunksOf(rows)) await tx.insertInto('signups').values(chunk).execute();
      }),
    close: () => db.destroy(),
  };
}
