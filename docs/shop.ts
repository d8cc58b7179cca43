// The tables and rows that the examples in these pages use.
import { createEngine, insert, MetaData, t } from '@pkg/core';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';

export const metadata = new MetaData({ casing: 'snake_case' });

export const users = metadata.table('users', {
  id: t.integer().primaryKey(),
  name: t.varchar(30).notNull().unique(),
  bossId: t.integer().references(() => users.c.id),
  profile: t.json<{ city: string; tags: string[] }>(),
});

export const orders = metadata.table('orders', {
  id: t.integer().primaryKey(),
  userId: t.references(users.c.id).notNull(),
  status: t.enum('status', ['open', 'paid']).notNull().default('open'),
  total: t.numeric(10, 2).notNull(),
});

export const db = createEngine(sqliteDriver(':memory:'));
await metadata.createAll(db);
await db.execute(insert(users), [
  { name: 'ada', profile: { city: 'Paris', tags: ['new', 'vip'] } },
  { name: 'lin', bossId: 1 },
  { name: 'noor', bossId: 2 },
]);
await db.execute(insert(orders), [
  { userId: 1, total: '10.00', status: 'paid' },
  { userId: 1, total: '25.50' },
  { userId: 2, total: '4.25', status: 'paid' },
]);
