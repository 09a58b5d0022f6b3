import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { equalBytes } from '@noble/ciphers/utils.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, int64, utf8 } from '../bytes.ts';
import { type AgeFile, badCiphertext } from './age-header.ts';

const NONCE = 16;
const TAG = 16;
const SEALED_CHUNK = 64 * 1024 + TAG;

function decryptChunk(key: Uint8Array, index: number, last: boolean, chunk: Uint8Array): Uint8Array {
  const nonce = concat(new Uint8Array(3), int64(index), Uint8Array.of(last ? 1 : 0));
  try {
    return chacha20poly1305(key, nonce).decrypt(chunk);
  } catch {
    return badCiphertext('its payload does not authenticate');
  }
}

/** Checks the header's MAC and decrypts the payload. Throws `BAD_CIPHERTEXT` if either was altered. */
export function decryptAge({ signed, mac, payload }: AgeFile, fileKey: Uint8Array): Uint8Array {
  const macKey = hkdf(sha256, fileKey, undefined, utf8('header'), 32);
  if (!equalBytes(hmac(sha256, macKey, signed), mac)) badCiphertext('its header does not authenticate');

  const key = hkdf(sha256, fileKey, payload.subarray(0, NONCE), utf8('payload'), 32);
  const chunks: Uint8Array[] = [];
  for (let at = NONCE, last = false; !last; at += SEALED_CHUNK) {
    last = at + SEALED_CHUNK >= payload.length;
    const chunk = payload.subarray(at, at + SEALED_CHUNK);
    if (chunks.length > 0 && chunk.length === TAG) badCiphertext('its last chunk is empty');
    chunks.push(decryptChunk(key, chunks.length, last, chunk));
  }
  return concat(...chunks);
}
