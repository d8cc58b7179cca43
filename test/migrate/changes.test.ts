// Each kind of change, on tables that hold rows, forward and back.
import { check, column, foreignKey, func, index, MetaData, primaryKey, select, sql, t, unique } from '@pkg/core';
import { migrate, migration, op } from '@pkg/core/migrate';
import { postgresTypes } from '@pkg/dialect-postgres';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { isMain, project } from './support.js';

const id = t.integer().primaryKey();
const things = (columns, options) => (m) => m.table('things', { id, ...columns }, options);
const UUID = '0b0e3f6a-1c2d-4e5f-8a9b-0c1d2e3f4a5b';
const bytes = (...values) => new Uint8Array(values);
const role = (...members) => t.enum('role', members);

/** From a type to another: a value that is kept, what it becomes, and one that stops the step. */
const CONVERSIONS = {
  'a shorter text': [t.varchar(9), t.varchar(3), 'äb😀', 'äb😀', 'abcd'],
  'a text that ends in spaces': [t.varchar(9), t.varchar(3), 'a ', 'a ', 'abc '],
  'text to char': [t.text(), t.char(4), 'ab', 'ab', 'ab '],
  'a smaller scale': [t.numeric(8, 3), t.numeric(8, 1), '1.500', '1.5', '1.550'],
  'fewer digits': [t.numeric(8, 2), t.numeric(4, 2), '-99.99', '-99.99', '100.00'],
  'text to integer': [t.varchar(20), t.integer(), '-42', -42, '007'],
  'words to integer': [t.text(), t.integer(), '7', 7, '7 up'],
  'integer to text': [t.integer(), t.varchar(3), 123, '123', 1234],
  'a smaller integer': [t.bigint(), t.smallint(), -32768n, -32768, 32768n],
  'a decimal to an integer': [t.numeric(6, 2), t.integer(), '3.00', 3, '3.50'],
  'a double to a decimal': [t.double(), t.numeric(6, 2), 0.1, '0.10', 0.125],
  'a double to a real': [t.double(), t.real(), 0.5, 0.5, 16777217],
  'a bigint to a double': [t.bigint(), t.double(), 5n, 5, 9007199254740993n],
  'integer to boolean': [t.integer(), t.boolean(), 1, true, 2],
  'boolean to text': [t.boolean(), t.varchar(4), true, 'true', false],
  'a timestamp to a date': [
    t.timestamp(),
    t.date(),
    new Date('2024-03-10Z'),
    '2024-03-10',
    new Date('2024-03-10T00:00:01Z'),
  ],
  'text to a date': [t.text(), t.date(), '2024-02-29', '2024-02-29', '2023-02-29'],
  'text to a UUID': [t.text(), t.uuid(), UUID, UUID, UUID.toUpperCase()],
  'text to an enum': [t.text(), role('a', 'b'), 'b', 'b', 'B'],
  'text to JSON': [t.text(), t.json(), '[1]', [1], '[1,]'],
  'bytes to text': [t.binary(), t.text(), bytes(0xc3, 0xa9, 0xef, 0xbf, 0xbd), 'é\ufffd', bytes(0xe9, 0x61)],
  'gaining a time zone': [t.timestamp(), t.timestamp({ withTimeZone: true }), new Date(1e12), new Date(1e12)],
};

eachDatabase(
  'changing a schema',
  (db) => {
    it.for(Object.entries(CONVERSIONS))('converts %s, or stops', async ([, [from, to, kept, becomes, altered]]) => {
      const p = await project(db, things({ x: from }));
      await p.insert('things', [{ x: kept }, { x: null }]);
      if (altered !== undefined) {
        await p.insert('things', { id: 9, x: altered });
        await expect(p.change(things({ x: to }))).rejects.toThrow(
          /Step 1 of "002" \(alter the column things.x\) has failed.*Nothing of it is applied/s,
        );
        expect((await p.rows('things')).map(({ x }) => x)).toEqual([kept, null, altered]);
        await p.engine.execute(sql`DELETE FROM things WHERE id = 9`);
      }
      await p.change(things({ x: to }));
      expect((await p.rows('things')).map(({ x }) => x)).toEqual([becomes, null]);
      await p.back();
      expect((await p.rows('things')).map(({ x }) => x)).toEqual([kept, null]);
    });

    it.for([
      ['a real to text', t.real(), t.text(), 0.1, 123456.79],
      ['a double to text', t.double(), t.text(), 0.1, 0.1 + 0.2],
      ['a double to a decimal of any scale', t.double(), t.numeric(), 0.1, 0.1 + 0.2],
    ])('converts %s with all its digits, or stops', async ([, from, to, short, long]) => {
      const p = await project(db, things({ x: from }));
      await p.insert('things', [{ x: short }, { x: null }]);
      await p.change(things({ x: to }));
      expect((await p.rows('things')).map(({ x }) => x)).toEqual([String(short), null]);
      await p.apply(
        [op.dropColumn('things', 'x'), op.addColumn('things', 'x', from, { fill: long })],
        things({ x: from }),
      );
      await p.change(things({ x: to })).catch(({ message }) => expect(message).toContain('{ using: … }'));
      expect(Number((await p.rows('things'))[0].x)).toBe(long);
    });

    it('converts as `using` says, and back as `down` does', async () => {
      const p = await project(
        db,
        things({ price: t.numeric(6, 2).notNull() }, { constraints: (c) => [index(c.price)] }),
      );
      await p.insert('things', { price: '12.34' });
      const using = column('price', t.numeric(6, 2)).mul(100);
      const down = column('price', t.integer()).div(100);
      const after = things({ price: t.integer().notNull() }, { constraints: (c) => [index(c.price)] });
      await p.apply([op.alterColumn('things', 'price', t.integer().notNull(), { using, down })], after);
      expect(await p.rows('things')).toEqual([{ id: 1, price: 1234 }]);
      await p.back();
      expect(await p.rows('things')).toEqual([{ id: 1, price: '12.34' }]);
    });

    it('fills a new or newly NOT NULL column, and invents no value', async () => {
      const p = await project(db, things({ a: t.integer() }));
      await p.insert('things', [{ a: 5 }, { a: null }]);
      await expect(p.apply([op.addColumn('things', 'n', t.integer().notNull())])).rejects.toThrow('{ fill: … }');
      await expect(p.change(things({ a: t.integer().notNull() }))).rejects.toThrow('A row has NULL in things.a');
      const columns = { a: t.bigint().notNull(), n: t.text().notNull(), twice: t.integer().notNull().default(1) };
      const fill = { 'things.a': 7n, 'things.n': "it's", 'things.twice': column('id', t.integer()).mul(2) };
      await p.change(things(columns), { fill });
      expect(await p.rows('things')).toEqual([
        { id: 1, a: 5n, n: "it's", twice: 2 },
        { id: 2, a: 7n, n: "it's", twice: 4 },
      ]);
      await p.back();
    });

    it('gives each row its own value of a random default', async () => {
      const p = await project(db, things({}));
      await p.insert('things', [{ id: 1 }, { id: 2 }]);
      await p.change(things({ r: t.double().notNull().default(func.random()) }));
      await p.insert('things', { id: 3 });
      await p.change(things({ r: t.double().notNull().default(func.random()).unique(), n: t.integer() }));
      expect(new Set((await p.rows('things')).map(({ r }) => r)).size).toBe(3);
    });

    it('keeps default, comment, collation and nullability through a rename with a new type', async () => {
      const full = (type) => type.notNull().default('x').comment('Said \\ "so"').collation('mysql', 'utf8mb4_bin');
      const p = await project(
        db,
        things({ a: full(t.varchar(5)) }, { constraints: (c) => [check(c.a.ne('')), unique(c.a)] }),
      );
      await p.insert('things', { a: 'one' });
      const after = (m) =>
        m.table('items', { id, b: full(t.varchar(50)) }, { constraints: (c) => [check(c.b.ne('')), unique(c.b)] });
      await p.change(after, { renames: { things: 'items', 'things.a': 'items.b' } });
      expect(await p.rows('items')).toEqual([{ id: 1, b: 'one' }]);
      // The keys still have the names that they were given as part of `things`.
      await p.change((m) => m.table('items', { id: t.integer().notNull(), b: full(t.varchar(50)).primaryKey() }));
      await p.back();
      await p.back();
      expect(await p.rows('things')).toEqual([{ id: 1, a: 'one' }]);
    });

    it('swaps names, also where they then differ only in case', async () => {
      const p = await project(db, things({ a: t.json(), b: t.text(), c: t.integer() }));
      await p.insert('things', { a: [1], b: 'x', c: 2 });
      const renames = { 'things.a': 'things.B', 'things.b': 'things.A', 'things.c': 'things.C' };
      await p.change(things({ B: t.json(), A: t.text(), C: t.integer() }), { renames });
      expect(await p.rows('things')).toEqual([{ id: 1, B: [1], A: 'x', C: 2 }]);
    });

    it('retypes a key with the foreign keys on it, and keeps children that cascade', async () => {
      const blog = (type) => (m) => {
        const users = m.table('users', { id: type.primaryKey(), boss: type.references('users.id') });
        m.table('posts', { id, author: t.references(users.c.id, { onDelete: 'cascade' }).notNull() });
      };
      const p = await project(db, blog(t.integer()));
      await p.insert('users', [{ boss: null }, { boss: 1 }, { boss: 1 }]);
      await p.insert('posts', [{ author: 1 }, { author: 2 }]);
      await p.engine.execute(sql`DELETE FROM users WHERE id = 3`);
      await p.change(blog(t.bigint()));
      expect((await p.insert('users', { boss: 1n })).insertedPrimaryKey.id).toBeGreaterThan(3n);
      await p.change(blog(t.varchar(10)));
      expect(await p.rows('posts')).toEqual([
        { id: 1, author: '1' },
        { id: 2, author: '2' },
      ]);
      await p.back();
      await p.back();
      await p.engine.execute(sql`DELETE FROM users WHERE id = 2`);
      expect(await p.rows('posts')).toEqual([{ id: 1, author: 1 }]);
    });

    it('stops at a row that a new foreign key or check would break', async () => {
      const pair = (constraints) => things({ parent: t.integer() }, { constraints });
      const p = await project(db, pair());
      await p.insert('things', { parent: 7 });
      await expect(p.change(pair((c) => [foreignKey([c.parent], [c.id])]))).rejects.toThrow(/foreign key/i);
      await expect(p.change(pair((c) => [check(c.parent.lt(5))]))).rejects.toMatchObject({ cause: { kind: 'check' } });
    });

    it('counts up past the highest row once a key starts to, and numbers the rows of a new key', async () => {
      const p = await project(db, (m) => m.table('things', { id: id.autoIncrement(false), a: t.text() }));
      await p.insert('things', [
        { id: 40, a: 'x' },
        { id: 7, a: 'y' },
      ]);
      await p.change(things({ a: t.text() }));
      expect((await p.insert('things', { a: 'z' })).insertedPrimaryKey).toEqual({ id: 41 });
      await p.change((m) => m.table('things', { id: t.integer().notNull(), a: t.text(), n: id }));
      expect((await p.rows('things')).map(({ n }) => n).sort()).toEqual([1, 2, 3]);
      await p.back();
      await p.change((m) =>
        m.table(
          'things',
          { id: t.integer().notNull(), a: t.text(), n: id },
          { constraints: (c) => [primaryKey(c.n).named('by_n')] },
        ),
      );
      expect((await p.insert('things', { id: 1 })).insertedPrimaryKey).toEqual({ n: 4 });
    });

    it('changes the members of an enum', async () => {
      const withRole = (type, value) => (m) => {
        const list = db.dialect === 'postgres' && { roles: t.array(type).default([value]) };
        const table = things(
          { role: type.notNull().default(value), ...list },
          { constraints: (c) => [index(c.role), check('known', c.role.isNotNull())] },
        )(m);
        m.view('roles', select(table.c.role));
      };
      const roles = async () =>
        (await p.rows('things'))
          .map((row) => (row.roles ? [row.role, ...row.roles] : [row.role, row.role]))
          .map(([own, listed]) => (own === listed ? own : 'mixed'));
      const p = await project(db, withRole(role('a', 'b'), 'a'));
      await p.insert('things', {});
      await p.change(withRole(role('a', 'new', 'b'), 'new'));
      await p.insert('things', {});
      await p.change(withRole(role('last', 'a', 'new', 'b'), 'new'));
      await p.change(withRole(role('b', 'new', 'first'), 'first'), { renames: { 'role.a': 'role.first' } });
      expect(await roles()).toEqual(['first', 'new']);
      await p.change(withRole(role('b', 'new', 'first'), 'new'), {
        renames: { 'role.first': 'role.new', 'role.new': 'role.first' },
      });
      expect(await roles()).toEqual(['new', 'first']);
      await p.change(withRole(t.enum('kind', ['b', 'fresh', 'first']), 'fresh'), {
        renames: { role: 'kind', 'role.new': 'kind.fresh' },
      });
      await p.back();
      await p.back();
      await p.back();
      expect(await roles()).toEqual(['a', 'new']);
      await expect(p.apply([op.alterEnum('role', ['new', 'b'])])).rejects.toThrow(/member|enum/);
    });

    it('makes again what depends on a column that changes or goes', async () => {
      const shop = (name, type, withNote) => (m) => {
        const own = column(name, type);
        const table = things(
          { [name]: type.notNull(), double: t.bigint().generated(own.mul(2)), ...(withNote && { note: t.varchar(9) }) },
          {
            constraints: (c) => [
              check(c[name].gt(0)),
              check(c[name].lt(99)),
              index('by_double', c.double),
              ...(withNote ? [unique(c.note, c[name]), check(c.note.ne('x'))] : []),
            ],
          },
        )(m);
        const big = m.view('big', select(table).where(table.c[name].gt(1)));
        m.view('count_big', select({ n: func.count() }).selectFrom(big));
      };
      const p = await project(db, shop('n', t.integer(), true));
      await p.insert('things', { n: 2, note: 'a' });
      await p.apply([op.alterColumn('things', 'note', t.varchar(20)), op.alterColumn('things', 'note', t.varchar(9))]);
      await p.change(shop('n', t.smallint(), true));
      await p.change(shop('size', t.smallint(), true), { renames: { 'things.n': 'things.size' } });
      await p.back();
      await p.change(shop('n', t.smallint(), false), { allowLoss: ['things.note'] });
      expect(await p.rows('big')).toEqual([{ id: 1, n: 2, double: 4n }]);
      await expect(p.back()).rejects.toThrow('(drop the column things.note) cannot be undone. Its values are gone.');
    });

    it('stops at a view whose text names a column that is not there', async () => {
      const p = await project(db, things({}));
      const view = op.createView('stale', { a: t.text() }, op.text('SELECT gone FROM things'));
      await expect(p.apply([view])).rejects.toThrow(/create the view stale.*gone/s);
    });

    it('keeps the values of a column that stops being generated', async () => {
      const p = await project(
        db,
        things({ a: t.integer().generated(sql`3 + 4`), b: t.integer().generated(sql`5`, { stored: false }) }),
      );
      await p.insert('things', {});
      await p.change(things({ a: t.integer(), b: t.integer() }));
      expect(await p.rows('things')).toEqual([{ id: 1, a: 7, b: 5 }]);
    });

    it('renames and drops constraints and indexes, and leaves no index of a foreign key behind', async () => {
      const named = (n) =>
        things(
          { a: t.integer(), b: t.text() },
          {
            comment: n,
            constraints: (c) => [
              unique(c.b).named(`u_${n}`),
              check(`c_${n}`, c.a.gt(0)),
              foreignKey([c.a], [c.id], { name: `f_${n}` }),
              index(`i_${n}${'x'.repeat(70)}`, c.a, c.b.desc()),
            ],
          },
        );
      const p = await project(db, named('old'));
      await p.insert('things', { a: null, b: 'x' });
      await p.change(named('new'));
      await p.change(things({ a: t.integer().references('things.id'), b: t.text() }));
      await p.change(things({ a: t.integer(), b: t.text() }));
      for (let i = 0; i < 4; i++) await p.back();
    });

    it('lets the index of a foreign key follow its column, and give way to a declared one', async () => {
      const linked = (name, isIndexed) =>
        things(
          { [name]: t.integer().references('things.id') },
          { constraints: (c) => (isIndexed ? [index('own', c[name])] : []) },
        );
      const indexes = async () => {
        const reflected = new MetaData();
        await reflected.reflect(db.engine);
        return reflected.tables.get('things').indexes.map(({ name }) => name);
      };
      const p = await project(db, linked('a', false));
      await p.insert('things', { a: null });
      await p.change(linked('b', false), { renames: { 'things.a': 'things.b' } });
      expect(await indexes()).toEqual([]);
      await p.change(linked('b', true));
      expect(await indexes()).toEqual(['own']);
      await p.back();
      expect(await indexes()).toEqual([]);
    });

    it.runIf(db.dialect === 'postgres')(
      'adds a key concurrently whose usual name a renamed column has kept',
      async () => {
        const key = t.integer().unique();
        const p = await project(db, things({ a: key }));
        await p.insert('things', { a: 1 });
        await p.change(things({ b: key }), { renames: { 'things.a': 'things.b' } });
        await p.change(things({ b: key, a: key }), { concurrently: true });
        const names = sql`SELECT conname FROM pg_constraint WHERE conrelid = 'things'::regclass AND contype = 'u' ORDER BY 1`;
        expect(await p.engine.scalars(names)).toEqual(['things_a_key', 'things_a_key1']);
        await p.back();
      },
    );

    it('creates and drops tables that refer to each other, and leaves those of others alone', async () => {
      const ring = (m) => {
        m.table('a', { id, b: t.integer().references('b.id') });
        m.table('b', { id, a: t.integer().references('a.id'), role: role('x') });
      };
      const p = await project(db, ring);
      await p.engine.execute(sql`CREATE TABLE theirs (n INTEGER)`);
      await p.insert('a', { b: null });
      await p.insert('b', { a: 1 });
      await p.change(() => {}, { allowLoss: ['a', 'b'] });
      await p.change(ring);
      expect(await p.engine.all(sql`SELECT * FROM theirs`)).toEqual([]);
    });

    it('gives a data step the tables as they are at that point', async () => {
      const p = await project(db, things({ name: t.text() }));
      await p.insert('things', { name: 'Ada' });
      const shout = (tx, tables) => {
        const table = tables.get('things');
        return tx.execute(table.update().values({ loud: func.upper(table.c.name) }));
      };
      await p.apply(
        [op.addColumn('things', 'loud', t.text()), op.run(shout), op.dropColumn('things', 'name')],
        things({ loud: t.text() }),
      );
      expect(await p.rows('things')).toEqual([{ id: 1, loud: 'ADA' }]);
    });

    it.runIf(db.name === 'postgres' || db.name === 'mariadb')(
      'changes a sequence, which goes on from where it is',
      async () => {
        const numbered = (name, options) => (m) =>
          things({ n: t.bigint().default(m.sequence(name, options).nextValue()) })(m);
        const p = await project(db, numbered('s', { start: 10 }));
        await p.insert('things', {});
        await p.change(numbered('numbers', { start: 10, increment: 5 }), { renames: { s: 'numbers' } });
        await p.insert('things', {});
        expect((await p.rows('things'))[1].n).toBeGreaterThan(10n);
        await p.back();
        await p.change(things({ n: t.bigint() }), { allowLoss: ['s'] });
      },
    );

    it.runIf(db.dialect === 'postgres')('changes a domain, and moves a table to another schema', async () => {
      const positive = (base, least) =>
        postgresTypes.domain('positive', base, { checks: { least: sql.raw(`VALUE > ${least}`) } });
      const p = await project(db, things({ n: positive(t.integer(), 0) }));
      await p.insert('things', { n: 3 });
      await expect(p.change(things({ n: positive(t.integer(), 5) }))).rejects.toMatchObject({
        cause: { kind: 'check' },
      });
      await p.change(things({ n: positive(t.bigint(), 1) }));
      await p.change(things({ n: positive(t.bigint(), 1) }, { schema: 'attic' }), {
        renames: { things: 'attic.things' },
      });
      expect(await p.rows('attic.things')).toEqual([{ id: 1, n: 3n }]);
      await p.back();
      await p.back();
    });

    it.runIf(db.dialect === 'mysql')(
      "changes a table's collation, and keeps an ON UPDATE that it does not declare",
      async () => {
        const p = await project(db, things({ a: t.varchar(9).unique(), at: t.timestamp() }));
        await p.engine.execute(sql`ALTER TABLE things MODIFY at DATETIME(6) ON UPDATE CURRENT_TIMESTAMP(6)`);
        await p.insert('things', { a: 'x' });
        await p.change(
          things({ a: t.varchar(9).unique(), at: t.timestamp().comment('Changed') }, { collation: 'utf8mb4_bin' }),
        );
        await p.insert('things', { a: 'X' });
        await p.engine.execute(sql`UPDATE things SET a = 'y' WHERE id = 1`);
        expect((await p.rows('things'))[0].at).toBeInstanceOf(Date);
        await p.back();
      },
    );

    if (db.dialect !== 'sqlite') return;
    const run = (text) => db.engine.execute(sql.raw(text));
    const objects = () =>
      db.engine.scalars(sql`SELECT name FROM sqlite_master WHERE name NOT LIKE 'sqlite%' ORDER BY name`);
    const required = things({ a: t.text().notNull(), r: t.double() });

    it('keeps triggers, undeclared indexes, views and STRICT when it makes a table anew', async () => {
      const p = await project(db, things({ a: t.text(), r: t.double() }));
      await run('DROP TABLE things');
      await run('CREATE TABLE things (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, a TEXT, r REAL) STRICT');
      await run('CREATE TABLE log (a TEXT)');
      await run('CREATE TRIGGER logged AFTER INSERT ON things BEGIN INSERT INTO log VALUES (new.a); END');
      await run('CREATE VIEW seen AS SELECT a FROM things');
      await run('CREATE INDEX theirs ON things (r)');
      await p.insert('things', { a: 'x' });
      const before = await objects();
      const step = op.alterColumn('things', 'a', t.text().notNull());
      const migrations = { ...p.migrations, '002': migration([step]) };
      await migrate(p.engine, migrations);
      await p.insert('things', { a: 'y' });
      expect(await objects()).toEqual(before);
      expect(await p.engine.scalars(sql`SELECT a FROM log UNION ALL SELECT a FROM seen`)).toEqual(['x', 'y', 'x', 'y']);
      expect(await p.engine.scalar(sql`SELECT strict FROM pragma_table_list('things')`)).toBe(1);

      const dropping = migration([op.addUnique('things', ['a']), op.dropColumn('things', 'a')]);
      await expect(migrate(p.engine, { ...migrations, '003': dropping })).rejects.toThrow('no such column');
      expect(await objects()).toEqual(before);
      expect(await p.engine.scalar(sql`PRAGMA foreign_keys`)).toBe(1);
    });

    it('refuses to make a table anew that has more than its declaration', async () => {
      const p = await project(db, things({ a: t.text(), r: t.double() }));
      await run('ALTER TABLE things ADD COLUMN theirs TEXT');
      await expect(p.change(required)).rejects.toThrow('would lose a column');
      await run('ALTER TABLE things DROP COLUMN theirs');
      await run('ALTER TABLE things DROP COLUMN a');
      await run('ALTER TABLE things ADD COLUMN a TEXT COLLATE NOCASE');
      await expect(p.change(required)).rejects.toThrow('a clause such as COLLATE');
    });

    it.runIf(db.adapter === 'sqlite')('keeps the rowids, by which a full-text index finds its rows', async () => {
      const keyed = (a) => (m) => m.table('things', { k: t.text().primaryKey(), a });
      const p = await project(db, keyed(t.text()));
      await p.insert(
        'things',
        [...'xyz'].map((k) => ({ k, a: k })),
      );
      await run("DELETE FROM things WHERE k = 'x'");
      await p.change(keyed(t.text().notNull()));
      expect(await p.engine.scalars(sql`SELECT rowid || k FROM things ORDER BY 1`)).toEqual(['2y', '3z']);

      await run('DROP TABLE things');
      await run('CREATE TABLE things (k TEXT NOT NULL PRIMARY KEY, a TEXT NOT NULL) WITHOUT ROWID');
      await p.insert('things', { k: 'x', a: 'y' });
      await p.back();
      expect(await p.rows('things')).toEqual([{ k: 'x', a: 'y' }]);
    });
  },
  isMain,
);
