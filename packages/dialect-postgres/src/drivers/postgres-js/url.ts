import { ArgumentError } from '@pkg/core/dialect';

const READ_BY_DRIVER = /^ssl(?:mode|cert|key|rootcert|negotiation)?$/;
const UNCHECKED_MODES = /^(?:|disable|false|allow|prefer|require|no-verify)$/;

function refuse(key: string, wayOut: string): never {
  throw new ArgumentError(`postgres.js would not follow "${key}" in the URL. ${wayOut}`);
}

/** The parameters of a URL, which may name several hosts and so be none to the `URL` class. Of two, the last counts. */
export function paramsOf(url: string): Readonly<Record<string, string>> {
  return Object.fromEntries(new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]));
}

/** Refuses a URL that asks for TLS, or for a check of the server, in words that postgres.js passes over. */
export function checkTls(params: Readonly<Record<string, string>>): void {
  // The driver would take it for a setting of the server's, which refuses it only after the login.
  const foreign = Object.keys(params).find((key) => /ssl|tls/i.test(key) && !READ_BY_DRIVER.test(key));
  if (foreign !== undefined)
    refuse(foreign, 'It reads sslmode, sslrootcert, sslcert, sslkey and sslnegotiation. Write sslmode=verify-full.');
  const { sslmode, ssl, sslrootcert, sslcert, sslkey, sslnegotiation } = params;
  const mode = sslmode || ssl || '';
  if ((sslcert || sslkey) && !sslrootcert && !UNCHECKED_MODES.test(mode) && !/^(?:true|verify-full)$/.test(mode))
    refuse(sslmode ? 'sslmode' : 'ssl', "It would take any certificate. Name the CA's file in sslrootcert.");
  if (sslnegotiation === 'direct' && !mode && !sslrootcert && !sslcert && !sslkey)
    refuse('sslnegotiation', 'It would connect in plain text. Ask for TLS with sslmode=verify-full.');
}
