import { binaryNode, caseNode, constantNode, funcNode, literalNode, orderNode, unaryNode, windowNode, columnNode, outputNode, NONE } from '../../tree/make.js';
import type { ChangeRowsNode, CompoundNode, Expr, OrderNode, QueryNode, Source } from '../../tree/nodes.js';
import { type SqlType, TYPES } from '../../types/sql-type.js';
import type { Rewrite, RewriteContext } from '../dialect.js';
import { liftPaging, underlying } from './wrap.js';

/** A rewrite of ORDER BY terms, wherever they stand. `expand` gives a term's replacements, or nothing to keep it. */
function rewriteTerms(expand: (term: OrderNode) => Expr[] | undefined): Rewrite {
  const expandAll = (terms: readonly Expr[]): Expr[] | undefined => {
    const expanded = terms.map((term) => expand(orderNode(term)));
    return expanded.some(Boolean) ? terms.flatMap((term, i) => expanded[i] ?? [term]) : undefined;
  };
  const inPlace = <N extends { orderBy: readonly Expr[] }>(node: N): N | undefined => {
    const orderBy = expandAll(node.orderBy);
    return orderBy && { ...node, orderBy };
  };
  const select = (node: QueryNode | CompoundNode, context: RewriteContext): QueryNode | CompoundNode | undefined => {
    const rewritten = inPlace(node);
    const addsTerms = rewritten?.orderBy.some((term) => orderNode(term).operand.kind === 'case');
    // These can be ordered only by their own columns.
    if (!addsTerms || (node.kind === 'query' && !node.distinct)) return rewritten;
    return context.rewrite(liftPaging(node, (inner) => context.rewrite(inner))) as QueryNode;
  };
  return {
    query: select,
    compound: select,
    updateRows: inPlace<ChangeRowsNode>,
    deleteRows: inPlace<ChangeRowsNode>,
    window: (node, context) => {
      const rewritten = inPlace(node);
      if (rewritten && rewritten.orderBy.length > 1 && node.unit === 'RANGE' && (node.start || node.end)) {
        context.refuse('NULLS FIRST or LAST in a RANGE frame with an offset', 'Filter out the NULLs, or use a rows frame.');
      }
      return rewritten;
    },
    func: (node) => {
      // The other ordered aggregates pass over NULLs and return the term itself.
      const withinGroup =
        node.name === 'string_agg' || !node.portable
          ? expandAll(node.withinGroup)
          : node.withinGroup.map((term) => (term.kind === 'order' ? { ...term, nulls: undefined } : term));
      return withinGroup?.length ? { ...node, withinGroup } : undefined;
    },
  };
}

/** NULLS FIRST and NULLS LAST by a term before the real one. `nullsSort` says where the database puts them unasked. */
export function nullsOrdering(nullsSort: 'low' | 'high'): Rewrite {
  return rewriteTerms((term) => {
    if (term.nulls === undefined) return undefined;
    const plain = { ...term, nulls: undefined };
    const comeFirst = (nullsSort === 'low') === (term.direction !== 'DESC');
    if (comeFirst === (term.nulls === 'FIRST') || term.operand.kind === 'param') return [plain];
    const [ifNull, otherwise] = term.nulls === 'FIRST' ? [0, 1] : [1, 0];
    return [caseNode([[unaryNode('IS NULL', underlying(term.operand)), constantNode(ifNull)]], constantNode(otherwise)), plain];
  });
}

/** Sorts and compares enums in the order of their members, as a native enum does, where they are stored as text. */
export function enumOrder(isNative: (type: SqlType) => boolean): Rewrite {
  const membersOf = ({ type }: Expr): readonly string[] | undefined => (type.details.enum && !isNative(type) ? type.details.enum.members : undefined);
  const position = (operand: Expr, members: readonly string[]): Expr =>
    caseNode(members.map((member, i) => [binaryNode('=', operand, literalNode(member)), constantNode(i)]));
  const terms = rewriteTerms((term) => {
    const members = membersOf(term.operand);
    return members && [{ ...term, operand: position(underlying(term.operand), members) }];
  });
  return {
    ...terms,
    binary: (node) => {
      const members = /^[<>]=?$/.test(node.op) && node.right.kind !== 'scalar' ? membersOf(node.left) : undefined;
      return members && { ...node, left: position(node.left, members), right: position(node.right, members) };
    },
    between: (node) => {
      const members = membersOf(node.operand);
      if (members === undefined) return undefined;
      return { ...node, operand: position(node.operand, members), low: position(node.low, members), high: position(node.high, members) };
    },
    func: (node, context) => {
      const [arg] = node.args;
      const members = node.portable && (node.name === 'min' || node.name === 'max') && arg ? membersOf(arg) : undefined;
      if (members === undefined) return terms.func?.(node, context);
      const extreme = context.rewrite({ ...node, args: [position(arg as Expr, members)], type: TYPES.INTEGER });
      const named = caseNode(members.map((member, i) => [binaryNode('=', extreme, constantNode(i)), literalNode(member)]));
      return { ...named, type: node.type };
    },
  };
}

/** DISTINCT ON by numbering the rows of each group and keeping the first. */
export const distinctOnAsWindow: Rewrite = {
  query: (node, context) => {
    if (node.distinctOn.length === 0) return undefined;
    const order = node.orderBy.map(orderNode).map((term) => ({ ...term, operand: underlying(term.operand) }));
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
