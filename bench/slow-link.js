import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Three packets. A response arrives bit by bit, as on a real link, and a browser works on it meanwhile. */
const PIECE_BYTES = 4380;

/**
 * One slow link on loopback, shared by every port that it carries. It slows workers and frames as it does pages,
 * which a browser's own throttling does not promise. A new connection costs one round trip.
 */
export function slowLink({ roundTripMs, bitsPerSecond }) {
  const servers = [];
  let busyUntil = 0;

  function carry(from, to, notBefore, metered) {
    let sent = Promise.resolve();
    const later = (at, act) => {
      sent = sent.then(() => new Promise((resolve) => setTimeout(resolve, at - performance.now()))).then(act);
    };
    from.on('data', (chunk) => {
      const now = Math.max(performance.now(), notBefore);
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const piece = chunk.subarray(at, at + PIECE_BYTES);
        if (metered) busyUntil = Math.max(busyUntil, now) + (piece.length * 8000) / bitsPerSecond;
        later((metered ? busyUntil : now) + roundTripMs / 2, () => to.write(piece));
      }
    });
    from.on('error', () => {}).on('close', () => later(0, () => to.end()));
  }

  /** Returns an address that leads, slowly, to wherever `target()` then says. */
  async function expose(target) {
    const server = createServer({ noDelay: true }, (near) => {
      const far = connect({ port: Number(new URL(target()).port), host: '127.0.0.1', noDelay: true });
      carry(near, far, performance.now() + roundTripMs, false);
      carry(far, near, 0, true);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    servers.push(server);
    return `http://127.0.0.1:${server.address().port}`;
  }

  return { expose, close: () => servers.map((server) => server.close()) };
}
