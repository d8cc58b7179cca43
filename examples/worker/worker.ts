import { createEngine, DatabaseError, type Engine, insert, related, select } from '@pkg/core';
import { migrate } from '@pkg/core/migrate';
import { type D1Binding, sqliteDriver } from '@pkg/dialect-sqlite/d1';
import { z } from 'zod';
import init from './migrations/20261221120047_init.js';
import { notes, tags } from './schema.js';

const NewNote = z.object({ title: z.string().min(1).max(200), tags: z.array(z.string().min(1).max(30)) });

/** All requests share it, and with it the cache of plans. */
let engine: Engine | undefined;
/** A flag and no promise, since a promise may never settle once the request that made it has ended. */
let isMigrated = false;

async function list(db: Engine, search: string): Promise<Response> {
  const ownTags = select(tags.c.tag).where(related(tags, notes)).orderBy(tags.c.tag).asScalars();
  const page = select(notes)
    .addColumns({ tags: ownTags })
    .where(notes.c.title.contains(search, { ignoreCase: true }))
    .orderBy(notes.c.id.desc())
    .limit(50);
  return Response.json(await db.all(page));
}

async function add(db: Engine, body: unknown): Promise<Response> {
  const { data, error } = NewNote.safeParse(body);
  if (data === undefined) return Response.json({ issues: error.issues }, { status: 400 });
  try {
    const [note] = await db.batch([
      insert(notes).values({ title: data.title }).returning(notes),
      insert(tags).values(data.tags.map((tag) => ({ noteTitle: data.title, tag }))),
    ]);
    return Response.json(note.rows[0], { status: 201 });
  } catch (failure) {
    if (!(failure instanceof DatabaseError && failure.kind === 'unique')) throw failure;
    return Response.json({ error: 'That title is taken, or a tag is given twice.' }, { status: 409 });
  }
}

export default {
  async fetch(request: Request, env: { DB: D1Binding }): Promise<Response> {
    engine ??= createEngine(sqliteDriver(env.DB));
    if (!isMigrated) await migrate(engine, { '20261221120047_init': init });
    isMigrated = true;

    const { pathname, searchParams } = new URL(request.url);
    if (pathname !== '/notes') return new Response('Not found', { status: 404 });
    if (request.method === 'POST') return await add(engine, await request.json().catch(() => undefined));
    return await list(engine, searchParams.get('search') ?? '');
  },
};
