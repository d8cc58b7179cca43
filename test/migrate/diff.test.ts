import { check, column, func, index, MetaData, select, sql, t, unique } from '@pkg/core';
import { diff, migration, op } from '@pkg/core/migrate';
import { describe, expect, it } from 'vitest';

function schema(declare, options) {
  const metadata = new MetaData(options);
  declare(metadata);
  return metadata;
}
const steps = (before, after, options) => diff(schema(before), schema(after), options).map((step) => step.description);
const users = (columns, options) => (m) => m.table('users', { id: t.integer().primaryKey(), ...columns }, options);

describe('diff', () => {
  const demanding = (most) => (m) => {
    const url = t.custom({ base: t.text(), encode: (value) => value.href, decode: (text) => new URL(text) });
    const table = users(
      { home: url.default(new URL('https://example.com')), at: t.timestamp().default(func.now()), hours: t.integer() },
      { constraints: (c) => [check(c.hours.lte(most)), index(func.abs(c.hours)), unique(c.at, c.hours)] },
    )(m);
    m.view('busy', select(table.c.id).where(table.c.hours.gt(8)));
  };

  it('finds nothing between two declarations of one schema, but sees the bound of a check', () => {
    expect(steps(demanding(24), demanding(24))).toEqual([]);
    expect(steps(demanding(24), demanding(25))).toEqual(['drop the check of users', 'add the check of users']);
  });

  it('sees a change inside the subquery of a view, and between two aliases', () => {
    const viewing = (least, side) => (m) => {
      const table = users({})(m);
      const [a, b] = [table.alias(), table.alias()];
      const inner = select(table.c.id).where(table.c.id.gt(least)).subquery();
      m.view('ids', select(inner.c.id));
      m.view('pairs', select([a, b][side].c.id).selectFrom(a).join(b, a.c.id.lt(b.c.id)));
    };
    expect(steps(viewing(1, 0), viewing(1, 0))).toEqual([]);
    expect(steps(viewing(1, 0), viewing(2, 0))).toEqual(['drop the view ids', 'create the view ids']);
    expect(steps(viewing(1, 0), viewing(1, 1))).toEqual(['drop the view pairs', 'create the view pairs']);
  });

  it('passes over what only JavaScript sees', () => {
    const after = users({ big: t.bigint({ mode: 'number' }).defaultFn(() => 1), renamedKey: t.text().named('name') });
    expect(steps(users({ name: t.text(), big: t.bigint() }), after)).toEqual([]);
  });

  it('never guesses a rename', () => {
    const [before, after] = [users({ name: t.text() }), users({ full_name: t.text() })];
    expect(() => steps(before, after)).toThrow(
      'The column "users.name" is gone. If it was renamed, say renames: { "users.name": "users.full_name" }. To drop it and its data, say allowLoss: ["users.name"].',
    );
    expect(steps(before, after, { renames: { 'users.name': 'users.full_name' } })).toEqual([
      'rename the column users.name to full_name',
    ]);
    expect(steps(before, after, { allowLoss: ['users.name'] })).toEqual([
      'drop the column users.name',
      'add the column users.full_name',
    ]);
    expect(() => steps(before, after, { renames: { 'users.nam': 'users.full_name' } })).toThrow(
      /Cannot rename "users.nam".*the old schema has no/,
    );
    expect(() => steps(before, after, { renames: { 'users.name': 'users.fullName' } })).toThrow(
      /the new schema has no "users.fullName".*users.full_name/,
    );
  });

  it('asks for the value of a new NOT NULL column, and before a table or a sequence goes', () => {
    expect(() => steps(users({}), users({ n: t.integer().notNull() }))).toThrow('fill: { "users.n": … }');
    expect(steps(users({}), users({ n: t.integer().notNull() }), { fill: { 'users.n': 0 } })).toHaveLength(1);
    expect(() => steps(users({}), () => {})).toThrow('allowLoss: ["users"]');
    expect(() =>
      steps(
        (m) => m.sequence('s'),
        () => {},
      ),
    ).toThrow('allowLoss: ["s"]');
    expect(() => steps(users({ n: t.integer() }), users({ n: t.integer().generated(sql`1`) }))).toThrow(
      'allowLoss: ["users.n"]',
    );
  });

  it('renames and retypes at once, and swaps names', () => {
    const before = (m) => m.table('people', { id: t.integer().primaryKey(), a: t.varchar(5), b: t.integer() });
    const renames = { people: 'users', 'people.a': 'users.b', 'people.b': 'users.a' };
    expect(steps(before, users({ a: t.integer(), b: t.text() }), { renames })).toEqual([
      'rename the table people to users',
      'rename the column users.a to a_renaming',
      'rename the column users.b to a',
      'rename the column users.a_renaming to b',
      'alter the column users.b',
    ]);
  });

  it('takes a foreign key off while its columns change', () => {
    const blog = (type) => (m) => {
      const parent = m.table('users', { id: type.primaryKey() });
      m.table('posts', { author: t.references(parent.c.id) });
    };
    expect(steps(blog(t.integer()), blog(t.bigint()))).toEqual([
      'drop the foreign key on (author) of posts',
      'alter the column users.id',
      'alter the column posts.author',
      'add the foreign key on (author) of posts',
    ]);
  });
});

describe('a checksum', () => {
  const made = (most) => [
    op.createTable('users', { id: t.integer().primaryKey(), role: t.enum('role', ['a', 'b']).default('a') }),
    op.addColumn('users', 'at', t.timestamp().notNull().default(func.now()), { fill: new Date(0) }),
    op.addCheck('users', column('id', t.integer()).lte(most), { name: 'few' }),
    op.createIndex('users', 'by_at', ['role', column('at').desc()], { unique: true }),
    op.createView('ids', { id: t.integer() }, op.text({ sqlite: 'SELECT id FROM users' }, { of: 'x' })),
    op.sql('SELECT\r\n1'),
    op.run(() => most),
  ];

  // Databases hold it, so this value never changes.
  it('is that of the meaning of the steps', () => {
    expect(migration(made(24)).checksum).toBe('362daedaec581ba9');
    expect(migration(made(25)).checksum).not.toBe(migration(made(24)).checksum);
    expect(migration([op.sql('SELECT\n1', { down: [] })]).checksum).toBe(migration([op.sql('SELECT\r\n1')]).checksum);
  });
});
