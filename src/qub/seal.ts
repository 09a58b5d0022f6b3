import { randomBytes } from '@noble/hashes/utils.js';
import { toHex } from '../bytes.ts';
import { encodeCbor } from '../cbor/encode.ts';
import { txIdOf } from '../links.ts';
import { lock } from '../timelock/lock.ts';
import type { Content } from './content.ts';
import { type Draft, type DraftOptions, draft } from './draft.ts';
import { PRIVATE, PUBLIC, type Sealed } from './sealed.ts';
import { KEY_BYTES, wrap } from './wrapper.ts';

export interface SealOptions extends DraftOptions {
  /** Only holders of a key can read it, title and time included: `true` for a fresh key, or 32 bytes. */
  private?: boolean | Uint8Array;
}

export interface SealedQub {
  /** What is stored and uploaded. */
  bytes: Uint8Array;
  txId: string;
  /** In hex. */
  qubId: string;
  /** Unix seconds: the time of `round`. */
  unlockAt: number;
  round: number;
  /** A private qub's key. Nobody can recover it. */
  key?: Uint8Array;
}

/** Locks a draft to its round and, given a key, wraps it. */
export async function sealDraft(
  { envelope, chain, round, title }: Draft,
  key?: Uint8Array,
  lockTo: typeof lock = lock,
): Promise<SealedQub> {
  const { qub_id, unlock_at, outcome_at } = envelope;
  const sealed = encodeCbor({
    version: 1,
    qub_id,
    visibility: key ? PRIVATE : PUBLIC,
    unlock_at,
    outcome_at,
    title,
    drand_chain_id: chain.hash,
    drand_round: round,
    tlock_ciphertext: await lockTo(chain, round, encodeCbor(envelope)),
  } satisfies Sealed);
  const bytes = key ? encodeCbor(wrap(sealed, qub_id, key, randomBytes(12))) : sealed;
  return { bytes, txId: txIdOf(bytes), qubId: toHex(qub_id), unlockAt: unlock_at, round, key };
}

/** Seals a message, a pact or a verdict until `unlockAt`. Needs no network. */
export async function seal(content: string | Content, options: SealOptions): Promise<SealedQub> {
  const key = options.private === true ? randomBytes(KEY_BYTES) : options.private || undefined;
  return sealDraft(
    await draft(typeof content === 'string' ? { type: 'text', text: content } : content, options),
    key,
  );
}
