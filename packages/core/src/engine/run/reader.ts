import type { Dialect } from '../../contracts/dialect.js';
import type { RawColumn } from '../../contracts/driver.js';
import { FINISHERS, type FinishRow } from '../../contracts/early-rows.js';
import type { NestedRowsSyntax } from '../../contracts/syntax.js';
import { CompileError, MultipleResultsError } from '../../errors.js';
import type { Plan, PlanColumn } from '../../plan/plan.js';
import { Names, type ResultObject } from '../../tree/columns.js';
import { type Doubt, readUnknown } from '../../types/decode.js';
import type { Convert } from '../../types/encode.js';
import { conversionError, Mismatch } from '../../types/mismatch.js';
import type { SqlType } from '../../types/sql-type.js';
import type { Events } from '../events.js';

type Row = Record<string, unknown>;

/** Generating code costs as much as reading about this many rows without it. */
const ROWS_BEFORE_GENERATING = 64;

let mayGenerateCode = true;

interface ReadColumn extends PlanColumn {
  /** Its place in the driver's row. */
  readonly place: number;
  readonly decode: Convert;
}

/** A nested object, with its properties. */
interface ReadObject extends ResultObject {
  readonly members: Member[];
}

type Member = ReadColumn | ReadObject;

function setOwn(target: Row, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else target[key] = value;
}

function readCell({ place, decode, key, rows }: ReadColumn, row: readonly unknown[]): unknown {
  const value = row[place];
  try {
    return value === null ? null : decode(value);
  } catch (error) {
    // Nested rows have named their own column.
    throw rows && !(error instanceof Mismatch) ? error : conversionError(key, error);
  }
}

function readObject(members: readonly Member[], row: readonly unknown[]): Row {
  const object: Row = {};
  for (const member of members) {
    if ('place' in member) setOwn(object, member.key, readCell(member, row));
    else if (member.nullAt?.every((place) => row[place] === null)) setOwn(object, member.key, null);
    else setOwn(object, member.key, readObject(member.members, row));
  }
  return object;
}

/** A driver may have finished some rows as they arrived. */
const isFinished = (row: unknown): row is Row => !Array.isArray(row);

const cellOf = (column: ReadColumn, row: unknown[]): unknown =>
  isFinished(row) ? row[column.key] : readCell(column, row);

/** Makes the user's rows from a driver's. */
export class Reader {
  readonly keys: readonly string[];
  /** The server's columns that it was made for. */
  readonly reported: readonly RawColumn[] | undefined;
  readonly #columns: readonly ReadColumn[];
  readonly #members: Member[] = [];
  #generated: ((rows: readonly unknown[][]) => Row[]) | undefined;
  #rowsRead = 0;
  /** Its key among the finishers, if a driver may finish its rows. */
  readonly #finishes: object | undefined;
  #finish: FinishRow | undefined;
  #isOffered = false;

  constructor(columns: readonly ReadColumn[], reported: readonly RawColumn[] | undefined, finishes?: object) {
    this.#finishes = finishes;
    this.#columns = columns;
    this.reported = reported;
    for (const column of columns) {
      let members = this.#members;
      for (const object of column.objects ?? []) {
        if (members.at(-1)?.key !== object.key) members.push({ ...object, members: [] });
        ({ members } = members.at(-1) as ReadObject);
      }
      members.push(column);
    }
    this.keys = this.#members.map((member) => member.key);
  }

  objects(rows: readonly unknown[][]): Row[] {
    if (this.#generated === undefined) {
      this.#rowsRead += rows.length;
      if (mayGenerateCode && this.#rowsRead > ROWS_BEFORE_GENERATING) this.#generate();
    }
    this.#offer(rows.length > 1);
    try {
      if (this.#generated !== undefined) return this.#generated(rows);
    } catch {
      // The plain loop fails in the same way, and knows the column.
    }
    return this.#columns.length === 0
      ? []
      : rows.map((row) => (isFinished(row) ? row : readObject(this.#members, row)));
  }

  tuples(rows: readonly unknown[][]): unknown[][] {
    this.#offer(false);
    return this.#columns.length === 0 ? [] : rows.map((row) => this.#columns.map((column) => cellOf(column, row)));
  }

  scalars(rows: readonly unknown[][]): unknown[] {
    const [first] = this.#columns;
    this.#offer(false);
    return first === undefined ? [] : rows.map((row) => cellOf(first, row));
  }

  /** The next run is likely to be read as this one is, and finishing rows pays only if all are wanted as objects. */
  #offer(pays: boolean): void {
    if (pays === this.#isOffered || this.#finishes === undefined || this.#finish === undefined) return;
    this.#isOffered = pays;
    if (pays) FINISHERS.set(this.#finishes, this.#finish);
    else FINISHERS.delete(this.#finishes);
  }

  /** An object literal with fixed keys is several times faster than setting properties by name. */
  #generate(): void {
    const columns = this.#columns;
    if (columns.length === 0) return;
    // Only in brackets is `__proto__` a key like any other.
    const property = (key: string): string => (key === '__proto__' ? '["__proto__"]' : JSON.stringify(key));
    const literal = (members: readonly Member[]): string =>
      `{${members.map((member) => `${property(member.key)}:${source(member)}`).join()}}`;
    const source = (member: Member): string => {
      if ('place' in member) return `(v=r[${member.place}])===null?null:d${member.place}(v)`;
      const isNull = member.nullAt?.map((place) => `r[${place}]===null`).join('&&');
      return (isNull ? `${isNull}?null:` : '') + literal(member.members);
    };
    // A row that cannot be finished stays as it is, and fails again when the caller reads it.
    const body = `const one=(r,v)=>(${literal(this.#members)});return[rows=>{const all=new Array(rows.length);for(let i=0,r;i<rows.length;i++)all[i]=Array.isArray(r=rows[i])?one(r):r;return all},r=>{try{return one(r)}catch{return r}}]`;
    try {
      [this.#generated, this.#finish] = new Function(...columns.map(({ place }) => `d${place}`), body)(
        ...columns.map(({ decode }) => decode),
      );
    } catch {
      mayGenerateCode = false;
    }
  }
}

function placesOf(plan: Plan, declared: readonly PlanColumn[], reported: readonly RawColumn[]): number[] {
  const inOrder = declared.map((_, i) => i);
  if (plan.intent === 'query' && reported.length > (plan.resultTypes ?? declared).length) {
    throw new CompileError('Raw SQL among the columns stands for several. Select each by itself, or the table.');
  }
  if (plan.intent !== 'raw') return inOrder;
  const byName = declared.map(({ name }) =>
    reported.findIndex((column) => column.name.toLowerCase() === name.toLowerCase()),
  );
  if (!byName.includes(-1) && new Set(byName).size === byName.length) return byName;
  if (reported.length === declared.length && byName.every((place, i) => place < 0 || place === i)) return inOrder;
  const names = (columns: readonly { name: string }[]): string => columns.map(({ name }) => name).join(', ');
  throw new CompileError(
    `The SQL returns (${names(reported)}), which does not match its declared columns (${names(declared)}).`,
  );
}

function undeclaredColumns(reported: readonly RawColumn[]): PlanColumn[] {
  const keys = new Names();
  return reported.map(({ name, type }) => ({ key: keys.claim(name), name, type }));
}

const refuseLoss: Doubt = (problem, isLossy) => {
  if (isLossy) throw new Mismatch(problem);
};

/** Nobody promised a type for such a column, so a value that does not fit the reported one comes as the driver gave it. */
function undeclaredDecoder(decode: Convert, { kind }: SqlType): Convert {
  return (value) => {
    try {
      const decoded = decode(value);
      // An integer is a number where that is exact, as it is on databases that report no width.
      return kind === 'bigint' ? readUnknown(decoded) : decoded;
    } catch (error) {
      if (error instanceof Mismatch) return readUnknown(value);
      throw error;
    }
  };
}

/** Only a stored column is warned of: nobody looks up or writes back what was computed. */
function doubtOf({ stored }: PlanColumn, events: Events): Doubt | undefined {
  if (stored === undefined) return undefined;
  let last: string | undefined;
  return (problem) => {
    if (problem !== last)
      events.warnOnce(
        `The column ${stored} holds ${problem}, or the value read may not find its row or be written back as it was.`,
      );
    last = problem;
  };
}

const parseRows = (value: unknown): unknown[][] => (typeof value === 'string' ? JSON.parse(value) : (value as never));

/** Reads nested rows with a reader of their own. */
function rowsDecoder({ key, rows }: PlanColumn, dialect: Dialect, events: Events): Convert | undefined {
  if (rows === undefined) return undefined;
  const { cell, rows: rowsIn = parseRows } = dialect.syntax.nestedRows as NestedRowsSyntax;
  const columns = rows.columns.map((column, place) => {
    const read = dialect.decoder(column.type, doubtOf(column, events));
    const restore = cell?.(column.type.on(dialect.name));
    const decode = rowsDecoder(column, dialect, events) ?? (restore ? (value) => read(restore(value)) : read);
    return { ...column, place, decode };
  });
  const reader = new Reader(columns, undefined);
  if (rows.form === 'scalars') return (value) => reader.scalars(rowsIn(value));
  if (rows.form === 'list') return (value) => reader.objects(rowsIn(value));
  return (value) => {
    const found = rowsIn(value);
    if (found.length < 2) return reader.objects(found)[0] ?? null;
    throw new MultipleResultsError(`asRow() found ${found.length} rows for "${key}". Add .limit(1), or use asList().`);
  };
}

const hasCodec = (declared: SqlType, dialect: Dialect): boolean => {
  const { codec, item } = declared.on(dialect.name).details;
  return codec !== undefined || (item !== undefined && hasCodec(item, dialect));
};

/** A codec is the user's code, which must run in its caller's context and only for the rows that are asked for. */
const runsCodec = ({ type, rows }: PlanColumn, dialect: Dialect): boolean =>
  rows ? rows.columns.some((column) => runsCodec(column, dialect)) : hasCodec(type, dialect);

function makeReader(plan: Plan, reported: readonly RawColumn[] | undefined, events: Events): Reader {
  const { dialect } = plan;
  const declared = plan.columns ?? undeclaredColumns(reported ?? []);
  const places = plan.columns && reported ? placesOf(plan, declared, reported) : undefined;
  const columns = declared.map((column, i) => {
    const place = places?.[i] ?? i;
    const { kind, details } = column.type.on(dialect.name);
    const isUndeclared = plan.columns === undefined || (kind === 'unknown' && details.codec === undefined);
    const told = isUndeclared ? reported?.[place]?.type : undefined;
    const decode =
      told === undefined || told.kind === 'unknown'
        ? (rowsDecoder(column, dialect, events) ?? dialect.decoder(column.type, doubtOf(column, events)))
        : undeclaredDecoder(dialect.decoder(told, refuseLoss), told);
    return { ...column, place, decode };
  });
  // A finished row must still give its tuple, which it cannot where an object in it is null.
  const mayFinish =
    plan.intent === 'query' &&
    !reported &&
    !declared.some((column) => column.objects?.length || runsCodec(column, dialect));
  return new Reader(columns, reported, mayFinish ? plan.resultTypes : undefined);
}

function sameColumns(a: readonly RawColumn[] | undefined, b: readonly RawColumn[] | undefined): boolean {
  return (
    a === b ||
    (a?.length === b?.length &&
      a?.every(({ name, type }, i) => name === b?.[i]?.name && type.signature === b[i]?.type.signature) === true)
  );
}

/** The reader of a plan's rows. `reported` are the server's columns, if the plan needs them. */
export function readerOf(plan: Plan, reported: readonly RawColumn[] | undefined, events: Events): Reader {
  const known = plan.reader as Reader | undefined;
  if (known !== undefined && sameColumns(known.reported, reported)) return known;
  const reader = makeReader(plan, reported, events);
  plan.reader = reader;
  return reader;
}
