import { and, desc, eq, gt, inArray, lte, relations, sql, sum } from 'drizzle-orm';
import { drizzle as onSqlite } from 'drizzle-orm/better-sqlite3';
import * as mysqlCore from 'drizzle-orm/mysql-core';
import { drizzle as onMysql } from 'drizzle-orm/mysql2';
import { drizzle as onPostgres } from 'drizzle-orm/node-postgres';
import * as pgCore from 'drizzle-orm/pg-core';
import * as sqliteCore from 'drizzle-orm/sqlite-core';
import mysql2 from 'mysql2/promise';
import pg from 'pg';
import { amountOf, chunksOf, idOf, idsOf, JOIN_LIMIT, pageOf, SIZES, sqliteTime } from '../data.mjs';

const COLUMN_MAKERS = {
  sqlite: {
    table: sqliteCore.sqliteTable,
    integer: sqliteCore.integer,
    text: sqliteCore.text,
    decimal: sqliteCore.numeric,
    // Its own timestamps on SQLite are integers, and the table has text.
    timestamp: sqliteCore.customType({
      dataType: () => 'text',
      toDriver: sqliteTime,
      fromDriver: (text) => new Date(`${text}Z`),
    }),
    uuid: sqliteCore.text,
    json: () => sqliteCore.text({ mode: 'json' }),
  },
  postgres: {
    table: pgCore.pgTable,
    integer: pgCore.integer,
    text: pgCore.text,
    decimal: pgCore.numeric,
    timestamp: () => pgCore.timestamp({ withTimezone: true }),
    uuid: pgCore.uuid,
    json: pgCore.jsonb,
  },
  mysql: {
    table: mysqlCore.mysqlTable,
    integer: mysqlCore.int,
    text: mysqlCore.text,
    decimal: mysqlCore.decimal,
    timestamp: () => mysqlCore.datetime({ fsp: 6 }),
    uuid: mysqlCore.text,
    json: mysqlCore.json,
  },
};

function schemaFor(kind) {
  const { table, integer, text, decimal, timestamp, uuid, json } = COLUMN_MAKERS[kind];
  const typed = (name, columns) =>
    table(name, { id: integer().primaryKey(), ...columns, created: timestamp(), token: uuid(), meta: json() });
  const [users, signups] = ['users', 'signups'].map((name) =>
    typed(name, { name: text(), city: text(), balance: decimal() }),
  );
  const orders = typed('orders', { userId: integer('user_id'), amount: decimal() });
  const items = typed('items', { orderId: integer('order_id'), price: decimal() });
  return {
    users,
    signups,
    orders,
    items,
    ofUsers: relations(users, ({ many }) => ({ orders: many(orders) })),
    ofOrders: relations(orders, ({ one, many }) => ({
      user: one(users, { fields: [orders.userId], references: [users.id] }),
      items: many(items),
    })),
    ofItems: relations(items, ({ one }) => ({
      order: one(orders, { fields: [items.orderId], references: [orders.id] }),
    })),
  };
}

function queriesOn(db, { users, orders, items }) {
  return {
    read: (count) => db.select().from(users).where(lte(users.id, count)).orderBy(users.id),
    withOrders: (after, limit, hasItems) =>
      db.query.users.findMany({
        where: gt(users.id, after),
        orderBy: users.id,
        limit,
        with: {
          orders: {
            columns: { userId: false },
            orderBy: orders.id,
            with: hasItems ? { items: { columns: { orderId: false }, orderBy: items.id } } : undefined,
          },
        },
      }),
    lookup: (id, on = db) => on.select().from(users).where(eq(users.id, id)),
    join: (ids, amount) =>
      db
        .select({ id: users.id, name: users.name, total: sum(orders.amount) })
        .from(users)
        .innerJoin(orders, eq(orders.userId, users.id))
        .where(and(inArray(users.id, ids), gt(orders.amount, amount)))
        .groupBy(users.id, users.name)
        .orderBy(desc(users.id))
        .limit(JOIN_LIMIT),
  };
}

export function compiler() {
  const { lookup, join } = queriesOn(onPostgres.mock(), schemaFor('postgres'));
  return { compileLookup: (i) => lookup(idOf(i)).toSQL(), compileJoin: (i) => join(idsOf(i), amountOf(i)).toSQL() };
}

export function runner({ kind, url, handle, poolSize }) {
  const schema = schemaFor(kind);
  const { signups } = schema;
  const db = {
    sqlite: () => onSqlite(handle, { schema }),
    postgres: () => onPostgres(new pg.Pool({ connectionString: url, max: poolSize }), { schema }),
    mysql: () => onMysql(mysql2.createPool({ uri: url, connectionLimit: poolSize })),
  }[kind]();
  const { read, withOrders, lookup, join } = queriesOn(db, schema);
  const byId = lookup(sql.placeholder('id')).prepare('by_id');
  const totals = join(['a', 'b', 'c', 'd', 'e'].map(sql.placeholder), sql.placeholder('amount')).prepare('totals');
  const run = kind === 'sqlite' ? (query, params) => query.all(params) : (query, params) => query.execute(params);
  return {
    lookup: (i) => run(lookup(idOf(i))),
    join: (i) => run(join(idsOf(i), amountOf(i))),
    preparedLookup: (i) => run(byId, { id: idOf(i) }),
    preparedJoin: (i) => {
      const [a, b, c, d, e] = idsOf(i);
      return run(totals, { a, b, c, d, e, amount: amountOf(i) });
    },
    transaction: (i) => db.transaction((tx) => run(lookup(idOf(i), tx))),
    read: (count) => run(read(count)),
    twoLevels: (i) => withOrders(pageOf(i), SIZES.page, true),
    oneLevel: (i) => withOrders(pageOf(i), SIZES.parents, false),
    insert: (rows) =>
      kind === 'sqlite'
        ? db.transaction((tx) => {
            for (const chunk of chunksOf(rows)) tx.insert(signups).values(chunk).run();
          })
        : db.transaction(async (tx) => {
            for (const chunk of chunksOf(rows)) await tx.insert(signups).values(chunk);
          }),
    close: () => (handle ? handle.close() : db.$client.end()),
  };
}
