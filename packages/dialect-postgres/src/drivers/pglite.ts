import { PGlite, type PGliteInterface, type PGliteOptions, protocol } from '@electric-sql/pglite';
import { ArgumentError, type Driver, describeValue, mergedSets, type SetMerging } from '@pkg/core/dialect';
import { postgres } from '../dialect.js';
import { IS_PLAIN } from './bulk.js';
import type { Field } from './column-types.js';
import { cacheSizeOf, PostgresConnection, type PostgresDriverOptions, type Reply, type Request } from './connection.js';
import { classify } from './errors.js';
import { takeTurn } from './pglite-turns.js';

export type { PostgresDriverOptions };

function toMessage({ close, name, text, isPrepared, args, describe }: Request): Uint8Array {
  const { serialize } = protocol;
  const values = args.map((value) =>
    value === null ? null : value instanceof Uint8Array ? new Uint8Array(value) : String(value),
  );
  const parts = [
    ...close.map((unwanted) => serialize.close({ type: 'S', name: unwanted })),
    ...(isPrepared ? [] : [serialize.parse({ name, text })]),
    serialize.bind({ statement: name, values }),
    ...(describe ? [serialize.describe({ type: 'P' })] : []),
    serialize.execute(),
    serialize.sync(),
  ];
  const message = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    message.set(part, offset);
    offset += part.length;
  }
  return message;
}

class PgliteConnection extends PostgresConnection {
  readonly setMerging: SetMerging = mergedSets;
  protected override plainTest = IS_PLAIN;
  readonly #database: PGliteInterface;
  readonly #onClose: (done: Promise<void>) => void;
  /** Set while the session is ours: for one statement, or up to the end of a transaction. */
  #endTurn: (() => void) | undefined;
  #running: Promise<unknown> | undefined;

  constructor(database: PGliteInterface, cacheSize: number, isOwned: boolean, onClose: (done: Promise<void>) => void) {
    super(cacheSize, isOwned);
    this.#database = database;
    this.#onClose = onClose;
  }

  /** The database stays open, since closing it would lose one in memory. Its one session is only tidied. */
  close(): void {
    this.alive = false;
    const tidy = async (): Promise<void> => {
      await this.#running?.catch(() => {});
      if (this.#endTurn !== undefined) await this.control({ type: 'rollback' });
      await this.closeStatements();
    };
    this.#onClose(this.#database.closed ? Promise.resolve() : tidy());
  }

  destroy(): void {
    this.close();
  }

  protected exchange(request: Request): Promise<Reply> {
    const running = this.#inTurn(request);
    this.#running = running;
    return running;
  }

  async #inTurn(request: Request): Promise<Reply> {
    this.#endTurn ??= await takeTurn(this.#database);
    let reply: Reply | undefined;
    try {
      reply = await this.#send(request);
      return reply;
    } finally {
      if (reply === undefined || reply.status === 'I') {
        this.#endTurn();
        this.#endTurn = undefined;
      }
    }
  }

  async #send(request: Request): Promise<Reply> {
    const database = this.#database;
    this.alive &&= !database.closed;
    if (database.closed) throw new Error('PGlite is closed');
    const { messages } = await database.runExclusive(() =>
      database.execProtocol(toMessage(request), { throwOnError: false }),
    );
    const reply: Reply = { rows: [], fields: undefined, tag: '', error: undefined, status: 'I' };
    for (const message of messages as unknown as { name: string; fields: never; text: string; status: string }[]) {
      if (message.name === 'dataRow') reply.rows.push(message.fields);
      else if (message.name === 'rowDescription') reply.fields = message.fields as Field[];
      else if (message.name === 'commandComplete') reply.tag = message.text;
      else if (message.name === 'readyForQuery') reply.status = message.status;
      else if (message instanceof Error) reply.error ??= message;
    }
    return reply;
  }
}

/**
 * The adapter for PGlite, a PostgreSQL that runs in the process. It takes a folder, `':memory:'`, PGlite's options, or
 * an open database, which stays its owner's to close.
 *
 * @example
 * const engine = createEngine(postgresDriver(':memory:'));
 */
export function postgresDriver(
  target: string | PGliteOptions | PGliteInterface,
  options?: PostgresDriverOptions,
): Driver {
  const cacheSize = cacheSizeOf(options);
  if (
    typeof target === 'string'
      ? target === '' || /^postgres(ql)?:/.test(target)
      : typeof target !== 'object' || target === null
  ) {
    throw new ArgumentError(
      `PGlite takes a folder, ':memory:', its options or an open database, got ${describeValue(target)}. For a server use /pg.`,
    );
  }
  const given = typeof target === 'object' && 'execProtocol' in target ? target : undefined;
  const config =
    typeof target === 'string' ? { dataDir: target === ':memory:' ? undefined : target } : (target as PGliteOptions);
  let database = given;
  let tidied = Promise.resolve();
  return {
    dialect: postgres(),
    maxConnections: 1,
    classify,
    async connect() {
      database ??= new PGlite(config);
      await database.waitReady;
      await tidied;
      const onClose = (done: Promise<void>): void => {
        tidied = done.catch(() => {});
      };
      return await new PgliteConnection(database, cacheSize, given === undefined, onClose).start();
    },
    async close() {
      await tidied;
      if (given === undefined) await database?.close();
      database = given;
    },
  };
}
