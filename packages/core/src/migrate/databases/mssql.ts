import type { DdlWriter } from '../../contracts/ddl.js';
import { columnLine } from '../../schema/create/ddl-steps.js';
import { defaultClause } from '../../schema/create/standard-ddl.js';
import { fragment } from '../../tree/make.js';
import type { ColumnNode, Expr, TableNode } from '../../tree/nodes.js';
import { isNumber, isText, type SqlType, TYPES } from '../../types/sql-type.js';
import { formulasOf } from '../model/formulas.js';
import { type Place, pathOf } from '../model/state.js';
import type { Action, Alter, Database, Rule } from './contract.js';
import { running, schemaText, scripting } from './mssql-running.js';
import { isOwnValue, SPARE, storedTypeOf, withRulesOff } from './remaking.js';
import {
  alterTable,
  ddl,
  head,
  isWord,
  missingRule,
  nameList,
  nameOf,
  standardAlter,
  storedName,
  strayChecks,
  tableOf,
} from './standard.js';

const objectId = (place: Place, w: DdlWriter): string => `OBJECT_ID(${w.text(nameOf(place, w))})`;

/** `from` is a path as SQL writes it, and `to` a name as it is. */
const spRename = (from: string, to: string, kind: 'OBJECT' | 'COLUMN' | 'INDEX', w: DdlWriter): Action =>
  ddl(`EXEC sp_rename ${w.text(from)}, ${w.text(to)}, '${kind}'`);

const renameColumn = (table: Place, from: string, to: string, w: DdlWriter): Action =>
  spRename(`${nameOf(table, w)}.${w.name(from)}`, to, 'COLUMN', w);

const renameIndex = (table: Place, from: string, to: string, w: DdlWriter): Action =>
  spRename(`${nameOf(table, w)}.${w.generatedName(from)}`, storedName(to, w), 'INDEX', w);

/** A comment is an extended property. */
function describe(item: TableNode | ColumnNode, old: string | undefined, w: DdlWriter): Action[] {
  const [table, comment] = item.kind === 'table' ? [item, item.comment] : [tableOf(item), item.info?.comment];
  if (comment === old) return [];
  const path = `'SCHEMA', @schema, 'TABLE', ${w.text(table.name)}${item === table ? '' : `, 'COLUMN', ${w.text(item.name)}`}`;
  const schema = `DECLARE @schema sysname = ${schemaText(w.schemaOf(table.schema), w)}`;
  return [
    ddl(
      comment === undefined
        ? `${schema}; EXEC sp_dropextendedproperty 'MS_Description', ${path}`
        : `${schema}, @comment nvarchar(3750) = ${w.text(comment)}; EXEC sp_${old === undefined ? 'add' : 'update'}extendedproperty 'MS_Description', @comment, ${path}`,
    ),
  ];
}

/** A default is a constraint that the server has named. */
function dropDefault(column: ColumnNode, w: DdlWriter): Action {
  const table = tableOf(column);
  const query = `SELECT ${head(table, 'DROP CONSTRAINT ', w)} + QUOTENAME(name) FROM sys.default_constraints WHERE parent_object_id = ${objectId(table, w)} AND COL_NAME(parent_object_id, parent_column_id) = ${w.text(column.name)}`;
  return { type: 'lookup', query };
}

function addColumn(column: ColumnNode, w: DdlWriter): Action[] {
  const table = tableOf(column);
  const { nullable, identity, generated } = column.info ?? {};
  const value = defaultClause(column, w);
  // Without WITH VALUES, the rows that are there would get NULL.
  const line =
    value && nullable
      ? `${w.name(column.name)} ${storedTypeOf(column, w)} NULL ${value} WITH VALUES`
      : columnLine(column, table, w);
  const isWritten = identity || value || (generated && (generated.stored !== false || !nullable));
  return [alterTable(table, `ADD ${line}`, w, isWritten ? 'rewrites' : undefined), ...describe(column, undefined, w)];
}

function dropColumn(column: ColumnNode, w: DdlWriter): Action[] {
  const drop = alterTable(tableOf(column), `DROP COLUMN ${w.name(column.name)}`, w);
  return column.info?.generated ? [drop] : [dropDefault(column, w), drop];
}

/** ALTER COLUMN resets what it does not state: the nullability, and a collation that an adopted column may have. */
function restate(before: ColumnNode, after: ColumnNode, w: DdlWriter): Action[] {
  const table = tableOf(after);
  const [from, to, name] = [w.typeOf(before), w.typeOf(after), w.name(after.name)];
  const [oldType, newType] = [storedTypeOf(before, w), storedTypeOf(after, w)];
  const [clause, nulls] = [`ALTER COLUMN ${name} ${newType}`, after.info?.nullable ? ' NULL' : ' NOT NULL'];
  const isLight = after.info?.nullable && oldType === newType;
  const cost = isLight ? undefined : 'rewrites';
  const keepsCollation = [oldType, newType].every((type) => /^N?(VAR)?CHAR\b(?!.*COLLATE)/i.test(type));
  const change: Action = keepsCollation
    ? {
        type: 'lookup',
        query: `SELECT ${head(table, `${clause} COLLATE `, w)} + collation_name + ${w.text(nulls)} FROM sys.columns WHERE object_id = ${objectId(table, w)} AND name = ${w.text(after.name)}`,
        missing: `The database has no column ${pathOf(table, after.name)}.`,
        cost,
      }
    : alterTable(table, clause + nulls, w, cost);
  const update = (value: string): Action => ({
    type: 'write',
    sql: `UPDATE ${nameOf(table, w)} SET ${name} = ${value}`,
    cost: 'rewrites',
  });
  // The server's own conversion drops an offset, writes a UUID in upper case, and keeps the padding of a CHAR.
  if (from.details.withTimeZone && !to.details.withTimeZone) return [update(`SWITCHOFFSET(${name}, 0)`), change];
  if (from.kind === 'uuid' && to.kind !== 'uuid') return [change, update(`LOWER(${name})`)];
  return from.kind === 'char' && !/^(char|uuid)$/.test(to.kind) ? [change, update(`RTRIM(${name})`)] : [change];
}

/**
 * Only an INSERT can put given values into an IDENTITY column, so the rows are taken out and put back. That leaves the
 * counter at the highest of them, and the table keeps its grants and its other indexes.
 */
function startCounter(column: ColumnNode, w: DdlWriter): Action[] {
  const table = tableOf(column);
  const [name, spare, id] = [nameOf(table, w), nameOf({ ...table, name: SPARE }, w), objectId(table, w)];
  const stored = table.columns.filter(({ info }) => !info?.generated).map((each) => w.name(each.name));
  const declared = table.columns.map((each) => w.text(each.name));
  const obstacles = {
    'a foreign key to another of its columns': `sys.foreign_keys WHERE referenced_object_id = ${id} AND parent_object_id <> referenced_object_id`,
    'a trigger': `sys.triggers WHERE parent_id = ${id} AND is_disabled = 0`,
    'a security policy': `sys.security_predicates WHERE target_object_id = ${id}`,
    'a column that is masked or not declared': `sys.columns WHERE object_id = ${id} AND (is_masked = 1 OR name NOT IN (${declared.join(', ')}))`,
  };
  const insert = `INSERT INTO ${name} (${stored.join(', ')}) SELECT ${stored.join(', ')} FROM ${spare}`;
  return [
    ...Object.entries(obstacles).map(
      ([what, rows]): Action => ({
        type: 'guard',
        query: `SELECT 1 FROM ${rows}`,
        problem: `For ${pathOf(table, column.name)} to auto-increment, SQL Server has to insert the table's rows anew, and ${what} is in the way. Take it off before this step, and put it back afterwards.`,
      }),
    ),
    ddl(`SELECT ${stored.join(', ')} INTO ${spare} FROM ${name} WITH (TABLOCKX, HOLDLOCK)`, undefined, 'rewrites'),
    ddl(`TRUNCATE TABLE ${name}`),
    alterTable(table, `ADD ${columnLine({ ...column, name: SPARE }, table, w)}`, w),
    alterTable(table, `DROP COLUMN ${w.name(column.name)}`, w),
    renameColumn(table, SPARE, column.name, w),
    // Inside EXEC the setting ends with the call, even if that fails.
    ddl(`EXEC (${w.text(`SET IDENTITY_INSERT ${name} ON; ${insert}`)})`),
    ddl(`DROP TABLE ${spare}`),
    ...describe(column, undefined, w),
  ];
}

function alterColumn(before: ColumnNode, after: ColumnNode, w: DdlWriter): Action[] {
  const [old, now] = [before.info, after.info];
  const isReshaped = old?.nullable !== now?.nullable;
  if (now?.generated)
    return isReshaped ? [...dropColumn(before, w), ...addColumn(after, w)] : describe(after, old?.comment, w);
  const isRetyped = storedTypeOf(before, w) !== storedTypeOf(after, w);
  const value = defaultClause(after, w);
  const restatesDefault = isRetyped || defaultClause(before, w) !== value;
  return [
    ...(restatesDefault ? [dropDefault(before, w)] : []),
    ...(isRetyped || isReshaped ? restate(before, after, w) : []),
    ...(restatesDefault && value ? [alterTable(tableOf(after), `ADD ${value} FOR ${w.name(after.name)}`, w)] : []),
    ...describe(after, old?.comment, w),
  ];
}

function altersInPlace(before: ColumnNode, after: ColumnNode, value: Expr | undefined, w: DdlWriter): boolean {
  const counting = ({ info }: ColumnNode): string | undefined =>
    info?.identity && `${info.identity.start ?? 1} ${info.identity.increment ?? 1}`;
  if (before.info?.identity && counting(before) !== counting(after)) return false;
  if (before.info?.generated) return after.info?.generated !== undefined;
  const [from, to] = [w.typeOf(before), w.typeOf(after)];
  const isAlike = from.kind === to.kind || [isWord, isNumber].some((test) => test(from) && test(to));
  return value === undefined || (isOwnValue(value, before) && isAlike);
}

/** A query of the statement that drops a key, by whatever name and in whatever form the server has it. */
function dropKeyQuery({ part, table }: Rule, w: DdlWriter): string {
  const id = objectId(table, w);
  const drop = `${head(table, 'DROP CONSTRAINT ', w)} + QUOTENAME(name)`;
  const names = [...table.constraints, ...table.indexes].map(({ name }) => name);
  const isUnnamed = `name NOT IN (${nameList(names, w)})`;
  if (part.type === 'foreignKey') {
    const pairs = part.columns.map(
      (name, i) =>
        `COL_NAME(parent_object_id, parent_column_id) = ${w.text(name)} AND COL_NAME(referenced_object_id, referenced_column_id) = ${w.text(part.targetColumns[i] as string)}`,
    );
    return `SELECT TOP (1) ${drop} FROM sys.foreign_keys WHERE parent_object_id = ${id} AND referenced_object_id = ${objectId(part.target, w)} AND ${isUnnamed} AND object_id IN (SELECT constraint_object_id FROM sys.foreign_key_columns GROUP BY constraint_object_id HAVING count(*) = ${pairs.length} AND sum(CASE WHEN ${pairs.join(' OR ')} THEN 1 END) = ${pairs.length})`;
  }
  if (part.type !== 'unique') return `SELECT ${drop} FROM sys.indexes WHERE object_id = ${id} AND is_primary_key = 1`;
  const keyAt = (i: number): string => `INDEX_COL(${w.text(nameOf(table, w))}, index_id, ${i + 1})`;
  const tests =
    part.name === undefined
      ? [
          isUnnamed,
          ...part.columns.map((name, i) => `${keyAt(i)} = ${w.text(name)}`),
          `${keyAt(part.columns.length)} IS NULL`,
        ]
      : [`name = ${w.text(storedName(part.name, w))}`];
  return `SELECT TOP (1) CASE is_unique_constraint WHEN 1 THEN ${drop} ELSE N'DROP INDEX ' + QUOTENAME(name) + ${w.text(` ON ${nameOf(table, w)}`)} END FROM sys.indexes WHERE object_id = ${id} AND is_unique = 1 AND is_primary_key = 0 AND ${tests.join(' AND ')}`;
}

function dropRule(rule: Rule, w: DdlWriter): Action {
  const { part, table } = rule;
  if (part.type === 'index') return ddl(`DROP INDEX ${w.generatedName(part.name)} ON ${nameOf(table, w)}`);
  if (part.name !== undefined && (part.type === 'check' || part.type === 'foreignKey'))
    return alterTable(table, `DROP CONSTRAINT ${w.generatedName(part.name)}`, w);
  const cost = part.type === 'primaryKey' ? 'rewrites' : undefined;
  return { type: 'lookup', query: dropKeyQuery(rule, w), missing: missingRule(rule), cost };
}

/** A unique key on a nullable column is a filtered index. Having no clause, it is not seen by `renameRule`. */
function renameFilteredKeys(before: TableNode, after: TableNode, w: DdlWriter): Action[] {
  if (before.constraints.length !== after.constraints.length) return [];
  return before.constraints.flatMap((old, i) => {
    const now = after.constraints[i];
    if (old.type !== 'unique' || now?.type !== 'unique' || !old.name || !now.name || old.name === now.name) return [];
    const isSame = w.columns(old.columns) === w.columns(now.columns) && w.ddl.constraint(old, before, w) === '';
    return isSame ? [renameIndex(after, old.name, now.name, w)] : [];
  });
}

function rename(before: Place, after: Place, w: DdlWriter): Action[] {
  const [from, to] = [w.schemaOf(before.schema), w.schemaOf(after.schema)];
  const renamed = before.name === after.name ? [] : [spRename(nameOf(before, w), after.name, 'OBJECT', w)];
  if (from === to) return renamed;
  const transfer = ` TRANSFER ${nameOf({ ...before, name: after.name }, w)}`;
  return [
    ...renamed,
    to === undefined
      ? { type: 'lookup', query: `SELECT N'ALTER SCHEMA ' + QUOTENAME(SCHEMA_NAME()) + ${w.text(transfer)}` }
      : ddl(`ALTER SCHEMA ${w.name(to)}${transfer}`),
  ];
}

/** `=` ignores case and trailing spaces, and bytes do not. */
const exactText = (text: Expr): Expr => fragment(TYPES.BINARY)`CAST(CAST(${text} AS NVARCHAR(MAX)) AS VARBINARY(MAX))`;

/** An emoji takes two places of an NVARCHAR, spaces past its end are cut, and a VARCHAR makes `?` of what it lacks. */
function misfit(value: Expr, type: SqlType, w: DdlWriter): Expr | undefined {
  const { length, native } = type.details;
  const from = value.type.details;
  const isAsWide = length === undefined || (value.kind === 'column' && (from.length ?? Infinity) <= length);
  if (!isText(type) || (isAsWide && !native)) return undefined;
  const text = value.type.kind === 'char' || type.kind === 'char' ? fragment(TYPES.TEXT)`RTRIM(${value})` : value;
  const [open, close] = type.kind === 'char' ? ['RTRIM(', ')'] : ['', ''];
  const kept = fragment(TYPES.TEXT)([`${open}CAST(`, ` AS ${w.type(type).replace(/ COLLATE .*/i, '')})${close}`], text);
  return fragment('condition')`${exactText(kept)} <> ${exactText(text)}`;
}

function alter(w: DdlWriter): Alter {
  const standard = standardAlter(w);
  const self: Alter = {
    ...standard,
    pins: (what, upset) => {
      if (what === 'view') return upset === 'retype';
      if (upset !== 'rename' || what === 'generated') return true;
      // What is unique may have a filter against NULLs, and sp_rename refuses a column that any formula names.
      return formulasOf(what).length > 0 || what.type === 'unique' || (what.type === 'index' && what.unique);
    },
    altersInPlace: (before, after, value) => altersInPlace(before, after, value, w),
    alterColumn: (before, after) => {
      // A counter goes with its column, which is then replaced.
      if (before.info?.identity && !after.info?.identity) return [];
      if (after.info?.identity && !before.info?.identity) return withRulesOff(after, startCounter(after, w), self, w);
      return alterColumn(before, after, w);
    },
    addColumn: (column) => addColumn(column, w),
    updateTriggers: (table) =>
      `SELECT 1 FROM sys.triggers WHERE parent_id = ${objectId(table, w)} AND is_disabled = 0 AND OBJECTPROPERTY(object_id, 'ExecIsUpdateTrigger') = 1`,
    dropColumn: (column) => dropColumn(column, w),
    renameColumn: (before, after) => [renameColumn(tableOf(after), before.name, after.name, w)],
    addRule: (rule) => {
      const { node, table, sql } = rule;
      if (sql !== '' || !('type' in node)) return standard.addRule(rule, false);
      const onlyKey = { ...table, constraints: [node], columns: [], comment: undefined };
      return w.ddl.afterTable(onlyKey, w).map((index) => ddl(index, table, 'blocks'));
    },
    dropRule: (rule) => [dropRule(rule, w)],
    dropUnnamedChecks: (table, count) => {
      const checks = `FROM sys.check_constraints WHERE parent_object_id = ${objectId(table, w)} AND is_system_named = 1`;
      const names = `STUFF((SELECT N', ' + QUOTENAME(name) ${checks} FOR XML PATH(''), TYPE).value('.', 'nvarchar(max)'), 1, 2, N'')`;
      const query = `SELECT ${head(table, 'DROP CONSTRAINT ', w)} + ${names} WHERE (SELECT count(*) ${checks}) = ${count}`;
      return [{ type: 'lookup', query, missing: strayChecks(table, count) }];
    },
    renameRule: ({ part, sql }, { part: { name }, table }) => {
      if (part.name === undefined || name === undefined) return undefined;
      if (sql === '') return [];
      if (part.type !== 'check' && part.type !== 'foreignKey') return [renameIndex(table, part.name, name, w)];
      const from = nameOf({ ...table, name: storedName(part.name, w) }, w);
      return [spRename(from, storedName(name, w), 'OBJECT', w)];
    },
    alterTable: (before, after) => [...describe(after, before.comment, w), ...renameFilteredKeys(before, after, w)],
    rename: (_kind, before, after) => rename(before, after, w),
    createSchema: (name) => [ddl(w.ddl.createSchema(name, w))],
    viewExtras: (view) =>
      `SELECT 1 FROM sys.views v WHERE object_id = ${objectId(view, w)} AND (with_check_option = 1 OR EXISTS (SELECT 1 FROM sys.triggers WHERE parent_id = v.object_id))`,
    lockTable: (table) => [ddl(`SELECT TOP (1) 1 AS locked FROM ${nameOf(table, w)} WITH (TABLOCKX, HOLDLOCK)`)],
    exactText,
    misfit: (value, type) => misfit(value, type, w),
  };
  return self;
}

export function mssql(w: DdlWriter): Database {
  return { alter: alter(w), running: running(w), scripting: scripting(w) };
}
