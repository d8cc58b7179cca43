import { toHex } from '@pkg/core/dialect';

/** The build writes an enum's numbers in place. */
enum Byte {
  Tab = 9,
  Newline = 10,
  Space = 32,
  Zero = 48,
  Backslash = 92,
  False = 102,
  True = 116,
  LastAscii = 127,
}

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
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

/** Writes a whole number from 0 to 2^31 - 1, and gives its length. */
function writeDigits(bytes: Buffer, at: number, number: number): number {
  let length = 1;
  for (let rest = number; rest > 9; rest = (rest / 10) | 0) length++;
  for (let i = length - 1, rest = number; i >= 0; i--, rest = (rest / 10) | 0) bytes[at + i] = Byte.Zero + (rest % 10);
  return length;
}

/** Writes a value that is no plain text, small number or boolean, and gives its length. */
function writeAny(bytes: Buffer, at: number, value: unknown): number {
  if (value === null) return bytes.write('\\N', at);
  const text = value instanceof Uint8Array ? `\\x${toHex(value)}` : String(value);
  return bytes.write(
    text.replace(/[\\\t\n\r]/g, (special) => ESCAPES[special] as string),
    at,
  );
}

/** Rows of encoded values in the text format of COPY. Written byte by byte, since joining strings takes a third longer. */
export function packRows(rows: Iterable<readonly unknown[]>): Buffer {
  let bytes = Buffer.allocUnsafe(65_536);
  let at = 0;
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      const value = row[i];
      // A character takes at most three bytes, and so does a byte in hex.
      const room = 32 + 3 * (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);
      if (at + room > bytes.length) bytes = Buffer.concat([bytes.subarray(0, at)], 2 * (at + room));
      if (typeof value === 'string' && writePlain(bytes, at, value)) at += value.length;
      else if (typeof value === 'boolean') bytes[at++] = value ? Byte.True : Byte.False;
      else if (typeof value === 'number' && value > 0 && (value | 0) === value) at += writeDigits(bytes, at, value);
      else at += writeAny(bytes, at, value);
      bytes[at++] = Byte.Tab;
    }
    bytes[at - 1] = Byte.Newline;
  }
  return bytes.subarray(0, at);
}
