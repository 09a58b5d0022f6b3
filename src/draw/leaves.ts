import { copyIn, HASH_BYTES, portable } from '../merkle.ts';
import { MAX_ENTRY_BYTES } from './entry.ts';

export const SALT_BYTES = 16;

const encoder = new TextEncoder();

/** Returns the number of bytes written. ASCII goes by hand, as calling the encoder costs nearly as much as the hash. */
function writeUtf8(text: string, into: Uint8Array): number {
  let ascii = 0;
  for (; ascii < text.length && ascii < into.length && text.charCodeAt(ascii) < 0x80; ascii++)
    into[ascii] = text.charCodeAt(ascii);
  if (ascii === text.length) return ascii;
  const { read, written } = encoder.encodeInto(text, into);
  if (read !== text.length) throw new RangeError('An entry is too long.');
  return written;
}

/** SHA-256(0x00 ‖ salt ‖ entry) for each entry. Throws for an entry past the limit. */
export function hashLeaves(entries: readonly string[], salts: Uint8Array, hash = portable): Uint8Array {
  const leaves = new Uint8Array(entries.length * HASH_BYTES);
  const input = new Uint8Array(1 + SALT_BYTES + MAX_ENTRY_BYTES);
  const text = input.subarray(1 + SALT_BYTES);
  const byLength = new Map<number, Uint8Array>();
  entries.forEach((entry, i) => {
    const length = 1 + SALT_BYTES + writeUtf8(entry, text);
    const view = byLength.get(length) ?? input.subarray(0, length);
    byLength.set(length, view);
    copyIn(salts, i * SALT_BYTES, SALT_BYTES, input);
    hash(view, leaves, i * HASH_BYTES);
  });
  return leaves;
}
