// Puts core's layers into one shared file, in order. Left alone, esbuild makes a file for each set of entries that
// reaches a module, so like code lies too far apart for gzip, and an import has more files to open.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';

/** The smallest of the orders that were tried. A module still comes after those that it imports. */
const ORDER = [
  'types',
  'tree',
  'compile/render',
  'compile/rewrites',
  'compile/resolve/checks',
  'compile',
  'plan',
  'engine',
  'query',
  'schema/declare',
];
const LAYERS = 'core-layers';

/** An esbuild plugin by which each of `entries` imports all the layers first. */
export function layerOrder(entries) {
  const paths = entries.map((entry) => resolve(entry));
  const source = resolve('src');
  const modules = ORDER.flatMap((folder) =>
    readdirSync(join(source, folder), { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => `${folder}/${file.replaceAll(sep, '/')}`)
      .sort(),
  );
  const imports = modules.map((file) => `import '${LAYERS}:${file}';`).join('');
  return {
    name: 'layer-order',
    setup(build) {
      // The manifest says that no module has side effects, for which such an import would be dropped.
      build.onResolve({ filter: new RegExp(`^${LAYERS}:`) }, ({ path }) => ({
        path: join(source, path.slice(LAYERS.length + 1)),
        sideEffects: true,
      }));
      build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        paths.includes(path)
          ? { contents: readFileSync(path, 'utf8').replace(/^(#!.*\n)?/, `$1${imports}`), loader: 'ts' }
          : undefined,
      );
    },
  };
}
