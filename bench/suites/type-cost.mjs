import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const COUNT = 200;
const JOINED = Array.from({ length: 9 }, (_, i) => i + 1);
const range = Array.from({ length: COUNT }, (_, i) => i);
const folder = fileURLToPath(new URL('../../.cache/type-cost/', import.meta.url));

/** Each table refers to the one before it. The queries are of five kinds in turn; the first is the 10-way join. */
const PROJECTS = {
  ours: {
    head: `import { type Engine, func, insert, MetaData, select, t, update } from '@pkg/core';
      declare const db: Engine; const metadata = new MetaData();`,
    table: (
      i,
    ) => `export const t${i} = metadata.table('t${i}', { id: t.integer().primaryKey(), name: t.varchar(50).notNull(),
      note: t.text(), size: t.integer().notNull(), price: t.numeric(10, 2), open: t.boolean().notNull().default(true), seen: t.timestamp(),
      parent: t.integer()${i > 0 ? `.references(t${i - 1}.c.id)` : ''} });`,
    wideJoin: `db.all(select({ name: t0.c.name, ${JOINED.map((i) => `n${i}: t${i}.c.name`)} })
      ${JOINED.map((i) => `.leftJoin(t${i}, t${i}.c.parent.eq(t${i - 1}.c.id))`).join('')})`,
    queries: [
      (a) => `db.all(select(${a}).where(${a}.c.id.eq(1)))`,
      (a, b) =>
        `db.all(select({ name: ${a}.c.name, other: ${b}.c.name }).leftJoin(${b}, ${a}.c.parent.eq(${b}.c.id)).where(${a}.c.size.gt(3)))`,
      (a) =>
        `db.all(select({ name: ${a}.c.name, n: func.count() }).where(${a}.c.id.in([1, 2])).groupBy(${a}.c.name).orderBy(${a}.c.name.desc()).limit(5))`,
      (a) => `db.all(insert(${a}).values({ name: 'a', size: 1 }).returning(${a}))`,
      (a) => `db.all(update(${a}).values({ size: 2 }).where(${a}.c.id.eq(1)).returning({ name: ${a}.c.name }))`,
    ],
  },
  Drizzle: {
    head: `import { count, desc, eq, gt, inArray } from 'drizzle-orm'; import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
      import { boolean, integer, numeric, pgTable, text, timestamp, varchar } from 'drizzle-orm/pg-core'; declare const db: NodePgDatabase;`,
    table: (
      i,
    ) => `export const t${i} = pgTable('t${i}', { id: integer().primaryKey().generatedByDefaultAsIdentity(), name: varchar({ length: 50 }).notNull(),
      note: text(), size: integer().notNull(), price: numeric({ precision: 10, scale: 2 }), open: boolean().notNull().default(true), seen: timestamp(),
      parent: integer()${i > 0 ? `.references(() => t${i - 1}.id)` : ''} });`,
    wideJoin: `db.select({ name: t0.name, ${JOINED.map((i) => `n${i}: t${i}.name`)} }).from(t0)
      ${JOINED.map((i) => `.leftJoin(t${i}, eq(t${i}.parent, t${i - 1}.id))`).join('')}`,
    queries: [
      (a) => `db.select().from(${a}).where(eq(${a}.id, 1))`,
      (a, b) =>
        `db.select({ name: ${a}.name, other: ${b}.name }).from(${a}).leftJoin(${b}, eq(${a}.parent, ${b}.id)).where(gt(${a}.size, 3))`,
      (a) =>
        `db.select({ name: ${a}.name, n: count() }).from(${a}).where(inArray(${a}.id, [1, 2])).groupBy(${a}.name).orderBy(desc(${a}.name)).limit(5)`,
      (a) => `db.insert(${a}).values({ name: 'a', size: 1 }).returning()`,
      (a) => `db.update(${a}).set({ size: 2 }).where(eq(${a}.id, 1)).returning({ name: ${a}.name })`,
    ],
  },
};

/** How many types `tsc` instantiates to check one library's project. */
export function instantiations(name) {
  const { head, table, wideJoin, queries } = PROJECTS[name];
  const uses = range.map((i) => {
    const query = i === 0 ? wideJoin : queries[i % queries.length](`t${i}`, `t${i - 1}`);
    return `export const name${i}: string = (await ${query})[0].name;`;
  });
  const file = `${folder}${name}.mts`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, [head, ...range.map(table), ...uses].join('\n'));
  const program = ts.createProgram([file], {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  assert.deepEqual(errors, []);
  return program.getInstantiationCount();
}

export default async function* typeCost() {
  const counts = Object.keys(PROJECTS).map((name) => [name, instantiations(name)]);
  yield ['`tsc` instantiations: 200 tables, 200 queries', Object.fromEntries(counts), 'count'];
}
