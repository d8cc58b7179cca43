import { ArgumentError } from '@pkg/core/dialect';
import pg from 'pg';

const READ_BY_PG = /^(?:sslmode|sslcert|sslkey|sslrootcert|sslnegotiation)$/;
const OF_TLS = /ssl|tls|^channel_binding$/i;
/** Settings that only tune TLS, where something else has turned it on. */
const TUNING = /^ssl(?:compression|sni|password|certmode|_max_protocol_version)$/;
const CONTENT_WITHOUT = /^(?:|0|false|no|off|disabled?|allow|prefer(?:red)?)$/i;

function refuse(key: string, wayOut: string): never {
  throw new ArgumentError(`pg would not follow "${key}" in the URL. ${wayOut}`);
}

/** Refuses a URL that asks for TLS, or for a check of the server, in words that pg passes over. */
export function checkTls({ connectionString, ssl }: pg.ClientConfig, Client = pg.Client): void {
  const params = new URLSearchParams(/\?([^#]*)/.exec(connectionString ?? '')?.[1]);
  const foreign = [...params].filter(([key]) => OF_TLS.test(key) && !READ_BY_PG.test(key) && !TUNING.test(key));
  if (foreign.length === 0) return;
  const used: unknown = new Client({ connectionString, ssl }).ssl;
  // pg would throw where nobody can catch it, once the server agrees to TLS.
  if (typeof used === 'string') refuse('ssl', 'Write sslmode=verify-full, sslmode=no-verify or sslmode=disable.');
  const { rejectUnauthorized, checkServerIdentity, crl, minVersion } = Object(used) as Record<string, unknown>;
  for (const [key, value] of foreign) {
    if (CONTENT_WITHOUT.test(value)) continue;
    if (!used) refuse(key, 'It would connect in plain text. Ask for TLS with sslmode=verify-full.');
    const isUnchecked = rejectUnauthorized === false || (checkServerIdentity !== undefined && !/ca$/i.test(value));
    if (isUnchecked && /^(?:strict|verify)/i.test(value))
      refuse(key, 'To check the server, write sslmode=verify-full.');
    if (/^ssl[-_]?ca$/i.test(key) && rejectUnauthorized === false) refuse(key, 'Name the file in sslrootcert.');
    if (/^sslcrl/.test(key) && crl === undefined) refuse(key, 'Give a config with ssl: { crl } instead.');
    if (key === 'ssl_min_protocol_version' && value === 'TLSv1.3' && minVersion !== value)
      refuse(key, 'Give a config with ssl: { minVersion } instead.');
  }
}
