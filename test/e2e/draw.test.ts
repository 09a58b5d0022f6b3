import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { completed, replace, rpc, schedule, tickets } from '../server/draws/support.ts';
import { liveApp } from '../support/app.ts';
import { hostPage, newPage, textOf, violations } from '../support/browser.ts';
import { nearlyDue } from '../support/countdown.ts';
import { LIES, lyingServer } from '../support/lies.ts';

let server: Awaited<ReturnType<typeof liveApp>>;
beforeAll(async () => {
  server = await liveApp();
});
afterAll(() => server.close());

const winnersOf = async (txId: string) => (await rpc(server, 'getDraw', { txId })).result.winners;

/** Shows a draw in the sandbox that WordPress forces, where no form can submit. */
async function show(page: Page, txId: string, waitFor = '.card.revealed', url = server.url) {
  const iframe = `<iframe title="Draw" sandbox="allow-scripts" width="600" height="900" src="${url}/embed/${txId}"></iframe>`;
  await page.goto(await hostPage(iframe));
  const [, frame] = page.frames();
  await frame.waitForSelector(waitFor);
  return frame;
}

async function check(frame, entry: string) {
  await frame.getByLabel('Check my entry').fill(entry);
  await frame.getByLabel('Check my entry').press('Enter');
  await expect.poll(() => textOf(frame, '.answer')).toMatch(/in this draw|failed/);
  return textOf(frame, '.answer');
}

test('a reader checks an entry during the countdown, and sees the winners and its outcome at the round', async () => {
  const { txId, drawAt } = await schedule(server, { entries: ['<b>1</b>', ...tickets(39)], winnerCount: 40 });
  server.clock.set(drawAt - 100);
  const page = await newPage();
  const frame = await show(page, txId, '.card.countdown');
  expect(await check(frame, ' ticket-7 ')).toMatch(
    /ticket-7 is in this draw, with 1 chance\.\s+Your browser found it.*no\. 8/,
  );
  expect(await violations(frame)).toEqual([]);

  await nearlyDue(server, page, frame);
  await frame.waitForSelector('.winners bdi:text("ticket")');
  const winners = await winnersOf(txId);
  expect(await frame.locator('.winners bdi').allTextContents()).toEqual(winners.slice(0, 10));
  await expect
    .poll(() => textOf(frame, '.answer'))
    .toContain(`It won: rank ${winners.indexOf('ticket-7') + 1}.`);
  await frame.getByText('Show more winners').click();
  await expect.poll(() => frame.locator('.winners bdi').allTextContents()).toEqual(winners);
  expect(await textOf(frame, 'summary')).toContain('3 checks passed');
  await frame.click('summary');
  await frame.evaluate(() => Promise.all(document.getAnimations().map(({ finished }) => finished)));
  expect(await violations(frame)).toEqual([]);
});

test('picks passed over under exclude are followed in the browser', async () => {
  const { txId } = await completed(server, { entries: [['heavy', 60], 'b', 'c'], winnerHandling: 'exclude' });
  const frame = await show(await newPage(), txId);
  expect(await frame.locator('.winners bdi').allTextContents()).toEqual(await winnersOf(txId));
  expect(await textOf(frame, 'summary')).toContain('3 checks passed');
});

test('a reader sees who was passed over and why, and a lookup follows a replacement made since the page loaded', async () => {
  const draw = await completed(server, { entries: tickets(30), winnerCount: 12, winnerHandling: 'exclude' });
  const winners = await winnersOf(draw.txId);
  const reason = '<img src=x> “gone”';
  const { result } = await rpc(server, 'replaceWinner', {
    txId: draw.txId,
    rank: 2,
    reason,
    apiKey: draw.organiserKey,
  });
  const frame = await show(await newPage(), draw.txId);
  const place = (rank: number) => textOf(frame, `.winners li:nth-child(${rank})`);
  // Under exclude it can be checked only once all twelve winners are in.
  expect(await place(2)).toMatch(
    new RegExp(`${result.entry}\\s+not checked\\s+.?${winners[1]}.? was passed over.*${reason}`),
  );
  await frame.getByText('Show more winners').click();
  await expect.poll(() => place(2)).not.toContain('not checked');
  expect(await violations(frame)).toEqual([]);

  const [later] = await replace(server, draw, [1]);
  expect(await check(frame, winners[0])).toContain('It was drawn, but the organiser passed it over.');
  expect(await place(1)).toContain(later.entry);
});

test('a server that relays another round’s signature reveals nothing', async () => {
  const { txId, drandRound } = await completed(server);
  const { signature } = await server.json(`/drand/${server.chain.hash}/public/${drandRound - 1}`);
  const liar = await lyingServer(server.url, { round: (beacon) => Object.assign(beacon, { signature }) });
  const frame = await show(await newPage(), txId, 'text=Waiting for the beacon', liar);
  expect(await frame.locator('.winners').count()).toBe(0);
});

test('the winning positions show even while the server holds back its result', async () => {
  const { txId, path } = await completed(server);
  const liar = await lyingServer(server.url, LIES['that the draw is pending']);
  const text = await textOf(await show(await newPage(), txId, undefined, liar));
  for (const { position } of (await server.json(path)).winners)
    expect(text).toContain(`Entry no. ${position + 1}\n`);
  expect(text).toContain('has not given its result yet');
});

test('a record says what cannot be checked, and a private one shows nothing', async () => {
  const page = await newPage();
  const hidden = await textOf(await show(page, (await completed(server, { showEntries: false })).txId));
  expect(hidden).toContain('the public cannot recompute the draw');
  expect(hidden.match(/not checked/g)).toHaveLength(3);

  const excluding = await completed(server, { recordType: 'entrantAccessible', winnerHandling: 'exclude' });
  const frame = await show(page, excluding.txId);
  await frame.click('summary');
  expect(await textOf(frame)).toContain('positions alone cannot be checked');
  expect(await check(frame, 'nobody')).toMatch(/not in this draw\.\s+Not checked/);

  const { txId } = await schedule(server, { recordType: 'private', apiKey: await server.createKey() });
  expect(await textOf(await show(page, txId, '.problem'))).toContain('Only its owner can see this draw.');
});
