import { isLabelled, keysOf, placesByName, reordered, swapsColumns } from '../../compile/resolve/column-order.js';
import { ArgumentError } from '../../errors.js';
import { NO_EXTRAS, NONE } from '../../tree/make.js';
import type { CompoundNode, Statement } from '../../tree/nodes.js';

/** An arm that has the keys of the first in an order that it does not show, with its columns in the first's order. */
function matched(first: Statement, arm: Statement): Statement {
  const places = placesByName(() => keysOf(first), arm);
  if (places === undefined) return arm;
  if (!isLabelled(arm)) return swapsColumns(first) ? arm : reordered(arm, places);
  if (!isLabelled(first)) return reordered(arm, places);
  // These may be lists of labels, which TypeScript matches by position.
  throw new ArgumentError(
    `The columns of a set operation are matched by position, but its queries list (${keysOf(first).join(', ')}) and (${keysOf(arm).join(', ')}). Use one order.`,
  );
}

/** A set operation. One that only extends another is kept flat, so that a loop can build a long one. */
export function compoundOf(
  op: CompoundNode['op'],
  all: boolean,
  first: Statement,
  others: readonly Statement[],
): CompoundNode {
  const isExtended =
    first.kind === 'compound' &&
    first.op === op &&
    first.all === all &&
    first.orderBy.length === 0 &&
    !first.limit &&
    !first.offset &&
    first.extras === NO_EXTRAS;
  const arms = [...(isExtended ? first.arms : [first]), ...others.map((other) => matched(first, other))];
  return { kind: 'compound', op, all, arms, orderBy: NONE, limit: undefined, offset: undefined, extras: NO_EXTRAS };
}
