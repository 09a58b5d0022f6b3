import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { liveApp } from '../support/app.ts';
import { newPage, textOf, violations } from '../support/browser.ts';

const press = (page, name) => page.getByRole('button', { name }).first().click();
const links = (page) =>
  page.locator('.entries a:not(.button)').evaluateAll((all) => all.map(({ href }) => href));
const stored = (page) => page.evaluate('JSON.stringify([localStorage, sessionStorage, history.state])');

async function secondTab(page, url) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return tab;
}

test('drafts and links survive reloads, and /mine lists, exports, clears and imports the links', async () => {
  await using server = await liveApp({ open: false });
  const apiKey = await server.createKey();
  const page = await newPage({ viewport: { width: 280, height: 900 } });
  await page.goto(server.url);
  await page.fill('#api-key', apiKey);
  await page.fill('#text', 'marmalade');
  await page.fill('#title', '<b>Breakfast</b>');
  await page.getByLabel('Private').check();
  await press(page, 'In a minute');
  expect(await stored(page)).not.toContain(apiKey);
  await page.reload();
  expect(await page.inputValue('#text')).toBe('marmalade');
  await page.getByText('Your draft is kept in this browser').waitFor();
  await page.fill('#api-key', apiKey);
  await press(page, 'Seal it');
  const secret = await page.inputValue('#link');
  expect(secret).toContain('#');
  await page.reload();
  expect(await page.inputValue('#link')).toBe(secret);
  expect(await page.inputValue('#snippet')).not.toContain('Breakfast');
  await page.getByRole('link', { name: 'Seal', exact: true }).click();
  expect(await page.inputValue('#text')).toBe('');

  server.clock.set(server.now() + 100);
  await page.goto(`${server.url}/draw`);
  await page.fill('#entries', 'ticket-1\nticket-2\nticket-2');
  await page.fill('#title', 'Tombola');
  await page.getByLabel('Only an entrant’s first row counts').check();
  await page.getByLabel('Only you').check();
  await page.reload();
  await page.getByText('2 entries').waitFor();
  await page.fill('#api-key', apiKey);
  await press(page, 'Commit the draw');
  const draw = await page.inputValue('#link');
  await page.reload();
  expect(await page.inputValue('#link')).toBe(draw);
  expect(await page.inputValue('#snippet')).not.toContain('Tombola');
  expect(await stored(page)).not.toMatch(new RegExp(`marmalade|ticket-1|${apiKey}`));

  await page.goto(`${server.url}/mine`);
  await expect
    .poll(() => textOf(page, '.entries'))
    .toMatch(
      /Tombola\s+Draws .*\s+Private draw · 2 entries · drawId \d+.*<b>Breakfast<\/b>\s+Opened .*\s+Private qub/s,
    );
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(280);
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')]);

  // With no listener, the question is dismissed.
  await press(page, 'Clear the list');
  expect(await links(page)).toEqual([draw, secret]);
  page.once('dialog', (dialog) => dialog.accept());
  await press(page, 'Clear the list');
  await page.getByText('Nothing yet').waitFor();
  expect(await page.evaluate('localStorage.length')).toBe(0);
  await page.setInputFiles('[type=file]', await download.path());
  await page.getByText('Added 2 links').waitFor();
  expect(await links(page)).toEqual([draw, secret]);
});

test('two tabs keep their own drafts and both links, beside damaged data that an export still holds', async () => {
  await using server = await liveApp();
  const mine = await newPage();
  await mine.goto(`${server.url}/mine`);
  await mine.evaluate(() => {
    localStorage.setItem('qub-mine::cut', '{"link":"half a key');
    localStorage.setItem('qub-draft::message', '{"version":1,"draft":{"text":7,"when":null}}');
  });
  const tabs = [await secondTab(mine, server.url), await secondTab(mine, server.url)];
  for (const [index, tab] of tabs.entries()) await tab.fill('#text', `Tab ${index}`);
  await tabs[1].getByText('in this browser tab only').waitFor();
  const made = [];
  for (const [index, tab] of tabs.entries()) {
    tab.on('dialog', (dialog) => dialog.accept());
    await tab.reload();
    expect(await tab.inputValue('#text')).toBe(`Tab ${index}`);
    await press(tab, 'Seal it');
    made.push(await tab.inputValue('#link'));
  }

  await expect.poll(async () => (await links(mine)).sort()).toEqual(made.sort());
  expect(await textOf(mine, '.notice')).toContain('1 saved link could not be read');
  const [download] = await Promise.all([mine.waitForEvent('download'), press(mine, 'Export')]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).unreadable).toEqual(['{"link":"half a key']);
});

test.for([
  [
    'full',
    `Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }`,
    'Nothing yet',
  ],
  [
    'switched off',
    `for (const name of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError'); } });`,
    'blocks site data',
  ],
])(
  'with storage %s, the page says so, and the link still survives a reload and Back',
  async ([, script, notice]) => {
    await using server = await liveApp();
    const page = await newPage();
    await page.addInitScript(script);
    await page.goto(server.url);
    await page.fill('#text', 'Unkept');
    await page.getByText('This browser cannot keep your draft').waitFor();
    await page.getByLabel('Private').check();
    await press(page, 'Seal it');
    const link = await page.inputValue('#link');
    await page.reload();
    await page.getByText('This browser could not keep a copy').waitFor();
    await press(page, 'Seal another');
    await page.evaluate('history.back()');
    expect(await page.inputValue('#link')).toBe(link);
    await page.goto(`${server.url}/mine`);
    expect(await textOf(page)).toContain(notice);
  },
);
