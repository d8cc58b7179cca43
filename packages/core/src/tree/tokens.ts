import { hashText } from '../types/sql-type.js';

/** A statement's shape. Numbers and texts are kept apart, because arrays of one kind compare several times faster. */
export interface Tokens {
  readonly numbers: readonly number[];
  readonly texts: readonly string[];
}

/** The buffers are given up once a huge statement has made them longer than this. */
const LONGEST_BUFFER = 100_000;

// Every writer fills the same buffers. A walk runs no user code, so walks never overlap.
const numbers: number[] = [];
const texts: string[] = [];

/** Writes tokens. They can be hashed, compared or copied until the next writer is made. */
export class TokenWriter {
  #numberCount = 0;
  #textCount = 0;
  #hash = 0;

  constructor() {
    if (numbers.length > LONGEST_BUFFER) numbers.length = texts.length = 0;
  }

  /** How many tokens there are. */
  get length(): number {
    return this.#numberCount + this.#textCount;
  }

  /** A small integer, which is the cheapest key of a map. */
  hash(): number {
    return this.#hash & 0x3fffffff;
  }

  matches(other: Tokens): boolean {
    const numberCount = this.#numberCount;
    const textCount = this.#textCount;
    if (other.numbers.length !== numberCount || other.texts.length !== textCount) return false;
    for (let i = 0; i < numberCount; i++) if (other.numbers[i] !== numbers[i]) return false;
    for (let i = 0; i < textCount; i++) if (other.texts[i] !== texts[i]) return false;
    return true;
  }

  copy(): Tokens {
    return { numbers: numbers.slice(0, this.#numberCount), texts: texts.slice(0, this.#textCount) };
  }

  protected number(value: number): void {
    numbers[this.#numberCount++] = value;
    this.#hash = (Math.imul(this.#hash, 127) + value) | 0;
  }

  /** A text that seldom tells two statements apart by itself, and so is left out of the hash. */
  protected word(value: string): void {
    texts[this.#textCount++] = value;
  }

  protected text(value: string): void {
    this.word(value);
    this.number(hashText(value));
  }
}
