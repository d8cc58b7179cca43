import { ArgumentError, describeValue } from '@pkg/core/dialect';

/** The file that a path or a `sqlite:` URL names. */
export function toPath(target: unknown): string {
  // An empty path would open a temporary database, and a missing setting would then lose data quietly.
  const path = typeof target === 'string' ? target.replace(/^sqlite:(\/\/)?/, '').trim() : '';
  if (path !== '' && !/^\w{2,}:\/\//.test(path)) return path;
  const got =
    typeof target === 'string' ? (path === '' ? 'an empty string' : "another database's URL") : describeValue(target);
  throw new ArgumentError(
    `sqliteDriver() takes a path, ':memory:', a config with a filename, or an open database; got ${got}.`,
  );
}
