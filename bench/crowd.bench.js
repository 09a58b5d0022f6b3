import { launchBrowser } from '../scripts/browser.js';
import { coldPage, snippet, startBlog } from './browser.js';
import { median, startServer } from './support.js';

const RUNS = 3;
const VIEW_MARGIN_PX = 200;

function watchHostPage() {
  self.seen = { longTasks: 0, shift: 0 };
  new PerformanceObserver((list) => {
    self.seen.longTasks += list.getEntries().length;
  }).observe({ type: 'longtask' });
  new PerformanceObserver((list) => {
    for (const { value } of list.getEntries()) self.seen.shift += value;
  }).observe({ type: 'layout-shift' });
}

function visit(browser, url) {
  return coldPage(browser, async (page) => {
    await page.addInitScript(watchHostPage);
    await page.goto(`${url}/empty`).catch(() => {});
    await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: 4 });
    const asked = [];
    page.context().on('request', (request) => asked.push(request.url()));
    // Waits by the clock: Playwright's own waiting runs scripts in the page, which would count as its tasks.
    await page.goto(url);
    await page.waitForTimeout(5000);
    const frames = page
      .frames()
      .filter((frame) => frame === page.mainFrame() || frame.url().includes('/embed/'));
    for (const frame of frames) await frame.evaluate('seen.shift = 0');
    await page.waitForTimeout(3000);
    const seen = await Promise.all(frames.map((frame) => frame.evaluate('seen')));
    const embeds = await page.evaluate(`[...document.querySelectorAll('qub-embed')].map((embed) =>
      ({ id: embed.src.slice(-43), state: embed.state, below: embed.getBoundingClientRect().top - innerHeight }))`);
    if (embeds[0].state !== 'countdown') throw new Error('The first embed is not counting down.');
    return {
      longTasks: seen[0].longTasks,
      shift: seen.reduce((sum, { shift }) => sum + shift, 0),
      strays: embeds.filter(
        ({ id, below }) => below > 2 * VIEW_MARGIN_PX && asked.some((one) => one.includes(id)),
      ).length,
    };
  });
}

export async function measure() {
  const [server, blog, browser] = await Promise.all([startServer(), startBlog(), launchBrowser()]);
  const links = [];
  while (links.length < 20) links.push((await server.seal(86_400)).delivery_url);

  async function summary(count) {
    // Another site, as a real blog is, so that the frames get a process of their own.
    const url = blog.show(snippet(server, ...links.slice(0, count))).replace('127.0.0.1', 'blog.test');
    const runs = [];
    while (runs.length < RUNS) runs.push(await visit(browser, url));
    const [strays, longTasks, shift] = ['strays', 'longTasks', 'shift'].map((name) =>
      median(runs.map((run) => run[name])),
    );
    return {
      text: `${strays} loaded out of view, ${longTasks} long tasks, shift ${shift}`,
      clean: strays + longTasks + shift === 0,
    };
  }
  const [many, one] = [await summary(20), await summary(1)];
  await Promise.all([browser.close(), blog.close(), server.stop()]);
  return [
    {
      measure: 'A page with 20 embeds, CPU slowed 4×',
      ours: many.text,
      peer: `with one: ${one.text}`,
      target: '0, 0, 0',
      met: many.clean,
    },
  ];
}
