import { any, caseWhen, func, insert, intersect, literal, select, t, tuple, union, update } from '@pkg/core';
import { orders, users } from '../support/shop.js';

const [u, o] = [users.c, orders.c];
const column = (...cells) => cells.map((cell) => [cell]);
const ofMax = (...expressions) => select(...expressions).where(u.id.eq(3));
const NO_JSON_EQUALITY = ['mssql', 'oracle'];

// The third user joined at midnight.
const MIDNIGHT = new Date('2021-01-03T00:00:00Z');
const day = u.joined.cast(t.date());
const boss = users.alias('boss');
const reordered = { score: '7', tags: 'a', city: 'Oslo' };
const withProfile = (condition) => select(u.id).where(condition).orderBy(u.id);
const cents = t.custom({ base: t.integer(), encode: (euros) => euros * 100, decode: (stored) => stored / 100 });

/** A recursive CTE whose first arm has `first`, and whose second has `next`: a value of the order with the id 10. */
function recursion(first, next) {
  const start = select({ step: literal(0), cell: first }).cte('steps', { recursive: true });
  const steps = start.unionAll(
    select(start.c.step.add(1), next(start.c.cell)).where(o.id.eq(start.c.step.add(10)), o.id.eq(10)),
  );
  return select(steps.c.cell).where(steps.c.step.eq(1));
}

const AFTER_NULL = {
  bigint: [t.bigint(), 9007199254740993n],
  double: [t.double(), 0.25],
  uuid: [t.uuid(), 'aaaaaaaa-0000-4000-8000-000000000001'],
  boolean: [t.boolean(), true],
  date: [t.date(), '2024-03-10'],
  timestamp: [t.timestamp(), MIDNIGHT],
  enum: [u.role.type, 'member'],
  binary: [t.binary(), new Uint8Array([0, 255, 0])],
  json: [t.json(), { a: [1] }],
};

/** Where values of two kinds meet, or one is stored as another. */
export const conversionCases = {
  'a date beside a timestamp is its midnight': {
    statement: ofMax(day.eq(u.joined), u.joined.gt(day), u.joined.between(day, day), u.joined.in([day])),
    rows: [[true, false, true, true]],
  },
  'dates looked up among timestamps': {
    statement: withProfile(day.in(select(boss.c.joined))).where(day.eq(any(select(boss.c.joined)))),
    rows: column(3),
  },
  'dates and timestamps in set operations': {
    statement: union(intersect(select(day), select(u.joined)), select(u.joined).where(u.id.eq(1))).orderBy('joined'),
    rows: column(new Date('2020-01-15T10:30:00Z'), MIDNIGHT),
    refusedBy: ['mysql5'],
  },
  'a date before a timestamp in coalesce': {
    statement: select(func.coalesce(literal(null, t.date()), u.joined)).where(u.id.eq(1)),
    rows: column(new Date('2020-01-15T10:30:00Z')),
  },
  'a timestamp stored as a date': {
    statement: update(orders).values({ placed: select(u.joined).where(u.id.eq(1)) }),
    rowCount: 4,
    check: select(func.count()).where(o.placed.eq('2020-01-15')),
    after: column(4),
  },
  'a date stored as a timestamp': {
    statement: update(users).values({ joined: literal('2021-01-03', t.date()) }),
    rowCount: 4,
    check: select(func.count()).where(u.joined.eq(MIDNIGHT)),
    after: column(4),
  },
  'text from a select stored as a date and a decimal': {
    statement: insert(orders).fromSelect(
      ['id', 'userId', 'total', 'placed'],
      select(literal(14), u.id, literal('1.005'), literal('2024-05-06')).where(u.id.eq(1)),
    ),
    rowCount: 1,
    check: select(o.id).where(o.total.eq('1.01'), o.placed.eq('2024-05-06')),
    after: column(14),
  },
  'the values of a CASE take the type of their column': {
    statement: update(orders).values({ total: caseWhen(o.id.eq(10), '1.50').else('2.50') }),
    rowCount: 4,
    check: select(o.total).orderBy(o.id),
    after: column('1.50', '2.50', '2.50', '2.50'),
  },
  'the values of a CASE are encoded like what it is compared with': {
    statement: withProfile(u.age.typed(cents).eq(caseWhen(u.active, 0.36).else(0.25))),
    rows: column(1, 3),
  },
  'a CASE and a tuple of values are encoded like their neighbours': {
    statement: select(
      func.coalesce(u.age.typed(cents), caseWhen(u.active, 2).else(3)),
      func.coalesce(u.role, caseWhen(u.active, 'guest').else('admin')).lt('admin'),
      tuple(u.id.typed(cents), u.id).lt(tuple(1, 1)),
    ).where(u.id.eq(2)),
    rows: [[2, true, true]],
  },
  'a CASE of decimals keeps its digits, on either side': {
    statement: select(
      o.total.mul(caseWhen(o.id.gt(0), '1.15').else('2')),
      caseWhen(o.id.gt(0), '2024-01-01').eq(o.placed),
    ).where(o.id.eq(10)),
    rows: [['22.9885', true]],
  },
  'a date in a list with a timestamp': {
    statement: select(day.in(['2020-01-15', u.joined])).where(u.id.eq(1)),
    rows: column(true),
  },
  'nullif compares a date with a timestamp': { statement: ofMax(func.nullif(day, u.joined)), rows: column(null) },
  'nullif compares JSON': {
    statement: select(func.nullif(u.profile, reordered)).where(u.id.eq(2)),
    rows: column(null),
    refusedBy: NO_JSON_EQUALITY,
  },
  'text cast to a time or timestamp keeps its fraction': {
    statement: select(
      literal('10:00:00.25').cast(t.time()),
      literal('2024-03-10 01:02:03.123456')
        .cast(t.timestamp({ mode: 'string' }))
        .eq('2024-03-10T01:02:03.123456Z'),
    ),
    rows: [['10:00:00.25', true]],
  },
  'JSON cast to a boolean and a number': {
    statement: select(u.profile.get('vip').cast(t.boolean()), u.profile.get('score').cast(t.integer()))
      .where(u.id.in([1, 4]))
      .orderBy(u.id),
    rows: [
      [true, 7],
      [false, null],
    ],
  },
  'a number and a boolean cast to JSON': {
    statement: ofMax(u.age.cast(t.json()), u.active.cast(t.json())),
    rows: [[25, false]],
  },
  'the sum of a condition': { statement: select(func.sum(u.active).typed(t.integer())), rows: column(3) },
  'a bigint beside integers stays a number': {
    statement: select(func.coalesce(u.age, 0n)).where(u.id.eq(2)),
    rows: column(0),
  },
  'JSON in a list': {
    statement: withProfile(u.profile.in([reordered])).where(u.profile.get('city').notIn(['Paris'])),
    rows: column(2),
    refusedBy: NO_JSON_EQUALITY,
  },
  'JSON in a subquery and in a tuple': {
    statement: withProfile(u.profile.in(select(literal(reordered, t.json())))).where(
      u.profile.eq(select(literal(reordered, t.json()))),
      tuple(u.profile, u.id).in([[reordered, 2]]),
    ),
    rows: column(2),
    refusedBy: NO_JSON_EQUALITY,
  },
  'ordered by JSON': {
    statement: select(u.id).where(u.id.lt(3)).orderBy(u.profile.get('city')),
    rows: column(2, 1),
    refusedBy: ['sqlite', 'mysql', 'mysql5', 'mariadb', 'mssql', 'oracle'],
  },
  'a recursion that turns an integer into a fraction': {
    statement: recursion(literal(0), (cell) => cell.add(o.weight)),
    rows: column(1.5),
    refusedBy: ['mysql5'],
  },
  ...Object.fromEntries(
    Object.entries(AFTER_NULL).map(([name, [type, value]]) => [
      `a recursion that starts with NULL for the type ${name}`,
      {
        statement: recursion(literal(null, type), () => literal(value, type)),
        rows: column(value),
        refusedBy: ['mysql5'],
      },
    ]),
  ),
};
