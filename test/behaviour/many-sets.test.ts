import {
  and,
  bindParam,
  column,
  deleteFrom,
  func,
  insert,
  JSON_NULL,
  MetaData,
  scope,
  select,
  t,
  update,
} from '@pkg/core';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

// A statement with an array of parameters must do what a call for each would, however few statements it takes.

let stamps = 0;
const metadata = new MetaData();
const declare = (name, more = {}) =>
  metadata.table(name, {
    id: t.integer().primaryKey().autoIncrement(false),
    code: t.varchar(10).unique(),
    owner: t.integer().notNull().default(1),
    count: t.integer().notNull().default(0),
    version: t.integer().default(0).onUpdate(column('version', t.integer()).add(1)),
    label: t.varchar(20),
    price: t.numeric(20, 2),
    big: t.bigint(),
    single: t.real(),
    ratio: t.double(),
    ok: t.boolean(),
    at: t.timestamp({ withTimeZone: true }),
    day: t.date(),
    clock: t.time(),
    token: t.uuid(),
    data: t.json(),
    bytes: t.binary(),
    mood: t.enum('sets_mood', ['up', 'down']),
    ...more,
  });
const plain = [declare('together'), declare('apart')];
const stamped = ['stamped_together', 'stamped_apart'].map((name) =>
  declare(name, { stamp: t.integer().onUpdate(() => ++stamps) }),
);

const ROWS = 40;
const among = (...values) => fc.constantFrom(...values, null);
const id = fc.integer({ min: 1, max: ROWS + 5 });
const small = fc.integer({ min: 0, max: 3 });
const code = fc.tuple(fc.constantFrom('c', 'c', 'c', 'C'), id).map((parts) => parts.join(''));
const VALUES = {
  label: among('1.0', ' a ', '😀', "it's", '\\'),
  price: among('123456789012345678.25', -0.5, '7'),
  big: among(2n ** 63n - 1n, -(2n ** 53n) - 1n, 1),
  single: among(0.1, 3),
  ratio: among(0.1 + 0.2, 1e-100, 2),
  ok: among(true, false),
  at: among(new Date('2024-02-29T23:59:59.123Z'), new Date(0)),
  day: among('1999-12-31'),
  clock: among('10:10:10.004', '00:00:00'),
  token: among('a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'),
  data: among({ a: [1, 'é'] }, 'text', 1.5, JSON_NULL),
  bytes: among(Uint8Array.of(0, 255, 92), Uint8Array.of(49)),
  mood: among('up', 'down'),
};
const byKey = (table) => update(table).where(table.c.id.eq(bindParam('key')));
const added = ({ c }, amount) => ({ count: c.count.add(amount) });
const upsert = (table) => insert(table).onConflict(table.c.id);

/** Each has its statement, its parameters, and whether a server takes it in few statements. */
const CASES = {
  'an update of each type': [byKey, { key: id, ...VALUES }, true],
  'an update that adds up': [
    (table) => byKey(table).values(added(table, bindParam('by'))),
    { key: id, by: small },
    true,
  ],
  'an update by whole numbers and fractions': [
    (table) => byKey(table).values({ ratio: table.c.id.mul(bindParam('by')) }),
    { key: id, by: fc.constantFrom(2, 0.5) },
  ],
  'an update that checks a version': [
    (table) => byKey(table).where(table.c.version.eq(bindParam('was'))),
    { key: id, was: small, count: small },
  ],
  'an update by a text that a collation may fold': [
    (table) =>
      update(table)
        .values(added(table, bindParam('by')))
        .where(table.c.code.eq(bindParam('key'))),
    { key: code, by: small },
  ],
  'an update of many rows for each set': [
    (table) => update(table).where(and(table.c.owner.eq(bindParam('key')), table.c.id.gt(bindParam('from')))),
    { key: small, from: id, count: small },
  ],
  'an update of its own key': [
    (table) => update(table).where(table.c.owner.eq(bindParam('key'))),
    { key: small, owner: small },
  ],
  'an update of a unique column': [byKey, { key: id, code: fc.integer({ min: 1, max: 2000 }).map((n) => `c${n}`) }],
  'an update whose sets differ in their columns': [
    byKey,
    { key: id, count: small, label: fc.constantFrom('a', undefined) },
  ],
  'an update that may fail': [byKey, { key: id, count: fc.integer({ min: 0, max: 60 }).map((n) => n || null) }],
  'an upsert of each type': [(table) => upsert(table).doUpdateAll(), { id, ...VALUES }, true],
  'an upsert that adds up': [
    (table) => upsert(table).doUpdate((row) => added(table, row.count)),
    { id, count: small },
    true,
  ],
  'an upsert with a condition': [
    (table) => upsert(table).doUpdate((row) => ({ count: row.count }), { where: (row) => row.count.gt(table.c.count) }),
    { id, count: small },
  ],
  'an upsert that does nothing': [(table) => upsert(table).doNothing(), { id, count: small }, true],
  'an upsert whose sets differ in their columns': [
    (table) => upsert(table).doUpdateAll(),
    { id, count: fc.constantFrom(1, undefined), label: fc.constantFrom('a', undefined) },
  ],
  'an upsert that may meet another key': [
    (table) => upsert(table).doUpdateAll(),
    { id, code: fc.integer({ min: 30, max: 2000 }).map((n) => `c${n}`) },
  ],
};

eachDatabase('many sets of parameters', (db) => {
  beforeAll(() => metadata.createAll(db.engine));

  /** What the calls give and leave, and how many statements they took. */
  async function outcome(table, executor, statement, calls) {
    const rows = Array.from({ length: ROWS }, (_, i) => ({ id: i + 1, code: `c${i + 1}`, owner: i % 3 }));
    const refill = () => db.engine.batch([deleteFrom(table), insert(table).values(rows)]);
    await refill();
    stamps = 0;
    let writes = 0;
    const stop = db.engine.on('query', ({ sql }) => (writes += Number(/^(UPDATE|INSERT)/.test(sql))));
    const result = await calls(executor, statement, refill).then(
      (results) => ({
        rowCount: results.reduce((sum, each) => sum + each.rowCount, 0),
        rows: results.flatMap((each) => each.rows),
      }),
      ({ name, kind }) => ({ name, kind }),
    );
    stop();
    const left = await db.engine.all(select(table, table.c.data.isNull().label('empty')).orderBy(table.c.id));
    return [{ result, left }, writes];
  }

  async function compare(make, shape, isMerged, [together, apart] = plain, executorOf = () => db.engine) {
    for (const sets of fc.sample(fc.array(fc.record(shape), { minLength: 30, maxLength: 40 }), {
      seed: 15,
      numRuns: 2,
    })) {
      const all = async (executor, statement) => [await executor.execute(statement, sets)];
      const each = (executor, statement, refill) => {
        const inTurn = async (tx) => {
          const results = [];
          for (const set of sets) results.push(await tx.execute(statement, set));
          return results;
        };
        if (executor.interactive) return executor.transaction(inTurn);
        // D1 has no transaction to roll back.
        return inTurn(executor).catch((error) => refill().then(() => Promise.reject(error)));
      };
      const [actual, writes] = await outcome(together, executorOf(together), make(together), all);
      expect(actual).toEqual((await outcome(apart, executorOf(apart), make(apart), each))[0]);
      if (!isMerged || !['postgres', 'mysql'].includes(db.dialect)) continue;
      // With pg, the sets share round trips instead.
      const isBatched = ['postgres', 'neon'].includes(db.adapter);
      if (isBatched) expect(writes).toBe(sets.length);
      else expect(writes).toBeLessThan(sets.length / 3);
    }
  }

  it.each(Object.keys(CASES))('%s does what a call for each set would', (name) => compare(...CASES[name]));

  it('calls a function of onUpdate for each set', async () => {
    await compare(byKey, { key: id, count: small }, true, stamped);
    await compare((table) => upsert(table).doUpdateAll(), { id, count: small }, false, stamped);
  });

  it('keeps to a scope', async () => {
    const scoped = (table) => db.engine.scoped(scope(table, { owner: 1 }));
    await compare(byKey, { key: id, count: small }, true, plain, scoped);
    await compare(byKey, { key: id, owner: fc.constant(1) }, false, plain, scoped);
    await compare((table) => upsert(table).doUpdateAll(), { id, count: small }, false, plain, scoped);
  });

  it('returns rows in the order of the sets', async (context) => {
    if (db.engine.dialect.label.startsWith('MySQL')) context.skip();
    const returning = ({ c }) => [c.id, c.count];
    await compare(
      (table) =>
        upsert(table)
          .doUpdate((row) => added(table, row.count))
          .returning(...returning(table)),
      { id, count: small },
      true,
    );
    if (db.dialect !== 'mysql')
      await compare((table) => byKey(table).returning(...returning(table)), { key: id, count: small });
  });

  it('reads the table as each set left it', () =>
    compare(
      (table) => {
        const other = table.alias('other');
        return upsert(table).doUpdate({ count: select(func.count()).selectFrom(other).scalarSubquery() });
      },
      { id },
    ));
});
