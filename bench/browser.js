// What the browser benchmarks share: a host page, and the page that stock tlock-js would give a reader.
import { gzipSync } from 'node:zlib';
import { Hono } from 'hono';
import { build } from 'vite';
import { listen } from '../dist/cli/support/listen.js';

async function stockBundle() {
  const rolldownOptions = { input: 'bench/stock-page.js', output: { format: 'iife' } };
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions },
  });
  return gzipSync(output[0].code, { level: 9 });
}

/** Another origin. `show(body)` sets its page and returns the address. */
export async function startBlog() {
  const stock = await stockBundle();
  let page = '';
  const { url, close } = await listen('127.0.0.1', 0, () =>
    new Hono()
      .get('/', (c) =>
        c.html(`<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">${page}`),
      )
      .get('/stock.js', (c) =>
        c.body(stock, 200, { 'content-type': 'text/javascript', 'content-encoding': 'gzip' }),
      ),
  );
  function show(body) {
    page = body;
    return url;
  }
  return { url, show, close };
}

export const MARKDOWN = {
  intent: 'prediction',
  body: 'The council will approve the pier, **seven votes to four**.\n\n- The eastern site\n- With the *footbridge* put off',
};

export const snippet = (server, ...links) =>
  `<script async src="${server.url}/embed/v1.js"></script>${links.map((link) => `<qub-embed src="${link}"></qub-embed>`).join('<p>Text.</p>')}`;

/** Runs `use` on a page in a new profile: nothing cached, nothing compiled. */
export async function coldPage(browser, use) {
  const context = await browser.newContext();
  try {
    return await use(await context.newPage());
  } finally {
    await context.close();
  }
}

/**
 * Opens `url`, and gives when text was first laid out in any frame, and when the round's last byte arrived if it
 * was fetched. The page reports by itself, as asking a frame would run the driver's own script there meanwhile.
 */
export async function marksAt(page, url) {
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('.prose > *')?.offsetHeight) return;
      const textAt = performance.timeOrigin + performance.now();
      const round = performance
        .getEntriesByType('resource')
        .findLast(({ name }) => name.includes('/public/'));
      observer.disconnect();
      console.log(
        JSON.stringify({ textAt, signatureAt: round && performance.timeOrigin + round.responseEnd }),
      );
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  const reported = page.waitForEvent('console', (message) => message.text().startsWith('{"textAt"'));
  await page.goto(url, { waitUntil: 'commit' });
  return JSON.parse((await reported).text());
}

export async function stockPage(server, txId) {
  const { decodeStored } = await import('../dist/src/qub/stored.js');
  const { chain } = await (await fetch(`${server.url}/api/v1/status`)).json();
  const bytes = await (await fetch(`${server.url}/api/v1/qub/${txId}/bytes`)).arrayBuffer();
  const { tlock_ciphertext, unlock_at } = decodeStored(new Uint8Array(bytes));
  const job = {
    relay: `${server.url}/drand/${chain.hash}`,
    chain,
    unlock_at,
    file: Buffer.from(tlock_ciphertext).toString('base64'),
  };
  return `<script>job = ${JSON.stringify(job)}</script><div class="prose"></div><script src="/stock.js"></script>`;
}
