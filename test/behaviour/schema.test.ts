import { deleteFrom, func, insert, MetaData, select, sql, t, update } from '@pkg/core';
import { expect, it } from 'vitest';
import { demandingSchema, LACKS } from '../schema/demanding.js';
import { eachDatabase, variantOf } from '../support/databases.js';

eachDatabase('a schema', (db) => {
  const declared = (options) => demandingSchema(LACKS[variantOf(db.engine.dialect)], options);
  const reflected = async (options, metadata = new MetaData()) => {
    await metadata.reflect(db.engine, options);
    return metadata;
  };
  const names = async () => [...(await reflected()).tables.keys()].sort();

  it('is created, enforced and dropped, and each can be repeated', async () => {
    const { metadata, teams, players, seasons, games, active, full } = declared();
    const { engine } = db;
    for (let i = 0; i < 2; i++) await metadata.createAll(engine);
    const { id: teamId } = (await engine.execute(insert(teams).values({ name: 'a' }))).insertedPrimaryKey;
    await engine.execute(insert(players), [
      { teamId, shirt: 1 },
      { teamId, shirt: 2 },
    ]);
    await engine.execute(update(teams).values({ captainId: 100 }));
    expect(await engine.one(select(teams))).toMatchObject({
      id: 1n,
      status: 'open',
      founded: expect.any(Date),
      ...(teams.c.number && { number: 1000n }),
    });
    expect(await engine.first(select(players).orderBy(players.c.id))).toMatchObject({
      ...{
        id: 100,
        fee: '1.50',
        doubleFee: '3.00',
        nextShirt: 2,
        retired: false,
        born: '2000-01-01',
        weight: 70.5,
        email: null,
      },
      ...(players.c.notes && { notes: 'none', extras: { a: [1] } }),
    });
    expect([await engine.all(select(active)), await engine.all(select(full))]).toEqual([
      [{ teamId, playerCount: 2 }],
      [{ teamId }],
    ]);

    const kindOf = (statement) =>
      engine.execute(statement).then(
        () => 'accepted',
        (error) => error.kind,
      );
    expect(await kindOf(insert(players).values({ teamId, shirt: 1 }))).toBe('unique');
    expect(await kindOf(insert(teams).values({ name: 'a' }))).toBe('unique');
    expect(await kindOf(update(teams).values({ captainId: 5 }))).toBe('foreignKey');
    if (!engine.dialect.label.startsWith('MySQL 5')) {
      expect(await kindOf(insert(players).values({ teamId, shirt: 0 }))).toBe('check');
      expect(await kindOf(update(players).values({ size: sql`'M'` }))).toBe('check');
    }
    await engine.execute(insert(seasons).values({ league: 'a', year: 1 }));
    await engine.execute(insert(games).values({ league: 'a', year: 1 }));
    await engine.execute(deleteFrom(seasons));
    expect(await engine.scalar(select(func.count()).selectFrom(games))).toBe(0);

    for (let i = 0; i < 2; i++) await metadata.dropAll(engine);
    expect(await names()).toEqual([]);
  });

  it('is reflected into tables that work like declared ones', async () => {
    const { metadata } = declared();
    await metadata.createAll(db.engine);
    const found = await reflected({ only: ['games', 'players'] }, new MetaData({ casing: 'snake_case' }));
    expect([...found.tables.keys()].sort()).toEqual(['games', 'players', 'seasons', 'teams']);
    const [games, players, seasons, teams] = ['games', 'players', 'seasons', 'teams'].map((name) =>
      found.tables.get(name),
    );
    expect(seasons.primaryKey.map(({ key }) => key)).toEqual(['league', 'year']);
    expect(games.foreignKeys).toMatchObject([
      { columns: [games.c.league, games.c.year], targets: [seasons.c.league, seasons.c.year], onDelete: 'cascade' },
    ]);
    expect([players.c.shirt.nullable, players.c.email.nullable, players.c.fee.type.details]).toEqual([
      false,
      true,
      { precision: 8, scale: 2 },
    ]);
    expect(players.indexes.map(({ name }) => name)).toEqual(expect.arrayContaining(['by_fee', 'ix_players_born']));

    const { insertedPrimaryKey } = await db.engine.execute(insert(teams).values({ name: 'a' }));
    await db.engine.execute(insert(players).values({ teamId: insertedPrimaryKey.id, shirt: 1 }));
    expect(await db.engine.all(select(players.c.doubleFee, players.c.retired))).toEqual([
      { doubleFee: '3.00', retired: db.dialect === 'oracle' ? '0' : false },
    ]);
    expect(await db.engine.all(select(games.c.id).join(seasons))).toEqual([]);
    await expect(reflected({ only: ['nope'] })).rejects.toThrow(/no table or view named: nope/);
    await metadata.dropAll(db.engine);
  });

  it('is created all or nothing where DDL can be undone', async () => {
    const metadata = new MetaData();
    metadata.table('fine', { id: t.integer() });
    metadata.table('broken', { id: t.native(db.dialect, ') oops (') });
    await expect(metadata.createAll(db.engine)).rejects.toMatchObject({ kind: 'other' });
    const canUndo = db.dialect !== 'mysql' && db.dialect !== 'oracle';
    expect(await names()).toEqual(canUndo ? [] : ['fine']);
    if (!canUndo)
      await expect(db.engine.transaction((tx) => metadata.createAll(tx))).rejects.toThrow(
        /cannot be part of a transaction/,
      );
    await metadata.dropAll(db.engine);
  });

  it.skipIf(db.dialect === 'oracle')('serves one tenant in each schema from one cached plan', async () => {
    const tenants = ['a', 'b'].map((letter) => `tenant_${letter}_${Math.random().toString(36).slice(2, 8)}`);
    const engine = await db.open({ schemaTranslate: { '': tenants[0] } });
    if (db.dialect === 'sqlite')
      for (const name of tenants)
        engine.on('connect', (connection) => connection.execute(sql`ATTACH ':memory:' AS ${sql.identifier(name)}`));
    const { metadata, teams, players } = declared();
    try {
      const misses = [];
      for (const name of tenants) {
        const options = { schemaTranslate: { '': name } };
        await metadata.createAll(engine, options);
        const before = engine.stats().cache.misses;
        await engine.transaction((tx) => tx.execute(insert(teams).values({ name, status: 'closed' })), options);
        expect(
          await engine.scalars(
            select(teams.c.name).leftJoin(players, players.c.teamId.eq(teams.c.id)),
            undefined,
            options,
          ),
        ).toEqual([name]);
        misses.push(engine.stats().cache.misses - before);
      }
      expect([misses, await engine.scalars(select(teams.c.name)), await names()]).toEqual([[2, 0], [tenants[0]], []]);
      const found = new MetaData();
      await found.reflect(engine, { schema: tenants[1], only: ['teams'] });
      expect(await engine.scalars(select(found.tables.get(`${tenants[1]}.teams`).c.name))).toEqual([tenants[1]]);
      for (const name of tenants) await metadata.dropAll(engine, { schemaTranslate: { '': name } });
    } finally {
      if (db.dialect === 'mysql')
        for (const name of tenants) await engine.execute(sql`DROP DATABASE IF EXISTS ${sql.identifier(name)}`);
      await engine.close();
    }
  });

  it('takes the same number of queries to reflect, however many tables it has', async () => {
    const counts = [];
    const metadata = new MetaData();
    for (const size of db.name === 'sqlite' || db.name === 'postgres' ? [50, 500] : [5, 50]) {
      for (let i = metadata.tables.size; i < size; i++)
        metadata.table(`t${i}`, {
          id: t.integer().primaryKey(),
          previous: t.integer().references(`t${Math.max(0, i - 1)}.id`),
        });
      await metadata.createAll(db.engine);
      let count = 0;
      const stop = db.engine.on('query', () => count++);
      expect((await reflected()).sortedTables).toHaveLength(size);
      stop();
      counts.push(count);
    }
    expect(counts[1]).toBe(counts[0]);
  });
});
