import { builtinModules, createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
/** `.ci/run-d1` installs it. */
const { Miniflare } = createRequire(`${root}.cache/d1/`)('miniflare');

/** A Worker has no `require`, so a CommonJS driver gets Node's modules through an import. */
const nodeModules = {
  name: 'node-modules',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(node:)?(${builtinModules.join('|')})$`) }, ({ path, kind }) => {
      const name = path.replace(/^(node:)?/, 'node:');
      return kind === 'require-call' ? { path: name, namespace: 'required' } : { path: name, external: true };
    });
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `import all from '${path}'; module.exports = all;`,
    }));
  },
};

/** Bundles a Worker from the packages' source, and starts it in workerd. Only with `usesNode` has it Node's modules. */
export async function startWorker({ usesNode = false, bundle, ...options }) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    conditions: ['workerd'],
    external: ['cloudflare:*'],
    tsconfig: 'tsconfig.json',
    plugins: usesNode ? [nodeModules] : [],
    ...bundle,
  });
  const worker = new Miniflare({
    modules: [{ type: 'ESModule', path: 'worker.js', contents: outputFiles[0].text }],
    compatibilityDate: '2026-04-01',
    compatibilityFlags: usesNode ? ['nodejs_compat'] : [],
    host: '127.0.0.1',
    cf: false,
    telemetry: { enabled: false },
    ...options,
  });
  await worker.ready;
  return worker;
}
