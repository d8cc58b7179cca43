interface Entry<K, V> {
  readonly key: K;
  readonly value: V;
  usedAt: number;
}

/** A map of bounded size that drops the entry that was used longest ago. */
export class Lru<K, V> {
  readonly #entries = new Map<K, Entry<K, V>>();
  /** Counts the uses. */
  #clock = 0;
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
    entry.usedAt = ++this.#clock;
    return entry.value;
  }

  /** Stores a value and gives it back. */
  set(key: K, value: V): V {
    const entry = { key, value, usedAt: ++this.#clock };
    if (this.#entries.set(key, entry).size > this.#capacity) {
      // The search is left to a miss, which costs far more, so that a hit need not keep any order.
      let oldest = entry;
      for (const other of this.#entries.values()) if (other.usedAt < oldest.usedAt) oldest = other;
      this.#entries.delete(oldest.key);
      this.#onEvict?.(oldest.value, oldest.key);
    }
    return value;
  }

  /** Forgets a key. */
  delete(key: K): void {
    this.#entries.delete(key);
  }

  /** Forgets everything, and gives the values that it held. */
  clear(): V[] {
    const values = Array.from(this.#entries.values(), (entry) => entry.value);
    this.#entries.clear();
    return values;
  }
}
