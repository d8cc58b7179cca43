import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Passes connections on to a port on loopback. It can cut a reply in half, or stop passing anything. */
export async function startProxy(targetPort) {
  const sockets = new Set();
  const proxy = { port: 0, repliesToCut: 0, cuts: 0, isSilent: false };
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ host: '127.0.0.1', port: targetPort, noDelay: true });
    for (const [socket, other] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(socket);
      socket.on('error', () => {});
      socket.on('close', () => {
        sockets.delete(socket);
        other.end();
      });
    }
    client.on('data', (request) => proxy.isSilent || upstream.write(request));
    upstream.on('data', (reply) => {
      if (proxy.isSilent) return;
      if (proxy.repliesToCut === 0) return void client.write(reply);
      proxy.repliesToCut--;
      proxy.cuts++;
      client.end(reply.subarray(0, reply.length >> 1));
      upstream.destroy();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = async () => {
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
  };
  return Object.assign(proxy, { port: server.address().port, stop });
}
