import { ConversionError, deleteFrom, func, insert, JSON_NULL, MetaData, scope, select, t } from '@pkg/core';
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

let tickets = 0;
const metadata = new MetaData();
const events = metadata.table('events', {
  id: t.integer().primaryKey(),
  owner: t.integer().notNull().default(1),
  label: t.varchar(20).default('none'),
  ticket: t.integer().defaultFn(() => ++tickets),
});
const columns = () => ({
  id: t.integer().primaryKey(),
  'odd "name"': t.text(),
  big: t.bigint(),
  price: t.numeric(12, 2),
  ratio: t.double(),
  ok: t.boolean(),
  at: t.timestamp({ withTimeZone: true }),
  local: t.timestamp({ mode: 'string' }),
  day: t.date(),
  token: t.uuid(),
  data: t.json(),
  bytes: t.binary(),
  mood: t.enum('load_mood', ['up', 'do\\wn']),
});
const [loaded, inserted] = ['loaded', 'inserted'].map((name) => metadata.table(name, columns()));

function* numbered(count, more = () => ({})) {
  for (let id = 1; id <= count; id++) yield { id, ...more(id) };
}

eachDatabase('load', (db) => {
  const count = () => db.engine.scalar(select(func.count()).selectFrom(events));
  beforeAll(() => metadata.createAll(db.engine));
  beforeEach(() => db.engine.execute(deleteFrom(events)));

  it('stores what an insert of each row would', async () => {
    const texts = ['a\tb', 'a\nb\r\n', '\\N', '\\.', '\n\\.\n', 'NULL', ' "q", {x} ', '\\', '😀 é', null];
    const rows = Array.from({ length: 40 }, (_, i) => ({
      id: i + 1,
      'odd "name"': texts[i % 10],
      big: [2n ** 63n - 1n, -(2n ** 63n), null][i % 3],
      price: ['-0.5', 12.25, null][i % 3],
      ratio: [0.1 + 0.2, 1e-100, null][i % 3],
      ok: [true, false, null][i % 3],
      at: i % 5 === 0 ? null : new Date(1.7e12 + i * 1001),
      local: '2024-02-29 23:59:59.123456',
      day: '1999-12-31',
      token: 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11',
      data: [{ text: texts[i % 10] }, JSON_NULL, null, 'text'][i % 4],
      bytes: [Uint8Array.of(0, 9, 10, 92, 255), null][i % 2],
      mood: ['up', 'do\\wn', null][i % 3],
    }));
    expect(await db.engine.load(loaded, rows)).toBe(40);
    for (const row of rows) await db.engine.execute(insert(inserted).values(row));
    const read = (table) => db.engine.all(select(table, table.c.data.isNull().label('empty')).orderBy(table.c.id));
    expect(await read(loaded)).toEqual(await read(inserted));
  });

  it('fills defaults, also where only some rows lack a value', async () => {
    tickets = 0;
    const label = (id) => ({ label: id <= 2500 ? 'given' : [null, undefined, func.upper('x')][id % 3] });
    expect(await db.engine.load(events, numbered(2503, label))).toBe(2503);
    expect(
      await db.engine.tuples(
        select(events)
          .where(events.c.id.in([1, 2501, 2502, 2503]))
          .orderBy(events.c.id),
      ),
    ).toEqual([
      [1, 1, 'given', 1],
      [2501, 1, 'X', 2501],
      [2502, 1, null, 2502],
      [2503, 1, 'none', 2503],
    ]);
  });

  it('reads an async source that fills one object again and again, and tells how far it is', async () => {
    async function* source() {
      const row = {};
      for (let id = 1; id <= 4500; id++) yield Object.assign(row, { id });
    }
    const progress = [];
    expect(await db.engine.load(events, source(), { onProgress: (done) => progress.push(done) })).toBe(4500);
    expect(progress).toEqual([500, 1500, 3500, 4500]);
    expect(await count()).toBe(4500);
    expect(await db.engine.load(events, [])).toBe(0);
  });

  const fail = () => {
    throw new RangeError('of the user');
  };
  it.each([
    ['a repeated key', { id: 1 }, { kind: 'unique' }],
    ['a value that does not fit', { label: 'x'.repeat(21) }, expect.any(ConversionError)],
    ['an unknown key', { lable: 'x' }, { message: expect.stringContaining('"lable" is not a column') }],
    ['an error of the source', fail, expect.any(RangeError)],
  ])('leaves nothing after %s, and closes the source', async (_, wrong, error) => {
    let isClosed = false;
    function* source() {
      try {
        yield* numbered(9000, (id) => (id !== 2100 ? {} : typeof wrong === 'function' ? wrong() : wrong));
      } finally {
        isClosed = true;
      }
    }
    await expect(db.engine.load(events, source())).rejects.toMatchObject(error);
    expect([await count(), isClosed]).toEqual([0, true]);
  });

  it('leaves nothing when it is cancelled, even while its source is silent', async () => {
    const controller = new AbortController();
    async function* silent() {
      yield* numbered(2100);
      setTimeout(() => controller.abort());
      await new Promise(() => {});
    }
    const cancelled = { kind: 'cancelled' };
    await expect(db.engine.load(events, silent(), { signal: controller.signal })).rejects.toMatchObject(cancelled);
    await expect(db.engine.load(events, numbered(2e9), { timeoutMs: 50 })).rejects.toMatchObject(cancelled);
    await expect(db.engine.load(events, numbered(2100), { onProgress: fail })).rejects.toThrow(RangeError);
    expect(await count()).toBe(0);
  });

  it('undoes only itself inside a transaction, and refuses a source that needs the same connection', async () => {
    await db.engine.transaction(async (tx) => {
      await tx.load(events, numbered(3));
      await expect(tx.load(events, [{ id: 4 }, { id: 1 }])).rejects.toMatchObject({ kind: 'unique' });
      await expect(tx.load(events, tx.stream(select(events)))).rejects.toThrow(/from another connection/);
    });
    expect(await count()).toBe(3);
  });

  it('keeps to the scopes of its executor', async () => {
    const scoped = db.engine.scoped(scope(events, { owner: 7 }));
    await expect(scoped.load(events, [{ id: 1 }, { id: 2, owner: 8 }])).rejects.toThrow(/differs from its scope/);
    await scoped.load(events, numbered(2100));
    expect(await db.engine.tuples(select(events.c.owner, func.count()).groupBy(events.c.owner))).toEqual([[7, 2100]]);
  });

  it('says what is wrong with its arguments', async () => {
    await expect(db.engine.load(insert(events), [])).rejects.toThrow('load() takes a table');
    await expect(db.engine.load(events, { id: 1 })).rejects.toThrow('an iterable');
    await expect(db.engine.load(events, numbered)).rejects.toThrow('got a function');
    await expect(db.engine.load(events, [1])).rejects.toThrow('Each row takes an object of values by column');
    await expect(db.engine.load(events, [], { progress: fail })).rejects.toThrow('no option "progress"');
    await expect(db.engine.replica.load(events, numbered(1))).rejects.toThrow('read-only');
  });
});
