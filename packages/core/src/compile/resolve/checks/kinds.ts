import { CompileError } from '../../../errors.js';
import { describeColumn, keyOf, type ResultColumn, resultColumns } from '../../../tree/columns.js';
import type { BinaryNode, ColumnNode, Expr, FuncNode } from '../../../tree/nodes.js';
import { isExact, sameCodec } from '../../../types/inference.js';
import { isFloat, isInteger, isNumber, isText, type SqlType } from '../../../types/sql-type.js';
import type { ResolveContext } from '../context.js';

// Where two kinds of value meet that have no common meaning, one database fails and the next makes up a result.
// TypeScript catches most of that; these checks catch the rest, and all of it for JavaScript.

/** An expression, or a column of a query. */
type Operand = Expr | ResultColumn;

/** The kinds that compare with each other; `undefined` for a type whose rules only the database knows. */
function groupOf(type: SqlType): string | undefined {
  const { kind, details } = type;
  if (kind === 'unknown' || details.native || details.variants) return undefined;
  if (isNumber(type)) return 'number';
  return isText(type) || kind === 'uuid' || kind === 'enum' ? 'text' : kind === 'date' ? 'timestamp' : kind;
}

function mix(a: SqlType, b: SqlType): boolean {
  const [first, second] = [groupOf(a), groupOf(b)];
  return first === undefined || second === undefined || first === second;
}

function describe(operand: Operand): string {
  const { kind, details } = operand.type;
  const expr = 'expr' in operand ? operand.expr : operand;
  const type = details.codec ? `custom ${kind}` : kind;
  return expr.kind === 'column' ? `${describeColumn(expr)} (${type})` : `a value of type ${type}`;
}

function unmixable(place: string, a: Operand, b: Operand, wayOut = 'Convert one with .cast(type).'): CompileError {
  return new CompileError(`${place} cannot mix ${describe(a)} and ${describe(b)}. ${wayOut}`);
}

export const AS_STORED = 'Use .typed(type) to say how to read the stored value';

function fieldsOf(side: Expr): readonly Operand[] {
  if (side.kind === 'scalar' && side.quantifier !== 'EXISTS') return resultColumns(side.query);
  return side.kind === 'tuple' ? side.items : [side];
}

function checkCompared(left: Expr, others: readonly Expr[]): void {
  const own = fieldsOf(left);
  for (const other of others) {
    const fields = fieldsOf(other);
    // Raw SQL may stand for a whole row.
    if (fields.length !== own.length) continue;
    own.forEach((a, i) => {
      const b = fields[i] as Operand;
      if (!mix(a.type, b.type)) throw unmixable('A comparison', a, b);
    });
  }
}

function checkNumber(operand: Expr, place: string): void {
  const group = groupOf(operand.type);
  if (group === undefined || group === 'number') return;
  const wayOut = /^time/.test(group)
    ? "Use func.dateAdd(), func.dateDiff() or extract('epoch', …)"
    : 'Convert it with .cast(type)';
  throw new CompileError(`${place} takes numbers, not ${describe(operand)}. ${wayOut}.`);
}

/** Refuses the operands of an operator that do not mix. */
export function checkOperator({ op, left, right, type, verbatim }: BinaryNode): void {
  if (verbatim || op === '||' || op === 'REGEXP') return;
  if (type.kind === 'boolean') checkCompared(left, [right]);
  // Beside raw SQL or an interval, a date may well take part.
  else if (left.type.kind !== 'unknown' && right.type.kind !== 'unknown') {
    for (const operand of [left, right]) {
      if (operand.type.details.codec)
        throw new CompileError(`Arithmetic would work on the stored form of ${describe(operand)}. ${AS_STORED}.`);
      if (groupOf(left.type) && groupOf(right.type)) checkNumber(operand, 'Arithmetic');
    }
  }
}

/** One decoder reads all the values of a result, so they must all be stored by one rule. */
function checkCodec(place: string, operand: Operand, result: Operand): void {
  if (operand.type.kind !== 'unknown' && !sameCodec(operand.type, result.type))
    throw unmixable(place, result, operand, `${AS_STORED}, so that both have one type.`);
}

function checkBranches(place: string, branches: readonly Expr[]): void {
  const model = branches.find(({ type }) => type.details.codec) ?? branches.find(({ type }) => groupOf(type));
  if (model === undefined) return;
  for (const branch of branches) {
    checkCodec(place, branch, model);
    if (!mix(branch.type, model.type)) throw unmixable(place, model, branch);
  }
}

/** Refuses an argument that is not a plain number of the kind that `fits`. */
function checkPlain(operand: Expr, place: string, what: string, fits: (type: SqlType) => boolean): void {
  const { type } = operand;
  if (type.details.codec || !(type.kind === 'unknown' || fits(type))) {
    const wayOut = type.details.codec ? AS_STORED : 'Convert it with .cast(type)';
    throw new CompileError(`${place} takes ${what}, not ${describe(operand)}. ${wayOut}.`);
  }
}

function checkFunction(node: FuncNode): void {
  const { name, args, withinGroup, type } = node;
  const [first, second] = args as [Expr, Expr];
  const place = `func.${keyOf(node)}()`;
  if (/^(date_add|[lr]pad|left|right)$/.test(name)) checkPlain(second, place, 'a whole number', isInteger);
  else if (/^(power|sqrt|exp|ln|sign|stddev|variance)$/.test(name))
    for (const arg of args) checkPlain(arg, place, 'numbers', isNumber);
  else if (/^(div|avg)$/.test(name) && type.kind === 'numeric')
    for (const arg of args) checkPlain(arg, `${name}() with a scale`, 'integers and decimals', isExact);
  if (name === 'nullif') checkCompared(first, args.slice(1));
  else if (/^(coalesce|greatest|least)$/.test(name)) checkBranches(place, args);
  else if (/^(lag|lead)$/.test(name)) checkBranches(place, [first, ...args.slice(2)]);
  else if (name === 'percentile_cont' && withinGroup[0]) checkNumber(withinGroup[0], 'func.percentileCont()');
  else if (/^(abs|round|floor|ceil)$/.test(name) || (/^(sum|avg)$/.test(name) && first.type.kind !== 'boolean'))
    checkNumber(first, place);
}

function converts(from: SqlType, to: SqlType): boolean {
  const isScalar = (type: SqlType): boolean => isNumber(type) || type.kind === 'boolean' || type.kind === 'json';
  return (
    mix(from, to) ||
    isText(from) ||
    isText(to) ||
    ((isScalar(from) || from.kind === 'enum') && isScalar(to)) ||
    (from.kind === 'timestamp' && to.kind === 'time')
  );
}

/** Refuses an expression, as it was written, whose own operands do not mix. For operators see `checkOperator`. */
export function checkKinds(node: Expr): void {
  if (node.kind === 'between') checkCompared(node.operand, [node.low, node.high]);
  else if (node.kind === 'in') checkCompared(node.operand, node.list.kind === 'tuple' ? node.list.items : [node.list]);
  else if (node.kind === 'case') checkBranches('A CASE', node.results.concat(node.otherwise ?? []));
  else if (node.kind === 'func' && node.portable) checkFunction(node);
  else if (node.kind === 'unary' && node.op === '-') checkNumber(node.operand, 'neg()');
  else if (node.kind === 'extract' && !/^time/.test(groupOf(node.operand.type) ?? 'time'))
    throw new CompileError(
      `extract() takes a date or time, not ${describe(node.operand)}. Convert it with .cast(type).`,
    );
  else if (node.kind === 'cast' && !converts(node.operand.type, node.type)) {
    throw new CompileError(
      `Databases do not agree on a cast of ${describe(node.operand)} to ${node.type.kind}. ` +
        "Use extract() for the parts of a time, or write the database's own conversion with fn() or the sql tag.",
    );
  }
}

/** Every database turns any value into text unasked, but they spell some kinds differently. */
function doubtSpelling(value: Operand, floatsDiffer: boolean, context: ResolveContext): void {
  const { type } = value;
  if (isInteger(type) || type.kind === 'date' || type.kind === 'json' || (isFloat(type) && !floatsDiffer)) return;
  context.doubts.add(
    `Each database formats ${describe(value)} differently as text. For one format, use .cast(t.text()).`,
  );
}

/** Refuses a column of an arm that cannot be read as the column `result` of its set operation. */
export function checkArm(op: string, column: ResultColumn, result: ResultColumn, context: ResolveContext): void {
  const [from, to] = [column.type, result.type];
  const place = `The column "${result.key}" of a ${op}`;
  checkCodec(place, column, result);
  if (mix(from, to)) return;
  if (isText(to)) doubtSpelling(column, false, context);
  // The first arm sets the type, and every database reads these as such a number.
  else if (!(from.kind === 'boolean' ? to.kind === 'integer' : from.kind === 'json' && isNumber(to)))
    throw unmixable(place, result, column);
}

/** Refuses a value that not every database can store in `column`. */
export function checkStorable(value: Operand, column: ColumnNode, context: ResolveContext): void {
  const [from, to] = [value.type, column.type];
  if (context.lenient || mix(from, to)) return;
  if (isText(to)) doubtSpelling(value, true, context);
  else if (
    !(isText(from) ? /^(number|time)/.test(groupOf(to) as string) : from.kind === 'timestamp' && to.kind === 'time')
  )
    throw new CompileError(`${describe(column)} cannot store ${describe(value)}. Convert it with .cast(type).`);
}
