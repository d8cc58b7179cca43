import { createEngine, func, insert, MetaData, select, t } from '@pkg/core';
import { mssql } from '@pkg/dialect-mssql';
import { mysql } from '@pkg/dialect-mysql';
import { oracle } from '@pkg/dialect-oracle';
import { postgres } from '@pkg/dialect-postgres';
import { sqlite } from '@pkg/dialect-sqlite';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';

const metadata = new MetaData({ casing: 'snake_case' });

const customers = metadata.table('customers', {
  id: t.integer().primaryKey(),
  name: t.varchar(50).notNull(),
  country: t.char(2).notNull(),
});

const orders = metadata.table('orders', {
  id: t.integer().primaryKey(),
  customerId: t.references(customers.c.id).notNull(),
  total: t.numeric(10, 2).notNull(),
});

function bestCustomers(countries: string[], count: number) {
  const spent = func.sum(orders.c.total).label('spent');
  return select(customers.c.name, func.count(orders.c.id).label('orders'), spent)
    .leftJoin(orders)
    .where(customers.c.country.in(countries))
    .groupBy(customers.c.id, customers.c.name)
    .orderBy(spent.desc().nullsLast())
    .limit(count);
}

for (const dialect of [sqlite(), postgres(), mysql(), mssql(), oracle()]) {
  console.log(`-- ${dialect.label}\n${bestCustomers(['NZ', 'PT'], 3).compile(dialect, { pretty: true })}\n`);
}

await using engine = createEngine(sqliteDriver(':memory:'));
await metadata.createAll(engine);

await engine.transaction(async (tx) => {
  await tx.execute(insert(customers), [
    { name: 'Ada', country: 'PT' },
    { name: 'Lin', country: 'NZ' },
    { name: 'Noor', country: 'NZ' },
  ]);
  await tx.execute(insert(orders), [
    { customerId: 1, total: '19.90' },
    { customerId: 2, total: '120.00' },
    { customerId: 2, total: '5.05' },
  ]);
});

console.table(await engine.all(bestCustomers(['NZ', 'PT'], 3)));
