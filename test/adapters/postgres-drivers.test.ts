import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createEngine, sql } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import pg from 'pg';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { WAYS } from '../support/extra-postgres.js';

it("an error of a connector's keeps its message, though its code is a number", async () => {
  const stream = () => {
    throw Object.assign(new Error('No token'), { code: 16 });
  };
  await using engine = createEngine(postgresDriver({ host: '127.0.0.1', stream }));
  await expect(engine.all(sql`SELECT 1`)).rejects.toMatchObject({ kind: 'connection', message: 'No token' });
});

eachDatabase(
  'an adapter',
  (db) => {
    it('does not call a procedure again that has committed before it failed', async () => {
      await using connection = await db.engine.connect();
      await connection.execute(sql`CREATE TABLE calls (n integer)`);
      await connection.execute(sql`CREATE PROCEDURE note(n integer) LANGUAGE plpgsql AS $$
        BEGIN INSERT INTO calls VALUES (n); COMMIT; IF n > 1 THEN PERFORM missing(); END IF; END $$`);
      const note = (n) => connection.execute(sql`/* twice */ CALL note(${n})`);
      await note(1);
      await expect(note(2)).rejects.toThrow(/missing\(\) does not exist/);
      expect(await connection.scalars(sql`SELECT n FROM calls ORDER BY n`)).toEqual([1, 2]);
    });

    it.runIf(db.adapter === 'postgres')('warns once of a borrowed pool whose sessions round floats', async () => {
      const counts = [];
      for (const digits of [0, 1]) {
        const pool = new pg.Pool({ connectionString: db.url, options: `-c extra_float_digits=${digits}` });
        const engine = createEngine(postgresDriver(pool));
        const warnings = [];
        engine.on('warning', (warning) => warnings.push(warning));
        await Promise.all([1, 2].map(() => engine.all(sql`SELECT 1`)));
        counts.push(warnings.length);
        await pool.end();
      }
      expect(counts).toEqual([1, 0]);
    });

    it.runIf(/^postgres(-js)?$/.test(db.adapter))('closes although the server never hangs up', async () => {
      const url = new URL(db.url);
      const target = { host: url.hostname, port: Number(url.port) };
      const sockets = [];
      const relay = createServer({ allowHalfOpen: true }, (socket) => {
        sockets.push(socket.on('error', () => {}));
        socket.pipe(connect(target)).pipe(socket, { end: false });
      });
      await once(relay.listen(0, '127.0.0.1'), 'listening');
      url.host = `127.0.0.1:${relay.address().port}`;
      const engine = createEngine(await ((await WAYS[db.adapter]?.(url.href))?.driver() ?? postgresDriver(url.href)));
      await engine.all(sql`SELECT 1`);
      await engine.close();
      expect(sockets.map(({ writable }) => writable)).toEqual([true]);
      sockets[0].destroy();
      relay.close();
    });
  },
  ({ name }) => name === 'postgres',
);
