// `pnpm bench [suite …]` prints the tables. `pnpm bench --write` runs all suites and updates docs/performance.md.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { fileURLToPath } from 'node:url';
import { chart, comparisonTable, scalingTable } from './report.mjs';

const SUITES = ['compile', 'sqlite', 'postgres', 'mysql', 'weight', 'type-cost', 'scaling'];
const DATABASES = ['sqlite', 'postgres', 'mysql'];
const LIBRARIES = ['kysely', 'drizzle-orm', 'knex', 'better-sqlite3', 'pg', 'mysql2', 'typescript'];
const CHARTED = /^(Build and compile|SQLite|PostgreSQL|MariaDB): (look-up|join|read.*|insert.*)$/;

const fromRoot = (path) => new URL(`../${path}`, import.meta.url);

/** Each suite has a process of its own, as a service has one database. */
async function run(suite) {
  console.error(`Measuring ${suite}`);
  const results = [];
  const child = fork(fileURLToPath(import.meta.url), [suite], { execArgv: ['--expose-gc'] });
  const [code] = await once(
    child.on('message', (result) => results.push(result)),
    'close',
  );
  if (code !== 0) throw new Error(`The ${suite} suite failed.`);
  return results;
}

async function surroundings() {
  const { scratchDatabase } = await import('./databases.mjs');
  const servers = [];
  for (const kind of DATABASES) {
    const { engine, drop } = await scratchDatabase(kind);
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

function writeDocs(sections, results) {
  const page = fromRoot('docs/performance.md');
  const fill = (_, open, name, close) => `${open}\n${sections[name]}\n${close}`;
  writeFileSync(page, readFileSync(page, 'utf8').replace(/(<!-- bench:(\w+) -->)[\s\S]*?(<!-- \/bench -->)/g, fill));
  writeFileSync(fromRoot('docs/performance.svg'), chart(results.filter(([title]) => CHARTED.test(title))));
  execFileSync('node_modules/.bin/biome', ['format', '--write', 'docs/performance.md'], { cwd: fromRoot('') });
}

const args = process.argv.slice(2);
if (process.send) {
  const { default: suite } = await import(`./suites/${DATABASES.includes(args[0]) ? 'database' : args[0]}.mjs`);
  for await (const result of suite(args[0])) process.send(result);
} else {
  const writes = args.includes('--write');
  const unknown = args.find((arg) => arg !== '--write' && !SUITES.includes(arg));
  if (unknown) throw new Error(`There is no suite "${unknown}". There are: ${SUITES.join(', ')}.`);
  const [compared, scaled] = [[], []];
  for (const suite of writes || args.length === 0 ? SUITES : args)
    (suite === 'scaling' ? scaled : compared).push(...(await run(suite)));
  const [comparison, scaling] = [comparisonTable(compared), scalingTable(scaled)];
  if (compared.length > 0) console.log(`${comparison}\n`);
  if (scaled.length > 0) console.log(`${scaling}\n`);
  if (writes) writeDocs({ comparison: `${comparison}\n\n${await surroundings()}`, scaling }, compared);
}
