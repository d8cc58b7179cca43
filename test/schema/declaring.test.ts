import { CompileError, check, index, MetaData, primaryKey, t, UnsupportedError } from '@pkg/core';
import { describe, expect, it } from 'vitest';
import { DIALECTS, emit } from '../support/dialects.js';
import { demandingSchema, LACKS } from './demanding.js';

describe.each(Object.entries(DIALECTS))('the DDL of %s', (name, dialect) => {
  it('is as recorded', async () => {
    const statements = demandingSchema(LACKS[name], { schema: name === 'sqlite' ? undefined : 'club' }).metadata.ddl(
      dialect,
    );
    for (const statement of statements) emit(name, 'ddl', statement);
    await expect(`${statements.join(';\n\n')};\n`).toMatchFileSnapshot(`ddl/${name}.sql`);
  });

  it.each(LACKS[name])('refuses %s', (feature) => {
    expect(() => demandingSchema(LACKS[name].filter((other) => other !== feature)).metadata.ddl(dialect)).toThrow(
      UnsupportedError,
    );
  });
});

it('tables are sorted after those that they refer to', () => {
  const metadata = new MetaData();
  metadata.table('c', { b: t.integer().references('b.id') });
  metadata.table('b', { id: t.integer().primaryKey().references('a.id') });
  metadata.table('a', { id: t.integer().primaryKey() });
  expect(metadata.sortedTables.map(({ name }) => name)).toEqual(['a', 'b', 'c']);
});

it('only a lone integer primary key that is no foreign key counts up', () => {
  const metadata = new MetaData();
  const lone = metadata.table('lone', { id: t.integer().primaryKey() });
  metadata.table('manual', { id: t.integer().primaryKey().autoIncrement(false) });
  metadata.table('child', { id: t.references(lone.c.id).primaryKey() });
  metadata.table('pair', { a: t.integer().primaryKey(), b: t.integer().primaryKey() });
  metadata.table('listed', { id: t.integer() }, { constraints: (c) => [primaryKey(c.id)] });
  expect(metadata.ddl(DIALECTS.postgres).map((text) => text.includes('IDENTITY'))).toEqual([
    true,
    false,
    false,
    false,
    true,
  ]);
});

it('a t.* value can be shared, and a modifier leaves it alone', () => {
  const name = t.varchar(5);
  const table = new MetaData({ casing: 'snake_case' }).table('a', {
    firstName: name.notNull(),
    parseHTMLText: name,
    other: name.named('Other'),
  });
  expect(table.columns.map((column) => [column.name, column.nullable, column.table])).toEqual([
    ['first_name', false, table],
    ['parse_html_text', true, table],
    ['Other', true, table],
  ]);
});

it('a naming convention names what has no name', () => {
  const namingConvention = {
    primaryKey: 'pk_{table}',
    foreignKey: 'fk_{table}_{column}_{targetTable}',
    unique: 'uq_{table}_{columns}',
    check: 'ck_{table}_{name}',
    index: 'by_{columns}',
  };
  const metadata = new MetaData({ namingConvention });
  metadata.table(
    'a',
    { id: t.integer().primaryKey(), b: t.integer().unique().references('b.id') },
    { constraints: (c) => [check('big', c.b.gt(9)), index(c.id, c.b), index('own', c.b)] },
  );
  metadata.table('b', { id: t.integer() }, { constraints: (c) => [primaryKey(c.id).named('mine')] });
  expect(
    metadata
      .ddl(DIALECTS.postgres)
      .join()
      .match(/(?<=CONSTRAINT |INDEX )\w+/g),
  ).toEqual(['mine', 'pk_a', 'uq_a_b', 'fk_a_b_b', 'ck_a_big', 'by_id_b', 'own']);
});

it('a generated name that is too long is shortened the same way every time, and a column name is refused', () => {
  const metadata = new MetaData();
  const long = 'é'.repeat(28);
  metadata.table(
    't',
    { [`${long}_a`]: t.integer(), [`${long}_b`]: t.integer() },
    { constraints: (c) => Object.values(c).map((column) => index(column, column)) },
  );
  metadata.table(
    't2',
    { [`${long}_a`]: t.integer() },
    { constraints: (c) => [index(`${long}${long}`, c[`${long}_a`])] },
  );
  expect(
    metadata
      .ddl(DIALECTS.postgres)
      .join()
      .match(/(?<=INDEX ")[^"]+/g)
      .at(-1),
  ).toMatchInlineSnapshot(`"ééééééééééééééééééééééééééé_2f47048d"`);
  metadata.table('t3', { [long + long]: t.integer() });
  expect(() => metadata.ddl(DIALECTS.postgres)).toThrow(CompileError);
});

it('two enums of one name must have the same members', () => {
  const metadata = new MetaData();
  metadata.table('a', { x: t.enum('e', ['a']), y: t.enum('e', ['b']) });
  expect(() => metadata.ddl(DIALECTS.postgres)).toThrow(/different members/);
});
