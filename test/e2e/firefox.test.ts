import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Hono } from 'hono';
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../cli/support/listen.ts';
import { embedSnippet } from '../../src/snippet.ts';
import { liveApp } from '../support/app.ts';
import { hostPage } from '../support/browser.ts';

const { FIREFOX_PATH, PATH = '', CI } = process.env;
const firefox =
  FIREFOX_PATH ||
  PATH.split(delimiter)
    .flatMap((folder) => [join(folder, 'firefox-esr'), join(folder, 'firefox')])
    .find(existsSync);

/** Starts Firefox over WebDriver BiDi. Whatever it asks of any host but loopback ends at a proxy that refuses. */
async function quietFirefox() {
  const proxy = await listen('127.0.0.1', 0, () => new Hono());
  onTestFinished(() => proxy.close());
  const port = Number(new URL(proxy.url).port);
  const browser = await launch({
    browser: 'firefox',
    executablePath: firefox,
    timeout: 60_000,
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': port,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': port,
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
      'network.proxy.no_proxies_on': 'blog.test',
      'network.dns.forceResolve': '127.0.0.1',
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
    },
  });
  onTestFinished(() => browser.close());
  return browser;
}

test('a countdown on another site, under the policy that the guide gives, reveals in Firefox', async ({
  skip,
}) => {
  skip(!firefox && !CI, 'Firefox is not installed. Install firefox-esr, or set FIREFOX_PATH.');
  expect(firefox, 'CI must have Firefox').toBeDefined();
  const server = await liveApp();
  onTestFinished(() => server.close());
  const qub = await server.seal({ body: 'Opened by **Gecko**.', unlock_at: server.now() + 3600 });
  const record = `<script nonce="test">states = []; addEventListener('qub-state', ({ detail }) => states.push(detail.state))</script>`;
  const policy = `default-src 'none'; script-src ${server.url} 'nonce-test'; frame-src ${server.url}`;
  const blog = await hostPage(record + embedSnippet(server.url, qub.delivery_url), {
    'Content-Security-Policy': policy,
  });
  const page = await (await quietFirefox()).newPage();

  // A new profile's first page is slow, so the clock is moved up only for the second.
  await page.goto(blog, { timeout: 60_000 });
  await page.waitForSelector('qub-embed[state="countdown"]', { timeout: 60_000 });
  server.clock.set(qub.unlock_at - 12);
  await page.reload();
  await page.waitForSelector('qub-embed[state="revealed"]', { timeout: 60_000 });

  expect(await page.evaluate('states')).toEqual(['loading', 'countdown', 'unlocking', 'revealed']);
  const frame = page.frames().find((each) => each !== page.mainFrame());
  expect(await frame?.$eval('.opened strong', (strong) => strong.textContent)).toBe('Gecko');
}, 150_000);
