import type { Rewrite, RewriteContext } from '../../contracts/dialect.js';
import { tableColumnOf } from '../../tree/columns.js';
import {
  binaryNode,
  caseNode,
  columnNode,
  constantNode,
  funcNode,
  inNode,
  literalNode,
  logicalNode,
  NONE,
  orderNode,
  outputNode,
  rawNode,
  tupleNode,
  unaryNode,
  windowNode,
} from '../../tree/make.js';
import type {
  ChangeRowsNode,
  ColumnNode,
  CompoundNode,
  Expr,
  FromItem,
  Node,
  OrderNode,
  QueryNode,
  Source,
  WindowNode,
} from '../../tree/nodes.js';
import { hasWindow } from '../../tree/walk.js';
import { isText, type SqlType, TYPES } from '../../types/sql-type.js';
import { coerceOutputs } from './alignment.js';
import { liftPaging, underlying } from './wrap.js';

/** A rewrite of ORDER BY terms, wherever they stand. `expand` gives a term's replacements, or nothing to keep it. */
function rewriteTerms(expand: (term: OrderNode, owner: Node) => Expr[] | undefined): Rewrite {
  const expandAll = (terms: readonly Expr[], owner: Node): Expr[] | undefined => {
    const expanded = terms.map((term) => expand(orderNode(term), owner));
    return expanded.some(Boolean) ? terms.flatMap((term, i) => expanded[i] ?? [term]) : undefined;
  };
  const inPlace = <N extends Node & { orderBy: readonly Expr[] }>(node: N): N | undefined => {
    const orderBy = expandAll(node.orderBy, node);
    return orderBy && { ...node, orderBy };
  };
  const select = (node: QueryNode | CompoundNode, context: RewriteContext): QueryNode | CompoundNode | undefined => {
    const rewritten = inPlace(node);
    const addsTerms = rewritten?.orderBy.some(
      (term) => /^(case|raw)$/.test(orderNode(term).operand.kind) && !node.orderBy.includes(term),
    );
    // The others can be ordered only by their own columns. DISTINCT ON needs its order to pick its rows.
    if (!addsTerms || (node.kind === 'query' && (!node.distinct || node.distinctOn.length > 0))) return rewritten;
    return context.rewrite(liftPaging(node, (inner) => context.rewrite(inner))) as QueryNode;
  };
  return {
    query: select,
    compound: select,
    updateRows: inPlace<ChangeRowsNode>,
    deleteRows: inPlace<ChangeRowsNode>,
    window: inPlace<WindowNode>,
    func: (node) => {
      // The other ordered aggregates pass over NULLs and return the term itself.
      const withinGroup =
        node.name === 'string_agg' || !node.portable
          ? expandAll(node.withinGroup, node)
          : node.withinGroup.map((term) => (term.kind === 'order' ? { ...term, nulls: undefined } : term));
      return withinGroup?.length ? { ...node, withinGroup } : undefined;
    },
  };
}

/** Whether each row of a FROM element has one of the source `id`, which an outer join may not find. */
function alwaysHas(item: FromItem, id: number): boolean {
  if (item.kind !== 'join') return item.id === id;
  const isRight = item.right.id === id;
  return item.join !== 'FULL' && item.join !== (isRight ? 'LEFT' : 'RIGHT') && (isRight || alwaysHas(item.left, id));
}

/** The table's own column that a term of a statement's ORDER BY is, if each row surely has that column's value. */
function sortedColumn({ operand }: OrderNode, owner: Node): ColumnNode | undefined {
  const column = underlying(operand);
  if (column.kind !== 'column' || column.source === undefined) return undefined;
  const { id } = column.source;
  const isThere =
    owner.kind === 'query'
      ? owner.groupBy.every(({ kind }) => kind === 'column') && owner.from.some((item) => alwaysHas(item, id))
      : 'table' in owner && owner.table.id === id;
  return isThere ? tableColumnOf(column) : undefined;
}

/** NULLS FIRST and NULLS LAST by a term before the real one. `nullsSort` says where the database puts them unasked. */
export function nullsOrdering(nullsSort: 'low' | 'high'): Rewrite {
  const terms = rewriteTerms((term, owner) => {
    if (term.nulls === undefined) return undefined;
    const plain = { ...term, nulls: undefined };
    const comeFirst = (nullsSort === 'low') === (term.direction !== 'DESC');
    if (comeFirst === (term.nulls === 'FIRST') || term.operand.kind === 'param') return [plain];
    // The added term would cost the column's index.
    if (sortedColumn(term, owner)?.info?.nullable === false) return [plain];
    const [ifNull, otherwise] = term.nulls === 'FIRST' ? [0, 1] : [1, 0];
    return [
      caseNode([[unaryNode('IS NULL', underlying(term.operand)), constantNode(ifNull)]], constantNode(otherwise)),
      plain,
    ];
  });
  return {
    ...terms,
    window: (node, context) => {
      const rewritten = terms.window?.(node, context) as WindowNode | undefined;
      if (rewritten && rewritten.orderBy.length > 1 && node.unit === 'RANGE' && (node.start || node.end))
        context.refuse(
          'NULLS FIRST or LAST in a RANGE frame with an offset',
          'Filter out the NULLs, or use a rows frame.',
        );
      return rewritten;
    },
  };
}

/** A simple CASE, which names its operand once. */
function choose(operand: Expr, pairs: readonly (readonly Expr[])[], type: SqlType): Expr {
  return rawNode(
    ['CASE ', ...pairs.flatMap(() => [' WHEN ', ' THEN ']), ' END'],
    [operand, ...pairs.flat()],
    type,
    'value',
  );
}

/** An enum with more members than this is compared by position alone. */
const MOST_LISTED_MEMBERS = 50;

/** `column IN (the members that pass)`, which an index serves. Those that do not pass are sent as NULL. */
function amongPassing(column: Expr, op: string, bound: Expr, members: readonly string[]): Expr[] {
  if (column.kind !== 'column' || bound.kind !== 'param' || members.length > MOST_LISTED_MEMBERS) return [];
  const earlier = bound.type.details.codec;
  const items = members.map((member, i) => {
    const encode = (given: unknown): string | null => {
      const place = members.indexOf((earlier ? earlier.encode(given) : given) as string);
      const passes = i === place ? op.endsWith('=') : i < place === op.startsWith('<');
      return passes ? member : null;
    };
    return { ...bound, type: bound.type.with({ codec: { encode, decode: (value) => value } }) };
  });
  return [inNode(column, tupleNode(items))];
}

/** Sorts and compares enums in the order of their members, as a native enum does, where they are stored as text. */
export function enumOrder(isNative: (type: SqlType) => boolean): Rewrite {
  return enumsByPosition(isNative);
}

/**
 * `enumOrder` for a database that compares every enum as text, but sorts a table's column rightly if its type
 * `sortsNatively`. Such a term of ORDER BY is kept, so that an index serves it.
 */
export function enumOrderWithNativeSort(sortsNatively: (type: SqlType) => boolean): Rewrite {
  return enumsByPosition(
    () => false,
    (term, owner) => sortsNatively(term.operand.type) && sortedColumn(term, owner) !== undefined,
  );
}

function enumsByPosition(
  isNative: (type: SqlType) => boolean,
  keeps?: (term: OrderNode, owner: Node) => boolean,
): Rewrite {
  const membersOf = ({ type }: Expr): readonly string[] | undefined =>
    type.details.enum && !isNative(type) ? type.details.enum.members : undefined;
  const position = (operand: Expr, members: readonly string[]): Expr =>
    choose(
      operand,
      members.map((member, i) => [literalNode(member), constantNode(i)]),
      TYPES.INTEGER,
    );
  const positions = (left: Expr, right: Expr): [Expr, Expr] | undefined => {
    if (left.kind === 'tuple' && right.kind === 'tuple') {
      const pairs = left.items.map(
        (item, i) => positions(item, right.items[i] as Expr) ?? [item, right.items[i] as Expr],
      );
      return [
        { ...left, items: pairs.map((pair) => pair[0] as Expr) },
        { ...right, items: pairs.map((pair) => pair[1] as Expr) },
      ];
    }
    const members = membersOf(left);
    if (members === undefined || isText(right.type)) return undefined;
    if (right.kind !== 'scalar' || !right.quantifier) return [position(left, members), position(right, members)];
    const query = coerceOutputs(right.query, [left.type], (value) => position(value, members)) ?? right.query;
    return [position(left, members), { ...right, query, type: TYPES.INTEGER }];
  };
  const terms = rewriteTerms((term, owner) => {
    const members = membersOf(term.operand);
    if (members && keeps?.(term, owner)) return undefined;
    return members && [{ ...term, operand: position(underlying(term.operand), members) }];
  });
  return {
    ...terms,
    binary: (node, { stored }) => {
      const [left, right] = (/^[<>]=?$/.test(node.op) && positions(node.left, node.right)) || [];
      if (left === undefined || right === undefined) return undefined;
      const members = stored ? undefined : membersOf(node.left);
      const listed = members ? amongPassing(node.left, node.op, node.right, members) : [];
      return logicalNode('AND', [...listed, { ...node, left, right }]);
    },
    between: (node, { stored }) => {
      const { operand, low, high } = node;
      const members = membersOf(operand);
      if (members === undefined) return undefined;
      const listed = stored
        ? []
        : [...amongPassing(operand, '>=', low, members), ...amongPassing(operand, '<=', high, members)];
      const [at, from, to] = [operand, low, high].map((each) => position(each, members)) as [Expr, Expr, Expr];
      return logicalNode('AND', [...listed, { ...node, operand: at, low: from, high: to }]);
    },
    func: (node, context) => {
      const members = node.portable && /^(min|max|greatest|least)$/.test(node.name) ? membersOf(node) : undefined;
      if (members === undefined) return terms.func?.(node, context);
      const extreme = context.rewrite({
        ...node,
        args: node.args.map((arg) => position(arg.kind === 'unary' ? arg.operand : arg, members)),
        type: TYPES.INTEGER,
      });
      return choose(
        extreme,
        members.map((member, i) => [constantNode(i), literalNode(member)]),
        node.type,
      );
    },
  };
}

/** DISTINCT ON by numbering the rows of each group and keeping the first. */
export const distinctOnAsWindow: Rewrite = {
  query: (node, context) => {
    if (node.distinctOn.length === 0) return undefined;
    const order = node.orderBy.map(orderNode).map((term) => ({ ...term, operand: underlying(term.operand) }));
    if ([...node.distinctOn, ...order].some(hasWindow))
      context.refuse('distinctOn ordered by a window function', 'Compute the window function in a subquery.');
    const over = context.rewrite(windowNode(node.distinctOn, order));
    const rank = context.rewrite({ ...funcNode('row_number', NONE, TYPES.WHOLE, true), over });
    const outer = liftPaging({ ...node, distinct: false, distinctOn: NONE }, (inner) => {
      const query = inner as QueryNode;
      return context.rewrite({ ...query, outputs: [...query.outputs, outputNode(rank, 'row_in_group')] });
    });
    const isFirst = binaryNode('=', columnNode(outer.from[0] as Source, 'row_in_group', TYPES.WHOLE), constantNode(1));
    return { ...outer, where: isFirst };
  },
};
