import { Encoder } from 'cbor-x/index-no-eval';
import { toHex, utf8 } from '../bytes.ts';
import { QubError } from '../errors.ts';

/** A key whose value is undefined is left out. */
export type Cbor =
  number | string | Uint8Array | readonly Cbor[] | { readonly [key: string]: Cbor | undefined };

// With `mapsAsObjects` off, a Map is written untagged and with the shortest header.
const encoder = new Encoder({ useRecords: false, mapsAsObjects: false, tagUint8Array: false });

function integer(value: number): number | bigint {
  if (!Number.isSafeInteger(value)) throw new QubError('MALFORMED', `${value} is not a whole number.`);
  // cbor-x writes a number past 32 bits as a float, and every BigInt in eight bytes.
  return value >= 2 ** 32 || value < -(2 ** 32) ? BigInt(value) : value + 0;
}

function byEncoding([a]: [string, unknown], [b]: [string, unknown]): number {
  const [left, right] = [toHex(utf8(a)), toHex(utf8(b))];
  return left.length - right.length || (left < right ? -1 : 1);
}

function arrange(value: Cbor): unknown {
  if (typeof value === 'number') return integer(value);
  if (typeof value === 'string') return value.normalize();
  if (value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(arrange);
  const entries = Object.entries(value).flatMap(([key, inner]): [string, unknown][] =>
    inner === undefined ? [] : [[key.normalize(), arrange(inner)]],
  );
  return new Map(entries.sort(byEncoding));
}

/** Encodes as canonical CBOR (RFC 8949 §4.2.1), with text in NFC. */
export function encodeCbor(value: Cbor): Uint8Array {
  // The encoder reuses its buffer, so the result is copied out.
  return new Uint8Array(encoder.encode(arrange(value)));
}
