import type { Executor, SchemaTranslate } from '../../contracts/executor.js';
import { ArgumentError, checkOptions, describeValue, TransactionError } from '../../errors.js';
import { sql } from '../../query/expressions/raw-sql.js';
import { catalogOf, catalogQuery } from '../reflect/catalog-access.js';
import { type Contents, createStatements, type Place, planSteps } from './ddl-steps.js';
import { createDdlWriter } from './ddl-writer.js';
import { warnOfDifferences } from './differences.js';

/** Options of `createAll`, `dropAll` and `ddl`. */
export interface DdlOptions {
  /** The schemas that the declared ones stand for, in place of the executor's. */
  readonly schemaTranslate?: SchemaTranslate | undefined;
}

/** Refuses what is no engine, connection or transaction. */
export function checkExecutor(executor: Executor, where: string): void {
  if (typeof executor?.execute === 'function') return;
  throw new ArgumentError(`${where} takes an engine, a connection or a transaction, got ${describeValue(executor)}.`);
}

/** Creates what is missing or drops what exists, in one transaction where the database allows. */
export async function applyDdl(
  action: 'create' | 'drop',
  contents: Contents,
  executor: Executor,
  options: DdlOptions | undefined,
): Promise<void> {
  checkExecutor(executor, `${action}All()`);
  checkOptions(options, ['schemaTranslate'], `${action}All()`);
  await executor.ready();
  const { dialect } = executor;
  const w = createDdlWriter(dialect, options?.schemaTranslate ?? executor.schemaTranslate);
  const steps = planSteps(contents, dialect, w);
  const identify = (schema: string | undefined, type: string, name: string): string =>
    `${schema}\0${type}\0${w.ddl.ignoresCase ? name.toLowerCase() : name}`;

  const existing = new Set<string>();
  for (const schema of new Set(steps.map(({ object }) => w.schemaOf(object.schema)))) {
    for (const { type, name } of await catalogOf(executor).existing(catalogQuery(executor), schema))
      existing.add(identify(schema, type, name));
  }
  const exists = (type: string, { schema, name }: Place): boolean =>
    existing.has(identify(w.schemaOf(schema), type, name));
  const statements =
    action === 'create'
      ? createStatements(steps.filter(({ type, object }) => !exists(type, object)))
      : steps
          .filter(({ type, object, needs }) => exists(type, object) && exists(type, needs ?? object))
          .reverse()
          .map((step) => step.drop())
          .filter(Boolean);
  if (action === 'create') {
    const passed = contents.tables.filter((table) => exists('table', table));
    await warnOfDifferences(passed, executor, w);
  }
  if (statements.length === 0) return;

  const all = (action === 'drop' ? [...w.ddl.beforeDrop, ...statements] : statements).map((text) => sql.raw(text));
  if (!executor.interactive) return void (await executor.batch(all));
  const run = async (target: Executor): Promise<void> => {
    for (const statement of all) await target.execute(statement);
  };
  if (w.ddl.transactional) return await executor.transaction(run);
  if (executor.inTransaction)
    throw new TransactionError(
      `${dialect.label} commits at each DDL statement, so ${action}All() cannot be part of a transaction. Run it on the engine.`,
    );
  await run(executor);
}
