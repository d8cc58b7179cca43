/** A list for the character codes of each short length. */
const CODES = /* @__PURE__ */ Array.from({ length: 13 }, (_, length) => new Array<number>(length).fill(0));

/** The text of up to 12 bytes of ASCII, in half the time of a call into the runtime; `undefined` for any other bytes. */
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
