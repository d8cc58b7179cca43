import { createEngine, insert, MetaData, select, sql, TransactionError, t } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { installed, startPostgres } from './own-servers.js';

const metadata = new MetaData();
const notes = metadata.table('notes', { id: t.integer().primaryKey() });
const port = select(sql`inet_server_port()`.typed(t.integer()));

describe.runIf(installed('initdb', 'postgres', 'pg_basebackup'))('two PostgreSQL standbys', () => {
  const servers = [];
  let engine;
  const portsUsed = async () => {
    const ports = new Set();
    for (let i = 0; i < 6; i++) ports.add(await engine.replica.scalar(port));
    return ports;
  };

  beforeAll(async () => {
    for (let i = 0; i < 3; i++) servers.push(await startPostgres(servers[0]));
    const [primary, ...replicas] = servers.map(({ url }) => postgresDriver(url));
    engine = createEngine(primary, { replicas });
    await metadata.createAll(engine);
    await engine.execute(insert(notes).values({ id: 1 }));
    for (const _ of replicas)
      await vi.waitFor(() => Promise.all(replicas.map(() => engine.replica.one(select(notes)))), 10_000);
  });
  afterAll(async () => {
    await engine?.close();
    for (const server of servers) await server.stop();
  });

  it('share the reads, and the primary gets none', async () => {
    expect(await portsUsed()).toEqual(new Set([servers[1].port, servers[2].port]));
    expect(await engine.scalar(port)).toBe(servers[0].port);
  });

  it('serve streams and transactions', async () => {
    const rows = [];
    for await (const row of engine.replica.stream(select(notes))) rows.push(row);
    expect(rows).toEqual([{ id: 1 }]);
    expect(await engine.replica.transaction((tx) => tx.scalar(sql`SELECT pg_is_in_recovery()`))).toBe(true);
  });

  it('take no write', async () => {
    await expect(engine.replica.execute(insert(notes).values({ id: 2 }))).rejects.toThrow(TransactionError);
    await expect(engine.replica.execute(sql`DELETE FROM notes`)).rejects.toThrow(/read-only/);
  });

  it('are passed over while dead, and used again when they are back', async () => {
    await servers[1].crash();
    expect(await portsUsed()).toEqual(new Set([servers[2].port]));
    await servers[2].crash();
    await expect(engine.replica.scalar(port)).rejects.toMatchObject({ kind: 'connection' });
    await servers[1].start();
    expect(await portsUsed()).toEqual(new Set([servers[1].port]));
    const { size, idle } = engine.stats().pool;
    expect(size).toBe(idle);
  });
});
