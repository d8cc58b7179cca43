import { insert, MetaData, sql, t } from '@pkg/core';

const metadata = new MetaData({ casing: 'snake_case' });
const typed = {
  created: t.timestamp({ withTimeZone: true }).notNull(),
  token: t.uuid().notNull(),
  meta: t.json().notNull(),
};
const [id, money] = [t.integer().primaryKey(), t.numeric(10, 2).notNull()];
const person = { id, name: t.varchar(50).notNull(), city: t.varchar(50), balance: money, ...typed };

export const users = metadata.table('users', person);
/** The table that is written to. */
export const signups = metadata.table('signups', person);
export const orders = metadata.table('orders', {
  id,
  userId: t.references(users.c.id).notNull(),
  amount: money,
  ...typed,
});
export const items = metadata.table('items', {
  id,
  orderId: t.references(orders.c.id).notNull(),
  price: money,
  ...typed,
});

/** Makes the tables, with the rows that are given by their names. */
export async function createTables(engine, rows) {
  await metadata.createAll(engine);
  await engine.execute(sql`CREATE INDEX orders_user ON orders (user_id)`);
  await engine.execute(sql`CREATE INDEX items_order ON items (order_id)`);
  for (const [name, table] of Object.entries({ users, orders, items }))
    await engine.execute(insert(table), rows[name] ?? []);
}
