// Builds the packages whose sources have changed: all of them, or the named ones and core.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const tsup = join(dirname(createRequire(import.meta.url).resolve('tsup/package.json')), 'dist/cli-default.js');
const BUNDLING = readdirSync(join(root, 'scripts/bundling')).map((file) => join('scripts/bundling', file));

function fingerprint(name) {
  const hash = createHash('sha256');
  const sources = [...new Set(['core', name])].flatMap((each) => {
    const folder = join('packages', each, 'src');
    const files = readdirSync(join(root, folder), { recursive: true }).filter((file) => file.endsWith('.ts'));
    return [...files.sort().map((file) => join(folder, file)), join('packages', each, 'package.json')];
  });
  for (const file of [...sources, ...BUNDLING, 'tsup.config.ts', 'tsconfig.base.json', 'pnpm-lock.yaml']) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

async function build(name) {
  const folder = join(root, 'packages', name);
  const stamp = join(root, '.cache', `${name}.built`);
  const current = fingerprint(name);
  if (existsSync(join(folder, 'dist/index.d.ts')) && existsSync(stamp) && readFileSync(stamp, 'utf8') === current)
    return;
  console.error(`Building @pkg/${name}`);
  try {
    await promisify(execFile)(process.execPath, [tsup, '--config', join(root, 'tsup.config.ts')], { cwd: folder });
  } catch (error) {
    console.error(error.stdout, error.stderr);
    process.exit(1);
  }
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, current);
}

const asked = process.argv.slice(2);
const pending = (asked.length > 0 ? asked : readdirSync(join(root, 'packages'))).filter((name) => name !== 'core');
await build('core');
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (pending.length > 0) await build(pending.shift());
  }),
);
