import {
  any,
  bindParam,
  CompileError,
  caseWhen,
  defineConstruct,
  extract,
  fn,
  func,
  insert,
  literal,
  MetaData,
  merge,
  select,
  sql,
  t,
  tuple,
  union,
  update,
} from '@pkg/core';
import { postgresTypes } from '@pkg/dialect-postgres';
import { expect, it } from 'vitest';
import { DIALECTS } from '../support/dialects.js';

const scaled = (by) => t.custom({ base: t.integer(), encode: (n) => n * by, decode: (n) => n / by });
const mixed = new MetaData().table('mixed', {
  n: t.integer().primaryKey(),
  amount: t.numeric(8, 2),
  word: t.varchar(9),
  uid: t.uuid(),
  flag: t.boolean(),
  day: t.date(),
  clock: t.time(),
  at: t.timestamp(),
  bytes: t.binary(),
  doc: t.json(),
  cents: scaled(100),
  mills: scaled(1000),
  span: postgresTypes.interval(),
});
const { c } = mixed;
const other = mixed.alias('other');
const toStatement = (built) => ('eq' in built ? select(built) : built);
const titled = (rows) =>
  rows.map(([build, ...rest]) => [String(build).replace(/\(0,\s*|__vi\w+\.|\s+/g, ''), build, ...rest]);

it.each(
  titled([
    [() => c.n.eq(c.word), /comparison cannot mix mixed\.n \(integer\) and mixed\.word \(varchar\).*\.cast/],
    [() => c.flag.isDistinctFrom(c.n), /comparison/],
    [() => c.day.lt(c.clock), /comparison/],
    [() => c.doc.eq(c.word), /comparison/],
    [() => c.at.between(c.day, c.n), /comparison/],
    [() => c.n.in([1, c.word]), /comparison/],
    [() => c.n.in(bindParam('words', t.array(t.text()))), /comparison/],
    [() => c.n.notIn(select(other.c.day)), /other\.day/],
    [() => c.n.gt(any(select(other.c.word))), /comparison/],
    [() => tuple(c.n, c.word).lt(tuple(c.n, c.n)), /comparison/],
    [() => tuple(c.n, c.word).in([[1, c.n]]), /comparison/],
    [() => tuple(c.n, c.word).in(select(other.c.n, other.c.at)), /other\.at/],
    [() => func.nullif(c.bytes, c.word), /comparison/],
    [() => c.day.sub(c.day), /takes numbers, not mixed\.day \(date\).*extract\('epoch'/],
    [() => c.day.add(1), /takes numbers/],
    [() => c.n.add(1).mul(c.word).add(1), /takes numbers.*\.cast/],
    [() => c.flag.div(c.n), /takes numbers/],
    [() => c.word.neg(), /neg\(\) takes numbers/],
    [() => func.sum(c.word.distinct()), /func\.sum\(\) takes numbers/],
    [() => func.avg(c.at), /func\.avg\(\) takes numbers/],
    [() => func.percentileCont(0.5).withinGroup(c.day), /takes numbers/],
    [() => func.round(c.flag), /takes numbers/],
    [() => extract('year', c.n), /takes a date or time/],
    [() => caseWhen(c.flag, 1).else('many'), /CASE cannot mix/],
    [() => caseWhen(c.flag, c.flag).else(c.n), /CASE cannot mix/],
    [() => func.coalesce(sql`null`, c.n, c.word), /coalesce\(\) cannot mix/],
    [() => func.greatest(c.at, c.clock), /greatest/],
    [() => func.lag(c.n, 1, c.word).over(), /lag/],
    [() => union(select(c.flag), select(literal(7))), /"flag" of a UNION cannot mix/],
    [() => union(select(c.n), select(c.amount), select(c.day)), /UNION cannot mix/],
    [() => c.n.cast(t.timestamp()), /cast of mixed\.n \(integer\) to timestamp.*sql tag/],
    [() => c.at.cast(t.bigint()), /cast/],
    [() => c.day.cast(t.time()), /cast/],
    [() => c.bytes.cast(t.integer()), /cast/],
    [() => c.uid.cast(t.integer()), /cast/],
    [() => update(mixed).values({ flag: c.n }), /mixed\.flag \(boolean\) cannot store mixed\.n/],
    [() => insert(mixed).values([{ n: 1 }, { n: func.now() }]), /cannot store/],
    [() => insert(mixed).fromSelect(['at'], select(other.c.n)), /cannot store/],
    [
      () =>
        insert(mixed)
          .values({ n: 1 })
          .onConflict('n')
          .doUpdate((row) => ({ day: row.n })),
      /cannot store/,
    ],
    [() => merge(mixed).using(other, other.c.n.eq(c.n)).whenMatched().update({ n: other.c.flag }), /cannot store/],
    [() => c.cents.mul(2), /stored form of mixed\.cents \(custom integer\).*\.typed/],
    [() => c.n.add(c.cents), /stored form of/],
    [() => update(mixed).values({ cents: c.cents.mul(2) }), /stored form of/],
    [() => update(mixed).values({ cents: c.cents.add(c.mills) }), /stored form of/],
    [() => func.coalesce(c.n, c.cents), /cannot mix.*\.typed/],
    [() => caseWhen(c.flag, c.cents).else(c.mills), /cannot mix/],
    [() => union(select(c.n), select(c.cents)), /cannot mix mixed\.cents \(custom integer\) and mixed\.n/],
    [() => union(select(c.cents), select(c.mills)), /cannot mix/],
  ]),
)('refuses %s', (_, build, words) => {
  for (const dialect of Object.values(DIALECTS)) {
    const compile = () => toStatement(build()).compile(dialect);
    expect(compile).toThrow(CompileError);
    expect(compile).toThrow(words);
  }
  expect(String(build())).not.toBe('');
});

const daysBetween = defineConstruct({ name: 'days', type: t.integer(), sql: { postgres: (a, b) => b.sub(a) } });

it.each(
  titled([
    [() => c.n.lt(c.amount)],
    [() => c.uid.eq(c.word)],
    [() => c.day.between(c.at, c.at)],
    [() => c.cents.eq(c.n)],
    [() => c.day.add(sql`interval '1 day'`)],
    [() => c.at.sub(c.span)],
    [() => c.day.op('-', c.day)],
    [() => daysBetween(c.day, c.day)],
    [() => c.word.typed(t.integer()).eq(c.n)],
    [() => fn('to_timestamp', c.n).cast(t.timestamp())],
    [() => func.coalesce(c.cents, sql`0`, null)],
    [() => func.avg(c.flag)],
    [() => c.word.concat(c.n, c.day)],
    [() => union(select(c.n), select(c.word), select(c.day))],
    [() => union(select(c.n), select(c.flag))],
    [() => update(mixed).values({ word: c.n, n: c.word, day: c.at, clock: c.at })],
  ]),
)('takes %s', (_, build) => expect(toStatement(build()).compile(DIALECTS.postgres).sql).not.toBe(''));
