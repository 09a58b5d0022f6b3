import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateKey, protectKey, readKeyFile } from '../../../src/qub/key-file.ts';
import { codeOf } from '../../support/qubs.ts';

const key = generateKey();
const locked = await protectKey(key, 'caf\u00e9 au lait', 2);

test.each([
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['indents and blank lines', (text) => Buffer.from(`\n  ${text.replaceAll('\n', ' \n\n  ')}`)],
])('either form of key file survives %s', async (_, save) => {
  expect((await readKeyFile(save(key.text))).fingerprint).toBe(key.fingerprint);
  expect((await readKeyFile(save(locked), 'cafe\u0301 au lait')).fingerprint).toBe(key.fingerprint);
});

test('a missing passphrase, a wrong one, two keys and a huge file are each named', async () => {
  expect(await codeOf(readKeyFile(Buffer.from(locked)))).toBe('PASSPHRASE_REQUIRED');
  expect(await codeOf(readKeyFile(Buffer.from(locked), 'tea'))).toBe('WRONG_PASSPHRASE');
  await expect(readKeyFile(Buffer.from(key.text + generateKey().text))).rejects.toThrow('more than one');
  await expect(readKeyFile(new Uint8Array(1 << 20))).rejects.toThrow('over 16384 bytes');
});

test('a changed byte gives the same key or a named error, never another key', async () => {
  const allowed = [key.fingerprint, 'BAD_KEY_FILE', 'WRONG_PASSPHRASE'];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(key.text, locked), fc.nat(), fc.nat(255), async (text, at, byte) => {
      const file = Buffer.from(text);
      file[at % file.length] = byte;
      const result = await readKeyFile(file, 'caf\u00e9 au lait').catch((error) => error);
      expect(allowed).toContain(result.fingerprint ?? result.code);
    }),
  );
});
