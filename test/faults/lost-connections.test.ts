import { setTimeout as sleep } from 'node:timers/promises';
import {
  createEngine,
  DatabaseError,
  func,
  insert,
  MetaData,
  PoolTimeoutError,
  select,
  sql,
  t,
  update,
} from '@pkg/core';
import { mysqlDriver } from '@pkg/dialect-mysql/mysql2';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { installed, startMariadb, startPostgres } from './own-servers.js';
import { startProxy } from './proxy.js';

const metadata = new MetaData();
const accounts = metadata.table('accounts', {
  id: t.integer().primaryKey().autoIncrement(false),
  balance: t.integer().notNull(),
});
/** It has no key, so that a transfer that was sent twice would show. */
const ledger = metadata.table('ledger', {
  attempt: t.integer(),
  payer: t.integer(),
  payee: t.integer(),
  amount: t.integer(),
});
const marks = metadata.table('marks', { id: t.integer() });

const SERVERS = {
  PostgreSQL: {
    programs: ['initdb', 'postgres'],
    start: () => startPostgres(),
    driver: postgresDriver,
    ownId: sql`SELECT pg_backend_pid()`,
    otherIds: sql`SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid != pg_backend_pid()`,
    kill: (id) => sql`SELECT pg_terminate_backend(${id})`,
    sleep: sql`SELECT pg_sleep(20)`,
  },
  MariaDB: {
    programs: ['mariadb-install-db', 'mariadbd'],
    start: startMariadb,
    driver: mysqlDriver,
    ownId: sql`SELECT connection_id()`,
    otherIds: sql`SELECT id FROM information_schema.processlist WHERE db = 'test' AND id != connection_id()`,
    kill: (id) => sql.raw(`KILL ${id}`),
    sleep: sql`SELECT sleep(20)`,
  },
};
SERVERS['PostgreSQL, with pool.pipeline'] = {
  ...SERVERS.PostgreSQL,
  pool: { pipeline: true },
  ownId: select(sql`pg_backend_pid()`),
  sleep: select(sql`pg_sleep(20)`),
};

for (const [name, kind] of Object.entries(SERVERS)) {
  describe.runIf(installed(...kind.programs))(`lost connections to ${name}`, () => {
    let [server, admin, proxy, engine] = [];
    const open = (pool) => {
      engine = createEngine(kind.driver(server.urlAt(proxy.port)), { pool: { ...kind.pool, ...pool } });
    };
    const countMarks = (id) => admin.scalar(select(func.count()).where(marks.c.id.eq(id)));
    const lost = { name: 'DatabaseError', kind: 'connection' };

    beforeAll(async () => {
      server = await kind.start();
      admin = createEngine(kind.driver(server.url), { pool: { size: 1, prePing: true } });
      await metadata.createAll(admin);
    });
    afterAll(async () => {
      await admin?.close();
      await server?.stop();
    });
    beforeEach(async () => {
      proxy = await startProxy(server.port);
    });
    afterEach(async () => {
      const { size, idle, waiting } = engine.stats().pool;
      await engine.close({ timeoutMs: 1000 });
      await proxy.stop();
      expect({ checkedOut: size - idle, waiting }).toEqual({ checkedOut: 0, waiting: 0 });
    });

    it('an idle one is dropped, and the next query works', async () => {
      open({ size: 1 });
      const id = await engine.scalar(kind.ownId);
      await admin.execute(kind.kill(id));
      await sleep(200);
      expect(await engine.scalar(kind.ownId)).not.toBe(id);
    });

    it('a busy one fails its statement, and the next query works', async () => {
      open({ size: 1 });
      const id = await engine.scalar(kind.ownId);
      const sleeping = expect(engine.execute(kind.sleep)).rejects.toMatchObject(lost);
      await sleep(100);
      await admin.execute(kind.kill(id));
      await sleeping;
      expect(await engine.scalar(kind.ownId)).not.toBe(id);
    });

    it('a write whose reply is cut is not sent again', async () => {
      open({ size: 1 });
      await engine.execute(insert(marks).values({ id: 0 }));
      proxy.repliesToCut = 1;
      await expect(engine.execute(insert(marks).values({ id: 1 }))).rejects.toMatchObject(lost);
      await engine.execute(insert(marks).values({ id: 0 }));
      expect(await countMarks(1)).toBe(1);
    });

    it('a commit whose reply is cut rejects, and says that it may have happened', async () => {
      open({ size: 1 });
      const cut = engine.transaction(
        async (tx) => {
          await tx.execute(insert(marks).values({ id: 2 }));
          proxy.repliesToCut = 1;
        },
        { retries: 3 },
      );
      await expect(cut).rejects.toMatchObject({ ...lost, message: expect.stringContaining('may or may not') });
      expect(await countMarks(2)).toBe(1);
    });

    it('a batch or a load whose reply is cut is whole or not there', async () => {
      open({ size: 1 });
      await engine.execute(insert(marks).values({ id: 0 }));
      proxy.repliesToCut = 1;
      await expect(engine.batch([7, 7].map((id) => insert(marks).values({ id })))).rejects.toMatchObject(lost);
      expect([0, 2]).toContain(await countMarks(7));
      const onProgress = () => {
        if (proxy.cuts === 1) proxy.repliesToCut = 1;
      };
      await expect(engine.load(marks, Array(5000).fill({ id: 8 }), { onProgress })).rejects.toMatchObject(lost);
      expect(await countMarks(8)).toBe(0);
    });

    it('a stream that is cut throws, and does not end as if it were whole', async () => {
      open({ size: 1 });
      await engine.execute(insert(marks).values(Array.from({ length: 3000 }, () => ({ id: 3 }))));
      const read = async () => {
        for await (const _ of engine.stream(select(marks).crossJoin(marks.alias())))
          if (proxy.cuts === 0) proxy.repliesToCut = 1;
      };
      await expect(read()).rejects.toMatchObject(lost);
      proxy.repliesToCut = 0;
      expect(await engine.scalar(sql`SELECT 1`)).toBe(1);
    });

    it('prePing passes over one that has died without a sign', async () => {
      open({ size: 1, prePing: true });
      const id = await engine.scalar(kind.ownId);
      proxy.repliesToCut = 1;
      expect(await engine.scalar(kind.ownId)).not.toBe(id);
    });

    it('timeoutMs ends a call to a server that has gone silent', async () => {
      open({ size: 1 });
      await engine.execute(sql`SELECT 1`);
      proxy.isSilent = true;
      await expect(engine.execute(sql`SELECT 1`, undefined, { timeoutMs: 50 })).rejects.toMatchObject({
        kind: 'cancelled',
      });
      proxy.isSilent = false;
      expect(await engine.scalar(sql`SELECT 1`)).toBe(1);
    });

    it('64 workers make 20,000 transfers on a pool of 8, through kills, cuts and a crash', {
      timeout: 400_000,
    }, async () => {
      const [WORKERS, TRANSFERS, ACCOUNTS, OPENING] = [64, 20_000, 200, 1000];
      const unhandled = vi.fn();
      process.on('unhandledRejection', unhandled);
      open({ size: 8 });
      await engine.execute(
        insert(accounts).values(Array.from({ length: ACCOUNTS }, (_, id) => ({ id, balance: OPENING }))),
      );

      const [acknowledged, inDoubt] = [new Set(), new Set()];
      let [begun, attempts, kills, restarts] = [0, 0, 0, 0];
      const change = (id, amount) =>
        update(accounts)
          .values({ balance: accounts.c.balance.add(amount) })
          .where(accounts.c.id.eq(id));
      const transfer = async (attempt) => {
        const entry = {
          attempt,
          payer: (attempt * 7919) % ACCOUNTS,
          payee: ((attempt ** 2) >>> 3) % ACCOUNTS,
          amount: 1 + (attempt % 9),
        };
        const body = async (tx) => {
          await tx.execute(change(entry.payer, -entry.amount));
          await tx.execute(change(entry.payee, entry.amount));
          await tx.execute(insert(ledger).values(entry));
        };
        try {
          if (kind.pool?.pipeline)
            expect(await engine.scalar(select(accounts.c.id).filterBy({ id: entry.payer }))).toBe(entry.payer);
          await engine.transaction(body, { retries: 10 });
          return acknowledged.add(attempt);
        } catch (error) {
          if (!(error instanceof PoolTimeoutError || (error instanceof DatabaseError && error.kind === 'connection')))
            throw error;
          if (error.sql === 'COMMIT') inDoubt.add(attempt);
          await sleep(50);
        }
      };
      const work = async () => {
        while (begun++ < TRANSFERS) while (!(await transfer(attempts++)));
      };
      const disturb = async () => {
        for (let next = 100; next < TRANSFERS - 100; next += 100) {
          while (acknowledged.size < next) await sleep(5);
          if (next === TRANSFERS / 2) {
            await server.crash();
            await server.start();
            restarts++;
          } else if (next % 200 === 0) proxy.repliesToCut++;
          else {
            const ids = await admin.scalars(kind.otherIds);
            // The session may have ended by itself meanwhile.
            await admin.execute(kind.kill(ids[next % ids.length] ?? 0)).then(
              () => kills++,
              () => {},
            );
          }
        }
      };
      await Promise.all([disturb(), ...Array.from({ length: WORKERS }, work)]);

      const entries = await admin.all(select(ledger));
      const stored = new Set(entries.map(({ attempt }) => attempt));
      const balances = Array.from({ length: ACCOUNTS }, () => OPENING);
      for (const { payer, payee, amount } of entries) {
        balances[payer] -= amount;
        balances[payee] += amount;
      }
      expect(acknowledged.size).toBe(TRANSFERS);
      expect(stored.size).toBe(entries.length);
      expect([...acknowledged].filter((attempt) => !stored.has(attempt))).toEqual([]);
      expect([...stored].filter((attempt) => !acknowledged.has(attempt) && !inDoubt.has(attempt))).toEqual([]);
      expect(await admin.scalars(select(accounts.c.balance).orderBy(accounts.c.id))).toEqual(balances);
      expect(await admin.scalar(select(func.sum(accounts.c.balance)))).toBe(ACCOUNTS * OPENING);
      expect({ restarts, killed: kills > 50, cut: proxy.cuts > 50, failed: attempts > TRANSFERS + 50 }).toEqual({
        restarts: 1,
        killed: true,
        cut: true,
        failed: true,
      });
      process.off('unhandledRejection', unhandled);
      expect(unhandled).not.toHaveBeenCalled();
    });
  });
}
