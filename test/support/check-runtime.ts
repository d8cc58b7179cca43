import { beforeAll, expect } from 'vitest';

// Bun and Deno both pose as Node, and a tool may start the real one behind their backs.
const running = 'Bun' in globalThis ? 'bun' : 'Deno' in globalThis ? 'deno' : 'node';
const meant = process.env.TEST_RUNTIME;

beforeAll(() => {
  if (meant !== undefined) expect(`${running}@${process.versions[running]}`, 'the runtime').toBe(meant);
});
