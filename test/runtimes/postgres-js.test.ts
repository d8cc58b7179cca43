import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { ArgumentError, createEngine, func, insert, MetaData, select, sql, t } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/postgres-js';
import postgres from 'postgres';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { installed, makeCertificates, startPostgres } from '../faults/own-servers.js';
import { startProxy } from '../faults/proxy.js';
import { available, eachDatabase } from '../support/databases.js';
import { manglingInstance } from '../support/extra-postgres.js';
import { SERVERS } from '../support/servers.js';

const URL_OF_NONE = 'postgres://app@127.0.0.1:1/shop';

it.each([
  [() => postgresDriver('mysql://127.0.0.1/shop'), /takes a URL like postgres:/],
  [() => postgresDriver({ host: '127.0.0.1' }), /what postgres\(\) returns/],
  [() => postgresDriver(postgres), /what postgres\(\) returns/],
  [() => postgresDriver(`${URL_OF_NONE}?max=5`), /pool: \{ size \}/],
  [() => postgresDriver(URL_OF_NONE, { statementCacheSize: 5 }), /statementCacheSize/],
  [() => postgresDriver(postgres(URL_OF_NONE, { types: { x: { to: 705, serialize: String } } })), /`unknown`/],
])('postgres.js: a wrong argument is refused (%#)', (make, words) => {
  expect(make).toThrow(ArgumentError);
  expect(make).toThrow(words);
});

eachDatabase(
  'postgres.js',
  (db) => {
    const prepared = sql`SELECT count(*) FROM pg_prepared_statements`;

    it("leaves the service's instance as it was, and open", async () => {
      const own = postgres(db.url, { max: 1, transform: postgres.camel, types: { bigint: postgres.BigInt } });
      const engine = createEngine(postgresDriver(own));
      const ask = () => own`SELECT 1::bigint AS big_one, '{"a_b":1}'::json AS doc`;
      for (let i = 0; i < 20; i++) {
        expect(await engine.one(sql`SELECT 1::bigint AS big_one, ${'{"a_b":1}'}::json AS doc`)).toEqual({
          big_one: 1,
          doc: { a_b: 1 },
        });
        expect([...(await ask())]).toEqual([{ bigOne: 1n, doc: { aB: 1 } }]);
      }
      await engine.close();
      expect([own.stats.leased, (await ask()).length]).toEqual([0, 1]);
      await own.end();
    });

    it("counts an instance's query_timeout as a cancellation", async () => {
      const own = await manglingInstance(db.url, { query_timeout: 1, max: 1 });
      await using engine = createEngine(postgresDriver(own));
      await db.engine.execute(sql`CREATE TABLE locked (n integer)`);
      const add = sql`INSERT INTO locked VALUES (${1})`;
      await engine.execute(add);
      // The driver would start a prepared statement anew, with no time limit.
      await db.engine.transaction(async (tx) => {
        await tx.execute(sql`LOCK locked`);
        await expect(engine.execute(add)).rejects.toMatchObject({ kind: 'cancelled' });
      });
      await own.end();
    });

    it('keeps a statement prepared, unless it is told not to', async () => {
      const counts = [];
      for (const prepare of [true, false]) {
        const engine = await db.open({ pool: { size: 1 } }, { prepare });
        for (const n of [1, 2]) await engine.scalar(sql`SELECT ${n}::integer`);
        counts.push(await engine.scalar(prepared));
      }
      expect(counts).toEqual([1, 0]);
    });

    it('gives the zeros of an undeclared decimal as pg does, wherever a table says how many', async () => {
      await db.engine.execute(sql`CREATE DOMAIN cents AS numeric(9, 2)`);
      await db.engine.execute(sql`CREATE DOMAIN price AS cents`);
      await db.engine.execute(
        sql`CREATE TABLE sums (a numeric(9, 3), b numeric, c price, d numeric(9, 1)[], e char(3))`,
      );
      await db.engine.execute(sql`INSERT INTO sums VALUES (1.5, 1.50, 1.5, '{2}', 'x')`);
      await using withPg = createEngine(await SERVERS.postgres.driver(db.url));
      const query = sql`SELECT *, a + 1 FROM (SELECT * FROM sums WHERE a > ${0}) AS inner_sums`;
      for (const engine of [withPg, db.engine, db.engine])
        expect(await engine.tuples(query)).toStrictEqual([['1.500', '1.5', '1.50', ['2.0'], 'x', '2.5']]);
      await withPg.execute(sql`ALTER TABLE sums ALTER a TYPE numeric(9, 4)`);
      expect(await db.engine.scalar(query)).toBe('1.5000');
      // The declared exception: the driver does not pass on the scale of a cast.
      const cast = sql`SELECT 1.5::numeric(9, 2)`;
      expect([await withPg.scalar(cast), await db.engine.scalar(cast)]).toEqual(['1.50', '1.5']);
    });

    it('takes as many values as the server would, though the driver takes two fewer', async () => {
      const metadata = new MetaData();
      const wide = metadata.table('wide', { n: t.integer() });
      await metadata.createAll(db.engine);
      await db.engine.execute(insert(wide).values(Array.from({ length: 65_534 }, (_, n) => ({ n }))));
      expect(await db.engine.scalar(select(func.count(wide.c.n)))).toBe(65_534);
    });

    // The test of the command holds this for the other runtimes.
    it.skipIf(process.env.TEST_RUNTIME)('lets a process end that has idle connections', async () => {
      const script = `import { createEngine, sql } from '@pkg/core';
        import { postgresDriver } from '@pkg/dialect-postgres/postgres-js';
        const engine = createEngine(postgresDriver(process.argv[1]));
        for (const n of [1, 2]) console.log(await engine.scalar(sql.raw('SELECT ' + n + ' FROM pg_sleep(0.05)')));`;
      const args = ['--input-type=module', '-e', script, db.url];
      expect(await promisify(execFile)(process.execPath, args, { timeout: 20_000 })).toEqual({
        stdout: '1\n2\n',
        stderr: '',
      });
    });

    it('reports a server that hangs up at once, with no second try', async () => {
      const url = new URL(db.url);
      const proxy = await startProxy(Number(url.port));
      url.port = proxy.port;
      proxy.repliesToCut = 5;
      await using engine = createEngine(postgresDriver(url.href));
      await expect(engine.scalar(sql`SELECT 1`)).rejects.toMatchObject({ kind: 'connection' });
      expect(proxy.cuts).toBe(1);
      await proxy.stop();
    });
  },
  ({ adapter }) => adapter === 'postgres-js',
);

describe.runIf(available.includes('postgres-js') && installed('openssl', 'postgres', 'initdb'))(
  'TLS in a URL for postgres.js',
  () => {
    let [files, server] = [];
    const withFiles = (text) => text.replace(/\w+\.(pem|key)/g, (file) => files.path(file));
    beforeAll(async () => {
      files = makeCertificates();
      const settings = ['--ssl=on', '--ssl_cert_file=server.pem', '--ssl_key_file=server.key'];
      server = await startPostgres(undefined, settings.map(withFiles));
    });
    afterAll(async () => {
      await server?.stop();
      files?.remove();
    });

    it.each([
      ['sslmode=disable', 'plain'],
      ['sslmode=require', 'tls'],
      ['sslmode=verify-full&sslrootcert=ca.pem', 'tls'],
      ['sslmode=verify-ca&sslrootcert=ca.pem', 'tls'],
      ['sslmode=verify-full', 'connection'],
      ['sslmode=require&sslrootcert=stranger.pem', 'connection'],
      ['ssl=true', 'connection'],
      ['channel_binding=require', 'connection'],
      ['sslmode=verify-ca&sslcert=server.pem&sslkey=server.key', 'refused'],
      ['sslnegotiation=direct', 'refused'],
      ['ssl-mode=REQUIRED', 'refused'],
      ['sslMode=require', 'refused'],
      ['sslmode=verify-full&sslcrl=ca.pem', 'refused'],
    ])('?%s', async (query, expected) => {
      const connect = async () => {
        await using engine = createEngine(postgresDriver(`${server.url}?${withFiles(query)}`));
        return (await engine.scalar(sql`SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()`)) ? 'tls' : 'plain';
      };
      expect(await connect().catch((error) => (error instanceof ArgumentError ? 'refused' : error.kind))).toBe(
        expected,
      );
    });

    it('a cancel has it too', async () => {
      await using engine = createEngine(
        postgresDriver(withFiles(`${server.url}?sslmode=verify-full&sslrootcert=ca.pem`)),
      );
      const id = await engine.scalar(sql`SELECT pg_backend_pid()`);
      await expect(engine.execute(sql`SELECT pg_sleep(20)`, undefined, { timeoutMs: 100 })).rejects.toMatchObject({
        kind: 'cancelled',
      });
      expect(await engine.scalar(sql`SELECT pg_backend_pid()`)).toBe(id);
    });
  },
);
