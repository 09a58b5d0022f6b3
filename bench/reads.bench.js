import { requestsPerSecond } from './load.js';
import { median, startProcess, startServer } from './support.js';

const RUNS = 5;
const MS = 1000;

export async function measure() {
  const [server, bare] = await Promise.all([startServer(), startProcess(['bench/bare-hono.js'])]);
  const { tx_id, delivery_url } = await server.seal(86_400);
  const targets = [
    ['bare', bare.url, `/${tx_id}`],
    ['meta', server.url, `/api/v1/qub/${tx_id}/meta`],
    ['bytes', server.url, `/api/v1/qub/${tx_id}/bytes`],
    ['oembed', server.url, `/oembed?url=${encodeURIComponent(delivery_url)}`],
  ];
  const rates = targets.map(() => []);
  // In turns, so that all see the same machine. The first turn only warms up.
  for (let run = 0; run <= RUNS; run++) {
    for (const [i, [, url, path]] of targets.entries()) rates[i].push(await requestsPerSecond(url, path, MS));
  }
  await Promise.all([server.stop(), bare.stop()]);

  const [peer, ...ours] = rates.map((runs) => Math.round(median(runs.slice(1))));
  return ours.map((rate, i) => ({
    measure: `\`${targets[i + 1][0]}\`, requests a second`,
    ours: `${rate.toLocaleString('en')} (${(rate / peer).toFixed(2)}×)`,
    peer: `a bare Hono route: ${peer.toLocaleString('en')}`,
    target: '≥ 0.5×',
    met: rate / peer >= 0.5,
  }));
}
