import { keyOf, type Part, type Place, placeOf, type State, type TableState } from '../model/state.js';
import { applyChange } from '../steps/apply.js';
import { type Change, describeChange, type PartQuery } from '../steps/change.js';
import { MigrationError } from '../steps/migration.js';

/** The steps so far, and the state that they lead to. */
export class Draft {
  readonly changes: Change[] = [];
  state: State;

  constructor(state: State) {
    this.state = state;
  }

  get tables(): TableState[] {
    return [...this.state.tables.values()];
  }

  /** A table as it is now. */
  table(place: Place): TableState {
    return this.state.tables.get(keyOf(place)) as TableState;
  }

  add(change: Change): void {
    try {
      this.state = applyChange(this.state, change);
    } catch (cause) {
      throw new MigrationError(`Cannot ${describeChange(change)}. ${(cause as Error).message}`, { cause });
    }
    this.changes.push(change);
  }

  dropPart(table: Place, part: Part, concurrently?: boolean): void {
    this.add({ op: 'dropPart', table: placeOf(table), part: queryFor(this.table(table), part), concurrently });
  }

  /** Renames things in an order in which each new name is free, by way of a spare one where they form a ring. */
  renameAll<Name>(
    moves: readonly (readonly [Name, Name])[],
    identify: (name: Name) => string,
    spare: (name: Name) => Name,
    rename: (from: Name, to: Name) => Change,
  ): void {
    const pending = moves.filter(([from, to]) => identify(from) !== identify(to));
    // Most databases ignore the case of a name.
    const collide = (a: Name, b: Name): boolean => identify(a).toLowerCase() === identify(b).toLowerCase();
    while (pending.length > 0) {
      const free = pending.findIndex(([, to], i) => !pending.some(([from], j) => i !== j && collide(from, to)));
      const [from, to] = pending.splice(Math.max(free, 0), 1)[0] as readonly [Name, Name];
      this.add(rename(from, free < 0 ? spare(from) : to));
      if (free < 0) pending.push([spare(from), to]);
    }
  }
}

/** The least that says which constraint or index is meant. */
export function queryFor(table: TableState, part: Part): PartQuery {
  if (part.name !== undefined) return { type: part.type === 'index' ? 'index' : undefined, name: part.name };
  if (part.type === 'check') return { type: 'check', condition: part.condition };
  if (part.type === 'primaryKey' || part.type === 'index') return { type: part.type };
  const hasTwin = table.parts.some(
    (other) => other.type === 'foreignKey' && other.id !== part.id && `${other.columns}` === `${part.columns}`,
  );
  return {
    type: part.type,
    columns: part.columns,
    target: part.type === 'foreignKey' && hasTwin ? part.target : undefined,
  };
}
