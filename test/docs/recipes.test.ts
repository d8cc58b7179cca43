// The recipes show SQLite's output, and promise the same on the servers.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { format } from 'node:util';
import { sql } from '@pkg/core';
import { afterEach, expect, it, vi } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { BLOCK, PAGES, read, root } from './pages.js';

const shop = read('docs/shop.ts').replace("createEngine(sqliteDriver(':memory:'))", 'globalThis.recipeEngine');

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

for (const page of PAGES.filter((path) => path.startsWith('docs/recipes/'))) {
  const cannotLoad = process.env.TEST_WITHOUT_NATIVE && read(page).includes("/better-sqlite3'");
  eachDatabase(
    page,
    (db) => {
      it.skipIf(cannotLoad)('prints what it shows, and no warning', async () => {
        const blocks = [...read(page).matchAll(BLOCK)];
        const folder = `${root}.cache/recipes/${db.name}-${basename(page, '.md')}/`;
        mkdirSync(`${folder}recipes`, { recursive: true });
        writeFileSync(`${folder}shop.ts`, shop);
        writeFileSync(`${folder}recipes/page.ts`, blocks.map(([, code]) => code).join(''));

        let printed = '';
        const print = (...values) => {
          printed += `${format(...values)}\n`;
        };
        vi.spyOn(console, 'log').mockImplementation(print);
        vi.spyOn(console, 'warn').mockImplementation(print);
        vi.stubGlobal('recipeEngine', db.engine);
        await import(`${folder}recipes/page.ts`);

        expect(printed).toBe(blocks.map(([, , , output]) => output).join(''));
        // The page has run on this server, and not on its own SQLite.
        expect(await db.engine.scalar(sql`SELECT name FROM users WHERE id = 1`)).toBe('ada');
      });
    },
    ({ name }) => ['postgres', 'mariadb', 'mysql'].includes(name),
  );
}
