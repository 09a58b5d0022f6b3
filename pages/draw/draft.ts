import type { RecordType, ScheduledDraw } from '../../src/client/draw-api.ts';
import { callDraw } from '../../src/client/rpc.ts';
import type { WinnerHandling } from '../../src/draw/commitment.ts';
import type { Choices } from '../../src/draw/list/choices.ts';
import { checkWinners, suggestedRecord } from '../../src/draw/list/settings.ts';
import { QubError } from '../../src/errors.ts';
import type { DrawEntry } from '../mine/entry.ts';
import { writingAs } from '../shared/turnstile.ts';
import { resolveWhen, type When } from '../shared/when.ts';
import { listOf, type Reading, type Summary } from './reading.ts';

/** The entries, and how far reading them has come. */
export interface List {
  /** What was typed, or a file that was chosen, dropped or too long to show. */
  source: string | File;
  /** Ticket numbers, as typed. While it is set, it takes the place of `source`. */
  range?: string;
  choices: Choices;
  /** While `busy`, this is of the list as it was before. */
  reading: Reading | undefined;
  busy: boolean;
}

export interface Draft {
  title: string;
  winners: string;
  when: When;
  /** Until it is chosen, it follows from the entries. */
  record: RecordType | undefined;
  handling: WinnerHandling;
  apiKey: string;
}

export const EMPTY_LIST: List = { source: '', choices: {}, reading: undefined, busy: false };

export const EMPTY_DRAFT: Draft = {
  title: '',
  winners: '1',
  when: { seconds: 3600 },
  record: undefined,
  handling: 'remove',
  apiKey: '',
};

export function recordOf(draft: Draft, list: List): RecordType {
  return draft.record ?? suggestedRecord(listOf(list.reading) ?? {});
}

function incomplete(message: string): never {
  throw new QubError('INCOMPLETE', message);
}

function settledEntries({ reading, busy, choices }: List): Summary {
  if (busy) incomplete('The list is still being read.');
  const outcome = reading?.outcome ?? incomplete('Add the entries first.');
  if (!('list' in outcome)) incomplete(outcome.message);
  if (outcome.list.repeats > 0 && !choices.duplicates) incomplete('Choose what to do with the duplicates.');
  return outcome.list;
}

export async function commit(draft: Draft, list: List, now: number): Promise<DrawEntry> {
  const entries = settledEntries(list);
  const winnerCount = Number(draft.winners);
  const title = draft.title.trim() || incomplete('Give the draw a title.');
  checkWinners(entries, winnerCount, draft.handling);
  const params = {
    title,
    winnerCount,
    drawAt: resolveWhen(draft.when, now),
    recordType: recordOf(draft, list),
    winnerHandling: winnerCount > 1 ? draft.handling : 'remove',
    entryType: entries.type,
    identicalEntriesPermitted: entries.count > entries.entrants,
  };
  const draw: ScheduledDraw = await callDraw(writingAs(draft.apiKey), 'scheduleDraw', params, entries.json);
  const { txId, recordUrl: link, drawAt: time, drawId, entryCount } = draw;
  return {
    kind: 'draw',
    txId,
    link,
    title,
    time,
    madeAt: now,
    drawId,
    recordType: params.recordType,
    entryCount,
    organiserKey: draw.organiserKey,
  };
}
