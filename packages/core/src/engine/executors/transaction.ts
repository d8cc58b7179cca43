import type { BeginOptions, Executor, SchemaTranslate, TransactionOptions } from '../../contracts/executor.js';
import { ArgumentError, checkWhole, DatabaseError, TransactionError } from '../../errors.js';
import { checkBegin, checkSchemas } from '../options.js';
import { isRetryable } from '../pool/failure.js';
import type { Link } from '../pool/link.js';

export type Body<T> = (tx: Executor) => T | PromiseLike<T>;

/** A transaction as it was asked for, checked. */
export interface TransactionRequest<T> {
  readonly body: Body<T>;
  readonly begin: BeginOptions;
  readonly retries: number;
  readonly schemas: SchemaTranslate | undefined;
}

export function toRequest<T>(
  body: Body<T>,
  options: TransactionOptions | undefined,
  schemas: SchemaTranslate | undefined,
  readOnly = false,
): TransactionRequest<T> {
  if (typeof body !== 'function')
    throw new ArgumentError('transaction() takes a function, then options: transaction(async (tx) => { … }).');
  const begin = checkBegin(options, ['retries', 'schemaTranslate']);
  return {
    body,
    begin: readOnly ? { ...begin, readOnly } : begin,
    retries: checkWhole(options?.retries ?? 0, 0, 'retries'),
    schemas: checkSchemas(options?.schemaTranslate) ?? schemas,
  };
}

function hasRetryableCause(error: unknown, depth = 0): boolean {
  return isRetryable(error) || (error instanceof Error && depth < 5 && hasRetryableCause(error.cause, depth + 1));
}

/** Runs `attempt` again after it has lost to a rival. The pause is random, so that rivals drift apart. */
export async function withRetries<T>(retries: number, attempt: () => Promise<T>): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (failures >= retries || !hasRetryableCause(error)) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, Math.min(1000, 10 * 2 ** failures) * (0.5 + Math.random() / 2)));
  }
}

/** Throws unless the server still has the transaction, and with `toCommit` unless it could commit it. */
export function checkTransaction(link: Link, toCommit: boolean): void {
  const { abortedBy: cause } = link;
  if (!link.usable)
    throw new DatabaseError('The connection was lost, and its transaction with it.', { kind: 'connection', cause });
  const state = link.connection.transactionState;
  if (state === 'open' || (state === 'failed' && !toCommit)) return;
  if (cause === undefined && state === 'none') {
    throw new TransactionError(
      'A statement has ended the transaction on the server, as COMMIT does, and on some databases DDL. Run that one outside it.',
    );
  }
  const message = 'The server has aborted the transaction after an error (see `cause`), so nothing of it is committed.';
  throw new TransactionError(`${message} To go on after an error, wrap that part in tx.transaction(…).`, { cause });
}
