import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { compiling, copyOfProject, env, NODE_MODULES, run } from '../support/consumer.ts';
import { tempFolder } from '../support/storage.ts';

const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund', 'hono@4', '@types/node@20'];

async function tarball() {
  const copy = copyOfProject();
  symlinkSync(NODE_MODULES, join(copy, 'node_modules'), 'junction');
  const file = await run(copy, 'npm', 'pack', '--silent');
  return join(copy, basename(file));
}

async function gitUrl() {
  const copy = copyOfProject();
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'];
  await run(copy, 'git', 'init');
  await run(copy, 'git', 'add', '.');
  await run(copy, 'git', ...author, 'commit', '--quiet', '--message', 'Copy');
  return `git+${pathToFileURL(copy)}`;
}

const CONSUMER = `
import { Hono } from 'hono';
import { createClient, open, QubError, seal } from 'qub-kit';
import 'qub-kit/embed';
import { createApp } from 'qub-kit/server';

export function inBrowser(): void {
  const embed = document.createElement('qub-embed');
  embed.theme = 'dark';
  embed.addEventListener('qub-state', ({ detail }) => detail.state === 'revealed');
  // @ts-expect-error: there is no such theme
  embed.theme = 'purple';
  // @ts-expect-error: a time is required
  void seal('Hello', {});
}

const server = String(process.argv[2]);
const client = createClient({ server });
const { chain } = await client.status();
const { bytes } = await seal('From the library.', { unlockAt: Date.now() / 1000 + 1, chain });
const { content } = await open(bytes, { chains: [chain], relays: [server + '/drand'], wait: true });
if (content.type === 'text') console.log(content.text);
console.log(await client.qub('A'.repeat(43)).catch((error) => error instanceof QubError && error.code));

const qub = await createApp({ origin: 'https://site.example/qub', beacon: 'practice', data: 'mounted' });
console.log((await new Hono().route('/qub', qub).request('/qub/embed/v1.js')).status);
await qub.close();
`;

test.for([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
] as const)(
  'installed from %s, the package runs its demo, seals, reveals and has types',
  { timeout: 900_000 },
  async ([, source]) => {
    const folder = tempFolder();
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    await run(folder, 'npm', ...INSTALL, await source());
    const shipped = readdirSync(join(folder, 'node_modules/qub-kit'));
    expect(shipped).toEqual(expect.arrayContaining(['LICENSE', 'custom-elements.json', 'dist']));
    expect(shipped).not.toContain('test');
    expect(readdirSync(join(folder, 'node_modules/qub-kit/dist'))).toContain('THIRD-PARTY-NOTICES.txt');
    // Built anew in another folder, from the lock file.
    const verifier = (root) => hash('sha256', readFileSync(join(root, 'dist/verifier.html')));
    if (source === gitUrl) expect(verifier(join(folder, 'node_modules/qub-kit'))).toBe(verifier('.'));

    const qub = join(folder, 'node_modules/.bin/qub');
    const demo = spawn(qub, ['demo', '--port', '0'], {
      cwd: folder,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => void demo.kill('SIGKILL'));
    const printed = await Promise.race([once(demo.stdout, 'data'), once(demo, 'exit')]);
    const [server = '', blog = ''] = String(printed).match(/http:\S+/g) ?? [];
    expect(await (await fetch(blog)).text()).toContain('<qub-embed');

    writeFileSync(join(folder, 'note.md'), 'From the command.');
    const link = await run(folder, qub, 'seal', 'note.md', '--in', '10s', '--server', server);
    const card = /property="og:image" content="([^"]+)"/.exec(await (await fetch(link)).text())?.[1];
    expect((await fetch(String(card))).headers.get('content-type')).toBe('image/png');

    writeFileSync(join(folder, 'consumer.ts'), CONSUMER);
    await run(folder, process.execPath, ...compiling('consumer.ts'));
    expect(await run(folder, process.execPath, 'consumer.js', server)).toBe(
      'From the library.\nNOT_FOUND\n200',
    );
    expect(await run(folder, qub, 'open', link, '--wait')).toBe('From the command.');
  },
);
