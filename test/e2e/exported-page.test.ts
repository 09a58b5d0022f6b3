import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Hono } from 'hono';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../cli/support/listen.ts';
import { roundAt } from '../../src/beacon/chain.ts';
import { createClient, seal } from '../../src/index.ts';
import { viewerLink } from '../../src/links.ts';
import { signerFromSeed } from '../../src/qub/signing.ts';
import { completed, erase, replace, schedule, tickets } from '../server/draws/support.ts';
import { DEAD_RELAY, liveApp } from '../support/app.ts';
import { serveAuthority } from '../support/authority.js';
import { embedIn, newPage, textOf, violations } from '../support/browser.ts';
import { chain } from '../support/chain.ts';
import { qub } from '../support/cli.ts';
import { qubHere } from '../support/cli-here.ts';
import { shiftedClock } from '../support/clock.ts';
import { nearlyDue, secondsShown } from '../support/countdown.ts';
import { startRelay } from '../support/relay.ts';
import { tempFolder } from '../support/storage.ts';

const cwd = tempFolder();
const run = (args: string[], input?: string) => qubHere(args, { cwd, input });
const fileUrl = (name: string) => pathToFileURL(`${cwd}/${name}`).href;
const CHAIN = `${cwd}/chain.json`;
writeFileSync(CHAIN, JSON.stringify(chain));

/** Serves the folder as a static host does, with no CORS header, and `body` as a post beside it. */
async function staticHost(body: string) {
  const post = `<!doctype html><html lang="en"><title>Blog</title><link rel="icon" href="data:,">${body}`;
  const app = new Hono()
    .get('/', (c) => c.html(post))
    .get('/qub-embed.js', (c) =>
      c.body(readFileSync('dist/web/loader/loader.js'), 200, { 'content-type': 'text/javascript' }),
    )
    .get('/:file', (c) => c.html(readFileSync(`${cwd}/${c.req.param('file')}`, 'utf8')));
  const host = await listen('127.0.0.1', 0, () => app);
  onTestFinished(() => host.close());
  return host.url.replace('127.0.0.1', 'blog.test');
}

/** A page that notes its errors, its workers, and each request but for documents. */
async function watched(options = {}) {
  const page = await newPage(options);
  const seen = { errors: [], requests: [], workers: 0 };
  page.on('pageerror', (error) => seen.errors.push(error));
  page.on(
    'console',
    (message) => /Content Security/.test(message.text()) && seen.errors.push(message.text()),
  );
  page.on('worker', () => seen.workers++);
  page.on('request', (request) => request.resourceType() === 'fetch' && seen.requests.push(request.url()));
  return { page, seen };
}

async function sealPage(name: string, relay: string, ...flags: string[]) {
  const args = [
    'seal',
    '--in',
    '1h',
    '--beacon',
    CHAIN,
    '--relay',
    relay,
    '--html',
    name,
    '--json',
    ...flags,
  ];
  return JSON.parse((await run(args, 'It will **rain**.')).stdout);
}

test('a page sealed with no server counts down from file://, asks past a dead relay, reveals and shows its stamp', async () => {
  const clock = shiftedClock();
  using relay = await startRelay(clock);
  await using authority = await serveAuthority();
  const flags = [
    '--beacon',
    CHAIN,
    '--relay',
    DEAD_RELAY,
    '--relay',
    relay.url,
    '--timestamp',
    authority.url,
  ];
  const sealed = await qub(['seal', '--in', '1h', '--title', 'Forecast', '--html', 'a.html', ...flags], {
    cwd,
    input: 'It will **rain**.',
  });
  expect(sealed.status).toBe(0);
  const { page, seen } = await watched();
  await page.goto(fileUrl('a.html'));
  await page.getByRole('button', { name: 'Check its timestamp' }).click();
  expect(await textOf(page, '.stamp.unchecked')).toMatch(
    /by “Loopback”, whose key only this page vouches for/,
  );
  await nearlyDue({ clock }, page, page.mainFrame());
  expect(await textOf(page, '.revealed .prose strong')).toBe('rain');
  await page.click('.checks summary');
  const shown = await textOf(page);
  expect(shown).toContain(`announced: ${sealed.stdout.trim()}`);
  expect(shown).not.toMatch(/this server|the server/i);
  expect([await page.title(), seen.errors, seen.workers]).toEqual(['Forecast', [], 1]);
  expect(await violations(page)).toEqual([]);
});

test.for([
  ['a sandboxed iframe', (src) => `<iframe title="qub" sandbox="allow-scripts" src="${src}"></iframe>`],
  [
    'the element',
    (src) => `<script src="qub-embed.js"></script><qub-embed lang="de" page="${src}"></qub-embed>`,
  ],
])('a private page opens in %s on a host with no CORS, and only with its key', async ([how, embed]) => {
  const clock = shiftedClock();
  using relay = await startRelay(clock);
  const { key } = await sealPage('private.html', relay.url, '--private', '--title', 'Secret');
  expect(readFileSync(`${cwd}/private.html`, 'utf8')).not.toMatch(new RegExp(`${key}|>Secret|"Secret`));
  const { page, seen } = await watched();
  const frameAt = async (src: string) => {
    await page.goto(await staticHost(embed(src)));
    return (await page.waitForSelector('iframe')).contentFrame();
  };
  expect(await textOf(await frameAt('private.html'), '.problem')).toMatch(/privat/);
  const frame = await frameAt(`private.html#${key}`);
  await nearlyDue({ clock }, page, frame);
  expect(await textOf(frame, '.revealed')).toMatch(
    how === 'the element' ? /Secret.*rain.*geprüft/s : /Secret.*rain.*checked/s,
  );
  if (how === 'the element') await embedIn(page, 'revealed');
  expect([await frame.evaluate('origin'), seen.errors]).toEqual(['null', []]);
});

test.for([
  ['a day slow', -86_400],
  ['a day fast', 86_400],
])('a reader whose clock is %s sees the true countdown, and then the text', async ([, wrong]) => {
  const clock = shiftedClock();
  using relay = await startRelay(clock);
  await sealPage('b.html', relay.url);
  const page = await newPage();
  await page.addInitScript(`{ const { now } = Date; Date.now = () => now() + ${wrong * 1000}; }`);
  await page.goto(fileUrl('b.html'));
  await page.waitForSelector('.countdown');
  expect(Math.abs((await secondsShown(page)) - 3600)).toBeLessThan(60);
  await nearlyDue({ clock }, page, page.mainFrame());
  expect(await textOf(page, '.revealed .prose')).toBe('It will rain.');
});

test.for([
  ['slow', -86_400, 7200, '.countdown', '.revealed'],
  ['fast', 86_400, 0, ':text("keeps trying")', '.countdown'],
])(
  'a %s clock and relays that are down at first do not make it give up',
  async ([, wrong, passed, first, then]) => {
    const clock = shiftedClock();
    using relay = await startRelay(clock, 'error');
    await sealPage('c.html', relay.url);
    clock.set(Date.now() / 1000 + passed);
    const page = await newPage();
    await page.addInitScript(`{ const { now } = Date; Date.now = () => now() + ${wrong * 1000}; }`);
    await page.goto(fileUrl('c.html'));
    await page.waitForSelector(first);
    relay.behaviour = 'honest';
    await page.waitForSelector(then);
    clock.set(Date.now() / 1000 + 7200);
    expect(await textOf(page, '.revealed .prose')).toBe('It will rain.');
  },
);

test('a relay whose newest round stands still does not hold the page back', async () => {
  using relay = await startRelay(Date);
  await run(['seal', '--in', '2s', '--beacon', CHAIN, '--relay', relay.url, '--html', 'd.html'], 'Rain.');
  const page = await newPage();
  const json = { round: roundAt(chain, Date.now() / 1000 - 3600) };
  await page.route('**/latest', (route) => route.fulfill({ json }));
  await page.goto(fileUrl('d.html'));
  await page.waitForSelector('.countdown');
  expect(await textOf(page, '.revealed .prose')).toBe('Rain.');
});

test('a draw’s page counts down, looks entries up by itself, and recomputes the server’s winners', async () => {
  await using server = await liveApp();
  const hostile = '</script><!--<img src=x>';
  const draw = await schedule(server, {
    entries: [...tickets(30), hostile],
    winnerCount: 12,
    title: `A "${hostile}`,
  });
  await run(['export', draw.recordUrl, '-o', 'draw.html']);
  const { page, seen } = await watched();
  await page.goto(fileUrl('draw.html'));
  await page.getByLabel('Check my entry').fill(` ${hostile} `);
  await page.getByLabel('Check my entry').press('Enter');
  await expect.poll(() => textOf(page, '.answer')).toContain(`${hostile} is in this draw, with 1 chance.`);
  await nearlyDue(server, page, page.mainFrame());
  await page.getByRole('button', { name: 'Show more winners' }).click();
  const { winners } = await server.json(`${draw.path}?limit=12`);
  await expect
    .poll(() => page.locator('.winners bdi').allInnerTexts())
    .toEqual(winners.map(({ entry }) => entry));
  expect(await textOf(page, '.answer')).toMatch(
    winners.some(({ entry }) => entry === hostile) ? /It won/ : /did not win/,
  );
  await page.click('.checks summary');
  expect(await textOf(page, '.checks')).toMatch(/Passed:\s+All 31 entries.*could have chosen the result/s);
  expect([await page.title(), seen.errors]).toEqual([`A "${hostile}`, []]);
  expect(seen.requests.filter((url) => !url.includes('/drand/'))).toEqual([]);
  expect(await violations(page)).toEqual([]);

  writeFileSync(
    `${cwd}/rigged.html`,
    readFileSync(`${cwd}/draw.html`, 'utf8').replace('"ticket-7"', '"a friend"'),
  );
  await page.goto(fileUrl('rigged.html'));
  expect(await textOf(page, '.problem')).toContain('LIST_MISMATCH');
});

test.for([false, true])('a draw’s page recomputes its replacements (list erased: %s)', async (erased) => {
  await using server = await liveApp();
  const draw = await completed(server);
  const { winners } = await server.json(draw.path);
  const [replacement] = await replace(server, draw, [2]);
  if (erased) await erase(server, draw);
  await run(['export', draw.recordUrl, '-o', 'replaced.html']);
  const page = await newPage({ offline: true });
  await page.goto(fileUrl('replaced.html'));
  await expect
    .poll(() => page.locator('.winners bdi').allInnerTexts())
    .toEqual([winners[0].entry, replacement.entry, winners[2].entry]);
  expect(await textOf(page, '.replaced')).toContain(winners[1].entry);
  expect((await textOf(page)).includes('was erased on')).toBe(erased);

  const saved = readFileSync(`${cwd}/replaced.html`, 'utf8');
  const rigged = saved.replace(/("replacements":.*?"position":)\d+/, `$1${winners[0].position}`);
  writeFileSync(`${cwd}/rigged.html`, rigged);
  await page.goto(fileUrl('rigged.html'));
  expect(await textOf(page, '.alarm')).toContain('The winners in this page do not follow');
  expect(await page.locator('.winners').count()).toBe(0);
});

test.for([false, true])(
  'a page saved from the viewer after its round needs no network and no clock (private: %s)',
  async (hidden) => {
    const server = await liveApp();
    const signer = signerFromSeed(new Uint8Array(32).fill(1));
    const sealed = await seal('Rain.', {
      unlockAt: server.now() + 86_400,
      chain: server.chain,
      private: hidden,
      signer,
    });
    await createClient({ server: server.url }).upload(sealed.bytes);
    server.clock.set(sealed.unlockAt + 1);
    const link = viewerLink(server.url, sealed.txId, sealed.key);
    const viewer = await newPage();
    await viewer.goto(link);
    const [download] = await Promise.all([
      viewer.waitForEvent('download'),
      viewer.getByText('Save as a page').click(),
    ]);
    await download.saveAs(`${cwd}/saved.html`);
    await server.close();

    // As Git leaves it on Windows.
    writeFileSync(`${cwd}/saved.html`, readFileSync(`${cwd}/saved.html`, 'utf8').replaceAll('\n', '\r\n'));
    const { page, seen } = await watched({ offline: true, locale: 'fr' });
    await page.addInitScript(hidden ? 'delete self.Worker' : '');
    await page.goto(fileUrl('saved.html') + new URL(link).hash);
    expect(await textOf(page, '.revealed')).toMatch(/Rain\..*Signé par/s);
    expect([seen.requests, seen.errors]).toEqual([[], []]);
    expect((await run(['verify', 'saved.html', '--link', link])).status).toBe(0);
  },
);
