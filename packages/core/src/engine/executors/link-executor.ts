import type { Eventually } from '../../contracts/driver.js';
import type { RunOptions, SchemaTranslate, TransactionOptions } from '../../contracts/executor.js';
import { DatabaseError, TransactionError } from '../../errors.js';
import { commit, undo } from '../bulk/atomic.js';
import type { Link } from '../pool/link.js';
import { type Call, detach, type Job } from '../run/call.js';
import { perform } from '../run/perform.js';
import type { Run } from '../run/planner.js';
import { BaseExecutor, type Read } from './base-executor.js';
import { type Body, checkTransaction, type TransactionRequest, toRequest, withRetries } from './transaction.js';
import type { Turns } from './turns.js';

const ignore = (): void => {};

/** An executor on one connection: a transaction, a savepoint, or the connection itself. */
export class LinkExecutor extends BaseExecutor {
  inTransaction: boolean;
  protected readonly link: Link;
  protected readonly turns: Turns;
  /** Once it has ended, what to tell those who still use it. */
  protected ended: string | undefined = undefined;
  #inner: LinkExecutor | undefined;
  /** How many of its calls have not finished, and their promises. */
  #unfinished = 0;
  #promises: Promise<unknown>[] = [];

  constructor(
    link: Link,
    turns: Turns,
    schemas: SchemaTranslate | undefined,
    readOnly: boolean,
    inTransaction: boolean,
  ) {
    super(link.server, schemas, readOnly);
    this.link = link;
    this.turns = turns;
    this.inTransaction = inTransaction;
  }

  async ready(): Promise<void> {}

  transaction<T>(body: Body<T>, options?: TransactionOptions): Promise<T> {
    return this.#watch(this.#retrying(body, options));
  }

  /** Runs a transaction once, or inside another a savepoint. */
  async attempt<T>({ body, begin, schemas }: TransactionRequest<T>): Promise<T> {
    const { link, turns } = this;
    this.checkUsable();
    const name = this.inTransaction ? link.savepointName() : undefined;
    const tx = new LinkExecutor(link, turns, schemas, this.readOnly || begin.readOnly === true, true);
    this.#inner = tx;
    this.#unfinished++;
    try {
      await this.takeTurn(() =>
        link.control(name === undefined ? { type: 'begin', options: begin } : { type: 'savepoint', name }),
      );
      let outcome: { value: T } | { error: unknown };
      try {
        outcome = { value: await body(tx) };
      } catch (error) {
        outcome = { error };
      }
      const hadUnfinished = tx.end(
        'The transaction has ended. Await each statement inside its function, and do not keep `tx`.',
      );
      await turns.enter();
      try {
        if ('error' in outcome) throw outcome.error;
        if (hadUnfinished)
          throw new TransactionError(
            'The transaction is rolled back, because a statement or stream in it had not finished at its end. Is an await missing?',
          );
        if (this.ended !== undefined) throw new TransactionError(this.ended);
        checkTransaction(link, true);
        await commit(link, name);
        return outcome.value;
      } catch (error) {
        // Whoever ended this executor undoes the rest, and the connection may be another's by now.
        if (this.ended === undefined) await undo(link, name);
        throw error;
      } finally {
        turns.leave();
      }
    } finally {
      this.#inner = undefined;
      this.#finishOne();
    }
  }

  /** Refuses all further use, and says whether anything was still going on. */
  end(message: string): boolean {
    this.ended ??= message;
    this.#inner?.end(message);
    if (this.#unfinished === 0) return false;
    this.turns.interruptStream?.(new TransactionError(message));
    // Nobody may be awaiting these, and the transaction's own error tells of them.
    for (const promise of this.#promises) promise.catch(ignore);
    return true;
  }

  protected override call(
    statement: unknown,
    params: unknown,
    options: RunOptions | undefined,
    read: Read,
    makeJob?: () => Job,
  ): Promise<never> {
    return this.#watch(super.call(statement, params, options, read, makeJob));
  }

  protected perform(call: Call): Eventually<Run | undefined> {
    const { turns } = this;
    this.checkUsable();
    if (!turns.tryEnter()) return this.#performLater(call);
    let run: Eventually<Run | undefined>;
    try {
      this.#checkServer();
      run = perform(this.link, call);
    } catch (error) {
      turns.leave();
      throw error;
    }
    if (run instanceof Promise) return this.#track(run, true);
    turns.leave();
    return run;
  }

  async takeForStream(call: Call, interrupt: (reason: Error) => void): Promise<Link> {
    const { turns } = this;
    this.checkUsable();
    this.#unfinished++;
    await turns.enter(call.deadline).catch((error) => {
      this.#finishOne();
      throw error;
    });
    try {
      this.#checkServer();
    } catch (error) {
      this.giveBack();
      throw error;
    }
    turns.interruptStream = interrupt;
    return this.link;
  }

  giveBack(): void {
    this.turns.leave();
    this.#finishOne();
  }

  protected checkUsable(): void {
    if (this.ended !== undefined) throw new TransactionError(this.ended);
    if (this.link.excludes !== undefined) throw new TransactionError(this.link.excludes);
    if (this.#inner !== undefined)
      throw new TransactionError('A transaction inside this one is still open. Use its own `tx`, or await it first.');
    if (this.turns.interruptStream !== undefined) {
      throw new TransactionError(
        'A stream is still reading on this connection. Finish it first, collect its rows, or use another connection.',
      );
    }
  }

  /** Does something when the statements before it have finished. */
  protected async takeTurn<T>(work: () => Eventually<T>, call?: Call): Promise<T> {
    await this.turns.enter(call?.deadline);
    try {
      this.#checkServer();
      return await work();
    } finally {
      this.turns.leave();
    }
  }

  #checkServer(): void {
    const { link } = this;
    if (this.ended !== undefined) throw new TransactionError(this.ended);
    if (this.inTransaction) checkTransaction(link, false);
    else if (!link.usable)
      throw new DatabaseError('The connection was lost. Close it, and get another from the engine.', {
        kind: 'connection',
      });
  }

  async #retrying<T>(body: Body<T>, options: TransactionOptions | undefined): Promise<T> {
    const request = toRequest(body, options, this.schemaTranslate);
    if (!this.inTransaction) return await withRetries(request.retries, () => this.attempt(request));
    const { isolation, readOnly } = request.begin;
    if (isolation || (readOnly ?? this.readOnly) !== this.readOnly) {
      throw new TransactionError(
        'A transaction inside another is a savepoint, so isolation and readOnly belong on the outermost.',
      );
    }
    // Going back to a savepoint keeps the locks and the snapshot that lost, so only the outermost can try again.
    return await this.attempt(request);
  }

  #performLater(call: Call): Promise<Run | undefined> {
    detach(call);
    return this.#track(
      this.takeTurn(() => perform(this.link, call), call),
      false,
    );
  }

  async #track(pending: Promise<Run | undefined>, hasTurn: boolean): Promise<Run | undefined> {
    this.#unfinished++;
    try {
      const run = await pending;
      // Its work is about to be undone, so it must not look like a success.
      if (this.ended !== undefined && this.inTransaction) throw new TransactionError(this.ended);
      return run;
    } finally {
      if (hasTurn) this.turns.leave();
      this.#finishOne();
    }
  }

  #watch<T>(promise: Promise<T>): Promise<T> {
    if (this.#unfinished > 0 && this.inTransaction) this.#promises.push(promise);
    return promise;
  }

  #finishOne(): void {
    if (--this.#unfinished === 0 && this.#promises.length > 0) this.#promises = [];
  }
}
