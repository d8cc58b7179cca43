import { readFileSync } from 'node:fs';
import { sql } from '@pkg/core';
import { expect, it } from 'vitest';
import { createDatabase, eachDatabase, variantOf } from '../support/databases.js';
import { newProject } from './project.js';

eachDatabase(
  'a database that was made by its own SQL',
  (db) => {
    it('is adopted by pull, generate and --baseline, and its migration makes the same again', async () => {
      const script = readFileSync(new URL(`../schema/existing/${variantOf(db.engine.dialect)}.sql`, import.meta.url));
      const statements = String(script)
        .trim()
        .split(/;\n\n|;$/);
      for (const statement of statements.filter(Boolean)) await db.engine.execute(sql.raw(statement));
      const project = newProject();
      project.write('package.json', '{}');
      const succeeds = async (line, databaseUrl = db.url) => {
        const { code, out, err } = await project.run(line, { databaseUrl });
        expect(code, out + err).toBe(0);
        return out;
      };
      await succeeds('pull --out src/schema.ts');
      await succeeds('generate init');
      expect(await succeeds('migrate --baseline init')).toMatch(/adopted as of \d+_init. No migrations are pending/);
      expect(await succeeds('check')).toContain('The database matches');

      const copy = await createDatabase(db.name);
      try {
        await succeeds('migrate', copy.url);
        expect(await succeeds('check', copy.url)).toContain('The database matches');
      } finally {
        await copy.dispose();
      }
    });
  },
  ({ name }) => ['sqlite', 'postgres', 'mariadb', 'mysql'].includes(name),
);
