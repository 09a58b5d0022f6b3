import { launchBrowser } from '../scripts/browser.js';
import { coldPage, MARKDOWN, marksAt, snippet, startBlog, stockPage } from './browser.js';
import { slowLink } from './slow-link.js';
import { median, startServer } from './support.js';

const RUNS = 7;
const LINKS = [
  ['4G (9 Mbit/s, 60 ms)', { bitsPerSecond: 9e6, roundTripMs: 60 }, 1.5],
  ['slow 4G (1.6 Mbit/s, 150 ms)', { bitsPerSecond: 1.6e6, roundTripMs: 150 }, 1.25],
];

async function compare(browser, blog, [name, shape, target]) {
  const link = slowLink(shape);
  let server;
  const slow = { url: await link.expose(() => server.url) };
  const slowBlog = await link.expose(() => blog.url);
  server = await startServer(['--origin', slow.url]);
  const qub = await server.seal(1, MARKDOWN);
  await fetch(`${server.url}/drand/public/${qub.drand_round}`);

  const time = (url) =>
    coldPage(browser, async (page) => {
      const { textAt } = await marksAt(page, url);
      return textAt - (await page.evaluate('performance.timeOrigin'));
    });
  const onBlog = (body) => blog.show(body) && time(slowBlog);

  const stockBody = await stockPage(slow, qub.tx_id);
  const [alone, embedded, stock] = [[], [], []];
  for (let run = 0; run < RUNS; run++) {
    alone.push(await time(`${slow.url}/embed/${qub.tx_id}`));
    embedded.push(await onBlog(snippet(slow, qub.delivery_url)));
    stock.push(await onBlog(stockBody));
  }
  await server.stop();
  link.close();
  return [
    ['as a page of its own', median(alone)],
    ['by script tag on another site', median(embedded)],
  ].map(([how, ms]) => ({
    measure: `An open qub ${how}, cold, navigation to text, on ${name}`,
    ours: `${ms.toFixed(0)} ms (${(median(stock) / ms).toFixed(2)}× faster)`,
    peer: `a minimal page on stock tlock-js: ${median(stock).toFixed(0)} ms`,
    target: `≥ ${target}× faster`,
    met: median(stock) / ms >= target,
  }));
}

export async function measure() {
  const [blog, browser] = await Promise.all([startBlog(), launchBrowser()]);
  const rows = [];
  for (const link of LINKS) rows.push(...(await compare(browser, blog, link)));
  await Promise.all([browser.close(), blog.close()]);
  return rows;
}
