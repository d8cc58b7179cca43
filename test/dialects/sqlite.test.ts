import { column, fn, func, select, sql, t } from '@pkg/core';
import { sqlite } from '@pkg/dialect-sqlite';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { fillShop, users } from '../support/shop.js';

eachDatabase(
  "SQLite's own forms",
  (db) => {
    beforeAll(() => fillShop(db.engine));

    it('joins a table-valued function to the table that feeds it', async () => {
      const tag = fn('json_each', users.c.profile, '$.tags').tableValued(
        column('key', t.integer()),
        column('value', t.text()),
      );
      const statement = select(users.c.name, tag.c.key, tag.c.value).where(users.c.id.eq(1)).orderBy(tag.c.key);
      expect(await db.engine.tuples(statement)).toEqual([
        ['ada', 0, 'a'],
        ['ada', 1, 'b'],
      ]);
    });

    it('writes SQL that needs no function of ours, or refuses', async () => {
      const plain = sqlite({ functions: false });
      const statement = select(func.upper(users.c.name.concat('é'))).where(users.c.name.ilike('A%'));
      const { sql: text } = statement.compile(plain, { literalBinds: true });
      expect(text).not.toContain('unicode_');
      expect(await db.engine.scalars(sql.raw(text))).toEqual(['ADAÉ']);
      for (const needy of [users.c.name.matches('a'), func.stddev(users.c.age), users.c.profile.in([{}])])
        expect(() => select(needy).compile(plain)).toThrow(/does not support/);
    });

    it('takes the write lock at once in an immediate transaction', async () => {
      const other = await db.open();
      await other.execute(sql`PRAGMA busy_timeout = 0`);
      const lock = (engine, body) => engine.transaction(body, { mode: 'immediate' });
      await db.engine.transaction(() => lock(other, () => {}));
      await expect(lock(db.engine, () => lock(other, () => {}))).rejects.toMatchObject({ kind: 'lockTimeout' });
    });
  },
  ({ dialect }) => dialect === 'sqlite',
);
