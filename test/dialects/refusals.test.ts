import { desc, func, select, UnsupportedError } from '@pkg/core';
import { oracle } from '@pkg/dialect-oracle';
import { describe, expect, it } from 'vitest';
import { cases } from '../behaviour/cases.js';
import { DIALECTS, emit } from '../support/dialects.js';
import { orders, users } from '../support/shop.js';

const variants = [...Object.entries(DIALECTS), ['oracle', oracle({ limitStyle: 'rownum', optimizeLimits: true })]];

describe.each(variants)('%s compiles each behaviour case or refuses it', (variant, dialect) => {
  it.each(cases)('%s', (name, { statement, params, refusedBy }) => {
    const compile = (options) => statement.compile(dialect, { params: [params].flat()[0], ...options }).sql;
    if (refusedBy?.includes(variant)) return expect(compile).toThrow(UnsupportedError);
    const sql = compile();
    expect(sql).not.toMatch(/undefined|\[object|\0/);
    emit(variant, name, sql);
    emit(variant, `${name} (literals)`, compile({ literalBinds: true, pretty: true }));
  });
});

const [u, o] = [users.c, orders.c];
const start = select(u.id).cte('chain', { recursive: true });
const reports = select(u.id).where(u.bossId.eq(start.c.id));
const place = func.rank().over({ orderBy: u.age });

it.each([
  ['postgres', select(u.id).fullJoin(orders, o.userId.lt(u.id)), /no equality/],
  ['postgres', select(u.id).fullJoin(orders, u.id.between(o.userId, o.id)), /no equality/],
  ['postgres', select(func.stringAgg(u.name.distinct(), ',').withinGroup(u.id)), /distinct stringAgg/],
  ['sqlite', select(start.unionAll(reports.limit(1))), /recursive part/],
  ['sqlite', select(start.unionAll(reports.withOnlyColumns(place))), /recursive part/],
  ['mariadb', select(start.unionAll(reports.withOnlyColumns(place))), /recursive part/],
  ['mssql', select(start.unionAll(reports.withOnlyColumns(place))), /recursive part/],
  ['sqlite', select(place.label('n')).distinctOn(u.role).orderBy(u.role, desc('n')), /in a subquery/],
  ['mariadb', select(u.age, place).groupBy(func.rollup(u.age)).having(func.count().gt(1)), /beside rollup/],
])('%s refuses what its server would: %s', (name, statement, words) => {
  expect(() => statement.compile(DIALECTS[name])).toThrow(UnsupportedError);
  expect(() => statement.compile(DIALECTS[name])).toThrow(words);
});

it.each(['mssql', 'oracle'])('%s groups by the columns that a grouped key settles', (name) => {
  const counts = select(u.name, func.max(u.age)).groupBy(u.id).orderBy(u.bossId);
  expect(counts.compile(DIALECTS[name]).sql).toMatch(/GROUP BY users.id, users.name, users.boss_id ORDER/);
});
