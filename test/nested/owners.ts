import { insert, MetaData, select, t } from '@pkg/core';
import { beforeAll } from 'vitest';
import { eachDatabase } from '../support/databases.js';

const metadata = new MetaData();
export const owners = metadata.table('owners', { id: t.integer().primaryKey(), x: t.integer() });
export const items = metadata.table('items', { id: t.integer().primaryKey(), owner: t.integer(), x: t.integer() });
export const [o, i] = [owners.c, items.c];
export const isOwn = i.owner.eq(o.id);

/** The `x` of each owner, and of its items. */
const OWNERS = [
  [1, [1, 1, 2, null]],
  [2, [3, 4]],
  [null, []],
  [3, [2, 3, 3, 5]],
] as const;

/** Runs tests on each database. Their `perOwner` gives an expression's value for each owner. */
export function withOwners(name, tests) {
  eachDatabase(name, (db) => {
    beforeAll(async () => {
      await metadata.createAll(db.engine);
      await db.engine.execute(insert(owners).values(OWNERS.map(([x], at) => ({ id: at + 1, x }))));
      const rows = OWNERS.flatMap(([, xs], at) => xs.map((x) => ({ owner: at + 1, x })));
      await db.engine.execute(insert(items).values(rows.map((row, at) => ({ id: at + 1, ...row }))));
    });
    tests(db, (value) => db.engine.scalars(select({ value }).selectFrom(owners).orderBy(o.id)));
  });
}
