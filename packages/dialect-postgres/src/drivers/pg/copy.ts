import { toHex } from '@pkg/core/dialect';

/** The build writes an enum's numbers in place. */
enum Byte {
  Tab = 9,
  Newline = 10,
  Space = 32,
  Backslash = 92,
  LastAscii = 127,
}

/** COPY writes a backslash, a tab and the ends of a line as JSON does. */
const escaped = (special: string): string => JSON.stringify(special).slice(1, -1);
/** Past this length, a call into Node is quicker than a loop. */
const LONG_TEXT = 64;

/** Writes a text that is short, ASCII and needs no escape, as most are, and says whether it was. */
function writePlain(bytes: Buffer, at: number, text: string): boolean {
  if (text.length > LONG_TEXT) return false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < Byte.Space || code > Byte.LastAscii || code === Byte.Backslash) return false;
    bytes[at + i] = code;
  }
  return true;
}

/** Rows of encoded values in the text format of COPY. Written byte by byte, since joining strings takes a third longer. */
export function packRows(rows: Iterable<readonly unknown[]>): Buffer {
  let bytes = Buffer.allocUnsafe(65_536);
  let at = 0;
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      const value = row[i];
      const text = value instanceof Uint8Array ? `\\x${toHex(value)}` : String(value);
      // A character takes at most three bytes.
      const room = 1 + 3 * text.length;
      if (at + room > bytes.length) bytes = Buffer.concat([bytes.subarray(0, at)], 2 * (at + room));
      if (value === null) at += bytes.write('\\N', at);
      else if (writePlain(bytes, at, text)) at += text.length;
      else at += bytes.write(text.replace(/[\\\t\n\r]/g, escaped), at);
      bytes[at++] = Byte.Tab;
    }
    bytes[at - 1] = Byte.Newline;
  }
  return bytes.subarray(0, at);
}
