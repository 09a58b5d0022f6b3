import { launchBrowser } from '../scripts/browser.js';
import { coldPage, snippet, startBlog } from './browser.js';
import { median, startServer } from './support.js';

const RUNS = 5;
const VIEW_MARGIN_PX = 200;

function watch() {
  self.seen = { longest: 0, shift: 0 };
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) self.seen.longest = Math.max(self.seen.longest, duration);
  }).observe({ type: 'longtask' });
  new PerformanceObserver((list) => {
    for (const { value } of list.getEntries()) self.seen.shift += value;
  }).observe({ type: 'layout-shift' });
}

function visit(browser, url) {
  return coldPage(browser, async (page) => {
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
    for (const frame of frames) await frame.evaluate(frame.parentFrame() ? watch : 'seen.shift = 0');
    await page.waitForTimeout(3000);
    const seen = await Promise.all(frames.map((frame) => frame.evaluate('seen')));
    const embeds = await page.evaluate(`[...document.querySelectorAll('qub-embed')].map((embed) =>
      ({ id: embed.src.slice(-43), state: embed.state, below: embed.getBoundingClientRect().top - innerHeight }))`);
    if (embeds[0] && embeds[0].state !== 'countdown')
      throw new Error('The first embed is not counting down.');
    return {
      longest: seen[0].longest,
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

  async function summary(body) {
    // Another site, as a real blog is, so that the frames get a process of their own.
    const url = blog.show(`<script>(${watch})()</script>${body}`).replace('127.0.0.1', 'blog.test');
    const runs = [];
    while (runs.length < RUNS) runs.push(await visit(browser, url));
    const [strays, longest, shift] = ['strays', 'longest', 'shift'].map((name) =>
      median(runs.map((run) => run[name])),
    );
    const task = longest ? `a task of ${longest} ms` : 'no task over 50 ms';
    return {
      task,
      text: `${strays} loaded out of view, ${task}, shift ${shift}`,
      clean: strays + longest + shift === 0,
    };
  }
  const many = await summary(snippet(server, ...links));
  const one = await summary(snippet(server, links[0]));
  const floor = await summary(`<p>Text.</p><iframe src="${server.url}/api/v1/time"></iframe>`);
  await Promise.all([browser.close(), blog.close(), server.stop()]);
  return [
    {
      measure: 'A page with 20 embeds, CPU slowed 4×',
      ours: many.text,
      peer: `with one: ${one.text}; with a plain iframe and none of our code: ${floor.task}`,
      target: 'none of the three',
      met: many.clean,
    },
  ];
}
