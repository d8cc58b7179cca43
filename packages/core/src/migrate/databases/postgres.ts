import { words } from '../../compile/render/queries.js';
import type { DdlWriter } from '../../contracts/ddl.js';
import { counterOptions, defaultClause } from '../../schema/create/standard-ddl.js';
import { castNode, orderNode } from '../../tree/make.js';
import type { ColumnNode, Expr, TableIndex, TableNode } from '../../tree/nodes.js';
import { someNode } from '../../tree/walk.js';
import { hashText, isText, type SqlType, TYPES } from '../../types/sql-type.js';
import { sameMeaning } from '../model/meaning.js';
import type { Place } from '../model/state.js';
import type { Action, Alter, Database, Rule, Scripting } from './contract.js';
import {
  alterTable,
  commentOn,
  ddl,
  hasRow,
  head,
  indexName,
  missingRule,
  nameList,
  nameOf,
  REWRITING,
  standardAlter,
  storedName,
  strayChecks,
  tableOf,
  updateSql,
} from './standard.js';

const CONSTRAINT_TYPES = { primaryKey: 'p', unique: 'u', foreignKey: 'f', check: 'c', index: '' };

const relation = (table: Place, w: DdlWriter): string => `${w.text(nameOf(table, w))}::regclass`;

/** Whether the stored values stay as they are, so that only the catalog changes. */
function keepsBytes({ kind, details }: SqlType, after: SqlType): boolean {
  const isAsWide = (old: number | undefined, now: number | undefined): boolean =>
    now === undefined || (old !== undefined && now >= old);
  if (after.details.domain || kind === 'char' || after.kind === 'char') return false;
  if (kind === 'numeric' && after.kind === 'numeric')
    return (
      isAsWide(details.precision, after.details.precision) && (after.details.scale ?? details.scale) === details.scale
    );
  return (kind === 'varchar' || kind === 'text') && isText(after) && isAsWide(details.length, after.details.length);
}

/** Moves the counter past the rows that are there. */
function passRows(column: ColumnNode, w: DdlWriter): Action {
  const [table, name] = [nameOf(tableOf(column), w), w.name(column.name)];
  const { increment = 1, start = Math.sign(increment) } = column.info?.identity ?? {};
  const [last, reaches] = increment > 0 ? [`max(${name})`, '>='] : [`min(${name})`, '<='];
  const sequence = `pg_get_serial_sequence(${w.text(table)}, ${w.text(column.name)})`;
  return { type: 'write', sql: `SELECT setval(${sequence}, ${last}) FROM ${table} HAVING ${last} ${reaches} ${start}` };
}

function alterColumn(before: ColumnNode, after: ColumnNode, value: Expr | undefined, w: DdlWriter): Action[] {
  const table = tableOf(after);
  const name = w.name(after.name);
  const change = (clause: string, cost?: Action['cost']): Action =>
    alterTable(table, `ALTER COLUMN ${name} ${clause}`, w, cost);
  const [old, now] = [before.info, after.info];
  const [oldDefault, newDefault] = [defaultClause(before, w), defaultClause(after, w)];
  const restatesDefault = oldDefault !== newDefault || value !== undefined;
  const actions: Action[] = [];
  if (old?.generated && !now?.generated) actions.push(change('DROP EXPRESSION'));
  // A `serial` that was adopted counts up by its default.
  if (old?.identity && !now?.identity) actions.push(change('DROP IDENTITY IF EXISTS'), change('DROP DEFAULT'));
  if (oldDefault && restatesDefault && !(newDefault && value === undefined)) actions.push(change('DROP DEFAULT'));
  if (now?.nullable && !old?.nullable) actions.push(change('DROP NOT NULL'));
  if (value !== undefined) {
    // The new enum may have the name of the old one, and is another type all the same.
    const using = w.expr(value.type.kind === 'enum' ? castNode(value, TYPES.TEXT) : value, after);
    const isLight = using === name && keepsBytes(w.typeOf(before), w.typeOf(after));
    actions.push(
      change(
        words(`TYPE ${w.type(after.type)}`, w.collation(after), using !== name && `USING ${using}`),
        isLight ? undefined : 'rewrites',
      ),
    );
  }
  if (newDefault && restatesDefault) actions.push(change(`SET ${newDefault}`));
  if (old?.nullable && !now?.nullable) actions.push(change('SET NOT NULL', 'blocks'));
  if (now?.identity && !old?.identity)
    actions.push(change(`ADD ${w.ddl.identity(after, table, w)}`), passRows(after, w));
  else if (now?.identity) {
    const { always, increment = 1, start = Math.sign(increment) } = now.identity;
    if (!sameMeaning(old?.identity, now.identity))
      actions.push(
        change(
          `SET GENERATED ${always ? 'ALWAYS' : 'BY DEFAULT'} SET INCREMENT BY ${increment} SET START WITH ${start}`,
        ),
      );
    // The sequence of a `serial` does not follow its column's type.
    const sequence = `pg_get_serial_sequence(${w.text(nameOf(table, w))}, ${w.text(after.name)})`;
    if (value)
      actions.push({
        type: 'lookup',
        query: `SELECT 'ALTER SEQUENCE ' || ${sequence} || ${w.text(` AS ${w.type(after.type)}`)}`,
      });
  }
  return [...actions, ...commentOn(after, old?.comment, w)];
}

/** `ALTER TABLE … verb name`, for a constraint that goes by whatever name the server gave it. */
function onConstraint(verb: string, rule: Rule, w: DdlWriter): Action {
  const { part, table } = rule;
  if (part.name !== undefined && part.type !== 'primaryKey')
    return alterTable(table, `${verb} ${w.generatedName(part.name)}`, w);
  const hasColumns = (key: string, owner: string, names: readonly string[]): string =>
    `ARRAY(SELECT attname::text FROM unnest(${key}) WITH ORDINALITY AS k (attnum, place) JOIN pg_attribute USING (attnum) WHERE attrelid = ${owner} ORDER BY place) = ARRAY[${names.map(w.text).join(', ')}]`;
  const tests = [
    `conrelid = ${relation(table, w)} AND contype = '${CONSTRAINT_TYPES[part.type]}'`,
    part.type !== 'primaryKey' &&
      `conname NOT IN (${nameList(
        table.constraints.map(({ name }) => name),
        w,
      )})`,
    (part.type === 'unique' || part.type === 'foreignKey') && hasColumns('conkey', 'conrelid', part.columns),
    part.type === 'foreignKey' && `confrelid = ${relation(part.target, w)}`,
    part.type === 'foreignKey' && hasColumns('confkey', 'confrelid', part.targetColumns),
  ];
  const query = `SELECT ${head(table, `${verb} `, w)} || quote_ident(conname) FROM pg_constraint WHERE ${tests.filter(Boolean).join(' AND ')} ORDER BY oid DESC LIMIT 1`;
  return { type: 'lookup', query, missing: missingRule(rule) };
}

/** The test that a row of `pg_index` has the columns of an index, and is as unique and as partial. */
function isLike({ terms, unique, where }: TableIndex, w: DdlWriter): string {
  const names = terms.map((term) => orderNode(term).operand).map((term) => (term.kind === 'column' ? term.name : ''));
  const columns = `ARRAY(SELECT coalesce(attname::text, '') FROM unnest(indkey) WITH ORDINALITY AS k (number, place) LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = number ORDER BY place)`;
  // An expression may come down to a column.
  const hasColumns = names.includes('')
    ? `indnatts = ${names.length}`
    : `${columns} = ARRAY[${names.map(w.text).join(', ')}]`;
  return `indisunique = ${unique} AND (indpred IS NULL) = ${where === undefined} AND ${hasColumns}`;
}

/** A try that failed leaves an invalid index under the name, and one that was cut off may have left a whole one. */
function buildConcurrently(node: TableIndex, table: TableNode, create: string, w: DdlWriter): Action[] {
  const index = `to_regclass(${w.text(indexName(node.name, table, w))})`;
  const traits = { outside: true, repeatable: true };
  const statement = create.replace(/^CREATE (UNIQUE )?INDEX/, '$& CONCURRENTLY');
  const isOurs = `indexrelid = ${index} AND indrelid = ${relation(table, w)}`;
  return [
    {
      type: 'lookup',
      query: `SELECT 'DROP INDEX ' || indexrelid::regclass FROM pg_index WHERE ${isOurs} AND NOT indisvalid`,
    },
    {
      type: 'lookup',
      query: `SELECT ${w.text(statement)} WHERE NOT EXISTS (SELECT 1 FROM pg_index WHERE ${isOurs} AND indisvalid AND ${isLike(node, w)})`,
      script: [{ ...ddl(statement), ...traits }],
    },
  ].map((action) => ({ ...action, ...traits }) as Action);
}

function addConcurrently(rule: Rule, w: DdlWriter): Action[] {
  const { part, table, sql } = rule;
  if (part.type === 'index') return buildConcurrently(rule.node as TableIndex, table, sql, w);
  if (part.type === 'check' || part.type === 'foreignKey')
    return [
      alterTable(table, `ADD ${sql} NOT VALID`, w),
      { ...onConstraint('VALIDATE CONSTRAINT', rule, w), outside: true, repeatable: true },
    ];
  const isPrimary = part.type === 'primaryKey';
  const usual = [table.name, ...(isPrimary ? ['pkey'] : [...part.columns, 'key'])].join('_');
  // A table or column that was renamed keeps the usual name, so the key gets a free one once its index is built.
  const name = part.name ?? `pkg_building_${usual}`;
  const terms = part.columns.map((column) => table.columnsByKey.get(column) as ColumnNode);
  const create = `CREATE UNIQUE INDEX ${w.generatedName(name)} ON ${nameOf(table, w)} ${w.columns(terms)}`;
  const build = buildConcurrently({ name, terms, unique: true, where: undefined }, table, create, w);
  const attach = `${isPrimary ? 'PRIMARY KEY' : 'UNIQUE'} USING INDEX ${w.generatedName(name)}`;
  if (part.name !== undefined) return [...build, alterTable(table, `ADD ${attach}`, w)];
  const names = ['', ...'123456789'].map((number) => w.text(storedName(usual + number, w))).join(', ');
  const free = `SELECT quote_ident(name) FROM unnest(ARRAY[${names}]) WITH ORDINALITY AS n (name, place) WHERE NOT EXISTS (SELECT 1 FROM pg_class WHERE relname = name AND relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = ${relation(table, w)})) ORDER BY place LIMIT 1`;
  const query = `SELECT concat(${head(table, 'ADD ', w)}, 'CONSTRAINT ' || (${free}), ${w.text(` ${attach}`)})`;
  return [...build, { type: 'lookup', query }];
}

function doBlock(body: string): string {
  let tag = '$$';
  for (let n = 1; body.includes(tag.slice(0, -1)); n++) tag = `$pkg${n}$`;
  return `DO ${tag} ${body} ${tag}`;
}

/** Fills a new column with the table's triggers off, as a default would. */
function updateQuietly(column: ColumnNode, value: string, w: DdlWriter): Action {
  const table = tableOf(column);
  const each = (verb: string): string =>
    `string_agg(${head(table, '', w)} || ${verb} || ' TRIGGER ' || quote_ident(tgname) || ';', ' ')`;
  const update = w.text(`${updateSql(column, value, false, w).join('')}\n;`);
  const statements = `concat(${each("'DISABLE'")}, ${update}, ${each("CASE tgenabled WHEN 'A' THEN 'ENABLE ALWAYS' ELSE 'ENABLE' END")})`;
  const triggers = `pg_trigger WHERE tgrelid = ${relation(table, w)} AND NOT tgisinternal AND tgenabled IN ('O', 'A')`;
  return { type: 'write', sql: doBlock(`BEGIN EXECUTE (SELECT ${statements} FROM ${triggers}); END`), ...REWRITING };
}

function alter(w: DdlWriter): Alter {
  const standard = standardAlter(w);
  return {
    ...standard,
    // A virtual column, which PostgreSQL 18 has, holds no values that could stay.
    altersInPlace: (before, after) =>
      !(before.info?.generated && !after.info?.generated && w.ddl.generated(before, w).endsWith('VIRTUAL')),
    alterColumn: (before, after, value) => alterColumn(before, after, value, w),
    addColumn: (column, keys) => {
      const { identity, generated, default: value } = column.info ?? {};
      const varies =
        value &&
        someNode(
          value,
          (node) => /^(nextValue|raw)$/.test(node.kind) || (node.kind === 'func' && /random|uuid/.test(node.name)),
        );
      const cost = identity || generated || varies ? 'rewrites' : undefined;
      return standard.addColumn(column, keys).map((action, i) => (i === 0 ? { ...action, cost } : action));
    },
    update: (column, value, onlyNulls) =>
      onlyNulls ? standard.update(column, value, true) : updateQuietly(column, value, w),
    addRule: (rule, concurrently) => (concurrently ? addConcurrently(rule, w) : standard.addRule(rule, false)),
    dropRule: (rule, concurrently) => {
      if (rule.part.type !== 'index') return [onConstraint('DROP CONSTRAINT', rule, w)];
      const name = indexName(rule.part.name, rule.table, w);
      return [
        concurrently
          ? { ...ddl(`DROP INDEX CONCURRENTLY IF EXISTS ${name}`), outside: true, repeatable: true }
          : ddl(`DROP INDEX ${name}`),
      ];
    },
    dropUnnamedChecks: (table, count, names) => [
      {
        type: 'lookup',
        query: `SELECT ${head(table, '', w)} || string_agg('DROP CONSTRAINT ' || quote_ident(conname), ', ') FROM pg_constraint WHERE conrelid = ${relation(table, w)} AND contype = 'c' AND conname ~ '_check[0-9]*$' AND conname NOT IN (${nameList(names, w)}) HAVING count(*) = ${count}`,
        missing: strayChecks(table, count),
      },
    ],
    renameRule: ({ part }, after) => {
      const [from, to] = [part.name as string, w.generatedName(after.part.name as string)];
      if (part.type === 'index') return [ddl(`ALTER INDEX ${indexName(from, after.table, w)} RENAME TO ${to}`)];
      return [alterTable(after.table, `RENAME CONSTRAINT ${w.generatedName(from)} TO ${to}`, w)];
    },
    rename: (kind, before, after) => {
      const [from, to] = [w.schemaOf(before.schema), w.schemaOf(after.schema)];
      const renamed =
        before.name === after.name ? [] : [ddl(`ALTER ${kind} ${nameOf(before, w)} RENAME TO ${w.name(after.name)}`)];
      const move = `ALTER ${kind} ${nameOf({ ...before, name: after.name }, w)} SET SCHEMA `;
      if (from === to) return renamed;
      return [
        ...renamed,
        to === undefined
          ? { type: 'lookup', query: `SELECT ${w.text(move)} || quote_ident(current_schema())` }
          : ddl(move + w.name(to)),
      ];
    },
    alterSequence: (_before, after) => {
      const { increment = 1, start = Math.sign(increment) } = after;
      return [ddl(`ALTER SEQUENCE ${nameOf(after, w)} ${counterOptions({ start, increment })}`)];
    },
    // IF NOT EXISTS would need the right to create one even where it is there.
    createSchema: (name) => [
      {
        type: 'lookup',
        query: `SELECT ${w.text(w.ddl.createSchema(name, w))} WHERE NOT EXISTS (SELECT 1 FROM pg_namespace WHERE nspname = ${w.text(name)})`,
      },
    ],
    viewExtras: (view) =>
      `SELECT 1 FROM pg_class c WHERE oid = ${relation(view, w)} AND (reloptions IS NOT NULL OR EXISTS (SELECT 1 FROM pg_trigger WHERE tgrelid = c.oid) OR EXISTS (SELECT 1 FROM pg_rewrite WHERE ev_class = c.oid AND ev_type <> '1'))`,
    lockTable: (table) => [ddl(`LOCK TABLE ${nameOf(table, w)} IN ACCESS EXCLUSIVE MODE`)],
  };
}

function scripting(w: DdlWriter): Scripting {
  const block = (body: string): string => `${doBlock(body)};`;
  const fail = (problem: string): string => `RAISE EXCEPTION USING MESSAGE = ${w.text(problem)};`;
  return {
    header: ['\\set ON_ERROR_STOP on', "SET client_encoding = 'UTF8';", 'SET row_security = off;'],
    begin: 'BEGIN;',
    commit: 'COMMIT;',
    statement: (sql) => `${sql}${/--.*$/.test(sql) ? '\n' : ''};`,
    guard: (query, problem) => block(`BEGIN IF EXISTS (${query}) THEN ${fail(problem)} END IF; END`),
    lookup: (query, missing) =>
      block(
        `DECLARE pkg_sql text := (${query}); BEGIN IF pkg_sql IS NOT NULL THEN EXECUTE pkg_sql; ${missing ? `ELSE ${fail(missing)} ` : ''}END IF; END`,
      ),
    takeLock: (take, problem) => block(`BEGIN IF (${take}) <> 1 THEN ${fail(problem)} END IF; END`),
    createOnce: (sql) => `${sql.replace('CREATE TABLE', '$& IF NOT EXISTS')};`,
  };
}

export function postgres(w: DdlWriter): Database {
  return {
    alter: alter(w),
    scripting: scripting(w),
    running: {
      lock: (schema) => {
        const key = `${hashText('pkg_migrations')}, hashtext(${schema === '' ? 'current_schema()' : w.text(schema)})`;
        return { take: `SELECT pg_try_advisory_lock(${key})::int`, release: `SELECT pg_advisory_unlock(${key})` };
      },
      hasRow,
      // A policy would hide rows from a guard or a data step. With this off, that is an error.
      settings: () => [{ read: 'SHOW row_security', value: 'off', set: (value) => `SET row_security = ${value}` }],
      afterBegin: (lockTimeoutMs) => [`SET LOCAL lock_timeout = ${lockTimeoutMs}`],
    },
  };
}
