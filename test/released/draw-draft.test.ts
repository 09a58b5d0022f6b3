// draw-draft-1 holds a draft of a draw with a table, joined columns, a filter and a range. It is never changed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { liveApp } from '../support/app.ts';
import { newPage } from '../support/browser.ts';

test('a stored draft of a draw still has its range, and its list with every answer', async () => {
  await using server = await liveApp();
  const stored = JSON.parse(
    readFileSync(join(import.meta.dirname, 'draw-draft-1/local-storage.json'), 'utf8'),
  );
  const page = await newPage();
  const entries = () => page.locator('.entries bdi').allInnerTexts();
  await page.goto(`${server.url}/draw`);
  async function reopenWith(text: string) {
    await page.evaluate((draft) => {
      sessionStorage.clear();
      localStorage.setItem('qub-draft::draw', draft);
    }, text);
    await page.reload();
    await page.waitForSelector('.entries');
  }

  await reopenWith(stored['qub-draft::draw']);
  expect(await entries()).toEqual(['008', '009', '010']);
  await page.getByRole('button', { name: 'A list' }).click();
  await page.waitForSelector('.excerpt');
  expect(await entries()).toEqual(['Guest 1 Leeds', 'Guest 3 York']);

  // Before columns could be joined, the one column was stored as text.
  const draft = { entries: 'Name,Town\nA,Leeds\nB,York', choices: { column: '#2' } };
  await reopenWith(JSON.stringify({ version: 1, draft }));
  expect(await entries()).toEqual(['Leeds', 'York']);
});
