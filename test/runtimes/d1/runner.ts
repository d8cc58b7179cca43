// What the test files use of vitest, whose own runner needs Node. The matchers are vitest's.
import {
  ASYMMETRIC_MATCHERS_OBJECT,
  chai,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
} from '@vitest/expect';
import { setTimeout as sleep } from './node.js';

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
chai.config.truncateThreshold = 400;

export const expect = Object.assign(
  (value, message) => chai.expect(value, message),
  chai.expect,
  globalThis[ASYMMETRIC_MATCHERS_OBJECT],
);
globalThis[GLOBAL_EXPECT] = expect;

async function poll(read, matcher, args) {
  for (let tries = 0; ; tries++) {
    try {
      return expect(await read())[matcher](...args);
    } catch (error) {
      if (tries === 100) throw error;
      await sleep(10);
    }
  }
}
expect.poll = (read) =>
  new Proxy(
    {},
    {
      get:
        (_, matcher) =>
        (...args) =>
          poll(read, matcher, args),
    },
  );

const SKIP = Symbol('skip');
const HOOKS = ['beforeAll', 'afterAll', 'beforeEach', 'afterEach'];
const newSuite = () => ({ children: [], ...Object.fromEntries(HOOKS.map((hook) => [hook, []])) });
let current;

export const [beforeAll, afterAll, beforeEach, afterEach] = HOOKS.map((hook) => (body) => current[hook].push(body));

function titleOf(template, row, index) {
  const values = [row].flat();
  return template.replace(/%[sidjo#]/g, (mark) => (mark === '%#' ? index : String(values.shift())));
}

/** `it` or `describe`, with their variants. */
function declaring(add, isSkipped = false) {
  const declare = (name, ...rest) =>
    add(
      name,
      rest.find((each) => typeof each === 'function'),
      isSkipped,
    );
  const table = (argumentsOf) => (rows) => (name, body) =>
    rows.forEach((row, i) => {
      declare(titleOf(name, row, i), (context) => body(...argumentsOf(row, context)));
    });
  return Object.assign(declare, {
    each: table((row) => (Array.isArray(row) ? row : [row])),
    for: table((row, context) => [row, context]),
    runIf: (condition) => declaring(add, isSkipped || !condition),
    skipIf: (condition) => declaring(add, isSkipped || Boolean(condition)),
  });
}

export const it = declaring((name, body, isSkipped) => current.children.push({ name, body, isSkipped }));

export const describe = declaring((name, body, isSkipped) => {
  const outer = current;
  current = { ...newSuite(), name, isSkipped };
  outer.children.push(current);
  body();
  current = outer;
});

async function runAll(hooks) {
  for (const hook of hooks) await hook();
}

function skip(condition = true) {
  if (condition) throw SKIP;
}

async function runTest({ body }, suites) {
  try {
    await runAll(suites.flatMap((suite) => suite.beforeEach));
    await body({ skip });
  } finally {
    await runAll(suites.flatMap((suite) => suite.afterEach).reverse());
  }
}

const describeError = (error) => `${error}${error?.cause ? `\n${describeError(error.cause)}` : ''}`.slice(0, 1500);

/** `blocked` is what keeps its tests from running: a skip, or the failure of a hook. */
async function runSuite(suites, report, blocked) {
  const suite = suites.at(-1);
  const failure = blocked ?? (await runAll(suite.beforeAll).catch((error) => error));
  for (const child of suite.children) {
    const reason = child.isSkipped ? SKIP : failure;
    if (child.children) {
      await runSuite([...suites, child], report, reason);
      continue;
    }
    const name = [...suites.slice(1), child].map((each) => each.name).join(' > ');
    const state = await (reason || report.leavesOut(name)
      ? Promise.reject(reason ?? SKIP)
      : runTest(child, suites)
    ).then(
      () => ({ state: 'passed' }),
      (error) => (error === SKIP ? { state: 'skipped' } : { state: 'failed', error: describeError(error) }),
    );
    report.outcomes.push({ name, ...state });
  }
  if (blocked === undefined) await runAll(suite.afterAll.toReversed());
}

/** Runs the tests that a module declares, but for those whose names it `leavesOut`, and gives the outcome of each. */
export async function runFile(load, leavesOut) {
  const file = newSuite();
  current = file;
  await load();
  const outcomes = [];
  await runSuite([file], { outcomes, leavesOut });
  return outcomes;
}
