import { func, literal, select, t } from '@pkg/core';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { listening } from '../support/warnings.js';

const cents = t.custom({ base: t.integer(), encode: (euros) => euros * 100, decode: (stored) => stored / 100 });
const price = literal(2.5, cents);

eachDatabase(
  'an aggregate of a custom type',
  (db) => {
    it.each(['sum', 'avg'])('%s goes by the stored value, and warns of that', async (name) => {
      const { engine, warnings } = await listening(db);
      expect(await engine.tuples(select(func[name](price)))).toEqual([[250]]);
      expect(warnings).toEqual([expect.stringMatching(/works on the stored form of a custom type.*\.typed\(type\)/)]);
    });

    it('is read as that type where it says so', async () => {
      const { engine, warnings } = await listening(db);
      const stored = price.cast(t.integer());
      expect(await engine.tuples(select(func.sum(stored).typed(cents), func.max(price)))).toEqual([[2.5, 2.5]]);
      expect(warnings).toEqual([]);
    });
  },
  ({ name }) => name !== 'pglite',
);
