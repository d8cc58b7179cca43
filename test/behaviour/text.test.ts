import {
  ArgumentError,
  bindParam,
  ConversionError,
  check,
  deleteFrom,
  func,
  insert,
  MetaData,
  select,
  sql,
  t,
  UnsupportedError,
  update,
} from '@pkg/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

const NAMES = ['a"b`c]d', 'select', 'Größe', 'a.b', 'x?y', '$1 :x @y', "it's", 'size', '_x', '__proto__'];
const TEXTS = ['dir\\', "it's", 'why?', '$1', ':x', "\\'; --", 'a\nb'];
const KEYS = ['a.b', '*', "o'x", 'q"x', 'b\\', '0', 'é 😀', '$[1]'];

eachDatabase('text stays text', (db) => {
  // mysql2 refuses a result with a column named __proto__.
  it.each(db.dialect === 'mysql' ? NAMES.slice(0, -1) : NAMES)('the name %s', async (name) => {
    const metadata = new MetaData();
    const odd = metadata.table(name, { id: t.integer().primaryKey(), [name]: t.varchar(20).unique() });
    if (db.dialect === 'oracle' && name.includes('"'))
      return await expect(metadata.createAll(db.engine)).rejects.toThrow(UnsupportedError);
    await metadata.createAll(db.engine);
    await db.engine.execute(insert(odd).values({ [name]: 'a' }));
    await db.engine.execute(update(odd).where(odd.c[name].eq('a')), { [name]: 'b' });
    const inner = select(odd.c[name].label(name)).subquery(name);
    // Many rows, so that the generated reader meets the name too.
    for (let i = 0; i < 70; i++)
      expect(Object.entries(await db.engine.one(select(inner).orderBy(name)))).toEqual([[name, 'b']]);

    const found = new MetaData();
    await found.reflect(db.engine, { only: [name] });
    expect(found.tables.get(name).columns.map((column) => column.name)).toEqual(['id', name]);
    await metadata.dropAll(db.engine);
  });

  it.runIf(db.dialect === 'postgres' || db.dialect === 'mssql')('the name of a schema and of a sequence', async () => {
    const metadata = new MetaData({ schema: 'shared' });
    const numbers = metadata.sequence(`n'"\\`);
    const odd = metadata.table('odd', { id: t.bigint().default(numbers.nextValue()), kind: t.enum('a"b', ['x']) });
    const options = { schemaTranslate: { shared: `a'b"c]d.\\` } };
    await metadata.createAll(db.engine, options);
    await db.engine.execute(insert(odd).values({ id: numbers.nextValue(), kind: 'x' }), undefined, options);
    await db.engine.execute(insert(odd), {}, options);
    expect(await db.engine.scalars(select(odd.c.id).orderBy(odd.c.id), undefined, options)).toEqual([1n, 2n]);
    await metadata.dropAll(db.engine, options);
  });

  it('JSON keys reach exactly that key', async () => {
    const metadata = new MetaData();
    const docs = metadata.table('docs', { body: t.json() });
    await metadata.createAll(db.engine);
    await db.engine.execute(
      insert(docs).values({ body: { a: { b: -1 }, ...Object.fromEntries(KEYS.map((key, i) => [key, i])) } }),
    );
    expect(await db.engine.tuples(select(...KEYS.map((key) => docs.c.body.get(key).asNumber())))).toEqual([
      KEYS.map((_, i) => i),
    ]);
    expect(await db.engine.scalar(select(docs.c.body.get(0)))).toBe(null);
    expect(() => docs.c.body.get(1.5)).toThrow(ArgumentError);
  });

  describe.each(db.dialect === 'mysql' ? [false, true] : [false])('with NO_BACKSLASH_ESCAPES %s', (noEscapes) => {
    it('inlined values, defaults, comments, checks and enum members are stored as given', async () => {
      const engine = await db.open();
      if (noEscapes)
        engine.on('connect', (connection) =>
          connection.execute(sql`SET sql_mode = concat(@@sql_mode, ',NO_BACKSLASH_ESCAPES')`),
        );
      await (await engine.connect()).close();
      const metadata = new MetaData();
      const columns = Object.fromEntries(TEXTS.map((text, i) => [`c${i}`, t.varchar(20).default(text).comment(text)]));
      const hasChecks = !engine.dialect.label.startsWith('MySQL 5');
      const texts = metadata.table(
        'texts',
        {
          ...columns,
          own: t.enum('own', TEXTS),
          plain: t.enum('plain', TEXTS, { native: false }),
          inlined: t.varchar(20),
        },
        { comment: TEXTS.join(), constraints: (c) => (hasChecks ? [check('is_listed', c.inlined.in(TEXTS))] : []) },
      );
      await metadata.createAll(engine);
      for (const text of TEXTS) {
        await engine.execute(
          insert(texts).values({
            own: text,
            plain: text,
            inlined: bindParam('text', t.text(), { literalExecute: true }),
          }),
          { text },
        );
        const { sql: written } = select(texts)
          .where(texts.c.own.eq(text))
          .compile(engine.dialect, { literalBinds: true });
        expect(await engine.tuples(sql.raw(written))).toEqual([[...TEXTS, text, text, text]]);
      }
      const found = new MetaData();
      await found.reflect(engine, { only: ['texts'] });
      if (db.dialect !== 'sqlite') {
        const { comment, c } = found.tables.get('texts');
        expect([comment, TEXTS.map((_, i) => c[`c${i}`].node.info.comment)]).toEqual([TEXTS.join(), TEXTS]);
      }
      await metadata.dropAll(engine);
      await engine.close();
    });
  });

  it('parsed JSON is never taken for an expression, and nothing is sent', async () => {
    const metadata = new MetaData();
    const people = metadata.table('people', { name: t.varchar(20) });
    await metadata.createAll(db.engine);
    await db.engine.execute(insert(people).values({ name: 'ada' }));
    const sent = [];
    const stop = db.engine.on('query', (event) => sent.push(event));
    const { name } = people.c;
    for (const body of [{ id: 1 }, [0], 0, true, JSON.parse(JSON.stringify({ node: sql`1`.node }))]) {
      await expect(db.engine.all(select(people).where(name.eq(body)))).rejects.toThrow(ConversionError);
      await expect(db.engine.all(select(people).where(name.in(['a', body])))).rejects.toThrow(ConversionError);
      await expect(db.engine.all(select(people).where(name.contains(body)))).rejects.toThrow(ConversionError);
      await expect(
        db.engine.execute(deleteFrom(people).where(name.eq(bindParam('name'))), { name: body }),
      ).rejects.toThrow(/"name"/);
      await expect(db.engine.execute(update(people).values({ name: body }))).rejects.toThrow(/people\.name/);
    }
    stop();
    expect(sent).toEqual([]);
    expect(await db.engine.scalar(select(func.count()).selectFrom(people))).toBe(1);
  });
});

eachDatabase('text that a database might take for other text', (db) => {
  const schema = new MetaData();
  const document = { say: 'a "b"\\\n' };
  const words = schema.table('spelled', {
    id: t.integer().primaryKey().autoIncrement(false),
    word: t.varchar(9),
    notes: t.json().default(document),
  });
  const { c } = words;
  beforeAll(async () => {
    await schema.createAll(db.engine);
    await db.engine.execute(words.insert().values(['ada', 'ADA', 'ada'].map((word, id) => ({ id, word }))));
  });

  it('keeps a JSON default that has backslashes', async () => {
    expect(await db.engine.scalar(select(c.notes).where(c.id.eq(0)))).toEqual(document);
  });

  it("computes a correlated subquery for each row, where the rows' text differs only in case", async () => {
    const other = words.alias('other');
    const alike = select(func.count()).where(other.c.word.like(c.word)).scalarSubquery();
    expect(await db.engine.tuples(select(c.id, alike).orderBy(c.id))).toEqual([
      [0, 2],
      [1, 1],
      [2, 2],
    ]);
  });

  it('never lets an alias hide a table whose name differs only in case', async () => {
    const other = words.alias('SPELLED');
    const earlier = select(func.count()).where(other.c.id.lt(c.id)).scalarSubquery();
    const counts = db.engine.scalars(select(earlier, c.id).orderBy(c.id));
    if (['sqlite', 'mssql'].includes(db.dialect)) await expect(counts).rejects.toThrow(/hides the other. Rename one/);
    else expect(await counts).toEqual([0, 1, 2]);
  });
});
