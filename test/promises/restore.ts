import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { afterAll, beforeAll, describe } from 'vitest';
import { available, createDatabase } from '../support/databases.js';

const fixture = (version, file) => readFileSync(new URL(`${version}/${file}`, import.meta.url));

async function runScript(client, script) {
  try {
    await client.query(script.toString());
  } finally {
    await client.end();
  }
}

const restoreFile = (url, version) => writeFileSync(url, gunzipSync(fixture(version, 'sqlite.db.gz')));

/** No code of ours takes part in loading a fixture. */
const RESTORE = {
  sqlite: restoreFile,
  'node-sqlite': restoreFile,
  async postgres(url, version) {
    const client = new pg.Client(url);
    await client.connect();
    await runScript(client, fixture(version, 'postgres.sql'));
  },
  async mariadb(uri, version) {
    await runScript(await mysql.createConnection({ uri, multipleStatements: true }), fixture(version, 'mariadb.sql'));
  },
};

/** Declares tests for each database that `version` has left behind. `kind` is `sqlite`, `postgres` or `mariadb`. */
export function eachRestored(title, version, declare) {
  for (const [name, restore] of Object.entries(RESTORE)) {
    describe.runIf(available.includes(name))(`${title} on ${name}`, () => {
      const db = { kind: name.replace('node-', '') };
      beforeAll(async () => {
        Object.assign(db, await createDatabase(name));
        await db.engine.close();
        await restore(db.url, version);
        db.engine = await db.open();
      });
      afterAll(() => db.dispose?.());
      declare(db);
    });
  }
}
