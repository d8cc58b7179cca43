import type { SchemaTranslate } from '../../contracts/executor.js';
import type { Engine } from '../../engine/engine.js';
import { ArgumentError, checkWhole } from '../../errors.js';
import { pathOf, type State } from '../../migrate/model/state.js';
import { type MigrateOptions, type MigrateProgress, migrate } from '../../migrate/run/migrate.js';
import { type MigrationSqlOptions, migrationSql } from '../../migrate/run/script.js';
import { migrationStatus } from '../../migrate/run/status.js';
import { inOrder, MigrationError, type Migrations } from '../../migrate/steps/migration.js';
import { replay } from '../../migrate/steps/replay.js';
import { createDdlWriter } from '../../schema/create/ddl-writer.js';
import { catalogOf, catalogQuery } from '../../schema/reflect/catalog-access.js';
import type { Context } from '../context.js';
import { namedDialect } from '../project/adapters.js';
import { translationOf, urlOf, withDatabase } from '../project/database.js';
import { findName, NONE } from '../project/names.js';
import { Project } from '../project/project.js';
import {
  type Command,
  counted,
  PROJECT_FLAGS,
  PROJECT_HELP,
  TENANT_FLAGS,
  TENANT_HELP,
  URL_HELP,
  type Values,
} from './command.js';

const HELP = `Usage: pkg-sql migrate [url] [options]

Applies the pending migrations, in the order of their names. A name may be given without its time stamp.

${URL_HELP} A SQLite file is created if it is missing.
  --to <name>            Stop after this one, or go back to it. With none, undo them all.
  --sql                  Print what is pending as a script for the database's own client, and run nothing.
  --dialect <name>       With --sql, print all of them and use no database: sqlite, postgres, mysql, mariadb,
                         mssql or oracle, with or without a version, as in mysql@8.4; or d1.
  --from <name>          With --dialect, print only those after this one.
  --baseline <name>      Adopt an existing database: mark this one and those before it as applied.
  --repair               Accept an edited migration, and run a statement again that was cut off.
  --skip                 With --repair, count that statement as done instead.
  --out-of-order         Apply a migration that is older than the last one applied, as after a merge.
  --allow-unknown        Go on although the database has migrations that the folder does not.
  --lock-timeout <ms>    How long a statement waits for a table's lock.
  --retries <count>      How often it is then tried again.
${TENANT_HELP}
${PROJECT_HELP}`;

const FLAGS = {
  ...PROJECT_FLAGS,
  ...TENANT_FLAGS,
  to: { type: 'string' },
  sql: { type: 'boolean' },
  dialect: { type: 'string' },
  from: { type: 'string' },
  baseline: { type: 'string' },
  repair: { type: 'boolean' },
  skip: { type: 'boolean' },
  'out-of-order': { type: 'boolean' },
  'allow-unknown': { type: 'boolean' },
  'lock-timeout': { type: 'string' },
  retries: { type: 'string' },
} as const;

type Given = Values<typeof FLAGS>;

const NEEDS = { dialect: 'sql', from: 'dialect', skip: 'repair' } as const;
const NOT_FOR_SCRIPTS = ['repair', 'allow-unknown', 'lock-timeout', 'retries'] as const;

function checkTogether(url: string | undefined, flags: Given): void {
  for (const [flag, needed] of Object.entries(NEEDS))
    if (flag in flags && !(needed in flags)) throw new ArgumentError(`--${flag} goes with --${needed}. See --help.`);
  for (const flag of NOT_FOR_SCRIPTS)
    if (flags.sql && flag in flags) throw new ArgumentError(`--${flag} cannot be used with --sql. See --help.`);
  if (flags.dialect !== undefined && url !== undefined)
    throw new ArgumentError('--dialect uses no database, so leave out either it or the URL.');
}

function wholeNumber(flags: Given, flag: 'lock-timeout' | 'retries', least: number): number | undefined {
  const text = flags[flag];
  return text === undefined ? undefined : checkWhole(/^\d+$/.test(text) ? Number(text) : text, least, `--${flag}`);
}

/** To adopt the wrong database would note tables as made that never will be. */
async function checkTablesExist(engine: Engine, state: State, schemas: SchemaTranslate | undefined): Promise<void> {
  const w = createDdlWriter(engine.dialect, schemas);
  const fold = (name: string): string => (w.ddl.ignoresCase ? name.toLowerCase() : name);
  const tables = Array.from(state.tables.values(), ({ name, schema }) => ({ name, schema: w.schemaOf(schema) }));
  const missing: string[] = [];
  for (const schema of new Set(tables.map((table) => table.schema))) {
    const existing = await catalogOf(engine).existing(catalogQuery(engine), schema);
    const names = new Set(existing.flatMap(({ type, name }) => (type === 'table' ? fold(name) : [])));
    for (const table of tables)
      if (table.schema === schema && !names.has(fold(table.name))) missing.push(pathOf(table));
  }
  if (missing.length === 0) return;
  throw new MigrationError(
    `--baseline is for a database that has the tables already, and this one lacks ${missing.slice(0, 10).join(', ')}${missing.length > 10 ? ' and more' : ''}. Check the URL, or leave out --baseline to create them. Nothing was changed.`,
  );
}

/** The script of what a database still lacks. */
async function pendingSql(engine: Engine, migrations: Migrations, options: MigrationSqlOptions): Promise<string> {
  const { schemaTranslate, historySchema } = options;
  const all = await migrationStatus(engine, migrations, { schemaTranslate, historySchema });
  for (const { name, state } of all) {
    if (state !== 'edited' && state !== 'half applied') continue;
    const advice = 'Run pkg-sql migrate first, which says how to fix that.';
    throw new MigrationError(`"${name}" is ${state}, so no script fits this database. ${advice}`, { migration: name });
  }
  const applied = all
    .filter(({ state }) => state !== 'pending')
    .sort((a, b) => Number(a.appliedAt) - Number(b.appliedAt) || 0)
    .map(({ name }) => name);
  return migrationSql(engine.dialect, migrations, { ...options, applied });
}

function progressLine({ type, migration, direction, durationMs }: MigrateProgress): string {
  const time = durationMs < 1000 ? `${Math.round(durationMs)} ms` : `${(durationMs / 1000).toFixed(1)} s`;
  if (type === 'waiting') return 'Waiting for another run of migrations to end';
  if (type === 'retry') return `  a table is in use; trying again after ${time}`;
  return type === 'start' ? `${direction === 'up' ? 'Applying' : 'Undoing'} ${migration}` : `  done in ${time}`;
}

async function apply(engine: Engine, migrations: Migrations, options: MigrateOptions, { out }: Context): Promise<void> {
  const onProgress = (progress: MigrateProgress): void => out(`${progressLine(progress)}\n`);
  const { applied, reverted } = await migrate(engine, migrations, { ...options, onProgress });
  const sentences = [
    options.baseline !== undefined && `The database is adopted as of ${options.baseline}.`,
    reverted.length > 0 && `Undid ${counted(reverted.length, 'migration')}.`,
    applied.length > 0 && `Applied ${counted(applied.length, 'migration')}.`,
    applied.length + reverted.length === 0 && 'No migrations are pending.',
  ];
  out(`${sentences.filter(Boolean).join(' ')}\n`);
}

export const migrateCommand: Command<typeof FLAGS> = {
  summary: 'Applies the pending migrations, goes back, or prints their SQL.',
  help: HELP,
  flags: FLAGS,
  takesArgument: true,
  async run(given, flags, context) {
    checkTogether(given, flags);
    const migrations = await new Project(flags, context).someMigrations();
    const ordered = inOrder(migrations);
    const names = ordered.map(([name]) => name);
    const upTo = (last: string | null | undefined): typeof ordered => ordered.slice(0, names.indexOf(last ?? '') + 1);
    const nameOf = (flag: 'to' | 'from'): string | null | undefined => {
      const text = flags[flag];
      return text === undefined ? undefined : text === NONE ? null : findName(text, names, `--${flag}`);
    };
    const options = {
      to: nameOf('to'),
      baseline: flags.baseline === undefined ? undefined : findName(flags.baseline, names, '--baseline'),
      outOfOrder: flags['out-of-order'],
      schemaTranslate: translationOf(flags.schema, () => replay(ordered)),
      historySchema: flags['history-schema'],
    };
    if (flags.dialect !== undefined) {
      const applied = upTo(nameOf('from')).map(([name]) => name);
      return context.out(migrationSql(namedDialect(flags.dialect, context), migrations, { ...options, applied }));
    }

    const manner = {
      repair: flags.skip ? ('skip' as const) : flags.repair,
      allowUnknown: flags['allow-unknown'],
      lockTimeoutMs: wholeNumber(flags, 'lock-timeout', 1),
      retries: wholeNumber(flags, 'retries', 0),
    };
    const needsHistory = options.baseline !== undefined || options.to === null || flags.repair;
    const access = flags.sql ? 'read' : needsHistory ? 'write' : 'create';
    await withDatabase(urlOf(given, context), access, context, async (engine) => {
      const { baseline, schemaTranslate, historySchema } = options;
      if (baseline !== undefined) {
        const all = await migrationStatus(engine, migrations, { schemaTranslate, historySchema });
        // Once it is adopted, later migrations may have dropped tables.
        if (all.every(({ state }) => state === 'pending'))
          await checkTablesExist(engine, replay(upTo(baseline)), schemaTranslate);
      }
      if (flags.sql) context.out(await pendingSql(engine, migrations, options));
      else await apply(engine, migrations, { ...options, ...manner }, context);
    });
  },
};
