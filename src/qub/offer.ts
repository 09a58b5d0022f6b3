import { type Chain, roundAt } from '../beacon/chain.ts';
import { QubError } from '../errors.ts';
import { readContent } from './content.ts';
import type { Draft } from './draft.ts';
import { decodeEnvelope } from './envelope.ts';
import type { Pact } from './pact.ts';
import { checkHashes } from './reveal.ts';
import { checkSignatures } from './signing.ts';

/** A pact that its author has signed, and that waits for the other party. */
export interface Offer extends Draft {
  pact: Pact;
  /** The fingerprint of the key that signed it. */
  author: string;
  authorKey: Uint8Array;
}

/** Runs every check that a reader will run once it has opened, so that nobody cosigns what would then fail. */
export function checkOffer(envelopeBytes: Uint8Array, chain: Chain, title: string | undefined): Offer {
  const envelope = decodeEnvelope(envelopeBytes);
  const content = readContent(envelope);
  if (content.type !== 'pact') throw new QubError('NOT_A_PACT', 'Only a pact (content type 3) is cosigned.');
  const round = roundAt(chain, envelope.unlock_at);
  checkHashes(envelope, round, title);
  if (envelope.outcome_at !== undefined && envelope.outcome_at < envelope.unlock_at) {
    throw new QubError('BAD_OUTCOME_TIME', 'The outcome time must not be before the reveal.');
  }
  const [author, cosigner] = checkSignatures(envelope);
  const authorKey = envelope.author_pubkey;
  if (!authorKey || !author?.valid)
    throw new QubError('INVALID_SIGNATURE', 'The pact has no valid signature by its author.');
  if (cosigner)
    throw new QubError('ALREADY_COSIGNED', 'The pact has a cosigner already. Seal and upload it.');
  return { envelope, chain, round, title, pact: content.pact, author: author.fingerprint, authorKey };
}
