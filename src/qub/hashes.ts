import { sha3_256 } from '@noble/hashes/sha3.js';
import { concat, int64, toHex, utf8 } from '../bytes.ts';
import type { Envelope } from './envelope.ts';

const ABSENT = new Uint8Array(32);

function textHash(text: string | undefined): Uint8Array {
  return text === undefined ? ABSENT : sha3_256(utf8(text.normalize()));
}

export function bodyHash(body: Uint8Array): Uint8Array {
  return sha3_256(body);
}

/** Binds the body to its times, its round and its title. */
export function deriveQubId(
  envelope: Omit<Envelope, 'qub_id' | 'sig_alg' | 'body'>,
  round: number,
  title: string | undefined,
): Uint8Array {
  return sha3_256(
    concat(
      utf8('QUB_ID_V2\0'),
      Uint8Array.of(envelope.version, envelope.content_type),
      int64(envelope.created_at),
      int64(envelope.unlock_at),
      int64(envelope.outcome_at ?? 0),
      int64(round),
      envelope.body_hash,
      textHash(title),
    ),
  );
}

/** What an author and a cosigner both sign. */
export function signatureInput(envelope: Envelope): Uint8Array {
  return sha3_256(
    concat(
      utf8('QUB_AUTHOR_SIG_V2'),
      Uint8Array.of(envelope.version),
      envelope.qub_id,
      envelope.body_hash,
      int64(envelope.unlock_at),
      Uint8Array.of(0),
      textHash(envelope.sender_label),
      envelope.reply_to ?? ABSENT,
    ),
  );
}

export function fingerprint(publicKey: Uint8Array): string {
  return toHex(sha3_256(publicKey));
}

/** A fingerprint as people see it. */
export function shortFingerprint(hex: string): string {
  return `qub:${hex.slice(0, 8)}…${hex.slice(-8)}`;
}
