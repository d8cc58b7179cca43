// Turns measurements into the tables and the chart of docs/performance.md.

const PEERS = ['Kysely', 'Drizzle', 'Knex'];
const COLOURS = { ours: '#1f6feb', driver: '#57606a', Kysely: '#d4a72c', Drizzle: '#4ac26b', Knex: '#fa8072' };
const NAMES = { ours: '@pkg/core', driver: 'Bare driver' };

const digits = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value < 1 ? 2 : 3);

function show(value, unit) {
  if (value === undefined) return '';
  if (unit === 'bytes') return `${digits(value / 1000)} KB`;
  if (unit === 'count') return digits(value);
  return value >= 1000 ? `${digits(value / 1000)} ms` : `${digits(value)} µs`;
}

const line = (cells) => `| ${cells.join(' | ')} |`;
const tableOf = (head, rows) =>
  [line(head), line(head.map((_, i) => (i === 0 ? '---' : '--:'))), ...rows.map(line)].join('\n');

export function comparisonTable(results) {
  const rows = results.map(([title, values, unit]) => {
    const best = Math.min(...PEERS.map((name) => values[name] ?? Number.POSITIVE_INFINITY));
    const cells = ['ours', ...PEERS, 'driver'].map((name) => show(values[name], unit));
    return [
      title,
      ...cells,
      (best / values.ours).toFixed(2),
      values.driver ? (values.ours / values.driver).toFixed(2) : '',
    ];
  });
  return tableOf(['Work', 'Ours', ...PEERS, 'Driver', 'Best peer ÷ ours', 'Ours ÷ driver'], rows);
}

export function scalingTable(results) {
  const growth = ([small, large]) => (large / small).toFixed(1);
  const rows = results.map(({ title, usual, times, bytes }) => [
    title,
    usual.toLocaleString('en'),
    ...times.map((time) => show(time)),
    growth(times),
    growth(bytes),
  ]);
  return tableOf(['What grows', 'Size', 'Time', 'At ten times the size', 'Growth of time', 'Growth of memory'], rows);
}

/** A panel of bars for each result, each on its own scale. */
export function chart(results) {
  const [panelWidth, panelHeight, barRoom] = [440, 136, 260];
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
