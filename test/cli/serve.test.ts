import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { quicknet } from '../../src/beacon/chain.ts';
import { createClient } from '../../src/client/client.ts';
import { systemClock } from '../../src/time.ts';
import { DEAD_RELAY, testApp } from '../support/app.ts';
import { chain } from '../support/chain.ts';
import { qub, serving } from '../support/cli.ts';
import { START } from '../support/clock.ts';
import { codeOf, sealed } from '../support/qubs.ts';
import { tempFolder } from '../support/storage.ts';

const practice = (data) => [
  'serve',
  '--port',
  '0',
  '--data',
  data,
  '--beacon',
  'practice',
  '--relay',
  DEAD_RELAY,
];

function file(content) {
  const path = join(tempFolder(), 'file');
  writeFileSync(path, content);
  return path;
}

describe('serve', () => {
  test.each(['list', 'disable desk', 'enable desk'])(
    'keys %s in the wrong folder says so, and makes no database',
    async (command) => {
      const data = tempFolder();
      const { status, stderr } = await qub(['keys', ...command.split(' '), '--data', data]);
      expect([status, readdirSync(data)]).toEqual([2, []]);
      expect(stderr).toContain('There is no database at');
    },
  );

  test('keys made and disabled beside a running server take effect, and SIGTERM ends it cleanly', async () => {
    const data = tempFolder();
    const server = await serving(practice(data), { env: { QUB_OPEN: 'false' } });
    const { stdout } = await qub(['keys', 'create', 'desk', '--data', data]);
    expect(stdout).toMatch(/^qub_sk_[\w-]{43}\n$/);
    const client = createClient({ server: server.url, apiKey: stdout.trim() });
    const options = {
      chain: (await client.status()).chain,
      clock: systemClock,
      unlockAt: Date.now() / 1000 + 600,
    };
    const { bytes, txId } = await sealed('Yes', options);
    expect(await codeOf(createClient({ server: server.url }).upload(bytes))).toBe('API_KEY_REQUIRED');
    expect((await client.upload(bytes)).delivery_url).toBe(`${server.url}/c/${txId}`);

    expect((await qub(['keys', 'disable', 'desk', '--data', data])).status).toBe(0);
    expect(await codeOf(client.upload(bytes))).toBe('API_KEY_DISABLED');
    const listed = await qub(['keys', 'list', '--json'], { env: { QUB_DATA: data } });
    expect(JSON.parse(listed.stdout)).toMatchObject([{ name: 'desk', status: 'disabled' }]);
    expect(statSync(join(data, 'qub.db')).mode & 0o077).toBe(0);

    server.child.kill('SIGTERM');
    expect(await server.exited).toBe(0);
    const again = createClient({ server: (await serving(practice(data))).url });
    expect(await again.bytes(txId)).toEqual(bytes);
    expect((await again.status()).chain).toEqual(options.chain);
  });

  test('a quicknet server with no timestamps says what readers will be told', async () => {
    const said = async (env: object) => {
      const server = await serving(['serve', '--port', '0', '--data', tempFolder(), '--relay', DEAD_RELAY], {
        env,
      });
      await expect.poll(server.stderr).toContain('Writing needs an API key');
      return server.stderr();
    };
    const [without, withOne] = await Promise.all([{}, { QUB_TIMESTAMP: DEAD_RELAY }].map(said));
    expect(without).toMatch(/only this server’s word\. Add --timestamp sigstore/);
    expect(withOne).not.toContain('No timestamps');
  });

  test('a server seals on a network of one’s own, and opens through its relay', async () => {
    const network = await serving(practice(tempFolder()));
    const own = (await createClient({ server: network.url }).status()).chain;
    const flags = ['--beacon', file(JSON.stringify(own)), '--relay', `${network.url}/drand`, '--open'];
    const { url } = await serving([...practice(tempFolder()), ...flags]);
    const link = await qub(['seal', file('Ours.'), '--in', '8s', '--server', url]);
    const opened = await qub(['open', link.stdout.trim(), '--wait', '--relay', DEAD_RELAY]);
    expect(opened).toMatchObject({ status: 0, stdout: 'Ours.' });
  });

  test('a chain info file may be saved in UTF-16', async () => {
    const info = file(Buffer.from(`\uFEFF${JSON.stringify(chain, null, 2)}\r\n`, 'utf16le'));
    const { url } = await serving([...practice(tempFolder()), '--beacon', info]);
    expect((await createClient({ server: url }).status()).chain).toEqual(chain);
  });

  test.for([
    [['--port', 'eighty'], {}, '--port'],
    [['--origin', 'qub.example'], {}, '--origin'],
    [['--beacon', 'quiknet'], {}, '--beacon'],
    [[], { QUB_RATE_LIMIT: 'maybe' }, 'QUB_RATE_LIMIT'],
    [[], { QUB_OPEN: 'maybe' }, 'QUB_OPEN'],
  ])('a wrong value (%j %j) stops start-up with its name', async ([flags, env, name]) => {
    const { status, stdout, stderr } = await qub([...practice(tempFolder()), ...flags], { env });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(name);
  });
});

describe('import', () => {
  test('a qub is stored even past its time, and opens', async () => {
    await using server = await testApp();
    const { bytes, txId } = await sealed('From elsewhere', { chain: server.chain });
    server.clock.set(START + 100);
    const { data, database } = server.storage;
    const imported = await qub([
      'import',
      file(bytes),
      ...(database ? ['--database', database] : ['--data', data]),
    ]);
    expect([imported.status, imported.stdout]).toEqual([0, `${txId}\n`]);
    expect((await server.json(`/api/v1/qub/${txId}`)).body).toBe('From elsewhere');
  });

  test('it reads a pipe, and names what is wrong with a file', async () => {
    const data = ['--data', tempFolder()];
    const { bytes, txId } = await sealed('Yes', { chain: quicknet });
    expect((await qub(['import', '-', ...data], { input: bytes })).stdout).toBe(`${txId}\n`);
    for (const [path, status, cause] of [
      [file('text'), 1, 'NON_CANONICAL_CBOR'],
      [file((await sealed('Yes')).bytes), 1, 'UNKNOWN_CHAIN'],
      [file(new Uint8Array(5_000_000)), 1, 'TOO_LARGE'],
      ['nowhere.qub', 2, 'no such file'],
    ]) {
      expect(await qub(['import', path, ...data])).toMatchObject({
        status,
        stdout: '',
        stderr: expect.stringContaining(cause),
      });
    }
  });
});
