import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ml_dsa65 } from '@noble/post-quantum/ml-dsa.js';
import { armor, Decrypter } from 'age-encryption';
import { afterAll, expect, test } from 'vitest';
import { qub } from '../support/cli.ts';

const cwd = mkdtempSync(join(tmpdir(), 'qub-keygen-'));
afterAll(() => rmSync(cwd, { recursive: true }));

function fingerprintIn(text) {
  const seed = Buffer.from(/^QUB-AUTHOR-KEY-1-(\w{64})-/m.exec(text)[1], 'hex');
  return createHash('sha3-256').update(ml_dsa65.keygen(seed).publicKey).digest('hex');
}

test('a key goes into a file that only its owner reads, and is never overwritten', async () => {
  const { stdout } = await qub(['keygen', '-o', 'a.key'], { cwd });
  const text = readFileSync(join(cwd, 'a.key'), 'utf8');
  expect(stdout.trim()).toBe(fingerprintIn(text));
  expect(statSync(join(cwd, 'a.key')).mode & 0o777).toBe(0o600);

  const again = await qub(['keygen', '-o', 'a.key'], { cwd });
  expect([again.status, again.stderr]).toEqual([2, expect.stringContaining('exists already')]);
  expect(readFileSync(join(cwd, 'a.key'), 'utf8')).toBe(text);
});

test('with a passphrase, the key is an ordinary age file', async () => {
  const { stdout } = await qub(['keygen', '--json'], { env: { QUB_PASSPHRASE: 'a long phrase' } });
  const { key, fingerprint } = JSON.parse(stdout);
  const decrypter = new Decrypter();
  decrypter.addPassphrase('a long phrase');
  expect(fingerprintIn(await decrypter.decrypt(armor.decode(key), 'text'))).toBe(fingerprint);
});

test('an empty passphrase is refused, not taken for none', async () => {
  expect(await qub(['keygen'], { env: { QUB_PASSPHRASE: '' } })).toMatchObject({ status: 2, stdout: '' });
});
