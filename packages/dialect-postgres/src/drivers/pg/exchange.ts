import { type FinishRow, finisherOf } from '@pkg/core/dialect';
import type pg from 'pg';
import type { Field } from '../column-types.js';
import type { Reply, Request } from '../connection.js';
import { isFatal } from '../errors.js';
import { type Form, formsOf, readRow } from './rows.js';

/** What pg's protocol connection has beyond its declared type. */
export interface Wire {
  readonly stream: pg.Connection['stream'];
  readonly parsedStatements: Record<string, string>;
  close(message: { type: 'S'; name: string }): void;
  parse(message: { name: string; text: string }): void;
  bind(message: { statement: string; values: readonly unknown[]; valueMapper: (value: unknown) => unknown }): void;
  describe(message: { type: 'P' }): void;
  execute(): void;
  query(text: string): void;
  sync(): void;
  sendCopyFromChunk(chunk: Uint8Array): void;
  endCopyFrom(): void;
  sendCopyFail(reason: string): void;
  connect(port: number | string, host?: string): void;
  requestSsl(): void;
  attachListeners?(stream: Wire['stream']): void;
  cancel(processID: number, secretKey: number): void;
  on(event: string, listener: (message: never) => void): Wire;
}

function toWireValue(value: unknown): unknown {
  if (typeof value === 'string' || value === null) return value;
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : String(value);
}

const NO_ARGS: readonly unknown[] = [];

function write(wire: Wire, { close, name, isPrepared, args, describe, isCopy }: Request, text: string): void {
  for (const unwanted of close) wire.close({ type: 'S', name: unwanted });
  if (!isPrepared) wire.parse({ name, text });
  wire.bind({ statement: name, values: isCopy ? NO_ARGS : args, valueMapper: toWireValue });
  if (describe) wire.describe({ type: 'P' });
  wire.execute();
  if (!isCopy) return;
  // The rows need not wait for the server's consent: after an error it passes over them.
  wire.sendCopyFromChunk(args[0] as Uint8Array);
  wire.endCopyFrom();
}

const emptyReply = (): Reply => ({ rows: [], fields: undefined, tag: '', error: undefined, status: 'I' });

/**
 * Requests with one Sync, in the form in which pg takes a query class of one's own. pg's own class cannot close a
 * prepared statement, asks for the columns at each run, and reports an error before the state of the transaction is known.
 */
export class Exchange {
  /** The reply that is coming in. */
  reply = emptyReply();
  /** One for each request up to that which failed, or one more if the commit did. */
  readonly replies = [this.reply];
  /** Tracers read these as they do a query of pg's, and may add a comment to the text of one that has no name. */
  text: string;
  readonly name: string;
  readonly values: readonly unknown[];
  /** pg and tracers wrap this, to end a `query_timeout` or a span. */
  callback: ((error: Error | null, result?: object) => void) | undefined = undefined;
  /** Until then, what the server says is about another's query. */
  isSent = false;
  /** Whether the server has ended a request of it, well or not. */
  isAnswered = false;
  readonly #resolve: (replies: Reply[]) => void;
  readonly #requests: readonly Request[];
  readonly #onLost: (error: Error) => void;
  #forms: readonly Form[] | undefined;
  #cells: unknown[] | undefined;
  #finishRow: FinishRow | undefined;

  constructor(requests: readonly Request[], resolve: (replies: Reply[]) => void, onLost: (error: Error) => void) {
    const first = requests[0] as Request;
    this.#requests = requests;
    this.text = requests.length > 1 ? [...new Set(requests.map(({ text }) => text))].join(';\n') : first.text;
    this.name = requests.length > 1 ? '' : first.name;
    this.values = first.isCopy ? NO_ARGS : first.args;
    this.#resolve = resolve;
    this.#onLost = onLost;
  }

  submit(wire: Wire): void {
    // In a pipeline it has gone ahead of its turn.
    if (this.isSent) return;
    this.isSent = true;
    const requests = this.#requests;
    // A stream over a WebSocket, such as Neon's, has no cork.
    wire.stream.cork?.();
    if (requests[0]?.isSimple) wire.query(this.text);
    else {
      for (const request of requests) write(wire, request, requests.length > 1 ? request.text : this.text);
      wire.sync();
    }
    wire.stream.uncork?.();
  }

  finish(status: string, wire: Wire): void {
    const { error, rows } = this.reply;
    this.reply.status = status;
    // pg would remember each name for good, and ours are never used again.
    if (!this.#requests[0]?.isPrepared) delete wire.parsedStatements[this.name];
    this.#resolve(this.replies);
    if (error === undefined) this.callback?.(null, { rows, rowCount: rows.length });
    else this.callback?.(error);
  }

  handleRowDescription({ fields }: { fields: Field[] }): void {
    this.reply.fields = fields;
  }

  handleDataRow({ fields }: { fields: unknown[] }): void {
    if (this.reply.rows.length === 0) this.#startRows();
    this.#addRow(fields);
  }

  /** Reads a row from its bytes, unless its types are not known. */
  takeRow(bytes: Buffer, start: number): boolean {
    if (this.reply.rows.length === 0) this.#startRows();
    if (this.#forms !== undefined) this.#addRow(readRow(bytes, start, this.#forms, this.#cells));
    return this.#forms !== undefined;
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.isAnswered = true;
    this.reply.tag = text;
    if (this.replies.length < this.#requests.length) this.#startReply();
  }

  handleError(error: Error): void {
    this.isAnswered = this.isSent;
    if (this.reply.tag !== '') this.#startReply();
    this.reply.error ??= error;
    // Only after an ordinary error of the server's does its "ready" follow.
    if (!('severity' in error) || isFatal(error as Error)) this.#onLost(error);
  }

  handleCopyInResponse(wire: Wire): void {
    if (this.#requests.some(({ isCopy }) => isCopy)) return;
    wire.sendCopyFail('COPY FROM STDIN needs pg-copy-streams');
    wire.sync();
  }

  handleEmptyQuery(): void {
    this.isAnswered = true;
  }

  handleReadyForQuery(): void {}
  handlePortalSuspended(): void {}
  handleCopyData(): void {}

  #startRows(): void {
    const resultTypes = this.#requests[this.replies.length - 1]?.resultTypes;
    this.#forms = resultTypes && formsOf(resultTypes);
    this.#cells = [];
    this.#finishRow = finisherOf({ resultTypes });
  }

  #addRow(cells: unknown[]): void {
    const row = this.#finishRow === undefined ? cells : this.#finishRow(cells);
    // Our cells serve the next row too. And if pg's outlived the young generation, V8 would start to make all of them in
    // the old one, which is slow.
    this.reply.rows.push(row === cells ? cells.slice() : row);
  }

  #startReply(): void {
    this.reply = emptyReply();
    this.replies.push(this.reply);
  }
}
