import { expect, test } from 'vitest';
import { refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';
import { backstage } from '../support/notifications.ts';
import { AUTHOR, base64, codeIn, sendDelete, sha3, testKey } from '../support/pacts.ts';
import { codeOf } from '../support/qubs.ts';
import { smtpServer } from '../support/smtp.ts';
import { everythingStored } from '../support/stored.ts';

const PATH = '/api/v1/identity/attestation';
const EMAIL = 'desk@example.org';
const OTHER = testKey(2);
const { fingerprint } = AUTHOR;
const pubkey = Buffer.from(AUTHOR.publicKey).toString('base64url');

/** The challenges, written out from the docs. */
function proof(key, domain: string, timestamp: number, email = '') {
  const time = Buffer.alloc(8);
  time.writeBigInt64BE(BigInt(timestamp));
  return {
    timestamp,
    signature: base64(key.sign(sha3(domain, Buffer.from(fingerprint, 'hex'), time, email))),
  };
}

async function setUp(options = {}) {
  const smtp = await smtpServer();
  const server = await testApp({ smtp: smtp.url, attestation: true, ...options });
  const begin = (fields = {}) =>
    server.post(`${PATH}/email/begin`, { fingerprint, pubkey, pubkey_alg: 1, email: EMAIL, ...fields });
  return {
    smtp,
    server,
    begin,
    newCode: async (fields = {}) => (await begin(fields)).ok && codeIn(smtp.mails.at(-1)),
    verify: (code, { key = AUTHOR, at = server.clock.now() / 1000, email = EMAIL } = {}) =>
      server.post(`${PATH}/email/verify`, {
        fingerprint,
        code,
        ...proof(key, 'QUB_IDENTITY_EMAIL_V1', at, email),
      }),
    revoke: ({ key = AUTHOR, at = START, domain = 'QUB_IDENTITY_DELETE_V1', ...fields } = {}) =>
      sendDelete(server, `${PATH}/email`, { fingerprint, pubkey, ...proof(key, domain, at), ...fields }),
    lookUp: () => server.get(`${PATH}/${fingerprint}`),
    async [Symbol.asyncDispose]() {
      await server.close();
      await smtp[Symbol.asyncDispose]();
    },
  };
}

const wrong = (code) => String((Number(code) + 1) % 1_000_000).padStart(6, '0');

test('an address is public from its verification until it is revoked, and is then erased', async () => {
  await using it = await setUp();
  expect(await (await it.begin({ locale: 'de-AT' })).json()).toEqual({ expires_at: START + 600 });
  const [mail] = it.smtp.mails;
  expect(mail).toMatchObject({ recipients: [EMAIL], subject: 'Ihr Bestätigungscode · qub.example' });
  expect(mail.text).toContain(`qub:${fingerprint.slice(0, 8)}…`);
  expect(await refusal(it.lookUp())).toEqual([404, 'NO_ATTESTATION']);

  const record = {
    attestations: [{ type: 'email', value: EMAIL, verified_at: START }],
    pubkey_alg: 1,
    created_at: START,
    updated_at: START,
  };
  expect(await (await it.verify(codeIn(mail))).json()).toEqual(record);
  const found = await it.lookUp();
  expect([await found.json(), found.headers.get('cache-control')]).toEqual([record, 'public, max-age=300']);
  expect(await refusal(it.verify(codeIn(mail)))).toEqual([400, 'NO_PENDING']);
  expect(await refusal(it.begin())).toEqual([409, 'ALREADY_ATTESTED']);

  expect(await (await it.revoke()).json()).toEqual({ deleted: true });
  expect(await refusal(it.lookUp())).toEqual([404, 'NO_ATTESTATION']);
  expect(await refusal(it.revoke())).toEqual([404, 'NO_ATTESTATION']);
  expect((await everythingStored(it.server)) + it.server.logs.join()).not.toContain(EMAIL);
});

test('the key signs the address as it was sent, and readers see its domain in ASCII', async () => {
  await using it = await setUp();
  const email = ' Desk@Bücher.Example ';
  const { attestations } = await (await it.verify(await it.newCode({ email }), { email })).json();
  expect(attestations[0].value).toBe('Desk@xn--bcher-kva.example');
});

test('the fifth attempt may succeed, and the sixth is refused even with the right code', async () => {
  await using it = await setUp();
  for (const misses of [5, 4]) {
    const code = await it.newCode();
    for (let n = 0; n < misses; n++)
      expect(await refusal(it.verify(wrong(code)))).toEqual([400, 'INVALID_CODE']);
    expect(await refusal(it.verify(code))).toEqual(
      misses === 5 ? [400, 'TOO_MANY_ATTEMPTS'] : [200, undefined],
    );
  }
});

test('of twenty guesses at once, five are compared', async () => {
  await using it = await setUp();
  const code = wrong(await it.newCode());
  const body = { fingerprint, code, ...proof(AUTHOR, 'QUB_IDENTITY_EMAIL_V1', START, EMAIL) };
  const answers = await Promise.all(
    Array.from({ length: 20 }, () => refusal(it.server.post(`${PATH}/email/verify`, body))),
  );
  expect(answers.map(([, code]) => code).sort()).toEqual([
    ...Array(5).fill('INVALID_CODE'),
    ...Array(15).fill('TOO_MANY_ATTEMPTS'),
  ]);
});

test('the right code is not enough without a fresh signature by the key over that address', async () => {
  await using it = await setUp();
  const code = await it.newCode();
  expect(await refusal(it.verify(code, { key: OTHER }))).toEqual([400, 'INVALID_SIGNATURE']);
  expect(await refusal(it.verify(code, { email: 'other@example.org' }))).toEqual([400, 'INVALID_SIGNATURE']);
  expect(await refusal(it.verify(code, { at: START - 121 }))).toEqual([400, 'TIMESTAMP_EXPIRED']);
  expect(await refusal(it.verify(code, { at: START + 121 }))).toEqual([400, 'TIMESTAMP_EXPIRED']);
  expect((await it.verify(code, { at: START - 120 })).status).toBe(200);
});

test('only the key can revoke, with a fresh signature over the delete challenge', async () => {
  await using it = await setUp();
  await it.verify(await it.newCode());
  expect(await refusal(it.revoke({ key: OTHER }))).toEqual([400, 'INVALID_SIGNATURE']);
  expect(await refusal(it.revoke({ key: OTHER, pubkey: base64(OTHER.publicKey) }))).toEqual([
    400,
    'FINGERPRINT_MISMATCH',
  ]);
  expect(await refusal(it.revoke({ domain: 'QUB_IDENTITY_EMAIL_V1' }))).toEqual([400, 'INVALID_SIGNATURE']);
  expect(await refusal(it.revoke({ at: START - 121 }))).toEqual([400, 'TIMESTAMP_EXPIRED']);
  expect(await refusal(it.revoke({ fingerprint: 'ab' }))).toEqual([400, 'INVALID_FINGERPRINT']);
  expect((await it.lookUp()).status).toBe(200);
});

test('a code lasts ten minutes, and its address is then erased', async () => {
  await using it = await setUp();
  await using stage = await backstage(it.server);
  const code = await it.newCode();
  it.server.clock.set(START + 600);
  expect(await refusal(it.verify(code))).toEqual([400, 'NO_PENDING']);
  await stage.runJobs();
  expect(await stage.rows('attestation_codes')).toEqual([]);
});

test('each bad field has its code, and nothing is mailed', async () => {
  await using it = await setUp();
  for (const [fields, code] of [
    [{ fingerprint: fingerprint.toUpperCase() }, 'INVALID_FINGERPRINT'],
    [{ email: 'a@example.org, b@example.org' }, 'INVALID_EMAIL'],
    [{ pubkey: pubkey.slice(4) }, 'INVALID_PUBKEY'],
    [{ pubkey_alg: 2 }, 'UNSUPPORTED_ALG'],
    [{ fingerprint: OTHER.fingerprint }, 'FINGERPRINT_MISMATCH'],
  ]) {
    expect(await refusal(it.begin(fields))).toEqual([400, code]);
  }
  expect(await refusal(it.server.get(`${PATH}/abc`))).toEqual([400, 'INVALID_FINGERPRINT']);
  expect(it.smtp.mails).toEqual([]);
});

test('an hour allows three codes for an email address and ten requests from an IP address', async () => {
  await using it = await setUp({ rateLimit: true });
  const emails = [
    EMAIL,
    EMAIL,
    EMAIL,
    EMAIL.toUpperCase(),
    ...[...'abcdefg'].map((name) => `${name}@example.org`),
  ];
  const statuses = [];
  for (const email of emails) statuses.push((await it.begin({ email })).status);
  expect(statuses).toEqual([200, 200, 200, 429, 200, 200, 200, 200, 200, 200, 429]);
  it.server.clock.set(START + 3600);
  expect((await it.begin()).status).toBe(200);
});

test('a mail that is not taken is reported, and its address is not logged', async () => {
  await using it = await setUp();
  it.smtp.refuseWith = 550;
  expect(await refusal(it.begin())).toEqual([502, 'MAIL_FAILED']);
  expect(it.server.logs.join()).not.toContain(EMAIL);
});

test('it is off unless asked for, and cannot be on without mail', async () => {
  await using it = await setUp({ attestation: false });
  for (const answer of [it.begin(), it.verify('000000'), it.revoke(), it.lookUp()]) {
    expect(await refusal(answer)).toEqual([503, 'ATTESTATION_DISABLED']);
  }
  expect((await it.server.get('/key')).status).toBe(404);
  expect(await codeOf(testApp({ attestation: true }))).toBe('BAD_OPTION');
});
