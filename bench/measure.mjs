const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 41);
const WARM_UP_MS = 500;
const SLICE_MS = 25;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const AsyncFunction = (async () => {}).constructor;
let loops = 0;

/** Each contender gets a loop of its own, so that none inherits the type feedback of another. */
function loopOf(call, awaits) {
  const body = `let last; for (let i = from; i < to; i++) last = ${awaits ? 'await ' : ''}call(i); return last; // ${loops++}`;
  const loop = new AsyncFunction('call', 'from', 'to', body);
  return (from, to) => loop(call, from, to);
}

/**
 * The median time of one call of each contender, in microseconds. They take turns in short slices, in an order that
 * rotates, so that noise hits all alike. With `before`, each slice is one call, and `before` runs untimed ahead of it.
 */
export async function race(calls, { awaits = true, before } = {}) {
  const entrants = Object.entries(calls).map(([name, call]) => ({
    name,
    loop: loopOf(call, awaits),
    next: 0,
    count: 1,
    times: [],
  }));
  const slice = async (entrant) => {
    await before?.(entrant.name);
    const start = performance.now();
    await entrant.loop(entrant.next, entrant.next + entrant.count);
    const each = (performance.now() - start) / entrant.count;
    entrant.next = (entrant.next + entrant.count) % 100_000;
    return each;
  };
  for (const entrant of entrants) {
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) {
      const each = await slice(entrant);
      if (!before) entrant.count = Math.min(4 * entrant.count, Math.ceil(SLICE_MS / each));
    }
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < entrants.length; i++) {
      const entrant = entrants[(i + round) % entrants.length];
      entrant.times.push(await slice(entrant));
    }
  }
  return Object.fromEntries(entrants.map(({ name, times }) => [name, median(times) * 1000]));
}
