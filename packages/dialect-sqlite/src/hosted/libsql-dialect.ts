import {
  checkedPower,
  createDialect,
  type Dialect,
  type Expr,
  type FuncNode,
  functionForms,
  isExact,
  isText,
  type Rewrite,
  type RewriteContext,
  TYPES,
  unlessWhole,
  withText,
} from '@pkg/core/dialect';
import { sqlite } from '../dialect.js';
import { scalarFunctions } from '../sql/functions.js';
import { once } from '../sql/once.js';
import { mayBeWide } from '../values/forms.js';
import { exactReturning, type IsFragile } from './exact-results.js';
import { withExactFloats } from './nested-floats.js';
import { packedForms } from './packed-values.js';

/** The client cuts a text at a NUL, and by default refuses a wide integer. */
export const isFragile: IsFragile = (type) => isText(type) || mayBeWide(type);

const double = withText(TYPES.DOUBLE);

const repeating =
  (write: (value: Expr, node: FuncNode) => Expr) =>
  (node: FuncNode, context: RewriteContext): Expr =>
    once(node.args, context, (value) => write(value as Expr, node));

/** From 2^52 on, each float is whole. */
const rounded = repeating(
  (value, { name, type }) =>
    withText(type)`iif(abs(${value} * 1.0) < 4503599627370496, ${name}(${value}) * 1.0, ${value})`,
);

/** libSQL has math functions of its own, which fail outside their domain and round to integers of 64 bits. */
const math = functionForms({
  sqrt: repeating((value) => double`sqrt(iif(${value} >= 0, ${value}, NULL))`),
  ln: ({ args }) => double`ln(nullif(max(${args[0] as Expr}, 0), 0))`,
  exp: repeating(
    (value) => double`CASE WHEN ${value} < -745.13 THEN 0.0 WHEN ${value} <= 709.782712893384 THEN exp(${value}) END`,
  ),
  power: checkedPower('ln'),
  floor: (node, context) => unlessWhole(node) ?? rounded(node, context),
  ceil: (node, context) => unlessWhole(node) ?? rounded(node, context),
});

const noRemainderOfFloats: Rewrite = {
  binary: ({ op, left, right, verbatim }, context) =>
    op === '%' && !verbatim && !(isExact(left.type) && isExact(right.type))
      ? context.refuse('mod() of floats', 'Cast both sides to integers or decimals.')
      : undefined,
};

export function libsql(): Dialect {
  const base = sqlite({ functions: false }).definition;
  const rewrites = base.rewrites.flatMap((rewrite) => (rewrite === scalarFunctions ? [math, rewrite] : [rewrite]));
  return createDialect({
    ...base,
    label: 'libSQL',
    withholds: ['settings'],
    // The client rounds a wide id, so it is read from RETURNING. Its column takes any number all the same.
    inserts: { ...base.inserts, lastInsertId: false },
    rewrites: [noRemainderOfFloats, ...rewrites, { insertInto: (node) => ({ ...node, overridingIdentity: false }) }],
    syntax: {
      ...base.syntax,
      ...packedForms(base.syntax, 'power', (rows) => `[${rows.join()}]`),
      nestedRows: withExactFloats('power'),
      returning: exactReturning(base.syntax, isFragile),
    },
  });
}
