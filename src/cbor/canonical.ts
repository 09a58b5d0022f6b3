import { fromUtf8, toHex } from '../bytes.ts';
import { QubError } from '../errors.ts';

const MAX_DEPTH = 32;
const BYTES = 2;
const TEXT = 3;
const ARRAY = 4;
const MAP = 5;

function refuse(reason: string): never {
  throw new QubError('NON_CANONICAL_CBOR', `The bytes are not canonical CBOR: ${reason}.`);
}

/**
 * Throws unless `bytes` is exactly one item in the form of RFC 8949 §4.2.1, made of integers, bytes, NFC
 * text, arrays and maps with text keys. It runs before cbor-x, which acts on tags and forgives the rest.
 */
export function assertCanonical(bytes: Uint8Array): void {
  let at = 0;

  function take(length: number): Uint8Array {
    if (length > bytes.length - at) refuse('they end too soon');
    at += length;
    return bytes.subarray(at - length, at);
  }

  function argument(info: number): number {
    if (info < 24) return info;
    if (info > 27) refuse('a length is indefinite');
    const size = 2 ** (info - 24);
    const value = take(size).reduce((sum, byte) => sum * 256 + byte, 0);
    if (value < (size === 1 ? 24 : 2 ** (size * 4))) refuse('a number is longer than it need be');
    if (value >= Number.MAX_SAFE_INTEGER) refuse('a number is too large');
    return value;
  }

  function item(depth: number): number {
    const [head = 0] = take(1);
    const major = head >> 5;
    if (major > MAP) refuse('they hold a tag, a float or a simple value');
    if (major >= ARRAY && depth >= MAX_DEPTH) refuse('they nest too deeply');
    const count = argument(head & 31);
    if (major === BYTES) take(count);
    if (major === TEXT) {
      const text = fromUtf8(take(count)) ?? refuse('text is not UTF-8');
      // cbor-x drops a leading byte-order mark, so such text would not re-encode to the same bytes.
      if (text !== text.normalize() || text[0] === '\uFEFF') refuse('text is not in normal form');
    }
    for (let i = 0, previous = ''; major >= ARRAY && i < count; i++) {
      if (major === MAP) {
        const start = at;
        if (item(depth + 1) !== TEXT) refuse('a key is not text');
        // A key's encoding starts with its length, so byte order is also order by length.
        const key = toHex(bytes.subarray(start, at));
        if (key <= previous) refuse('keys are repeated or out of order');
        previous = key;
      }
      item(depth + 1);
    }
    return major;
  }

  item(0);
  if (at < bytes.length) refuse('more bytes follow the end');
}
