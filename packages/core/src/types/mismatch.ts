import { ConversionError, describeValue } from '../errors.js';

/**
 * Thrown by an encoder or decoder, which does not know its column. The caller, which does, turns it into a
 * `ConversionError`. The message must not hold the value.
 */
export class Mismatch extends Error {}

/** Throws a `Mismatch` that says what was wanted and what kind of thing came. */
export function expected(what: string, value: unknown): never {
  throw new Mismatch(`expected ${what}, got ${describeValue(value)}`);
}

/** Names the column in a failure of an encoder or decoder. */
export function conversionError(column: string, error: unknown): ConversionError {
  if (error instanceof Mismatch) return new ConversionError(column, error.message);
  return new ConversionError(column, 'its encode or decode function threw (see `cause`)', { cause: error });
}
