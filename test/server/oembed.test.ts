import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { bearer, ORIGIN, refusal, testApp } from '../support/app.ts';
import { START } from '../support/clock.ts';

const unlock_at = START + 3600;
const KEY = randomBytes(32).toString('base64url');

const oembed = (url: string, more = {}) => `/oembed?${new URLSearchParams({ url, ...more })}`;

test('every form of a link gives the same blockquote and empty iframe', async () => {
  await using server = await testApp();
  const { tx_id, delivery_url, short_delivery_url } = await server.seal({ unlock_at, title: 'The vote' });
  const response = await server.json(oembed(delivery_url));
  expect(response).toMatchObject({
    version: '1.0',
    type: 'rich',
    title: 'The vote',
    width: 640,
    height: 264,
  });
  expect(response.html).toMatch(
    /^<blockquote><a [^>]+>The vote<\/a>[^<]*<\/blockquote><iframe [^>]+><\/iframe>$/,
  );
  expect(response.html).toContain(` src="${ORIGIN}/embed/${tx_id}"`);
  expect(response.html).toContain('Practice beacon');

  for (const link of [
    short_delivery_url,
    `${ORIGIN}/embed/${tx_id}`,
    `${delivery_url}/`,
    `${short_delivery_url}/?utm_source=mail&fbclid=1`,
    ` ${delivery_url}\n`,
    delivery_url.replace('https://qub', 'http://QUB'),
  ]) {
    expect(await server.json(oembed(link)), link).toEqual(response);
  }
});

test('the markup is the same after the reveal, as WordPress keeps it for good', async () => {
  await using server = await testApp();
  const { delivery_url } = await server.seal({ unlock_at, intent: 'prediction' });
  const before = await server.json(oembed(delivery_url));
  server.clock.set(unlock_at);
  const after = await server.json(oembed(delivery_url));
  expect([after.html, after.title]).toEqual([before.html, 'Time-locked prediction']);
});

test('a link’s language, theme and accent reach the frame', async () => {
  await using server = await testApp();
  const { delivery_url, tx_id } = await server.seal({ unlock_at });
  const { html } = await server.json(oembed(`${delivery_url}?theme=dark&utm_medium=x&accent=%23f00"`));
  expect(html).toContain(`/embed/${tx_id}?theme=dark&amp;accent=%23f00%22"`);
});

test('maxwidth and maxheight bind the frame and the thumbnail', async () => {
  await using server = await testApp();
  const { delivery_url } = await server.seal({ unlock_at });
  const small = await server.json(oembed(delivery_url, { maxwidth: 300, maxheight: 210 }));
  expect(small).toMatchObject({ width: 300, height: 210 });
  expect(small.html).toContain('width="300" height="210"');
  expect(small).not.toHaveProperty('thumbnail_url');
  for (const limits of [
    { maxwidth: 1200, maxheight: 630 },
    { maxwidth: '', maxheight: 0 },
  ]) {
    expect(await server.json(oembed(delivery_url, limits))).toMatchObject({
      width: 640,
      thumbnail_width: 1200,
    });
  }
  expect(await refusal(server.get(oembed(delivery_url, { maxwidth: 'wide' })))).toEqual([400, 'BAD_REQUEST']);
});

test('what is not ours gets 404, XML 501, and no url 400', async () => {
  await using server = await testApp();
  const { delivery_url, tx_id } = await server.seal({ unlock_at });
  for (const link of [
    `https://example.org/c/${tx_id}`,
    `${ORIGIN}.example.org/c/${tx_id}`,
    `${ORIGIN}/blog/c/${tx_id}`,
    `${ORIGIN}/c/${'A'.repeat(43)}`,
    'not a link',
  ]) {
    expect(await refusal(server.get(oembed(link))), link).toEqual([404, 'NOT_FOUND']);
  }
  expect(await refusal(server.get(oembed(delivery_url, { format: 'xml' })))).toEqual([
    501,
    'UNSUPPORTED_FORMAT',
  ]);
  expect(await refusal(server.get('/oembed'))).toEqual([400, 'BAD_REQUEST']);
});

test('a server under a path knows its own links', async () => {
  await using server = await testApp({ origin: `${ORIGIN}/qub` });
  const { delivery_url, tx_id } = await server.seal({ unlock_at });
  expect((await server.json(oembed(delivery_url))).html).toContain(`src="${ORIGIN}/qub/embed/${tx_id}"`);
});

test('a private link’s key goes into the frame’s fragment, and into no cache or log', async () => {
  await using server = await testApp();
  const { delivery_url, tx_id } = await server.seal({ unlock_at, title: 'Hidden', wrapper_key_b64url: KEY });
  const response = await server.get(oembed(delivery_url));
  const body = await response.json();
  expect(response.headers.get('cache-control')).toBe('no-store');
  expect(body.html).toContain(`src="${ORIGIN}/embed/${tx_id}#${KEY}"`);
  expect(body.title).toBe('Private qub');
  expect(body).not.toHaveProperty('cache_age');

  expect(await (await server.get(oembed(`${ORIGIN}/c/${tx_id}`))).text()).not.toContain(KEY);
  expect(await (await server.get(oembed(`https://example.org/c/${tx_id}#${KEY}`))).text()).not.toContain(KEY);
  expect(server.logs.join('')).not.toContain(KEY);
});

test('a draw is embedded under its title, which a private draw keeps to itself', async () => {
  await using server = await testApp();
  const headers = bearer(await server.createKey());
  async function previews(recordType: string) {
    const params = {
      title: 'Ferry seats',
      recordType,
      entries: ['a', 'b'],
      winnerCount: 1,
      drawAt: unlock_at,
    };
    const call = await server.post(
      '/rpc',
      { jsonrpc: '2.0', id: 1, method: 'scheduleDraw', params },
      headers,
    );
    const { txId, recordUrl } = (await call.json()).result;
    const response = await server.json(oembed(recordUrl));
    expect(response.html).toContain(`src="${ORIGIN}/embed/${txId}"`);
    expect((await server.get(response.thumbnail_url)).headers.get('content-type')).toBe('image/png');
    return response.title + response.html + (await (await server.get(recordUrl)).text());
  }
  expect(await previews('public')).toMatch(/^Ferry seats.*Prize draw\. Draws 1 January 2027 at 01:00 UTC/s);
  const hidden = await previews('private');
  expect(hidden).toContain('Its record is private');
  expect(hidden).not.toMatch(/Ferry|January 2027/);
});

test('a title is text in the markup, and unchanged in its field', async () => {
  await using server = await testApp();
  const title = `"><script>'&[gallery] 🎉 שלום`;
  const response = await server.json(oembed((await server.seal({ unlock_at, title })).delivery_url));
  const escaped = '&quot;&gt;&lt;script&gt;&#39;&amp;&#91;gallery&#93; 🎉 שלום';
  expect(response.title).toBe(title);
  expect(response.html).toContain(`>${escaped}</a>`);
  expect(response.html).toContain(`title="${escaped}"`);
});
