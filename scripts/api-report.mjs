// Compares the built declarations of each entry with its report in api/. With --write, rewrites the reports.
// Either way, it fails if they break what a release has promised.
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { brokenPromises } from './released/check.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const writes = process.argv.includes('--write');
const drafts = join(root, '.cache/api');
rmSync(drafts, { recursive: true, force: true });
mkdirSync(join(root, 'api'), { recursive: true });

function matchesReport(folder, declarations, name) {
  const silent = { default: { logLevel: 'none', addToApiReportFile: false } };
  const configObject = {
    projectFolder: folder,
    mainEntryPointFilePath: join(folder, declarations),
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: {
        compilerOptions: { strict: true, skipLibCheck: true, module: 'NodeNext', target: 'ES2022' },
        files: [declarations],
      },
    },
    // A type that is not exported by name is still part of the API of whatever uses it.
    apiReport: {
      enabled: true,
      reportFileName: name,
      reportFolder: join(root, 'api'),
      reportTempFolder: drafts,
      includeForgottenExports: true,
    },
    messages: {
      extractorMessageReporting: { ...silent, 'ae-forgotten-export': silent.default },
      tsdocMessageReporting: silent,
    },
  };
  const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: join(folder, 'package.json') });
  const messageCallback = (message) => {
    message.handled = message.category === 'console';
  };
  const { apiReportChanged, errorCount } = Extractor.invoke(config, { localBuild: writes, messageCallback });
  return errorCount === 0 && (writes || !apiReportChanged);
}

/** A program can import what a built entry exports, even where its declarations leave that out as internal. */
function undeclaredExports(folder, entry) {
  const namesIn = (file) =>
    [...readFileSync(join(folder, file), 'utf8').matchAll(/^export \{([^}]*)\}/gm)].flatMap(([, list]) =>
      list.split(',').map((item) => item.trim().split(' ').at(-1)),
    );
  const declared = new Set(namesIn(entry.types));
  return namesIn(entry.default).filter((name) => !declared.has(name));
}

let count = 0;
for (const name of readdirSync(join(root, 'packages'))) {
  const folder = join(root, 'packages', name);
  for (const [subpath, entry] of Object.entries(JSON.parse(readFileSync(join(folder, 'package.json'))).exports)) {
    if (subpath === './package.json') continue;
    const report = name + subpath.slice(1).replaceAll('/', '.');
    count++;
    for (const undeclared of undeclaredExports(folder, entry.import)) {
      console.error(`${report} exports ${undeclared} without declaring it. Move it out of the entry.`);
      process.exitCode = 1;
    }
    if (matchesReport(folder, entry.import.types, report)) continue;
    console.error(
      `The API has changed: diff api/${report}.api.md .cache/api/${report}.api.md. If it only adds, run pnpm api --write.`,
    );
    process.exitCode = 1;
  }
}
console.log(`${writes ? 'Wrote' : 'Compared'} the API reports of ${count} entries.`);

const problems = brokenPromises(drafts);
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
else console.log('No signature of a release differs unreviewed, and its programs compile.');
