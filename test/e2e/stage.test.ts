import { expect, test } from 'vitest';
import { masked } from '../../pages/stage/naming.ts';
import { completed, rpc, schedule } from '../server/draws/support.ts';
import { liveApp } from '../support/app.ts';
import { newPage, textOf, violations } from '../support/browser.ts';
import { sleepFor } from '../support/countdown.ts';

const press = (page, name) => page.getByRole('button', { name }).click();
const slide = async (page) => (await textOf(page, '.slide')).replace(/\s+/g, ' ').trim();
const motion = (page) => page.evaluate('getComputedStyle(document.querySelector(".winner")).animationName');

async function after(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  return slide(page);
}

test('anyone can take a public draw from its countdown to its winners, by clicker, keyboard and touch', async () => {
  await using server = await liveApp();
  const { recordUrl, path } = await schedule(server);
  const page = await newPage({ hasTouch: true });
  // This turns the browser's cache off, whose clock the test cannot move.
  await page.route('**/api/v1/draw/**', (route) => route.continue());
  await page.goto(recordUrl);
  await page.getByRole('link', { name: 'Show on a stage' }).click();
  await press(page, 'Start in full screen');
  await page.waitForFunction(() => document.fullscreenElement);
  expect(await after(page, 'PageDown')).toMatch(/^(09:\d\d|10:0\d) 11 entries · 3 winners/);
  expect(await textOf(page, 'footer')).toContain('practice chain');
  expect(await violations(page)).toEqual([]);

  await sleepFor(610, server, page);
  await page.getByText('The draw is made').waitFor();
  const [first, second, third] = (await server.json(path)).winners.map(({ entry }) => entry);
  expect(await after(page, 'PageDown')).toBe(`Winner 1 ${first}`);
  expect(await motion(page)).toBe('arrive');
  await page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'dark' });
  await page.tap('.slide');
  expect([await slide(page), await motion(page)]).toEqual([`Winner 2 ${second}`, 'none']);
  expect(await violations(page)).toEqual([]);

  for (let held = 0; held < 3; held++) await page.keyboard.down('ArrowLeft');
  expect(await slide(page)).toBe(`Winner 1 ${first}`);
  expect(await after(page, 'Space', 'Enter', 'ArrowRight', 'ArrowRight')).toBe(
    `1 ${first} 2 ${second} 3 ${third}`,
  );
  await press(page, 'Leave');
  await page.getByLabel('Start with the last place').check();
  expect(await textOf(page)).not.toContain('ticket-');
  await press(page, 'Start in full screen');
  expect(await after(page, 'Space')).toBe(`Winner 3 ${third}`);
});

test('hidden addresses reach the stage only by the organiser’s choice, and it follows replacements', async () => {
  await using server = await liveApp();
  const entries = ['first@example.org', 'second@example.org', 'third@example.org'];
  const settings = { entries, entryType: 'email', recordType: 'entrantAccessible', winnerCount: 1 };
  const { txId, organiserKey: apiKey } = await completed(server, settings);
  const { result } = await rpc(server, 'replaceWinner', { apiKey, txId, rank: 1, reason: 'Not in the room' });
  const page = await newPage();
  async function shown() {
    await press(page, 'Start in full screen');
    const text = await after(page, 'Space');
    await press(page, 'Leave');
    return text;
  }
  const number = `Entry no. ${result.position + 1}`;
  await page.goto(`${server.url}/stage/${txId}`);
  expect(await shown()).toBe(`The winner ${number} Replaces 1 earlier pick`);

  await page.getByLabel('Masked').check();
  expect(await textOf(page, '.alarm')).toContain('hides from the public');
  expect(await violations(page)).toEqual([]);
  await page.getByLabel('API key or organiser key').fill(apiKey);
  await press(page, 'Use this key');
  expect(await shown()).toContain(`${result.entry.slice(0, 2)}•••@e••• ${number}`);
  await page.getByLabel('In full').check();
  expect(await shown()).toContain(result.entry);

  // The default stays the same in a browser that holds the key.
  const entry = { version: 1, kind: 'draw', txId, link: `${server.url}/c/${txId}`, time: 1, madeAt: 1 };
  const kept = JSON.stringify({
    ...entry,
    drawId: 1,
    recordType: 'private',
    entryCount: 3,
    organiserKey: apiKey,
  });
  await page.evaluate(([name, text]) => localStorage.setItem(name, text), [`qub-mine::${txId}`, kept]);
  await page.reload();
  expect(await shown()).toBe(`The winner ${number} Replaces 1 earlier pick`);
  await page.getByLabel('In full').check();
  await press(page, 'Start in full screen');
  expect(await after(page, 'Space')).toContain(result.entry);
  const again = await rpc(server, 'replaceWinner', { apiKey, txId, rank: 1, reason: 'Not in the room' });
  await expect.poll(() => slide(page)).toBe(`The winner ${again.result.entry} Replaces 2 earlier picks`);
});

test('the longest entries and title fit the screen, and many winners are listed ten at a time', async () => {
  await using server = await liveApp();
  const entries = Array.from({ length: 12 }, (_, i) => String(i).padEnd(320, 'W'));
  const { txId } = await completed(server, {
    entries,
    winnerCount: 12,
    title: 'Long title '.repeat(17).trim(),
  });
  for (const [width, height] of [
    [1280, 720],
    [1024, 768],
    [320, 640],
  ]) {
    const page = await newPage({ viewport: { width, height }, reducedMotion: 'reduce' });
    await page.goto(`${server.url}/stage/${txId}`);
    await press(page, 'Start in full screen');
    for (const key of ['Home', 'Space', 'End']) {
      await page.keyboard.press(key);
      const fits = (box) => box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth;
      expect(await page.locator('.slide').evaluate(fits), `${key} at ${width}`).toBe(true);
    }
    expect(await page.locator('.together li').count()).toBe(10);
    expect(await after(page, 'Space')).toMatch(/^11 \w+ 12 \w+$/);
  }
});

test('winners that fail a check are shown nowhere, and those that cannot be checked say so', async () => {
  await using server = await liveApp();
  const { txId, path } = await completed(server);
  const page = await newPage();
  await page.route(`**${path}?*`, async (route) => {
    const json = await (await route.fetch()).json();
    json.winners[0].entry = 'ticket-of-a-friend';
    await route.fulfill({ json });
  });
  for (const name of ['stage', 'result']) {
    await page.goto(`${server.url}/${name}/${txId}`);
    expect(await textOf(page, '.alarm')).toContain('fails a check');
    expect(await textOf(page)).not.toMatch(/ticket-|Start in|Download/);
  }

  const hidden = await completed(server, { showEntries: false });
  await page.goto(`${server.url}/stage/${hidden.txId}`);
  await press(page, 'Start in full screen');
  expect(await after(page, 'Space')).toMatch(/^Winner 1 ticket-/);
  expect(await textOf(page, 'footer')).toMatch(/practice chain.*the server’s word/s);
});

test.each([
  ['someone@example.org', 'so•••@e•••'],
  ['a@b.org', '•••@b•••'],
  ['Stall 4 stall4@example.org', 'St•••@e•••'],
  ['+44 7700 900123', '+4•••'],
  ['🇫🇷🇩🇪', '🇫🇷•••'],
  ['7', '•••'],
])('%s is masked as %s', (entry, shown) => {
  expect(masked(entry)).toBe(shown);
});

test('a running stage stops showing a draw that is blocked', async () => {
  await using server = await liveApp();
  const { txId } = await completed(server);
  const page = await newPage();
  await page.goto(`${server.url}/stage/${txId}`);
  await press(page, 'Start in full screen');
  expect(await after(page, 'Space')).toContain('ticket-');
  await server.withDb((db) => db.insertInto('blocks').values({ tx_id: txId, blocked_at: 1 }).execute());
  server.clock.set(server.now() + 60);
  await page.waitForEvent('load');
  expect(await textOf(page)).not.toMatch(/ticket-|Spring raffle/);
});
