import { once } from 'node:events';
import { connect } from 'node:net';
import { Client, Pool } from '@neondatabase/serverless';
import { WebSocket, WebSocketServer } from 'ws';

/** What Neon's proxy does: it passes the bytes of each WebSocket to the server of `url`, and to no other. */
export async function startRelay(url) {
  const { hostname, port } = new URL(url);
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (webSocket) => {
    const socket = connect({ host: hostname, port: Number(port || 5432), noDelay: true });
    webSocket.on('message', (data) => socket.write(data));
    webSocket.on('close', () => socket.destroy()).on('error', () => {});
    socket.on('data', (data) => webSocket.send(data));
    socket.on('close', () => webSocket.close()).on('error', () => {});
  });
  await once(server, 'listening');

  /** Each client has these settings for itself, so that several relays can be open. */
  class RelayedClient extends Client {
    constructor(config) {
      super(config);
      Object.assign(this.neonConfig, {
        webSocketConstructor: WebSocket,
        wsProxy: `127.0.0.1:${server.address().port}`,
        useSecureWebSocket: false,
        pipelineTLS: false,
        pipelineConnect: false,
      });
    }
  }

  const pools = [];
  return {
    pool(config) {
      const pool = new Pool({ connectionString: url, ...config });
      pool.Client = RelayedClient;
      // A pool reports the loss of an idle client, which would otherwise end the process.
      pools.push(pool.on('error', () => {}));
      return pool;
    },
    async stop() {
      await Promise.all(pools.map((pool) => pool.end()));
      for (const webSocket of server.clients) webSocket.terminate();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
