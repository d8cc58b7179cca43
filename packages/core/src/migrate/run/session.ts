import type { Executor, SchemaTranslate } from '../../contracts/executor.js';
import type { Connection } from '../../engine/executors/connection.js';
import { DatabaseError } from '../../errors.js';
import { sql } from '../../query/expressions/raw-sql.js';
import type { Action, Setting } from '../databases/contract.js';
import type { Target } from '../plan/target.js';
import { MigrationError } from '../steps/migration.js';

/** A guard has found a row, or a lookup none. */
export class Refusal extends Error {}

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export const isLockTimeout = (error: unknown): boolean =>
  error instanceof DatabaseError && (error.kind === 'lockTimeout' || error.kind === 'deadlock');

export const isCutOff = (error: unknown): boolean => error instanceof DatabaseError && error.kind === 'connection';

/** Another runner has changed the history, where no lock could keep it out. The route has to be found anew. */
export class Overtaken extends Error {}

/** The one connection on which migrations run. */
export class Session {
  readonly connection: Connection;
  readonly target: Target;
  /** The action that has failed the last transaction, where that shows only at its end. */
  failedAction: Action | undefined = undefined;
  readonly #schemas: SchemaTranslate | undefined;
  readonly #lockTimeoutMs: number;
  #collected: unknown[] = [];

  constructor(connection: Connection, target: Target, schemas: SchemaTranslate | undefined, lockTimeoutMs: number) {
    this.connection = connection;
    this.target = target;
    this.#schemas = schemas;
    this.#lockTimeoutMs = lockTimeoutMs;
  }

  async run(text: string, executor: Executor = this.connection): Promise<void> {
    await executor.execute(sql.raw(text));
  }

  ask(query: string, executor: Executor = this.connection): Promise<unknown> {
    return executor.scalar(sql.raw(query));
  }

  /** Runs `body`, and then `last` even if that has failed. The first failure is the one that counts. */
  async #finishing<T>(body: () => Promise<T>, last: string): Promise<T> {
    let result: T;
    try {
      result = await body();
    } catch (error) {
      await this.run(last).catch(() => {});
      throw error;
    }
    // The work is done, and what a session holds ends with it.
    await this.run(last).catch((error) => {
      if (!isCutOff(error)) throw error;
    });
    return result;
  }

  /** Runs `body` with settings that the service's next statement on this connection must not meet. */
  async withSettings<T>([setting, ...others]: readonly Setting[], body: () => Promise<T>): Promise<T> {
    if (setting === undefined) return await body();
    const old = String(await this.ask(setting.read));
    await this.run(setting.set(setting.value));
    return await this.#finishing(() => this.withSettings(others, body), setting.set(old));
  }

  /** Runs `body` as the only runner of a schema. Waiting on the server would stall an index that is built concurrently. */
  async withLock<T>(schema: string | undefined, onWait: () => void, body: () => Promise<T>): Promise<T> {
    const { running } = this.target.database;
    const settled = (): Promise<T> => this.withSettings(running.settings(this.#lockTimeoutMs), body);
    const lock = running.lock(schema ?? '');
    if (lock === undefined) return await settled();
    for (let tries = 0; ; tries++) {
      const answer = await this.ask(lock.take);
      if (Number(answer) === 1) break;
      if (answer === null)
        throw new MigrationError(
          'The connection has no schema or database of its own to hold the history. Name one in the URL, or pass historySchema.',
        );
      if (tries === 0) onWait();
      await pause(Math.min(20 * 2 ** tries, 500));
    }
    return await this.#finishing(settled, lock.release);
  }

  transaction<T>(body: (tx: Executor) => Promise<T>): Promise<T> {
    const begun = async (tx: Executor): Promise<T> => {
      for (const text of this.target.database.running.afterBegin(this.#lockTimeoutMs)) await this.run(text, tx);
      return await body(tx);
    };
    return this.connection.transaction(begun, { mode: 'immediate', schemaTranslate: this.#schemas });
  }

  /** Makes sure that a query on the history has no row until the transaction ends. Here its lock does that. */
  holdHistory(_hasMoved: () => string): void {}

  async perform(action: Action, executor: Executor): Promise<void> {
    switch (action.type) {
      case 'code':
        return void (await action.run(executor));
      case 'guard':
        if (Number(await this.ask(this.target.database.running.hasRow(action.query), executor)) === 1)
          throw new Refusal(action.problem);
        return;
      case 'lookup': {
        const statement = await this.ask(action.query, executor);
        if (statement !== undefined && statement !== null) return await this.run(String(statement), executor);
        if (action.missing !== undefined) throw new Refusal(action.missing);
        return;
      }
      case 'each':
        for (const statement of await executor.scalars(sql.raw(action.query)))
          await this.run(String(statement), executor);
        return;
      case 'collect':
        this.#collected = await executor.scalars(sql.raw(action.query));
        return;
      case 'restore':
        for (const statement of this.#collected) await this.run(String(statement), executor);
        return;
      default:
        return await this.run(action.sql, executor);
    }
  }
}
