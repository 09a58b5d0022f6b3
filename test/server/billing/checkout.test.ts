import { expect, test } from 'vitest';
import { bearer, DEAD_RELAY, ORIGIN, refusal, testApp } from '../../support/app.ts';
import { qub, serving } from '../../support/cli.ts';
import { START } from '../../support/clock.ts';
import { needsPostgres } from '../../support/needs-postgres.ts';
import { signIn } from '../../support/sign-in.ts';
import { smtpServer } from '../../support/smtp.ts';
import { freshPostgres, tempFolder } from '../../support/storage.ts';
import { everythingStored } from '../../support/stored.ts';
import { deliver, event, signature, stripeStandIn } from '../../support/stripe.ts';
import { atOnce, shopApp } from './support.ts';

const SERVE = ['serve', '--port', '0', '--beacon', 'practice', '--relay', DEAD_RELAY];

test('with no billing, nothing is sold or shown', async () => {
  await using server = await testApp();
  const off = [503, 'BILLING_DISABLED'];
  for (const path of ['checkout', 'api-keys/checkout', 'payment'])
    expect(await refusal(server.post(`/api/v1/${path}`, {}))).toEqual(off);
  expect(await refusal(server.get('/api/v1/api-keys/provisioned?session_id=cs_1'))).toEqual(off);
  expect((await server.get('/billing')).status).toBe(404);
  expect(await (await server.get('/')).text()).not.toMatch(/\/billing|"turnstile"/);
});

test('a key is given once and only after payment, and neither it nor its session id is kept', async () => {
  await using server = await shopApp();
  const id = await server.orderKey();
  expect(server.stripe.sessions.get(id)).toMatchObject({
    mode: 'payment',
    'line_items[0][price]': 'price_key',
    'line_items[0][quantity]': '1',
    'allowed_payment_method_types[0]': 'card',
    customer_email: 'buyer@example.org',
    success_url: `${ORIGIN}/billing?session_id={CHECKOUT_SESSION_ID}`,
  });
  expect(await server.collect(id)).toBeNull();
  expect(await (await deliver(server, event(id))).json()).toEqual({ received: true });

  const head = await server.app.request(`/api/v1/api-keys/provisioned?session_id=${id}`, { method: 'HEAD' });
  expect(head.headers.get('cache-control')).toBe('no-store');
  const keys = (await atOnce(8, () => server.collect(id))).filter(Boolean);
  expect(keys).toEqual([expect.stringMatching(/^qub_sk_/)]);
  await deliver(server, event(id));
  expect(await server.collect(id)).toBeNull();
  expect(await server.entitlement(bearer(keys[0]))).toEqual({
    tier: 'builder',
    qubs_remaining: 2,
    purchased_at: '2027-01-01T00:00:00.000Z',
  });

  await server.get(`/billing?session_id=${id}`);
  const kept = `${await everythingStored(server)}${server.logs}`;
  for (const secret of [id, keys[0], 'buyer@example.org']) expect(kept).not.toContain(secret);
});

test('a key can be collected for an hour from the payment, and a session for credits gives none', async () => {
  await using server = await shopApp();
  const ids = [
    await server.orderKey(),
    await server.orderKey(),
    await server.orderCredits(await server.buyKey()),
  ];
  server.clock.set(START + 5000);
  for (const id of ids) await deliver(server, event(id));
  expect(await server.collect(ids[2])).toBeNull();
  server.clock.set(START + 5000 + 3599);
  expect(await server.collect(ids[0])).toMatch(/^qub_sk_/);
  server.clock.set(START + 5000 + 3600);
  expect(await server.collect(ids[1])).toBeNull();
  expect(await refusal(server.get('/api/v1/api-keys/provisioned?session_id=x'))).toEqual([
    400,
    'BAD_REQUEST',
  ]);
});

test('each payment credits once, however many of its events reach two servers at once', async () => {
  await using server = await shopApp();
  await using twin = await shopApp(server.storage);
  const key = await server.buyKey();
  const ids = [await server.orderCredits(key), await server.orderCredits(key, { price_id: 'price_fifty' })];
  const events = ids.flatMap((id) => [event(id), event(id, 'checkout.session.async_payment_succeeded')]);
  const answers = await atOnce(24, (i) => deliver(i % 3 ? server : twin, events[i % 4]));
  expect(answers.map(({ status }) => status)).toEqual(Array(24).fill(200));
  await deliver(server, event(ids[0], 'checkout.session.expired'));
  await deliver(server, events[0]);
  expect(await server.credits(key)).toBe(2 + 3 + 50);
});

test('an event that is forged, changed or over five minutes old is refused and credits nothing', async () => {
  await using server = await shopApp();
  const key = await server.buyKey();
  const body = event(await server.orderCredits(key));
  const unpaid = signature(body.replace('"paid"', '"unpaid"'), START);
  for (const header of [
    '',
    't=1,v1=',
    signature(body, START, 'whsec_other'),
    unpaid,
    signature(body, START - 301),
  ])
    expect(await refusal(deliver(server, body, header))).toEqual([400, 'INVALID_SIGNATURE']);
  expect(await refusal(deliver(server, 'not JSON'))).toEqual([400, 'INVALID_SIGNATURE']);
  expect(await server.credits(key)).toBe(2);
  await deliver(server, body, signature(body, START - 300));
  expect(await server.credits(key)).toBe(5);
});

test('a bank debit credits only when the money arrives, and other sales and events change nothing', async () => {
  await using server = await shopApp();
  const key = await server.buyKey();
  const [cleared, bounced] = [await server.orderCredits(key), await server.orderCredits(key)];
  for (const body of [
    event(cleared, 'checkout.session.completed', 'unpaid'),
    event(bounced, 'checkout.session.async_payment_failed', 'unpaid'),
    event('cs_test_of_another_shop'),
    event(cleared, 'charge.succeeded'),
  ])
    expect((await deliver(server, body)).status).toBe(200);
  expect(await server.credits(key)).toBe(2);
  await deliver(server, event(cleared, 'checkout.session.async_payment_succeeded'));
  expect(await server.credits(key)).toBe(5);
});

test('credits go to the signed-in account, or where anyone may sign up, to the one that an email names', async () => {
  await using smtp = await smtpServer();
  await using server = await shopApp({ smtp: smtp.url, signUp: 'anyone' }, { freeCredits: 1 });
  await deliver(server, event(await server.orderCredits({}, { email: 'Gift@example.org' })));
  expect(await server.credits(await signIn(server, smtp, 'gift@example.org'))).toBe(1 + 3);

  const session = await signIn(server, smtp, 'editor@example.org');
  expect(await server.entitlement(session)).toEqual({ tier: 'free', qubs_remaining: 1 });
  await server.seal({ unlock_at: START + 60 }, session);
  await deliver(server, event(await server.orderCredits(session, { email: 'accounts@example.org' })));
  expect(await server.entitlement(session)).toMatchObject({ tier: 'creator', qubs_remaining: 3 });
  expect((await (await server.get('/api/v1/account', session)).json()).qubs_remaining).toBe(3);
});

test('a checkout reads who may sign up as signing in does', async () => {
  await using smtp = await smtpServer();
  await using server = await shopApp({ smtp: smtp.url, signUp: 'Anyone,' }, { freeCredits: 0 });
  await deliver(server, event(await server.orderCredits({}, { email: 'gift@example.org' })));
  expect(await server.credits(await signIn(server, smtp, 'gift@example.org'))).toBe(3);
});

test('no payment is started for what is not sold, or for credits that nobody could use', async () => {
  await using server = await shopApp({}, { keyPrice: undefined });
  const buy = (body, headers?) => refusal(server.post('/api/v1/checkout', body, headers));
  const order = { price_id: 'price_three', device_id: 'd', email: 'buyer@example.org' };
  expect(await buy({ price_id: 'price_key' })).toEqual([400, 'UNKNOWN_PRICE']);
  expect(await buy(order)).toEqual([401, 'SIGN_IN_REQUIRED']);
  expect(await buy(order, bearer(await server.createKey()))).toEqual([400, 'NOT_METERED']);
  expect(await refusal(server.post('/api/v1/api-keys/checkout', order))).toEqual([503, 'BILLING_DISABLED']);
  expect(server.stripe.sessions.size).toBe(0);
});

test.for([{ secretKey: 'sk_test_revoked' }, { api: DEAD_RELAY }])(
  'when Stripe fails (%o), the buyer is told, the shop still shows, and the log holds no secret',
  async (fault) => {
    await using server = await shopApp({}, fault);
    const buying = server.post('/api/v1/api-keys/checkout', { email: 'buyer@example.org' });
    expect(await refusal(buying)).toEqual([500, 'STRIPE_ERROR']);
    expect((await server.get('/billing')).status).toBe(200);
    expect(server.logs.join()).toContain('Stripe failed');
    expect(server.logs.join()).not.toMatch(/sk_test|buyer@/);
  },
);

test('qub copy carries balances and open orders into PostgreSQL', async (context) => {
  needsPostgres(context);
  const [data, database] = [tempFolder(), await freshPostgres()];
  await using source = await shopApp({ data });
  const key = await source.buyKey();
  const id = await source.orderCredits(key);
  expect((await qub(['copy', database, '--data', data])).status).toBe(0);
  await using copy = await shopApp({ data: tempFolder(), database });
  await deliver(copy, event(id));
  expect(await copy.credits(key)).toBe(5);
});

/** Stops a server that ran with `NODE_DEBUG=esm`, under which Node names each module that it loads. */
async function loadedSdk({ child, exited, stderr }) {
  child.kill();
  expect(await exited).toBe(0);
  return stderr().includes('/node_modules/stripe/');
}

test('qub serve sells by its flags, and without them never loads the SDK', async () => {
  await using stripe = await stripeStandIn();
  const { api, secretKey, webhookSecret } = stripe.options;
  const env = {
    QUB_STRIPE_SECRET_KEY: secretKey,
    QUB_STRIPE_WEBHOOK_SECRET: webhookSecret,
    QUB_STRIPE_API: api,
  };
  const NODE_DEBUG = 'esm';
  const flags = [...SERVE, '--data', tempFolder(), '--stripe-price', 'price_three=3,price_fifty=50'];
  const shop = await serving(flags, { env: { ...env, NODE_DEBUG } });
  expect(await (await fetch(`${shop.url}/billing`)).text()).toContain('"credits":50,"amount":"€40.00"');

  const plain = await serving([...SERVE, '--data', tempFolder()], { env: { NODE_DEBUG } });
  expect((await fetch(`${plain.url}/api/v1/entitlements?device_id=d`)).status).toBe(200);
  expect([await loadedSdk(shop), await loadedSdk(plain)]).toEqual([true, false]);
});

test.for([
  ['--stripe-price price_a=1', '--stripe-secret-key'],
  ['--stripe-secret-key sk_test_a --stripe-price price_a=1', '--stripe-webhook-secret'],
  ['--stripe-secret-key sk_test_a --stripe-webhook-secret whsec_a', 'something to sell'],
  ['--stripe-price price_a', 'price_123=20'],
  ['--turnstile-site-key a', '--turnstile-secret-key'],
])('%s stops start-up, and says %s', async ([flags, cause]) => {
  const api = flags.startsWith('--stripe') ? '--stripe-api' : '--turnstile-api';
  const args = [...SERVE, '--data', tempFolder(), ...flags.split(' '), api, DEAD_RELAY];
  expect(await qub(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
