import type { SchemaDescription } from '../../../contracts/catalog.js';
import type { Executor } from '../../../contracts/executor.js';
import { catalogQuery } from '../../../schema/reflect/catalog-access.js';
import { groupRows } from '../../../schema/reflect/catalog-rows.js';
import type { LiveTable, Server } from '../server.js';

async function complete(executor: Executor, { tables }: SchemaDescription, schema: string): Promise<LiveTable[]> {
  const names = tables.flatMap(({ name, view }) => (view === undefined ? name : []));
  const rows = await catalogQuery(executor)<{ owner: string; name: string; type: string }>`
    SELECT m.value AS owner, c.name, c.type FROM json_each(${JSON.stringify(names)}) m, pragma_table_xinfo(m.value, ${schema}) c`;
  const byColumn = groupRows(rows, ({ owner, name }) => `${owner}\0${name}`);
  return tables.map((table) => ({
    ...table,
    columns: table.columns.map((column) => ({
      ...column,
      writtenType: byColumn.get(`${table.name}\0${column.name}`)?.[0].type,
    })),
  }));
}

/** SQLite keeps SQL as it was written, so `drift` only reads there. */
export const sqliteServer = (executor: Executor): Server => ({
  keepsText: true,
  complete: (description, schema) => complete(executor, description, schema),
  // BINARY is the default, and the catalog does not tell of a collation that a program registers.
  collation: (name) => (/^(nocase|rtrim)$/i.test(name) ? name.toUpperCase() : undefined),
  hasBrackets: true,
  hasOneIntegerType: true,
  hasRestrict: true,
});
