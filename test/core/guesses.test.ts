import { createEngine, exists, func, insert, literal, MetaData, select, t, unionAll, update } from '@pkg/core';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';
import { describe, expect, it } from 'vitest';
import { available } from '../support/databases.js';

const forum = new MetaData();
const people = forum.table('people', { id: t.integer().primaryKey() });
const posts = forum.table('posts', { id: t.integer().primaryKey(), by: t.references(people.c.id) });
const replies = forum.table('replies', {
  id: t.integer().primaryKey(),
  post: t.references(posts.c.id),
  by: t.references(people.c.id),
});
const links = forum.table('links', { start: t.integer(), end: t.integer() });
const oldLinks = forum.table('old_links', { start: t.integer(), end: t.integer() });

/** Runs statements on a fresh database, and gives the rows of the last and all warnings. */
async function run(statements, options?) {
  const engine = createEngine(sqliteDriver(':memory:'), options);
  const warnings = [];
  engine.on('warning', ({ message }) => warnings.push(message));
  await forum.createAll(engine);
  await engine.execute(insert(people), [{ id: 1 }, { id: 2 }]);
  await engine.execute(
    insert(posts).values([
      [10, 1],
      [20, 2],
    ]),
  );
  await engine.execute(insert(replies).values([[100, 10, 2]]));
  await engine.execute(insert(links).values([[1, 2]]));
  await engine.execute(insert(oldLinks).values([[3, 4]]));
  let rows = [];
  for (const statement of [statements].flat()) rows = await engine.tuples(statement);
  await engine.close();
  return { rows, warnings };
}

const warning = (pattern) => [expect.stringMatching(pattern)];

describe.runIf(available.includes('sqlite'))('a guess', () => {
  const chain = select(posts.c.id).selectFrom(replies).join(people);
  const either = chain.join(posts);

  it('between two foreign keys keeps its rows, and names both', async () => {
    expect(await run(either)).toEqual({
      rows: [[20]],
      warnings: warning(
        /"posts" is joined by posts\.by → people\.id.*replies\.post → posts\.id.*\.join\(table, condition\)/,
      ),
    });
    expect((await run(chain.joinFrom(replies, posts))).warnings).toHaveLength(1);
  });

  it('is told once, and is never an error', async () => {
    const shapes = [either, either, either.limit(1)];
    for (const options of [{}, { queryCacheSize: 0 }, { fromLinting: 'error' }])
      expect((await run(shapes, options)).warnings).toHaveLength(1);
    expect((await run(shapes, { fromLinting: false })).warnings).toEqual([]);
  });

  const mine = select(posts).filterBy({ by: 2 }).subquery('mine');
  const isReply = replies.c.post.eq(posts.c.id);
  const count = select(func.count()).where(isReply);
  const standIns = {
    'a subquery': mine,
    'a CTE': select(posts).filterBy({ by: 2 }).cte('mine'),
    'a subquery of an alias': select(posts.alias()).filterBy({ by: 2 }).subquery('mine'),
    'a union': unionAll(select(mine), select(posts).filterBy({ by: 3 }))
      .subquery('both')
      .alias('mine'),
  };

  it.each(Object.entries(standIns))('that reads a table afresh beside %s of it', async (_, standIn) => {
    for (const inner of [count, count.correlate(posts), count.selectFrom(replies)]) {
      expect(await run(select(standIn.c.id, inner.label('n')))).toEqual({
        rows: [[20, 1]],
        warnings: warning(/on "posts" is not correlated.*only as "mine".*correlateExcept/),
      });
    }
  });

  it('that reads a table afresh in a write, or two levels down', async () => {
    const alias = posts.alias('p');
    const replied = exists(select(replies.c.id).where(isReply));
    expect((await run(update(alias).values({ by: 1 }).where(replied))).warnings).toEqual(warning(/only as "p"/));
    const deep = select(alias.c.id).where(exists(select(people.c.id).where(replied)));
    expect((await run(deep)).warnings).toEqual(warning(/only as "p"/));
  });

  it('that columns are swapped on purpose keeps its rows', async () => {
    const swapped = select(links.c.end, links.c.start);
    expect(await run(unionAll(swapped, select(oldLinks)))).toEqual({
      rows: [
        [2, 1],
        [3, 4],
      ],
      warnings: warning(/\(end, start\) are matched by position with \(start, end\)/),
    });
    expect(await run([insert(links).fromSelect(['end', 'start'], select(oldLinks)), select(links)])).toEqual({
      rows: [
        [1, 2],
        [4, 3],
      ],
      warnings: warning(/matched by position/),
    });
  });

  it.each(
    Object.entries({
      'a join with its condition': chain.join(posts, isReply),
      'a join from the table that it names': chain.joinFrom(people, posts),
      'a join with one key': select(people.c.id).join(posts),
      'a subquery that correlates': select(posts.c.id, count.label('n')),
      'a subquery of that table alone': select(mine.c.id).where(mine.c.id.gt(select(func.min(posts.c.id)))),
      'a subquery that selects from it': select(mine.c.id).where(mine.c.id.in(select(posts.c.id).where(isReply))),
      'a subquery that uses both': select(mine.c.id, count.where(posts.c.by.eq(mine.c.by)).label('n')),
      'a subquery that joins it': select(mine.c.id, select(func.count()).selectFrom(replies).join(posts).label('n')),
      'a subquery that names it': select(mine.c.id, count.selectFrom(posts).label('n')),
      correlateExcept: select(mine.c.id, count.correlateExcept(posts).label('n')),
      'correlate with nothing': select(mine.c.id, count.correlate().label('n')),
      'a subquery in FROM': select(mine.c.id, literal(1)).crossJoin(count.subquery()),
      'a table swapped against itself': unionAll(select(links.c.end, links.c.start), select(links)),
      'columns listed on both sides': insert(links).fromSelect(['end', 'start'], select(...oldLinks.columns)),
    }),
  )('is not made by %s', async (_, statement) => expect((await run(statement)).warnings).toEqual([]));
});
