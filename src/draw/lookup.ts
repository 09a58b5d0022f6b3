import type { DrawLookup, DrawWinner, EntryProof, Replacement } from '../client/draw-api.ts';
import type { Commitment } from './commitment.ts';
import { entrantKey } from './entry.ts';
import { carriedOn, placesOf } from './places.ts';
import { type CheckResult, provesEntry } from './proofs.ts';
import { picks, selectWinners } from './select.ts';

/** What is known of a draw whose round is out. Each name among them has been proved to be in the list. */
export interface Drawn {
  seed: Uint8Array;
  winners: readonly DrawWinner[];
  replacements: readonly Replacement[];
}

/** The ranks that the pick at `position` holds, and whether it has lost any. Under `exclude` it counts picks passed over as winners. */
function fateOf(
  commitment: Commitment,
  { seed, replacements }: Drawn,
  position: number,
): { ranks: number[]; lost: boolean } {
  const { winner_start, winner_count } = commitment;
  const picked = selectWinners(carriedOn(commitment, replacements.length), seed, Number);
  const places = placesOf<DrawWinner>(
    picked.slice(0, winner_count).map((pick, i) => ({ rank: winner_start + i, position: pick.position })),
    replacements.map((said, i) => ({ ...said, position: picked[winner_count + i]?.position })),
  );
  return {
    ranks: places.filter(({ holder }) => holder.position === position).map(({ rank }) => rank),
    lost: places.some(({ replaced }) => replaced.some(({ winner }) => winner.position === position)),
  };
}

/**
 * Checks the answer to a lookup of `entry`. A proof speaks for one position: `listed` is whether the entry stands
 * there, and `outcome` whether the round treats that position as the server says. An absence, the number of
 * chances, and so that no other copy won, are the server's word.
 */
export function checkLookup(
  commitment: Commitment,
  drawn: Drawn | undefined,
  entry: string,
  { chances, won, ranks, replaced, proof }: DrawLookup,
): { listed: CheckResult; outcome: CheckResult } {
  const { entry_type, winner_handling } = commitment;
  const isEntrant = (other: Partial<EntryProof>): boolean =>
    other.entry !== undefined && entrantKey(other.entry, entry_type) === entrantKey(entry, entry_type);
  const places = drawn ? placesOf(drawn.winners, drawn.replacements) : [];
  const denied =
    ((chances === 0 || won === false) && places.some(({ holder }) => isEntrant(holder))) ||
    ((chances === 0 || !replaced) &&
      won !== undefined &&
      places.some((place) => place.replaced.some(({ winner }) => isEntrant(winner))));
  if (chances === 0) return { listed: 'unchecked', outcome: won || denied ? 'failed' : 'unchecked' };
  const counted = Number.isInteger(chances) && chances > 0 && chances <= commitment.entry_count;
  if (!counted || !proof || !provesEntry(commitment, proof) || !isEntrant(proof))
    return { listed: 'failed', outcome: 'unchecked' };
  if (!drawn || won === undefined) return { listed: 'passed', outcome: 'unchecked' };

  const fate = fateOf(commitment, drawn, proof.position);
  const [best] = fate.ranks;
  // Under `exclude` only the very first pick is sure of its rank. Each of the next has an entrant who was drawn.
  if (winner_handling === 'exclude' && proof.position !== picks(commitment, drawn.seed).next().value) {
    const wasDrawn = best !== undefined || fate.lost;
    return { listed: 'passed', outcome: denied || (wasDrawn && !won && !replaced) ? 'failed' : 'unchecked' };
  }
  const right = won
    ? best !== undefined && ranks?.[0] === best
    : best === undefined && fate.lost === Boolean(replaced);
  return { listed: 'passed', outcome: right && !denied ? 'passed' : 'failed' };
}
