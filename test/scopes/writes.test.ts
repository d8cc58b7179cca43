import {
  ArgumentError,
  bindParam,
  deleteFrom,
  exists,
  func,
  insert,
  literal,
  MetaData,
  merge,
  prepare,
  scope,
  select,
  sql,
  t,
  table,
  unionAll,
  update,
  values,
} from '@pkg/core';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase, undone } from '../support/databases.js';
import { authors, fillBlog, likes, live, posts, tenant } from './blog.js';

const OTHER_VALUE = /gives \w+\.\w+ a value that differs from its scope/;
const UNKNOWABLE = /only the database would know/;
const others = (from) => select(from).where(from.c.tenantId.ne(1)).orderBy(from.c.id);
const added = select(posts.c.id, posts.c.tenantId).where(posts.c.id.gte(30)).orderBy(posts.c.id);

eachDatabase('scoped writes', (db) => {
  beforeAll(() => fillBlog(db.engine));

  /** Runs `body` with tenant 1's executor, and holds the other tenants' rows to what they were. */
  const test = (name, body, applies = true) =>
    it.runIf(applies)(name, () =>
      undone(db.engine, async (tx) => {
        const read = async () => [await tx.all(others(posts)), await tx.all(others(authors))];
        const before = await read();
        await body(tx.scoped(...tenant(1)), tx);
        expect(await read()).toEqual(before);
      }),
    );
  const counted = async (executor, statement, params) => (await executor.execute(statement, params)).rowCount;

  test('update and delete only rows in scope', async (mine) => {
    expect(await counted(mine, update(posts).values({ title: 'x' }))).toBe(3);
    expect(await counted(mine, update(posts.alias('p')).values({ title: 'y' }))).toBe(3);
    expect(await counted(mine, deleteFrom(posts).orderBy(posts.c.id.desc()).limit(1))).toBe(1);
    expect(await counted(mine, deleteFrom(posts))).toBe(2);
  });

  test('scope the other tables of a write', async (mine) => {
    const isAuthor = posts.c.authorId.eq(authors.c.id);
    expect(await counted(mine, update(posts).values({ title: authors.c.name }).where(isAuthor))).toBe(2);
    expect(await counted(mine, deleteFrom(likes).where(likes.c.postId.eq(posts.c.id)))).toBe(2);
  });

  test(
    'set a second table only in scope',
    async (mine) => {
      const both = (...pair) => update(posts).orderedValues(pair).where(posts.c.authorId.eq(authors.c.id));
      await mine.execute(both(authors.c.name, 'x'));
      expect(await mine.scalars(select(authors.c.name).orderBy(authors.c.id))).toEqual(['x', 'lin']);
      await expect(mine.execute(both(authors.c.tenantId, 2))).rejects.toThrow(OTHER_VALUE);
    },
    db.dialect === 'mysql',
  );

  test(
    'scope the subqueries of RETURNING',
    async (mine) => {
      const total = select(func.count()).selectFrom(authors).scalarSubquery();
      expect(await mine.scalars(deleteFrom(posts).returning(total))).toEqual([2, 2, 2]);
    },
    db.name !== 'mysql',
  );

  test('let a row leave a condition, but not a fixed value', async (mine) => {
    expect(await counted(mine.scoped(live), update(posts).values({ deleted: true }))).toBe(2);
    expect(await counted(mine, update(posts).values({ tenantId: 1 }))).toBe(3);
    expect(await counted(mine, update(posts).values({ tenantId: posts.c.tenantId }))).toBe(3);
    const byParam = update(posts).values({ tenantId: bindParam('to') });
    expect(await counted(mine, byParam, { to: 1 })).toBe(3);
    for (const [statement, params] of [
      [update(posts).values({ tenantId: 2 })],
      [update(posts.alias('p')).values({ tenantId: null })],
      [update(posts), { tenantId: 2 }],
      [update(posts).values({ tenantId: 1 }), { tenantId: 2 }],
      [byParam, [{ to: 1 }, { to: 2 }]],
    ])
      await expect(mine.execute(statement, params)).rejects.toThrow(OTHER_VALUE);
    for (const tenantId of [posts.c.tenantId.add(1), posts.c.id, sql`2`, select(literal(2)).scalarSubquery()])
      await expect(mine.execute(update(posts).values({ tenantId }))).rejects.toThrow(UNKNOWABLE);
    const filtering = update(posts)
      .values({ title: 'x' })
      .where(posts.c.tenantId.eq(bindParam('tenantId')));
    expect(await counted(mine, filtering, { tenantId: 2 })).toBe(0);
  });

  test('hold to a condition with a subquery', async (mine, tx) => {
    const upsert = insert(likes)
      .values([{ postId: 10 }, { postId: 20 }])
      .onConflict(likes.c.postId)
      .doUpdate({ count: 7 });
    const own = likes.alias('own');
    for (const condition of [
      (c) => c.postId.in(select(posts.c.id)),
      (c) => exists(select(posts).where(posts.c.id.eq(c.postId))),
    ]) {
      await undone(mine.scoped(scope(likes, condition)), async (liked) => {
        expect(await counted(liked, upsert)).toBe(1);
        expect(await counted(liked, update(own).values({ count: own.c.count.add(1) }))).toBe(2);
        expect(await liked.scalars(select(likes.c.count).orderBy(likes.c.postId))).toEqual([8, 2]);
        expect(await counted(liked, deleteFrom(own).orderBy(own.c.postId.desc()).limit(1))).toBe(1);
        expect(await counted(liked, deleteFrom(likes))).toBe(1);
      });
    }
    const lowest = tx.scoped(scope(likes, (c) => c.postId.in(select(func.min(likes.c.postId)))));
    expect(await counted(lowest, update(likes).values({ count: 3 }))).toBe(1);
    expect(await counted(lowest, deleteFrom(own))).toBe(1);
    expect(await tx.scalars(select(likes.c.count))).toEqual([1, 1]);
  });

  /** Each way to insert the rows 30 and 31, of which the second has `extra`. */
  const inserts = (extra) => [
    [[insert(posts).values({ id: 30 })], [insert(posts).values({ id: 31, ...extra })]],
    [
      [insert(posts), { id: 30 }],
      [insert(posts), { id: 31, ...extra }],
    ],
    [[insert(posts).values([{ id: 30 }, { id: 31, ...extra }])]],
    [[insert(posts).values([{ id: literal(29).add(1) }, { id: 31, ...extra }])]],
    [[insert(posts), [{ id: 30 }, { id: 31, ...extra }]]],
    [[insert(posts).values({ id: bindParam('n') }), [{ n: 30 }, { n: 31, ...extra }]]],
    [[insert(posts).onConflict(posts.c.id).doNothing(), [{ id: 30 }, { id: 31, ...extra }]]],
  ];

  test('fill and check every form of insert', async (mine, tx) => {
    const run = async (executor, steps) => {
      for (const [statement, params] of steps) await executor.execute(statement, params);
    };
    for (const [id, extra] of [
      [1, {}],
      [2, {}],
      [1, { tenantId: 1 }],
      [2, { tenantId: 2 }],
      [1, { tenantId: undefined }],
    ]) {
      for (const steps of inserts(extra)) {
        await undone(tx, async (inner) => {
          await run(inner.scoped(...tenant(id)), steps);
          expect(await inner.tuples(added)).toEqual([
            [30, id],
            [31, id],
          ]);
        });
      }
    }
    for (const steps of [...inserts({ tenantId: 2 }), ...inserts({ tenantId: null })])
      await expect(mine.transaction((inner) => run(inner, steps))).rejects.toThrow(OTHER_VALUE);
  });

  test('check a prepared insert at each run', async (mine) => {
    const add = prepare({ id: t.integer(), owner: t.integer() }, (p) =>
      insert(posts).values({ id: p.id, tenantId: p.owner }),
    );
    expect((await mine.execute(add, { id: 30, owner: 1 })).insertedPrimaryKey).toEqual({ id: 30 });
    await expect(mine.execute(add, { id: 31, owner: 2 })).rejects.toThrow(OTHER_VALUE);
    await expect(mine.scoped(...tenant(2)).execute(insert(posts).values({ id: 32 }))).rejects.toThrow(OTHER_VALUE);
  });

  test('insert many rows all or nothing', async (mine) => {
    const rows = Array.from({ length: 1200 }, (_, i) => ({ id: 30 + i }));
    await expect(mine.execute(insert(posts), [...rows, { id: 9999, tenantId: 2 }])).rejects.toThrow(ArgumentError);
    expect(await counted(mine, insert(posts), rows)).toBe(1200);
  });

  test('fill and check an insert from a select', async (mine, tx) => {
    const id = authors.c.id.add(30).label('id');
    const copy = (query) => insert(posts).fromSelect(['id', 'tenantId'], query);
    const sub = select(id, authors.c.tenantId).subquery();
    const given = (tenantId) =>
      values({ id: t.integer(), tenantId: t.integer() }, [
        [31, 1],
        [32, tenantId],
      ]);
    for (const statement of [
      insert(posts).fromSelect(['id'], select(id).distinct()),
      insert(posts).fromSelect(['id'], unionAll(select(literal(31)), select(literal(32)))),
      copy(select(id, authors.c.tenantId)),
      copy(select(id, literal(1))),
      copy(select(sub)),
      copy(select(select(sub).cte('own'))),
      copy(select(given(1))),
    ]) {
      await undone(mine, async (inner) => {
        await inner.execute(statement);
        expect(await inner.tuples(added)).toEqual([
          [31, 1],
          [32, 1],
        ]);
      });
    }
    for (const query of [select(id, literal(2)), select(given(2)), unionAll(select(sub), select(id, literal(2)))])
      await expect(mine.execute(copy(query))).rejects.toThrow(OTHER_VALUE);
    const crossed = tx.scoped(scope(posts, { tenantId: 1 }), scope(authors, { tenantId: 2 }));
    await expect(crossed.execute(copy(select(sub)))).rejects.toThrow(OTHER_VALUE);
    const start = select(sub).cte('grown');
    const grown = start.unionAll(select(id, literal(2)));
    for (const query of [
      select(id, authors.c.id),
      select(likes.c.postId, authors.c.tenantId).selectFrom(likes).leftJoin(authors, authors.c.id.eq(likes.c.count)),
      select(start).where(start.c.id.in(select(grown.c.id))),
      sql`SELECT 31, 2`,
    ])
      await expect(mine.execute(copy(query))).rejects.toThrow(UNKNOWABLE);
  });

  test("skip an upsert that hits another tenant's key", async (mine) => {
    const upsert = (rows, set) => insert(posts).values(rows).onConflict(posts.c.id).doUpdate(set);
    const taking = (excluded) => ({ title: excluded.title, tenantId: excluded.tenantId });
    expect(await mine.execute(upsert({ id: 20, title: 'taken' }, taking))).toMatchObject({
      rowCount: 0,
      insertedPrimaryKey: undefined,
    });
    const rows = [10, 20, 30].map((id) => ({ id, title: 'taken' }));
    expect(await counted(mine, upsert(rows, taking))).toBe(2);
    expect(await mine.scalars(select(posts.c.id).filterBy({ title: 'taken' }).orderBy(posts.c.id))).toEqual([10, 30]);
    if (db.name !== 'mysql') expect(await mine.scalars(upsert(rows, taking).returning(posts.c.id))).toEqual([10, 30]);
    if (db.name !== 'mysql')
      expect(await mine.all(insert(posts).values({ id: 20 }).onConflict().doNothing().returning(posts))).toEqual([]);
    await expect(mine.execute(upsert({ id: 10 }, { tenantId: 2 }))).rejects.toThrow(OTHER_VALUE);
  });

  test('hold in doUpdateAll', async (mine) => {
    const upsert = insert(posts).onConflict(posts.c.id).doUpdateAll();
    const rows = [10, 20, 30].map((id) => ({ id, title: 'taken' }));
    expect(await counted(mine, upsert, rows)).toBe(2);
    expect(await counted(mine, insert(posts).values(rows).onConflict(posts.c.id).doUpdateAll())).toBe(2);
    await expect(mine.execute(upsert, { id: 10, tenantId: 2 })).rejects.toThrow(OTHER_VALUE);
  });

  test('refuse a prefix or suffix', async (mine) => {
    const replace = insert(posts).values({ id: 20 }).prefixWith(sql`OR REPLACE`);
    await expect(mine.execute(replace)).rejects.toThrow(/A prefix or suffix/);
  });

  test('hold for another declaration, or refuse one that lacks the column', async (mine) => {
    const reflected = new MetaData();
    await reflected.reflect(mine);
    const twin = reflected.tables.get('posts');
    await mine.execute(insert(twin), [{ id: 30 }]);
    await mine.execute(insert(twin).values({ id: 31 }));
    expect(await counted(mine, update(twin).values({ title: 'x' }))).toBe(5);
    await expect(mine.execute(update(twin).values({ tenant_id: 2 }))).rejects.toThrow(OTHER_VALUE);
    const bare = table('posts', { id: t.integer() });
    for (const statement of [insert(bare).values({ id: 32 }), deleteFrom(bare)])
      await expect(mine.execute(statement)).rejects.toThrow(/lacks the column "tenant_id"/);
  });

  test(
    'scope both sides of a MERGE',
    async (mine) => {
      const from = merge(posts).using(authors, posts.c.authorId.eq(authors.c.id));
      const statement = from
        .whenMatched()
        .update({ title: authors.c.name })
        .whenNotMatched()
        .insert({ id: authors.c.id.add(30) });
      expect(await counted(mine, statement)).toBe(3);
      expect(await mine.tuples(added)).toEqual([[32, 1]]);
      expect(await counted(mine, from.whenMatched().update({ tenantId: authors.c.tenantId }))).toBe(2);
      for (const moving of [
        from.whenMatched().update({ tenantId: 2 }),
        from.whenNotMatched().insert({ id: 40, tenantId: 2 }),
      ])
        await expect(mine.execute(moving)).rejects.toThrow(OTHER_VALUE);
      expect(await counted(mine, from.whenMatched().delete())).toBe(2);
    },
    db.dialect === 'postgres',
  );

  test(
    'scope writes in CTEs',
    async (mine) => {
      const gone = deleteFrom(posts).returning(posts).cte('gone');
      const moved = insert(authors).fromSelect(['id', 'tenantId'], select(gone.c.id, gone.c.tenantId));
      expect(await counted(mine, moved)).toBe(3);
      const adding = (row) => select(insert(posts).values([row]).returning(posts.c.tenantId).cte('made'));
      expect(await mine.scalars(adding({ id: 30 }))).toEqual([1]);
      await expect(mine.all(adding({ id: 31, tenantId: 2 }))).rejects.toThrow(OTHER_VALUE);
    },
    db.dialect === 'postgres',
  );

  it('fix columns of any type, ahead of their defaults', async () => {
    const metadata = new MetaData();
    const fixed = {
      token: '6F9619FF-8B86-4011-B42D-00C04FC964FF',
      big: 2n ** 60n,
      word: "o'neil",
      code: 'ab',
      amount: '2.5',
      bytes: new Uint8Array([1, 2]),
      at: new Date(86_400_000),
      flag: true,
      size: 'large',
      none: null,
    };
    const things = metadata.table('things', {
      id: t.integer().primaryKey(),
      token: t.uuid(),
      big: t.bigint(),
      word: t.varchar(10).defaultFn(() => expect.unreachable()),
      code: t.char(4),
      amount: t.numeric(6, 2),
      bytes: t.binary(),
      at: t.timestamp(),
      flag: t.boolean().default(false),
      size: t.enum('thing_size', ['small', 'large']),
      none: t.timestamp(),
    });
    await metadata.createAll(db.engine);
    const own = db.engine.scoped(scope(things, fixed));
    await own.execute(insert(things));
    await own.execute(insert(things), [{}, { ...fixed, amount: '2.50', token: fixed.token.toLowerCase() }]);
    await own.execute(insert(things).fromSelect(['id'], select(things.c.id.add(10))));
    expect(await counted(own, update(things).values(fixed))).toBe(6);
    for (const other of [
      { bytes: new Uint8Array([12]) },
      { at: new Date(0) },
      { none: new Date(0) },
      { word: "O'neil" },
    ])
      await expect(own.execute(update(things).values(other))).rejects.toThrow(OTHER_VALUE);
  });
});
