// A Worker with the two patterns of docs/workers.md, which tells what its engines hold.
import { createEngine, literal, select, sql } from '@pkg/core';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { postgresDriver as postgresJsDriver } from '@pkg/dialect-postgres/postgres-js';
import { sqliteDriver } from '@pkg/dialect-sqlite/d1';

const timers = new Set();
const { setTimeout: start, clearTimeout: stop } = globalThis;
globalThis.setTimeout = (fire, ms) => {
  const timer = start(() => timers.delete(timer) && fire(), ms);
  timers.add(timer);
  return timer;
};
globalThis.clearTimeout = (timer) => timers.delete(timer) && stop(timer);

const engines = {};
const echo = (n) => select(literal(n).label('n'));

const ROUTES = {
  d1: (n) => engines.d1.scalar(echo(n)),
  /** As when a request is cancelled in the middle of a call. */
  async abandon(n) {
    await engines.d1.connect();
    return n;
  },
  async session(n, env) {
    await using db = engines.d1.fork(sqliteDriver(env.DB.withSession()));
    return await db.scalar(echo(n));
  },
  async postgres(n, env) {
    await using db = engines.postgres.fork(postgresDriver(env.DATABASE_URL));
    return await db.transaction(async (tx) => {
      await tx.execute(sql`SELECT pg_sleep(0.02)`);
      return await tx.scalar(echo(n));
    });
  },
  async postgresJs(n, env) {
    await using db = createEngine(postgresJsDriver(env.DATABASE_URL));
    return await db.transaction((tx) => tx.scalar(echo(n)));
  },
  state: () => ({ d1: engines.d1.stats(), postgres: engines.postgres.stats(), timers: timers.size }),
};

export default {
  async fetch(request, env) {
    engines.d1 ??= createEngine(sqliteDriver(env.DB));
    engines.postgres ??= createEngine(postgresDriver(env.DATABASE_URL));
    const [, route, n] = new URL(request.url).pathname.split('/');
    return Response.json(await ROUTES[route](Number(n), env));
  },
};
