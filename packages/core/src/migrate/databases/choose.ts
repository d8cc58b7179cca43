import type { DdlWriter } from '../../contracts/ddl.js';
import type { Dialect } from '../../contracts/dialect.js';
import type { Database, DatabaseMaker } from './contract.js';
import { hostedSqlite } from './hosted-sqlite.js';
import { mssql } from './mssql.js';
import { mysql } from './mysql.js';
import { oracle } from './oracle.js';
import { postgres } from './postgres.js';
import { sqlite } from './sqlite.js';

const DATABASES = new Map<string, DatabaseMaker>([
  ['sqlite', sqlite],
  ['postgres', postgres],
  ['mysql', mysql],
  ['mssql', mssql],
  ['oracle', oracle],
]);

export function databaseOf({ name, label, definition }: Dialect, w: DdlWriter): Database {
  const { withholds = [] } = definition;
  if (name === 'sqlite' && withholds.includes('settings')) return hostedSqlite(w, withholds.includes('transactions'));
  const make =
    DATABASES.get(name) ??
    w.refuse(
      'migrations',
      `They are for the dialects ${[...DATABASES.keys()].join(', ')} and those derived from them.`,
    );
  return make(w, label);
}
