import type { DdlWriter } from '../../contracts/ddl.js';
import type { Dialect } from '../../contracts/dialect.js';
import type { Executor, SchemaTranslate } from '../../contracts/executor.js';
import { checkSchemas } from '../../engine/options.js';
import { ArgumentError, checkName } from '../../errors.js';
import { caseWhen } from '../../query/expressions/case.js';
import { and, or } from '../../query/expressions/conditions.js';
import { func } from '../../query/expressions/func.js';
import { insert } from '../../query/statements/insert.js';
import { select } from '../../query/statements/select.js';
import { deleteFrom, update } from '../../query/statements/update-delete.js';
import { createTable } from '../../schema/create/ddl-steps.js';
import { createDdlWriter } from '../../schema/create/ddl-writer.js';
import { table } from '../../schema/declare/declare-table.js';
import { t } from '../../schema/declare/t.js';
import { catalogOf, catalogQuery } from '../../schema/reflect/catalog-access.js';
import type { Statement } from '../../tree/nodes.js';
import type { Place } from '../model/state.js';
import { MigrationError } from '../steps/migration.js';

// The history is stored in users' databases, so its columns and the fields of `progress` are kept.

const HISTORY_TABLE = 'pkg_migrations';

/** How far a migration has come that is not in one transaction. */
export interface Progress {
  readonly direction: 'up' | 'down';
  /** The steps that are done, in that direction. */
  readonly steps: number;
  /** The statements of the next step that are done. Queries that only check the rows do not count. */
  readonly statements: number;
  /** A digest of what is done, by which we see that it is still what the migration says. */
  readonly done: string;
  /** A digest of the checks of the rows that the next step has passed, which are made again if they have changed. */
  readonly checked?: string | undefined;
  /**
   * Set while a statement runs that cannot be rolled back: a digest of it and, where we know what it changes, one of
   * how that was defined before.
   */
  readonly doubt?: { readonly statement: string; readonly before?: string | undefined } | undefined;
}

/** One row of the history. */
export interface Entry {
  readonly name: string;
  readonly checksum: string;
  /** Its place in the order in which the migrations were applied, from 1. */
  readonly position: number;
  readonly appliedAt: Date | undefined;
  /** `undefined` once it is whole. */
  readonly progress: Progress | undefined;
}

function declareHistory(schema: string | undefined) {
  const columns = {
    // Two names may differ only in case, which a key on the name would not allow everywhere.
    position: t.integer().primaryKey().autoIncrement(false),
    name: t.varchar(200).notNull(),
    checksum: t.varchar(80).notNull(),
    applied_at: t.timestamp().notNull(),
    progress: t.varchar(1000),
  };
  return table(HISTORY_TABLE, columns, { schema });
}

/** The schema that holds the history: that of the tenant, so that each has its own. */
export function historySchemaOf(schemas: SchemaTranslate | undefined, given: string | undefined): string | undefined {
  checkSchemas(schemas);
  if (given !== undefined) return checkName(given, 'historySchema');
  if (schemas === undefined) return undefined;
  const [only, other] = Object.hasOwn(schemas, '') ? [schemas['']] : new Set(Object.values(schemas));
  if (other === undefined) return only ?? undefined;
  throw new ArgumentError(
    'schemaTranslate names several schemas. Say which of them holds the history with `historySchema`.',
  );
}

function parseProgress(name: string, text: string | null): Progress | undefined {
  if (text === null) return undefined;
  let cause: unknown;
  try {
    const progress: Progress = JSON.parse(text);
    const hasCounts = [progress.steps, progress.statements].every((count) => Number.isInteger(count) && count >= 0);
    if (hasCounts && (progress.direction === 'up' || progress.direction === 'down')) return progress;
  } catch (error) {
    cause = error;
  }
  throw new MigrationError(
    `The progress of "${name}" in ${HISTORY_TABLE} cannot be read. Has something else written to that table?`,
    { migration: name, cause },
  );
}

/** The history table. What writes to it comes as SQL text, so that a script can hold it too. */
export class History {
  readonly place: Place;
  readonly #table: ReturnType<typeof declareHistory>;
  readonly #w: DdlWriter;

  constructor(dialect: Dialect, schema: string | undefined) {
    this.place = { name: HISTORY_TABLE, schema };
    this.#table = declareHistory(schema);
    this.#w = createDdlWriter(dialect, undefined);
  }

  get create(): string {
    return createTable(this.#table.node, [], this.#w)[0] as string;
  }

  async exists(executor: Executor): Promise<boolean> {
    const objects = await catalogOf(executor).existing(catalogQuery(executor), this.place.schema);
    return objects.some(({ type, name }) => type === 'table' && name === HISTORY_TABLE);
  }

  /** The rows, in the order in which they were applied. */
  async read(executor: Executor): Promise<Entry[]> {
    const rows = await executor.all(select(this.#table).orderBy(this.#table.c.position), undefined, {
      schemaTranslate: {},
    });
    return rows.map(({ name, checksum, position, applied_at, progress }) => ({
      name,
      checksum,
      position,
      appliedAt: applied_at,
      progress: parseProgress(name, progress),
    }));
  }

  /** The statement that makes `entry` of a row that is `old`. Either may be absent. */
  write(old: Entry | undefined, entry: Entry | undefined): string {
    const isOwn = this.#table.c.position.eq((old ?? entry)?.position ?? 0);
    if (entry === undefined) return this.#text(deleteFrom(this.#table).where(isOwn));
    const { name, checksum, position, progress } = entry;
    const values = { checksum, progress: progress ? JSON.stringify(progress) : null };
    // Settling an edit, or a way back that fails, leaves the time as it is.
    const stamped = old?.progress?.direction === 'up' ? { ...values, applied_at: func.now() } : values;
    return this.#text(
      old
        ? update(this.#table).values(stamped).where(isOwn)
        : insert(this.#table).values({ ...values, applied_at: func.now(), name, position }),
    );
  }

  /** A query that has a row unless the history holds just these migrations, whole and unedited. */
  differsFrom(entries: readonly Entry[]): string {
    const { c } = this.#table;
    const [first, ...others] = entries.map(({ position, name, checksum }) =>
      and(c.position.eq(position), c.name.eq(name), c.checksum.eq(checksum)),
    );
    // A chain of ORs would be too deep for SQLite in a long history.
    const match = first && others.reduce((cases, each) => cases.when(each, 1), caseWhen(first, 1 as number));
    const counts = [func.count(), ...(match ? [func.count(match)] : [])];
    const differs = or(...counts.map((count) => count.ne(entries.length)), func.count(c.progress).gt(0));
    return this.#text(select(func.count().label('n')).selectFrom(this.#table).having(differs));
  }

  /** A query that has a row if a migration has been applied or undone, or has gone on, since these were read. */
  movedFrom(entries: readonly Entry[]): string {
    const { c } = this.#table;
    const halves = entries.filter(({ progress }) => progress);
    const telling = [...new Set([...halves, ...entries.slice(-1)])];
    const matches = telling.map(({ position, name, progress }) =>
      and(
        c.position.eq(position),
        c.name.eq(name),
        progress ? c.progress.eq(JSON.stringify(progress)) : c.progress.isNull(),
      ),
    );
    const moved = or(
      func.count().ne(entries.length),
      func.count(c.progress).ne(halves.length),
      func.count(caseWhen(or(...matches), 1)).ne(telling.length),
    );
    return this.#text(select(func.count().label('n')).selectFrom(this.#table).having(moved));
  }

  #text({ node }: { readonly node: unknown }): string {
    return this.#w.query(node as Statement);
  }
}
