import { p256, p384 } from '@noble/curves/nist.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { PKCS1_SHA256, PKCS1_SHA384, PKCS1_SHA512 } from 'micro-rsa-dsa-dh/rsa.js';
import { equal } from '../bytes.ts';
import { EC, type PublicKey, RSA } from './certificate.ts';
import type { Token } from './token.ts';

export const SHA_256 = '608648016503040201';

/** Each hash by its identifier, with the identifiers of ECDSA and of RSA PKCS #1 v1.5 over it. */
const DIGESTS = new Map([
  [SHA_256, { hash: sha256, ecdsa: '2a8648ce3d040302', rsa: '2a864886f70d01010b', pkcs1: PKCS1_SHA256 }],
  [
    '608648016503040202',
    { hash: sha384, ecdsa: '2a8648ce3d040303', rsa: '2a864886f70d01010c', pkcs1: PKCS1_SHA384 },
  ],
  [
    '608648016503040203',
    { hash: sha512, ecdsa: '2a8648ce3d040304', rsa: '2a864886f70d01010d', pkcs1: PKCS1_SHA512 },
  ],
]);

/** Whether `key` signed the token's statement. No algorithm but those above can pass. */
export function isSignedBy({ statement, signer }: Token, key: PublicKey): boolean {
  const { attributes, signature, signatureAlgorithm: named } = signer;
  const digest = DIGESTS.get(signer.digestAlgorithm);
  if (!digest || !equal(digest.hash(statement), signer.digest)) return false;
  try {
    if (key.type === 'RSA')
      return [RSA, digest.rsa].includes(named) && digest.pkcs1.verify(key, attributes, signature);
    // The hash need not be the curve's own, and authorities do not keep s low.
    const options = { prehash: false, lowS: false, format: 'der' } as const;
    const curve = key.type === 'P-256' ? p256 : p384;
    return (
      [EC, digest.ecdsa].includes(named) &&
      curve.verify(signature, digest.hash(attributes), key.point, options)
    );
  } catch {
    // The libraries throw for a key or a signature of the wrong length.
    return false;
  }
}
