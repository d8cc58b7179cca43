import { type Command, TYPES } from '@pkg/core/dialect';

const here = (schema: string, table: string): string => `${schema} = coalesce(?, database()) AND ${table} = ?`;

/**
 * Finds a table that rolls back, and has no trigger and no foreign key to itself. It takes the schema and the name three
 * times, since the servers look only constants up without reading the whole catalog.
 */
export const PLAIN_TABLE: Command = {
  sql: `SELECT 1 FROM information_schema.tables WHERE ${here('table_schema', 'table_name')} AND engine = 'InnoDB'
AND NOT EXISTS (SELECT 1 FROM information_schema.triggers WHERE ${here('event_object_schema', 'event_object_table')})
AND NOT EXISTS (SELECT 1 FROM information_schema.key_column_usage WHERE ${here('table_schema', 'table_name')} AND referenced_table_name = table_name)`,
  intent: 'query',
  argTypes: Array(6).fill(TYPES.TEXT),
  resultTypes: [TYPES.INTEGER],
  wantsColumns: false,
  reusable: false,
  notes: {},
};
