import {
  all,
  any,
  bindParam,
  column,
  deleteFrom,
  func,
  index,
  insert,
  literal,
  MetaData,
  not,
  scope,
  select,
  sql,
  t,
  UnsupportedError,
} from '@pkg/core';
import { mssql } from '@pkg/dialect-mssql';
import { mysql } from '@pkg/dialect-mysql';
import { oracle } from '@pkg/dialect-oracle';
import { postgres } from '@pkg/dialect-postgres';
import { sqlite } from '@pkg/dialect-sqlite';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

const metadata = new MetaData();
let stamps = 0;
const items = metadata.table('items', {
  id: t.integer().primaryKey(),
  sku: t.varchar(10).notNull().unique(),
  name: t.varchar(20),
  count: t.integer().notNull().default(5),
  stamp: t.integer().defaultFn(() => ++stamps),
  version: t.integer().default(1).onUpdate(column('version', t.integer()).add(1)),
  twice: t.integer().generated(() => items.c.count.mul(2), { stored: true }),
});
const tags = metadata.table('tags', { id: t.integer().primaryKey(), tag: t.varchar(10).notNull().unique() });
const tickets = metadata.table('tickets', {
  id: t.integer().primaryKey().autoIncrement({ always: true }),
  note: t.varchar(10),
});
const i = items.c;

const indexed = new MetaData();
const accounts = indexed.table(
  'accounts',
  { id: t.integer().primaryKey(), site: t.integer().notNull(), email: t.varchar(40).notNull(), name: t.varchar(10) },
  { constraints: (c) => [index('one_email', c.site, func.lower(c.email).desc()).unique()] },
);
const codes = indexed.table(
  'codes',
  { a: t.varchar(10), n: t.integer(), note: t.varchar(10) },
  {
    constraints: (c) => [
      index('by_ten', c.n.mod(10)).unique(),
      index('by_hundred', c.n.mod(100)).unique(),
      index('by_text', func.concat(c.a, "'!")).unique(),
    ],
  },
);
const a = accounts.c;
const byEmail = (statement) => statement.onConflict(func.lower(a.email), 'site');

eachDatabase('doUpdateAll', (db) => {
  const save = (statement, options) => statement.onConflict(i.sku).doUpdateAll(options);
  const stored = () => db.engine.tuples(select(i.sku, i.name, i.count, i.stamp, i.version).orderBy(i.sku));
  const untouched = ['b', 'bee', 2, -2, 1];
  beforeAll(() => metadata.createAll(db.engine));
  beforeEach(async () => {
    stamps = 0;
    await db.engine.execute(deleteFrom(items));
    await db.engine.execute(insert(items), [
      { id: 101, sku: 'a', name: 'ay', count: 1, stamp: -1 },
      { id: 102, sku: 'b', name: 'bee', count: 2, stamp: -2 },
    ]);
  });

  it('sets what one row gives, and neither the key nor a default', async () => {
    const result = await db.engine.execute(save(insert(items).values({ id: 900, sku: 'a', name: null })));
    expect([result.rowCount, result.insertedPrimaryKey?.id ?? 101]).toEqual([1, 101]);
    expect(await stored()).toEqual([['a', null, 1, -1, 2], untouched]);
    expect(await db.engine.scalars(select(i.id).orderBy(i.id))).toEqual([101, 102]);
  });

  it('sees values that come after it, and prefers a given value to onUpdate', async () => {
    await db.engine.execute(save(insert(items)).values({ sku: 'a', version: 9 }), { stamp: 7 });
    expect(await stored()).toEqual([['a', 'ay', 1, 7, 9], untouched]);
  });

  it('takes many rows, except and where', async () => {
    const rows = ['a', 'b', 'c'].map((sku) => ({ sku, name: 'new', count: 2 }));
    const options = { except: ['name'], where: (excluded) => excluded.count.gt(i.count) };
    expect((await db.engine.execute(save(insert(items).values(rows), options))).rowCount).toBe(2);
    expect(await stored()).toEqual([['a', 'ay', 2, -1, 2], untouched, ['c', 'new', 2, 3, 1]]);
  });

  const uneven = [{ sku: 'a', count: 8 }, { sku: 'b', name: 'new', stamp: 50 }, { sku: 'c' }];
  const merged = [
    ['a', 'ay', 8, -1, 2],
    ['b', 'new', 2, 50, 2],
    ['c', null, 5, 2, 1],
  ];

  it('keeps what a set of parameters leaves out', async () => {
    expect((await db.engine.execute(save(insert(items)), uneven)).rowCount).toBe(3);
    expect(await stored()).toEqual(merged);
  });

  it.each([
    ['values', uneven],
    ['expressions', uneven.map((row) => ({ ...row, sku: func.lower(literal(row.sku)) }))],
  ])('never overwrites what a row of %s leaves out', async (_, rows) => {
    await db.engine.execute(save(insert(items).values(rows)));
    expect(await stored()).toEqual(merged);
  });

  it('sets the columns of fromSelect', async () => {
    await db.engine.execute(insert(tags), [{ tag: 'a' }, { tag: 'z' }]);
    await db.engine.execute(
      save(insert(items).fromSelect(['sku', 'name'], select(tags.c.tag, func.upper(tags.c.tag)))),
    );
    expect(await stored()).toEqual([['a', 'A', 1, -1, 2], untouched, ['z', 'Z', 5, 1, 1]]);
  });

  it('counts a row that has nothing to set', async () => {
    const again = insert(tags).values({ tag: 'same' }).onConflict('tag').doUpdateAll();
    const [first, second] = [await db.engine.execute(again), await db.engine.execute(again)];
    expect([second.rowCount, second.insertedPrimaryKey]).toEqual([1, first.insertedPrimaryKey]);
  });

  it('keeps to a scope', async () => {
    const scoped = db.engine.scoped(scope(items, { count: 1 }));
    const rows = [
      { sku: 'a', name: 'new', count: 1 },
      { sku: 'b', name: 'new' },
    ];
    expect((await scoped.execute(save(insert(items).values(rows)))).rowCount).toBe(1);
    expect(await stored()).toEqual([['a', 'new', 1, -1, 2], untouched]);
    const again = insert(tags).onConflict('tag').doUpdateAll();
    expect((await db.engine.scoped(scope(tags, { tag: 'own' })).execute(again, [{}, {}])).rowCount).toBe(2);
  });

  it.skipIf(db.dialect === 'oracle')('overrides a key that always counts up', async () => {
    const restore = insert(tickets).overridingIdentity();
    expect((await db.engine.execute(restore.values({ id: 40 }))).insertedPrimaryKey).toEqual({ id: 40 });
    await db.engine.execute(restore, [{ id: 41 }, { id: 42 }]);
    await db.engine.execute(restore.fromSelect(['id'], select(i.id).filterBy({ sku: 'a' })));
    await db.engine.execute(restore.values({ id: 40, note: 'again' }).onConflict('id').doUpdateAll());
    await db.engine.execute(restore.values({ note: 'next' }));
    const notes = Object.fromEntries(await db.engine.tuples(select(tickets)));
    const next = db.dialect === 'postgres' ? 1 : 102;
    expect(notes).toEqual({ 40: 'again', 41: null, 42: null, 101: null, [next]: 'next' });
  });
});

eachDatabase(
  'an upsert on an index of expressions',
  (db) => {
    beforeAll(() => indexed.createAll(db.engine));

    it('finds the row by its terms, and leaves their columns alone', async () => {
      const rows = [
        { site: 1, email: 'Ada@x', name: 'one' },
        { site: 2, email: 'ada@x', name: 'two' },
        { site: 1, email: 'ADA@X', name: 'three' },
      ];
      await db.engine.execute(byEmail(insert(accounts)).doUpdateAll(), rows);
      expect((await db.engine.execute(byEmail(insert(accounts).values(rows)).doNothing())).rowCount).toBe(0);
      expect(await db.engine.tuples(select(a.email, a.name).orderBy(a.site))).toEqual([
        ['Ada@x', 'three'],
        ['ada@x', 'two'],
      ]);
    });

    it('still fails on another key', async () => {
      await db.engine.execute(insert(accounts).values({ id: 70, site: 7, email: 'a' }));
      const other = byEmail(insert(accounts).values({ id: 70, site: 7, email: 'b' })).doUpdate({ name: 'x' });
      await expect(db.engine.execute(other)).rejects.toMatchObject({ kind: 'unique' });
    });

    it('tells terms apart by their values', async () => {
      const put = (row, term) => db.engine.execute(insert(codes).values(row).onConflict(term).doUpdateAll());
      await put({ a: 'a', n: 1 }, codes.c.n.mod(10));
      await put({ a: 'b', n: 11 }, codes.c.n.mod(10));
      await expect(put({ a: 'c', n: 21 }, codes.c.n.mod(100))).rejects.toMatchObject({ kind: 'unique' });
      await put({ a: 'b', n: 2, note: 'found' }, func.concat(codes.c.a, "'!"));
      expect(await db.engine.all(select(codes))).toEqual([{ a: 'b', n: 2, note: 'found' }]);
    });

    it.runIf(db.dialect === 'sqlite' || db.dialect === 'postgres')('adds the condition of a partial one', async () => {
      const own = new MetaData();
      const live = own.table(
        'live',
        { name: t.text(), state: t.integer(), n: t.integer() },
        { constraints: (c) => [index(func.lower(c.name)).unique().where(c.state.gt(0))] },
      );
      await own.createAll(db.engine);
      await db.engine.execute(
        insert(live).onConflict(func.lower(live.c.name)).doUpdateAll(),
        [0, 1, 2].map((n) => ({ name: n === 2 ? 'A' : 'a', state: n, n })),
      );
      expect(await db.engine.scalars(select(live.c.n).orderBy(live.c.n))).toEqual([0, 2]);
    });
  },
  ({ name }) => name !== 'mariadb' && name !== 'mssql',
);

const lists = new MetaData().table('lists', {
  id: t.integer().primaryKey(),
  numbers: t.array(t.integer()),
  days: t.array(t.date()),
});
const l = lists.c;

eachDatabase(
  'any and all of an array',
  (db) => {
    it('follow the rules of SQL, under not() too', async () => {
      await db.engine.execute(sql`CREATE TABLE lists (id integer, numbers integer[], days date[])`);
      const arrays = [[1, 2], [3], [], null, [1, null]];
      await db.engine.execute(
        insert(lists),
        arrays.map((numbers, n) => ({ id: n + 1, numbers, days: [`2024-01-0${n + 1}`] })),
      );
      const ids = (condition, params) => db.engine.scalars(select(l.id).where(condition).orderBy(l.id), params);
      expect(await ids(literal(1).eq(any(l.numbers)))).toEqual([1, 5]);
      expect(await ids(not(literal(1).eq(any(l.numbers))))).toEqual([2, 3]);
      expect(await ids(l.id.lt(all(l.numbers)))).toEqual([2, 3]);
      expect(await ids(not(l.id.lt(all(l.numbers))))).toEqual([1, 5]);
      expect(await ids(literal('2024-01-02').eq(any(l.days)))).toEqual([2]);
      expect(await ids(l.id.eq(any(bindParam('ids', t.array(t.integer())))), { ids: [4, 9] })).toEqual([4]);
    });
  },
  ({ dialect }) => dialect === 'postgres',
);

describe('without a database', () => {
  it('refuses any() of an array but on PostgreSQL', () => {
    const query = select(l.id).where(l.id.eq(any(l.numbers)));
    expect(query.compile(postgres()).sql).toContain('lists.id = ANY (lists.numbers)');
    for (const dialect of [sqlite(), mysql(), mssql(), oracle()])
      expect(() => query.compile(dialect)).toThrow(UnsupportedError);
    expect(() => all(l.id)).toThrow('all() takes a select, or an expression of a t.array() type');
  });

  it('overrides an identity in each database’s own way', () => {
    const restore = insert(tickets).values({ id: 1 }).overridingIdentity();
    expect(restore.compile(postgres()).sql).toContain('(id) OVERRIDING SYSTEM VALUE VALUES');
    expect(restore.compile(mssql()).sql).toMatch(/^SET IDENTITY_INSERT tickets ON; INSERT INTO tickets \(id\) VALUES/);
    for (const statement of [restore, restore.onConflict('id').doNothing()])
      expect(() => statement.compile(oracle())).toThrow('a GENERATED ALWAYS identity column');
    expect(insert(tags).values({ id: 1, tag: 'a' }).overridingIdentity().compile(oracle()).sql).not.toContain('OVERR');
  });

  it('matches on the terms in a MERGE', () => {
    const save = byEmail(insert(accounts).values({ site: 1, email: 'a', name: 'b' })).doUpdateAll();
    for (const dialect of [mssql(), oracle()]) {
      const text = save.compile(dialect).sql;
      expect(text).toMatch(/lower\(accounts\.email\) = lower\(\w+\.email\)/i);
      expect(text).toMatch(/UPDATE SET name=\w+\.name WHEN NOT MATCHED/);
    }
  });

  it('refuses on Oracle to set a column that a term reads', () => {
    const save = byEmail(insert(accounts).values({ site: 1, email: 'a' })).doUpdate(({ email }) => ({ email }));
    expect(() => save.compile(oracle())).toThrow('sets a column inside one of its own terms');
    expect(save.compile(mssql()).sql).toMatch(/UPDATE SET email=\w+\.email/);
  });

  it('refuses what cannot be meant', () => {
    const start = insert(accounts);
    expect(() => start.onConflict(func.lower(a.email))).toThrow('None has these terms');
    expect(() => start.onConflict(a.site, func.upper(a.email))).toThrow('None has these terms');
    expect(() => insert(codes).onConflict(codes.c.n.mod(7))).toThrow('None has these terms');
    expect(() => start.onConflict().doUpdateAll()).toThrow('doUpdateAll() needs to know the unique columns');
    expect(() => start.onConflict('id').doUpdateAll({ except: ['nmae'] })).toThrow('"nmae" is not a column');
    expect(() => start.onConflict('id').doUpdateAll({ except: [i.name] })).toThrow('takes columns of "accounts"');
    expect(() => start.onConflict('id').doUpdateAll({ omit: [] })).toThrow('has no option "omit"');
    const uneven = insert(items).values([{ sku: 'a', name: 'a' }, { sku: 'b' }]);
    expect(() => uneven.onConflict('sku').doUpdateAll().compile(postgres())).toThrow('Only some rows give "name"');
  });

  it('tells which columns fill themselves', () => {
    const keysOf = (test) => items.columns.filter(test).map(({ key }) => key);
    expect(keysOf((each) => each.hasDefault)).toEqual(['id', 'count', 'stamp', 'version']);
    expect(keysOf((each) => each.isGenerated)).toEqual(['twice']);
    expect(new MetaData().table('n', { id: t.integer().narrow().primaryKey() }).c.id.hasDefault).toBe(true);
  });
});
