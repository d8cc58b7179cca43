import { check, func, index, MetaData, t } from '@pkg/core';

export const metadata = new MetaData({ casing: 'snake_case' });

export const books = metadata.table(
  'books',
  {
    id: t.integer().primaryKey(),
    isbn: t.char(13).notNull().unique(),
    title: t.varchar(200).notNull(),
    genre: t.enum('genre', ['fiction', 'history', 'science']).notNull(),
    price: t.numeric(8, 2).notNull(),
    stock: t.integer().notNull().default(0),
  },
  { constraints: (c) => [check('stock_left', c.stock.gte(0)), index(c.price, c.id)] },
);

export const orders = metadata.table('orders', {
  id: t.integer().primaryKey(),
  email: t.varchar(200).notNull(),
  placedAt: t.timestamp().notNull().default(func.now()),
});

export const orderLines = metadata.table('order_lines', {
  orderId: t.references(orders.c.id).primaryKey(),
  bookId: t.references(books.c.id).primaryKey(),
  quantity: t.integer().notNull(),
  price: t.numeric(8, 2).notNull(),
});
