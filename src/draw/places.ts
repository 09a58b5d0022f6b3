// Replacements: each is the next winner of the same draw, and takes the rank of the winner passed over.
import type { DrawWinner, Replacement } from '../client/draw-api.ts';
import { isTime } from '../time.ts';
import type { Commitment } from './commitment.ts';

export const MAX_REPLACEMENTS = 1000;
/** In code points. */
export const MAX_REASON_LENGTH = 200;

type Said = Pick<Replacement, 'reason' | 'replaced_at'>;

export interface Place<Winner> {
  rank: number;
  holder: Winner;
  /** Those who held it before, oldest first. */
  replaced: ({ winner: Winner } & Said)[];
}

/** Who holds the rank of each of `winners` now. Replacements at other ranks are left out. */
export function placesOf<Winner extends { rank: number }>(
  winners: readonly Winner[],
  replacements: readonly (Winner & Said)[] = [],
): Place<Winner>[] {
  const places = new Map<number, Place<Winner>>(
    winners.map((holder) => [holder.rank, { rank: holder.rank, holder, replaced: [] }]),
  );
  for (const replacement of replacements) {
    const { rank, reason, replaced_at } = replacement;
    const place = places.get(rank);
    if (!place) continue;
    place.replaced.push({ winner: place.holder, reason, replaced_at });
    place.holder = replacement;
  }
  return [...places.values()];
}

/** The same draw with `count` more winners, who are its replacements. */
export function carriedOn(commitment: Commitment, count: number): Commitment {
  return { ...commitment, winner_count: commitment.winner_count + count };
}

/** Replacements as the winners of the draw carried on. */
export function asWinners(
  { winner_start, winner_count }: Commitment,
  replacements: readonly Replacement[],
): DrawWinner[] {
  return replacements.map((replacement, i) => ({ ...replacement, rank: winner_start + winner_count + i }));
}

/** Whether what a server or a file gives as replacements has their shape, and ranks that the draw has. */
export function areReplacements(
  { winner_start, winner_count }: Pick<Commitment, 'winner_start' | 'winner_count'>,
  given: unknown,
): given is Replacement[] {
  const isSound = ({ rank, reason, replaced_at }: Replacement): boolean =>
    Number.isInteger(rank) &&
    rank >= winner_start &&
    rank < winner_start + winner_count &&
    typeof reason === 'string' &&
    [...reason].length <= MAX_REASON_LENGTH &&
    isTime(replaced_at);
  return Array.isArray(given) && given.length <= MAX_REPLACEMENTS && given.map(Object).every(isSound);
}
