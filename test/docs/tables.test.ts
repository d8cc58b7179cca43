import {
  any,
  column,
  deleteFrom,
  except,
  exceptAll,
  fn,
  func,
  insert,
  MetaData,
  merge,
  select,
  series,
  t,
  tuple,
  UnsupportedError,
  union,
  update,
  values,
} from '@pkg/core';
import { expect, it } from 'vitest';
import { metadata as bookshop } from '../../examples/service/schema.js';
import { diagram } from '../../packages/core/src/cli/diagram.js';
import { DIALECTS } from '../support/dialects.js';
import { orders, users } from '../support/shop.js';
import { expectPage, expectTable, read } from './pages.js';

const [u, o] = [users.c, orders.c];
const dialects = ['sqlite', 'postgres', 'mysql', 'mariadb', 'mssql', 'oracle'].map((name) => DIALECTS[name]);
const labels = dialects.map(({ label }) => label);
const ids = select(u.id);
const start = ids.cte('chain', { recursive: true });
const newUser = insert(users).values({ id: 1, name: 'a' });

/** Each feature, a statement that uses it, and what its SQL holds where the database has the feature itself. */
const FEATURES = [
  ['`limit`, `offset`', ids.orderBy(u.id).limit(1).offset(1), /LIMIT|FETCH/],
  ['`nullsFirst`, `nullsLast`', ids.orderBy(u.age.nullsLast()), /NULLS LAST/],
  ['`ilike`', ids.where(u.name.ilike('a')), /ILIKE/],
  ['`matches`', ids.where(u.name.matches('a')), /REGEXP|~/i],
  ['`isDistinctFrom`', ids.where(u.age.isDistinctFrom(1)), /DISTINCT FROM|IS NOT \?|<=>/],
  ['A condition as a value', select(u.id.gt(1)), /^SELECT users.id >/],
  ['A boolean as a condition', ids.where(u.active), /users.active$/],
  ['`div`', select(u.id.div(u.age)), /SELECT users.id \/ users.age/],
  ['`div` and `avg` with a `scale`', select(func.avg(o.total, { scale: 2 })), /avg\(/],
  ['`dateAdd`', select(func.dateAdd(o.placed, 1, 'month')), /\+ .*interval '|\+ INTERVAL|DATEADD/],
  ['`dateDiff`', select(func.dateDiff(o.placed, o.placed, 'month')), /timestampdiff/],
  ['`dateTrunc`', select(func.dateTrunc(o.placed, 'month')), /date_trunc\(|TRUNC\(/],
  ['`series`', select(series(1, 9)), /generate_series/],
  ['`series` up to a column', select(u.id, series(1, u.age)), /generate_series/],
  ['`lpad`, `rpad`', select(func.lpad(u.name, 9)), /^SELECT lpad/],
  ['`left`, `right`', select(func.right(u.name, 2)), /right\(/],
  ['`ltrim`, `rtrim`', select(func.ltrim(u.name)), /^SELECT ltrim/],
  ['`position`', select(func.position(u.name, 'a')), /^SELECT (instr|strpos|locate)/],
  ['`power`, `sqrt`, `exp`, `ln`', select(func.exp(u.age)), /^SELECT exp\(users/],
  ['`sign`', select(func.sign(u.age)), /^SELECT (CAST\()?sign/],
  ['`stddev`, `variance`', select(func.variance(u.age)), /\bvar(iance|_samp)?\(/],
  ['`every`, `some`', select(func.every(u.active)), /bool_and/],
  ['`count` of a distinct tuple', select(func.count(tuple(u.id, u.age).distinct())), /DISTINCT \(users/],
  ['`tuple(…).in(select)`', ids.where(tuple(u.id, u.age).in(select(o.id, o.quantity))), /\(users.id, users.age\) IN/],
  ['`tuple(…).lt(…)`', ids.where(tuple(u.id, u.age).lt([1, 2])), /\(users.id, users.age\) </],
  ['`any`, `all`', ids.where(u.id.gt(any(select(o.id)))), /> ANY/],
  ['A limit inside `in`', ids.where(u.id.in(select(o.id).orderBy(o.id).limit(1))), /IN \(SELECT (TOP \d+ )?orders.id/],
  ['JSON paths', select(u.profile.get('a').asString()), /^(?!.*CASE).*(->>|JSON_VALUE)/],
  ['Equality of JSON values', ids.where(u.profile.eq({ a: 1 })), /WHERE users.profile =/],
  ['Ordering by JSON values', ids.orderBy(u.profile), /ORDER BY users.profile/],
  ['`distinctOn`', select(orders).distinctOn(o.userId).orderBy(o.userId, o.id), /DISTINCT ON/],
  ['`fullJoin`', ids.fullJoin(orders), /FULL OUTER/],
  ['`lateral`', ids.crossJoin(select(o.id).where(o.userId.eq(u.id)).lateral()), /LATERAL|APPLY/],
  ['`values` tables', select(values({ a: t.integer() }, [[1], [2]]).alias('v')), /VALUES/],
  ['Functions as tables', select(fn('f', 1).tableValued(column('a', t.integer()))), /f\(/],
  ['`withOrdinality`', select(fn('f', 1).tableValued('a').withOrdinality('n')), /ORDINALITY/],
  ['Recursive CTEs', select(start.unionAll(ids.where(u.bossId.eq(start.c.id)))), /WITH/],
  ['`materialized` CTEs', select(ids.cte('c', { materialized: true })), /MATERIALIZED/],
  ['Writes in CTEs', select(deleteFrom(users).returning(u.id).cte()), /DELETE/],
  ['`intersect`, `except`', except(ids, select(o.id)), /EXCEPT|MINUS/],
  ['`intersectAll`, `exceptAll`', exceptAll(ids, select(o.id)), /(EXCEPT|MINUS) ALL/],
  ['Nested set operations', except(ids, union(ids, select(o.id))), /(EXCEPT|MINUS) \(/],
  ['`filter` on an aggregate', select(func.count(u.id).filter(u.id.gt(1))), /FILTER/],
  ['Windows with `rows` frames', select(func.sum(u.id).over({ orderBy: u.id, rows: [-1, 0] })), /ROWS BETWEEN/],
  ['`range` frames with an offset', select(func.sum(u.id).over({ orderBy: u.id, range: [-1, 0] })), /RANGE BETWEEN/],
  ['`groups` frames', select(func.sum(u.id).over({ orderBy: u.id, groups: [-1, 0] })), /GROUPS BETWEEN/],
  ['`percentileCont` as an aggregate', select(func.percentileCont(0.5).withinGroup(u.age)), /WITHIN GROUP/],
  ['`rollup`', select(u.age, func.count()).groupBy(func.rollup(u.age)), /ROLLUP/],
  ['`cube`, `groupingSets`', select(u.age, func.count()).groupBy(func.cube(u.age)), /CUBE/],
  ['`forUpdate`', ids.forUpdate({ skipLocked: true }), /FOR UPDATE/],
  [
    'Several rows in one INSERT',
    insert(users).values([
      [1, 'a'],
      [2, 'b'],
    ]),
    /\), \(/,
  ],
  ['`returning` on INSERT and DELETE', newUser.returning(u.id), /RETURNING|OUTPUT/],
  ['`returning` on UPDATE', update(users).values({ age: 1 }).returning(u.id), /RETURNING|OUTPUT/],
  ['`onConflict`', newUser.onConflict(u.id).doUpdate({ age: 1 }), /ON CONFLICT/],
  ['`merge`', merge(users).using(orders, o.userId.eq(u.id)).whenMatched().update({ age: o.quantity }), /MERGE/],
  [
    'UPDATE with other tables',
    update(users).values({ age: o.quantity }).where(o.userId.eq(u.id)),
    /^UPDATE(?!.*SELECT)/,
  ],
  ['DELETE with other tables', deleteFrom(users).where(o.userId.eq(u.id)), /^DELETE(?!.*SELECT)/],
  ['UPDATE and DELETE with a limit', deleteFrom(users).orderBy(u.id).limit(1), /^DELETE(?!.*SELECT)/],
  ['Sequences', select(new MetaData().sequence('s').nextValue()), /NEXT ?VAL/i],
];

function unlessRefused(describe) {
  try {
    return describe();
  } catch (error) {
    if (error instanceof UnsupportedError) return 'refused';
    throw error;
  }
}

it('the table of features says what each dialect does', () => {
  const rows = FEATURES.map(([feature, statement, native]) => [
    feature,
    ...dialects.map((dialect) =>
      unlessRefused(() => (native.test(statement.compile(dialect).sql) ? 'native' : 'rewritten')),
    ),
  ]);
  expectTable('docs/databases.md', [['Feature', ...labels], ...rows]);
});

const TYPES = {
  'smallint()': t.smallint(),
  'integer()': t.integer(),
  'bigint()': t.bigint(),
  'real()': t.real(),
  'double()': t.double(),
  'numeric(10, 2)': t.numeric(10, 2),
  'numeric()': t.numeric(),
  'varchar(30)': t.varchar(30),
  'varchar()': t.varchar(),
  'char(2)': t.char(2),
  'text()': t.text(),
  'uuid()': t.uuid(),
  'boolean()': t.boolean(),
  'date()': t.date(),
  'time()': t.time(),
  'timestamp()': t.timestamp(),
  'timestamp({ withTimeZone: true })': t.timestamp({ withTimeZone: true }),
  'binary()': t.binary(),
  'json()': t.json(),
  "enum('mood', ['ok'])": t.enum('mood', ['ok']),
  'array(t.text())': t.array(t.text()),
};

it('the table of storage says what each dialect declares', () => {
  const declared = (type, dialect) => {
    const metadata = new MetaData();
    metadata.table('a', { b: type });
    const [, name, constraint] = /\bb (.*?)(,\s+(?:CONSTRAINT|CHECK).*)?\s*\)[^)]*$/s.exec(
      metadata.ddl(dialect).at(-1),
    );
    return `\`${name.replace(/ NULL$/, '')}\`${constraint ? ' with a CHECK' : ''}`;
  };
  const rows = Object.entries(TYPES).map(([name, type]) => [
    `\`t.${name}\``,
    ...dialects.map((dialect) => unlessRefused(() => declared(type, dialect))),
  ]);
  expectTable('docs/types.md', [['Type', ...labels], ...rows]);
});

it("the README's diagram is that of the example's schema", () => {
  const drawn = `\`\`\`mermaid\n${diagram(bookshop).trimEnd()}\n\`\`\``;
  expect(read('README.md')).toContain('```mermaid');
  expectPage('README.md', read('README.md').replace(/```mermaid[^`]*```/, drawn));
});
