import { type ChainKind, chainKind } from '../beacon/chain.ts';
import { equal, toHex } from '../bytes.ts';
import { QubError } from '../errors.ts';
import { type Content, readContent } from './content.ts';
import { decodeEnvelope, type Envelope, UNSIGNED } from './envelope.ts';
import { bodyHash, deriveQubId } from './hashes.ts';
import type { LockedQub } from './inspect.ts';
import type { SignatureCheck } from './signing.ts';

/** A qub that has passed every check, except perhaps those in `signatures`. Times are Unix seconds. */
export interface OpenedQub {
  content: Content;
  /** In hex, as is `replyTo`. */
  qubId: string;
  replyTo?: string;
  title?: string;
  /** Typed by the sender and proved by nothing. Only a valid signature says who wrote a qub. */
  senderLabel?: string;
  /** By the sender's own clock. */
  createdAt: number;
  unlockAt: number;
  outcomeAt?: number;
  round: number;
  chainHash: string;
  /** On any chain but quicknet, whoever holds its key could have read this early. */
  chainKind: ChainKind;
  /** Empty for an unsigned qub. A failed signature is reported here, not thrown. */
  signatures: SignatureCheck[];
}

/** Checks that an envelope's body and id are the ones that its fields, its round and its title give. */
export function checkHashes(envelope: Envelope, round: number, title: string | undefined): void {
  if (!equal(bodyHash(envelope.body), envelope.body_hash)) {
    throw new QubError('BODY_HASH_MISMATCH', 'The body is not the one that was sealed.');
  }
  if (!equal(deriveQubId(envelope, round, title), envelope.qub_id)) {
    throw new QubError('QUB_ID_MISMATCH', 'The title, times or body differ from those that were sealed.');
  }
}

/** Runs the checks that come after the timelock and before any content is shown, in order. */
export async function reveal({ sealed, chain }: LockedQub, plaintext: Uint8Array): Promise<OpenedQub> {
  const envelope = decodeEnvelope(plaintext);
  const agrees =
    equal(envelope.qub_id, sealed.qub_id) &&
    envelope.unlock_at === sealed.unlock_at &&
    envelope.outcome_at === sealed.outcome_at;
  if (!agrees) throw new QubError('ENVELOPE_MISMATCH', 'What is inside the qub disagrees with its outside.');
  checkHashes(envelope, sealed.drand_round, sealed.title);
  const content = readContent(envelope);
  // Only readers of signed qubs download ML-DSA.
  const signatures =
    envelope.sig_alg === UNSIGNED ? [] : (await import('./signing.ts')).checkSignatures(envelope);

  return {
    content,
    qubId: toHex(envelope.qub_id),
    replyTo: envelope.reply_to && toHex(envelope.reply_to),
    title: sealed.title,
    senderLabel: envelope.sender_label,
    createdAt: envelope.created_at,
    unlockAt: envelope.unlock_at,
    outcomeAt: envelope.outcome_at,
    round: sealed.drand_round,
    chainHash: chain.hash,
    chainKind: chainKind(chain),
    signatures,
  };
}
