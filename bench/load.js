// A small HTTP client on raw sockets. It shares two cores with the server, so it must cost little itself.
import { once } from 'node:events';
import { connect } from 'node:net';

/** One keep-alive connection. `get` resolves with the status once the whole answer is in. */
export async function connection(url) {
  const { hostname, port, host } = new URL(url);
  const socket = connect({ host: hostname, port, noDelay: true }).setEncoding('latin1');
  await once(socket, 'connect');
  let received = '';
  let waiting;
  socket.on('error', (error) => waiting?.reject(error));
  socket.on('data', (chunk) => {
    received += chunk;
    const head = received.indexOf('\r\n\r\n');
    if (head < 0) return;
    const length = /content-length: (\d+)/i.exec(received)?.[1];
    if (length ? received.length < head + 4 + Number(length) : !received.endsWith('0\r\n\r\n')) return;
    waiting.resolve(Number(received.slice(9, 12)));
    received = '';
  });
  return {
    get: (path) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        socket.write(`GET ${path} HTTP/1.1\r\nHost: ${host}\r\n\r\n`);
      }),
    close: () => socket.destroy(),
  };
}

export async function requestsPerSecond(url, path, ms, connections = 32) {
  const clients = await Promise.all(Array.from({ length: connections }, () => connection(url)));
  const started = performance.now();
  let answered = 0;
  await Promise.all(
    clients.map(async (client) => {
      for (; performance.now() - started < ms; answered++) {
        const status = await client.get(path);
        if (status !== 200) throw new Error(`${path} answered ${status}.`);
      }
      client.close();
    }),
  );
  return (answered * 1000) / (performance.now() - started);
}
