// The little of Node that the test files use themselves. The packages import none of it.
import { equals } from '@vitest/expect';

export const setTimeout = (ms) => new Promise((resolve) => globalThis.setTimeout(resolve, ms));

export const isDeepStrictEqual = (a, b) => equals(a, b, [], true);

export function appendFileSync() {
  throw new Error('A Worker has no files.');
}
