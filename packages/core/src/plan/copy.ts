import type { BulkTarget } from '../contracts/driver.js';
import { hasGaps } from './expand.js';
import { encodeValue } from './inputs.js';
import type { Expansion, Plan } from './plan.js';

/** The plan of a plain INSERT of rows as the target's `copy`. That has no DEFAULT, so each row must have each value. */
export function asCopy(
  plan: Plan,
  values: readonly unknown[],
  target: BulkTarget,
): { command: Expansion; rows: unknown[][] } | undefined {
  const hole = plan.late.find((each) => each.kind === 'rows');
  const command = hole?.usage === 'insert' ? target.copy?.(hole.names) : undefined;
  if (hole === undefined || command === undefined) return undefined;
  const inputs = hole.fields.map((field) => field.input);
  const given = values[inputs[0]?.slot as number] as unknown[][];
  if (hasGaps(given, inputs.length)) return undefined;
  const rows = given.map((row, index) => inputs.map((input) => encodeValue(input, row[input.field], index)));
  return { command: { ...command, feeds: [], holdsValues: false }, rows };
}
