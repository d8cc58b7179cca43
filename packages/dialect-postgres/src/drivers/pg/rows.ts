import { instantAt, type SqlType, shortAscii } from '@pkg/core/dialect';

// pg makes a string of every value, each with a call into Node, and passes each row on through several events. That is
// over half the time of a large read. So the rows that answer our own statements are read here, from their bytes.

/** The protocol's and the texts' bytes. The build writes an enum's numbers in place. */
enum Byte {
  Zero = 48,
  DataRow = 68,
}

/** What a column's usual values are read as. Any other is read as text, which every decoder takes. */
export enum Form {
  Text,
  Whole,
  Instant,
}

const formsByTypes = new WeakMap<object, readonly Form[]>();

function formOf({ kind, details }: SqlType): Form {
  if (kind === 'timestamp' && details.mode !== 'string') return Form.Instant;
  return kind === 'integer' || kind === 'smallint' || kind === 'bigint' ? Form.Whole : Form.Text;
}

export function formsOf(types: readonly SqlType[]): readonly Form[] {
  if (!formsByTypes.has(types)) formsByTypes.set(types, types.map(formOf));
  return formsByTypes.get(types) as readonly Form[];
}

const int32At = (bytes: Buffer, at: number): number =>
  ((bytes[at] as number) << 24) |
  ((bytes[at + 1] as number) << 16) |
  ((bytes[at + 2] as number) << 8) |
  (bytes[at + 3] as number);

/** The number that up to 15 digits stand for. */
function wholeAt(bytes: Buffer, start: number, end: number): number | undefined {
  if (end === start || end - start > 15) return undefined;
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = (bytes[at] as number) ^ Byte.Zero;
    if (digit > 9) return undefined;
    number = number * 10 + digit;
  }
  return number;
}

/** `toString` spends a sixth of its time on its arguments. */
const textAt = (
  bytes: Buffer & { utf8Slice?(start: number, end: number): string },
  start: number,
  end: number,
): string => shortAscii(bytes, start, end) ?? bytes.utf8Slice?.(start, end) ?? bytes.toString('utf8', start, end);

/** The cells of the DataRow whose body starts at a place. `cells` may be those of an earlier row of the same result. */
export function readRow(bytes: Buffer, start: number, forms: readonly Form[], cells: unknown[] = []): unknown[] {
  const count = ((bytes[start] as number) << 8) | (bytes[start + 1] as number);
  for (let i = 0, at = start + 2; i < count; i++) {
    const length = int32At(bytes, at);
    at += 4;
    if (length < 0) {
      cells[i] = null;
      continue;
    }
    const end = at + length;
    const form = forms[i];
    const usual =
      form === Form.Whole ? wholeAt(bytes, at, end) : form === Form.Instant ? instantAt(bytes, at, end) : undefined;
    cells[i] = usual ?? textAt(bytes, at, end);
    at = end;
  }
  return cells;
}

/**
 * A listener for all that a server sends. It offers each whole DataRow to `take`, and passes the rest on to pg's listener
 * in its order. A row that lies across two chunks is passed on too, so only pg has to join them.
 */
export function sieve(
  passOn: (bytes: Buffer) => void,
  take: (bytes: Buffer, start: number) => boolean,
): (chunk: Buffer) => void {
  /** How much of a message is still to come. */
  let owed = 0;
  /** The start of a message that is too short to say its length. */
  let stub: Buffer | undefined;
  return (arrived) => {
    const bytes = stub === undefined ? arrived : Buffer.concat([stub, arrived]);
    let passed = 0;
    let at = owed;
    while (at + 5 <= bytes.length) {
      const end = at + 1 + (int32At(bytes, at + 1) >>> 0);
      if (bytes[at] === Byte.DataRow && end <= bytes.length) {
        // What came before it says whose row it is.
        if (passed < at) passOn(bytes.subarray(passed, at));
        passed = take(bytes, at + 5) ? end : at;
      }
      at = end;
    }
    owed = Math.max(0, at - bytes.length);
    stub = at < bytes.length ? Buffer.from(bytes.subarray(at)) : undefined;
    if (passed < at - owed) passOn(bytes.subarray(passed, at));
  };
}
