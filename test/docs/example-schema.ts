// The names that an `@example` in a doc comment may use without declaring them, besides the packages' exports.
import { type Connection, type Engine, type Executor, type InferInsert, MetaData, t, update } from '@pkg/core';
import type { Migrations } from '@pkg/core/migrate';

export { writeFileSync } from 'node:fs';

export const metadata = new MetaData({ casing: 'snake_case' });
const id = t.integer().primaryKey();
const text = t.varchar(200).notNull();
const count = t.integer().notNull();
const money = t.numeric(10, 2).notNull();
const now = t.timestamp().defaultFn(() => new Date());
const person = { id, name: text, email: t.varchar(200), age: t.integer(), bossId: t.integer() };

export const users = metadata.table('users', {
  ...person,
  tenantId: t.integer(),
  role: t.enum('role', ['reader', 'admin']),
  active: t.boolean(),
  flags: t.integer(),
  country: t.char(2),
  born: t.date(),
  joined: now,
  deletedAt: t.timestamp(),
});
export const staff = metadata.table('staff', person);
export const archive = metadata.table('archive', person);
export const sessions = metadata.table('sessions', { id, userId: t.references(users.c.id), expires: now });

export const orders = metadata.table('orders', {
  id,
  tenantId: t.integer(),
  userId: t.references(users.c.id).notNull(),
  status: t.enum('status', ['open', 'paid']).notNull(),
  total: money,
  placedAt: now,
});
export const lines = metadata.table('lines', { orderId: count, line: count, price: count, quantity: count });
export const products = metadata.table('products', { id, name: text, price: money });
export const stock = metadata.table('stock', { sku: text.primaryKey(), count, addedAt: now });
export const delivery = metadata.table('delivery', { sku: text, count });
export const sales = metadata.table('sales', { region: text, day: t.date(), amount: count });
export const invoiceNumbers = metadata.sequence('invoice_numbers');

export const posts = metadata.table('posts', {
  id,
  tenantId: t.integer(),
  authorId: t.references(users.c.id),
  title: text,
  body: t.text(),
  labels: t.array(t.text()),
  createdAt: now.notNull(),
  deletedAt: t.timestamp(),
});
export const tags = metadata.table('tags', { postId: t.references(posts.c.id), name: text });
export const events = metadata.table('events', { payload: t.json() });
export const docs = metadata.table('docs', { tags: t.json() });

export type UserId = number & { readonly brand: 'UserId' };
type AccountId = number & { readonly brand: 'AccountId' };
export const accounts = metadata.table('accounts', { id: t.integer().narrow<AccountId>().primaryKey() });
export declare const accountId: AccountId;

/** What the `constraints` function of a table gets. */
export const c = { ...users.c, ...orders.c, ...lines.c };

export declare const engine: Engine;
export declare const db: Executor;
export declare const connection: Connection;
export declare const migrations: Migrations;
export declare const before: MetaData;
export declare const after: MetaData;

export const debit = update(stock).values({ count: stock.c.count.sub(1) });
export const credit = update(stock).values({ count: stock.c.count.add(1) });
export declare const item: InferInsert<typeof stock>;
export declare const items: InferInsert<typeof stock>[];
export declare const rowsOfBackup: InferInsert<typeof users>[];
export declare const sku: string;
export declare const tenantId: number;

export declare const request: Request;
export declare const log: Console;
export declare function write(row: object): void;
