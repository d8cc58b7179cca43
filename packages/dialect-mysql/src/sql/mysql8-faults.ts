import {
  andNode,
  binaryNode,
  caseNode,
  constantNode,
  type Expr,
  type FromItem,
  fragment,
  freeSources,
  functionForms,
  hasWindow,
  type Node,
  type Rewrite,
  type RewriteContext,
  rawNode,
  replaceNodes,
  type Syntax,
  sameShape,
  standardSyntax,
  TYPES,
} from '@pkg/core/dialect';
import type { Server } from '../server.js';
import { isAnyOrAll, isUnlikeIn, withoutNegativeZero } from './server-faults.js';

// Ways round what MySQL 8.0 and 8.4 get wrong, and 9.7 does not.

const hasFaults = (server: Server): boolean => server.since('8', false) && !server.since('9.7', false);

/** A TIME of fewer than six fractional digits is never found in a list of placeholders. It is in one of literals. */
const listsOfTimes: Rewrite = {
  in: (node) => {
    const { operand, list } = node;
    if (operand.type.kind !== 'time') return undefined;
    const literal = (item: Expr): Expr => (item.kind === 'param' ? { ...item, inline: true } : item);
    return { ...node, list: list.kind === 'tuple' ? { ...list, items: list.items.map(literal) } : literal(list) };
  },
};

/** What `nullif` gives is rounded to seconds wherever it is used as a time. */
const nullifOfTimes: Rewrite = functionForms({
  nullif: ({ args, type }) => {
    const [value, other] = args as [Expr, Expr];
    if (!type.kind.startsWith('time')) return undefined;
    return { ...caseNode([[binaryNode('=', value, other), constantNode(null)]], value), type };
  },
});

/**
 * A correlated table that groups by an expression, or has a window function over its groups, has all its rows in one
 * group from its second run, unless it sorts them.
 */
const groupingBySorting: Rewrite = {
  query: (node) => {
    const isWindowed = [...node.outputs, ...node.orderBy].some(hasWindow);
    if (!node.groupBy.some(({ kind }) => isWindowed || kind !== 'column') || freeSources(node).length === 0)
      return undefined;
    // A distinct aggregate makes it sort. SQL_BIG_RESULT would not, in a join.
    const sorts = rawNode(['count(DISTINCT 1) >= 0'], [], TYPES.BOOLEAN, 'condition');
    return { ...node, having: andNode(node.having, sorts) };
  },
};

/** When a condition on a subquery's column is moved into it, a bare AND there gives false for NULL. */
const nullableConjunctions: Rewrite = {
  query: (node) => {
    const bare = node.outputs.filter(({ expr }) => expr.kind === 'logical');
    if (bare.length === 0) return undefined;
    const wrapped = <N extends Node>(clause: N): N =>
      replaceNodes(clause, (part) =>
        bare.some(({ expr }) => sameShape(part, expr)) ? fragment(TYPES.BOOLEAN)`coalesce(${part as Expr})` : undefined,
      );
    const { outputs, groupBy, orderBy } = node;
    return { ...node, outputs: outputs.map(wrapped), groupBy: groupBy.map(wrapped), orderBy: orderBy.map(wrapped) };
  },
};

/** Before 8.4, the result of ANY or ALL counts as never NULL if the subquery's column is, whatever the left side. */
const nullableResults: Rewrite = {
  binary: (node) => (isUnlikeIn(node) ? fragment(node.type)`IF(TRUE, ${node}, NULL)` : undefined),
};

const unsignedZero = (node: Expr, { stored }: RewriteContext): Expr | undefined =>
  stored ? undefined : withoutNegativeZero(node);

/** Before 8.4, DISTINCT and GROUP BY tell a negative zero from zero, until 0 is added. */
const negativeZeros: Rewrite = {
  binary: (node, context) => (/^[*/%]$/.test(node.op) ? unsignedZero(node, context) : undefined),
  unary: (node, context) => (node.op === '-' ? unsignedZero(node, context) : undefined),
  func: (node, context) => (node.name.startsWith('ceil') ? unsignedZero(node, context) : undefined),
};

/** They come after the rewrites of operators and functions, which would not know what these leave. */
export function mysql8Rewrites(server: Server): Rewrite[] {
  if (!hasFaults(server)) return [];
  const older = server.since('8.4', false) ? [] : [negativeZeros, nullableResults];
  return [listsOfTimes, nullifOfTimes, groupingBySorting, nullableConjunctions, ...older];
}

const ONE_ROW: FromItem = { kind: 'rawSource', id: 0, name: undefined, text: rawNode(['(SELECT 1) AS pkg_one_row']) };

/** A table with no key may be a view. */
function mayBeTemporary(item: FromItem): boolean {
  const source = item.kind === 'alias' ? item.of : item;
  return source.kind !== 'join' && (source.kind !== 'table' || source.primaryKey.length === 0);
}

/**
 * An IN whose subquery reads only a temporary table loses that subquery's WHERE, and gives a tuple NULL for false.
 * With a second table it is right.
 */
function keepingWhere(list: Expr): Expr {
  if (list.kind !== 'scalar' || list.query.kind !== 'query') return list;
  const { from, where, outputs } = list.query;
  const selectsAll = outputs.some(({ expr }) => expr.kind === 'raw' && expr.parts[0]?.trim() === '*');
  const isAtRisk =
    (where !== undefined || outputs.length > 1) && from.length === 1 && from.every(mayBeTemporary) && !selectsAll;
  return isAtRisk ? { ...list, query: { ...list.query, from: [...from, ONE_ROW] } } : list;
}

/** These are no rewrites, so that they also see the copies which a write's subqueries read. */
export function mysql8Syntax(server: Server): Partial<Syntax> {
  if (!hasFaults(server)) return {};
  return {
    in: (node, r) => standardSyntax.in({ ...node, list: keepingWhere(node.list) }, r),
    scalar: (node, r) => standardSyntax.scalar(isAnyOrAll(node) ? (keepingWhere(node) as typeof node) : node, r),
  };
}
