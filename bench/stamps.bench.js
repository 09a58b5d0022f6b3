import { hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { encodeCbor } from '../dist/src/cbor/encode.js';
import { serveAuthority } from '../test/support/authority.js';
import { startServer } from './support.js';

const ITEMS = 10_000;
const SECONDS = 59;
const CLIENTS = 8;

/** Private qubs, which are opaque to the server: sealing real ones would take longer than the minute. */
async function upload(server, number) {
  const qub_id = hash('sha256', String(number), 'buffer');
  const bytes = encodeCbor({
    version: 1,
    qub_id,
    nonce: new Uint8Array(12),
    ciphertext: new Uint8Array(900),
  });
  const response = await fetch(`${server.url}/api/v1/upload`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      wrapped_cbor_base64: Buffer.from(bytes).toString('base64'),
      content_size: bytes.length,
    }),
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()).tx_id;
}

export async function measure() {
  const authority = await serveAuthority();
  const times = [];
  authority.answer = (query) => times.push(performance.now()) && authority.reply(query);
  const server = await startServer(['--timestamp', authority.url, '--timestamp-cert', authority.certFile]);
  const stampsOf = async (txId) =>
    (await (await fetch(`${server.url}/api/v1/proof/${txId}/stamps`)).json()).stamps;

  const ids = [];
  const started = performance.now();
  let next = 0;
  async function client() {
    for (let number = next++; number < ITEMS; number = next++) {
      await sleep(Math.max(0, started + (number * SECONDS * 1000) / ITEMS - performance.now()));
      ids.push(await upload(server, number));
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, client));
  const seconds = (performance.now() - started) / 1000;
  await sleep(20_000);
  let stamped = 0;
  for (const txId of ids) stamped += (await stampsOf(txId)).length;
  await Promise.all([server.stop(), authority.close()]);

  const closest = Math.min(...times.slice(1).map((at, i) => at - times[i])) / 1000;
  return [
    {
      measure: `Requests to an authority for ${ITEMS.toLocaleString('en')} items stored in ${seconds.toFixed(0)} s`,
      ours: `${times.length}, at least ${closest.toFixed(1)} s apart; ${stamped.toLocaleString('en')} stamped`,
      peer: `one request for each: ${ITEMS.toLocaleString('en')}`,
      target: '≤ 5',
      met: times.length <= 5 && stamped === ITEMS && seconds <= 60,
    },
  ];
}
