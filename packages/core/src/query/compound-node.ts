import { ArgumentError } from '../errors.js';
import { NO_EXTRAS, NONE } from '../tree/make.js';
import type { CompoundNode, Statement } from '../tree/nodes.js';

function labelsOf(arm: Statement): string[] {
  const labels = arm.kind === 'select' ? arm.items.map((item) => (item.kind === 'label' ? item.name : undefined)) : [];
  return labels.includes(undefined) ? [] : (labels as string[]);
}

/** Arms are matched by position, which the object form makes easy to forget. */
function checkOrder(first: Statement, other: Statement): void {
  const [expected, given] = [labelsOf(first), labelsOf(other)];
  if (
    expected.length === given.length &&
    given.every((name) => expected.includes(name)) &&
    given.some((name, i) => name !== expected[i])
  ) {
    throw new ArgumentError(
      `Arms are matched by position, but these list (${expected.join(', ')}) and (${given.join(', ')}). Use one order.`,
    );
  }
}

/** A set operation. One that only extends another is kept flat, so that a loop can build a long one. */
export function compoundOf(op: CompoundNode['op'], all: boolean, queries: readonly Statement[]): CompoundNode {
  const [first, ...others] = queries;
  if (first === undefined) throw new ArgumentError(`A ${op} needs at least one select.`);
  const isExtended =
    first.kind === 'compound' &&
    first.op === op &&
    first.all === all &&
    first.orderBy.length === 0 &&
    !first.limit &&
    !first.offset &&
    first.extras === NO_EXTRAS;
  const arms = isExtended ? [...first.arms, ...others] : queries;
  for (const other of others) checkOrder(arms[0] as Statement, other);
  return { kind: 'compound', op, all, arms, orderBy: NONE, limit: undefined, offset: undefined, extras: NO_EXTRAS };
}
