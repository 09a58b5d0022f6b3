import { expect, test } from 'vitest';
import { embedSnippet } from '../../src/snippet.ts';
import { liveApp } from '../support/app.ts';
import { hostSite } from '../support/host-site.ts';
import { quietWebKit } from '../support/webkit.ts';

test('a countdown on an isolated page, under the policy that the guide gives, reveals in WebKit', async (context) => {
  const webkit = await quietWebKit(context);
  await using server = await liveApp();
  const qub = await server.seal({ body: 'Opened by **WebKit**.', unlock_at: server.now() + 3600 });
  const record = `<script nonce="test">states = []; addEventListener('qub-state', ({ detail }) => states.push(detail.state))</script>`;
  const site = await hostSite(
    { '/': record + embedSnippet(server.url, qub.delivery_url) },
    {
      'Content-Security-Policy': `default-src 'none'; script-src ${server.url} 'nonce-test'; frame-src ${server.url}`,
      'Cross-Origin-Embedder-Policy': 'require-corp',
    },
  );
  const blog = site.replace('blog.test', '127.0.0.1');
  const states = () => webkit.evaluate('states');

  // The same blog by another name shows that the proxy is in force.
  const byName = `${site.replace('blog.test', 'localhost')}/`;
  await webkit.goto(byName);
  expect(webkit.refused).toContain(byName);

  // A new profile's first page is slow, so the clock is moved up only for the second.
  await webkit.goto(blog);
  await expect.poll(states).toContain('countdown');
  server.clock.set(qub.unlock_at - 12);
  await webkit.goto(blog);
  await expect.poll(states, { timeout: 60_000 }).toEqual(['loading', 'countdown', 'unlocking', 'revealed']);

  await webkit.evaluate(`document.body.style.colorScheme = 'dark'`);
  await webkit.enter(`document.querySelector('qub-embed').shadowRoot.querySelector('iframe')`);
  expect(await webkit.evaluate(`document.querySelector('.opened strong').textContent`)).toBe('WebKit');
  await expect.poll(() => webkit.evaluate('document.documentElement.dataset.theme')).toBe('dark');
  expect(webkit.refused.filter((url) => !url.startsWith(byName))).toEqual([]);
}, 150_000);
