import {
  ArgumentError,
  bindParam,
  ConversionError,
  deleteFrom,
  func,
  insert,
  MetaData,
  scope,
  select,
  sql,
  TransactionError,
  t,
  update,
} from '@pkg/core';
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

const metadata = new MetaData();
const notes = metadata.table('notes', {
  id: t.integer().primaryKey(),
  owner: t.integer().notNull().default(1),
  title: t.varchar(20).unique(),
  at: t.timestamp({ withTimeZone: true }),
});
const { id, title } = notes.c;
const add = (key, text) => insert(notes).values({ id: key, title: text });
const titles = select(title).orderBy(id);

eachDatabase('batch', (db) => {
  beforeAll(() => metadata.createAll(db.engine));
  beforeEach(() => db.engine.execute(deleteFrom(notes)));

  it('gives for each statement what execute would, and each sees those before it', async () => {
    const at = new Date('2024-02-29T23:59:59.123Z');
    const [added, many, none, changed, read, raw] = await db.engine.batch([
      insert(notes).values({ id: 1, title: 'a', at }),
      insert(notes).values(Array.from({ length: 1200 }, (_, i) => ({ id: i + 10 }))),
      insert(notes).values([]),
      update(notes).values({ title: 'b' }).where(id.eq(1)),
      select(notes).where(id.eq(1)),
      sql`SELECT count(*) AS n FROM notes`.columns({ n: t.integer() }),
    ]);
    expect(added).toMatchObject({ rowCount: 1, insertedPrimaryKey: { id: 1 } });
    expect([many.rowCount, none.rowCount, changed.rowCount]).toEqual([1200, 0, 1]);
    expect(read).toEqual({
      rows: [{ id: 1, owner: 1, title: 'b', at }],
      keys: ['id', 'owner', 'title', 'at'],
      rowCount: 1,
    });
    expect(raw.rows).toEqual([{ n: 1201 }]);
    expect(await db.engine.batch([])).toEqual([]);
  });

  it('runs one statement twice, and more than fit one round trip', async () => {
    const count = select(func.count());
    const statements = Array.from({ length: 600 }, (_, i) => add(i + 1, `t${i}`));
    const results = await db.engine.batch([count.selectFrom(notes), ...statements, count.selectFrom(notes)]);
    expect([results[0], results.at(-1)].map(({ rows }) => Object.values(rows[0]))).toEqual([[0], [600]]);
  });

  it.each([0, 1, 700])('leaves nothing when a statement fails after %i others', async (others) => {
    await db.engine.execute(add(1, 'secret title'));
    const before = Array.from({ length: others }, (_, i) => add(i + 10, `t${i}`));
    const error = await db.engine.batch([...before, add(2, 'secret title'), add(3, 'c')]).catch((thrown) => thrown);
    expect(error).toMatchObject({ kind: 'unique', sql: expect.stringMatching(/^INSERT/) });
    expect(error.message).not.toContain('secret');
    expect(await db.engine.scalars(titles)).toEqual(['secret title']);
  });

  it('sends nothing if a statement is wrong', async () => {
    await expect(db.engine.batch([add(1, 'a'), add(2, 'x'.repeat(21))])).rejects.toThrow(ConversionError);
    await expect(db.engine.batch([add(1, 'a'), titles.where(id.eq(bindParam('id')))])).rejects.toThrow('"id"');
    await expect(db.engine.batch([add(1, 'a'), db.engine.all(titles)])).rejects.toThrow(/Expected a statement/);
    await expect(db.engine.batch(add(1, 'a'))).rejects.toThrow('batch() takes an array');
    await expect(db.engine.batch([add(1, 'a')], { signal: AbortSignal.abort() })).rejects.toThrow(/cancelled/);
    await expect(db.engine.batch([add(1, 'a')], { retries: 1 })).rejects.toThrow(ArgumentError);
    expect(await db.engine.scalars(titles)).toEqual([]);
  });

  it('undoes only itself inside a transaction', async () => {
    await db.engine.transaction(async (tx) => {
      await tx.batch([add(1, 'a'), add(2, 'b')]);
      await expect(tx.batch([add(3, 'c'), add(4, 'a')])).rejects.toMatchObject({ kind: 'unique' });
      await expect(tx.batch([add(4, 'a')])).rejects.toMatchObject({ kind: 'unique' });
      await tx.execute(add(5, 'e'));
    });
    expect(await db.engine.scalars(titles)).toEqual(['a', 'b', 'e']);
  });

  it('stops at a statement that ends its transaction', async () => {
    await expect(db.engine.batch([add(1, 'a'), sql`COMMIT`, add(2, 'b')])).rejects.toThrow(TransactionError);
    expect(await db.engine.scalars(titles)).toEqual(['a']);
  });

  it('only reads on a replica', async () => {
    const { replica } = db.engine;
    expect((await replica.batch([titles, titles])).map(({ rows }) => rows)).toEqual([[], []]);
    await expect(replica.batch([titles, add(1, 'a')])).rejects.toThrow(/read-only/);
    await expect(replica.batch([titles, sql`INSERT INTO notes (id) VALUES (1)`])).rejects.toThrow();
    expect(await db.engine.scalars(titles)).toEqual([]);
  });

  it('keeps to the scopes of its executor', async () => {
    await db.engine.execute(add(1, 'other'));
    const [, removed, read] = await db.engine
      .scoped(scope(notes, { owner: 2 }))
      .batch([add(2, 'own'), deleteFrom(notes).where(id.eq(1)), select(title, notes.c.owner)]);
    expect([removed.rowCount, read.rows]).toEqual([0, [{ title: 'own', owner: 2 }]]);
  });
});
