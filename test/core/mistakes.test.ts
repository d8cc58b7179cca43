import {
  ArgumentError,
  and,
  CompileError,
  createEngine,
  deleteFrom,
  fn,
  func,
  insert,
  MetaData,
  merge,
  or,
  select,
  sql,
  t,
  unionAll,
  unique,
  update,
  values,
} from '@pkg/core';
import { postgres } from '@pkg/dialect-postgres';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';
import pg from 'pg';
import { expect, it } from 'vitest';
import { fakeDriver } from '../engine/fake-driver.js';
import { orders, tags, users } from '../support/shop.js';

const [u, o] = [users.c, orders.c];
const flights = new MetaData().table('flights', { pilot: t.references(u.id), copilot: t.references(u.id) });
const declare = (columns, options) => new MetaData().table('a', columns, options);
const engine = createEngine(fakeDriver().driver);

/** Each mistake, the class of its error, and the words that lead to the fix. */
const MISTAKES = [
  [() => select(users).where(undefined), ArgumentError, /undefined \(is a column misspelt/],
  [() => u.id.eq(undefined), ArgumentError, /Use null for NULL/],
  [() => u.id.in([1, undefined]), ArgumentError, /Item 1 .* undefined/],
  [() => u.id.in(1), ArgumentError, /For one value use eq/],
  [() => u.id.lt(null), ArgumentError, /Use isNull/],
  [() => u.id.div(0), ArgumentError, /Division by zero/],
  [() => update(users).where(), ArgumentError, /would hit every row/],
  [() => deleteFrom(users).where(and()), ArgumentError, /would hit every row/],
  [() => deleteFrom(users).where(or(u.id.eq(1), and())), ArgumentError, /would hit every row/],
  [() => deleteFrom(users).filterBy({}), ArgumentError, /would hit every row/],
  [() => deleteFrom(users).filterBy({ id: undefined }), ArgumentError, /undefined for "id"/],
  [() => select(users).where('1=1'), ArgumentError, /needs the sql tag/],
  [() => select(users).where(u.id === 1), ArgumentError, /a boolean.*\.eq/],
  [() => select(users).where(u.name), ArgumentError, /Compare it/],
  [() => select(users).where({ id: 1 }), ArgumentError, /filterBy/],
  [() => select(users).orderBy('x; drop'), CompileError, /no label or column of the select/],
  [() => select(users).orderBy(u.id, 'desc'), CompileError, /\.desc\(\)/],
  [() => fn('f()--'), ArgumentError, /takes a name/],
  [() => u.id.op('; drop', 1), ArgumentError, /one operator/],
  [() => sql('select 1'), ArgumentError, /template tag/],
  [() => sql.join([1], '; drop'), ArgumentError, /separator/],
  [() => sql`id in (${[1, 2]})`, ArgumentError, /sql\.join/],
  [() => select(users).limit('5'), ArgumentError, /whole number of 0 or more, got a string/],
  [() => select(users).limit(-1), ArgumentError, /got -1/],
  [() => select(users).offset(Number.NaN), ArgumentError, /got NaN/],
  [() => select('id'), ArgumentError, /takes columns/],
  [() => select(users.id), ArgumentError, /\.c\./],
  [() => select(), CompileError, /needs a column/],
  [() => insert(users).values({ nmae: 'a' }), ArgumentError, /"nmae" is no column of "users", which has: id, name/],
  [() => insert(users).values([{ nmae: 'a' }]), ArgumentError, /"nmae" is no column/],
  [() => select(users).filterBy({ nmae: 'a' }), ArgumentError, /"nmae" is no column/],
  [() => update(users), CompileError, /sets nothing/],
  [
    () => select(u.id).join(flights),
    CompileError,
    /Several foreign keys.*flights\.pilot → users\.id; flights\.copilot → users\.id/,
  ],
  [() => select(u.id).join(tags), CompileError, /No foreign key joins "tags" to "users"/],
  [() => select(u.id).selectFrom(users).join(users, u.id.eq(u.bossId)), CompileError, /\.alias\(\)/],
  [() => select(u.id).join(select(o.id)), ArgumentError, /\.subquery\(\)/],
  [() => select(select(o.id)), ArgumentError, /\.subquery\(\)/],
  [() => select(u.id).orderBy(o.id), CompileError, /"orders" is not in FROM/],
  [
    () => select(u.id, o.id, select(func.count()).where(o.userId.eq(u.id)).label('n')),
    CompileError,
    /left with no FROM.*\.correlate/,
  ],
  [() => u.id.eq(select(o.id, o.userId)), ArgumentError, /must select one column/],
  [() => select(select(u.id).cte('a'), select(o.id).cte('a')), CompileError, /"a" twice|Two different CTEs/],
  [() => unionAll(select(u.id), select(u.id, u.name)), CompileError, /select 1 and 2 columns/],
  [() => select(u.name).distinct().orderBy(u.id), CompileError, /only by its own columns/],
  [() => select(func.rowNumber()).selectFrom(users), CompileError, /needs \.over/],
  [() => select(func.lower(u.name).over()), CompileError, /takes no \.over/],
  [() => func.count().over({ rows: [1, 0] }), ArgumentError, /from not after to/],
  [() => func.count().over({ partition: u.id }), ArgumentError, /no option "partition"/],
  [() => merge(users).using(orders, o.userId.eq(u.id)), CompileError, /whenMatched/],
  [() => insert(users).onConflict().doUpdate({ age: 1 }), ArgumentError, /unique columns/],
  [() => values({ a: t.integer() }, [{}]), ArgumentError, /has no "a"/],
  [() => select(users).compile(postgres), ArgumentError, /such as postgres\(\)/],
  [() => declare({ id: t.integer }), ArgumentError, /Call it/],
  [() => declare({ id: 'integer' }), ArgumentError, /such as t\.integer\(\)/],
  [() => declare({ a: t.text(), b: t.text().named('a') }), ArgumentError, /two columns named "a"/],
  [() => declare({ a: t.text() }, { constraints: [unique(u.id)] }), ArgumentError, /must be a function/],
  [() => declare({ a: t.text() }, { constraints: () => [unique(u.id)] }), ArgumentError, /uses a column of "users"/],
  [() => declare({ a: t.text().references('nope.id') }).foreignKeys, CompileError, /"nope\.id", which is not declared/],
  [() => t.timestamp().default(() => new Date()), ArgumentError, /use defaultFn/],
  [() => t.enum(['a', 'b']), ArgumentError, /enum's name/],
  [() => t.enum('e', { A: 0 }), ArgumentError, /string values/],
  [() => createEngine('postgres://localhost/db'), ArgumentError, /takes an adapter/],
  [() => createEngine(postgres()), ArgumentError, /takes an adapter/],
  [() => postgresDriver(undefined), ArgumentError, /takes a URL.*got undefined/],
  [() => postgresDriver(new pg.Pool({ pipeline: true })), ArgumentError, /pipeline: true/],
  [() => sqliteDriver(''), ArgumentError, /an empty string/],
  [() => sqliteDriver(' '), ArgumentError, /an empty string/],
  [() => createEngine(sqliteDriver(':memory:'), { pool: { max: 5 } }), ArgumentError, /no option "max".*size/],
  [() => engine.on('querry', () => {}), ArgumentError, /one of: query/],
  [() => engine.all('select 1'), ArgumentError, /use the sql tag/],
  [() => engine.all(users), ArgumentError, /select\(table\)/],
  [() => engine.all(func.now()), ArgumentError, /Wrap it/],
  [() => engine.all(select(users).compile()), ArgumentError, /not what compile\(\) gives/],
  [() => engine.execute(insert(users).onConflict()), ArgumentError, /Finish onConflict/],
  [() => engine.all(select(users), [1]), ArgumentError, /Parameters go by name/],
  [() => engine.all(select(users), { timeoutMs: 5 }), ArgumentError, /third argument/],
  [() => engine.transaction({ isolation: 'serializable' }), ArgumentError, /takes a function/],
  [() => engine.transaction(() => {}, { isolation: 'x; drop' }), ArgumentError, /must be one of/],
  [
    () => engine.all(select(users), undefined, { schemaTranslate: { '': undefined } }),
    ArgumentError,
    /schemaTranslate/,
  ],
];

it.each(MISTAKES.map(([make, ...rest]) => [String(make).replace(/\(0,\s*|__vi\w+\.|\s+/g, ''), make, ...rest]))(
  '%s',
  async (_, make, type, words) => {
    const error = await (async () => (await make()).compile(postgres()))().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(type);
    expect(error.message).toMatch(words);
  },
);
