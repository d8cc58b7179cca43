import { existsSync, readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { compact } from './scripts/bundling/compact.mjs';
import { withoutDocComments } from './scripts/bundling/doc-comments.mjs';
import { withFunctionsInOrder } from './scripts/bundling/function-order.mjs';
import { layerOrder } from './scripts/bundling/layer-order.mjs';

// Run from a package's folder. Each of its `exports` is an entry, and they share chunks, so each class exists once.
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const names = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => (subpath === '.' ? 'index' : subpath.slice(2)));
const entry = Object.fromEntries(
  names.map((name) => [name, existsSync(`src/drivers/${name}.ts`) ? `src/drivers/${name}.ts` : `src/${name}.ts`]),
);
const isCore = manifest.name === '@pkg/core';
const entries = isCore ? { ...entry, cli: 'src/cli/main.ts' } : entry;
// `migrate/node` needs only the errors and the types. Leaving it out keeps those a file apart, which a browser can take alone.
const layered = Object.values(entries).filter((file) => file !== 'src/migrate/node.ts');

export default defineConfig({
  entry: entries,
  format: ['esm', 'cjs'],
  target: 'es2022',
  splitting: true,
  treeshake: true,
  removeNodeProtocol: false,
  esbuildPlugins: isCore ? [layerOrder(layered)] : [],
  plugins: [
    {
      name: 'finish',
      renderChunk: (code) => ({ code: compact(withFunctionsInOrder(withoutDocComments(code))) }),
    },
  ],
  // `layerOrder` causes hundreds of these, which would bury a real error.
  esbuildOptions: (options) => Object.assign(options, { logOverride: { 'ignored-bare-import': 'silent' } }),
  clean: true,
  dts: process.env.NO_DTS ? false : { entry, banner: '/// <reference lib="esnext.disposable" />' },
});
