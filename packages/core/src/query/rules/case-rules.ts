import type { BindNode, CaseNode, Expr } from '../../tree/nodes.js';
import { Budget } from '../../tree/size.js';
import { commonType } from '../../types/inference.js';
import { isNumber, isText, type SqlType } from '../../types/sql-type.js';
import { bindAs, isUntyped, retype } from '../expressions/operands.js';
import { type CaseRules, RULES } from './rules.js';

function choicesOf(node: CaseNode): Expr[] {
  const budget = new Budget();
  const choices: Expr[] = [];
  const pending: Expr[] = [node];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    budget.spend();
    if (next.kind !== 'case') choices.push(next);
    else {
      if (next.otherwise !== undefined) pending.push(next.otherwise);
      for (let i = next.results.length - 1; i >= 0; i--) pending.push(next.results[i] as Expr);
    }
  }
  return choices;
}

/** A plain value, or a CASE of them, with each value changed. */
function withValues(node: Expr, type: SqlType, change: (value: BindNode) => BindNode): Expr {
  if (node.kind !== 'case') return node.kind === 'bind' ? change(node) : node;
  const each = (result: Expr): Expr => withValues(result, type, change);
  const changed = { ...node, results: node.results.map(each), otherwise: node.otherwise && each(node.otherwise) };
  return { ...changed, type: choicesOf(changed).reduce((all, choice) => commonType(all, choice.type), type) };
}

const CASE_RULES: CaseRules = {
  choicesOf,
  picksUntyped: (node) => choicesOf(node).every((choice) => choice.kind === 'constant' || isUntyped(choice)),
  storedAs: (node, type) => withValues(node, type, (each) => bindAs(each, type)),
  adopt(node, context) {
    // Numbers and free text mean the same under their own types.
    const isAlike = (isText(context) && isText(node.type)) || (isNumber(context) && isNumber(node.type));
    if (isAlike && !context.details.codec && !context.details.variants) return node;
    return withValues(node, context, (each) => retype(each, context));
  },
};

/** A CASE node that operators can take. */
export function withCaseRules(node: CaseNode): CaseNode & { [RULES]: CaseRules } {
  return { ...node, [RULES]: CASE_RULES };
}
