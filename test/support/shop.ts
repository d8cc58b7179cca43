import { insert, MetaData, t } from '@pkg/core';

export const shop = new MetaData({ casing: 'snake_case' });

export const users = shop.table('users', {
  id: t.integer().primaryKey().autoIncrement(false),
  name: t.varchar(30).notNull().unique(),
  role: t.enum('user_role', ['guest', 'member', 'admin']).notNull().default('member'),
  age: t.integer(),
  active: t.boolean().notNull().default(true),
  bossId: t.integer().references(() => users.c.id),
  joined: t.timestamp(),
  profile: t.json(),
});

export const orders = shop.table('orders', {
  id: t.integer().primaryKey().autoIncrement(false),
  userId: t.references(users.c.id).notNull(),
  total: t.numeric(10, 2).notNull(),
  quantity: t.integer().notNull().default(1),
  weight: t.double(),
  placed: t.date(),
  note: t.varchar(100),
});

export const tags = shop.table('tags', {
  orderId: t.references(orders.c.id, { onDelete: 'cascade' }).primaryKey(),
  tag: t.varchar(20).primaryKey(),
  remark: t.text(),
});

export async function fillShop(db) {
  await shop.createAll(db);
  await db.execute(
    insert(users).values([
      [
        1,
        'ada',
        'admin',
        36,
        true,
        null,
        new Date('2020-01-15T10:30:00Z'),
        { city: 'Paris', tags: ['a', 'b'], score: 7, vip: true },
      ],
      [
        2,
        'lin',
        'member',
        null,
        true,
        1,
        new Date('2021-06-01T23:59:59.999Z'),
        { city: 'Oslo', tags: 'a', score: '7' },
      ],
      [3, 'max', 'member', 25, false, 1, new Date('2021-01-03T00:00:00Z'), null],
      [4, 'zoe', 'guest', 25, true, 2, new Date('2024-02-29T12:00:00Z'), { city: null, vip: false }],
    ]),
  );
  await db.execute(
    insert(orders).values([
      [10, 1, '19.99', 2, 1.5, '2024-01-01', '50%_off'],
      [11, 1, '0.10', 7, 2.5, '2024-01-07', null],
      [12, 2, '100.00', 1, null, '2024-03-10', 'Rush [a]*!'],
      [13, 3, '0.20', 0, -2.5, '2024-12-30', 'rush\\'],
    ]),
  );
  await db.execute(
    insert(tags).values([
      [10, 'gift', 'b'],
      [10, 'red', 'a'],
      [12, 'gift', 'a'],
    ]),
  );
}
