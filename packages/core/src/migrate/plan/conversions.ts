import {
  binaryNode,
  caseNode,
  castNode,
  constantNode,
  fragment,
  funcNode,
  literalNode,
  logicalNode,
  rawNode,
  tupleNode,
  unaryNode,
} from '../../tree/make.js';
import type { ColumnNode, Expr, TableNode } from '../../tree/nodes.js';
import { isFloat, isInteger, isNumber, isText, SqlType, TYPES } from '../../types/sql-type.js';
import type { Action } from '../databases/contract.js';
import { castOperand, isWord, nameOf, tableOf } from '../databases/standard.js';
import { sameMeaning } from '../model/meaning.js';
import { pathOf } from '../model/state.js';
import type { Target } from './target.js';

// Each database converts in its own way, and some cut or round in silence. So we convert by the portable cast, and ask
// beforehand for a row that it would alter.

const { TEXT, INTEGER, BIGINT, DOUBLE, NUMERIC, BOOLEAN } = TYPES;
const BITS: Readonly<Record<string, bigint>> = { smallint: 15n, integer: 31n, bigint: 63n };
const UUID_PATTERN = '________-____-____-____-____________';

const asText = (value: Expr): Expr => (isText(value.type) ? value : castNode(value, TEXT));
const like = (operand: Expr, pattern: string, negated: boolean): Expr => ({
  kind: 'like',
  operand,
  pattern: literalNode(pattern),
  escape: undefined,
  negated,
  ignoreCase: false,
  type: BOOLEAN,
});

function rangeOf({ kind, details }: SqlType): readonly [bigint, bigint] | undefined {
  const bits = BITS[kind];
  return details.native?.range ?? (bits === undefined ? undefined : [-(2n ** bits), 2n ** bits - 1n]);
}

/** The digits that a number may have before the point, and after it. */
function digitsOf(type: SqlType): [whole: number, fraction: number] {
  const { precision = Number.POSITIVE_INFINITY, scale } = type.details;
  const range = rangeOf(type);
  if (range !== undefined) return [String(range[1]).length, 0];
  return type.kind === 'boolean' ? [1, 0] : [precision - (scale ?? 0), scale ?? Number.POSITIVE_INFINITY];
}

/** A guard against the rows of a table for which a condition holds. */
export function guard(target: Target, table: TableNode, condition: Expr | undefined, problem: string): Action {
  const where = condition === undefined ? '' : ` WHERE ${target.w.condition(condition)}`;
  return { type: 'guard', query: `SELECT 1 FROM ${nameOf(table, target.w)}${where}`, problem };
}

function withMembersRenamed(value: Expr, renames: ReadonlyMap<string, string>, target: Target): Expr {
  if (value.type.kind !== 'array') {
    const text = asText(value);
    const is = (member: string): Expr =>
      binaryNode('=', target.database.alter.exactText(text), target.database.alter.exactText(literalNode(member)));
    return caseNode(
      Array.from(renames, ([from, to]) => [is(from), literalNode(to)] as const),
      text,
    );
  }
  // By way of spare words, so that two members can swap.
  const texts = new SqlType('array', { item: TEXT });
  const moves = [...renames].map(([from, to], i) => [from, `\x01${i}`, to] as const);
  return [...moves.map(([from, spare]) => [from, spare]), ...moves.map(([, spare, to]) => [spare, to])].reduce<Expr>(
    (list, pair) => funcNode('array_replace', [list, ...pair.map((word) => literalNode(word))], texts),
    castNode(value, texts),
  );
}

/** A value as one of `to`'s kind, but not yet cut or rounded to fit. */
function toKind(value: Expr, from: SqlType, to: SqlType): Expr {
  if (from.kind === 'unknown' && value.kind !== 'column') return value;
  if (to.kind === 'array') return castNode(castNode(value, new SqlType('array', { item: TEXT })), to);
  if (isWord(to)) return isWord(from) ? value : castNode(value, TEXT);
  if (from.kind === to.kind && !(to.details.native && to.kind !== 'timestamp' && !isNumber(to))) return value;
  if (isNumber(from) && isNumber(to)) return value;
  const source = isWord(from) || to.kind === 'json' ? asText(value) : value;
  return castNode(source, isInteger(to) ? BIGINT : to.kind === 'numeric' ? NUMERIC : isFloat(to) ? DOUBLE : to);
}

/** The conditions under which a value of `to`'s kind does not fit it, each with its words. */
function misfits(value: Expr, to: SqlType, limit: number | undefined, target: Target): [Expr, string][] {
  const { exactText, misfit } = target.database.alter;
  const from = value.type.on(target.dialect.name);
  const found: [Expr, string][] = [];
  const outside = (low: Expr, high: Expr): Expr =>
    logicalNode('OR', [binaryNode('<', value, low), binaryNode('>', value, high)]);
  const members = to.details.enum?.members;
  if (members && !(value.kind === 'column' && from.details.enum?.members.every((member) => members.includes(member)))) {
    const list = tupleNode(members.map((member) => exactText(literalNode(member))));
    found.push([
      { kind: 'in', operand: exactText(asText(value)), list, negated: true, type: BOOLEAN },
      'is no member of its enum',
    ]);
  }
  if (
    limit !== undefined &&
    !members &&
    !(value.kind === 'column' && (from.details.length ?? Number.POSITIVE_INFINITY) <= limit)
  ) {
    const length = funcNode('length', [to.kind === 'binary' ? value : asText(value)], INTEGER, true);
    found.push([binaryNode('>', length, constantNode(limit)), `is longer than ${limit}`]);
  }
  if (to.kind === 'char' && from.kind !== 'char')
    found.push([like(asText(value), '% ', false), 'ends in a space, which a CHAR drops']);
  if (to.kind === 'uuid' && from.kind !== 'uuid') {
    const rest = [...'0123456789abcdef'].reduce(
      (text, digit) => funcNode('replace', [text, literalNode(digit), literalNode('')], TEXT, true),
      asText(value),
    );
    const isOther = binaryNode('!=', exactText(rest), exactText(literalNode('----')));
    found.push([logicalNode('OR', [like(asText(value), UUID_PATTERN, true), isOther]), 'is no UUID in lower case']);
  }
  const [range, oldRange] = [rangeOf(to), value.kind === 'column' ? rangeOf(from) : undefined];
  const whole = (number: bigint): Expr => rawNode([String(number)], [], NUMERIC, 'value');
  if (range && !(oldRange && oldRange[0] >= range[0] && oldRange[1] <= range[1]))
    found.push([outside(whole(range[0]), whole(range[1])), 'is out of its range']);
  const [digits] = digitsOf(to);
  if (to.kind === 'numeric' && Number.isFinite(digits) && !(value.kind === 'column' && digitsOf(from)[0] <= digits))
    found.push([
      binaryNode(
        '>=',
        funcNode('abs', [castNode(value, from.kind === 'numeric' ? from : NUMERIC)], NUMERIC),
        whole(10n ** BigInt(digits)),
      ),
      'has too many digits',
    ]);
  const bytes = isWord(to) && !from.details.length && castOperand(value, ({ kind }) => kind === 'binary');
  if (bytes) {
    const isLost = logicalNode('AND', [unaryNode('IS NULL', value), unaryNode('IS NOT NULL', bytes)]);
    found.push([logicalNode('OR', [isLost, binaryNode('!=', castNode(value, bytes.type), bytes)]), 'is no UTF-8']);
  }
  const own = misfit(value, to);
  return own ? [...found, [own, 'would not be kept as it is']] : found;
}

/** Multiplying by 2^29 + 1 and taking the difference rounds a double to the 24 bits of a 4-byte float. */
function roundedToReal(value: Expr): Expr {
  const spread = fragment(DOUBLE)`(${value} * 536870913)`;
  return fragment(DOUBLE)`(${spread} - (${spread} - ${value}))`;
}

/** The condition that a value does not come back from its new type as it was; `undefined` if each does. */
function altered(column: ColumnNode, from: SqlType, to: SqlType, target: Target): Expr | undefined {
  const { exactText } = target.database.alter;
  // Some databases write a float with fewer digits than it has.
  if (isFloat(from) && isWord(to)) {
    const read = castNode(asText(column), DOUBLE);
    return binaryNode('!=', from.kind === 'real' ? roundedToReal(read) : read, column);
  }
  const isExact = (type: SqlType): boolean => isInteger(type) || type.kind === 'numeric' || type.kind === 'boolean';
  const isKept =
    isWord(to) ||
    // JSON has no one spelling, and what is no JSON is an error.
    (to.kind === 'json' && (isWord(from) || from.kind === 'json')) ||
    (isExact(from) && isExact(to) && to.kind !== 'boolean' && digitsOf(from)[1] <= digitsOf(to)[1]) ||
    (to.kind === 'double' && (isFloat(from) || (isInteger(from) && digitsOf(from)[0] < 16))) ||
    (from.kind === 'date' && to.kind === 'timestamp') ||
    (from.kind === to.kind && !/^(numeric|array|unknown)$/.test(to.kind) && !to.details.native);
  if (isKept) return undefined;
  const source = isWord(from) ? asText(column) : column;
  const converted = to.kind === 'array' ? toKind(column, from, to) : castNode(source, to.kind === 'real' ? DOUBLE : to);
  const asTexts = isWord(from) || /^(array|unknown|json)$/.test(from.kind);
  const back = from.kind === 'array' ? toKind(converted, to, from) : castNode(converted, isWord(from) ? TEXT : from);
  const [now, old] = [back, column].map((each) => (asTexts ? exactText(asText(each)) : each)) as [Expr, Expr];
  const tests = [unaryNode('IS NULL', back), binaryNode('!=', now, old)];
  if (to.kind === 'real') tests.push(binaryNode('!=', roundedToReal(converted), converted));
  return logicalNode('OR', tests);
}

/** How the values of a column get into its new definition. */
export interface Conversion {
  /** The new value of a row; `undefined` if the type stays. */
  readonly value: Expr | undefined;
  readonly guards: readonly Action[];
}

export interface ConversionHints {
  readonly using?: Expr | undefined;
  readonly renames?: ReadonlyMap<string, string> | undefined;
  /** Whether a NULL gets a value. */
  readonly isFilled: boolean;
  /** The SQL of the new type, if the column has to be given it. */
  readonly typeSql: string | undefined;
}

export function conversionOf(
  before: ColumnNode,
  after: ColumnNode,
  hints: ConversionHints,
  target: Target,
): Conversion {
  const { using, renames, isFilled, typeSql } = hints;
  const [from, to] = [target.w.typeOf(before), target.w.typeOf(after)];
  const table = tableOf(before);
  const path = pathOf(tableOf(after), after.name);
  const computed = using
    ? target.bind(using, table)
    : renames?.size
      ? withMembersRenamed(before, renames, target)
      : undefined;
  const source = computed ?? before;
  const converts = computed !== undefined || typeSql !== undefined || !sameMeaning(from, to);
  const value = converts ? toKind(source, source.type.on(target.dialect.name), to) : undefined;
  const guards: Action[] = [];
  if (after.info?.generated) return { value, guards };
  if (!after.info?.nullable && (before.info?.nullable || using) && !isFilled)
    guards.push(
      guard(
        target,
        table,
        unaryNode('IS NULL', source),
        `A row has NULL in ${path}, which becomes NOT NULL. Give the step a value for it: { fill: … }.`,
      ),
    );
  if (value === undefined) return { value, guards };
  // Text that is part of a key gets a bound on some databases.
  const limit =
    to.details.length ??
    (to.kind === 'uuid' ? undefined : Number(/^N?VAR\w+\((\d+)/i.exec(typeSql ?? '')?.[1]) || undefined);
  const advice = using
    ? 'Change those rows first, or the `using` of the step.'
    : 'Change those rows first, or say what becomes of them: { using: … }.';
  for (const [condition, words] of misfits(value, to, limit, target))
    guards.push(guard(target, table, condition, `A value for ${path} ${words}. ${advice}`));
  const change = computed === undefined && !sameMeaning(from, to) ? altered(before, from, to, target) : undefined;
  if (change)
    guards.push(
      guard(
        target,
        table,
        logicalNode('AND', [unaryNode('IS NOT NULL', before), change]),
        `The new type of ${path} would alter a value. ${advice}`,
      ),
    );
  return { value, guards };
}
