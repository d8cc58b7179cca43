// The schema from which each generated migration was made, as of that migration.
import { check, foreignKey, func, index, MetaData, primaryKey, select, sql, t, unique } from '@pkg/core';
import { postgresTypes } from '@pkg/dialect-postgres';

export const STAGES = [
  'create',
  'add',
  'change',
  'remove',
  'by_hand',
  'sequences',
  'drop_sequence',
  'change_sequences',
  'domain',
  'change_domain',
];

/** The last migration that each database runs: SQLite has no sequences, and only PostgreSQL has domains. */
export const LAST = { sqlite: 'by_hand', mariadb: 'change_sequences', postgres: 'change_domain' };

export function schemaAt(stage) {
  const from = (first) => STAGES.indexOf(stage) >= STAGES.indexOf(first);
  const between = (first, end) => from(first) && !from(end);
  const [added, changed, removed] = [from('add'), from('change'), from('remove')];
  const metadata = new MetaData();

  const role = changed ? t.enum('rank', ['member', 'owner', 'guest']) : t.enum('role', ['member', 'admin']);
  const users = metadata.table(
    changed ? 'users' : 'people',
    {
      id: t.integer().primaryKey(),
      name: t
        .varchar(changed ? 60 : 30)
        .notNull()
        .named(changed ? 'full_name' : 'name'),
      role: role.notNull().default('member'),
      code: from('by_hand') ? t.integer() : t.varchar(10),
      ...(!removed && { age: t.smallint() }),
      ...(added && { visits: t.integer().notNull().comment('How often'), email: t.varchar(100) }),
    },
    {
      comment: added ? "Who's who" : undefined,
      constraints: (c) => [
        ...(added ? [index(changed ? 'users_by_name' : 'by_name', c.name.desc())] : []),
        ...(added ? [check(changed ? 'visits_counted' : 'counted', c.visits.gte(0))] : []),
        ...(between('add', 'remove')
          ? [unique(c.email), check(c.visits.lt(1000)), check('few', c.visits.lt(999)), index('by_visits', c.visits)]
          : []),
      ],
    },
  );
  metadata.table(
    'tags',
    { user_id: t.integer().notNull(), tag: t.varchar(20).notNull() },
    {
      collation: changed ? 'utf8mb4_bin' : undefined,
      constraints: (c) =>
        between('add', 'remove')
          ? [primaryKey(c.tag, c.user_id), foreignKey([c.user_id], [users.c.id], { onDelete: 'cascade' })]
          : [],
    },
  );
  const samples = metadata.table('samples', {
    id: t.bigint().primaryKey().autoIncrement({ start: 100 }),
    user_id: t.references(users.c.id, { onDelete: 'set null' }),
    small: t.smallint().default(-1),
    single: t.real().default(0.5),
    precise: t.double().default(1e21),
    price: t.numeric(10, 2).default('1.50'),
    letters: t.char(2).default('é'),
    note: t.text().default(`it's "so" \\`).collation('postgres', 'C'),
    token: t.uuid().unique(),
    is_on: t.boolean().default(true),
    day: t.date().default('2024-02-29'),
    clock: t.time().default('13:05:00'),
    made_at: t.timestamp().default(func.now()),
    zoned: t.timestamp({ withTimeZone: true }).default(new Date(0)),
    bytes: t.binary().default(new Uint8Array([0, 255])),
    document: t.json().default({ a: [1, null] }),
    address: t.varchar(45).variant('postgres', postgresTypes.inet()),
    doubled: t.integer().generated(() => samples.c.small.mul(2), { stored: true }),
  });
  if (!removed) metadata.table('scraps', { id: t.integer().primaryKey() });

  if (added)
    metadata.view(
      from('by_hand') ? 'regulars' : 'visitors',
      select(users.c.id).where(users.c.visits.gt(removed ? 1 : 0)),
    );
  if (between('add', 'remove')) metadata.view('everyone', select(users.c.id));

  if (from('sequences')) {
    const [name, increment] = from('change_sequences') ? ['receipts', 5] : ['tickets', undefined];
    metadata.sequence(name, { start: 10, increment });
    metadata.table('orders', { serial: t.bigint().default(metadata.sequence('serials').nextValue()) });
  }
  if (between('sequences', 'drop_sequence')) metadata.sequence('spare');
  if (from('domain')) {
    const checks = { fair: from('change_domain') ? sql`VALUE >= 1` : sql`VALUE >= 0` };
    metadata.table('offers', {
      net: postgresTypes.domain('price', t.numeric(8, 2), { checks }),
      labels: t.array(t.text()),
    });
  }
  return metadata;
}
