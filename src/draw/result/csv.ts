import type { DrawWinner } from '../../client/draw-api.ts';
import { csvTable } from '../../csv.ts';
import { isoTime } from '../../time.ts';
import type { WinnersPlace } from './result.ts';

const HEADINGS = ['rank', 'status', 'entry', 'entry_number', 'reason', 'replaced_at'];

function cells({ entry = '', position }: DrawWinner): string[] {
  return [entry, position === undefined ? '' : String(position + 1)];
}

/** A row for each winner, followed by those who were passed over for that rank, oldest first. */
export function resultCsv(places: WinnersPlace[]): string {
  const rows = places.flatMap(({ rank, holder, replaced }) => [
    [String(rank), 'winner', ...cells(holder), '', ''],
    ...replaced.map(({ winner, reason, replaced_at }) => [
      String(rank),
      'passed over',
      ...cells(winner),
      reason,
      isoTime(replaced_at),
    ]),
  ]);
  return csvTable([HEADINGS, ...rows]);
}
