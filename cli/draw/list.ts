import type { RecordType } from '../../src/client/draw-api.ts';
import { type Choices, Question } from '../../src/draw/list/choices.ts';
import { type EntryList, listEntries } from '../../src/draw/list/entries.ts';
import { layOut } from '../../src/draw/list/layout.ts';
import { rangeEntries } from '../../src/draw/list/range.ts';
import { readTable } from '../../src/draw/list/read.ts';
import { suggestedRecord } from '../../src/draw/list/settings.ts';
import { counted, MAX_LIST_BYTES } from '../../src/draw/list/table.ts';
import { QubError } from '../../src/errors.ts';
import { type Ask, agrees, terminalFor } from '../support/ask.ts';
import { usageError } from '../support/exit.ts';
import { readInput } from '../support/files.ts';
import { printableLine } from '../support/printable.ts';
import { withProgress } from '../support/progress.ts';
import { answerTo } from './menu.ts';
import { summaryLines } from './summary.ts';

export interface ListFlags extends Choices {
  range?: string;
  record?: RecordType;
  dryRun?: boolean;
  yes?: boolean;
}

/** How each of the reader's questions is answered on a command line. */
const ANSWERS: Record<string, string> = {
  UNCLEAR_SHEET: 'Choose one with --sheet.',
  UNCLEAR_SECTION:
    'Choose one with --section and its number or title. If it is all one table, add --section none.',
  UNCLEAR_COLUMN:
    'Choose one with --column, which can be repeated to join columns, or take whole lines with --separator none.',
  UNCLEAR_QUOTES: 'If they are rows, add --quotes text. If they are one cell, add --quotes cells.',
  BAD_QUOTES: 'The flag for that is --quotes text.',
  BAD_ENCODING: 'The flag for that is --encoding.',
};

function separatorOf(typed: string | undefined): string | undefined {
  if (typed === 'tab' || typed === '\\t') return '\t';
  if (typed === undefined || typed === 'none' || /^[^"\r\n]$/.test(typed)) return typed;
  throw usageError('--separator takes one character, tab or none.');
}

function flagFor(error: QubError): string {
  if (!(error instanceof Question) || error.code !== 'UNCLEAR_HEADER') return ANSWERS[error.code] ?? '';
  const header = error.answers[0]?.choices.header || 'none';
  return `If it is an entry, add --header ${header}. If not, add --header with the last row before the entries.`;
}

function asUsage(error: unknown): never {
  if (!(error instanceof QubError)) throw error;
  throw usageError(`${error.message} ${flagFor(error)}`.trimEnd(), error);
}

function whichRepeats({ repeats, repeatExamples }: EntryList): Question {
  return new Question(
    'UNCLEAR_DUPLICATES',
    `Keep or drop ${counted(repeats, 'duplicate')}, such as ${repeatExamples[0]}?`,
    [
      { name: 'keep', label: 'Each row is another chance', choices: { duplicates: 'keep' } },
      { name: 'drop', label: 'Only an entrant’s first row counts', choices: { duplicates: 'drop' } },
    ],
  );
}

/** The list, with `flags` and whatever had to be asked on the way to it. */
async function settle(
  bytes: Uint8Array,
  name: string,
  flags: ListFlags,
  ask?: Ask,
): Promise<[EntryList, ListFlags]> {
  try {
    const list = await withProgress(
      () => 'Reading the list',
      () => {
        const table = readTable(bytes, name, flags);
        return listEntries(table, layOut(table, flags), flags.duplicates === 'drop');
      },
    );
    if (ask && list.repeats > 0 && !flags.duplicates && !flags.dryRun) throw whichRepeats(list);
    return [list, flags];
  } catch (error) {
    if (!ask || !(error instanceof Question)) asUsage(error);
    return settle(bytes, name, { ...flags, ...(await answerTo(error, ask)) }, ask);
  }
}

async function listFrom(file: string | undefined, flags: ListFlags): Promise<[EntryList, ListFlags]> {
  if (file !== undefined && flags.range === undefined) {
    const separator = separatorOf(flags.separator);
    return settle(await readInput(file, MAX_LIST_BYTES), file, { ...flags, separator }, terminalFor(file));
  }
  if (file !== undefined || flags.range === undefined)
    throw usageError('Give either a file of entries, or ticket numbers with --range.');
  try {
    return [rangeEntries(flags.range), flags];
  } catch (error) {
    asUsage(error);
  }
}

/** Reads the list, and says on stderr what was found, what was decided and who will see it. */
export async function readList(file: string | undefined, flags: ListFlags): Promise<EntryList> {
  const [list, { duplicates, record = suggestedRecord(list), dryRun }] = await listFrom(file, flags);
  for (const line of summaryLines(list, record, duplicates === 'drop')) console.error(printableLine(line));
  if (list.repeats > 0 && !duplicates && !dryRun) {
    throw usageError(
      'Add --duplicates keep to give each row a chance, or --duplicates drop to count the first alone.',
    );
  }
  return list;
}

/** In a script, `--record public` is the consent. */
export async function confirmPublishing(
  file: string | undefined,
  { personal }: EntryList,
  flags: ListFlags,
): Promise<void> {
  const ask = personal && flags.record === 'public' && !flags.yes && terminalFor(file);
  if (ask && !(await agrees(ask, `Publish these ${personal} for anyone to see?`)))
    throw usageError('Nothing was sent. Leave out --record public to keep the list hidden.');
}
