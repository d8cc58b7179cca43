import { sameShape } from '../../tree/compare.js';
import { orderNode } from '../../tree/make.js';
import type { Expr, Node } from '../../tree/nodes.js';
import { replaceNodes, someNode, visit } from '../../tree/walk.js';
import type { Rewrite } from '../dialect.js';

function groupedExprs(term: Expr): readonly Expr[] {
  if (term.kind === 'tuple') return term.items.flatMap(groupedExprs);
  return term.kind === 'func' && /^(rollup|cube|grouping_sets)$/.test(term.name)
    ? term.args.flatMap(groupedExprs)
    : [term];
}

const isPlaceholder = (node: Node): boolean => node.kind === 'param' && !node.inline;

function placeholdersIn(root: Node): Node[] {
  const found: Node[] = [];
  visit(root, (node) => (isPlaceholder(node) && found.push(node) ? false : undefined));
  return found;
}

/**
 * A server matches a GROUP BY or DISTINCT term with its twin among the columns by their text, and two placeholders are
 * not the same text. So their values are written into the SQL at each run, unless one placeholder can serve both.
 */
export function inlineGroupedValues(options: { trustsSharedPlaceholders: boolean }): Rewrite {
  return {
    query: (node) => {
      if (!node.distinct && node.distinctOn.length === 0 && node.groupBy.every((term) => term.kind === 'column'))
        return undefined;
      const ordered = node.distinct
        ? node.orderBy.map((term) => orderNode(term).operand).filter((term) => term.kind !== 'outputRef')
        : [];
      const terms = [...node.groupBy.flatMap(groupedExprs), ...node.distinctOn, ...ordered];
      const clauses = [
        ...node.outputs,
        ...node.orderBy,
        ...node.groupBy,
        ...node.distinctOn,
        ...(node.having ? [node.having] : []),
      ];
      const needsText = (term: Expr): boolean => {
        const own = term.kind === 'column' ? [] : placeholdersIn(term);
        if (own.length === 0) return false;
        // A list gets new placeholders wherever it stands.
        if (!options.trustsSharedPlaceholders || someNode(term, (part) => part.kind === 'in')) return true;
        const differs = (twin: Node): boolean =>
          sameShape(twin, term) && placeholdersIn(twin).some((param, i) => param !== own[i]);
        return term.kind !== 'param' && clauses.some((clause) => someNode(clause, differs));
      };
      const inlined = terms.filter(needsText);
      if (inlined.length === 0) return undefined;

      const isTwin = (part: Node): boolean =>
        inlined.some((term) => (term.kind === 'param' ? term === part : sameShape(part, term)));
      const inline = <N extends Node>(clause: N): N =>
        replaceNodes(clause, (part) =>
          isTwin(part)
            ? replaceNodes(part, (leaf) => (leaf.kind === 'param' ? { ...leaf, inline: true } : undefined))
            : undefined,
        );
      return {
        ...node,
        outputs: node.outputs.map(inline),
        groupBy: node.groupBy.map(inline),
        having: node.having && inline(node.having),
        orderBy: node.orderBy.map(inline),
        distinctOn: node.distinctOn.map(inline),
      };
    },
  };
}
