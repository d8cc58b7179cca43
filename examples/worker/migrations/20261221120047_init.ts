import { func, t } from '@pkg/core';
import { migration, op } from '@pkg/core/migrate';

export default migration([
  op.createTable('notes', {
    id: t.integer().primaryKey(),
    title: t.varchar(200).notNull().unique(),
    written_at: t.timestamp().notNull().default(func.now()),
  }),
  op.createTable('tags', {
    note_title: t.varchar(200).primaryKey().references('notes.title', { onDelete: 'cascade' }),
    tag: t.varchar(30).primaryKey(),
  }),
]);
