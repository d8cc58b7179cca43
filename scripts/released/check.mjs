// Holds today's API to each release's: no signature differs unreviewed, and that release's programs still compile.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { releases, unpack } from './archive.mjs';
import { differences } from './signatures.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const digestOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 8);

/** Each line of a reviewed list is `Name.member digest reason`. The digest is of the signature that was reviewed. */
function readReviewed(path) {
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
  return new Set(lines.flatMap((line) => /^[^#].*? [0-9a-f]{8}(?= +\S)/.exec(line) ?? []));
}

function signatureProblems(version, oldReports, reportFolder) {
  const list = `test/promises/${version}/reviewed.txt`;
  const reviewed = readReviewed(join(root, list));
  const unused = new Set(reviewed);
  // A type is in the report of each entry that uses it, and is told once.
  const problems = new Set();
  for (const path of oldReports) {
    const current = join(reportFolder, basename(path));
    if (!existsSync(current)) {
      problems.add(`The entry of ${basename(path)}, which ${version} has, is gone.`);
      continue;
    }
    for (const { key, was, now } of differences(readFileSync(path, 'utf8'), readFileSync(current, 'utf8'))) {
      const line = `${key} ${digestOf(now)}`;
      unused.delete(line);
      if (reviewed.has(line)) continue;
      problems.add(
        `${key} differs from ${version}.\n  was: ${was || '(absent)'}\n  now: ${now || '(gone)'}\n` +
          `  Undo that or, if it breaks no program, add "${line} REASON" to ${list}.`,
      );
    }
  }
  return [...problems, ...[...unused].map((line) => `Remove "${line}" from ${list}: there is no such difference.`)];
}

function compileProblems(version, programs) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, noEmit: true }, root);
  const host = ts.createCompilerHost(options);
  return ts
    .getPreEmitDiagnostics(ts.createProgram(programs, options, host))
    .map((diagnostic) => `A program of ${version} no longer compiles: ${ts.formatDiagnostic(diagnostic, host)}`);
}

/** What breaks a release's promise, given the folder of today's reports. The packages must be built. */
export function brokenPromises(reportFolder) {
  return releases().flatMap((version) => {
    const { paths } = unpack(version, 'released-api');
    const ending = (suffix) => paths.filter((path) => path.endsWith(suffix));
    return [...signatureProblems(version, ending('.api.md'), reportFolder), ...compileProblems(version, ending('.ts'))];
  });
}
