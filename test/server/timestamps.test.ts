import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeQub } from '../../server/api/qubs/describe.ts';
import { Items } from '../../server/core/items/items.ts';
import { toBase64 } from '../../src/bytes.ts';
import { txIdOf } from '../../src/links.ts';
import { ADMIN_SECRET, asAdmin } from '../support/admin.ts';
import { bearer, testApp } from '../support/app.ts';
import { makeAuthority, openssl, serveAuthority } from '../support/authority.js';
import { manualClock, START } from '../support/clock.ts';
import { wrapper } from '../support/qubs.ts';
import { stampsWhenKept } from '../support/stamps.ts';
import { POSTGRES } from '../support/storage.ts';
import { completed, drawParams, rpc, schedule, whileTimePasses } from './draws/support.ts';

const stampedBy = (...authorities) => ({
  timestamps: authorities.map(({ url }) => url),
  timestampCerts: authorities.map(({ cert }) => cert),
  adminSecret: ADMIN_SECRET,
});

async function store(server, number: number) {
  const bytes = wrapper(number);
  const response = await server.post('/api/v1/upload', {
    wrapped_cbor_base64: toBase64(bytes),
    content_size: bytes.length,
  });
  expect(response.ok).toBe(true);
  return txIdOf(bytes);
}

const metrics = async (server) => (await server.get('/metrics', asAdmin)).text();
const answered = async (server, result: string) =>
  Number(new RegExp(`qub_timestamp_requests_total{.*"${result}"} (\\d+)`).exec(await metrics(server))[1]);
const stampsNow = async (server, txId: string) => (await server.json(`/api/v1/proof/${txId}/stamps`)).stamps;

/** Notes the server's time of each request. */
function timesOf(authority, { clock }) {
  const [times, answer] = [[], authority.answer];
  authority.answer = (query) => times.push(clock.now() / 1000) && answer(query);
  return times;
}

/** RFC 9162 §2.1.3.2, with Node's own hash. */
function rootFrom(txId: string, { index, size, path }) {
  const sha = (prefix: number, ...parts) =>
    createHash('sha256')
      .update(Buffer.concat([Buffer.of(prefix), ...parts]))
      .digest();
  let [node, at, last] = [sha(0, Buffer.from(txId, 'base64url')), index, size - 1];
  for (const sibling of path.map((hex) => Buffer.from(hex, 'hex'))) {
    const right = at % 2 === 1 || at === last;
    node = right ? sha(1, sibling, node) : sha(1, node, sibling);
    while (right && at % 2 === 0 && at > 0) [at, last] = [at >> 1, last >> 1];
    [at, last] = [at >> 1, last >> 1];
  }
  return node.toString('hex');
}

test('the first item is stamped at once, the rest together 15 s later, and OpenSSL accepts each', async () => {
  await using authority = await serveAuthority();
  await using server = await testApp(stampedBy(authority));
  const times = timesOf(authority, server);
  const apiKey = await server.createKey();
  const first = (await server.seal({ unlock_at: START + 600 })).tx_id;
  expect((await server.json(`/api/v1/qub/${first}/meta`)).stamps).toBe(0);
  await stampsWhenKept(server, first);
  expect(times[0]).toBeLessThan(START + 5);

  const rest = [
    (await server.seal({ unlock_at: START + 600, wrapper_key_b64url: 'A'.repeat(43) })).tx_id,
    (await schedule(server)).txId,
    (await schedule(server, { recordType: 'private', apiKey })).txId,
    await store(server, 1),
    await store(server, 2),
  ];
  server.clock.set(times[0] + 14);
  for (const txId of [first, ...rest]) {
    const [stamp] = await stampsWhenKept(server, txId, 1, bearer(apiKey));
    expect(stamp.size).toBe(txId === first ? 1 : 5);
    writeFileSync(`${authority.folder}/kept.tsr`, stamp.response, 'base64');
    const said = openssl(
      authority.folder,
      `ts -verify -digest ${rootFrom(txId, stamp)} -in kept.tsr -CAfile root.pem`,
    );
    expect(String(said)).toContain('Verification: OK');
  }
  expect(times).toHaveLength(2);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(15);
  expect((await server.json(`/api/v1/qub/${first}/meta`)).stamps).toBe(1);
});

test('an address with a key in its query is asked at once, and the key is kept nowhere', async () => {
  await using authority = await serveAuthority();
  await using server = await testApp(stampedBy({ ...authority, url: `${authority.url}?key=SESAME` }));
  authority.answer = (query) => (authority.queries.length > 1 ? authority.reply(query) : new Uint8Array(1e6));
  const txId = await store(server, 1);
  await whileTimePasses(server, stampsWhenKept(server, txId));
  const rows = await server.withDb(async (db) => {
    const all = (table) => db.selectFrom(table).selectAll().execute();
    return [await all('stamp_queue'), await all('stamp_authorities'), await all('stamps')];
  });
  expect(rows[0]).toEqual([]);
  expect(JSON.stringify([rows, server.logs, await metrics(server)])).not.toContain('SESAME');
});

test('a held draw gets no stamp', async () => {
  await using authority = await serveAuthority();
  await using server = await testApp(stampedBy(authority));
  const { drawAt, ...params } = drawParams(server);
  const entriesDigest = createHash('md5').update(JSON.stringify(params.entries)).digest('hex');
  const { result } = await whileTimePasses(server, rpc(server, 'holdDraw', { ...params, entriesDigest }));
  const [stamp] = await stampsWhenKept(server, await store(server, 1));
  expect([stamp.size, await stampsNow(server, result.txId)]).toEqual([1, []]);
});

test('one authority that is down holds up no other', async () => {
  await using good = await serveAuthority(makeAuthority({ key: 'RSA' }));
  await using silent = await serveAuthority();
  silent.answer = () => new Promise(() => {});
  await using server = await testApp(stampedBy(silent, good));
  await stampsWhenKept(server, await store(server, 1));
  await expect.poll(() => silent.queries).toHaveLength(1);
  expect(await metrics(server)).toContain(`qub_timestamp_waiting{authority="${silent.url}"} 1`);
  expect(await metrics(server)).toContain(`qub_timestamp_waiting{authority="${good.url}"} 0`);
});

test('no bad answer is kept or fails a write, and each is retried after a longer wait', async () => {
  await using authority = await serveAuthority();
  await using server = await testApp(stampedBy(authority));
  const stranger = makeAuthority({ name: 'Stranger' });
  const changed = (bytes: Uint8Array, at: number) => bytes.with(at, bytes.at(at) ^ 1);
  const answers: [RegExp, (query: Uint8Array) => Uint8Array | number][] = [
    [/status 503/, () => 503],
    [/status 302/, () => 302],
    [/not well formed/, () => Buffer.from('<html>Please sign in</html>')],
    [/over the limit/, () => new Uint8Array(1e6)],
    [/refused by its authority/, () => authority.reply(Uint8Array.of(0))],
    [/another request/, () => authority.reply(authority.queries[0])],
    [/other bytes/, (query) => authority.reply(changed(query, 30))],
    [/falsely signed/, (query) => changed(authority.reply(query), -1)],
    [/Stranger.*not pinned/, stranger.reply],
  ];
  authority.answer = (query) => (answers[authority.queries.length - 1]?.[1] ?? authority.reply)(query);
  const times = timesOf(authority, server);
  const txId = await store(server, 0);

  const waits = [15, 30, 60, 120, 240, 300, 300, 300, 300];
  for (const [i, [cause]] of answers.entries()) {
    const failures = () => {
      server.clock.set(server.clock.now() / 1000 + 0.25);
      return answered(server, 'failed');
    };
    await expect.poll(failures).toBe(i + 1);
    expect(server.logs.findLast((line) => line.includes('timestamp failed'))).toMatch(cause);
    expect(await stampsNow(server, txId)).toEqual([]);
    await store(server, i + 1);
    server.clock.set(times[i] + waits[i] - 0.5);
  }
  expect((await stampsWhenKept(server, txId))[0].size).toBe(10);
  for (const [i, wait] of waits.entries()) expect(times[i + 1] - times[i]).toBeGreaterThanOrEqual(wait);
});

test('what was stored before, or is imported, is stamped if its round may be ahead, and stays when stamping ends', async () => {
  await using authority = await serveAuthority();
  const before = await testApp();
  const past = [(await before.seal({ unlock_at: START + 60 })).tx_id, (await completed(before)).txId];
  const ahead = [
    (await before.seal({ unlock_at: START + 86_400 })).tx_id,
    (await schedule(before, { drawAt: START + 86_400 })).txId,
    await store(before, 1),
  ];
  expect(await before.json(`/api/v1/qub/${ahead[0]}/meta`)).not.toHaveProperty('stamps');
  await before.close();

  const server = await testApp({
    ...before.storage,
    ...stampedBy(authority),
    clock: manualClock(START + 3600),
  });
  for (const txId of ahead) expect((await stampsWhenKept(server, txId))[0].size).toBe(3);
  const imported = await server.withDb(async (db) =>
    new Items(db, server.clock).add(await describeQub(wrapper(2), [])),
  );
  server.clock.set(START + 3700);
  expect((await stampsWhenKept(server, imported.tx_id))[0].size).toBe(1);
  for (const txId of past) expect(await stampsNow(server, txId)).toEqual([]);
  await server.close();

  await using after = await testApp(before.storage);
  expect(await stampsNow(after, ahead[0])).toHaveLength(1);
  expect((await after.json(`/api/v1/qub/${ahead[0]}/meta`)).stamps).toBe(1);
});

test(`three servers on one ${POSTGRES ? 'PostgreSQL' : 'SQLite'} database keep to one request in 15 s`, async () => {
  await using authority = await serveAuthority();
  const options = { ...stampedBy(authority), clock: manualClock() };
  await using a = await testApp(options);
  await using b = await testApp({ ...options, ...a.storage });
  await using c = await testApp({ ...options, ...a.storage });
  const times = timesOf(authority, a);
  const ids = [];
  for (let second = 0; second < 30; second++) {
    ids.push(await store([a, b, c][second % 3], second));
    a.clock.set(START + second);
  }
  a.clock.set(START + 60);
  for (const txId of ids) await stampsWhenKept(a, txId);
  expect(times.length).toBeLessThanOrEqual(3);
  for (const [i, at] of times.slice(1).entries()) expect(at - times[i]).toBeGreaterThanOrEqual(14);
});

test('with no certificate given, a token must carry its own', async () => {
  await using authority = await serveAuthority();
  await using server = await testApp({ timestamps: [authority.url], adminSecret: ADMIN_SECRET });
  authority.answer = (query) => authority.reply(authority.queries.length > 1 ? query : query.with(-1, 0));
  const stamps = await whileTimePasses(server, stampsWhenKept(server, await store(server, 1)));
  expect([stamps.length, await answered(server, 'failed')]).toEqual([1, 1]);
  expect(server.logs.join()).toMatch(/carries no certificate/);
});

test.for([
  [{ timestamps: ['sigstor'] }, /sigstore or an http\(s\) address/],
  [{ timestamps: ['http://name:secret@127.0.0.1:9/'] }, /^(?!.*secret).*needs a login/],
  [{ timestamps: ['http://127.0.0.1:9/'], timestampCerts: ['no'] }, /no whole certificate/],
  [{ timestampCerts: ['no'] }, /without an authority/],
])('%j stops the start', async ([options, message]) => {
  await expect(testApp(options)).rejects.toThrow(message);
});
