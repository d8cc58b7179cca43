// Runs statements under a tracer, which must be loaded before the driver, and prints the spans that began and ended.
const [tracerName, dialect, url] = process.argv.slice(2);

function openTelemetry() {
  const { trace } = require('@opentelemetry/api');
  const { BasicTracerProvider } = require('@opentelemetry/sdk-trace-base');
  const spans = [];
  const processor = { onStart: (span) => spans.push(span), onEnd() {} };
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [processor] }));
  new (require('@opentelemetry/instrumentation-pg').PgInstrumentation)({ addSqlCommenterCommentToQueries: true });
  new (require('@opentelemetry/instrumentation-mysql2').MySQL2Instrumentation)();
  return () =>
    spans.map(({ attributes, ended, status }) => ({
      text: attributes['db.query.text'] ?? attributes['db.statement'],
      ended,
      failed: status.code === 2,
    }));
}

function datadog() {
  require('dd-trace').init({ dbmPropagationMode: 'full' });
  const spans = [];
  require('node:diagnostics_channel').subscribe('dd-trace:span:start', ({ span }) => spans.push(span));
  return () =>
    spans.map((span) => {
      const tags = span.context().getTags();
      return { text: tags['resource.name'], ended: span._duration !== undefined, failed: Boolean(tags.error) };
    });
}

const spans = tracerName === 'Datadog' ? datadog() : openTelemetry();
const { createEngine, select, sql } = require('@pkg/core');
const driver =
  dialect === 'postgres'
    ? require('@pkg/dialect-postgres/pg').postgresDriver(url)
    : require('@pkg/dialect-mysql/mysql2').mysqlDriver(url);

async function main() {
  const engine = createEngine(driver, { pool: { size: 1, pipeline: true } });
  const streamed = async (query, most = Number.POSITIVE_INFINITY) => {
    let count = 0;
    for await (const _ of engine.stream(query)) if (++count === most) break;
    return count;
  };
  const many = sql`WITH RECURSIVE s (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < 2500) SELECT n FROM s`;
  const kind = (error) => error.kind;
  const results = [];
  for (const word of ['a', 'b']) {
    results.push(await engine.scalar(sql`SELECT lower(${word}) AS twice`));
    results.push(await streamed(sql`SELECT lower(${word}) AS streamed`));
  }
  results.push(await engine.transaction((tx) => tx.scalar(sql`SELECT 7`)));
  results.push(await streamed(many), await streamed(many, 1), await streamed(sql`SELECT 1 AS none LIMIT 0`));
  results.push(await engine.all(sql`SELECT wrong_1`).catch(kind));
  results.push(await streamed(sql`SELECT wrong_2`).catch(kind));
  const shared = ['c', 'd', 'e'].map((word) => select(sql`lower(${word}) /* shared */`));
  results.push(await Promise.all(shared.map((each) => engine.scalar(each))));
  results.push((await engine.batch(shared)).map(({ rowCount }) => rowCount));
  await engine.close();
  console.log(JSON.stringify({ results, spans: spans() }));
}

main();
