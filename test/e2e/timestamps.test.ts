import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { toHex } from '../../src/bytes.ts';
import { verify } from '../../src/index.ts';
import { readAuthorityKeys } from '../../src/timestamp/pem.ts';
import { SIGSTORE } from '../../src/timestamp/sigstore.ts';
import { schedule } from '../server/draws/support.ts';
import { liveApp } from '../support/app.ts';
import { serveAuthority } from '../support/authority.js';
import { embedIn, hostPage, newPage, textOf, violations } from '../support/browser.ts';
import { nearlyDue } from '../support/countdown.ts';
import { stampsWhenKept } from '../support/stamps.ts';
import { tempFolder } from '../support/storage.ts';

let authority: Awaited<ReturnType<typeof serveAuthority>>;
let server: Awaited<ReturnType<typeof liveApp>>;
const items = {};

beforeAll(async () => {
  authority = await serveAuthority();
  server = await liveApp({ timestamps: [authority.url] });
  const at = server.now() + 3600;
  const seal = async (fields: object) => {
    const { tx_id, delivery_url } = await server.seal({ body: 'Rain.', unlock_at: at, ...fields });
    return { txId: tx_id, link: delivery_url };
  };
  items.qub = await seal({});
  await stampsWhenKept(server, items.qub.txId);
  items.hidden = await seal({ wrapper_key_b64url: 'A'.repeat(43) });
  items.later = await seal({ unlock_at: at + 3600 });
  const { txId, recordUrl } = await schedule(server, { drawAt: at });
  items.draw = { txId, link: recordUrl };
  server.clock.set(at + 60);
  await stampsWhenKept(server, txId);
});
afterAll(() => Promise.all([server.close(), authority.close()]));

/** On a blog that is not a secure context, so with no `crypto.subtle`. */
async function visit(link: string, state: string, page?) {
  page ??= await newPage();
  await page.goto(
    await hostPage(`<script src="${server.url}/embed/v1.js"></script><qub-embed src="${link}"></qub-embed>`),
  );
  return { page, frame: await embedIn(page, state) };
}

/** Only Sigstore can stamp as Sigstore. So the frame gets our authority's key in the place of the pinned one. */
async function asIfSigstore() {
  const page = await newPage();
  const [{ ids, key }] = readAuthorityKeys(authority.cert);
  await page.context().route('**/stamp-*.js', async (route) => {
    const response = await route.fetch();
    const body = (await response.text())
      .replace(SIGSTORE.ids[0], ids[0])
      .replace(toHex(SIGSTORE.key.point), toHex(key.point));
    await route.fulfill({ response, body });
  });
  return page;
}

test.for(['qub', 'hidden', 'draw'])(
  'the frame checks the stamp of %s by itself, and says who vouches for it',
  async (name) => {
    const { frame } = await visit(items[name].link, 'revealed');
    expect(await frame.evaluate('crypto.subtle')).toBeUndefined();
    expect(await textOf(frame, '.stamp.unchecked')).toMatch(
      /^Timestamped \w+ \d+, 20\d\d at .* UTC by “Loopback”, whose key only this server vouches for$/,
    );
    expect(await violations(frame)).toEqual([]);
  },
);

test.for([
  [
    'qub',
    /^Sealed by (.*), timestamped by Sigstore$/,
    /Passed:\s+Sealed by.*Nothing here shows that it was the only one/s,
  ],
  // The practice beacon's owner knew the random number all along.
  [
    'draw',
    /^Entries fixed by (.*), timestamped by Sigstore$/,
    /Passed:\s+Entries fixed.*was known is the server’s word/s,
  ],
])(
  'under the pinned key, the stamp of %s passes, with a time that is not too early',
  async ([name, line, panel]) => {
    const { frame } = await visit(items[name].link, 'revealed', await asIfSigstore());
    const [, shown] = line.exec(await textOf(frame, '.stamp.passed'));
    const [{ response }] = await stampsWhenKept(server, items[name].txId);
    const [, ...parts] = /(20\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)Z/.exec(atob(response));
    const late = Date.parse(shown.replace(' at', '')) - Date.UTC(parts[0], parts[1] - 1, ...parts.slice(2));
    expect(late).toBeGreaterThan(0);
    expect(late).toBeLessThanOrEqual(60_000);
    await frame.click('.checks summary');
    expect(await textOf(frame, '.checks')).toMatch(panel);
  },
);

test('the verifier that ships as one file checks proofs from file://, and makes no request', async () => {
  const folder = tempFolder();
  const save = async (name: string) => {
    const proof = await server.json(`/api/v1/proof/${items[name].txId}`);
    writeFileSync(`${folder}/${name}.json`, JSON.stringify(proof));
    return `${folder}/${name}.json`;
  };
  const page = await newPage({ offline: true });
  const noise: string[] = [];
  await page.goto(pathToFileURL(resolve('dist/verifier.html')).href);
  page
    .on('request', (request) => noise.push(request.url()))
    .on('console', (message) => noise.push(message.text()));
  const shows = async (file: string | undefined, text: RegExp) => {
    if (file) await page.setInputFiles('[type=file]', file);
    await expect.poll(() => textOf(page, '#result')).toMatch(text);
  };

  await shows(
    await save('qub'),
    /Verified, on a practice chain.*Rain\..*only the server or the file vouches for/s,
  );
  await shows(authority.certFile, /Passed:\s+Sealed by 20.*timestamped by Loopback/);
  await shows(await save('draw'), /Spring raffle(\s+ticket-\d+){3}.*Passed:\s+Committed by/s);
  await shows(await save('later'), /its time has not come.*Passed:\s+Sealed by/s);
  await shows(await save('hidden'), /could not be checked.*Paste that link/s);
  await page.fill('#link', items.hidden.link);
  await page.press('#link', 'Enter');
  await shows(undefined, /Rain\..*Passed:\s+Sealed by/s);
  expect(noise).toEqual([]);
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate((url) => fetch(url).catch(() => 'refused'), `data:,${server.url}`)).toBe(
    'refused',
  );
});

test('a check that could not be run after the reveal can be tried again', async () => {
  const page = await newPage();
  await page.route('**/stamps', (route) => route.abort(), { times: 1 });
  const { frame } = await visit(items.qub.link, 'revealed', page);
  await frame.getByRole('button', { name: 'Try again' }).click();
  expect(await textOf(frame, '.stamp.unchecked')).toContain('by “Loopback”');
});

test.for([true, false])(
  'a slow clock never notes having seen a link (the server tells the time: %s)',
  async (tells) => {
    const page = await newPage();
    if (!tells) await page.route('**/time', (route) => route.abort());
    // The server is an hour ahead of this machine.
    const { frame } = await visit(items.later.link, 'countdown', page);
    expect(await frame.evaluate('localStorage.length')).toBe(0);
  },
);

test('the author’s page says when the stamp has arrived', async () => {
  await using own = await liveApp({ timestamps: [authority.url] });
  const page = await newPage();
  await page.goto(own.url);
  await page.fill('#text', 'Rain.');
  await page.getByRole('button', { name: 'In a day' }).click();
  await page.getByRole('button', { name: 'Seal it' }).click();
  expect(await textOf(page, '#stamp')).toMatch(/^Waiting for its timestamp/);
  await expect.poll(() => textOf(page, '#stamp')).toMatch(/has arrived: .*from Loopback\. Readers are told/);
});

test.for(['hidden', 'draw'])('the viewer gives the proof of %s, with its stamp', async (name) => {
  const page = await newPage();
  await page.goto(items[name].link);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText('Download proof').click(),
  ]);
  expect(download.suggestedFilename()).toBe(`qub-${items[name].txId}.json`);
  const options = { key: 'A'.repeat(43), relays: [], timestampCerts: [authority.cert] };
  const { status, checks } = await verify(readFileSync(await download.path()), options);
  expect([status, checks.at(-1).authority]).toEqual(['verified', 'Loopback']);
});

test('a countdown loads the check only when asked, can try again, and after the reveal says when it first saw the link', async () => {
  const page = await newPage();
  await page.addInitScript(
    `{ const { now } = Date; Date.now = () => now() + ${server.clock.now() - Date.now()}; }`,
  );
  const asked: string[] = [];
  page.context().on('request', (request) => asked.push(request.url()));
  const { frame } = await visit(items.later.link, 'countdown', page);
  expect(asked.filter((url) => /stamp|opener/.test(url))).toEqual([]);
  await page.route('**/stamps', (route) => route.abort(), { times: 1 });
  await frame.getByRole('button', { name: 'Check its timestamp' }).click();
  await frame.getByRole('button', { name: 'Try again' }).click();
  expect(await textOf(frame, '.stamp.unchecked')).toContain('by “Loopback”');

  await nearlyDue(server, page, frame);
  await frame.click('.checks summary');
  expect(await textOf(frame, '.checks')).toMatch(
    /Passed:\s+This browser first saw it on .*, before its round/,
  );
  // A stored format: a later release must find what this one wrote.
  const kept = Number(await frame.evaluate(`localStorage['qub-seen:${items.later.txId}']`));
  expect(Math.abs(kept - (server.now() - 3540))).toBeLessThan(300);
  await page.reload();
  expect(await (await embedIn(page, 'revealed')).locator('.checks').textContent()).toContain('first saw it');
  const stranger = await visit(items.later.link, 'revealed');
  expect(await stranger.frame.locator('.checks').textContent()).not.toContain('first saw it');
});
