import type { DdlWriter } from '../../contracts/ddl.js';
import { columnLine } from '../../schema/create/ddl-steps.js';
import type { ColumnNode, Expr, TableNode } from '../../tree/nodes.js';
import { isText, type SqlType } from '../../types/sql-type.js';
import { formulasOf } from '../model/formulas.js';
import { describePart, type Place, pathOf, placeOf, samePlace } from '../model/state.js';
import type { Action, Alter, Rule } from './contract.js';

export const tableOf = (column: ColumnNode): TableNode => column.source as TableNode;

export const isWord = (type: SqlType): boolean => isText(type) || type.kind === 'enum' || type.kind === 'uuid';

/** What a value is cast from, if that is of a type which `test` picks. */
export const castOperand = (value: Expr, test: (type: SqlType) => boolean): Expr | undefined =>
  value.kind === 'cast' && test(value.operand.type) ? value.operand : undefined;

/** The columns of each foreign key that `child` has to `parent`. */
export const keysTo = (parent: Place, child: TableNode): (readonly ColumnNode[])[] =>
  child.constraints.flatMap((key) =>
    key.type === 'foreignKey' && samePlace(tableOf(key.targets()[0] as ColumnNode), parent) ? [key.columns] : [],
  );

export const nameOf = ({ name, schema }: Place, w: DdlWriter): string => w.qualified(name, schema);

export const ddl = (sql: string, subject?: Place, cost?: Action['cost']): Action => ({
  type: 'ddl',
  sql,
  subject: subject && placeOf(subject),
  cost,
});

/** `ALTER TABLE` and a clause. */
export function alterTable(table: Place, clause: string, w: DdlWriter, cost?: Action['cost']): Action {
  return ddl(`ALTER TABLE ${nameOf(table, w)} ${clause}`, table, cost);
}

/** The start of an `ALTER TABLE` as a literal, for a query that gives the whole statement. */
export const head = (table: Place, clause: string, w: DdlWriter): string =>
  w.text(`ALTER TABLE ${nameOf(table, w)} ${clause}`);

/** The name of an index that lives in its table's schema. */
export function indexName(name: string, table: Place, w: DdlWriter): string {
  const schema = w.schemaOf(table.schema);
  return `${schema === undefined ? '' : `${w.name(schema)}.`}${w.generatedName(name)}`;
}

/** A name of our making as the catalog has it: shortened, and with no quotes. */
export function storedName(name: string, w: DdlWriter): string {
  const written = w.generatedName(name);
  const close = /^["`[]/.test(written) ? (written.at(-1) as string) : undefined;
  return close === undefined ? written : written.slice(1, -1).replaceAll(close + close, close);
}

/** The names that rules have, as a list of literals that is never empty. */
export function nameList(names: readonly (string | undefined)[], w: DdlWriter): string {
  return [' ', ...names.flatMap((name) => (name === undefined ? [] : storedName(name, w)))].map(w.text).join(', ');
}

export const missingRule = ({ part, table }: Rule): string =>
  `The database does not have ${describePart(part)} of "${pathOf(table)}". See how it differs with pkg-sql check.`;

export const strayChecks = (table: Place, count: number): string =>
  `"${pathOf(table)}" should have ${count} check(s) with no name, and has another number, so we cannot tell which to drop. See how it differs with pkg-sql check.`;

/** `COMMENT ON` for a table or a column whose comment changes. `none` is what takes a comment away. */
export function commentOn(
  item: TableNode | ColumnNode,
  old: string | undefined,
  w: DdlWriter,
  none = 'NULL',
): Action[] {
  const comment = item.kind === 'table' ? item.comment : item.info?.comment;
  const target =
    item.kind === 'table' ? `TABLE ${nameOf(item, w)}` : `COLUMN ${nameOf(tableOf(item), w)}.${w.name(item.name)}`;
  const sql = `COMMENT ON ${target} IS ${comment === undefined ? none : w.text(comment)}`;
  return comment === old ? [] : [{ ...ddl(sql), repeatable: true }];
}

export function updateSql(
  column: ColumnNode,
  value: string,
  onlyNulls: boolean,
  w: DdlWriter,
): [set: string, where: string] {
  const name = w.name(column.name);
  return [`UPDATE ${nameOf(tableOf(column), w)} SET ${name} = ${value}`, onlyNulls ? ` WHERE ${name} IS NULL` : ''];
}

/** The traits of a statement that writes a column of many rows. */
export const REWRITING = { cost: 'rewrites', repeatable: true } as const;

export const hasRow = (query: string): string => `SELECT 1 FROM (SELECT 1 AS one) AS one_row WHERE EXISTS (${query})`;

type Own = 'alterColumn' | 'dropRule' | 'dropUnnamedChecks' | 'rename' | 'createSchema' | 'viewExtras';

/** What most databases write alike. */
export function standardAlter(w: DdlWriter): Omit<Alter, Own> {
  return {
    pins: (what, upset) =>
      upset === 'retype' && (typeof what === 'string' || what.type === 'foreignKey' || formulasOf(what).length > 0),
    keysNeedIndexes: false,
    counterNeedsKey: false,
    altersInPlace: () => true,
    addColumn: (column) => [
      alterTable(tableOf(column), `ADD COLUMN ${columnLine(column, tableOf(column), w)}`, w),
      ...commentOn(column, undefined, w),
    ],
    fillsByDefault: () => true,
    update: (column, value, onlyNulls) => ({
      type: 'write',
      sql: updateSql(column, value, onlyNulls, w).join(''),
      ...REWRITING,
    }),
    updateTriggers: () => undefined,
    dropColumn: (column) => [alterTable(tableOf(column), `DROP COLUMN ${w.name(column.name)}`, w)],
    renameColumn: (before, after) => [
      alterTable(tableOf(after), `RENAME COLUMN ${w.name(before.name)} TO ${w.name(after.name)}`, w),
    ],
    addRule: ({ part, table, sql }) => {
      if (sql === '') return [];
      return [part.type === 'index' ? ddl(sql, table, 'blocks') : alterTable(table, `ADD ${sql}`, w, 'blocks')];
    },
    renameRule: () => undefined,
    alterTable: (before, after) => commentOn(after, before.comment, w),
    dropTable: (table) => [ddl(w.ddl.dropTable(table, w), table)],
    alterSequence: (before, after) => {
      const step = after.increment ?? 1;
      return step === (before.increment ?? 1)
        ? []
        : [{ ...ddl(`ALTER SEQUENCE ${nameOf(after, w)} INCREMENT BY ${step}`), repeatable: true }];
    },
    lockTable: () => [],
    exactText: (text) => text,
    misfit: () => undefined,
  };
}
