import { ArgumentError, type Diagnosis, type Driver, describeValue } from '@pkg/core/dialect';
import { d1 } from '../hosted/d1-dialect.js';
import { type Binding, D1Connection } from './d1/connection.js';
import { classifyWords } from './hosted.js';

export { d1 };

/** A D1 binding, or a session of one. Cloudflare's own types fit it, and need not be installed. */
export interface D1Binding {
  /** Makes a statement. */
  readonly prepare: (sql: string) => object;
  /** Runs statements as one transaction. */
  readonly batch: (statements: never[]) => Promise<unknown>;
}

/** The service's own failures, which say nothing of the statement, and not always whether it has run. */
const UNAVAILABLE =
  /^(Network connection lost|Cannot resolve D1|D1 DB('s isolate)? .*\b(reset|overloaded)|Internal error .* to be reset)/;

const HINTS = [
  [/^unknown database/, 'D1 has no schemas. Give each tenant a database of its own.'],
  [/^not authorized/, 'D1 has no temporary tables and no ATTACH, and allows only some pragmas and functions.'],
  [/pattern too complex/, 'D1 takes 50 bytes of a pattern that SQL computes. Pass it as a value, or use position().'],
  [/^too many columns/, 'D1 takes 100.'],
  [/^too many terms in compound/, 'D1 takes 5 in raw SQL.'],
  [
    /^(statement too long|out of memory|Expression tree is too large)/,
    'D1 limits the size of a statement. Use in([…]) or values() for many values.',
  ],
  [/^string or blob too big/, 'D1 takes 2 MB in a value or a row.'],
] as const;

function classify(error: unknown): Diagnosis {
  const { message = String(error) } = error as { message?: string };
  const words = message
    .replace(/^D1_\w+: /, '')
    .replace(/^Durable Object was reset and rolled back .*? violated: /, '')
    .replace(/( at offset \d+)?: SQLITE_\w+( \(extended: \w+\))?$/, '')
    .replace(/^To execute a transaction, .*/s, 'D1 keeps no transaction open. Use batch().');
  const diagnosis = classifyWords(words, undefined, HINTS);
  return UNAVAILABLE.test(words) ? { ...diagnosis, kind: 'connection' } : diagnosis;
}

/**
 * The adapter for Cloudflare D1. An engine on it holds no connection and no timer, so all requests may share it.
 *
 * @example
 * const open = (env: { DB: D1Binding }) => createEngine(sqliteDriver(env.DB));
 */
export function sqliteDriver(binding: D1Binding): Driver {
  if (typeof binding?.prepare !== 'function' || typeof binding.batch !== 'function')
    throw new ArgumentError(
      `sqliteDriver() takes a D1 binding, such as env.DB; got ${describeValue(binding)}. Is it among the Worker's d1_databases?`,
    );
  const dialect = d1();
  const idle: D1Connection[] = [];
  return {
    dialect,
    interactive: false,
    stateless: true,
    // The pool then keeps none, and needs no timer to close them.
    borrowed: true,
    classify,
    connect: () => idle.pop() ?? new D1Connection(binding as Binding, dialect, (connection) => idle.push(connection)),
  };
}
