// Turns measurements into the tables and the chart of docs/performance.md.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const PEERS = ['Kysely', 'Drizzle', 'Knex'];
const DRIVERS = ['driver', 'postgres.js'];
const COLOURS = {
  ours: '#1f6feb',
  driver: '#57606a',
  'postgres.js': '#8c959f',
  Kysely: '#d4a72c',
  Drizzle: '#4ac26b',
  Knex: '#fa8072',
};
const NAMES = { ours: '@pkg/core', driver: 'Bare driver' };

const digits = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value < 1 ? 2 : 3);

function show(value, unit) {
  if (value === undefined) return '';
  if (unit === 'bytes') return `${digits(value / 1000)} KB`;
  if (unit === 'count') return digits(value);
  return value >= 1000 ? `${digits(value / 1000)} ms` : `${digits(value)} µs`;
}

/** A Markdown table that can be printed line by line. `cellsOf` makes a row of a result. */
function table(head, cellsOf) {
  const padded = (cell, i) => (i === 0 ? cell.padEnd(46) : cell.padStart(Math.max(9, head[i].length)));
  const line = (cells) => `| ${cells.map(padded).join(' | ')} |`;
  return {
    head: `${line(head)}\n${line(head.map((_, i) => (i === 0 ? '---' : '--:')))}`,
    line: (result) => line(cellsOf(result)),
  };
}

export const COMPARISON = table(
  ['Work', 'Ours', ...PEERS, 'Driver', 'postgres.js', 'Best peer ÷ ours', 'Ours ÷ best driver'],
  ([title, values, unit, undecoded = []]) => {
    const bestOf = (names) => Math.min(...names.map((name) => values[name] ?? Number.POSITIVE_INFINITY));
    const ratio = (value) => (value > 0 && Number.isFinite(value) ? value.toFixed(2) : '');
    const cells = ['ours', ...PEERS, ...DRIVERS].map(
      (name) => (undecoded.includes(name) ? '† ' : '') + show(values[name], unit),
    );
    return [title, ...cells, ratio(bestOf(PEERS) / values.ours), ratio(values.ours / bestOf(DRIVERS))];
  },
);

export const SCALING = table(
  ['What grows', 'Size', 'Time', 'At ten times the size', 'Growth of time', 'Growth of memory'],
  ({ title, usual, times, bytes }) => {
    const growth = ([small, large]) => (large / small).toFixed(1);
    return [title, usual.toLocaleString('en'), ...times.map((time) => show(time)), growth(times), growth(bytes)];
  },
);

const megabytes = (bytes) => `${digits(bytes / 2 ** 20)} MB`;

export const MEMORY = table(
  ['Work', 'Time', 'Peak heap', 'Peak resident', 'Heap kept after a tenth', 'At the end'],
  ({ title, seconds, heap, resident, kept }) => [
    title,
    `${digits(seconds)} s`,
    ...[heap, resident, ...kept].map(megabytes),
  ],
);

/** Puts each text in place of the section of its name. */
export function writeSections(sections) {
  const root = new URL('..', import.meta.url);
  const page = new URL('docs/performance.md', root);
  const fill = (old, open, name, close) => (name in sections ? `${open}\n${sections[name]}\n${close}` : old);
  writeFileSync(page, readFileSync(page, 'utf8').replace(/(<!-- bench:(\w+) -->)[\s\S]*?(<!-- \/bench -->)/g, fill));
  execFileSync('node_modules/.bin/biome', ['format', '--write', 'docs/performance.md'], { cwd: root });
}

/** A panel of bars for each result, each on its own scale. */
export function chart(results) {
  const [panelWidth, panelHeight, barRoom] = [440, 156, 260];
  const panels = results.map(([title, values, unit], index) => {
    const longest = Math.max(...Object.values(values));
    const bars = Object.keys(COLOURS)
      .filter((name) => name in values)
      .map((name, row) => {
        const [y, width] = [28 + row * 20, Math.max(1, Math.round((values[name] / longest) * barRoom))];
        return `<text x="84" y="${y + 12}" text-anchor="end">${NAMES[name] ?? name}</text><rect x="92" y="${y}" width="${width}" height="15" fill="${COLOURS[name]}"/><text x="${98 + width}" y="${y + 12}">${show(values[name], unit)}</text>`;
      });
    const place = `translate(${10 + (index % 2) * panelWidth} ${10 + (index >> 1) * panelHeight})`;
    return `<g transform="${place}"><text y="18" font-weight="bold">${title}</text>${bars.join('')}</g>`;
  });
  const size = `width="${2 * panelWidth + 20}" height="${Math.ceil(results.length / 2) * panelHeight + 20}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">
<title>The time of one call; shorter is better</title><rect width="100%" height="100%" fill="#fff"/>
${panels.join('\n')}
</svg>
`;
}
