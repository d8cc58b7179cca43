import { type Command, isFloat, type RawColumn, type SqlType, TYPES } from '@pkg/core/dialect';
import { declaredType } from '../values/mapping.js';

// How values pass between the engine and each of SQLite's drivers.

/** How many rows a stream hands on at a time. */
export const CURSOR_ROWS = 500;

/** The columns of a result, from their names and declarations. */
export function columnsOf(columns: readonly { readonly name: string; readonly type?: string | null }[]): RawColumn[] {
  return columns.map(({ name, type }) => {
    const declared = declaredType(type ?? '');
    // SQLite holds anything in any column, so the declaration counts only where the bare value would be the wrong kind.
    return { name, type: /^(boolean|numeric|timestamp|json|real)$/.test(declared.kind) ? declared : TYPES.UNKNOWN };
  });
}

/** The arguments with each integer as a bigint, since the drivers bind each number as a float. */
export function withIntegers(args: unknown[], { argTypes }: Command): unknown[] {
  const bound = args.slice();
  for (let i = 0; i < bound.length; i++) {
    const value = bound[i];
    if (typeof value === 'number' && Number.isSafeInteger(value) && !isFloat(argTypes[i] as SqlType))
      bound[i] = BigInt(value);
  }
  return bound;
}
