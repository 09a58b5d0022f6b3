import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { toBase64Url, utf8 } from '../../../src/bytes.ts';
import { encodeCbor } from '../../../src/cbor/encode.ts';
import { open } from '../../../src/index.ts';
import { bodyHash, deriveQubId, signatureInput } from '../../../src/qub/hashes.ts';
import { inspect } from '../../../src/qub/inspect.ts';
import { signerFromSeed, verifySignature } from '../../../src/qub/signing.ts';
import { decodeStored } from '../../../src/qub/stored.ts';
import { unwrap, wrap } from '../../../src/qub/wrapper.ts';
import { chain, sign } from '../../support/chain.ts';
import { manualClock, START } from '../../support/clock.ts';
import { altered, codeOf, forged, opening, sealed } from '../../support/qubs.ts';
import { startRelay } from '../../support/relay.ts';

const qub = await sealed('Yes', { title: 'Title' });
const secret = await sealed('Yes', { private: true });
const chains = [chain];

describe('before a countdown', () => {
  test('the bytes must hash to the link', async () => {
    expect(await codeOf(inspect(qub.bytes, { chains, txId: secret.txId }))).toBe('TX_ID_MISMATCH');
  });

  test.for([
    ['a bare qub that says it is private', () => ({ visibility: 0 }), 'SHAPE_MISMATCH'],
    ['an unknown chain', () => ({ drand_chain_id: 'a'.repeat(64) }), 'UNKNOWN_CHAIN'],
    ['a time later than its round', () => ({ unlock_at: qub.unlockAt + 6 }), 'ROUND_MISMATCH'],
    ['a time earlier than its round', () => ({ unlock_at: qub.unlockAt - 1 }), 'ROUND_MISMATCH'],
    [
      'a stanza for another round',
      () => ({ unlock_at: qub.unlockAt + 30, drand_round: qub.round + 10 }),
      'ROUND_MISMATCH',
    ],
    ['an unknown key', () => ({ extra: 1 }), 'MALFORMED'],
    ['a missing key', () => ({ qub_id: undefined }), 'MALFORMED'],
    ['an outcome before the reveal', () => ({ outcome_at: 5 }), 'MALFORMED'],
    ['a later version', () => ({ version: 2, extra: 1 }), 'UNSUPPORTED_VERSION'],
    ['a title with a control character', () => ({ title: 'a\u0007' }), 'BAD_TEXT'],
    [
      'an armored ciphertext',
      () => ({ tlock_ciphertext: utf8('-----BEGIN AGE ENCRYPTED FILE-----\n') }),
      'BAD_CIPHERTEXT',
    ],
    ['an oversized ciphertext', () => ({ tlock_ciphertext: new Uint8Array(131_073) }), 'TOO_LARGE'],
  ])('%s is refused', async ([, fields, code]) => {
    expect(await codeOf(inspect(altered(qub.bytes, fields()), { chains }))).toBe(code);
  });

  test('a private qub needs its key, and every AES-GCM failure is the same error', async () => {
    const { key } = secret;
    expect((await inspect(secret.bytes, { chains, key: toBase64Url(key) })).sealed.unlock_at).toBe(
      START + 60,
    );
    expect(await codeOf(inspect(secret.bytes, { chains }))).toBe('KEY_REQUIRED');
    const failures = await Promise.all(
      [
        [secret.bytes, new Uint8Array(32)],
        [secret.bytes, 'short'],
        [altered(secret.bytes, { nonce: new Uint8Array(12) }), key],
        [altered(secret.bytes, { qub_id: new Uint8Array(32) }), key],
        [altered(secret.bytes, { ciphertext: new Uint8Array(3) }), key],
      ].map(([bytes, tried]) =>
        inspect(bytes, { chains, key: tried }).catch((error) => `${error.code} ${error.message}`),
      ),
    );
    expect([...new Set(failures)]).toEqual([expect.stringMatching(/^WRONG_KEY /)]);
  });

  test('a wrapper must hold a private qub with the same id', async () => {
    const { key } = secret;
    const rewrap = (inner, id) => encodeCbor(wrap(inner, id, key, new Uint8Array(12)));
    const inner = unwrap(decodeStored(secret.bytes), key);
    for (const bytes of [
      rewrap(qub.bytes, decodeStored(qub.bytes).qub_id),
      rewrap(inner, new Uint8Array(32)),
    ]) {
      expect(await codeOf(inspect(bytes, { chains, key }))).toBe('SHAPE_MISMATCH');
    }
  });
});

const rehash = (envelope, { round, title }) => {
  envelope.body_hash = bodyHash(envelope.body);
  envelope.qub_id = deriveQubId(envelope, round, title);
};

describe('before any content', () => {
  test.for([
    ['a swapped title', { title: 'Other' }, 'QUB_ID_MISMATCH'],
    ['a swapped id', { qub_id: new Uint8Array(32) }, 'ENVELOPE_MISMATCH'],
    ['a shifted time', { unlock_at: START + 61 }, 'ENVELOPE_MISMATCH'],
    ['an added outcome time', { outcome_at: START + 99 }, 'ENVELOPE_MISMATCH'],
  ])('%s is caught', async ([, fields, code]) => {
    expect(await codeOf(open(altered(qub.bytes, fields), { chains, signature: sign(qub.round) }))).toBe(code);
  });

  test.for([
    ['a body that is not the one hashed', { body: utf8('No') }, false, 'BODY_HASH_MISMATCH'],
    ['a backdated creation time', { created_at: 1 }, false, 'QUB_ID_MISMATCH'],
    ['an unknown content type', { content_type: 2 }, true, 'UNSUPPORTED_CONTENT'],
    ['text that is not UTF-8', { body: Uint8Array.of(0xff) }, true, 'MALFORMED'],
    ['an oversized text', { body: new Uint8Array(51_201).fill(65) }, true, 'TOO_LARGE'],
    ['an unknown signature algorithm', { sig_alg: 2 }, false, 'UNSUPPORTED_SIGNATURE'],
    ['a claim to be signed with no signature', { sig_alg: 1 }, false, 'MALFORMED'],
    ['a cosigner’s key alone', { cosigner_pubkey: new Uint8Array(1952) }, false, 'MALFORMED'],
  ])('%s is refused', async ([, fields, hashed, code]) => {
    const bad = await forged('Yes', (envelope, draft) => {
      Object.assign(envelope, fields);
      if (hashed) rehash(envelope, draft);
    });
    expect(await codeOf(open(bad.bytes, opening(bad)))).toBe(code);
  });

  test('an older qub, locked to one round less, opens', async () => {
    const old = await forged('Yes', (envelope, draft) => {
      draft.round--;
      rehash(envelope, draft);
    });
    expect((await open(old.bytes, opening(old))).content.text).toBe('Yes');
  });
});

describe('signatures', () => {
  const [author, other] = [1, 2].map((byte) => signerFromSeed(new Uint8Array(32).fill(byte)));
  const sha3 = (...parts) => createHash('sha3-256').update(Buffer.concat(parts)).digest();
  const cosign = (signer) => (envelope) => {
    envelope.cosigner_pubkey = signer.publicKey;
    envelope.cosigner_signature = signer.sign(signatureInput(envelope));
  };

  test('an author signs the bytes that the protocol lays down', async () => {
    const signed = {};
    await forged('x', (envelope) => Object.assign(signed, envelope), { signer: author, senderLabel: 'Desk' });
    const time = Buffer.alloc(8);
    time.writeBigInt64BE(BigInt(START + 60));
    const [one, zero] = [Buffer.of(1), Buffer.of(0)];
    const input = sha3(
      utf8('QUB_AUTHOR_SIG_V2'),
      one,
      signed.qub_id,
      signed.body_hash,
      time,
      zero,
      sha3(utf8('Desk')),
      Buffer.alloc(32),
    );
    expect(verifySignature(author.publicKey, input, signed.author_signature)).toBe(true);
  });

  test.for([
    ['an honest author', () => {}, [true]],
    ['an honest cosigner', cosign(other), [true, true]],
    ['an author cosigning', cosign(author), [true, false]],
    ['a swapped label', (envelope) => Object.assign(envelope, { sender_label: 'Else' }), [false]],
    [
      'a swapped parent',
      (envelope) => Object.assign(envelope, { reply_to: new Uint8Array(32).fill(1) }),
      [false],
    ],
    [
      'a signature of the wrong length',
      (envelope) => Object.assign(envelope, { author_signature: utf8('x') }),
      [false],
    ],
  ])('each is reported apart for %s', async ([, change, valid]) => {
    const signed = await forged('Yes', change, { signer: author, senderLabel: 'Desk' });
    const { signatures } = await open(signed.bytes, opening(signed));
    expect(signatures.map((check) => check.valid)).toEqual(valid);
    expect(signatures[0]).toMatchObject({
      role: 'author',
      fingerprint: sha3(author.publicKey).toString('hex'),
    });
  });
});

describe('with a relay', () => {
  test('opened too early, a qub says when, is not called corrupt, and opens when tried again', async () => {
    const clock = manualClock(START + 59);
    using relay = await startRelay(clock);
    const options = { chains, clock, relays: [relay.url] };
    await expect(open(qub.bytes, options)).rejects.toMatchObject({
      code: 'TOO_EARLY',
      message: 'It is too early: this opens at 2027-01-01T00:01:00Z.',
      details: { unlock_at: START + 60 },
    });
    expect(relay.asked).toEqual([]);
    clock.set(START + 60);
    expect((await open(qub.bytes, options)).content.text).toBe('Yes');
  });

  test('it can wait for its time', async () => {
    const clock = manualClock();
    using relay = await startRelay(clock);
    const opened = open(qub.bytes, { chains, clock, relays: [relay.url], wait: true });
    await expect.poll(() => clock.sleeping).toBe(1);
    clock.set(START + 60);
    expect((await opened).content.text).toBe('Yes');
  });
});
