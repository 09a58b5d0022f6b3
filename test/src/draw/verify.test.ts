import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { quicknet, roundTime } from '../../../src/beacon/chain.ts';
import { drandRelay } from '../../../src/beacon/drand-relay.ts';
import { verifyDraw } from '../../../src/draw/verify.ts';
import { verify } from '../../../src/verify.ts';
import { completed, erase, replace, rpc, schedule, tickets } from '../../server/draws/support.ts';
import { bytesOf, liveApp } from '../../support/app.ts';
import { liar, liesFor, lyingServer } from '../../support/lies.ts';

let server: Awaited<ReturnType<typeof liveApp>>;
let draw: Awaited<ReturnType<typeof completed>>;
beforeAll(async () => {
  server = await liveApp();
});
afterAll(() => server.close());
const shared = async () => (draw ??= await completed(server));

async function results(txId: string, options: object = {}) {
  const { checks } = await verifyDraw({
    server: server.url,
    txId,
    chains: [server.chain],
    clock: server.clock,
    ...options,
  });
  return Object.fromEntries(checks.map(({ claim, result }) => [claim, result]));
}

const HONEST = {
  link: 'passed',
  chain: 'unchecked',
  beacon: 'passed',
  list: 'passed',
  winners: 'passed',
  announced: 'unchecked',
  committed_at: 'unchecked',
};

test('an honest draw passes, over several pages of winners', async () => {
  const { txId } = await completed(server, { entries: tickets(6000), winnerCount: 5200, winnerStart: 4 });
  expect(await results(txId)).toEqual(HONEST);
});

test('what a record hides, or has not yet happened, is not checked', async () => {
  const pending = await schedule(server);
  expect(await results(pending.txId)).toEqual({ ...HONEST, beacon: 'unchecked', winners: 'unchecked' });
  const positions = await completed(server, { recordType: 'entrantAccessible' });
  expect(await results(positions.txId)).toEqual({ ...HONEST, list: 'unchecked' });
  const excluding = await completed(server, { recordType: 'entrantAccessible', winnerHandling: 'exclude' });
  expect(await results(excluding.txId)).toEqual({ ...HONEST, list: 'unchecked', winners: 'unchecked' });
  const apiKey = await server.createKey();
  const hidden = await completed(server, { showEntries: false, apiKey });
  expect(new Set(Object.values(await results(hidden.txId)))).toEqual(new Set(['unchecked']));
  expect(await results(hidden.txId, { apiKey })).toEqual(HONEST);
});

test('under exclude the first pick always wins, so one winner is checked without the list', async () => {
  const settings = { recordType: 'entrantAccessible', winnerHandling: 'exclude', winnerCount: 1 };
  expect(await results((await completed(server, settings)).txId)).toEqual({ ...HONEST, list: 'unchecked' });
});

test.each(['remove', 'replace', 'exclude'])(
  'with no list, names under %s are checked by their proofs',
  async (winnerHandling) => {
    const entries = tickets(150).map((ticket) => [ticket, 2]);
    const { txId } = await completed(server, { entries, winnerHandling, winnerCount: 120, winnerStart: 3 });
    const unlisted = await lyingServer(server.url, {
      record: (record) => Object.assign(record, { can_list: false }),
    });
    const { winners } = await verifyDraw({ server: unlisted, txId, chains: [server.chain] });
    expect(winners?.map(({ entry }) => entry)).toEqual(
      (await rpc(server, 'getDraw', { txId })).result.winners,
    );
  },
);

test.for([
  ['scheduled', /^If this draw’s full link, and no other, was announced before 2118/],
  ['held', /^It was held at once.*server’s word/],
])('on quicknet, a %s draw says what its timing rests on', async ([kind, sentence]) => {
  const future = { drand_chain_id: quicknet.hash, drand_round: 1e9 };
  const { truth } = await liar(server)({
    forge: (commitment) => Object.assign(commitment, future),
    record: (record) =>
      Object.assign(record, future, { kind, draw_at: roundTime(quicknet, 1e9), drand_signature: undefined }),
  });
  const { checks } = await verifyDraw({ server: truth.url, txId: truth.txId });
  expect(checks[5]).toMatchObject({
    claim: 'announced',
    result: 'unchecked',
    detail: expect.stringMatching(sentence),
  });
});

test('a chain that the reader does not know fails', async () => {
  expect(await results((await shared()).txId, { chains: [] })).toMatchObject({
    chain: 'failed',
    winners: 'unchecked',
  });
});

test('winners that the server holds back are computed from a relay’s round', async () => {
  const { txId } = await shared();
  const silent = await lyingServer(server.url, {
    record: (body) =>
      Object.assign(body, { status: 'pending', drand_signature: undefined, winners: undefined }),
  });
  const url = `${server.url}/drand`;
  for (const relays of [[url], () => [drandRelay(url)]]) {
    const { winners } = await verifyDraw({
      server: silent,
      txId,
      chains: [server.chain],
      clock: server.clock,
      relays,
    });
    expect(winners?.map(({ entry }) => entry)).toEqual(
      (await rpc(server, 'getDraw', { txId })).result.winners,
    );
  }
});

function python(link: string) {
  const script = /```python\n(.*?)```/s.exec(readFileSync('docs/draws.md', 'utf8'))?.[1] ?? '';
  return promisify(execFile)('python3', ['-c', script, link, `${server.url}/drand`], {
    env: { ...process.env, no_proxy: '*' },
  });
}

test.each(['remove', 'replace', 'exclude'])(
  'the Python verifier in the docs finds the same winners under %s',
  async (winnerHandling) => {
    const entries = [
      ['A@example.org', 400],
      ['a@example.org', 200],
      'e\u0301@example.org',
      7,
      ...tickets(20),
    ];
    const params = {
      entries,
      winnerHandling,
      entryType: 'email',
      identicalEntriesPermitted: true,
      winnerCount: 23,
      winnerStart: 2,
    };
    const { txId, recordUrl } = await completed(server, params);
    const { winners } = (await rpc(server, 'getDraw', { txId })).result;
    const lines = (await python(recordUrl)).stdout.trim().split(/\r?\n/);
    expect(lines.map((line) => JSON.parse(`[${line.replace(' ', ',')}]`))).toEqual(
      winners.map((entry, i) => [i + 2, entry]),
    );
    expect(await results(txId)).toEqual(HONEST);
  },
);

test.each(['remove', 'replace', 'exclude'])(
  'replacements under %s are found alike from the list and, once it is erased, from proofs',
  async (winnerHandling) => {
    // Under exclude, hundreds of picks are passed over in a row.
    const entries = [['A@example.org', 900], ['a@example.org', 900], ...tickets(4)];
    const params = { entries, winnerHandling, entryType: 'email', identicalEntriesPermitted: true };
    const draw = await completed(server, { ...params, winnerCount: 3, winnerStart: 2 });
    const { winners } = (await rpc(server, 'getDraw', { txId: draw.txId })).result;
    const [first, second] = await replace(server, draw, [3, 3]);
    const printed = `2 "${winners[0]}"\n3 "${second.entry}"\n  passed over: "${winners[1]}"\n  passed over: "${first.entry}"\n4 "${winners[2]}"\n`;
    const expected = {
      winners: winners.map((entry) => ({ entry })),
      replacements: [first, second].map(({ rank, position, entry, reason }) => ({
        rank,
        position,
        entry,
        reason,
      })),
    };
    for (const erased of [false, true]) {
      if (erased) await erase(server, draw);
      expect((await python(draw.recordUrl)).stdout).toBe(printed);
      const options = { server: server.url, txId: draw.txId, chains: [server.chain] };
      expect(await verifyDraw(options)).toMatchObject(expected);
      const proof = await bytesOf(server.get(`/api/v1/proof/${draw.txId}`));
      expect(await verify(proof, { relays: [] })).toMatchObject({ status: 'verified', draw: expected });
    }
  },
);

test('a list longer than the reader wants is not fetched, and the winners are checked by their proofs', async () => {
  const draw = await completed(server);
  await replace(server, draw, [1]);
  const unchecked = { list: 'unchecked', replacements: 'unchecked' };
  expect(await results(draw.txId, { maxEntries: 10 })).toEqual({ ...HONEST, ...unchecked });
});

test.for(liesFor('python'))('the Python verifier refuses a server that misstates %s', async ([, lie]) => {
  const { link } = await liar(server)(lie);
  await expect(python(link)).rejects.toMatchObject({ stdout: '', stderr: `${lie.python}\n` });
});
