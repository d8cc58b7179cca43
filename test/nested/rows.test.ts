import {
  bindParam,
  ConversionError,
  deleteFrom,
  func,
  insert,
  MetaData,
  MultipleResultsError,
  related,
  scope,
  select,
  sql,
  t,
  UnsupportedError,
  union,
} from '@pkg/core';
import { createDialect } from '@pkg/core/dialect';
import { beforeAll, describe, expect, it } from 'vitest';
import { eachDatabase, undone, variantOf } from '../support/databases.js';
import { DIALECTS, emit } from '../support/dialects.js';
import { comments, fill, notes, posts, users } from './blog.js';
import { cases } from './cases.js';

const [u, p, c] = [users.c, posts.c, comments.c];
const own = select(p.id).where(related(posts, users)).orderBy(p.id);

eachDatabase('nested rows', (db) => {
  beforeAll(() => fill(db.engine));

  it.each(Object.entries(cases))('%s', async (_, [statement, values, refusedBy = []]) => {
    const read = async () => (await db.engine.all(statement)).map(({ value }) => value);
    if (refusedBy.includes(variantOf(db.engine.dialect))) return await expect(read()).rejects.toThrow(UnsupportedError);
    expect(await read()).toStrictEqual(values);
  });

  it('reads the same once the reader is generated code', async () => {
    for (const name of [
      'two levels',
      'an outer-joined object in a list',
      'long and odd keys',
      'an object from two tables',
    ]) {
      const [statement, values] = cases[name];
      for (let run = 0; run < 70; run++)
        expect((await db.engine.all(statement)).map(({ value }) => value)).toStrictEqual(values);
    }
  });

  it('takes other limits and offsets from one cached plan, two levels deep', async () => {
    const engine = await db.open();
    const read = (limit, offset) => {
      const inner = select(c.id).where(related(comments, posts)).orderBy(c.id.desc()).limit(limit).offset(offset);
      const list = own
        .withOnlyColumns(inner.asScalars())
        .limit(limit + 1)
        .offset(bindParam('skip'));
      return engine.scalar(select(list.asScalars()).where(u.id.eq(1)), { skip: 1 - offset });
    };
    expect([await read(1, 0), await read(2, 1)]).toEqual([
      [[4], [6]],
      [[2, 1], [], [5]],
    ]);
    expect(engine.stats().cache.size).toBe(1);
  });

  it('streams, and shows no column of its own', async () => {
    const statement = select({ ids: own.asScalars(), note: { body: notes.c.body } })
      .selectFrom(users)
      .leftJoin(notes, notes.c.userId.eq(u.id))
      .where(u.id.lt(3))
      .orderBy(u.id);
    const streamed = [];
    for await (const row of db.engine.stream(statement)) streamed.push(row);
    expect(streamed).toStrictEqual([
      { ids: [1, 2, 3], note: { body: null } },
      { ids: [4], note: null },
    ]);
    expect((await db.engine.execute(statement)).keys).toEqual(['ids', 'note']);
    expect((await db.engine.tuples(statement))[1]).toEqual([[4], null]);
  });

  it('keeps to scopes, in a page of parents and in an outer-joined object', async () => {
    const scoped = db.engine.scoped(
      scope(users, (user) => user.id.ne(2)),
      scope(posts, { likes: 5 }),
      scope(notes, (note) => note.userId.ne(1)),
    );
    const page = select({ ids: own.asScalars(), note: { body: notes.c.body } })
      .selectFrom(users)
      .leftJoin(notes, notes.c.userId.eq(u.id))
      .orderBy(u.name)
      .limit(2);
    expect(await scoped.all(page)).toStrictEqual([
      { ids: [1, 3], note: null },
      { ids: [], note: null },
    ]);
  });

  it('numbers a key that a later call repeats', async () => {
    const statement = select({ by: { id: u.id } }).addColumns({ by: { name: u.name } });
    expect(await db.engine.one(statement.where(u.id.eq(1)))).toEqual({ by: { id: 1 }, by_1: { name: 'ada' } });
  });

  it('fails on several rows for asRow, and names a column that cannot be read', async () => {
    const several = db.engine.all(select({ name: u.name, post: own.asRow() }));
    await expect(several).rejects.toThrow(MultipleResultsError);
    await expect(several).rejects.toThrow('asRow() found 3 rows for "post"');
    const wrong = own.withOnlyColumns({ day: p.title.typed(t.date()) }).asList();
    await expect(db.engine.all(select(u.id, wrong))).rejects.toThrow(/day/);
  });

  it.runIf(db.dialect === 'mysql')('groups the rows of a parent by the collation that matches them', async () => {
    const own = new MetaData();
    const tags = own.table('tags', {
      id: t.integer().primaryKey(),
      name: t.varchar(9).collation('mysql', 'utf8mb4_bin'),
    });
    const uses = own.table('uses', { tag: t.varchar(9), n: t.integer() });
    await own.createAll(db.engine);
    await db.engine.execute(insert(tags), [{ name: 'x' }, { name: 'X' }]);
    await db.engine.execute(
      insert(uses),
      [...'xXX'].map((tag) => ({ tag, n: 1 })),
    );
    const counts = (link) => {
      const list = select(func.count()).selectFrom(uses).where(link).groupBy(uses.c.n).asScalars();
      return db.engine.scalars(select(list).selectFrom(tags).orderBy(tags.c.id));
    };
    expect(await counts(uses.c.tag.eq(tags.c.name))).toEqual([[1], [2]]);
    expect(await counts(uses.c.tag.eq(tags.c.name.collate('utf8mb4_bin')))).toEqual([[1], [2]]);
    expect(await counts(uses.c.tag.collate('utf8mb4_unicode_ci').eq(tags.c.name))).toEqual([[3], [3]]);
  });

  it('gives parents whose text differs only in case an aggregate row each', async () => {
    await undone(db.engine, async (tx) => {
      await tx.execute(insert(users).values({ id: 4, name: 'ADA' }));
      const row = select({ name: u.name, n: func.count(p.id) }).asRow();
      expect(
        await tx.scalars(
          select(row)
            .where(u.id.in([1, 4]))
            .orderBy(u.id),
        ),
      ).toEqual([
        { name: 'ada', n: 5 },
        { name: 'ADA', n: 5 },
      ]);
    });
  });

  it('returns objects and lists from a write', async ({ skip }) => {
    if (db.engine.dialect.label.startsWith('MySQL')) skip();
    await undone(db.engine, async (tx) => {
      const added = insert(users).values({ id: 4, name: 'di' });
      expect(await tx.one(added.returning({ a: { b: { bio: u.bio } } }))).toEqual({ a: { b: { bio: null } } });
      if (!['sqlite', 'postgres', 'mysql'].includes(db.dialect)) return;
      const by = select(users.c.name).where(related(users, posts)).asRow();
      expect(await tx.one(deleteFrom(posts).where(p.id.eq(4)).returning({ by }))).toEqual({ by: { name: 'bob' } });
    });
  });
});

eachDatabase(
  'a list that the server cuts short',
  (db) => {
    beforeAll(() => fill(db.engine));

    it('is an error wherever the cut falls', async () => {
      const connection = await db.engine.connect();
      const statement = select(own.asScalars()).where(u.id.eq(1));
      for (let most = 4; most < 18; most++) {
        await connection.execute(sql.raw(`SET group_concat_max_len = ${most}`));
        await expect(connection.scalar(statement.prefixWith(sql.raw(`/* ${most} */`)))).rejects.toThrow(
          'cut its nested rows short',
        );
      }
      await connection.execute(sql`SET group_concat_max_len = 1073741824`);
      await connection.close();
    });

    it('is an error past the packet size, for a list and for one cell', async () => {
      const packet = Number(await db.engine.scalar(sql`SELECT @@max_allowed_packet`));
      for (const [letter, where] of [
        ['x', p.id.gt(0)],
        ['"', p.id.eq(1)],
      ]) {
        const long = sql`repeat(${letter}, ${Math.ceil(packet * 0.51)})`.typed(t.text());
        const read = db.engine.scalar(select(own.withOnlyColumns(long).where(where).asScalars()).where(u.id.eq(1)));
        await expect(read.then((list) => list.length)).rejects.toThrow(db.name === 'mariadb' ? ConversionError : Error);
      }
    });
  },
  ({ dialect }) => dialect === 'mysql',
);

describe('nested rows', () => {
  it.each(Object.entries(cases))('%s compiles everywhere', (name, [statement, , refusedBy = []]) => {
    for (const dialect of ['mysql', 'mariadb', 'mssql', 'oracle'].filter((each) => !refusedBy.includes(each))) {
      const { sql: text } = statement.compile(DIALECTS[dialect]);
      expect(text).toMatch(/^(WITH|SELECT) /);
      emit(dialect, `nested: ${name}`, text);
    }
  });

  it('are made for a page of parents only after it is picked', () => {
    const page = select({ ids: own.asScalars() }).selectFrom(users).orderBy(u.name).limit(20).offset(1000);
    for (const dialect of Object.values(DIALECTS))
      expect(page.compile(dialect).sql).toMatch(
        /\.parent_key_1.* FROM \(SELECT users\.name .* OFFSET .*\) (AS )?anon_\d ORDER BY/,
      );
  });

  const list = own.asList();
  const listed = select({ id: u.id, list }).subquery();
  const documents = new MetaData().table('documents', { body: t.json() });
  it.each(
    Object.entries({
      distinct: select(u.id, list).distinct(),
      distinctOn: select({ id: u.id, list }).distinctOn('list'),
      groupBy: select({ id: u.id, list }).groupBy(u.id, list),
      'groupBy a name': select({ id: u.id, list }).groupBy('id', 'list'),
      orderBy: select(u.id).orderBy(list.desc()),
      'orderBy a name': select({ id: u.id, list }).orderBy('list'),
      union: union(select(u.id, list), select(u.id, list)),
      'the second arm': union(select(documents), select(list).selectFrom(users)),
      where: select(u.id).where(list.isNull()),
      cast: select(u.id, list.cast(t.text())),
      coalesce: select(u.id, func.coalesce(list, list)),
      'a column of a subquery': select(listed).where(listed.c.list.isNotNull()),
      'distinct on a subquery': select(listed).distinct(),
      scalarSubquery: select(select(listed.c.list).scalarSubquery()),
      fromSelect: insert(documents).fromSelect(['body'], select(listed.c.list)),
    }),
  )('are refused in %s', (_, statement) => {
    for (const dialect of Object.values(DIALECTS))
      expect(() => statement.compile(dialect)).toThrow(/Nested rows can only be selected|ordering JSON|grouping by/);
  });

  it('say what is wrong', () => {
    const { postgres } = DIALECTS;
    const compiling =
      (statement, dialect = postgres) =>
      () =>
        statement.compile(dialect);
    const joined = select({ by: { bio: u.bio } })
      .selectFrom(posts)
      .leftJoin(users);
    const circular = { id: u.id };
    circular.self = circular;
    expect(compiling(select(select({ x: sql`1` }).asList()))).toThrow('The column "x" of nested rows has no type');
    expect(compiling(union(joined, joined))).toThrow('from an outer join in a set operation');
    expect(compiling(select({ by: { id: u.id } }).groupBy(func.rollup(u.id)))).toThrow('beside rollup');
    expect(() => joined.subquery().c).toThrow('cannot have nested objects');
    expect(() => joined.subquery().alias().columns).toThrow('cannot have nested objects');
    expect(compiling(select(joined.subquery()))).toThrow('cannot have nested objects');
    expect(() => joined.cte()).toThrow('cannot have nested objects');
    expect(() => select({ a: {} })).toThrow('has an empty part');
    expect(() => select({ circular })).toThrow('contains itself');
    expect(() => select({ a: { b: own } })).toThrow('.asList()');
    expect(() => related(users, comments)).toThrow('No foreign key joins');
    expect(() => related(users, users)).toThrow('one table twice');
    const older = createDialect({ ...postgres.definition, syntax: {} });
    expect(compiling(select(u.id, list), older)).toThrow(UnsupportedError);
    expect(compiling(select(u.id, own.limit(1).asList()), DIALECTS.mysql5)).toThrow('MySQL 8.0.14');
  });
});
