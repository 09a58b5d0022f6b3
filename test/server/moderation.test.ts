import { expect, test } from 'vitest';
import { toBase64 } from '../../src/bytes.ts';
import { ADMIN_SECRET, asAdmin } from '../support/admin.ts';
import { bearer, bytesOf, ORIGIN, refusal, testApp } from '../support/app.ts';
import { manualClock, START } from '../support/clock.ts';

const TITLE = 'Unwanted title';
const rpc = async (server, method, params) =>
  (await server.post('/rpc', { jsonrpc: '2.0', id: 1, method, params })).json();

test('a block holds on every route of every server within 5 s, caches included, until it is lifted', async () => {
  const clock = manualClock();
  await using admin = await testApp({ adminSecret: ADMIN_SECRET, clock });
  await using other = await testApp({ ...admin.storage, clock });
  const apiKey = await admin.createKey();
  const qub = await admin.seal({ unlock_at: START + 3, title: TITLE, body: 'Unwanted text' });
  const entries = ['Unwanted entry', 'Unwanted too'];
  const { result: draw } = await rpc(admin, 'scheduleDraw', {
    apiKey,
    title: TITLE,
    recordType: 'public',
    entries,
    winnerCount: 1,
    drawAt: START + 30,
  });
  const bytes = await bytesOf(admin.get(`/api/v1/qub/${qub.tx_id}/bytes`));
  clock.set(START + 60);

  const code = qub.short_delivery_url.slice(-7);
  const paths = [
    ...[qub.tx_id, draw.txId].flatMap((id) => [
      `/c/${id}`,
      `/embed/${id}`,
      `/api/v1/qub/${id}/bytes`,
      `/api/v1/og/${id}.png`,
      `/oembed?url=${ORIGIN}/c/${id}`,
    ]),
    ...['', '/bundle', '/follow-ups'].map((end) => `/api/v1/qub/${qub.tx_id}${end}`),
    ...['', '/entries'].map((end) => `/api/v1/draw/${draw.txId}${end}`),
    `/s/${code}`,
    `/embed/${code}`,
  ];
  for (const path of paths) expect((await other.get(path)).status, path).toBeLessThan(400);

  for (const tx_id of [qub.tx_id, draw.txId])
    await admin.post('/api/v1/denylist', { action: 'block', tx_id }, asAdmin);
  expect((await admin.get(paths[0])).status).toBe(451);
  clock.set(START + 62);
  for (const path of paths) {
    const response = await other.get(path, bearer(apiKey));
    expect([response.status, response.headers.get('cache-control')], path).toEqual([451, 'no-store']);
    expect(await response.text(), path).not.toContain('Unwanted');
  }
  expect(await other.json(`/api/v1/qub/${qub.tx_id}/meta`)).toEqual({ denylisted: true });
  expect(await refusal(other.get(`/api/v1/denylist-check/${qub.tx_id}`))).toEqual([404, 'DENYLISTED']);
  for (const [path, body] of [
    ['/api/v1/upload', { sealed_cbor_base64: toBase64(bytes) }],
    [`/api/v1/qub/${qub.tx_id}/view`, {}],
    [`/api/v1/draw/${draw.txId}/lookup`, { entry: entries[0] }],
  ]) {
    expect(await refusal(other.post(path, body)), path).toEqual([451, 'DENYLISTED']);
  }
  for (const [method, params] of [
    ['getQub', { txId: qub.tx_id }],
    ['getDraw', { apiKey, txId: draw.txId }],
    ['getDraw', { apiKey, drawId: draw.drawId }],
  ]) {
    expect((await rpc(other, method, params)).error?.data, method).toEqual(['DENYLISTED']);
  }
  expect(JSON.stringify((await rpc(other, 'listDraws', { apiKey })).result)).not.toContain('Unwanted');

  await admin.post('/api/v1/denylist', { action: 'unblock', tx_id: qub.tx_id }, asAdmin);
  clock.set(START + 64);
  expect((await other.json(`/api/v1/qub/${qub.tx_id}`)).body).toBe('Unwanted text');
  expect(await other.json(`/api/v1/denylist-check/${qub.tx_id}`)).toEqual({ ok: true });
});

test('a report reaches the operator as it was typed, and is limited', async () => {
  await using server = await testApp({ adminSecret: ADMIN_SECRET, rateLimit: true });
  const { tx_id } = await server.seal({ unlock_at: START + 60 });
  const report = (fields) => server.post('/api/v1/report', { tx_id, reason: 'other', ...fields });
  const open = async () => (await server.get('/api/v1/admin/reports', asAdmin)).json();

  await report({ text: `'; <b>x</b>\n` });
  expect(await open()).toMatchObject([{ tx_id, reason: 'other', text: `'; <b>x</b>\n`, created_at: START }]);
  for (const bad of [{ reason: 'dull' }, { text: 'a\0' }, { text: 'x'.repeat(2001) }]) {
    expect(await refusal(report(bad))).toEqual([400, 'BAD_REQUEST']);
  }
  for (let i = 1; i < 10; i++) await report({});
  expect(await refusal(report({}))).toEqual([429, 'RATE_LIMITED']);
  await server.app.request(`/api/v1/admin/reports/${tx_id}`, { method: 'DELETE', headers: asAdmin });
  expect(await open()).toEqual([]);
});

test('a private link in a report, or in the reason for a block, is kept without its key', async () => {
  await using server = await testApp({ adminSecret: ADMIN_SECRET });
  const wrapper_key_b64url = 'A'.repeat(43);
  const { tx_id, delivery_url } = await server.seal({ unlock_at: START + 60, wrapper_key_b64url });
  await server.post('/api/v1/report', { tx_id, reason: 'other', text: `See ${delivery_url} today` });
  const [{ text }] = await (await server.get('/api/v1/admin/reports', asAdmin)).json();
  expect(text).toBe(`See https://qub.example/c/${tx_id}#… today`);
  await server.post('/api/v1/denylist', { action: 'block', tx_id, reason: delivery_url }, asAdmin);
  const [{ reason }] = await (await server.get('/api/v1/denylist', asAdmin)).json();
  expect(reason).toBe(`https://qub.example/c/${tx_id}#…`);
});
