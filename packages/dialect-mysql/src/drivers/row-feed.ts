import type { EventEmitter } from 'node:events';
import type { RawColumn, RawResult } from '@pkg/core/dialect';
import type { FieldPacket } from 'mysql2';
import type { Client, Done } from './client.js';
import { toColumns } from './results.js';

const BATCH_ROWS = 1000;

/** The rows of a running statement. The socket is paused while a batch waits to be read. */
export class RowFeed {
  failure: Error | undefined = undefined;
  hasEnded = false;
  readonly #client: Client;
  #rows: unknown[][] = [];
  #columns: RawColumn[] | undefined = undefined;
  #isWanted = true;
  #wake = (): void => {};
  #callback: Done | undefined = undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  /** `onError` hears of a failure of the statement. */
  start(send: (done: Done) => EventEmitter, wantsColumns: boolean, onError: (error: Error) => void): void {
    const fail = (error: Error | null): void => {
      if (error === null || this.hasEnded) return;
      this.end(error);
      onError(error);
    };
    // Tracers end their span in the callback, but with one the driver would collect all rows. So we call it ourselves.
    const command: EventEmitter & { onResult?: Done | undefined } = send((error) => {
      this.#callback = undefined;
      fail(error);
    });
    if (!this.hasEnded) this.#callback = command.onResult;
    command.onResult = undefined;
    let results = 0;
    // A statement with no columns gives its summary as a result.
    let hasRows = false;
    command
      .on('fields', (fields?: FieldPacket[]) => {
        // A procedure gives several results; the first counts.
        hasRows = fields !== undefined;
        if (++results > 1) this.#isWanted = false;
        else if (wantsColumns && fields) this.#columns = toColumns(fields);
      })
      .on('result', (row: unknown[]) => {
        if (!this.#isWanted || !hasRows || this.#rows.push(row) < BATCH_ROWS) return;
        this.#client.pause();
        this.#wake();
      })
      .on('error', fail)
      .on('end', () => this.end());
  }

  end(error?: Error): void {
    this.failure ??= error;
    this.hasEnded = true;
    this.#callback?.(error ?? null, []);
    this.#wake();
  }

  async read(): Promise<RawResult> {
    if (this.#rows.length < BATCH_ROWS && !this.hasEnded) await this.#changed();
    if (this.failure !== undefined) throw this.failure;
    const rows = this.#rows;
    this.#rows = [];
    return { rows, rowCount: rows.length, columns: this.#columns };
  }

  /** Passes over the rest, up to the end of the statement. */
  drain(): Promise<void> {
    this.#isWanted = false;
    return this.#changed();
  }

  #changed(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
      this.#client.resume();
      if (this.hasEnded) resolve();
    });
  }
}
