// Checks on what a server says of single entries. Whatever it sends may be false, or of the wrong shape.
import { equal, fromHex } from '../bytes.ts';
import type { DrawLookup, DrawWinner, EntryProof } from '../client/draw-api.ts';
import type { Commitment } from './commitment.ts';
import { entrantKey } from './entry.ts';
import { hashLeaves, rootFromPath, SALT_BYTES } from './merkle.ts';
import { picks, selectWinners } from './select.ts';

export type CheckResult = 'passed' | 'failed' | 'unchecked';

export function provesEntry(commitment: Commitment, proof: Partial<EntryProof>): proof is EntryProof {
  try {
    const { position, entry, salt, path } = proof;
    if (position === undefined || !entry?.isWellFormed() || !path || salt?.length !== 2 * SALT_BYTES)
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
 * A name needs its proof. Under `exclude`, all is `unchecked` from the first pick whose entrant is not shown.
 */
export function winnerChecker(commitment: Commitment, seed: Uint8Array): (winner: DrawWinner) => CheckResult {
  const { winner_start, winner_count, winner_handling, entry_type } = commitment;
  const positions = picks(commitment, seed);
  const won = new Set<string>();
  let count = 0;
  let followed = true;

  const isNext = ({ position }: Partial<EntryProof>): boolean => position === positions.next().value;
  const hasWon = (entry: string): boolean => won.has(entrantKey(entry, entry_type));
  const rightlyPassed = (pick: EntryProof): boolean =>
    provesEntry(commitment, pick) && isNext(pick) && hasWon(pick.entry);

  return (winner) => {
    const { rank, entry, passed_over } = winner;
    if (rank !== winner_start + count || ++count > winner_count) return 'failed';
    if (entry !== undefined && !provesEntry(commitment, winner)) return 'failed';
    if (winner_handling !== 'exclude') return isNext(winner) ? 'passed' : 'failed';

    if (entry !== undefined && hasWon(entry)) return 'failed';
    followed &&= entry !== undefined && Array.isArray(passed_over);
    const right = followed && passed_over?.every(rightlyPassed) && isNext(winner);
    if (entry !== undefined) won.add(entrantKey(entry, entry_type));
    if (!followed) return 'unchecked';
    return right ? 'passed' : 'failed';
  };
}

/**
 * Checks the answer to a lookup of `entry`: that it is in the list, and whether it won. One proof speaks for
 * one position, so neither an absence nor the loss of several chances can pass. `seed` is given once known.
 */
export function checkLookup(
  commitment: Commitment,
  seed: Uint8Array | undefined,
  entry: string,
  { chances, won, ranks, proof }: DrawLookup,
): { listed: CheckResult; outcome: CheckResult } {
  const { entry_type, winner_handling, winner_start } = commitment;
  if (chances === 0) return { listed: 'unchecked', outcome: won ? 'failed' : 'unchecked' };
  const proven = proof && provesEntry(commitment, proof);
  if (!proven || entrantKey(proof.entry, entry_type) !== entrantKey(entry, entry_type))
    return { listed: 'failed', outcome: 'unchecked' };
  if (!seed || won === undefined || winner_handling === 'exclude')
    return { listed: 'passed', outcome: 'unchecked' };

  const place = selectWinners(commitment, seed, Number).findIndex(
    ({ position }) => position === proof.position,
  );
  const right = won ? place >= 0 && ranks?.[0] === winner_start + place : place < 0;
  if (!right) return { listed: 'passed', outcome: 'failed' };
  return { listed: 'passed', outcome: won || chances === 1 ? 'passed' : 'unchecked' };
}
