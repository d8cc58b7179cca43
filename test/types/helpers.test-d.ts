import {
  type Executor,
  type Field,
  func,
  type InferInsert,
  type InferRow,
  insert,
  MetaData,
  scope,
  select,
  type Table,
  t,
  update,
} from '@pkg/core';
import { expectTypeOf } from 'vitest';

declare const db: Executor;
const metadata = new MetaData();
const owned = { tenantId: t.integer().notNull(), deletedAt: t.timestamp() };
const posts = metadata.table('posts', { id: t.integer().primaryKey(), ...owned, day: t.date(), at: t.time() });
const tags = metadata.table('tags', { name: t.text().primaryKey(), ...owned });
const codes = metadata.table('codes', { id: t.text().primaryKey() });

// A helper whose constraint names a field knows that field in keys and in rows.
type TableWithId = Table<string, Record<string, Field> & { id: Field<number, 'integer'> }>;
async function create<T extends TableWithId>(table: T, row: InferInsert<T>): Promise<InferRow<T>> {
  const { insertedPrimaryKey } = await db.execute(insert(table).values(row));
  const id = insertedPrimaryKey?.id;
  expectTypeOf(id).toEqualTypeOf<number | undefined>();
  if (id === undefined) throw new Error('No key');
  await db.execute(update(table).values(row).where(table.c.id.eq(id)));
  return db.one(select(table).where(table.c.id.eq(id)));
}
expectTypeOf(create(posts, { tenantId: 1 })).resolves.toEqualTypeOf<InferRow<typeof posts>>();
// @ts-expect-error It has no id.
create(tags, { name: 'a', tenantId: 1 });
// @ts-expect-error Its id is text.
create(codes, { id: 'a' });

// One scope for each of several tables.
for (const table of [posts, tags]) {
  scope(table, { tenantId: 1 });
  scope(table, (c) => c.deletedAt.isNull());
  // @ts-expect-error The value is of the wrong type.
  scope(table, { tenantId: 'a' });
  // @ts-expect-error Only one of them has it.
  scope(table, { name: 'a' });
  // @ts-expect-error Only one of them has it.
  scope(table, (c) => c.day.isNull());
}

// Dates and timestamps can be compared, as they can at run time.
posts.c.day.lt(func.now());
func.dateTrunc(posts.c.deletedAt, 'month').eq(posts.c.day);
// @ts-expect-error A time of day is neither.
posts.c.at.eq(posts.c.deletedAt);
// @ts-expect-error A plain value still has the column's own type.
posts.c.day.eq(new Date());
