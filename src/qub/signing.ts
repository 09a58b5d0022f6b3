import { ml_dsa65 } from '@noble/post-quantum/ml-dsa.js';
import { equal } from '../bytes.ts';
import type { Envelope } from './envelope.ts';
import { fingerprint, signatureInput } from './hashes.ts';

/** Holds an ML-DSA-65 key, wherever that key lives. */
export interface Signer {
  publicKey: Uint8Array;
  sign(message: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

export interface SignatureCheck {
  role: 'author' | 'cosigner';
  /** Of the key that the qub carries. It says nothing about who wrote it unless `valid`. */
  fingerprint: string;
  valid: boolean;
}

/** The signer that a secret 32-byte seed gives (FIPS 204 key generation). */
export function signerFromSeed(seed: Uint8Array): Signer {
  const { publicKey, secretKey } = ml_dsa65.keygen(seed);
  return { publicKey, sign: (message) => ml_dsa65.sign(message, secretKey) };
}

/** False, and never an error, for a key or signature of the wrong form. */
export function verifySignature(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  try {
    return ml_dsa65.verify(signature, message, publicKey);
  } catch {
    return false;
  }
}

/** One result for each signature that the envelope carries. Nobody can cosign with the author's own key. */
export function checkSignatures(envelope: Envelope): SignatureCheck[] {
  const { author_pubkey: author, author_signature, cosigner_pubkey: cosigner, cosigner_signature } = envelope;
  if (!author || !author_signature) return [];
  const input = signatureInput(envelope);
  const checks: SignatureCheck[] = [
    {
      role: 'author',
      fingerprint: fingerprint(author),
      valid: verifySignature(author, input, author_signature),
    },
  ];
  if (cosigner && cosigner_signature) {
    const valid = !equal(cosigner, author) && verifySignature(cosigner, input, cosigner_signature);
    checks.push({ role: 'cosigner', fingerprint: fingerprint(cosigner), valid });
  }
  return checks;
}
