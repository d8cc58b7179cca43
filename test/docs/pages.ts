import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export const root = fileURLToPath(new URL('../../', import.meta.url));

/** Every page, by its path from the root. */
export const PAGES = [
  'README.md',
  'examples/service/README.md',
  ...readdirSync(`${root}docs`, { recursive: true })
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
  ...readdirSync(`${root}packages`).map((name) => `packages/${name}/README.md`),
];

export const read = (page) => readFileSync(root + page, 'utf8');

/** A TypeScript block, and the block of its output if it has one. */
export const BLOCK = /^```ts\n([\s\S]*?)^```\n(?:\n```(text|sql)\n([\s\S]*?)^```\n)?/gm;

/** Holds a page to what it should say; with UPDATE_DOCS, writes that. */
export function expectPage(page, text) {
  if (process.env.UPDATE_DOCS) writeFileSync(root + page, text);
  expect(read(page), 'Run the tests with UPDATE_DOCS=1 to bring the page up to date').toBe(text);
}

/** Holds the table between a page's `<!-- generated -->` marks to these rows. */
export function expectTable(page, [head, ...rows]) {
  // Columns are padded as the formatter pads them.
  const widths = head.map((_, i) => Math.max(...[head, ...rows].map((cells) => cells[i].length)));
  const line = (cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  const table = [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
  const marks = /(<!-- generated -->)[\s\S]*(<!-- \/generated -->)/;
  expect(read(page)).toMatch(marks);
  expectPage(
    page,
    read(page).replace(marks, (_, open, close) => `${open}\n${table}\n${close}`),
  );
}
