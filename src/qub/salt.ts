// A qub_id is public and holds no secret, so a guessable body could be found by trying guesses long before its
// round, and a ciphertext's length would tell "Yes" from "No". Salt stops the first and padding the second.
import { randomBytes } from '@noble/hashes/utils.js';
import { concat, toHex, utf8 } from '../bytes.ts';

export const SALT_DIGITS = 32;
const FRAME_BYTES = '<!--qub:-->\n'.length;
export const MAX_TEXT_BODY_BYTES = 51_200;
/** What is left of a text body for its author. */
export const MAX_TEXT_BYTES = MAX_TEXT_BODY_BYTES - FRAME_BYTES - SALT_DIGITS;

export function randomDigits(count: number): string {
  return toHex(randomBytes(Math.ceil(count / 2))).slice(0, count);
}

/** Puts a random comment in front, long enough to bring the body to 256 bytes, 512, or a multiple of 1,024. */
export function addSalt(text: Uint8Array): Uint8Array {
  const least = text.length + FRAME_BYTES + SALT_DIGITS;
  const size = [256, 512].find((bucket) => least <= bucket) ?? Math.ceil(least / 1024) * 1024;
  return concat(utf8(`<!--qub:${randomDigits(size - text.length - FRAME_BYTES)}-->\n`), text);
}

export function stripSalt(body: string): string {
  return body.replace(/^<!--qub:[0-9a-f]{32,}-->\n/, '');
}
