import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { findBrowser, QUIET_FLAGS } from '../scripts/browser.js';

/** For the top of a page. Browsers report only tasks of over 50 ms. */
export const WATCH_TASKS = `<script>
longest = 0;
new PerformanceObserver((list) => {
  for (const { duration } of list.getEntries()) longest = Math.max(longest, duration);
}).observe({ type: 'longtask' });
</script>`;

/**
 * The longest task of each of `runs` cold visits, with the CPU slowed 4×. It speaks the bare DevTools protocol,
 * as a driver puts scripts of its own into each new frame, which is itself a long task of the page.
 */
export async function longestTasks(url, runs) {
  const browser = await puppeteer.launch({
    executablePath: findBrowser(),
    args: ['--no-sandbox', ...QUIET_FLAGS],
    targetFilter: (target) => target.type() === 'browser',
    waitForInitialPage: false,
  });
  const root = await browser.target().createCDPSession();
  const longest = [];
  while (longest.length < runs) {
    const context = await root.send('Target.createBrowserContext');
    const window = { url: `${url}/empty`, newWindow: true, width: 1280, height: 720, ...context };
    const page = await root.connection().createSession(await root.send('Target.createTarget', window));
    await sleep(1000);
    await page.send('Emulation.setCPUThrottlingRate', { rate: 4 });
    await page.send('Page.navigate', { url });
    await sleep(4000);
    const expression = "document.querySelector('qub-embed').state === 'countdown' && longest";
    const { value } = (await page.send('Runtime.evaluate', { expression })).result;
    if (typeof value !== 'number') throw new Error('The first embed is not counting down.');
    longest.push(value);
    await root.send('Target.disposeBrowserContext', context);
  }
  await browser.close();
  return longest;
}
