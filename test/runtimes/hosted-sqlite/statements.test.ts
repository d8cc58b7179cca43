import {
  bindParam,
  ConversionError,
  deleteFrom,
  except,
  fn,
  func,
  insert,
  intersect,
  MetaData,
  select,
  sql,
  t,
  tuple,
  UnsupportedError,
  unionAll,
  update,
  values,
} from '@pkg/core';
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { eachDatabase } from '../../support/databases.js';

// What libSQL and D1 do in ways of their own. Among the long tests better-sqlite3 runs it too, and must give the same.

const metadata = new MetaData();
const things = metadata.table('things', {
  id: t.bigint().primaryKey().autoIncrement(),
  text: t.text(),
  wide: t.bigint(),
  precise: t.double(),
  single: t.real(),
  bytes: t.binary(),
});
const parts = metadata.table('parts', { thingId: t.references(things.c.id, { onDelete: 'cascade' }) });
const { c } = things;

const range = (length) => Array.from({ length }, (_, i) => i);
const WIDE = [2n ** 63n - 1n, -(2n ** 63n), 2n ** 53n + 1n, -(2n ** 53n) - 1n, 2n ** 53n, 0n];
const FLOATS = [
  Number.MAX_VALUE,
  Number.MIN_VALUE,
  0.1 + 0.2,
  -1e-300 / 3,
  2 ** 53 + 2,
  7,
  8.41e21,
  2.2250738585072014e-308,
];
const TEXTS = ['a\0b', '\ufdd0', '\ufdd012', '\ufeff\0', "?'; -- ", '😀"\\', '', '007', '[1,2]'];
const awkward = (i) => ({
  id: BigInt(i + 1),
  text: TEXTS[i % TEXTS.length],
  wide: WIDE[i % WIDE.length],
  precise: FLOATS[i % FLOATS.length] / (1 + (i >> 3)),
  single: null,
  bytes: Uint8Array.from(range(i % 4), (byte) => 255 * byte),
});

eachDatabase(
  'SQLite as a service',
  (db) => {
    const isHosted = db.name === 'libsql' || db.name === 'd1';
    const add = (rows) => db.engine.execute(insert(things).values(rows));
    const column = (value) => db.engine.scalars(select(value).selectFrom(things).orderBy(c.id));
    beforeAll(() => metadata.createAll(db.engine));
    beforeEach(() => db.engine.execute(deleteFrom(things)));

    it.each([9, 400])('keeps %i rows of awkward values through every path', async (count) => {
      const rows = range(count).map(awkward);
      const all = select(things).orderBy(c.id);
      await add(rows);
      expect(await db.engine.all(all)).toEqual(rows);
      const [touched, read] = await db.engine.batch([update(things).values({ single: null }).returning(things), all]);
      expect([touched.rows, touched.rowCount, read.rows]).toEqual([rows, count, rows]);
      const kinds = sql`SELECT DISTINCT typeof(text), typeof(wide), typeof(precise), typeof(bytes) FROM things`;
      expect(await db.engine.tuples(kinds)).toEqual([['text', 'integer', 'real', 'blob']]);

      const keys = rows.map(({ wide, precise, bytes, text }) => [wide, precise, bytes, text]);
      const listed = tuple(c.wide, c.precise, c.bytes, c.text).in(keys);
      expect(await db.engine.scalar(select(func.count()).where(listed))).toBe(count);
      const given = values({ wide: t.bigint(), precise: t.double(), bytes: t.binary(), text: t.text() }, keys);
      expect(await db.engine.tuples(select(given))).toEqual(keys);
    });

    it('keeps the last digit of a float in nested rows, a long list and rows of expressions', async () => {
      const floats = [
        ...FLOATS,
        0,
        7.295202586449289e-7,
        ...range(900).map((i) => Math.sin(i + 1) * 10 ** ((i % 600) - 300)),
      ];
      await add(floats.map((precise, i) => ({ id: BigInt(i), precise, text: func.upper('a') })));
      const nested = select(c.precise).orderBy(c.id.desc()).asScalars();
      expect(await db.engine.scalar(select(nested))).toEqual(floats.toReversed());
      expect(await column(c.precise.in(floats))).toEqual(floats.map(() => true));
    });

    it('gives wide integers from a key, raw SQL and an order, and infinity', async () => {
      await add({ id: 2n ** 62n, wide: 9n });
      const { insertedPrimaryKey } = await add({ wide: 10n ** 18n, precise: 1e308 });
      expect(insertedPrimaryKey).toEqual({ id: 2n ** 62n + 1n });
      const wide = c.wide.label('w');
      expect(await db.engine.scalars(select(wide).orderBy(wide.desc()))).toEqual([10n ** 18n, 9n]);
      expect(await db.engine.tuples(sql`SELECT max(id), 1e300, ${5} / ${2} FROM things;`)).toEqual([
        [2n ** 62n + 1n, 1e300, 2],
      ]);
      expect(await column(c.precise.mul(-10))).toEqual([null, Number.NEGATIVE_INFINITY]);
    });

    it('reads a column of no type whole, and by its declaration where that is told', async () => {
      await add({ text: 'a\0b', wide: WIDE[0], single: 0.1 });
      const untyped = select(...['text', 'wide', 'single'].map((name) => sql.identifier(name))).selectFrom(things);
      expect(await db.engine.tuples(untyped)).toEqual([['a\0b', WIDE[0], db.name === 'd1' ? Math.fround(0.1) : 0.1]]);
    });

    it('keeps the columns of a batch apart, whatever their names', async () => {
      await add({ id: 5n, text: 'a' });
      const columns = [c.text.label('b'), func.length(c.text).label('1'), c.single.label('0')];
      const results = await db.engine.batch([select(...columns), deleteFrom(things).returning(...columns)]);
      expect(results.map(({ rows }) => rows)).toEqual(range(2).map(() => [{ b: 'a', 1: 1, 0: null }]));
    });

    it('counts the rows of a write, and not those of its cascade', async () => {
      await add(range(4).map(awkward));
      await db.engine.execute(insert(parts).values(range(12).map((i) => ({ thingId: BigInt(1 + (i % 4)) }))));
      const writes = [
        deleteFrom(things).where(c.id.eq(1n)),
        deleteFrom(things).where(c.id.eq(2n)).returning(c.id),
        sql`WITH gone AS (SELECT 3) DELETE FROM things WHERE id IN gone`,
        deleteFrom(things).where(c.id.eq(9n)),
      ];
      const counts = [];
      for (const write of writes) counts.push((await db.engine.execute(write)).rowCount);
      expect(counts).toEqual([1, 1, 1, 0]);
    });

    it('takes a list that is larger than one value may be', async () => {
      await add({ text: 'x'.repeat(40) + 69_999 });
      const list = range(70_000).map((i) => 'x'.repeat(40) + i);
      expect(await column(c.text.in(list))).toEqual([true]);
    });

    it('changes the case of every letter', async () => {
      const letters = range(0x1e944)
        .filter((code) => code < 0xd800 || code > 0xdfff)
        .map((code) => String.fromCodePoint(code))
        .filter((letter) => letter.toLowerCase() !== letter.toUpperCase());
      const texts = [
        ...range(10).map((i) => letters.filter((_, at) => at % 10 === i).join('')),
        'É\0É "\\ 漢',
        '',
        null,
      ];
      await add(texts.map((text) => ({ text })));
      const changed = (how) => (text) =>
        text && Array.from(text, (each) => (each[how]().length === each.length ? each[how]() : each)).join('');
      expect(await column(func.lower(c.text))).toEqual(texts.map(changed('toLowerCase')));
      expect(await column(func.upper(c.text))).toEqual(texts.map(changed('toUpperCase')));
    });

    it('changes the case of an aggregate, and never that of the wrong rows', async () => {
      await add([{ text: 'Ä' }, { text: 'Ö' }]);
      expect(await db.engine.scalars(select(func.lower(func.max(c.text))))).toEqual(['ö']);
      const counted = db.engine.scalars(select(func.lower(func.concat(func.max(c.text), func.count()))));
      if (isHosted) await expect(counted).rejects.toThrow(UnsupportedError);
      else expect(await counted).toEqual(['ö2']);
    });

    it('rounds to a 4-byte float, ties and the smallest too', async () => {
      const floats = [0.1, -1 / 3, 2 ** 24 + 1, 2 ** 24 + 3, 1e-40, 2 ** -150, 3 * 2 ** -150, 1.2e-38, 3.4028235e38, 0];
      await add(floats.map((precise) => ({ precise })));
      await db.engine.execute(update(things).values({ single: c.precise }));
      expect(await column(sql`single + 0.0`)).toEqual(floats.map(Math.fround));
    });

    it('gives NULL outside the domain of a function, and rounds floats past 64 bits', async () => {
      await add([-1e30, -2.5, 0, 1000].map((precise) => ({ precise })));
      expect(await column(func.floor(c.precise))).toEqual([-1e30, -3, 0, 1000]);
      expect(await column(func.exp(c.precise))).toEqual([0, expect.closeTo(Math.exp(-2.5), 15), 1, null]);
      expect(await column(func.power(c.precise, 0.5))).toEqual([null, null, 0, Math.sqrt(1000)]);
    });

    it('matches long patterns', async () => {
      const long = `${'é*[_%'.repeat(20)}z`;
      await add([long, `a${long}`, `${long}a`, long.slice(0, -1), null].map((text) => ({ text })));
      expect(await column(c.text.startsWith(long))).toEqual([true, false, true, false, null]);
      expect(await column(c.text.endsWith(long))).toEqual([true, true, false, false, null]);
      expect(await column(c.text.contains(long.toUpperCase(), { ignoreCase: true }))).toEqual([
        true,
        true,
        true,
        false,
        null,
      ]);
      expect(await column(c.text.notLike(long.replace(/[_%]/g, '!$&'), { escape: '!' }))).toEqual([
        false,
        true,
        true,
        true,
        null,
      ]);

      const like = select(c.text.like(bindParam('pattern', t.text()))).limit(1);
      expect(await db.engine.scalars(like, { pattern: null })).toEqual([null]);
      const wild = db.engine.scalars(like, { pattern: long });
      if (db.name === 'd1') await expect(wild).rejects.toThrow(/more than 50 bytes only if/);
      else expect(await wild).toEqual([true]);
    });

    it('takes any number of arms and arguments', async () => {
      await add(range(40).map((i) => ({ id: BigInt(i) })));
      const ids = (test) => range(33).map((i) => select(c.id).where(test(BigInt(i))));
      const sorted = async (query) => (await db.engine.scalars(query.orderBy(c.id))).map(Number);
      expect(await sorted(unionAll(...ids((i) => c.id.eq(i / 2n))))).toEqual(range(33).map((i) => i >> 1));
      expect(await sorted(except(select(c.id), ...ids((i) => c.id.eq(i))))).toEqual(range(40).slice(33));
      expect(await sorted(intersect(...ids((i) => c.id.ne(i))))).toEqual(range(40).slice(33));
      expect(await column(func.coalesce(...range(100).map(() => c.wide), c.id))).toEqual(range(40).map(BigInt));
    });

    it.runIf(db.name === 'd1')('refuses what is past a limit of D1, and what it would round', async () => {
      const run = (statement) => db.engine.all(statement);
      await expect(run(select(...range(101).map((i) => c.id.label(`c${i}`))))).rejects.toThrow(/more than 100 columns/);
      await expect(run(select(fn('char', ...range(33))))).rejects.toThrow(/more than 32 arguments of char/);
      await add({ wide: WIDE[0] });
      await expect(run(sql`DELETE FROM things RETURNING wide`)).rejects.toThrow(ConversionError);
    });

    it('explains a statement of many values', async () => {
      const statement = select(c.id).where(tuple(c.id, c.wide).in(range(200).map((i) => [BigInt(i), 1n])));
      expect(await db.engine.explain(statement)).toMatch(/SEARCH things/);
    });

    it('runs one statement at a time, which may be a trigger', async () => {
      const run = (text) => db.engine.execute(sql.raw(text));
      await add({ text: 'a' });
      await expect(run('DELETE FROM things; SELECT 1')).rejects.toThrow(/more than one statement/);
      expect(await column(c.text)).toEqual(['a']);
      await run(
        `CREATE TRIGGER a AFTER INSERT ON parts BEGIN SELECT CASE 1 WHEN 1 THEN ';' END; SELECT 2; END; -- done`,
      );
      await expect(run('CREATE TRIGGER b AFTER INSERT ON parts BEGIN SELECT 1; END; SELECT 1')).rejects.toThrow(
        /more than one statement/,
      );
    });

    it('refuses raw SQL with a placeholder of its own, or with no statement', async () => {
      for (const raw of [
        sql`SELECT ?`,
        sql`SELECT :a, ${1}`,
        sql`SELECT ${1}, @a`,
        sql`SELECT $a`,
        sql`SELECT ?2, ${1}`,
      ])
        await expect(db.engine.all(raw)).rejects.toThrow(/placeholder of its own|parameter/);
      await expect(db.engine.execute(sql`/* SELECT 1 */`)).rejects.toThrow(/no statement/);
      expect(await db.engine.tuples(sql`SELECT ':a ?', ${1} AS a$b -- @a ?`)).toEqual([[':a ?', 1]]);
    });

    it('creates all tables or none, and reflects only those', async () => {
      const more = new MetaData();
      more.table('first', { id: t.integer() });
      more.table('sqlite_reserved', { id: t.integer() });
      await expect(more.createAll(db.engine)).rejects.toThrow(/reserved/);
      await db.engine.execute(sql`CREATE VIRTUAL TABLE words USING fts5(body)`);
      const reflected = new MetaData();
      db.engine.on('warning', () => {});
      await reflected.reflect(db.engine);
      expect([...reflected.tables.keys()].sort()).toEqual(['parts', 'things']);
    });

    it('reflects more columns than one statement of D1 can sample', async () => {
      const wide = new MetaData();
      const columns = () => Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`c${i}`, t.integer()]));
      for (let i = 0; i < 10; i++) wide.table(`wide${i}`, columns());
      await wide.createAll(db.engine);
      await db.engine.execute(sql`INSERT INTO wide9 (c99) VALUES (9007199254740993)`);
      const reflected = new MetaData();
      await reflected.reflect(db.engine);
      expect(await db.engine.scalar(select(reflected.tables.get('wide9').c.c99))).toBe(9007199254740993n);
    });
  },
  ({ name }) => name === 'libsql' || name === 'd1' || (name === 'sqlite' && Boolean(process.env.TEST_LONG)),
);
