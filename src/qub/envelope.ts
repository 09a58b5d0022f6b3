import { decodeCbor } from '../cbor/decode.ts';
import { bytes, integer, malformed, optional, type Reader, record, version } from '../cbor/fields.ts';
import { QubError } from '../errors.ts';
import { senderLabel } from './text-rules.ts';

export const UNSIGNED = 0;
export const ML_DSA_65 = 1;

/** What the timelock hides. */
export type Envelope = {
  version: 1;
  qub_id: Uint8Array;
  content_type: number;
  created_at: number;
  unlock_at: number;
  outcome_at?: number;
  sender_label?: string;
  reply_to?: Uint8Array;
  body: Uint8Array;
  body_hash: Uint8Array;
  sig_alg: typeof UNSIGNED | typeof ML_DSA_65;
  author_pubkey?: Uint8Array;
  author_signature?: Uint8Array;
  cosigner_pubkey?: Uint8Array;
  cosigner_signature?: Uint8Array;
};

const algorithm: Reader<Envelope['sig_alg']> = (value, name) => {
  const id = integer(value, name);
  if (id === UNSIGNED || id === ML_DSA_65) return id;
  throw new QubError('UNSUPPORTED_SIGNATURE', `Signature algorithm ${id} is not supported.`, {
    kind: 'unsupported',
  });
};

const readEnvelope: Reader<Envelope> = record((field) => ({
  version: field('version', version(1)),
  qub_id: field('qub_id', bytes(32)),
  content_type: field('content_type', integer),
  created_at: field('created_at', integer),
  unlock_at: field('unlock_at', integer),
  outcome_at: field('outcome_at', optional(integer)),
  sender_label: field('sender_label', optional(senderLabel)),
  reply_to: field('reply_to', optional(bytes(32))),
  body: field('body', bytes()),
  body_hash: field('body_hash', bytes(32)),
  sig_alg: field('sig_alg', algorithm),
  author_pubkey: field('author_pubkey', optional(bytes())),
  author_signature: field('author_signature', optional(bytes())),
  cosigner_pubkey: field('cosigner_pubkey', optional(bytes())),
  cosigner_signature: field('cosigner_signature', optional(bytes())),
}));

export function decodeEnvelope(plaintext: Uint8Array): Envelope {
  const envelope = readEnvelope(decodeCbor(plaintext), 'envelope');
  const unsigned = envelope.sig_alg === UNSIGNED;
  if (!envelope.author_pubkey !== unsigned || !envelope.author_signature !== unsigned) {
    malformed('envelope', "has an author's key or signature that does not fit its sig_alg");
  }
  if (!envelope.cosigner_pubkey !== !envelope.cosigner_signature || (unsigned && envelope.cosigner_pubkey)) {
    malformed('envelope', "needs a cosigner's key and signature together, and an author's with them");
  }
  return envelope;
}
