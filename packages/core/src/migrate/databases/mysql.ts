import type { DdlWriter } from '../../contracts/ddl.js';
import { DatabaseError } from '../../errors.js';
import { sql as tagged } from '../../query/expressions/raw-sql.js';
import { columnLine } from '../../schema/create/ddl-steps.js';
import { defaultClause } from '../../schema/create/standard-ddl.js';
import { castNode, fragment } from '../../tree/make.js';
import type { ColumnNode, Expr, TableNode } from '../../tree/nodes.js';
import { isNumber, type SqlType, TYPES } from '../../types/sql-type.js';
import { formulasOf } from '../model/formulas.js';
import { type ForeignKeyState, type Place, pathOf } from '../model/state.js';
import type { Action, Alter, Database, Rule, Running, Scripting } from './contract.js';
import {
  alterTable,
  castOperand,
  ddl,
  hasRow,
  head,
  isWord,
  missingRule,
  nameList,
  nameOf,
  REWRITING,
  standardAlter,
  strayChecks,
  tableOf,
  updateSql,
} from './standard.js';

function schemaText(schema: string | undefined, w: DdlWriter): string {
  const actual = w.schemaOf(schema);
  return actual === undefined ? 'DATABASE()' : w.text(actual);
}

const isTable = (table: Place, w: DdlWriter): string =>
  `table_schema = ${schemaText(table.schema, w)} AND table_name = ${w.text(table.name)}`;

const quotedName = (column: string): string => `CONCAT('\`', REPLACE(${column}, '\`', '\`\`'), '\`')`;

/** The test that the rows of one key or index have these columns, in order. */
function hasColumns(names: readonly string[], position: string, w: DdlWriter): string {
  const matches = names.map((name, i) => `${position} = ${i + 1} AND column_name = ${w.text(name)}`);
  return `count(*) = ${names.length} AND sum(${matches.join(' OR ')}) = ${names.length}`;
}

const namesOf = (table: TableNode): (string | undefined)[] =>
  [...table.constraints, ...table.indexes].map(({ name }) => name);

function dropIndexOn(
  columns: readonly string[],
  isUnique: boolean,
  others: readonly (string | undefined)[],
  table: Place,
  w: DdlWriter,
): string {
  return `SELECT CONCAT(${head(table, 'DROP INDEX ', w)}, ${quotedName('index_name')}) FROM information_schema.statistics WHERE ${isTable(table, w)} AND non_unique = ${isUnique ? 0 : 1} AND index_name NOT IN (${nameList(['PRIMARY', ...others], w)}) GROUP BY index_name HAVING ${hasColumns(columns, 'seq_in_index', w)} LIMIT 1`;
}

/** The server makes an index for a foreign key that has none, and leaves it when the key goes. */
function dropForeignKey(rule: Rule, key: ForeignKeyState, staying: readonly Rule[], w: DdlWriter): Action[] {
  const { table } = rule;
  const unnamed = `SELECT CONCAT(${head(table, 'DROP FOREIGN KEY ', w)}, ${quotedName('constraint_name')}) FROM information_schema.key_column_usage WHERE ${isTable(table, w)} AND referenced_table_name = ${w.text(key.target.name)} AND constraint_name NOT IN (${nameList(namesOf(table), w)}) GROUP BY constraint_name HAVING ${hasColumns(key.columns, 'ordinal_position', w)} LIMIT 1`;
  const drop: Action =
    key.name === undefined
      ? { type: 'lookup', query: unnamed, missing: missingRule(rule), subject: table }
      : ddl(w.ddl.dropForeignKey(key.name, table, w), table);
  const isShared = staying.some(
    ({ part }) => part.type === 'foreignKey' && part.columns.every((name, i) => key.columns[i] === name),
  );
  const query = dropIndexOn(
    key.columns,
    false,
    table.indexes.map(({ name }) => name),
    table,
    w,
  );
  return isShared ? [drop] : [drop, { type: 'lookup', query, subject: table }];
}

/** The index that the server has made for a foreign key has the name of its column, so it gets the new one. */
function renameOwnIndex(before: ColumnNode, after: ColumnNode, w: DdlWriter): Action[] {
  const table = tableOf(after);
  const hasOwnIndex = table.constraints.some(
    (key) => key.type === 'foreignKey' && key.name === undefined && key.columns[0] === after,
  );
  if (!hasOwnIndex || namesOf(table).includes(before.name)) return [];
  const rename = head(table, `RENAME INDEX ${w.name(before.name)} TO ${w.name(after.name)}`, w);
  const count = (test: string): string => `sum(index_name = ${test})`;
  const isThere = count(
    `${w.text(before.name)} AND non_unique = 1 AND seq_in_index = 1 AND column_name = ${w.text(after.name)}`,
  );
  const query = `SELECT ${rename} FROM information_schema.statistics WHERE ${isTable(table, w)} HAVING ${isThere} = 1 AND ${count(w.text(after.name))} = 0`;
  return [{ type: 'lookup', query, repeatable: true }];
}

/** The server drops such an index when another can serve the key, but not once it has been renamed. */
function dropNeedlessIndexes({ node, table }: Rule, w: DdlWriter): Action[] {
  const leading =
    'terms' in node ? node.terms : node.type === 'primaryKey' || node.type === 'unique' ? node.columns : [];
  return table.constraints.flatMap((key): Action[] => {
    if (key.type !== 'foreignKey' || key.name !== undefined || key.columns.some((column, i) => leading[i] !== column))
      return [];
    const columns = key.columns.map(({ name }) => name);
    const query = dropIndexOn(columns, false, namesOf(table), table, w);
    return [{ type: 'lookup', query, repeatable: true }];
  });
}

/** Whether MODIFY gives each value the one that the portable cast would. */
function convertsAlike(from: SqlType, to: SqlType): boolean {
  const isCount = (type: SqlType): boolean => isNumber(type) || type.kind === 'boolean';
  return from.kind === to.kind || (isWord(from) && isWord(to)) || (isCount(from) && isCount(to));
}

function alterColumn(before: ColumnNode, after: ColumnNode, value: Expr | undefined, w: DdlWriter): Action[] {
  const table = tableOf(after);
  // What follows a line break is the index of a counter, which a step adds by itself.
  const lineOf = (column: ColumnNode): string => columnLine(column, { ...tableOf(column), indexes: [] }, w);
  const { identity, nullable } = after.info ?? {};
  const start =
    identity?.start !== undefined && identity.start !== before.info?.identity?.start
      ? `, AUTO_INCREMENT=${identity.start}`
      : '';
  if (lineOf(before) === lineOf(after) && value === undefined && start === '') return [];
  const starts = identity !== undefined && before.info?.identity === undefined;
  const cost = value !== undefined || starts || nullable !== before.info?.nullable ? 'rewrites' : undefined;
  const modify = alterTable(table, `MODIFY COLUMN ${lineOf(after)}${start}`, w, cost);
  if (starts) {
    const problem = `A row has 0 in ${pathOf(table, after.name)}, which the server would replace with a new number. Give it another first.`;
    return [
      { type: 'guard', query: `SELECT 1 FROM ${nameOf(table, w)} WHERE ${w.name(after.name)} = 0`, problem },
      modify,
    ];
  }
  if (before.type.kind !== 'timestamp' || after.type.kind !== 'timestamp') return [modify];
  // A column that was adopted may have ON UPDATE, which no declaration holds and MODIFY would drop.
  const digits = /\(\d\)/.exec(w.type(after.type))?.[0] ?? '';
  const onUpdate = `IF(extra LIKE '%on update%', ' ON UPDATE CURRENT_TIMESTAMP${digits}', '')`;
  const query = `SELECT CONCAT(${head(table, `MODIFY COLUMN ${lineOf(after)}`, w)}, ${onUpdate}) FROM information_schema.columns WHERE ${isTable(table, w)} AND column_name = ${w.text(after.name)}`;
  return [
    {
      type: 'lookup',
      query,
      subject: table,
      cost,
      missing: `The database has no column ${pathOf(table, after.name)}.`,
    },
  ];
}

/** A column with ON UPDATE would get the time of the migration, unless the statement sets it. */
function update(column: ColumnNode, value: string, onlyNulls: boolean, w: DdlWriter): Action {
  const [set, where] = updateSql(column, value, onlyNulls, w).map(w.text);
  const name = quotedName('column_name');
  const kept = `IFNULL(GROUP_CONCAT(', ', ${name}, ' = ', ${name} SEPARATOR ''), '')`;
  const query = `SELECT CONCAT(${set}, ${kept}, ${where}) FROM information_schema.columns WHERE ${isTable(tableOf(column), w)} AND extra LIKE '%on update%' AND column_name <> ${w.text(column.name)}`;
  return { type: 'lookup', query, writes: true, ...REWRITING };
}

function misfit(value: Expr, { kind, details }: SqlType): Expr | undefined {
  // The server would find out only once the step is under way.
  const text = kind === 'json' && castOperand(value, isWord);
  if (text) return fragment('condition')`json_valid(${text}) = 0`;
  // It rounds a fraction of a second away in silence.
  const found = /^(?:datetime|timestamp|time)(?:\((\d)\))?$/i.exec(details.native?.sql ?? '');
  return found
    ? fragment('condition')(['microsecond(', `) % ${10 ** (6 - Number(found[1] ?? 0))} <> 0`], value)
    : undefined;
}

function alter(w: DdlWriter, isMariadb: boolean): Alter {
  const standard = standardAlter(w);
  const dropCheck = isMariadb ? 'DROP CONSTRAINT' : 'DROP CHECK';
  return {
    ...standard,
    keysNeedIndexes: true,
    counterNeedsKey: true,
    pins: (what, upset) => {
      if (upset === 'retype') return standard.pins(what, upset);
      if (upset === 'reshape') return typeof what !== 'string' && (what.type === 'foreignKey' || what.type === 'check');
      return !isMariadb && (typeof what === 'string' ? what === 'generated' : formulasOf(what).length > 0);
    },
    altersInPlace: (before, after, value) =>
      !(before.info?.generated?.stored === false && !after.info?.generated) &&
      (value === undefined ||
        (value.kind === 'column' && value.name === before.name && convertsAlike(w.typeOf(before), w.typeOf(after)))),
    alterColumn: (before, after, value) => alterColumn(before, after, value, w),
    addColumn: (column, keys) => {
      const table = tableOf(column);
      const { identity, generated } = column.info ?? {};
      const clauses = [
        `ADD COLUMN ${columnLine(column, { ...table, indexes: [] }, w)}`,
        ...keys.map(({ sql }) => `ADD ${sql}`),
        ...(identity?.start === undefined ? [] : [`AUTO_INCREMENT=${identity.start}`]),
      ];
      return [
        alterTable(
          table,
          clauses.join(', '),
          w,
          identity || (generated && generated.stored !== false) ? 'rewrites' : undefined,
        ),
      ];
    },
    // MariaDB would give all rows the same random number, and MySQL refuses.
    fillsByDefault: (column) => !/\b(rand|random_bytes|uuid\w*|sys_guid) ?\(/i.test(defaultClause(column, w)),
    update: (column, value, onlyNulls) => update(column, value, onlyNulls, w),
    updateTriggers: ({ name, schema }) =>
      `SELECT 1 FROM information_schema.triggers WHERE event_object_schema = ${schemaText(schema, w)} AND event_object_table = ${w.text(name)} AND event_manipulation LIKE '%UPDATE%'`,
    renameColumn: (before, after) => [...standard.renameColumn(before, after), ...renameOwnIndex(before, after, w)],
    // An index is built while others go on writing.
    addRule: (rule) => {
      const cost = rule.part.type === 'index' || rule.part.type === 'unique' ? undefined : 'rewrites';
      return [
        ...standard.addRule(rule, false).map((action): Action => ({ ...action, cost })),
        ...dropNeedlessIndexes(rule, w),
      ];
    },
    dropRule: (rule, _concurrently, staying) => {
      const { part, table } = rule;
      if (part.type === 'foreignKey') return dropForeignKey(rule, part, staying, w);
      if (part.type === 'primaryKey') return [alterTable(table, 'DROP PRIMARY KEY', w, 'rewrites')];
      if (part.type === 'unique' && part.name === undefined)
        return [
          {
            type: 'lookup',
            query: dropIndexOn(part.columns, true, namesOf(table), table, w),
            missing: missingRule(rule),
            subject: table,
          },
        ];
      return [
        alterTable(
          table,
          `${part.type === 'check' ? dropCheck : 'DROP INDEX'} ${w.generatedName(part.name as string)}`,
          w,
        ),
      ];
    },
    dropUnnamedChecks: (table, count, names) => [
      {
        type: 'lookup',
        query: `SELECT CONCAT(${head(table, '', w)}, GROUP_CONCAT('${dropCheck} ', ${quotedName('constraint_name')} SEPARATOR ', ')) FROM information_schema.table_constraints WHERE ${isTable(table, w)} AND constraint_type = 'CHECK' AND constraint_name REGEXP '${isMariadb ? '^CONSTRAINT' : '_chk'}_[0-9]+$' AND constraint_name NOT IN (${nameList(names, w)}) HAVING count(*) = ${count}`,
        missing: strayChecks(table, count),
        subject: table,
      },
    ],
    renameRule: ({ part }, after) => {
      if (part.type === 'primaryKey') return [];
      if (part.type === 'check' || part.type === 'foreignKey') return undefined;
      return [
        alterTable(
          after.table,
          `RENAME INDEX ${w.generatedName(part.name as string)} TO ${w.generatedName(after.part.name as string)}`,
          w,
        ),
      ];
    },
    alterTable: (before, after) => {
      const comment =
        /COMMENT [\s\S]*/.exec(w.ddl.tableOptions({ ...after, collation: undefined }, w))?.[0] ?? "COMMENT ''";
      const actions = before.comment === after.comment ? [] : [alterTable(after, comment, w)];
      if (before.collation === after.collation) return actions;
      if (after.collation !== undefined)
        return [...actions, alterTable(after, `COLLATE=${w.name(after.collation)}`, w)];
      const collation =
        "IF(default_character_set_name = 'utf8mb4', CONCAT('COLLATE=', default_collation_name), 'DEFAULT CHARSET=utf8mb4')";
      const query = `SELECT CONCAT(${head(after, '', w)}, ${collation}) FROM information_schema.schemata WHERE schema_name = ${schemaText(after.schema, w)}`;
      return [...actions, { type: 'lookup', query, repeatable: true }];
    },
    rename: (_kind, before, after) =>
      nameOf(before, w) === nameOf(after, w)
        ? []
        : [ddl(`RENAME TABLE ${nameOf(before, w)} TO ${nameOf(after, w)}`, after)],
    alterSequence: (_before, after) => {
      const { increment = 1, start = Math.sign(increment) } = after;
      return [
        {
          ...ddl(`ALTER SEQUENCE ${nameOf(after, w)} INCREMENT BY ${increment} START WITH ${start}`),
          repeatable: true,
        },
      ];
    },
    createSchema: (name) => [
      {
        type: 'lookup',
        query: `SELECT ${w.text(w.ddl.createSchema(name, w))} FROM DUAL WHERE NOT EXISTS (SELECT 1 FROM information_schema.schemata WHERE schema_name = ${w.text(name)})`,
        repeatable: true,
      },
    ],
    viewExtras: (view) =>
      `SELECT 1 FROM information_schema.views WHERE ${isTable(view, w)} AND (security_type = 'INVOKER' OR check_option <> 'NONE')`,
    exactText: (text) => castNode(text, TYPES.BINARY),
    misfit,
  };
}

function running(w: DdlWriter): Running {
  return {
    // A lock is the whole server's, and its name has at most 64 characters.
    lock: (schema) => {
      const name = `CONCAT('pkg_migrations:', LEFT(SHA2(${schema === '' ? 'DATABASE()' : w.text(schema)}, 256), 40))`;
      return { take: `SELECT GET_LOCK(${name}, 0)`, release: `SELECT RELEASE_LOCK(${name})` };
    },
    settings: (lockTimeoutMs) => [
      {
        read: 'SELECT @@SESSION.lock_wait_timeout',
        value: String(Math.max(1, Math.ceil(lockTimeoutMs / 1000))),
        set: (value) => `SET SESSION lock_wait_timeout = ${value}`,
      },
    ],
    hasRow,
    afterBegin: () => [],
    witness: async (executor, subject) => {
      try {
        const [row] = await executor.tuples(tagged.raw(`SHOW CREATE TABLE ${nameOf(subject, w)}`));
        return String(row?.[1]).replace(/ AUTO_INCREMENT=\d+/, '');
      } catch (error) {
        // There is no such table, or no such database.
        if (error instanceof DatabaseError && [1146, 1049].includes((error.cause as { errno: number })?.errno))
          return '';
        throw error;
      }
    },
  };
}

function scripting(w: DdlWriter): Scripting {
  // Outside a procedure, the one way to fail with words of our own is to give them to a setting that refuses them.
  const failIf = (condition: string, problem: string): string =>
    `SET SESSION sql_mode = IF(${condition}, ${w.text(problem.replaceAll(',', ';'))}, @@SESSION.sql_mode);`;
  return {
    header: [
      'SET NAMES utf8mb4;',
      "SET SESSION time_zone = '+00:00', autocommit = 1, lock_wait_timeout = 2, sql_mode = CONCAT_WS(',', NULLIF(@@SESSION.sql_mode, ''), 'STRICT_ALL_TABLES');",
    ],
    begin: 'BEGIN;',
    commit: 'COMMIT;',
    statement: (sql) => {
      if (!sql.replace(/'(?:[^'\\]|\\.)*'|`[^`]*`/g, '').includes(';'))
        return `${sql}${/(--|#).*$/.test(sql) ? '\n' : ''};`;
      let end = '//';
      while (sql.includes(end)) end += '/';
      return `DELIMITER ${end}\n${sql}\n${end}\nDELIMITER ;`;
    },
    guard: (query, problem) => `SET @pkg_sql = EXISTS (${query});\n${failIf('@pkg_sql', problem)}`,
    lookup: (query, missing) =>
      [
        `SET @pkg_sql = (${query});`,
        missing === undefined ? "SET @pkg_sql = IFNULL(@pkg_sql, 'DO 0');" : failIf('@pkg_sql IS NULL', missing),
        'PREPARE pkg_sql FROM @pkg_sql; EXECUTE pkg_sql; DEALLOCATE PREPARE pkg_sql;',
      ].join('\n'),
    takeLock: (take, problem) => `SET @pkg_sql = (${take});\n${failIf('@pkg_sql <> 1', problem)}`,
    createOnce: (sql) => `${sql.replace('CREATE TABLE', '$& IF NOT EXISTS')};`,
  };
}

export function mysql(w: DdlWriter, label: string): Database {
  return { alter: alter(w, label.startsWith('MariaDB')), running: running(w), scripting: scripting(w) };
}
