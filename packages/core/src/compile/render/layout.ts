/** Where SQL is broken into lines. */
export interface Layout {
  /** What stands between two clauses. */
  readonly separator: string;
  /** A statement in parentheses. */
  nested(render: () => string): string;
  /** A keyword and its items, of which there is at least one. */
  clause(keyword: string, items: readonly string[], joiner: ',' | 'AND' | 'OR'): string;
}

export const ONE_LINE: Layout = {
  separator: ' ',
  nested: (render) => `(${render()})`,
  clause: (keyword, items, joiner) => `${keyword} ${items.join(joiner === ',' ? ', ' : ` ${joiner} `)}`,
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
