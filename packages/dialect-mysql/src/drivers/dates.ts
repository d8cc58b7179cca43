import { instantOf, type SqlType } from '@pkg/core/dialect';
import type { FieldPacket } from 'mysql2';

// A DATETIME arrives as numbers. mysql2's own Date loses microseconds and misreads the years below 100, and having it
// write text for the decoder to read again doubles the time of a typed row. So its row parser is lent a method of ours.
// If a later mysql2 has other names for these parts, it gives text again, which the decoder takes too.

interface Packet {
  readonly buffer: Buffer;
  offset: number;
  readDateTimeString(decimals: number, separator: unknown, columnType: number): unknown;
}

type RowParser = new (fields: FieldPacket[]) => { next(packet: Packet, fields: unknown, options: unknown): unknown };

interface Execution {
  resultTypes: readonly SqlType[];
  buildParserFromFields(fields: FieldPacket[], connection: unknown): RowParser;
}

const holdsInstants = (columnType: number | undefined): boolean => columnType === 7 || columnType === 12;
const isDate = (type: SqlType | undefined): boolean => type?.kind === 'timestamp' && type.details.mode !== 'string';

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

const dateParsers = new WeakMap<RowParser, RowParser>();

function withDates(Parser: RowParser): RowParser {
  return class extends Parser {
    override next(packet: Packet, fields: unknown, options: unknown): unknown {
      // The driver uses one packet for all rows, those of a borrowed connection's owner too.
      const asText = packet.readDateTimeString;
      packet.readDateTimeString = readInstant;
      try {
        return super.next(packet, fields, options);
      } finally {
        packet.readDateTimeString = asText;
      }
    }
  };
}

function buildParser(this: Execution, fields: FieldPacket[], connection: unknown): RowParser {
  const Parser = (Object.getPrototypeOf(this) as Execution).buildParserFromFields.call(this, fields, connection);
  if (fields.some(({ columnType }, i) => holdsInstants(columnType) && !isDate(this.resultTypes[i]))) return Parser;
  if (!dateParsers.has(Parser)) dateParsers.set(Parser, withDates(Parser));
  return dateParsers.get(Parser) as RowParser;
}

/** Has an execution of mysql2's give its timestamps as Dates, if all of them are wanted so. */
export function readingDates<T>(execution: T, resultTypes: readonly SqlType[] | undefined): T {
  if (resultTypes?.some(isDate)) {
    (execution as Execution).resultTypes = resultTypes;
    (execution as Execution).buildParserFromFields = buildParser;
  }
  return execution;
}
