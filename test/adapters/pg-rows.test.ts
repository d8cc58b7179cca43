import { createEngine, insert, MetaData, select, sql, t } from '@pkg/core';
import { postgres } from '@pkg/dialect-postgres';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import fc from 'fast-check';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { formsOf, readRow, sieve } from '../../packages/dialect-postgres/src/drivers/pg/rows.js';
import { fuzzOptions } from '../fuzz/statements.js';
import { eachDatabase } from '../support/databases.js';

// Rows that are read from their bytes must be those that pg's text would give.

function withLength(bytes, extra = 0) {
  const length = Buffer.alloc(4);
  length.writeInt32BE(bytes === null ? -1 : bytes.length + extra);
  return Buffer.concat([length, bytes ?? Buffer.alloc(0)]);
}

it('a cell decodes as its text does', () => {
  const dialect = postgres();
  const types = [t.timestamp(), t.integer(), t.bigint(), t.text(), t.timestamp({ mode: 'string' })].map(
    ({ type }) => type,
  );
  const outcome = (type, value) => {
    try {
      const read = value === null ? null : dialect.decoder(type)(value);
      return read instanceof Date ? [read, dialect.encoder(type)(read)] : read;
    } catch (error) {
      return error.message;
    }
  };
  const instants = fc
    .tuple(
      fc.date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true }),
      fc.constantFrom('', '', '.5', '.012', '.000001', '.123456', '.1234567', '.'),
      fc.constantFrom('', '+00', '+00', '+02', '-00', '+00:30', '+00 BC'),
    )
    .map(([date, fraction, zone]) => date.toISOString().slice(0, 19).replace('T', ' ') + fraction + zone);
  const usual = fc.oneof(
    instants,
    fc.nat().map(String),
    fc.bigInt(-(10n ** 16n), 10n ** 16n).map(String),
    fc.string({ unit: 'grapheme' }),
  );
  const slipped = fc
    .tuple(usual, fc.nat(28), fc.constantFrom('', ...'0369:/ .+-é'))
    .map(([text, at, other]) => (text.slice(0, at) + other + text.slice(at + 1)).toWellFormed());
  const agree = (text) => {
    const cell = withLength(text === null ? null : Buffer.from(text));
    const cells = readRow(Buffer.concat([Buffer.from([0, types.length]), ...types.map(() => cell)]), 0, formsOf(types));
    expect(cells.map((value, i) => outcome(types[i], value))).toEqual(types.map((type) => outcome(type, text)));
  };
  fc.assert(
    fc.property(fc.option(fc.oneof(usual, slipped)), (text) => void agree(text)),
    fuzzOptions(3000),
  );
});

it('each message is taken or passed on, in its order, wherever the chunks end', () => {
  const message = fc
    .tuple(fc.constantFrom('D', 'D', 'Z'), fc.array(fc.constantFrom(0, 4, 68, 255), { maxLength: 9 }))
    .map(([code, body]) => Buffer.concat([Buffer.from(code), withLength(Buffer.from(body), 4)]));
  const agree = (messages, sizes, wanted) => {
    const whole = Buffer.concat(messages);
    const starts = messages.map((_, i) => Buffer.concat(messages.slice(0, i)).length);
    let seen = Buffer.alloc(0);
    let offered = 0;
    const see = (bytes) => {
      seen = Buffer.concat([seen, bytes]);
    };
    const listener = sieve(see, (bytes, start) => {
      const row = bytes.subarray(start - 5, start - 4 + bytes.readInt32BE(start - 4));
      expect(row).toEqual(messages[starts.indexOf(seen.length)]);
      expect(String.fromCharCode(row[0])).toBe('D');
      const isTaken = wanted[offered++ % wanted.length];
      if (isTaken) see(row);
      return isTaken;
    });
    for (let at = 0, i = 0; at < whole.length; at += sizes[i++ % sizes.length])
      listener(whole.subarray(at, at + sizes[i % sizes.length]));
    expect(seen).toEqual(whole);
  };
  const some = (item) => fc.array(item, { minLength: 1 });
  fc.assert(
    fc.property(some(message), some(fc.integer({ min: 1, max: 60 })), some(fc.boolean()), agree),
    fuzzOptions(500),
  );
});

eachDatabase(
  'rows from bytes',
  (db) => {
    it('equal those of a borrowed pool, among notices and rows longer than a chunk', async () => {
      const metadata = new MetaData();
      const notes = metadata.table('notes', {
        id: t.integer(),
        at: t.timestamp({ withTimeZone: true }),
        body: t.text(),
      });
      const rows = Array.from({ length: 2000 }, (_, i) => ({
        id: i - 5,
        at: i % 9 === 0 ? null : new Date(1.7e12 + i * 1230),
        body: ['', 'é', 'a', '😀b'][i % 4].repeat(i % 500 === 1 ? 70_000 : i % 15),
      }));
      await metadata.createAll(db.engine);
      await db.engine.execute(insert(notes), rows);
      await db.engine.execute(sql`CREATE FUNCTION noisy(n int) RETURNS int LANGUAGE plpgsql
        AS 'BEGIN IF mod(n, 7) = 0 THEN RAISE NOTICE ''D''; END IF; RETURN n; END'`);
      const pool = new pg.Pool({ connectionString: db.url });
      const borrowing = createEngine(postgresDriver(pool));
      onTestFinished(() => borrowing.close().then(() => pool.end()));
      const all = select(sql`noisy(${notes.c.id})`.typed(t.integer()).label('id'), notes.c.at, notes.c.body).orderBy(
        notes.c.id,
      );
      for (const engine of [db.engine, db.engine, borrowing, borrowing]) expect(await engine.all(all)).toEqual(rows);
    });
  },
  ({ name }) => name === 'postgres',
);
