import { deleteFrom, func, insert, JSON_NULL, MetaData, related, select, sql, t, table } from '@pkg/core';
import { mysqlTypes } from '@pkg/dialect-mysql';
import { postgresTypes } from '@pkg/dialect-postgres';
import { sqliteTypes } from '@pkg/dialect-sqlite';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { fuzzOptions } from '../fuzz/statements.js';
import { eachDatabase } from '../support/databases.js';
import { DIALECTS, emit } from '../support/dialects.js';

const among = (...values) => fc.constantFrom(...values);
const or = (arbitrary, ...values) => fc.oneof(arbitrary, among(...values));
const date = fc.date({ min: new Date('1000-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true });
const microseconds = date.map((value) => value.toISOString().replace('Z', '789Z'));
const text = or(
  fc.string({ unit: 'binary', maxLength: 12 }).filter((value) => !value.includes('\0')),
  ...['', '[1]', '"7"', 'null', 'NULL', '\\"\n\t\u0001', "it's ", '😀é'],
);
const bytes = or(fc.uint8Array(), new Uint8Array(), new Uint8Array([0]));

const PORTABLE = {
  small: [t.smallint(), fc.integer({ min: -32768, max: 32767 })],
  huge: [t.bigint(), or(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), 2n ** 53n + 1n, 0n)],
  whole: [t.bigint({ mode: 'number' }), fc.maxSafeInteger()],
  single: [t.real(), or(fc.float({ noNaN: true, min: -(2 ** 100), max: 2 ** 100 }), 0.1, 16_777_215)],
  precise: [t.double(), or(fc.double({ noNaN: true, noDefaultInfinity: true }), 0.1 + 0.2, 1, 1e21, 2 ** 60)],
  price: [
    t.numeric(15, 2),
    or(
      fc.integer().map((cents) => (cents / 100).toFixed(2)),
      '2.30',
      '9999999999999.99',
    ),
  ],
  words: [t.text(), text],
  padded: [t.char(5), among('a', 'a b')],
  uuid: [t.uuid(), fc.uuid()],
  flag: [t.boolean(), fc.boolean()],
  day: [t.date(), date.map((value) => value.toISOString().slice(0, 10))],
  clock: [t.time(), microseconds.map((value) => value.slice(11, -1))],
  at: [t.timestamp(), date],
  instant: [t.timestamp({ withTimeZone: true }), date],
  exact: [t.timestamp({ mode: 'string' }), microseconds],
  bytes: [t.binary(), bytes],
  json: [t.json(), or(fc.array(text), '7', 7, 0.1, true, JSON_NULL, { a: { b: [null] } })],
  size: [t.enum('size', ['S', 'Größe']), among('S', 'Größe')],
  url: [
    t.custom({ base: t.text(), encode: String, decode: (href) => new URL(href) }),
    among(new URL('https://a.example/')),
  ],
  packed: [
    t.custom({ base: t.binary(), encode: (list) => Uint8Array.from(list), decode: (all) => [...all] }),
    among([], [1, 255]),
  ],
};
const OWN = {
  sqlite: {
    epoch: [sqliteTypes.timestamp({ storedAs: 'epoch milliseconds' }), date],
    yes: [sqliteTypes.boolean({ storedAs: 'y/n' }), fc.boolean()],
    binaryUuid: [sqliteTypes.uuid({ storedAs: 'bytes' }), fc.uuid()],
    anything: [t.native('sqlite', 'ANY BLOB'), among(1, 0.1 + 0.2, 2n ** 60n + 1n, "'1'", 'a\0b', new Uint8Array([1]))],
  },
  postgres: {
    address: [postgresTypes.inet(), among('10.0.0.1', '10.0.0.0/8')],
    span: [postgresTypes.interval(), among('1 day 02:00:00')],
    texts: [t.array(t.text()), fc.array(fc.option(text))],
    instants: [t.array(t.timestamp({ withTimeZone: true })), fc.array(date)],
    grid: [t.array(t.array(t.bigint())), among([[2n ** 53n + 1n]], [])],
    long: [t.numeric(), among('12345678901234567890.1234567890123456789')],
  },
  mysql: {
    unsigned: [mysqlTypes.unsignedBigint(), among(2n ** 64n - 1n)],
    year: [mysqlTypes.year(), among(2024)],
    bit: [t.native('mysql', 'bit(1)', t.boolean()), fc.boolean()],
    bits: [t.native('mysql', 'bit(12)'), among(1, 4095)],
    latin: [t.native('mysql', 'varchar(9) CHARACTER SET latin1', t.text()), among('é"')],
    long: [t.numeric(50, 20), among('12345678901234567890.1234567890123456789')],
  },
};

function schemaFor(dialect) {
  const types = Object.entries({ ...PORTABLE, ...OWN[dialect] });
  const metadata = new MetaData();
  const parents = metadata.table('parents', { id: t.integer().primaryKey() });
  const children = metadata.table('children', {
    id: t.integer().primaryKey(),
    parentId: t.references(parents.c.id),
    place: t.integer(),
  });
  const leaves = metadata.table('leaves', {
    id: t.integer().primaryKey(),
    childId: t.references(children.c.id),
    place: t.integer(),
    ...Object.fromEntries(types.map(([key, [type]]) => [key, type])),
  });
  const values = fc.record(Object.fromEntries(types.map(([key, [, value]]) => [key, fc.option(value)])));
  return { metadata, parents, children, leaves, values };
}

const place = fc.option(fc.nat(2));
const paging = fc.record({
  direction: among('asc', 'desc'),
  nulls: among('nullsFirst', 'nullsLast'),
  limit: fc.option(fc.nat(3), { freq: 2 }),
  offset: fc.option(fc.nat(2), { freq: 2 }),
  isGrouped: fc.boolean(),
});
const paged = (query, { c }, { direction, nulls, limit, offset }) =>
  query.orderBy(c.place[direction]()[nulls](), c.id).limit(limit).offset(offset);

eachDatabase('nested rows', (db) => {
  const { metadata, parents, children, leaves, values } = schemaFor(db.dialect);
  beforeAll(async () => {
    await metadata.createAll(db.engine);
    await db.engine.execute(insert(parents), [{ id: 1 }, { id: 2 }, { id: 3 }]);
  });

  async function refill(childRows, leafRows) {
    for (const [table, rows] of [[leaves], [children], [children, childRows], [leaves, leafRows]]) {
      const numbered = rows?.map((row, i) => ({ ...row, id: i + 1 }));
      await (rows ? db.engine.execute(insert(table), numbered) : db.engine.execute(deleteFrom(table)));
    }
  }

  it('equal separate flat queries', async () => {
    const childRows = fc.array(fc.record({ parentId: among(1, 2), place }), { minLength: 4, maxLength: 4 });
    const leaf = fc.tuple(values, among(1, 2, 3), place).map(([row, childId, place]) => ({ ...row, childId, place }));
    const agree = async (childRows, leafRows, outer, inner) => {
      await refill(childRows, leafRows);
      const { id } = children.c;
      const ofChildren = paged(
        outer.isGrouped ? select(id).groupBy(id, children.c.place) : select(id),
        children,
        outer,
      );
      const ofLeaves = paged(select(leaves), leaves, inner);
      const expected = [];
      for (const parentId of [1, 2, 3]) {
        const rows = await db.engine.all(ofChildren.where(children.c.parentId.eq(parentId)));
        for (const row of rows) row.leaves = await db.engine.all(ofLeaves.where(leaves.c.childId.eq(row.id)));
        expected.push(rows);
      }
      const nested = ofChildren
        .addColumns({ leaves: ofLeaves.where(related(leaves, children)).asList() })
        .where(related(children, parents));
      const statement = select(nested.asList()).selectFrom(parents).orderBy(parents.c.id);
      expect(await db.engine.scalars(statement.limit(inner.isGrouped ? 3 : null))).toStrictEqual(expected);
    };
    await fc.assert(fc.asyncProperty(childRows, fc.array(leaf, { minLength: 5 }), paging, paging, agree), {
      ...fuzzOptions(20),
      endOnFailure: true,
    });
  });

  it('equal flat values that are computed, and keep the microseconds of a Date', async () => {
    const { c } = leaves;
    const row = {
      exact: '2024-03-10T13:05:00.123456Z',
      price: '2.30',
      precise: 0.1,
      json: { a: [1], b: '[2]' },
      small: 7,
    };
    await refill([{ parentId: 1 }], [{ ...row, childId: 1 }]);
    const computed = select({
      part: c.json.get('a'),
      partText: c.json.get('a').asString(),
      inner: c.json.get('b').asString(),
      product: c.price.mul(c.price),
      third: c.small.div(3),
      sum: c.precise.add(0.2),
      test: c.small.gt(1),
      mean: func.avg(c.price).over(),
      at: c.exact.typed(t.timestamp()),
    });
    const nested = await db.engine.scalar(select(computed.asRow()));
    expect(nested).toStrictEqual(await db.engine.one(computed));
    expect(await db.engine.scalars(select(c.id).where(c.exact.typed(t.timestamp()).eq(nested.at)))).toEqual([1]);
  });

  it.runIf(db.dialect === 'sqlite')('equal flat values that are not of the declared type', async () => {
    await refill([{ parentId: 1 }], [{ childId: 1 }]);
    await db.engine.execute(sql`UPDATE leaves SET words = x'6869', precise = 9e999, price = 3, flag = 2, json = 5`);
    expect(await db.engine.scalar(select(select(leaves).asRow()))).toStrictEqual(await db.engine.one(select(leaves)));
  });

  it.runIf(db.dialect === 'sqlite')('equal flat decimals, however those were stored', async () => {
    await db.engine.execute(sql`CREATE TABLE amounts (loose, spelled TEXT)`);
    const stored = fc.oneof(
      fc.integer({ min: -99_999, max: 99_999 }).map((units) => units / 100),
      fc.double({ noNaN: true, min: -1e17, max: 1e17 }),
      among(1.005, 0.1 + 0.2, 9_999_999_999_999.99, 12, 12n, '12.5', 'much', null),
    );
    const outcome = (statement) => db.engine.scalar(statement).catch((error) => error.message);
    const agree = async (value, scale) => {
      await db.engine.execute(sql`DELETE FROM amounts`);
      await db.engine.execute(sql`INSERT INTO amounts VALUES (${value}, ${value})`);
      const amounts = table('amounts', { loose: t.numeric(15, scale), spelled: t.numeric(15, scale) });
      for (const column of [amounts.c.loose, amounts.c.spelled]) {
        const nested = await outcome(select(select(column).asScalars()));
        expect(Array.isArray(nested) ? nested[0] : nested).toBe(await outcome(select(column)));
      }
    };
    db.engine.on('warning', () => {});
    await fc.assert(fc.asyncProperty(stored, among(0, 2, 2, 15), agree), fuzzOptions(100));
  });

  it.runIf(db.dialect === 'postgres')('may differ in their collations', async () => {
    await db.engine.execute(sql`CREATE TABLE sorted AS SELECT 'a' COLLATE "C" AS a, 'b' COLLATE "POSIX" AS b`);
    const sorted = table('sorted', { a: t.text(), b: t.text() });
    expect(await db.engine.scalar(select(select(sorted).asList()))).toEqual([{ a: 'a', b: 'b' }]);
  });
});

it.each(['mssql', 'oracle'])('nested rows of every type compile for %s', (dialect) => {
  const { children, leaves } = schemaFor(dialect);
  const text = select(children.c.id, select(leaves).where(related(leaves, children)).asList()).compile(
    DIALECTS[dialect],
  ).sql;
  expect(text).toContain(dialect === 'mssql' ? 'FOR JSON PATH, INCLUDE_NULL_VALUES' : 'NULL ON NULL RETURNING CLOB');
  emit(dialect, 'nested: every type', text);
});
