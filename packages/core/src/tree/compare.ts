import { SqlType } from '../types/sql-type.js';
import type { Node, Source } from './nodes.js';
import { isSource } from './walk.js';

/** Whether two resolved expressions are the same but for their bound values. */
export function sameShape(a: Node, b: Node): boolean {
  return sameField(a, b, true);
}

/** Whether two resolved expressions are the same, and take their values from the same places. */
export function sameTerm(a: Node, b: Node): boolean {
  return sameField(a, b, false);
}

function sameField(a: unknown, b: unknown, anyValue: boolean): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (a instanceof SqlType) return b instanceof SqlType && a.kind === b.kind;
  const [first, second] = [a as Node, b as Node];
  if (first.kind !== second.kind || (a as unknown[]).length !== (b as unknown[]).length) return false;
  if (first.kind === 'param' && second.kind === 'param')
    return (
      anyValue || ((first.param ?? first.slot) === (second.param ?? second.slot) && first.constant === second.constant)
    );
  if (first.kind === 'column' && second.kind === 'column') {
    return first.name === second.name && first.source?.id === second.source?.id;
  }
  if (isSource(first)) return first.id === (second as Source).id;
  return Object.entries(a).every(([name, field]) => sameField(field, (b as Record<string, unknown>)[name], anyValue));
}
