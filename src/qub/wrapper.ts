import { gcm } from '@noble/ciphers/aes.js';
import { QubError } from '../errors.ts';
import type { Wrapper } from './stored.ts';

export const KEY_BYTES = 32;

export function wrap(sealed: Uint8Array, qubId: Uint8Array, key: Uint8Array, nonce: Uint8Array): Wrapper {
  if (key.length !== KEY_BYTES) {
    throw new QubError('BAD_KEY', `A private qub's key has ${KEY_BYTES} bytes, not ${key.length}.`);
  }
  return { version: 1, qub_id: qubId, nonce, ciphertext: gcm(key, nonce, qubId).encrypt(sealed) };
}

/** The Sealed bytes inside. A wrong key and altered bytes give one and the same `WRONG_KEY`. */
export function unwrap({ qub_id, nonce, ciphertext }: Wrapper, key: Uint8Array): Uint8Array {
  try {
    if (key.length === KEY_BYTES) return gcm(key, nonce, qub_id).decrypt(ciphertext);
  } catch {
    // Refused below, without saying which part failed.
  }
  throw new QubError(
    'WRONG_KEY',
    'That key does not open this qub. Use the whole link, with the part after #.',
  );
}
