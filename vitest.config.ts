import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`packages/${path}`, import.meta.url));

const ALL = ['test/**/*.test.ts', 'examples/**/*.test.ts'];
/** `pnpm test` leaves these out to stay quick. TEST_LONG=only runs them alone, and TEST_LONG=too with the rest. */
const LONG = [
  'test/{fuzz,faults}/*.test.ts',
  'test/migrate/run/*.test.ts',
  'test/migrate/random-edits.test.ts',
  'test/dialects/rewrites.test.ts',
  'test/engine/sessions.test.ts',
  'test/core/size.test.ts',
  'test/docs/examples.test.ts',
];
/** Tests in these folders leave nothing global changed, so a worker runs many files, and loads the sources only once. */
const SHARING = 'behaviour|core|dialects|fuzz|migrate|nested|promises|runtimes|schema|scopes';

const wanted = process.env.TEST_LONG === 'only' ? LONG : ALL;
const unwanted = [...defaultExclude, ...(process.env.TEST_LONG ? [] : LONG)];

const resolve = {
  alias: [
    { find: /^@pkg\/core\/([\w/]+)$/, replacement: source('core/src/$1.ts') },
    { find: /^@pkg\/([\w-]+)$/, replacement: source('$1/src/index.ts') },
    { find: /^@pkg\/([\w-]+)\/([\w-]+)$/, replacement: source('$1/src/drivers/$2.ts') },
  ],
};

const project = (name: string, isolate: boolean, others: string[]) => ({
  resolve,
  test: {
    name,
    isolate,
    include: wanted,
    exclude: [...unwanted, ...others],
    setupFiles: ['test/support/check-runtime.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    chaiConfig: { truncateThreshold: 400 },
  },
});

export default defineConfig({
  resolve,
  test: {
    projects: [
      project('shared', false, ['examples/**', `test/!(${SHARING})/**`]),
      project('isolated', true, [`test/@(${SHARING})/**`]),
    ],
    globalSetup: ['test/support/find-servers.ts'],
    // Much of a test's time is spent waiting for a server, so there are more workers than cores.
    maxWorkers: '150%',
  },
});
