import type { SchemaTranslate } from '../../contracts/executor.js';
import { DatabaseError, PoolTimeoutError } from '../../errors.js';
import { undo } from '../bulk/atomic.js';
import type { Link } from '../pool/link.js';
import type { Pool } from '../pool/pool.js';
import { type Call, detach } from '../run/call.js';
import type { Deadline } from '../run/deadline.js';
import { perform } from '../run/perform.js';
import type { Run } from '../run/planner.js';
import { PoolExecutor } from './pool-executor.js';

/** How long a replica that failed is tried only as the last resort. */
const REST_MS = 5000;

const isLost = (error: unknown): boolean =>
  error instanceof PoolTimeoutError || (error instanceof DatabaseError && error.kind === 'connection');

/** Spreads reads over several servers in turn, and passes over those that do not answer. */
export class ReplicaExecutor extends PoolExecutor {
  readonly #pools: readonly Pool[];
  readonly #failedAt = new Map<Pool, number>();
  #turn = 0;

  constructor(pools: readonly Pool[], schemas: SchemaTranslate | undefined) {
    super((pools[0] as Pool).server, schemas, true);
    this.#pools = pools;
  }

  override takeForStream(call: Call): Promise<Link> {
    return this.#onAny((pool) => this.#takeGuarded(pool, 'a stream', call));
  }

  override async giveBack(link: Link, call: Call): Promise<void> {
    if (call.statement.node.kind === 'raw') await undo(link);
    await link.release();
  }

  protected acquire(purpose: string, deadline?: Deadline): Promise<Link> {
    return this.#onAny((pool) => pool.acquire(purpose, deadline));
  }

  protected perform(call: Call): Promise<Run | undefined> {
    detach(call);
    // Nothing here can write, so a read that loses its server is safe to send to the next.
    return this.#onAny(async (pool) => {
      const shared = pool.shared.tryPerform(call);
      if (shared !== undefined) return await shared;
      const link = await this.#takeGuarded(pool, 'a statement', call);
      try {
        return await perform(link, call);
      } finally {
        await this.giveBack(link, call);
      }
    });
  }

  /** Only the server can tell whether raw SQL writes, so that runs in a read-only transaction. */
  async #takeGuarded(pool: Pool, purpose: string, call: Call): Promise<Link> {
    const link = await pool.acquire(purpose, call.deadline);
    if (call.statement.node.kind !== 'raw') return link;
    await link.control({ type: 'begin', options: { readOnly: true } }).catch(async (error) => {
      await this.giveBack(link, call);
      throw error;
    });
    return link;
  }

  async #onAny<T>(use: (pool: Pool) => Promise<T>): Promise<T> {
    const isResting = (pool: Pool): boolean => Date.now() - (this.#failedAt.get(pool) ?? 0) < REST_MS;
    const healthy = this.#pools.filter((pool) => !isResting(pool));
    const first = this.#turn++ % (healthy.length || 1);
    let failure: unknown;
    for (const pool of [...healthy.slice(first), ...healthy.slice(0, first), ...this.#pools.filter(isResting)]) {
      try {
        const result = await use(pool);
        this.#failedAt.delete(pool);
        return result;
      } catch (error) {
        if (!isLost(error)) throw error;
        this.#failedAt.set(pool, Date.now());
        failure = error;
      }
    }
    throw failure;
  }
}
