import { ml_dsa65 } from '@noble/post-quantum/ml-dsa.js';
import { expect, test } from 'vitest';
import { fromHex, toHex, utf8 } from '../../../src/bytes.ts';
import { encodeCbor } from '../../../src/cbor/encode.ts';
import { open } from '../../../src/index.ts';
import { bodyHash, deriveQubId } from '../../../src/qub/hashes.ts';
import { signerFromSeed, verifySignature } from '../../../src/qub/signing.ts';
import { decodeStored } from '../../../src/qub/stored.ts';
import { unwrap, wrap } from '../../../src/qub/wrapper.ts';
import { vectors } from '../../support/vectors.ts';

test('qub_id has the protocol’s check value', () => {
  const fields = { version: 1, content_type: 1, created_at: 1735689600, unlock_at: 1736294400 };
  const id = deriveQubId({ ...fields, body_hash: bodyHash(utf8('Hello, future.')) }, 4695446, undefined);
  expect(toHex(id)).toBe('4a84e3dfaec32954949c30073f8e6506fd3204c1bb97f9162b81c7587afe412e');
});

test('qubs sealed by the reference implementation open with a real quicknet round', async (context) => {
  const { cases } = vectors(context, 'qub/pipeline_v1.json');
  expect(cases).toHaveLength(2);
  for (const one of cases) {
    const key = one.key_hex ? fromHex(one.key_hex) : undefined;
    const stored = fromHex(one.stored_hex);
    expect(toHex(encodeCbor(decodeStored(stored)))).toBe(one.stored_hex);
    expect(await open(stored, { key, signature: fromHex(one.signature_hex) })).toMatchObject({
      content: { type: 'text', text: one.body_utf8 },
      qubId: one.qub_id_hex,
      title: one.title ?? undefined,
      createdAt: one.created_at,
      unlockAt: one.unlock_at,
      round: one.round,
      chainKind: 'quicknet',
    });
  }
});

test('wrappers match the public vectors, both ways', (context) => {
  const { cases } = vectors(context, 'qub/wrapper_v1.json');
  expect(cases).not.toHaveLength(0);
  for (const one of cases) {
    const [sealed, id, key, nonce] = [one.sealed_cbor_hex, one.qub_id_hex, one.key_hex, one.nonce_hex].map(
      fromHex,
    );
    expect(toHex(encodeCbor(wrap(sealed, id, key, nonce)))).toBe(one.expected_wrapper_hex);
    expect(unwrap(decodeStored(fromHex(one.expected_wrapper_hex)), key)).toEqual(sealed);
  }
});

test('ML-DSA-65 keys and signatures match the public vectors', (context) => {
  const { cases } = vectors(context, 'qub/ml_dsa65_v1.json');
  expect(cases).not.toHaveLength(0);
  for (const one of cases) {
    const [seed, input, signature] = [one.keygen_seed_hex, one.sig_input_hex, one.signature_hex].map(fromHex);
    const { publicKey } = signerFromSeed(seed);
    expect(toHex(publicKey)).toBe(one.public_key_hex);
    expect(verifySignature(publicKey, input, signature)).toBe(true);
    expect(verifySignature(publicKey, input.toReversed(), signature)).toBe(false);
    const extraEntropy = fromHex(one.signing_seed_hex);
    expect(ml_dsa65.sign(input, ml_dsa65.keygen(seed).secretKey, { extraEntropy })).toEqual(signature);
  }
});
