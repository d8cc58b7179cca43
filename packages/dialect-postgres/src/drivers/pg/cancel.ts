import type pg from 'pg';
import type { Wire } from './exchange.js';

/** What pg's client knows of its session on the server. */
export interface Backend {
  readonly connection: pg.Connection;
  readonly host: string;
  readonly port: number;
  readonly ssl: unknown;
  readonly sslNegotiation?: string;
  readonly processID: number;
  readonly secretKey: number;
}

/**
 * Stops the statement of a session, by the same way and with the same TLS that the session has. A cancel packet needs no
 * login and no free place on the server, and a pooler passes it on.
 */
export function sendCancel(backend: Backend, stream: pg.ClientConfig['stream']): Promise<void> {
  const { host, port, ssl, sslNegotiation, processID, secretKey } = backend;
  return new Promise((resolve, reject) => {
    // A stream that is no factory is taken by the session itself.
    const config = { ssl, sslNegotiation, stream: typeof stream === 'function' ? stream : undefined };
    // The session's own class, since Neon's goes through a WebSocket.
    const wire = new (backend.connection.constructor as new (config: object) => Wire)(config);
    let isSent = false;
    const send = (): void => {
      isSent = true;
      wire.cancel(processID, secretKey);
    };
    wire
      .on('connect', () => {
        if (!ssl) send();
        else if (sslNegotiation !== 'direct') wire.requestSsl();
      })
      .on('sslconnect', send)
      // The server hangs up without a word, which TLS may take for a reset.
      .on('error', (error: NodeJS.ErrnoException) =>
        isSent && error.code === 'ECONNRESET' ? resolve() : reject(error),
      )
      .on('end', resolve);
    if (host.startsWith('/')) wire.connect(`${host}/.s.PGSQL.${port}`);
    else wire.connect(port, host);
  });
}
