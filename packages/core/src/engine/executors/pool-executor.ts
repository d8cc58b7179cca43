import type { TransactionOptions } from '../../contracts/executor.js';
import type { Link } from '../pool/link.js';
import type { Call } from '../run/call.js';
import type { Deadline } from '../run/deadline.js';
import { BaseExecutor } from './base-executor.js';
import { LinkExecutor } from './link-executor.js';
import { type Body, toRequest, withRetries } from './transaction.js';
import { Turns } from './turns.js';

/** An executor that takes a connection for each call. */
export abstract class PoolExecutor extends BaseExecutor {
  readonly inTransaction = false;

  async ready(): Promise<void> {
    if (!this.server.planner.knowsServer) await (await this.acquire('a statement')).release();
  }

  async transaction<T>(body: Body<T>, options?: TransactionOptions): Promise<T> {
    const request = toRequest(body, options, this.schemaTranslate, this.readOnly);
    return await withRetries(request.retries, async () => {
      const link = await this.acquire('a transaction');
      try {
        return await new LinkExecutor(link, new Turns(), request.schemas, this.readOnly, false).attempt(request);
      } finally {
        await link.release();
      }
    });
  }

  takeForStream(call: Call): Promise<Link> {
    return this.acquire('a stream', call.deadline);
  }

  giveBack(link: Link, _call: Call): Promise<void> | undefined {
    return link.release();
  }

  protected abstract acquire(purpose: string, deadline?: Deadline): Promise<Link>;
}
