interface Entry<K, V> {
  readonly key: K;
  readonly value: V;
  newer: Entry<K, V> | undefined;
  older: Entry<K, V> | undefined;
}

/** A map of bounded size that drops the entry that was used longest ago. */
export class Lru<K, V> {
  readonly #entries = new Map<K, Entry<K, V>>();
  #newest: Entry<K, V> | undefined;
  #oldest: Entry<K, V> | undefined;
  readonly #capacity: number;
  readonly #onEvict: ((value: V, key: K) => void) | undefined;

  /** `onEvict` hears of each entry that makes room for another. */
  constructor(capacity: number, onEvict?: (value: V, key: K) => void) {
    this.#capacity = capacity;
    this.#onEvict = onEvict;
  }

  /** The number of entries. */
  get size(): number {
    return this.#entries.size;
  }

  /** The value of a key, which now counts as used. */
  get(key: K): V | undefined {
    const entry = this.#entries.get(key);
    if (entry === undefined) return undefined;
    if (entry !== this.#newest) {
      this.#unlink(entry);
      this.#link(entry);
    }
    return entry.value;
  }

  /** Stores a value and gives it back. */
  set(key: K, value: V): V {
    this.delete(key);
    const entry = { key, value, newer: undefined, older: undefined };
    this.#entries.set(key, entry);
    this.#link(entry);
    const oldest = this.#oldest;
    if (this.#entries.size > this.#capacity && oldest !== undefined) {
      this.delete(oldest.key);
      this.#onEvict?.(oldest.value, oldest.key);
    }
    return value;
  }

  /** Forgets a key. */
  delete(key: K): void {
    const entry = this.#entries.get(key);
    if (entry === undefined) return;
    this.#entries.delete(key);
    this.#unlink(entry);
  }

  /** Forgets everything, and gives the values that it held. */
  clear(): V[] {
    const values = Array.from(this.#entries.values(), (entry) => entry.value);
    this.#entries.clear();
    this.#newest = this.#oldest = undefined;
    return values;
  }

  #link(entry: Entry<K, V>): void {
    entry.older = this.#newest;
    entry.newer = undefined;
    if (this.#newest === undefined) this.#oldest = entry;
    else this.#newest.newer = entry;
    this.#newest = entry;
  }

  #unlink({ newer, older }: Entry<K, V>): void {
    if (newer === undefined) this.#newest = older;
    else newer.older = older;
    if (older === undefined) this.#oldest = newer;
    else older.newer = newer;
  }
}
