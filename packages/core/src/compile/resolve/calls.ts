import { CompileError } from '../../errors.js';
import { keyOf } from '../../tree/columns.js';
import type { FuncNode } from '../../tree/nodes.js';

const WINDOW_ONLY = /^(row_number|rank|dense_rank|percent_rank|cume_dist|ntile|lag|lead|first_value|last_value)$/;
const ORDERED_SET = /^(mode|percentile_cont|percentile_disc)$/;
const AGGREGATE = /^(count|sum|avg|min|max|string_agg)$/;

/** Refuses a `func.*` that lacks a clause it needs, or has one that it cannot take. */
export function checkCall(node: FuncNode): void {
  const { name, over, filter, withinGroup } = node;
  const isOrdered = withinGroup.length > 0;
  const aggregates = AGGREGATE.test(name) || ORDERED_SET.test(name);
  let problem: string | undefined;
  if (WINDOW_ONLY.test(name) && over === undefined && !isOrdered) problem = 'needs .over({ orderBy: … })';
  else if (ORDERED_SET.test(name) && withinGroup.length !== 1) problem = 'needs .withinGroup() with one term';
  else if (filter !== undefined && !aggregates) problem = 'is no aggregate, so it takes no .filter()';
  else if (over !== undefined && !aggregates && !WINDOW_ONLY.test(name))
    problem = 'is no aggregate or window function, so it takes no .over()';
  else if (isOrdered && name !== 'string_agg' && !ORDERED_SET.test(name)) problem = 'takes no .withinGroup()';
  if (problem !== undefined) throw new CompileError(`func.${keyOf(node)}() ${problem}.`);
}
