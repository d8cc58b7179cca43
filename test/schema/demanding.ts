import { check, foreignKey, func, index, MetaData, primaryKey, select, t, unique } from '@pkg/core';

/** A schema with all that the dialect can create. `lacks` leaves out what it refuses. */
export function demandingSchema(lacks = [], options = {}) {
  const has = (feature) => !lacks.includes(feature);
  const metadata = new MetaData({ casing: 'snake_case', ...options });
  const status = t.enum('status', ['open', 'closed']);
  const numbers = has('sequence') && metadata.sequence('invoice_numbers', { start: 1000, increment: 10 });
  const teams = metadata.table(
    'teams',
    {
      id: t.bigint().primaryKey(),
      name: t.text().notNull().unique().comment('What it is called'),
      captainId: t.integer().references(() => players.c.id, { onDelete: 'set null' }),
      status: status.notNull().default('open'),
      founded: t.timestamp({ withTimeZone: true }).notNull().default(func.now()),
      ...(numbers && { number: t.bigint().default(numbers.nextValue()) }),
    },
    { comment: 'Who plays together' },
  );
  const players = metadata.table(
    'players',
    {
      id: t.integer().primaryKey().autoIncrement({ start: 100 }),
      teamId: t.references(teams.c.id).notNull(),
      mentorId: t.integer().references('players.id'),
      email: t.varchar(100).unique(),
      shirt: t.smallint().notNull(),
      fee: t.numeric(8, 2).notNull().default('1.50'),
      doubleFee: t.numeric(9, 2).generated(() => players.c.fee.mul(2)),
      nextShirt: t.integer().generated(() => players.c.shirt.add(1), { stored: false }),
      retired: t.boolean().notNull().default(false),
      status,
      size: t.enum('size', ['S', 'L'], { native: false }),
      born: t.date().default('2000-01-01'),
      weight: t.real().default(70.5),
      ...(has('textDefault') && { notes: t.text().default('none'), extras: t.json().default({ a: [1] }) }),
      photo: t.binary(),
      token: t.uuid(),
      wakes: t.time(),
      code: t.char(3).variant('postgres', t.varchar(3)),
    },
    {
      constraints: (c) => [
        unique(c.teamId, c.shirt),
        index('by_fee', c.fee.desc(), c.shirt),
        index(c.born),
        ...(has('check') ? [check('positive_shirt', c.shirt.gt(0))] : []),
        ...(has('expressionIndex') ? [index('by_lower_email', func.lower(c.email)).unique()] : []),
        ...(has('partialIndex') ? [index('one_active_token', c.token).unique().where(c.retired.eq(false))] : []),
      ],
    },
  );
  const seasons = metadata.table(
    'seasons',
    { year: t.integer(), league: t.varchar(10) },
    { constraints: (c) => [primaryKey(c.league, c.year)] },
  );
  const games = metadata.table(
    'games',
    { id: t.integer().primaryKey(), year: t.integer(), league: t.varchar(10) },
    {
      constraints: (c) => [
        foreignKey([c.league, c.year], [seasons.c.league, seasons.c.year], {
          onDelete: 'cascade',
          onUpdate: has('onUpdate') ? 'cascade' : undefined,
        }),
      ],
    },
  );
  const active = metadata.view(
    'active_players',
    select(players.c.teamId, func.count().label('playerCount'))
      .where(players.c.retired.eq(false))
      .groupBy(players.c.teamId),
  );
  const full = metadata.view('a_full_team', select(active.c.teamId).where(active.c.playerCount.gt(1)));
  return { metadata, teams, players, seasons, games, active, full };
}

export const LACKS = {
  sqlite: ['sequence'],
  postgres: [],
  mysql: ['sequence', 'partialIndex'],
  mysql5: ['sequence', 'partialIndex', 'expressionIndex', 'check', 'textDefault'],
  mariadb: ['partialIndex', 'expressionIndex'],
  mssql: ['expressionIndex'],
  oracle: ['onUpdate'],
};
