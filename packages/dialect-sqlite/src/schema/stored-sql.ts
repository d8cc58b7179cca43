// SQLite keeps checks, generated columns, constraint names and index expressions only in the text of their CREATE.

/** A word, a quoted name, a string, a sign, or a pair of parentheses with all that is inside. */
export interface Piece {
  /** Its SQL, without comments. */
  readonly text: string;
  /** The white space before it. */
  readonly gap: string;
  /** For parentheses, the pieces between their commas. */
  readonly items: readonly (readonly Piece[])[] | undefined;
}

/** Matches the space and comments before a token, and the token. */
export const TOKEN =
  /((?:\s|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$))*)('(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|[\w$\u0080-\uffff]+|\S|$)/g;

/** The SQL of pieces. */
export function textOf(pieces: readonly Piece[]): string {
  return pieces
    .map(({ gap, text }) => gap + text)
    .join('')
    .trim();
}

/** The SQL between a pair of parentheses. */
function insideOf(piece: Piece | undefined): string {
  return piece?.text.slice(1, -1).trim() ?? '';
}

/** The name that a piece spells. */
function nameOf(piece: Piece | undefined): string {
  const text = piece?.text ?? '';
  const quote = text.charAt(0);
  if (quote === '[') return text.slice(1, -1);
  return /["'`]/.test(quote) ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
}

/** Where a keyword stands among pieces, or -1. */
export function findWord(pieces: readonly Piece[], word: string): number {
  return pieces.findIndex(({ text }) => text.toUpperCase() === word);
}

/** Cuts a statement into pieces. */
export function parsePieces(sql: string): Piece[] {
  const open: { gap: string; items: Piece[][] }[] = [{ gap: '', items: [[]] }];
  for (const [, space = '', text = ''] of sql.matchAll(TOKEN)) {
    const gap = /\S/.test(space) ? ' ' : space;
    const level = open.at(-1) as (typeof open)[number];
    if (text === '(') open.push({ gap, items: [[]] });
    else if (text === ',' && open.length > 1) level.items.push([]);
    else if (text === ')' && open.length > 1) {
      open.pop();
      open
        .at(-1)
        ?.items.at(-1)
        ?.push({ gap: level.gap, text: `(${level.items.map(textOf).join(', ')})`, items: level.items });
    } else if (text !== '') level.items.at(-1)?.push({ gap, text, items: undefined });
  }
  return open[0]?.items[0] ?? [];
}

/** What the text of a CREATE TABLE tells beyond the pragmas. */
export interface TableText {
  readonly checks: { name: string | undefined; sql: string }[];
  /** The expressions of generated columns, by the column's name in lower case. */
  readonly generated: Map<string, string>;
  /** The names of constraints, by `constraintKey`. */
  readonly names: Map<string, string>;
  /** The collations of columns, by the column's name in lower case. */
  readonly collations: Map<string, string>;
  /** The keywords of what no description holds, such as `WITHOUT ROWID`. */
  readonly clauses: Set<string>;
  hasAutoincrement: boolean;
}

/** Identifies a constraint by its first keyword and its columns. */
export function constraintKey(keyword: 'PRIMARY' | 'UNIQUE' | 'FOREIGN', columns: readonly string[]): string {
  return [keyword, ...columns].join('\0').toLowerCase();
}

/** The keywords among pieces, with a mark in place of each name in quotes, string and pair of parentheses. */
const keywordsOf = (pieces: readonly Piece[]): string =>
  pieces.map(({ text }) => (/^\w+$/.test(text) ? text.toUpperCase() : '?')).join(' ');

function lostClauses(pieces: readonly Piece[], isColumn: boolean): string[] {
  const keywords = keywordsOf(pieces);
  const isKey = !isColumn && /\b(PRIMARY KEY|UNIQUE) \?/.test(keywords);
  const terms = isKey ? (pieces.find((piece) => piece.items)?.items ?? []) : [];
  const inKey = terms.flatMap((term) => keywordsOf(term.slice(1)).match(/\b(COLLATE|DESC)\b/g) ?? []);
  if (keywords.includes('PRIMARY KEY DESC')) inKey.push('DESC');
  return [
    ...(keywords.match(/\b(ON CONFLICT \w+|(?<!NOT )DEFERRABLE INITIALLY DEFERRED)\b/g) ?? []),
    ...inKey.map((word) => `${word} in a key`),
  ];
}

export function readTableText(sql: string): TableText {
  const statement = parsePieces(sql);
  const body = statement.findIndex((piece) => piece.items);
  const table: TableText = {
    checks: [],
    generated: new Map(),
    names: new Map(),
    collations: new Map(),
    clauses: new Set(keywordsOf(statement.slice(body)).match(/WITHOUT ROWID|STRICT/g)),
    hasAutoincrement: false,
  };
  for (const pieces of statement[body]?.items ?? []) {
    const column = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i.test(pieces[0]?.text ?? '')
      ? undefined
      : nameOf(pieces[0]);
    for (const clause of lostClauses(pieces, column !== undefined)) table.clauses.add(clause);
    table.hasAutoincrement ||=
      findWord([...pieces, ...pieces.flatMap(({ items = [] }) => items.flat())], 'AUTOINCREMENT') > 0;
    pieces.forEach(({ text }, i) => {
      const word = text.toUpperCase();
      const name = pieces[i - 2]?.text.toUpperCase() === 'CONSTRAINT' ? nameOf(pieces[i - 1]) : undefined;
      if (word === 'CHECK') table.checks.push({ name, sql: insideOf(pieces[i + 1]) });
      else if (word === 'AS' && column !== undefined)
        table.generated.set(column.toLowerCase(), insideOf(pieces[i + 1]));
      else if (word === 'COLLATE' && column !== undefined)
        table.collations.set(column.toLowerCase(), nameOf(pieces[i + 1]));
      else if (name !== undefined && /^(PRIMARY|UNIQUE|FOREIGN|REFERENCES)$/.test(word)) {
        const listed = pieces.slice(i).find((piece) => piece.items)?.items ?? [];
        const columns = column === undefined ? listed.map(([first]) => nameOf(first)) : [column];
        table.names.set(constraintKey(word === 'REFERENCES' ? 'FOREIGN' : (word as 'UNIQUE'), columns), name);
      }
    });
  }
  return table;
}
