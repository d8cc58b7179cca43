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

/** Whether the rows of the table `c` are independent of each other: it has no child, trigger or foreign key to itself. */
export const IS_PLAIN = `relkind = 'r' AND NOT relhassubclass AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND (NOT tgisinternal OR tgconstrrelid IN (0, tgrelid)))`;

/**
 * Finds a table on which COPY means what INSERT does: no view, rule or row security. It gives its name, the value of
 * `isPlain`, and the columns that refuse a value from an INSERT but would take one from COPY.
 */
export const targetQuery = (isPlain: string): Command =>
  commandOf(
    `SELECT c.oid::regclass, ${isPlain}, to_json(ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = c.oid AND attidentity = 'a'))
FROM pg_class c WHERE relname = $1 AND relkind IN ('r', 'p') AND NOT relhasrules AND NOT relrowsecurity
AND coalesce(relnamespace::regnamespace::text = quote_ident($2), pg_table_is_visible(c.oid))`,
    'query',
    {},
  );

/** What a row of `targetQuery` says. */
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
