import { type Chain, roundTime } from '../beacon/chain.ts';
import { fromHex } from '../bytes.ts';
import { decodeCbor } from '../cbor/decode.ts';
import { bytes, integer, malformed, oneOf, type Reader, record, text, version } from '../cbor/fields.ts';
import { QubError } from '../errors.ts';
import { txIdOf } from '../links.ts';
import { ENTRY_TYPES, type EntryType, MAX_ENTRIES, MAX_WINNERS } from './entry.ts';

export const WINNER_HANDLINGS = ['remove', 'replace', 'exclude'] as const;
export type WinnerHandling = (typeof WINNER_HANDLINGS)[number];

/** All that decides a draw, bar the round's signature. Its canonical CBOR hashes to the `tx_id`. */
export type Commitment = {
  draw_version: 1;
  title: string;
  entry_type: EntryType;
  entries_root: Uint8Array;
  entry_count: number;
  winner_count: number;
  winner_start: number;
  winner_handling: WinnerHandling;
  created_at: number;
  drand_round: number;
  drand_chain_id: string;
};

function oneTo(max: number): Reader<number> {
  return (value, name) => {
    const number = integer(value, name);
    return number >= 1 && number <= max ? number : malformed(name, `must be from 1 to ${max}`);
  };
}

const readCommitment = record<Commitment>((field) => ({
  draw_version: field('draw_version', version(1)),
  title: field('title', text),
  entry_type: field('entry_type', oneOf(...ENTRY_TYPES)),
  entries_root: field('entries_root', bytes(32)),
  entry_count: field('entry_count', oneTo(MAX_ENTRIES)),
  winner_count: field('winner_count', oneTo(MAX_WINNERS)),
  winner_start: field('winner_start', oneTo(Number.MAX_SAFE_INTEGER)),
  winner_handling: field('winner_handling', oneOf(...WINNER_HANDLINGS)),
  created_at: field('created_at', integer),
  drand_round: field('drand_round', oneTo(Number.MAX_SAFE_INTEGER)),
  drand_chain_id: field('drand_chain_id', text),
}));

export function decodeCommitment(encoded: Uint8Array): Commitment {
  const commitment = readCommitment(decodeCbor(encoded), 'commitment');
  if (commitment.winner_handling !== 'replace' && commitment.winner_count > commitment.entry_count)
    malformed('commitment', 'has more winners than entries');
  return commitment;
}

/** Whether stored bytes mean to be a draw's, sound or not. */
export function isDraw(stored: Uint8Array): boolean {
  try {
    const value = decodeCbor(stored);
    return value instanceof Map && value.has('draw_version');
  } catch {
    return false;
  }
}

export interface Committed {
  commitment: Commitment;
  encoded: Uint8Array;
}

/** Reads the commitment in a server's record. Throws a `QubError` unless it is sound and hashes to `txId`. */
export function readCommitted(hex: string, txId: string): Committed {
  const encoded = typeof hex === 'string' && hex.length % 2 === 0 && /^[\da-f]+$/i.test(hex) && fromHex(hex);
  if (encoded && txIdOf(encoded) === txId) return { commitment: decodeCommitment(encoded), encoded };
  throw new QubError('TX_ID_MISMATCH', 'The commitment does not hash to the id in the link.');
}

/** Throws for a commitment that is late by its own date. An earlier date proves nothing: its maker chose it. */
export function checkDate({ created_at, drand_round }: Commitment, chain: Chain): void {
  if (created_at < roundTime(chain, drand_round)) return;
  throw new QubError(
    'LATE_COMMITMENT',
    `By its own date, the commitment was made when round ${drand_round} was already out.`,
  );
}
