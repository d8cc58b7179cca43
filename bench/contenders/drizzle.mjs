import { and, desc, eq, gt, inArray, sql, sum } from 'drizzle-orm';
import { drizzle as onSqlite } from 'drizzle-orm/better-sqlite3';
import * as mysqlCore from 'drizzle-orm/mysql-core';
import { drizzle as onMysql } from 'drizzle-orm/mysql2';
import { drizzle as onPostgres } from 'drizzle-orm/node-postgres';
import * as pgCore from 'drizzle-orm/pg-core';
import * as sqliteCore from 'drizzle-orm/sqlite-core';
import mysql2 from 'mysql2/promise';
import pg from 'pg';
import { amountOf, chunksOf, idOf, idsOf, JOIN_LIMIT } from '../data.mjs';

function queriesOn(db, kind) {
  const [table, integer, text] = {
    sqlite: [sqliteCore.sqliteTable, sqliteCore.integer, sqliteCore.text],
    postgres: [pgCore.pgTable, pgCore.integer, pgCore.text],
    mysql: [mysqlCore.mysqlTable, mysqlCore.int, mysqlCore.text],
  }[kind];
  const person = () => ({
    id: integer().primaryKey(),
    name: text().notNull(),
    email: text().notNull(),
    age: integer().notNull(),
    city: text(),
  });
  const users = table('users', person());
  const orders = table('orders', {
    id: integer().primaryKey(),
    userId: integer('user_id').notNull(),
    amount: integer().notNull(),
  });
  return {
    signups: table('signups', person()),
    read: () => db.select().from(users),
    lookup: (id) => db.select().from(users).where(eq(users.id, id)),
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
  const { lookup, join } = queriesOn(onPostgres.mock(), 'postgres');
  return { compileLookup: (i) => lookup(idOf(i)).toSQL(), compileJoin: (i) => join(idsOf(i), amountOf(i)).toSQL() };
}

export function runner({ kind, url, handle, poolSize }) {
  const db = {
    sqlite: () => onSqlite(handle),
    postgres: () => onPostgres(new pg.Pool({ connectionString: url, max: poolSize })),
    mysql: () => onMysql(mysql2.createPool({ uri: url, connectionLimit: poolSize })),
  }[kind]();
  const { signups, read, lookup, join } = queriesOn(db, kind);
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
    read: () => run(read()),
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
