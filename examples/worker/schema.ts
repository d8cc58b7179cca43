import { func, MetaData, t } from '@pkg/core';

export const metadata = new MetaData({ casing: 'snake_case' });

export const notes = metadata.table('notes', {
  id: t.integer().primaryKey(),
  title: t.varchar(200).notNull().unique(),
  writtenAt: t.timestamp().notNull().default(func.now()),
});

export const tags = metadata.table('tags', {
  noteTitle: t.references(notes.c.title, { onDelete: 'cascade' }).primaryKey(),
  tag: t.varchar(30).primaryKey(),
});
