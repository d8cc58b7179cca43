import { type Command, type FinishRow, finisherOf, instantOf, type SqlType, shortAscii } from '@pkg/core/dialect';
import type { FieldPacket } from 'mysql2';

// mysql2's parser of rows, with some of its work done faster. If a later mysql2 has other names for these parts, they are never called,
// and the engine gets arrays with text, which it takes too.

interface Packet {
  readonly buffer: Buffer & { utf8Slice?(start: number, end: number): string };
  offset: number;
  readonly end: number;
  readLengthCodedString(encoding: string): unknown;
  readDateTimeString(decimals: number, separator: unknown, columnType: number): unknown;
}

type RowParser = new (fields: FieldPacket[]) => { next(packet: Packet, fields: unknown, options: unknown): unknown[] };

interface Execution {
  ownCommand: Command;
  buildParserFromFields(fields: FieldPacket[], connection: unknown): unknown;
}

const holdsInstants = (columnType: number | undefined): boolean => columnType === 7 || columnType === 12;
const isDate = (type: SqlType | undefined): boolean => type?.kind === 'timestamp' && type.details.mode !== 'string';

/**
 * A DATETIME arrives as numbers. mysql2's own Date loses microseconds and misreads the years below 100, and having it
 * write text for the decoder to read again doubles the time of a typed row.
 */
function readInstant(this: Packet, decimals: number, separator: unknown, columnType: number): unknown {
  const { buffer, offset } = this;
  const length = buffer[offset] as number;
  if (length >= 4 && holdsInstants(columnType)) {
    const byte = (at: number): number => (at > length ? 0 : (buffer[offset + at] as number));
    const seconds = byte(5) * 3600 + byte(6) * 60 + byte(7);
    const microseconds = byte(8) | (byte(9) << 8) | (byte(10) << 16);
    const date = instantOf(byte(1) | (byte(2) << 8), byte(3), byte(4), seconds, microseconds);
    if (date !== undefined) {
      this.offset += length + 1;
      return date;
    }
  }
  return (Object.getPrototypeOf(this) as Packet).readDateTimeString.call(this, decimals, separator, columnType);
}

/** Text in UTF-8 whose length fits one byte skips the driver's choice of an encoding, which pays for the decoders' checks. */
function readString(this: Packet, encoding: string): unknown {
  const { buffer, offset } = this;
  const length = buffer[offset] as number;
  const end = offset + 1 + length;
  const isUsual = length < 251 && end <= this.end && (encoding === 'utf8' || encoding === 'ascii');
  const text = isUsual ? (shortAscii(buffer, offset + 1, end) ?? buffer.utf8Slice?.(offset + 1, end)) : undefined;
  if (text === undefined) return (Object.getPrototypeOf(this) as Packet).readLengthCodedString.call(this, encoding);
  this.offset = end;
  return text;
}

function extend(Parser: RowParser) {
  return class extends Parser {
    readsDates = false;
    finish: FinishRow | undefined = undefined;

    override next(packet: Packet, fields: unknown, options: unknown): unknown[] {
      // The driver uses one packet for all rows, those of a borrowed connection's owner too.
      const { readDateTimeString, readLengthCodedString } = packet;
      packet.readLengthCodedString = readString;
      if (this.readsDates) packet.readDateTimeString = readInstant;
      try {
        const row = super.next(packet, fields, options);
        return this.finish === undefined ? row : this.finish(row);
      } finally {
        packet.readDateTimeString = readDateTimeString;
        packet.readLengthCodedString = readLengthCodedString;
      }
    }
  };
}

const extended = new WeakMap<RowParser, ReturnType<typeof extend>>();

function buildParser(this: Execution, fields: FieldPacket[], connection: unknown): unknown {
  const Own = (Object.getPrototypeOf(this) as Execution).buildParserFromFields.call(
    this,
    fields,
    connection,
  ) as RowParser;
  const Parser = extended.get(Own) ?? extend(Own);
  extended.set(Own, Parser);
  const { resultTypes } = this.ownCommand;
  const parser = new Parser(fields);
  parser.readsDates = fields.every(({ columnType }, i) => !holdsInstants(columnType) || isDate(resultTypes?.[i]));
  parser.finish = finisherOf(this.ownCommand);
  // biome-ignore lint/complexity/useArrowFunction: the driver calls it with `new`
  return function () {
    return parser;
  };
}

/** Has an execution of mysql2's give its timestamps as Dates, if all are wanted so, and finish rows as they arrive. */
export function withOwnParser<T>(execution: T, command: Command): T {
  if (command.resultTypes?.some(isDate) || finisherOf(command)) {
    (execution as Execution).ownCommand = command;
    (execution as Execution).buildParserFromFields = buildParser;
  }
  return execution;
}
