import tlock from 'tlock-js';
import { median, startServer } from './support.js';

const RUNS = 3;
const BATCH = 60;
const STOCK_BATCH = 6;

async function perSecond(count, concurrency, work) {
  const started = performance.now();
  let next = 0;
  const worker = async () => {
    while (next < count) await work(next++);
  };
  await Promise.all(Array.from({ length: concurrency }, worker));
  return (count * 1000) / (performance.now() - started);
}

/** One batch through the HTTP API, stored on disk, and then one batch on stock tlock-js in this thread. */
async function turn(server, chain) {
  const unlock_at = Math.ceil(Date.now() / 1000) + 8;
  const qubs = [];
  const seals = await perSecond(BATCH, 6, async () => qubs.push(await server.seal(0, { unlock_at })));

  const client = new tlock.HttpChainClient({
    baseUrl: `${server.url}/drand/${chain.hash}`,
    info: async () => chain,
  });
  const files = [];
  const payload = Buffer.alloc(450);
  const stockSeals = await perSecond(STOCK_BATCH, 1, async () =>
    files.push(await tlock.timelockEncrypt(qubs[0].drand_round, payload, client)),
  );

  await new Promise((resolve) => setTimeout(resolve, qubs[0].unlock_at * 1000 + 50 - Date.now()));
  const opens = await perSecond(BATCH, 6, async (i) => {
    const { status } = await (await fetch(`${server.url}/api/v1/qub/${qubs[i].tx_id}`)).json();
    if (status !== 'unlocked') throw new Error('A qub did not open.');
  });
  const { log } = console;
  // timelockDecrypt prints each beacon.
  console.log = () => {};
  const stockOpens = await perSecond(STOCK_BATCH, 1, (i) => tlock.timelockDecrypt(files[i], client));
  console.log = log;
  return { seals, stockSeals, opens, stockOpens };
}

export async function measure() {
  const server = await startServer();
  const { chain } = await (await fetch(`${server.url}/api/v1/status`)).json();
  const turns = [];
  for (let run = 0; run < RUNS; run++) turns.push(await turn(server, chain));
  await server.stop();

  return [
    ['seals', 'stockSeals'],
    ['opens', 'stockOpens'],
  ].map((names) => {
    const [ours, stock] = names.map((name) => median(turns.map((one) => one[name])));
    return {
      measure: `Server-side ${names[0]} a second, for one round`,
      ours: `${ours.toFixed(1)} (${(ours / stock).toFixed(1)}×)`,
      peer: `stock tlock-js on one thread: ${stock.toFixed(1)}`,
      target: '≥ 5×',
      met: ours / stock >= 5,
    };
  });
}
