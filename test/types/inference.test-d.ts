// Checked by `pnpm typecheck`, and never run.
import {
  bindParam,
  type Column,
  caseWhen,
  column,
  deleteFrom,
  type Engine,
  type FunctionCall,
  fn,
  func,
  type InferInsert,
  type InferRow,
  insert,
  JSON_NULL,
  literal,
  MetaData,
  merge,
  prepare,
  type Query,
  type Select,
  select,
  sql,
  t,
  tuple,
  type Update,
  union,
  update,
  values,
} from '@pkg/core';
import { arrayIndex, contains } from '@pkg/dialect-postgres';
import { expectTypeOf } from 'vitest';

declare const db: Engine;
declare function rowOf<S>(statement: S): InferRow<S>;

enum Plan {
  Free = 'free',
  Paid = 'paid',
}

const metadata = new MetaData();
const users = metadata.table('users', {
  id: t.integer().primaryKey(),
  name: t.varchar(30).notNull(),
  plan: t.enum('plan', ['free', 'paid']).notNull().default('free'),
  bossId: t.integer().references(() => users.c.id),
});
const orders = metadata.table('orders', {
  id: t.bigint().primaryKey(),
  userId: t.references(users.c.id).notNull(),
  total: t.numeric(10, 2).notNull(),
  placed: t.timestamp(),
  meta: t.json<{ gift: boolean }>(),
  tags: t.array(t.text()),
  twice: t.numeric(10, 2).generated(() => orders.c.total.mul(2)),
});
const [u, o] = [users.c, orders.c];
type User = { id: number; name: string; plan: 'free' | 'paid'; bossId: number | null };

// Tables
const { plan } = rowOf(metadata.table('plans', { plan: t.enum('plan', Plan).notNull() }));
expectTypeOf(plan).toExtend<Plan>();
expectTypeOf<Plan>().toExtend<typeof plan>();
expectTypeOf(rowOf(users)).toEqualTypeOf<User>();
expectTypeOf<keyof InferInsert<typeof orders>>().toEqualTypeOf<
  'id' | 'userId' | 'total' | 'placed' | 'meta' | 'tags'
>();
expectTypeOf({ userId: 1, total: 2 }).toExtend<InferInsert<typeof orders>>();
expectTypeOf({ total: 2 }).not.toExtend<InferInsert<typeof orders>>();

// Keys, and the nullable side of each join
expectTypeOf(rowOf(select(u.id, o.id, func.count()).join(orders))).toEqualTypeOf<{
  id: number;
  id_1: bigint;
  count: number;
}>();
expectTypeOf(rowOf(select(u.name, o.total).leftJoin(orders))).toEqualTypeOf<{ name: string; total: string | null }>();
expectTypeOf(rowOf(select(u.name, o.total).rightJoin(orders))).toEqualTypeOf<{ name: string | null; total: string }>();
expectTypeOf(rowOf(select(u.name, o.total).fullJoin(orders))).toEqualTypeOf<{
  name: string | null;
  total: string | null;
}>();
expectTypeOf(rowOf(select({ total: o.total, user: users }).leftJoin(users))).toEqualTypeOf<{
  total: string;
  user: User | null;
}>();
expectTypeOf(
  rowOf(
    select({ next: o.userId.add(1), sure: func.coalesce(o.userId, 0) })
      .selectFrom(users)
      .leftJoin(orders),
  ),
).toEqualTypeOf<{ next: number | null; sure: number }>();
expectTypeOf(rowOf(select(u.name).groupBy(func.rollup(u.name)))).toEqualTypeOf<{ name: string | null }>();

// Expressions
const computed = select({
  sum: func.sum(o.total),
  mean: func.avg(o.id),
  last: func.max(o.placed),
  half: u.id.div(2),
  isBoss: u.bossId.eq(1),
  rank: func.rank().over({ orderBy: u.id }),
  before: func.lag(u.name).over({ orderBy: u.id }),
  size: caseWhen(u.id.gt(1), 1).else(0),
  open: caseWhen(u.id.gt(1), 1),
  gift: o.meta.get('gift').asBoolean(),
  first: arrayIndex(o.tags, 1),
  text: u.id.cast(t.text()),
  other: fn('f'),
});
expectTypeOf(rowOf(computed)).toEqualTypeOf<{
  sum: string | null;
  mean: number | null;
  last: Date | null;
  half: number;
  isBoss: boolean | null;
  rank: number;
  before: string | null;
  size: number;
  open: number | null;
  gift: boolean | null;
  first: string | null;
  text: string;
  other: unknown;
}>();

// Subqueries, CTEs, unions and other FROM elements
const spend = select(o.userId, func.sum(o.total).label('spent')).groupBy(o.userId);
expectTypeOf(rowOf(select(spend.subquery()))).toEqualTypeOf<{ userId: number; spent: string | null }>();
expectTypeOf(rowOf(select(spend.cte('spend').c.userId))).toEqualTypeOf<{ userId: number }>();
expectTypeOf(rowOf(select(select(u.name).label('any')))).toEqualTypeOf<{ any: string | null }>();
expectTypeOf(rowOf(union(select(u.id), select(u.bossId)))).toEqualTypeOf<{ id: number | null }>();
expectTypeOf(rowOf(select(values({ a: t.date().notNull() }, [])))).toEqualTypeOf<{ a: string }>();
expectTypeOf(rowOf(select(fn('f').tableValued('a', column('b', t.integer()))))).toEqualTypeOf<{
  a: unknown;
  b: number | null;
}>();
expectTypeOf(rowOf(sql`select 1`.columns({ one: t.integer().notNull() }))).toEqualTypeOf<{ one: number }>();

// Calls of an executor
const pair = select(u.id, u.name);
const byId = prepare({ id: t.integer() }, (p) => pair.where(u.id.eq(p.id)));
expectTypeOf(await db.tuples(pair)).toEqualTypeOf<[number, string][]>();
expectTypeOf(await db.scalar(pair)).toEqualTypeOf<number | undefined>();
expectTypeOf(await db.one(byId, { id: 1 })).toEqualTypeOf<{ id: number; name: string }>();
expectTypeOf(await db.all(deleteFrom(users).returning(u.id).returning({ who: u.name }))).toEqualTypeOf<
  { id: number; who: string }[]
>();
expectTypeOf((await db.execute(insert(orders), { userId: 1, total: 1 })).insertedPrimaryKey).toEqualTypeOf<
  { id: bigint } | undefined
>();
expectTypeOf(await db.transaction((tx) => tx.first(select(users)))).toEqualTypeOf<User | undefined>();
update(orders)
  .values({ meta: JSON_NULL, total: o.total.add('0.10') })
  .where(o.id.eq(bindParam('id')), tuple(o.id, o.total).gt([1n, '2']));

// Mistakes
// @ts-expect-error There is no such column.
select(u.nmae);
// @ts-expect-error Text is no number.
u.id.eq('1');
// @ts-expect-error Nor is a text column.
u.id.eq(u.name);
// @ts-expect-error undefined is no value.
u.bossId.eq(undefined);
// @ts-expect-error It is no member of the enum.
u.plan.eq('gold');
// @ts-expect-error A number has no pattern.
u.id.like('1%');
// @ts-expect-error Text has no sum.
func.sum(u.name);
// @ts-expect-error A string is no SQL.
pair.where('id = 1');
// @ts-expect-error A number is no condition.
pair.where(u.id);
// @ts-expect-error A select is no table.
pair.join(spend);
// @ts-expect-error The arms differ in width.
union(pair, select(u.id));
// @ts-expect-error The column is NOT NULL.
update(users).values({ name: null });
// @ts-expect-error There is no such column.
insert(users).values({ name: 'a', age: 1 });
// @ts-expect-error A generated column cannot be written.
update(orders).values({ twice: literal('1') });
// @ts-expect-error The name is missing.
db.execute(insert(users).values({ bossId: 1 }));
// @ts-expect-error The name is missing.
merge(users).using(orders, o.userId.eq(u.id)).whenNotMatched().insert({ id: o.userId });
// @ts-expect-error The parameter is missing.
db.one(byId);
// @ts-expect-error The parameter is a number.
db.one(byId, { id: '1' });
// @ts-expect-error The JSON has no such key.
contains(o.meta, { wrapped: true });
// @ts-expect-error JSON null would be read as null.
update(new MetaData().table('a', { b: t.json<string[]>().notNull() })).values({ b: JSON_NULL });

// A class's bare name stands for any of its kind.
const paged = <S extends Select>(query: S, by: Column): S => query.orderBy(by).limit(20);
expectTypeOf(paged(pair, u.id)).toEqualTypeOf(pair);
paged(select(u.id, o.id).leftJoin(orders), u.name);
u.id satisfies Column<number>;
func.count() satisfies FunctionCall;
union(pair, pair) satisfies Query;
update(users).returning(u.id) satisfies Update;

const listed = select({ found: u.id.in([o.id]) }).leftJoin(orders);
expectTypeOf<InferRow<typeof listed>>().toEqualTypeOf<{ found: boolean | null }>();
