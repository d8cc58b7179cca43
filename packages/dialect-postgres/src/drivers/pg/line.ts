import type pg from 'pg';
import type { Request } from '../connection.js';
import { Exchange, type Wire } from './exchange.js';
import { sieve } from './rows.js';

/** The queries that wait in a client of pg's, which has renamed the field. */
interface Queueing {
  readonly _queryQueue?: unknown[];
  readonly queryQueue?: unknown[];
}

/**
 * The exchanges under way on one client, oldest first. pg sends a query only when the one before has its answer. So one
 * that finds the client busy is taken out of pg's queue and sent at once, and put back when the answers are its own.
 */
export class Line {
  readonly #client: pg.Client;
  readonly #wire: Wire;
  readonly #onLost: (error: Error) => void;
  readonly #exchanges: Exchange[] = [];
  #isCorked = false;

  constructor(client: pg.Client, onLost: (error: Error) => void) {
    this.#client = client;
    this.#wire = client.connection as unknown as Wire;
    this.#onLost = onLost;
    // It must run before pg's listener, which sends the next query.
    client.connection.prependListener('readyForQuery', ({ status }: { status: string }) => {
      // Neon's client counts as connected before its login has ended, whose "ready" then comes with no answer.
      if (!this.#exchanges[0]?.isAnswered) return;
      this.#exchanges.shift()?.finish(status, this.#wire);
      if (this.#exchanges[0]?.isSent) this.#queue()?.unshift(this.#exchanges[0]);
    });
  }

  /** Has rows read from their bytes. It must see the server's first message, so it is for a client that has yet to connect. */
  readOwnRows(): void {
    const wire = this.#wire;
    const attach = wire.attachListeners;
    const take = (bytes: Buffer, start: number): boolean => {
      const exchange = this.#exchanges[0];
      return exchange?.isSent === true && exchange.takeRow(bytes, start);
    };
    wire.attachListeners = (stream) => {
      attach?.call(wire, stream);
      const parse = stream.listeners?.('data').at(-1) as ((bytes: Buffer) => void) | undefined;
      if (parse !== undefined) stream.removeListener('data', parse).on('data', sieve(parse, take));
    };
  }

  /** Sends requests with one Sync. `status` is that of the transaction, for when they are never sent. */
  send(requests: readonly Request[], status: string, resolve: (exchange: Exchange) => void): void {
    const exchange = new Exchange(requests, resolve, this.#onLost);
    const before = this.#exchanges.at(-1);
    this.#exchanges.push(exchange);
    // A tracer ends its span through the callback, and reports there a query that it has blocked.
    this.#client.query(exchange as never, (error: Error | null) => {
      const place = exchange.isSent ? -1 : this.#exchanges.indexOf(exchange);
      if (place < 0) return;
      this.#exchanges.splice(place, 1);
      exchange.reply.error = error ?? undefined;
      exchange.finish(status, this.#wire);
    });
    if (before?.isSent && this.#queue()?.at(-1) === exchange) this.#sendAhead(exchange);
  }

  /** Ends all that are under way. */
  fail(error: Error): void {
    for (const exchange of this.#exchanges.splice(0)) {
      exchange.reply.error ??= error;
      exchange.finish('I', this.#wire);
    }
  }

  #queue(): unknown[] | undefined {
    const client = this.#client as Queueing;
    return client._queryQueue ?? client.queryQueue;
  }

  #sendAhead(exchange: Exchange): void {
    const { stream } = this.#wire;
    this.#queue()?.pop();
    // Answers come several at a time, and so do the calls that follow them. One write for all saves most system calls.
    if (!this.#isCorked) {
      this.#isCorked = true;
      stream.cork?.();
      process.nextTick(() => {
        this.#isCorked = false;
        stream.uncork?.();
      });
    }
    exchange.submit(this.#wire);
  }
}
