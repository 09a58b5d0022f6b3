// A draw worked out from its whole list.
import { shake256 } from '@noble/hashes/sha3.js';
import { equal, fromHex } from '../bytes.ts';
import type { DrawEntries } from '../client/draw-api.ts';
import { buildTree, rootOf } from '../merkle.ts';
import type { Commitment } from './commitment.ts';
import { entrantKey, isNormalEntry } from './entry.ts';
import { hashLeaves, SALT_BYTES } from './leaves.ts';
import { selectWinners } from './select.ts';

export type Winners = { rank: number; position: number; entry?: string }[];

export function listMatches(
  { entry_count, entries_root }: Commitment,
  { salt_key, entries }: DrawEntries,
): boolean {
  if (entries.length !== entry_count || !entries.every(isNormalEntry)) return false;
  const salts = shake256(fromHex(salt_key), { dkLen: entry_count * SALT_BYTES });
  return equal(rootOf(buildTree(hashLeaves(entries, salts))), entries_root);
}

/** Under `exclude`, right only with the `entries`, and fewer than committed to if the entrants run out. */
export function winnersOf(commitment: Commitment, seed: Uint8Array, entries?: readonly string[]): Winners {
  const entrantAt = (at: number): unknown =>
    entries ? entrantKey(entries[at] ?? '', commitment.entry_type) : at;
  return selectWinners(commitment, seed, entrantAt).map(({ position }, i) => ({
    rank: commitment.winner_start + i,
    position,
    entry: entries?.[position],
  }));
}

export function hasEntrantsFor(
  { winner_count, winner_handling, entry_type }: Commitment,
  entries: string[],
): boolean {
  const entrants = new Set<string>();
  return (
    winner_handling !== 'exclude' ||
    entries.some((entry) => entrants.add(entrantKey(entry, entry_type)).size === winner_count)
  );
}
