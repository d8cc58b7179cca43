import {
  ArgumentError,
  bindParam,
  CompileError,
  check,
  column,
  DatabaseError,
  deleteFrom,
  func,
  insert,
  literal,
  MetaData,
  MultipleResultsError,
  NoResultError,
  or,
  prepare,
  select,
  sql,
  t,
  update,
} from '@pkg/core';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { eachDatabase, undone } from '../support/databases.js';
import { fillShop, orders, tags, users } from '../support/shop.js';

const [u, o] = [users.c, orders.c];
let tickets = 0;
const metadata = new MetaData();
const items = metadata.table('items', {
  id: t.integer().primaryKey(),
  code: t.varchar(40).unique(),
  amount: t.integer().notNull().default(7),
  double: t.integer().generated(() => items.c.amount.mul(2)),
  ticket: t.integer().defaultFn(() => ++tickets),
  version: t.integer().default(0).onUpdate(column('version', t.integer()).add(1)),
  touched: t.varchar(10).onUpdate(() => 'yes'),
});
const bare = metadata.table('bare', { id: t.integer().primaryKey(), note: t.varchar(10).default('none') });

eachDatabase('executing', (db) => {
  const canReturn = () => !db.engine.dialect.label.startsWith('MySQL');
  const count = (table) => db.engine.scalar(select(func.count()).selectFrom(table));
  beforeAll(async () => {
    await fillShop(db.engine);
    await metadata.createAll(db.engine);
  });
  beforeEach(() => db.engine.execute(deleteFrom(items)));

  describe('the calls', () => {
    const names = select(u.id, u.name).orderBy(u.id);
    const none = names.where(u.id.eq(0));

    it('give rows in each form', async () => {
      const { engine } = db;
      expect(await engine.execute(names.limit(1))).toEqual({
        rows: [{ id: 1, name: 'ada' }],
        keys: ['id', 'name'],
        rowCount: 1,
      });
      expect([await engine.first(names), await engine.first(none)]).toEqual([{ id: 1, name: 'ada' }, undefined]);
      expect([await engine.scalar(names), await engine.scalar(none), await engine.scalars(names)]).toEqual([
        1,
        undefined,
        [1, 2, 3, 4],
      ]);
      expect(await engine.oneOrNone(none)).toBe(undefined);
      await expect(engine.one(none)).rejects.toThrow(NoResultError);
      await expect(engine.one(names)).rejects.toThrow(MultipleResultsError);
      await expect(engine.oneOrNone(names)).rejects.toThrow(MultipleResultsError);
    });

    it('key rows by key, label or function, with a suffix on a repeat', async () => {
      const statement = select(u.id, o.id, o.userId.cast(t.text()), func.abs(o.id), o.id.add(1), u.bossId)
        .join(orders)
        .where(o.id.eq(10));
      expect(await db.engine.one(statement)).toEqual({ id: 1, id_1: 10, userId: '1', abs: 10, anon: 11, bossId: null });
    });

    it('nest a table, as null only where the join found no row', async () => {
      const notes = select(o.note, o.userId).where(o.id.eq(11)).subquery();
      const statement = select({ name: u.name, order: notes }).leftJoin(notes).where(u.id.lt(3)).orderBy(u.id);
      for (let i = 0; i < 40; i++) {
        expect(await db.engine.all(statement)).toEqual([
          { name: 'ada', order: { note: null, userId: 1 } },
          { name: 'lin', order: null },
        ]);
      }
    });

    it('run a prepared statement', async () => {
      const byIds = prepare({ ids: t.array(t.integer()), name: t.text() }, (p) =>
        select(u.id)
          .where(or(u.id.in(p.ids), u.name.eq(p.name), func.upper(p.name).eq(u.name)))
          .orderBy(u.id),
      );
      expect(await db.engine.scalars(byIds, { ids: [1, 2], name: 'zoe' })).toEqual([1, 2, 4]);
      expect(await db.engine.scalars(byIds, { ids: [], name: 'zoe' })).toEqual([4]);
      await expect(db.engine.all(byIds, { ids: [] })).rejects.toThrow(/"name" has no value/);
      await expect(db.engine.all(byIds, { ids: [], name: '', nmae: '' })).rejects.toThrow(/no parameter "nmae"/);
    });

    it('give one subquery used twice the values of each run', async () => {
      for (const id of [1, 2]) {
        const name = select(u.name).where(u.id.eq(id)).scalarSubquery();
        expect(await db.engine.tuples(select(name, func.upper(name)))).toEqual([
          id === 1 ? ['ada', 'ADA'] : ['lin', 'LIN'],
        ]);
      }
    });

    it('take an empty list after a full one', async () => {
      for (const [list, inside, outside] of [
        [[1, 2], 2, 2],
        [[], 0, 4],
        [[3], 1, 3],
      ]) {
        expect(
          await db.engine.tuples(
            select(func.count().filter(u.id.in(list)), func.count().filter(u.id.notIn(list))).selectFrom(users),
          ),
        ).toEqual([[inside, outside]]);
      }
    });

    it('keep the parameters that a call had when it was made', async () => {
      const params = { id: 0 };
      const pending = [1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4].map((id) =>
        db.engine.scalar(select(u.id).where(u.id.eq(bindParam('id'))), Object.assign(params, { id })),
      );
      expect(await Promise.all(pending)).toEqual([1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4]);
    });
  });

  describe('writes', () => {
    it('report the inserted key, given or numbered', async () => {
      const first = await db.engine.execute(insert(items).values({ code: 'a' }));
      const second = await db.engine.execute(insert(bare));
      expect(first).toEqual({
        rows: [],
        keys: [],
        rowCount: 1,
        insertedPrimaryKey: await db.engine.one(select(items.c.id)),
      });
      expect(await db.engine.one(select(bare))).toEqual({ ...second.insertedPrimaryKey, note: 'none' });
      await undone(db.engine, async (tx) => {
        expect((await tx.execute(insert(tags), { orderId: 11, tag: 'x' })).insertedPrimaryKey).toEqual({
          orderId: 11,
          tag: 'x',
        });
      });
    });

    it('report the key of the row that an upsert found, and none if it did nothing', async () => {
      const { insertedPrimaryKey } = await db.engine.execute(insert(items).values({ code: 'a' }));
      await db.engine.execute(insert(items).values({ code: 'b' }));
      const again = insert(items).values({ code: 'a' }).onConflict(items.c.code);
      expect(await db.engine.execute(again.doNothing())).toMatchObject({ rowCount: 0, insertedPrimaryKey: undefined });
      const updated = await db.engine.execute(again.doUpdate({ amount: 1 }));
      if (db.dialect !== 'oracle') expect(updated.insertedPrimaryKey).toEqual(insertedPrimaryKey);
      expect(await db.engine.scalar(select(items.c.touched).filterBy({ code: 'a' }))).toBe('yes');
    });

    it('never take a conflict on another key for the one that was named', async () => {
      const clash = insert(users).values({ id: 9, name: 'ada' }).onConflict(u.id);
      for (const statement of [clash.doNothing(), clash.doUpdate({ age: 1 })])
        await expect(db.engine.execute(statement)).rejects.toMatchObject({ kind: 'unique' });
      expect(await db.engine.scalar(select(u.age).where(u.id.eq(1)))).toBe(36);
    });

    it('fetch what the server filled in', async ({ skip }) => {
      skip(!canReturn(), 'MySQL has no RETURNING');
      const result = await db.engine.execute(insert(items).values({ code: 'a' }).returnDefaults());
      expect(result.returnedDefaults).toEqual({ ...result.insertedPrimaryKey, amount: 7, double: 14, version: 0 });
      expect(result.rows).toEqual([]);
    });

    it('fill defaultFn once per row, once for a select, and onUpdate in each UPDATE', async () => {
      tickets = 0;
      await db.engine.execute(insert(items).values([{ code: 'a' }, { code: 'b', ticket: 50 }, { code: 'c' }]));
      await db.engine.execute(insert(items).fromSelect(['code'], select(u.name).where(u.id.gt(2))));
      await db.engine.execute(update(items).values({ amount: 1 }).filterBy({ code: 'a' }));
      const { code, ticket, version, touched, double } = items.c;
      expect(await db.engine.tuples(select(ticket, version, touched, double).orderBy(code))).toEqual([
        [1, 1, 'yes', 2],
        [50, 0, null, 14],
        [2, 0, null, 14],
        [3, 0, null, 14],
        [3, 0, null, 14],
      ]);
    });

    it('take rows with no values, and no rows', async () => {
      await db.engine.execute(deleteFrom(bare));
      expect((await db.engine.execute(insert(bare).values([{}, {}, { note: 'x' }]))).rowCount).toBe(3);
      expect(await db.engine.scalars(select(bare.c.note).orderBy(bare.c.id))).toEqual(['none', 'none', 'x']);
      for (const args of [[insert(bare).values([])], [insert(bare), []], [update(bare), []]])
        expect((await db.engine.execute(...args)).rowCount).toBe(0);
    });

    it('run an array of parameters all or nothing, also inside a transaction', async () => {
      await db.engine.execute(insert(items), [{ code: 'a' }, { code: 'b' }]);
      const rename = update(items).where(items.c.code.eq(bindParam('old')));
      const clash = [
        { old: 'a', code: 'c' },
        { old: 'b', code: 'c' },
      ];
      await expect(db.engine.execute(rename, clash)).rejects.toMatchObject({ kind: 'unique' });
      await db.engine.transaction(async (tx) => {
        await tx.execute(insert(items).values({ code: 'd' }));
        await expect(tx.execute(rename, clash)).rejects.toMatchObject({ kind: 'unique' });
      });
      expect(await db.engine.scalars(select(items.c.code).orderBy(items.c.code))).toEqual(['a', 'b', 'd']);
    });

    it('refuse a key that is no column', async () => {
      for (const args of [
        [insert(items), { cdoe: 'a' }],
        [insert(items), [{ cdoe: 'a' }]],
        [update(items), { cdoe: 'a' }],
      ]) {
        await expect(db.engine.execute(...args)).rejects.toThrow(/"cdoe" is not a column of "items"/);
      }
      await expect(db.engine.execute(insert(items), { double: 1 })).rejects.toThrow(ArgumentError);
    });
  });

  describe('size', () => {
    // These return rows one statement at a time, and each takes a while.
    const isSlow = db.dialect === 'mssql' || db.dialect === 'oracle' || db.name === 'libsql' || db.name === 'd1';
    const size = isSlow ? 5000 : db.name === 'pglite' ? 40_000 : 200_000;
    const many = () => Array.from({ length: size }, (_, i) => ({ code: `c${size - i}`, amount: i }));

    it('inserts any number of rows, and returns them in their order', async () => {
      const rows = many();
      const statement = insert(items).values(rows);
      const result = await db.engine.execute(canReturn() ? statement.returning(items.c.amount) : statement);
      expect([result.rowCount, await count(items)]).toEqual([size, size]);
      expect(result.rows.every(({ amount }, i) => amount === i) && result.rows.length).toBe(canReturn() ? size : 0);
    });

    it('inserts none of them if the last is refused', async () => {
      await expect(
        db.engine.execute(insert(items).values([...many(), { code: 'c1', amount: 0 }])),
      ).rejects.toMatchObject({ kind: 'unique' });
      expect(await count(items)).toBe(0);
    });

    it('inserts many rows of expressions, and rows too big for one message', async () => {
      await db.engine.execute(
        insert(items).values(Array.from({ length: 3000 }, (_, i) => ({ code: func.upper(`c${i}`) }))),
      );
      expect(await count(items)).toBe(3000);
      await undone(db.engine, async (tx) => {
        const rows = Array.from({ length: 40 }, (_, i) => ({ orderId: 11, tag: `t${i}`, remark: 'x'.repeat(500_000) }));
        expect((await tx.execute(insert(tags).values(rows))).rowCount).toBe(40);
      });
    });

    it('takes 100,000 values in a list', async () => {
      const list = Array.from({ length: 100_000 }, (_, i) => i + 3);
      expect(await db.engine.scalars(select(u.id).where(u.id.in(list)).orderBy(u.id))).toEqual([3, 4]);
      expect(
        await db.engine.scalars(
          select(u.id)
            .where(u.name.notIn([...list.map(String), 'ada']))
            .orderBy(u.id),
        ),
      ).toEqual([2, 3, 4]);
    });

    it('takes thousands of conditions that were joined in a loop', async () => {
      let condition = u.id.eq(3);
      for (let i = 5; i < 2000; i++) condition = or(condition, u.id.eq(i));
      expect(await db.engine.scalars(select(u.id).where(condition))).toEqual([3]);
    });
  });

  describe('errors', () => {
    const failure = (statement, params) =>
      db.engine.execute(statement, params).then(
        () => expect.unreachable(),
        (error) => error,
      );

    it.each([
      ['unique', insert(users).values({ id: 1, name: 'other' })],
      ['unique', insert(users).values({ id: 9, name: 'ada' })],
      ['foreignKey', insert(orders).values({ id: 1, userId: 99, total: 1 })],
      ['foreignKey', deleteFrom(users).where(u.id.eq(1))],
      ['notNull', insert(users).values({ id: 9, name: null })],
      ['notNull', insert(users).values({ id: 9 })],
      ['notNull', update(users).values({ name: null })],
      ['other', sql`SELECT nope FROM users`],
    ])('are of kind %s', async (kind, statement) => {
      expect(await failure(statement)).toMatchObject({
        constructor: DatabaseError,
        kind,
        cause: expect.any(Error),
        sql: expect.stringMatching(/users|orders/),
      });
    });

    it('name the constraint', async ({ skip }) => {
      skip(db.engine.dialect.label.startsWith('MySQL 5'), 'it has no checks');
      const own = new MetaData();
      const stock = own.table(
        'stock',
        { left: t.integer() },
        { constraints: (c) => [check('never_negative', c.left.gte(0))] },
      );
      await own.createAll(db.engine);
      expect(await failure(insert(stock).values({ left: -1 }))).toMatchObject({
        kind: 'check',
        constraint: 'never_negative',
      });
    });

    it("have a stack that leads to the caller's line", async () => {
      async function theCaller(executor) {
        await executor.all(sql`SELECT nope FROM users`);
      }
      await expect(theCaller(db.engine)).rejects.toHaveProperty('stack', expect.stringContaining('theCaller'));
      await expect(db.engine.transaction(theCaller)).rejects.toHaveProperty(
        'stack',
        expect.stringContaining('theCaller'),
      );
    });

    it('keep values out of messages, events and the log', async () => {
      const secret = `hunter2-${'s3cret'.repeat(3)}`;
      const lines = [];
      const engine = await db.open({ echo: (line) => lines.push(line) });
      engine.on('query', (event) => lines.push(JSON.stringify({ ...event, error: event.error?.message })));
      await engine.execute(insert(items).values({ code: secret }));
      const inline = bindParam('code', t.text(), { value: secret, literalExecute: true });
      const failing = [
        insert(items).values({ code: secret }),
        insert(items).values({ code: inline }),
        insert(items).values({ amount: secret }),
      ];
      if (db.dialect !== 'sqlite') failing.push(insert(items).values({ amount: literal(secret).cast(t.integer()) }));
      for (const statement of failing)
        lines.push(
          await engine.execute(statement).then(
            () => expect.unreachable(),
            (error) => `${error.stack} ${error.sql}`,
          ),
        );
      expect(lines.join('\n')).not.toMatch(/hunter2|s3cret/);
      await engine.close();
    });

    it('warn once of a cartesian product, or refuse it', async () => {
      const product = () => select(u.id, o.id).where(u.id.eq(1));
      const warnings = [];
      const stop = db.engine.on('warning', ({ message }) => warnings.push(message));
      for (const statement of [
        product(),
        product(),
        select(u.id, o.id).crossJoin(orders),
        product().where(o.userId.eq(u.id)),
      ])
        await db.engine.all(statement);
      stop();
      expect(warnings).toEqual([expect.stringMatching(/Cartesian.*"users" and "orders"/)]);
      const strict = await db.open({ fromLinting: 'error' });
      for (let i = 0; i < 2; i++) await expect(strict.all(product())).rejects.toThrow(CompileError);
      await strict.close();
    });
  });

  it('recovers from ALTER TABLE under a prepared statement', async () => {
    const other = await db.open();
    await db.engine.execute(sql`CREATE TABLE growing (a INTEGER)`);
    await db.engine.execute(sql`INSERT INTO growing (a) VALUES (1)`);
    const read = sql`SELECT * FROM growing WHERE a = ${1}`;
    const connection = await db.engine.connect();
    expect(await connection.all(read)).toEqual([{ a: 1 }]);
    await other.execute(sql`ALTER TABLE growing ADD b INTEGER`);
    expect(await connection.all(read)).toEqual([{ a: 1, b: null }]);
    await Promise.all([connection.close(), other.close()]);
  });
});
