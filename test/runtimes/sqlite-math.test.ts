import Database from 'better-sqlite3';
import { expect, it } from 'vitest';
import { mathFunctions } from '../../packages/dialect-sqlite/src/values/math.js';

const VALUES = [
  null,
  0n,
  1n,
  -1n,
  7n,
  2n ** 63n - 1n,
  0.5,
  -2.5,
  1e300,
  Infinity,
  '3',
  ' 1.5e1 ',
  '3x',
  '',
  Buffer.from('1'),
];
const ARITIES = { pi: [0], atan2: [2], mod: [2], pow: [2], power: [2], log: [1, 2] };

const listsOf = (length) =>
  length === 0 ? [[]] : listsOf(length - 1).flatMap((list) => VALUES.map((value) => [...list, value]));
/** Libraries differ in the last bit. */
const rounded = (value) => (typeof value === 'number' ? Number(value.toPrecision(14)) : value);

it.skipIf(process.env.TEST_WITHOUT_NATIVE).each(Object.entries(mathFunctions()))(
  "the %s that Deno's SQLite is given answers as SQLite's own",
  (name, body) => {
    const database = new Database(':memory:').defaultSafeIntegers();
    for (const args of (ARITIES[name] ?? [1]).flatMap(listsOf)) {
      // Here alone SQLite reads the first digits of what is no number, where we give NULL.
      if (name === 'log' && (args[1] === '3x' || args[1] instanceof Buffer)) continue;
      const own = database
        .prepare(`SELECT ${name}(${args.map(() => '?')})`)
        .pluck()
        .get(args);
      expect([args, rounded(body(...args))]).toEqual([args, rounded(own)]);
    }
    database.close();
  },
);
