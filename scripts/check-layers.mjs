// Fails on an import cycle, types included, on an import against the order of the layers, and on a crowded folder.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const packages = fileURLToPath(new URL('../packages', import.meta.url));

/** The layers of core, from the bottom up. Each may import those before it, but for the exceptions. */
const CORE = [
  'errors.ts',
  'lru.ts',
  'types',
  'tree',
  'contracts',
  'compile',
  'plan',
  'query',
  'schema',
  'engine',
  'validate',
  'migrate',
  'cli',
];
const EXCEPTIONS = { engine: ['query', 'schema'] };
/** The same for the folders inside a layer, and inside a dialect package. */
const FOLDERS = {
  schema: ['declare', 'reflect', 'create'],
  migrate: ['model', 'steps', 'diff', 'databases', 'plan', 'run', 'drift'],
  dialect: ['values', 'sql', 'schema', 'drivers'],
};
const ENTRIES = ['index.ts', 'dialect.ts', 'migrate.ts', 'validate.ts'];
const MOST_FILES = 14;

/** A file beside the folders of an order may import, and be imported by, any of them. */
const isAgainst = (order, from, to) => order.includes(from) && order.indexOf(to) > order.indexOf(from);

function problemOf(file, specifier) {
  const [name, , layer, folder] = relative(packages, file).split(sep);
  if (!specifier.startsWith('.')) {
    const mayUseNode = layer === 'cli' || (layer === 'migrate' && folder === 'files.ts');
    if (name === 'core') return mayUseNode && specifier.startsWith('node:') ? undefined : 'core has no dependency';
    if (layer === 'drivers' || /^@pkg\/core(\/dialect)?$/.test(specifier)) return undefined;
    return 'only an adapter may load anything but core';
  }
  const [targetName, , targetLayer, targetFolder] = relative(packages, resolve(file, specifier)).split(sep);
  if (targetName !== name) return 'another package is imported by its name';
  if (targetLayer === layer)
    return isAgainst(FOLDERS[layer] ?? [], folder, targetFolder)
      ? `${folder} may not import ${targetFolder}`
      : undefined;
  if (name !== 'core' && targetLayer === 'drivers') return 'a dialect loads no driver';
  const isAllowed =
    name === 'core'
      ? ENTRIES.includes(layer) || (isAgainst(CORE, targetLayer, layer) && !EXCEPTIONS[layer]?.includes(targetLayer))
      : !isAgainst(FOLDERS.dialect, layer, targetLayer);
  return isAllowed ? undefined : `${layer} may not import ${targetLayer}`;
}

function resolve(file, specifier) {
  return join(dirname(file), specifier.replace(/\.js$/, '.ts'));
}

const files = readdirSync(packages).flatMap((name) =>
  readdirSync(join(packages, name, 'src'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join(packages, name, 'src', file)),
);
const importsOf = new Map(
  files.map((file) => [file, ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map((each) => each.fileName)]),
);
const problems = [];

for (const [file, specifiers] of importsOf) {
  for (const specifier of specifiers) {
    const problem = problemOf(file, specifier);
    if (problem) problems.push(`${relative(packages, file)} imports ${specifier}: ${problem}`);
  }
}

for (const folder of new Set(files.map(dirname))) {
  const count = files.filter((file) => dirname(file) === folder).length;
  if (count > MOST_FILES) problems.push(`${relative(packages, folder)} has ${count} files: give some a folder`);
}

const finished = new Set();
function findCycles(file, path) {
  if (path.includes(file)) {
    const cycle = [...path.slice(path.indexOf(file)), file];
    problems.push(`Cycle: ${cycle.map((each) => relative(packages, each)).join(' → ')}`);
  } else if (!finished.has(file)) {
    for (const specifier of importsOf.get(file) ?? []) {
      if (specifier.startsWith('.')) findCycles(resolve(file, specifier), [...path, file]);
    }
    finished.add(file);
  }
}
for (const file of files) findCycles(file, []);

console.log(problems.join('\n') || `The imports of ${files.length} files keep to the layers, with no cycle.`);
process.exitCode = problems.length > 0 ? 1 : 0;
