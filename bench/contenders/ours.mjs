import { createEngine, func, insert, MetaData, prepare, select, t } from '@pkg/core';
import { mysqlDriver } from '@pkg/dialect-mysql/mysql2';
import { postgres } from '@pkg/dialect-postgres';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';
import { amountOf, idOf, idsOf, JOIN_LIMIT } from '../data.mjs';

const metadata = new MetaData({ casing: 'snake_case' });
const person = {
  id: t.integer().primaryKey(),
  name: t.varchar(50).notNull(),
  email: t.varchar(100).notNull(),
  age: t.integer().notNull(),
  city: t.varchar(50),
};
const users = metadata.table('users', person);
const signups = metadata.table('signups', person);
const orders = metadata.table('orders', {
  id: t.integer().primaryKey(),
  userId: t.references(users.c.id).notNull(),
  amount: t.integer().notNull(),
});

const lookup = (id) =>
  select(users.c.id, users.c.name, users.c.email, users.c.age, users.c.city).where(users.c.id.eq(id));
const join = (ids, amount) =>
  select(users.c.id, users.c.name, func.sum(orders.c.amount).label('total'))
    .join(orders)
    .where(users.c.id.in(ids), orders.c.amount.gt(amount))
    .groupBy(users.c.id, users.c.name)
    .orderBy(users.c.id.desc())
    .limit(JOIN_LIMIT);

export function compiler() {
  const dialect = postgres();
  return {
    compileLookup: (i) => lookup(idOf(i)).compile(dialect),
    compileJoin: (i) => join(idsOf(i), amountOf(i)).compile(dialect),
    uncachedLookup: (i) => lookup(idOf(i)).compile(dialect, { cache: false }),
    uncachedJoin: (i) => join(idsOf(i), amountOf(i)).compile(dialect, { cache: false }),
  };
}

export function runner({ kind, url, handle, poolSize }) {
  const driver = { sqlite: sqliteDriver, postgres: postgresDriver, mysql: mysqlDriver }[kind](handle ?? url);
  const db = createEngine(driver, { pool: { size: poolSize } });
  const byId = prepare({ id: t.integer() }, (p) => lookup(p.id));
  const totals = prepare({ ids: t.array(t.integer()), amount: t.integer() }, (p) => join(p.ids, p.amount));
  return {
    lookup: (i) => db.all(lookup(idOf(i))),
    join: (i) => db.all(join(idsOf(i), amountOf(i))),
    preparedLookup: (i) => db.all(byId, { id: idOf(i) }),
    preparedJoin: (i) => db.all(totals, { ids: idsOf(i), amount: amountOf(i) }),
    read: () => db.all(select(users)),
    insert: (rows) => db.execute(insert(signups).values(rows)),
    close: () => db.close(),
  };
}
