/** The base of every error that this library throws. */
export class SqlError extends Error {
  override name = 'SqlError';
}

/** A function or method was given something that it cannot use. */
export class ArgumentError extends SqlError {
  override name = 'ArgumentError';
}

/** A statement cannot be turned into SQL, whatever the database. */
export class CompileError extends SqlError {
  override name = 'CompileError';
}

/** The database has no form of a feature that gives the same result. */
export class UnsupportedError extends CompileError {
  override name = 'UnsupportedError';
  /** What was asked for, such as `FULL JOIN`. */
  readonly feature: string;
  /** The database and its version, such as `MySQL 8.0.31`. */
  readonly database: string;

  constructor(feature: string, database: string, wayRound: string) {
    super(`${database} does not support ${feature}. ${wayRound}`);
    this.feature = feature;
    this.database = database;
  }
}

/** A value does not fit its SQL type, on its way in or out. The message never holds the value. */
export class ConversionError extends SqlError {
  override name = 'ConversionError';
  /** The column or parameter that the value belongs to. */
  readonly column: string;

  constructor(column: string, problem: string, options?: { cause?: unknown }) {
    super(`Cannot convert the value of "${column}": ${problem}.`, options);
    this.column = column;
  }
}

/** `one` found no row. */
export class NoResultError extends SqlError {
  override name = 'NoResultError';
}

/** `one` or `oneOrNone` found several rows. */
export class MultipleResultsError extends SqlError {
  override name = 'MultipleResultsError';
}

/** A transaction, connection or engine was used in a state that does not allow it. */
export class TransactionError extends SqlError {
  override name = 'TransactionError';
}

/** No connection became free within `acquireTimeoutMs`. */
export class PoolTimeoutError extends SqlError {
  override name = 'PoolTimeoutError';
}

/** What went wrong on the server, in the same words on every database. */
export type DatabaseErrorKind =
  | 'unique'
  | 'foreignKey'
  | 'notNull'
  | 'check'
  | 'deadlock'
  | 'serialization'
  | 'lockTimeout'
  | 'cancelled'
  | 'connection'
  | 'other';

/**
 * The database or its driver reported a failure. The driver's own error is the `cause`.
 *
 * @example
 * const isDuplicate = (error: unknown) => error instanceof DatabaseError && error.kind === 'unique';
 */
export class DatabaseError extends SqlError {
  override name = 'DatabaseError';
  /** What went wrong, in the same words on every database. */
  readonly kind: DatabaseErrorKind;
  /** The statement that failed, without its values. */
  readonly sql: string | undefined;
  /** The violated constraint, where the database names it. */
  readonly constraint: string | undefined;

  constructor(
    message: string,
    details: { kind: DatabaseErrorKind; cause?: unknown; sql?: string; constraint?: string },
  ) {
    super(message, { cause: details.cause });
    this.kind = details.kind;
    this.sql = details.sql;
    this.constraint = details.constraint;
  }
}

/** Names the kind of a value for a message, without giving the value away. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : 'a Date';
  if (value instanceof Promise) return 'a promise (is an await missing?)';
  if (typeof value === 'number' && !Number.isInteger(value)) return Number.isFinite(value) ? 'a fraction' : 'Infinity';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** Refuses an options object with a key that nothing reads, since a misspelt option would silently do nothing. */
export function checkOptions(options: object | undefined, known: readonly string[], where: string): void {
  if (options === undefined) return;
  if (typeof options !== 'object' || options === null) {
    throw new ArgumentError(
      `${where} takes an object of options (${known.join(', ')}), got ${describeValue(options)}.`,
    );
  }
  for (const key in options) {
    if (!known.includes(key))
      throw new ArgumentError(`${where} has no option "${key}". It takes: ${known.join(', ')}.`);
  }
}

/** Refuses arguments past the last one, which plain JavaScript would drop. Those that `map` adds are let through. */
export function checkNoMore(extra: readonly unknown[], where: string, advice: string): void {
  if (extra.length === 0 || (extra.length === 2 && typeof extra[0] === 'number' && Array.isArray(extra[1]))) return;
  throw new ArgumentError(`${where} got too many arguments. ${advice}`);
}

/** Returns `value` if it is a whole number of at least `least`. */
export function checkWhole(value: unknown, least: number, what: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return value as number;
  const got = typeof value === 'number' ? value : describeValue(value);
  throw new ArgumentError(`${what} must be a whole number of ${least} or more, got ${got}.`);
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<T>(value: T, choices: readonly T[], what: string): T {
  if (choices.includes(value)) return value;
  throw new ArgumentError(`${what} must be one of: ${choices.filter((choice) => choice !== undefined).join(', ')}.`);
}

/** Returns `name` if it can name something in SQL. */
export function checkName(name: unknown, what: string): string {
  if (typeof name === 'string' && name !== '' && !name.includes('\0')) return name;
  throw new ArgumentError(`${what} must be a string that is not empty and has no NUL, got ${describeValue(name)}.`);
}

/** Whether a value looks like a statement, an expression or a table, of this copy of the package or of another. */
export function isBuilt(value: unknown): boolean {
  const built = value as { cacheKey?: unknown; alias?: unknown; node?: unknown } | null | undefined;
  return built?.node !== undefined && typeof (built.cacheKey ?? built.alias) === 'function';
}

/** What a message calls such a value when it is none of ours. */
export const OTHER_COPY =
  'an object of another copy of @pkg/core (load it in one way only: set "type": "module" in package.json)';
