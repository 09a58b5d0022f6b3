import type { DrawLookup } from '../../../src/client/draw-api.ts';
import { normalEntry } from '../../../src/draw/entry.ts';
import type { Database } from '../../core/database/tables.ts';
import type { Sight } from './access.ts';
import type { Draw } from './draw.ts';
import { readReplacements } from './replacements.ts';
import { readWinners, winsOf } from './winners.ts';

interface Win {
  rank: number;
  /** Absent for a winner as first drawn, whose position is read only if it is needed. */
  position?: number;
}

/** The wins of the entrant whose first position is `first`: those that stand, best first, and those given to others. */
async function outcomeOf(db: Database, draw: Draw, first: number): Promise<{ held: Win[]; lost: Win[] }> {
  const replacements = await readReplacements(db, draw);
  const holders = new Map<number, Win>(replacements.map((replacement) => [replacement.rank, replacement]));
  const wins: Win[] = [
    ...(await winsOf(draw, first)).map((place) => ({ rank: draw.commitment.winner_start + place })),
    ...replacements.filter(({ entrant }) => entrant === first),
  ];
  const stands = (win: Win): boolean => (holders.get(win.rank) ?? win) === win;
  return {
    held: wins.filter(stands).sort((a, b) => a.rank - b.rank),
    lost: wins.filter((win) => !stands(win)),
  };
}

async function positionOf(draw: Draw, { rank, position }: Win): Promise<number | undefined> {
  return position ?? (await readWinners(draw, rank - draw.commitment.winner_start, 1))[0]?.[0];
}

export async function lookUp(db: Database, draw: Draw, sight: Sight, entry: string): Promise<DrawLookup> {
  const { row, commitment, list } = draw;
  const isDrawn = row.signature !== null;
  const entrant = await list.find(normalEntry(entry), commitment.entry_type, row.salt_key);
  const { held, lost } =
    entrant && isDrawn ? await outcomeOf(db, draw, entrant.first) : { held: [], lost: [] };
  const best = held[0] ?? lost[0];
  const position = best ? await positionOf(draw, best) : entrant?.first;
  return {
    chances: entrant?.chances ?? 0,
    won: isDrawn ? held.length > 0 : undefined,
    ranks: isDrawn && sight.winnerCount ? held.map(({ rank }) => rank) : undefined,
    replaced: lost.length > 0 || undefined,
    proof: sight.commitment && position !== undefined ? await list.proof(position) : undefined,
  };
}
