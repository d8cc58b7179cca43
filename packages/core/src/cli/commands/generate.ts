import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ArgumentError } from '../../errors.js';
import { stateOf } from '../../migrate/diff/diff.js';
import { noticesOf } from '../../migrate/plan/notices.js';
import { describeChange } from '../../migrate/steps/change.js';
import { inOrder } from '../../migrate/steps/migration.js';
import { replay } from '../../migrate/steps/replay.js';
import { migrationSource } from '../generate/migration-source.js';
import { installedDialects } from '../project/adapters.js';
import { checkLabel, nextName } from '../project/names.js';
import { Project } from '../project/project.js';
import { type Command, counted, PROJECT_FLAGS, PROJECT_HELP } from './command.js';
import { ANSWER_FLAGS, settleChanges } from './questions.js';

const HELP = `Usage: pkg-sql generate <name> [options]

Writes the next migration: the steps from the earlier ones to the schema module. It needs no database.
It never guesses. On a terminal it asks, and elsewhere these flags answer; each may be repeated.

  --rename <old=new>     A table, column, enum, member or sequence has a new name, as in people=users or
                         users.name=users.full_name. Use the names in the database, not the keys in code.
  --fill <path=value>    The value for the existing rows, in a column that is or becomes NOT NULL, as in
                         users.credit=0. JSON and arrays are given as JSON, bytes in hex, and a date or
                         timestamp in ISO form or as now.
  --allow-loss <path>    A table, column or sequence may be dropped, with its data.

  --concurrently         On PostgreSQL, add indexes and constraints without blocking writes.
  --empty                Write a migration with no steps, for moving data or for raw SQL.
${PROJECT_HELP}`;

const FLAGS = { ...PROJECT_FLAGS, ...ANSWER_FLAGS, empty: { type: 'boolean' } } as const;

export const generate: Command<typeof FLAGS> = {
  summary: 'Writes the next migration from the schema module.',
  help: HELP,
  flags: FLAGS,
  takesArgument: true,
  async run(given, flags, context) {
    const label = checkLabel(given);
    const project = new Project(flags, context);
    const { extension, language } = project.style;
    const write = (source: string): string => {
      const path = join(project.folder, nextName(label, [...project.files.keys()].at(-1), new Date()) + extension);
      mkdirSync(project.folder, { recursive: true });
      writeFileSync(path, source, { flag: 'wx' });
      return project.shown(path);
    };
    if (flags.empty) {
      const answer = Object.keys(ANSWER_FLAGS).find((flag) => flag in flags);
      if (answer) throw new ArgumentError(`--empty writes no steps, so leave out --${answer}.`);
      return context.out(`Wrote ${write(migrationSource([], { dialects: [], language }))}.\n`);
    }

    const after = stateOf(await project.metadata());
    const before = replay(inOrder(await project.migrations()));
    const changes = await settleChanges(before, after, flags, context);
    if (changes.length === 0) return context.out('The schema has no changes, so no migration was written.\n');
    const { dialects, ownTypes } = installedDialects(context);
    const notices = noticesOf(before, changes, dialects);
    const path = write(migrationSource(changes, { dialects, ownTypes, notices, language }));
    const lines = changes.flatMap((change, i) => [
      `  ${describeChange(change)}`,
      ...(notices[i] ?? []).map((notice) => `    warning: ${notice}`),
    ]);
    context.out(`${[`Wrote ${path}, with ${counted(changes.length, 'step')}:`, ...lines].join('\n')}\n`);
  },
};
