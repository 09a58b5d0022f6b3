import { Decoder } from 'cbor-x/decode-no-eval';
import { assertCanonical } from './canonical.ts';

const decoder = new Decoder({ useRecords: false, mapsAsObjects: false });

/** Decodes canonical CBOR, with maps as `Map`. Throws `NON_CANONICAL_CBOR` for any other bytes. */
export function decodeCbor(bytes: Uint8Array): unknown {
  assertCanonical(bytes);
  // cbor-x hangs a property on the array that it is given, and hands back views of it.
  return decoder.decode(new Uint8Array(bytes));
}
