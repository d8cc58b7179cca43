// What we keep of a release's source, so that the checks need no history. To write it: node archive.mjs VERSION COMMIT
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';

const root = fileURLToPath(new URL('../..', import.meta.url));
const promises = join(root, 'test/promises');
const archiveOf = (version) => join(promises, version, 'source.json.br');

/** The API reports, and programs written against that API: the dialects with their adapters, the type tests and the examples. */
const KEPT =
  /^(api\/|packages\/dialect-\w+\/src\/|test\/consumer\/|test\/types\/.*\.test-d\.ts$|examples\/.*(?<!\.test)\.ts$)/;

/** The versions that have an archive. */
export const releases = () => readdirSync(promises).filter((version) => existsSync(archiveOf(version)));

/** Writes a release's files to a folder in .cache, where they import today's packages, and gives their paths. */
export function unpack(version, folderName) {
  const folder = join(root, '.cache', folderName, version);
  rmSync(folder, { recursive: true, force: true });
  const files = Object.entries(JSON.parse(brotliDecompressSync(readFileSync(archiveOf(version)))));
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return { folder, paths: files.map(([path]) => join(folder, path)) };
}

function pack(version, commit) {
  if (!version || !commit) throw new Error('Usage: node scripts/released/archive.mjs VERSION COMMIT');
  const git = (...args) => execFileSync('git', args, { cwd: root, encoding: 'utf8' });
  const paths = git('ls-tree', '-r', '--name-only', commit)
    .split('\n')
    .filter((path) => KEPT.test(path));
  const files = Object.fromEntries(paths.map((path) => [path, git('show', `${commit}:${path}`)]));
  mkdirSync(join(promises, version), { recursive: true });
  writeFileSync(archiveOf(version), brotliCompressSync(JSON.stringify(files)));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) pack(...process.argv.slice(2));
