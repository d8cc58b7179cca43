import { beforeEach } from 'vitest';
import { exceptionOf, isDeclared } from './sqlite-exceptions.js';
import { sqliteFile } from './sqlite-file.js';

/** Has a test that is an exception on libSQL pass only if it fails as declared. */
function expectExceptions({ task, onTestFinished }) {
  const name = task.fullTestName;
  if (!name.includes(' on libsql > ') || exceptionOf('libsql', name) === undefined) return;
  task.fails = true;
  onTestFinished(() => {
    task.fails = task.result.errors?.every(({ message }) => isDeclared('libsql', name, message)) ?? true;
  });
}

/** SQLite adapters that join the suite only when TEST_ONLY names them. */
export const EXTRA_SQLITE = {
  libsql: {
    ...sqliteFile(
      () => import('@pkg/dialect-sqlite/libsql'),
      (path) => `file:${path}`,
    ),
    // Test files share this module, and each needs the hook. This is read when one declares its tests.
    get name() {
      beforeEach(expectExceptions);
      return 'libsql';
    },
  },
};
