/** Where SQL is broken into lines. */
export interface Layout {
  /** What stands between two clauses. */
  readonly separator: string;
  /** A statement in parentheses. */
  nested(render: () => string): string;
  /** A keyword and its items, of which there is at least one. */
  clause(keyword: string, items: readonly string[], joiner: ',' | 'AND' | 'OR'): string;
}

/** `join` copies its pieces at each level of a statement; `+` leaves that for once, at the end. */
export function joinTexts(texts: readonly string[], separator: string): string {
  let text = texts[0] ?? '';
  for (let i = 1; i < texts.length; i++) text += separator + texts[i];
  return text;
}

export const ONE_LINE: Layout = {
  separator: ' ',
  nested: (render) => `(${render()})`,
  clause: (keyword, items, joiner) => `${keyword} ${joinTexts(items, joiner === ',' ? ', ' : ` ${joiner} `)}`,
};

const WIDTH = 80;
const INDENT = '  ';
const QUOTED_OR_BREAK = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|\$(\w*)\$[\s\S]*?\$\1\$|\n/g;

/** A line for each clause, and for each item of a long one. */
export class PrettyLayout implements Layout {
  separator = '\n';

  nested(render: () => string): string {
    const outer = this.separator;
    this.separator += INDENT;
    const text = `(${this.separator}${render()}${outer})`;
    this.separator = outer;
    return text;
  }

  clause(keyword: string, items: readonly string[], joiner: ',' | 'AND' | 'OR'): string {
    const line = ONE_LINE.clause(keyword, items, joiner);
    if (items.length === 1 || (line.length <= WIDTH && !line.includes('\n'))) return line;
    const next = this.separator + INDENT;
    // A line break between quotes is the user's text, and stays as it is.
    const indented = items.map((item) =>
      item.replace(QUOTED_OR_BREAK, (match) => (match === '\n' ? match + INDENT : match)),
    );
    return joiner === ','
      ? keyword + next + indented.join(`,${next}`)
      : `${keyword} ${indented.join(`${next}${joiner} `)}`;
  }
}
