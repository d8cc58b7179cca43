import {
  bindParam,
  ConversionError,
  deleteFrom,
  func,
  insert,
  JSON_NULL,
  literal,
  MetaData,
  select,
  sql,
  t,
  update,
} from '@pkg/core';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

enum Plan {
  Free = 'free',
  Paid = 'paid',
}

const date = fc.date({
  min: new Date('0001-01-01T00:00:00Z'),
  max: new Date('9999-12-31T23:59:59.999Z'),
  noInvalidDate: true,
});
const text = (maxLength) =>
  fc.string({ unit: 'binary', minLength: 1, maxLength }).filter((value) => !value.includes('\0'));
const decimal = (digits, scale) =>
  fc.bigInt({ min: 1n - 10n ** digits, max: 10n ** digits - 1n }).map((units) => {
    const all = String(units < 0n ? -units : units).padStart(scale + 1, '0');
    return `${units < 0n ? '-' : ''}${all.slice(0, -scale)}.${all.slice(-scale)}`;
  });
const jsonText = fc.string({ unit: 'grapheme' });
const json = fc.oneof(
  jsonText,
  fc.integer(),
  fc.boolean(),
  fc.array(fc.oneof(jsonText, fc.constant(null))),
  fc.record({ a: fc.double({ noNaN: true, min: 1, max: 1e20 }), b: jsonText }, { noNullPrototype: true }),
);

/** MySQL's JSON type keeps only 15 digits of a number. */
const withShortNumbers = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === 'number' ? Number((each % 1e15).toPrecision(15)) : each,
  );

/** Each type with values that must come back as they are. */
const TYPES = {
  smallint: [t.smallint(), fc.integer({ min: -32768, max: 32767 })],
  integer: [t.integer(), fc.integer()],
  bigint: [t.bigint(), fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  wholeNumber: [t.bigint({ mode: 'number' }), fc.maxSafeInteger()],
  real: [t.real(), fc.integer({ min: -999_999, max: 999_999 }).map((value) => value / 1000)],
  double: [t.double(), fc.double({ noNaN: true, min: -1e100, max: 1e100 }).filter((value) => Math.abs(value) > 1e-100)],
  numeric: [t.numeric(15, 4), decimal(15n, 4)],
  varchar: [t.varchar(40), text(20)],
  char: [t.char(12), text(6).filter((value) => !value.endsWith(' '))],
  text: [t.text(), text(200)],
  uuid: [t.uuid(), fc.uuid()],
  boolean: [t.boolean(), fc.boolean()],
  date: [t.date(), date.map((value) => value.toISOString().slice(0, 10))],
  time: [
    t.time(),
    date.map((value) =>
      value
        .toISOString()
        .slice(11, 23)
        .replace(/\.?0{0,3}$/, (end) => (/^\.000$|^0{1,2}$/.test(end) ? '' : end)),
    ),
  ],
  timestamp: [t.timestamp(), date],
  instant: [t.timestamp({ withTimeZone: true }), date],
  microseconds: [
    t.timestamp({ mode: 'string' }),
    fc
      .tuple(date, fc.integer({ min: 100, max: 999 }))
      .map(([value, more]) => value.toISOString().replace('Z', `${more}Z`)),
  ],
  binary: [t.binary(), fc.uint8Array({ minLength: 1 })],
  json: [t.json(), json],
  enum: [t.enum('plan', Plan), fc.constantFrom(Plan.Free, Plan.Paid)],
  textEnum: [t.enum('size', ['S', 'Größe'], { native: false }), fc.constantFrom('S', 'Größe')],
  custom: [
    t.custom({ base: t.text(), encode: (url) => url.href, decode: (href) => new URL(href) }),
    fc.webUrl().map((href) => new URL(href)),
  ],
};

const metadata = new MetaData();
const tables = Object.fromEntries(
  Object.entries(TYPES).map(([name, [value]]) => [
    name,
    metadata.table(`of_${name.toLowerCase()}`, { id: t.integer().notNull(), value }),
  ]),
);
const exact = metadata.table('exact', {
  id: t.bigint().primaryKey(),
  price: t.numeric(10, 2),
  wide: t.numeric(38, 10),
  free: t.numeric(),
});

const ZONES = ['America/Los_Angeles', 'Pacific/Auckland', 'UTC'];
const SERVER_ZONES = { postgres: "SET TIME ZONE 'Asia/Kolkata'", mysql: "SET time_zone = '+05:30'" };

eachDatabase('values', (db) => {
  const zoneBefore = process.env.TZ;
  const canReturn = () => !db.engine.dialect.label.startsWith('MySQL');
  beforeAll(async () => {
    await db.engine.close();
    db.engine = await db.open();
    if (SERVER_ZONES[db.dialect])
      db.engine.on('connect', (connection) => connection.execute(sql.raw(SERVER_ZONES[db.dialect])));
    await metadata.createAll(db.engine);
  });
  afterAll(() => {
    if (zoneBefore === undefined) delete process.env.TZ;
    else process.env.TZ = zoneBefore;
  });

  it.each(Object.keys(TYPES))('%s comes back the same through every path', async (name) => {
    const [type, anyValue] = TYPES[name];
    const arbitrary =
      name === 'json' && db.engine.dialect.label.startsWith('MySQL') ? anyValue.map(withShortNumbers) : anyValue;
    const table = tables[name];
    const { id, value: column } = table.c;
    const { engine } = db;
    const roundTrip = async ([value, ...others], zone) => {
      process.env.TZ = zone;
      await engine.execute(deleteFrom(table));
      await engine.execute(insert(table).values({ id: 1, value }));
      await engine.execute(insert(table), { id: 2, value });
      await engine.execute(insert(table).values({ id: 3, value: bindParam('value', type, { literalExecute: true }) }), {
        value,
      });
      await engine.execute(insert(table).values({ id: 4, value: null }));
      await engine.execute(
        update(table)
          .values({ value: literal(value, type) })
          .where(id.eq(4)),
      );
      await engine.execute(insert(table).values([...others, null].map((other, i) => ({ id: 5 + i, value: other }))));
      const stored = [value, value, value, value, ...others, null];
      expect(await engine.scalars(select(column).orderBy(id))).toEqual(stored);
      const inner = select(table).subquery();
      const streamed = [];
      for await (const row of engine.stream(select(inner.c.value).orderBy(inner.c.id))) streamed.push(row.value);
      expect(streamed).toEqual(stored);
      expect(await engine.scalar(select(literal(value, type)))).toEqual(value);
      if (canReturn())
        expect(await engine.scalar(insert(table).values({ id: 0, value }).returning(column))).toEqual(value);
      if (name === 'json' || (name === 'binary' && db.dialect === 'oracle')) return;
      expect(await engine.scalar(select(func.max(column)).where(id.eq(1)))).toEqual(value);
      for (const list of [[value], [value, ...Array(12).fill(others).flat()]]) {
        expect(await engine.scalars(select(id).where(column.in(list), id.between(1, 4)).orderBy(id))).toEqual([
          1, 2, 3, 4,
        ]);
      }
    };
    await fc.assert(
      fc.asyncProperty(fc.array(arbitrary, { minLength: 20, maxLength: 20 }), fc.constantFrom(...ZONES), roundTrip),
      {
        seed: Number(process.env.FUZZ_SEED ?? 1),
        numRuns: Number(process.env.VALUE_RUNS ?? 6),
        endOnFailure: true,
      },
    );
  });

  const storeAndRead = async (name, value) => {
    const table = tables[name];
    await db.engine.execute(deleteFrom(table));
    await db.engine.execute(insert(table).values({ id: 1, value }));
    return await db.engine.scalar(select(table.c.value));
  };

  it.each(ZONES)('a day and an instant in a gap of daylight saving are unchanged in %s', async (zone) => {
    process.env.TZ = zone;
    expect(await storeAndRead('date', '2024-03-10')).toBe('2024-03-10');
    for (const instant of [new Date('2024-03-10T02:30:00Z'), new Date('2024-09-29T02:30:00Z')]) {
      expect([await storeAndRead('timestamp', instant), await storeAndRead('instant', instant)]).toEqual([
        instant,
        instant,
      ]);
      const [plain, zoned] = [tables.timestamp.c.value, tables.instant.c.value];
      expect(
        await db.engine.tuples(select(func.coalesce(plain, zoned), func.coalesce(zoned, plain)).where(plain.eq(zoned))),
      ).toEqual([[instant, instant]]);
    }
  });

  it('now is the current instant in a column with or without a time zone', async () => {
    for (const name of ['timestamp', 'instant']) {
      const stored = await storeAndRead(name, func.now());
      expect(Math.abs(stored - Date.now())).toBeLessThan(60_000);
      expect(await db.engine.all(select(tables[name].c.id).where(tables[name].c.value.eq(stored)))).toHaveLength(1);
    }
  });

  const KINDS = {
    sqlite: [(value) => sql`json_type(${value})`, ['object', 'array', 'text', 'integer', 'null']],
    postgres: [(value) => sql`jsonb_typeof(${value})`, ['object', 'array', 'string', 'number', 'null']],
    mysql: [(value) => sql`json_type(${value})`.typed(t.text()), ['OBJECT', 'ARRAY', 'STRING', 'INTEGER', 'NULL']],
  };

  it.each([
    [{ a: 1 }, 0],
    [[1], 1],
    ['7', 2],
    [7, 3],
    [JSON_NULL, 4],
  ])('JSON %s keeps its kind', async (value, index) => {
    expect(await storeAndRead('json', value)).toEqual(value === JSON_NULL ? null : value);
    const column = tables.json.c.value;
    expect(await db.engine.scalar(select(column.isNull()))).toBe(false);
    const [kindOf, kinds] = KINDS[db.dialect] ?? [];
    if (kindOf) expect(await db.engine.scalar(select(kindOf(column)))).toBe(kinds[index]);
  });

  it('a CHAR is text without its padding', async () => {
    const { id, value } = tables.char.c;
    await db.engine.execute(insert(tables.char).values({ id: -1, value: 'a' }));
    const asText = select(value.like('a'), value.endsWith('a'), func.length(value), value.concat('|')).where(id.eq(-1));
    expect(await db.engine.tuples(asText)).toEqual([[true, true, 1, 'a|']]);
  });

  it('text that looks like JSON or a number stays text', async () => {
    for (const value of ['[1]', '007', '1e3']) expect(await storeAndRead('text', value)).toBe(value);
  });

  it('all 256 bytes, emoji and a megabyte are unchanged', async () => {
    const bytes = Uint8Array.from({ length: 256 }, (_, i) => i);
    expect(await storeAndRead('binary', bytes)).toStrictEqual(bytes);
    const long = '😀é\\'.repeat(250_000);
    expect((await storeAndRead('text', long)) === long).toBe(true);
    if (canReturn())
      expect(
        (await db.engine.scalar(insert(tables.text).values({ id: 2, value: long }).returning(tables.text.c.value))) ===
          long,
      ).toBe(true);
  });

  it('a bigint and a decimal are exact when selected, returned and as the inserted key', async () => {
    const id = 9007199254740993n;
    expect(
      (await db.engine.execute(insert(exact).values({ id, price: 1.1, free: '1.500' }))).insertedPrimaryKey,
    ).toEqual({ id });
    expect(
      await db.engine.tuples(
        select(exact.c.id, exact.c.id.add(2n), exact.c.price, exact.c.free).where(exact.c.id.in([id, 1n])),
      ),
    ).toEqual([[id, id + 2n, '1.10', '1.5']]);
    expect(await db.engine.all(select(exact).where(exact.c.id.in([id - 1n, 1n])))).toEqual([]);
    expect(await db.engine.scalar(sql`SELECT id FROM exact`)).toBe(id);
    await expect(db.engine.all(select(exact.c.id.typed(t.bigint({ mode: 'number' }))))).rejects.toThrow(/"id".*2\^53/);
    if (db.dialect === 'sqlite' || db.dialect === 'mysql')
      expect((await db.engine.execute(insert(exact).values({ price: 1 }))).insertedPrimaryKey).toEqual({ id: id + 1n });
    if (canReturn())
      expect(
        await db.engine.tuples(deleteFrom(exact).where(exact.c.id.eq(id)).returning(exact.c.id, exact.c.price)),
      ).toEqual([[id, '1.10']]);
  });

  it('38 digits are exact, or refused on SQLite', async () => {
    const wide = '1234567890123456789012345678.0123456789';
    const write = db.engine.execute(insert(exact).values({ id: 5n, wide }));
    if (db.dialect === 'sqlite') return await expect(write).rejects.toThrow(/exact\.wide.*15 digits/);
    await write;
    expect(await db.engine.scalars(select(exact.c.wide).where(exact.c.wide.eq(wide)))).toEqual([wide]);
    expect(await db.engine.all(select(exact).where(exact.c.wide.eq(wide.replace(/9$/, '8'))))).toEqual([]);
  });

  it('raw SQL is read by the types that the server reports', async () => {
    const instant = new Date('2024-03-10T02:30:00.120Z');
    await storeAndRead('timestamp', instant);
    await storeAndRead('numeric', 1.5);
    expect(await db.engine.one(sql`SELECT count(*) AS n, 'a' AS n FROM of_timestamp`)).toEqual({ n: 1, n_1: 'a' });
    expect(await db.engine.tuples(sql`SELECT a.value, b.value FROM of_timestamp a, of_numeric b`)).toEqual([
      [instant, '1.5000'],
    ]);
  });

  describe.each([
    ['integer', Number.NaN],
    ['integer', 1.5],
    ['integer', 2 ** 31],
    ['integer', '1'],
    ['double', Number.POSITIVE_INFINITY],
    ['numeric', '1e20'],
    ['numeric', 'abc'],
    ['varchar', 'x'.repeat(41)],
    ['text', '\ud800'],
    ['uuid', 'nope'],
    ['boolean', 0],
    ['date', '2023-02-29'],
    ['time', '24:00'],
    ['timestamp', new Date(Number.NaN)],
    ['timestamp', '2024-01-01'],
    ['binary', 'abc'],
    ['json', { n: Number.NaN }],
    ['enum', 'gold'],
    ['custom', 5],
  ])('%s refuses %s', (name, value) => {
    it('and names the column, on every path', async () => {
      const table = tables[name];
      const rows = Array.from({ length: 30 }, (_, id) => ({ id, value: id === 29 ? value : null }));
      for (const [statement, params] of [
        [insert(table).values(rows[29])],
        [insert(table), rows[29]],
        [insert(table), rows],
        [update(table).values({ value })],
      ]) {
        await expect(db.engine.execute(statement, params)).rejects.toMatchObject({
          constructor: ConversionError,
          column: `${table.name}.value`,
        });
      }
    });
  });
});
