import type { BulkTarget, Command, Copy } from '@pkg/core/dialect';

const commandOf = (sql: string, intent: Command['intent'], notes: Command['notes']): Command => ({
  sql,
  intent,
  argTypes: [],
  resultTypes: [],
  wantsColumns: false,
  reusable: true,
  notes,
});

/**
 * Finds a table on which COPY means what INSERT does: no view, rule or row security. It gives its name, whether it is
 * plain, and the columns that refuse a value from an INSERT but would take one from COPY.
 */
export const TARGET_QUERY = commandOf(
  `SELECT c.oid::regclass,
relkind = 'r' AND NOT relhassubclass AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND (NOT tgisinternal OR tgconstrrelid IN (0, tgrelid))),
to_json(ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = c.oid AND attidentity = 'a'))
FROM pg_class c WHERE relname = $1 AND relkind IN ('r', 'p') AND NOT relhasrules AND NOT relrowsecurity
AND coalesce(relnamespace::regnamespace::text = quote_ident($2), pg_table_is_visible(c.oid))`,
  'query',
  {},
);

/** What a row of `TARGET_QUERY` says. */
export function toBulkTarget(row: readonly unknown[] | undefined, pack: Copy['pack'] | undefined): BulkTarget {
  const [table, isPlain, identities] = (row ?? []) as string[];
  const copy = (columns: readonly string[]): Copy | undefined => {
    const isGiven = (name: string): boolean =>
      columns.includes(name) || columns.includes(`"${name.replaceAll('"', '""')}"`);
    if (!row || !pack || JSON.parse(identities as string).some(isGiven)) return undefined;
    return { command: commandOf(`COPY ${table} (${columns.join(', ')}) FROM STDIN`, 'write', { copy: true }), pack };
  };
  return { isPlain: isPlain === 't', upsertsInTurn: false, copy };
}
