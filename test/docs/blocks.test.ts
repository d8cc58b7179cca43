// The TypeScript blocks of a page form one module. What a block prints must stand in the `text` or `sql` block after it.
import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';
import { BLOCK, expectPage, PAGES, read, root } from './pages.js';

const END_OF_BLOCK = '\f';
const folder = `${root}.cache/docs/`;
const moduleOf = (page) => folder + page.replace(/md$/, 'ts');
const withCode = PAGES.filter((page) => read(page).includes('```ts\n'));

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(`${folder}docs`, { recursive: true });
  copyFileSync(`${root}docs/shop.ts`, `${folder}docs/shop.ts`);
  // With a config of its own, tsx loads the built packages and not their sources.
  writeFileSync(`${folder}tsconfig.json`, '{}');
  for (const page of withCode) {
    const blocks = Array.from(read(page).matchAll(BLOCK), ([, code]) => `${code}process.stdout.write('\\f');\n`);
    mkdirSync(dirname(moduleOf(page)), { recursive: true });
    writeFileSync(moduleOf(page), blocks.join(''));
  }
});

it('every TypeScript block type-checks', () => {
  const program = ts.createProgram(withCode.map(moduleOf), {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: ['node'],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  });
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => folder, getNewLine: () => '\n' };
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
});

it.skipIf(process.env.TEST_WITHOUT_NATIVE).each(withCode)('%s shows what its blocks print', async (page) => {
  const env = { PATH: process.env.PATH, NO_COLOR: '1' };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['--import', 'tsx', moduleOf(page)], {
    cwd: folder,
    env,
  });
  expect(stderr).toBe('');
  const outputs = stdout.split(END_OF_BLOCK);
  const withOutput = (_, code, language = 'text') => {
    const output = outputs.shift();
    return `\`\`\`ts\n${code}\`\`\`\n${output && `\n\`\`\`${language}\n${output}\`\`\`\n`}`;
  };
  expectPage(page, read(page).replace(BLOCK, withOutput));
});

it.each(PAGES)('%s links only to what exists', (page) => {
  const broken = Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(root + target)) return true;
    return (
      anchor &&
      !read(target)
        .match(/^#+ .*/gm)
        .some(
          (heading) =>
            heading
              .replace(/^#+ |[^\w -]/g, '')
              .replaceAll(' ', '-')
              .toLowerCase() === anchor,
        )
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
