import type { DatabaseErrorKind, Diagnosis } from '@pkg/core/dialect';

/** What the server says of a failure. */
export interface ServerError extends Error {
  readonly code?: string;
  readonly severity?: string;
  readonly routine?: string;
  readonly constraint?: string;
}

const KINDS: Readonly<Record<string, DatabaseErrorKind>> = {
  '23505': 'unique',
  '23503': 'foreignKey',
  '23001': 'foreignKey',
  '23502': 'notNull',
  '23514': 'check',
  '40P01': 'deadlock',
  '40001': 'serialization',
  '55P03': 'lockTimeout',
  '57014': 'cancelled',
};

const POOLER = 'Behind a pooler in transaction mode, such as PgBouncer, give the adapter { prepare: false }.';

const HINTS: Readonly<Record<string, string>> = {
  '26000': POOLER,
  '42P05': POOLER,
  '42P01': 'Has metadata.createAll() run on this database?',
  '42P18': 'Give the value a type: literal(value, t.text()).',
  '25P02': 'To go on after an error, wrap that part in tx.transaction(…).',
};

/** Whether the server has ended the session with this error. */
export function isFatal({ severity, code = '' }: ServerError): boolean {
  return severity === 'FATAL' || severity === 'PANIC' || /^57P0[1-5]/.test(code);
}

/** A data exception has the value that caused it at its end or in quotes, which differ by the server's language. */
function withoutValues(message: string): string {
  return message
    .replace(/^([^"«»]*(?:"[\w .]*")?): ["«»\d-].*$/s, '$1')
    .replace(/(?<!\b(?:column|enum|parameter|encoding) )(?<=^|[\s(])["«»].*["«»]/s, '"…"')
    .replace(/ ?\b0x[\da-f]{2}\b/g, '');
}

/** What an error of PostgreSQL or its driver means. */
export function classify(thrown: unknown): Diagnosis {
  // Node tries each address of a host, and then reports them all with no message of its own.
  const error = (thrown instanceof AggregateError ? thrown.errors[0] : thrown) as ServerError;
  const { code = '', constraint, message = String(error) } = error;
  // The error of a connector or a password function may have a number for its code.
  const said = /^22...$/.test(code) ? withoutValues(message) : message;
  const hint = HINTS[code];
  return {
    kind: isFatal(error) ? 'connection' : (KINDS[code] ?? 'other'),
    constraint,
    // A migration has changed the result of a prepared statement, which is prepared anew for the next try.
    retryable: code === '0A000' && error.routine === 'RevalidateCachedQuery',
    message: hint === undefined ? said : `${said}. ${hint}`,
  };
}
