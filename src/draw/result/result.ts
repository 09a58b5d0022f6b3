// What may be shown of a draw once it has been checked: the same for the pages and the command.
import type { DrawWinner } from '../../client/draw-api.ts';
import { type Place, placesOf } from '../places.ts';
import type { DrawReport } from '../verify.ts';

export type WinnersPlace = Place<DrawWinner>;

export type DrawResult =
  /** A check failed, so no winner is shown: a screenshot or a file would lose the warning. */
  | { status: 'failed' }
  | { status: 'pending' }
  /** The record shows this caller no winners. */
  | { status: 'hidden' }
  | Drawn;

export interface Drawn {
  status: 'drawn';
  places: WinnersPlace[];
  /** If not, the places are the server's word, and there may be more than its first page holds. */
  recomputed: boolean;
}

export function resultOf({ checks, record, winners, replacements }: DrawReport): DrawResult {
  if (checks.some(({ result }) => result === 'failed')) return { status: 'failed' };
  if (record.status === 'pending') return { status: 'pending' };
  if (winners && checks.some(({ claim, result }) => claim === 'winners' && result === 'passed'))
    return { status: 'drawn', places: placesOf(winners, replacements), recomputed: true };
  if (!record.winners) return { status: 'hidden' };
  return { status: 'drawn', places: placesOf(record.winners, record.replacements), recomputed: false };
}

/** People count entries from 1, as the embed does. Empty where the record hides positions. */
export function entryNumber({ position }: DrawWinner): string {
  return position === undefined ? '' : `Entry no. ${position + 1}`;
}

export function nameOf(pick: DrawWinner): string {
  return pick.entry ?? entryNumber(pick);
}
