import { encryptAge } from 'tlock-js/age/age-encrypt-decrypt.js';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { toBase64, toHex } from '../../src/bytes.ts';
import { draft } from '../../src/qub/draft.ts';
import { type SealedQub, type SealOptions, seal, sealDraft } from '../../src/qub/seal.ts';
import { signerFromSeed } from '../../src/qub/signing.ts';
import { decodeStored } from '../../src/qub/stored.ts';
import { parseAge } from '../../src/timelock/age-header.ts';
import { ADMIN_SECRET, asAdmin } from '../support/admin.ts';
import { liveApp } from '../support/app.ts';
import { embedIn, hostPage, newPage, textOf } from '../support/browser.ts';
import { configIn, withConfig } from '../support/shell.ts';

let server: Awaited<ReturnType<typeof liveApp>>;
let qub: SealedQub;
let signed: SealedQub;
let options: SealOptions;

beforeAll(async () => {
  server = await liveApp({ adminSecret: ADMIN_SECRET });
  options = { chain: server.chain, unlockAt: server.now() + 600 };
  qub = await seal('Seven votes to **four**.', options);
  signed = await seal('Mine.', { ...options, signer: signerFromSeed(new Uint8Array(32).fill(1)) });
  for (const { bytes } of [qub, signed])
    await server.post('/api/v1/upload', { sealed_cbor_base64: toBase64(bytes), content_size: bytes.length });
  server.clock.set(qub.unlockAt + 10);
  for (const one of [qub, signed])
    await vi.waitUntil(async () => configIn(await shellOf(one)).fileKey, 30_000);
});
afterAll(() => server.close());

const shellOf = async ({ txId }) => (await server.get(`/embed/${txId}`)).text();

/** Shows an open qub, and holds back each request that matches until `release` is called. */
async function withHeld(pattern: string, txId = qub.txId, prepare = async (_page) => {}) {
  const page = await newPage();
  let release: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.context().route(pattern, (route) => released.then(() => route.fallback()));
  await prepare(page);
  const log = `<script>events = []; for (const type of ['qub-state', 'qub-reveal']) addEventListener(type, (e) => events.push(type + ' ' + e.detail.state))</script>`;
  await page.goto(
    await hostPage(
      `${log}<script src="${server.url}/embed/v1.js"></script><qub-embed src="${server.url}/c/${txId}"></qub-embed>`,
    ),
  );
  return { page, release, frame: await embedIn(page, 'unlocking'), events: () => page.evaluate('events') };
}

test('the text shows with no further request, and is `revealed` only once this browser has opened the timelock', async () => {
  const { page, frame, release, events } = await withHeld('**/{api/v1,embed/v1,drand}/**');
  expect(await textOf(frame, '.prose strong')).toBe('four');
  await frame.click('.checks summary');
  const waiting = await textOf(frame, '.checks');
  expect(waiting).toMatch(/still checking the timelock.*Not checked:\s+Your browser is still opening/s);
  expect(waiting).not.toMatch(/valid signature|was locked to/);
  expect(await events()).toEqual(['qub-state loading', 'qub-state unlocking']);

  const text = await frame.$('.prose');
  release();
  await embedIn(page, 'revealed');
  expect(await textOf(frame, '.checks')).toMatch(/4 checks passed.*was locked to.*valid signature/s);
  expect((await events()).slice(2)).toEqual(['qub-state revealed', 'qub-reveal revealed']);
  expect(await text.evaluate((node) => node.isConnected)).toBe(true);
});

test('the shell’s first script alone shows a message where the card will, unless it is signed or its key is false', async () => {
  const page = await newPage();
  const cutShort = (shell: string) => shell.slice(0, shell.lastIndexOf('<script>'));
  async function shown(one, change = cutShort) {
    const body = change(await shellOf(one));
    await page.route('**/embed/*', (route) => route.fulfill({ contentType: 'text/html', body }), {
      times: 1,
    });
    await page.goto(`${server.url}/embed/${one.txId}`, { waitUntil: 'networkidle' });
    return page.evaluate(`document.querySelector('.prose')?.getBoundingClientRect().top`);
  }
  const early = await shown(qub);
  expect(await textOf(page, '.first .prose')).toBe('Seven votes to four.');
  expect(await shown(qub, (shell) => shell)).toBe(early);
  expect(await page.locator('.prose').count()).toBe(1);
  expect(await shown(signed)).toBeUndefined();
  const { fileKey } = configIn(await shellOf(signed));
  const falseKey = (shell) => cutShort(withConfig(shell, { fileKey }));
  expect(await shown(qub, falseKey)).toBeUndefined();
});

test('a block takes the text away from a cached shell', async () => {
  const { page, frame, release, events } = await withHeld('**/meta');
  expect(await textOf(frame, '.prose')).toContain('Seven');
  await server.post('/api/v1/denylist', { action: 'block', tx_id: qub.txId }, asAdmin);
  release();
  expect(await textOf(await embedIn(page, 'denylisted'))).not.toContain('Seven');
  expect(await events()).not.toContain('qub-reveal revealed');
  await server.post('/api/v1/denylist', { action: 'unblock', tx_id: qub.txId }, asAdmin);
});

test('a key that fits the file, where the round gives none, ends in the error state', async () => {
  // As an author and a server could make it together, to choose for themselves when and whether it opens.
  const [stanza] = parseAge(decodeStored(qub.bytes).tlock_ciphertext).stanzas;
  let fileKey: string;
  const lock = async (_chain, _round, plaintext) => {
    const file = await encryptAge(plaintext, async (key) => {
      fileKey = toHex(key);
      return [{ type: 'tlock', args: stanza.args.slice(1), body: stanza.body }];
    });
    return Buffer.from(file, 'latin1');
  };
  const forged = await sealDraft(await draft({ type: 'text', text: 'Forged.' }, options), undefined, lock);
  const body = withConfig(await shellOf(qub), { bytes: toBase64(forged.bytes), fileKey });
  const { page, frame, release, events } = await withHeld('**/opener-*', forged.txId, (fresh) =>
    fresh.route(`**/embed/${forged.txId}*`, async (route) =>
      route.fulfill({ response: await route.fetch({ url: `${server.url}/embed/${qub.txId}` }), body }),
    ),
  );
  expect(await textOf(frame, '.prose')).toBe('Forged.');
  release();
  expect(await textOf(await embedIn(page, 'error'))).toMatch(/^(?!.*Forged\.).*BAD_CIPHERTEXT/s);
  expect(await events()).not.toContain('qub-reveal revealed');
});

test('what loads later works with the app in the shell: a signature, and another language', async () => {
  const page = await newPage();
  const problems = [];
  page
    .on('console', (message) => problems.push(message.text()))
    .on('pageerror', (error) => problems.push(error));
  await page.goto(`${server.url}/embed/${signed.txId}?lang=de`);
  expect(await textOf(page, '.revealed')).toMatch(/Mine\..*Signiert von qub:/s);
  expect(problems).toEqual([]);
});
