import type pg from 'pg';
import type { Reply, Request } from '../connection.js';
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
export interface Line {
  /** Sends requests with one Sync. */
  send(requests: readonly Request[], resolve: (replies: Reply[]) => void): void;
  /** Ends all that are under way. */
  fail(error: Error): void;
}

/** Reading rows from their bytes must see the server's first message, so it is for a client that has yet to connect. */
export function openLine(client: pg.Client & Queueing, readsOwnRows: boolean, onLost: (error: Error) => void): Line {
  const wire = client.connection as unknown as Wire;
  const exchanges: Exchange[] = [];
  const queue = (): unknown[] | undefined => client._queryQueue ?? client.queryQueue;
  let isCorked = false;
  /** Whether the last exchange found another under way. Then the next is likely to have others close behind. */
  let isCrowded = false;

  // It must run before pg's listener, which sends the next query.
  client.connection.prependListener('readyForQuery', ({ status }: { status: string }) => {
    // Neon's client counts as connected before its login has ended, whose "ready" then comes with no answer.
    if (!exchanges[0]?.isAnswered) return;
    exchanges.shift()?.finish(status, wire);
    if (exchanges[0]?.isSent) queue()?.unshift(exchanges[0]);
  });

  if (readsOwnRows) {
    const attach = wire.attachListeners;
    const take = (bytes: Buffer, start: number): boolean =>
      exchanges[0]?.isSent === true && exchanges[0].takeRow(bytes, start);
    wire.attachListeners = (stream) => {
      attach?.call(wire, stream);
      const parse = stream.listeners?.('data').at(-1) as ((bytes: Buffer) => void) | undefined;
      if (parse !== undefined) stream.removeListener('data', parse).on('data', sieve(parse, take));
    };
  }

  /** Answers come several at a time, and so do the calls that follow them. One write for all saves most system calls. */
  function gatherWrites(): void {
    const { stream } = wire;
    isCorked = true;
    stream.cork?.();
    process.nextTick(() => {
      isCorked = false;
      stream.uncork?.();
    });
  }

  return {
    send(requests, resolve) {
      const exchange = new Exchange(requests, resolve, onLost);
      const before = exchanges.at(-1);
      exchanges.push(exchange);
      if (!isCorked && (isCrowded || before)) gatherWrites();
      isCrowded = before !== undefined;
      // A tracer ends its span through the callback, and reports there a query that it has blocked.
      client.query(exchange as never, (error: Error | null) => {
        const place = exchange.isSent ? -1 : exchanges.indexOf(exchange);
        if (place < 0) return;
        exchanges.splice(place, 1);
        exchange.reply.error = error ?? undefined;
        exchange.finish('', wire);
      });
      if (!before?.isSent || queue()?.at(-1) !== exchange) return;
      queue()?.pop();
      exchange.submit(wire);
    },
    fail(error) {
      for (const exchange of exchanges.splice(0)) {
        exchange.reply.error ??= error;
        exchange.finish('I', wire);
      }
    },
  };
}
