import { Lru } from '@pkg/core/dialect';

/** Changes case one character for one, as the other databases do; JavaScript would make `SS` of `ß`. */
function changeCase(change: (text: string) => string): (value: unknown) => string | null {
  const changeOne = (character: string): string =>
    change(character).length === character.length ? change(character) : character;
  return (value) => {
    if (value === null) return null;
    const text = String(value);
    return /[\u0080-\uffff]/.test(text) ? Array.from(text, changeOne).join('') : change(text);
  };
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function toRegExp(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'su');
  } catch {
    // The strict mode refuses needless escapes such as `\-`, which the other databases take.
    return new RegExp(pattern, 's');
  }
}

const patterns = new Lru<string, RegExp>(50);

/** What SQLite lacks to give the same results as the other databases. The adapters add these to each connection. */
export const FUNCTIONS: Readonly<Record<string, (...args: unknown[]) => string | number | bigint | null>> = {
  unicode_lower: changeCase((text) => text.toLowerCase()),
  unicode_upper: changeCase((text) => text.toUpperCase()),
  json_canonical: (value) => (value === null ? null : JSON.stringify(JSON.parse(String(value)), sortKeys)),
  to_float4: (value) => (value === null ? null : Math.fround(Number(value))),
  regexp: (pattern, value) => {
    if (pattern === null || value === null) return null;
    const source = String(pattern);
    return (patterns.get(source) ?? patterns.set(source, toRegExp(source))).test(String(value)) ? 1n : 0n;
  },
};
