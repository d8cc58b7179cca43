// Holds the figures that do not depend on the machine. Raise one only for a feature that is worth it.
import { instantiations } from './suites/type-cost.mjs';
import { bundleSize, OUR_SERVICES } from './suites/weight.mjs';

const { PostgreSQL, ...others } = OUR_SERVICES;

const BUDGETS = [
  ['Type instantiations', instantiations('ours'), 160_000],
  ['Bytes minified and gzipped', bundleSize(PostgreSQL), 100_000],
];

for (const [title, actual, most] of BUDGETS) {
  console.log(`${title}: ${actual} of at most ${most}`);
  if (actual > most) process.exitCode = 1;
}
// These have yet to fit the same budget.
for (const [name, service] of Object.entries(others)) console.log(`The same on ${name}: ${bundleSize(service)}`);
