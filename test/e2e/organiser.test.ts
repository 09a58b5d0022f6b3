import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { completed, drawParams, rpc } from '../server/draws/support.ts';
import { bearer, liveApp } from '../support/app.ts';
import { embedIn, newPage, textOf, violations } from '../support/browser.ts';
import { sleepFor } from '../support/countdown.ts';
import { printed } from '../support/paper.ts';
import { signIn } from '../support/sign-in.ts';
import { smtpServer } from '../support/smtp.ts';

const GUESTS = ['a1@example.org', 'a2@example.org', 'a3@example.org', 'a4@example.org', 'a5@example.org'];
const EXPORT = [
  'id,name,email,approval_status',
  ...GUESTS.map((email, i) => `g${i + 1},Guest ${i + 1},${email},approved`),
].join('\r\n');

const press = (page, name) => page.getByRole('button', { name }).first().click();
const follow = (page, name) => page.getByRole('link', { name }).first().click();
const says = (page, text) => page.getByText(text).first().waitFor();
const holders = (page) => page.locator('.holder bdi').allInnerTexts();

async function replace(page, rank, reason) {
  await press(page, `Replace winner ${rank}`);
  await page.getByLabel('Reason').fill(reason);
  await press(page, 'Replace this winner');
}

test('an organiser with no account goes from a dropped export to a replaced winner and an erased list', async (context) => {
  await using server = await liveApp();
  const page = await newPage({ viewport: { width: 280, height: 900 }, colorScheme: 'dark' });
  await page.goto(`${server.url}/draw`);
  await page.fill('#title', '<b>Meetup</b> tickets');
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'guests.csv'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, EXPORT);
  await page.selectOption('#column', { label: 'email: a1@example.org' });
  await says(page, '5 entries');
  await page.fill('#winners', '2');
  await press(page, 'Commit the draw');
  const link = await page.inputValue('#link');
  const path = `/api/v1/draw/${link.slice(-43)}`;
  expect(await page.content()).not.toContain('qub_org_');

  await follow(page, 'Manage this draw');
  await says(page, 'The winners will show here');
  expect(await violations(page)).toEqual([]);
  await sleepFor(3700, server, page);
  await page.waitForSelector('.places');
  const drawn = (await server.json(path)).winners.map(({ position }) => GUESTS[position]);
  expect(await holders(page)).toEqual(drawn);

  await page.goto(`${server.url}/mine`);
  await follow(page, 'Manage');
  await replace(page, 2, ' ');
  await says(page, 'Give a reason.');
  expect(await textOf(page, 'dialog')).toMatch(/cannot be undone.*reason is public.*Do not name/s);
  expect(await violations(page)).toEqual([]);
  await page.getByLabel('Reason').fill('=No <i>answer</i>');
  await page.keyboard.press('Enter');
  await says(page, 'Winner 2 was replaced.');
  const next = GUESTS[(await server.json(path)).replacements[0].position];
  expect(await holders(page)).toEqual([drawn[0], next]);
  expect(await textOf(page, '.passed-over')).toMatch(new RegExp(`${drawn[1]}.*“=No <i>answer</i>”`));
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(280);

  // Enter, pressed once too often, cancels.
  await press(page, 'Erase the list');
  await page.keyboard.press('Enter');
  await page.waitForSelector('dialog', { state: 'detached' });
  expect((await server.json(path)).can_look_up).toBe(true);
  await press(page, 'Erase the list');
  await press(page, 'Erase it for good');
  await says(page, 'The list was erased.');
  expect((await server.post(`${path}/lookup`, { entry: next })).status).toBe(410);
  expect(await page.getByRole('button', { name: /Replace|Erase/ }).count()).toBe(0);

  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download CSV')]);
  const table = Papa.parse(readFileSync(await file.path(), 'utf8'), { header: true, skipEmptyLines: true });
  expect(table.data).toMatchObject([
    { rank: '1', status: 'winner', entry: drawn[0] },
    { rank: '2', status: 'winner', entry: next },
    { rank: '2', status: 'passed over', entry: drawn[1], reason: "'=No <i>answer</i>" },
  ]);

  const { drand_round } = await server.json(path);
  const [sheet, ...more] = await printed(context, page);
  expect(more).toEqual([]);
  for (const part of [
    '<b>Meetup</b>',
    next,
    `Passed over: ${drawn[1]}`,
    link,
    `${drand_round} of a practice`,
  ])
    expect(sheet).toContain(part);
  expect(sheet).toMatch(/Erased .*proved to be in the committed list/);
  expect(sheet).not.toMatch(/Download|Organiser key/);

  await follow(page, 'the public’s record');
  await says(page, 'Passed over: Entry no.');
  expect(await textOf(page)).not.toContain('@');
});

test('an account leads to its draw, and signing out closes it', async () => {
  await using smtp = await smtpServer();
  await using server = await liveApp({ smtp: smtp.url, signUp: 'example.org', open: false });
  const session = await signIn(server, smtp, 'editor@example.org');
  const params = drawParams(server, { recordType: 'entrantAccessible' });
  const call = { jsonrpc: '2.0', id: 1, method: 'scheduleDraw', params };
  const { result } = await (await server.post('/rpc', call, session)).json();
  server.clock.set(result.drawAt);
  const page = await newPage();
  const [name, value] = session.cookie.split('=');
  await page.context().addCookies([{ name, value, url: server.url }]);

  await page.goto(`${server.url}/account`);
  await follow(page, 'Manage this draw');
  await replace(page, 1, 'Not eligible');
  await says(page, 'Passed over: ticket-');
  expect((await server.json(`/api/v1/draw/${result.txId}`)).replacements).toMatchObject([{ rank: 1 }]);
  await page.context().clearCookies();
  await says(page, 'You have been signed out');
  await page.reload();
  await page.getByLabel('API key or organiser key').waitFor();
});

test('a key is asked for and never kept, and a stale page does not use up another pick', async () => {
  await using server = await liveApp();
  const apiKey = await server.createKey();
  const { txId, path } = await completed(server, { apiKey, recordType: 'private' });
  const page = await newPage();
  const addresses = [];
  page.on('request', (request) => addresses.push(request.url()));
  await page.goto(`${server.url}/organiser/${txId}`);
  for (const [typed, answer] of [
    ['my pässword', 'That is not a key'],
    ['qub_sk_unknown', 'not this draw’s key'],
    [await server.createKey(), 'not this draw’s key'],
    [` ${apiKey} `, 'Spring raffle'],
  ]) {
    await page.getByLabel('API key or organiser key').fill(typed);
    await press(page, 'Use this key');
    await says(page, answer);
    expect(await violations(page)).toEqual([]);
  }

  await press(page, 'Replace winner 1');
  const { result } = await rpc(server, 'replaceWinner', { apiKey, txId, rank: 1, reason: 'In another tab' });
  await page.getByLabel('Reason').fill('Late');
  await press(page, 'Replace this winner');
  await page.locator('dialog [role=alert]').waitFor();
  await press(page, 'Cancel');
  await says(page, 'In another tab');
  expect((await holders(page))[0]).toBe(result.entry);
  expect((await (await server.get(path, bearer(apiKey))).json()).replacements).toHaveLength(1);
  const kept = await page.evaluate('JSON.stringify([localStorage, sessionStorage, history.state])');
  expect(kept + addresses.join()).not.toContain(apiKey);

  await page.goto(`${server.url}/result/${txId}`);
  expect(await textOf(page, '[role=alert]')).toContain('Only its owner');
});

test('a draw’s page prints on one sheet, and so does its record, which says when it leaves winners out', async (context) => {
  await using server = await liveApp();
  const entries = Array.from({ length: 400 }, (_, i) => `guest.number${i}@example.org`);
  const { recordUrl, txId, drandRound, organiserKey } = await completed(server, {
    entries,
    winnerCount: 300,
  });
  for (const rank of [1, 2, 299])
    await rpc(server, 'replaceWinner', { apiKey: organiserKey, txId, rank, reason: 'No answer in 14 days' });
  const page = await newPage();
  await page.goto(recordUrl);
  await (await embedIn(page, 'revealed')).waitForSelector('.winners');
  expect(await printed(context, page)).toEqual([expect.stringContaining(`Round ${drandRound} ${recordUrl}`)]);

  await follow(page, 'Printable record');
  await page.waitForSelector('.places');
  expect(await violations(page)).toEqual([]);
  expect(await printed(context, page)).toEqual([
    expect.stringMatching(
      /Showing 40 of 300 winners. In all, 3 places went to a replacement.*All 400 entries hash/,
    ),
  ]);
  await page.getByLabel('Find a winner').fill('299');
  expect(await textOf(page, '.places')).toMatch(/^299\s.*Passed over/ms);
  await page.getByLabel('Find a winner').fill('');
  await press(page, 'Show more');
  const sheets = await printed(context, page);
  expect(sheets.length).toBeGreaterThan(1);
  expect(sheets.join().match(/Entry no\./g)).toHaveLength(300);
});
