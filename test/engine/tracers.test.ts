import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { eachDatabase } from '../support/databases.js';

/** The whole environment of the traced process: Datadog's tracer talks to a stand-in for its agent, and to nothing else. */
async function environment() {
  const agent = createServer((request, response) => request.resume().on('end', () => response.end('{}')));
  await once(agent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void agent.close());
  return {
    DD_TRACE_AGENT_URL: `http://127.0.0.1:${agent.address().port}`,
    DD_INSTRUMENTATION_TELEMETRY_ENABLED: 'false',
    DD_REMOTE_CONFIGURATION_ENABLED: 'false',
    DD_CRASHTRACKING_ENABLED: 'false',
    DD_AGENTLESS_ENABLED: 'false',
    DD_FEATURE_FLAGS_ENABLED: 'false',
    DD_RUNTIME_METRICS_ENABLED: 'false',
    DD_TRACE_STARTUP_LOGS: 'false',
    DD_TRACE_GIT_METADATA_ENABLED: 'false',
    DD_TRACE_DISABLED_PLUGINS: 'net,dns',
  };
}

eachDatabase(
  'the built packages',
  (db) => {
    it.each(['OpenTelemetry', 'Datadog'])('work under %s, and each span ends', async (tracer) => {
      const script = fileURLToPath(new URL('traced.cjs', import.meta.url));
      const { stdout } = await promisify(execFile)(process.execPath, [script, tracer, db.dialect, db.url], {
        env: await environment(),
        timeout: 50_000,
      });
      const { results, spans } = JSON.parse(stdout);
      const of = (word) => spans.filter(({ text }) => text?.includes(word));
      expect(results).toEqual(['a', 1, 'b', 1, 7, 2500, 1, 0, 'other', 'other', ['c', 'd', 'e'], [1, 1, 1]]);
      expect(of('shared').length).toBeGreaterThan(3);
      expect(spans.filter(({ ended }) => !ended)).toEqual([]);
      expect(['twice', 'streamed', 'none', 'COMMIT'].map((word) => Math.min(2, of(word).length))).toEqual([2, 2, 1, 2]);
      expect([...of('twice'), ...of('wrong')].map(({ failed }) => failed)).toEqual([false, false, true, true]);
    });
  },
  ({ dialect, isServer }) => isServer && (dialect === 'postgres' || dialect === 'mysql'),
);
