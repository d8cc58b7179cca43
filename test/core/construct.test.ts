import { createEngine, defineConstruct, func, select, sql, t, UnsupportedError } from '@pkg/core';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { DIALECTS } from '../support/dialects.js';
import { fillShop, orders, users } from '../support/shop.js';

const daysBetween = defineConstruct({
  name: 'daysBetween',
  type: t.integer(),
  sql: {
    postgres: (from, to) => sql`${to} - ${from}`,
    sqlite: (from, to) => sql`julianday(${to}) - julianday(${from})`,
    mysql: (from, to) => sql`datediff(${to}, ${from})`,
  },
});

const wait = (factor) =>
  select(daysBetween(select(func.min(orders.c.placed)), orders.c.placed).mul(factor)).where(orders.c.id.eq(11));

eachDatabase(
  "a user's construct",
  (db) => {
    beforeAll(() => fillShop(db.engine));

    it('has its own SQL, keeps its precedence, and is cached', async () => {
      expect(await db.engine.scalar(wait(1))).toBe(6);
      const { misses } = db.engine.stats().cache;
      expect(await db.engine.scalar(wait(2))).toBe(12);
      expect(db.engine.stats().cache.misses).toBe(misses);
    });
  },
  ({ dialect }) => dialect !== 'mssql' && dialect !== 'oracle',
);

it('a construct is refused where it has no form', () => {
  expect(() => wait(1).compile(DIALECTS.mssql)).toThrow(UnsupportedError);
});

it.skipIf(process.env.TEST_WITHOUT_NATIVE)('the cache has one entry for one shape, and stays bounded', async () => {
  const engine = createEngine(sqliteDriver(':memory:'), { queryCacheSize: 50 });
  await fillShop(engine);
  const before = engine.stats().cache;
  for (let i = 0; i < 1000; i++) {
    const other = users.alias();
    await engine.all(
      select(other.c.id.cast(t.varchar(9)), sql`${other.c.id} + ${i}`).where(other.c.id.in(Array(i % 7).fill(i))),
    );
  }
  expect(engine.stats().cache).toEqual({ size: before.size + 1, misses: before.misses + 1, hits: before.hits + 999 });
  for (let i = 0; i < 500; i++) await engine.all(select(users.c.id.label(`n${i}`)));
  expect(engine.stats().cache.size).toBe(50);
  await engine.close();
});
