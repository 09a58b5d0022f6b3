import { describe, expect, test } from 'vitest';
import { liveApp } from '../support/app.ts';
import { embedIn, hostPage, newPage, textOf } from '../support/browser.ts';
import { chain } from '../support/chain.ts';
import { shiftedClock } from '../support/clock.ts';
import { nearlyDue, secondsShown, sleepFor } from '../support/countdown.ts';
import { startRelay } from '../support/relay.ts';

const snippet = (server, link) =>
  `<script async src="${server.url}/embed/v1.js"></script><qub-embed src="${link}"></qub-embed>`;

/** Seals on the compose page, for a minute from now. Returns the snippet and link that it hands out. */
async function compose(server, { isPrivate = false } = {}) {
  const page = await newPage();
  await page.goto(server.url);
  await page.fill('#text', 'Seven votes to **four**.');
  await page.getByRole('button', { name: 'In a minute' }).click();
  if (isPrivate) await page.getByRole('radio', { name: /^Private/ }).check();
  await page.getByRole('button', { name: 'Seal it' }).click();
  const [html, link] = [await page.inputValue('#snippet'), await page.inputValue('#link')];
  await page.close();
  return { html, link };
}

/** The same message, sealed through the API. */
async function sealedFor(server) {
  const qub = await server.seal({ body: 'Seven votes to **four**.', unlock_at: server.now() + 60 });
  return snippet(server, qub.delivery_url);
}

describe('from sealing to a reveal on another origin', () => {
  test.for([false, true])(
    'on a plain http page, in a worker, under a strict policy (private: %s)',
    async (isPrivate) => {
      await using server = await liveApp();
      const { html } = await compose(server, { isPrivate });
      const page = await newPage();
      const [problems, workers] = [[], []];
      page.on('pageerror', (error) => problems.push(error));
      page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      page.on('worker', (worker) => workers.push(worker));
      const policy = `default-src 'none'; img-src data:; script-src ${server.url}; frame-src ${server.url}`;
      await page.goto(await hostPage(html, { 'content-security-policy': policy }));

      const frame = await embedIn(page, 'countdown');
      expect(await frame.evaluate('[isSecureContext, typeof crypto.subtle, typeof Buffer]')).toEqual([
        false,
        'undefined',
        'undefined',
      ]);
      await nearlyDue(server, page, frame);
      await embedIn(page, 'revealed');
      expect(await textOf(frame, '.prose strong')).toBe('four');
      expect(workers).toHaveLength(1);
      expect(
        await frame.evaluate(
          'performance.getEntriesByType("resource").some(({ name }) => /opener-/.test(name))',
        ),
      ).toBe(false);
      expect(problems).toEqual([]);
    },
  );

  test('with allow-scripts alone', async () => {
    await using server = await liveApp();
    const { link } = await compose(server, { isPrivate: true });
    const page = await newPage();
    const worker = page.waitForEvent('worker');
    await page.goto(
      await hostPage(`<iframe sandbox="allow-scripts" src="${link.replace('/c/', '/embed/')}"></iframe>`),
    );
    const frame = page.frames()[1];
    await worker;
    await nearlyDue(server, page, frame);
    expect(await textOf(frame, '.prose')).toBe('Seven votes to four.');
    expect(await frame.evaluate('origin')).toBe('null');
  });

  test.for([3600, -3600])('with the reader’s clock wrong by %i s', async (error) => {
    await using server = await liveApp();
    const html = await sealedFor(server);
    const page = await newPage();
    await page.addInitScript(`{ const { now } = Date; Date.now = () => now() + ${error * 1000}; }`);
    await page.goto(await hostPage(html));
    const frame = await embedIn(page, 'countdown');
    expect(await secondsShown(frame)).toBeLessThanOrEqual(63);
    await nearlyDue(server, page, frame);
    expect(await textOf(await embedIn(page, 'revealed'), '.prose')).toBe('Seven votes to four.');
  });

  test('with the server stopped once the frame has prepared', async () => {
    const clock = shiftedClock();
    using liar = await startRelay(clock, 'forged');
    using relay = await startRelay(clock);
    const server = await liveApp({ beacon: chain, relays: [liar.url, relay.url], clock });
    const html = await sealedFor(server);
    const page = await newPage();
    const prepared = ['opener', 'signing', 'documents', 'beacon'].map((name) =>
      page.context().waitForEvent('requestfinished', (request) => request.url().includes(`/${name}-`)),
    );
    await page.goto(await hostPage(html));
    const frame = await embedIn(page, 'countdown');
    await Promise.all(prepared);
    await server.close();
    await nearlyDue(server, page, frame);
    expect(await textOf(await embedIn(page, 'revealed'), '.prose')).toBe('Seven votes to four.');
    expect(liar.asked).not.toHaveLength(0);
    expect(await textOf(frame)).toContain('Not drand’s quicknet');
  });
});

describe('a frame', () => {
  async function embedded(server, seconds, prepare = async (_page) => {}) {
    const qub = await server.seal({ unlock_at: server.now() + seconds });
    const page = await newPage();
    const requests = [];
    page.context().on('request', (request) => requests.push(request.url()));
    await prepare(page);
    const open = async () => page.goto(await hostPage(snippet(server, qub.delivery_url)));
    return { qub, page, open, asked: (pattern) => requests.filter((url) => pattern.test(url)).length };
  }

  test('opens on the main thread where no worker can start', async () => {
    await using server = await liveApp();
    const { page, open } = await embedded(server, 3, (fresh) => fresh.addInitScript('delete self.Worker'));
    await open();
    expect(await textOf(await embedIn(page, 'revealed'), '.prose')).toBe('Hello, future.');
  });

  test('whose server and first relay never answer gets its round from the next relay', async () => {
    const clock = shiftedClock();
    using silent = await startRelay(clock, 'silent');
    using good = await startRelay(clock);
    await using server = await liveApp({ beacon: chain, relays: [silent.url, good.url], clock });
    const qub = await server.seal({ unlock_at: server.now() + 60 });
    clock.set(qub.unlock_at - 3);
    const page = await newPage();
    await page.route(`${server.url}/drand/**`, () => {});
    await page.goto(`${server.url}/embed/${qub.tx_id}`);
    expect(await textOf(page, '.prose')).toBe('Hello, future.');
    await expect.poll(() => silent.open).toBe(0);
  });

  test('with no relay says that it is waiting for the beacon, and keeps trying', async () => {
    const clock = shiftedClock();
    using relay = await startRelay(clock, 'error');
    await using server = await liveApp({ beacon: chain, relays: [relay.url], clock });
    const { page, open } = await embedded(server, 30);
    clock.set(server.now() + 100);
    await open();
    const frame = await embedIn(page, 'unlocking');
    await frame.getByText('Waiting for the beacon').waitFor();
    relay.behaviour = 'honest';
    await embedIn(page, 'revealed');
  });

  test('loads no reveal code for a far countdown, and catches up after a laptop sleeps', async () => {
    await using server = await liveApp();
    const { page, open, asked } = await embedded(server, 86_400);
    await open();
    await embedIn(page, 'countdown');
    expect(asked(/opener-|prepare-|signing-|wrapper-|drand/)).toBe(0);
    await sleepFor(2 * 86_400, server, page);
    expect(await textOf(await embedIn(page, 'revealed'), '.prose')).toBe('Hello, future.');
    expect(asked(/signing-|wrapper-|documents-/)).toBe(0);
  });

  test('follows the server when the reader’s clock is set during a countdown', async () => {
    await using server = await liveApp();
    const { page, open, asked } = await embedded(server, 1800);
    await open();
    const frame = await embedIn(page, 'countdown');
    await frame.evaluate('{ const { now } = Date; Date.now = () => now() + 3_600_000; }');
    await expect.poll(() => asked(/\/time$/)).toBe(2);
    await expect.poll(() => secondsShown(frame)).toBeGreaterThan(1700);
    expect(asked(/opener-|drand/)).toBe(0);
  });

  test('polls meta every 30 s, except while hidden and in the last minute', async () => {
    await using server = await liveApp();
    const { page, open, asked } = await embedded(server, 600);
    await open();
    const frame = await embedIn(page, 'countdown');
    async function pollsAfter(seconds) {
      const before = asked(/\/meta$/);
      const left = await secondsShown(frame);
      await sleepFor(seconds, server, page);
      // Two more ticks, by which time a poll that was due has been sent.
      await expect.poll(() => secondsShown(frame)).toBeLessThan(left - seconds - 2);
      return asked(/\/meta$/) - before;
    }
    const setHidden = (value) =>
      frame.evaluate(
        `Object.defineProperty(document, 'hidden', { value: ${value}, configurable: true }) && 0`,
      );
    expect(await pollsAfter(5)).toBe(0);
    expect(await pollsAfter(30)).toBe(1);
    await setHidden(true);
    expect(await pollsAfter(30)).toBe(0);
    await setHidden(false);
    expect(await pollsAfter(30)).toBe(1);
    expect(await pollsAfter((await secondsShown(frame)) - 50)).toBe(0);
  });

  test('that found the server failing tries again by itself', async () => {
    await using server = await liveApp();
    const { page, open } = await embedded(server, 200, (fresh) =>
      fresh.route('**/prepare-*', (route) => route.abort(), { times: 1 }),
    );
    await page.clock.install();
    await open();
    expect(await textOf(await embedIn(page, 'error'))).toContain('keeps trying');
    await page.clock.fastForward(10_000);
    await embedIn(page, 'countdown');
  });

  test.for(['color-scheme:dark', ''])('leaves no white box on a dark page (%s)', async (scheme) => {
    await using server = await liveApp();
    const { delivery_url } = await server.seal({ unlock_at: server.now() + 3600 });
    const page = await newPage({ colorScheme: scheme ? 'light' : 'dark' });
    await page.goto(
      await hostPage(`<body style="background:#000;${scheme}">${snippet(server, delivery_url)}`),
    );
    await embedIn(page, 'countdown');
    const png = await page.locator('qub-embed').screenshot();
    const [corner, inside] = await page.evaluate(
      async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
        canvas.drawImage(image, 0, 0);
        return [canvas.getImageData(0, 0, 1, 1).data[0], canvas.getImageData(10, 60, 1, 1).data[0]];
      },
      [...png],
    );
    expect([corner, inside < 40]).toEqual([0, true]);
  });
});
