// Holds the figures that do not depend on the machine. Raise one only for a feature that is worth it.
import { instantiations } from './suites/type-cost.mjs';
import { bundleSize, OUR_SERVICES, startSize } from './suites/weight.mjs';

const { PostgreSQL, SQLite, MySQL } = OUR_SERVICES;

const BUDGETS = [
  ['Type instantiations', instantiations('ours'), 160_000],
  ['PostgreSQL, gzipped bytes at start', startSize(PostgreSQL), 100_000],
  // These miss the aim of 100,000. Their limits only keep them from growing unseen, and come down as they shrink.
  ['SQLite, gzipped bytes at start', startSize(SQLite), 104_500],
  ['MySQL, gzipped bytes at start', startSize(MySQL), 110_500],
  ['PostgreSQL, gzipped bytes in one file', bundleSize(PostgreSQL), 107_500],
  ['SQLite, gzipped bytes in one file', bundleSize(SQLite), 112_000],
  ['MySQL, gzipped bytes in one file', bundleSize(MySQL), 119_000],
];

for (const [title, actual, most] of BUDGETS) {
  console.log(`${title}: ${actual} of at most ${most}`);
  if (actual > most) process.exitCode = 1;
}
