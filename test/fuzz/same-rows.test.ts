import { insert, UnsupportedError } from '@pkg/core';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { available, createDatabase } from '../support/databases.js';
import { DIALECTS, emit } from '../support/dialects.js';
import { buildStatement, choices, comparable, fuzzOptions, fuzzRows, fuzzSchema, left, right } from './statements.js';

const databases = [];

beforeAll(async () => {
  for (const name of available.filter((each) => each !== 'pglite' || !available.includes('postgres'))) {
    const db = await createDatabase(name);
    databases.push(db);
    db.engine.on('warning', () => {});
    await fuzzSchema.createAll(db.engine);
    await db.engine.execute(insert(left), fuzzRows(0));
    await db.engine.execute(insert(right), fuzzRows(1));
  }
});
afterAll(() => Promise.all(databases.map((db) => db.dispose())));

function unlessRefused(error) {
  if (!(error instanceof UnsupportedError)) throw error;
}

it('random statements give the same rows on every database, or are refused', { timeout: 3_600_000 }, async () => {
  let [runs, refusals] = [0, 0];
  const agree = async (list) => {
    const statement = buildStatement(list);
    const results = await Promise.all(
      databases.map(({ engine }) => engine.tuples(statement).then(comparable, unlessRefused)),
    );
    const expected = results.find(Boolean);
    databases.forEach(({ name, engine }, i) => {
      if (results[i])
        expect(results[i], `${name}: ${statement.compile(engine.dialect, { literalBinds: true }).sql}`).toEqual(
          expected,
        );
    });
    runs += results.length;
    refusals += results.filter((rows) => !rows).length;
    for (const name of ['mysql', 'mssql', 'oracle']) {
      try {
        emit(name, JSON.stringify(list), statement.compile(DIALECTS[name]).sql);
      } catch (error) {
        unlessRefused(error);
      }
    }
  };
  await fc.assert(fc.asyncProperty(choices, agree), { ...fuzzOptions(1500), includeErrorInReport: true });
  expect(refusals / runs).toBeLessThan(0.2);
});
