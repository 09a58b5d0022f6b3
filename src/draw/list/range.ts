import { checkCount, type EntryList } from './entries.ts';
import { badList, quoted, tidy } from './table.ts';

/** Fifteen digits are as many as a number holds exactly. */
const RANGE = /^(\d{1,15}) ?[-–] ?(\d{1,15})$/;

/** The tickets of a range such as `1-500`. In `001-500`, each has at least three digits. */
export function rangeEntries(typed: string): EntryList {
  const [, from = '', to = ''] =
    RANGE.exec(tidy(typed)) ??
    badList(`${quoted(typed)} is not a range. Write the first and last numbers, as in 1-500 or 001-500.`);
  const first = Number(from);
  const count = Number(to) - first + 1;
  if (count < 1) badList(`The range ${from}-${to} runs backwards. Write the lower number first.`);
  const ticket = (number: number): string => String(number).padStart(from.length, '0');
  if (ticket(Number(to)) !== to) {
    badList(
      `It is unclear how many digits the tickets of ${from}-${to} have. Write both ends as they are printed.`,
    );
  }
  checkCount(count);
  return {
    listed: Array.from({ length: count }, (_, i) => ({ entry: ticket(first + i), chances: 1, row: i + 1 })),
    leftOut: new Map(),
    count,
    entrants: count,
    type: 'opaque',
    repeats: 0,
    repeatExamples: [],
    mixed: [],
    notes: [],
    warnings: [],
  };
}
