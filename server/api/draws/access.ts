import type { DrawRow } from './tables.ts';

/** What one caller may see of a draw, beside its title and time. */
export interface Sight {
  /** With it come both counts, the winning positions, and the proof of any entry that is shown. */
  commitment: boolean;
  entryCount: boolean;
  /** With it comes the rank of a win that is looked up. */
  winnerCount: boolean;
  winnerNames: boolean;
  list: boolean;
  lookup: boolean;
}

export type Settings = Pick<DrawRow, 'record_type' | 'show_entries' | 'show_winners'>;

export const EVERYTHING: Sight = {
  commitment: true,
  entryCount: true,
  winnerCount: true,
  winnerNames: true,
  list: true,
  lookup: true,
};

/** The one place that decides what a record's settings hide. Undefined where that is everything. */
export function publicSight({ record_type, show_entries, show_winners }: Settings): Sight | undefined {
  const [entries, winners] = [show_entries === 1, show_winners === 1];
  switch (record_type) {
    case 'public':
      return { ...EVERYTHING, commitment: entries, entryCount: entries, list: entries, lookup: entries };
    case 'entrantAccessible':
      return {
        commitment: entries && winners,
        entryCount: entries,
        winnerCount: winners,
        winnerNames: false,
        list: false,
        lookup: true,
      };
    case 'private':
      return undefined;
  }
}

/** `caller` is the owner for whom the caller acts, the holder of an organiser key, or null for the public. */
export function isOrganiser(row: DrawRow, caller: string | null): boolean {
  return caller !== null && caller === (row.owner ?? row.organiser);
}

export function sightOf(row: DrawRow, caller: string | null): Sight | undefined {
  const sight = isOrganiser(row, caller) ? EVERYTHING : publicSight(row);
  return sight && row.entries_erased_at !== null ? { ...sight, list: false, lookup: false } : sight;
}

/** By name or by position. Replacements are shown as far as winners are. */
export function showsWinners({ winnerNames, commitment }: Sight): boolean {
  return winnerNames || commitment;
}
