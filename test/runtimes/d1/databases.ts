// What test/support/databases.ts gives, for D1 inside a Worker.
import { createEngine } from '@pkg/core';
import { sqliteDriver } from '@pkg/dialect-sqlite/d1';
import { afterAll, beforeAll, describe } from './runner.js';

const FACTS = { name: 'd1', adapter: 'd1', dialect: 'sqlite', isServer: false };
let unused;
/** The binding of the newest database, and the result of `restoring` for as long as nothing has been written. */
let newest;

export function useBindings(env) {
  unused ??= Object.values(env);
}

export const available = ['d1'];

export async function createDatabase() {
  const binding = unused.pop();
  const state = { binding, restoring: undefined };
  newest = state;
  const engines = [];
  const driver = async () => sqliteDriver(binding);
  const open = async (options) => {
    const engine = createEngine(await driver(), options);
    engines.push(engine);
    engine.on('query', ({ sql }) => {
      if (/\b(insert|update|delete|create|drop|alter)\b/i.test(sql)) state.restoring = undefined;
    });
    return engine;
  };
  const dispose = () => Promise.all(engines.map((each) => each.close({ timeoutMs: 2000 })));
  return { ...FACTS, binding, driver, open, engine: await open(), dispose };
}

export function eachDatabase(title, declare, filter = () => true) {
  const db = { ...FACTS };
  if (!filter(db)) return;
  describe(`${title} on d1`, () => {
    beforeAll(async () => Object.assign(db, await createDatabase()));
    afterAll(() => db.dispose());
    declare(db);
  });
}

export const variantOf = ({ name }) => name;

/** The statements that put the rows of every table back as they are now. */
async function restoring(binding) {
  const all = async (text) => await binding.prepare(text).raw();
  const tables = await all(`
    SELECT '"' || m.name || '"', group_concat('"' || c.name || '"'), group_concat('quote("' || c.name || '")', ' || '','' || ')
    FROM sqlite_master m, pragma_table_info(m.name) c WHERE m.type = 'table' AND instr(m.name, '_cf_') != 1 GROUP BY m.name`);
  const rows = await binding.batch(tables.map(([name, , row]) => binding.prepare(`SELECT ${row} AS row FROM ${name}`)));
  const inserts = tables.flatMap(([name, columns], i) => {
    const values = rows[i].results.map(({ row }) => `(${row})`);
    const counters = name === '"sqlite_sequence"' ? [`DELETE FROM ${name}`] : [];
    return [...counters, ...(values.length > 0 ? [`INSERT INTO ${name} (${columns}) VALUES ${values}`] : [])];
  });
  const isCounters = (text) => Number(text.includes('"sqlite_sequence"'));
  inserts.sort((a, b) => isCounters(a) - isCounters(b));
  return ['PRAGMA defer_foreign_keys = ON', ...tables.map(([name]) => `DELETE FROM ${name}`), ...inserts];
}

/** D1 has no transaction to roll back, so the rows are put back after `body`, if it has written. */
export async function undone(executor, body) {
  const state = newest;
  const { binding } = state;
  const statements = state.restoring ?? (await restoring(binding));
  state.restoring = statements;
  try {
    await body(executor);
  } finally {
    if (state.restoring !== statements) await binding.batch(statements.map((text) => binding.prepare(text)));
    state.restoring = statements;
  }
}
