import { existsSync, readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

// Run from a package's folder. Each of its `exports` is an entry, and they share chunks, so each class exists once.
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const names = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => (subpath === '.' ? 'index' : subpath.slice(2)));
const entry = Object.fromEntries(
  names.map((name) => [name, existsSync(`src/drivers/${name}.ts`) ? `src/drivers/${name}.ts` : `src/${name}.ts`]),
);

export default defineConfig({
  entry: manifest.bin ? { ...entry, cli: 'src/cli/main.ts' } : entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  splitting: true,
  treeshake: true,
  removeNodeProtocol: false,
  clean: true,
  dts: process.env.NO_DTS ? false : { entry, banner: '/// <reference lib="esnext.disposable" />' },
});
