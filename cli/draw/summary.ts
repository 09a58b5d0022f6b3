import type { RecordType } from '../../src/client/draw-api.ts';
import type { EntryList, Listed } from '../../src/draw/list/entries.ts';
import type { MixedStatus } from '../../src/draw/list/filters.ts';
import { counted, quoted } from '../../src/draw/list/table.ts';

export const AUDIENCE: Record<RecordType, string> = {
  public: 'Anyone with the link sees every entry and the winners.',
  entrantAccessible: 'The list is not shown; entrants can look up their own entry.',
  private: 'Only the holder of the key sees the entries and the winners.',
};

const SHOWN_AT_EACH_END = 3;

/** Someone else wrote the heading, and this may be pasted into a shell, so only a plain word is used. */
function filterHint({ column: { heading, letter } }: MixedStatus): string {
  return `To enter only some of them, add --where ${/^[a-z]\w+$/i.test(heading) ? heading : letter}=VALUE.`;
}

function ends(listed: Listed[]): string[] {
  const named = (some: Listed[]): string => some.map(({ entry }) => quoted(entry)).join(', ');
  const shown = Math.min(SHOWN_AT_EACH_END, Math.floor(listed.length / 2)) || 1;
  return [`First: ${named(listed.slice(0, shown))}`, `Last: ${named(listed.slice(-shown))}`];
}

/** What is about to be sent, and who will see it. */
export function summaryLines(list: EntryList, record: RecordType, dropped: boolean): string[] {
  const { notes, mixed, repeats, repeatExamples, count, entrants, listed, personal } = list;
  const duplicates = `${dropped ? 'Dropped' : 'Found'} ${counted(repeats, 'duplicate')}, such as ${repeatExamples.join(', ')}.`;
  return [
    ...notes,
    ...mixed.slice(0, 1).map(filterHint),
    ...(repeats > 0 ? [duplicates] : []),
    `${counted(count, 'entry', 'entries')} from ${counted(entrants, 'entrant')}.`,
    ...ends(listed),
    `${personal ? `The entries hold ${personal}. ` : ''}${AUDIENCE[record]}`,
  ];
}
