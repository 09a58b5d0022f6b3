import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { toBase64 } from '../../src/bytes.ts';
import { signerFromSeed } from '../../src/qub/signing.ts';
import { liveApp } from '../support/app.ts';
import { embedIn, hostPage, newPage, violations } from '../support/browser.ts';
import { nearlyDue } from '../support/countdown.ts';
import { forged, PACT, sealed } from '../support/qubs.ts';

const MARKDOWN = `# Heading\n\nSome *text*.\n\n> A quote\n\n- one\n\n\`\`\`\n${'code '.repeat(30)}\n\`\`\`\n\n${'w'.repeat(200)}`;

/** An address of the frame for each thing that it can show, with what to wait for. */
async function everyState(server) {
  const options = { chain: server.chain, clock: server.clock, unlockAt: server.now() + 60 };
  const upload = async (qub) => {
    await server.post('/api/v1/upload', { sealed_cbor_base64: toBase64((await qub).bytes) });
    return (await qub).txId;
  };
  const seal = async (fields) => (await server.seal({ unlock_at: options.unlockAt, ...fields })).tx_id;
  const signer = signerFromSeed(new Uint8Array(32));
  const far = await seal({
    unlock_at: server.now() + 315_000_000,
    title: 'A long title '.repeat(7).trim(),
    intent: 'announcement',
  });
  const states = [
    ...['en', 'de', 'ar'].map((lang) => [`${far}?lang=${lang}&accent=yellow`, '.countdown']),
    [await seal({ body: MARKDOWN, intent: 'prediction', sender_label: 'Desk', title: 'Title' }), '.revealed'],
    [
      await upload(
        forged({ type: 'pact', pact: PACT }, (envelope) => envelope.author_signature.fill(1), {
          ...options,
          signer,
        }),
      ),
      '.alarm',
    ],
    [
      await upload(sealed({ type: 'verdict', verdict: { outcome: 'right' } }, { ...options, signer })),
      '.verdict',
    ],
    [await upload(forged('x', (envelope) => Object.assign(envelope, { sig_alg: 7 }), options)), '.problem'],
    [await seal({ wrapper_key_b64url: randomBytes(32).toString('base64url') }), '.problem'],
    ['A'.repeat(43), '.problem'],
  ];
  server.clock.set(options.unlockAt + 10);
  return states;
}

test.for(['light', 'dark'])(
  'no frame state has a violation or overflows at 280 px (%s)',
  async (colorScheme) => {
    await using server = await liveApp();
    const states = await everyState(server);
    const page = await newPage({ colorScheme, viewport: { width: 280, height: 900 } });
    async function check(path, selector) {
      await page.goto(`${server.url}/embed/${path}`);
      await page.waitForSelector(selector);
      await page.evaluate('document.querySelector("details")?.toggleAttribute("open")');
      expect(await violations(page), path + selector).toEqual([]);
      const tooWide = `[...document.querySelectorAll('html, .card, .clock div')].filter((box) => box.scrollWidth > box.clientWidth).length`;
      expect(await page.evaluate(tooWide), path + selector).toBe(0);
    }
    for (const [path, selector] of states) await check(path, selector);

    const [open] = states[3];
    await page.context().route('**/opener-*', () => {});
    await check(open, '.unlocking .checks');
    await page.route('**/meta', (route) => route.fulfill({ json: { denylisted: true } }));
    await check(open, 'text=This was removed');
    await page.route('**/iframe-app.js*', (route) => route.abort());
    await check(states[0][0], '.first');
  },
);

test.for(['light', 'dark'])('the viewer has no violation (%s)', async (colorScheme) => {
  await using server = await liveApp();
  const { delivery_url } = await server.seal({ unlock_at: server.now() + 3600 });
  const page = await newPage({ colorScheme, viewport: { width: 280, height: 900 } });
  await page.goto(delivery_url);
  await embedIn(page, 'countdown');
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(280);
  await page.goto(`${server.url}/c/${'A'.repeat(43)}`);
  expect(await violations(page)).toEqual([]);
});

test('a reveal can be used by keyboard alone, and does not move for those who ask', async () => {
  await using server = await liveApp();
  const { delivery_url } = await server.seal({ unlock_at: server.now() + 100, intent: 'prediction' });
  const page = await newPage({ reducedMotion: 'reduce' });
  await page.goto(
    await hostPage(
      `<script src="${server.url}/embed/v1.js"></script><qub-embed src="${delivery_url}"></qub-embed>`,
    ),
  );
  await nearlyDue(server, page, await embedIn(page, 'countdown'));
  const frame = await embedIn(page, 'revealed');
  expect(
    await frame.evaluate('getComputedStyle(document.querySelector(".live .opened")).animationName'),
  ).toBe('none');

  const pressOn = async (selector) => {
    await page.keyboard.press('Tab');
    await frame.waitForSelector(`${selector}:focus`);
    await page.keyboard.press('Enter');
  };
  await pressOn('.reactions button:nth-of-type(1)');
  await pressOn('.reactions button:nth-of-type(2)');
  await pressOn('.source button');
  await pressOn('.source button + button');
  await pressOn('summary');
  await frame.waitForSelector('details[open]');
  await frame.getByRole('button', { name: 'Called it 1', pressed: true }).waitFor();
});
