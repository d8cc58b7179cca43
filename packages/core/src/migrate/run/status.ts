import type { Executor, SchemaTranslate } from '../../contracts/executor.js';
import { checkOptions } from '../../errors.js';
import { checkExecutor } from '../../schema/create/create-all.js';
import { inOrder, type Migration, type Migrations } from '../steps/migration.js';
import { type Entry, History, historySchemaOf } from './history.js';

/** Where one migration stands. */
export interface MigrationStatus {
  /** Its name. */
  readonly name: string;
  /** `edited` has changed since it was applied, and `unknown` is in the database but not among those given. */
  readonly state: 'applied' | 'pending' | 'edited' | 'half applied' | 'unknown';
  /** When it was applied. */
  readonly appliedAt: Date | undefined;
}

/** Which schema is meant. */
export interface HistoryOptions {
  /** The schemas that the declared ones stand for, in place of the engine's. Such a schema has a history of its own. */
  readonly schemaTranslate?: SchemaTranslate | undefined;
  /** The schema of the history table, where `schemaTranslate` names several or the connection's own will not do. */
  readonly historySchema?: string | undefined;
}

export function stateOf(entry: Entry | undefined, migration: Migration | undefined): MigrationStatus['state'] {
  if (entry === undefined) return 'pending';
  if (migration === undefined) return 'unknown';
  if (entry.progress !== undefined) return 'half applied';
  return entry.checksum === migration.checksum ? 'applied' : 'edited';
}

/**
 * Where each migration stands in a database, in the order of their names. It changes nothing.
 *
 * @example
 * const pending = (await migrationStatus(engine, migrations)).filter(({ state }) => state === 'pending');
 */
export async function migrationStatus(
  executor: Executor,
  migrations: Migrations,
  options?: HistoryOptions,
): Promise<MigrationStatus[]> {
  checkExecutor(executor, 'migrationStatus()');
  checkOptions(options, ['schemaTranslate', 'historySchema'], 'migrationStatus()');
  const known = new Map(inOrder(migrations));
  await executor.ready();
  const history = new History(
    executor.dialect,
    historySchemaOf(options?.schemaTranslate ?? executor.schemaTranslate, options?.historySchema),
  );
  const entries = new Map(
    ((await history.exists(executor)) ? await history.read(executor) : []).map((entry) => [entry.name, entry]),
  );
  return [...new Set([...known.keys(), ...entries.keys()])].sort().map((name) => ({
    name,
    state: stateOf(entries.get(name), known.get(name)),
    appliedAt: entries.get(name)?.appliedAt,
  }));
}
