import type { Dialect } from '../contracts/dialect.js';
import { ArgumentError, checkChoice, checkOptions, describeValue, SqlError } from '../errors.js';
import type { Column } from '../query/sources/relation.js';
import type { InferRow, Sourced } from '../query/typing/rows.js';
import type { InferInsert } from '../query/typing/writes.js';
import { Table } from '../schema/declare/table.js';
import { isRecord } from '../types/snapshot.js';
import type { Issue, StandardSchema, ValidationResult } from './standard-schema.js';
import { type Check, checkOf } from './values.js';

/** What a validator checks: a new row, changes to one, or a whole row as a select gives it. */
export type ValidatorMode = 'insert' | 'update' | 'row';

/** Options of `validator`. */
export interface ValidatorOptions {
  /** Also apply this database's variants and limits, such as that PostgreSQL's text holds no NUL. */
  readonly dialect?: Dialect | undefined;
}

/** What a validator of a table gives. */
export type Validated<T, Mode extends ValidatorMode> = {
  insert: InferInsert<T>;
  update: Partial<InferInsert<T>>;
  row: InferRow<T>;
}[Mode];

type JsonForm<T> = T extends Date | Uint8Array | { toJSON(): string }
  ? T | string
  : T extends bigint
    ? T | string | number
    : T extends readonly (infer Item)[]
      ? readonly JsonForm<Item>[]
      : T;

/** What a validator takes: its output, in which a value may be as JSON carries it. */
export type JsonInput<Output> = { [K in keyof Output]: JsonForm<Output[K]> };

/** `parse` was given a value that does not fit. */
export class ValidationError extends SqlError {
  override name = 'ValidationError';
  /** All that is wrong with it. */
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const first = issues
      .slice(0, 5)
      .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ` : '') + message);
    super(`The value is not valid: ${first.join('; ')}${issues.length > first.length ? '; and more' : ''}.`);
    this.issues = issues;
  }
}

/** Checks values for a table. It is a Standard Schema. Make one with `validator`. */
export interface Validator<Output = Record<string, unknown>> {
  /** The Standard Schema interface, which frameworks look for. */
  readonly '~standard': StandardSchema<JsonInput<Output>, Output>;
  /**
   * The checked value. One that does not fit is a `ValidationError`.
   *
   * @example
   * const changes = validator(users, 'update').parse(await request.json());
   */
  parse(value: unknown): Output;
  /**
   * The same with only these columns. Any other is then an issue.
   *
   * @example
   * validator(users, 'update').pick('name', 'email');
   */
  pick<Key extends keyof Output>(...keys: Key[]): Validator<Pick<Output, Key>>;
  /**
   * The same without these columns, which are then an issue.
   *
   * @example
   * validator(posts, 'insert').omit('id', 'authorId');
   */
  omit<Key extends keyof Output>(...keys: Key[]): Validator<Omit<Output, Key>>;
}

interface Field {
  readonly check: Check;
  readonly isRequired: boolean;
  readonly takesNull: boolean;
}

function fieldOf(column: Column, mode: ValidatorMode, dialect: Dialect | undefined): Field {
  const { kind, details } = column.type;
  const nullable = column.nullable && !details.domain?.notNull;
  const check = checkOf(column.type, { dialect, asRead: mode === 'row' });
  // JSON's own null is read as `null`, from any column.
  if (mode === 'row') return { check, isRequired: true, takesNull: nullable || kind === 'json' };
  return { check, isRequired: mode === 'insert' && !nullable && !column.hasDefault, takesNull: nullable };
}

function validate(
  given: unknown,
  fields: ReadonlyMap<string, Field>,
  mode: ValidatorMode,
): ValidationResult<Record<string, unknown>> {
  if (!isRecord(given)) return { issues: [{ message: `expected an object, got ${describeValue(given)}`, path: [] }] };
  const values = new Map(Object.entries(given as object));
  const issues: Issue[] = [];
  const entries: [string, unknown][] = [];
  for (const [key, { check, isRequired, takesNull }] of fields) {
    const [value, path] = [values.get(key), [key]];
    if (value === undefined) {
      if (isRequired) issues.push({ message: 'it is required', path });
    } else if (value === null && !takesNull) issues.push({ message: 'it cannot be null', path });
    else entries.push([key, value === null ? null : check(value, path, issues)]);
  }
  for (const key of values.keys()) if (!fields.has(key)) issues.push({ message: 'it is not allowed', path: [key] });
  if (mode === 'update' && entries.length + issues.length === 0)
    issues.push({ message: 'expected at least one value to change', path: [] });
  // Unlike an assignment, this makes even `__proto__` a key like any other.
  return issues.length > 0 ? { issues } : { value: Object.fromEntries(entries) };
}

function validatorOf(table: Table, fields: ReadonlyMap<string, Field>, mode: ValidatorMode): Validator {
  const narrowed = (keys: readonly unknown[], keeps: boolean): never => {
    for (const key of keys) {
      if (typeof key === 'string' && key in table.c && (!keeps || fields.has(key))) continue;
      const got = typeof key === 'string' ? `"${key}"` : describeValue(key);
      throw new ArgumentError(
        `${keeps ? 'pick' : 'omit'}() got ${got}. It takes keys, one by one, from: ${[...fields.keys()].join(', ')}.`,
      );
    }
    return validatorOf(table, new Map([...fields].filter(([key]) => keys.includes(key) === keeps)), mode) as never;
  };
  return {
    '~standard': { version: 1, vendor: '@pkg/core', validate: (value) => validate(value, fields, mode) },
    parse: (value) => {
      const result = validate(value, fields, mode);
      if (result.issues) throw new ValidationError(result.issues);
      return result.value;
    },
    pick: (...keys) => narrowed(keys, true),
    omit: (...keys) => narrowed(keys, false),
  };
}

/**
 * Makes a Standard Schema of a table, which takes a value if the write would. It also takes what JSON can carry: ISO
 * text for a timestamp, digits for a bigint and base64 for bytes. Keys and CHECK constraints are left to the database.
 *
 * @example
 * const NewUser = validator(users, 'insert').omit('id');
 * await db.execute(insert(users).values(NewUser.parse(await request.json())));
 */
export function validator<T extends Sourced<string, unknown>, Mode extends ValidatorMode>(
  table: T,
  mode: Mode,
  options?: ValidatorOptions,
): Validator<Validated<T, Mode>> {
  if (!(table instanceof Table)) throw new ArgumentError(`validator() takes a table, got ${describeValue(table)}.`);
  checkChoice<string>(mode, ['insert', 'update', 'row'], 'The second argument of validator()');
  checkOptions(options, ['dialect'], 'validator()');
  const dialect = options?.dialect;
  if (dialect !== undefined && typeof dialect?.encoder !== 'function')
    throw new ArgumentError('The dialect of validator() must be one such as postgres() or engine.dialect.');
  const isWritable = (column: Column): boolean => !column.isGenerated && !column.node.info?.identity?.always;
  const columns = table.columns.filter((column) => mode === 'row' || isWritable(column));
  return validatorOf(
    table,
    new Map(columns.map((column) => [column.key, fieldOf(column, mode, dialect)])),
    mode,
  ) as never;
}
