import { column, func, t } from '@pkg/core';
import { migration, op } from '@pkg/core/migrate';

const roleEnum = t.enum('role', ['member', 'admin']);

export default migration([
  op.createTable('people', {
    id: t.integer().primaryKey(),
    name: t.varchar(30).notNull(),
    role: roleEnum.notNull().default('member'),
    code: t.varchar(10),
    age: t.smallint(),
  }),
  op.createTable('tags', {
    user_id: t.integer().notNull(),
    tag: t.varchar(20).notNull(),
  }),
  op.createTable('samples', {
    id: t.bigint().primaryKey().autoIncrement({ start: 100 }),
    user_id: t.integer().references('people.id', { onDelete: 'set null' }),
    small: t.smallint().default(-1),
    single: t.real().default(0.5),
    precise: t.double().default(1e21),
    price: t.numeric(10, 2).default('1.50'),
    letters: t.char(2).default('é'),
    note: t.text().collation('postgres', 'C').default('it\'s "so" \\'),
    token: t.uuid().unique(),
    is_on: t.boolean().default(true),
    day: t.date().default('2024-02-29'),
    clock: t.time().default('13:05:00'),
    made_at: t.timestamp().default(func.now()),
    zoned: t.timestamp({ withTimeZone: true }).default(new Date('1970-01-01T00:00:00.000Z')),
    bytes: t.binary().default(Uint8Array.from([0, 255])),
    document: t.json().default({ a: [1, null] }),
    address: t.varchar(45).variant('postgres', t.native('postgres', 'inet', t.text())),
    doubled: t.integer().generated(column('small', t.smallint()).mul(2), { stored: true }),
  }),
  op.createTable('scraps', {
    id: t.integer().primaryKey(),
  }),
]);
