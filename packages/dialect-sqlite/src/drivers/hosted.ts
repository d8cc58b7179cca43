import type { Command, Cursor, Diagnosis, RawResult } from '@pkg/core/dialect';
import { TOKEN } from '../schema/stored-sql.js';
import { classify } from './errors.js';
import { CURSOR_ROWS } from './values.js';

// What the adapters for libSQL and D1 share. Their drivers take a text and give all its rows, and prepare nothing.

/** What a statement's text tells. */
export interface Outline {
  /** The text without what follows its last token. */
  readonly sql: string;
  /** Its keyword in upper case, such as `SELECT`, also behind a WITH clause. */
  readonly verb: string;
  readonly hasReturning: boolean;
  /** The text around its placeholders. */
  readonly parts: readonly string[];
}

/** Reads a statement. It refuses several, of which one driver would drop the rest, and the other bind only the last. */
export function outlineOf(text: string): Outline {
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
    if (isOver) throw new Error('The SQL holds more than one statement');
    end = index + all.length;
    if (token === '?') {
      parts.push(text.slice(start, end - 1));
      start = end;
    } else if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (depth === 0) words.push(token.toUpperCase());
  }
  const verb =
    words[0] === 'WITH' ? words.find((word) => /^(SELECT|VALUES|INSERT|REPLACE|UPDATE|DELETE)$/.test(word)) : words[0];
  return {
    sql: text.slice(0, end),
    verb: verb ?? '',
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
