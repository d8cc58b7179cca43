// What the scripts that make fixtures share. They run by hand, once for a release, and need each server's own tools.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createEngine, sql } from '@pkg/core';
import { mysqlDriver } from '@pkg/dialect-mysql/mysql2';
import { postgresDriver } from '@pkg/dialect-postgres/pg';
import { sqliteDriver } from '@pkg/dialect-sqlite/better-sqlite3';

const SCRATCH = 'pkg_fixture';
const output = (command, args) => execFileSync(command, args, { encoding: 'utf8' });

const SERVERS = {
  postgres: {
    url: process.env.TEST_POSTGRES_URL ?? 'postgres://postgres@127.0.0.1:5432/test',
    driver: postgresDriver,
    options: "ENCODING 'UTF8' TEMPLATE template0",
    // The lines that start with a backslash are for psql, and the tests load a dump through the driver.
    dump: (url) =>
      output('pg_dump', ['--no-owner', '--no-privileges', '--inserts', url.href]).replace(
        /^(--|\\(un)?restrict ).*\n+/gm,
        '',
      ),
  },
  mariadb: {
    url: process.env.TEST_MARIADB_URL ?? 'mysql://root@127.0.0.1:3306/test',
    driver: mysqlDriver,
    options: 'CHARACTER SET utf8mb4',
    dump: ({ hostname, port, username }) =>
      output('mariadb-dump', ['-h', hostname, '-P', port, '-u', username, '--skip-comments', '--hex-blob', SCRATCH])
        .replace(/DEFINER=\S+ /g, '')
        .replaceAll(`\`${SCRATCH}\`.`, ''),
  },
};

async function using(driver, work) {
  const engine = createEngine(driver);
  try {
    await work(engine);
  } finally {
    await engine.close();
  }
}

/** Has `fill(engine, database)` write to an empty database of each kind, and keeps the file and the dumps in `folder`. */
export async function writeDumps(folder, fill) {
  const file = join(folder, 'sqlite.db');
  try {
    await using(sqliteDriver(file), (engine) => fill(engine, 'sqlite'));
    writeFileSync(`${file}.gz`, gzipSync(readFileSync(file)));
  } finally {
    rmSync(file, { force: true });
  }
  for (const [name, { url, driver, options, dump }] of Object.entries(SERVERS)) {
    await using(driver(url), async (server) => {
      await server.execute(sql.raw(`CREATE DATABASE ${SCRATCH} ${options}`));
      try {
        const scratch = new URL(`/${SCRATCH}`, url);
        await using(driver(scratch.href), (engine) => fill(engine, name));
        writeFileSync(join(folder, `${name}.sql`), dump(scratch));
      } finally {
        await server.execute(sql.raw(`DROP DATABASE ${SCRATCH}`));
      }
    });
  }
}
