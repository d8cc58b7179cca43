/** A list for the character codes of each short length. */
const CODES = /* @__PURE__ */ Array.from({ length: 13 }, (_, length) => new Array<number>(length).fill(0));

/**
 * The text of a few bytes of ASCII, in half the time of a call into the runtime; `undefined` for any other bytes.
 *
 * @example
 * const textAt = (bytes: Uint8Array, start: number, end: number) =>
 *   shortAscii(bytes, start, end) ?? new TextDecoder().decode(bytes.subarray(start, end));
 */
export function shortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > 12) return undefined;
  const codes = CODES[end - start] as number[];
  let bits = 0;
  for (let i = 0; i < codes.length; i++) {
    codes[i] = bytes[start + i] as number;
    bits |= codes[i] as number;
  }
  if (bits > 127) return undefined;
  return codes.length === 1 ? String.fromCharCode(bits) : String.fromCharCode.apply(null, codes);
}
