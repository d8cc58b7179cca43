import { type BulkTarget, type Command, TYPES, toHex } from '@pkg/core/dialect';

/** Marks the command of a COPY. */
export const COPY_NOTES = { copy: true };

const commandOf = (sql: string, more?: Partial<Command>): Command => ({
  sql,
  intent: 'write',
  argTypes: [],
  resultTypes: [],
  wantsColumns: false,
  reusable: true,
  notes: {},
  ...more,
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
  { intent: 'query', argTypes: [TYPES.TEXT, TYPES.TEXT], resultTypes: [TYPES.TEXT, TYPES.TEXT, TYPES.TEXT] },
);

/** What a row of `TARGET_QUERY` says. */
export function toBulkTarget(row: readonly unknown[] | undefined, copies: boolean): BulkTarget {
  const [table, isPlain, identities] = (row ?? []) as string[];
  const copy = (columns: readonly string[]): Command | undefined => {
    const isGiven = (name: string): boolean =>
      columns.includes(name) || columns.includes(`"${name.replaceAll('"', '""')}"`);
    if (JSON.parse(identities as string).some(isGiven)) return undefined;
    return commandOf(`COPY ${table} (${columns.join(', ')}) FROM STDIN`, { notes: COPY_NOTES });
  };
  return { isPlain: isPlain === 't', upsertsInTurn: false, ...(copies && row && { copy }) };
}

const SPECIAL = /[\\\t\n\r]/;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

function cellText(value: unknown): string {
  if (typeof value === 'string')
    return SPECIAL.test(value) ? value.replace(/[\\\t\n\r]/g, (special) => ESCAPES[special] as string) : value;
  if (value === null) return '\\N';
  return value instanceof Uint8Array ? `\\\\x${toHex(value)}` : String(value);
}

/** Rows of encoded values in the text format of COPY. */
export function copyText(rows: readonly (readonly unknown[])[]): string {
  let text = '';
  for (const row of rows) {
    text += cellText(row[0]);
    for (let i = 1; i < row.length; i++) text += `\t${cellText(row[i])}`;
    text += '\n';
  }
  return text;
}
