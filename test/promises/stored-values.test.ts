// The tests of a database run in order, and the later ones change it.
import { insert, JSON_NULL, select, sql } from '@pkg/core';
import { drift } from '@pkg/core/migrate';
import { expect, test } from 'vitest';
import { listening } from '../support/warnings.js';
import { declare } from './0.1.0/schema.mjs';
import { eachRestored } from './restore.js';

/** A column's value as the database holds it, past our decoders. */
const STORED_FORM = {
  sqlite: (column) => sql`quote(${column})`,
  postgres: (column) => sql`CAST(${column} AS text)`,
  mariadb: (column) => sql`hex(CAST(${column} AS binary))`,
};

/** The database's own definitions, with every generated name. A dump rewords PostgreSQL's checks. */
const DEFINITIONS = {
  sqlite: (db) => db.tuples(sql`SELECT name, sql FROM sqlite_master ORDER BY name`),
  postgres: (db) =>
    db.tuples(sql`
      SELECT conname::text, CASE WHEN contype <> 'c' THEN pg_get_constraintdef(oid) END FROM pg_constraint
      WHERE connamespace = 'public'::regnamespace
      UNION ALL SELECT indexname, indexdef FROM pg_indexes WHERE schemaname = 'public'
      UNION ALL SELECT sequencename, concat_ws(' ', data_type, start_value, increment_by) FROM pg_sequences
      UNION ALL SELECT enumtypid::regtype::text, enumsortorder || enumlabel FROM pg_enum
      UNION ALL SELECT table_name || '.' || column_name, concat_ws(' ', udt_name, character_maximum_length,
        numeric_precision, numeric_scale, datetime_precision, is_nullable, column_default, identity_generation)
      FROM information_schema.columns WHERE table_schema = 'public' ORDER BY 1, 2`),
  async mariadb(db) {
    const names = await db.scalars(sql`SHOW FULL TABLES WHERE table_type <> 'VIEW'`);
    const shown = await Promise.all(names.sort().map((name) => db.tuples(sql.raw(`SHOW CREATE TABLE ${name}`))));
    return shown.map(([[, text]]) =>
      text
        .replace(/ AUTO_INCREMENT=\d+/, '')
        .split(/,?\n/)
        .sort(),
    );
  },
};

/** PostgreSQL has no equality for these. */
const INCOMPARABLE = ['xml', 'plainJson'];

eachRestored('what 0.1.0 has stored', '0.1.0', (db) => {
  const { schemas, samples, written, read, named, view, tickets } = declare(db.kind);
  const all = select(samples).orderBy(samples.c.id);
  const keys = Object.keys(written[0]);

  test('reads back whole, also once the row reader is generated code', async () => {
    for (let rows = 0; rows < 100; rows += read.length) expect(await db.engine.all(all)).toEqual(read);
    expect(await db.engine.scalars(select(view))).toEqual(['kept']);
  });

  test.each(keys.filter((key) => !INCOMPARABLE.includes(key)))('is found by each value of %s', async (key) => {
    for (const row of written.filter((each) => each[key] !== null)) {
      const value = row[key] === JSON_NULL ? JSON_NULL : read[row.id - 1][key];
      const found = await db.engine.scalars(select(samples.c.id).where(samples.c[key].eq(value)));
      expect(found, `row ${row.id}`).toEqual([row.id]);
    }
  });

  test('has not drifted, and createAll leaves it alone', async () => {
    const { engine, warnings } = await listening(db);
    const before = await DEFINITIONS[db.kind](db.engine);
    for (const metadata of schemas) {
      expect(await drift(engine, metadata)).toEqual([]);
      await metadata.createAll(engine);
    }
    expect(await DEFINITIONS[db.kind](db.engine)).toEqual(before);
    expect(warnings).toEqual([]);
  });

  test('keeps its defaults, counters and cascades', async () => {
    for (const { teams, players } of named) {
      await db.engine.execute(insert(teams).values({ name: 'new' }));
      const defaults = {
        rank: 'second',
        fee: '1.50',
        isOpen: true,
        motto: "it's",
        foundedAt: expect.any(Date),
        seats: 2,
        legs: 8,
      };
      expect(await db.engine.all(select(teams).orderBy(teams.c.id))).toEqual([
        { id: 1, name: 'kept', ...defaults },
        { id: 3, name: 'new', ...defaults },
      ]);
      expect(await db.engine.scalars(select(players.c.shirt))).toEqual([7]);
      await db.engine.execute(teams.delete().where(teams.c.id.eq(1)));
      expect(await db.engine.all(select(players))).toEqual([]);
    }
    if (tickets) expect(await db.engine.scalar(select(tickets.nextValue()))).toBeGreaterThan(1n);
  });

  test('is stored in the same form by each way of writing today', async () => {
    const forms = Object.fromEntries(keys.map((key) => [key, STORED_FORM[db.kind](samples.c[key])]));
    const stored = () => db.engine.all(select(forms).orderBy(samples.c.id));
    const original = await stored();
    const ways = {
      async singly() {
        for (const row of written) await db.engine.execute(insert(samples).values(row));
      },
      together: () => db.engine.execute(insert(samples).values(written)),
      asParameters: () => db.engine.execute(insert(samples), written),
      loaded: () => db.engine.load(samples, written),
    };
    for (const [way, write] of Object.entries(ways)) {
      await db.engine.execute(samples.delete().where(samples.c.id.gt(0)));
      await write();
      expect(await stored(), way).toEqual(original);
    }
  });

  test('has the types and the names that createAll gives today', async () => {
    const original = await DEFINITIONS[db.kind](db.engine);
    for (const metadata of schemas) await metadata.dropAll(db.engine);
    expect(await DEFINITIONS[db.kind](db.engine)).not.toEqual(original);
    for (const metadata of schemas) await metadata.createAll(db.engine);
    expect(await DEFINITIONS[db.kind](db.engine)).toEqual(original);
  });
});
