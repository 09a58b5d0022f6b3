import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { toBase64 } from '../../src/bytes.ts';
import { encodeCbor } from '../../src/cbor/encode.ts';
import { decodeCommitment } from '../../src/draw/commitment.ts';
import { createClient, quicknet, seal, verify } from '../../src/index.ts';
import { txIdOf, viewerLink } from '../../src/links.ts';
import { schedule } from '../server/draws/support.ts';
import { bytesOf, DEAD_RELAY, liveApp } from '../support/app.ts';
import { serveAuthority, usualAuthority } from '../support/authority.js';
import { qubHere } from '../support/cli-here.ts';
import { lyingServer } from '../support/lies.ts';
import { stampsFor, stampsWhenKept } from '../support/stamps.ts';
import { tempFolder } from '../support/storage.ts';

const cwd = tempFolder();
const run = (...args: string[]) => qubHere([...args, '--relay', DEAD_RELAY], { cwd });
const read = (name: string) => JSON.parse(readFileSync(`${cwd}/${name}.json`, 'utf8'));
const pinned = () => ['--timestamp-cert', usualAuthority().certFile];

async function report(source: string, ...flags: string[]) {
  const { status: exit, stdout } = await run('verify', source, '--json', ...flags);
  const { checks, ...rest } = JSON.parse(stdout);
  return { exit, ...rest, ...Object.fromEntries(checks.map((check) => [check.claim, check])) };
}

const links = {};
const online = {};
let winners: string[];

// Everything is exported here. By the time that a test runs, the server and the authority are gone.
beforeAll(async () => {
  await using authority = await serveAuthority();
  await using server = await liveApp({ timestamps: [authority.url] });
  const unlock_at = server.now() + 600;
  const qub = await server.seal({ body: 'Rain.', unlock_at });
  // Uploaded, so that the server does not know its round.
  const hidden = await seal('Sun.', { unlockAt: unlock_at, chain: server.chain, private: true });
  await createClient({ server: server.url }).upload(hidden.bytes);
  const draw = await schedule(server);
  const positions = await schedule(server, { recordType: 'entrantAccessible' });
  Object.assign(links, {
    qub: qub.delivery_url,
    hidden: viewerLink(server.url, hidden.txId, hidden.key),
    draw: draw.recordUrl,
    positions: positions.recordUrl,
  });
  await stampsWhenKept(server, qub.tx_id);
  server.clock.set(server.now() + 30);
  for (const txId of [hidden.txId, draw.txId, positions.txId]) await stampsWhenKept(server, txId);
  await run('export', links.qub, '-o', 'early.json');

  server.clock.set(unlock_at + 30);
  for (const [name, link] of Object.entries(links)) {
    online[name] = await report(link, ...pinned());
    expect(await run('export', link, '-o', `${name}.json`)).toMatchObject({ status: 0, stdout: '' });
  }
  winners = (await server.json(draw.path)).winners.map(({ entry }) => entry);
  writeFileSync(`${cwd}/a.qub`, await bytesOf(server.get(`/api/v1/qub/${qub.tx_id}/bundle`)));
});

test.for([
  ['qub', 'sealed_at'],
  ['hidden', 'sealed_at'],
  ['draw', 'committed_at'],
  ['positions', 'committed_at'],
])(
  'the proof of %s verifies with its server gone, and %s passes once its authority is pinned',
  async ([name, claim]) => {
    const found = await report(`${name}.json`, '--link', links[name], ...pinned());
    expect(found).toMatchObject({
      exit: 0,
      status: 'verified',
      chain_kind: 'practice',
      link: { result: 'passed' },
    });
    expect(found[claim]).toMatchObject({ result: 'passed', authority: 'Loopback' });
    expect(Math.abs(found[claim].time - Date.now() / 1000)).toBeLessThan(300);
    expect(found[claim].detail).not.toMatch(/random number/);
    expect(online[name][claim]).toEqual(found[claim]);
    expect(await report(`${name}.json`, '--link', links[name])).toMatchObject({
      exit: 0,
      [claim]: {
        result: 'unchecked',
        detail: expect.stringMatching(/only the server or the file vouches for/),
      },
    });
  },
);

test('a proof gives the message or the winners, and a private qub’s needs its key', async () => {
  expect((await run('open', 'qub.json')).stdout).toBe('Rain.');
  expect((await run('open', 'hidden.json', '--link', links.hidden)).stdout).toBe('Sun.');
  expect(await report('hidden.json')).toMatchObject({
    exit: 1,
    status: 'incomplete',
    format: { code: 'KEY_REQUIRED' },
  });
  expect((await run('verify', 'draw.json')).stdout.match(/ticket-\d+/g)).toEqual(winners);
  expect(await run('open', 'draw.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is a draw/),
  });
});

test('a proof from before the round already shows when it was sealed', async () => {
  expect(await report('early.json', ...pinned())).toMatchObject({
    exit: 1,
    status: 'locked',
    sealed_at: { result: 'passed' },
  });
});

test('a proof reads alike however it was saved, and with keys from a later release', async () => {
  const text = JSON.stringify({ later: { key: 1 }, ...read('draw') }, null, 2).replaceAll('\n', '\r\n');
  for (const file of [`\uFEFF${text}`, Buffer.from(`\uFEFF${text}`, 'utf16le'), `\n ${text}`]) {
    writeFileSync(`${cwd}/saved.txt`, file);
    expect(await report('saved.txt')).toEqual(await report('draw.json'));
  }
});

test.for<[string, string, (proof) => object, string]>([
  ['qub', 'another item’s stamp', () => ({ stamps: read('draw').stamps }), 'sealed_at'],
  ['draw', 'another item’s stamp', () => ({ stamps: read('qub').stamps }), 'committed_at'],
  ['qub', 'stamps that are no list', () => ({ stamps: 7 }), 'sealed_at'],
  ['qub', 'other bytes', () => ({ bytes: read('hidden').bytes }), 'link'],
  [
    'qub',
    'another chain’s key',
    ({ chain }) => ({ chain: { ...chain, public_key: quicknet.public_key } }),
    'format',
  ],
  ['qub', 'a false signature', () => ({ signature: 'ab'.repeat(48) }), 'beacon'],
  ['draw', 'a false signature', () => ({ signature: 'ab'.repeat(48) }), 'beacon'],
  ['qub', 'a later version', () => ({ proof_version: 2 }), 'format'],
  [
    'draw',
    'its list reversed',
    ({ draw }) => ({ draw: { ...draw, entries: draw.entries.toReversed() } }),
    'list',
  ],
  ['draw', 'a list that is no list', () => ({ draw: { entries: null } }), 'list'],
  [
    'draw',
    'other winners beside its list',
    ({ draw }) => ({ draw: { ...draw, ...read('positions').draw } }),
    'winners',
  ],
  [
    'positions',
    'a name with no proof',
    ({ draw }) => ({ draw: { winners: draw.winners.map((one) => ({ ...one, entry: 'a friend' })) } }),
    'winners',
  ],
  ['positions', 'winners that are no list', () => ({ draw: { winners: 'all' } }), 'winners'],
])('the proof of %s fails with %s, and is not exported', async ([name, , change, claim]) => {
  writeFileSync(`${cwd}/false.json`, JSON.stringify({ ...read(name), ...change(read(name)) }));
  const { status, stdout } = await run('verify', 'false.json', ...pinned());
  expect([status, stdout]).toEqual([1, expect.stringMatching(new RegExp(`^FAILED +${claim} `, 'm'))]);
  expect(stdout).not.toContain('a friend');
  expect((await run('export', 'false.json', '-o', 'never.json')).status).not.toBe(0);
  expect(existsSync(`${cwd}/never.json`)).toBe(false);
});

test('a proof is held to the reader’s link and chain', async () => {
  for (const name of ['qub', 'draw']) {
    expect(await report(`${name}.json`, '--link', links.positions)).toMatchObject({
      exit: 1,
      link: { result: 'failed' },
    });
    expect(await report(`${name}.json`, '--beacon', 'quicknet')).toMatchObject({
      exit: 1,
      chain: { code: 'WRONG_CHAIN' },
    });
  }
});

test('only on quicknet does a stamp say that the random number did not exist, and never that it was the only draw', async () => {
  const commitment = decodeCommitment(Buffer.from(read('draw').bytes, 'base64'));
  const bytes = encodeCbor({ ...commitment, drand_chain_id: quicknet.hash, drand_round: 4e8 });
  const tx_id = txIdOf(bytes);
  const stamps = stampsFor(usualAuthority(), [tx_id]);
  const proof = { proof_version: 1, tx_id, bytes: toBase64(bytes), chain: quicknet, stamps };
  const { checks } = await verify(Buffer.from(JSON.stringify(proof)), {
    relays: [],
    timestampCerts: [usualAuthority().cert],
  });
  expect(checks.slice(-2)).toMatchObject([
    {
      claim: 'announced',
      result: 'unchecked',
      detail: expect.stringMatching(/does not show that this was the only draw/),
    },
    {
      claim: 'committed_at',
      result: 'passed',
      detail: expect.stringMatching(/random number did not exist yet/),
    },
  ]);
});

test('export turns a bundle into a proof, may replace its own input, and says what it cannot write', async () => {
  writeFileSync(`${cwd}/chain.json`, JSON.stringify(read('qub').chain));
  const { stdout } = await run('export', 'a.qub', '--beacon', 'chain.json', '-o', '-');
  expect(JSON.parse(stdout)).toEqual({ ...read('qub'), stamps: [] });
  copyFileSync(`${cwd}/draw.json`, `${cwd}/copy.json`);
  await run('export', 'copy.json', '-o', 'copy.json');
  expect(read('copy')).toEqual(read('draw'));
  for (const [output, reason] of [
    ['a.txt', /\.json/],
    ['no/a.json', /no such folder/],
  ])
    expect(await run('export', 'qub.json', '-o', output)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(reason),
    });
  expect((await run('export', 'hidden.json', '-o', 'a.json')).stderr).toMatch(/private.*--key/);
});

test('a file that is no certificate is named', async () => {
  expect(await run('verify', 'qub.json', '--timestamp-cert', 'draw.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Cannot use draw.json as --timestamp-cert/),
  });
});

test('a server from before timestamps still verifies', async () => {
  await using server = await liveApp();
  const { tx_id } = await server.seal({ unlock_at: server.now() + 60 });
  server.clock.set(server.now() + 90);
  const old = await lyingServer(server.url, { stamps: () => new Response('{}', { status: 404 }) });
  expect(await report(`${old}/c/${tx_id}`)).toMatchObject({ exit: 0, sealed_at: { result: 'unchecked' } });
});
