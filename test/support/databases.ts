import { createEngine } from '@pkg/core';
import { afterAll, beforeAll, describe, inject, it } from 'vitest';
import { EXTRA_POSTGRES } from './extra-postgres.js';
import { EXTRA_SQLITE } from './extra-sqlite.js';
import { emptyPglite } from './pglite.js';
import { createScratch, SERVERS } from './servers.js';
import { sqliteFile } from './sqlite-file.js';

const hasNodeSqlite = Boolean(process.getBuiltinModule('node:sqlite'));
/** better-sqlite3 is compiled for one version of Node, so a run under another leaves it out. */
const hasBetterSqlite = !process.env.TEST_WITHOUT_NATIVE;

async function pglite() {
  const { postgresDriver } = await import('@pkg/dialect-postgres/pglite');
  const database = await emptyPglite();
  return { driver: async (options) => postgresDriver(database, options), drop: () => database.close() };
}

function server(name, dialect = name) {
  const create = async () => {
    const scratch = await createScratch(name);
    return { ...scratch, driver: (options) => SERVERS[name].driver(scratch.url, options) };
  };
  return { dialect, isServer: true, isAvailable: inject('servers').includes(name), create };
}

const chosen = process.env.TEST_ONLY?.split(',');

/** Further adapters, which would make `pnpm test` too slow. They join only when TEST_ONLY names them. */
const ON_REQUEST = { ...EXTRA_POSTGRES, ...EXTRA_SQLITE };

const DATABASES = {
  sqlite: { ...sqliteFile(() => import('@pkg/dialect-sqlite/better-sqlite3')), isAvailable: hasBetterSqlite },
  ...(hasNodeSqlite && { 'node-sqlite': sqliteFile(() => import('@pkg/dialect-sqlite/node-sqlite')) }),
  pglite: { dialect: 'postgres', isAvailable: true, create: pglite },
  postgres: server('postgres'),
  mariadb: server('mariadb', 'mysql'),
  mysql: server('mysql'),
  ...(SERVERS.mssql.url && { mssql: server('mssql') }),
  ...(SERVERS.oracle.url && { oracle: server('oracle') }),
  ...Object.fromEntries(Object.entries(ON_REQUEST).filter(([name]) => chosen?.includes(name))),
};

/** The names of the databases that can be used here. */
export const available = Object.keys(DATABASES).filter(
  (name) => DATABASES[name].isAvailable && (chosen?.includes(name) ?? true),
);

/** What tests go by. Another adapter for the same server has that server's `name`, and so its cases and exceptions. */
function factsOf(adapter) {
  const { name = adapter, dialect, isServer = false } = DATABASES[adapter];
  return { name, adapter, dialect, isServer };
}

/** An empty database. `open` gives an engine on it, and `dispose` closes them all and drops it. */
export async function createDatabase(name) {
  const { url, driver, drop } = await DATABASES[name].create();
  const engines = [];
  const open = async (options, driverOptions) =>
    engines[engines.push(createEngine(await driver(driverOptions), options)) - 1];
  const engine = await open();
  await (await engine.connect()).close();
  const dispose = async () => {
    await Promise.all(engines.map((each) => each.close({ timeoutMs: 2000 })));
    await drop();
  };
  return { ...factsOf(name), url, driver, open, engine, dispose };
}

/** Declares tests for each database, or for those that `filter` picks. Each gets an empty one. */
export function eachDatabase(title, declare, filter = () => true) {
  let isDeclared = false;
  for (const name of Object.keys(DATABASES)) {
    const db = factsOf(name);
    if (!filter(db) || !(chosen?.includes(name) ?? true)) continue;
    isDeclared = true;
    describe.runIf(available.includes(name))(`${title} on ${name}`, () => {
      beforeAll(async () => {
        Object.assign(db, await createDatabase(name));
      });
      afterAll(() => db.dispose?.());
      declare(db);
    });
  }
  // A file with no test at all would count as a failure.
  if (!isDeclared) it.skip(`${title} is for no database of this run`);
}

/** The name under which cases list a dialect that refuses them: `mysql` has flavors and versions that differ. */
export function variantOf({ name, label }) {
  return label.startsWith('MariaDB') ? 'mariadb' : label.startsWith('MySQL 5') ? 'mysql5' : name;
}

const UNDO = new Error('undo');

/** Runs `body` in a transaction that is rolled back. */
export async function undone(engine, body) {
  try {
    await engine.transaction(async (tx) => {
      await body(tx);
      throw UNDO;
    });
  } catch (error) {
    if (error !== UNDO) throw error;
  }
}
