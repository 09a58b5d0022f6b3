import { decodeCbor } from '../cbor/decode.ts';
import { bytes, type Reader, record, version } from '../cbor/fields.ts';
import { QubError } from '../errors.ts';
import { MAX_CIPHERTEXT_BYTES, readSealed, type Sealed } from './sealed.ts';

/** The largest ciphertext, with room for the fields around it. */
export const MAX_STORED_BYTES = MAX_CIPHERTEXT_BYTES + 1024;

/** A private qub: its Sealed bytes, encrypted under the key in its link. */
export type Wrapper = {
  version: 1;
  qub_id: Uint8Array;
  nonce: Uint8Array;
  ciphertext: Uint8Array;
};

/** The two shapes in which a qub is stored. */
export type Stored = Sealed | Wrapper;

const readWrapper: Reader<Wrapper> = record((field) => ({
  version: field('version', version(1)),
  qub_id: field('qub_id', bytes(32)),
  nonce: field('nonce', bytes(12)),
  ciphertext: field('ciphertext', bytes()),
}));

export function isWrapper(stored: Stored): stored is Wrapper {
  return 'nonce' in stored;
}

export function decodeStored(stored: Uint8Array): Stored {
  if (stored.length > MAX_STORED_BYTES) {
    throw new QubError('TOO_LARGE', `A qub is at most ${MAX_STORED_BYTES} bytes.`, { kind: 'too-large' });
  }
  const value = decodeCbor(stored);
  return value instanceof Map && value.has('nonce')
    ? readWrapper(value, 'wrapper')
    : readSealed(value, 'qub');
}
