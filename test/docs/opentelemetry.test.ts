import * as api from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { sql } from '@pkg/core';
import { expect, it } from 'vitest';
import { eachDatabase } from '../support/databases.js';
import { read } from './pages.js';

const exporter = new InMemorySpanExporter();
api.trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
api.context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());

const [, names, recipe] = /import (\{.*\}) from '@opentelemetry\/api';([\s\S]*?)```/.exec(read('docs/engine.md'));

eachDatabase(
  "the manual's recipe for OpenTelemetry",
  (db) => {
    it("gives each statement a span under its caller's, also after a wait for the pool", async () => {
      const engine = await db.open({ pool: { size: 1 } });
      new Function('db', names, recipe)(engine, api);
      exporter.reset();
      const request = (text) =>
        api.trace.getTracer('test').startActiveSpan('request', async (span) => {
          const status = await engine.execute(sql.raw(text)).then(
            () => api.SpanStatusCode.UNSET,
            () => api.SpanStatusCode.ERROR,
          );
          return ['SELECT', text, span.spanContext().spanId, status];
        });
      const expected = await Promise.all(['SELECT 1', 'SELECT 2', 'SELECT nothing_such'].map(request));
      const spans = exporter.getFinishedSpans();
      expect(
        spans.map((span) => [
          span.name,
          span.attributes['db.query.text'],
          span.parentSpanContext.spanId,
          span.status.code,
        ]),
      ).toEqual(expected);
      expect(Math.abs(spans[0].startTime[0] - Date.now() / 1000)).toBeLessThan(60);
    });
  },
  ({ dialect }) => dialect !== 'oracle',
);
