import { expect, test } from 'vitest';
import { toBase64 } from '../../src/bytes.ts';
import { bearer, DEAD_RELAY, liveApp, refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';
import { offerFor } from '../support/pacts.ts';
import { sealed } from '../support/qubs.ts';
import { signIn } from '../support/sign-in.ts';
import { smtpServer } from '../support/smtp.ts';
import { turnstileStandIn } from '../support/turnstile.ts';
import { shopApp } from './billing/support.ts';
import { call, failure } from './rpc/call.ts';

const SEAL = { body: 'Hello, future.', unlock_at: START + 60 };
const FAILED = [403, 'TURNSTILE_FAILED'];

test('each anonymous REST write, and the sale of a key, needs a good token that has not been used', async () => {
  await using turnstile = await turnstileStandIn();
  await using server = await shopApp({ open: true, pacts: true, turnstile: turnstile.options });
  const writes = {
    seal: SEAL,
    upload: { sealed_cbor_base64: toBase64((await sealed('Hello.', { chain: server.chain })).bytes) },
    'pact/stage': (await offerFor(server)).body,
    'upload-auth': { device_id: 'd', content_size: 1 },
    'api-keys/checkout': { email: 'buyer@example.org' },
  };
  for (const [path, body] of Object.entries(writes)) {
    const send = (turnstile_token?, headers?) =>
      server.post(`/api/v1/${path}`, { ...body, turnstile_token }, headers);
    const token = turnstile.token();
    expect((await send(token)).ok).toBe(true);
    expect((await send(undefined, { 'x-turnstile-token': turnstile.token() })).ok).toBe(true);
    for (const bad of [undefined, 'made-up', 'x'.repeat(2049), token])
      expect(await refusal(send(bad))).toEqual(FAILED);
  }
});

test('an anonymous JSON-RPC write takes its token as a header, and Cloudflare is told the address', async () => {
  await using turnstile = await turnstileStandIn();
  await using server = await liveApp({ turnstile: turnstile.options });
  const draw = {
    title: 'Raffle',
    recordType: 'public',
    entries: ['a', 'b'],
    winnerCount: 1,
    drawAt: server.now() + 600,
  };
  const header = { 'x-turnstile-token': turnstile.token() };
  const refused = [-32000, ['TURNSTILE_FAILED']];
  expect(await failure(server, 'scheduleDraw', draw)).toEqual(refused);
  expect((await call(server, 'scheduleDraw', draw, header)).result.status).toBe('pending');
  expect(await failure(server, 'sealQub', { body: 'Hi.', unlockAt: draw.drawAt }, header)).toEqual(refused);
  expect(turnstile.checks[0].remoteip).toBe('127.0.0.1');
});

test('a key, a session and a read need no token, and a token does not open a closed server', async () => {
  await using turnstile = await turnstileStandIn();
  await using smtp = await smtpServer();
  await using server = await testApp({ turnstile: turnstile.options, smtp: smtp.url, signUp: 'anyone' });
  await server.seal(SEAL, bearer(await server.createKey()));
  const { tx_id } = await server.seal(SEAL, await signIn(server, smtp, 'editor@example.org'));
  expect((await server.json(`/api/v1/qub/${tx_id}`)).status).toBe('locked');

  await using closed = await testApp({ turnstile: turnstile.options, open: false });
  const sealing = closed.post('/api/v1/seal', { ...SEAL, turnstile_token: turnstile.token() });
  expect(await refusal(sealing)).toEqual([401, 'API_KEY_REQUIRED']);
  expect(turnstile.paths).toEqual([]);
});

test.for([
  [{ secretKey: 'revoked' }, 'invalid-input-secret'],
  [{ api: DEAD_RELAY }, 'fetch failed'],
])('a token that cannot be checked (%o) is not taken, and the log says why', async ([fault, cause]) => {
  await using turnstile = await turnstileStandIn();
  await using server = await testApp({ turnstile: { ...turnstile.options, ...fault } });
  const sealing = server.post('/api/v1/seal', { ...SEAL, turnstile_token: turnstile.token() });
  expect(await refusal(sealing)).toEqual([503, 'TURNSTILE_UNAVAILABLE']);
  expect(server.logs.join()).toContain(cause);
});
