import { type Convert, Mismatch, toHex } from '@pkg/core/dialect';

// PostgreSQL's text form of an array: {1,NULL,"a \"b\""}.

const NEEDS_ESCAPE = /["\\]/;

const isPlainText = (item: unknown): boolean => typeof item === 'string' && !NEEDS_ESCAPE.test(item);
const isBare = (item: unknown): boolean => typeof item !== 'string' && typeof item !== 'object';

function itemText(item: unknown): string {
  if (typeof item === 'string') return NEEDS_ESCAPE.test(item) ? `"${item.replace(/["\\]/g, '\\$&')}"` : `"${item}"`;
  if (typeof item !== 'object') return String(item);
  // PostgreSQL 17 and later would store [[]] as [].
  if (Array.isArray(item) && item.length === 0) throw new Mismatch('an array cannot hold an empty array');
  return item === null ? 'NULL' : item instanceof Uint8Array ? `"\\\\x${toHex(item)}"` : formatArray(item as unknown[]);
}

/** The text of an array of encoded values. */
export function formatArray(items: readonly unknown[]): string {
  // One join leaves a flat string, where adding to it item by item would leave a tree for the collector to copy.
  if (items.length > 0 && items.every(isPlainText)) return `{"${items.join('","')}"}`;
  return `{${(items.every(isBare) ? items : items.map(itemText)).join()}}`;
}

/** Reads the text of an array, with `decode` for each item that is not NULL. */
export function parseArray(text: string, decode: Convert): unknown[] {
  const open: unknown[][] = [[]];
  // Bounds other than the usual ones come first, as in [0:1]={a,b}.
  for (let at = text.indexOf('{'); at >= 0 && at < text.length; at++) {
    const character = text[at];
    const current = open.at(-1) as unknown[];
    if (character === '{') open.push(current[current.push([]) - 1] as unknown[]);
    else if (character === '}') open.pop();
    else if (character === '"') {
      const start = at + 1;
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
      current.push(decode(text.slice(start, at).replace(/\\(.)/gs, '$1')));
    } else if (character !== ',') {
      const start = at;
      while (at + 1 < text.length && text[at + 1] !== ',' && text[at + 1] !== '}') at++;
      const word = text.slice(start, at + 1);
      current.push(word === 'NULL' ? null : decode(word));
    }
  }
  const items = open[0]?.[0];
  if (!Array.isArray(items)) throw new Mismatch('expected an array from the database');
  return items;
}
