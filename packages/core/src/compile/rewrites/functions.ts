import type { Dialect, Rewrite, RewriteContext } from '../../contracts/dialect.js';
import {
  caseNode,
  castNode,
  constantNode,
  fragment,
  funcNode,
  literalNode,
  tupleNode,
  unaryNode,
} from '../../tree/make.js';
import type { Expr, FuncNode, Node } from '../../tree/nodes.js';
import { someNode } from '../../tree/walk.js';
import { isInteger, isText, type SqlType, TYPES } from '../../types/sql-type.js';

/** How a dialect writes each `func.*` that differs: under another name, or as another tree. */
export type FunctionForms = Readonly<
  Record<string, string | ((node: FuncNode, context: RewriteContext) => Expr | undefined)>
>;

const formsByRewrite = new WeakMap<object, FunctionForms>();

/** A rewrite of `func.*` calls, by their standard names in snake case. */
export function functionForms(forms: FunctionForms): Rewrite {
  const func: Rewrite['func'] = (node, context) => {
    const form = node.portable ? forms[node.name] : undefined;
    return typeof form === 'string' ? { ...node, name: form, portable: false } : form?.(node, context);
  };
  formsByRewrite.set(func, forms);
  return { func };
}

/** Whether a dialect has a form of its own for a `func.*`. */
export function hasForm({ rewritesByKind }: Dialect, name: string): boolean {
  return rewritesByKind.get('func')?.some((rewrite) => formsByRewrite.get(rewrite)?.[name]) === true;
}

/** The calls that `checkedPower` has made, with how deeply they nest. */
const powerDepths = new WeakMap<Node, number>();

/** The form of `power` where the database's own fails outside its domain, and for a result that no double holds. */
export function checkedPower(ln: string): (node: FuncNode, context: RewriteContext) => Expr {
  return ({ args, type }, context) => {
    const [x, y] = args as [Expr, Expr];
    const size = withText(type)`(${y} * ${ln}(nullif(abs(${x}), 0)))`;
    const power = fragment(
      type,
    )`CASE WHEN ${x} < 0 AND ${y} != floor(${y}) OR ${x} = 0 AND ${y} < 0 OR ${size} > 709.782712893384 THEN NULL WHEN ${size} < -745 THEN 0 ELSE power(${x}, ${y}) END`;
    // Each level writes its operands several times.
    let depth = 1;
    while (someNode(size, (part) => powerDepths.get(part) === depth)) depth++;
    if (depth > 3) context.refuse('func.power() nested four deep', 'Compute the inner ones in a subquery.');
    powerDepths.set(power, depth);
    return power;
  };
}

/** An aggregate with its first argument changed, inside DISTINCT if it has one. */
export function mapFirstArg(node: FuncNode, change: (arg: Expr) => Expr): FuncNode {
  const [first, ...others] = node.args as [Expr, ...Expr[]];
  const isDistinct = first.kind === 'unary' && first.op === 'DISTINCT';
  return { ...node, args: [isDistinct ? unaryNode('DISTINCT', change(first.operand)) : change(first), ...others] };
}

/** FILTER by making the aggregate's input NULL for the other rows. */
export const filterAsCase: Rewrite = {
  func: (node, context) => {
    const { filter } = node;
    if (filter === undefined) return undefined;
    if (!node.portable) {
      // Some aggregates keep NULLs, so only those that we know are safe.
      context.refuse(`FILTER on fn('${node.name}')`, 'If it ignores NULLs, give it caseWhen(condition, value).');
    }
    const kept = (value: Expr): Expr => caseNode([[filter, value]]);
    const plain = { ...node, filter: undefined };
    if (node.name === 'count' && node.args.length === 0) return { ...plain, args: [kept(constantNode(1))] };
    if (node.withinGroup.length === 0 || node.name === 'string_agg') return mapFirstArg(plain, kept);
    const withinGroup = node.withinGroup.map((term) =>
      term.kind === 'order' ? { ...term, operand: kept(term.operand) } : kept(term),
    );
    return { ...plain, withinGroup };
  },
};

/** What `ignoringNulls` has made, and from what. */
const extremes = new WeakMap<Node, { readonly name: string; readonly args: readonly Expr[] }>();

/**
 * The form of `greatest` or `least` where the database's own, `name`, gives NULL if any argument is. Each argument is
 * written once for each other one, so nested calls would grow at each level. There `loser` stands in for NULL: a value
 * that every value of the type beats, if there is one.
 */
export function ignoringNulls(name: string, loser?: (type: SqlType) => Expr | undefined): (node: FuncNode) => Expr {
  return ({ args: given, type }) => {
    const args = given.flatMap((arg) => {
      const inner = extremes.get(arg);
      return inner?.name === name ? inner.args : [arg];
    });
    const forNull = args.some((arg) => someNode(arg, (part) => extremes.has(part))) ? loser?.(type) : undefined;
    const filled = args.map((arg, i) =>
      funcNode('coalesce', forNull ? [arg, forNull] : [...args.slice(i), ...args.slice(0, i)], type),
    );
    const call = funcNode(name, filled, type);
    const result = forNull ? funcNode('nullif', [call, forNull], type) : call;
    extremes.set(result, { name, args });
    return result;
  };
}

/** The `sum` and the `count` whose quotient an `avg` is. */
export function sumAndCount(avg: FuncNode): [sum: FuncNode, count: FuncNode] {
  return [
    { ...avg, name: 'sum', portable: false, type: TYPES.NUMERIC },
    { ...avg, name: 'count', portable: false, type: TYPES.WHOLE },
  ];
}

/** The fields of `count(tuple(…).distinct())`; `undefined` for any other call. */
export function distinctFields({ portable, name, args: [first] }: FuncNode): readonly Expr[] | undefined {
  const isCounted = portable && name === 'count' && first?.kind === 'unary' && first.op === 'DISTINCT';
  return isCounted && first.operand.kind === 'tuple' ? first.operand.items : undefined;
}

/** An expression as text, cast if it is of another type. */
export function asText(operand: Expr, context: RewriteContext): Expr {
  return isText(operand.type) || operand.type.kind === 'unknown'
    ? operand
    : context.rewrite(castNode(operand, TYPES.TEXT));
}

/** The form of `func.concat`, which takes NULL for the empty string, by the `||` operator. */
export function concatByOperator({ args }: FuncNode, context: RewriteContext): Expr {
  return args
    .map((arg): Expr => funcNode('coalesce', [asText(arg, context), literalNode('')], TYPES.TEXT))
    .reduce((left, right) =>
      context.rewrite({ kind: 'binary', op: '||', left, right, type: TYPES.TEXT, verbatim: false } as const),
    );
}

/** Makes a division by zero NULL, where the database would raise an error. */
export const divisionByZeroAsNull: Rewrite = {
  binary: (node) => {
    const { op, right } = node;
    // The builders refuse a plain zero.
    const isNonZero = right.kind === 'param' && right.param === undefined;
    if (node.verbatim || isNonZero || (op !== '/' && op !== '%' && op !== 'DIV')) return undefined;
    return { ...node, right: funcNode('nullif', [right, constantNode(0)], right.type) };
  },
};

const IGNORES_FRAME = /^(row_number|rank|dense_rank|percent_rank|cume_dist|ntile|lag|lead)$/;

/** Drops a frame that its function ignores, and orders by `constant` where the database wants some order. */
export function strictWindows(constant: Expr): Rewrite {
  return {
    func: (node) => {
      const { over } = node;
      if (over === undefined) return undefined;
      const ignoresFrame = node.portable && IGNORES_FRAME.test(node.name);
      const needsOrder =
        over.orderBy.length === 0 &&
        (ignoresFrame || over.unit !== undefined || (node.portable && node.name.endsWith('_value')));
      return {
        ...node,
        over: { ...over, unit: ignoresFrame ? undefined : over.unit, orderBy: needsOrder ? [constant] : over.orderBy },
      };
    },
  };
}

/** The form of `round`, `floor` or `ceil` that leaves an integer as it is, where the database would change its type. */
export function unlessWhole(node: FuncNode): Expr | undefined {
  return isInteger(node.type) ? node.args[0] : undefined;
}

/** Whether a call is one of the aggregates of `func`, outside a window. */
export function isAggregate(node: Node): boolean {
  return (
    node.kind === 'func' &&
    node.over === undefined &&
    (/^(count|sum|avg|min|max|string_agg|group_concat|listagg)$/i.test(node.name) ||
      (node.portable && /^(every|some|stddev|var(iance|_samp)?)$/.test(node.name)))
  );
}

/** A boolean as the text `true` or `false`, where it is stored as a number. */
export function booleanAsText(value: Expr): Expr {
  return caseNode([
    [value, literalNode('true')],
    [unaryNode('NOT', value), literalNode('false')],
  ]);
}

/** Text as a boolean, by the words that PostgreSQL takes for true. */
export function textAsBoolean(value: Expr): Expr {
  const list = tupleNode(['true', 't', 'yes', 'y', 'on', '1'].map((word) => literalNode(word)));
  return { kind: 'in', operand: funcNode('lower', [value], TYPES.TEXT), list, negated: false, type: TYPES.BOOLEAN };
}

/**
 * Like `fragment`, but a string or a number between its parts is SQL of the dialect's own.
 *
 * @example
 * const diff = (unit: string, from: Expr, to: Expr) => withText(TYPES.WHOLE)`timestampdiff(${unit}, ${from}, ${to})`;
 */
export function withText(type: SqlType): (parts: readonly string[], ...values: (Expr | string | number)[]) => Expr {
  return (parts, ...values) => {
    const texts = [parts[0] as string];
    const nodes: Expr[] = [];
    values.forEach((value, i) => {
      if (typeof value === 'object') nodes.push(value);
      texts.push((typeof value === 'object' ? '' : `${texts.pop()}${value}`) + parts[i + 1]);
    });
    return fragment(type)(texts, ...nodes);
  };
}
