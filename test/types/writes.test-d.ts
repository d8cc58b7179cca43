// Checked by `pnpm typecheck`, and never run.
import {
  all,
  any,
  bindParam,
  type Column,
  deleteFrom,
  type Executor,
  type Expression,
  func,
  type InferInsert,
  type InferRow,
  type Insert,
  insert,
  MetaData,
  merge,
  prepare,
  type Select,
  select,
  sql,
  type Table,
  t,
  type UntypedTable,
  update,
} from '@pkg/core';
import { type Validator, validator } from '@pkg/core/validate';
import { expectTypeOf } from 'vitest';
import type { core } from 'zod';

declare const db: Executor;
type UserId = number & { readonly brand: 'UserId' };
type PostId = number & { readonly brand: 'PostId' };

const metadata = new MetaData();
const users = metadata.table('users', {
  id: t.integer().narrow<UserId>().primaryKey(),
  name: t.text().notNull(),
  mood: t.text().narrow<'up' | 'down'>(),
  age: t.integer(),
  tags: t.json<string[]>(),
});
const posts = metadata.table('posts', {
  id: t.integer().primaryKey().narrow<PostId>(),
  author: t.references(users.c.id),
  title: t.text().notNull(),
});
const [u, p] = [users.c, posts.c];
declare const userId: UserId;
declare const postId: PostId;

// Narrowed types
expectTypeOf<InferRow<typeof posts>>().toEqualTypeOf<{ id: PostId; author: UserId | null; title: string }>();
expectTypeOf((await db.execute(insert(users).values({ name: 'a', mood: 'up' }))).insertedPrimaryKey).toEqualTypeOf<
  { id: UserId } | undefined
>();
expectTypeOf(await db.one(select(u.id.add(1).label('next'), p.author.eq(u.id).label('own')))).toEqualTypeOf<{
  next: number;
  own: boolean | null;
}>();
select(posts).where(
  p.author.eq(userId),
  p.author.eq(null),
  p.author.eq(u.age),
  p.author.eq(bindParam('id')),
  p.author.gt(sql`1`),
  p.author.in([userId]),
  p.author.in(new Set([userId])),
  p.author.in(select(u.id)),
  p.author.eq(select(func.max(u.id))),
  u.age.eq(p.id),
);
prepare({ id: u.id }, ({ id }) => select(posts).where(p.author.eq(id)));
u.id satisfies Column;
u.id satisfies Column<number>;
u.id satisfies Column<UserId>;
u.id satisfies Expression<number>;
users satisfies Table;
// @ts-expect-error Text is no number.
t.integer().narrow<string>();
// @ts-expect-error It is no member of the union.
insert(users).values({ name: 'a', mood: 'flat' });
// @ts-expect-error A plain number has no brand.
u.id.eq(1);
// @ts-expect-error It is another brand.
u.id.eq(postId);
// @ts-expect-error It is another brand.
p.author.eq(p.id);
// @ts-expect-error It is another brand.
p.author.in(select(p.id));
// @ts-expect-error It is another brand.
p.author.notIn([p.id]);
// @ts-expect-error An alias and a subquery keep the brand.
select(p.id).subquery().c.id.lt(users.alias().c.id);
// @ts-expect-error It is another brand.
insert(posts).values({ title: 'a', author: postId });

// The values of an INSERT
declare const either: { name: string } | { age: number };
declare const wider: { name: string; other: number };
db.execute(insert(users).values({ age: 1 }), { name: 'a' });
db.execute(
  insert(users)
    .values({ age: 1 })
    .values({ name: 'a', tags: ['a'] }),
);
db.execute(insert(users).values([{ name: 'a', mood: 'up', tags: [] }, { name: 'b' }, [1, 'c']]));
db.execute(insert(users).values([]));
db.execute(insert(users).values(['a'].map((name) => ({ name, mood: 'up' }))));
insert(users).values({ name: 'a' }) satisfies Insert;
// @ts-expect-error One of the two has no name.
db.execute(insert(users).values(either));
// @ts-expect-error A key that is no column is refused in a variable too.
insert(users).values(wider);
// @ts-expect-error The same in an array.
insert(users).values([wider]);

// Upserts and arrays
const upsert = insert(users).values({ name: 'a' }).onConflict(func.lower(u.name));
db.execute(upsert.doUpdateAll({ except: ['age', u.mood], where: (excluded) => excluded.age.gt(u.age) }));
// @ts-expect-error There is no such column.
upsert.doUpdateAll({ except: ['aeg'] });
const lists = metadata.table('lists', { users: t.array(u.id), days: t.array(t.date()), day: t.date() });
expectTypeOf(await db.scalars(select(u.id.eq(any(lists.c.users))))).toEqualTypeOf<(boolean | null)[]>();
lists.c.day.gt(all(lists.c.days));
// @ts-expect-error Text is no number.
u.name.eq(any(lists.c.users));
// @ts-expect-error It is another brand.
p.id.eq(any(lists.c.users));
// @ts-expect-error It is no array.
any(u.age);

// Helpers over any table
type WithId = Table & { c: { id: Column<number> } };
const create = <T extends Table>(table: T, row: InferInsert<T>) => db.execute(insert(table).values(row));
export const createAll = <T extends Table>(table: T, rows: readonly InferInsert<T>[]) => [
  db.execute(insert(table).values(rows)),
  db.execute(insert(table), rows),
  db.execute(table.insert().values(rows.map((row) => ({ ...row, tenant: 1 })))),
];
export const save = <T extends Table>(table: T, row: InferInsert<T>) =>
  db.execute(
    insert(table)
      .values(row)
      .onConflict(...table.primaryKey)
      .doUpdate(row),
  );
const change = <T extends WithId>(table: T, id: number, changes: Partial<InferInsert<T>>) =>
  db.execute(update(table).values(changes).where(table.c.id.eq(id)));
export const changeBy = <T extends Table>(table: T, filter: Partial<InferRow<T>>, changes: Partial<InferRow<T>>) =>
  db.execute(update(table).values(changes).filterBy(filter));
const removeBy = <T extends Table>(table: T, filter: Partial<InferRow<T>>) =>
  db.execute(deleteFrom(table).filterBy(filter));
export const mergeIn = <T extends Table>(table: T, row: InferInsert<T>) =>
  db.execute(merge(table).using(users, sql`true`).whenMatched().update(row).whenNotMatched().insert(row));
export const returned = <T extends Table>(table: T, row: InferInsert<T>): Promise<InferRow<T>[]>[] => [
  db.all(insert(table).values(row).returning(table)),
  db.all(update(table).values(row).returning(table)),
  db.all(deleteFrom(table).returning(table)),
];
create(users, { name: 'a' });
change(posts, 1, { title: 'a' });
removeBy(users, { mood: 'up' });
// @ts-expect-error The name is missing.
create(users, { age: 1 });
// @ts-expect-error There is no such column.
change(posts, 1, { name: 'a' });

declare const reflected: UntypedTable;
db.execute(insert(reflected).values({ anything: 1 }));
// @ts-expect-error A number is no row.
insert(reflected).values(1);

// Validators
declare const body: unknown;
expectTypeOf(validator(users, 'insert').parse(body)).toEqualTypeOf<InferInsert<typeof users>>();
expectTypeOf(validator(users, 'row').parse(body)).toEqualTypeOf<InferRow<typeof users>>();
expectTypeOf(validator(posts, 'insert').pick('title').parse(body)).toEqualTypeOf<{ title: string }>();
db.execute(insert(posts).values({ ...validator(posts, 'insert').omit('id', 'author').parse(body), author: userId }));
db.execute(update(users).values(validator(users, 'update').parse(body)));
validator(users, 'row') satisfies { '~standard': Omit<core.$ZodStandardSchema<core.$ZodUnknown>, 'jsonSchema'> };
validator(users, 'row') satisfies Validator<InferRow<typeof users>>;
export const post = <T extends Table>(table: T) => create(table, validator(table, 'insert').parse(body));
// @ts-expect-error There is no such column.
validator(users, 'insert').omit('nmae');
// @ts-expect-error The name is left out.
db.execute(insert(users).values(validator(users, 'insert').omit('name').parse(body)));

// Rows whose keys are not known are checked when the statement is built.
const notes = new MetaData().table('notes', { text: t.text() });
declare const parsed: Record<string, string>[];
db.execute(insert(notes).values(parsed));

// Batches and loads
const results = await db.batch([
  insert(users).values({ name: 'ada' }),
  select(users.c.name, users.c.age),
  deleteFrom(posts).returning(posts.c.title),
]);
expectTypeOf(results[0].insertedPrimaryKey).toEqualTypeOf<{ id: UserId } | undefined>();
expectTypeOf(results[1].rows).toEqualTypeOf<{ name: string; age: number | null }[]>();
expectTypeOf(results[2].rows).toEqualTypeOf<{ title: string }[]>();
expectTypeOf(results.length).toEqualTypeOf<3>();
const pages = await db.batch([1, 2].map((page) => select(users.c.name).offset(page)));
expectTypeOf(pages.map(({ rows }) => rows)).toEqualTypeOf<{ name: string }[][]>();
// @ts-expect-error The name is missing, and a batch has no parameters.
db.batch([insert(users).values({ age: 1 })]);
// @ts-expect-error A promise is no statement.
db.batch([db.all(select(users))]);

declare const incoming: AsyncIterable<{ name: string; age: number }>;
expectTypeOf(await db.load(users, incoming)).toEqualTypeOf<number>();
db.load(users, [{ name: 'ada', mood: 'up' }], { onProgress: (count) => count.toFixed() });
db.load(reflected, [{ anything: 1 }]);
export const fill = <T extends Table>(table: T, rows: Iterable<InferInsert<T>>) => db.load(table, rows);
export const both = <A extends Select, B extends Select>(a: A, b: B) => db.batch([a, b]);
// @ts-expect-error The name is missing.
db.load(users, [{ age: 1 }]);
// @ts-expect-error An age is a number.
db.load(users, [{ name: 'ada', age: '1' }]);
// @ts-expect-error An alias takes no rows.
db.load(users.alias(), []);
