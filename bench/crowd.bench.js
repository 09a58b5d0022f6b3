import { launchBrowser } from '../scripts/browser.js';
import { coldPage, snippet, startBlog } from './browser.js';
import { longestTasks, WATCH_TASKS } from './long-tasks.js';
import { startServer } from './support.js';

const RUNS = 7;
const VIEW_MARGIN_PX = 200;

function shiftOverThreeSeconds() {
  let shift = 0;
  new PerformanceObserver((list) => {
    for (const { value } of list.getEntries()) shift += value;
  }).observe({ type: 'layout-shift' });
  return new Promise((resolve) => setTimeout(() => resolve(shift), 3000));
}

/** The embeds out of view that asked for anything, and the layout shift in the page and all its frames. */
function visit(browser, url) {
  return coldPage(browser, async (page) => {
    const asked = [];
    page.context().on('request', (request) => asked.push(request.url()));
    await page.goto(url);
    await page.waitForSelector('qub-embed[state=countdown]');
    await page.waitForTimeout(2000);
    const shifts = await Promise.all(page.frames().map((frame) => frame.evaluate(shiftOverThreeSeconds)));
    const embeds = await page.evaluate(`[...document.querySelectorAll('qub-embed')].map((embed) =>
      ({ id: embed.src.slice(-43), below: embed.getBoundingClientRect().top - innerHeight }))`);
    const outOfView = embeds.filter(({ below }) => below > 2 * VIEW_MARGIN_PX);
    return {
      shift: shifts.reduce((sum, shift) => sum + shift),
      strays: outOfView.filter(({ id }) => asked.some((one) => one.includes(id))).length,
    };
  });
}

export async function measure() {
  const [server, blog, browser] = await Promise.all([startServer(), startBlog(), launchBrowser()]);
  const links = [];
  while (links.length < 20) links.push((await server.seal(86_400)).delivery_url);

  async function summary(count) {
    const body = `${WATCH_TASKS}<p>Text.</p>${snippet(server, ...links.slice(0, count))}`;
    // Another site, as a real blog is, so that the frames get a process of their own.
    const url = blog.show(body).replace('127.0.0.1', 'blog.test');
    const { strays, shift } = await visit(browser, url);
    const tasks = await longestTasks(url, RUNS);
    const slow = tasks.filter(Boolean).length;
    const longest = slow > 0 ? `, at most ${Math.max(...tasks)} ms` : '';
    return {
      text: `${strays} loaded out of view; shift ${shift}; a task over 50 ms in ${slow} of ${RUNS} visits${longest}`,
      clean: strays + shift + slow === 0,
    };
  }
  const [many, one] = [await summary(20), await summary(1)];
  await Promise.all([browser.close(), blog.close(), server.stop()]);
  return [
    {
      measure: 'A page with 20 embeds, CPU slowed 4×',
      ours: many.text,
      peer: `with one: ${one.text}`,
      target: 'none of the three',
      met: many.clean,
    },
  ];
}
