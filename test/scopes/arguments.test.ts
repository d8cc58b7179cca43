import { ArgumentError, and, bindParam, ConversionError, literal, MetaData, scope, select, t, update } from '@pkg/core';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { authors, fillBlog, live, posts } from './blog.js';

it.each([
  [() => scope(posts, { tenantId: undefined }), /value of posts.tenantId is undefined/],
  [() => scope(posts, (c) => c.tenantId.eq(undefined)), /undefined cannot be used as a value/],
  [() => scope(posts, {}), /has no values/],
  [() => scope(posts, () => and()), /has no condition/],
  [() => scope(posts, () => undefined), /A scope takes an expression/],
  [() => scope(posts, (c) => c.tenantId === 1), /A scope takes a condition/],
  [() => scope(posts, { tenant: 1 }), /"tenant" is not a column of "posts"/],
  [() => scope(posts, { tenantId: literal(1) }), /only a plain value/],
  [() => scope(posts, (c) => c.tenantId.eq(bindParam('tenant'))), /has a bindParam/],
  [() => scope(posts, (c) => c.authorId.in(select(select(authors).cte('a').c.id))), /uses a CTE/],
  [() => scope(posts, posts.c.deleted.eq(false)), /\(c\) => condition .* got an expression/],
  [() => scope(posts), /got undefined/],
  [() => scope(posts.alias('p'), { tenantId: 1 }), /takes a table itself/],
  [() => scope('posts', { tenantId: 1 }), /takes a table itself/],
  [() => scope(posts, { tenantId: 1 }, { deleted: false }), /too many arguments/],
])('%s is refused', (make, message) => {
  expect(make).toThrow(ArgumentError);
  expect(make).toThrow(message);
});

eachDatabase(
  'scoped()',
  (db) => {
    beforeAll(() => fillBlog(db.engine));

    it('takes nothing but scopes', () => {
      for (const given of [[], [undefined], [[live]], [{ tenantId: 1 }], [live, undefined], [live, false]]) {
        expect(() => db.engine.scoped(...given)).toThrow(ArgumentError);
        expect(() => db.engine.scoped(live).scoped(...given)).toThrow(ArgumentError);
      }
    });

    it('rejects what an executor rejects', async () => {
      const mine = db.engine.scoped(live);
      await expect(mine.all('SELECT 1')).rejects.toThrow(/Expected a statement/);
      await expect(mine.all(posts.c.id)).rejects.toThrow(/cannot run by itself/);
      await expect(mine.transaction({})).rejects.toThrow(/takes a function/);
    });

    it('rejects a value that does not fit its column', async () => {
      await expect(db.engine.scoped(scope(posts, { tenantId: '1' })).all(select(posts))).rejects.toThrow(
        ConversionError,
      );
    });

    it('keeps the values that a scope was made with', async () => {
      const given = { tenantId: 2 };
      const mine = db.engine.scoped(scope(authors, given));
      given.tenantId = 1;
      expect(await mine.scalars(select(authors.c.name))).toEqual(['max']);
    });

    it('checks what onUpdate computes', async () => {
      const computing = new MetaData().table('authors', { name: t.text(), tenant_id: t.integer().onUpdate(() => 2) });
      const mine = db.engine.scoped(scope(authors, { tenantId: 1 }));
      await expect(mine.execute(update(computing).values({ name: 'x' }))).rejects.toThrow(/differs from its scope/);
    });
  },
  ({ name }) => name.endsWith('sqlite'),
);
