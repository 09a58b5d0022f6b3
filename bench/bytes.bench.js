import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../scripts/browser.js';
import { serveAuthority } from '../test/support/authority.js';
import { coldPage, snippet, startBlog } from './browser.js';
import { startServer } from './support.js';

const gzipped = (bytes) => gzipSync(bytes, { level: 9 }).length;

export async function measure() {
  const [server, blog, browser] = await Promise.all([startServer(), startBlog(), launchBrowser()]);

  /** Every response body that a cold browser gets from the server until the embed has settled in `state`. */
  const weigh = (body, state, from = server, counts = () => true) =>
    coldPage(browser, async (page) => {
      const sizes = [];
      await page.context().route(`${from.url}/**`, async (route) => {
        const response = await route.fetch();
        const bytes = await response.body();
        // What gzip would make larger is sent as it is.
        if (counts(route.request().url())) sizes.push(Math.min(bytes.length, gzipped(bytes)));
        await route.fulfill({ response });
      });
      await page.goto(blog.show(body));
      await page.waitForSelector(`qub-embed[state=${state}]`);
      await page.waitForTimeout(1000);
      return sizes.reduce((sum, size) => sum + size);
    });

  const open = snippet(server, (await server.seal(1)).delivery_url);
  const far = snippet(server, (await server.seal(86_400)).delivery_url);
  const hidden = snippet(
    server,
    (await server.seal(86_400, { wrapper_key_b64url: 'A'.repeat(43) })).delivery_url,
  );
  const authority = await serveAuthority();
  const stamping = await startServer(['--timestamp', authority.url]);
  const stamped = snippet(stamping, (await stamping.seal(1)).delivery_url);
  await sleep(5000);
  const isCode = (url) => url.includes('.js');
  const stampCode =
    (await weigh(stamped, 'revealed', stamping, isCode)) - (await weigh(open, 'revealed', server, isCode));
  if (stampCode <= 0) throw new Error('The stamped qub loaded no code for its stamp.');
  const loader = gzipped(await (await fetch(`${server.url}/embed/v1.js`)).text());
  const figures = [
    ['Loader', loader, 2500],
    ['All of a far countdown', await weigh(far, 'countdown'), 25_000],
    ['The same in Arabic, the largest translation', await weigh(`<div lang="ar">${far}</div>`, 'countdown')],
    ['The same for a private qub, which adds AES', await weigh(hidden, 'countdown')],
    ['All of a plain qub that is already open', await weigh(open, 'revealed'), 70_000],
    ['The code that a timestamp adds', stampCode, 9000],
  ];
  await Promise.all([browser.close(), blog.close(), server.stop(), stamping.stop(), authority.close()]);

  return figures.map(([name, size, budget]) => ({
    measure: `${name}, gzip`,
    ours: `${size.toLocaleString('en')} B`,
    ...(budget && { target: `≤ ${budget.toLocaleString('en')} B`, met: size <= budget, enforced: true }),
  }));
}
