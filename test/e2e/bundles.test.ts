import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createClient, seal, verify } from '../../src/index.ts';
import { viewerLink } from '../../src/links.ts';
import { encodeBundle } from '../../src/qub/bundle.ts';
import { signerFromSeed } from '../../src/qub/signing.ts';
import { decodeStored } from '../../src/qub/stored.ts';
import { liveApp } from '../support/app.ts';
import { newPage, textOf, violations } from '../support/browser.ts';
import { chain, sign } from '../support/chain.ts';
import { altered, sealed } from '../support/qubs.ts';

const signer = signerFromSeed(new Uint8Array(32).fill(1));
const file = (name: string, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

async function verifyPage(url: string) {
  const page = await newPage();
  await page.goto(`${url}/verify`);
  await page.getByText('You can go offline').waitFor();
  return page;
}

test.for([false, true])('a bundle from the viewer verifies with no network (private: %s)', async (hidden) => {
  await using server = await liveApp();
  const options = {
    unlockAt: server.now() + 600,
    chain: server.chain,
    title: 'Forecast',
    private: hidden,
    signer,
  };
  const qub = await seal('It will **rain**. <img src=x>', options);
  await createClient({ server: server.url }).upload(qub.bytes);
  server.clock.set(qub.unlockAt + 1);

  const viewer = await newPage();
  await viewer.goto(viewerLink(server.url, qub.txId, qub.key));
  const [download] = await Promise.all([
    viewer.waitForEvent('download'),
    viewer.getByText('Download bundle').click(),
  ]);
  expect(download.suggestedFilename()).toBe(`qub-${qub.txId}.qub`);
  expect(await violations(viewer)).toEqual([]);
  const bytes = readFileSync(await download.path());
  expect((await verify(bytes, { chains: [server.chain] })).status).toBe('verified');

  const page = await verifyPage(server.url);
  await page.context().setOffline(true);
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  const dataTransfer = await page.evaluateHandle(
    (content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(content)], 'forecast.qub'));
      return transfer;
    },
    [...bytes],
  );
  await page.dispatchEvent('.drop', 'drop', { dataTransfer });

  expect(await textOf(page, '.report h2')).toBe('Verified, on a practice chain');
  expect(await textOf(page, '.prose strong')).toBe('rain');
  expect(await textOf(page, '.checks')).toContain(hidden ? 'cannot be tied to a link' : qub.txId);
  expect(await textOf(page, '.checks')).toContain('The author signed it');
  expect(requests).toEqual([]);
  expect(await violations(page)).toEqual([]);
});

test('the page asks for an unknown chain’s info, and shows no content that fails a check', async () => {
  await using server = await liveApp();
  const page = await verifyPage(server.url);
  const qub = await sealed('Rain.', { title: 'Forecast' });
  const bundle = (bytes) => file('a.qub', encodeBundle(qub.txId, decodeStored(bytes), sign(qub.round)));
  const shows = async (chosen, text: string) => {
    if (chosen) await page.setInputFiles('[type=file]', chosen);
    await expect.poll(() => textOf(page, '#result')).toContain(text);
  };

  await shows(bundle(qub.bytes), 'could not be checked');
  await shows(file('info.json', JSON.stringify({ ...chain, period: 4 })), 'was altered');
  await shows(file('info.json', JSON.stringify(chain)), 'Verified, on a chain that is not quicknet');
  await page.fill('#link', `https://qub.example/c/${'A'.repeat(43)}`);
  await page.press('#link', 'Enter');
  await shows(undefined, 'fails a check');
  expect(await textOf(page, '#result')).not.toContain('Rain.');
  await page.fill('#link', '');
  await page.press('#link', 'Enter');
  await shows(bundle(altered(qub.bytes, { title: 'Other' })), 'differ from those that were sealed');
  expect(await violations(page)).toEqual([]);
  await shows(file('notes.txt', 'Some notes'), 'not a .qub file');
  await shows(file('a.cbor', qub.bytes), 'without its round’s signature');
});
