import type { Rewrite, RewriteContext } from '../../contracts/dialect.js';
import { castNode, funcNode } from '../../tree/make.js';
import type { CastNode, Expr } from '../../tree/nodes.js';
import { decimalType, scaleOfType } from '../../types/inference.js';
import { isFloat, isNumber, isText, type SqlType, TYPES } from '../../types/sql-type.js';
import { alignArms, alignBranches, alignCompared, alignStored, type RewriteCoercion } from './alignment.js';
import { mapFirstArg } from './functions.js';
import { datesBesideTimestamps } from './seeks.js';

// Left to itself, each database converts between kinds of value in its own way, or not at all. So wherever two kinds
// meet, the conversion is spelt out as a cast, which each dialect makes mean the same.

const isTemporal = ({ kind }: SqlType): boolean => kind === 'date' || kind === 'time' || kind === 'timestamp';

const isScalar = (type: SqlType): boolean => isNumber(type) || type.kind === 'boolean';

const cast = (value: Expr, type: SqlType, context: RewriteContext): Expr => context.rewrite(castNode(value, type));

const castWhere =
  (isNeeded: (from: SqlType, to: SqlType) => boolean): RewriteCoercion =>
  (value, target, context) =>
    isNeeded(value.type, target) ? cast(value, target, context) : undefined;

const isDateBesideTimestamp = (from: SqlType, to: SqlType): boolean => from.kind === 'date' && to.kind === 'timestamp';

const widens = (from: SqlType, to: SqlType): boolean =>
  isDateBesideTimestamp(from, to) ||
  (to.kind === 'double' && (from.kind === 'real' || (from.kind === 'bigint' && from.details.mode === undefined)));

function changesKindWhenStored(from: SqlType, to: SqlType): boolean {
  if (from.kind === to.kind || to.details.native !== undefined) return false;
  if (isText(from)) return isTemporal(to) || isNumber(to) || to.kind === 'uuid';
  return isTemporal(from) && isTemporal(to) && (from.kind === 'timestamp' || to.kind === 'timestamp');
}

/** Casts to and from JSON go by way of text, and so does that of an enum, which may have a number inside. */
function castThroughText({ operand, type }: CastNode, context: RewriteContext): Expr | undefined {
  const from = operand.type;
  if (type.kind === 'json' ? isScalar(from) : from.kind === 'enum' && isScalar(type))
    return cast(cast(operand, TYPES.TEXT, context), type, context);
  if (from.kind !== 'json' || !isScalar(type)) return undefined;
  const whole = operand.kind === 'json' ? operand : { operand, path: [] };
  const text = context.rewrite({ ...whole, kind: 'json', as: 'string', type: TYPES.TEXT } as const);
  return cast(isNumber(type) && !isFloat(type) ? cast(text, TYPES.NUMERIC, context) : text, type, context);
}

/** What can be said with other functions, so that no dialect needs a form for it. */
const derivedFunctions: Rewrite = {
  func: (node, context) => {
    const { name, type, portable, args } = node;
    if (!portable) return undefined;
    const as = (other: string, result: SqlType): Expr => context.rewrite({ ...node, name: other, type: result });
    const of = (outer: string, ...inner: Expr[]): Expr => ({
      kind: 'typed',
      operand: context.rewrite(funcNode(outer, inner, type, true)),
      type,
    });
    if (name === 'every' || name === 'some') return { ...node, name: name === 'every' ? 'min' : 'max' };
    if (name === 'stddev') return of('sqrt', as('variance', type));
    if (name !== 'avg' || type.kind !== 'numeric') return undefined;
    return of('div', as('sum', decimalType(scaleOfType((args[0] as Expr).type))), as('count', TYPES.WHOLE));
  },
};

/** What every database gets before its own rewrites. */
export const conversions: readonly Rewrite[] = [
  datesBesideTimestamps,
  alignCompared(castWhere(isDateBesideTimestamp)),
  alignBranches(castWhere(widens)),
  alignArms(castWhere(widens)),
  alignStored(castWhere(changesKindWhenStored)),
  {
    cast: (node, context) => {
      const operand = castThroughText(node, context);
      return operand && { kind: 'typed', operand, type: node.type };
    },
    func: (node, context) =>
      node.args[0]?.type.kind === 'boolean' && node.portable && (node.name === 'sum' || node.name === 'avg')
        ? mapFirstArg(node, (arg) => cast(arg, TYPES.INTEGER, context))
        : undefined,
  },
  derivedFunctions,
];
