// Runs test files inside workerd, where they get a runner and databases of this folder in place of vitest's and Node's.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { root, startWorker } from './workerd.mjs';

const FOLDERS = ['test/behaviour', 'test/nested', 'test/scopes', 'test/runtimes/hosted-sqlite'];
const OTHERS = ['test/migrate/changes.test.ts'];
/** Each group of tests takes a database that nothing has used. */
const DATABASES = 100;
const WORKERS = 2;

const wanted = process.argv.slice(2);
const inFolders = FOLDERS.flatMap((folder) => readdirSync(root + folder).map((name) => `${folder}/${name}`));
const files = [...OTHERS, ...inFolders]
  .filter((file) => file.endsWith('.test.ts') && !file.includes('libsql'))
  .filter((file) => wanted.length === 0 || wanted.some((part) => file.includes(part)));

const own = (name) => `${root}test/runtimes/d1/${name}.ts`;
const REPLACED = [
  [/^vitest$/, own('runner')],
  [/\/support\/databases\.js$/, own('databases')],
  [/^node:(fs|util|timers\/promises)$/, own('node')],
  [/^@vitest\/expect$/, createRequire(import.meta.resolve('vitest')).resolve('@vitest/expect')],
];
const replacing = {
  name: 'replacing',
  setup({ onResolve }) {
    for (const [filter, path] of REPLACED) onResolve({ filter }, () => ({ path }));
  },
};
const entry = `
  import { serve } from '${own('serve')}';
  export default serve({ ${files.map((file) => `'${file}': () => import('./${file}')`).join()} });`;
const bundle = {
  stdin: { contents: entry, resolveDir: root },
  plugins: [replacing],
  define: { 'process.env': 'ENV' },
  banner: { js: 'const ENV = {};' },
};

const outcomes = [];
const waiting = [...files];
async function work() {
  const d1Databases = Array.from({ length: DATABASES }, (_, i) => `DB${i}`);
  const worker = await startWorker({ bundle, d1Databases });
  try {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      const started = performance.now();
      const response = await worker.dispatchFetch(`http://localhost/${file}`);
      if (!response.ok) throw new Error(`${file}: ${await response.text()}`);
      const own = await response.json();
      outcomes.push(...own);
      console.log(`${file}: ${own.length} tests, ${((performance.now() - started) / 1000).toFixed(1)} s`);
      for (const { state, name, error } of own) if (state === 'failed') console.log(`  FAILED ${name}\n    ${error}`);
    }
  } finally {
    await worker.dispose();
  }
}
await Promise.all(Array.from({ length: Math.min(WORKERS, files.length) }, work));

const count = (wanted) => outcomes.filter(({ state }) => state === wanted).length;
console.log(
  `D1: ${count('passed')} passed, ${count('failed')} failed, ${count('excepted')} declared exceptions, ${count('skipped')} for other databases`,
);
process.exitCode = count('failed') > 0 || count('passed') === 0 ? 1 : 0;
