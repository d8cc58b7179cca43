// `pnpm bench [suite …] [--rows pattern] [--quick]` prints the tables. `--write` runs all and updates docs/performance.md.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { DATABASES, scratchDatabase } from './databases.mjs';
import { COMPARISON, chart, SCALING, writeSections } from './report.mjs';

const SUITES = ['compile', ...Object.keys(DATABASES), 'weight', 'type-cost', 'scaling'];
const LIBRARIES = ['kysely', 'drizzle-orm', 'knex', 'better-sqlite3', 'pg', 'postgres', 'mysql2', 'typescript'];
const CHARTED =
  /^(Build and compile|SQLite|PostgreSQL|MariaDB|MySQL): (look-up|join|read 50.*|insert 10.*|.* parents.*)$/;
const OPTIONS = { write: { type: 'boolean' }, quick: { type: 'boolean' }, rows: { type: 'string' } };

const { values: options, positionals: named } = parseArgs({ options: OPTIONS, allowPositionals: true });

const fromRoot = (path) => new URL(`../${path}`, import.meta.url);

/** Each suite has a process of its own, as a service has one database. */
async function run(suite, onResult) {
  const args = [suite, `--rows=${options.rows ?? ''}`, ...(options.quick ? ['--quick'] : [])];
  const child = fork(fileURLToPath(import.meta.url), args, { execArgv: ['--expose-gc'] });
  const [code] = await once(child.on('message', onResult), 'close');
  if (code !== 0) throw new Error(`The ${suite} suite failed.`);
}

async function surroundings() {
  const servers = [];
  for (const name of Object.keys(DATABASES)) {
    const { engine, drop } = await scratchDatabase(name);
    await (await engine.connect()).close();
    servers.push(engine.dialect.label);
    await drop();
  }
  const versions = LIBRARIES.map(
    (name) => `${name} ${JSON.parse(readFileSync(fromRoot(`node_modules/${name}/package.json`))).version}`,
  );
  const machine = `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}`;
  return `Measured on ${machine}, with Node ${process.versions.node}, ${[...servers, ...versions].join(', ')}.`;
}

/** Prints each row as it is measured, and gives the results with their table. */
async function measure(suites, { head, line }) {
  const results = [];
  if (suites.length > 0) console.log(`\n${head}`);
  for (const suite of suites) {
    await run(suite, (result) => {
      results.push(result);
      console.log(line(result));
    });
  }
  return { results, table: [head, ...results.map(line)].join('\n') };
}

if (process.send) {
  const [name] = named;
  const { default: suite } = await import(`./suites/${name in DATABASES ? 'database' : name}.mjs`);
  for await (const result of suite(name, new RegExp(options.rows))) process.send(result);
} else {
  const unknown = named.find((name) => !SUITES.includes(name));
  if (unknown) throw new Error(`There is no suite "${unknown}". There are: ${SUITES.join(', ')}.`);
  if (options.write && (options.quick || options.rows || named.length > 0))
    throw new Error('--write publishes a whole run, so it takes no suite, --rows or --quick.');
  const suites = named.length > 0 ? named : SUITES;
  const compared = await measure(
    suites.filter((suite) => suite !== 'scaling'),
    COMPARISON,
  );
  const scaled = await measure(
    suites.filter((suite) => suite === 'scaling'),
    SCALING,
  );
  if (options.write) {
    writeSections({ comparison: `${compared.table}\n\n${await surroundings()}`, scaling: scaled.table });
    writeFileSync(fromRoot('docs/performance.svg'), chart(compared.results.filter(([title]) => CHARTED.test(title))));
  }
}
