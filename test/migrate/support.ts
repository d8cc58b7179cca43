import { MetaData, select, sql } from '@pkg/core';
import { diff, drift, migrate, migration } from '@pkg/core/migrate';
import { expect } from 'vitest';

/** PGlite and node:sqlite run the same SQL as their siblings. */
export const isMain = ({ name }) => name !== 'pglite' && name !== 'node-sqlite';

export function schema(declare, options) {
  const metadata = new MetaData(options);
  declare(metadata);
  return metadata;
}

/** Drops all that a database holds. */
export async function empty({ engine, dialect }) {
  const connection = await engine.connect();
  const run = (text) => connection.execute(sql.raw(text));
  if (dialect === 'postgres') {
    await run('DROP SCHEMA public CASCADE');
    await run('CREATE SCHEMA public');
  } else if (dialect === 'mysql') {
    await run('SET foreign_key_checks = 0');
    for (const [name, type] of await connection.tuples(sql.raw('SHOW FULL TABLES')))
      await run(`DROP ${type === 'VIEW' ? type : 'TABLE'} \`${name.replaceAll('`', '``')}\``);
    await run('SET foreign_key_checks = 1');
  } else {
    await run('PRAGMA foreign_keys = OFF');
    const objects = `SELECT name, type FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite%' AND name NOT GLOB '_cf_*'`;
    const drops = (await connection.tuples(sql.raw(objects))).map(
      ([name, type]) => `DROP ${type} "${name.replaceAll('"', '""')}"`,
    );
    // D1 keeps its foreign keys on.
    await connection.batch(['PRAGMA defer_foreign_keys = ON', ...drops.reverse()].map((text) => sql.raw(text)));
    await run('PRAGMA foreign_keys = ON');
  }
  await connection.close();
}

/** A database's history, from nothing. Each change is checked against its declaration. */
export async function project(db, declare, options) {
  await empty(db);
  const { engine } = db;
  const migrations = {};
  const schemas = [new MetaData()];
  const self = {
    engine,
    migrations,
    table: (name) => schemas.at(-1).tables.get(name),
    rows: (name) => engine.all(select(self.table(name)).orderBy(...self.table(name).columns.slice(0, 1))),
    insert: (name, rows) => engine.execute(self.table(name).insert().values(rows)),
    /** Applies steps that lead to a schema. A migration that fails is forgotten. */
    async apply(steps, after) {
      const name = String(schemas.length).padStart(3, '0');
      await migrate(engine, { ...migrations, [name]: migration(steps) });
      migrations[name] = migration(steps);
      schemas.push(typeof after === 'function' ? schema(after, options) : (after ?? schemas.at(-1)));
      expect((await drift(engine, schemas.at(-1))).map(({ message }) => message)).toEqual([]);
    },
    change(after, answers) {
      const metadata = schema(after, options);
      return self.apply(diff(schemas.at(-1), metadata, answers), metadata);
    },
    async back() {
      const names = Object.keys(migrations);
      await migrate(engine, migrations, { to: names.at(-2) ?? null });
      delete migrations[names.at(-1)];
      schemas.pop();
      expect((await drift(engine, schemas.at(-1))).map(({ message }) => message)).toEqual([]);
    },
  };
  await self.change(declare);
  return self;
}
