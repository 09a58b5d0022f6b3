// Checks on what a server says of single entries. Whatever it sends may be false, or of the wrong shape.
import { equal, fromHex } from '../bytes.ts';
import type { DrawWinner, EntryProof, Replacement } from '../client/draw-api.ts';
import { rootFromPath } from '../merkle.ts';
import type { Commitment } from './commitment.ts';
import { entrantKey, isNormalEntry } from './entry.ts';
import { hashLeaves, SALT_BYTES } from './leaves.ts';
import { asWinners, carriedOn } from './places.ts';
import { picks } from './select.ts';

export type CheckResult = 'passed' | 'failed' | 'unchecked';

export function provesEntry(commitment: Commitment, proof: Partial<EntryProof>): proof is EntryProof {
  try {
    const { position, entry, salt, path } = proof;
    if (position === undefined || !isNormalEntry(entry) || !path || salt?.length !== 2 * SALT_BYTES)
      return false;
    const leaf = hashLeaves([entry], fromHex(salt));
    const root = rootFromPath(leaf, commitment.entry_count, position, path.map(fromHex));
    return root !== undefined && equal(root, commitment.entries_root);
  } catch {
    return false;
  }
}

/**
 * Returns a function that takes a draw's winners in order of rank, and says of each whether the seed picks it.
 * A name needs its proof. Under `exclude`, the first pick always wins; a later winner is `unchecked` unless every
 * pick before it is shown with its entrant. It starts after the first `skipped` winners.
 */
export function winnerChecker(
  commitment: Commitment,
  seed: Uint8Array,
  skipped = 0,
): (winner: DrawWinner) => CheckResult {
  const { winner_start, winner_count, winner_handling, entry_type, entry_count } = commitment;
  const positions = picks(commitment, seed);
  const entrants = new Set<string>();
  const taken = new Set<number>();
  let count = 0;
  let followed = true;
  for (; count < skipped; count++) positions.next();

  const isNext = (position: number): boolean => position === positions.next().value;
  const hasWon = (entry: string): boolean => entrants.has(entrantKey(entry, entry_type));
  const rightlyPassed = (pick: EntryProof): boolean =>
    provesEntry(commitment, pick) && isNext(pick.position) && hasWon(pick.entry);

  return (winner) => {
    const { rank, entry, position = -1, passed_over = count === 0 ? [] : undefined } = winner;
    if (rank !== winner_start + count || ++count > winner_count) return 'failed';
    if (!Number.isInteger(position) || position < 0 || position >= entry_count) return 'failed';
    if (entry !== undefined && !provesEntry(commitment, winner)) return 'failed';
    if (winner_handling !== 'exclude') return isNext(position) ? 'passed' : 'failed';

    // A record names all of its winners or none, so a nameless one among them stands for no entrant.
    if (taken.has(position) || (entry === undefined ? entrants.size > 0 : hasWon(entry))) return 'failed';
    followed &&= count === 1 || (entry !== undefined && entrants.size === count - 1);
    followed &&= Array.isArray(passed_over);
    const right = followed && passed_over?.every(rightlyPassed) && isNext(position);
    taken.add(position);
    if (entry !== undefined) entrants.add(entrantKey(entry, entry_type));
    if (!followed) return 'unchecked';
    return right ? 'passed' : 'failed';
  };
}
/** As `winnerChecker`. Under `exclude`, replacements can pass only if `winners` are all of the draw's. */
export function checkReplacements(
  commitment: Commitment,
  seed: Uint8Array,
  winners: readonly DrawWinner[],
  replacements: readonly Replacement[],
): CheckResult[] {
  if (replacements.length === 0) return [];
  const { winner_count, winner_handling } = commitment;
  const before = winner_handling === 'exclude' && winners.length === winner_count ? winners : [];
  const check = winnerChecker(carriedOn(commitment, replacements.length), seed, winner_count - before.length);
  return [...before, ...asWinners(commitment, replacements)].map(check).slice(before.length);
}
