import { readFileSync, writeFileSync } from 'node:fs';
import ogs from 'open-graph-scraper';
import { expect, test } from 'vitest';
import { decodeProof } from '../../src/proof/document.ts';
import { schedule } from '../server/draws/support.ts';
import { DEAD_RELAY, liveApp } from '../support/app.ts';
import { serveAuthority } from '../support/authority.js';
import { chain } from '../support/chain.ts';
import { qubHere } from '../support/cli-here.ts';
import { startRelay } from '../support/relay.ts';
import { tempFolder } from '../support/storage.ts';

const cwd = tempFolder();
const run = (...args: string[]) => qubHere(args, { cwd, input: 'Rain.' });
const text = (name: string) => readFileSync(`${cwd}/${name}`, 'utf8');
const pageIn = (name: string) => decodeProof(readFileSync(`${cwd}/${name}`));
const LOCAL = ['--beacon', 'chain.json', '--relay', DEAD_RELAY];
writeFileSync(`${cwd}/chain.json`, JSON.stringify(chain));

test('a page names itself to crawlers, with its title as text, and says what its chain proves', async () => {
  const title = '"><script>alert(1)</script> {{ site }} & co';
  await run('seal', '--at', '2035-03-01T12:00:00Z', '--title', title, '--html', 'a.html', ...LOCAL);
  const { result } = await ogs({ html: text('a.html') });
  expect(result).toMatchObject({
    ogTitle: title,
    ogDescription: expect.stringMatching(/^Sealed until 1 March 2035 at 12:00 UTC\. Not drand’s quicknet/),
  });
  expect(text('a.html')).not.toMatch(/<script>alert|\{\{ site/);
});

test('a page carries the licences of the libraries in it', async () => {
  await run('seal', '--in', '1d', '--html', 'notices.html', ...LOCAL);
  for (const name of ['lit-html', '@noble/curves'])
    for (const line of readFileSync(`node_modules/${name}/LICENSE`, 'utf8').split(/\r?\n/))
      expect(text('notices.html').includes(line), line).toBe(true);
});

test('a page on quicknet asks the public relays, and its policy allows nothing else', async () => {
  const { stderr } = await run('seal', '--in', '1d', '--html', 'quicknet.html');
  expect(stderr).toMatch(/no timestamp.*--timestamp sigstore/);
  const { relays } = pageIn('quicknet.html');
  expect(relays).toContain('https://api.drand.sh');
  expect(text('quicknet.html')).toContain(`connect-src ${relays.join(' ')}"`);
});

test('an authority that fails loses no message, and its stamp can be added later', async () => {
  await using authority = await serveAuthority();
  authority.answer = () => 503;
  const stamping = ['--timestamp', authority.url, '--timestamp-cert', authority.certFile];
  expect(await run('seal', '--in', '1d', '--html', 'b.html', ...LOCAL, ...stamping)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/status 503.*To add it later/),
  });
  authority.answer = authority.reply;
  expect(await run('export', 'b.html', '-o', 'b.html', ...stamping)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Sealed by .* timestamped by Loopback/),
  });
  expect(pageIn('b.html')).toMatchObject({ relays: [DEAD_RELAY], proof: { stamps: [{ size: 1 }] } });
});

test('exporting over a page keeps the stamp that only it holds', async () => {
  await using authority = await serveAuthority();
  await using server = await liveApp();
  const sealed = await run(
    'seal',
    '--in',
    '1d',
    '--server',
    server.url,
    '--html',
    'own.html',
    '--timestamp',
    authority.url,
  );
  expect((await run('export', sealed.stdout.trim(), '-o', 'own.html')).status).toBe(0);
  expect(pageIn('own.html').proof.stamps).toHaveLength(1);
});

test('a private page whose upload is refused still gets its key', async () => {
  await using server = await liveApp({ open: false });
  const { status, stderr } = await run(
    'seal',
    '--in',
    '1d',
    '--private',
    '--server',
    server.url,
    '--html',
    'kept.html',
  );
  const [, key] = /Its key is (\S+)/.exec(stderr);
  expect([status, (await run('verify', 'kept.html', `--key=${key}`)).stdout]).toEqual([
    1,
    expect.stringMatching(/Too early/),
  ]);
});

test('a page waits for its round with the relays that it is given, and then names none', async () => {
  using relay = await startRelay(Date);
  await run('seal', '--in', '2s', '--html', 'c.html', ...LOCAL);
  expect((await run('export', 'c.html', '-o', 'c.html', '--wait', '--relay', relay.url)).status).toBe(0);
  expect([pageIn('c.html').relays, text('c.html').includes("connect-src 'none'")]).toEqual([[], true]);
  expect((await run('open', 'c.html')).stdout).toBe('Rain.');
});

test('verify reads a page as a minifier leaves it, and refuses one with two proofs or none', async () => {
  await run('seal', '--in', '1d', '--html', 'd.html', ...LOCAL);
  const page = text('d.html');
  const [block] = /<script[^>]*qub-proof.*/.exec(page);
  const said = async (changed: string) => {
    writeFileSync(`${cwd}/changed.html`, changed);
    return (await run('verify', 'changed.html')).stdout;
  };
  expect(
    await said(page.replace('type="application/json" id="qub-proof"', 'id=qub-proof type=application/json')),
  ).toMatch(/Its code was not run.*Too early/s);
  expect(await said(page.replace('<body>', () => `<body><!-- ${block} -->`))).toMatch(/more than one proof/);
  expect(await said(page.replace(block, ''))).toMatch(/holds no proof/);
  expect(await said(page.slice(0, page.indexOf(block) + 200))).toMatch(/not whole JSON/);
});

test('a draw whose list is hidden gets no page, even for its owner', async () => {
  await using server = await liveApp();
  const apiKey = await server.createKey();
  const { recordUrl } = await schedule(server, { recordType: 'entrantAccessible', apiKey });
  const exporting = (...flags) => run('export', recordUrl, '-o', 'e.html', '--relay', DEAD_RELAY, ...flags);
  expect(await exporting()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/needs the draw’s whole list/),
  });
  expect(await exporting('--key', apiKey)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/without an API key/),
  });
  const own = await run('export', recordUrl, '-o', 'own.json', '--key', apiKey);
  expect(own.stderr).toMatch(/owner’s proof.*all 11 entries/);
  expect((await run('export', 'own.json', '-o', 'e.html', '--relay', DEAD_RELAY)).stderr).toMatch(
    /can read all 11 entries/,
  );
});

test.for([
  [['--beacon', 'chain.json', '--html', 'f.html'], /no relay/],
  [['-o', 'f.sealed', '--timestamp', DEAD_RELAY], /needs --html/],
  [['--html', 'f.html', '--timestamp', 'sigstor'], /sigstore or an http/],
  [['chain.json', '--html', 'chain.json'], /would be lost/],
])('seal %j is refused', async ([flags, reason]) => {
  expect(await run('seal', '--in', '1d', ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(reason),
  });
});
