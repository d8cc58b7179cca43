import { ArgumentError } from '../../errors.js';
import { Answers } from '../../migrate/diff/answers.js';
import { diffStates, stateOf } from '../../migrate/diff/diff.js';
import { drift } from '../../migrate/drift/drift.js';
import { migrationStatus } from '../../migrate/run/status.js';
import { describeChange } from '../../migrate/steps/change.js';
import { inOrder } from '../../migrate/steps/migration.js';
import { replay } from '../../migrate/steps/replay.js';
import { translationOf, withDatabase } from '../project/database.js';
import { Project } from '../project/project.js';
import { type Command, counted, PROJECT_FLAGS, PROJECT_HELP, TENANT_FLAGS, TENANT_HELP, URL_HELP } from './command.js';

const HELP = `Usage: pkg-sql check [url] [options]

Fails if the schema module has changes without a migration. Given a database, it also fails if that differs from the module.

${URL_HELP} With neither, no database is looked at.
${TENANT_HELP}
${PROJECT_HELP}`;

const FLAGS = { ...PROJECT_FLAGS, ...TENANT_FLAGS };

export const check: Command<typeof FLAGS> = {
  summary: 'Fails if the migrations or a database differ from the schema module.',
  help: HELP,
  flags: FLAGS,
  takesArgument: true,
  async run(given, flags, context) {
    const project = new Project(flags, context);
    const [metadata, migrations] = [await project.metadata(), await project.migrations()];
    const failures: string[] = [];
    const report = (findings: readonly string[], heading: string, otherwise: string): void =>
      context.out(`${findings.length === 0 ? otherwise : [heading, ...findings].join('\n  ')}\n`);

    const wanted = stateOf(metadata);
    const changes = diffStates(replay(inOrder(migrations)), wanted, new Answers());
    report(changes.map(describeChange), 'These schema changes have no migration:', 'The migrations match the schema.');
    if (changes.length > 0)
      failures.push(
        `The schema module has ${counted(changes.length, 'change')} without a migration. Run pkg-sql generate NAME.`,
      );

    const url = given ?? context.databaseUrl;
    if (given === '') throw new ArgumentError('The URL of the database is empty.');
    if (url) {
      const schemaTranslate = translationOf(flags.schema, () => wanted);
      await withDatabase(url, 'read', context, async (engine) => {
        const found = await drift(engine, metadata, { schemaTranslate });
        const messages = found.map(({ message }) => message);
        report(messages, 'The database differs from the schema:', 'The database matches the schema.');
        if (found.length > 0) failures.push(`The database has ${counted(found.length, 'difference')}.`);
        const options = { schemaTranslate, historySchema: flags['history-schema'] };
        for (const { name, state } of await migrationStatus(engine, migrations, options))
          if (state !== 'applied') context.note(`warning: The migration ${name} is ${state}.`);
      });
    }
    if (failures.length > 0) throw new Error(failures.join(' '));
  },
};
