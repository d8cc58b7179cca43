import {
  all,
  and,
  any,
  asc,
  bindParam,
  caseWhen,
  desc,
  except,
  exceptAll,
  exists,
  func,
  intersect,
  intersectAll,
  literal,
  not,
  or,
  select,
  sql,
  t,
  tuple,
  union,
  unionAll,
  values,
} from '@pkg/core';
import { orders, tags, users } from '../support/shop.js';

const [u, o] = [users.c, orders.c];
const column = (...cells) => cells.map((cell) => [cell]);
const countOf = (rows) => select(func.count()).selectFrom(rows.subquery());
const query = (statement, rows, refusedBy) => ({ statement, rows, refusedBy });
const MYSQL = ['mysql', 'mysql5', 'mariadb'];
const byId = select(u.id).orderBy(u.id);
const window = (expression, cells, refusedBy = []) =>
  query(select(expression).selectFrom(orders).orderBy(o.id), column(...cells), ['mysql5', ...refusedBy]);

const boss = users.alias('boss');
const spend = select(o.userId, func.sum(o.total).label('spent')).groupBy(o.userId);
const spendTable = spend.subquery();
const spendCte = spend.cte('spend');
const bigSpenders = select(spendCte.c.userId).where(spendCte.c.spent.gt(10)).cte('big_spenders');
const otherSpend = spendCte.alias();
const chainStart = select(u.id, u.bossId, u.name.label('path'), literal(0).label('depth'))
  .where(u.id.eq(4))
  .cte('chain', { recursive: true });
const chain = chainStart.unionAll(
  select(u.id, u.bossId, chainStart.c.path.concat('/', u.name, '.'.repeat(30)), chainStart.c.depth.add(1)).where(
    u.id.eq(chainStart.c.bossId),
  ),
);
const countStart = select(literal(1).label('n')).cte('numbers');
const numbers = countStart.unionAll(select(countStart.c.n.add(1)).where(countStart.c.n.lt(2000)));
const latest = select(o.id, o.quantity).where(o.userId.eq(u.id)).orderBy(o.id.desc()).limit(1).lateral('last_order');
const wanted = values({ id: t.integer(), price: t.numeric(5, 2), since: t.date() }, [
  [1, 1.5, '2024-01-01'],
  [4, null, '2024-02-29'],
]).alias('wanted');
const many = values(
  { id: t.integer(), label: t.text() },
  Array.from({ length: 40 }, (_, id) => ({ id, label: `n"${id}` })),
).alias('many');
const bothIds = select(u.id, o.id).join(orders).subquery('both_ids');
const bucket = o.id.mod(2);
const firstTwo = select(u.id).orderBy(u.id).limit(2);
const materialized = spend.cte('kept', { materialized: true });
const ages = select(u.age).where(u.id.ne(1));
const long = 'x'.repeat(150);

const ofActive = select(boss.c.age).where(boss.c.active);
const withActiveAge = select(u.id).where(u.age.in(ofActive)).subquery();

export const queryCases = {
  'a left join on a subquery': query(
    select(u.id).selectFrom(orders).leftJoin(users, u.age.in(ofActive)).where(o.id.lt(12)).orderBy(u.id),
    column(1, 1, 3, 3, 4, 4),
  ),
  'a right join on a subquery': query(
    select(u.id).selectFrom(users).rightJoin(orders, u.age.in(ofActive)).where(o.id.lt(12)).orderBy(u.id),
    column(1, 1, 3, 3, 4, 4),
  ),
  'a left join of a select with a subquery': query(
    select(func.count()).selectFrom(orders).leftJoin(withActiveAge, and()),
    [[12]],
  ),
  'NULLs last in a column that an outer join may not find': query(
    select(o.id).selectFrom(users).leftJoin(orders).orderBy(o.id.nullsLast()),
    column(10, 11, 12, 13, null),
  ),
  'a grouped expression inside an order': query(
    select(func.ceil(o.weight)).groupBy(func.ceil(o.weight)).orderBy(func.ceil(o.weight).desc().nullsFirst()),
    column(null, 3, 2, -2),
  ),
  'doubles in a table of values': query(
    select(func.max(values({ x: t.double() }, [[4], [1024], [null]]).alias('v').c.x)),
    [[1024]],
  ),
  'a time with milliseconds, by itself': query(select(literal('10:10:10.004', t.time())), [['10:10:10.004']]),
  'bytes in a table of values': query(select(values({ b: t.binary() }, [[new Uint8Array([255, 0, 200])]]).alias('v')), [
    [new Uint8Array([255, 0, 200])],
  ]),
  'a join follows the foreign key': query(select(u.name, o.id).join(orders).where(o.quantity.gt(1)).orderBy(o.id), [
    ['ada', 10],
    ['ada', 11],
  ]),
  'a chain of joins': query(
    select(u.name, tags.c.tag).selectFrom(users).join(orders).join(tags).orderBy(u.id, tags.c.tag),
    [
      ['ada', 'gift'],
      ['ada', 'red'],
      ['lin', 'gift'],
    ],
  ),
  'a left join': query(select(u.id, o.id).leftJoin(orders).where(u.id.gt(2)).orderBy(u.id), [
    [3, 13],
    [4, null],
  ]),
  'a right join': query(select(o.id, u.id).selectFrom(orders).rightJoin(users).where(u.id.gt(2)).orderBy(u.id), [
    [13, 3],
    [null, 4],
  ]),
  'a full join': query(select(func.count()).selectFrom(users).fullJoin(orders, o.quantity.eq(u.id)), [[6]], MYSQL),
  'a cross join': query(select(func.count()).selectFrom(users).crossJoin(tags), [[12]]),
  'a self join': query(select(u.name, boss.c.name).join(boss, boss.c.id.eq(u.bossId)).orderBy(u.id), [
    ['lin', 'ada'],
    ['max', 'ada'],
    ['zoe', 'lin'],
  ]),
  'columns of one name in a subquery': query(select(bothIds).where(bothIds.c.id_1.eq(12)), [[2, 12]]),
  'long labels with one start': query(
    select(u.id.label(`${long}a`), u.age.label(`${long}b`))
      .where(u.id.eq(1))
      .orderBy(`${long}b`),
    [[1, 36]],
  ),
  'a select with no table and a condition': query(select(literal(1)).where(literal(1).eq(2)), []),
  aggregates: query(
    select(
      func.count(),
      func.count(o.weight),
      func.count(o.userId.distinct()),
      func.sum(o.quantity),
      func.sum(o.total),
      func.avg(o.quantity),
      func.min(o.placed),
      func.max(o.total),
    ),
    [[4, 3, 3, 10, '120.29', 2.5, '2024-01-01', '100.00']],
  ),
  'aggregates of no rows': query(
    select(func.count(), func.sum(o.total), func.avg(o.id), func.max(o.note)).where(o.id.lt(0)),
    [[0, null, null, null]],
  ),
  'an average keeps its whole fraction': query(select(func.avg(o.quantity)).where(o.id.gt(10)), [[8 / 3]]),
  'extremes of enums, booleans and timestamps': query(
    select(func.min(u.role), func.max(u.role), func.min(u.active), func.max(u.joined)),
    [['guest', 'admin', false, new Date('2024-02-29T12:00:00Z')]],
  ),
  'a sum divided': query(select(func.sum(o.quantity).intDiv(4), func.sum(o.quantity).div(4)), [[2, 2.5]]),
  filter: query(
    select(
      func.count().filter(o.quantity.gt(1)),
      func.sum(o.total).filter(o.userId.eq(1)),
      func.count(o.userId.distinct()).filter(o.id.lt(13)),
    ),
    [[2, '20.09', 2]],
  ),
  stringAgg: query(select(func.stringAgg(u.name, "\\'").withinGroup(u.age.desc().nullsLast(), u.id)), [
    ["ada\\'max\\'zoe\\'lin"],
  ]),
  'stringAgg of distinct values': query(
    select(func.stringAgg(tags.c.tag.distinct(), '; ').withinGroup(tags.c.tag)),
    [['gift; red']],
    ['mssql'],
  ),
  having: query(spend.having(func.sum(o.total).gt('20.08')).orderBy(desc('spent')), [
    [2, '100.00'],
    [1, '20.09'],
  ]),
  'a bound value in SELECT and GROUP BY': query(
    select(bucket, func.count()).groupBy(bucket).having(bucket.gte(0)).orderBy(bucket),
    [
      [0, 2],
      [1, 2],
    ],
  ),
  'a bound value built twice for GROUP BY': query(
    select(o.id.mod(3).label('b'), func.count()).groupBy(o.id.mod(3)).orderBy('b'),
    [
      [0, 1],
      [1, 2],
      [2, 1],
    ],
  ),
  'grouping by a condition': query(
    select(u.age.isNull().label('unknown'), func.count()).groupBy('unknown').orderBy('unknown'),
    [
      [false, 3],
      [true, 1],
    ],
  ),
  rollup: query(
    select(o.userId, func.sum(o.quantity)).groupBy(func.rollup(o.userId)).orderBy(o.userId.nullsLast()),
    [
      [1, 9],
      [2, 1],
      [3, 0],
      [null, 10],
    ],
    ['sqlite'],
  ),
  cube: query(
    select(func.count()).selectFrom(select(u.active, u.role).groupBy(func.cube(u.active, u.role)).subquery()),
    [[10]],
    ['sqlite', ...MYSQL],
  ),
  'grouping sets': query(
    select(u.active, func.count())
      .groupBy(func.groupingSets([u.active], []))
      .orderBy(u.active.nullsLast()),
    [
      [false, 1],
      [true, 3],
      [null, 4],
    ],
    ['sqlite', ...MYSQL],
  ),
  'ordered-set aggregates': query(
    select(
      func.mode().withinGroup(o.userId),
      func.percentileCont(0.5).withinGroup(o.quantity),
      func.percentileDisc(0.5).withinGroup(o.total),
    ),
    [[1, 1.5, '0.20']],
    ['sqlite', 'mssql', ...MYSQL],
  ),
  distinct: query(select(u.age).distinct().orderBy(u.age.desc().nullsFirst()), column(null, 36, 25)),
  'distinct decimals sort as numbers': query(
    select(o.total.mul(1)).distinct().orderBy(asc('anon')),
    column('0.10', '0.20', '19.99', '100.00'),
  ),
  'distinct on': query(
    select(o.userId, o.id).distinctOn(o.userId).orderBy(o.userId, o.quantity.desc()),
    [
      [1, 11],
      [2, 12],
      [3, 13],
    ],
    ['mysql5'],
  ),
  'distinct on in another order': query(
    select(o.id).distinctOn(o.userId).orderBy(o.quantity).limit(2),
    column(13, 12),
    ['mysql5'],
  ),
  'nulls last': query(select(u.id).orderBy(u.age.nullsLast(), u.id.desc()), column(4, 3, 1, 2)),
  'nulls first, descending': query(select(u.id).orderBy(u.age.desc().nullsFirst(), u.id), column(2, 1, 3, 4)),
  'an enum sorts by its members': query(select(u.id).orderBy(u.role, u.id), column(4, 2, 3, 1)),
  'ordering by a value and by a column twice': query(
    select(u.id).orderBy(literal(2), u.id.desc(), u.id),
    column(4, 3, 2, 1),
  ),
  'ordering by a label that hides a column': query(
    select(u.id.neg().label('id')).orderBy('id'),
    column(-4, -3, -2, -1),
  ),
  limit: query(byId.limit(2), column(1, 2)),
  'limit 0': query(byId.limit(0), []),
  'limit 0 with an offset': query(byId.limit(0).offset(1), []),
  'an offset alone': query(byId.offset(2), column(3, 4)),
  'a page': query(byId.limit(2).offset(1), column(2, 3)),
  'a page from parameters': {
    ...query(byId.limit(bindParam('size')).offset(bindParam('skip')), column(4)),
    params: { size: 5, skip: 3 },
  },
  'a page with no order': query(
    select(func.count()).selectFrom(select(u.age).distinct().limit(5).offset(1).subquery()),
    [[2]],
  ),
  'an ordered subquery': query(select(func.count()).selectFrom(byId.subquery()), [[4]]),
  'a subquery joins by its foreign key': query(
    select(u.name, spendTable.c.spent).join(spendTable).orderBy(spendTable.c.spent),
    [
      ['max', '0.20'],
      ['ada', '20.09'],
      ['lin', '100.00'],
    ],
  ),
  'a correlated value': query(
    select(select(func.count()).where(o.userId.eq(u.id)).label('n'))
      .selectFrom(users)
      .orderBy(u.id),
    column(2, 1, 1, 0),
  ),
  'a subquery of one table does not correlate': query(byId.where(u.age.eq(select(func.max(u.age)))), column(1)),
  exists: query(byId.where(not(exists(select(o.id).where(o.userId.eq(u.id))))), column(4)),
  'exists as a value': query(
    select(select(o.id).where(o.userId.eq(u.id)).exists())
      .selectFrom(users)
      .orderBy(u.id),
    column(true, true, true, false),
  ),
  'in a limited subquery': query(select(o.id).where(o.userId.in(firstTwo)).orderBy(o.id), column(10, 11, 12)),
  'in an ordered subquery': query(select(o.id).where(o.quantity.in(byId)).orderBy(o.id), column(10, 12)),
  'a tuple in a subquery': query(
    select(tuple(o.userId, o.quantity).in(select(u.id, u.bossId))).orderBy(o.id),
    column(null, null, true, false),
  ),
  any: query(select(o.quantity.gt(any(select(u.bossId)))).orderBy(o.id), column(true, true, null, null)),
  all: query(select(o.quantity.gte(all(select(u.id)))).orderBy(o.id), column(false, true, false, false)),
  'all of no rows': query(byId.where(u.age.lt(all(select(o.id).where(o.id.lt(0))))), column(1, 2, 3, 4)),
  lateral: query(
    select(u.id, latest.c.id).leftJoin(latest, latest.c.quantity.gt(0)).orderBy(u.id),
    [
      [1, 11],
      [2, 12],
      [3, null],
      [4, null],
    ],
    ['sqlite', 'mariadb', 'mysql5'],
  ),
  'lateral with no join': query(
    select(u.id, latest.c.id).orderBy(u.id),
    [
      [1, 11],
      [2, 12],
      [3, 13],
    ],
    ['sqlite', 'mariadb', 'mysql5'],
  ),
  'CTEs on one another': query(select(u.name).join(bigSpenders).orderBy(u.id), column('ada', 'lin')),
  'a CTE and its alias': query(
    select(func.count()).selectFrom(spendCte).join(otherSpend, otherSpend.c.spent.gt(spendCte.c.spent)),
    [[3]],
  ),
  'a materialized CTE': query(select(func.count()).selectFrom(materialized), [[3]], ['mssql', 'oracle', ...MYSQL]),
  'a recursive CTE whose text grows': query(
    select(func.length(chain.c.path)).orderBy(chain.c.depth),
    column(3, 37, 71),
    ['mysql5'],
  ),
  'a deep recursion': query(select(func.count()).selectFrom(numbers), [[2000]], ['mysql5']),
  union: query(union(select(u.bossId), select(o.userId)).orderBy(desc('bossId').nullsLast()), column(3, 2, 1, null)),
  'a union of other number types': query(
    unionAll(select(u.id).where(u.id.eq(2)), select(o.total).where(o.id.eq(10))).orderBy('id'),
    column('2.00', '19.99'),
  ),
  'a union with limits on the arms and the whole': query(
    unionAll(firstTwo, byId.offset(3)).orderBy(desc('id')).limit(2),
    column(4, 2),
  ),
  'a union ordered by one of two labels of a column': query(
    union(select(u.id.label('a'), u.id.label('b')).where(u.id.eq(2)), select(literal(3), literal(1))).orderBy(
      u.id.label('b'),
    ),
    [
      [3, 1],
      [2, 2],
    ],
  ),
  'an offset past the one distinct row': query(
    select(select(func.min(u.id)).label('n'))
      .selectFrom(orders)
      .distinct()
      .orderBy('n')
      .offset(2),
    [],
  ),
  'a subquery against any of a correlated one': query(
    select(
      select(func.min(u.id))
        .scalarSubquery()
        .lt(any(select(u.id).where(u.id.eq(o.userId)))),
    )
      .selectFrom(orders)
      .orderBy(o.id),
    column(false, false, true, true),
    ['mariadb'],
  ),
  'a union with NULL arms': query(
    unionAll(select(literal(null).label('n')), select(literal(null)), select(literal(1))).orderBy(asc('n').nullsLast()),
    column(1, null, null),
  ),
  intersect: query(intersect(select(u.id), select(o.quantity)).orderBy('id'), column(1, 2), ['mysql5']),
  'nested set operations': query(
    except(select(u.id), union(select(o.quantity), intersect(select(u.id), select(literal(4))))),
    column(3),
    ['mysql5'],
  ),
  'a union inside an intersection': query(
    intersect(union(select(literal(1).label('n')), select(literal(2))), select(literal(2))),
    column(2),
    ['mysql5'],
  ),
  'intersect all': query(intersectAll(ages, select(u.age)).orderBy(asc('age').nullsLast()), column(25, 25, null), [
    'mysql5',
  ]),
  'except all': query(
    exceptAll(select(u.age), select(literal(25)), select(literal(36))).orderBy(asc('age').nullsLast()),
    column(25, null),
    ['mysql5'],
  ),
  'a values table': query(
    select(u.name, wanted.c.price, wanted.c.since).join(wanted, wanted.c.id.eq(u.id)).orderBy(u.id),
    [
      ['ada', '1.50', '2024-01-01'],
      ['zoe', null, '2024-02-29'],
    ],
  ),
  'a long values table': query(select(many.c.label).where(many.c.id.eq(39)), column('n"39')),
  'an empty values table': query(select(values({ id: t.integer() }, [])), []),
  'a values table of expressions': query(
    select(values({ n: t.integer() }, [[literal(1).add(1)], [5]])).orderBy('n'),
    column(2, 5),
  ),
  'raw SQL with declared columns': query(
    sql`SELECT ${u.active}, ${u.id} FROM ${users} WHERE ${u.name} = ${'max'}`.columns({
      id: t.integer(),
      active: t.boolean(),
    }),
    [[3, false]],
  ),
  rowNumber: window(func.rowNumber().over({ partitionBy: o.userId, orderBy: o.id.desc() }), [2, 1, 1, 1]),
  'rowNumber with no order': query(
    select(func.max(select(func.rowNumber().over().label('n')).selectFrom(orders).subquery().c.n)),
    [[4]],
    ['mysql5'],
  ),
  rank: window(func.rank().over({ orderBy: o.userId, rows: [-1, 0] }), [1, 1, 3, 4]),
  denseRank: window(func.denseRank().over({ orderBy: o.userId }), [1, 1, 2, 3]),
  cumeDist: window(func.cumeDist().over({ orderBy: o.userId }), [0.5, 0.5, 0.75, 1]),
  percentRank: window(func.percentRank().over({ partitionBy: o.userId, orderBy: o.id }), [0, 1, 0, 0]),
  ntile: window(func.ntile(3).over({ orderBy: o.id }), [1, 1, 2, 3]),
  'lag with a fallback': window(func.lag(o.weight, 1, 9).over({ orderBy: o.id }), [9, 1.5, 2.5, null]),
  lead: window(func.lead(o.total, 2).over({ orderBy: o.id }), ['100.00', '0.20', null, null]),
  firstValue: window(func.firstValue(o.id).over({ orderBy: o.weight.nullsLast() }), [13, 13, 13, 13]),
  lastValue: window(func.lastValue(o.placed).over({ partitionBy: o.userId, orderBy: o.id, rows: [null, null] }), [
    '2024-01-07',
    '2024-01-07',
    '2024-03-10',
    '2024-12-30',
  ]),
  'a rows frame': window(func.sum(o.total).over({ orderBy: o.id, rows: [-1, 0] }), [
    '19.99',
    '20.09',
    '100.10',
    '100.20',
  ]),
  'a range frame': window(func.count().over({ orderBy: o.quantity, range: [-1, 1] }), [2, 1, 3, 2], ['mssql']),
  'a groups frame': window(
    func.count().over({ orderBy: o.userId, groups: [-1, 0] }),
    [2, 2, 3, 2],
    ['mysql', 'mariadb', 'mssql', 'oracle'],
  ),
  'a filtered window': window(
    func
      .avg(o.quantity)
      .filter(o.id.ne(11))
      .over({ partitionBy: caseWhen(o.userId.lt(3), 1) }),
    [1.5, 1.5, 1.5, 0],
  ),
  'a lock': query(byId.where(u.id.eq(1)).forUpdate(), column(1), ['sqlite']),
  'a lock with a limit': query(byId.limit(1).forUpdate({ nowait: true }), column(1), ['sqlite', 'mysql5']),
  'a shared lock': query(byId.where(u.id.eq(1)).forUpdate({ share: true }), column(1), ['sqlite', 'oracle']),
  'a lock on one table': query(
    select(o.id).join(users).where(u.id.eq(2)).forUpdate({ of: orders, skipLocked: true }),
    column(12),
    ['sqlite', 'mariadb', 'mysql5'],
  ),
  'a lock on grouped rows': query(select(func.count()).selectFrom(users).forUpdate(), column(4), [
    'sqlite',
    'postgres',
    'oracle',
  ]),
  'a lock on an outer join': query(select(u.id).leftJoin(orders).where(u.id.eq(4)).forUpdate(), column(4), [
    'sqlite',
    'postgres',
  ]),
  'a grouped primary key settles the other columns': query(
    select(u.name, func.count()).join(orders).groupBy(u.id).having(u.age.gt(1)).orderBy(u.age),
    [
      ['max', 1],
      ['ada', 2],
    ],
  ),
  'having sees the total of a rollup': query(
    select(o.userId, o.userId.label('again'), func.count()).groupBy(func.rollup(o.userId)).having(o.userId.isNull()),
    [[null, null, 4]],
    ['sqlite'],
  ),
  'distinctOn picks by the order of an enum and the place of NULLs': query(
    select(u.id).distinctOn(u.active).orderBy(u.active.asc().nullsLast(), u.role),
    column(3, 4),
    ['mysql5'],
  ),
  'distinctOn beside an order of the same shape': query(
    select(o.id).distinctOn(o.id.mod(2)).orderBy(o.id.mod(3), o.id),
    column(12, 13),
    ['mysql5'],
  ),
  'a range frame over decimals includes its bounds': window(
    func.count().over({ orderBy: o.total, range: [-19.79, 0.1] }),
    [2, 2, 1, 2],
    ['mssql'],
  ),
  'a fraction of the rows has all its digits': query(
    select(func.cumeDist().over({ orderBy: u.id }))
      .where(u.id.lt(4))
      .orderBy(u.id),
    column(1 / 3, 2 / 3, 1),
    ['mysql5'],
  ),
  'distinct numbers joined in their own order': query(
    select(func.stringAgg(u.age.distinct(), ',').withinGroup(u.age.desc())),
    column('36,25'),
    ['mssql'],
  ),
  'a parameter that may be missing': {
    statement: byId.where(or(bindParam('name').isNull(), u.name.eq(bindParam('name')))),
    params: { name: null },
    rows: column(1, 2, 3, 4),
  },
  'an aggregate looked up in a subquery': query(
    select(o.userId)
      .groupBy(o.userId)
      .having(func.count().in(select(u.bossId)))
      .orderBy(o.userId),
    column(1, 2, 3),
  ),
  'a grouped expression looked up in a subquery': query(
    select(func.lower(u.name))
      .groupBy(func.lower(u.name))
      .having(func.lower(u.name).in(select(users.alias().c.name).limit(9)))
      .orderBy('lower'),
    column('ada', 'lin', 'max', 'zoe'),
  ),
  'ANY is NULL where only a NULL could match': query(
    select(u.id, u.id.gt(any(select(users.alias().c.bossId))))
      .crossJoin(orders)
      .distinct()
      .orderBy(u.id),
    [
      [1, null],
      [2, true],
      [3, true],
      [4, true],
    ],
  ),
  'a raw aggregate in having': query(select(o.userId).groupBy(o.userId).having(sql`sum(${o.quantity}) > 1`), column(1)),
  'a subquery in having sees what the grouped key settles': query(
    select(u.id)
      .groupBy(u.id)
      .having(exists(select(o.id).where(o.quantity.eq(u.bossId))))
      .orderBy(u.id),
    column(2, 3, 4),
  ),
  'the total of a computed rollup has no term': query(
    select(func.coalesce(func.upper(u.name), 'all').label('who'), func.count())
      .where(u.id.lt(2))
      .groupBy(func.rollup(func.upper(u.name)))
      .having(sql`count(*) > 0`)
      .orderBy('who'),
    [
      ['ADA', 1],
      ['all', 1],
    ],
    ['sqlite'],
  ),
  'rows with nested objects are counted': query(
    countOf(
      select({
        user: users,
        order: { id: o.id, by: { id: u.id } },
      }).leftJoin(orders),
    ),
    column(5),
  ),
  'groups with an object are counted': query(
    countOf(select({ of: { user: o.userId }, n: func.count() }).groupBy(o.userId)),
    column(3),
  ),
  'distinct objects are counted': query(countOf(select({ of: { age: u.age } }).distinct()), column(3)),
  'the highest distinct enum': query(select(func.max(u.role.distinct())), column('admin')),
  'distinct tuples are counted, NULLs and all': query(
    select(
      func.count(tuple(u.age, u.role.gt('member')).distinct()),
      func.count(tuple(u.age, u.bossId).distinct()).filter(u.active),
    ),
    [[3, 3]],
    ['mssql', 'oracle'],
  ),
};
