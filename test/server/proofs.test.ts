import { expect, test } from 'vitest';
import { toHex } from '../../src/bytes.ts';
import { verify } from '../../src/index.ts';
import { ADMIN_SECRET, asAdmin } from '../support/admin.ts';
import { bearer, bytesOf, refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';
import { completed, schedule, tickets } from './draws/support.ts';

const path = (txId: string) => `/api/v1/proof/${txId}`;
const results = ({ checks }) => Object.fromEntries(checks.map(({ claim, result }) => [claim, result]));

test('a qub’s proof gains its signature at its time, and a private one’s holds no key or title', async () => {
  await using server = await testApp();
  const qub = await server.seal({ unlock_at: START + 60 });
  const key = Buffer.alloc(32, 9).toString('base64url');
  const hidden = await server.seal({ unlock_at: START + 60, title: 'Secret', wrapper_key_b64url: key });
  const bytes = Buffer.from(await bytesOf(server.get(`/api/v1/qub/${qub.tx_id}/bytes`))).toString('base64');
  const early = { proof_version: 1, tx_id: qub.tx_id, bytes, chain: server.chain, stamps: [] };
  expect(await server.json(path(qub.tx_id))).toEqual(early);

  server.clock.set(START + 60);
  const { signature } = await server.json(`/drand/public/${qub.drand_round}`);
  expect(await server.json(path(qub.tx_id))).toEqual({ ...early, signature });
  const file = await bytesOf(server.get(path(hidden.tx_id)));
  expect(Buffer.from(file).toString()).not.toMatch(new RegExp(`${key}|Secret`));
  const opened = await verify(file, { key });
  expect(opened).toMatchObject({ status: 'verified', chainKind: 'practice', qub: { title: 'Secret' } });
});

test.for([
  [{ recordType: 'public' }, 'list'],
  [{ recordType: 'public', showEntries: false }, 'NOT_PUBLIC'],
  [{ recordType: 'entrantAccessible' }, 'positions'],
  [{ recordType: 'entrantAccessible', showWinners: false }, 'NOT_PUBLIC'],
  [{ recordType: 'entrantAccessible', showEntries: false }, 'NOT_PUBLIC'],
  [{ recordType: 'private' }, 'PRIVATE_DRAW'],
])('the proof of a draw with %j gives the public %s, and its owner the list', async ([settings, shown]) => {
  await using server = await testApp();
  const apiKey = await server.createKey();
  const { txId } = await completed(server, { ...settings, apiKey });
  const { winners } = await (await server.get(`/api/v1/draw/${txId}?proofs=false`, bearer(apiKey))).json();

  for (const part of ['', '/stamps'].slice(0, shown.includes('_') ? 2 : 1))
    expect(await refusal(server.get(path(txId) + part, bearer('qub_sk_wrong')))).toEqual([
      401,
      'API_KEY_INVALID',
    ]);
  const own = await server.get(path(txId), bearer(apiKey));
  expect(own.headers.get('cache-control')).toBe('no-store');
  expect(await verify(await bytesOf(own), { txId })).toMatchObject({ status: 'verified', draw: { winners } });

  if (shown !== 'list' && shown !== 'positions') {
    for (const part of ['', '/stamps'])
      expect(await refusal(server.get(path(txId) + part))).toEqual([403, shown]);
    return;
  }
  const file = await bytesOf(server.get(path(txId)));
  const positions = winners.map(({ rank, position }) => ({ rank, position }));
  expect(JSON.parse(Buffer.from(file).toString()).draw).toEqual(
    shown === 'list' ? { salt_key: expect.any(String), entries: tickets(11) } : { winners: positions },
  );
  expect(await verify(file)).toMatchObject({ status: 'verified', draw: { winners: positions } });
});

test('a draw’s proof from before its round is locked, and verifies with the signature', async () => {
  await using server = await testApp();
  const { txId, drawAt, drandRound } = await schedule(server, { entries: tickets(30_000) });
  const early = await server.get(path(txId));
  const file = await bytesOf(early);
  const locked = await verify(file, { clock: server.clock });
  expect([locked.status, results(locked).list]).toEqual(['locked', 'passed']);
  const again = () => server.get(path(txId), { 'if-none-match': early.headers.get('etag') });
  expect((await again()).status).toBe(304);

  server.clock.set(drawAt);
  const signature = Buffer.from((await server.json(`/drand/public/${drandRound}`)).signature, 'hex');
  expect((await verify(file, { signature })).status).toBe('verified');
  await expect.poll(async () => (await again()).status).toBe(200);
  expect((await server.json(path(txId))).signature).toBe(toHex(signature));
});

test('a blocked item has no proof and no stamps', async () => {
  await using server = await testApp({ adminSecret: ADMIN_SECRET });
  const { tx_id } = await server.seal({ unlock_at: START + 60 });
  await server.post('/api/v1/denylist', { action: 'block', tx_id }, asAdmin);
  server.clock.set(START + 5);
  for (const part of ['', '/stamps']) {
    expect(await refusal(server.get(path(tx_id) + part))).toEqual([451, 'DENYLISTED']);
    expect(await refusal(server.get(path('A'.repeat(43)) + part))).toEqual([404, 'NOT_FOUND']);
  }
});
