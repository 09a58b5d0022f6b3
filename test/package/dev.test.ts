import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { copyOfProject, env, NODE_MODULES } from '../support/consumer.ts';

const text = async (url) => (await fetch(url)).text();

test('npm run dev serves edits with source maps, outlives a syntax error, and stops whole', {
  timeout: 300_000,
}, async () => {
  const cwd = copyOfProject();
  symlinkSync(NODE_MODULES, join(cwd, 'node_modules'), 'junction');
  const dev = spawn(process.execPath, ['scripts/dev.js', '--port', '0'], { cwd, env });
  onTestFinished(() => void dev.kill());
  let log = '';
  for (const output of [dev.stdout, dev.stderr]) output.on('data', (chunk) => (log += chunk));
  async function printed(words) {
    await expect.poll(() => log, { timeout: 90_000 }).toContain(words);
    const all = log;
    log = '';
    return all;
  }
  const [server, blog] = (await printed('Demo blog')).match(/http:\S+/g);
  const [, link] = /<qub-embed id="counting" src="([^"]+)"/.exec(await text(blog));
  // These are wrapped in more code, which a source map's comment must not swallow.
  const [, open] = /<qub-embed id="revealed" src="([^"]+)"/.exec(await text(blog));
  const inlineApp = async () =>
    (await text(open.replace('/c/', '/embed/'))).match(/(?<=<script>).*?(?=<\/script>)/gs);
  for (const code of [await text(`${server}/embed/v1.js`), ...(await vi.waitUntil(inlineApp, 30_000))])
    expect(() => new Script(code)).not.toThrow();

  const entry = join(cwd, 'server/app.ts');
  const sound = readFileSync(entry, 'utf8');
  appendFileSync(entry, 'const = ;');
  expect(await printed('Waiting for the next edit')).toContain('server/app.ts');
  expect((await fetch(link)).status).toBe(200);

  appendFileSync(join(cwd, 'embed/frame/main.ts'), "console.log('In the frame');");
  appendFileSync(join(cwd, 'pages/draw/worker.ts'), "console.log('In a worker');");
  writeFileSync(entry, `${sound}console.error(new Error().stack);`);
  const restarted = await printed('Demo blog');
  expect(restarted).toContain(`server/app.ts:${sound.split('\n').length}:`);
  expect(restarted.match(/http:\S+/g).slice(0, 2)).toEqual([server, blog]);
  const frame = link.replace('/c/', '/embed/');
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await text(frame));
  expect(await text(new URL(script, frame))).toMatch(/In the frame.*sourceMappingURL=data:/s);
  const pages = join(cwd, 'dist/web/pages');
  const worker = readdirSync(pages).find((file) => file.startsWith('worker-'));
  expect(readFileSync(join(pages, worker), 'utf8')).toContain('In a worker');
  expect(existsSync(join(cwd, 'dist/.built'))).toBe(false);

  dev.kill('SIGINT');
  // Its children share its standard error, which closes only once they have all ended.
  await once(dev, 'close');
  await expect(fetch(server)).rejects.toThrow();
});
