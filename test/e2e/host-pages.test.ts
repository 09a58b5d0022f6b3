// The element on pages as publishers really have them.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { embedSnippet } from '../../src/snippet.ts';
import { liveApp } from '../support/app.ts';
import { embedIn, hostPage, newPage, textOf } from '../support/browser.ts';
import { nearlyDue } from '../support/countdown.ts';
import { hostSite } from '../support/host-site.ts';
import { needProgram } from '../support/programs.ts';
import { tempFolder } from '../support/storage.ts';

const server = await liveApp();
afterAll(() => server.close());
const open = await server.seal({
  body: `${'The council met. '.repeat(150)}\n\nSeven votes to four.`,
  unlock_at: server.now() + 10,
});
server.clock.set(server.now() + 60);
const far = await server.seal({ unlock_at: server.now() + 86_400 });

const SCRIPT = `<script src="${server.url}/embed/v1.js"></script>`;
const EMBED = `<qub-embed src="${far.delivery_url}"></qub-embed>`;
const loader = await (await server.get('/embed/v1.js')).text();

async function visit(url: string, options = {}) {
  const page = await newPage(options);
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.goto(url);
  return { page, errors };
}

/** The theme that the element's frame has now, even if the frame has been replaced. */
const themeIn = (where) => () =>
  where.locator('qub-embed iframe').contentFrame().locator('html').getAttribute('data-theme');

/** Speaks the frame's protocol, and shows what it was given. */
const STAND_IN = `<!doctype html><body><script>
  document.body.textContent = JSON.stringify({ origin, search: location.search, hash: location.hash });
  addEventListener('message', ({ data }) => (document.documentElement.dataset.theme = data.look.theme));
  for (const state of ['loading', 'revealed']) parent.postMessage({ qub: 1, state, height: 321, label: 'Stand-in' }, '*');
</script>`;

describe.for(['require-corp', 'credentialless'])('under Cross-Origin-Embedder-Policy: %s', (policy) => {
  const headers = { 'Cross-Origin-Embedder-Policy': policy, 'Cross-Origin-Opener-Policy': 'same-origin' };
  /** The policy counts only in a secure context. */
  const isolated = async (files) => (await hostSite(files, headers)).replace('blog.test', 'localhost');

  test('a countdown reveals, by script tag and in bare iframes, each on a worker', async () => {
    await using own = await liveApp();
    const { tx_id, delivery_url } = await own.seal({ body: '**Isolated**.', unlock_at: own.now() + 200 });
    const bare = `<iframe src="${own.url}/embed/${tx_id}"`;
    const body = `${embedSnippet(own.url, delivery_url)}${bare}></iframe>${bare} sandbox="allow-scripts"></iframe>`;
    const { page } = await visit(await isolated({ '/': body }));
    expect(await page.evaluate('crossOriginIsolated')).toBe(true);
    const counting = await embedIn(page, 'countdown');
    await expect.poll(() => page.workers().length).toBe(3);
    await nearlyDue(own, page, counting);
    const frames = page.mainFrame().childFrames();
    const texts = await Promise.all(frames.map((frame) => textOf(frame, '.opened strong')));
    expect(texts).toEqual(['Isolated', 'Isolated', 'Isolated']);
  });

  test('an open qub shows, also on a second visit', async () => {
    const { page } = await visit(await isolated({ '/': embedSnippet(server.url, open.delivery_url) }));
    await embedIn(page, 'revealed');
    await page.reload();
    expect(await textOf(await embedIn(page, 'revealed'))).toContain('Seven votes to four.');
  });

  test('a page on the same site shows', async () => {
    const files = { '/': `${SCRIPT}<qub-embed page="qub.html"></qub-embed>`, '/qub.html': STAND_IN };
    const { page } = await visit(await isolated(files));
    expect(await textOf(await embedIn(page, 'revealed'), 'body')).toContain('"origin":"null"');
  });
});

test('paper shows all of a frame that has loaded, and the children and address of one that has not', async (context) => {
  const pdftotext = needProgram(context, 'poppler-utils', 'pdftotext');
  const { page } = await visit(
    await hostPage(`${SCRIPT}<qub-embed src="${open.delivery_url}">Unwanted</qub-embed>
      <div style="height:3000px"></div>
      <qub-embed src="${far.delivery_url}"><a href="${far.delivery_url}">Our forecast</a></qub-embed>
      <qub-embed src="${open.short_delivery_url}#SECRET"> </qub-embed>`),
  );
  await embedIn(page, 'revealed');
  expect(await page.getByRole('link').count()).toBe(0);
  const paper = String(execFileSync(pdftotext, ['-', '-'], { input: await page.pdf() }));
  for (const text of [
    'Seven votes to four.',
    'Practice beacon',
    'Our forecast',
    far.delivery_url,
    open.short_delivery_url,
  ]) {
    expect(paper).toContain(text);
  }
  expect(paper).not.toMatch(/Unwanted|SECRET/);
});

describe('moved into another document', () => {
  test.for([
    ['an iframe', `document.body.appendChild(document.createElement('iframe')).contentWindow`],
    ['a window', 'open()'],
  ])('it works in %s, follows the page there, and comes back', async ([, make]) => {
    const { page, errors } = await visit(await hostPage(SCRIPT + EMBED));
    await embedIn(page, 'countdown');
    await page.evaluate(`{
      embed = document.querySelector('qub-embed');
      canvas = ${make}.document.body;
      canvas.lang = 'de';
      canvas.append(embed);
    }`);
    const canvases = () =>
      page
        .context()
        .pages()
        .flatMap((each) => each.frames());
    await expect.poll(() => canvases().some((frame) => frame.url() === 'about:blank')).toBe(true);
    const canvas = canvases().find((frame) => frame.url() === 'about:blank');
    await canvas.waitForSelector('qub-embed[state=countdown] iframe[title^=Versiegelt]');
    expect(await page.evaluate('embed.offsetWidth')).toBe(await page.evaluate('canvas.offsetWidth'));

    await page.evaluate(`canvas.style.colorScheme = 'dark'`);
    await expect.poll(themeIn(canvas)).toBe('dark');
    await page.evaluate('document.body.prepend(embed)');
    expect(await textOf(await embedIn(page, 'countdown'))).toMatch(/sealed/i);
    expect(errors).toEqual([]);
  });
});

describe('qub="ID" finds the server', () => {
  const minified = '/wp-content/cache/min/1/embed/v1.js';
  test.for([
    ['from a module', () => `<script type="module" src="${server.url}/embed/v1.js"></script>`],
    ['from import()', () => `<script>import('${server.url}/embed.js')</script>`],
    ['from a copy that keeps its name', () => `<script src="${minified}?ver=1"></script>`],
    ['from a copy on a CDN', (cdn) => `<script src="${cdn}/copy.js"></script>`],
    ['from a copy between other scripts', () => '<script src="/all.js"></script>'],
    ['from a copy in the page', () => `<script>${loader}</script>`],
  ])('%s', async ([, tag]) => {
    const site = await hostSite({
      '/': `${tag(await hostSite({ '/copy.js': loader }))}<qub-embed qub="${far.tx_id}"></qub-embed>`,
      [minified]: loader,
      '/all.js': `var before = {}\n${loader}${loader}(() => {})()`,
    });
    const { page, errors } = await visit(site);
    expect((await embedIn(page, 'countdown')).url()).toContain(`${server.url}/embed/${far.tx_id}`);
    expect(errors).toEqual([]);
  });
});

describe('the theme follows a dark mode switch', () => {
  const dark = '{ color-scheme: dark }';
  test.for([
    ['that is a class of the body', `.dark ${dark}`, `document.body.classList.toggle('dark')`],
    ['that is an attribute of a wrapper', `[data-dark] ${dark}`, `wrapper.toggleAttribute('data-dark')`],
    ['that is a class of the element', `.dark ${dark}`, `wrapper.firstChild.classList.toggle('dark')`],
    ['that is a checkbox', `:checked ~ div ${dark}`, 'box.click()'],
    ['that swaps a style sheet', '', `sheet.textContent = sheet.textContent ? '' : 'body ${dark}'`],
  ])('%s', async ([, style, flip]) => {
    const { page } = await visit(
      await hostPage(`${SCRIPT}<style>:root { color-scheme: light } ${style}</style><style id="sheet"></style>
        <input id="box" type="checkbox"><div id="wrapper">${EMBED}</div>`),
    );
    const frame = await embedIn(page, 'countdown');
    for (const theme of ['dark', 'light']) {
      await page.evaluate(flip);
      await expect.poll(themeIn(page)).toBe(theme);
    }
    expect(frame.isDetached()).toBe(false);
  });

  test('that is a media query', async () => {
    const style = `:root { color-scheme: light } @media (prefers-color-scheme: dark) { :root ${dark} }`;
    const { page } = await visit(await hostPage(`${SCRIPT}<style>${style}</style>${EMBED}`));
    await embedIn(page, 'countdown');
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect.poll(themeIn(page)).toBe('dark');
  });
});

test('a page beside a post on disk is framed, with no origin', async () => {
  const folder = tempFolder();
  const post = `<script src="loader.js"></script><qub-embed page="my qub.html#KEY" theme="dark"></qub-embed>`;
  const files = { 'post.html': post, 'loader.js': loader, 'my qub.html': STAND_IN };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const { page } = await visit(pathToFileURL(join(folder, 'post.html')).href);
  const given = JSON.parse(await textOf(await embedIn(page, 'revealed'), 'body'));
  expect(given).toEqual({ origin: 'null', search: '?theme=dark', hash: '#KEY' });
  expect(await page.locator('iframe').getAttribute('sandbox')).not.toContain('allow-same-origin');
});

test('a page keeps its own query and key, and sets the height, name and state', async () => {
  const site = await hostSite({
    '/posts/vote': `${SCRIPT}<qub-embed page="../qub.html?v=2#KEY" accent="#f00"></qub-embed>`,
    '/qub.html': STAND_IN,
  });
  const { page } = await visit(`${site}/posts/vote`);
  const given = JSON.parse(await textOf(await embedIn(page, 'revealed'), 'body'));
  expect(given).toEqual({ origin: 'null', search: '?v=2&lang=en&accent=%23f00', hash: '#KEY' });
  expect((await page.getByTitle('Stand-in').boundingBox()).height).toBe(321);
  await page.evaluate(`document.querySelector('qub-embed').theme = 'dark'`);
  await expect.poll(themeIn(page)).toBe('dark');
});

test('a page that is missing, or that the browser refuses to load, gives way to the children', async () => {
  const pages = ['missing.html', pathToFileURL(join(tempFolder(), 'qub.html')).href];
  const embeds = pages.map((address) => `<qub-embed page="${address}"><p>Fallback</p></qub-embed>`);
  const { page } = await visit(await hostPage(SCRIPT + embeds.join('')));
  await expect.poll(() => page.locator('qub-embed[state=error] p:visible').count()).toBe(2);
});
