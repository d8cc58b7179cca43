import { ArgumentError } from '../../errors.js';
import { logicalNode, tupleNode, unaryNode } from '../../tree/make.js';
import type { Expr, TupleNode } from '../../tree/nodes.js';
import { listType } from '../../types/inference.js';
import { SqlType } from '../../types/sql-type.js';
import { adopt, contextOf, toExpr, toOperand } from '../expressions/operands.js';
import { RULES, type TupleRules } from './rules.js';

const TUPLE_RULES: TupleRules = {
  comparand(value, left) {
    const node = Array.isArray(value)
      ? tupleNode(value.map((field, i) => toOperand(field, left.items[i] ?? left)))
      : toExpr(value, 'A tuple');
    if (node.kind !== 'tuple') return node;
    if (node.items.length === left.items.length)
      return tupleNode(left.items.map((item, i) => adopt(node.items[i] as Expr, contextOf(item))));
    throw new ArgumentError(`A tuple of ${left.items.length} cannot be compared with one of ${node.items.length}.`);
  },
  itemType(left, items) {
    const fields = left.items.map((field, i) =>
      listType(
        contextOf(field),
        items.map((item) => (item as unknown[] | null)?.[i] ?? null),
      ),
    );
    return new SqlType('unknown', { fields });
  },
  nullTest: (op, { items }) =>
    logicalNode(
      'AND',
      items.map((item) => unaryNode(op, item)),
    ),
};

/** A tuple node that operators can take. */
export function withTupleRules(node: TupleNode): TupleNode & { [RULES]: TupleRules } {
  return { ...node, [RULES]: TUPLE_RULES };
}
