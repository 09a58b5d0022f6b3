// A draw as REST gives it.
import { toHex } from '../../../src/bytes.ts';
import type { DrawRecord, DrawWinner, Replacement } from '../../../src/client/draw-api.ts';
import type { Database } from '../../core/database/tables.ts';
import { type Sight, showsWinners } from './access.ts';
import type { SeenDraw } from './caller.ts';
import type { Draw } from './draw.ts';
import { readReplacements, replacementProofs } from './replacements.ts';
import { readWinners, winnerProof } from './winners.ts';

/** A page ends early once it holds this many, counting those of picks passed over. */
const PROOFS_PER_PAGE = 100;

export interface Paging {
  offset: number;
  limit: number;
  proofs: boolean;
}

/** A proof gives away both the name and the position. */
export function showsProofs(sight: Sight): boolean {
  return sight.commitment && sight.winnerNames;
}

function shownPick(sight: Sight, position: number, entry: string): Omit<DrawWinner, 'rank'> {
  return { position: sight.commitment ? position : undefined, entry: sight.winnerNames ? entry : undefined };
}

export async function pageOfWinners(
  draw: Draw,
  sight: Sight,
  { offset, limit, proofs }: Paging,
): Promise<{ winners: DrawWinner[]; next_offset?: number }> {
  const { winner_start, winner_count } = draw.commitment;
  const proving = proofs && showsProofs(sight);
  const winners: DrawWinner[] = [];
  let proven = 0;
  for (const stored of await readWinners(draw, offset, limit)) {
    const [position, entry] = stored;
    const place = offset + winners.length;
    const shown = proving ? await winnerProof(draw, place, stored) : shownPick(sight, position, entry);
    winners.push({ rank: winner_start + place, ...shown });
    if (proving) proven += 1 + (shown.passed_over?.length ?? 0);
    if (proven >= PROOFS_PER_PAGE) break;
  }
  const next = offset + winners.length;
  return { winners, next_offset: next < winner_count ? next : undefined };
}

export async function shownReplacements(
  db: Database,
  draw: Draw,
  sight: Sight,
  proofs: boolean,
): Promise<Replacement[]> {
  const proven = proofs && showsProofs(sight) ? await replacementProofs(db, draw) : [];
  return (await readReplacements(db, draw)).map(({ rank, reason, replaced_at, position, entry }, i) => ({
    rank,
    reason,
    replaced_at,
    ...(proven[i] ?? shownPick(sight, position, entry)),
  }));
}

export async function recordOf(
  db: Database,
  { draw, sight, organises }: SeenDraw,
  paging: Paging,
): Promise<DrawRecord> {
  const { row, commitment } = draw;
  const hasResult = row.signature && showsWinners(sight);
  return {
    tx_id: row.tx_id,
    status: row.signature ? 'completed' : 'pending',
    kind: row.kind,
    record_type: row.record_type,
    title: commitment.title,
    draw_at: draw.drawAt,
    drand_round: commitment.drand_round,
    drand_chain_id: commitment.drand_chain_id,
    entry_type: commitment.entry_type,
    winner_handling: commitment.winner_handling,
    is_organiser: organises,
    can_list: sight.list,
    can_look_up: sight.lookup,
    commitment: sight.commitment ? toHex(row.commitment) : undefined,
    entry_count: sight.entryCount ? commitment.entry_count : undefined,
    winner_count: sight.winnerCount ? commitment.winner_count : undefined,
    drand_signature: row.signature ? toHex(row.signature) : undefined,
    entries_erased_at: row.entries_erased_at ?? undefined,
    ...(hasResult && (await pageOfWinners(draw, sight, paging))),
    replacements:
      hasResult && paging.offset === 0 ? await shownReplacements(db, draw, sight, paging.proofs) : undefined,
  };
}
