import type { Capabilities } from '../../../contracts/syntax.js';
import { CompileError } from '../../../errors.js';
import { keyOf } from '../../../tree/columns.js';
import type { Expr, FuncNode, RawNode, WindowNode } from '../../../tree/nodes.js';
import { someOwnNode } from '../../../tree/walk.js';
import { isInteger, isNumber } from '../../../types/sql-type.js';
import { hasForm, isAggregate } from '../../rewrites/functions.js';
import type { ResolveContext } from '../context.js';
import { AS_STORED } from './kinds.js';

const WINDOW_ONLY = /^(row_number|rank|dense_rank|percent_rank|cume_dist|ntile|lag|lead|first_value|last_value)$/;
const ORDERED_SET = /^(mode|percentile_cont|percentile_disc)$/;
const AGGREGATE = /^(count|sum|avg|min|max|string_agg|every|some|stddev|variance)$/;
/** Databases have these under the same name with another meaning, or not at all. */
const NEEDS_FORM = /^(date_.*|series|div|[lr]pad|left|right|position|power|sqrt|exp|ln|sign|variance)$/;

/** Refuses a call that lacks a clause it needs, or has one that it cannot take. */
export function checkCall(node: FuncNode, context: ResolveContext): void {
  const { name, over, filter, withinGroup } = node;
  const [first] = node.args;
  checkSortable(withinGroup, context);
  if (over !== undefined) checkWindow(over, context);
  if (!node.portable) return;
  const form = name === 'stddev' ? 'variance' : name === 'avg' && node.type.kind === 'numeric' ? 'div' : name;
  if (NEEDS_FORM.test(form) && !hasForm(context.dialect, form))
    context.refuse(`${keyOf(node)}()`, "Use fn() with the database's own function.");
  if (first?.type.details.codec && /^(sum|avg|abs|round|floor|ceil)$/.test(name))
    context.doubts.add(`func.${name}() works on the stored form of a custom type. ${AS_STORED}.`);
  const isOrdered = withinGroup.length > 0;
  const aggregates = AGGREGATE.test(name) || ORDERED_SET.test(name);
  let problem: string | undefined;
  if (WINDOW_ONLY.test(name) && over === undefined && !isOrdered) problem = 'needs .over({ orderBy: … })';
  else if (ORDERED_SET.test(name) && withinGroup.length !== 1) problem = 'needs .withinGroup() with one term';
  else if (filter !== undefined && !aggregates) problem = 'is not an aggregate, so it takes no .filter()';
  else if (over !== undefined && !aggregates && !WINDOW_ONLY.test(name))
    problem = 'is not an aggregate or window function, so it takes no .over()';
  else if (isOrdered && name !== 'string_agg' && !ORDERED_SET.test(name)) problem = 'takes no .withinGroup()';
  else if (/^(min|max|greatest|least)$/.test(name) && node.type.kind === 'json')
    problem = 'takes no JSON. Give it .asNumber() or .asString()';
  else if (form === 'variance' && first?.kind === 'unary' && first.op === 'DISTINCT')
    problem = 'takes no .distinct(). Select the distinct values in a subquery';
  if (problem !== undefined) throw new CompileError(`func.${keyOf(node)}() ${problem}.`);
}

/** Refuses an order of JSON values where the database would go by their text. */
export function checkSortable(terms: readonly Expr[], capabilities: Capabilities): void {
  for (const { type } of terms) if (type.kind === 'json') capabilities.require('jsonOrder');
}

/** Refuses an order that the database cannot sort by, and a RANGE frame whose offsets mean nothing beside it. */
function checkWindow({ unit, start, end, orderBy }: WindowNode, capabilities: Capabilities): void {
  const [term, other] = orderBy;
  checkSortable(orderBy, capabilities);
  if (unit !== 'RANGE' || !(start || end)) return;
  if (term === undefined || other !== undefined || !(isNumber(term.type) || term.type.kind === 'unknown')) {
    throw new CompileError(
      "A range frame with an offset needs an orderBy of one number. For a time, order by extract('epoch', …).",
    );
  }
  if (isInteger(term.type) && !(Number.isInteger(start ?? 0) && Number.isInteger(end ?? 0)))
    throw new CompileError('A range frame over integers takes whole offsets.');
}

/** Refuses an aggregate as the new value of a column, which one database would compute over all the changed rows. */
export function checkNoAggregate(value: Expr): void {
  if (someOwnNode(value, (node) => isAggregate(node) && (node as FuncNode).portable))
    throw new CompileError('A column cannot be set to an aggregate by itself. Put it in a select.');
}

/** Refuses a value between quotes in raw SQL, where its placeholder would be mere text. */
export function checkUnquoted({ parts, values, form }: RawNode): void {
  // With any of these, counting quotes says nothing.
  if (form !== 'text' || values.some(({ kind }) => kind === 'raw') || /["`[\\$#]|--|\/\*/.test(parts.join(''))) return;
  let quotes = 0;
  values.forEach((value, i) => {
    quotes += (parts[i] as string).split("'").length - 1;
    if (quotes % 2 === 1 && value.kind === 'bind')
      throw new CompileError(
        'A bound value is inside quotes in raw SQL. Remove the quotes, and put all the text in the value.',
      );
  });
}
