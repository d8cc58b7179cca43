import { words } from '../../compile/render/queries.js';
import type { ForeignKeyDescription } from '../../contracts/catalog.js';
import { enumCheck } from '../../schema/create/ddl-steps.js';
import { foreignKeysOf, targetOf } from '../../schema/declare/dependency-order.js';
import type { ColumnNode } from '../../tree/nodes.js';
import { columnsIn, type TablePair } from './columns.js';
import type { Comparer } from './comparer.js';
import { keptName, matchParts, type Part } from './matching.js';

/** The names of columns. */
export const namesOf = (columns: readonly ColumnNode[]): string[] => columns.map(({ name }) => name);

const listOf = (names: readonly string[]): string => `(${names.join(', ')})`;

/** Compares the primary keys. A table has only one, so they are a pair whatever their names and columns. */
export function comparePrimaryKey({ declared, found, subject }: TablePair, c: Comparer): void {
  const [ours, theirs] = [namesOf(declared.primaryKey), found.primaryKey];
  const given = declared.constraints.find(({ type }) => type === 'primaryKey')?.name;
  const name = c.server.keysAreIndexes ? undefined : keptName(given, c);
  const key = subject('primaryKey', name ?? theirs?.name);
  if (theirs === undefined) {
    if (ours.length > 0) c.findings.missing(key, listOf(ours));
  } else if (ours.length === 0) c.findings.unexpected(key, listOf(theirs.columns));
  else if (!c.sameNames(ours, theirs.columns))
    c.findings.changed(key, `is ${listOf(theirs.columns)}`, `is ${listOf(ours)}`);
  else if (name !== undefined && !c.sameName(name, theirs.name))
    c.findings.changedSetting(key, 'name', theirs.name && `"${theirs.name}"`, `"${name}"`);
}

/** Whether a key points to something that is gone. No declaration can say that, and so reflection leaves it out. */
function isDangling(
  { columns, targetSchema, targetTable, targetColumns }: ForeignKeyDescription,
  c: Comparer,
): boolean {
  const tables = c.tables.get(targetSchema);
  const target = tables?.find(({ name, view }) => name === targetTable && view === undefined);
  const found = targetColumns.filter((name) => target?.columns.some((column) => column.name === name));
  return tables !== undefined && found.length !== columns.length;
}

export function compareForeignKeys({ declared, found, subject }: TablePair, c: Comparer): Promise<void> {
  const partOf = (key: ForeignKeyDescription, isOptional = false): Part & { names: string[] } => {
    const { name, columns, targetSchema = '', targetTable, targetColumns } = key;
    const action = (event: string, what = 'no action'): string | false =>
      what !== 'no action' && (what !== 'restrict' || !!c.server.hasRestrict) && `ON ${event} ${what.toUpperCase()}`;
    const actions = words(action('DELETE', key.onDelete), action('UPDATE', key.onUpdate));
    const target = targetSchema === c.defaultSchema ? targetTable : `${targetSchema}.${targetTable}`;
    return {
      subject: subject('foreignKey', name),
      text: words(`${listOf(columns)} REFERENCES ${target} ${listOf(targetColumns)}`, actions),
      columns,
      names: [...columns, targetSchema, targetTable, ...targetColumns, found.hidesActions ? '' : actions],
      isOptional,
    };
  };
  const ours = foreignKeysOf(declared).map((key) => {
    const { name: targetTable, schema } = targetOf(key);
    const described = {
      ...key,
      name: keptName(key.name, c),
      columns: namesOf(key.columns),
      targetSchema: c.realSchema(schema),
      targetTable,
      targetColumns: namesOf(key.targets()),
    };
    // A dialect writes nothing for a key that repeats another.
    return partOf(described, c.w.ddl.constraint(key, declared, c.w) === '');
  });
  const theirs = found.foreignKeys.map((key) => partOf(key, isDangling(key, c)));
  if (found.hidesActions) for (const key of theirs) c.findings.doubt(key.subject);
  return matchParts(ours, theirs, (a, b) => c.sameNames(a.names, b.names), c);
}

export function compareChecks({ declared, found, subject }: TablePair, c: Comparer): Promise<void> {
  const partOf = (name: string | undefined, sql: string): Part & { sql: string } => {
    const tokens = c.tokens(sql);
    const columns = found.columns
      .map((column) => column.name)
      .filter((each) => tokens.includes(each) || tokens.includes(each.toLowerCase()));
    return { subject: subject('check', name), text: `CHECK (${sql})`, columns, sql };
  };
  const ours = [
    ...declared.constraints.flatMap((check) =>
      check.type === 'check' ? partOf(keptName(check.name, c), c.w.condition(check.condition)) : [],
    ),
    ...declared.columns
      .flatMap((column) => enumCheck(column, declared, c.w))
      .map(({ condition }) => partOf(undefined, c.w.condition(condition))),
  ];
  const theirs = found.checks.map(({ name, sql }) => partOf(name, sql));
  return matchParts(
    ours,
    theirs,
    (a, b) => c.sameSql(a.sql, b.sql, { kind: 'condition', columns: columnsIn([a.sql, b.sql], found, c) }),
    c,
  );
}
