import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { drandRelay } from '../../../src/beacon/drand-relay.ts';
import { verifyDraw } from '../../../src/draw/verify.ts';
import { completed, lyingServer, rpc, schedule, tickets } from '../../server/draws/support.ts';
import { liveApp } from '../../support/app.ts';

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

test.each([
  [
    'link',
    (body) => body.commitment && Object.assign(body, { commitment: body.commitment.replace('53', '54') }),
  ],
  ['beacon', (body) => Object.assign(body, { drand_signature: 'ab'.repeat(48) })],
  ['list', (body) => body.entries?.reverse()],
  ['list', (body) => Object.assign(body, { entries: null })],
  ['winners', (body) => body.winners && Object.assign(body.winners[1], { entry: 'a friend' })],
  ['winners', (body) => body.winners?.pop()],
  ['winners', (body) => body.winners?.push(body.winners[0])],
])('a lie fails the check of the %s, and no other', async (claim, lie) => {
  const found = await results((await shared()).txId, { server: await lyingServer(server.url, lie) });
  expect(Object.keys(found).filter((key) => found[key] === 'failed')).toEqual([claim]);
});

test('a chain that the reader does not know fails', async () => {
  expect(await results((await shared()).txId, { chains: [] })).toMatchObject({
    chain: 'failed',
    winners: 'unchecked',
  });
});

test('winners that the server holds back are computed from a relay’s round', async () => {
  const { txId } = await shared();
  const silent = await lyingServer(server.url, (body) =>
    Object.assign(body, { status: 'pending', drand_signature: undefined, winners: undefined }),
  );
  const relays = () => [drandRelay(`${server.url}/drand`)];
  const { winners } = await verifyDraw({
    server: silent,
    txId,
    chains: [server.chain],
    clock: server.clock,
    relays,
  });
  expect(winners?.map(({ entry }) => entry)).toEqual((await rpc(server, 'getDraw', { txId })).result.winners);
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

test('the Python verifier refuses a changed list', async () => {
  const liar = await lyingServer(server.url, (body) => body.entries?.reverse());
  await expect(python(`${liar}/c/${(await shared()).txId}`)).rejects.toMatchObject({
    stderr: 'Not the committed list\n',
  });
});
