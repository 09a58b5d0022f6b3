// As much of DER (X.690) as timestamps need. The libraries for it are ten times the size, or need `crypto.subtle`.
import { concat, toHex } from '../bytes.ts';
import { QubError } from '../errors.ts';

export const BOOLEAN = 0x01;
export const INTEGER = 0x02;
export const BIT_STRING = 0x03;
export const OCTET_STRING = 0x04;
export const NULL = 0x05;
export const OID = 0x06;
export const UTC_TIME = 0x17;
export const GENERALIZED_TIME = 0x18;
export const SEQUENCE = 0x30;
export const SET = 0x31;
/** Add n for the tag `[n]`, around a plain value or around other elements. */
export const PLAIN = 0x80;
export const NESTED = 0xa0;

export interface Element {
  tag: number;
  content: Uint8Array;
  /** With its tag and length. */
  whole: Uint8Array;
}

export function badStamp(reason: string): never {
  throw new QubError('BAD_TIMESTAMP', `The timestamp ${reason}.`);
}

export function notDer(): never {
  return badStamp('is not well formed');
}

export function encode(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const content = concat(...parts);
  const { length } = content;
  const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length];
  return concat(Uint8Array.of(tag, ...size), content);
}

/** The elements that lie end to end in `bytes`. Only the shortest form of a length passes, up to 64 KiB. */
export function elements(bytes: Uint8Array): Element[] {
  const found: Element[] = [];
  for (let at = 0; at < bytes.length; ) {
    const [tag = 0, first = 0, second = 0, third = 0] = bytes.subarray(at, at + 4);
    const [header, length, least] =
      first < 0x80 ? [2, first, 0] : first === 0x81 ? [3, second, 0x80] : [4, (second << 8) | third, 0x100];
    const end = at + header + length;
    if (first === 0x80 || first > 0x82 || length < least || (tag & 0x1f) === 0x1f || end > bytes.length)
      notDer();
    found.push({ tag, content: bytes.subarray(at + header, end), whole: bytes.subarray(at, end) });
    at = end;
  }
  return found;
}

/** Hands out the elements of one structure in their order. */
export interface Fields {
  /** The next, if it has one of these tags. */
  maybe(...tags: number[]): Element | undefined;
  take(...tags: number[]): Element;
}

/** Reads the elements in `bytes` with `read`, which must take them all. */
export function fields<T>(bytes: Uint8Array, read: (next: Fields) => T): T {
  const left = elements(bytes);
  const maybe: Fields['maybe'] = (...tags) => (tags.includes(left[0]?.tag ?? -1) ? left.shift() : undefined);
  const result = read({ maybe, take: (...tags) => maybe(...tags) ?? notDer() });
  return left.length > 0 ? notDer() : result;
}

/** The content of the one element in `bytes`. */
export function only(tag: number, bytes: Uint8Array): Uint8Array {
  return fields(bytes, ({ take }) => take(tag).content);
}

/** Object identifiers and ids are only ever compared, so they stay in hex. */
export function hexOf({ content }: Element): string {
  return toHex(content);
}

/** An integer that is not negative. */
export function natural(element: Element): bigint {
  const hex = hexOf(element);
  return /^(?!00[0-7])[0-7]/.test(hex) ? BigInt(`0x${hex}`) : notDer();
}

/** The identifier in an `AlgorithmIdentifier`. */
export function algorithm({ content }: Element): string {
  return fields(content, ({ maybe, take }) => {
    const id = hexOf(take(OID));
    maybe(NULL, SEQUENCE);
    return id;
  });
}

/** Unix seconds, with any fraction. */
export function time({ tag, content }: Element): number {
  const text = new TextDecoder().decode(content);
  const century = tag === UTC_TIME ? (text < '50' ? '20' : '19') : '';
  const [, digits = '', fraction = 0] = /^(\d{14})(\.\d+)?Z$/.exec(century + text) ?? [];
  const iso = digits.replace(/(....)(..)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:$6.000Z');
  // A date such as 31 April would otherwise roll over.
  return new Date(iso).toJSON() === iso ? Date.parse(iso) / 1000 + Number(fraction) : notDer();
}
