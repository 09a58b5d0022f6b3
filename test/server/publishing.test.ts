import { runInNewContext } from 'node:vm';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { Decrypter } from 'age-encryption';
import { expect, test } from 'vitest';
import { decodeStored } from '../../src/qub/stored.ts';
import { bytesOf, ORIGIN, refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';
import { configIn } from '../support/shell.ts';

const HOSTILE = `"'</title></script><img src=x onerror=alert(1)> 😀 שלום`;

test('scripts are served precompressed, cacheable and to any origin', async () => {
  await using server = await testApp();
  const shell = await (await server.get(`/embed/${'A'.repeat(43)}`)).text();
  const chunk = /modulepreload" href="([^"]+)"/.exec(shell)[1];
  const unhashed = 'public, max-age=300, s-maxage=86400';
  for (const [path, caching] of [
    ['/embed.js', unhashed],
    ['/embed/v1.js', unhashed],
    ['/embed/v1/iframe-app.js', unhashed],
    [chunk, 'public, max-age=31536000, immutable'],
  ]) {
    const plain = await server.get(path, { 'accept-encoding': 'gzip;q=0' });
    expect(Object.fromEntries(plain.headers)).toMatchObject({
      'content-type': 'text/javascript; charset=utf-8',
      'cache-control': caching,
      'access-control-allow-origin': '*',
      'x-content-type-options': 'nosniff',
      vary: 'Accept-Encoding',
    });
    const source = await plain.text();
    expect(String(gunzipSync(await bytesOf(server.get(path, { 'accept-encoding': 'gzip' }))))).toBe(source);
    expect(
      String(brotliDecompressSync(await bytesOf(server.get(path, { 'accept-encoding': 'gzip, br' })))),
    ).toBe(source);
  }
  for (const path of [
    '/embed/v1/manifest.json',
    '/embed/v1/..%2F..%2Fpackage.json',
    '/assets/none.js',
    '/embed/x',
  ]) {
    expect(await refusal(server.get(path))).toEqual([404, 'NOT_FOUND']);
  }
});

test('the loader carries the server’s address, never the Host of a request', async () => {
  await using server = await testApp({ origin: `${ORIGIN}/tools/qub` });
  const loader = await (
    await server.get('http://other.example/embed/v1.js', { host: 'other.example' })
  ).text();
  expect(loader).toContain(`"${ORIGIN}/tools/qub"`);
  expect(loader).not.toContain('other.example');
});

test('an isolated page may load the loader, and the frame even of an unknown item', async () => {
  await using server = await testApp();
  const consent = async (path) => {
    const { headers } = await server.get(path);
    return ['resource', 'embedder'].map((kind) => headers.get(`cross-origin-${kind}-policy`));
  };
  expect(await consent('/embed/v1.js')).toEqual(['cross-origin', null]);
  expect(await consent(`/embed/${'A'.repeat(43)}`)).toEqual(['cross-origin', 'require-corp']);
});

test('every public read has an ETag that gives 304', async () => {
  await using server = await testApp();
  const { tx_id } = await server.seal({ unlock_at: START + 60 });
  const qub = `/api/v1/qub/${tx_id}`;
  for (const path of [
    qub,
    `${qub}/meta`,
    `${qub}/bytes`,
    `/c/${tx_id}`,
    `/embed/${tx_id}`,
    '/embed.js',
    '/drand/info',
  ]) {
    const etag = (await server.get(path)).headers.get('etag');
    expect((await server.get(path, { 'if-none-match': `W/${etag}` })).status, path).toBe(304);
    expect((await server.get(path, { 'if-none-match': '"other"' })).status, path).toBe(200);
  }
});

test('the frame may be framed, runs only our scripts, and connects only to us and the relays', async () => {
  await using server = await testApp({ relays: ['http://127.0.0.1:9/path'] });
  const { tx_id } = await server.seal({ unlock_at: START + 60 });
  const { headers } = await server.get(`/embed/${tx_id}`);
  const policy = headers.get('content-security-policy');
  expect(policy.split('; ')).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      expect.stringMatching(new RegExp(`^script-src 'self' ${ORIGIN}( 'sha256-[^ ]+'){2}$`)),
      `connect-src 'self' ${ORIGIN} http://127.0.0.1:9`,
    ]),
  );
  expect(policy).not.toMatch(/unsafe|frame-ancestors/);
  expect([headers.get('x-frame-options'), headers.get('set-cookie')]).toEqual([null, null]);
  expect((await server.get('/')).headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
});

test('a shell carries a qub’s bytes, and the key only of a public one whose time has come', async () => {
  await using server = await testApp();
  const qub = await server.seal({ unlock_at: START + 6 });
  const hidden = await server.seal({
    unlock_at: START + 6,
    intent: 'letter',
    wrapper_key_b64url: 'A'.repeat(43),
  });
  const config = async ({ tx_id }) => configIn(await (await server.get(`/embed/${tx_id}`)).text());
  const bytes = await bytesOf(server.get(`/api/v1/qub/${qub.tx_id}/bytes`));
  server.clock.set(START + 5);
  const locked = await config(qub);
  expect([locked.bytes, locked.fileKey, locked.signature]).toEqual([
    Buffer.from(bytes).toString('base64'),
    undefined,
    undefined,
  ]);

  server.clock.set(START + 6);
  await expect.poll(() => config(qub)).toHaveProperty('fileKey');
  const decrypter = new Decrypter();
  const { fileKey } = await config(qub);
  decrypter.addIdentity({ unwrapFileKey: () => new Uint8Array(Buffer.from(fileKey, 'hex')) });
  expect(await decrypter.decrypt(decodeStored(bytes).tlock_ciphertext, 'text')).toContain('Hello, future.');
  expect(Object.keys(await config(hidden))).toEqual([
    'base',
    'origin',
    'txId',
    'kind',
    'chains',
    'relays',
    'opener',
    'bytes',
  ]);

  const packed = await server.get(`/embed/${qub.tx_id}`, { 'accept-encoding': 'br, gzip' });
  const plain = await server.get(`/embed/${qub.tx_id}`);
  expect(String(gunzipSync(await bytesOf(packed)))).toBe(await plain.text());
  expect(packed.headers.get('vary')).toBe('Accept-Encoding');
  expect(packed.headers.get('etag')).not.toBe(plain.headers.get('etag'));
});

test('the loader takes its server from its own address, unless that is a copy’s', async () => {
  await using server = await testApp();
  const [declaration] = /const QUB_SERVER=.*?;/.exec(await (await server.get('/embed/v1.js')).text());
  const serverOf = (src) =>
    runInNewContext(`${declaration} QUB_SERVER`, { document: { currentScript: src && { src } } });
  expect(serverOf('http://192.0.2.1:8080/embed/v1.js?v=2')).toBe('http://192.0.2.1:8080');
  expect([null, 'https://blog.example/cache/embed/v1.js'].map(serverOf)).toEqual([ORIGIN, ORIGIN]);
});

test('the shell says what and when with no script, by id or short code', async () => {
  await using server = await testApp();
  const qub = await server.seal({ unlock_at: START + 60, title: 'The vote', intent: 'prediction' });
  for (const id of [qub.tx_id, qub.short_delivery_url.slice(-7)]) {
    const shell = await (await server.get(`/embed/${id}?lang=pt-BR`)).text();
    for (const part of [
      '<html lang="pt-BR"',
      'Sealed prediction',
      'The vote',
      '1 January 2027 at 00:01 UTC',
      'Practice beacon',
    ]) {
      expect(shell).toContain(part);
    }
  }
});

test('titles and query values stay text, and links never come from Host', async () => {
  await using server = await testApp();
  const { tx_id } = await server.seal({ unlock_at: START + 60, title: HOSTILE });
  const query = new URLSearchParams({ lang: HOSTILE, theme: HOSTILE, accent: HOSTILE });
  for (const path of [`/c/${tx_id}`, `/embed/${tx_id}?${query}`]) {
    const page = await (await server.get(`http://other.example${path}`, { host: 'other.example' })).text();
    expect(page).toContain('&lt;img src=x onerror=alert(1)&gt; 😀 שלום');
    expect(page).not.toMatch(/<img|other\.example/);
  }
});

test('short links and JSON clients are redirected', async () => {
  await using server = await testApp();
  const { tx_id, short_delivery_url } = await server.seal({ unlock_at: START + 60 });
  const redirect = async (...request) => {
    const { status, headers } = await server.get(...request);
    return [status, headers.get('location')];
  };
  expect(await redirect(short_delivery_url)).toEqual([302, `${ORIGIN}/c/${tx_id}`]);
  expect(await redirect(short_delivery_url, { accept: 'text/html' })).toEqual([
    302,
    `${ORIGIN}/c/${tx_id}?via=short`,
  ]);
  expect(await redirect(`/c/${tx_id}/?a=b`)).toEqual([301, `${ORIGIN}/c/${tx_id}?a=b`]);
  expect(await redirect(`/c/${tx_id}`, { accept: 'application/json' })).toEqual([
    307,
    `${ORIGIN}/api/v1/qub/${tx_id}`,
  ]);
  expect(await redirect(`/c/${tx_id}`, { accept: 'text/html,application/json;q=0.9' })).toEqual([200, null]);
  expect(await refusal(server.get('/s/0000000'))).toEqual([404, 'NOT_FOUND']);
});

test('the API document describes the routes that validate by it', async () => {
  await using server = await testApp();
  const { openapi, paths, components } = await server.json('/api/v1/openapi.json');
  expect(openapi).toBe('3.1.0');
  expect(Object.keys(paths)).toEqual(
    expect.arrayContaining(['/api/v1/seal', '/api/v1/qub/{tx_id}/bytes', '/drand/{hash}/public/{round}']),
  );
  expect(components.schemas.SealRequest.required).toEqual(['body', 'unlock_at']);
});

test('a browser that follows a broken link gets a page, and a program gets JSON', async () => {
  await using server = await testApp();
  const answer = async (path, accept) => {
    const { status, headers } = await server.get(path, { accept });
    return [status, headers.get('content-type').split(';')[0]];
  };
  expect(await answer('/nope', 'text/html,*/*')).toEqual([404, 'text/html']);
  expect(await answer('/c/cut-short', 'text/html,*/*')).toEqual([400, 'text/html']);
  expect(await answer('/s/AAAAAAA', 'text/html,*/*')).toEqual([404, 'text/html']);
  expect(await answer('/nope', '*/*')).toEqual([404, 'application/json']);
  expect(await answer('/api/v1/nope', 'text/html,*/*')).toEqual([404, 'application/json']);
});
