import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A SQLite database in a new file, for the adapter that `load` imports. `toUrl` writes the path as it wants it. */
export function sqliteFile(load, toUrl = (path) => path) {
  const create = async () => {
    const folder = mkdtempSync(join(tmpdir(), 'pkg-sql-'));
    const url = toUrl(join(folder, 'test.db'));
    const { sqliteDriver } = await load();
    return {
      url,
      driver: async (options) => sqliteDriver(url, options),
      drop: () => rmSync(folder, { recursive: true }),
    };
  };
  return { dialect: 'sqlite', isAvailable: true, create };
}
