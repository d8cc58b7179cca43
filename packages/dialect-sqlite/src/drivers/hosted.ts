import type { Command, Cursor, Diagnosis, RawResult } from '@pkg/core/dialect';
import { TOKEN } from '../schema/stored-sql.js';
import { classify } from './errors.js';
import { CURSOR_ROWS } from './values.js';

// What the adapters for libSQL and D1 share. Their drivers take a text and give all its rows, and prepare nothing.

/** SQL that is not sent, because the driver would misread it. */
export class MalformedSql extends Error {}

/** What a statement's text tells. */
interface Outline {
  /** The text without what follows its last token. */
  readonly sql: string;
  /** Its keyword in upper case, such as `SELECT`, also behind a WITH clause. */
  readonly verb: string;
  readonly isSelect: boolean;
  readonly hasReturning: boolean;
  /** The text around its placeholders. */
  readonly parts: readonly string[];
}

const OWN_PLACEHOLDER = 'Raw SQL has a placeholder of its own. Put the value in its place in sql`…`, or a bindParam()';

/**
 * Reads a statement. It refuses several, of which one driver would drop the rest, and the other bind only the last. And
 * it refuses a placeholder beyond those of its arguments, which would be NULL or take another's value.
 */
export function outlineOf({ sql: text, argTypes }: Pick<Command, 'sql' | 'argTypes'>): Outline {
  const words: string[] = [];
  const parts: string[] = [];
  let [depth, start, end, isOver] = [0, 0, 0, false];
  for (const { 0: all, 2: token, index } of text.matchAll(TOKEN)) {
    if (token === ';') {
      // A trigger holds statements of its own.
      isOver ||=
        !/^CREATE (TEMP\w* )?TRIGGER /.test(words.slice(0, 4).join(' ')) || words.slice(-2).join('') === ';END';
      words.push(token);
    }
    if (!token || token === ';') continue;
    if (isOver) throw new MalformedSql('The SQL holds more than one statement');
    if (/^[:@$]/.test(token)) throw new MalformedSql(OWN_PLACEHOLDER);
    end = index + all.length;
    if (token === '?') {
      parts.push(text.slice(start, end - 1));
      start = end;
    } else if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (depth === 0) words.push(token.toUpperCase());
  }
  if (end === 0) throw new MalformedSql('The SQL holds no statement');
  if (parts.length !== argTypes.length) throw new MalformedSql(OWN_PLACEHOLDER);
  const verb =
    words[0] === 'WITH' ? words.find((word) => /^(SELECT|VALUES|INSERT|REPLACE|UPDATE|DELETE)$/.test(word)) : words[0];
  return {
    sql: text.slice(0, end),
    verb: verb ?? '',
    isSelect: verb === 'SELECT' || verb === 'VALUES',
    hasReturning: words.includes('RETURNING'),
    parts: [...parts, text.slice(start, end)],
  };
}

/** Keeps what `make` gives for each command, which serves all runs of one text. */
export function byCommand<T>(make: (command: Command) => T): (command: Command) => T {
  const made = new WeakMap<Command, T>();
  return (command) => {
    if (!made.has(command)) made.set(command, make(command));
    return made.get(command) as T;
  };
}

/** Neither driver can stop a statement, but a caller need not wait for one that will commit nothing. */
export class Wait {
  /** Set while there is a wait, which it ends with an error. */
  giveUp: (() => Promise<void>) | undefined = undefined;

  on<T>(pending: Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.giveUp = async () => reject(new Error('interrupted'));
      pending.then(resolve, reject);
    }).finally(() => {
      this.giveUp = undefined;
    });
  }
}

/** A cursor on rows that have all come already. */
export function cursorOver({ rows, columns }: RawResult): Cursor {
  let start = 0;
  const read = (): RawResult => {
    const next = rows.slice(start, start + CURSOR_ROWS);
    start += CURSOR_ROWS;
    return { rows: next, rowCount: next.length, columns };
  };
  return { read, close: () => {} };
}

/** What an error means, from SQLite's own words in it. The first of `hints` that matches them is added. */
export function classifyWords(words: string, code: unknown, hints: readonly (readonly [RegExp, string])[]): Diagnosis {
  if (words.startsWith('table pkg_result has'))
    return {
      kind: 'other',
      message: 'Raw SQL in the select stands for several columns. Give each a sql`…` of its own.',
    };
  const diagnosis = classify({ message: words, code });
  const hint = hints.find(([pattern]) => pattern.test(words))?.[1];
  return hint === undefined ? diagnosis : { ...diagnosis, message: `${words.replace(/\.$/, '')}. ${hint}` };
}
