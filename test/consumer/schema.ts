// A user's module that exports what it builds, so that TypeScript must be able to name each type in its declarations.
import {
  and,
  bindParam,
  caseWhen,
  column,
  defineConstruct,
  deleteFrom,
  type Executor,
  fn,
  func,
  type InferInsert,
  index,
  insert,
  MetaData,
  merge,
  prepare,
  type Select,
  select,
  sql,
  t,
  tuple,
  union,
  update,
  values,
} from '@pkg/core';

export const metadata = new MetaData();
export const id = t.integer().primaryKey();
export const users = metadata.table('users', { id, name: t.varchar(30).notNull(), role: t.enum('role', ['a', 'b']) });
export const posts = metadata.table('posts', { id, author: t.references(users.c.id) });
export const columns = users.c;
export const alias = users.alias('other');
export const byName = index(users.c.name);
export const isAda = and(users.c.name.eq('ada'), tuple(users.c.id, users.c.name).gt([0, '']));
export const next = users.c.id.add(1);
export const size = caseWhen(isAda, 1);
export const order = users.c.id.desc();
export const counts = select({ name: users.c.name, n: func.count(posts.c.id) })
  .leftJoin(posts)
  .groupBy(users.c.name);
export const nested = select({ user: users, post: posts }).rightJoin(posts);
export const selected = counts.selectedColumns;
export const subquery = counts.subquery();
export const cte = select(users).cte('all_users');
export const both = union(select(users.c.id), select(posts.c.id));
export const rows = values({ id }, [[1]]);
export const each = fn('json_each', '[]').tableValued('key', column('value', t.text()));
export const raw = sql`select 1 as one`.columns({ one: t.integer() });
export const add = insert(users).values({ name: 'ada' });
export const conflict = add.onConflict(users.c.id);
export const rename = update(users)
  .values({ name: bindParam('to') })
  .returning(users.c.id);
export const remove = deleteFrom(users);
export const matched = merge(users).using(posts, posts.c.author.eq(users.c.id)).whenMatched();
export const byId = prepare({ id }, (p) => select(users).where(users.c.id.eq(p.id)));
export const twice = defineConstruct({ name: 'twice', type: id, sql: { default: (value) => sql`2 * ${value}` } });
export const mode = func.mode();
export const rollup = func.rollup(users.c.id);
export const page = <Items, N extends string>(db: Executor, query: Select<Items, N>) => db.all(query.limit(20));
export const pageOfCounts = (db: Executor) => page(db, counts);
export const save = (db: Executor, row: InferInsert<typeof users>) => db.execute(insert(users).values(row));
export const tests = select({ unnamed: users.c.name.isNull(), any: select(posts).exists(), low: users.c.id.lt(3) });
export const hasRole = users.c.role.isNotNull();
export const typed = sql`1`.typed(id);
export const lowered = func.lower(users.c.name);
export const total = func.sum(users.c.id).over();
export const paged = <S extends Select>(query: S): S => query.limit(20);
