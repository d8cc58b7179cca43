import type { DdlWriter } from '../../contracts/ddl.js';
import { kindOf } from '../../schema/create/differences.js';
import { rawNode } from '../../tree/make.js';
import type { ColumnInfo, ColumnNode, TableNode } from '../../tree/nodes.js';
import { isInteger, isText, type SqlType } from '../../types/sql-type.js';
import type { Comparer } from './comparer.js';
import type { Subject } from './findings.js';
import type { LiveColumn, LiveTable } from './server.js';
import { literalOf } from './sql-text.js';

/** A declared table beside the one that the database has in its place. */
export interface TablePair {
  readonly declared: TableNode;
  readonly found: LiveTable;
  /** Something that is part of the table. */
  subject(object: Subject['object'], name: string | undefined): Subject;
}

/** Where the SQL of a type goes on to say more about its column, as that of a native type may. */
const CLAUSE =
  /\s+(?=(?:NOT\s+NULL|NULL|DEFAULT|COLLATE|CHARACTER\s+SET|CHARSET|GENERATED|AS|ON\s+UPDATE|AUTO_INCREMENT|IDENTITY|COMMENT|CHECK|UNIQUE|PRIMARY|REFERENCES|SRID|INVISIBLE)\b)(?=(?:[^'"]|'[^']*'|"[^"]*")*$)/i;

/** What the dialect writes for a column that has only this type and these settings. A key may bound the type. */
function definitionOf(type: SqlType, settings: Partial<ColumnInfo>, w: DdlWriter, keyed = false): string {
  const constraints: TableNode['constraints'][number][] = [];
  const source = { kind: 'table', columns: [], primaryKey: [], constraints, indexes: [] } as unknown as TableNode;
  const info = { nullable: false, ...settings } as ColumnInfo;
  const column: ColumnNode = { kind: 'column', source, name: 'c', key: 'c', type, info };
  if (keyed) constraints.push({ type: 'unique', name: undefined, columns: [column] });
  return w.ddl
    .column(column, source, w)
    .slice(w.name('c').length + 1)
    .replace(/ NOT NULL$/, '');
}

/** Whether the dialect gives a column the type that it has in a key. */
function isBounded(column: ColumnNode, { w }: Comparer): boolean {
  const [free, bounded] = [false, true].map((keyed) => definitionOf(column.type, {}, w, keyed));
  return (
    free !== bounded &&
    w.ddl.column(column, column.source as TableNode, w).startsWith(`${w.name(column.name)} ${bounded}`)
  );
}

const typeSql = ({ type }: LiveColumn, c: Comparer): string => definitionOf(type, {}, c.plain);

/** The definitions of those of a table's columns that some SQL names, for a copy in which the server can read it. */
export function columnsIn(texts: readonly string[], table: LiveTable, c: Comparer): string[] {
  const words = new Set(texts.flatMap((text) => c.tokens(text)).map((token) => token.toLowerCase()));
  const named = table.columns.filter(({ name }) => words.has(name.toLowerCase()));
  return (named.length > 0 ? named : table.columns.slice(0, 1)).map(
    (column) => `${c.plain.name(column.name)} ${typeSql(column, c)}`,
  );
}

/** A type's name without what a catalog adds to its size. */
const withBareSize = (name: string): string => name.replace(/(?:, ?0| CHAR)\)/i, ')');

async function typeDiffers(type: SqlType, ours: string, found: LiveColumn, c: Comparer): Promise<boolean | undefined> {
  const theirs = typeSql(found, c).split(CLAUSE)[0] as string;
  const actual = found.type.on(c.dialect.name);
  if ([theirs, found.writtenType ?? theirs].some((each) => c.sameText(withBareSize(ours), withBareSize(each))))
    return false;
  if (c.server.hasOneIntegerType && isInteger(type) && isInteger(actual)) return false;
  const isSame = await c.sameSql(ours, theirs, { kind: 'type' });
  if (isSame !== undefined) return !isSame;
  // A native type may go by several names.
  if (!type.details.native && !actual.details.native) return true;
  return (kindOf(type) !== kindOf(actual) && type.kind !== 'unknown' && actual.kind !== 'unknown') || undefined;
}

/** What follows DEFAULT; `undefined` for none, and for NULL. */
function defaultSql(type: SqlType, value: ColumnInfo['default'], w: DdlWriter, keyed = false): string | undefined {
  const text = definitionOf(type, { default: value }, w, keyed)
    .slice(definitionOf(type, {}, w, keyed).length)
    .replace(/^ DEFAULT /, '');
  return /^\(*(NULL(::.*)?)?\)*$/i.test(text) ? undefined : text;
}

/** Whether two constants are the same, where that is certain without a server. */
function sameConstant(ours: string, theirs: string, type: SqlType): boolean | undefined {
  const [first, second] = [literalOf(ours), literalOf(theirs)];
  if (first === undefined || second === undefined) return undefined;
  if (first === second) return true;
  if (isInteger(type) && [first, second].every((each) => /^-?\d+$/.test(each))) return BigInt(first) === BigInt(second);
  if (type.kind === 'numeric' || type.kind === 'double') return Number(first) === Number(second) || undefined;
  return (isText(type) || type.kind === 'enum') && /^[\w-]*$/.test(first + second) ? false : undefined;
}

async function compareDefault(column: ColumnNode, found: LiveColumn, subject: Subject, c: Comparer): Promise<void> {
  const type = c.w.typeOf(column);
  const ours = defaultSql(type, column.info?.default, c.w, isBounded(column, c));
  const theirs = found.default === undefined ? undefined : defaultSql(found.type, rawNode([found.default]), c.plain);
  let isSame: boolean | undefined = ours === theirs;
  if (ours !== undefined && theirs !== undefined) {
    isSame =
      sameConstant(ours, theirs, type) ??
      (await c.sameSql(ours, found.default as string, { kind: 'default', type: typeSql(found, c) }, theirs));
  }
  if (isSame === undefined) c.findings.doubt(subject);
  else if (!isSame) c.findings.changedSetting(subject, 'default', theirs && found.default, ours);
}

function compareIdentity({ info }: ColumnNode, found: LiveColumn, subject: Subject, c: Comparer): void {
  // No declaration lets a column count up that is no integer.
  const [ours, theirs] = [info?.identity, isInteger(found.type) ? found.identity : undefined];
  const counts = (identity: unknown): string => (identity ? 'is auto-increment' : 'is not auto-increment');
  if (!ours !== !theirs) c.findings.changed(subject, counts(theirs), counts(ours));
  if (!ours || !theirs) return;
  const sides = {
    always: ({ always }: typeof ours): string => (always ? 'is always generated' : 'is generated by default'),
    start: ({ start, increment = 1 }: typeof ours): string => `starts at ${start ?? Math.sign(increment)}`,
    increment: ({ increment = 1 }: typeof ours): string => `counts by ${increment}`,
  };
  for (const setting of c.server.identity ?? []) {
    const side = sides[setting];
    // A catalog leaves out a start of 1, also where the column counts down.
    const actual = side({ ...theirs, start: theirs.start ?? 1 });
    if (side(ours) !== actual && side(ours) !== side(theirs)) c.findings.changed(subject, actual, side(ours));
  }
}

async function compareGenerated(column: ColumnNode, found: LiveColumn, pair: TablePair, c: Comparer): Promise<void> {
  const subject = pair.subject('column', column.name);
  const generated = column.info?.generated;
  const [ours, theirs] = [generated && c.w.expr(generated.expr, column), found.generated?.sql];
  if (ours === undefined || theirs === undefined) {
    if (ours !== theirs) c.findings.changedSetting(subject, 'generating expression', theirs, ours);
    return;
  }
  const columns = columnsIn([ours, theirs], pair.found, c);
  if (await c.differs(subject, ours, theirs, { kind: 'generated', type: typeSql(found, c), columns }))
    c.findings.changedSetting(subject, 'generating expression', theirs, ours);
  // A database that has only one of the two kinds makes that one.
  const line = c.w.ddl.column(
    { ...column, info: { ...(column.info as ColumnInfo), comment: undefined } },
    pair.declared,
    c.w,
  );
  const isStored = /\) (STORED|PERSISTED)( NOT NULL| CHECK \(.* IS NOT NULL\))?$/s.test(line);
  const storage = (stored: unknown): string => (stored ? 'is stored' : 'is virtual');
  if (isStored !== found.generated?.stored) c.findings.changed(subject, storage(!isStored), storage(isStored));
}

function compareCollation(column: ColumnNode, found: LiveColumn, subject: Subject, c: Comparer): void {
  const named = (name: string | undefined): string | undefined => name && c.server.collation?.(name);
  const ours = named(column.info?.collations?.[c.dialect.name]);
  const theirs = named(ours === undefined ? found.collation : (found.collation ?? found.actualCollation));
  if (ours !== theirs) c.findings.changedSetting(subject, 'collation', theirs, ours);
}

/** Compares the comments of a table or a column, where the database keeps them. */
export function compareComment(
  ours: string | undefined,
  theirs: string | undefined,
  subject: Subject,
  c: Comparer,
): void {
  const kept = (text = ''): string => c.server.blur?.(text) ?? text;
  const shown = (text: string | undefined): string | undefined => (text ? JSON.stringify(text) : undefined);
  if (c.server.hasComments && kept(ours) !== kept(theirs))
    c.findings.changedSetting(subject, 'comment', shown(theirs), shown(ours));
}

async function compareColumn(column: ColumnNode, found: LiveColumn, pair: TablePair, c: Comparer): Promise<void> {
  const subject = pair.subject('column', column.name);
  const type = c.realType(column.type);
  const written = definitionOf(type, {}, c.plain, isBounded(column, c));
  const ours = written.split(CLAUSE)[0] as string;
  const isSerial = /^(small|big)?serial\d?$/i.test(ours);
  const typeSays = (clause: RegExp): boolean => isSerial || clause.test(written.slice(ours.length));
  // Some databases work out the type and the nullability of a generated column by themselves.
  const isInferred = found.generated !== undefined && !c.server.print && !c.server.keepsText;

  const differs = !isInferred && (await typeDiffers(type, ours, found, c));
  if (differs === undefined) c.findings.doubt(subject);
  else if (differs) c.findings.changedSetting(subject, 'type', found.writtenType || typeSql(found, c), ours);
  const nullability = (nullable: unknown): string => (nullable ? 'can be NULL' : 'is NOT NULL');
  if (found.nullable !== column.info?.nullable && !isInferred && !typeSays(/NULL|PRIMARY/i))
    c.findings.changed(subject, nullability(found.nullable), nullability(!found.nullable));
  if (!typeSays(/AUTO_INCREMENT|IDENTITY|PRIMARY/i)) compareIdentity(column, found, subject, c);
  if (!typeSays(/COLLATE|CHAR(ACTER\s+)?SET/i) && type.kind !== 'json') compareCollation(column, found, subject, c);
  if (!typeSays(/COMMENT/i)) compareComment(column.info?.comment, found.comment, subject, c);
  // An expression is spelt by the type of its column, so under another type it would differ for that alone.
  if (!typeSays(/DEFAULT/i) && !(differs && column.info?.default && found.default))
    await compareDefault(column, found, subject, c);
  if (!typeSays(/\bAS\b/i) && !(differs && column.info?.generated && found.generated))
    await compareGenerated(column, found, pair, c);
}

/** Compares the columns of a table or a view, in any order. Those of a view have only names. */
export async function compareColumns(pair: TablePair, c: Comparer): Promise<void> {
  const surplus = new Set(pair.found.columns);
  for (const column of pair.declared.columns) {
    const found = pair.found.columns.find(({ name }) => c.sameName(column.name, name));
    if (found === undefined) c.findings.missing(pair.subject('column', column.name));
    else if (surplus.delete(found) && pair.found.view === undefined) await compareColumn(column, found, pair, c);
  }
  for (const { name } of surplus) c.findings.unexpected(pair.subject('column', name));
}
