/** Set by `--quick`, which only shows that everything runs and agrees. */
export const IS_QUICK = process.argv.includes('--quick');

/** A race ends once it has had this many rounds and this much time. */
const [FEWEST_ROUNDS, RACE_MS] = IS_QUICK ? [1, 0] : [5, 3000];
/** A call to a server takes thousands of rounds before V8 has compiled its path. */
const WARM_UP_MS = IS_QUICK ? 0 : 800;
const SLICE_MS = 5;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function shuffled(items) {
  const rest = [...items];
  return items.map(() => rest.splice(Math.floor(Math.random() * rest.length), 1)[0]);
}

const AsyncFunction = (async () => {}).constructor;
let loops = 0;

/** Each contender gets a loop of its own, so that none inherits the type feedback of another. */
function loopOf(call, awaits) {
  const body = `let last; for (let i = from; i < to; i++) last = ${awaits ? 'await ' : ''}call(i); return last; // ${loops++}`;
  const loop = new AsyncFunction('call', 'from', 'to', body);
  return (from, to) => loop(call, from, to);
}

/**
 * The median time of one call of each contender, in microseconds. They take turns in short slices, in a random
 * order, so that noise hits all alike. `before` runs untimed ahead of each slice.
 *
 * With `byCall` a slice is one call. A server needs that: over a longer slice the system settles its process on the
 * client's core or on another, which changes the time of a round trip threefold, and by luck.
 * `isLong` is for calls of many rows. They get more time, and the call that checked their result has warmed them up.
 */
export async function race(calls, { awaits = true, byCall = false, isLong = false, before } = {}) {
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
  for (const entrant of isLong ? [] : entrants) {
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) {
      const each = await slice(entrant);
      if (!byCall) entrant.count = Math.min(4 * entrant.count, Math.ceil(SLICE_MS / each));
    }
  }
  const end = performance.now() + (isLong ? 1.25 : 1) * RACE_MS;
  for (let round = 0; round < FEWEST_ROUNDS || performance.now() < end; round++) {
    for (const entrant of shuffled(entrants)) entrant.times.push(await slice(entrant));
  }
  return Object.fromEntries(entrants.map(({ name, times }) => [name, median(times) * 1000]));
}
