import { launchBrowser } from '../scripts/browser.js';
import { coldPage, MARKDOWN, marksAt, snippet, startBlog, stockPage } from './browser.js';
import { median, startServer } from './support.js';

const RUNS = 7;

export async function measure() {
  const [server, blog, browser] = await Promise.all([startServer(), startBlog(), launchBrowser()]);

  const time = (body) =>
    coldPage(browser, async (page) => {
      const { signatureAt, textAt } = await marksAt(page, blog.show(body));
      return textAt - signatureAt;
    });

  const [ours, stock] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    ours.push(await time(snippet(server, (await server.seal(5, MARKDOWN)).delivery_url)));
    stock.push(await time(await stockPage(server, (await server.seal(2, MARKDOWN)).tx_id)));
  }
  await Promise.all([browser.close(), blog.close(), server.stop()]);

  const ratio = median(stock) / median(ours);
  return [
    {
      measure: 'Signature in hand to text on screen, after a countdown, cold page',
      ours: `${median(ours).toFixed(0)} ms (${ratio.toFixed(1)}× faster)`,
      peer: `stock tlock-js: ${median(stock).toFixed(0)} ms`,
      target: '≥ 7× faster',
      met: ratio >= 7,
    },
  ];
}
