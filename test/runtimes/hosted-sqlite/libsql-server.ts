import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { WebSocketServer } from 'ws';

// A stand-in for libSQL's server, for the real client to talk to: version 2 of its protocol, on a SQLite file. It shows
// what the client does with each answer and failure, and not what SQL a real server takes.

const FROM_WIRE = {
  null: () => null,
  integer: ({ value }) => BigInt(value),
  float: ({ value }) => value,
  text: ({ value }) => value,
  blob: ({ base64 }) => Buffer.from(base64, 'base64'),
};

function toWire(value) {
  if (value === null) return { type: 'null' };
  if (value instanceof Uint8Array) return { type: 'blob', base64: value.toString('base64') };
  if (typeof value === 'bigint') return { type: 'integer', value: String(value) };
  return { type: typeof value === 'number' ? 'float' : 'text', value };
}

const toError = ({ message, code = 'SQLITE_UNKNOWN' }) => ({ message: `SQLite error: ${message}`, code });

/** A session, with the texts that its client has stored. */
class Stream {
  constructor(path, texts = new Map()) {
    this.database = new Database(path, { timeout: 0 }).defaultSafeIntegers();
    this.texts = texts;
  }

  async answer({ type, stmt, batch }) {
    if (type === 'execute') return { result: await this.#execute(stmt) };
    if (type !== 'batch') return void this.database.close();
    const [results, errors] = [[], []];
    const holds = (test) => (test.type === 'not' ? !holds(test.cond) : results[test.step] !== null);
    for (const [i, step] of batch.steps.entries()) {
      [results[i], errors[i]] = [null, null];
      try {
        if (step.condition === undefined || holds(step.condition)) results[i] = await this.#execute(step.stmt);
      } catch (error) {
        errors[i] = toError(error);
      }
    }
    return { result: { step_results: results, step_errors: errors } };
  }

  /** Waiting for a lock must not block the thread, on which its holder runs too. */
  async #execute(statement) {
    for (let tries = 0; ; tries++) {
      try {
        return this.#run(statement);
      } catch (error) {
        if (error.code !== 'SQLITE_BUSY' || tries === 500) throw error;
        await sleep(5);
      }
    }
  }

  #run({ sql, sql_id: id, args }) {
    if (sql === 'BEGIN TRANSACTION READONLY') this.database.pragma('query_only = ON');
    const statement = this.database.prepare(
      (sql ?? this.texts.get(id)).replace(/^(BEGIN TRANSACTION) READONLY$/, '$1'),
    );
    const values = args.map((arg) => FROM_WIRE[arg.type](arg));
    if (!statement.reader) return { cols: [], rows: [], affected_row_count: statement.run(values).changes };
    const rows = statement.raw().all(values);
    const cols = statement.columns().map(({ name, type }) => ({ name, decltype: type }));
    return { cols, rows: rows.map((row) => row.map(toWire)), affected_row_count: 0 };
  }
}

async function respond(request, stream, texts) {
  const { type, sql_id: id, sql } = request;
  try {
    if (type === 'store_sql') texts.set(id, sql);
    const isForStream = !/_sql$|^open/.test(type);
    return { response: { type, ...(isForStream && (await stream.answer(request))) } };
  } catch (error) {
    return { error: toError(error) };
  }
}

/**
 * Serves a file over HTTP and WebSockets. A `fault` that is set spoils the next answer, after its work is done: it is
 * `cut` off, never sent (`silent`), or replaced by an HTTP status.
 */
export async function startLibsqlServer(path) {
  new Database(path).exec('PRAGMA journal_mode = WAL').close();
  const streams = new Set();
  const open = (texts) => [...streams.add(new Stream(path, texts))].at(-1);
  const takeFault = () => {
    const { fault } = handle;
    handle.fault = undefined;
    return fault;
  };

  const batons = [];
  const server = createServer(async (request, response) => {
    const { baton = String(batons.push(open()) - 1), requests } = await json(request);
    const stream = batons[baton];
    const results = [];
    for (const each of requests) {
      const result = await respond(each, stream, stream.texts);
      results.push({ type: result.error ? 'error' : 'ok', ...result });
    }
    const fault = takeFault();
    if (fault === 'cut') response.write('{', () => response.destroy());
    else if (typeof fault === 'number') response.writeHead(fault).end();
    else if (fault === undefined) response.end(JSON.stringify({ baton: stream.database.open ? baton : null, results }));
  });

  const sockets = new WebSocketServer({ server }).on('connection', (socket) => {
    const [byId, turns, texts] = [new Map(), new Map(), new Map()];
    const send = (message) => socket.send(JSON.stringify(message));
    socket.on('close', () => {
      for (const { database } of byId.values()) database.close();
    });
    socket.on('message', (data) => {
      const { request, request_id } = JSON.parse(data);
      if (request === undefined) return send({ type: 'hello_ok' });
      const { type, stream_id: id } = request;
      if (type === 'open_stream') byId.set(id, open(texts));
      const stream = byId.get(id);
      const answer = async () => {
        const result = await respond(request, stream, texts);
        const fault = /^(execute|batch)$/.test(type) ? takeFault() : undefined;
        if (fault === undefined) send({ type: result.error ? 'response_error' : 'response_ok', request_id, ...result });
        else if (fault !== 'silent') socket.terminate();
      };
      turns.set(stream, stream === undefined ? answer() : Promise.resolve(turns.get(stream)).then(answer));
    });
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  const handle = {
    host: `127.0.0.1:${server.address().port}`,
    fault: undefined,
    /** The sessions that are in a transaction. */
    transactions: () => [...streams].map(({ database }) => database).filter((each) => each.open && each.inTransaction),
    async stop() {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
      for (const { database } of streams) database.close();
    },
  };
  return handle;
}
