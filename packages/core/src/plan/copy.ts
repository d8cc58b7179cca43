import type { Input } from '../compile/render/holes.js';
import type { BulkTarget } from '../contracts/driver.js';
import { hasGaps } from './expand.js';
import { encodeValue } from './inputs.js';
import type { Expansion, Plan } from './plan.js';

function* encodeRows(rows: readonly unknown[][], inputs: readonly Input[]): Generator<unknown[]> {
  const cells = new Array(inputs.length);
  for (let index = 0; index < rows.length; index++) {
    for (let i = 0; i < inputs.length; i++) cells[i] = encodeValue(inputs[i] as Input, rows[index]?.[i], index);
    yield cells;
  }
}

/** The plan of a plain INSERT of rows as the target's `copy`. That has no DEFAULT, so each row must have each value. */
export function asCopy(
  plan: Plan,
  values: readonly unknown[],
  target: BulkTarget,
): { command: Expansion; args: unknown[] } | undefined {
  const hole = plan.late.find((each) => each.kind === 'rows');
  const copy = hole?.usage === 'insert' ? target.copy?.(hole.names) : undefined;
  if (hole === undefined || copy === undefined) return undefined;
  const inputs = hole.fields.map((field) => field.input);
  const rows = values[inputs[0]?.slot as number] as unknown[][];
  if (hasGaps(rows, inputs.length)) return undefined;
  return { command: { ...copy.command, feeds: [], holdsValues: false }, args: [copy.pack(encodeRows(rows, inputs))] };
}
