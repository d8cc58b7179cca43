// Fails on an import cycle, types included, and on an import against the order of the layers.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const packages = fileURLToPath(new URL('../packages', import.meta.url));

/** What each layer of core may import besides itself. The two entry files may import any. */
const BELOW_COMPILE = ['errors.ts', 'types', 'tree'];
const LAYERS = {
  'errors.ts': [],
  types: ['errors.ts'],
  tree: ['errors.ts', 'types'],
  compile: BELOW_COMPILE,
  query: [...BELOW_COMPILE, 'compile'],
  schema: [...BELOW_COMPILE, 'compile', 'query'],
  engine: [...BELOW_COMPILE, 'compile'],
  cli: [...BELOW_COMPILE, 'compile', 'query', 'schema', 'engine'],
};

function problemOf(file, specifier) {
  const [name, , layer] = relative(packages, file).split(sep);
  if (!specifier.startsWith('.')) {
    if (name === 'core') return layer === 'cli' && specifier.startsWith('node:') ? undefined : 'core has no dependency';
    if (layer === 'drivers' || /^@pkg\/core(\/dialect)?$/.test(specifier)) return undefined;
    return 'only an adapter may load anything but core';
  }
  const [targetName, , targetLayer] = relative(packages, resolve(file, specifier)).split(sep);
  if (targetName !== name) return 'another package is imported by its name';
  if (targetLayer === layer) return undefined;
  if (name !== 'core') return targetLayer === 'drivers' ? 'a dialect loads no driver' : undefined;
  if (layer === 'index.ts' || layer === 'dialect.ts' || LAYERS[layer]?.includes(targetLayer)) return undefined;
  return `${layer} may not import ${targetLayer}`;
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
