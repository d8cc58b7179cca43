import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { neonConfig, Pool } from '@neondatabase/serverless';
import { WebSocket, WebSocketServer } from 'ws';

/** The address of each relay, by that of the server behind it. */
const relays = new Map();

Object.assign(neonConfig, {
  webSocketConstructor: WebSocket,
  wsProxy: (host, port) => relays.get(`${host}:${port}`).at(-1),
  useSecureWebSocket: false,
  // It needs a server that asks for a password in plain text, as Neon's does. One test has such a server.
  pipelineConnect: false,
});

const READY = Buffer.from('Z\0\0\0\x05I');

/** Holds back what follows the end of the login for a moment, as a network may. */
async function* withPauseAfterLogin(chunks) {
  let isLoggedIn = false;
  for await (const chunk of chunks) {
    const end = isLoggedIn || !chunk.includes(READY) ? 0 : chunk.indexOf(READY) + READY.length;
    if (end > 0) {
      isLoggedIn = true;
      yield chunk.subarray(0, end);
      await sleep(50);
    }
    if (end < chunk.length) yield chunk.subarray(end);
  }
}

/** What Neon's proxy does: it passes the bytes of each WebSocket to the server of `url`, and to no other. */
export async function startRelay(url, { pausesAfterLogin = false } = {}) {
  const { hostname } = new URL(url);
  const port = Number(new URL(url).port || 5432);
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  let opened = 0;
  server.on('connection', (webSocket) => {
    opened++;
    const socket = connect({ host: hostname, port, noDelay: true });
    webSocket.on('message', (data) => socket.write(data));
    webSocket.on('close', () => socket.destroy()).on('error', () => {});
    const passOn = async () => {
      for await (const data of pausesAfterLogin ? withPauseAfterLogin(socket) : socket) webSocket.send(data);
    };
    const hangUp = () => webSocket.close();
    passOn().then(hangUp, hangUp);
  });
  await once(server, 'listening');

  const addresses = relays.get(`${hostname}:${port}`) ?? [];
  const address = `127.0.0.1:${server.address().port}`;
  relays.set(`${hostname}:${port}`, addresses);
  addresses.push(address);

  const pools = [];
  return {
    /** How many WebSockets it has taken. */
    opened: () => opened,
    pool(config) {
      const pool = new Pool({ connectionString: url, ...config });
      // A pool reports the loss of an idle client, which would otherwise end the process.
      pools.push(pool.on('error', () => {}));
      return pool;
    },
    async stop() {
      await Promise.all(pools.map((pool) => pool.end()));
      addresses.splice(addresses.indexOf(address), 1);
      for (const webSocket of server.clients) webSocket.terminate();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
