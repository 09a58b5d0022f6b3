import {
  bytes,
  integer,
  malformed,
  oneOf,
  optional,
  type Reader,
  record,
  text,
  version,
} from '../cbor/fields.ts';
import { QubError } from '../errors.ts';
import { title } from './text-rules.ts';

export const PRIVATE = 0;
export const PUBLIC = 1;
export const MAX_CIPHERTEXT_BYTES = 131_072;

/** What anyone who holds a qub can read before its time. */
export type Sealed = {
  version: 1;
  qub_id: Uint8Array;
  visibility: typeof PRIVATE | typeof PUBLIC;
  unlock_at: number;
  outcome_at?: number;
  title?: string;
  drand_chain_id: string;
  drand_round: number;
  drand_chain_version?: 0;
  recipient_pubkey?: Uint8Array;
  tlock_ciphertext: Uint8Array;
};

export const chainId: Reader<string> = (value, name) =>
  /^[0-9a-f]{64}$/.exec(text(value, name))?.[0] ?? malformed(name, 'must be 64 hex digits');

export const readSealed: Reader<Sealed> = record((field) => {
  const sealed: Sealed = {
    version: field('version', version(1)),
    qub_id: field('qub_id', bytes(32)),
    visibility: field('visibility', oneOf(PRIVATE, PUBLIC)),
    unlock_at: field('unlock_at', integer),
    outcome_at: field('outcome_at', optional(integer)),
    title: field('title', optional(title)),
    drand_chain_id: field('drand_chain_id', chainId),
    drand_round: field('drand_round', integer),
    drand_chain_version: field('drand_chain_version', optional(version(0))),
    recipient_pubkey: field('recipient_pubkey', optional(bytes(32))),
    tlock_ciphertext: field('tlock_ciphertext', bytes()),
  };
  if ((sealed.outcome_at ?? Infinity) < sealed.unlock_at) malformed('outcome_at', 'is before unlock_at');
  if (sealed.tlock_ciphertext.length > MAX_CIPHERTEXT_BYTES) {
    throw new QubError('TOO_LARGE', `The ciphertext is over ${MAX_CIPHERTEXT_BYTES} bytes.`, {
      kind: 'too-large',
    });
  }
  return sealed;
});
