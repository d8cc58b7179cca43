import {
  binaryNode,
  booleanAsText,
  type CastNode,
  castNode,
  constantNode,
  type Expr,
  fragment,
  funcNode,
  isFloat,
  isInteger,
  isText,
  type Rewrite,
  type SqlType,
  TYPES,
  textAsBoolean,
} from '@pkg/core/dialect';
import type { Server } from './server.js';
import { MAX_PRECISION, MAX_SCALE } from './types.js';

const { DOUBLE, NUMERIC, TEXT } = TYPES;

/** The name of a type in a CAST, which knows only a few. */
export function castType({ kind, details }: SqlType, server: Server): string {
  switch (kind) {
    case 'smallint':
    case 'integer':
    case 'bigint':
    case 'boolean':
      return details.native?.sql.endsWith('unsigned') ? 'UNSIGNED' : 'SIGNED';
    case 'numeric':
      return `DECIMAL(${details.precision ?? MAX_PRECISION}, ${details.scale ?? MAX_SCALE})`;
    case 'time':
      return 'TIME(6)';
    case 'timestamp':
      return 'DATETIME(6)';
    case 'date':
    case 'binary':
      return kind.toUpperCase();
    case 'json':
      return server.isMariadb ? 'CHAR' : 'JSON';
    default:
      return kind === 'unknown' && details.native ? details.native.sql : 'CHAR';
  }
}

/** A number as a double. Not every version can cast to one. */
export const asDouble = (value: Expr): Expr =>
  value.type.kind === 'double' ? value : fragment(DOUBLE)`(${value} + 0e0)`;

/** A double is rounded half to even, and a decimal away from zero. Past 15 digits there is no fraction to round. */
export function roundDouble(value: Expr, digits: readonly Expr[]): Expr {
  return fragment(
    DOUBLE,
  )`IF(abs(${value}) < 1e15, ${funcNode('round', [castNode(value, NUMERIC), ...digits], NUMERIC)} + 0e0, ${value})`;
}

function toText(value: Expr): Expr {
  switch (value.type.kind) {
    case 'boolean':
      return booleanAsText(value);
    case 'timestamp':
      return fragment(TEXT)`date_format(${value}, '%Y-%m-%d %H:%i:%s.%f')`;
    case 'time':
      return fragment(TEXT)`trim(TRAILING '.' FROM trim(TRAILING '0' FROM time_format(${value}, '%H:%i:%s.%f')))`;
    default:
      return castNode(value, TEXT);
  }
}

function convert({ operand, type: declared }: CastNode): Expr | undefined {
  const type = declared.on('mysql');
  const { length } = type.details;
  if (isFloat(type)) return asDouble(operand);
  if (isInteger(type)) return isFloat(operand.type) ? castNode(roundDouble(operand, []), type) : undefined;
  // A number that is too big for the precision would become the biggest one that fits.
  if (type.kind === 'numeric') return castNode(operand, type.with({ precision: undefined }));
  if (type.kind === 'boolean')
    return isText(operand.type) ? textAsBoolean(operand) : binaryNode('!=', operand, constantNode(0));
  if (type.kind === 'uuid') return funcNode('lower', [operand], type);
  if (!isText(type)) return undefined;
  // A cast that cuts text short is an error inside a write.
  return length === undefined ? toText(operand) : funcNode('left', [toText(operand), constantNode(length)], type);
}

export const casts: Rewrite = {
  cast: (node) => {
    const operand = convert(node);
    return operand && { kind: 'typed', operand, type: node.type };
  },
};
