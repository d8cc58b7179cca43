import { appendFileSync } from 'node:fs';
import { mssql } from '@pkg/dialect-mssql';
import { mysql } from '@pkg/dialect-mysql';
import { oracle } from '@pkg/dialect-oracle';
import { postgres } from '@pkg/dialect-postgres';
import { sqlite } from '@pkg/dialect-sqlite';

/** Every dialect, by the name under which cases list those that refuse them. */
export const DIALECTS = {
  sqlite: sqlite(),
  postgres: postgres(),
  mysql: mysql(),
  mysql5: mysql({ version: '5.7' }),
  mariadb: mysql({ flavor: 'mariadb' }),
  mssql: mssql(),
  oracle: oracle(),
};

/** With EMIT_SQL set to a file, notes SQL for the databases with no server here, for a grammar checker to read. */
export function emit(dialect, id, sql) {
  if (process.env.EMIT_SQL && ['mysql', 'mssql', 'oracle'].includes(dialect))
    appendFileSync(process.env.EMIT_SQL, `${JSON.stringify({ dialect, id, sql })}\n`);
}
