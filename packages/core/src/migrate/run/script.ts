import type { Dialect } from '../../contracts/dialect.js';
import { ArgumentError, checkOptions, describeValue } from '../../errors.js';
import { checkDialect } from '../../plan/compilable.js';
import type { Action } from '../databases/contract.js';
import { Target } from '../plan/target.js';
import { inOrder, MigrationError, type Migrations } from '../steps/migration.js';
import { describeStep } from '../steps/replay.js';
import { type Entry, History, historySchemaOf } from './history.js';
import { checkRouteOptions, findRoute, type Leg } from './route.js';
import type { HistoryOptions } from './status.js';
import { isGuard, placedActions, progressAt, unitsOf } from './units.js';

/** Options of `migrationSql`. */
export interface MigrationSqlOptions extends HistoryOptions {
  /** The names of the migrations that the database has, in the order in which it applied them. */
  readonly applied?: readonly string[] | undefined;
  /** The migration that is to be the last one applied. Later ones are undone, and with `null` all are. */
  readonly to?: string | null | undefined;
  /** This migration and those before it are noted as applied, and do not run. */
  readonly baseline?: string | undefined;
  /** Applies a migration that is older than the last one applied. */
  readonly outOfOrder?: boolean | undefined;
}

const LOCK_TIMEOUT_MS = 2000;

/** sqlcmd fills in `$(…)` even in a comment. */
const comment = (text: string): string =>
  `-- ${text.replace(/[\p{C}\u2028\u2029]/gu, ' ').replaceAll('$(', () => '$ (')}`;

function actionLines(action: Action, target: Target): string[] {
  const { scripting } = target.database;
  if (action.script) return action.script.flatMap((each) => actionLines(each, target));
  if (action.type === 'guard') return [scripting.guard(action.query, action.problem)];
  if (action.type === 'lookup') return [scripting.lookup(action.query, action.missing)];
  return 'sql' in action ? [scripting.statement(action.sql)] : [];
}

function legLines(leg: Leg, position: number, history: History, target: Target): string[] {
  const { scripting, running } = target.database;
  const { statement } = scripting;
  const all = placedActions(leg);
  for (const { step } of all.filter(({ action }) => action.type === 'code')) {
    throw new MigrationError(
      `${describeStep(leg.name, step.index, step.step)} is code, which a script cannot hold. Write it with op.sql(), or run pkg-sql migrate.`,
      { migration: leg.name, step: step.index + 1 },
    );
  }
  for (const { step } of all.filter(({ action }) => actionLines(action, target).join().includes('\r\n'))) {
    throw new MigrationError(
      `${describeStep(leg.name, step.index, step.step)} has a carriage return before a line break, which a client may drop from a script. Take it out, or run pkg-sql migrate.`,
      { migration: leg.name, step: step.index + 1 },
    );
  }
  const units = unitsOf(leg, all, target.w.ddl.transactional);
  const whole: Entry = {
    name: leg.name,
    checksum: leg.migration.checksum,
    position,
    appliedAt: undefined,
    progress: undefined,
  };
  let old = leg.entry;
  return units.flatMap(({ actions, inTransaction }, i) => {
    const next = units[i + 1]?.actions[0];
    const entry = next ? { ...whole, progress: progressAt(leg, next) } : leg.direction === 'up' ? whole : undefined;
    const lines = actions.flatMap(({ action, step }) => [
      ...(action === step.actions[0]
        ? [comment(`${leg.direction === 'up' ? '' : 'Undo: '}${step.step.description}`)]
        : []),
      ...actionLines(action, target),
    ]);
    if (next && actions.every(isGuard)) return lines;
    const record = statement(history.write(old, entry));
    old = entry;
    if (!inTransaction) return [...lines, record];
    const begin = [scripting.begin, ...running.afterBegin(LOCK_TIMEOUT_MS).map(statement)];
    const unguarded = actions.some(({ action }) => action.unguarded) ? running.unguarded : undefined;
    if (unguarded === undefined) return [...begin, ...lines, record, scripting.commit];
    const { setting, orphans } = unguarded;
    const count = [...new Set(leg.schemas.map(orphans))].map((query) => `(${query})`).join(' + ');
    return [
      statement(setting.set(setting.value)),
      ...begin,
      statement(`CREATE TEMP TABLE pkg_orphans AS SELECT ${count} AS n`),
      ...lines,
      scripting.guard(
        `SELECT 1 FROM pkg_orphans WHERE ${count} > n`,
        `"${leg.name}" would leave rows whose foreign key points to no row.`,
      ),
      statement('DROP TABLE pkg_orphans'),
      record,
      scripting.commit,
      statement(setting.set('1')),
    ];
  });
}

/**
 * What `migrate` would do, history included, as a script for the database's own client. It needs no connection, and
 * stops at once on a database whose history is not what `applied` says.
 *
 * @example
 * writeFileSync('deploy.sql', migrationSql(postgres(), migrations, { applied: ['001_users'] }));
 */
export function migrationSql(dialect: Dialect, migrations: Migrations, options: MigrationSqlOptions = {}): string {
  checkOptions(
    options,
    ['applied', 'to', 'baseline', 'outOfOrder', 'schemaTranslate', 'historySchema'],
    'migrationSql()',
  );
  checkRouteOptions(options);
  const { applied = [] } = options;
  if (
    !Array.isArray(applied) ||
    applied.some((name) => typeof name !== 'string') ||
    new Set(applied).size < applied.length
  )
    throw new ArgumentError(
      `\`applied\` takes an array of the names of migrations, each once, got ${describeValue(applied)}.`,
    );
  const known = new Map(inOrder(migrations));
  const historySchema = historySchemaOf(options.schemaTranslate, options.historySchema);
  const target = new Target(checkDialect(dialect), options.schemaTranslate);
  const { scripting, alter, running } = target.database;
  const history = new History(dialect, historySchema);
  const entries = applied.map(
    (name, i): Entry => ({
      name,
      checksum: known.get(name)?.checksum ?? '',
      position: i + 1,
      appliedAt: undefined,
      progress: undefined,
    }),
  );
  const { records, legs } = findRoute(known, entries, options, target);
  const { schema } = history.place;
  const lock = running.lock(schema ?? '');
  let position = entries.length + records.length - legs.filter(({ direction }) => direction === 'down').length;
  const adoptions = records.map(({ old, entry }) => scripting.statement(history.write(old, entry)));
  const blocks = [
    [
      ...scripting.header,
      ...(lock ? [scripting.takeLock(lock.take, 'Migrations are running already. Wait for them to end.')] : []),
      ...(schema === undefined ? [] : alter.createSchema(schema).flatMap((action) => actionLines(action, target))),
      scripting.createOnce(history.create, history.place),
      scripting.guard(
        history.differsFrom(entries),
        `This script is for a database that has applied ${entries.length} migration(s). See pkg-sql status.`,
      ),
      ...(adoptions.length === 0 ? [] : [scripting.begin, ...adoptions, scripting.commit]),
    ],
    ...legs.map((leg) => [
      comment(`${leg.direction === 'up' ? 'Apply' : 'Undo'} ${leg.name}`),
      ...legLines(leg, leg.entry?.position ?? ++position, history, target),
    ]),
  ];
  return `${blocks.map((lines) => lines.filter(Boolean).join('\n')).join('\n\n')}\n`;
}
