import { bindParam, insert, MetaData, select, sql, t, update } from '@pkg/core';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';

// Tables that another program has made, with more to them than their declarations say.

const declared = (name, options) =>
  new MetaData().table(name, { id: t.integer().primaryKey(), n: t.integer() }, options);
const rows = Array.from({ length: 30 }, (_, i) => ({ id: 30 - i, n: i }));
const byKey = (target) => update(target).where(target.c.id.eq(bindParam('key')));
const changes = (n) => rows.map((row) => ({ key: row.id, n: n(row) }));

function helpers(db) {
  const run = async (...statements) => {
    for (const statement of statements) await db.engine.execute(sql.raw(statement));
  };
  /** The first word of each kind of write that `work` sends. */
  const verbsOf = async (work) => {
    const verbs = new Set();
    const stop = db.engine.on('query', (event) => verbs.add(/^(COPY|INSERT)?/.exec(event.sql)[0]));
    await work().finally(stop);
    return [...verbs].join('');
  };
  return { run, verbsOf };
}

eachDatabase(
  'many sets for a table of another program',
  (db) => {
    const { run } = helpers(db);

    it('fires a trigger in the order of the sets', async () => {
      await run('CREATE TABLE watched (id integer PRIMARY KEY, n integer)', 'CREATE TABLE log (at serial, id integer)');
      if (db.dialect === 'mysql')
        await run('CREATE TRIGGER noted AFTER UPDATE ON watched FOR EACH ROW INSERT INTO log (id) VALUES (NEW.id)');
      else
        await run(
          "CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO log (id) VALUES (NEW.id); RETURN NEW; END'",
          'CREATE TRIGGER noted AFTER UPDATE ON watched FOR EACH ROW EXECUTE FUNCTION note()',
        );
      await db.engine.load(declared('watched'), rows.toReversed());
      await db.engine.execute(
        byKey(declared('watched')),
        changes(() => 0),
      );
      expect(await db.engine.scalars(sql`SELECT id FROM log ORDER BY at`)).toEqual(rows.map(({ id }) => id));
    });

    it('shifts a column that is unique without a declaration, also inside a transaction', async () => {
      await run('CREATE TABLE places (id integer PRIMARY KEY, n integer UNIQUE)');
      const places = declared('places');
      await db.engine.load(places, rows.toReversed());
      await db.engine.transaction((tx) =>
        tx.execute(
          byKey(places),
          changes(({ n }) => n - 1),
        ),
      );
      expect(await db.engine.all(select(places).orderBy(places.c.n))).toEqual(
        rows.map(({ id, n }) => ({ id, n: n - 1 })),
      );
    });

    it('refuses a child that comes before its parent', async () => {
      await run('CREATE TABLE tree (id integer PRIMARY KEY, n integer, FOREIGN KEY (n) REFERENCES tree (id))');
      const upsert = insert(declared('tree')).onConflict('id').doUpdateAll();
      await expect(
        db.engine.execute(
          upsert,
          rows.map(({ id }) => ({ id, n: 1 })),
        ),
      ).rejects.toMatchObject({ kind: 'foreignKey' });
    });
  },
  (db) => db.dialect !== 'sqlite',
);

eachDatabase(
  'whole numbers in bulk',
  (db) => {
    it('reach each kind of column as they do one by one, also when the statement runs again', async () => {
      const kinds = [
        'bigint',
        'int unsigned',
        'tinyint',
        'bit(8)',
        'year',
        "enum('5', '7', '9')",
        'decimal(9, 2)',
        'double',
        'varchar(9)',
      ];
      const keys = kinds.map((_, i) => `c${i}`);
      const target = new MetaData().table('whole', Object.fromEntries(keys.map((key) => [key, t.integer()])));
      await helpers(db).run(`CREATE TABLE whole (${kinds.map((kind, i) => `c${i} ${kind}`)})`);
      const row = Object.fromEntries(keys.map((key) => [key, 2]));
      await db.engine.execute(insert(target).values(row));
      for (let again = 0; again < 2; again++) await db.engine.execute(insert(target).values(Array(9).fill(row)));
      expect(await db.engine.all(sql`SELECT DISTINCT * FROM whole`)).toHaveLength(1);
    });
  },
  (db) => db.dialect === 'mysql',
);

eachDatabase(
  'load on PostgreSQL',
  (db) => {
    const { run, verbsOf } = helpers(db);
    const load = (target, options) => verbsOf(() => db.engine.load(target, rows, options));
    const count = (name) => db.engine.scalar(sql.raw(`SELECT count(*)::integer FROM ${name}`));

    it('copies into a table, a partitioned one, and one of another schema', async () => {
      await run(
        'CREATE TABLE parts (id integer, n integer) PARTITION BY RANGE (id)',
        'CREATE TABLE part PARTITION OF parts DEFAULT',
        'CREATE SCHEMA "Odd; one"',
        'CREATE TABLE "Odd; one".parts (id integer, n integer)',
      );
      expect(await load(declared('parts'))).toBe('COPY');
      expect(await load(declared('parts'), { schemaTranslate: { '': 'Odd; one' } })).toBe('COPY');
      expect([await count('part'), await count('"Odd; one".parts')]).toEqual([30, 30]);
    });

    it('inserts where COPY would pass over a rule, or fail on a view or row security', async () => {
      await run(
        'CREATE TABLE base (id integer, n integer)',
        'CREATE VIEW seen AS SELECT * FROM base',
        'CREATE TABLE ruled (id integer, n integer)',
        'CREATE RULE also AS ON INSERT TO ruled DO ALSO INSERT INTO base VALUES (NEW.id, NEW.n)',
        'CREATE TABLE guarded (id integer, n integer)',
        'ALTER TABLE guarded ENABLE ROW LEVEL SECURITY',
      );
      for (const name of ['seen', 'ruled', 'guarded']) expect(await load(declared(name))).toBe('INSERT');
      expect(await count('base')).toBe(60);
    });

    it('gives no value to a column that always counts up', async () => {
      await run('CREATE TABLE counted (id integer GENERATED ALWAYS AS IDENTITY, n integer)');
      await expect(load(declared('counted'))).rejects.toThrow(/non-DEFAULT value/);
      expect(await verbsOf(() => db.engine.load(declared('counted'), [{ n: 1 }]))).toBe('COPY');
    });

    it('copies the rows of an insert that is too large for one statement, unless it says more', async () => {
      await run('CREATE TABLE large (id integer PRIMARY KEY, n integer)');
      const many = insert(declared('large')).values(Array.from({ length: 33_000 }, (_, id) => ({ id, n: null })));
      expect(await verbsOf(async () => expect((await db.engine.execute(many)).rowCount).toBe(33_000))).toBe('COPY');
      expect(await verbsOf(() => db.engine.execute(many.onConflict().doNothing()))).toBe('INSERT');
      expect(await count('large')).toBe(33_000);
    });

    it('copies arrays', async () => {
      const lists = new MetaData().table('lists', { words: t.array(t.text()), bytes: t.array(t.binary()) });
      await run('CREATE TABLE lists (words text[], bytes bytea[])');
      const row = { words: ['a\tb', '"\\', null, 'NULL'], bytes: [Uint8Array.of(0, 92)] };
      expect(await verbsOf(() => db.engine.load(lists, [row]))).toBe('COPY');
      expect(await db.engine.all(select(lists))).toEqual([row]);
    });

    it('names a table that is missing, and keeps its connection', async () => {
      await expect(load(declared('missing'))).rejects.toThrow(/"missing" does not exist/);
      await run('CREATE TABLE narrow (id integer)');
      await expect(load(declared('narrow'))).rejects.toThrow(/"n" of relation "narrow" does not exist/);
      expect(db.engine.stats().pool).toMatchObject({ size: 1, idle: 1 });
    });
  },
  (db) => db.adapter === 'postgres',
);

eachDatabase(
  'a batch on PostgreSQL',
  (db) => {
    const { run } = helpers(db);

    it('takes one round trip, and prepares again what a change of the schema has made stale', async () => {
      await run('CREATE TABLE stale (id integer, n integer)');
      const stale = declared('stale');
      const batch = () => db.engine.batch([insert(stale).values({ id: 1, n: 2 }), select(stale.c.n)]);
      await batch();
      await (await db.open()).execute(sql`ALTER TABLE stale ALTER n TYPE smallint`);
      const sent = [];
      const stop = db.engine.on('query', (event) => sent.push(event.sql.slice(0, 6)));
      expect((await batch().finally(stop))[1].rows).toEqual([{ n: 2 }, { n: 2 }]);
      expect(sent).toEqual(['INSERT', 'SELECT']);
    });

    it('fails as a whole when its commit does, and with no statement kept prepared too', async () => {
      await run('CREATE TABLE late (id integer UNIQUE DEFERRABLE INITIALLY DEFERRED, n integer)');
      const add = insert(declared('late')).values({ id: 1 });
      for (const engine of [db.engine, await db.open({}, { prepare: false })])
        await expect(engine.batch([add, add])).rejects.toMatchObject({ kind: 'unique' });
      expect(await db.engine.all(select(declared('late')))).toEqual([]);
    });

    it('is cancelled as a whole', async () => {
      await run('CREATE TABLE slow (id integer, n integer)');
      const batch = [insert(declared('slow')).values({ id: 1 }), select(sql`pg_sleep(20)`)];
      await expect(db.engine.batch(batch, { timeoutMs: 100 })).rejects.toMatchObject({ kind: 'cancelled' });
      expect(await db.engine.all(select(declared('slow')))).toEqual([]);
    });
  },
  (db) => db.adapter === 'postgres',
);
