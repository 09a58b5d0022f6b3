import { type Chain, quicknet } from '../beacon/chain.ts';
import { fromHex, utf8 } from '../bytes.ts';
import { encodeCbor } from '../cbor/encode.ts';
import { malformed, optional } from '../cbor/fields.ts';
import { QubError } from '../errors.ts';
import { type Clock, systemClock, unixNow } from '../time.ts';
import { CONTENT_TYPES, type Content, readContent } from './content.ts';
import { type Envelope, ML_DSA_65, UNSIGNED } from './envelope.ts';
import { bodyHash, deriveQubId, signatureInput } from './hashes.ts';
import { pactBody } from './pact.ts';
import { addSalt, MAX_TEXT_BYTES } from './salt.ts';
import { schedule } from './schedule.ts';
import type { Signer } from './signing.ts';
import { senderLabel, title } from './text-rules.ts';
import { verdictBody } from './verdict.ts';

export interface DraftOptions {
  /** A date, or Unix seconds. It is moved up to the next round's time. */
  unlockAt: Date | number;
  /** Readable at once by anyone who has the link. */
  title?: string;
  senderLabel?: string;
  /** When a prediction can be judged. Not before `unlockAt`. */
  outcomeAt?: Date | number;
  /** The `qubId` of the qub that this one answers. */
  replyTo?: string;
  signer?: Signer;
  /** Defaults to quicknet. */
  chain?: Chain;
  clock?: Clock;
}

/** An envelope that is not locked yet, with what its id is bound to. A pact is cosigned in this form. */
export interface Draft {
  envelope: Envelope;
  chain: Chain;
  round: number;
  title?: string;
}

function seconds(time: Date | number): number {
  return Math.ceil(time instanceof Date ? time.getTime() / 1000 : time);
}

function textBody(text: string): Uint8Array {
  if (text === '') throw new QubError('EMPTY_BODY', 'The message is empty. Write something to seal.');
  if (!text.isWellFormed()) throw new QubError('BAD_TEXT', 'The message holds half of a surrogate pair.');
  const bytes = utf8(text);
  if (bytes.length <= MAX_TEXT_BYTES) return addSalt(bytes);
  throw new QubError('TOO_LARGE', `The message has ${bytes.length} bytes; the limit is ${MAX_TEXT_BYTES}.`, {
    kind: 'too-large',
  });
}

function bodyOf(content: Content): Uint8Array {
  if (content.type === 'text') return textBody(content.text);
  return encodeCbor(content.type === 'pact' ? pactBody(content.pact) : verdictBody(content.verdict));
}

function outcomeTime({ outcomeAt, unlockAt }: DraftOptions, alignedUnlockAt: number): number | undefined {
  if (outcomeAt === undefined) return undefined;
  if (!Number.isSafeInteger(seconds(outcomeAt)) || seconds(outcomeAt) < seconds(unlockAt)) {
    throw new QubError('BAD_OUTCOME_TIME', 'The outcome time must be a valid time, not before the reveal.');
  }
  // Moving the reveal up to its round must not carry it past an outcome set for the same moment.
  return Math.max(seconds(outcomeAt), alignedUnlockAt);
}

function parentId(hex: string | undefined): Uint8Array | undefined {
  if (hex === undefined) return undefined;
  return /^[0-9a-f]{64}$/i.test(hex)
    ? fromHex(hex)
    : malformed('replyTo', 'must be a qubId of 64 hex digits');
}

/** Salts, hashes and, given a signer, signs. Throws a `QubError` for anything that a reader would refuse. */
export async function draft(content: Content, options: DraftOptions): Promise<Draft> {
  const { chain = quicknet, clock = systemClock, signer } = options;
  const now = unixNow(clock);
  const { round, unlockAt } = schedule(chain, seconds(options.unlockAt), now);
  const shownTitle = optional(title)(options.title, 'title');
  const label = options.senderLabel ?? (content.type === 'pact' ? content.pact.party_a.label : undefined);
  const body = bodyOf(content);
  const fields = {
    version: 1,
    content_type: CONTENT_TYPES[content.type],
    created_at: now,
    unlock_at: unlockAt,
    outcome_at: outcomeTime(options, unlockAt),
    sender_label: optional(senderLabel)(label, 'sender label'),
    reply_to: parentId(options.replyTo),
    body,
    body_hash: bodyHash(body),
  } as const;
  const envelope: Envelope = { ...fields, qub_id: deriveQubId(fields, round, shownTitle), sig_alg: UNSIGNED };
  // A body that readers refuse must be refused now, not when it is too late to mend.
  readContent(envelope);

  if (signer) {
    envelope.sig_alg = ML_DSA_65;
    envelope.author_pubkey = signer.publicKey;
    envelope.author_signature = await signer.sign(signatureInput(envelope));
  }
  return { envelope, chain, round, title: shownTitle };
}
