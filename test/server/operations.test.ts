import { expect, test } from 'vitest';
import { roundAt } from '../../src/beacon/chain.ts';
import { ADMIN_SECRET, asAdmin } from '../support/admin.ts';
import { bearer, refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';
import { everythingStored } from '../support/stored.ts';

const DAY = 86_400;

test('each request is logged under its id, by its route and never by its address', async () => {
  await using server = await testApp();
  const { delivery_url } = await server.seal({ unlock_at: START + 60 });
  const response = await server.get(
    `/oembed?url=${encodeURIComponent(`${delivery_url}#the-link-key`)}`,
    bearer('the-api-key'),
  );
  await server.get('/c/the-path-token', { 'x-request-id': 'from-the-proxy' });
  expect(server.logs.map((line) => JSON.parse(line)).slice(-2)).toMatchObject([
    { request_id: response.headers.get('x-request-id'), method: 'GET', route: '/oembed', status: 200 },
    { request_id: 'from-the-proxy', route: '/c/:tx_id', status: 400, code: 'INVALID_TX_ID' },
  ]);
  expect(server.logs.join()).not.toMatch(/the-link-key|the-api-key|the-path-token|Hello/);
});

test('metrics count requests by route, and show how late the beacon was', async () => {
  await using server = await testApp({ adminSecret: ADMIN_SECRET });
  server.clock.set(START + 2);
  await server.get(`/drand/public/${roundAt(server.chain, START)}`);
  const lines = (await (await server.get('/metrics', asAdmin)).text()).split('\n');
  expect(lines).toContain('qub_beacon_lag_seconds 2');
  expect(lines).toContain('qub_jobs_overdue 0');
  expect(lines).toContain(
    'qub_http_request_seconds_count{method="GET",route="/drand/public/:round",status="200"} 1',
  );
});

test('telemetry keeps totals of known events and nothing that was sent', async () => {
  await using server = await testApp({ adminSecret: ADMIN_SECRET });
  const share = { event: 'share_clicked', channel: 'qr', email: 'reader@example.org' };
  for (const body of [share, share, { event: 'reader@example.org' }, null, 'x'.repeat(5000)]) {
    expect((await server.post('/api/v1/telemetry', body)).status).toBe(204);
  }
  await server.seal({ unlock_at: START + 60 });
  const metrics = async (range) => (await server.get(`/api/v1/admin/metrics?range=${range}`, asAdmin)).json();
  expect(await metrics('1d')).toMatchObject({
    stored: { public: 1, draw: 0 },
    events: { 'share_clicked.qr': 2 },
  });
  server.clock.set(START + 3 * DAY);
  expect([
    (await metrics('1d')).events,
    (await metrics('1d')).stored.public,
    (await metrics('7d')).stored.public,
  ]).toEqual([{}, 0, 1]);
  expect(await everythingStored(server)).not.toContain('reader@');
});

test('the three KPIs follow from what was stored', async () => {
  await using server = await testApp({ adminSecret: ADMIN_SECRET });
  const [keen, slow, once, fresh] = await Promise.all([1, 2, 3, 4].map(() => server.createKey()));
  const ids = [];
  for (const [day, key] of [
    [0, keen],
    [0, slow],
    [0, once],
    [14, keen],
    [15, slow],
    [19, fresh],
    [19, fresh],
  ]) {
    server.clock.set(START + day * DAY);
    ids.push((await server.seal({ unlock_at: START + 99 * DAY }, bearer(key))).tx_id);
  }
  server.clock.set(START + 20 * DAY);
  for (const index of [3, 3, 4]) await server.post(`/api/v1/qub/${ids[index]}/watch`);
  for (const index of [0, 1, 2, 3, 3, 3])
    await server.post('/api/v1/telemetry', { event: 'share_clicked', tx_id: ids[index] });

  const kpi = async (path) => (await server.get(`/api/v1/admin/kpis/${path}`, asAdmin)).json();
  expect(await kpi('activation-cohort')).toMatchObject({
    cohort_size: 3,
    activated_count: 1,
    activation_rate: 0.3333,
  });
  expect((await kpi('kill-criterion?watching_threshold=2')).results).toEqual([
    { tx_id: ids[4], sealed_at: START + 15 * DAY, watching: 1 },
  ]);
  expect(await kpi('shares-median')).toEqual({ p50: 1, p95: 3, count: 7, truncated: false });
  expect(
    await refusal(server.get('/api/v1/admin/kpis/activation-cohort?lookback_days=366', asAdmin)),
  ).toEqual([400, 'BAD_REQUEST']);
});
