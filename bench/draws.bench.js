import { execFileSync } from 'node:child_process';
import { createHash, hash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fromHex } from '../dist/src/bytes.js';
import { decodeCommitment } from '../dist/src/draw/commitment.js';
import { winnerChecker } from '../dist/src/draw/proofs.js';
import { drawSeed } from '../dist/src/draw/select.js';
import { median, startServer } from './support.js';

const [SMALL, LARGE, WINNERS] = [200_000, 2_000_000, 50_000];
const RUNS = 3;
const entryAt = (i) => `entrant-${i}@example.org`;
const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

async function timed(work) {
  const start = performance.now();
  const value = await work();
  return { value, ms: performance.now() - start };
}

/** The salts, leaves and tree alone, with Node's own SHA-256. */
function bareHashing(count) {
  const salts = createHash('shake256', { outputLength: 16 * count })
    .update('key')
    .digest();
  const level = Buffer.alloc(32 * count);
  const input = Buffer.alloc(128);
  for (let i = 0; i < count; i++) {
    salts.copy(input, 1, 16 * i, 16 * i + 16);
    level.latin1Write(
      hash('sha256', input.subarray(0, 17 + input.utf8Write(entryAt(i), 17)), 'latin1'),
      32 * i,
    );
  }
  const pair = Buffer.alloc(65, 1);
  for (let width = count; width > 1; width = Math.ceil(width / 2)) {
    for (let i = 0; i + 1 < width; i += 2) {
      level.copy(pair, 1, 32 * i, 32 * i + 64);
      level.latin1Write(hash('sha256', pair, 'latin1'), 16 * i);
    }
    if (width % 2) level.copy(level, 16 * (width - 1), 32 * (width - 1), 32 * width);
  }
}

function post(url, body, headers) {
  return fetch(url, { method: 'POST', headers: { 'content-type': 'application/json', ...headers }, body });
}

/** Not `fetch`, whose copying of a large body would stall this process, and be taken for a slow server. */
async function upload(url, body, headers) {
  const [response] = await once(request(url, { method: 'POST', headers }).end(body), 'response');
  return json(response);
}

const call = (method, params) => Buffer.from(JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }));

function scheduling(count) {
  const entries = Array.from({ length: count }, (_, i) => entryAt(i));
  return call('scheduleDraw', {
    title: 'Benchmark',
    recordType: 'public',
    entryType: 'email',
    entries,
    entriesDigest: hash('md5', JSON.stringify(entries)),
    winnerCount: WINNERS,
    drawAt: Math.ceil(Date.now() / 1000) + 10 + count / 100_000,
  });
}

/** Runs `work` while asking `url` over and over, and adds the slowest answer. */
async function watching(url, work) {
  let [slowest, done] = [0, false];
  const result = timed(work).finally(() => {
    done = true;
  });
  while (!done) {
    slowest = Math.max(slowest, (await timed(async () => (await fetch(url)).text())).ms);
    await sleep(10);
  }
  return { ...(await result), slowest };
}

/** Reads a body and drops it, so that parsing it here is not taken for a stall in the server. */
async function drain(response) {
  let bytes = 0;
  for await (const chunk of response.body) bytes += chunk.length;
  if (bytes < LARGE * entryAt(0).length) throw new Error(`The list came to only ${bytes} bytes.`);
}

function peakBytes(pid) {
  const status = `/proc/${pid}/status`;
  return existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1] * 1024 : undefined;
}

async function lookups(url) {
  const times = [];
  for (let i = 0; i < 50; i++) {
    const body = JSON.stringify({ entry: entryAt(i * 39_989) });
    const { value, ms } = await timed(async () => (await post(`${url}/lookup`, body)).json());
    if (value.chances !== 1 || !value.proof) throw new Error(`A lookup gave ${JSON.stringify(value)}.`);
    times.push(ms);
  }
  return times;
}

/** The bytes of the record with which a reader checks ten winners. */
async function readerBytes(url) {
  const text = await (await fetch(url)).text();
  const record = JSON.parse(text);
  const encoded = fromHex(record.commitment);
  const check = winnerChecker(decodeCommitment(encoded), drawSeed(encoded, fromHex(record.drand_signature)));
  if (record.winners.filter((winner) => winner.entry && check(winner) === 'passed').length !== 10)
    throw new Error('Ten winners did not verify.');
  return Buffer.byteLength(text);
}

const stall = (during, ms) => ({
  measure: `Slowest \`meta\` ${during}`,
  ours: `${ms.toFixed(0)} ms`,
  target: '≤ 100 ms',
  met: ms <= 100,
});

async function measureOn(server) {
  const key = execFileSync(process.execPath, ['dist/cli/main.js', 'keys', 'create', '--data', server.data], {
    stdio: 'pipe',
  });
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${String(key).trim()}` };
  const rpc = (body) => post(`${server.url}/rpc`, body, headers);
  const meta = `${server.url}/api/v1/qub/${(await server.seal(3600)).tx_id}/meta`;
  function commit(count) {
    const body = scheduling(count);
    return watching(meta, async () => {
      const { result, error } = await upload(`${server.url}/rpc`, body, headers);
      if (error) throw new Error(error.message);
      return result;
    });
  }
  async function completion({ txId }) {
    while ((await (await fetch(`${server.url}/api/v1/draw/${txId}?limit=0`)).json()).status === 'pending')
      await sleep(200);
  }

  const turns = [];
  while (turns.length < RUNS) {
    const small = await commit(SMALL);
    await completion(small.value);
    const large = await commit(LARGE);
    const completing = await watching(meta, () => completion(large.value));
    turns.push({ small, large, completing, bare: await timed(() => bareHashing(LARGE)) });
  }
  // The median time, and the slowest `meta` of all.
  const [small, large, completing, { ms: bare }] = ['small', 'large', 'completing', 'bare'].map((name) => ({
    ...turns[0][name],
    ms: median(turns.map((turn) => turn[name].ms)),
    slowest: Math.max(...turns.map((turn) => turn[name].slowest)),
  }));
  const peak = peakBytes(server.pid);
  const url = `${server.url}/api/v1/draw/${large.value.txId}`;
  const times = await lookups(url);
  const bytes = await readerBytes(url);
  const listing = await watching(meta, async () => drain(await fetch(`${url}/entries`)));
  const getting = await watching(meta, async () =>
    drain(await rpc(call('getDraw', { txId: large.value.txId }))),
  );
  async function organise(method, params) {
    const { error } = await (await rpc(call(method, { txId: large.value.txId, ...params }))).json();
    if (error) throw new Error(error.message);
  }
  const replacing = await timed(() => organise('replaceWinner', { rank: 1, reason: 'No answer' }));
  const erasing = await watching(meta, () => organise('eraseEntries'));
  await readerBytes(url);
  const slowestLookup = Math.max(...times);

  return [
    {
      measure: 'Commit 2,000,000 entries for 50,000 winners',
      ours: `${seconds(large.ms)} (${(large.ms / bare).toFixed(1)}×)`,
      peer: `bare hashing ${seconds(bare)}`,
      target: '≤ 15 s, and ≤ 3 × hashing',
      met: large.ms <= Math.min(15_000, 3 * bare),
    },
    {
      measure: 'That time over the time for 200,000 entries',
      ours: `${(large.ms / small.ms).toFixed(1)} ×`,
      peer: `200,000 in ${seconds(small.ms)}`,
      target: 'linear: ≤ 12 ×',
      met: large.ms <= 12 * small.ms,
    },
    {
      measure: 'Peak memory of the server, over three such draws',
      ours: peak ? `${(peak / 1e9).toFixed(2)} GB` : 'measured on Linux only',
      target: '≤ 1.5 GB',
      met: peak && peak <= 1.5e9,
    },
    stall('during that commit', large.slowest),
    stall('while its winners are drawn', completing.slowest),
    stall('while `/entries` sends the list', listing.slowest),
    stall('while `getDraw` sends the list', getting.slowest),
    { measure: 'Replace a winner', ours: seconds(replacing.ms) },
    { measure: 'Erase its list, and keep 50,000 proofs', ours: seconds(erasing.ms) },
    stall('while the list is erased', erasing.slowest),
    {
      measure: 'Slowest of 50 lookups in that draw',
      ours: `${slowestLookup.toFixed(0)} ms (median ${median(times).toFixed(0)})`,
      target: '≤ 50 ms',
      met: slowestLookup <= 50,
    },
    {
      measure: 'Data to verify ten of its winners',
      ours: `${(bytes / 1000).toFixed(1)} KB`,
      target: '≤ 20 KB',
      met: bytes <= 20_000,
      enforced: true,
    },
  ];
}

export async function measure() {
  const server = await startServer();
  return measureOn(server).finally(server.stop);
}
