// Runs on worker threads.
import { decodeCommitment } from '../../../src/draw/commitment.ts';
import { carriedOn } from '../../../src/draw/places.ts';
import { drawSeed, selectWinners } from '../../../src/draw/select.ts';
import { entrantAt, int32s } from './list/layout.ts';

export { buildList } from './list/build.ts';
export { writtenOutSize } from './list/sent.ts';

export interface SelectOptions {
  /** Gives this many replacements in place of the winners, or fewer if the picks run out. */
  replacements?: number;
  /** How many picks passed over to keep: before one winner, and in all. */
  passedOver?: { inARow: number; inAll: number };
}

/** The proofs of a longer run would cost a reader more than they are worth. */
const PASSED_OVER = { inARow: 200, inAll: Number.POSITIVE_INFINITY };

/** In order of rank, and in the shapes that cross between threads fastest. */
export interface Selection {
  positions: Int32Array;
  entrants: Int32Array;
  /** By winner, where any pick was passed over. Null for too many. */
  passedOver: Map<number, number[] | null>;
}

export function select(
  encoded: Uint8Array,
  signature: Uint8Array,
  entrants: Uint8Array,
  { replacements = 0, passedOver: { inARow, inAll } = PASSED_OVER }: SelectOptions = {},
): Selection {
  const table = int32s(entrants);
  const entrantOf = (position: number): number => entrantAt(table, position);
  const commitment = decodeCommitment(encoded);
  const all = selectWinners(carriedOn(commitment, replacements), drawSeed(encoded, signature), entrantOf);
  const wins = replacements > 0 ? all.slice(commitment.winner_count) : all;
  const positions = Int32Array.from(wins, ({ position }) => position);
  const passedOver: Selection['passedOver'] = new Map();
  let total = 0;
  for (const [i, { passedOver: picks }] of wins.entries()) {
    total += picks.length;
    if (picks.length > 0) passedOver.set(i, picks.length > inARow || total > inAll ? null : picks);
  }
  return { positions, entrants: positions.map(entrantOf), passedOver };
}

declare module '../../core/workers/call.ts' {
  interface TaskModules {
    draws: typeof import('./tasks.ts');
  }
}
