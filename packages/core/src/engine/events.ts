import type { Executor } from '../contracts/executor.js';
import { ArgumentError, checkChoice } from '../errors.js';
import type { EchoOptions } from './options.js';

/** A statement that has ended, well or not. */
export interface QueryEvent {
  /** Its text, which holds no values unless it is raw SQL that does. */
  readonly sql: string;
  /** Its encoded values. The property is not enumerable, so logging the event gives no secret away. */
  readonly args: readonly unknown[];
  /** When it was sent, in milliseconds since 1970. */
  readonly startedAt: number;
  /** How long the server and the driver took. */
  readonly durationMs: number;
  /** Whether its plan was cached; `undefined` for BEGIN, COMMIT and the like, which have none. */
  readonly cached: boolean | undefined;
  /** The rows that it matched or returned; `undefined` after a failure. */
  readonly rowCount: number | undefined;
  /** Why it failed, if it did. */
  readonly error: Error | undefined;
  /** The connection that ran it. */
  readonly connectionId: number;
}

/** Something that works but is probably not meant. */
export interface WarningEvent {
  /** What is amiss, and what to do about it. */
  readonly message: string;
  /** The statement that it is about, if any. */
  readonly sql?: string | undefined;
}

/** Something that happened to a connection. */
export interface ConnectionEvent {
  /** A number that stands for the connection in this process. */
  readonly connectionId: number;
}

/** The connection that a `connect` or `reset` listener gets. It works until the listener's promise settles. */
export interface PooledConnection extends Executor, ConnectionEvent {
  /**
   * Rolls back the transaction, if one is open.
   *
   * @example
   * engine.on('reset', (connection) => connection.rollback());
   */
  rollback(): Promise<void>;
  /**
   * Resets the session in the database's own way, and then runs the `connect` listeners again.
   *
   * @example
   * engine.on('reset', (connection) => connection.resetSession());
   */
  resetSession(): Promise<void>;
}

/** What the listeners of each event get. */
export interface EngineEvents {
  /** A statement has ended, well or not. */
  query: QueryEvent;
  /** With no listener, warnings go to `console.warn`. */
  warning: WarningEvent;
  /** A new connection, before its first use. The engine waits for the listener. */
  connect: PooledConnection;
  /** A connection is taken from the pool. */
  checkout: ConnectionEvent;
  /** Each return of a live connection, after `resetOnReturn`. The engine waits for the listener. */
  reset: PooledConnection;
  /** A connection is back in the pool. */
  checkin: ConnectionEvent;
  /** A connection is dropped because it is lost or in doubt. */
  invalidate: ConnectionEvent;
  /** A connection is closed, for whatever reason. */
  close: ConnectionEvent;
}

type Listeners = { [K in keyof EngineEvents]: readonly ((event: EngineEvents[K]) => unknown)[] };

const MOST_REMEMBERED_WARNINGS = 10_000;
const POOL_EVENTS = ['connect', 'checkout', 'reset', 'checkin', 'invalidate', 'close'] as const;
const EVENTS = ['query', 'warning', ...POOL_EVENTS];

function showValues(args: readonly unknown[]): string {
  return JSON.stringify(args, (_, value) =>
    typeof value === 'bigint' ? String(value) : value instanceof Uint8Array ? `<${value.length} bytes>` : value,
  );
}

function queryLine({ sql, args, durationMs, cached, error }: QueryEvent, withValues: boolean | undefined): string {
  const facts = [
    `${durationMs.toFixed(2)} ms`,
    cached !== undefined && `cache ${cached ? 'hit' : 'miss'}`,
    error && 'failed',
  ];
  return `[${facts.filter(Boolean).join(', ')}] ${sql}${withValues && args.length > 0 ? ` -- ${showValues(args)}` : ''}`;
}

/** An engine's listeners. The lists are replaced, never changed, so one may unsubscribe while it is called. */
export class Events {
  readonly listeners = Object.fromEntries(EVENTS.map((name) => [name, []])) as unknown as Listeners;
  readonly #warned = new Set<string>();

  constructor(echo: EchoOptions | undefined) {
    if (echo === undefined) return;
    const log = echo.log ?? ((line: string): void => console.log(line));
    this.on('query', (event) => log(queryLine(event, echo.values)));
    if (echo.level === 'debug')
      for (const name of POOL_EVENTS) this.on(name, (event) => log(`[pool] ${name} connection ${event.connectionId}`));
  }

  on<K extends keyof EngineEvents>(name: K, listener: (event: EngineEvents[K]) => unknown): () => void {
    checkChoice<string>(name, EVENTS, 'An event');
    if (typeof listener !== 'function') throw new ArgumentError('on() takes the name of an event, then a function.');
    const listeners = this.listeners as Record<K, readonly (typeof listener)[]>;
    const own: typeof listener = (event) => listener(event);
    listeners[name] = [...listeners[name], own];
    return () => {
      listeners[name] = listeners[name].filter((other) => other !== own);
    };
  }

  /** Tells the listeners. One that fails must not undo a statement that worked, so that is only a warning. */
  emit<K extends keyof EngineEvents>(name: K, event: EngineEvents[K]): void {
    const report = (error: unknown): void => {
      const message = `A listener of "${name}" failed: ${error}`;
      if (name === 'warning') console.warn(message);
      else this.warn(message);
    };
    for (const listener of this.listeners[name]) {
      try {
        const result = listener(event);
        if (result instanceof Promise) result.catch(report);
      } catch (error) {
        report(error);
      }
    }
  }

  /** Warns unless it has done so in the same words. */
  warnOnce(message: string): void {
    if (this.#warned.has(message)) return;
    if (this.#warned.size === MOST_REMEMBERED_WARNINGS) this.#warned.clear();
    this.#warned.add(message);
    this.warn(message);
  }

  warn(message: string, sql?: string): void {
    if (this.listeners.warning.length > 0) this.emit('warning', { message, sql });
    else console.warn(sql === undefined ? message : `${message}\n${sql}`);
  }
}
