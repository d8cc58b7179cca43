import { Kysely, MysqlDialect, ParseJSONResultsPlugin, PostgresDialect, SqliteDialect } from 'kysely';
import * as postgresHelpers from 'kysely/helpers/postgres';
import * as sqliteHelpers from 'kysely/helpers/sqlite';
import mysql2 from 'mysql2';
import pg from 'pg';
import {
  amountOf,
  chunksOf,
  convertedFor,
  ITEM_KEYS,
  idOf,
  idsOf,
  JOIN_LIMIT,
  ORDER_KEYS,
  pageOf,
  SIZES,
  USER_KEYS,
} from '../data.mjs';

const lookup = (db, i) => db.selectFrom('users').select(USER_KEYS).where('id', '=', idOf(i));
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

function nestedOn(plain, kind) {
  const { jsonArrayFrom } = kind === 'sqlite' ? sqliteHelpers : postgresHelpers;
  // SQLite gives the lists as text, for which Kysely's docs name this plugin.
  const db = kind === 'sqlite' ? plain.withPlugin(new ParseJSONResultsPlugin()) : plain;
  const itemList = (eb) =>
    jsonArrayFrom(
      eb.selectFrom('items').select(ITEM_KEYS).whereRef('items.order_id', '=', 'orders.id').orderBy('items.id'),
    ).as('items');
  const withOrders = (after, count, ...more) =>
    db
      .selectFrom('users')
      .select((eb) => [
        ...USER_KEYS,
        jsonArrayFrom(
          eb
            .selectFrom('orders')
            .select([...ORDER_KEYS, ...more])
            .whereRef('orders.user_id', '=', 'users.id')
            .orderBy('orders.id'),
        ).as('orders'),
      ])
      .where('id', '>', after)
      .orderBy('id')
      .limit(count)
      .execute();
  return {
    twoLevels: (i) => withOrders(pageOf(i), SIZES.page, itemList),
    oneLevel: (i) => withOrders(pageOf(i), SIZES.parents),
  };
}

export function compiler() {
  const db = new Kysely({ dialect: new PostgresDialect({ pool: {} }) });
  return { compileLookup: (i) => lookup(db, i).compile(), compileJoin: (i) => join(db, i).compile() };
}

export function runner({ kind, url, handle, poolSize }) {
  const dialect = {
    sqlite: () => new SqliteDialect({ database: handle }),
    postgres: () => new PostgresDialect({ pool: new pg.Pool({ connectionString: url, max: poolSize }) }),
    mysql: () => new MysqlDialect({ pool: mysql2.createPool({ uri: url, connectionLimit: poolSize, timezone: 'Z' }) }),
  }[kind]();
  const db = new Kysely({ dialect });
  return {
    lookup: (i) => lookup(db, i).execute(),
    join: (i) => join(db, i).execute(),
    transaction: (i) => db.transaction().execute((tx) => lookup(tx, i).execute()),
    read: (count) => db.selectFrom('users').select(USER_KEYS).where('id', '<=', count).orderBy('id').execute(),
    ...(kind !== 'mysql' && nestedOn(db, kind)),
    insert: (rows) =>
      db.transaction().execute(async (tx) => {
        for (const chunk of chunksOf(rows))
          await tx
            .insertInto('signups')
            .values(chunk.map(convertedFor(kind)))
            .execute();
      }),
    close: () => db.destroy(),
  };
}
