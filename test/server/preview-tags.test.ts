import { randomBytes } from 'node:crypto';
import { extract } from '@extractus/oembed-extractor';
import scrape from 'open-graph-scraper';
import { unfurl } from 'unfurl.js';
import { expect, test } from 'vitest';
import { liveApp } from '../support/app.ts';

const NOON = Date.UTC(2030, 4, 17, 12) / 1000;
const TITLE = `"Quotes" & <b>markup</b>, it's 🎉 مرحبا`;

async function sealed(fields: object) {
  const server = await liveApp();
  server.clock.set(NOON - 3600);
  return { ...server, qub: await server.seal({ unlock_at: NOON, intent: 'prediction', ...fields }) };
}

async function scraped(url: string) {
  return (await scrape({ html: await (await fetch(url)).text() })).result;
}

test('unfurl.js follows a short link to the Open Graph tags, the Twitter tags and the oEmbed response', async () => {
  await using server = await sealed({ title: TITLE });
  const { open_graph, twitter_card, oEmbed } = await unfurl(server.qub.short_delivery_url);
  expect(open_graph).toMatchObject({ title: TITLE, url: server.qub.delivery_url });
  expect(twitter_card).toMatchObject({ card: 'summary_large_image', title: TITLE });
  expect(oEmbed).toMatchObject({ type: 'rich', title: TITLE, width: 640 });
  expect((await fetch(open_graph.images[0].url)).headers.get('content-type')).toBe('image/png');
});

test('oembed-extractor discovers the endpoint and gets the frame', async () => {
  await using server = await sealed({ title: TITLE });
  const { title, html } = await extract(server.qub.delivery_url);
  expect(title).toBe(TITLE);
  expect(html).toContain(`<iframe src="${server.url}/embed/${server.qub.tx_id}"`);
});

test('open-graph-scraper reads a date, the warning and a picture whose address changes at the reveal', async () => {
  await using server = await sealed({ title: TITLE });
  const before = await scraped(server.qub.delivery_url);
  expect(before).toMatchObject({ ogTitle: TITLE, ogImage: [{ width: '1200', height: '630' }] });
  expect(before.ogDescription).toMatch(
    /^Sealed prediction\. Opens 17 May 2030 at 12:00 UTC\. Practice beacon/,
  );

  server.clock.set(NOON + 3);
  const after = await scraped(server.qub.delivery_url);
  expect(after.ogDescription).toMatch(/^Revealed prediction\. Opened 17 May 2030/);
  expect(after.ogImage[0].url).not.toBe(before.ogImage[0].url);
});

test('a private qub’s tags tell nothing of it, and name no address that would lose its key', async () => {
  await using server = await sealed({
    title: 'Hidden',
    wrapper_key_b64url: randomBytes(32).toString('base64url'),
  });
  const tags = await scraped(server.qub.delivery_url);
  expect(tags.ogTitle).toBe('Private qub');
  expect(tags.ogUrl).toBeUndefined();
  expect(JSON.stringify(tags)).not.toMatch(/Hidden|prediction|May 2030/);
});
