import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createEngine } from '../../engine/engine.js';
import { ArgumentError, checkChoice } from '../../errors.js';
import { describeDatabase } from '../../schema/reflect/describe-database.js';
import { findAdapter } from '../project/adapters.js';
import { urlOf } from '../project/database.js';
import { schemaSource } from '../source.js';
import { type Command, URL_HELP } from './command.js';

const HELP = `Usage: pkg-sql pull [url] [options]

Reads the tables, views and sequences of a database and writes them as a TypeScript module.

${URL_HELP}
  --schema <name>        The schema to read; by default the connection's.
  --only <table>         Read only this table or view, and the tables that it needs. May be repeated.
  --casing snake_case    Give the column user_id the key userId.
  --timestamps string    Read timestamps as ISO text, which keeps microseconds, and not as a Date.
  --out <file>           Where to write; by default to standard output. A failure leaves it as it is.
  -h, --help             Show this text.

The dialect package and its driver must be installed in the current project.
`;

const FLAGS = {
  schema: { type: 'string' },
  only: { type: 'string', multiple: true },
  casing: { type: 'string' },
  timestamps: { type: 'string' },
  out: { type: 'string' },
} as const;

function replaceFile(path: string, text: string): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, text);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

export const pull: Command<typeof FLAGS> = {
  summary: 'Writes the schema module from an existing database.',
  help: HELP,
  flags: FLAGS,
  takesArgument: true,
  async run(given, { schema, only, out, ...options }, context) {
    const url = urlOf(given, context);
    const casing = checkChoice(options.casing, ['snake_case', undefined], '--casing') as 'snake_case' | undefined;
    const timestamps = checkChoice(options.timestamps ?? 'date', ['date', 'string'], '--timestamps') as
      | 'date'
      | 'string';

    const { driver, ...flavor } = findAdapter(url, 'read', context);
    const engine = createEngine(driver, { pool: { size: 1 } });
    const description = await describeDatabase(engine, { schema, only }, true).finally(() =>
      engine.close({ timeoutMs: 1000 }),
    );
    // An empty result is most often the wrong database, and must not replace a schema.
    if (description.tables.length === 0)
      throw new ArgumentError('The database has no tables or views there. Check the URL and --schema.');
    const source = schemaSource(description, { ...flavor, schema, casing, timestamps });
    for (const warning of description.warnings) context.note(`warning: ${warning}`);
    if (out === undefined) return context.out(source);
    replaceFile(resolve(context.cwd, out), source);
    context.note(`Wrote ${description.tables.length} tables and views to ${out}.`);
  },
};
