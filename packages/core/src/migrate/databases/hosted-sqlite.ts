import type { DdlWriter } from '../../contracts/ddl.js';
import { orderNode } from '../../tree/make.js';
import type { ColumnNode, TableNode } from '../../tree/nodes.js';
import { type Place, pathOf } from '../model/state.js';
import type { Action, Copy, Database, Scripting } from './contract.js';
import { hasCounter, lastNumber, listed, OLD, remaking, sqlite } from './sqlite.js';
import { ddl, keysTo, nameList, nameOf } from './standard.js';

// On libSQL and D1 foreign keys cannot be turned off. Dropping a table then deletes its rows first, which cascades to its
// children, and renaming it takes their keys along. So the rows wait in a copy while the table is dropped and made again
// under its own name, and meanwhile triggers have each child ignore what its keys would do to it.

const KIND = 'pkg_rebuilt';
const ORPHANS = 'pkg_orphans';
/** How the names of the triggers and indexes start that are there only meanwhile. */
const KEEPER = 'pkg_keep_';
const EVENTS = ['DELETE', 'UPDATE'];
const IGNORE = 'BEGIN SELECT RAISE(IGNORE); END';

const master = ({ schema }: Place, w: DdlWriter): string => w.qualified('sqlite_master', schema);
const schemaText = ({ schema }: Place, w: DdlWriter): string => w.text(w.schemaOf(schema) ?? 'main');
/** The SQL of a name in quotes, from the SQL of its text. */
const quoted = (text: string): string => `'"' || replace(${text}, '"', '""') || '"'`;

/** The condition that the table `m` has a foreign key to `table`. D1 refuses to be asked of its own tables. */
function refersTo(table: Place, w: DdlWriter, more = ''): string {
  const keys = `pragma_foreign_key_list(iif(m.sql LIKE '%REFERENCES%', m.name, ''), ${schemaText(table, w)})`;
  return `m.type = 'table' AND EXISTS (SELECT 1 FROM ${keys} WHERE "table" = ${w.text(table.name)} COLLATE NOCASE${more})`;
}

/** Whether an index finds the rows of a foreign key. */
function isIndexed({ indexes, constraints }: TableNode, key: readonly ColumnNode[]): boolean {
  const firsts = [
    ...indexes.map(({ terms: [first], where }) => first && !where && orderNode(first).operand),
    ...constraints.map((each) => (each.type === 'primaryKey' || each.type === 'unique') && each.columns[0]),
  ];
  return key.some((column) => firsts.includes(column));
}

/** What keeps the rows of a table's children as they are. A trigger that is made last is the first to fire. */
function keepers(table: Place, children: readonly TableNode[], w: DdlWriter): { on: Action[]; off: Action[] } {
  const inSchema = w.qualified('x', table.schema).slice(0, -1);
  const triggers = children.flatMap((child) =>
    EVENTS.map((event) => ({ type: 'TRIGGER', rest: `BEFORE ${event} ON ${w.name(child.name)} ${IGNORE}` })),
  );
  // Without one, each row of the table would have all of the child read, twice.
  const indexes = children.flatMap((child) =>
    keysTo(table, child)
      .filter((key) => !isIndexed(child, key))
      .map((key) => ({ type: 'INDEX', rest: `ON ${w.name(child.name)} (${key.map(({ name }) => w.name(name))})` })),
  );
  const declared = [...triggers, ...indexes].map((each, i) => ({ ...each, name: inSchema + KEEPER + i }));
  const known = nameList(
    children.map(({ name }) => name),
    w,
  );
  const acts = " AND on_delete NOT IN ('NO ACTION', 'RESTRICT')";
  const create = `${w.text(`CREATE TRIGGER ${inSchema}${KEEPER}`)} || column1 || m.rowid || ' BEFORE ' || column1 || ' ON ' || ${quoted('m.name')} || ' ${IGNORE}'`;
  const others = `SELECT ${create} FROM ${master(table, w)} m, (VALUES ('${EVENTS.join("'), ('")}')) WHERE m.name COLLATE NOCASE NOT IN (${known}) AND ${refersTo(table, w, acts)} ORDER BY 1`;
  const problem = `A table that no migration has declared has a foreign key to "${pathOf(table)}", and a script cannot keep its rows. Run migrate() instead.`;
  const left = `SELECT ${w.text(`DROP TRIGGER ${inSchema}`)} || name FROM ${master(table, w)} WHERE type = 'trigger' AND instr(name, '${KEEPER}') = 1 ORDER BY 1`;
  return {
    on: [
      ...declared.map(({ type, name, rest }) => ddl(`CREATE ${type} ${name} ${rest}`)),
      { type: 'each', query: others, script: [{ type: 'guard', query: others, problem }] },
    ],
    off: [
      // Those on the table itself have gone with it.
      ...declared.map(({ type, name }) => ddl(`DROP ${type} IF EXISTS ${name}`)),
      { type: 'each', query: left, script: [] },
    ],
  };
}

function rebuild({ before, after, values, children }: Copy, w: DdlWriter): Action[] {
  const [copy, kind] = [OLD, KIND].map((name) => w.qualified(name, after.schema));
  const { prepare, create, keepCounter, finish } = remaking(before, after, w);
  const { on, off } = keepers(before, children(), w);
  const columns = [...values.keys()].map(w.name).join(', ');
  const cells = [...values.values()].map((value, i) => `${value} AS c${i}`).join(', ');
  const last = hasCounter(before) ? lastNumber(before, w) : 'NULL';
  return [
    ...prepare,
    ...on,
    ddl(`CREATE TABLE ${kind} AS SELECT strict, wr, ${last} AS last_number ${listed(before, w)}`),
    ddl(`CREATE TABLE ${copy} AS SELECT ${cells} FROM ${nameOf(before, w)}`),
    { ...ddl(`DROP TABLE ${nameOf(before, w)}`, before, 'rewrites'), unguarded: true },
    ...create(`FROM ${kind} WHERE true`),
    { type: 'write', sql: `INSERT INTO ${nameOf(after, w)} (${columns}) SELECT * FROM ${copy}` },
    ...keepCounter(`(SELECT last_number FROM ${kind})`),
    ddl(`DROP TABLE ${copy}`),
    ddl(`DROP TABLE ${kind}`),
    ...off,
    ...finish,
  ];
}

/** Puts off the checks of foreign keys until the actions are through, and then makes them for the tables concerned. */
function deferring(actions: Action[], tables: readonly Place[], w: DdlWriter): Action[] {
  if (!actions.some(({ unguarded }) => unguarded)) return actions;
  const counts = tables.map((table) => {
    const concerned = `m.type = 'table' AND m.name = ${w.text(table.name)} COLLATE NOCASE OR ${refersTo(table, w)}`;
    return `(SELECT ifnull(sum((SELECT count(*) FROM pragma_foreign_key_check(m.name, ${schemaText(table, w)}))), 0) FROM ${master(table, w)} m WHERE ${concerned})`;
  });
  const count = [...new Set(counts)].join(' + ');
  const problem = 'It would leave rows whose foreign key points to no row. Change or delete those first.';
  return [
    ddl('PRAGMA defer_foreign_keys = ON'),
    ddl(`CREATE TABLE ${ORPHANS} AS SELECT ${count} AS n`),
    ...actions,
    { type: 'guard', query: `SELECT 1 FROM ${ORPHANS} WHERE ${count} > n`, problem },
    ddl(`DROP TABLE ${ORPHANS}`),
    ddl('PRAGMA defer_foreign_keys = OFF'),
  ];
}

/** A select of no row that fails with a text in its error, unless that is NULL. SQLite has no RAISE outside a trigger. */
export const failingWith = (text: string): string => `SELECT 1 WHERE json_extract('{}', ifnull(${text}, '$')) IS NULL`;

/** D1's tool runs a file as a whole or not at all, and takes no BEGIN and no temporary table. */
function forBatches(base: Scripting, w: DdlWriter): Scripting {
  const guard = (query: string, problem: string): string =>
    `${failingWith(`(SELECT ${w.text(problem)} WHERE EXISTS (${query}))`)};`;
  return { ...base, header: [], begin: '', commit: '', guard };
}

export function hostedSqlite(w: DdlWriter, hasOnlyBatches: boolean): Database {
  const { alter, running, scripting } = sqlite(w);
  const dropTable = (table: TableNode): Action[] => {
    const { on, off } = keepers(table, keysTo(table, table).length > 0 ? [table] : [], w);
    return deferring([...on, ...alter.dropTable(table), ...off], [table], w);
  };
  return {
    alter: { ...alter, dropTable },
    rebuilds: { copy: (copy) => rebuild(copy, w), around: (actions, tables) => deferring(actions, tables, w) },
    running: { lock: running.lock, hasRow: running.hasRow, afterBegin: running.afterBegin, settings: () => [] },
    scripting: hasOnlyBatches ? forBatches(scripting, w) : scripting,
  };
}
