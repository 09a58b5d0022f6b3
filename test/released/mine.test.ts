// mine-1 holds version 1 of what the pages keep in a browser, and of the file that /mine exports.
// mine-1-organiser holds the same version with a draw's organiser key. Neither is ever changed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { collect, decodeFile, encodeFile } from '../../pages/mine/entry.ts';
import { liveApp } from '../support/app.ts';
import { newPage } from '../support/browser.ts';

const read = (file: string, folder = 'mine-1') =>
  readFileSync(join(import.meta.dirname, folder, file), 'utf8');
const exported = JSON.parse(read('my-qubs.json'));

test('a browser that stored version 1 still has its links and drafts', async () => {
  await using server = await liveApp({ pacts: true });
  const localStorage = Object.entries(JSON.parse(read('local-storage.json'))).map(([name, value]) => ({
    name,
    value,
  }));
  const page = await newPage({
    storageState: { cookies: [], origins: [{ origin: server.url, localStorage }] },
  });
  await page.goto(`${server.url}/mine`);
  expect(
    await page.locator('.entries a:not(.button)').evaluateAll((all) => all.map(({ href }) => href)),
  ).toEqual(exported.entries.map(({ link }) => link));
  for (const [path, field, text] of [
    ['/', '#text', 'Half a **thought**'],
    ['/draw', '#entries', 'ticket-1\nticket-2'],
    ['/pact', '#term-1-text', 'Dinner, on the loser'],
  ]) {
    await page.goto(server.url + path);
    expect(await page.inputValue(field)).toBe(text);
  }
});

test('an export of version 1 opens, with its keys and its draw’s id and kind', () => {
  const { entries, unreadable } = decodeFile(read('my-qubs.json'));
  expect(unreadable).toEqual([]);
  expect(entries).toEqual(exported.entries);
  expect(entries).toMatchObject([
    { kind: 'draw', title: 'Spring raffle', drawId: expect.any(Number), recordType: 'entrantAccessible' },
    { kind: 'private', link: expect.stringMatching(/#[\w-]{43}$/) },
    { kind: 'public', title: 'The harbour vote' },
  ]);
});

test('a draw’s organiser key comes out of storage and out of an export, and goes into the next export', () => {
  const file = read('my-qubs.json', 'mine-1-organiser');
  const stored = Object.values(JSON.parse(read('local-storage.json', 'mine-1-organiser')));
  for (const collection of [decodeFile(file), collect(stored)]) {
    expect(collection.entries).toMatchObject([
      { organiserKey: expect.stringMatching(/^qub_org_[\w-]{43}$/) },
    ]);
    expect(JSON.parse(encodeFile(collection))).toEqual(JSON.parse(file));
  }
});

test('a file that is later, foreign or cut short is refused, and a bad entry spoils no other', () => {
  expect(() => decodeFile(JSON.stringify({ ...exported, version: 2 }))).toThrow('a later version');
  for (const text of ['null', '[]', read('local-storage.json'), read('my-qubs.json').slice(0, 200)]) {
    expect(() => decodeFile(text)).toThrow('not a file that this page exported');
  }
  const [draw, secret, open] = exported.entries;
  const bad = [
    null,
    { ...open, link: `javascript:alert(1)//c/${open.txId}` },
    { ...open, time: 1e300 },
    { ...secret, txId: open.txId },
    { ...draw, recordType: 'other' },
  ];
  const { entries, unreadable } = decodeFile(JSON.stringify({ ...exported, entries: [...bad, open] }));
  expect([entries, unreadable.length]).toEqual([[open], bad.length]);
});
