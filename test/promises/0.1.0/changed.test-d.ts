// Uses of the signatures in reviewed.txt that compile against 8b89ab9. Checked by `pnpm typecheck`, and never run.
import {
  all,
  any,
  bindParam,
  type Column,
  type Executable,
  type Executor,
  func,
  type InferInsert,
  type InferRow,
  insert,
  MetaData,
  type Select,
  select,
  sql,
  type Table,
  t,
} from '@pkg/core';
import { expectTypeOf } from 'vitest';

declare const db: Executor;
const metadata = new MetaData();
const users = metadata.table('users', {
  id: t.integer().primaryKey(),
  name: t.text().notNull(),
  age: t.integer(),
  fee: t.numeric(6, 2),
});
const posts = metadata.table('posts', { id: t.integer().primaryKey(), title: t.text() });

// A function that has gained an overload is still inferred as before, where it is passed as a value.
export const means = [users.c.id, users.c.id].map(func.avg);
declare const mean: ReturnType<typeof func.avg>;
expectTypeOf(await db.one(select({ mean }))).toEqualTypeOf<{ mean: number | null }>();
declare const quotient: ReturnType<typeof users.c.id.div>;
expectTypeOf<NonNullable<InferRow<ReturnType<typeof quotientOf>>['quotient']>>().toEqualTypeOf<number>();
const quotientOf = () => select({ quotient });
select(users).where(users.c.id.eq(any(select(posts.c.id))), users.c.id.gt(all(select(posts.c.id))));
export const quantified = [select(posts.c.id)].map(any);

expectTypeOf(await db.one(select({ a: users.c.id.add(1), b: users.c.fee.sub('1.5') }))).toEqualTypeOf<{
  a: number;
  b: string | null;
}>();
export const plusOne = (column: Column<number, 'integer'>) => column.add(1).sub(column);

declare const filters: Record<string, string | number | null>;
declare const some: { name?: string; age?: number | null };
select(users)
  .filterBy(filters)
  .filterBy(some)
  .filterBy({ age: null, fee: 1, name: sql`'a'`, id: bindParam('id') });
select(users).join(posts, posts.c.id.eq(users.c.id)).filterBy({ title: 'a' });
select(func.count()).selectFrom(users).filterBy({ name: 'a' });
export const filtered = <S extends Select>(query: S): S => query.filterBy({ id: 1 });
export const filteredItems = <Items, N extends string>(query: Select<Items, N>) => query.filterBy(filters);
export const filteredTable = (table: Table) => select(table).filterBy({ id: 1 });
export const filteredGeneric = <T extends Table>(table: T, id: number) => select(table).filterBy({ id });

declare const row: InferInsert<typeof users>;
await db.execute(insert(users).values(row));
await db.execute(insert(users).values([row, { name: 'a', age: sql`1` }]));
await db.execute(insert(users).values([[1, 'a', 2, '1.00']]));
await db.execute(insert(users).values({ age: 1 }).values({ name: 'a' }));
await db.execute(insert(users).values({ age: 1 }), [{ name: 'a' }]);
await db.execute(insert(users), [row]);
export const save = (table: Table, values: Record<string, unknown>) => db.execute(insert(table).values(values));
insert(users)
  .values(row)
  .onConflict('id')
  .doUpdate((excluded) => ({ age: excluded.age }), { where: (excluded) => excluded.age.gt(1) });

enum Mood {
  Sad = 'sad',
  Glad = 'glad',
}
const days = metadata.table('days', { mood: t.enum('mood', Mood), extra: t.json<{ a: 1 }>() });
select(days)
  .where(days.c.mood.eq(Mood.Sad), days.c.mood.in([Mood.Glad]))
  .filterBy({ mood: Mood.Sad });
expectTypeOf(users.c.id).toEqualTypeOf<Column<number, 'integer', 'id', 'users'>>();

export const run = (statement: Executable) => db.all(statement);
export const counted: Pick<Executor, 'all'> = { all: (statement, ...args) => db.all(statement, ...args) };
export const rowsOf = <Items>(query: Select<Items>): Promise<InferRow<Select<Items>>[]> => db.all(query);
expectTypeOf(await db.all(select(users.c.name))).toEqualTypeOf<{ name: string }[]>();
expectTypeOf(await db.all(select(users))).toEqualTypeOf<InferRow<typeof users>[]>();

const events = metadata.table('events', { day: t.date(), at: t.timestamp() });
select(events).where(events.c.day.lt(func.currentDate()), events.c.at.in(select(func.now())));
