import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newFolder, root, schemaOf } from './project.js';

// The built command, with files of both formats. The package check runs TypeScript projects of one format.

function command(cwd, line, bin = join(root, 'packages/core/bin/pkg-sql.cjs')) {
  const options = { cwd, env: { ...process.env, DATABASE_URL: '', NODE_PATH: '' } };
  return new Promise((resolve) =>
    execFile(process.execPath, [bin, ...line.split(' ')], options, (error, out, err) =>
      resolve({ code: error?.code ?? 0, out, err }),
    ),
  );
}

describe('the built command', () => {
  it('has one copy of core for files of either format, and ends although the schema keeps a timer', async () => {
    const { cwd, write, files, last } = newFolder();
    write('package.json', '{}');
    write('tsconfig.json', '{}');
    write(
      'schema.js',
      `const { MetaData, t } = require('@pkg/core');
      exports.metadata = new MetaData();
      exports.metadata.table('users', { id: t.integer().primaryKey(), n: t.numeric().default(5n) });
      setInterval(() => {}, 1000);`,
    );
    expect(await command(cwd, 'generate init')).toMatchObject({ code: 0, err: '' });
    expect([files()[0].slice(15), last()]).toEqual(['init.js', expect.stringMatching(/default\(5n\),[\s\S]*\]\);\n$/)]);
    expect(last()).toContain('module.exports = migration([');

    const adding = (name) => `import { t } from '@pkg/core'; import { migration, op } from '@pkg/core/migrate';
      export default migration([op.addColumn('users', '${name}', t.text())]);`;
    write('migrations/3_a.mts', adding('a'));
    write('migrations/4_b.ts', adding('b'));
    write('schema.mts', schemaOf('n: t.numeric().default(5n), a: t.text(), b: t.text()'));
    expect(await command(cwd, 'check')).toEqual({ code: 0, out: 'The migrations match the schema.\n', err: '' });
  });

  it("runs TypeScript by Node's own means without tsx, or says in one line what to install", async () => {
    const { cwd, write } = newFolder(tmpdir());
    for (const part of ['package.json', 'dist', 'bin'])
      cpSync(join(root, 'packages/core', part), join(cwd, 'node_modules/@pkg/core', part), { recursive: true });
    write('package.json', '{ "type": "module" }');
    write('schema.ts', `${schemaOf('')} export const n: number = 1;`);
    const run = (line) => command(cwd, line, join(cwd, 'node_modules/@pkg/core/bin/pkg-sql.cjs'));
    if (process.features.typescript) {
      expect(await run('generate init')).toMatchObject({ code: 0 });
      expect(await run('check')).toMatchObject({ code: 0 });
    } else {
      const line = expect.stringMatching(/^pkg-sql: [^\n]*Install tsx[^\n]*\n$/);
      expect(await run('generate init')).toEqual({ code: 1, out: '', err: line });
    }
  });
});
