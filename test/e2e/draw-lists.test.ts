import { expect, test } from 'vitest';
import { EXPORTS, exportPath } from '../src/draw/list/exports.ts';
import { odsParts, odsSheetOf, zip } from '../src/draw/list/workbook.ts';
import { liveApp } from '../support/app.ts';
import { newPage, textOf, violations } from '../support/browser.ts';

async function drawPage(server) {
  const page = await newPage();
  await page.goto(`${server.url}/draw`);
  const settled = () => page.waitForSelector('.summary[aria-busy=false]');
  async function pick(picks) {
    for (const [id, label] of Object.entries(picks)) {
      await settled();
      await page.selectOption(`#${id}`, { label });
    }
    await settled();
  }
  const texts = (selector) => page.locator(selector).allInnerTexts();
  return { page, pick, texts, entries: () => texts('.entries bdi') };
}

test('exports that were once misread are read rightly or not at all', async () => {
  await using server = await liveApp();
  const { page, pick, entries } = await drawPage(server);
  for (const { file, picks = {}, entries: expected = [], says } of EXPORTS) {
    await page.setInputFiles('#file', exportPath(file));
    await pick(picks);
    expect(await entries(), file).toEqual(expected);
    const summary = await textOf(page, '.summary');
    for (const pattern of says) expect(summary, file).toMatch(pattern);
  }
});

test('a pasted table shows its chosen columns and left-out rows, and keeps its answers over a reload', async () => {
  await using server = await liveApp();
  const { page, pick, texts, entries } = await drawPage(server);
  await page.fill('#entries', 'Name\tMobile\tPaid\n<b>A\t555-0101\tyes\nB\t555-0102\tno\nC\t555-0103\tYes\n');
  await pick({ column: 'Name: <b>A', 'join-1': 'Mobile: 555-0101', where: 'Paid is yes (2 rows)' });
  await page.reload();
  await pick({});
  expect(await entries()).toEqual(['<b>A 555-0101', 'C 555-0103']);
  expect(await texts('.excerpt thead th')).toEqual(['Row', 'A · entries', 'B · entries', 'C · filter']);
  expect(await texts('.excerpt tbody th')).toEqual(['1 headings', '2', '3 filtered out', '4']);
  expect(await page.inputValue('[name=record]:checked')).toBe('entrantAccessible');
  await page.check('[name=record][value=public]');
  expect(await textOf(page, '.audience.error')).toMatch(/phone numbers. Anyone with the link/);
  expect(await violations(page)).toEqual([]);

  await page.getByRole('button', { name: 'Remove the filter Paid is yes' }).click();
  await pick({ 'join-1': 'Nothing' });
  expect(await entries()).toEqual(['<b>A', 'B', 'C']);
});

test('a long .ods file shows only its ends and some left-out rows, and a range can take its place', async () => {
  await using server = await liveApp();
  const { page, pick, texts, entries } = await drawPage(server);
  const rows = Array.from({ length: 3000 }, (_, i) => [`T-${i}`, i % 100 === 50 ? 'refunded' : 'paid']);
  const buffer = zip(odsParts({ Sales: odsSheetOf([['Ticket', 'Status'], ...rows]) }));
  await page.setInputFiles('#file', { name: 'sales.ods', mimeType: 'application/octet-stream', buffer });
  await pick({ column: 'Ticket: T-0', where: 'Status is paid (2,970 rows)' });
  expect(await entries()).toEqual(['T-0', 'T-1', 'T-2', 'T-2997', 'T-2998', 'T-2999']);
  const shown = await texts('.excerpt tbody th');
  expect(shown).toEqual(expect.arrayContaining(['2', '52 filtered out', '3001']));
  expect(shown.length).toBeLessThanOrEqual(30);

  await page.getByRole('button', { name: 'A range of tickets' }).click();
  await page.fill('#range', '1-99999999999');
  await page.getByText('over the limit of 2,000,000 entries').waitFor();
  await page.fill('#range', '008-011');
  await page.fill('#title', 'Tombola');
  await pick({});
  await page.getByRole('button', { name: 'Commit the draw' }).click();
  const txId = (await page.inputValue('#link')).slice(-43);
  expect((await server.json(`/api/v1/draw/${txId}/entries`)).entries).toEqual(['008', '009', '010', '011']);
});
