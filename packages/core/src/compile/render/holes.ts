import type { Convert } from '../../types/encode.js';
import type { SqlType } from '../../types/sql-type.js';

// Rendered text marks the place of each value as NUL, the index of a hole, NUL. Names and raw SQL cannot hold a NUL, so
// nothing else looks like a marker, and a dialect is free to move text about before the placeholders are numbered.

/** Fences a marker. */
export const FENCE = '\0';
/** Stands for the item in the SQL that wraps each item of a list. */
export const ITEM = '\0item\0';

/** Where a run finds a value, and how it is encoded. */
export interface Input {
  /** The name of its placeholder. */
  readonly name: string;
  /** What an error calls it. */
  readonly label: string;
  readonly slot: number;
  readonly param: string | undefined;
  readonly constant: unknown;
  /** Its place within a row or tuple, or -1. */
  readonly field: number;
  readonly type: SqlType;
  readonly encode: Convert;
}

/** One field of a list or of rows: its value, and the SQL around it as a placeholder and as a literal. */
export interface Field {
  readonly input: Input;
  readonly bound: string;
  readonly literal: string;
}

export interface ListHole {
  readonly kind: 'list';
  readonly fields: readonly Field[];
  readonly inline: boolean;
  readonly left: string;
  readonly leftFields: readonly string[];
  readonly negated: boolean;
}

export interface RowsHole {
  readonly kind: 'rows';
  readonly fields: readonly Field[];
  readonly inline: boolean;
  readonly names: readonly string[];
  readonly usage: 'insert' | 'table';
  readonly fallbacks: readonly string[];
}

/** A place in the SQL that a run fills. All but `value` change the text. */
export type Hole =
  | { readonly kind: 'value' | 'literal'; readonly input: Input }
  | { readonly kind: 'schema'; readonly name: string | undefined; readonly inTextBefore?: string }
  | { readonly kind: 'choice'; readonly input: Input; readonly zero: string; readonly otherwise: string }
  | ListHole
  | RowsHole;

/** The marker of the hole at `index`. */
export function marker(index: number): string {
  return FENCE + index + FENCE;
}
