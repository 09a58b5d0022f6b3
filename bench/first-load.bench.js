import { launchBrowser } from '../scripts/browser.js';
import { coldPage, markReveal, marksOf, snippet, startBlog, stockPage } from './browser.js';
import { slowLink } from './slow-link.js';
import { median, startServer } from './support.js';

const RUNS = 7;
const LINKS = [
  ['4G (9 Mbit/s, 60 ms)', { bitsPerSecond: 9e6, roundTripMs: 60 }],
  ['slow 4G (1.6 Mbit/s, 150 ms)', { bitsPerSecond: 1.6e6, roundTripMs: 150 }],
];

async function compare(browser, blog, [name, shape]) {
  const link = slowLink(shape);
  let server;
  const slow = { url: await link.expose(() => server.url) };
  const slowBlog = await link.expose(() => blog.url);
  server = await startServer(['--origin', slow.url]);
  const qub = await server.seal(1);
  await fetch(`${server.url}/drand/public/${qub.drand_round}`);

  const time = (body, framed) =>
    coldPage(browser, async (page) => {
      await markReveal(page);
      blog.show(body);
      const arrived =
        framed && page.waitForEvent('framenavigated', (frame) => frame.url().includes('/embed/'));
      await page.goto(slowBlog);
      const frame = framed ? await arrived : page;
      return (await marksOf(frame)).textAt - (await page.evaluate('performance.timeOrigin'));
    });

  const stockBody = await stockPage(slow, qub.tx_id);
  const [ours, stock] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    ours.push(await time(snippet(slow, qub.delivery_url), true));
    stock.push(await time(stockBody, false));
  }
  await server.stop();
  link.close();
  return {
    measure: `An open qub, cold, from navigation to text, on ${name}`,
    ours: `${median(ours).toFixed(0)} ms`,
    peer: `a minimal page on stock tlock-js: ${median(stock).toFixed(0)} ms`,
    target: 'no slower',
    met: median(ours) <= median(stock),
  };
}

export async function measure() {
  const [blog, browser] = await Promise.all([startBlog(), launchBrowser()]);
  const rows = [];
  for (const link of LINKS) rows.push(await compare(browser, blog, link));
  await Promise.all([browser.close(), blog.close()]);
  return rows;
}
