import type pg from 'pg';
import type { Field } from './column-types.js';
import type { Reply, Request } from './connection.js';
import { isFatal } from './errors.js';

/** What pg's protocol connection has beyond its declared type. */
export interface Wire {
  readonly stream: pg.Connection['stream'];
  readonly parsedStatements: Record<string, string>;
  close(message: { type: 'S'; name: string }): void;
  parse(message: { name: string; text: string }): void;
  bind(message: { statement: string; values: readonly unknown[]; valueMapper: (value: unknown) => unknown }): void;
  describe(message: { type: 'P' }): void;
  execute(): void;
  sync(): void;
  sendCopyFail(reason: string): void;
  connect(port: number | string, host?: string): void;
  requestSsl(): void;
  cancel(processID: number, secretKey: number): void;
  on(event: string, listener: (message: never) => void): Wire;
}

function toWireValue(value: unknown): unknown {
  if (typeof value === 'string' || value === null) return value;
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : String(value);
}

/**
 * One request, in the form in which pg takes a query class of one's own. pg's own class cannot close a prepared
 * statement, asks for the columns at each run, and reports an error before the state of the transaction is known.
 */
export class Exchange implements Reply {
  rows: unknown[][] = [];
  fields: readonly Field[] | undefined = undefined;
  tag = '';
  error: Error | undefined = undefined;
  status = 'I';
  /** Tracers read these as they do a query of pg's, and may add a comment to the text of one that has no name. */
  text: string;
  readonly name: string;
  readonly values: readonly unknown[];
  /** pg and tracers wrap this, to end a `query_timeout` or a span. */
  callback: ((error: Error | null, result?: object) => void) | undefined = undefined;
  /** Until then, what the server says is about another's query. */
  isSent = false;
  readonly #resolve: (reply: Reply) => void;
  readonly #request: Request;
  readonly #onLost: (error: Error) => void;

  constructor(request: Request, resolve: (reply: Reply) => void, onLost: (error: Error) => void) {
    this.#request = request;
    this.text = request.text;
    this.name = request.name;
    this.values = request.args;
    this.#resolve = resolve;
    this.#onLost = onLost;
  }

  submit(wire: Wire): void {
    const { close, name, isPrepared, args, describe } = this.#request;
    this.isSent = true;
    // A stream over a WebSocket, such as Neon's, has no cork.
    wire.stream.cork?.();
    for (const unwanted of close) wire.close({ type: 'S', name: unwanted });
    if (!isPrepared) wire.parse({ name, text: this.text });
    wire.bind({ statement: name, values: args, valueMapper: toWireValue });
    if (describe) wire.describe({ type: 'P' });
    wire.execute();
    wire.sync();
    wire.stream.uncork?.();
  }

  finish(status: string, wire: Wire): void {
    const { error, rows } = this;
    this.status = status;
    // pg would remember each name for good, and ours are never used again.
    if (!this.#request.isPrepared) delete wire.parsedStatements[this.name];
    this.#resolve(this);
    if (error === undefined) this.callback?.(null, { rows, rowCount: rows.length });
    else this.callback?.(error);
  }

  handleRowDescription({ fields }: { fields: Field[] }): void {
    this.fields = fields;
  }

  handleDataRow({ fields }: { fields: unknown[] }): void {
    // If pg's own arrays outlived the young generation, V8 would start to make all of them in the old one, which is slow.
    this.rows.push(fields.slice());
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.tag = text;
  }

  handleError(error: Error): void {
    this.error ??= error;
    // Only after an ordinary error of the server's does its "ready" follow.
    if (!('severity' in error) || isFatal(error as Error)) this.#onLost(error);
  }

  handleCopyInResponse(wire: Wire): void {
    wire.sendCopyFail('COPY FROM STDIN needs pg-copy-streams');
    wire.sync();
  }

  handleReadyForQuery(): void {}
  handleEmptyQuery(): void {}
  handlePortalSuspended(): void {}
  handleCopyData(): void {}
}
