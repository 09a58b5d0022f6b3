import { Decrypter, Encrypter, Stanza } from 'age-encryption';
import fc from 'fast-check';
import tlock from 'tlock-js';
import { createTimelockEncrypter } from 'tlock-js/drand/timelock-encrypter.js';
import { expect, test, vi } from 'vitest';
import { concat, toHex, utf8 } from '../../../src/bytes.ts';
import { parseAge } from '../../../src/timelock/age-header.ts';
import { decryptAge } from '../../../src/timelock/age-payload.ts';
import { lock } from '../../../src/timelock/lock.ts';
import { prepareOpener, warmUp } from '../../../src/timelock/opener.ts';
import { chain, sign, stockClient } from '../../support/chain.ts';
import { codeOf } from '../../support/qubs.ts';

test('the prepared opener gives what tlock-js gives, for any bytes and round', async () => {
  vi.spyOn(console, 'log').mockImplementation(() => {});
  const cases = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 2000 }), fc.integer({ min: 1, max: 1e7 }));
  let runs = 0;
  const agree = fc.asyncProperty(cases, async ([payload, round]) => {
    if (++runs === 5) warmUp();
    const file = await lock(chain, round, payload);
    const stock = await tlock.timelockDecrypt(Buffer.from(file).toString('latin1'), stockClient);
    expect(new Uint8Array(stock)).toEqual(payload);
    expect(prepareOpener(chain, round, file)(sign(round))).toEqual(payload);
  });
  await fc.assert(agree, { numRuns: 10 });
});

test('a payload that is not UTF-8 comes back exactly', async () => {
  const payload = Uint8Array.of(0xff, 0xfe, 0, 0x80, 10, 13, 0xc3);
  expect(prepareOpener(chain, 7, await lock(chain, 7, payload))(sign(7))).toEqual(payload);
});

test('a false signature is blamed on the beacon, and the true one still opens the file', async () => {
  const open = prepareOpener(chain, 7, await lock(chain, 7, utf8('x')));
  expect(await codeOf(() => open(sign(8)))).toBe('BAD_BEACON');
  expect(open(sign(7))).toEqual(utf8('x'));
});

async function ageFile(payload, wrapFileKey) {
  const encrypter = new Encrypter();
  encrypter.addRecipient({ wrapFileKey });
  return encrypter.encrypt(payload);
}

async function tlockStanza(fileKey, round, claimed = round) {
  const [{ body }] = await createTimelockEncrypter(stockClient, round)(fileKey);
  return new Stanza(['tlock', String(claimed), chain.hash], body);
}

test('grease stanzas may stand beside the tlock stanza, even with an empty body', async () => {
  const grease = new Stanza(['x-grease', '---'], new Uint8Array());
  const file = await ageFile(utf8('x'), async (key) => [grease, await tlockStanza(key, 7), grease]);
  expect(prepareOpener(chain, 7, file)(sign(7))).toEqual(utf8('x'));
});

test('a second tlock stanza, for an earlier round, is refused', async () => {
  const file = await ageFile(utf8('x'), async (key) => [
    await tlockStanza(key, 7),
    await tlockStanza(key, 1),
  ]);
  expect(await codeOf(() => prepareOpener(chain, 7, file))).toBe('BAD_CIPHERTEXT');
});

test('a key locked to an earlier round than its stanza says is refused', async () => {
  const file = await ageFile(utf8('x'), async (key) => [await tlockStanza(key, 1, 7)]);
  expect(() => prepareOpener(chain, 7, file)(sign(7))).toThrow('its key does not match the round');
  expect(await codeOf(() => prepareOpener(chain, 7, file)(sign(1)))).toBe('BAD_BEACON');
});

test('our age reader agrees with age-encryption on valid and on damaged files', async () => {
  const argument = fc.stringMatching(/^[!-~]{1,12}$/);
  const body = fc.oneof(
    fc.uint8Array({ maxLength: 150, size: 'max' }),
    fc.constantFrom(0, 48, 96).map((n) => new Uint8Array(n)),
  );
  const stanzas = fc.array(fc.tuple(fc.array(argument, { minLength: 1, maxLength: 3 }), body), {
    minLength: 1,
    maxLength: 3,
  });
  const size = fc.oneof(fc.nat(300), fc.constantFrom(0, 65_535, 65_536, 65_537, 131_072));
  const damage = fc.option(fc.tuple(fc.constantFrom('flip', 'cut', 'grow'), fc.nat()));

  const agree = fc.asyncProperty(stanzas, size, damage, async (parts, length, harm) => {
    let fileKey: Uint8Array;
    const payload = Uint8Array.from({ length }, (_, i) => i % 251);
    let file = await ageFile(payload, (key) => {
      fileKey = key;
      return parts.map(([args, bytes]) => new Stanza(args, bytes));
    });
    const at = (harm?.[1] ?? 0) % file.length;
    if (harm?.[0] === 'flip') file[at] ^= 1;
    if (harm?.[0] === 'cut') file = file.subarray(0, at);
    if (harm?.[0] === 'grow') file = concat(file, new Uint8Array(1 + (at % 20)));

    const decrypter = new Decrypter();
    decrypter.addIdentity({ unwrapFileKey: () => fileKey });
    const theirs = await decrypter.decrypt(file).then(toHex, () => 'BAD_CIPHERTEXT');
    const ours = await (async () => decryptAge(parseAge(file), fileKey))().then(toHex, (error) => error.code);
    expect(ours).toBe(theirs);
    expect(ours).toBe(harm ? 'BAD_CIPHERTEXT' : toHex(payload));
  });
  await fc.assert(agree, { numRuns: 150 });
});
