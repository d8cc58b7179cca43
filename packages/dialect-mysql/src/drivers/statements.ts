import { type Command, Lru, parseVersion, type SqlType } from '@pkg/core/dialect';

/** MariaDB 10.11 reads freed memory, and can crash, when it runs a prepared statement of this form again. */
const WINDOW_ON_SUBQUERY = / OVER \(.*\b(?:IN|ANY|ALL|EXISTS) \(+(?:SELECT|WITH)\b/s;
/**
 * In a statement's later runs, MySQL 8.0 gives NULL for a window function that has once been NULL, and can crash in an IN
 * whose subquery reads another.
 */
const WINDOW_OR_DEEP_IN = /\bOVER\b|\b(?:IN|ANY|ALL) \(+(?:SELECT|WITH)\b.*\(SELECT\b/is;

/** The most statements that one text may have prepared. */
const VARIANTS = 8;
/** Where a number is wanted, the server takes such a text for a decimal or a double, and where a date is, for a time. */
const WIDENING_TEXT = /^\s*[-+]?(?:\d*\.\d*|[\d.]+e[-+]?\d+|\d{19,})\s*$|^\d{4}-\d\d-\d\d[ T]\d/i;

interface Prepared {
  readonly kinds: string;
  /** The last command that it served, if the types of that one alone settle the kinds. */
  command: Command | undefined;
  /** For a write of many values, the places at which the server takes an integer. */
  readonly integers: readonly number[];
}

/** A run of mysql2's, which has what the server said when it prepared the statement. */
export interface Execution {
  readonly statement?: { readonly parameters?: readonly { readonly columnType?: number }[] };
}

const BIGINT = 8;
const MANY_VALUES = 32;

function integerPlaces({ intent }: Command, { statement }: Execution): number[] {
  const parameters = statement?.parameters ?? [];
  if (intent !== 'write' || parameters.length < MANY_VALUES) return [];
  return [...parameters.keys()].filter((place) => parameters[place]?.columnType === BIGINT);
}

const toBuffer = (value: unknown): unknown =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;

/** NULL, like plain text, takes the type that the server expects and leaves no trace. */
function kindOfValue(value: unknown): string {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'double';
  if (typeof value === 'string') return WIDENING_TEXT.test(value) ? 'numeric' : 'text';
  return value === null ? 'text' : value instanceof Uint8Array ? 'binary' : typeof value;
}

const goesByValue = ({ intent }: Command, type: SqlType | undefined): boolean =>
  intent === 'raw' || type === undefined || type.kind === 'unknown';

function kindsOf(command: Command, args: readonly unknown[]): string {
  const { argTypes } = command;
  return args.map((value, i) => (goesByValue(command, argTypes[i]) ? kindOfValue(value) : argTypes[i]?.kind)).join();
}

/**
 * The statements that a session has prepared. MySQL fits one to the kinds of value that it has run with and converts
 * later values to those, so that after 1.5 a text becomes 0. Each mix of kinds therefore gets a statement of its own.
 */
export class Statements {
  /** MariaDB looks at the values of each run afresh. */
  #isMariadb = false;
  /** The statements that the server gets wrong when it runs them again. */
  #singleUse: RegExp | undefined;
  readonly #prepared: Lru<string, Prepared>;
  readonly #unprepare: (text: string) => void;

  constructor(size: number, unprepare: (text: string) => void) {
    this.#unprepare = unprepare;
    this.#prepared = new Lru(size, (_prepared, text) => unprepare(text));
  }

  setServer(flavor: 'mysql' | 'mariadb', version: string): void {
    this.#isMariadb = flavor === 'mariadb';
    if (this.#isMariadb) this.#singleUse = WINDOW_ON_SUBQUERY;
    else if (!parseVersion(version).atLeast(8, 4)) this.#singleUse = WINDOW_OR_DEEP_IN;
  }

  /** The text to send. The driver knows a statement by it, so spaces at its end tell the variants apart. */
  textFor(command: Command, args: readonly unknown[]): string {
    if (this.#isMariadb) return command.sql;
    let kinds: string | undefined;
    for (let text = command.sql, count = 1; ; text += ' ', count++) {
      const prepared = this.#prepared.get(text);
      if (prepared === undefined || prepared.command === command) return text;
      kinds ??= kindsOf(command, args);
      if (prepared.kinds === kinds) {
        if (!command.argTypes.some((type) => goesByValue(command, type))) prepared.command = command;
        return text;
      }
      if (count < VARIANTS) continue;
      this.#prepared.delete(text);
      this.#unprepare(text);
      return text;
    }
  }

  /**
   * The values to send. Where MySQL takes an integer, mysql2 spends ten times as long on a number as on its digits, which
   * the server reads as the same integer.
   */
  valuesFor(text: string, args: readonly unknown[]): unknown[] {
    const values = args.map(toBuffer);
    if (args.length < MANY_VALUES) return values;
    for (const place of this.#prepared.get(text)?.integers ?? [])
      if (Number.isSafeInteger(values[place])) values[place] = String(values[place]);
    return values;
  }

  /** Keeps or closes a statement that has run. */
  afterRun(text: string, command: Command, args: readonly unknown[], mayKeep: boolean, execution: Execution): void {
    if (this.#prepared.get(text) !== undefined) return;
    const kinds = this.#isMariadb ? '' : kindsOf(command, args);
    if (!mayKeep || !command.reusable || this.#singleUse?.test(text)) this.#unprepare(text);
    else this.#prepared.set(text, { kinds, command: undefined, integers: integerPlaces(command, execution) });
  }

  /** For when the server has dropped them all. */
  forget(): void {
    this.#prepared.clear();
  }
}
