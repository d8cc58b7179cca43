import type { DdlWriter } from '../../contracts/ddl.js';
import { columnLine, createTable } from '../../schema/create/ddl-steps.js';
import { castNode, fragment } from '../../tree/make.js';
import type { Expr, TableNode } from '../../tree/nodes.js';
import { isFloat, type SqlType, TYPES } from '../../types/sql-type.js';
import { type Place, pathOf } from '../model/state.js';
import type { Action, Alter, Copy, Database, Setting } from './contract.js';
import { alterTable, castOperand, ddl, hasRow, isWord, nameList, nameOf, standardAlter, tableOf } from './standard.js';

export const OLD = 'pkg_rebuilding';

const pragma = (name: string, value: string): Setting => ({
  read: `PRAGMA ${name}`,
  value,
  set: (given) => `PRAGMA ${name} = ${given}`,
});

/** What the table has that its declaration does not, and that a copy made from that would lack. */
function guards(table: TableNode, create: string, w: DdlWriter): Action[] {
  const info = (what: string): string =>
    `pragma_${what}(${w.text(table.name)}, ${w.text(w.schemaOf(table.schema) ?? 'main')})`;
  const count = (type: string): number => table.constraints.filter((constraint) => constraint.type === type).length;
  // BINARY is what a column has anyway.
  const text = "replace(upper(sql), 'COLLATE BINARY', '')";
  const hasMore = (word: string): string =>
    `(length(${text}) - length(replace(${text}, '${word}', ''))) / ${word.length} > ${create.toUpperCase().split(word).length - 1}`;
  const clauses = ['DEFERRABLE', 'ON CONFLICT', 'CREATE VIRTUAL'].filter(
    (words) => !create.toUpperCase().includes(words),
  );
  const query = [
    `SELECT 1 FROM ${w.qualified('sqlite_master', table.schema)} WHERE type = 'table' AND name = ${w.text(table.name)} COLLATE NOCASE AND (`,
    `EXISTS (SELECT 1 FROM ${info('table_xinfo')} WHERE name COLLATE NOCASE NOT IN (${table.columns.map(({ name }) => w.text(name)).join(', ')}))`,
    ` OR (SELECT count(DISTINCT id) FROM ${info('foreign_key_list')}) > ${count('foreignKey')}`,
    ` OR (SELECT count(*) FROM ${info('index_list')} WHERE origin = 'u') > ${count('unique')}`,
    ...['CHECK', 'COLLATE'].map((word) => ` OR ${hasMore(word)}`),
    ...clauses.map((words) => ` OR sql LIKE '%${words}%'`),
    ')',
  ].join('');
  const problem = `SQLite has to make "${pathOf(table)}" anew, which would lose a column, a constraint or a clause such as COLLATE or DEFERRABLE that no migration has declared. See how it differs with pkg-sql check, or write this step with op.sql().`;
  return [{ type: 'guard', query, problem }];
}

/** The parts of making a table anew that do not depend on how the old one gets out of the way. */
export interface Remaking {
  /** Checks the old table, and notes the triggers and indexes that no migration has declared. */
  readonly prepare: Action[];
  /** Creates the new table. `kind` is a FROM clause that gives the `strict` and `wr` of the old one. */
  create(kind: string): Action[];
  /** Has the numbers of rows that were deleted stay used up. `last` is the SQL of the last number. */
  keepCounter(last: string): Action[];
  /** Adds the indexes and triggers, once the old table is gone. */
  readonly finish: Action[];
}

/** A FROM clause that gives what `pragma_table_list` knows of a table. */
export const listed = ({ name, schema }: Place, w: DdlWriter): string =>
  `FROM pragma_table_list(${w.text(name)}) WHERE schema = ${w.text(w.schemaOf(schema) ?? 'main')}`;

/** A query of a table's last number. */
export const lastNumber = ({ name, schema }: Place, w: DdlWriter): string =>
  `(SELECT seq FROM ${w.qualified('sqlite_sequence', schema)} WHERE name = ${w.text(name)})`;

export const hasCounter = ({ columns }: TableNode): boolean => columns.some((column) => column.info?.identity);

export function remaking(before: TableNode, after: TableNode, w: DdlWriter): Remaking {
  const [master, counters] = ['sqlite_master', 'sqlite_sequence'].map((each) => w.qualified(each, after.schema));
  const statementsOf = (table: TableNode, writer: DdlWriter): string[] =>
    createTable({ ...table, indexes: [] }, [], writer);
  const [create = '', ...startCounter] = statementsOf(after, w);
  const [strict = ''] = statementsOf(after, { ...w, type: (type) => w.type(type).replace('DOUBLE PRECISION', 'REAL') });
  const declared = nameList(
    [...before.indexes, ...after.indexes].map((index) => index.name),
    w,
  );
  // The stored text names no schema, and a trigger or an index goes into that of its name.
  const inSchema = w.qualified('x', after.schema).slice(0, -1);
  const placed = inSchema === '' ? 'sql' : `substr(sql, 1, at) || ${w.text(inSchema)} || substr(sql, at + 1)`;
  const others = `SELECT ${placed} FROM (SELECT sql, instr(sql, upper(type) || ' ') + length(type) AS at FROM ${master} WHERE tbl_name = ${w.text(after.name)} COLLATE NOCASE AND sql IS NOT NULL AND (type = 'trigger' OR (type = 'index' AND name COLLATE NOCASE NOT IN (${declared}))) ORDER BY rowid)`;
  const refusal = (what: string): string =>
    `A script cannot keep ${what} of "${pathOf(after)}" while it makes that table anew. Run pkg-sql migrate instead.`;
  const first = w.name(after.columns[0]?.name as string);
  const losesColumn = before.columns.some((column) => !after.columnsByKey.has(column.name));
  return {
    prepare: [
      ...guards(before, statementsOf(before, w)[0] as string, w),
      {
        type: 'collect',
        query: others,
        script: [{ type: 'guard', query: others, problem: refusal('a trigger or an undeclared index') }],
      },
    ],
    create: (kind) => [
      {
        type: 'lookup',
        query: `SELECT iif(strict, ${w.text(`${strict} STRICT`)}, ${w.text(create)}) || iif(wr, iif(strict, ',', '') || ' WITHOUT ROWID', '') ${kind}`,
        script: [
          {
            type: 'guard',
            query: `SELECT 1 ${kind} AND (strict OR wr)`,
            problem: refusal('the STRICT or WITHOUT ROWID'),
          },
          ddl(create),
        ],
      },
      ...startCounter.map((sql) => ddl(sql)),
    ],
    keepCounter: (last) => {
      const sql = `UPDATE ${counters} SET seq = max(seq, ifnull(${last}, seq)) WHERE name = ${w.text(after.name)}`;
      return hasCounter(after) ? [{ type: 'write', sql }] : [];
    },
    finish: [
      ...after.indexes.map((index) => ddl(w.ddl.createIndex(index, after, w))),
      { type: 'restore', script: [] },
      // This renames nothing, but fails if a trigger or a view still names a column that is gone.
      ...(losesColumn ? [alterTable(after, `RENAME COLUMN ${first} TO ${first}`, w)] : []),
    ],
  };
}

/** The name by which to copy the rowids, which a full-text index refers to; `undefined` if a column holds them. */
function rowidName(before: TableNode, after: TableNode, w: DdlWriter): string | undefined {
  const [key, other] = after.primaryKey;
  if (hasCounter(after) || (key && !other && /^integer$/i.test(w.type(key.type)))) return undefined;
  const taken = [...before.columns, ...after.columns].map(({ name }) => name.toLowerCase());
  return ['rowid', '_rowid_', 'oid'].find((name) => !taken.includes(name));
}

function copyRows({ before, after, values }: Copy, old: Place, w: DdlWriter): Action {
  const insert = (...more: string[]): string =>
    `INSERT INTO ${nameOf(after, w)} (${[...more, ...[...values.keys()].map(w.name)].join(', ')}) SELECT ${[...more, ...values.values()].join(', ')} FROM ${nameOf(old, w)}`;
  const rowid = rowidName(before, after, w);
  if (rowid === undefined) return { type: 'write', sql: insert() };
  const query = `SELECT iif(wr, ${w.text(insert())}, ${w.text(insert(rowid))}) ${listed(old, w)}`;
  return { type: 'lookup', query, script: [{ type: 'write', sql: insert(rowid) }] };
}

/** The old table steps aside under the old rules of ALTER TABLE, by which no view, trigger or foreign key follows it. */
function rebuild(copy: Copy, w: DdlWriter): Action[] {
  const { before, after } = copy;
  const old = { name: OLD, schema: after.schema };
  const { prepare, create, keepCounter, finish } = remaking(before, after, w);
  return [
    ...prepare,
    ddl('PRAGMA legacy_alter_table = ON'),
    { ...alterTable(before, `RENAME TO ${OLD}`, w, 'rewrites'), unguarded: true },
    ddl('PRAGMA legacy_alter_table = OFF'),
    ...create(listed(old, w)),
    copyRows(copy, old, w),
    ...keepCounter(lastNumber(old, w)),
    ddl(`DROP TABLE ${nameOf(old, w)}`),
    ...finish,
  ];
}

/** A column takes any value. */
function misfit(value: Expr, to: SqlType): Expr | undefined {
  const condition = fragment('condition');
  if (to.kind === 'date') return condition`date(${value}, '+0 days') IS NOT ${value}`;
  // A decimal is read with 15 digits.
  if (to.kind === 'numeric' && to.details.scale === undefined && isFloat(value.type))
    return condition`CAST(printf('%.15g', ${value}) AS REAL) <> ${value}`;
  const text = to.kind === 'json' && castOperand(value, isWord);
  if (text) return condition`${text} IS NOT NULL AND NOT json_valid(${text})`;
  // A pattern takes most of what is no UTF-8 for the replacement character.
  return isWord(to) && castOperand(value, ({ kind }) => kind === 'binary')
    ? condition`replace(${value}, char(65533), '') GLOB char(42, 65533, 42)`
    : undefined;
}

function alter(w: DdlWriter): Alter {
  const byRebuilding = (): never => {
    throw new TypeError('SQLite makes the table anew for this.');
  };
  const rename = (from: Place, to: string): Action => alterTable(from, `RENAME TO ${w.name(to)}`, w);
  return {
    ...standardAlter(w),
    alterColumn: byRebuilding,
    dropUnnamedChecks: byRebuilding,
    addColumn: (column) => [alterTable(tableOf(column), `ADD COLUMN ${columnLine(column, tableOf(column), w)}`, w)],
    dropColumn: (column) => [alterTable(tableOf(column), `DROP COLUMN ${w.name(column.name)}`, w, 'rewrites')],
    dropRule: ({ part, table }) => [ddl(`DROP INDEX ${w.qualified(part.name as string, table.schema)}`)],
    // With foreign keys on, it would first delete the rows, and with them those of any child that cascades.
    dropTable: (table) => [{ ...ddl(w.ddl.dropTable(table, w)), unguarded: true }],
    rename: (_kind, before, after) => {
      if ((w.schemaOf(before.schema) ?? 'main') !== (w.schemaOf(after.schema) ?? 'main'))
        w.refuse('moving a table to another schema', 'Create it there, copy its rows with op.run(), and drop it.');
      if (before.name.toLowerCase() !== after.name.toLowerCase()) return [rename(before, after.name)];
      return [rename(before, OLD), rename({ ...before, name: OLD }, after.name)];
    },
    createSchema: () => [],
    viewExtras: ({ name, schema }) =>
      `SELECT 1 FROM ${w.qualified('sqlite_master', schema)} WHERE type = 'trigger' AND tbl_name = ${w.text(name)} COLLATE NOCASE`,
    exactText: (text) => castNode(text, TYPES.BINARY),
    misfit,
  };
}

export function sqlite(w: DdlWriter): Database {
  return {
    alter: alter(w),
    rebuilds: { copy: (copy) => rebuild(copy, w), around: (actions) => actions },
    running: {
      lock: () => undefined,
      // SQLite waits by blocking the thread, on which the holder of the lock may be running.
      settings: () => [pragma('busy_timeout', '20'), pragma('legacy_alter_table', '0')],
      hasRow,
      afterBegin: () => [],
      unguarded: {
        setting: pragma('foreign_keys', '0'),
        orphans: (schema) =>
          `SELECT count(*) FROM pragma_foreign_key_check(NULL, ${w.text(w.schemaOf(schema) ?? 'main')})`,
      },
    },
    scripting: {
      header: ['.bail on', 'PRAGMA foreign_keys = ON;'],
      begin: 'BEGIN IMMEDIATE;',
      commit: 'COMMIT;',
      statement: (sql) => `${sql}${/--.*$/.test(sql) ? '\n' : ''};`,
      guard: (query, problem) =>
        [
          `CREATE TEMP TABLE pkg_guard (found CONSTRAINT ${w.name(problem)} CHECK (NOT found));`,
          `INSERT INTO pkg_guard SELECT EXISTS (${query});`,
          'DROP TABLE pkg_guard;',
        ].join('\n'),
      lookup: () => w.refuse('a statement that is made from the catalog, in a script', 'Run pkg-sql migrate instead.'),
      takeLock: () => '',
      createOnce: (sql) => `${sql.replace('CREATE TABLE', '$& IF NOT EXISTS')};`,
    },
  };
}
