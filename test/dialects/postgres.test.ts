import { column, fn, func, insert, literal, MetaData, select, sql, t, UnsupportedError } from '@pkg/core';
import {
  array,
  arrayIndex,
  containedBy,
  contains,
  hasAllKeys,
  hasAnyKey,
  hasKey,
  matchesQuery,
  overlaps,
  postgresTypes,
  tableSample,
  toTsQuery,
  toTsVector,
  tsRank,
} from '@pkg/dialect-postgres';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { eachDatabase, undone } from '../support/databases.js';
import { DIALECTS } from '../support/dialects.js';

const metadata = new MetaData();
const posts = metadata.table('posts', {
  id: t.integer().primaryKey(),
  body: t.text(),
  meta: postgresTypes.jsonb(),
  tags: t.array(t.varchar(20)),
  moods: t.array(t.enum('mood', ['sad', 'very "ok"'])),
  times: t.array(t.timestamp({ withTimeZone: true })),
  files: t.array(t.binary()),
  grid: t.array(t.array(t.integer())),
  docs: t.array(t.json()),
  verbatim: postgresTypes.json(),
  stay: postgresTypes.interval(),
  origin: postgresTypes.inet(),
});
const p = posts.c;
const first = {
  id: 1,
  body: 'Fast cars were racing',
  meta: { type: 'news', by: { name: 'ada' } },
  tags: ['a', 'NULL', '{b,"c"}\\', null, ''],
  moods: ['very "ok"'],
  times: [new Date(5)],
  files: [new Uint8Array([0, 92, 255])],
  grid: [
    [1, 2],
    [3, null],
  ],
  docs: [{ a: [1] }, 'x'],
  verbatim: { z: 1, a: 2 },
  stay: '1 day 02:00:00',
  origin: '10.0.0.1',
};

eachDatabase(
  "PostgreSQL's own",
  (db) => {
    const ids = (condition) => db.engine.scalars(select(p.id).where(condition).orderBy(p.id));
    beforeAll(async () => {
      await metadata.createAll(db.engine);
      await db.engine.execute(
        insert(posts).values([first, { id: 2, body: 'Slow boats', meta: { type: 'note' }, tags: [] }]),
      );
    });

    it('types come back as they went in, also in bulk and from raw SQL', async () => {
      expect(await db.engine.one(select(posts).where(p.id.eq(1)))).toEqual(first);
      expect(await db.engine.one(sql`SELECT tags, times, grid FROM posts WHERE id = 1`)).toEqual({
        tags: first.tags,
        times: first.times,
        grid: first.grid,
      });
      await undone(db.engine, async (tx) => {
        const copies = Array.from({ length: 20 }, (_, i) => ({ ...first, id: i + 3 }));
        expect(await tx.all(insert(posts).values(copies).returning(posts))).toEqual(copies);
      });
      const texts = fc.array(
        fc.option(fc.string({ unit: fc.constantFrom('"', '\\', ',', '{', '}', ' ', 'NULL', "'", 'é') })),
      );
      await fc.assert(
        fc.asyncProperty(texts, async (items) => {
          expect(await db.engine.scalar(select(literal(items, t.array(t.text()))))).toEqual(items);
        }),
        { seed: 1 },
      );
    });

    it.each([
      ['jsonb containment', contains(p.meta, { by: { name: 'ada' } }), [1]],
      ['being contained', containedBy(p.meta, { type: 'note', more: 1 }), [2]],
      ['a key', hasKey(p.meta, 'by'), [1]],
      ['any key', hasAnyKey(p.meta, ['by', 'type']), [1, 2]],
      ['all keys', hasAllKeys(p.meta, ['by', 'type']), [1]],
      ['array containment', contains(p.tags, ['a', 'NULL']), [1]],
      ['overlap with a built array', overlaps(p.tags, array([func.lower('A'), 'z'])), [1]],
      ['an empty array', containedBy(p.tags, array([], t.varchar())), [2]],
      ['an item', arrayIndex(p.tags, 2).eq('NULL'), [1]],
      ['a JSON part of the json type', p.verbatim.get('z').asNumber().eq(1), [1]],
      ['an address', p.origin.op('<<', '10.0.0.0/8'), [1]],
      ['a search', matchesQuery(toTsVector(p.body, 'english'), toTsQuery('race car', { language: 'english' })), [1]],
      [
        'a rank',
        tsRank(toTsVector(p.body, 'english'), toTsQuery('boat', { language: 'english', syntax: 'plain' })).gt(0.01),
        [2],
      ],
    ])('operator for %s', async (_, condition, expected) => {
      expect(await ids(condition)).toEqual(expected);
    });

    it('TABLESAMPLE', async () => {
      const count = (percent) =>
        db.engine.scalar(select(func.count()).selectFrom(tableSample(posts, percent, { seed: 1 })));
      expect([await count(100), await count(0)]).toEqual([2, 0]);
    });

    it('functions as tables', async () => {
      const tag = fn('unnest', p.tags).tableValued(column('tag', t.text())).withOrdinality('n').renderDerived();
      expect(await db.engine.all(select(p.id, tag.c.tag, tag.c.n).where(tag.c.n.lt(3)))).toEqual([
        { id: 1, tag: 'a', n: 1 },
        { id: 1, tag: 'NULL', n: 2 },
      ]);
      const lateral = tag.lateral();
      expect(
        await db.engine.tuples(select(p.id, func.count(lateral.c.n)).leftJoin(lateral).groupBy(p.id).orderBy(p.id)),
      ).toEqual([
        [1, 5],
        [2, 0],
      ]);
      const records = fn('jsonb_to_recordset', '[{"a":1}]')
        .tableValued(column('a', t.integer()))
        .renderDerived({ withTypes: true });
      expect(await db.engine.all(select(records))).toEqual([{ a: 1 }]);
      expect(await db.engine.scalars(select(fn('generate_series', 1, 3).columnValued('n')))).toEqual([1, 2, 3]);
      expect(await db.engine.scalars(select(fn('generate_series', 1, 2).alias('n').column))).toEqual([1, 2]);
      expect(
        await db.engine.all(select(fn('jsonb_each_text', p.meta).scalarTableValued('key')).where(p.id.eq(2))),
      ).toEqual([{ key: 'type' }]);
      const slim = select(p.id).where(p.id.eq(2)).subquery();
      expect(await db.engine.scalar(select(fn('row_to_json', slim.record())))).toEqual({ id: 2 });
      expect(await db.engine.scalar(select(fn('json_build_object', 'a', 1)))).toEqual({ a: 1 });
    });
  },
  ({ dialect }) => dialect === 'postgres',
);

it("other databases refuse PostgreSQL's own", () => {
  expect(() => select(hasKey(p.meta, 'a')).compile(DIALECTS.sqlite)).toThrow(UnsupportedError);
  expect(() => metadata.ddl(DIALECTS.mysql)).toThrow(UnsupportedError);
});
