import { ArgumentError, checkOptions, checkWhole, describeValue } from '../../errors.js';
import { binaryNode, castNode, funcNode, literalNode, unaryNode } from '../../tree/make.js';
import type { Expr, JsonNode, LikeNode } from '../../tree/nodes.js';
import { arithmeticType, decimalType, isBig } from '../../types/inference.js';
import { isFloat, isInteger, isText, type SqlType, TYPES } from '../../types/sql-type.js';
import { tupleRules } from '../rules/rules.js';
import { adoptLeft, asNode, bindAs, isLoose, toComparand, toList, toOperand } from './operands.js';

// The nodes behind the methods of an expression.

const { BOOLEAN, DOUBLE, TEXT, UNKNOWN, WHOLE } = TYPES;
const MAX_QUOTIENT_SCALE = 20;

export function comparison(op: string, left: Expr, value: unknown): Expr {
  if (value === null && left.kind !== 'tuple') {
    if (op === '=' || op === 'IS NOT DISTINCT FROM') return unaryNode('IS NULL', left);
    if (op === '!=' || op === 'IS DISTINCT FROM') return unaryNode('IS NOT NULL', left);
    throw new ArgumentError(`Nothing is ${op} null, so no row would match. Use isNull() or isNotNull().`);
  }
  const right = toComparand(value, left);
  return binaryNode(op, adoptLeft(left, right), right);
}

export function membership(operand: Expr, list: unknown, negated: boolean): Expr {
  return { kind: 'in', operand, list: toList(list, operand), negated, type: BOOLEAN };
}

export function range(operand: Expr, low: unknown, high: unknown): Expr {
  return { kind: 'between', operand, low: toOperand(low, operand), high: toOperand(high, operand), type: BOOLEAN };
}

export function nullTest(op: 'IS NULL' | 'IS NOT NULL', operand: Expr): Expr {
  return operand.kind === 'tuple' ? tupleRules(operand).nullTest(op, operand) : unaryNode(op, operand);
}

/** The type that arithmetic counts an operand as. A parameter of no declared type may turn out to be a fraction. */
function countedAs(node: Expr): SqlType {
  if (!isLoose(node)) return node.type;
  if (node.type.kind === 'numeric') return decimalType(undefined);
  return isBig(node.type) ? node.type : DOUBLE;
}

function checkDivisor(node: Expr): void {
  if (node.kind === 'bind' && node.role === 'value' && node.value !== null && Number(node.value) === 0)
    throw new ArgumentError('Division by zero. Check the divisor first.');
}

export function arithmetic(op: '+' | '-' | '*' | '/' | '%' | 'DIV', operand: Expr, value: unknown): Expr {
  // A decimal's own scale would be added to that of a product.
  const context = operand.type.kind === 'numeric' ? decimalType(0) : operand.type;
  const right = toOperand(value, operand, context);
  const left = isLoose(operand) ? adoptLeft(operand, right) : operand;
  if (op !== '+' && op !== '-' && op !== '*') checkDivisor(right);
  let type = arithmeticType(countedAs(left), countedAs(right), op === '*');
  if (op === '/') type = DOUBLE;
  else if (op === 'DIV') type = isBig(left.type) ? TYPES.BIGINT : WHOLE;
  return binaryNode(op, left, right, type);
}

/** The type of an exact quotient with these options. */
export function quotientType(options: { readonly scale: number }, where: string): SqlType {
  checkOptions(options, ['scale'], where);
  if (checkWhole(options.scale, 0, `The scale of ${where}`) <= MAX_QUOTIENT_SCALE) return decimalType(options.scale);
  throw new ArgumentError(`The scale of ${where} is at most ${MAX_QUOTIENT_SCALE}.`);
}

/** An operand of an exact quotient, where one of no declared type counts as a decimal. */
export function asExact(node: Expr): Expr {
  return node.type.kind === 'unknown' ? conversion(node, TYPES.NUMERIC) : node;
}

/** `div` with a scale. */
export function exactQuotient(dividend: Expr, value: unknown, options: { readonly scale: number }): Expr {
  const divisor = toOperand(value, dividend, decimalType(0));
  checkDivisor(divisor);
  return funcNode('div', [asExact(dividend), asExact(divisor)], quotientType(options, 'div()'), true);
}

/** An operand of a text operator or function: a string, or an expression that is cast if it is of another type. */
export function toText(value: unknown, beside: Expr): Expr {
  return asTextOperand(toOperand(value, beside, TEXT));
}

/** An expression as the left side of a text operator. */
export function asTextOperand(node: Expr): Expr {
  if (isLoose(node)) return { ...node, type: TEXT };
  return isText(node.type) || node.type.kind === 'unknown' ? node : castNode(node, TEXT);
}

export function concatenation(left: Expr, values: readonly unknown[]): Expr {
  return values.reduce<Expr>((all, value) => binaryNode('||', all, toText(value, all), TEXT), asTextOperand(left));
}

function like(
  operand: Expr,
  pattern: Expr,
  escapeCharacter: string | undefined,
  negated: boolean,
  ignoreCase: boolean,
): LikeNode {
  if (escapeCharacter !== undefined && !/^[^%_\0\p{L}\p{Surrogate}]$/u.test(escapeCharacter)) {
    throw new ArgumentError('The escape of a pattern must be one character other than a letter, % or _.');
  }
  return {
    kind: 'like',
    operand: asTextOperand(operand),
    pattern,
    escape: escapeCharacter,
    negated,
    ignoreCase,
    type: BOOLEAN,
  };
}

export function patternMatch(
  operand: Expr,
  pattern: unknown,
  options: { escape?: string } | undefined,
  negated: boolean,
  ignoreCase: boolean,
): LikeNode {
  checkOptions(options, ['escape'], 'like()');
  return like(operand, toText(pattern, operand), options?.escape, negated, ignoreCase);
}

const ESCAPE = '/';

function patternType(before: string, after: string): SqlType {
  const encode = (value: unknown): unknown =>
    typeof value === 'string' ? before + value.replace(/[/%_]/g, '/$&') + after : value;
  return TEXT.with({ codec: { encode, decode: (value) => value } });
}

const PATTERN_TYPES = {
  startsWith: patternType('', '%'),
  endsWith: patternType('%', ''),
  contains: patternType('%', '%'),
};

/** The same pattern, made by the database. */
function patternOf(how: keyof typeof PATTERN_TYPES, text: Expr): Expr {
  let pattern = text;
  for (const special of [ESCAPE, '%', '_'])
    pattern = funcNode('replace', [pattern, literalNode(special), literalNode(ESCAPE + special)], TEXT, true);
  if (how !== 'startsWith') pattern = binaryNode('||', literalNode('%'), pattern, TEXT);
  return how === 'endsWith' ? pattern : binaryNode('||', pattern, literalNode('%'), TEXT);
}

/** A LIKE that takes its text literally. */
export function literalMatch(
  how: keyof typeof PATTERN_TYPES,
  operand: Expr,
  value: unknown,
  options: { ignoreCase?: boolean } | undefined,
): LikeNode {
  checkOptions(options, ['ignoreCase'], `${how}()`);
  const text = toText(value, operand);
  const pattern = text.kind === 'bind' ? bindAs(text, PATTERN_TYPES[how]) : patternOf(how, text);
  return like(operand, pattern, ESCAPE, false, options?.ignoreCase === true);
}

export function jsonPart(node: Expr, steps: readonly unknown[], as: JsonNode['as']): JsonNode {
  for (const step of steps) {
    if (
      typeof step === 'string'
        ? !step.includes('\0')
        : Number.isSafeInteger(step) && (step as number) >= 0 && (step as number) < 2 ** 31
    )
      continue;
    throw new ArgumentError(`A JSON path is made of keys and of whole indexes from 0, got ${describeValue(step)}.`);
  }
  const isPart = node.kind === 'json' && node.as === 'json';
  const type = { json: TYPES.JSON, string: TEXT, number: DOUBLE, boolean: BOOLEAN }[as];
  return {
    kind: 'json',
    operand: isPart ? node.operand : node,
    path: [...(isPart ? node.path : []), ...(steps as (string | number)[])],
    as,
    type,
  };
}

const OPERATOR = /^(?:[+\-*/<>=~!@#%^&|?]+|[a-z]+(?: [a-z]+){0,3})$/i;
const NO_OPERATOR = /--|\/\*|\*\/|\b(?:select|union|from|where|into)\b/i;

export function customOperator(left: Expr, op: string, value: unknown): Expr {
  if (typeof op !== 'string' || !OPERATOR.test(op) || NO_OPERATOR.test(op)) {
    throw new ArgumentError("op() takes one operator, such as '&' or 'SIMILAR TO'. For more, use the sql tag.");
  }
  const isLikeLeft =
    typeof value === 'object' || (typeof value === 'number' && (isInteger(left.type) || isFloat(left.type)));
  const right = asNode(value) ?? toOperand(value, left, isLikeLeft ? left.type : UNKNOWN);
  const isUntypedText = right.kind === 'bind' && right.type === TEXT;
  return {
    kind: 'binary',
    op,
    left,
    right: isUntypedText ? { ...right, type: UNKNOWN } : right,
    type: UNKNOWN,
    verbatim: true,
  };
}

/** A cast. A value that can be read as the type is bound as one; any other is converted by the database. */
export function conversion(operand: Expr, type: SqlType): Expr {
  return castNode(isLoose(operand) ? bindAs(operand, type) : operand, type);
}
