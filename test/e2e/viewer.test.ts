import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import ICAL from 'ical.js';
import jsQR from 'jsqr';
import { expect, test } from 'vitest';
import { liveApp } from '../support/app.ts';
import { embedIn, hostPage, newPage, textOf, violations } from '../support/browser.ts';

const TITLE = `"Vote"; <b>now</b>, \\n END:VEVENT 😀😀😀😀😀😀😀😀😀😀 שלום עולם`;

test('a short private link leads to a page that shares the whole link, by text, QR code and calendar', async () => {
  await using server = await liveApp();
  const wrapper_key_b64url = randomBytes(32).toString('base64url');
  const qub = await server.seal({ unlock_at: server.now() + 3600, title: TITLE, wrapper_key_b64url });
  const page = await newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  const sent = [];
  page
    .context()
    .on('request', (request) => sent.push(request.url().split('#')[0], JSON.stringify(request.headers())));
  await page.goto(qub.short_delivery_url);
  expect(await textOf(await embedIn(page, 'countdown'), 'h1')).toBe(TITLE);

  const copied = async (name) => {
    await page.getByRole('button', { name }).click();
    return page.evaluate('navigator.clipboard.readText()');
  };
  expect(await copied('Copy Link')).toBe(qub.delivery_url);
  expect(await copied('Copy Snippet')).toContain(
    `<qub-embed src="${qub.delivery_url}"><a href="${qub.delivery_url}">Open this qub</a>`,
  );

  const png = await page.locator('.qr').screenshot();
  const { data, width, height } = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      return {
        data: [...canvas.getImageData(0, 0, image.width, image.height).data],
        width: image.width,
        height: image.height,
      };
    },
    [...png],
  );
  expect(jsQR(Uint8ClampedArray.from(data), width, height)?.data).toBe(qub.delivery_url);

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Add to calendar' }).click();
  const file = readFileSync(await (await download).path(), 'utf8');
  const event = new ICAL.Event(new ICAL.Component(ICAL.parse(file)).getFirstSubcomponent('vevent'));
  expect([event.summary, event.startDate.toUnixTime(), event.description]).toEqual([
    TITLE,
    qub.unlock_at,
    qub.delivery_url,
  ]);
  for (const line of file.split('\r\n')) expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);

  expect(sent.join()).not.toContain(wrapper_key_b64url);
});

test('the page, its header and its frame follow the reader’s language, from HTML that is the same for all', async () => {
  await using server = await liveApp();
  const { delivery_url } = await server.seal({ unlock_at: server.now() + 3600 });
  const page = await newPage({ locale: 'ar-EG', viewport: { width: 280, height: 900 } });
  const response = await page.goto(delivery_url);
  expect(await response.text()).toBe(await (await fetch(delivery_url)).text());
  expect(await textOf(await embedIn(page, 'countdown'), '.eyebrow')).toMatch(/^رسالة مختومة/);
  await page.getByRole('heading', { name: 'المتابعات' }).waitFor();
  await page.click('summary');
  expect(await page.evaluate('[document.dir, document.documentElement.lang, document.title]')).toEqual([
    'rtl',
    'ar-EG',
    'رسالة · qub',
  ]);
  const latin = (await textOf(page, 'body')).match(/[a-z]+/gi);
  const names = [
    'qub',
    'API',
    'HTML',
    'script',
    'iframe',
    'English',
    'json',
    'html',
    'Deutsch',
    'Espa',
    'ol',
    'Fran',
    'ais',
    'Portugu',
    's',
  ];
  expect(latin.filter((word) => !names.includes(word))).toEqual([]);
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(280);

  await page.goto(`${server.url}/c/${'A'.repeat(43)}`);
  await page.getByRole('heading', { name: 'لا يوجد شيء مختوم هنا' }).waitFor();
});

test('each form of snippet carries the chosen look, and a link that names the title and time', async () => {
  await using server = await liveApp();
  const { delivery_url } = await server.seal({
    unlock_at: Date.parse('2030-06-01T12:00Z') / 1000,
    title: TITLE,
  });
  const page = await newPage({ timezoneId: 'Asia/Tokyo' });
  const lookOf = async (frame) => {
    await frame.locator('.countdown').waitFor();
    return frame
      .locator('html')
      .evaluate((root) => [
        root.lang,
        getComputedStyle(root).colorScheme,
        root.style.getPropertyValue('--accent'),
      ]);
  };
  const look = ['de', 'dark', '#ff5500'];
  await page.goto(delivery_url);
  await page.click('summary');
  await page.getByLabel('Theme').selectOption('Dark');
  await page.getByLabel('Accent').fill('#ff5500');
  await page.getByLabel('Language').selectOption('Deutsch');
  await expect.poll(() => lookOf(page.frameLocator('.share-preview iframe'))).toEqual(look);

  const snippets = [];
  for (const name of ['Script tag', 'Iframe', 'Plain link']) {
    await page.getByRole('button', { name }).click();
    await expect.poll(() => page.inputValue('#snippet')).not.toBe(snippets.at(-1));
    snippets.push(await page.inputValue('#snippet'));
  }
  await page.goto(await hostPage(snippets.map((snippet) => `<div>${snippet}</div>`).join('')));
  expect(await page.locator('a').allTextContents()).toEqual(
    Array(3).fill(`${TITLE}: versiegelt bis 1. Juni 2030 um 12:00 UTC`),
  );
  expect(await lookOf(page.frameLocator('qub-embed iframe'))).toEqual(look);
  expect(await lookOf(page.frameLocator('body > div > iframe'))).toEqual(look);
  await page.locator('a').last().click();
  await page.getByRole('heading', { name: 'Teilen' }).waitFor();
  expect(await lookOf(page.frameLocator('qub-embed iframe'))).toEqual(look);
});
