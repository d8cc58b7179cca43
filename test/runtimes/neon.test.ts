import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { neonConfig } from '@neondatabase/serverless';
import { createEngine, sql } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { installed, startPostgres } from '../faults/own-servers.js';
import { available } from '../support/databases.js';
import { startRelay } from '../support/neon.js';

// By default Neon's client sends its password unasked, and counts as connected before the server has said a word.
describe.runIf(available.includes('neon') && installed('postgres', 'initdb'))(
  "Neon's pool, as it logs in by default",
  () => {
    const rules = join(tmpdir(), `pkg-sql-${randomUUID()}.conf`);
    let [server, relay, version] = [];
    const open = (password = 'secret') => {
      // The parameters are those of the URLs that Neon hands out.
      const url = `${server.url.replace('postgres@', `app:${password}@`)}?sslmode=require&channel_binding=require`;
      return createEngine(postgresDriver(relay.pool({ connectionString: url })));
    };

    beforeAll(async () => {
      // The server may run as another user.
      writeFileSync(rules, 'host all app 127.0.0.1/32 password\nhost all postgres 127.0.0.1/32 trust\n', {
        mode: 0o644,
      });
      server = await startPostgres(undefined, [`--hba_file=${rules}`]);
      await using admin = createEngine(postgresDriver(server.url));
      await admin.execute(sql`CREATE USER app PASSWORD 'secret'`);
      version = admin.dialect.label;
      relay = await startRelay(server.url, { pausesAfterLogin: true });
      neonConfig.pipelineConnect = 'password';
    });
    afterAll(async () => {
      neonConfig.pipelineConnect = false;
      await relay?.stop();
      await server?.stop();
      rmSync(rules, { force: true });
    });

    it('gives each statement its own answer, from the first on', async () => {
      await using engine = open();
      const numbers = Array.from({ length: 30 }, (_, n) => n);
      expect(await Promise.all(numbers.map((n) => engine.scalar(sql`SELECT ${n}::integer`)))).toEqual(numbers);
      expect(engine.dialect.label).toBe(version);
    });

    it('reports a wrong password', async () => {
      await using engine = open('wrong');
      await expect(engine.scalar(sql`SELECT 1`)).rejects.toMatchObject({
        kind: 'connection',
        message: expect.stringContaining('password authentication failed'),
      });
    });

    it('cancels through a WebSocket too', async () => {
      await using engine = open();
      const id = await engine.scalar(sql`SELECT pg_backend_pid()`);
      const before = relay.opened();
      await expect(engine.execute(sql`SELECT pg_sleep(20)`, undefined, { timeoutMs: 100 })).rejects.toMatchObject({
        kind: 'cancelled',
      });
      expect(relay.opened()).toBeGreaterThan(before);
      expect(await engine.scalar(sql`SELECT pg_backend_pid()`)).toBe(id);
    });
  },
);
