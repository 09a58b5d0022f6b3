import type { RecordType } from '../../client/draw-api.ts';
import { QubError } from '../../errors.ts';
import type { WinnerHandling } from '../commitment.ts';
import { MAX_WINNERS } from '../entry.ts';
import type { EntryList } from './entries.ts';

/** Addresses and phone numbers are published only by someone who chooses to. */
export function suggestedRecord({ personal }: Pick<EntryList, 'personal'>): RecordType {
  return personal ? 'entrantAccessible' : 'public';
}

/** Refuses what the server would, before a long upload. */
export function checkWinners(
  { count, entrants }: Pick<EntryList, 'count' | 'entrants'>,
  winners: number,
  handling: WinnerHandling,
): void {
  const most = Math.min(MAX_WINNERS, { remove: count, exclude: entrants, replace: MAX_WINNERS }[handling]);
  if (Number.isInteger(winners) && winners >= 1 && winners <= most) return;
  throw new QubError(
    'BAD_WINNER_COUNT',
    `This draw can have from 1 to ${most.toLocaleString('en')} winners.`,
  );
}
