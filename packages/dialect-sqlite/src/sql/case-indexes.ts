import {
  type BinaryNode,
  type ColumnNode,
  convertParam,
  type Expr,
  fragment,
  funcNode,
  logicalNode,
  orderNode,
  type Rewrite,
  type TableNode,
  TYPES,
  tableColumnOf,
} from '@pkg/core/dialect';

// An index on lower(x) holds SQLite's own lower, which changes only ASCII, and a query calls the adapter's, which changes
// all. To use the index, the query also looks there for each text that SQLite's could have made of a match.

export type Case = 'lower' | 'upper';

/** With more candidates than this, the index is searched from the least to the greatest. */
const MOST_CANDIDATES = 256;
/** No letter after this has a case. */
const LAST_CASED = 0x1e943;

const unchangedByCase = new Map<Case, Map<string, string[]>>();

/** The letters beyond ASCII that change, by what they become. */
export function changingLetters(to: Case): ReadonlyMap<string, readonly string[]> {
  let sources = unchangedByCase.get(to);
  if (sources === undefined) {
    sources = new Map();
    for (let code = 0x80; code <= LAST_CASED; code++) {
      const source = String.fromCodePoint(code);
      const changed = to === 'lower' ? source.toLowerCase() : source.toUpperCase();
      if (changed !== source) sources.set(changed, [...(sources.get(changed) ?? []), source]);
    }
    unchangedByCase.set(to, sources);
  }
  return sources;
}

/** What the index may hold for a match: a list if that is short, else a range. */
function candidatesOf(text: string, to: Case): { list: string[]; least: string; greatest: string } {
  const byCode = (a: string, b: string): number => (a.codePointAt(0) ?? 0) - (b.codePointAt(0) ?? 0);
  const choices = Array.from(text, (letter) => [letter, ...(changingLetters(to).get(letter) ?? [])].sort(byCode));
  if (choices.reduce((count, { length }) => count * length, 1) > MOST_CANDIDATES) {
    const at = (place: number): string => choices.map((letters) => letters.at(place)).join('');
    return { list: [], least: at(0), greatest: at(-1) };
  }
  const list = choices.reduce(
    (starts, letters) => starts.flatMap((start) => letters.map((next) => start + next)),
    [''],
  );
  return { list, least: text, greatest: text };
}

function isIndexed(column: ColumnNode, to: Case): boolean {
  const own = tableColumnOf(column);
  const isCall = (term: Expr): boolean =>
    term.kind === 'raw'
      ? term.parts[0]?.replace(/[\s"`[\]]/g, '').toLowerCase() === `${to}(${column.name.toLowerCase()})`
      : term.kind === 'func' && term.name === to && term.args[0] === own;
  const indexes = (own?.source as TableNode | undefined)?.indexes ?? [];
  return indexes.some(({ terms }) => terms.some((term) => isCall(orderNode(term).operand)));
}

/** The case that a call of the adapters' `lower` or `upper` gives. */
export const caseOf = (value: Expr): Case | undefined =>
  value.kind === 'func' ? (/^unicode_(lower|upper)$/.exec(value.name)?.[1] as Case | undefined) : undefined;

function throughIndex(node: BinaryNode, changed: Expr, other: Expr): Expr | undefined {
  const to = caseOf(changed);
  const column = changed.kind === 'func' ? changed.args[0] : undefined;
  // The other side may be changed in SQL too.
  const value = other.kind === 'func' && caseOf(other) === to ? other.args[0] : other;
  if (to === undefined || column?.kind !== 'column' || value?.kind !== 'param' || !isIndexed(column, to))
    return undefined;
  const change = value === other ? (text: string): string => text : changeCase(to);
  const part = (pick: (candidates: ReturnType<typeof candidatesOf>) => string): Expr =>
    convertParam(value, (text) => pick(candidatesOf(change(text), to)));
  const term = funcNode(to, [column], TYPES.TEXT);
  const isCandidate = logicalNode('OR', [
    fragment('condition')`${term} IN (SELECT value FROM json_each(${part(({ list }) => JSON.stringify(list))}))`,
    fragment('condition')`${term} BETWEEN ${part(({ least }) => least)} AND ${part(({ greatest }) => greatest)}`,
  ]);
  return logicalNode('AND', [isCandidate, node]);
}

/** Changes case one character for one, as the other databases do; JavaScript would make `SS` of `ß`. */
export function changeCase(to: Case): (text: string) => string {
  const change = (text: string): string => (to === 'lower' ? text.toLowerCase() : text.toUpperCase());
  const changeOne = (character: string): string =>
    change(character).length === character.length ? change(character) : character;
  return (text) => (/[\u0080-\uffff]/.test(text) ? Array.from(text, changeOne).join('') : change(text));
}

/** Has `lower(column) = value` use the index that the table declares on that term, and the same for `upper`. */
export const caseIndexes: Rewrite = {
  binary: (node) =>
    node.op === '=' && !node.verbatim
      ? (throughIndex(node, node.left, node.right) ?? throughIndex(node, node.right, node.left))
      : undefined,
};
