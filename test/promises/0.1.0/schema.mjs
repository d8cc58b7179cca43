// The tables and values that release 0.1.0 stored. Both that release and today's code run this file, so it never changes.
import { check, foreignKey, func, index, JSON_NULL, MetaData, primaryKey, select, t, unique } from '@pkg/core';
import { mysqlTypes } from '@pkg/dialect-mysql';
import { postgresTypes } from '@pkg/dialect-postgres';

/** A value that is read back otherwise than it was written. */
class Changed {
  constructor(written, read) {
    Object.assign(this, { written, read });
  }
}
const becomes = (written, read) => new Changed(written, read);
const bytes = (...values) => new Uint8Array(values);

const TEXTS = ['', ' a ', `it's "q" \\ \\n %_ ? $1 :a`, 'é e\u0301 ß 日本 😀', 'a\r\nb\tc', '007', '1e3', 'null'];
const DATES = [0, -1, '2024-03-10T02:30:00.123Z', '1000-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'].map(
  (at) => new Date(at),
);
const UUID = '0189f7c2-abcd-7def-8a00-00000000000f';
const DOCUMENTS = [
  { a: [1, null, { b: 'é😀"\\' }], z: 1.5 },
  [],
  {},
  'text',
  '1',
  '',
  0,
  1e21,
  true,
  becomes(JSON_NULL, null),
];
const url = t.custom({ base: t.text(), encode: (value) => value.href, decode: (text) => new URL(text) });

const portable = () => ({
  smallint: [t.smallint(), [0, -32768, 32767]],
  integer: [t.integer(), [0, -2147483648, 2147483647]],
  bigint: [t.bigint(), [0n, 2n ** 53n + 1n, -(2n ** 63n), 2n ** 63n - 1n]],
  bigNumber: [t.bigint({ mode: 'number' }), [Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER]],
  real: [t.real(), [0, 0.1, -1.5, 65536, 1e-30]],
  double: [t.double(), [0.1 + 0.2, 1, 1e21, -Number.MAX_VALUE, 2.2250738585072014e-308]],
  money: [t.numeric(10, 2), ['0.00', '-0.01', '99999999.99', becomes(5, '5.00'), becomes('1.005', '1.01')]],
  wide: [t.numeric(30, 10), ['12345.6789012345', '0.0000000001', '123456789012345.0000000000']],
  numeric: [t.numeric(), ['0', '-1.5', '0.000001', '123456789012345']],
  varchar: [t.varchar(30), [...TEXTS, '😀'.repeat(30)]],
  unbounded: [t.varchar(), TEXTS],
  char: [t.char(3), ['', 'abc', ' é', becomes('b ', 'b')]],
  text: [t.text(), TEXTS],
  uuid: [
    t.uuid(),
    ['00000000-0000-0000-0000-000000000000', '12345678-1234-1234-1234-123456789e12', becomes(UUID.toUpperCase(), UUID)],
  ],
  boolean: [t.boolean(), [true, false]],
  date: [t.date(), ['2024-02-29', '1000-01-01', '1582-10-10', '9999-12-31']],
  time: [t.time(), ['00:00:00', '13:05:00.5', '23:59:59.999999']],
  timestamp: [t.timestamp(), DATES],
  zoned: [t.timestamp({ withTimeZone: true }), DATES],
  micros: [t.timestamp({ mode: 'string' }), ['2024-03-10T02:30:00.123456Z', '1969-12-31T23:59:59.999999Z']],
  zonedMicros: [
    t.timestamp({ withTimeZone: true, mode: 'string' }),
    ['2024-03-10T02:30:00.123456Z', becomes('2024-01-01T00:30:00.000001+01:00', '2023-12-31T23:30:00.000001Z')],
  ],
  binary: [t.binary(), [bytes(), bytes(0), bytes(0, 39, 92, 255, 0), bytes(49)]],
  json: [t.json(), DOCUMENTS],
  mood: [t.enum('mood', ['sad', "it's ok", 'é', '1']), ['sad', "it's ok", 'é', '1']],
  checked: [t.enum('size', ['small', 'large'], { native: false }), ['small', 'large']],
  custom: [url, [new URL('https://example.com/a?b=%20')]],
  variant: [
    t.varchar(45).variant('postgres', postgresTypes.inet()).variant('mysql', mysqlTypes.tinytext()),
    ['2001:db8::1'],
  ],
});

const OWN = {
  sqlite: () => ({ native: [t.native('sqlite', 'NVARCHAR(9)', t.text()), ['é']] }),
  postgres: () => ({
    texts: [t.array(t.text()), [[], TEXTS, ['NULL', '{a,b}']]],
    bigints: [t.array(t.bigint()), [[2n ** 63n - 1n, 0n]]],
    instants: [t.array(t.timestamp({ withTimeZone: true })), [DATES]],
    blobs: [t.array(t.binary()), [[bytes(), bytes(0, 92)]]],
    levels: [t.array(t.enum('level', ['low', 'a,b'])), [['a,b', 'low']]],
    jsonb: [postgresTypes.jsonb(), DOCUMENTS],
    plainJson: [postgresTypes.json(), DOCUMENTS],
    interval: [postgresTypes.interval(), ['1 year 2 mons 3 days 04:05:06.5']],
    cidr: [postgresTypes.cidr(), ['192.0.2.0/24']],
    macaddr: [postgresTypes.macaddr(), ['00:00:5e:00:53:01']],
    citext: [postgresTypes.citext(), ['MiXed']],
    tsvector: [postgresTypes.tsvector(), ["'cat':2 'fat':1"]],
    xml: [postgresTypes.xml(), ['<a b="1">é</a>']],
    native: [t.native('postgres', 'int4range', t.text()), ['[1,5)']],
  }),
  mariadb: () => ({
    tinyint: [mysqlTypes.tinyint(), [-128, 127]],
    mediumint: [mysqlTypes.mediumint(), [-8388608]],
    unsignedTinyint: [mysqlTypes.unsignedTinyint(), [255]],
    unsignedSmallint: [mysqlTypes.unsignedSmallint(), [65535]],
    unsignedMediumint: [mysqlTypes.unsignedMediumint(), [16777215]],
    unsignedInteger: [mysqlTypes.unsignedInteger(), [4294967295]],
    unsignedBigint: [mysqlTypes.unsignedBigint(), [2n ** 64n - 1n]],
    year: [mysqlTypes.year(), [1901, 2155]],
    shortText: [mysqlTypes.text(), TEXTS],
    mediumtext: [mysqlTypes.mediumtext(), TEXTS],
    blob: [mysqlTypes.blob(), [bytes(0, 255)]],
    mediumblob: [mysqlTypes.mediumblob(), [bytes(0, 255)]],
    varbinary: [mysqlTypes.varbinary(4), [bytes(1, 0, 0)]],
    native: [t.native('mysql', "SET('a','b')", t.text()), ['a,b']],
  }),
};

/** Tables whose constraints and indexes get generated names, some so long that they are cut and end in a hash. */
function declareNamed(metadata, prefix) {
  const teams = metadata.table(
    `${prefix}Teams`,
    {
      id: t.integer().primaryKey(),
      name: t.text().notNull().unique().comment("The team's name"),
      rank: t.enum(`${prefix}_rank`, ['first', 'second']).notNull().default('second'),
      fee: t.numeric(6, 2).default('1.50'),
      isOpen: t.boolean().default(true),
      motto: t.varchar(20).default("it's"),
      foundedAt: t.timestamp().default(func.now()),
      seats: t.integer().default(2),
      legs: t.integer().generated(() => teams.c.seats.mul(4), { stored: true }),
    },
    { comment: 'Teams' },
  );
  const players = metadata.table(
    `${prefix}PlayersWithAVeryLongTableName`,
    {
      teamId: t.integer(),
      shirt: t.smallint(),
      theNameByWhichThePlayerIsKnownToAll: t.varchar(50),
      coachId: t.references(teams.c.id),
      größe: t.integer(),
    },
    {
      constraints: (c) => [
        primaryKey(c.teamId, c.shirt),
        foreignKey([c.teamId], [teams.c.id], { onDelete: 'cascade' }),
        unique(c.theNameByWhichThePlayerIsKnownToAll, c.shirt),
        check(c.shirt.between(1, 99)),
        check('tall', c.größe.gt(0)),
        index(c.theNameByWhichThePlayerIsKnownToAll, c.größe),
        index(c.größe.desc()),
      ],
    },
  );
  return { teams, players };
}

/** The schema for `sqlite`, `postgres` or `mariadb`. `samples` has a column for each type, and the last row is all NULL. */
export function declare(database) {
  const metadata = new MetaData({ casing: 'snake_case' });
  const kinds = Object.entries({ ...portable(), ...OWN[database]() });
  const columns = Object.fromEntries(kinds.map(([key, [type]]) => [key, type]));
  const samples = metadata.table('samples', { id: t.integer().primaryKey(), ...columns });
  const rowsOf = (side) =>
    Array.from({ length: DOCUMENTS.length + 1 }, (_, at) => {
      const pick = (value = null) => (value instanceof Changed ? value[side] : value);
      return { id: at + 1, ...Object.fromEntries(kinds.map(([key, [, values]]) => [key, pick(values[at])])) };
    });
  const plain = declareNamed(metadata, 'plain');
  const view = metadata.view('open_teams', select(plain.teams.c.name).where(plain.teams.c.isOpen));
  const tickets = database === 'sqlite' ? undefined : metadata.sequence('tickets');

  const namingConvention = {
    primaryKey: 'pk_{table}',
    foreignKey: 'fk_{table}_{columns}_{targetTable}',
    unique: 'uq_{table}_{columns}',
    check: 'ck_{table}_{name}',
    index: 'ix_{table}_{columns}',
  };
  const conventional = new MetaData({ casing: 'snake_case', namingConvention });
  const named = [plain, declareNamed(conventional, 'named')];
  return {
    schemas: [metadata, conventional],
    samples,
    written: rowsOf('written'),
    read: rowsOf('read'),
    named,
    view,
    tickets,
  };
}
