import type { Executor } from '../../contracts/executor.js';
import type { Engine } from '../../engine/engine.js';
import { ArgumentError, checkOptions, checkWhole, describeValue } from '../../errors.js';
import { Target } from '../plan/target.js';
import { inOrder, type Migration, type Migrations } from '../steps/migration.js';
import { BatchSession, checkAtomic } from './batch-session.js';
import { History, historySchemaOf } from './history.js';
import { checkRouteOptions, findRoute } from './route.js';
import { Runner } from './runner.js';
import { isLockTimeout, Overtaken, pause, Session } from './session.js';
import type { HistoryOptions } from './status.js';

/** What `migrate` is doing. */
export interface MigrateProgress {
  /** `waiting` is for another runner, and `retry` follows a wait for a table's lock that took too long. */
  readonly type: 'waiting' | 'start' | 'retry' | 'done';
  /** The migration's name; `undefined` while waiting. */
  readonly migration: string | undefined;
  /** Whether it is being applied or undone. */
  readonly direction: 'up' | 'down';
  /** The time since its start. */
  readonly durationMs: number;
}

/** Options of `migrate`. */
export interface MigrateOptions extends HistoryOptions {
  /** The migration that is to be the last one applied. Later ones are undone, and with `null` all are. */
  readonly to?: string | null | undefined;
  /** Hears of each migration as it starts and ends. */
  readonly onProgress?: ((progress: MigrateProgress) => void) | undefined;
  /** Adopts a database that exists: this migration and those before it are noted as applied, and do not run. */
  readonly baseline?: string | undefined;
  /**
   * Accepts an edited migration as applied, and runs a statement again that was cut off. With `'skip'`, the statement
   * at which a half applied migration has stopped counts as done.
   */
  readonly repair?: boolean | 'skip' | undefined;
  /** Applies a migration that is older than the last one applied, as after a merge. */
  readonly outOfOrder?: boolean | undefined;
  /** Goes on although the database has migrations that the code does not, as in a rolling deploy. */
  readonly allowUnknown?: boolean | undefined;
  /** How long a statement waits for a table's lock, while the service's own wait behind it; 2,000 by default. */
  readonly lockTimeoutMs?: number | undefined;
  /** How often it is then tried again, with a growing pause; 10 by default. */
  readonly retries?: number | undefined;
}

/** What `migrate` has done. */
export interface MigrateResult {
  /** The names of the migrations that this call applied, in order. */
  readonly applied: string[];
  /** The names of those that it undid, in order. */
  readonly reverted: string[];
}

const OPTIONS = [
  'to',
  'onProgress',
  'baseline',
  'repair',
  'outOfOrder',
  'allowUnknown',
  'lockTimeoutMs',
  'retries',
  'schemaTranslate',
  'historySchema',
];

async function createHistory(session: Session, history: History): Promise<void> {
  const { schema } = history.place;
  const { w, database } = session.target;
  if (!session.connection.interactive)
    return await session.run(database.scripting.createOnce(history.create, history.place));
  const create = async (executor: Executor): Promise<void> => {
    if (await history.exists(executor)) return;
    for (const action of schema === undefined ? [] : database.alter.createSchema(schema))
      await session.perform(action, executor);
    await session.run(history.create, executor);
  };
  await (w.ddl.transactional ? session.transaction(create) : create(session.connection));
}

async function follow(
  session: Session,
  history: History,
  known: ReadonlyMap<string, Migration>,
  options: MigrateOptions,
  result: MigrateResult,
  starts: Map<string, number>,
): Promise<void> {
  const { repair, retries = 10, onProgress } = options;
  const exists = await history.exists(session.connection);
  const entries = exists ? await history.read(session.connection) : [];
  const { records, legs } = findRoute(known, entries, options, session.target);
  if (!session.connection.interactive) legs.forEach(checkAtomic);
  if (!exists && records.length + legs.length > 0) await createHistory(session, history);
  const runner = new Runner(session, history, entries);
  if (records.length > 0) await runner.commit(records);
  for (const leg of legs) {
    const { name, direction } = leg;
    const tell = (type: MigrateProgress['type']): void =>
      onProgress?.({ type, migration: name, direction, durationMs: performance.now() - (starts.get(name) as number) });
    const onStart = (): void => {
      if (starts.has(name)) return;
      starts.set(name, performance.now());
      tell('start');
    };
    await runner.run(leg, { repair, retries, onRetry: () => tell('retry'), onStart });
    (leg.direction === 'up' ? result.applied : result.reverted).push(leg.name);
    tell('done');
  }
}

/**
 * Applies the pending migrations in the order of their names, or goes back until `to` is the last one applied. Several
 * instances of a service may call it at once: one does the work, and the others wait for it.
 *
 * @example
 * await migrate(engine, await readMigrations('migrations'));
 */
export async function migrate(
  engine: Engine,
  migrations: Migrations,
  options: MigrateOptions = {},
): Promise<MigrateResult> {
  if (typeof engine?.connect !== 'function')
    throw new ArgumentError(
      `migrate() takes an engine, since it needs a connection and transactions of its own. It got ${describeValue(engine)}.`,
    );
  checkOptions(options, OPTIONS, 'migrate()');
  checkRouteOptions(options);
  if (options.onProgress !== undefined && typeof options.onProgress !== 'function')
    throw new ArgumentError(`onProgress must be a function, got ${describeValue(options.onProgress)}.`);
  checkWhole(options.retries ?? 0, 0, 'retries');
  const lockTimeoutMs = checkWhole(options.lockTimeoutMs ?? 2000, 1, 'lockTimeoutMs');
  const known = new Map(inOrder(migrations));
  const schemas = options.schemaTranslate ?? engine.schemaTranslate;
  const historySchema = historySchemaOf(schemas, options.historySchema);
  const result: MigrateResult = { applied: [], reverted: [] };
  const starts = new Map<string, number>();
  let isWaiting = false;
  const onWait = (): void => {
    if (!isWaiting) options.onProgress?.({ type: 'waiting', migration: undefined, direction: 'up', durationMs: 0 });
    isWaiting = true;
  };

  const connection = await engine.connect();
  try {
    const target = new Target(connection.dialect, schemas);
    const session = new (connection.interactive ? Session : BatchSession)(connection, target, schemas, lockTimeoutMs);
    const history = new History(connection.dialect, historySchema);
    await session.withLock(historySchema, onWait, async () => {
      for (;;) {
        try {
          return await follow(session, history, known, options, result, starts);
        } catch (error) {
          if (!(error instanceof Overtaken || isLockTimeout(error))) throw error;
          onWait();
          await pause(50);
        }
      }
    });
  } finally {
    await connection.close();
  }
  return result;
}
