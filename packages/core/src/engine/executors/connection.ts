import type { BeginOptions, Executor, SchemaTranslate } from '../../contracts/executor.js';
import { TransactionError } from '../../errors.js';
import { undo } from '../bulk/atomic.js';
import type { PooledConnection } from '../events.js';
import { checkBegin } from '../options.js';
import { toFailure } from '../pool/failure.js';
import type { Link } from '../pool/link.js';
import { LinkExecutor } from './link-executor.js';
import { checkTransaction } from './transaction.js';
import { Turns } from './turns.js';

/**
 * One connection, held until `close`. Outside a transaction each statement commits by itself.
 *
 * @example
 * await using connection = await engine.connect();
 * await connection.begin();
 * await connection.execute(debit);
 * await connection.commit();
 */
export interface Connection extends Executor, AsyncDisposable {
  /**
   * Starts a transaction.
   *
   * @example
   * await connection.begin({ isolation: 'serializable' });
   */
  begin(options?: BeginOptions): Promise<void>;
  /**
   * Commits. It resolves only if the server did; otherwise the transaction is rolled back.
   *
   * @example
   * await connection.begin();
   * await connection.execute(debit);
   * await connection.commit();
   */
  commit(): Promise<void>;
  /**
   * Rolls back the transaction, if one is open.
   *
   * @example
   * await connection.begin();
   * await connection.execute(debit);
   * await connection.rollback();
   */
  rollback(): Promise<void>;
  /**
   * Gives the connection back. An open transaction ends as `resetOnReturn` says.
   *
   * @example
   * const connection = await engine.connect();
   * await connection.execute(debit).finally(() => connection.close());
   */
  close(): Promise<void>;
}

export class HeldConnection extends LinkExecutor implements Connection {
  #closed: Promise<void> | undefined;

  constructor(link: Link, schemas: SchemaTranslate | undefined) {
    super(link, new Turns(), schemas, false, false);
  }

  async begin(options?: BeginOptions): Promise<void> {
    const begin = checkBegin(options);
    this.checkUsable();
    await this.takeTurn(async () => {
      if (this.inTransaction)
        throw new TransactionError('A transaction is open already. For a savepoint, use connection.transaction(…).');
      await this.link.control({ type: 'begin', options: begin });
      this.inTransaction = true;
      this.readOnly = begin.readOnly === true;
    });
  }

  commit(): Promise<void> {
    return this.#endTransaction(async (link) => {
      if (!this.inTransaction)
        throw new TransactionError(
          'There is no transaction to commit. Call begin() first; without it each statement commits by itself.',
        );
      try {
        checkTransaction(link, true);
        await link.control({ type: 'commit' });
      } catch (error) {
        await undo(link);
        throw error;
      }
    });
  }

  rollback(): Promise<void> {
    return this.#endTransaction(async (link) => {
      if (link.usable && link.connection.transactionState !== 'none') await link.control({ type: 'rollback' });
    });
  }

  close(): Promise<void> {
    this.#closed ??= this.#giveBack();
    return this.#closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  protected release(): Promise<void> | undefined {
    return this.link.release();
  }

  async #endTransaction(end: (link: Link) => Promise<void>): Promise<void> {
    this.checkUsable();
    await this.turns.enter();
    try {
      if (this.ended !== undefined) throw new TransactionError(this.ended);
      await end(this.link);
    } finally {
      this.inTransaction = this.readOnly = false;
      this.turns.leave();
    }
  }

  async #giveBack(): Promise<void> {
    const hadUnfinished = this.end('The connection is closed. Get another from engine.connect().');
    await this.turns.enter();
    // Half of a transaction must not be committed on return.
    if (hadUnfinished) await undo(this.link);
    this.turns.leave();
    await this.release();
  }
}

class ListenedConnection extends HeldConnection implements PooledConnection {
  get connectionId(): number {
    return this.link.connectionId;
  }

  /** The pool has lent it only for the listeners, and goes on from there. */
  protected override release(): undefined {}

  async resetSession(): Promise<void> {
    const { link } = this;
    const { connection, server } = link;
    if (connection.resetSession === undefined) return await this.rollback();
    await this.takeTurn(() => connection.resetSession?.()).catch((error) => {
      throw toFailure(error, server.driver, connection.alive);
    });
    for (const listener of server.events.listeners.connect) await listener(this);
  }
}

/** Lends a connection to the listeners of `connect` or `reset`, one after another. */
export async function announce(
  event: 'connect' | 'reset',
  link: Link,
  schemas: SchemaTranslate | undefined,
): Promise<void> {
  const listeners = link.server.events.listeners[event];
  if (listeners.length === 0) return;
  const connection = new ListenedConnection(link, schemas);
  try {
    for (const listener of listeners) await listener(connection);
  } finally {
    await connection.close();
  }
  if (event === 'connect' && link.connection.transactionState !== 'none')
    throw new TransactionError('A listener of "connect" has left a transaction open.');
}
